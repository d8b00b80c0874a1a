% The everyday domains: tuples, optional values, predicate values and small integers.
class core

domains
    % An integer from -128 to 127.
    integer8 = [-128..127] bitsize 8.
    % An integer from -32768 to 32767.
    integer16 = [-32768..32767] bitsize 16.
    % An integer from 0 to 255.
    unsigned8 = [0..255] bitsize 8.
    % An integer from 0 to 65535.
    unsigned16 = [0..65535] bitsize 16.
    % One byte.
    byte = unsigned8.
    % An integer that is not negative.
    positive = integer [0..].
    % A number of 16-bit characters, or a position among them.
    charCount = positive.
    % A number of bytes.
    byteCount = unsigned.
    % The size of a file in bytes, or a position in it.
    fileSize = unsigned64.
    % An exit status, or the code of an error.
    errorCode = unsigned.
    % A truth value as C sees it: `b_false` is zero, and all else is true.
    booleanInt = unsigned.
    % The number of a Windows code page, such as 1251.
    codePage = unsigned.
    % A moment, in units of 100 ns since the start of 1601 in UTC.
    gmtTimeValue = gmtTimeValue(unsigned64 Ticks).

constants
    % False, for C.
    b_false : booleanInt = 0.
    % True, for C.
    b_true : booleanInt = 1.
    % The default code page: detected on reading, and UTF-8 on writing.
    ansi : codePage = 0.
    % The same as `ansi`.
    oem : codePage = 1.
    % The same as `ansi`.
    threadAnsi : codePage = 3.
    % UTF-8.
    utf8 : codePage = 65001.

domains
    % A value that may be absent.
    optional{A} = none; some(A Value).
    % A value of one of two types.
    either{A, B} = left(A Left); right(B Right).
    % The type with one value.
    unit = unit().
    % The direction of a sort.
    sortOrder = ascending; descending.
    % Another name for `A*`.
    list{A} = A*.

domains
    % A list of one built-in type.
    char_list = char*.
    integer_list = integer*.
    real_list = real*.
    string_list = string*.
    symbol_list = symbol*.
    unsigned_list = unsigned*.
    % A list of lists of one built-in type.
    char_list_list = char**.
    integer_list_list = integer**.
    real_list_list = real**.
    string_list_list = string**.
    symbol_list_list = symbol**.
    unsigned_list_list = unsigned**.

domains
    % Two to twelve values.
    tuple{A, B} = tuple(A, B).
    tuple{A, B, C} = tuple(A, B, C).
    tuple{A, B, C, D} = tuple(A, B, C, D).
    tuple{A, B, C, D, E} = tuple(A, B, C, D, E).
    tuple{A, B, C, D, E, F} = tuple(A, B, C, D, E, F).
    tuple{A, B, C, D, E, F, G} = tuple(A, B, C, D, E, F, G).
    tuple{A, B, C, D, E, F, G, H} = tuple(A, B, C, D, E, F, G, H).
    tuple{A, B, C, D, E, F, G, H, I} = tuple(A, B, C, D, E, F, G, H, I).
    tuple{A, B, C, D, E, F, G, H, I, J} = tuple(A, B, C, D, E, F, G, H, I, J).
    tuple{A, B, C, D, E, F, G, H, I, J, K} = tuple(A, B, C, D, E, F, G, H, I, J, K).
    tuple{A, B, C, D, E, F, G, H, I, J, K, L} = tuple(A, B, C, D, E, F, G, H, I, J, K, L).

domains
    % The place of a call. Position is `file:line:column`.
    programPoint = programPoint(string ClassName, string PredicateName, string Position).
    % A kind of error. Classes declare theirs as constants.
    exception = exception(string ClassName, string Name, string Description).
    % A value of a simple type, such as an exception carries.
    value =
        string(string);
        char(char);
        integer(integer);
        unsigned(unsigned);
        integer64(integer64);
        unsigned64(unsigned64);
        real(real);
        boolean(boolean);
        binary(binary);
        object(object).
    % A value with a name.
    namedValue = namedValue(string Name, value Value).
    % A list of named values.
    namedValue_list = namedValue*.
    % The type of the `classInfo` predicate that old programs give every class.
    classInfo = (string Name [out], string Version [out]).

domains
    % A procedure that takes nothing.
    runnable = ().
    % Orders two values of one type.
    comparator{A} = (A Left, A Right) -> compareResult.
    % Orders values of two types.
    comparator{A, B} = (A Left, B Right) -> compareResult.

