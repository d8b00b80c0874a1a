unclosed(X) :- write(f(X), nl.
no_operator :- write(a) nl.
atom_length(_, 0).
number_goal :- true, 42.
:- dynamic(item).
:- op(1300, xfx, likes).
:- include(absent).
