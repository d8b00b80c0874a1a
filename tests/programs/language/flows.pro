% Several flows of one predicate, functor and list flows, inferred flows and partly bound terms.
implement main
    open core, stdio

domains
    pair = pair(string Key, integer Value); nothing_.

class predicates
    plus : (integer, integer, integer) procedure (i,i,o) (i,o,i) (o,i,i) determ (i,i,i).
    app : (A*, A*, A*) nondeterm anyflow.
    parent : (string, string) nondeterm.
    ancestor : (string, string) nondeterm anyflow.
    lookUp : (pair) determ (pair(i,o)).
    headOf : (integer*) procedure ([o|i]).
    divide : (integer, integer, integer Quotient [out], integer Remainder [out]).
    doubled : (integer*, integer* [out]).
    same : (integer, integer) procedure (o,o).
    digitsOfText : (char* Text, char* Rest [out]) -> char*.
clauses
    plus(A, B, C) :- bound(A), bound(B), !, C = A + B.
    plus(A, B, C) :- free(A), !, A = C - B.
    plus(A, B, C) :- B = C - A.

    app([], List, List).
    app([Head | Tail], List, [Head | Rest]) :- app(Tail, List, Rest).

    parent("ann", "bob").
    parent("bob", "cy").
    parent("bob", "di").

    ancestor(Old, Young) :- parent(Old, Young).
    ancestor(Old, Young) :- parent(Old, Middle), ancestor(Middle, Young).

    lookUp(pair("one", 1)).
    lookUp(pair("two", 2)).

    headOf([list::length(Tail) | Tail]).

    divide(A, B, A div B, A mod B).

    doubled([], []).
    doubled([Head | Tail], Result) :-
        Result = [Twice, Twice | Rest],
        Twice = 2 * Head,
        doubled(Tail, Rest).

    same(X, Y) :- X = Y, Y = 4.

    digitsOfText([Char | Text], Rest) = [Char | digitsOfText(Text, Rest)] :- Char >= '0', Char <= '9', !.
    digitsOfText(Text, Text) = [].

    run() :-
        plus(1, 2, Sum), plus(1, Middle, 10), plus(First, 2, 10),
        write(Sum, " ", Middle, " ", First, " ", toBoolean(plus(1, 1, 2)), " ", toBoolean(plus(1, 1, 3))), nl,
        write([ tuple(Front, Back) || app(Front, Back, [1, 2]) ], [ All || app(["a"], ["b"], All) ]), nl,
        write([ Last || app(_, [Last], [1, 2, 3]) ], [ X || app(_, [2, X | _], [1, 2, 5, 2, 6]) ]), nl,
        write([ Young || ancestor("ann", Young) ], [ Old || ancestor(Old, "di") ], toBoolean(ancestor("cy", _))), nl,
        write([ Value || Key in ["two", "six"], lookUp(pair(Key, Value)) ], " ", toBoolean(Whole = nothing_ and lookUp(Whole))), nl,
        headOf([Count, 7, 8]),
        divide(17, 5, Quotient, Remainder),
        write(Count, " ", Quotient, " ", Remainder, " ", toBoolean(divide(17, 5, 3, _)), " ", toBoolean(divide(12, 5, Twin, Twin))), nl,
        doubled([1, 2], Doubled), same(Left, Right),
        write(Doubled, " ", Left, Right, " ", digitsOfText(['1', '2', 'x'], Unread), Unread), nl,
        tuple(Early, [2 | Late]) = tuple(1, [Second, 3]),
        write(Early, Second, Late), nl.

end implement main

goal
    console::runUtf8(main::run).
