(* Naive reverse of a list of 200 integers, as many times as the size says. *)

let rec append front back = match front with [] -> back | head :: tail -> head :: append tail back

let rec reverse = function [] -> [] | head :: tail -> append (reverse tail) [ head ]

let checksum = List.fold_left (fun sum head -> ((sum * 31) + head) mod 65521) 0

let play round = checksum (reverse (List.init 200 (fun i -> round + i)))

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