domains
    % A procedure of up to ten inputs.
    predicate = ().
    predicate{A} = (A).
    predicate{A, B} = (A, B).
    predicate{A, B, C} = (A, B, C).
    predicate{A, B, C, D} = (A, B, C, D).
    predicate{A, B, C, D, E} = (A, B, C, D, E).
    predicate{A, B, C, D, E, F} = (A, B, C, D, E, F).
    predicate{A, B, C, D, E, F, G} = (A, B, C, D, E, F, G).
    predicate{A, B, C, D, E, F, G, H} = (A, B, C, D, E, F, G, H).
    predicate{A, B, C, D, E, F, G, H, I} = (A, B, C, D, E, F, G, H, I).
    predicate{A, B, C, D, E, F, G, H, I, J} = (A, B, C, D, E, F, G, H, I, J).

domains
    % A `determ` predicate of up to ten inputs.
    predicate_dt = () determ.
    predicate_dt{A} = (A) determ.
    predicate_dt{A, B} = (A, B) determ.
    predicate_dt{A, B, C} = (A, B, C) determ.
    predicate_dt{A, B, C, D} = (A, B, C, D) determ.
    predicate_dt{A, B, C, D, E} = (A, B, C, D, E) determ.
    predicate_dt{A, B, C, D, E, F} = (A, B, C, D, E, F) determ.
    predicate_dt{A, B, C, D, E, F, G} = (A, B, C, D, E, F, G) determ.
    predicate_dt{A, B, C, D, E, F, G, H} = (A, B, C, D, E, F, G, H) determ.
    predicate_dt{A, B, C, D, E, F, G, H, I} = (A, B, C, D, E, F, G, H, I) determ.
    predicate_dt{A, B, C, D, E, F, G, H, I, J} = (A, B, C, D, E, F, G, H, I, J) determ.

domains
    % A `nondeterm` predicate of up to ten inputs.
    predicate_nd = () nondeterm.
    predicate_nd{A} = (A) nondeterm.
    predicate_nd{A, B} = (A, B) nondeterm.
    predicate_nd{A, B, C} = (A, B, C) nondeterm.
    predicate_nd{A, B, C, D} = (A, B, C, D) nondeterm.
    predicate_nd{A, B, C, D, E} = (A, B, C, D, E) nondeterm.
    predicate_nd{A, B, C, D, E, F} = (A, B, C, D, E, F) nondeterm.
    predicate_nd{A, B, C, D, E, F, G} = (A, B, C, D, E, F, G) nondeterm.
    predicate_nd{A, B, C, D, E, F, G, H} = (A, B, C, D, E, F, G, H) nondeterm.
    predicate_nd{A, B, C, D, E, F, G, H, I} = (A, B, C, D, E, F, G, H, I) nondeterm.
    predicate_nd{A, B, C, D, E, F, G, H, I, J} = (A, B, C, D, E, F, G, H, I, J) nondeterm.

domains
    % A function of up to ten inputs. The last parameter is the type of its result.
    function{R} = () -> R.
    function{A, R} = (A) -> R.
    function{A, B, R} = (A, B) -> R.
    function{A, B, C, R} = (A, B, C) -> R.
    function{A, B, C, D, R} = (A, B, C, D) -> R.
    function{A, B, C, D, E, R} = (A, B, C, D, E) -> R.
    function{A, B, C, D, E, F, R} = (A, B, C, D, E, F) -> R.
    function{A, B, C, D, E, F, G, R} = (A, B, C, D, E, F, G) -> R.
    function{A, B, C, D, E, F, G, H, R} = (A, B, C, D, E, F, G, H) -> R.
    function{A, B, C, D, E, F, G, H, I, R} = (A, B, C, D, E, F, G, H, I) -> R.
    function{A, B, C, D, E, F, G, H, I, J, R} = (A, B, C, D, E, F, G, H, I, J) -> R.

domains
    % A `determ` function of up to ten inputs. The last parameter is the type of its result.
    function_dt{R} = () -> R determ.
    function_dt{A, R} = (A) -> R determ.
    function_dt{A, B, R} = (A, B) -> R determ.
    function_dt{A, B, C, R} = (A, B, C) -> R determ.
    function_dt{A, B, C, D, R} = (A, B, C, D) -> R determ.
    function_dt{A, B, C, D, E, R} = (A, B, C, D, E) -> R determ.
    function_dt{A, B, C, D, E, F, R} = (A, B, C, D, E, F) -> R determ.
    function_dt{A, B, C, D, E, F, G, R} = (A, B, C, D, E, F, G) -> R determ.
    function_dt{A, B, C, D, E, F, G, H, R} = (A, B, C, D, E, F, G, H) -> R determ.
    function_dt{A, B, C, D, E, F, G, H, I, R} = (A, B, C, D, E, F, G, H, I) -> R determ.
    function_dt{A, B, C, D, E, F, G, H, I, J, R} = (A, B, C, D, E, F, G, H, I, J) -> R determ.

