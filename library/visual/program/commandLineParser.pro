% Reads the options on a command line, and words the help for them.
interface commandLineParser
    open core

properties
    % Whether a command line without any argument is right. If not, which is the default, it gets the usage.
    acceptEmpty : boolean.
    % What the program does, for the top of the usage.
    description : string.
    % What options start with: '-' by default. After the argument `--`, nothing is an option.
    optionChar : char.
    % Called with each argument that belongs to no option.
    onRegular : predicate{string}.
    % The arguments that belonged to no option in the latest `parse`.
    arguments : string* (o).
    % The description, and a line for each option.
    usage : string (o).

predicates
    % Makes Option, such as "-verbose", call Action.
    addOption_0 : (string Option, string Help, predicate Action).
    % Makes Option call Action with the argument after it, which the usage calls Formal.
    addOption_1 : (string Option, string Help, string Formal, predicate{string} Action).
    % The same with two arguments.
    addOption_2 : (string Option, string Help, string Formal1, string Formal2, predicate{string, string} Action).
    % Makes `parse` return the usage when it meets Option.
    addOption_help : (string Option).
    % Runs the actions for the program's arguments from left to right, and returns `none`.
    % If help is wanted or an option is wrong, it runs no action and returns the text to show.
    parse : () -> optional{string}.
    % The same for CommandLine, in which double quotes keep an argument with spaces together.
    parse : (string CommandLine) -> optional{string}.

end interface commandLineParser

% Makes parsers for command lines.
class commandLineParser : commandLineParser

constructors
    % A parser without options.
    new : ().

end class commandLineParser

implement commandLineParser
    open core

domains
    handler = help; takes0(predicate); takes1(predicate{string}); takes2(predicate{string, string}).

facts
    acceptEmpty : boolean := false.
    description : string := "".
    optionChar : char := '-'.
    onRegular : predicate{string} := { (_) :- succeed }.
    % Latest first.
    regulars : string* := [].
    option : (string Option, string Synopsis, string Help, handler Handler).

clauses
    new().

    arguments() = list::reverse(regulars).

    addOption_0(Option, Help, Action) :-
        assert(option(Option, Option, Help, takes0(Action))).

    addOption_1(Option, Help, Formal, Action) :-
        assert(option(Option, string::format("% <%>", Option, Formal), Help, takes1(Action))).

    addOption_2(Option, Help, Formal1, Formal2, Action) :-
        assert(option(Option, string::format("% <%> <%>", Option, Formal1, Formal2), Help, takes2(Action))).

    addOption_help(Option) :-
        assert(option(Option, Option, "Show this help", help)).

    usage() = string::concatList([Heading, "Usage: ", Program, " [options] [arguments]\n" | Lines]) :-
        Heading = if description = "" then "" else string::concat(description, "\n\n") end if,
        Program = filename::getName(mainExe::getFilename()),
        Width = list::maximum([0 | [ string::length(Longest) || option(_, Longest, _, _) ]]),
        Lines =
            [ string::format("  %  %\n", string::adjustLeft(Synopsis, Width), Help) || option(_, Synopsis, Help, _) ].

predicates
    parseAll : (string* Arguments) -> optional{string}.
    % Actions are those found so far, latest first.
    plan : (string* Arguments, runnable* Actions) -> optional{string}.
    tryBind : (handler Handler, string* Arguments, string* Rest [out]) -> runnable determ.
    regular : (string Argument) -> runnable.
    complaint : (string Problem, string Option) -> optional{string}.

clauses
    parse() = parseAll(mainExe::getArguments()).

    parse(CommandLine) = parseAll(split(string::toCharList(CommandLine))).

    parseAll(Arguments) = if Arguments = [], acceptEmpty = false then some(usage) else plan(Arguments, []) end if :-
        regulars := [].

    plan([], Actions) = none :-
        !,
        foreach Action in list::reverse(Actions) do
            Action()
        end foreach.
    plan([Option | Arguments], Actions) = Result :-
        option(Option, Synopsis, _, Handler),
        !,
        if Handler = help then
            Result = some(usage)
        elseif Action = tryBind(Handler, Arguments, Rest) then
            Result = plan(Rest, [Action | Actions])
        else
            Result = complaint("An argument is missing", Synopsis)
        end if.
    plan(["--" | Arguments], Actions) = plan([], list::append(list::reverse(list::map(Arguments, regular)), Actions)) :-
        !.
    plan([Argument | Arguments], Actions) =
        if string::frontChar(Argument) = optionChar, string::length(Argument) > 1 then
            complaint("Unknown option", Argument)
        else
            plan(Arguments, [regular(Argument) | Actions])
        end if.

    tryBind(takes0(Action), Rest, Rest) = Action.
    tryBind(takes1(Action), [First | Rest], Rest) = { () :- Action(First) }.
    tryBind(takes2(Action), [First, Second | Rest], Rest) = { () :- Action(First, Second) }.

    regular(Argument) =
        { () :-
            regulars := [Argument | regulars],
            onRegular(Argument)
        }.

    complaint(Problem, Option) = some(string::format("%: %\n\n%", Problem, Option, usage)).

class predicates
    split : (char* CommandLine) -> string*.
    % The characters up to the first space outside quotes. `\"` is a quote that belongs to them.
    word : (char* Text, boolean IsQuoted, char* Rest [out]) -> char*.

clauses
    split([]) = [].
    split([First | Text]) = Words :-
        if string::isWhiteSpace(First) then
            Words = split(Text)
        else
            Word = word([First | Text], false, Rest),
            Words = [string::createFromCharList(Word) | split(Rest)]
        end if.

    word(['\\', '"' | Text], IsQuoted, Rest) = ['"' | word(Text, IsQuoted, Rest)] :-
        !.
    word(['"' | Text], IsQuoted, Rest) = word(Text, boolean::logicalNot(IsQuoted), Rest) :-
        !.
    word([Char | Text], IsQuoted, Rest) = [Char | word(Text, IsQuoted, Rest)] :-
        (IsQuoted = true orelse not(string::isWhiteSpace(Char))),
        !.
    word(Rest, _, Rest) = [].

end implement commandLineParser
