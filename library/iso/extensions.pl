% Control, numbers, terms and output beyond the standard.

:- extension([
    not/1, between/3, succ/2, plus/3, divmod/4, pow/3, random/1, random/3, random_between/3, random_member/2,
    random_permutation/2, set_random/1, call_cleanup/2, setup_call_cleanup/3, apply/2, time/1, main/0, assertion/1,
    dif/2, numbervars/1, term_variables/3, compound_name_arguments/3, compound_name_arity/3, duplicate_term/2,
    gensym/2, tab/1, tab/2, with_output_to/2, read_line_to_codes/2, concat_atom/2, concat_atom/3,
    must_be/2, is_of_type/2, type_error/2, domain_error/2, existence_error/2, instantiation_error/1,
    print_message/2, debug/3, garbage_collect/0, argument_list/1, portray_clause/1, portray_clause/2, listing/1
]).

:- meta_predicate
    not(0), call_cleanup(0, 0), setup_call_cleanup(0, 0, 0), apply(:, *), time(0), assertion(0),
    with_output_to(*, 0), listing(:).

not(Goal) :- \+ Goal.

between(Low, High, Value) :-
    '$integer'(Low, between/3),
    (   ( High == inf ; High == infinite )
    ->  true
    ;   '$integer'(High, between/3)
    ),
    (   var(Value)
    ->  '$between'(Low, High, Value)
    ;   '$integer'(Value, between/3),
        Value >= Low,
        Value =< High
    ).

'$between'(Low, High, Value) :-
    (   Low < High
    ->  (   Value = Low
        ;   Next is Low + 1,
            '$between'(Next, High, Value)
        )
    ;   Low =:= High,
        Value = Low
    ).

'$integer'(Term, Context) :-
    (   integer(Term)
    ->  true
    ;   '$not_a'(integer, Term, Context)
    ).

'$natural'(Term, Context) :-
    '$integer'(Term, Context),
    (   Term >= 0
    ->  true
    ;   throw(error(domain_error(not_less_than_zero, Term), Context))
    ).

'$not_a'(Type, Term, Context) :-
    (   var(Term)
    ->  throw(error(instantiation_error, Context))
    ;   throw(error(type_error(Type, Term), Context))
    ).

succ(Number, Next) :-
    (   var(Number)
    ->  '$natural'(Next, succ/2),
        Next > 0,
        Number is Next - 1
    ;   '$natural'(Number, succ/2),
        ( var(Next) -> true ; '$natural'(Next, succ/2) ),
        Next is Number + 1
    ).

plus(Left, Right, Sum) :-
    (   var(Left)
    ->  Left is Sum - Right
    ;   var(Right)
    ->  Right is Sum - Left
    ;   Sum is Left + Right
    ).

divmod(Dividend, Divisor, Quotient, Remainder) :-
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

pow(Base, Exponent, Power) :- Power is Base ^ Exponent.

random(Value) :- Value is random_float.

random(Low, High, Value) :-
    (   integer(Low), integer(High)
    ->  High > Low,
        Value is Low + random(High - Low)
    ;   Value is Low + (High - Low) * random_float
    ).

set_random(seed(Seed)) :- ( Seed == random -> true ; set_seed(Seed) ).

random_between(Low, High, Value) :-
    High >= Low,
    Value is Low + random(High - Low + 1).

random_member(Item, List) :-
    length(List, Length),
    random_between(1, Length, Index),
    nth1(Index, List, Item).

random_permutation(List, Shuffled) :-
    same_length(List, Keys),
    maplist(random, Keys),
    pairs_keys_values(Pairs, Keys, List),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

call_cleanup(Goal, Cleanup) :-
    setup_call_cleanup(true, Goal, Cleanup).

% Takes only the goal's first solution.
setup_call_cleanup(Setup, Goal, Cleanup) :-
    once(Setup),
    (   catch(Goal, Ball, ( ignore(Cleanup), throw(Ball) ))
    ->  ignore(Cleanup)
    ;   ignore(Cleanup),
        fail
    ).

apply(Qualified, Extra) :-
    strip_module(Qualified, Module, Goal),
    '$call'(Goal, Extra, Module).

time(Goal) :-
    statistics(cputime, Start),
    (   call(Goal)
    *-> '$report_time'(Start)
    ;   '$report_time'(Start),
        fail
    ).

'$report_time'(Start) :-
    statistics(cputime, End),
    format(user_error, '% ~3f seconds of processor time~n', [End - Start]).

% The goal of `initialization(main, main)` in a program that defines main/1.
main :-
    argument_list(Arguments),
    user:main(Arguments).

argument_list(Arguments) :-
    '$flag_value'(argv, [_|Arguments]).

% Collections come by themselves.
garbage_collect.

assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), assertion/1)) ; true ).

% No topic is ever enabled.
debug(_, _, _).

% No goal can wait, so the answer must be known already.
dif(Left, Right) :-
    (   Left \= Right
    ->  true
    ;   Left \== Right,
        throw(error(instantiation_error, dif/2))
    ).

