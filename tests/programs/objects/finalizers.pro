% Finalizers run for unreachable objects while the program runs, and for all the rest at its end.
%@ no-stress: it waits for collections by allocating
interface resource
end interface resource

class resource : resource
constructors
    new : (string Name).
properties
    released : integer (o).
end class resource

implement resource
class facts
    released : integer := 0.
facts
    name : string.
clauses
    new(Name) :- name := Name.

    finalize() :-
        released := released + 1,
        if name <> "" then stdio::write("releasing ", name, "\n") end if.
end implement resource

class connection : resource
end class connection

implement connection inherits resource
clauses
    new() :- resource::new("socket").

    finalize() :- stdio::write("closing the connection\n").
end implement connection

implement main
    open core, stdio

class facts
    kept : resource := erroneous.

clauses
    run() :-
        kept := connection::new(),
        foreach _ = std::fromTo(1, 500000) do _ = resource::new("") end foreach,
        write(toBoolean(resource::released > 0), " ", toBoolean(kept <> resource::new(""))), nl.

end implement main

goal
    console::runUtf8(main::run).
