% Every predicate of `std`, `math`, `bit` and `boolean`. Each `==` raises if its sides differ.

implement main
    open core, math

class predicates
    raises : (exception Expected, runnable Action).
clauses
    raises(Expected, Action) :-
        try
            Action(),
            stdio::write("missing: ", Expected, "\n")
        catch Trace do
            if not(_ = exception::tryGetDescriptor(Trace, Expected)) then exception::continue_unknown(Trace) end if
        end try.

class predicates
    generators : ().
clauses
    generators() :-
        [-1, 0, 1] == [ A || A = std::fromTo(-1, 1) ],
        [3, 2] == [ B || B = std::downTo(3, 2) ],
        false == toBoolean(_ = std::fromTo(1, 0) orelse _ = std::downTo(0, 1) orelse _ = std::cIterate(0)
            orelse _ = std::iterate(-5)),
        [1, 2, 2, 1, 5] == [ C || C = std::between(1, 2) or C = std::between(2, 1) or C = std::between(5, 5) ],
        [1, 0] == [ D || D = std::between(hasDomain(unsigned, 1), 0) ],
        [1, 4, 7, 7, 4] == [ E || E = std::fromToInStep(1, 7, 3) or E = std::downToInStep(7, 2, 3) ],
        false == toBoolean(_ = std::fromToInStep(2, 1, 1) orelse _ = std::downToInStep(1, 2, 1)),
        [5, 3, 1, 3] == [ F || F = std::betweenInStep(5, 2, 2) or F = std::betweenInStep(1, 3, 2) ],
        true == toBoolean(G = std::countFrom(5) and G * G > 50 and ! and G = 8),
        true == toBoolean(H = std::countDownFrom(5) and H < 0 and ! and H = -1),
        true == toBoolean(I = std::countFromInStep(1, 10) and I > 25 and ! and I = 31),
        Signed = hasDomain(integer, 2),
        Unsigned = hasDomain(unsigned, 2),
        [0, 1, 0, 1] == [ J || hasDomain(integer, J), (J = std::cIterate(Signed) or J = std::cIterate(Unsigned)) ],
        [0, 1, 0, 1] == [ K || hasDomain(unsigned, K), (K = std::cIterate(Signed) or K = std::cIterate(Unsigned)) ],
        Turns = varM_integer::new(0),
        true == toBoolean(std::repeat() and 3 = Turns:inc()),
        Lazy = std::lazy({ () = Turns:inc() }),
        [3, 4, 4] == [Turns:value, Lazy(), Lazy()],
        stdio::write("generators\n").

class predicates
    endsOfRanges : ().
clauses
    endsOfRanges() :-
        2 == list::length([ Up1 ||
            Up1 = std::fromTo(hasDomain(integer, upperBound(integer) - 1), upperBound(integer)) ]),
        2 == list::length([ Down1 ||
            Down1 = std::downTo(hasDomain(integer, lowerBound(integer) + 1), lowerBound(integer)) ]),
        2 == list::length([ Up2 ||
            Up2 = std::fromTo(hasDomain(unsigned, upperBound(unsigned) - 1), upperBound(unsigned)) ]),
        2 == list::length([ Down2 ||
            Down2 = std::downTo(hasDomain(unsigned, lowerBound(unsigned) + 1), lowerBound(unsigned)) ]),
        2 == list::length([ Up3 ||
            Up3 = std::fromTo(hasDomain(integer64, upperBound(integer64) - 1), upperBound(integer64)) ]),
        2 == list::length([ Down3 ||
            Down3 = std::downTo(hasDomain(integer64, lowerBound(integer64) + 1), lowerBound(integer64)) ]),
        2 == list::length([ Up4 ||
            Up4 = std::fromTo(hasDomain(unsigned64, upperBound(unsigned64) - 1), upperBound(unsigned64)) ]),
        2 == list::length([ Down4 ||
            Down4 = std::downTo(hasDomain(unsigned64, lowerBound(unsigned64) + 1), lowerBound(unsigned64)) ]),
        2 == list::length([ Up5 ||
            Up5 = std::fromTo(hasDomain(integerNative, upperBound(integerNative) - 1), upperBound(integerNative)) ]),
        2 == list::length([ Down5 ||
            Down5 = std::downTo(hasDomain(integerNative, lowerBound(integerNative) + 1), lowerBound(integerNative)) ]),
        2 == list::length([ Up6 ||
            Up6 = std::fromTo(hasDomain(unsignedNative, upperBound(unsignedNative) - 1), upperBound(unsignedNative)) ]),
        2 == list::length([ Down6 ||
            Down6 = std::downTo(hasDomain(unsignedNative, lowerBound(unsignedNative) + 1),
            lowerBound(unsignedNative)) ]),
        [lowerBound(integer), -1, upperBound(integer) - 1] ==
            [ Step || Step = std::fromToInStep(lowerBound(integer), upperBound(integer), upperBound(positive)) ],
        stdio::write("endsOfRanges\n").

