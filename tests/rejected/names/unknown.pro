class tools
predicates
    visible : ().
end class tools

implement tools
class predicates
    hidden : ().
clauses
    visible() :- hidden().
    hidden().
end implement tools

implement main
    open core

class predicates
    greeting : (sting).
    count : (int).
    a : ().
    b : ().
    c : ().
    d : ().
    e : ().
clauses
    greeting(_).

    count(_).

    a() :- write("not opened").

    b() :- tools::hidden().

    c() :- tols::visible(), tols::visible().

    d() :- stdio::write(list::lenght([1])).

    e() :- stdio::write(ann).

    run().

end implement main

goal
    console::runUtf8(main::run).
