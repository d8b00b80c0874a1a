implement main

domains
    odd = align 3 odd(integer).
    unsized = unsized(string [inline]).
    endless = endless(integer, endless [inline]).
    several = one(odd [inline]); two(integer).
    listed = listed(integer* [inline]).
    lonely = lonely(integer) [union].
    hidden = hidden(char, string) [pack(2)].
    huge = huge(string [inline(1000000)]).

clauses
    run().

end implement main
