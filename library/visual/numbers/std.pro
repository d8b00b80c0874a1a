% Generators for loops, as in `foreach I = std::fromTo(1, 10) do step(I) end foreach`. None overflows at the end of its range.
class std
    open core

predicates
    % Succeeds again on every backtrack.
    repeat : () multi.
    % Counts up from From to To, both included; fails at once if From is greater.
    fromTo : (integer From, integer To) -> integer nondeterm.
    fromTo : (unsigned From, unsigned To) -> unsigned nondeterm.
    fromTo : (integer64 From, integer64 To) -> integer64 nondeterm.
    fromTo : (unsigned64 From, unsigned64 To) -> unsigned64 nondeterm.
    fromTo : (integerNative From, integerNative To) -> integerNative nondeterm.
    fromTo : (unsignedNative From, unsignedNative To) -> unsignedNative nondeterm.
    % Counts down from From to To, both included; fails at once if From is less.
    downTo : (integer From, integer To) -> integer nondeterm.
    downTo : (unsigned From, unsigned To) -> unsigned nondeterm.
    downTo : (integer64 From, integer64 To) -> integer64 nondeterm.
    downTo : (unsigned64 From, unsigned64 To) -> unsigned64 nondeterm.
    downTo : (integerNative From, integerNative To) -> integerNative nondeterm.
    downTo : (unsignedNative From, unsignedNative To) -> unsignedNative nondeterm.
    % Counts from From to To, both included, up or down as needed.
    between : (integer From, integer To) -> integer multi.
    between : (unsigned From, unsigned To) -> unsigned multi.
    % Counts up from From by Step, without passing To.
    fromToInStep : (integer From, integer To, positive Step) -> integer nondeterm.
    % Counts down from From by Step, without passing To.
    downToInStep : (integer From, integer To, positive Step) -> integer nondeterm.
    % Counts from From towards To by Step, without passing it.
    betweenInStep : (integer From, integer To, positive Step) -> integer multi.
    % Counts up without end; past the greatest integer it raises an overflow.
    countFrom : (integer From) -> integer multi.
    countFromInStep : (integer From, positive Step) -> integer multi.
    % Counts down without end; past the least integer it raises an overflow.
    countDownFrom : (integer From) -> integer multi.
    % Counts from 0 to `Count - 1`.
    cIterate : (integer Count) -> integer nondeterm.
    cIterate : (unsigned Count) -> unsigned nondeterm.
    cIterate : (integer Count) -> unsigned nondeterm.
    cIterate : (unsigned Count) -> integer nondeterm.
    % The same as `cIterate`.
    iterate : (integer Count) -> integer nondeterm.
    iterate : (unsigned Count) -> unsigned nondeterm.
    % A function that calls Compute when first asked, and remembers the result.
    lazy : (function{A} Compute) -> function{A}.

end class std

implement std
    open core

clauses
    repeat().
    repeat() :- repeat().

% A generator yields in one place and ends in a call to itself, so that it inlines into a plain loop.
clauses % integer
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).
clauses % unsigned
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).
clauses % integer64
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).
clauses % unsigned64
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).
clauses % integerNative
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).
clauses % unsignedNative
    fromTo(From, To) = Next :- From <= To, (Next = From or From < To, Next = fromTo(From + 1, To)).

clauses % integer
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).
clauses % unsigned
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).
clauses % integer64
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).
clauses % unsigned64
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).
clauses % integerNative
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).
clauses % unsignedNative
    downTo(From, To) = Next :- From >= To, (Next = From or From > To, Next = downTo(From - 1, To)).

clauses % integer
    between(From, _) = From.
    between(From, To) = between(if From < To then From + 1 else From - 1 end if, To) :- From <> To.
clauses % unsigned
    between(From, _) = From.
    between(From, To) = between(if From < To then From + 1 else From - 1 end if, To) :- From <> To.

clauses
    fromToInStep(From, To, Step) = betweenInStep(From, To, Step) :- From <= To.

    downToInStep(From, To, Step) = betweenInStep(From, To, Step) :- From >= To.

    betweenInStep(From, _, _) = From.
    betweenInStep(From, To, Step) = betweenInStep(if From < To then From + Step else From - Step end if, To, Step) :-
        Distance = convert(integer64, To) - convert(integer64, From),
        (Distance >= Step orelse -Distance >= Step).

    countFrom(From) = countFromInStep(From, 1).

    countFromInStep(From, _) = From.
    countFromInStep(From, Step) = countFromInStep(From + Step, Step).

    countDownFrom(From) = From.
    countDownFrom(From) = countDownFrom(From - 1).

clauses % integer to integer
    cIterate(Count) = iterate(Count).
clauses % unsigned to unsigned
    cIterate(Count) = iterate(Count).
clauses % integer to unsigned
    cIterate(Count) = convert(unsigned, iterate(Count)).
clauses % unsigned to integer
    cIterate(Count) = convert(integer, iterate(Count)).

clauses % integer
    iterate(Count) = fromTo(0, Count - 1) :- Count > 0.
clauses % unsigned
    iterate(Count) = fromTo(0, Count - 1) :- Count > 0.

clauses
    lazy(Compute) = { () = Cell:value } :- Cell = varM_lazy::new(Compute).

end implement std