domains
    % A `nondeterm` function of up to ten inputs. The last parameter is the type of its result.
    function_nd{R} = () -> R nondeterm.
    function_nd{A, R} = (A) -> R nondeterm.
    function_nd{A, B, R} = (A, B) -> R nondeterm.
    function_nd{A, B, C, R} = (A, B, C) -> R nondeterm.
    function_nd{A, B, C, D, R} = (A, B, C, D) -> R nondeterm.
    function_nd{A, B, C, D, E, R} = (A, B, C, D, E) -> R nondeterm.
    function_nd{A, B, C, D, E, F, R} = (A, B, C, D, E, F) -> R nondeterm.
    function_nd{A, B, C, D, E, F, G, R} = (A, B, C, D, E, F, G) -> R nondeterm.
    function_nd{A, B, C, D, E, F, G, H, R} = (A, B, C, D, E, F, G, H) -> R nondeterm.
    function_nd{A, B, C, D, E, F, G, H, I, R} = (A, B, C, D, E, F, G, H, I) -> R nondeterm.
    function_nd{A, B, C, D, E, F, G, H, I, J, R} = (A, B, C, D, E, F, G, H, I, J) -> R nondeterm.

predicates
    % The value in Optional. Fails for `none`.
    isSome : (optional{A} Optional [this]) -> A determ.
    % The same as `isSome`.
    tryGetSome : (optional{A} Optional [this]) -> A determ.
    % The value in Optional, or Default for `none`.
    getSome : (optional{A} Optional [this], A Default) -> A.
    % Applies Function to the value in Optional, if there is one.
    mapSome : (optional{A} Optional [this], function{A, B} Function) -> optional{B}.
    % The result of Function, or `none` if it fails.
    makeOptional : (function_dt{A} Function) -> optional{A}.
    % Does nothing.
    nothing : ().
    % Orders values by what Select returns for them.
    compareSelect : (function{A, B} Select) -> comparator{A}.

predicates
    % The first element of a tuple.
    get1 : (tuple{A, B}) -> A.
    get1 : (tuple{A, B, C}) -> A.
    get1 : (tuple{A, B, C, D}) -> A.
    get1 : (tuple{A, B, C, D, E}) -> A.
    get1 : (tuple{A, B, C, D, E, F}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G, H}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G, H, I}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> A.
    get1 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> A.
    % The second element of a tuple.
    get2 : (tuple{A, B}) -> B.
    get2 : (tuple{A, B, C}) -> B.
    get2 : (tuple{A, B, C, D}) -> B.
    get2 : (tuple{A, B, C, D, E}) -> B.
    get2 : (tuple{A, B, C, D, E, F}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G, H}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G, H, I}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> B.
    get2 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> B.
    % The third element of a tuple.
    get3 : (tuple{A, B, C}) -> C.
    get3 : (tuple{A, B, C, D}) -> C.
    get3 : (tuple{A, B, C, D, E}) -> C.
    get3 : (tuple{A, B, C, D, E, F}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G, H}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G, H, I}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> C.
    get3 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> C.
    % The fourth element of a tuple.
    get4 : (tuple{A, B, C, D}) -> D.
    get4 : (tuple{A, B, C, D, E}) -> D.
    get4 : (tuple{A, B, C, D, E, F}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G, H}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G, H, I}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> D.
    get4 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> D.
    % The fifth element of a tuple.
    get5 : (tuple{A, B, C, D, E}) -> E.
    get5 : (tuple{A, B, C, D, E, F}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G, H}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G, H, I}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> E.
    get5 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> E.
    % The sixth element of a tuple.
    get6 : (tuple{A, B, C, D, E, F}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G, H}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G, H, I}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> F.
    get6 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> F.
    % The seventh element of a tuple.
    get7 : (tuple{A, B, C, D, E, F, G}) -> G.
    get7 : (tuple{A, B, C, D, E, F, G, H}) -> G.
    get7 : (tuple{A, B, C, D, E, F, G, H, I}) -> G.
    get7 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> G.
    get7 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> G.
    get7 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> G.
    % The eighth element of a tuple.
    get8 : (tuple{A, B, C, D, E, F, G, H}) -> H.
    get8 : (tuple{A, B, C, D, E, F, G, H, I}) -> H.
    get8 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> H.
    get8 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> H.
    get8 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> H.
    % The ninth element of a tuple.
    get9 : (tuple{A, B, C, D, E, F, G, H, I}) -> I.
    get9 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> I.
    get9 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> I.
    get9 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> I.
    % The tenth element of a tuple.
    get10 : (tuple{A, B, C, D, E, F, G, H, I, J}) -> J.
    get10 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> J.
    get10 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> J.
    % The eleventh element of a tuple.
    get11 : (tuple{A, B, C, D, E, F, G, H, I, J, K}) -> K.
    get11 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> K.
    % The twelfth element of a tuple.
    get12 : (tuple{A, B, C, D, E, F, G, H, I, J, K, L}) -> L.

