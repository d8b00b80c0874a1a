% Rounding, real functions and random numbers. Angles are in radians.
%
% A result that does not fit its domain raises an exception of `runtime_exception`, as the operators do.
class math
    open core

domains
    % A real that is not negative.
    uReal = real [0..].

constants
    % Half a turn.
    pi : real = 3.141592653589793.
    % The base of the natural logarithm.
    e : real = 2.718281828459045.

predicates
    % The nearest whole number. Halves go upwards: -1.5 gives -1.
    round : (real X) -> integer [programPoint].
    roundToUnsigned : (real X) -> unsigned [programPoint].
    roundToInteger64 : (real X) -> integer64 [programPoint].
    roundToUnsigned64 : (real X) -> unsigned64 [programPoint].
    roundToReal : (real X) -> real.
    % The greatest whole number that is not above X.
    floor : (real X) -> integer [programPoint].
    floorToReal : (real X) -> real.
    % The least whole number that is not below X.
    ceil : (real X) -> integer [programPoint].
    ceilToReal : (real X) -> real.
    % X without its fraction.
    trunc : (real X) -> integer [programPoint].
    truncToReal : (real X) -> real.
    % What `trunc` removes; it has the sign of X.
    fraction : (real X) -> real.

predicates
    % The greatest argument.
    max : (A X, A Y) -> A.
    max : (A X, A Y, A Z) -> A.
    % The least argument.
    min : (A X, A Y) -> A.
    min : (A X, A Y, A Z) -> A.
    % Value, or the bound that it passes.
    restrict : (A Value, A Min, A Max) -> A.
    % X without its sign.
    abs : (integer X) -> integer [programPoint].
    abs : (integer X) -> unsigned [programPoint].
    abs : (integer64 X) -> integer64 [programPoint].
    abs : (integer64 X) -> unsigned64 [programPoint].
    abs : (real X) -> real [programPoint].
    % -1 for a negative number, and 1 for any other, zero included.
    sign : (integer X) -> integer.
    sign : (real X) -> integer.
    % Succeeds if X is a multiple of Divisor.
    divides_dt : (integer X, integer Divisor) determ.
    % Succeeds if X is not a number, which only foreign code and binary data can produce.
    isNaN : (real X) determ.

predicates
    % X times X.
    sqr : (real X) -> real [programPoint].
    % The square root. Raises `math_exception::negativeArgument`.
    sqrt : (real X) -> real [programPoint].
    % `e` to the power X.
    exp : (real X) -> real [programPoint].
    % The natural logarithm. Raises `math_exception::nonPositiveArgument`.
    ln : (real X) -> real [programPoint].
    % The logarithm to base 10. Raises `math_exception::nonPositiveArgument`.
    log : (real X) -> real [programPoint].
    % The sine.
    sin : (real Angle) -> real.
    % The cosine.
    cos : (real Angle) -> real.
    % The tangent.
    tan : (real Angle) -> real.
    % The inverse of `sin`. Raises `math_exception::asinOutOfBounds`.
    arcsin : (real X) -> real [programPoint].
    % The inverse of `cos`. Raises `math_exception::asinOutOfBounds`.
    arccos : (real X) -> real [programPoint].
    % The inverse of `tan`.
    arctan : (real X) -> real.
    % The hyperbolic sine.
    sinh : (real X) -> real [programPoint].
    % The hyperbolic cosine.
    cosh : (real X) -> real [programPoint].
    % The hyperbolic tangent.
    tanh : (real X) -> real.

predicates
    % A pseudo-random number from 0 up to, but not including, 1. Not fit for cryptography.
    random : () -> real [runtime("hornc_random_real")].
    % A pseudo-random number from 0 to `Limit - 1`; 0 if Limit is 0.
    random : (positive Limit) -> positive [runtime("hornc_random_below")].
    random : (unsigned Limit) -> unsigned [runtime("hornc_random_below")].
    % Makes the calling thread's random numbers depend on Seed alone. Without it they differ from run to run.
    randomInit : (integer64 Seed) [runtime("hornc_random_seed")].
    randomInit : (unsigned64 Seed) [runtime("hornc_random_seed")].

predicates
    % The `integer` that Text spells, as `toTerm` reads it; raises or fails if there is none.
    toInteger : (string Text) -> integer [programPoint].
    tryToInteger : (string Text) -> integer determ.
    % The `unsigned` that Text spells, as `toTerm` reads it; raises or fails if there is none.
    toUnsigned : (string Text) -> unsigned [programPoint].
    tryToUnsigned : (string Text) -> unsigned determ.
    % The `real` that Text spells, as `toTerm` reads it; raises or fails if there is none.
    toReal : (string Text) -> real [programPoint].
    tryToReal : (string Text) -> real determ.

end class math

implement math
    open core

clauses
    round_explicit(Point, X) = trunc_explicit(Point, roundToReal(X)).

    roundToUnsigned_explicit(_, X) = Whole :- Whole = tryConvert(unsigned, roundToReal(X)), !.
    roundToUnsigned_explicit(Point, X) = _ :- outOfRange(Point, X).

    roundToInteger64_explicit(_, X) = Whole :- Whole = tryConvert(integer64, roundToReal(X)), !.
    roundToInteger64_explicit(Point, X) = _ :- outOfRange(Point, X).

    roundToUnsigned64_explicit(_, X) = Whole :- Whole = tryConvert(unsigned64, roundToReal(X)), !.
    roundToUnsigned64_explicit(Point, X) = _ :- outOfRange(Point, X).

    % The floor of `X + 0.5` would be wrong where that sum is itself rounded.
    roundToReal(X) = if X - Floor >= 0.5 then Floor + 1 else Floor end if :- Floor = floorToReal(X).

    floor_explicit(Point, X) = trunc_explicit(Point, libm::floor(X)).

    floorToReal(X) = withoutNegativeZero(libm::floor(X)).

    ceil_explicit(Point, X) = trunc_explicit(Point, libm::ceil(X)).

    ceilToReal(X) = withoutNegativeZero(libm::ceil(X)).

    trunc_explicit(_, X) = Whole :- Whole = tryConvert(integer, X), !.
    trunc_explicit(Point, X) = _ :- outOfRange(Point, X).

    truncToReal(X) = withoutNegativeZero(libm::trunc(X)).

    fraction(X) = X - libm::trunc(X).

