% Named, default and optional arguments, functor originals and extension predicates.
class units
predicates
    double : (integer Value [this]) -> integer.
end class units

implement units
clauses
    double(Value) = 2 * Value.
end implement units

implement main
    open core, stdio

domains
    vehicle = bike(string Owner, integer Gears); van(string Owner, integer Seats, real Load).
    ticket = ticket(string Holder, integer Zone = 1).
    greeter = (string Name, string Greeting = "Hi", charCount Length [out]).

class facts
    parked : (string Owner, integer Level, integer Bay).

class predicates
    greet : greeter.
    window : (string Title, integer Width = 80, integer Height = 20 + 5).
    measure : (string Text = "default", charCount Length [out]).
    stats : () .
    stats : (integer Count [out]) [mandatoryOut].
    owner : (vehicle) -> string.
    isVan : (vehicle) determ.
    wrapped : (A Item [this], A* Around) -> A*.
    shout : (outputStream Stream [this], string Text).
clauses
    window(Title, Width, Height) :- write(Title, Width, "x", Height, " ").

    measure(Text, string::length(Text)) :- write(Text, " ").

    greet(Name, Greeting, string::length(Name)) :- write(Greeting, " ", Name, " ").

    parked("Ann", 1, 4).
    parked("Bo", 2, 7).

    stats() :- write("none ").

    stats(3).

    owner(bike(Owner | _)) = Owner.
    owner(van(:Owner = Owner | _)) = Owner.

    isVan(van(| _)).

    wrapped(Item, Around) = list::append(Around, [Item], Around).

    shout(Stream, Text) :- Stream:write(string::toUpperCase(Text)).

    run() :-
        window("a"), window("b", 1), window(:Height = 2, :Title = "c"), window("d", :Height = 4, :Width = 3), nl,
        measure(), measure("ab"), measure(:Length = Length), stats(), stats(Count), write(Length, Count), nl,
        Van = van("Ann", 2, 0.5),
        write(van("Bo" | Van), van(:Load = 9 | Van), bike(:Gears = 3, :Owner = "Cy")), nl,
        Fleet = [bike("Di", 1), Van],
        write([ owner(V) || V in Fleet ], [ toBoolean(isVan(V)) || V in Fleet ], [ Whole || van("Ann" | Whole) in Fleet ]), nl,
        write([ owner(V) || V in [Van, van("Ed", 2, 0.5), van("Ed", 3, 0.5)], van("Ed" | Van) = V ]), nl,
        try write(van("Flo" | list::nth(0, Fleet))) catch _ do write("not a van") end try, nl,
        write(3:units::double():units::double() + 1, " ", "x":wrapped(["-"]), 1:wrapped([]):list::length(), " "),
        outputStream:shout("hey"), nl,
        greet("Ann"), greet(:Length = Letters, :Name = "Bo"), write(Letters), nl,
        write([ Bay || parked(:Bay = Bay | _) ]),
        retractAll(parked(:Level = 1 | _)),
        write([ Owner || parked(Owner | _) ]), nl,
        write([ Holder || ticket(Holder) in [ticket("Ann"), ticket("Bo", 2), ticket("Cy", 1)] ]), nl.

end implement main

goal
    console::runUtf8(main::run).
