% The exceptions of `time`.
class time_exception
    open core

constants
    % There is no such date or time of day, or it lies outside the years 1601 to 9999.
    invalidTime : exception = exception(class_name(), constant_name(), "the date or the time is out of range").

end class time_exception

implement time_exception
end implement time_exception
