% An instant, whatever the time zone.
interface gmtTime
    open core

properties
    % The instant as a plain value.
    gmtTimeValue : gmtTimeValue.

predicates
    % Succeeds if this instant is earlier than Other.
    before : (gmtTime Other) determ.
    % Succeeds if this instant is later than Other.
    after : (gmtTime Other) determ.
    % Succeeds if this is the same instant as Other.
    equal : (gmtTime Other) determ.
    % The interval from this instant to Other; negative if Other is earlier.
    getDuration : (gmtTime Other) -> duration.
    % Moves this instant by Interval.
    addDuration : (duration Interval) [programPoint].

end interface gmtTime