numbervars(Term) :- numbervars(Term, 0, _).
term_variables(Term, Variables, Tail) :- term_variables(Term, Found), append(Found, Tail, Variables).
duplicate_term(Term, Copy) :- copy_term(Term, Copy).
compound_name_arguments(Term, Name, Arguments) :- Term =.. [Name|Arguments], '$compound'(Term).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), '$compound'(Term).

'$compound'(Term) :- ( compound(Term) -> true ; '$not_a'(compound, Term, _) ).

gensym(Base, Atom) :-
    atom_concat('$gensym ', Base, Key),
    flag(Key, Last, Last + 1),
    Number is Last + 1,
    atomic_list_concat([Base, Number], Atom).

concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

tab(Count) :-
    current_output(Stream),
    tab(Stream, Count).

tab(Stream, Count) :-
    Spaces is max(0, Count),
    format(Stream, '~*c', [Spaces, 0' ]).

with_output_to(Sink, Goal) :-
    current_output(Outer),
    setup_call_cleanup(
        ( '$open_memory'(Memory), set_output(Memory) ),
        Goal,
        ( set_output(Outer), '$close_memory'(Memory, Text) )),
    format(Sink, '~a', [Text]).

read_line_to_codes(Stream, Line) :-
    get_code(Stream, First),
    (   First =:= -1
    ->  Line = -1
    ;   '$rest_of_line'(First, Stream, Line)
    ).

'$rest_of_line'(Code, Stream, Line) :-
    (   Code =:= 0'\n
    ->  Line = []
    ;   peek_code(Stream, -1)
    ->  Line = [Code]
    ;   get_code(Stream, Next),
        ( Code =:= 0'\r, Next =:= 0'\n -> Line = Rest ; Line = [Code|Rest] ),
        '$rest_of_line'(Next, Stream, Rest)
    ).

must_be(Type, Term) :-
    (   '$has_type'(Type, Term)
    ->  true
    ;   '$not_a'(Type, Term, _)
    ).

is_of_type(Type, Term) :- '$has_type'(Type, Term), !.

'$has_type'(any, _).
'$has_type'(between(Low, High), Term) :- number(Term), Term >= Low, Term =< High.
'$has_type'(float, Term) :- float(Term).
'$has_type'(list(Type), Term) :- is_list(Term), maplist(is_of_type(Type), Term).
'$has_type'(oneof(Values), Term) :- nonvar(Term), memberchk(Term, Values).
'$has_type'(string, Term) :- string(Term).
'$has_type'(atom, Term) :- atom(Term).
'$has_type'(atomic, Term) :- atomic(Term).
'$has_type'(boolean, Term) :- ( Term == true ; Term == false ).
'$has_type'(callable, Term) :- callable(Term).
'$has_type'(compound, Term) :- compound(Term).
'$has_type'(ground, Term) :- ground(Term).
'$has_type'(integer, Term) :- integer(Term).
'$has_type'(list, Term) :- is_list(Term).
'$has_type'(nonneg, Term) :- integer(Term), Term >= 0.
'$has_type'(nonvar, Term) :- nonvar(Term).
'$has_type'(number, Term) :- number(Term).
'$has_type'(positive_integer, Term) :- integer(Term), Term > 0.
'$has_type'(var, Term) :- var(Term).

type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).

print_message(Kind, Message) :-
    (   ( Kind == error ; Kind == warning )
    ->  (   nonvar(Message), Message = format(Template, Arguments)
        ->  format(atom(Text), Template, Arguments)
        ;   '$describe_error'(Message, Text)
        ),
        '$report'(Kind, Text)
    ;   true
    ).

portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause).

portray_clause(Stream, Clause) :-
    \+ \+ ( numbervars(Clause), '$portray_clause'(Clause, Stream) ),
    write(Stream, '.\n').

'$portray_clause'((Head :- true), Stream) :- !,
    '$portray'(Head, 1199, Stream).
'$portray_clause'((Head :- Body), Stream) :- !,
    '$portray'(Head, 1199, Stream),
    write(Stream, ' :-\n    '),
    '$portray_body'(Body, Stream).
'$portray_clause'(Fact, Stream) :-
    '$portray'(Fact, 1200, Stream).

'$portray_body'((First, Second), Stream) :- !,
    '$portray_body'(First, Stream),
    write(Stream, ',\n    '),
    '$portray_body'(Second, Stream).
'$portray_body'(Goal, Stream) :-
    '$portray'(Goal, 999, Stream).

'$portray'(Term, Priority, Stream) :-
    write_term(Stream, Term, [quoted(true), numbervars(true), spacing(next_argument), priority(Priority)]).

% Only public procedures have clauses to show.
listing(Qualified) :-
    strip_module(Qualified, Module, Which),
    ( atom(Which) -> Name = Which ; Name/Arity = Which ),
    forall(
        (   current_predicate(Module:Name/Arity),
            functor(Head, Name, Arity),
            predicate_property(Module:Head, public)
        ),
        (   ( predicate_property(Module:Head, dynamic) -> format(':- dynamic ~q.~n~n', [Name/Arity]) ; true ),
            forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
            nl
        )).
