% Very long and very deep terms work, and a full stack or heap can be caught.
%@ env: HORNC_STACK_LIMIT=64M
%@ env: HORNC_HEAP_LIMIT=400M
%@ no-stress: it keeps millions of cells

:- dynamic(kept/1).

nest(0, Term, Term) :- !.
nest(N, Inner, Term) :- M is N - 1, nest(M, Inner + 1, Term).

handles(Term) :-
    copy_term(Term, Copy), Copy = Term, Copy == Term, compare(=, Copy, Term),
    assertz(kept(Term)), retract(kept(Copy)),
    term_to_atom(Term, Text), atom_length(Text, Length), write(Length), nl.

descend(N, Depth) :- M is N + 1, descend(M, Deeper), Depth is Deeper + 1.
descend_writing(N) :- atom_length(abc, _), M is N + 1, descend_writing(M), atom_length(abc, N).
grow(List) :- List \== stop, grow([List|List]).

exhausts(Goal) :- catch(Goal, error(resource_error(Resource), _), ( write(Resource), nl )).

cycles :-
    Tree = f(Tree, Tree), Other = f(f(Other, Other), Other), Tree = Other, Tree == Other, ground(Tree),
    List = [a, Open|List], Longer = [a, b, a, b|Longer], List \== Longer, List = Longer, write(Open), nl.

main :-
    cycles,
    \+ \+ ( numlist(1, 1000000, List), handles(List) ),
    \+ \+ ( nest(1000000, X, Deep), X = 0, handles(Deep), Sum is Deep, write(Sum), nl ),
    exhausts(descend(0, _)),
    exhausts(descend_writing(0)),
    exhausts(grow([])),
    exhausts(descend(0, _)).

:- initialization(main).
