% Every predicate of `list`. Each `==` raises if its sides differ.

implement main
    open core, list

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

constants
    nothing : integer* = [].

class predicates
    byDigit : comparator{integer}.
    sameDigit : (integer, integer) determ.
    isOdd : (integer) determ.
    randomList : (integer Length, positive Limit) -> integer*.
clauses
    byDigit(X, Y) = compare(X mod 10, Y mod 10).
    sameDigit(X, Y) :- X mod 10 = Y mod 10.
    isOdd(X) :- X mod 2 = 1.
    randomList(Length, Limit) = [ math::random(Limit) || _ = std::fromTo(1, Length) ] :- math::randomInit(Length).

class predicates
    elements : ().
clauses
    elements() :-
        L = [10, 20, 30],
        3 == length(L),
        3 == L:length(),
        0 == length(nothing),
        10 == head(L),
        [20, 30] == tail(L),
        true == toBoolean([10, 30, 20] = [tryHead(L), tryGetLast(L), tryGetNth(1, L)]),
        true == toBoolean([20, 30] = tryTail(L)),
        false == toBoolean(_ = tryHead(nothing) orelse _ = tryTail(nothing) orelse _ = tryGetLast(nothing)),
        30 == nth(2, L),
        false == toBoolean(_ = tryGetNth(3, L)),
        [10, 20, 5] == setNth(2, L, 5),
        setNth(0, L, 5, Changed),
        [5, 20, 30] == Changed,
        raises(exception::indexOutOfRange, { :- _ = nth(3, L) }),
        raises(exception::indexOutOfRange, { :- _ = setNth(3, L, 0) }),
        raises(list_exception::emptyList, { :- _ = head(nothing) }),
        raises(list_exception::emptyList, { :- _ = tail(nothing) }),
        stdio::write("elements\n").

class predicates
    searching : ().
clauses
    searching() :-
        L = [11, 25, 35],
        L == [ A || A = getMember_nd(L) ],
        [tuple(0, 11), tuple(1, 25), tuple(2, 35)] == [ tuple(I, B) || B = getMemberIndex_nd(L, I) ],
        [0, 2] == [ J || memberIndex_nd("a", J, ["a", "b", "a"]) ],
        true == toBoolean(isMember(25, L) and isMemberBy(byDigit, 1, L) and isMemberEq(sameDigit, 5, L)),
        false == toBoolean(isMember(5, L) orelse isMemberBy(byDigit, 2, L) orelse isMemberEq(sameDigit, 2, L)),
        true == toBoolean([35, 25, 25] = [tryGetMember(35, L), tryGetMemberBy(byDigit, 5, L),
            tryGetMemberEq(sameDigit, 5, L)]),
        true == toBoolean([2, 1, 1] = [tryGetIndex(35, L), tryGetIndexBy(byDigit, 5, L),
            tryGetIndexEq(sameDigit, 5, L)]),
        false == toBoolean(_ = tryGetMember(5, L) orelse _ = tryGetIndex(5, L)),
        true == toBoolean(exists(L, isOdd) and all(L, isOdd) and all([], isOdd) and 3 = exists([2, 3, 5], isOdd)),
        false == toBoolean(exists([2], isOdd) orelse all([1, 2], isOdd)),
        stdio::write("searching\n").

class predicates
    building : ().
