(* Strings: spells out 50 numbers digit by digit, joins the words, splits them again, and
   compares them in upper case, as many times as the size says. *)

let name digit = List.nth [ "zero"; "one"; "two"; "three"; "four"; "five"; "six"; "seven"; "eight"; "nine" ] digit

let rec spell number = if number < 10 then name number else spell (number / 10) ^ "-" ^ name (number mod 10)

(* The lengths of the words that come after the one before them in the alphabet. *)
let rec score words previous total =
  match words with
  | [] -> total
  | word :: words ->
      let upper = String.uppercase_ascii word in
      score words upper (if String.compare upper previous > 0 then total + String.length upper else total)

let play round =
  let text = String.concat " " (List.init 50 (fun i -> spell ((round + ((i + 1) * 7919)) mod 100000))) in
  score (String.split_on_char ' ' text) "" (String.length text)

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
