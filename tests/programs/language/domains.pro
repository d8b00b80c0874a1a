% Built-in domains, subranges, compound, list and polymorphic domains, and their standard order.
implement main
    open core, stdio

domains
    month = [1..12].
    summer = month [6..8].
    byte = bitsize 8 [0..].
    offset = bitsize 16.
    ratio = digits 6 [0..1].
    name = string.
    colour = red; green; blue.
    shape = dot(); circle(real Radius); box(integer Width, integer Height).
    tree{Key} = leaf; node(tree{Key} Left, Key Key, tree{Key} Right).
    forest = tree{integer}*.
    even = zero; afterOdd(odd).
    odd = afterEven(even).
    lonely = lonely().
    figure = shape.
    many = a(integer); b(integer); c(integer); d(integer); e(integer); f(integer); g(integer); h(integer); i(integer); none_.

class predicates
    nextMonth : (month) -> month.
    insert : (Key, tree{Key}) -> tree{Key}.
    area : (figure) -> real.
    weight : (many) -> integer.
clauses
    nextMonth(Month) = Month + 1.

    insert(Key, leaf) = node(leaf, Key, leaf).
    insert(Key, node(Left, Here, Right)) =
        if Key < Here then node(insert(Key, Left), Here, Right) else node(Left, Here, insert(Key, Right)) end if.

    area(dot) = 0.
    area(circle(Radius)) = 3 * Radius ^ 2.
    area(box(Width, Height)) = Width * Height.

    weight(a(N)) = N :- !.
    weight(i(N)) = 9 * N :- !.
    weight(none_) = 0 :- !.
    weight(_) = -1.

    run() :-
        July = hasDomain(summer, 7),
        write(nextMonth(July), " ", lowerBound(summer), " ", upperBound(byte), " ", lowerBound(offset), " ", upperBound(ratio)), nl,
        try write(nextMonth(12)) catch _ do write("no month 13") end try, nl,
        write(upperBound(integer), " ", upperBound(unsigned), " ", lowerBound(integer64), " ", upperBound(unsigned64)), nl,
        write(hasDomain(real32, 0.25), " ", hasDomain(symbol, "sym"), " ", hasDomain(name, "Ann"), " ", true, " ", less), nl,
        write([red, blue], " ", [dot, circle(1.5), box(2, 3)], " ", afterOdd(afterEven(zero)), " ", lonely), nl,
        write([ area(Shape) || Shape in [dot(), circle(2), box(2, 3)] ]), nl,
        write(hasDomain(forest, [insert(1, insert(2, leaf))]), " ", insert("b", insert("a", leaf))), nl,
        write([ weight(Many) || Many in [a(2), h(2), i(2), none_] ], " ", [h(1), none_]), nl,
        write([1, 2 | [3]], " ", [['a'], []], " ", tuple("q\"", 'c', some(1.5))), nl,
        write([compare(red, blue), compare(box(1, 2), circle(9)), compare([1, 2], [1]), compare("ab", "b"), compare(h(1), h(1))]), nl,
        write([compare($[9], $[1, 1]), compare(2.5, 2), compare('b', 'a'), compare(tuple(1, "b"), tuple(1, "a"))]), nl,
        write(toBoolean(null = null), " ", toBoolean(nullHandle = invalidHandle), " ", toBoolean(box(1, 2) <> box(1, 2))), nl.

end implement main

goal
    console::runUtf8(main::run).