clauses
    building() :-
        [1, 2, 3] == append([1], [2, 3]),
        [1, 2] == append([1], [], [2]),
        [1, 2, 3, 4] == append([1], [2], [3], [4]),
        [1, 2, 3, 4, 5] == append([1], [2], [3], [4], [5]),
        [1, 2, 3] == appendList([[], [1, 2], [], [3], []]),
        nothing == appendList([]),
        [3, 2, 1] == reverse([1, 2, 3]),
        ["a", "a"] == nDuplicates("a", 2),
        [] == nDuplicates("a", 0),
        [[], [1], [1, 0, 2, 0, 3]] == [interleave([], 0), interleave([1], 0), interleave([1, 2, 3], 0)],
        [1, 4, 9] == unfold(1, { (N) = tuple(N * N, N + 1) :- N < 4 }),
        [[], [1], [1, 2]] == [take(0, [1, 2]), take(1, [1, 2]), take(9, [1, 2])],
        [[1, 2], [2], []] == [drop(0, [1, 2]), drop(1, [1, 2]), drop(9, [1, 2])],
        split(1, [1, 2, 3], Left, Right),
        [[1], [2, 3]] == [Left, Right],
        [[1, 3], [4, 5]] == [takeWhile([1, 3, 4, 5], isOdd), dropWhile([1, 3, 4, 5], isOdd)],
        stdio::write("building\n").

class predicates
    mapping : ().
clauses
    mapping() :-
        Seen = varM::new(nothing),
        forAll([1, 2], { (A) :- Seen:value := [A | Seen:value] }),
        ["3", "4"] == map([3, 4], { (B) = toString(B) :- Seen:value := [B | Seen:value] }),
        [4, 3, 2, 1] == Seen:value,
        Halve = { (C) = hasDomain(integer, C) div 2 :- not(isOdd(C)) },
        true == toBoolean([1, 2] = tryMap([2, 4], Halve)),
        false == toBoolean(_ = tryMap([2, 3], Halve)),
        [1, 2] == filteredMap([2, 3, 4], Halve),
        [1, 3] == filter([1, 2, 3], isOdd),
        filter([1, 2, 3, 4], isOdd, Odd, Even),
        [[1, 3], [2, 4]] == [Odd, Even],
        Nest = { (X, Y) = string::concat("(", X, Y, ")") },
        "(a(b.))" == fold(["a", "b"], Nest, "."),
        "(a(b.))" == foldr(["a", "b"], Nest, "."),
        "((.a)b)" == foldl(["a", "b"], Nest, "."),
        "((ab)c)" == foldl1(["a", "b", "c"], Nest),
        raises(list_exception::emptyList, { :- _ = foldl1([], Nest) }),
        AddHalf = { (Sum, D) = Sum + Halve(D) },
        true == toBoolean(3 = foldl_dt([2, 4], AddHalf, 0)),
        false == toBoolean(_ = foldl_dt([2, 5], AddHalf, 0)),
        6 == sum([1, 2, 3]),
        0 == sum(nothing),
        0.75 == sum([0.5, 0.25]),
        raises(runtime_exception::arithmeticOverflow, { :- _ = sum([upperBound(integer), 1]) }),
        stdio::write("mapping\n").

class predicates
    ordering : ().
clauses
    ordering() :-
        [1, 2, 2, 3] == sort([2, 3, 1, 2]),
        ["b", "a", "B"] == sort(["a", "B", "b"], descending),
        nothing == sort(nothing),
        L = [12, 31, 22, 11, 43, 13],
        [31, 11, 12, 22, 43, 13] == sortBy(byDigit, L),
        [43, 13, 12, 22, 31, 11] == sortBy(byDigit, L, descending),
        [43, 11, 43, 31] == [maximum(L), minimum(L), maximumBy(byDigit, L), minimumBy(byDigit, L)],
        raises(list_exception::emptyList, { :- _ = maximum(nothing) }),
        raises(list_exception::emptyList, { :- _ = minimum(nothing) }),
        [[31, 11], [12, 22], [43, 13]] == groupBy(byDigit, L),
        [[43, 13], [12, 22], [31, 11]] == groupBy(byDigit, L, descending),
        [[12, 22], [31, 11], [43, 13]] == groupByEq(sameDigit, L),
        % A stable sort by the last digit is the same as picking out each digit in turn.
        foreach Length = std::fromTo(0, 70) do
            Mixed = randomList(Length, 1000),
            [ X || Digit = std::fromTo(0, 9), X in Mixed, sameDigit(X, Digit) ] == sortBy(byDigit, Mixed),
            [ Y || Down = std::downTo(9, 0), Y in Mixed, sameDigit(Y, Down) ] == sortBy(byDigit, Mixed, descending)
        end foreach,
        stdio::write("ordering\n").