class predicates
    rounding : ().
clauses
    rounding() :-
        Samples = [-1.6, -1.5, -0.5, 0.49999999999999994, 0.5, 2.5, 3],
        [-2, -1, 0, 0, 1, 3, 3] == list::map(Samples, round),
        [-2, -2, -1, 0, 0, 2, 3] == list::map(Samples, floor),
        [-1, -1, 0, 1, 1, 3, 3] == list::map(Samples, ceil),
        [-1, -1, 0, 0, 0, 2, 3] == list::map(Samples, trunc),
        "[0,-1,0,0]" == string::write([roundToReal(-0.3), floorToReal(-0.3), ceilToReal(-0.3), truncToReal(-0.3)]),
        4503599627370497.0 == roundToReal(4503599627370497.0),
        [-0.25, 0.5] == [fraction(-3.25), fraction(1.5)],
        upperBound(integer) == round(2147483647.4),
        lowerBound(integer) == round(-2147483648.5),
        4000000000 == roundToUnsigned(3999999999.5),
        -5000000000 == roundToInteger64(-5e9),
        10000000000000000000 == roundToUnsigned64(1e19),
        raises(runtime_exception::valueCannotBeConvertedToType, { :- _ = round(2147483647.5) }),
        raises(runtime_exception::valueCannotBeConvertedToType, { :- _ = roundToUnsigned(-0.6) }),
        raises(runtime_exception::valueCannotBeConvertedToType, { :- _ = roundToInteger64(1e19) }),
        raises(runtime_exception::valueCannotBeConvertedToType, { :- _ = roundToUnsigned64(2e19) }),
        stdio::write("rounding\n").

class predicates
    comparing : ().
clauses
    comparing() :-
        [2, 3, 1, 1] == [max(1, 2), max(1, 3, 2), min(2, 1), min(3, 1, 2)],
        2.5 == max(1, 2.5),
        "b" == max("a", "b"),
        [1, 2, 3] == [restrict(0, 1, 3), restrict(2, 1, 3), restrict(9, 1, 3)],
        [3, 3] == [abs(-3), abs(3)],
        1.5 == abs(-1.5),
        2147483648 == hasDomain(unsigned, abs(lowerBound(integer))),
        5000000000 == hasDomain(integer64, abs(-5000000000)),
        9223372036854775808 == hasDomain(unsigned64, abs(lowerBound(integer64))),
        raises(runtime_exception::arithmeticOverflow, { :- _ = hasDomain(integer, abs(lowerBound(integer))) }),
        [-1, 1, 1, -1] == [sign(-4), sign(0), sign(0.5), sign(-0.5)],
        true == toBoolean(divides_dt(-6, 3) and divides_dt(0, 0) and divides_dt(lowerBound(integer), -1)),
        false == toBoolean(divides_dt(3, 6) orelse divides_dt(1, 0)),
        true == toBoolean(isNaN(uncheckedConvert(real, hasDomain(unsigned64, 0xFFF8000000000000)))
            and not(isNaN(-1e308))),
        stdio::write("comparing\n").

class predicates
    functions : ().
