% A library for C, Python and other Prolog programs:
%     hornc build --lib geometry.pro
#export geometry

implement geometry
    open core

clauses
    distance(point(X1, Y1), point(X2, Y2)) = math::sqrt((X2 - X1) ^ 2 + (Y2 - Y1) ^ 2).

    hull(Points) = list::append(half(Sorted, []), half(list::reverse(Sorted), [])) :-
        Sorted = list::sort(list::removeDuplicates(Points)).

    turn(point(X1, Y1), point(X2, Y2), point(X3, Y3)) = Turn :-
        Cross = (X2 - X1) * (Y3 - Y1) - (Y2 - Y1) * (X3 - X1),
        Turn = if Cross > 0 then left elseif Cross < 0 then right else straight end if.

    centre(Points, X / Count, Y / Count) :-
        Count = list::length(Points),
        Count > 0,
        point(X, Y) = sum(Points).

    describe(Name, point(X, Y)) = string8::toUtf8(string::format("% is at %, %", string8::fromUtf8(Name), X, Y)).

    slope(point(X1, Y1), point(X2, Y2)) = (Y2 - Y1) / (X2 - X1).

class predicates
    % One side of the hull, without its last point.
    half : (point* Sorted, point* Chain) -> point*.
clauses
    half([Next | Rest], [Last, Before | Chain]) = half([Next | Rest], [Before | Chain]) :-
        turn(Before, Last, Next) <> left,
        !.
    half([Next | Rest], Chain) = half(Rest, [Next | Chain]).
    half([], [_ | Chain]) = list::reverse(Chain).
    half([], []) = [].

class predicates
    sum : (point*) -> point.
clauses
    sum([]) = point(0, 0).
    sum([point(X, Y) | Rest]) = point(X + SumX, Y + SumY) :-
        point(SumX, SumY) = sum(Rest).

end implement geometry
