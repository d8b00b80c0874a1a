% What depends on the target follows the target, never the host.
implement main
    open core

domains
    node = node(pointer Next, unsignedNative Size).

#if platform_bits = 32 #then
constants
    width = "narrow".
#else
constants
    width = "wide".
#endif

class predicates
    show : (string What, integer Bytes).
clauses
    show(What, Bytes) :-
        stdio::write(What, " has ", 8 * Bytes, " bits\n").

clauses
    run() :-
        stdio::write(platform_name, ", ", platform_bits, "\n"),
        show("a pointer", sizeOfDomain(pointer)),
        show("a handle", sizeOfDomain(handle)),
        show("a native integer", sizeOfDomain(integerNative)),
        show("a node", sizeOfDomain(node)),
        stdio::write(lowerBound(integerNative), " ", upperBound(unsignedNative), "\n"),
        stdio::write(width, "\n").

end implement main

goal
    console::runUtf8(main::run).
