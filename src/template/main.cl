class main
    open core

predicates
    run : runnable.

end class main