end class core

implement core

clauses
    isSome(some(Value)) = Value.

    tryGetSome(some(Value)) = Value.

    getSome(none, Default) = Default.
    getSome(some(Value), _) = Value.

    mapSome(none, _) = none.
    mapSome(some(Value), Function) = some(Function(Value)).

    makeOptional(Function) = if Value = Function() then some(Value) else none end if.

    nothing().

    compareSelect(Select) = { (Left, Right) = compare(Select(Left), Select(Right)) }.

clauses get1(tuple(X, _)) = X.
clauses get1(tuple(X, _, _)) = X.
clauses get1(tuple(X, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _, _, _, _, _)) = X.
clauses get1(tuple(X, _, _, _, _, _, _, _, _, _, _, _)) = X.
clauses get2(tuple(_, X)) = X.
clauses get2(tuple(_, X, _)) = X.
clauses get2(tuple(_, X, _, _)) = X.
clauses get2(tuple(_, X, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _, _, _, _, _)) = X.
clauses get2(tuple(_, X, _, _, _, _, _, _, _, _, _, _)) = X.
clauses get3(tuple(_, _, X)) = X.
clauses get3(tuple(_, _, X, _)) = X.
clauses get3(tuple(_, _, X, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _, _, _, _, _)) = X.
clauses get3(tuple(_, _, X, _, _, _, _, _, _, _, _, _)) = X.
clauses get4(tuple(_, _, _, X)) = X.
clauses get4(tuple(_, _, _, X, _)) = X.
clauses get4(tuple(_, _, _, X, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _, _, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _, _, _, _, _)) = X.
clauses get4(tuple(_, _, _, X, _, _, _, _, _, _, _, _)) = X.
clauses get5(tuple(_, _, _, _, X)) = X.
clauses get5(tuple(_, _, _, _, X, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _, _, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _, _, _, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _, _, _, _, _)) = X.
clauses get5(tuple(_, _, _, _, X, _, _, _, _, _, _, _)) = X.
clauses get6(tuple(_, _, _, _, _, X)) = X.
clauses get6(tuple(_, _, _, _, _, X, _)) = X.
clauses get6(tuple(_, _, _, _, _, X, _, _)) = X.
clauses get6(tuple(_, _, _, _, _, X, _, _, _)) = X.
clauses get6(tuple(_, _, _, _, _, X, _, _, _, _)) = X.
clauses get6(tuple(_, _, _, _, _, X, _, _, _, _, _)) = X.
clauses get6(tuple(_, _, _, _, _, X, _, _, _, _, _, _)) = X.
clauses get7(tuple(_, _, _, _, _, _, X)) = X.
clauses get7(tuple(_, _, _, _, _, _, X, _)) = X.
clauses get7(tuple(_, _, _, _, _, _, X, _, _)) = X.
clauses get7(tuple(_, _, _, _, _, _, X, _, _, _)) = X.
clauses get7(tuple(_, _, _, _, _, _, X, _, _, _, _)) = X.
clauses get7(tuple(_, _, _, _, _, _, X, _, _, _, _, _)) = X.
clauses get8(tuple(_, _, _, _, _, _, _, X)) = X.
clauses get8(tuple(_, _, _, _, _, _, _, X, _)) = X.
clauses get8(tuple(_, _, _, _, _, _, _, X, _, _)) = X.
clauses get8(tuple(_, _, _, _, _, _, _, X, _, _, _)) = X.
clauses get8(tuple(_, _, _, _, _, _, _, X, _, _, _, _)) = X.
clauses get9(tuple(_, _, _, _, _, _, _, _, X)) = X.
clauses get9(tuple(_, _, _, _, _, _, _, _, X, _)) = X.
clauses get9(tuple(_, _, _, _, _, _, _, _, X, _, _)) = X.
clauses get9(tuple(_, _, _, _, _, _, _, _, X, _, _, _)) = X.
clauses get10(tuple(_, _, _, _, _, _, _, _, _, X)) = X.
clauses get10(tuple(_, _, _, _, _, _, _, _, _, X, _)) = X.
clauses get10(tuple(_, _, _, _, _, _, _, _, _, X, _, _)) = X.
clauses get11(tuple(_, _, _, _, _, _, _, _, _, _, X)) = X.
clauses get11(tuple(_, _, _, _, _, _, _, _, _, _, X, _)) = X.
clauses get12(tuple(_, _, _, _, _, _, _, _, _, _, _, X)) = X.

end implement core
