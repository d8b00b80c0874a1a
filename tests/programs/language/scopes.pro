% Which declaration a name means: local, opened, qualified, global, and in namespaces.
namespace shapes\flat

class circle
domains
    size = integer.
constants
    sides = 0.
predicates
    name : () -> string.
end class circle

implement circle
clauses
    name() = string::concat("flat circle, ", square::name()).
end implement circle

class square
predicates
    name : () -> string.
end class square

implement square
clauses
    name() = "square".
end implement square

namespace shapes\solid

class circle
predicates
    name : () -> string.
end class circle

implement circle
clauses
    name() = "sphere".
end implement circle

interface body
constants
    dimensions = 3.
end interface body

namespace \

class left
predicates
    common : () -> string.
    onlyLeft : () -> string.
    hidden : () -> string.
end class left

implement left
clauses
    common() = "left".
    onlyLeft() = "only left".
    hidden() = "left's".
end implement left

class right
predicates
    common : () -> string.
end class right

implement right
clauses
    common() = "right".
end implement right

% A class of the program's own hides the library's of that name.
class list
predicates
    length : () -> string.
end class list

implement list
clauses
    length() = "own list".
end implement list

implement main
    open core, stdio, left, right, shapes\flat\, shapes\

domains
    compareResult = better; worse.

class predicates
    hidden : () -> string.
    verdict : (::compareResult, shapes\solid\body*) -> compareResult.
clauses
    hidden() = "main's".

    verdict(Order, _) = if Order = ::less then worse else better end if.

    run() :-
        write([left::common(), right::common(), onlyLeft(), hidden(), left::hidden(), list::length()]), nl,
        write([circle::name(), solid\circle::name(), \shapes\solid\circle::name()], circle::sides, solid\body::dimensions), nl,
        write(verdict(compare(1, 2), []), " ", hasDomain(circle::size, 4), " ", string::concatWithDelimiter(["a", "b"], "-")), nl.

end implement main

goal
    console::runUtf8(main::run).
