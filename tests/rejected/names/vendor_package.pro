implement main
    open core, vpiDomains

clauses
    run() :-
        Window = taskWindow::new(),
        Window:setText(caption),
        vpi::errorMsg(rct(1, 2, 3, 4)).

end implement main

goal
    console::runUtf8(main::run).
