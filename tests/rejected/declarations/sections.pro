interface shape
facts
    size : integer.
clauses
    size(1).
constructors
    new : ().
end interface shape

class tools
    supports shape
class predicates
    help : ().
predicates from shape
    area
constructors
    new : ().
end class tools

implement tools
clauses
    help().
end implement tools

class unfinished
predicates
    later : ().
end class unfinished

implement undeclared
end implement undeclared

class tools
end class tools

goal
    unfinished::later().
