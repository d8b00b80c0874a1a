% The interval between two instants. A day is always 24 hours here.
interface duration

properties
    % The length in units of 100 ns.
    ticks : integer64 (o).

predicates
    % The length in parts, which all have its sign; the detailed form keeps fractions of a second.
    getInterval : (integer Days [out], integer Hours [out], integer Minutes [out], integer Seconds [out]).
    getIntervalDetailed : (integer Days [out], integer Hours [out], integer Minutes [out], real Seconds [out]).

end interface duration

% Makes intervals.
class duration : duration

constructors
    % The sum of the parts, which may be of any size and sign.
    new : (integer Days, integer Hours, integer Minutes, real Seconds).
    % The interval from From to To; negative if To is earlier.
    new : (gmtTime From, gmtTime To).

end class duration

implement duration
    open core, clock_api

facts
    ticks : integer64.

clauses
    new(Days, Hours, Minutes, Seconds) :-
        Whole = Days * ticksPerDay + Hours * ticksPerHour + Minutes * ticksPerMinute,
        ticks := Whole + math::roundToInteger64(Seconds * ticksPerSecond).

    new(From, To) :-
        gmtTimeValue(Start) = From:gmtTimeValue,
        gmtTimeValue(Stop) = To:gmtTimeValue,
        ticks := convert(integer64, Stop) - convert(integer64, Start).

    getInterval(Days, Hours, Minutes, math::trunc(Seconds)) :- getIntervalDetailed(Days, Hours, Minutes, Seconds).

    getIntervalDetailed(Days, Hours, Minutes, Seconds) :-
        Days = convert(integer, ticks quot ticksPerDay),
        Hours = convert(integer, ticks rem ticksPerDay quot ticksPerHour),
        Minutes = convert(integer, ticks rem ticksPerHour quot ticksPerMinute),
        Seconds = (ticks rem ticksPerMinute) / ticksPerSecond.

end implement duration
