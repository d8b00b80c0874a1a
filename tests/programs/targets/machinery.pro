% Everything that has code of its own for each target: the collector, threads, exceptions, last calls,
% wide numbers, files, and the report of a stack overflow.
%@ status: 1
%@ stderr: stack overflow
%@ env: HORNC_STACK_LIMIT=16M
implement main
    open core

domains
    tree = leaf; node(tree Left, real Weight, integer64 Key, tree Right).

class facts
    total : (integer Thread, integer64 Sum).

class predicates
    grow : (integer Depth) -> tree.
    sum : (tree) -> integer64.
clauses
    grow(0) = leaf :-
        !.
    grow(Depth) = node(grow(Depth - 1), Depth / 2, convert(integer64, Depth) * 10000000000, grow(Depth - 1)).

    sum(leaf) = 0.
    sum(node(Left, _, Key, Right)) = sum(Left) + Key + sum(Right).

class predicates
    churn : (integer Thread).
clauses
    churn(Thread) :-
        Kept = grow(8),
        foreach _ = std::fromTo(1, 40) do
            _ = sum(grow(8))
        end foreach,
        assert(total(Thread, sum(Kept))).

class predicates
    ping : (integer Count, integer64 A, real B, string C, integer D, integer E, integer64 Sum [out], real Half [out], string Text [out]).
    pong : (integer Count, real B, integer64 A, string C, integer64 Sum [out], real Half [out], string Text [out]).
clauses
    ping(0, A, B, C, D, E, A + convert(integer64, D + E), B, C) :-
        !.
    ping(Count, A, B, C, D, E, Sum, Half, Text) :-
        pong(Count - 1, B + 0.5, A + convert(integer64, D + E), C, Sum, Half, Text).

    pong(Count, B, A, C, Sum, Half, Text) :-
        ping(Count, A, B, C, 1, 2, Sum, Half, Text).

class predicates
    divideDeep : (integer Depth, integer Divisor) -> integer.
clauses
    divideDeep(0, Divisor) = 100 div Divisor :-
        !.
    divideDeep(Depth, Divisor) = divideDeep(Depth - 1, Divisor) div 2 + Depth.

class predicates
    endless : (integer Depth) -> integer.
clauses
    endless(0) = 0 :-
        !.
    endless(Depth) = endless(1 + math::random(9)) div 2 + Depth.

clauses
    run() :-
        Threads = [ thread::start({ :- churn(N) }) || N = std::fromTo(1, 3) ],
        foreach Thread in Threads do
            Thread:wait()
        end foreach,
        stdio::write(list::sort([ tuple(N, S) || total(N, S) ]), "\n"),
        ping(2000000, 0, 0, "ünï", 1, 2, Sum, Half, Text),
        stdio::write(Sum, " ", Half, " ", Text, "\n"),
        foreach Divisor in [0, 5] do
            try
                stdio::write(divideDeep(10000, Divisor), "\n")
            catch _ do
                stdio::write("caught\n")
            end try
        end foreach,
        file::writeStringUtf8("tree.txt", toString(grow(2))),
        file::copy("tree.txt", "tree.txt"),
        hasDomain(tree, Read),
        Read = toTerm(file::readString("tree.txt")),
        stdio::write(Read, " ", math::sqrt(2.25), "\n"),
        stdio::write(endless(1)).

end implement main

goal
    console::runUtf8(main::run).
