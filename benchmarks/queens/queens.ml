(* Counts the ways to place N queens, by backtracking over the rows still free. *)

let rec is_safe placed row distance =
  match placed with
  | [] -> true
  | other :: placed -> row <> other + distance && row <> other - distance && is_safe placed row (distance + 1)

let rec place free placed = match free with [] -> 1 | _ -> try_each [] free placed 0

and try_each tried free placed count =
  match free with
  | [] -> count
  | row :: rest ->
      let found = if is_safe placed row 1 then place (List.rev_append tried rest) (row :: placed) else 0 in
      try_each (row :: tried) rest placed (count + found)

let answer n = place (List.init n succ) []

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
