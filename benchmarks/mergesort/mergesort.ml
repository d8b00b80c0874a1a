(* Sorting with closures: merge-sorts 1000 integers in two orders, each given by a closure,
   as many times as the size says. *)

let rec merge in_order left right =
  match (left, right) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys -> if in_order x y then x :: merge in_order xs right else y :: merge in_order left ys

(* Sorts the first [count] items, and hands back the others. *)
let rec sort_front in_order count items =
  match items with
  | item :: rest when count = 1 -> ([ item ], rest)
  | _ ->
      let half = count / 2 in
      let left, middle = sort_front in_order half items in
      let right, rest = sort_front in_order (count - half) middle in
      (merge in_order left right, rest)

let rec numbers count seed = if count = 0 then [] else seed :: numbers (count - 1) (((seed * 1021) + 7) mod 2000003)

let checksum = List.fold_left (fun sum head -> ((sum * 31) + head) mod 65521)

let play round =
  let centre = 1000 * (round mod 2000) in
  let by_distance, _ = sort_front (fun x y -> abs (x - centre) <= abs (y - centre)) 1000 (numbers 1000 round) in
  let descending, _ = sort_front (fun (x : int) y -> x >= y) 1000 by_distance in
  checksum (checksum 0 by_distance) descending

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
