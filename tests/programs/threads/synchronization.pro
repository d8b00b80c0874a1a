implement main
    open core, stdio

class facts
    counter : integer := 0.
    seen : (integer Thread, integer Number).

class predicates
    inThreads : (integer Count, predicate{integer} Work).
    lifeCycle : ().
    locks : ().
    events : ().
    sharedFacts : ().
    queues : ().
    spin : (integer Turns) -> integer.
    stopsABusyLoop : ().

clauses
    inThreads(Count, Work) :-
        Threads = [ thread::start({ :- Work(Number) }) || Number = std::fromTo(1, Count) ],
        foreach Thread in Threads do
            Thread:wait()
        end foreach.

    lifeCycle() :-
        Thread = thread::createSuspended({ :- write("running\n") }),
        write(Thread:wait(10), " ", toBoolean(Thread:isActive()), " ", Thread:getExitCode(), "\n"),
        First = Thread:resume(),
        Thread:wait(),
        write(First, " ", Thread:resume(), " ", toBoolean(Thread:isActive()), " ", Thread:getExitCode(), "\n"),
        Thread:close().

    locks() :-
        Mutex = mutex::create(true),
        inThreads(1, { (_) :- write("held elsewhere: ", Mutex:wait(1), "\n") }),
        Mutex:release(),
        try
            Mutex:release()
        catch Trace do
            write("not owner: ", toBoolean(_ = exception::tryGetDescriptor(Trace, thread_exception::notOwner)), "\n")
        end try,
        inThreads(4,
            { (_) :-
                foreach _ = std::fromTo(1, 2000) do
                    Mutex:wait(),
                    counter := counter + 1,
                    Mutex:release()
                end foreach
            }),
        Section = criticalSection::new(),
        inThreads(4,
            { (_) :-
                foreach _ = std::fromTo(1, 2000) do
                    Section:synchronize({ :- counter := Section:synchronize({ = counter + 1 }) })
                end foreach
            }),
        write(counter, "\n"),
        Section:enter(),
        inThreads(1, { (_) :- write("entered: ", toBoolean(Section:tryEnter()), "\n") }),
        Section:leave().

    events() :-
        Ping = event::create(false, false),
        Pong = event::create(false, true),
        inThreads(2,
            { (Number) :-
                foreach _ = std::fromTo(1, 3) do
                    if Number = 1 then
                        Pong:wait(),
                        write("ping "),
                        Ping:setSignaled(true)
                    else
                        Ping:wait(),
                        write("pong "),
                        Pong:setSignaled(true)
                    end if
                end foreach
            }),
        nl,
        Mutex = mutex::create(false),
        Gate = event::create(true, false),
        Waiter =
            thread::start(
                { :-
                    _ = syncObject::waitAll([convert(syncObject, Mutex), convert(syncObject, Gate)]),
                    write("has both\n"),
                    Mutex:release()
                }),
        write("waiting: ", Waiter:wait(10), "\n"),
        Mutex:wait(),
        Gate:setSignaled(true),
        write("the mutex was free\n"),
        Mutex:release(),
        Waiter:wait(),
        write("still open: ", toBoolean(Gate:tryWait(0)), "\n").

    sharedFacts() :-
        inThreads(4,
            { (Thread) :-
                foreach Number = std::fromTo(1, 1000) do
                    assertz(seen(Thread, Number)),
                    if Number mod 2 = 0 then
                        retractAll(seen(Thread, Number - 1))
                    end if
                end foreach
            }),
        write(list::length([ Number || seen(_, Number) ]), " ", list::length([ Number || seen(3, Number) ]), "\n").

    queues() :-
        Queue = monitorQueue::new(),
        Queue:enqueue("b"),
        Queue:enqueueAtFront("a"),
        write(Queue:dequeue(), Queue:dequeue(), "\n").

    % Allocates nothing, so only its polls let the other thread collect.
    spin(Turns) = if counter < 0 then Turns else spin(1 - Turns) end if.

    stopsABusyLoop() :-
        Busy = thread::start({ :- counter := spin(0) }),
        Lengths = [ list::length([ N || N = std::fromTo(1, 50000) ]) || _ = std::fromTo(1, 20) ],
        counter := -1,
        Busy:wait(),
        write(list::removeDuplicates(Lengths), "\n").

clauses
    run() :-
        lifeCycle(),
        locks(),
        events(),
        sharedFacts(),
        queues(),
        stopsABusyLoop(),
        _ = thread::start({ :- event::create(true, false):wait() }),
        write("the end of the goal ends the program\n").

end implement main

goal
    console::runUtf8(main::run).
