% `time`, `duration` and `profileTime`, in a zone with summer time. Each `==` raises if its sides differ.
%@ env: TZ=CET-1CEST,M3.5.0,M10.5.0/3

implement main
    open core

class predicates
    raises : (exception Expected, runnable Action).
clauses
    raises(Expected, Action) :-
        try
            Action(),
            stdio::write("missing: ", Expected, "\n")
        catch Trace do
            if not(_ = exception::tryGetDescriptor(Trace, Expected)) then exception::continue_unknown(Trace) end if
        end try.

class predicates
    calendar : ().
clauses
    calendar() :-
        [2000, 2024] == list::filter([1900, 2000, 2023, 2024], time::isLeapYear),
        [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31] ==
            [ time::getDaysInMonth(2024, Month) || Month = std::fromTo(1, 12) ],
        [1, 4, 7] == [time::getDayOfWeek(1601, 1, 1), time::getDayOfWeek(1970, 1, 1), time::getDayOfWeek(2024, 3, 31)],
        raises(time_exception::invalidTime, { :- _ = time::getDaysInMonth(2024, 13) }),
        raises(time_exception::invalidTime, { :- _ = time::newDate(2023, 2, 29) }),
        raises(time_exception::invalidTime, { :- _ = time::newTime(24, 0, 0) }),
        raises(time_exception::invalidTime, { :- _ = time::new(2024, 1, 1, 0, 0, 60) }),
        stdio::write("calendar\n").

class predicates
    fields : ().
clauses
    fields() :-
        T = time::new(2024, 2, 29, 15, 4, 5.25),
        T:getDateAndTime(Year, Month, Day, Hour, Minute, Second),
        [2024, 2, 29, 15, 4, 5] == [Year, Month, Day, Hour, Minute, Second],
        true == toBoolean(T:getTimeDetailed(15, 4, 5.25)),
        "Thursday, 29 February 2024" == T:formatDate("dddd, d MMMM yyyy"),
        "Thu 29.02.24 Feb/2 day's" == T:formatDate("ddd dd.MM.yy MMM/M 'day''s'"),
        "15:04:05 3:4:5 03 PM P" == T:formatTime("HH:mm:ss h:m:s hh tt t"),
        T:setDate(1999, 7, 1),
        "1999-07-01 15:04:05" == T:toSimpleString(),
        T:setTime(0, 30, 0),
        ["1999-07-01", "12:30 AM"] == [T:formatShortDate(), T:formatTime("h:mm tt")],
        "1970-01-01 01:00:00" == time::newFromGMT(gmtTimeValue(116444736000000000)):toSimpleString(),
        stdio::write("fields\n").

class predicates
    intervals : ().
clauses
    intervals() :-
        Early = time::newDate(2024, 3, 30),
        Late = time::new(2024, 4, 1, 0, 1, 1.5),
        true == toBoolean(Early:before(Late) and Late:after(Early) and not(Early:before(Early))),
        % The clocks went forward on the day between.
        true == toBoolean(Early:getDuration(Late):getIntervalDetailed(1, 23, 1, 1.5)),
        true == toBoolean(duration::new(Late, Early):getInterval(-1, -23, -1, -1)),
        Early:addDuration(duration::new(0, 47, 0, 61.5)),
        true == toBoolean(Early:equal(Late)),
        raises(time_exception::invalidTime, { :- Early:addDuration(duration::new(-200000, 0, 0, 0)) }),
        raises(time_exception::invalidTime, { :- Early:addDuration(duration::new(4000000, 0, 0, 0)) }),
        true == toBoolean(time::now():after(Late) and time::new():after(Late)),
        stdio::write("intervals\n").

class predicates
    measuring : ().
clauses
    measuring() :-
        Start = time::getTickCountInMSec(),
        profileTime::init(),
        profileTime::start_pr("outer"),
        foreach _ = std::fromTo(1, 2) do
            profileTime::start_pr("inner"),
            programControl::sleep(5),
            profileTime::stop_pr("inner")
        end foreach,
        profileTime::stop_pr("outer"),
        profileTime::stop_pr("never entered"),
        true == toBoolean(time::getTickCountInMSec() >= Start + 9),
        Lines = string::split(outputStream_string::getString(profileTime::printAndReset), "\n"),
        ["entries  name", "1  outer", "2  inner", ""] ==
            [ string::trim(string::fromPosition(string::adjustLeft(Line, 40), 12)) || Line in Lines ],
        stdio::write("measuring\n").

clauses
    run() :-
        calendar(),
        fields(),
        intervals(),
        measuring().

end implement main

goal
    console::runUtf8(main::run).
