% Control, numbers, grammars and output beyond the standard.

:- extension([
    not/1, between/3, succ/2, plus/3, random/1, random_between/3, random_member/2, random_permutation/2,
    phrase/2, phrase/3, aggregate_all/3, call_cleanup/2, setup_call_cleanup/3, apply/2, time/1, main/0,
    numbervars/1, tab/1, tab/2, with_output_to/2, read_line_to_codes/2, concat_atom/2, concat_atom/3,
    must_be/2, type_error/2, domain_error/2, instantiation_error/1, print_message/2, garbage_collect/0,
    argument_list/1, portray_clause/1, portray_clause/2, listing/1
]).

:- meta_predicate
    not(0), phrase(//, *), phrase(//, *, *), aggregate_all(*, 0, *), call_cleanup(0, 0),
    setup_call_cleanup(0, 0, 0), apply(:, *), time(0), with_output_to(*, 0), listing(:).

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

random(Value) :- Value is random_float.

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

% When the body is a known nonterminal, the compiler calls it directly.
phrase(Body, List) :-
    '$phrase'(Body, List, []).

phrase(Body, List, Rest) :-
    '$phrase'(Body, List, Rest).

'$phrase'(Qualified, List, Rest) :-
    strip_module(Qualified, Module, Body),
    (   var(Body)
    ->  throw(error(instantiation_error, phrase/3))
    ;   '$grammar_body'(Body, Before, After, Goal),
        '$check_terminals'(List),
        '$check_terminals'(Rest),
        Before = List,
        After = Rest,
        '$call'(Goal, Module)
    ).

'$check_terminals'(List) :-
    (   nonvar(List), List \== [], List \= [_|_]
    ->  throw(error(type_error(list, List), phrase/3))
    ;   true
    ).

aggregate_all(Aggregate, Goal, Result) :-
    (   nonvar(Aggregate), '$aggregated'(Aggregate, Template)
    ->  findall(Template, Goal, Items),
        '$aggregate'(Aggregate, Items, Result)
    ;   '$not_a'(aggregate, Aggregate, aggregate_all/3)
    ).

'$aggregated'(count, x).
'$aggregated'(count(_), x).
'$aggregated'(sum(Item), Item).
'$aggregated'(bag(Item), Item).
'$aggregated'(set(Item), Item).
'$aggregated'(max(Item), Item).
'$aggregated'(min(Item), Item).
'$aggregated'(max(Item, Witness), Item-Witness).
'$aggregated'(min(Item, Witness), Item-Witness).

'$aggregate'(count, Items, Count) :- length(Items, Count).
'$aggregate'(count(_), Items, Count) :- length(Items, Count).
'$aggregate'(sum(_), Items, Sum) :- sum_list(Items, Sum).
'$aggregate'(bag(_), Items, Items).
'$aggregate'(set(_), Items, Set) :- sort(Items, Set).
'$aggregate'(max(_), Items, Max) :- max_list(Items, Max).
'$aggregate'(min(_), Items, Min) :- min_list(Items, Min).
'$aggregate'(max(_, _), Pairs, max(Max, Witness)) :- sort(1, @>=, Pairs, [Max-Witness|_]).
'$aggregate'(min(_, _), Pairs, min(Min, Witness)) :- sort(1, @=<, Pairs, [Min-Witness|_]).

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

numbervars(Term) :- numbervars(Term, 0, _).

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

'$has_type'(any, _).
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

% Only dynamic procedures have clauses to show.
listing(Qualified) :-
    strip_module(Qualified, Module, Which),
    ( atom(Which) -> Name = Which ; Name/Arity = Which ),
    forall(
        (   current_predicate(Module:Name/Arity),
            functor(Head, Name, Arity),
            predicate_property(Module:Head, dynamic)
        ),
        (   format(':- dynamic ~q.~n~n', [Name/Arity]),
            forall(clause(Module:Head, Body), portray_clause((Head :- Body))),
            nl
        )).
