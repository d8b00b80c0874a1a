% Properties of objects and classes, as facts and as clauses.
interface thermometer
properties
    celsius : real.
    fahrenheit : real.
    readings : integer (o).
    offset : real (i).
    onChange : core::predicate{real}.
end interface thermometer

class thermometer : thermometer
properties
    unit : string.
    version : integer (o).
end class thermometer

implement thermometer
class facts
    unit : string := "C".
facts
    celsius : real := 0.
    readings : integer := 0.
    onChange : core::predicate{real} := { :- succeed }.
properties
    kelvin : real (o).
class properties
    zero : real (o).
clauses
    version() = 2.

    zero() = 273.

    kelvin() = celsius + zero.

    fahrenheit() = celsius * 9 / 5 + 32 :- readings := readings + 1.

    fahrenheit(Degrees) :- celsius := (Degrees - 32) * 5 / 9, onChange(kelvin).

    offset(Degrees) :- fahrenheit := fahrenheit + Degrees.
end implement thermometer

implement main
    open core, stdio

clauses
    run() :-
        T = thermometer::new(),
        T:celsius := 100,
        T:onChange := { (Kelvin) :- write("<", Kelvin, ">") },
        write(T:fahrenheit, " "),
        T:fahrenheit := 32,
        T:offset := 9,
        T:onChange(-1),
        thermometer::unit := "K",
        write(" ", T:celsius, " ", T:readings, " ", thermometer::unit, thermometer::version), nl.

end implement main

goal
    console::runUtf8(main::run).
