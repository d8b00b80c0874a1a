(* Symbolic derivation: takes the fourth derivative of a formula, simplifying on the way,
   as many times as the size says. *)

type expr =
  | X
  | Num of int
  | Add of expr * expr
  | Sub of expr * expr
  | Mul of expr * expr
  | Over of expr * expr
  | Power of expr * int
  | Log of expr

let sum a b = match (a, b) with Num 0, e | e, Num 0 -> e | Num m, Num n -> Num (m + n) | _ -> Add (a, b)

let product a b =
  match (a, b) with
  | Num m, Num n -> Num (m * n)
  | Num 0, _ | _, Num 0 -> Num 0
  | Num 1, e | e, Num 1 -> e
  | _ -> Mul (a, b)

let rec d = function
  | X -> Num 1
  | Num _ -> Num 0
  | Add (u, v) -> sum (d u) (d v)
  | Sub (u, v) -> Sub (d u, d v)
  | Mul (u, v) -> sum (product (d u) v) (product u (d v))
  | Over (u, v) -> Over (Sub (product (d u) v, product u (d v)), Power (v, 2))
  | Power (u, n) -> product (product (Num n) (Power (u, n - 1))) (d u)
  | Log u -> Over (d u, u)

let rec size = function
  | X | Num _ -> 1
  | Add (u, v) | Sub (u, v) | Mul (u, v) | Over (u, v) -> 1 + size u + size v
  | Power (u, _) | Log u -> 1 + size u

let play round =
  let k = Num (round mod 7) in
  let formula = Over (Mul (Add (Power (X, 3), Mul (k, X)), Log (Add (X, k))), Sub (Mul (X, X), k)) in
  size (d (d (d (d formula))))

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
