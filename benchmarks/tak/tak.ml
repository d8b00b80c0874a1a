(* Takeuchi's function of 3N, 2N and N: nothing but calls and integer arithmetic. *)

let rec tak x y z = if x <= y then z else tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y)

let answer n = tak (3 * n) (2 * n) n

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
