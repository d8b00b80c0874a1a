% Generic interfaces and classes, and polymorphic predicates of objects.
interface source{@Item}
domains
    visitor = (@Item).
predicates
    each_nd : () -> @Item nondeterm.
    visit : (visitor).
    mapped : (core::function{@Item, Result}) -> Result*.
end interface source

interface stack{@Item} supports source{@Item}
predicates
    push : (@Item).
    tryPop : () -> @Item determ.
properties
    fallback : @Item.
end interface stack

class stack{@Item} : stack{@Item}
constructors
    new : (@Item Fallback).
constants
    nothing : @Item* = [].
end class stack

implement stack{@Item}
facts
    item : (@Item).
    fallback : @Item.
clauses
    new(Fallback) :- fallback := Fallback.

    push(Item) :- asserta(item(Item)).

    tryPop() = Item :- retract(item(Item)), !.

    each_nd() = Item :- item(Item).

    visit(Visitor) :- foreach item(Item) do Visitor(Item) end foreach.

    mapped(Change) = list::append([ Change(Item) || item(Item) ], list::map(nothing, Change)).
end implement stack

interface pairs{@Key} supports source{core::tuple{@Key, integer}}
predicates
    add : (@Key).
end interface pairs

class pairs{@Key} : pairs{@Key}
constructors
    new : (@Key First).
end class pairs

implement pairs{@Key} inherits stack{core::tuple{@Key, integer}}
clauses
    new(First) :- stack::new(core::tuple(First, 0)), add(First).

    add(Key) :- push(core::tuple(Key, list::length([ 0 || _ = each_nd() ]))).
end implement pairs

class digits_ : source{integer}
end class digits_

implement digits_
clauses
    each_nd() = std::fromTo(1, 3).

    visit(Visitor) :- Visitor(0).

    mapped(Change) = [Change(9)].
end implement digits_

implement main
    open core, stdio

class predicates
    show : (source{A}).
clauses
    show(Source) :- write([ Item || Item = Source:each_nd() ], Source:mapped(toString), Source:mapped({ = 0.5 })), nl.

    run() :-
        Numbers = stack::new(0), Words = stack{string}::new("none"), Reals = stack::new(0),
        Numbers:push(1), Numbers:push(2), Words:push("w"), Reals:push(1), Reals:push(2.5),
        show(Numbers), show(Words), show(Reals), show(digits_::new()),
        write([ Words:tryPop() otherwise Words:fallback || _ in [1, 2] ]), nl,
        Pairs = pairs::new('a'), Pairs:add('b'),
        show(Pairs),
        Print = hasDomain(source{integer}::visitor, { (N) :- write(N + 1) }),
        Numbers:visit(Print), nl,
        Objects = hasDomain(object*, [Numbers, Words, Pairs]),
        write([ toBoolean(_ = tryConvert(source{string}, Object)) || Object in Objects ]), nl.

end implement main

goal
    console::runUtf8(main::run).
