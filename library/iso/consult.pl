% Loads source files at run time. Their clauses are interpreted.

:- extension([consult/1, ensure_loaded/1, use_module/1, use_module/2, expand_term/2]).

:- meta_predicate consult(:), ensure_loaded(:), use_module(:), use_module(:, *), expand_term(:, *).

consult(Files) :- '$load_files'(Files, again, all).
ensure_loaded(Files) :- '$load_files'(Files, once, all).
use_module(Files) :- '$load_files'(Files, once, all).
use_module(File, Imports) :- '$load_files'(File, once, Imports).

'$load_files'(Qualified, When, Imports) :-
    strip_module(Qualified, Module, Files),
    (   is_list(Files)
    ->  forall(member(File, Files), '$load_files'(Module:File, When, Imports))
    ;   nonvar(Files), Files = library(_)
    ->  true
    ;   '$find_source'(Files, Path),
        (   When == once, '$recorded'(loaded(Path))
        ->  true
        ;   '$load_file'(Path, Module)
        ),
        forall('$recorded'(declares(Path, Own)), '$import'(Module, Own, Imports))
    ).

% What loading must remember is kept in '$loading'/1.
'$record'(Fact) :- asserta('$loading'(Fact)).

'$recorded'(Fact) :-
    dynamic('$loading'/1),
    clause('$loading'(Fact), true).

'$find_source'(Name, Path) :-
    ( '$recorded'(reading(From)) -> true ; From = '' ),
    '$source_path'(Name, From, Path).

% The first load is that of the program's own text.
'$load_file'(Path, Module) :-
    ( '$recorded'(last_load(Last)) -> Load is Last + 1 ; Load = 2 ),
    '$record'(last_load(Load)),
    '$record'(loaded(Path)),
    '$read_file'(Path, Load, [Module], _),
    '$initialize'(Load).

'$initialize'(Load) :-
    dynamic('$loading'/1),
    findall(Goal, retract('$loading'(initialization(Load, Goal))), Reversed),
    reverse(Reversed, Goals),
    forall(member(Goal, Goals), '$run_directive'(Goal)).

% The modules are those whose interfaces or bodies are open, innermost first.
'$read_file'(Path, Load, Modules0, Modules) :-
    setup_call_cleanup(
        ( open(Path, read, Stream), '$record'(reading(Path)) ),
        '$read_terms'(Stream, Load, Modules0, Modules),
        ( retract('$loading'(reading(Path))), close(Stream) )).

'$read_terms'(Stream, Load, Modules0, Modules) :-
    Modules0 = [Module|_],
    (   '$reporting'(Module:read(Stream, Term))
    ->  (   Term == end_of_file
        ->  Modules = Modules0
        ;   ( '$reporting'('$load_term'(Term, Load, Modules0, Modules1)) -> true ; Modules1 = Modules0 ),
            '$read_terms'(Stream, Load, Modules1, Modules)
        )
    ;   at_end_of_stream(Stream)
    ->  Modules = Modules0
    ;   '$read_terms'(Stream, Load, Modules0, Modules)
    ).

% Fails after reporting an error, so that loading goes on.
'$reporting'(Goal) :-
    catch(Goal, error(Formal, Context), ( '$loading_error'(error(Formal, Context)), fail )).

'$loading_error'(Ball) :-
    ( '$recorded'(reading(Path)) -> true ; Path = initialization ),
    '$describe_error'(Ball, Reason),
    atomic_list_concat([Path, ': ', Reason], Message),
    '$report'(error, Message).

'$run_directive'(Goal) :-
    ignore('$reporting'(( Goal -> true ; print_message(warning, format('the goal ~q failed', [Goal])) ))).

expand_term(Qualified, Expanded) :-
    strip_module(Qualified, Module, Term),
    (   nonvar(Term), '$expansion'(Module, Term, Found)
    ->  (   is_list(Found)
        ->  maplist('$translate_rule', Found, Expanded)
        ;   '$translate_rule'(Found, Expanded)
        )
    ;   '$translate_rule'(Term, Expanded)
    ).

'$expansion'(Module, Term, Expanded) :-
    ( Module \== user, Home = Module ; Home = user ),
    current_predicate(Home:term_expansion/2),
    Home:term_expansion(Term, Expanded).

% A sentence of the program's own text that term_expansion/2 may apply to.
'$load_sentence'(Module, Term) :-
    '$load_term'(Term, 1, [Module], _),
    '$initialize'(1).

'$load_term'(Term, Load, [Module|Outer], Modules) :-
    expand_term(Module:Term, Expanded),
    ( Expanded \== Term, is_list(Expanded) -> Terms = Expanded ; Terms = [Expanded] ),
    foldl('$load_expanded'(Load), Terms, [Module|Outer], Modules).

