% Named sections: their factDB values, and their facts as values of the section's domain.
implement main
    open core, stdio

class facts - shop
    item : (string Name, real Price).
    open_ : () determ.
    till : (integer) single.
    owner : string := "Ann".

clauses
    till(0).

class predicates
    stock : (shop*).
    dump : (factDB).
clauses
    stock(Facts) :- foreach Fact in Facts do assert(Fact) end foreach.

    dump(Database) :-
        Text = outputStream_string::new(),
        Text:save(Database),
        write(string::split(string::trim(Text:getString()), "\r\n"):list::removeAll("")), nl.

    run() :-
        stock([item("tea", 2.5), open_, till(7), item("jam", 4)]),
        dump(shop),
        Tea = item("tea", 2.5),
        write(Tea, " ", toBoolean(retract(Tea)), toBoolean(retract(Tea)), " ", [ Name || item(Name, _) ]), nl,
        inputStream_string::new("owner(\"Bo\"). item(\"nut\", 1)."):consult(shop),
        write(owner, [ Name || item(Name, _) ]), nl,
        retractFactDb(shop),
        dump(shop).

end implement main

goal
    console::runUtf8(main::run).
