(* Fact tables: asserts four edges for each of N nodes, counts some paths of three edges,
   retracts the edges of every third node, and counts again. *)

module Table = Hashtbl.Make (struct
  type t = int

  let equal = Int.equal
  let hash key = key
end)

let edges : int list Table.t = Table.create 16

let targets from = match Table.find_opt edges from with Some targets -> targets | None -> []

let count_paths nodes =
  let paths = ref 0 in
  for a = 0 to nodes - 1 do
    targets a
    |> List.iter (fun b ->
           targets b |> List.iter (fun c -> targets c |> List.iter (fun d -> if (a + d) mod 7 = 0 then incr paths)))
  done;
  !paths

let answer nodes =
  for from = 0 to nodes - 1 do
    for k = 1 to 4 do
      Table.replace edges from ((((from * ((30 * k) + 1)) + k) mod nodes) :: targets from)
    done
  done;
  let before = count_paths nodes in
  for third = 0 to (nodes - 1) / 3 do
    Table.remove edges (3 * third)
  done;
  before + count_paths nodes

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
