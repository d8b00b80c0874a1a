% Prints how many terms of `text.pl` can be read, and before that each one that does not read back.

main :-
    open('text.pl', read, Stream, [eof_action(eof_code)]),
    count(Stream, 0, Count),
    write(Count), nl.

count(Stream, Before, Count) :-
    (   at_end_of_stream(Stream)
    ->  Count = Before
    ;   catch(read_term(Stream, Term, [variable_names(_)]), error(syntax_error(_), _), fail)
    ->  reads_back(Term, '~q'),
        reads_back(Term, '~k'),
        Next is Before + 1,
        count(Stream, Next, Count)
    ;   count(Stream, Before, Count)
    ).

reads_back(Term, Style) :-
    format(atom(Text), Style, [Term]),
    (   catch(term_to_atom(Again, Text), error(syntax_error(_), _), fail), Again =@= Term
    ->  true
    ;   format('~k is written ~a~n', [Term, Text])
    ).

:- initialization(main).
