(* An application: scans, parses and evaluates a program in a small functional language, as
   many times as the size says. *)

let source =
  {|let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in
    let rec upto low = fun high -> if high < low then nil else low : upto (low + 1) high in
    let rec map f = fun list -> if empty list then nil else f (head list) : map f (tail list) in
    let rec fold f = fun sum -> fun list -> if empty list then sum else fold f (f sum (head list)) (tail list) in
    let rec insert x = fun list -> if empty list then x : nil else
      if x < head list then x : list else head list : insert x (tail list) in
    let sort = fold (fun sorted -> fun x -> insert x sorted) nil in
    let scramble = fun x -> (x * 7919 + round) % 1009 in
    let digest = fold (fun sum -> fun x -> (sum * 31 + x) % 65521) 0 in
    digest (sort (map scramble (upto 1 30))) + (if round % 2 = 0 then fib 11 else fib 12)|}

(* Scanning *)

type token = Number of int | Word of string | Sign of char | Arrow

let is_digit char = char >= '0' && char <= '9'
let is_letter char = char >= 'a' && char <= 'z'

let scan text =
  let length = String.length text in
  let rec skip wanted i = if i < length && wanted text.[i] then skip wanted (i + 1) else i in
  let rec from i =
    if i = length then []
    else
      match text.[i] with
      | '-' when i + 1 < length && text.[i + 1] = '>' -> Arrow :: from (i + 2)
      | char when char <= ' ' -> from (i + 1)
      | char when is_digit char ->
          let stop = skip is_digit i in
          Number (int_of_string (String.sub text i (stop - i))) :: from stop
      | char when is_letter char ->
          let stop = skip is_letter i in
          Word (String.sub text i (stop - i)) :: from stop
      | char -> Sign char :: from (i + 1)
  in
  from 0

(* Parsing. Each function takes tokens and hands back those that it did not use. *)

type operator = Plus | Minus | Times | Remainder | Below | Same | Prepend
type selector = First | Rest | Is_empty

type expr =
  | Literal of int
  | Empty_list
  | Variable of string
  | Lambda of string * expr
  | Apply of expr * expr
  | Operation of operator * expr * expr
  | Select of selector * expr
  | Choice of expr * expr * expr
  | Let of string * expr * expr
  | Let_rec of string * string * expr * expr

let expect token = function first :: rest when first = token -> rest | _ -> failwith "unexpected token"

let meaning = function
  | '<' -> Some (Below, 1, 2)
  | '=' -> Some (Same, 1, 2)
  | ':' -> Some (Prepend, 2, 2)
  | '+' -> Some (Plus, 3, 4)
  | '-' -> Some (Minus, 3, 4)
  | '*' -> Some (Times, 4, 5)
  | '%' -> Some (Remainder, 4, 5)
  | _ -> None

let rec expression = function
  | Word "let" :: Word "rec" :: Word name :: Word parameter :: Sign '=' :: tokens ->
      let definition, tokens = expression tokens in
      let body, tokens = expression (expect (Word "in") tokens) in
      (Let_rec (name, parameter, definition, body), tokens)
  | Word "let" :: Word name :: Sign '=' :: tokens ->
      let value, tokens = expression tokens in
      let body, tokens = expression (expect (Word "in") tokens) in
      (Let (name, value, body), tokens)
  | Word "fun" :: Word parameter :: Arrow :: tokens ->
      let body, tokens = expression tokens in
      (Lambda (parameter, body), tokens)
  | Word "if" :: tokens ->
      let condition, tokens = expression tokens in
      let yes, tokens = expression (expect (Word "then") tokens) in
      let no, tokens = expression (expect (Word "else") tokens) in
      (Choice (condition, yes, no), tokens)
  | tokens -> infix 1 tokens

(* Operators whose level is at least [lowest]. *)
and infix lowest tokens =
  match operand tokens with
  | Some (first, tokens) ->
      let left, tokens = arguments first tokens in
      operators lowest left tokens
  | None -> failwith "expected an operand"

and operators lowest left tokens =
  match tokens with
  | Sign sign :: rest -> (
      match meaning sign with
      | Some (operator, level, right_level) when level >= lowest ->
          let right, rest = infix right_level rest in
          operators lowest (Operation (operator, left, right)) rest
      | _ -> (left, tokens))
  | _ -> (left, tokens)

and arguments callee tokens =
  match operand tokens with
  | Some (argument, rest) -> arguments (Apply (callee, argument)) rest
  | None -> (callee, tokens)

and operand = function
  | Number value :: rest -> Some (Literal value, rest)
  | Sign '(' :: tokens ->
      let inner, tokens = expression tokens in
      Some (inner, expect (Sign ')') tokens)
  | Word "nil" :: rest -> Some (Empty_list, rest)
  | Word "head" :: tokens -> selection First tokens
  | Word "tail" :: tokens -> selection Rest tokens
  | Word "empty" :: tokens -> selection Is_empty tokens
  | Word ("in" | "then" | "else") :: _ -> None
  | Word name :: rest -> Some (Variable name, rest)
  | _ -> None

and selection selector tokens = Option.map (fun (list, rest) -> (Select (selector, list), rest)) (operand tokens)

(* Evaluation *)

type datum =
  | Int of int
  | Nil
  | Cons of datum * datum
  | Closure of string * expr * scope
  | Recursive of string * string * expr * scope

and scope = Top | Bound of string * datum * scope

let rec look_up scope name =
  match scope with
  | Top -> failwith ("unbound variable " ^ name)
  | Bound (bound, value, outer) -> if String.equal bound name then value else look_up outer name

let to_int = function Int value -> value | _ -> failwith "not a number"

let operate operator a b =
  match operator with
  | Prepend -> Cons (a, b)
  | Plus -> Int (to_int a + to_int b)
  | Minus -> Int (to_int a - to_int b)
  | Times -> Int (to_int a * to_int b)
  | Remainder -> Int (to_int a mod to_int b)
  | Below -> if to_int a < to_int b then Int 1 else Int 0
  | Same -> if to_int a = to_int b then Int 1 else Int 0

let part selector list =
  match (selector, list) with
  | First, Cons (head, _) -> head
  | Rest, Cons (_, tail) -> tail
  | Is_empty, Cons _ -> Int 0
  | Is_empty, Nil -> Int 1
  | _ -> failwith "not a list with items"

let rec evaluate expr scope =
  match expr with
  | Literal value -> Int value
  | Empty_list -> Nil
  | Variable name -> look_up scope name
  | Lambda (parameter, body) -> Closure (parameter, body, scope)
  | Apply (callee, argument) -> call (evaluate callee scope) (evaluate argument scope)
  | Operation (operator, left, right) -> operate operator (evaluate left scope) (evaluate right scope)
  | Select (selector, list) -> part selector (evaluate list scope)
  | Choice (condition, yes, no) -> evaluate (if to_int (evaluate condition scope) = 0 then no else yes) scope
  | Let (name, value, body) -> evaluate body (Bound (name, evaluate value scope, scope))
  | Let_rec (name, parameter, definition, body) ->
      evaluate body (Bound (name, Recursive (name, parameter, definition, scope), scope))

and call callee argument =
  match callee with
  | Closure (parameter, body, scope) -> evaluate body (Bound (parameter, argument, scope))
  | Recursive (name, parameter, body, scope) -> evaluate body (Bound (parameter, argument, Bound (name, callee, scope)))
  | _ -> failwith "not a function"

let play round =
  let program, _ = expression (scan source) in
  to_int (evaluate program (Bound ("round", Int round, Top)))

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
