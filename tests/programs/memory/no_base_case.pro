% A recursion that can be seen never to return still overflows the stack, and does not hang.
%@ status: 1
%@ stderr: stack overflow
%@ env: HORNC_STACK_LIMIT=4M
implement main

class predicates
    factorial : (integer) -> integer.
clauses
    factorial(N) = N * factorial(N - 1).

    run() :- stdio::write(factorial(5)).

end implement main

goal
    console::runUtf8(main::run).
