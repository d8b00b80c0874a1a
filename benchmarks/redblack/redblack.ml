(* A large live heap: puts as many keys as the size says into a persistent red-black tree,
   and then looks up as many others. *)

type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * tree

let balance_left colour left key right =
  match (colour, left) with
  | Black, Node (Red, Node (Red, a, x, b), y, c) | Black, Node (Red, a, x, Node (Red, b, y, c)) ->
      Node (Red, Node (Black, a, x, b), y, Node (Black, c, key, right))
  | _ -> Node (colour, left, key, right)

let balance_right colour left key right =
  match (colour, right) with
  | Black, Node (Red, Node (Red, b, y, c), z, d) | Black, Node (Red, b, y, Node (Red, c, z, d)) ->
      Node (Red, Node (Black, left, key, b), y, Node (Black, c, z, d))
  | _ -> Node (colour, left, key, right)

let rec insert tree (fresh : int) =
  match tree with
  | Leaf -> Node (Red, Leaf, fresh, Leaf)
  | Node (colour, left, key, right) ->
      if fresh < key then balance_left colour (insert left fresh) key right
      else if fresh > key then balance_right colour left key (insert right fresh)
      else tree

let blacken = function Leaf -> Leaf | Node (_, left, key, right) -> Node (Black, left, key, right)

let rec contains tree (wanted : int) =
  match tree with
  | Leaf -> false
  | Node (_, left, key, right) ->
      if wanted < key then contains left wanted else if wanted > key then contains right wanted else true

let next key = ((key * 1021) + 7) mod 2000003

let rec grow count key tree = if count = 0 then tree else grow (count - 1) (next key) (blacken (insert tree key))

let rec hits count key tree found =
  if count = 0 then found
  else hits (count - 1) (next key) tree (if contains tree (key + (count mod 2)) then found + 1 else found)

let answer count = hits count 1 (grow count 1 Leaf) 0

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
