(* A puzzle for logic variables: counts the rows that hold each number up to N twice, with
   as many places between the two as the number says (Langford's problem).
   Languages without logic variables fill an array and undo their moves. *)

let rec fill row number =
  if number = 0 then 1
  else begin
    let count = ref 0 in
    for first = 0 to Array.length row - number - 2 do
      let second = first + number + 1 in
      if row.(first) = 0 && row.(second) = 0 then begin
        row.(first) <- number;
        row.(second) <- number;
        count := !count + fill row (number - 1);
        row.(first) <- 0;
        row.(second) <- 0
      end
    done;
    !count
  end

let answer n = fill (Array.make (2 * n) 0) n

let () = Printf.printf "%d\n" (answer (int_of_string Sys.argv.(1)))
