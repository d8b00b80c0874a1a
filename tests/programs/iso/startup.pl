% Directives run first, then initialization goals; those that go wrong are reported and the rest go on.
%@ args: one "two words"
%@ status: 1
%@ stderr: the goal fail failed
%@ stderr: division by zero

:- initialization(main, main).
:- initialization(( write(second), nl )).
:- initialization(fail).
:- initialization(_ is 1 // 0).
:- write(first), nl.

:- if(current_prolog_flag(dialect, swi)).
system(other).
:- else.
system(this).
:- endif.

:- char_conversion(&, ',').
:- set_prolog_flag(char_conversion, on).

main(Arguments) :- system(System) & writeq(System-Arguments) & nl.
