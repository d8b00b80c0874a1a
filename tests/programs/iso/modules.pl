% Interfaces, bodies and calling contexts, and module/2 on the same modules.
:- include('both.inc').
:- use_module('shapes.inc', [area/2]).

:- module(store).
:- export([put/1, item/1]).
:- metapredicate(context(:, *)).
:- op(700, xfx, holds).
:- set_prolog_flag(double_quotes, atom).
:- end_module(store).

:- module(shop).
:- reexport(store, item/1).
:- export(stock/0).
:- end_module(shop).

:- body(store).
:- dynamic(item/1).
put(X) :- retractall(item(_)), assertz(item(X)).
context(Goal, Goal).
secret(store holds "text").
run(Goal) :- call(Goal).
:- end_body(store).

:- body(shop).
:- import(store, [put/1, context/2]).
stock :- put(apple).
:- end_body(shop).

:- import(shop).
:- import(store, context/2).

secret(user).

calls :-
    both(A, ( stock, item(A) )),
    both(B, ( secret(B) ; store:secret(B) ; shop:store:secret(B) )),
    both(C, store:run(secret(C))),
    both(D, ( context(g, D) ; shop:context(g, D) ; context(store:g, D) )),
    both(E, store:( secret(E), ! ; E = cut )),
    both(F, store:findall(X, secret(X), F)),
    both(x, ( Goal = secret(_), shop:Goal )),
    both(x, ( Module = nowhere, Module:true, Module:secret(_) )),
    both(G, ( area(square(3), G) ; shapes:side(square(3), G) )).

tables :-
    both(A, ( current_op(A, _, holds) ; store:current_op(A, _, holds) )),
    both(B, ( current_prolog_flag(double_quotes, B) ; store:current_prolog_flag(double_quotes, B) )),
    both(C, store:format(atom(C), '~w', [holds(a, b)])),
    both(D, setof(M, current_module(M), D)),
    both(E, predicate_property(item(_), E)),
    both(F, predicate_property(store:context(_, _), metapredicate(F))),
    both(G, setof(P, current_predicate(shop:P), G)).

updates :-
    both(x, assertz(item(pear))),
    both(x, clause(shop:item(_), _)),
    both(A, clause(store:item(A), true)),
    both(B, ( assertz(( store:made :- secret(_), store:item(_) )), retract(( store:made :- B )) )),
    both(x, assertz(nowhere:fact)).

:- initialization(( calls, tables, updates )).
