(* Binary trees: builds and walks many short-lived trees of each depth up to the size,
   while one of the greatest depth stays alive. *)

type tree = Leaf | Node of tree * int * tree

let rec make depth label =
  if depth = 0 then Leaf else Node (make (depth - 1) (label + 1), label, make (depth - 1) (label + 2))

let rec count_odd = function
  | Leaf -> 0
  | Node (left, label, right) -> count_odd left + (label mod 2) + count_odd right

let rec many count depth sum =
  if count = 0 then sum else many (count - 1) depth (sum + count_odd (make depth count))

let rec sweep depth count = if depth < 4 then 0 else many count depth 0 + sweep (depth - 2) (count * 4)

let answer depth =
  let long_lived = make depth 0 in
  let sum = sweep depth 16 in
  sum + count_odd long_lived

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
