% The logical update view, indexes, global variables, streams and consult/1.
:- include('both.inc').

:- dynamic item/1, edge/2, rule/1.

rule(X) :- member(X, [1, 2]), !.
rule(3).

fixed.

reset :- retractall(item(_)), forall(member(X, [a, b, c]), assertz(item(X))).

updates :-
    both(A, ( reset, item(A), assertz(item(d)) )),
    both(B, ( reset, item(B), retractall(item(_)) )),
    both(C, ( reset, retract(item(C)), ignore(retract(item(c))) )),
    both(D, ( reset, asserta(item(z)), retract(item(b)), item(D) )),
    both(E, rule(E)),
    both(F-G, clause(rule(F), G)),
    both(H, ( assertz(( made(H) :- H )), retract(( made(H) :- call(H) )), abolish(made/1) )),
    both(x, assertz(fixed)),
    both(x, clause(fixed, _)),
    both(x, assertz(( head :- 1 ))),
    both(I, current_predicate(edge/I)).

indexes :-
    forall(between(1, 500, N), ( M is N mod 7, assertz(edge(N, f(M))) )),
    assertz(edge(_, any)),
    both(A, edge(250, A)),
    both(B, edge(9999, B)),
    forall(( between(1, 490, N), N \== 250 ), retract(edge(N, f(_)))),
    both(C, edge(C, f(5))).

globals :-
    both(A, ( nb_setval(k, 1), ( b_setval(k, 2), fail ; b_getval(k, A) ) )),
    both(B, ( nb_setval(k, f(_)), ( nb_getval(k, f(1)), fail ; nb_getval(k, B) ) )),
    both(C, ( b_setval(k, old), ( b_setval(k, new), fail -> true ; b_getval(k, C) ) )),
    both(D, nb_getval(missing, D)).

files :-
    open('made.pl', write, Out),
    forall(member(Clause, [
        (:- module(made, [greeting//0, op(200, xf, '!!')])), (:- initialization(writeln(loaded))),
        (greeting --> [hello], name), (name --> [world] ; [you])
    ]), format(Out, '~q.~n', [Clause])),
    close(Out),
    both(A-B-C, ( open('made.pl', read, In), peek_char(In, A), read(In, (:- B)), get_char(In, C), close(In) )),
    consult(made),
    both(D, ( atom_concat(greet, ing, Name), phrase(Name, D) )),
    both(E, current_op(E, xf, '!!')),
    both(x, open(absent, read, _)),
    both(F, with_output_to(atom(F), ( write(a), tab(2), print('B') ))).

:- initialization(( updates, indexes, globals, files )).
