% Tabling. A call that meets a variant of itself takes the answers found so far, and the oldest call of
% such a cycle is run again until no round adds an answer.
%
% Calls are numbered as they start. The global '$oldest' is the oldest running call that the present
% one has been seen to depend on.

:- extension(['$tabled'/2, abolish_all_tables/0]).

:- meta_predicate '$tabled'(:, 0).

:- dynamic(['$complete'/1, '$running'/2, '$waiting'/3, '$answer'/2, '$is_answer'/1]).

'$tabled'(Goal, Clauses) :-
    '$variant_key'(Goal, Key),
    term_variables(Goal, Variables),
    (   '$complete'(Key)
    ->  true
    ;   ( '$running'(Key, Number) ; g_read('$round', Round), '$waiting'(Key, Round, Number) )
    ->  '$depends_on'(Number)
    ;   '$evaluate'(Key, Variables, Clauses)
    ),
    '$answer'(Key, Variables).

abolish_all_tables :-
    (   '$running'(_, _)
    ->  throw(error(permission_error(abolish, table, incomplete), abolish_all_tables/0))
    ;   retractall('$complete'(_)),
        retractall('$waiting'(_, _, _)),
        retractall('$answer'(_, _)),
        retractall('$is_answer'(_))
    ).

'$variant_key'(Term, Key) :-
    copy_term(Term, Copy),
    term_variables(Copy, Variables),
    foldl('$number_variable', Variables, 0, _),
    format(atom(Key), '~k', [Copy]).

'$number_variable'('$variable'(Number), Number, Next) :- Next is Number + 1.

'$depends_on'(Number) :-
    g_read('$oldest', Oldest),
    ( Number < Oldest -> g_assign('$oldest', Number) ; true ).

'$evaluate'(Key, Variables, Clauses) :-
    g_inc('$calls'),
    g_read('$calls', Number),
    g_read('$oldest', Outer),
    retractall('$waiting'(Key, _, _)),
    setup_call_cleanup(
        assertz('$running'(Key, Number)),
        catch('$rounds'(Key, Number, Variables, Clauses, Oldest), Ball, ( g_inc('$round'), throw(Ball) )),
        ( retractall('$running'(Key, _)), g_assign('$oldest', Outer) )),
    g_read('$round', Round),
    (   Oldest < Number
    ->  assertz('$waiting'(Key, Round, Oldest)),
        '$depends_on'(Oldest)
    ;   assertz('$complete'(Key)),
        forall(( Oldest =:= Number, '$waiting'(Other, Round, Awaited), Awaited >= Number ),
            ( retractall('$waiting'(Other, _, _)), assertz('$complete'(Other)) ))
    ).

'$rounds'(Key, Number, Variables, Clauses, Oldest) :-
    None is Number + 1,
    g_assign('$oldest', None),
    g_read('$answers', Before),
    forall(Clauses, '$add_answer'(Key, Variables)),
    (   g_read('$oldest', Number), \+ g_read('$answers', Before)
    ->  g_inc('$round'),
        '$rounds'(Key, Number, Variables, Clauses, Oldest)
    ;   g_read('$oldest', Oldest)
    ).

'$add_answer'(Key, Variables) :-
    '$variant_key'(Key-Variables, Answer),
    (   '$is_answer'(Answer)
    ->  true
    ;   assertz('$is_answer'(Answer)),
        assertz('$answer'(Key, Variables)),
        g_inc('$answers')
    ).
