% Eight threads build trees and pass them through a bounded monitor queue, while collections stop them.
monitor interface channel{@Item}
predicates
    put : (@Item Item).
    take : () -> @Item.
end interface channel

class channel{@Item} : channel{@Item}
end class channel

implement channel{@Item}
facts
    item : (@Item Item).
    length : integer := 0.
clauses
    put guard { :- length < 3 }.
    put(Item) :-
        assertz(item(Item)),
        length := length + 1.

clauses
    take guard { :- length > 0 }.
    take() = Item :-
        retract(item(Item)),
        !,
        length := length - 1.
    take() = exception::raise_error("the channel is empty").
end implement channel

implement main
    open core

domains
    tree = leaf; node(tree, string, tree).

class predicates
    grow : (integer Depth) -> tree.
    weight : (tree Tree) -> integer.
    produce : (channel{tree} Trees).
    consume : (channel{tree} Trees, integer Count, integer Sum) -> integer.

clauses
    grow(0) = leaf :- !.
    grow(Depth) = node(grow(Depth - 1), toString(Depth), grow(Depth - 1)).

    weight(leaf) = 0.
    weight(node(Left, Label, Right)) = weight(Left) + toTerm(integer, Label) + weight(Right).

    produce(Trees) :-
        foreach Round = std::fromTo(1, 300) do
            Trees:put(grow(Round mod 6 + 1))
        end foreach.

    consume(_, 0, Sum) = Sum :- !.
    consume(Trees, Count, Sum) = consume(Trees, Count - 1, Sum + weight(Trees:take())).

clauses
    run() :-
        Trees = channel::new(),
        Sums = monitorQueue::new(),
        Producers = [ thread::start({ :- produce(Trees) }) || _ = std::fromTo(1, 4) ],
        Consumers = [ thread::start({ :- Sums:enqueue(consume(Trees, 300, 0)) }) || _ = std::fromTo(1, 4) ],
        stdio::write(Sums:dequeue() + Sums:dequeue() + Sums:dequeue() + Sums:dequeue(), "\n"),
        foreach Thread in list::append(Producers, Consumers) do
            Thread:wait()
        end foreach,
        stdio::write(toBoolean(_ = Sums:tryDequeue()), "\n").

end implement main

goal
    console::runUtf8(main::run).
