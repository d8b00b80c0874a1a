goal
    stdio::write("one").

goal
    stdio::write("two").
