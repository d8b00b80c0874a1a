% SQLite from Prolog: hornc run sqlite.pro -lsqlite3
%@ flags: -lsqlite3
%@ skip: cross, only the host has SQLite installed
implement main
    open core
    resolve connect externally, close externally, execute externally, errorMessage externally, prepare externally,
        step externally, columnText externally, columnInteger externally, release externally

constants
    ok : integer = 0.
    row : integer = 100.

class predicates
    connect : (string8 Path, pointer Database [out]) -> integer language c as "sqlite3_open".
    close : (pointer Database) language c as "sqlite3_close".
    execute : (pointer Database, string8 Sql, pointer Callback, pointer Context, pointer Error) -> integer
        language c as "sqlite3_exec".
    errorMessage : (pointer Database) -> string8 language c as "sqlite3_errmsg".
    prepare : (pointer Database, string Sql, integer Bytes, pointer Statement [out], pointer Rest [out]) -> integer
        language c as "sqlite3_prepare16_v2".
    step : (pointer Statement) -> integer language c as "sqlite3_step".
    columnText : (pointer Statement, integer Column) -> string8 language c as "sqlite3_column_text".
    columnInteger : (pointer Statement, integer Column) -> integer64 language c as "sqlite3_column_int64".
    release : (pointer Statement) language c as "sqlite3_finalize".

class predicates
    check : (pointer Database, integer Status).
clauses
    check(Database, Status) :-
        if Status <> ok then
            exception::raise_user(string8::fromUtf8(errorMessage(Database)))
        end if.

class predicates
    rows : (pointer Statement) -> tuple{string, integer64}*.
clauses
    rows(Statement) = [Row | rows(Statement)] :-
        step(Statement) = row,
        !,
        Row = tuple(string8::fromUtf8(columnText(Statement, 0)), columnInteger(Statement, 1)).
    rows(_) = [].

clauses
    run() :-
        Status = connect(":memory:", Database),
        check(Database, Status),
        Setup = "create table moon (planet, name); insert into moon values ('Mars', 'Phobos'), ('Earth', 'Moon'), ('Mars', 'Deimos')",
        check(Database, execute(Database, string8::toUtf8(Setup), null, null, null)),
        check(Database, prepare(Database, "select planet, count(*) from moon group by planet order by planet", -1, Statement, _)),
        foreach tuple(Planet, Moons) in rows(Statement) do
            stdio::write(Planet, " has ", Moons, "\n")
        end foreach,
        release(Statement),
        close(Database).

end implement main

goal
    console::runUtf8(main::run).