clauses
    functions() :-
        [2.25, 3, 1, 0, 3] == [sqr(-1.5), sqrt(9), exp(0), ln(1), log(1000)],
        Results = [sin(pi / 6), cos(pi / 3), tan(pi / 4), arcsin(1), arccos(-1), arctan(1), sinh(1), cosh(1), tanh(1),
            ln(e)],
        [5000, 5000, 10000, 15708, 31416, 7854, 11752, 15431, 7616, 10000] == [ round(X * 10000) || X in Results ],
        raises(math_exception::negativeArgument, { :- _ = sqrt(-1) }),
        raises(math_exception::nonPositiveArgument, { :- _ = ln(0) }),
        raises(math_exception::nonPositiveArgument, { :- _ = log(-1) }),
        raises(math_exception::asinOutOfBounds, { :- _ = arcsin(1.01) }),
        raises(math_exception::asinOutOfBounds, { :- _ = arccos(-1.01) }),
        raises(runtime_exception::realOverflow, { :- _ = exp(710) }),
        raises(runtime_exception::realOverflow, { :- _ = sinh(-1000) }),
        raises(runtime_exception::realOverflow, { :- _ = sqr(1e155) }),
        tuple(-12, 4000000000, 1.5) == tuple(toInteger("-12"), toUnsigned("4000000000"), toReal("1.5")),
        true == toBoolean(7 = tryToInteger("7") and 7 = tryToUnsigned("7") and 7 = tryToReal("7")),
        false == toBoolean(_ = tryToInteger("7x") orelse _ = tryToUnsigned("-7") orelse _ = tryToReal("")),
        raises(runtime_exception::arithmeticOverflow, { :- _ = toInteger("4000000000") }),
        stdio::write("functions\n").

class predicates
    chance : ().
clauses
    chance() :-
        randomInit(42),
        [463, 320, 729, 0] == [random(1000), random(1000), random(1000), random(0)],
        [0, 1, 2] == list::removeDuplicates(list::sort([ random(hasDomain(unsigned, 3)) || _ = std::fromTo(1, 100) ])),
        [0] == list::removeDuplicates([ floor(random()) || _ = std::fromTo(1, 100) ]),
        stdio::write("chance\n").

class predicates
    bits : ().
clauses
    bits() :-
        [8, 14, 7, 15, 31, 6] == [bit::bitAnd(12, 10), bit::bitOr(12, 10), bit::bitOr(1, 2, 4), bit::bitOr(1, 2, 4, 8),
            bit::bitOr(1, 2, 4, 8, 16), bit::bitXor(12, 10)],
        [0xFFFFFFFE, 0x80000000, 1, 4] ==
            [bit::bitNot(1), bit::bitLeft(3, 31), bit::bitRight(0x80000000, 31), bit::clear(12, 10)],
        Wide = hasDomain(unsigned64, 3),
        [0x180000000, 0xFFFFFFFFFFFFFFFC] == [bit::bitLeft(Wide, 31), bit::bitNot(Wide)],
        2 == bit::bitAnd(hasDomain(unsignedNative, 3), 6),
        true == toBoolean(bit::isSet(12, 4) and not(bit::isSet(12, 3))),
        [true, false] == [bit::bit2boolean(12, 4), bit::bit2boolean(12, 1)],
        [0, 13, 32] == [bit::bitCount(0), bit::bitCount(0x12345678), bit::bitCount(0xFFFFFFFF)],
        Both = [ tuple(A, B) || A in [false, true], B in [false, true] ],
        [true, false] == [boolean::logicalNot(false), boolean::logicalNot(true)],
        [false, false, false, true] == [ boolean::logicalAnd(C, D) || tuple(C, D) in Both ],
        [false, true, true, true] == [ boolean::logicalOr(E, F) || tuple(E, F) in Both ],
        [false, true, true, false] == [ boolean::logicalXor(G, H) || tuple(G, H) in Both ],
        stdio::write("bits\n").

clauses
    run() :-
        generators(),
        endsOfRanges(),
        rounding(),
        comparing(),
        functions(),
        chance(),
        bits().

end implement main

goal
    console::runUtf8(main::run).
