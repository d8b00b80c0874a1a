% Internal: the C library's real functions. They return an infinity or a NaN where `math` raises an exception.
class libm

predicates
    floor : (real X) -> real [runtime("floor"), pure].
    ceil : (real X) -> real [runtime("ceil"), pure].
    trunc : (real X) -> real [runtime("trunc"), pure].
    fabs : (real X) -> real [runtime("fabs"), pure].
    sqrt : (real X) -> real [runtime("sqrt"), pure].
    exp : (real X) -> real [runtime("exp"), pure].
    log : (real X) -> real [runtime("log"), pure].
    log10 : (real X) -> real [runtime("log10"), pure].
    sin : (real X) -> real [runtime("sin"), pure].
    cos : (real X) -> real [runtime("cos"), pure].
    tan : (real X) -> real [runtime("tan"), pure].
    asin : (real X) -> real [runtime("asin"), pure].
    acos : (real X) -> real [runtime("acos"), pure].
    atan : (real X) -> real [runtime("atan"), pure].
    sinh : (real X) -> real [runtime("sinh"), pure].
    cosh : (real X) -> real [runtime("cosh"), pure].
    tanh : (real X) -> real [runtime("tanh"), pure].

end class libm

implement libm
end implement libm
