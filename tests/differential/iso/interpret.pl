% Runs a program through assertz/1 and call/1, in any Prolog.

interpret(File) :-
    open(File, read, Stream),
    load(Stream, Goals),
    run_each(Goals).

load(Stream, Goals) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Goals = []
    ;   Term = (:- Directive)
    ->  ( Directive = initialization(Goal) -> Goals = [Goal|Rest] ; Goals = Rest ),
        load(Stream, Rest)
    ;   assertz(Term),
        load(Stream, Goals)
    ).

run_each([]).
run_each([Goal|Goals]) :- \+ \+ call(Goal), run_each(Goals).