'$load_expanded'(Load, Term, [Module|Outer], Modules) :-
    (   nonvar(Term), ( Term = (:- Goal) ; Term = (?- Goal) )
    ->  (   nonvar(Goal), '$directive'(Goal, Load, Module, Outer, Modules)
        ->  true
        ;   Modules = [Module|Outer],
            (   nonvar(Goal), '$declaration'(Goal, Load, Module)
            ->  true
            ;   '$run_directive'(Module:Goal)
            )
        )
    ;   Modules = [Module|Outer],
        '$add_consulted'(Module, Term, Load)
    ).

% The directives that change the module being loaded.
'$directive'(module(Name), _, Module, Outer, [Name, Module|Outer]) :-
    '$declare'(module(Name)).
'$directive'(body(Name), _, Module, Outer, [Name, Module|Outer]) :-
    Name:current_module(Name).
'$directive'(end_module(Name), _, Name, [Module|Outer], [Module|Outer]).
'$directive'(end_body(Name), _, Name, [Module|Outer], [Module|Outer]).
'$directive'(module(Name, Exports), _, _, Outer, [Name|Outer]) :-
    '$declare'(module(Name)),
    '$declare'(inherits(Name)),
    once('$recorded'(reading(Path))),
    '$record'(declares(Path, Name)),
    '$export'(Name, Exports).
'$directive'(include(File), Load, Module, Outer, Modules) :-
    '$find_source'(File, Path),
    (   '$recorded'(reading(Path))
    ->  throw(error(permission_error(include, source_sink, File), include/1))
    ;   '$read_file'(Path, Load, [Module|Outer], Modules)
    ).

'$declaration'(initialization(Goal), Load, Module) :-
    '$record'(initialization(Load, Module:Goal)).
'$declaration'(initialization(Goal, _), Load, Module) :-
    '$record'(initialization(Load, Module:Goal)).
'$declaration'([File|Files], _, Module) :-
    consult(Module:[File|Files]).
'$declaration'(discontiguous(_), _, _).
'$declaration'(mode(_), _, _).
'$declaration'(style_check(_), _, _).
'$declaration'(public(Items), _, Module) :-
    forall('$indicator'(Items, Name, Arity), '$declare'(public(Module, Name, Arity))).
'$declaration'(multifile(Items), _, Module) :-
    forall('$indicator'(Items, Name, Arity), '$declare'(multifile(Module, Name, Arity))).
'$declaration'(meta_predicate(Items), _, Module) :-
    forall('$item'(Items, Head), '$declare'(meta(Module, Head))).
'$declaration'(metapredicate(Items), Load, Module) :-
    '$declaration'(meta_predicate(Items), Load, Module),
    forall(( '$item'(Items, Head), functor(Head, Name, Arity) ), '$export'(Module, Name/Arity)).
'$declaration'(export(Items), _, Module) :-
    '$export'(Module, Items).
'$declaration'(import(Sources), _, Module) :-
    forall('$item'(Sources, From), '$import'(Module, From, all)).
'$declaration'(import(From, Items), _, Module) :-
    '$import'(Module, From, Items).
'$declaration'(reexport(Sources), Load, Module) :-
    forall('$item'(Sources, From), '$declaration'(reexport(From, all), Load, Module)).
'$declaration'(reexport(From, Items), _, Module) :-
    '$import'(Module, From, Items),
    forall('$offered'(From, Items, Name, Arity, _), '$export'(Module, Name/Arity)).

'$export'(Module, Items) :-
    forall('$indicator'(Items, Name, Arity), '$declare'(export(Module, Name, Arity))),
    forall('$item'(Items, op(Priority, Specifier, Names)),
        (   Module:op(Priority, Specifier, Names),
            '$record'(exports(Module, op(Priority, Specifier, Names)))
        )).

'$import'(Module, From, Items) :-
    forall('$offered'(From, Items, Name, Arity, Origin), '$declare'(import(Module, From, Origin, Name, Arity))),
    forall('$recorded'(exports(From, Operator)), Module:Operator).

'$offered'(From, Items, Name, Arity, Origin) :-
    '$exports'(From, Exports),
    member(export(Name, Arity, Origin), Exports),
    (   Items == all
    ->  true
    ;   Items = except(Excepted)
    ->  \+ '$indicator'(Excepted, Name, Arity)
    ;   once('$indicator'(Items, Name, Arity))
    ).

'$indicator'(Items, Name, Arity) :-
    '$item'(Items, Item),
    (   Item = Name//Written
    ->  Arity is Written + 2
    ;   Item = Name/Arity
    ).

% An element of a list or of a comma sequence.
'$item'(Items, Item) :-
    (   var(Items)
    ->  throw(error(instantiation_error, consult/1))
    ;   ( Items = [First|Rest] ; Items = (First, Rest) )
    ->  ( '$item'(First, Item) ; '$item'(Rest, Item) )
    ;   Items \== [],
        Item = Items
    ).
