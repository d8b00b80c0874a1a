(* Floating point in a tight loop: counts the steps to draw the Mandelbrot set on a square
   grid whose side is the size. *)

(* A loop keeps the floats unboxed, which a recursive function would not. *)
let escape re im =
  let x = ref 0.0 and y = ref 0.0 and steps = ref 0 in
  while !steps < 200 && (!x *. !x) +. (!y *. !y) <= 4.0 do
    let next = (!x *. !x) -. (!y *. !y) +. re in
    y := (2.0 *. !x *. !y) +. im;
    x := next;
    incr steps
  done;
  !steps

let answer side =
  let steps = ref 0 in
  for row = 1 to side do
    for column = 1 to side do
      steps := !steps + escape ((2.5 *. float column /. float side) -. 2.0) ((2.5 *. float row /. float side) -. 1.25)
    done
  done;
  !steps

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
