% Work whose amount comes from the command line, as in `[facts(1000)]`. Each kind prints one number.
%@ args: [facts(50),heap(50),depth(50),threads(2,3)]

implement main
    open core

domains
    workload = facts(integer Count); heap(integer Nodes); depth(integer Calls); threads(integer Count, integer Rounds).
    tree = leaf; node(tree, integer, tree).

class facts
    person : (integer Id, string Name, integer Age).
    total : integer64 := 0.

class predicates
    % Asserts the facts, looks up each by its number and by its name, and retracts them one by one.
    useFacts : (integer Count).
clauses
    useFacts(Count) :-
        foreach Id = std::fromTo(1, Count) do
            assert(person(Id, toString(Id), Id mod 100))
        end foreach,
        foreach Id = std::fromTo(1, Count), person(Id, Name, _), person(_, Name, Age) do
            total := total + Age
        end foreach,
        foreach Id = std::downTo(Count, 1), retract(person(Id, _, _)) do
            total := total + 1
        end foreach.

class predicates
    make : (integer Nodes) -> tree.
    copy : (tree) -> tree.
    size : (tree) -> integer.
clauses
    make(0) = leaf :-
        !.
    make(Nodes) = node(make(Nodes div 2), Nodes, make((Nodes - 1) div 2)).

    copy(leaf) = leaf.
    copy(node(Left, Label, Right)) = node(copy(Right), Label, copy(Left)).

    size(leaf) = 0.
    size(node(Left, _, Right)) = size(Left) + 1 + size(Right).

class predicates
    % Every level keeps a new cell until the levels below it have returned.
    descend : (integer Calls) -> integer*.
clauses
    descend(0) = [] :-
        !.
    descend(Calls) = if list::length(Below) > 1 then Here else list::append(Here, Below) end if :-
        Here = [Calls | list::take(Calls mod 2, [Calls])],
        Below = descend(Calls - 1).

class predicates
    churn : (integer Rounds, integer Sum) -> integer.
clauses
    churn(0, Sum) = Sum :-
        !.
    churn(Rounds, Sum) = churn(Rounds - 1, Sum + size(copy(make(1000 + Rounds mod 7)))).

class predicates
    perform : (workload).
clauses
    perform(facts(Count)) :-
        useFacts(Count).
    perform(heap(Nodes)) :-
        total := size(list::fold([ Round || Round = std::fromTo(1, 8) ], { (_, Tree) = copy(Tree) }, make(Nodes))).
    perform(depth(Calls)) :-
        total := list::length(descend(Calls)).
    perform(threads(Count, Rounds)) :-
        Sums = [ varM::new(0) || _ = std::fromTo(1, Count) ],
        Threads = [ thread::start({ :- Sum:value := churn(Rounds, 0) }) || Sum in Sums ],
        foreach Thread in Threads do
            Thread:wait()
        end foreach,
        total := list::sum([ Done:value || Done in Sums ]).

clauses
    run() :-
        foreach Workload in hasDomain(workload*, toTerm(mainExe::getCommandLine())) do
            perform(Workload),
            stdio::write(total, "\n")
        end foreach.

end implement main

goal
    console::runUtf8(main::run).
