(* Floating point in records: moves six bodies under gravity for 100 steps, as many times
   as the size says. *)

type body = { x : float; y : float; mutable vx : float; mutable vy : float; mass : float }

let start round =
  List.init 6 (fun i ->
      let index = float (6 - i) in
      { x = index; y = 0.125 *. float (round mod 16); vx = 0.0; vy = 1.0 /. index; mass = 0.5 *. index })

(* Velocities change in place, which keeps them unboxed. *)
let rec pull body = function
  | [] -> { body with x = body.x +. (0.01 *. body.vx); y = body.y +. (0.01 *. body.vy) }
  | other :: others ->
      let dx = other.x -. body.x and dy = other.y -. body.y in
      let square = (dx *. dx) +. (dy *. dy) +. 0.25 in
      let force = 0.01 *. other.mass /. (square *. sqrt square) in
      body.vx <- body.vx +. (dx *. force);
      body.vy <- body.vy +. (dy *. force);
      pull body others

let rec simulate steps bodies =
  if steps = 0 then bodies else simulate (steps - 1) (List.map (fun body -> pull body bodies) bodies)

let play round =
  List.fold_left (fun sum body -> sum + truncate (1000.0 *. (body.x +. body.y))) 0 (simulate 100 (start round))

let answer rounds =
  let sum = ref 0 in
  for round = 1 to rounds do
    sum := !sum + play round
  done;
  !sum

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
