% What the vendor's compiler rejects, but has only one possible meaning.
#message "checking leniently"
class planned
predicates
    later : ().
end class planned

implement main
    open core, stdio

domains
    apples = integer.
    pears = integer.

predicates
    weigh : (apples).
    count : () -> pears.
clauses
    weigh(_).

    count() = 3.

    run() :- weigh(count()).

end implement main

goal
    console::runUtf8(main::run).
