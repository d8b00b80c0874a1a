% Internal: writes a date or a time after a Windows picture, such as "ddd, dd MMM yyyy".
class time_picture

predicates
    format : (string Picture, clock_api::calendar Calendar) -> string.

end class time_picture

implement time_picture
    open core, clock_api

constants
    months : string* = ["January", "February", "March", "April", "May", "June", "July", "August", "September",
        "October", "November", "December"].
    weekdays : string* = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"].

clauses
    format(Picture, Calendar) = string::concatList(pieces(Picture, Calendar)).

class predicates
    pieces : (string Picture, calendar Calendar) -> string*.
    % The pieces after an opening quote.
    quoted : (string Picture, calendar Calendar) -> string*.
    % What a run of Count times Letter stands for.
    tryField : (char Letter, integer Count, calendar Calendar) -> string determ.
    number : (integer Value, integer Count) -> string.
    name : (string* Names, integer Number, integer Count) -> string.
clauses
    pieces(Picture, Calendar) = ["'" | pieces(Rest, Calendar)] :- string::hasPrefix(Picture, "''", Rest), !.
    pieces(Picture, Calendar) = quoted(Rest, Calendar) :- string::hasPrefix(Picture, "'", Rest), !.
    pieces(Picture, Calendar) = [Piece | pieces(Rest, Calendar)] :-
        Letter = string::tryFrontChar(Picture),
        !,
        Rest = string_api::skipWhile(Picture, { (Char) :- Char = Letter }),
        Run = string_api::before(Picture, Rest),
        Piece = tryField(Letter, string::length(Run), Calendar) otherwise Run.
    pieces(_, _) = [].

    quoted(Picture, Calendar) = [Text | Later] :-
        string::trySplitAt(Picture, "'", Text, After),
        !,
        if string::hasPrefix(After, "'", Rest) then
            Later = ["'" | quoted(Rest, Calendar)]
        else
            Later = pieces(After, Calendar)
        end if.
    quoted(Picture, _) = [Picture].

    tryField('d', Count, calendar(_, _, Day, _, _, _)) = number(Day, Count) :- Count <= 2, !.
    tryField('d', Count, calendar(Year, Month, Day, _, _, _)) =
        name(weekdays, time::getDayOfWeek(Year, Month, Day), Count).
    tryField('M', Count, calendar(_, Month, _, _, _, _)) =
        if Count <= 2 then number(Month, Count) else name(months, Month, Count) end if.
    tryField('y', Count, calendar(Year, _, _, _, _, _)) =
        number(if Count <= 2 then Year mod 100 else Year end if, Count).
    tryField('H', Count, calendar(_, _, _, Hour, _, _)) = number(Hour, Count).
    tryField('h', Count, calendar(_, _, _, Hour, _, _)) = number((Hour + 11) mod 12 + 1, Count).
    tryField('m', Count, calendar(_, _, _, _, Minute, _)) = number(Minute, Count).
    tryField('s', Count, calendar(_, _, _, _, _, Second)) = number(math::trunc(Second), Count).
    tryField('t', Count, calendar(_, _, _, Hour, _, _)) =
        string::truncate(if Hour < 12 then "AM" else "PM" end if, Count).

    number(Value, 1) = toString(Value) :- !.
    number(Value, _) = string::adjustRight(toString(Value), 2, "0", string::expand).

    name(Names, Number, 3) = string::truncate(list::nth(Number - 1, Names), 3) :- !.
    name(Names, Number, _) = list::nth(Number - 1, Names).

end implement time_picture
