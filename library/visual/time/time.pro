% An instant, shown in the local time zone and the Gregorian calendar. Months and days count from 1.
%
% A date or a time that does not exist raises `time_exception::invalidTime`.
% A local time that a change of the clocks skips is moved forward; one that occurs twice means its first occurrence.
interface time supports gmtTime

predicates
    % The date.
    getDate : (integer Year [out], integer Month [out], integer Day [out]).
    % The time of day; the detailed form keeps fractions of a second.
    getTime : (integer Hour [out], integer Minute [out], integer Second [out]).
    getTimeDetailed : (integer Hour [out], integer Minute [out], real Second [out]).
    % The date and the time of day.
    getDateAndTime : (integer Year [out], integer Month [out], integer Day [out],
        integer Hour [out], integer Minute [out], integer Second [out]).
    % Changes the date and keeps the time of day.
    setDate : (integer Year, integer Month, integer Day) [programPoint].
    % Changes the time of day and keeps the date.
    setTime : (integer Hour, integer Minute, real Second) [programPoint].
    % The date after Picture: `d`, `dd`, `ddd` and `dddd` for the day and the weekday, `M` to `MMMM` for the month,
    % `y`, `yy` and `yyyy` for the year. Names are English, and text in single quotes is copied.
    formatDate : (string Picture) -> string.
    % The time after Picture: `H`, `HH`, `h`, `hh`, `m`, `mm`, `s`, `ss`, and `t` or `tt` for AM and PM.
    formatTime : (string Picture) -> string.
    % The date as `2024-02-29`.
    formatShortDate : () -> string.
    % The date and the time as `2024-02-29 23:59:59`.
    toSimpleString : () -> string.

end interface time

% Makes times, and answers questions about the calendar.
class time : time
    open core

constructors
    % The present.
    now : ().
    % The present, or the given local date and time.
    new : ().
    new : (integer Year, integer Month, integer Day, integer Hour, integer Minute, real Second) [programPoint].
    % The start of a day.
    newDate : (integer Year, integer Month, integer Day) [programPoint].
    % A time of the present day.
    newTime : (integer Hour, integer Minute, real Second) [programPoint].
    % The instant Value.
    newFromGMT : (gmtTimeValue Value) [programPoint].

predicates
    % Milliseconds on a clock that is never set back. Only differences mean anything.
    getTickCountInMSec : () -> unsigned64.
    % Succeeds if February of Year has 29 days.
    isLeapYear : (integer Year) determ.
    % The number of days in a month.
    getDaysInMonth : (integer Year, integer Month) -> integer [programPoint].
    % 1 for Monday, up to 7 for Sunday.
    getDayOfWeek : (integer Year, integer Month, integer Day) -> integer [programPoint].

end class time

implement time
    open core, clock_api

facts
    % Always within the years that the calendar covers.
    ticks : unsigned64 := 0.

clauses
    now() :- ticks := clock_api::now().

    new() :- ticks := clock_api::now().

    new_explicit(Point, Year, Month, Day, Hour, Minute, Second) :-
        ticks := instant(Point, calendar(Year, Month, Day, Hour, Minute, Second), true).

    newDate_explicit(Point, Year, Month, Day) :- ticks := instant(Point, calendar(Year, Month, Day, 0, 0, 0), true).

    newTime_explicit(Point, Hour, Minute, Second) :-
        ticks := clock_api::now(),
        setTime_explicit(Point, Hour, Minute, Second).

    newFromGMT_explicit(Point, core::gmtTimeValue(Ticks)) :- ticks := valid(Point, Ticks).

clauses
    gmtTimeValue() = core::gmtTimeValue(ticks).

    gmtTimeValue(core::gmtTimeValue(Ticks)) :- ticks := valid(programPoint(), Ticks).

    before(Other) :- core::gmtTimeValue(ticks) < Other:gmtTimeValue.

    after(Other) :- core::gmtTimeValue(ticks) > Other:gmtTimeValue.

    equal(Other) :- core::gmtTimeValue(ticks) = Other:gmtTimeValue.

    getDuration(Other) = duration::new(This, Other).

    addDuration_explicit(Point, Interval) :-
        Moved = tryConvert(unsigned64, convert(integer64, ticks) + Interval:ticks),
        !,
        ticks := valid(Point, Moved).
    addDuration_explicit(Point, _) :- exception::raise_explicit(Point, time_exception::invalidTime, []).

clauses
    getDate(Year, Month, Day) :- calendar(Year, Month, Day, _, _, _) = local().

    getTime(Hour, Minute, math::trunc(Second)) :- getTimeDetailed(Hour, Minute, Second).

    getTimeDetailed(Hour, Minute, Second) :- calendar(_, _, _, Hour, Minute, Second) = local().

    getDateAndTime(Year, Month, Day, Hour, Minute, Second) :- getDate(Year, Month, Day), getTime(Hour, Minute, Second).

    setDate_explicit(Point, Year, Month, Day) :-
        getTimeDetailed(Hour, Minute, Second),
        ticks := instant(Point, calendar(Year, Month, Day, Hour, Minute, Second), true).

    setTime_explicit(Point, Hour, Minute, Second) :-
        getDate(Year, Month, Day),
        ticks := instant(Point, calendar(Year, Month, Day, Hour, Minute, Second), true).

    formatDate(Picture) = time_picture::format(Picture, local()).

    formatTime(Picture) = time_picture::format(Picture, local()).

    formatShortDate() = formatDate("yyyy-MM-dd").

    toSimpleString() = time_picture::format("yyyy-MM-dd HH:mm:ss", local()).

predicates
    local : () -> calendar.
clauses
    local() = Calendar :- Calendar = tryToCalendar(ticks, true), !.
    local() = _ :- exception::raise(time_exception::invalidTime).

clauses
    getTickCountInMSec() = steadyNanoseconds() div 1000000.

    isLeapYear(Year) :- 0 = Year mod 4, (Year mod 100 <> 0 orelse 0 = Year mod 400).

    getDaysInMonth_explicit(_, Year, 2) = if isLeapYear(Year) then 29 else 28 end if :- !.
    getDaysInMonth_explicit(_, _, Month) = 30 :- Month in [4, 6, 9, 11], !.
    getDaysInMonth_explicit(_, _, Month) = 31 :- Month >= 1, Month <= 12, !.
    getDaysInMonth_explicit(Point, _, Month) = _ :-
        exception::raise_explicit(Point, time_exception::invalidTime, [namedValue("Month", integer(Month))]).

    % 1601 began on a Monday.
    getDayOfWeek_explicit(Point, Year, Month, Day) = convert(integer, Days mod 7) + 1 :-
        Days = convert(integer64, instant(Point, calendar(Year, Month, Day, 0, 0, 0), false)) div ticksPerDay.

class predicates
    instant : (programPoint Point, calendar Calendar, boolean Local) -> unsigned64.
    valid : (programPoint Point, unsigned64 Ticks) -> unsigned64.
clauses
    instant(_, Calendar, Local) = Ticks :- Ticks = tryFromCalendar(Calendar, Local), !.
    instant(Point, calendar(Year, Month, Day, Hour, Minute, Second), _) = _ :-
        Text = string::write(Year, "-", Month, "-", Day, " ", Hour, ":", Minute, ":", Second),
        exception::raise_explicit(Point, time_exception::invalidTime, [namedValue("Time", string(Text))]).

    valid(_, Ticks) = Ticks :- _ = tryToCalendar(Ticks, false), !.
    valid(Point, _) = _ :- exception::raise_explicit(Point, time_exception::invalidTime, []).

end implement time
