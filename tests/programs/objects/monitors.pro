% Monitor classes and interfaces: entries exclude each other, nest, and wait for their guards.
monitor class account
properties
    balance : integer (o).
predicates
    deposit : ().
    depositTwice : ().
    tryWithdraw : (integer) determ.
    crash : ().
end class account

implement account
class facts
    balance : integer := 0.
clauses
    deposit() :- Old = balance, _ = toString(Old), balance := Old + 1.

    depositTwice() :- deposit(), deposit().

    tryWithdraw(Amount) :- Amount <= balance, balance := balance - Amount.

    crash() :- errorExit(1).
end implement account

monitor interface mailbox{@Letter}
predicates
    post : (@Letter).
    take : () -> @Letter.
end interface mailbox

class mailbox{@Letter} : mailbox{@Letter}
end class mailbox

implement mailbox{@Letter}
facts
    letter : (@Letter) determ.
predicates
    isEmpty : () determ.
clauses
    isEmpty() :- not(letter(_)).

    post guard isEmpty.
    post(Letter) :- assert(letter(Letter)).

    take guard { :- letter(_) }.
    take() = Letter :- retract(letter(Letter)) orelse exception::raise_error("the guard let it in").
end implement mailbox

implement main
    open core, stdio

clauses
    run() :-
        try account::crash() catch _ do write("left by raising, ") end try,
        write(toBoolean(account::tryWithdraw(1))), nl,
        Workers = [ thread::start({ :- foreach _ = std::fromTo(1, 500) do account::depositTwice() end foreach }) || _ in [1, 2, 3, 4] ],
        foreach Worker in Workers do Worker:wait() end foreach,
        write(account::balance), nl,
        Box = mailbox::new(),
        Sender = thread::start({ :- foreach Word in ["one", "at", "a", "time"] do Box:post(Word) end foreach }),
        write([ Box:take() || _ in [1, 2, 3, 4] ]), nl,
        Sender:wait().

end implement main

goal
    console::runUtf8(main::run).
