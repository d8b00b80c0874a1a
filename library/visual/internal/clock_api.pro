% Internal: clocks and the calendar. Instants and intervals count ticks of 100 ns.
class clock_api
    open core

constants
    ticksPerSecond : integer64 = 10000000.
    ticksPerMinute : integer64 = 60 * ticksPerSecond.
    ticksPerHour : integer64 = 60 * ticksPerMinute.
    ticksPerDay : integer64 = 24 * ticksPerHour.

domains
    % A date and a time of day.
    calendar = calendar(integer Year, integer Month, integer Day, integer Hour, integer Minute, real Second).

predicates
    % Ticks since 1601 began in UTC.
    now : () -> unsigned64 [runtime("hornc_clock_now")].
    % Nanoseconds on a clock that is never set back.
    steadyNanoseconds : () -> unsigned64 [runtime("hornc_clock_steady")].
    tryToCalendar : (unsigned64 Instant, boolean Local) -> calendar determ.
    tryFromCalendar : (calendar Calendar, boolean Local) -> unsigned64 determ.

end class clock_api

implement clock_api
    open core

class predicates
    split : (unsigned64 Instant, boolean Local, integer Year [out], integer Month [out], integer Day [out],
        integer Hour [out], integer Minute [out], integer Ticks [out]) determ [runtime("hornc_clock_to_calendar")].
    join : (integer Year, integer Month, integer Day, integer Hour, integer Minute, integer Ticks, boolean Local)
        -> unsigned64 determ [runtime("hornc_clock_from_calendar")].

clauses
    tryToCalendar(Instant, Local) = calendar(Year, Month, Day, Hour, Minute, Ticks / ticksPerSecond) :-
        split(Instant, Local, Year, Month, Day, Hour, Minute, Ticks).

    tryFromCalendar(calendar(Year, Month, Day, Hour, Minute, Second), Local) = Instant :-
        Second >= 0,
        Second < 60,
        % Rounding must not make a sixtieth second.
        Ticks = math::min(math::roundToInteger64(Second * ticksPerSecond), ticksPerMinute - 1),
        Instant = join(Year, Month, Day, Hour, Minute, convert(integer, Ticks), Local).

end implement clock_api
