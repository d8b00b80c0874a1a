% Arguments that a stored term lacks get their `[default]`, which may be any constant value.
implement main
    open core, stdio

domains
    colour = red; mixed(colour*).
    pen =
        pen(
            string Name,
            integer Width [default(thin * 2 - 5)],
            real Opacity [default(1 / 4)],
            string Label [default(caption)],
            char Tip [default('\'')],
            binary Pattern [default($[1, 171])],
            optional{colour} Ink [default(core::some(usual))]).

constants
    thin = 1.
    caption = "a \"pen\"".
    usual : colour = mixed([red, main::red]).

clauses
    run() :- write(toTerm(pen*, @[[pen("old"), pen("newer", 9)]]]), "\n").

end implement main

goal
    console::runUtf8(main::run).
