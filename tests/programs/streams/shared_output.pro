% Each write is whole, whatever other threads write and collect meanwhile.
implement main
    open core

clauses
    run() :-
        Stream = outputStream_file::createUtf8("lines"),
        Work =
            { :-
                foreach N = std::fromTo(1, 500) do
                    Stream:write(toTerm(integer_list, toString([N, N])), "\n")
                end foreach
            },
        Threads = [ thread::start(Work) || _ = std::fromTo(1, 4) ],
        foreach Thread in Threads do
            Thread:wait()
        end foreach,
        Stream:close(),
        In = inputStream_file::openFile("lines"),
        Numbers = [ N || In:repeatToEndOfStream(), [N, N] = toTerm(integer_list, In:readLine()) ],
        stdio::write(list::length(Numbers), " ", list::sum(Numbers), "\n").

end implement main

goal
    console::runUtf8(main::run).