class predicates
    removing : ().
clauses
    removing() :-
        L = [1, 12, 2, 1, 2, 22],
        [1, 12, 1, 2, 22] == remove(L, 2),
        L == remove(L, 9),
        [1, 2, 1, 2, 22] == removeBy(byDigit, L, 2),
        [1, 2, 1, 2, 22] == removeEq(sameDigit, L, 2),
        [1, 12, 1, 22] == removeAll(L, 2),
        [[1, 1], [1, 1]] == [removeAllBy(byDigit, L, 2), removeAllEq(sameDigit, L, 2)],
        [1, 12, 2, 22] == removeDuplicates(L),
        [1, 12] == removeDuplicatesBy(byDigit, L),
        [1, 22] == removeDuplicatesEq(sameDigit, L),
        [1, 2, 1] == removeConsecutiveDuplicates([1, 1, 2, 2, 2, 1]),
        [1, 12, 1, 2] == removeConsecutiveDuplicatesBy(byDigit, L),
        [1, 12, 1, 2] == removeConsecutiveDuplicatesEq(sameDigit, L),
        stdio::write("removing\n").

class predicates
    setOperations : ().
clauses
    setOperations() :-
        [3, 1, 2] == union([3, 1], [2, 3]),
        [3, 1, 3] == intersection([3, 2, 1, 3], [1, 3]),
        [2, 2] == difference([2, 3, 2], [1, 3]),
        [[11, 2], [11, 2]] == [unionBy(byDigit, [11], [1, 2]), unionEq(sameDigit, [11], [1, 2])],
        [[11], [11]] == [intersectionBy(byDigit, [11, 2], [1]), intersectionEq(sameDigit, [11, 2], [1])],
        [[2], [2]] == [differenceBy(byDigit, [11, 2], [1]), differenceEq(sameDigit, [11, 2], [1])],
        % Long lists go through a tree, and must agree with the scanning forms.
        First = randomList(60, 100),
        Second = randomList(50, 100),
        Same = { (X, Y) :- X = Y },
        union(First, Second) == unionEq(Same, First, Second),
        intersection(First, Second) == intersectionEq(Same, First, Second),
        difference(First, Second) == differenceEq(Same, First, Second),
        removeDuplicates(First) == reverse(removeDuplicatesEq(Same, reverse(First))),
        stdio::write("setOperations\n").

class predicates
    zipping : ().
clauses
    zipping() :-
        Pairs = [tuple(1, "a"), tuple(2, "b")],
        Pairs == zip([1, 2], ["a", "b"]),
        Pairs == [ A || A = zip_nd([1, 2], ["a", "b"]) ],
        Pairs == [ B || B = zipHead_nd([1, 2, 3], ["a", "b"]) ],
        unzip(Pairs, Numbers, Letters),
        tuple([1, 2], ["a", "b"]) == tuple(Numbers, Letters),
        [11, 22] == zipWith({ (X, Y) = X + Y }, [1, 2], [10, 20]),
        [tuple(1, 'b', "c")] == [ C || C = zip_nd([1], ['b'], ["c"]) ],
        [tuple(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12)] ==
            [ D || D = zip_nd([1], [2], [3], [4], [5], [6], [7], [8], [9], [10], [11], [12]) ],
        raises(list_exception::unequalLengths, { :- _ = zip([1], [1, 2]) }),
        raises(list_exception::unequalLengths, { :- _ = zip([1], [1], nothing) }),
        stdio::write("zipping\n").

clauses
    run() :-
        elements(),
        searching(),
        building(),
        mapping(),
        ordering(),
        removing(),
        setOperations(),
        zipping().

end implement main

goal
    console::runUtf8(main::run).
