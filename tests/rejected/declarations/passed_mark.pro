implement main
    open programControl

class predicates
    drop : (stackMark).
clauses
    drop(Mark) :- cutBackTrack(Mark).

    run() :- drop(getBackTrack()).

end implement main
