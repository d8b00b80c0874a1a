(* List processing: sums the primes up to about 3000 by filtering a list, as many times
   as the size says. *)

let rec without_multiples prime = function
  | [] -> []
  | head :: tail -> if head mod prime = 0 then without_multiples prime tail else head :: without_multiples prime tail

let rec sieve = function [] -> [] | prime :: rest -> prime :: sieve (without_multiples prime rest)

let play round = List.fold_left ( + ) 0 (sieve (List.init (2999 + (round mod 100)) (fun i -> i + 2)))

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
