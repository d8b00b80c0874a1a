(* Calls on objects: sends 100 signals through a pipeline of 100 stages of four classes, as
   many times as the size says. ISO Prolog has no objects, and chooses clauses by functor. *)

class type stage = object
  method apply : int -> int
end

class shift amount : stage = object
  method apply signal = signal + amount
end

class amplify gain : stage = object
  method apply signal = signal * gain mod 65521
end

class reflect limit : stage = object
  method apply signal = abs (signal - limit)
end

class mix (left : stage) (right : stage) : stage = object
  method apply signal = left#apply signal + right#apply signal
end

let rec stage kind seed =
  match kind with
  | 0 -> new shift seed
  | 1 -> new amplify ((seed mod 50) + 2)
  | 2 -> new reflect (seed * 100)
  | _ -> new mix (stage 1 seed) (stage 1 (seed + 1))

let rec pipeline count round =
  if count = 0 then []
  else
    let seed = ((count * count) + round) mod 101 in
    stage (seed mod 4) seed :: pipeline (count - 1) round

let rec through stages signal =
  match stages with [] -> signal | (stage : stage) :: stages -> through stages (stage#apply signal)

let rec send signal stages sum = if signal = 0 then sum else send (signal - 1) stages (sum + through stages signal)

let play round = send 100 (pipeline 100 round) 0

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
