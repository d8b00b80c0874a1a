% Reads each file that is listed in `names`, as a term and as facts. Whatever is accepted
% must be written in a form that reads back the same.
implement main
    open core, stdio

domains
    colour = red; green.
    small = [1..9].
    tree = leaf; node(tree, real, tree); bag(tuple{string, integer64}*); raw(binary, char, string8).

class facts - data
    person : (string, small, colour*).
    shape : (tree).
    limit : unsigned := 0.
    flag : () determ.

class predicates
    asTerm : (string Path).
    asFacts : (string Path).
    saved : () -> string.
clauses
    asTerm(Path) :-
        try
            Tree = toTerm(tree, file::readString(Path))
        catch _ do
            fail
        end try,
        !,
        if toTerm(tree, toString(Tree)) = Tree then write("term ") else write("WRONG ") end if.
    asTerm(_) :- write("refused ").

    saved() = file::readString("saved") :- file::save("saved", data).

    asFacts(Path) :-
        retractFactDb(data),
        try
            file::consult(Path, data)
        catch _ do
            fail
        end try,
        !,
        Saved = saved(),
        file::reconsult("saved", data),
        if saved() = Saved then write("facts") else write("WRONG") end if.
    asFacts(_) :- write("refused").

    run() :-
        foreach Path in string::split(string::trim(file::readString("names")), "\n") do
            write(Path, " "),
            asTerm(Path),
            asFacts(Path),
            nl
        end foreach.

end implement main

goal
    console::runUtf8(main::run).
