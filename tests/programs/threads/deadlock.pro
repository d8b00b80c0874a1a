%@ status: 1
%@ stderr: deadlock
implement main

clauses
    run() :-
        Queue = monitorQueue::new(),
        Queue:enqueue("only one\n"),
        stdio::write(Queue:dequeue()),
        stdio::write(Queue:dequeue()).

end implement main

goal
    console::runUtf8(main::run).
