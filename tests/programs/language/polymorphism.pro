% Polymorphic predicates at several types, and recursion that makes the type grow.
implement main
    open core, stdio

domains
    nested{A} = flat(A); deeper(nested{tuple{A, A}}).

class predicates
    swap : (tuple{A, B}) -> tuple{B, A}.
    largest : (A, A*) -> A.
    build : (integer Depth, A Seed) -> nested{A}.
    depth : (nested{A}) -> integer.
    showInnermost : (nested{A}).
    wrap : (integer Times, A Value, A Other) -> string.
clauses
    swap(tuple(A, B)) = tuple(B, A).

    largest(Best, []) = Best.
    largest(Best, [Item | Items]) = largest(if Item > Best then Item else Best end if, Items).

    build(0, Seed) = flat(Seed) :- !.
    build(Depth, Seed) = deeper(build(Depth - 1, tuple(Seed, Seed))).

    depth(flat(_)) = 0.
    depth(deeper(Inner)) = 1 + depth(Inner).

    showInnermost(flat(Value)) :- write(string::length(toString(Value))).
    showInnermost(deeper(Inner)) :- showInnermost(Inner).

    wrap(0, Value, Other) = string::write(Value, compare(Value, Other), toBoolean(Value = toTerm(toString(Value)))) :- !.
    wrap(Times, Value, Other) = { = wrap(Times - 1, [Value], [Other]) }().

    run() :-
        write(swap(tuple(1, "a")), swap(tuple(2.5, ['c'])), " ", largest(0, [3, 9, 4]), largest("", ["b", "ab"]), largest(0.5, [])), nl,
        write(build(2, 'x'), " ", depth(build(40, 1)), " ", compare(build(9, 1), build(9, 2)), " "),
        showInnermost(build(8, 1)), nl,
        write(wrap(12, 1, 2)), nl.

end implement main

goal
    console::runUtf8(main::run).
