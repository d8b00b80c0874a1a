% Saving and consulting the facts of an object, one of them a variable that has no value yet.
interface account
predicates
    show : ().
    load : (string Text).
end interface account

class account : account
end class account

implement account

facts - state
    owner : string := erroneous.
    entry : (integer Amount).

clauses
    show() :-
        stdio::save(state).

    load(Text) :-
        inputStream_string::new(Text):consult(state).

end implement account

goal
    First = account::new(),
    Second = account::new(),
    First:load("entry(5). owner(\"Ann\")."),
    First:show(),
    Second:show(),
    Second:load("entry(7)."),
    Second:show().
