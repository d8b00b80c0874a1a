% The standard's built-ins that can have more than one solution.

:- iso([
    repeat/0, clause/2, retract/1, current_predicate/1, current_module/1, predicate_property/2,
    current_op/3, current_char_conversion/2, current_prolog_flag/2, stream_property/2,
    atom_concat/3, sub_atom/5, bagof/3, setof/3
]).

:- meta_predicate
    clause(:, *), retract(:), current_predicate(:), predicate_property(:, *), current_op(*, *, :),
    current_char_conversion(:, *), current_prolog_flag(:, *), bagof(*, ^, *), setof(*, ^, *).

repeat.
repeat :- repeat.

clause(Head, Body) :-
    '$open_clause'(Head, Body, Cursor),
    '$solutions'(Cursor).

retract(Clause) :-
    '$open_retract'(Clause, Cursor),
    '$solutions'(Cursor).

current_predicate(Qualified) :-
    strip_module(Qualified, Context, Plain),
    (   nonvar(Plain), Plain = Module:Indicator, var(Module)
    ->  current_module(Module)
    ;   Module = Context, Indicator = Plain
    ),
    '$predicates'(Module, Indicator, Indicators),
    member(Indicator, Indicators).

current_module(Module) :-
    (   nonvar(Module), \+ atom(Module)
    ->  throw(error(type_error(atom, Module), current_module/1))
    ;   '$modules'(Modules),
        '$among'(Module, Modules)
    ).

predicate_property(Head, Property) :-
    '$properties'(Head, Property, Properties),
    '$among'(Property, Properties).

current_op(Priority, Specifier, Qualified) :-
    '$operators'(Priority, Specifier, Qualified, Operators),
    strip_module(Qualified, _, Name),
    member(op(Priority, Specifier, Name), Operators).

current_char_conversion(Qualified, To) :-
    '$conversions'(Qualified, To, Pairs),
    strip_module(Qualified, _, From),
    member(From-To, Pairs).

current_prolog_flag(Qualified, Value) :-
    strip_module(Qualified, _, Flag),
    (   var(Flag)
    ->  '$flag_names'(Flags),
        member(Flag, Flags)
    ;   true
    ),
    '$flag_value'(Qualified, Value).

stream_property(Stream, Property) :-
    '$stream_properties'(Stream, Property, Pairs),
    '$among'(Stream-Property, Pairs).

% member/2 for a list without duplicates, which leaves no choice point if there is nothing to find.
'$among'(Item, Items) :-
    (   ground(Item)
    ->  memberchk(Item, Items)
    ;   member(Item, Items)
    ).

atom_concat(First, Second, Whole) :-
    '$name'(First, FirstName),
    '$name'(Second, SecondName),
    '$name'(Whole, WholeName),
    '$atom_concat'(FirstName, SecondName, WholeName).

% A string may stand for an atom, and in SWI-Prolog a number too.
'$name'(Term, Name) :-
    (   atomic(Term), \+ atom(Term)
    ->  '$as_atom'(Term, Name)
    ;   Name = Term
    ).

'$atom_concat'(First, Second, Whole) :-
    (   var(First), var(Second), atom(Whole)
    ->  sub_atom(Whole, 0, _, _, First)
    ;   true
    ),
    '$concat_atoms'(First, Second, Whole).

sub_atom(Whole, Before, Length, After, Given) :-
    '$name'(Whole, Atom),
    '$name'(Given, Part),
    '$check_sub_atom'(Atom, [Before, Length, After], Part, Size),
    (   atom(Part)
    ->  atom_length(Part, Length)
    ;   true
    ),
    (   nonvar(Before)
    ->  true
    ;   nonvar(Length), nonvar(After)
    ->  Before is Size - Length - After
    ;   atom(Part)
    ->  '$occurrences'(Atom, Part, Positions),
        member(Before, Positions)
    ;   '$between'(0, Size, Before)
    ),
    Rest is Size - Before,
    (   nonvar(Length)
    ->  true
    ;   nonvar(After)
    ->  Length is Rest - After
    ;   '$between'(0, Rest, Length)
    ),
    After is Rest - Length,
    '$slice_atom'(Atom, Before, Length, Part).

% When the goal is known, the compiler does what these clauses do, and calls '$witness'/3 and '$bag'/3.
bagof(Template, Goal, Bag) :-
    '$check_list'(Bag, bagof),
    '$bagof'(Template, Goal, Bag).

setof(Template, Goal, Set) :-
    '$check_list'(Set, setof),
    '$bagof'(Template, Goal, Bag),
    sort(Bag, Set).

'$bagof'(Template, Quantified, Bag) :-
    '$quantifiers'(Quantified, Template, Bound, Goal),
    '$witness'(Bound, Goal, Witness),
    findall(Witness-Template, Goal, Pairs),
    '$bag'(Pairs, Witness, Bag).

'$quantifiers'(Qualified, Bound0, Bound, Goal) :-
    strip_module(Qualified, Module, Plain),
    (   nonvar(Plain), Plain = Variables^Inner
    ->  '$quantifiers'(Module:Inner, Variables+Bound0, Bound, Goal)
    ;   Bound = Bound0,
        Goal = Module:Plain
    ).

'$witness'(Bound, Goal, Witness) :-
    term_variables(Bound, Excluded),
    term_variables(Excluded+Goal, All),
    append(Excluded, Witness, All).

'$bag'(Pairs, Witness, Bag) :-
    keysort(Pairs, Sorted),
    '$groups'(Sorted, Groups),
    member(Witness-Bag, Groups).

'$groups'([], []).
'$groups'([Witness-Item|Pairs], [Witness-[Item|Items]|Groups]) :-
    (   ground(Witness)
    ->  '$same_key'(Pairs, Witness, Items, Rest)
    ;   '$variant_keys'(Pairs, Witness, Items, Rest)
    ),
    '$groups'(Rest, Groups).

'$variant_keys'([], _, [], []).
'$variant_keys'([Key-Item|Pairs], Witness, Items, Rest) :-
    (   Key =@= Witness
    ->  Key = Witness,
        Items = [Item|More],
        '$variant_keys'(Pairs, Witness, More, Rest)
    ;   Rest = [Key-Item|More],
        '$variant_keys'(Pairs, Witness, Items, More)
    ).