clauses
    max(X, Y) = if X < Y then Y else X end if.

    max(X, Y, Z) = max(max(X, Y), Z).

    min(X, Y) = if X > Y then Y else X end if.

    min(X, Y, Z) = min(min(X, Y), Z).

    restrict(Value, Min, Max) = max(Min, min(Value, Max)).

clauses % integer to integer
    abs_explicit(Point, X) = _ :- X = lowerBound(integer), !, overflow(Point, X).
    abs_explicit(_, X) = if X < 0 then -X else X end if.
clauses % integer to unsigned
    abs_explicit(_, X) = convert(unsigned, -(X + 1)) + 1 :- X < 0, !.
    abs_explicit(_, X) = convert(unsigned, X).
clauses % integer64 to integer64
    abs_explicit(Point, X) = _ :- X = lowerBound(integer64), !, overflow(Point, X).
    abs_explicit(_, X) = if X < 0 then -X else X end if.
clauses % integer64 to unsigned64
    abs_explicit(_, X) = convert(unsigned64, -(X + 1)) + 1 :- X < 0, !.
    abs_explicit(_, X) = convert(unsigned64, X).
clauses % real
    abs_explicit(_, X) = libm::fabs(X).

clauses % integer
    sign(X) = if X < 0 then -1 else 1 end if.
clauses % real
    sign(X) = if X < 0 then -1 else 1 end if.

clauses
    divides_dt(X, 0) :- !, X = 0.
    divides_dt(_, -1) :- !.
    divides_dt(X, Divisor) :- 0 = X rem Divisor.

    % The bits of a NaN lie above those of infinity.
    isNaN(X) :- runtime_support::toBits(libm::fabs(X)) > 0x7FF0000000000000.

constants
    % The greatest real whose square is finite.
    greatestRoot : real = 1.3407807929942596e154.

clauses
    sqr_explicit(Point, X) = _ :- libm::fabs(X) > greatestRoot, !, raise(Point, runtime_exception::realOverflow, X).
    sqr_explicit(_, X) = X * X.

    sqrt_explicit(Point, X) = _ :- X < 0, !, raise(Point, math_exception::negativeArgument, X).
    sqrt_explicit(_, X) = libm::sqrt(X).

    exp_explicit(Point, X) = finite(Point, X, libm::exp(X)).

    ln_explicit(Point, X) = libm::log(aboveZero(Point, X)).

    log_explicit(Point, X) = libm::log10(aboveZero(Point, X)).

    sin(Angle) = libm::sin(Angle).

    cos(Angle) = libm::cos(Angle).

    tan(Angle) = libm::tan(Angle).

    arcsin_explicit(Point, X) = libm::asin(withinOne(Point, X)).

    arccos_explicit(Point, X) = libm::acos(withinOne(Point, X)).

    arctan(X) = libm::atan(X).

    sinh_explicit(Point, X) = finite(Point, X, libm::sinh(X)).

    cosh_explicit(Point, X) = finite(Point, X, libm::cosh(X)).

    tanh(X) = libm::tanh(X).

clauses
    toInteger_explicit(Point, Text) = toTerm_explicit(Point, Text).

    toUnsigned_explicit(Point, Text) = toTerm_explicit(Point, Text).

    toReal_explicit(Point, Text) = toTerm_explicit(Point, Text).

    tryToInteger(Text) = tryToTerm(Text).

    tryToUnsigned(Text) = tryToTerm(Text).

    tryToReal(Text) = tryToTerm(Text).

class predicates
    withoutNegativeZero : (real X) -> real.
    finite : (programPoint Point, real Argument, real Result) -> real.
    aboveZero : (programPoint Point, real X) -> real.
    withinOne : (programPoint Point, real X) -> real.
    outOfRange : (programPoint Point, real Argument) erroneous.
    overflow : (programPoint Point, real Argument) erroneous.
    raise : (programPoint Point, exception Exception, real Argument) erroneous.
clauses
    withoutNegativeZero(X) = if X = 0 then 0.0 else X end if.

    finite(Point, Argument, Result) = Result :-
        if libm::fabs(Result) > upperBound(real) then raise(Point, runtime_exception::realOverflow, Argument) end if.

    aboveZero(Point, X) = X :- if X <= 0 then raise(Point, math_exception::nonPositiveArgument, X) end if.

    withinOne(Point, X) = X :- if libm::fabs(X) > 1 then raise(Point, math_exception::asinOutOfBounds, X) end if.

    outOfRange(Point, Argument) :- raise(Point, runtime_exception::valueCannotBeConvertedToType, Argument).

    overflow(Point, Argument) :- raise(Point, runtime_exception::arithmeticOverflow, Argument).

    raise(Point, Exception, Argument) :-
        exception::raise_explicit(Point, Exception, [namedValue("Argument", real(Argument))]).

end implement math
