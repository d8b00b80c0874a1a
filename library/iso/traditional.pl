% What older programs have from Edinburgh Prolog, and GNU Prolog's own names.

:- extension([
    see/1, seeing/1, seen/0, tell/1, telling/1, told/0, get0/1, get/1, skip/1, put/1, display/1, ttyflush/0,
    writef/1, writef/2, recorda/2, recorda/3, recordz/2, recordz/3, recorded/2, recorded/3, erase/1, flag/3, abort/0,
    g_assign/2, g_assignb/2, g_read/2, g_inc/1, g_dec/1, for/3, number_atom/2, list/1, suffix/2, sublist/2,
    write_to_atom/2, writeq_to_atom/2, format_to_atom/3, read_from_atom/2, argument_counter/1, argument_value/2,
    cpu_time/1, user_time/1, real_time/1, randomize/0
]).

:- dynamic('$recorded_term'/3).

see(Source) :- '$stream_for'(Source, read, user_input, Stream), set_input(Stream).
tell(Sink) :- '$stream_for'(Sink, write, user_output, Stream), set_output(Stream).
seeing(Source) :- current_input(Stream), ( stream_property(Stream, alias(user_input)) -> Source = user ; Source = Stream ).
telling(Sink) :- current_output(Stream), ( stream_property(Stream, alias(user_output)) -> Sink = user ; Sink = Stream ).
seen :- current_input(Stream), close(Stream).
told :- current_output(Stream), close(Stream).

% A file that is open already goes on where it was.
'$stream_for'(Given, Mode, Standard, Stream) :-
    '$name'(Given, Name),
    (   Name == user
    ->  Stream = Standard
    ;   \+ atom(Name)
    ->  Stream = Name
    ;   (   stream_property(Open, alias(Name))
        ;   stream_property(Open, file_name(Name)), stream_property(Open, mode(Mode))
        )
    ->  Stream = Open
    ;   open(Name, Mode, Stream)
    ).

get0(Code) :- get_code(Code).
get(Code) :- get_code(Next), ( Next >= 0, Next =< 32 -> get(Code) ; Code = Next ).
skip(Last) :- get_code(Next), ( ( Next =:= Last ; Next =:= -1 ) -> true ; skip(Last) ).
put(Item) :- ( atom(Item) -> put_char(Item) ; Code is Item, put_code(Code) ).
display(Term) :- write_term(Term, [ignore_ops(true)]).
ttyflush :- flush_output(user_output).

writef(Template) :- writef(Template, []).
writef(Template, Arguments) :- string_chars(Template, Chars), '$writef'(Chars, Arguments).

'$writef'([], _).
'$writef'([Char|Chars], Arguments) :-
    (   Char == '%', Chars = [Letter|Rest], Arguments = [Argument|More], memberchk(Letter-Style, [w-'~w', d-'~w', p-'~p', s-'~s'])
    ->  user:format(Style, [Argument]),
        '$writef'(Rest, More)
    ;   Char == (\), Chars = [Letter|Rest], memberchk(Letter, [n, l])
    ->  nl,
        '$writef'(Rest, Arguments)
    ;   put_char(Char),
        '$writef'(Chars, Arguments)
    ).

recorda(Key, Term) :- recorda(Key, Term, _).
recordz(Key, Term) :- recordz(Key, Term, _).
recorded(Key, Term) :- recorded(Key, Term, _).
recorda(Key, Term, '$record'(Number)) :- '$new_record'(Key, Term, Number, Fact), asserta(Fact).
recordz(Key, Term, '$record'(Number)) :- '$new_record'(Key, Term, Number, Fact), assertz(Fact).
recorded(Key, Term, '$record'(Number)) :- '$recorded_term'(Key, Number, Term).

erase(Reference) :-
    (   Reference = '$record'(Number), integer(Number)
    ->  retractall('$recorded_term'(_, Number, _))
    ;   '$not_a'(db_reference, Reference, erase/1)
    ).

% Only the name and arity of a key count.
'$new_record'(Key, Term, Number, '$recorded_term'(General, Number, Term)) :-
    functor(Key, Name, Arity),
    functor(General, Name, Arity),
    g_inc('$records'),
    g_read('$records', Number).

flag(Key, Old, New) :-
    functor(Key, Name, _),
    atomic_list_concat(['$flag ', Name], Global),
    g_read(Global, Old),
    ( atom(New) -> Value = New ; Value is New ),
    g_assign(Global, Value).

abort :- throw('$aborted').

g_assign(Key, Value) :- nb_setval(Key, Value).
g_assignb(Key, Value) :- copy_term(Value, Copy), b_setval(Key, Copy).
g_read(Key, Value) :- ( nb_current(Key, Found) -> Value = Found ; Value = 0 ).
g_inc(Key) :- g_read(Key, Old), New is Old + 1, g_assign(Key, New).
g_dec(Key) :- g_read(Key, Old), New is Old - 1, g_assign(Key, New).

for(Value, Low, High) :- between(Low, High, Value).
number_atom(Number, Atom) :- atom_number(Atom, Number).
list(Term) :- is_list(Term).
suffix(Back, Whole) :- append(_, Back, Whole).

sublist(Whole, Whole).
sublist(Part, [First|Rest]) :- '$proper_sublist'(Rest, First, Part).

'$proper_sublist'(Rest, _, Rest).
'$proper_sublist'([Next|Rest], _, Part) :- '$proper_sublist'(Rest, Next, Part).
'$proper_sublist'([Next|Rest], First, [First|Part]) :- '$proper_sublist'(Rest, Next, Part).

write_to_atom(Atom, Term) :- format_to_atom(Atom, '~w', [Term]).
writeq_to_atom(Atom, Term) :- format_to_atom(Atom, '~q', [Term]).
format_to_atom(Atom, Template, Arguments) :- user:format(atom(Atom), Template, Arguments).

read_from_atom(Atom, Term) :-
    split_string(Atom, '', ' \t\r\n', [Text]),
    ( string_concat(Front, '.', Text) -> true ; Front = Text ),
    user:term_to_atom(Term, Front).

argument_counter(Count) :- '$flag_value'(argv, Arguments), length(Arguments, Count).
argument_value(Index, Argument) :- '$flag_value'(argv, Arguments), nth0(Index, Arguments, Argument).
cpu_time(Milliseconds) :- Milliseconds is truncate(cputime * 1000).
user_time(Milliseconds) :- cpu_time(Milliseconds).
real_time(Milliseconds) :- statistics(walltime, [Milliseconds, _]).

% Each run has a seed of its own anyway.
randomize.
