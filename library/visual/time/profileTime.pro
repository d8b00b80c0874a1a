% Measures the elapsed time of named parts of a program.
monitor class profileTime

predicates
    % Forgets all measurements.
    init : ().
    % Enters the part called Name. When it is entered again before it is left, only the outermost time counts.
    start_pr : (string Name).
    % Leaves the part called Name, if it was entered.
    stop_pr : (string Name).
    % Writes a line for each part, the slowest first: its seconds, how often it was entered and its name.
    % Then forgets all measurements.
    printAndReset : (outputStream Stream).

end class profileTime

implement profileTime
    open core

domains
    part = part(unsigned64 Nanoseconds, unsigned64 Entries, integer Depth, unsigned64 EnteredAt).

class facts
    parts : redBlackTree::tree{string, part} := redBlackTree::emptyUnique().

clauses
    init() :- parts := redBlackTree::emptyUnique().

    start_pr(Name) :-
        part(Total, Entries, Depth, EnteredAt) = redBlackTree::tryLookUp(parts, Name) otherwise part(0, 0, 0, 0),
        Start = if Depth = 0 then clock_api::steadyNanoseconds() else EnteredAt end if,
        parts := redBlackTree::insert(parts, Name, part(Total, Entries + 1, Depth + 1, Start)).

    stop_pr(Name) :-
        if part(Total, Entries, Depth, EnteredAt) = redBlackTree::tryLookUp(parts, Name), Depth > 0 then
            NewTotal = if Depth = 1 then Total + (clock_api::steadyNanoseconds() - EnteredAt) else Total end if,
            parts := redBlackTree::insert(parts, Name, part(NewTotal, Entries, Depth - 1, EnteredAt))
        end if.

    printAndReset(Stream) :-
        Rows = [ tuple(Part, Key) || tuple(Key, Part) = redBlackTree::getAll_nd(parts) ],
        Stream:writef("%12 %10  %\n", "seconds", "entries", "name"),
        foreach tuple(part(Total, Entries, _, _), Name) in list::sort(Rows, descending) do
            Stream:writef("%12.6f %10  %\n", Total / 1e9, Entries, Name)
        end foreach,
        init().

end implement profileTime
