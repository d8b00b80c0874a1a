% The goal may come first and be any procedure; a full class declaration may have the old boilerplate.
goal
    main::classInfo(Name, Version),
    foreach Part in [Name, Version] do stdio::write(Part, ";") end foreach,
    mainExe::run(main::run).

class main
    open core
predicates
    classInfo : core::classInfo.
    run : core::runnable.
end class main

implement main
clauses
    classInfo("main", "1").

    run() :- console::init(), stdio::write("run"), stdio::nl.
end implement main
