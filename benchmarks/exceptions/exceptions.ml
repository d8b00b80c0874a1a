(* Exceptions: measures 100 Collatz sequences, each inside a handler, and abandons one by
   raising when it climbs too high; as many times as the size says. *)

exception Too_high

let rec steps number =
  if number = 1 then 0
  else if number > 5000 then raise Too_high
  else 1 + steps (if number mod 2 = 0 then number / 2 else (3 * number) + 1)

let guarded number = try steps number with Too_high -> 1000

let rec measure count base sum = if count = 0 then sum else measure (count - 1) base (sum + guarded (base + count))

let play round = measure 100 (round mod 1000) 0

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
