% Random changes to a dynamic procedure, some in the middle of a search, agree with those to a list.
:- dynamic(row/2).

random(Seed0, Seed, Bound, Value) :-
    Seed is (Seed0 * 1021 + 24631) mod 116640,
    Value is Seed * Bound // 116640.

% One key in fifty is a variable, and the others drift, so that old ones die out.
key(Seed0, Seed, Step, Key) :-
    random(Seed0, Seed, 50, Number),
    (   Number =:= 0
    ->  true
    ;   Drifted is Number + Step // 8,
        ( Drifted mod 5 =:= 0 -> Key is float(Drifted) ; Key = Drifted )
    ).

matching(Rows, Key, Ids) :- findall(Id, member(Key-Id, Rows), Ids).

without(_, [], []).
without(Ids, [Key-Id|Rows], Kept) :-
    ( memberchk(Id, Ids) -> Kept = Rest ; Kept = [Key-Id|Rest] ),
    without(Ids, Rows, Rest).

% change(Choice, Key, Id, Rows0, Rows)
change(Choice, Key, Id, Rows0, Rows) :- Choice < 9, !,
    assertz(row(Key, Id)), append(Rows0, [Key-Id], Rows).
change(Choice, Key, Id, Rows, [Key-Id|Rows]) :- Choice < 12, !,
    asserta(row(Key, Id)).
change(Choice, _, _, Rows0, Rows) :- Choice < 16, !,
    ( Rows0 = [_-Id|Rows] -> once(retract(row(_, Gone))), Gone == Id ; Rows = [] ).
change(Choice, Key, _, Rows0, Rows) :- Choice < 19, nonvar(Key), !,
    matching(Rows0, Key, Ids), retractall(row(Key, _)), without(Ids, Rows0, Rows).
% The search sees neither the new rows, nor that the old ones are gone.
change(_, Key, Id, Rows0, Rows) :-
    matching(Rows0, Key, Ids),
    findall(Seen, (
        row(Key, Seen),
        forall(member(Old, Ids), ignore(retract(row(_, Old)))),
        retractall(row(_, Id)), assertz(row(Key, Id)), asserta(row(Key, Id)), once(retract(row(_, Id)))
    ), Ids),
    retractall(row(_, Id)),
    without(Ids, Rows0, Rows).

steps(Last, Last, _, Rows) :- !,
    findall(Id, row(_, Id), Ids), matching(Rows, _, Ids),
    length(Ids, Count), Count > 64.
steps(Step, Last, Seed0, Rows0) :-
    random(Seed0, Seed1, 20, Choice), key(Seed1, Seed2, Step, Key), key(Seed2, Seed, Step, Sought),
    (   ( var(Key), Choice > 15 -> Rows = Rows0 ; change(Choice, Key, Step, Rows0, Rows) ),
        findall(Id, row(Sought, Id), Ids), matching(Rows, Sought, Ids)
    ->  Next is Step + 1,
        steps(Next, Last, Seed, Rows)
    ;   throw(differs(Step))
    ).

:- initialization(( steps(0, 1500, 1, []), write(agreed), nl )).
