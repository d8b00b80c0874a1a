% The collection classes, through their interfaces. Each `==` raises if its sides differ.

implement main
    open core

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
    backwards : comparator{integer}.
    checkMap : (mapM{string, integer} Empty).
clauses
    backwards(X, Y) = compare(Y, X).

    checkMap(M) :-
        true == toBoolean(M:isEmpty() and not(_ = M:tryGetFirst())),
        M:set("b", 0),
        M:insertList([tuple("b", 2), tuple("a", 1)]),
        [2, 3, 3, 4, 4] == [M:get("b"), M:get_default("c", 3), M:get_default("c", 9),
            M:get_defaultLazy("d", { () = 4 }), M:get_cache("d", { () = 9 })],
        raises(list_exception::keyNotFound, { :- _ = M:get("z") }),
        [some(1), none] == [M:get_optional("a"), M:get_optional("z")],
        true == toBoolean(tuple("a", 1) in M and not(tuple("a", 2) in M) and not(_ = M:tryGet("z"))),
        ["a", "b", "c", "d"] == list::sort(M:keyList),
        M:asList == list::zip(M:keyList, M:valueList),
        [3, 4, 2, 1, 2, 3] ==
            [ V || tuple(_, V) = M:upFrom_nd("bb") or tuple(_, V) = M:downFrom_nd("b")
                or tuple(_, V) = M:getFromTo_nd("b", "c") ],
        Copy = M:clone(),
        M:removeList([tuple("a", 1), tuple("b", 9)]),
        M:removeKeyList(["c", "z"]),
        M:set_optional("d", none),
        true == toBoolean(tuple("b", 2) = M:tryRemoveFirst() and M:isEmpty()),
        M:insertCollection(Copy),
        Copy:clear(),
        [10, 0] == [list::sum(M:valueList), list::sum(Copy:valueList)].

class predicates
    mutableMaps : ().
clauses
    mutableMaps() :-
        checkMap(mapM_redBlack::new()),
        checkMap(mapM_hash::new()),
        Folded = mapM_redBlack::newCustom(string::compareIgnoreCase),
        Folded:insertList([tuple("b", 1), tuple("A", 2), tuple("B", 3)]),
        [tuple("A", 2), tuple("b", 3)] == Folded:asList,
        foreach Key = Folded:getKey_nd() do Folded:set(string::concat(Key, "x"), 0) end foreach,
        ["A", "Ax", "b", "bx"] == Folded:keyList,
        stdio::write("mutableMaps\n").

class predicates
    hashAgainstTree : ().
clauses
    hashAgainstTree() :-
        math::randomInit(3),
        Hash = mapM_hash::new(),
        Tree = mapM_redBlack::new(),
        foreach Step = std::fromTo(1, 4000) do
            Key = tuple(math::random(30), toString(math::random(20))),
            Tree:get_optional(Key) == Hash:get_optional(Key),
            Value = if math::random(20) < (if Step div 1000 mod 2 = 0 then 18 else 0 end if) then some(Step) else
                none end if,
            Hash:set_optional(Key, Value),
            Tree:set_optional(Key, Value),
            if Step mod 100 = 0 then Tree:asList == list::sort(Hash:asList) end if
        end foreach,
        stdio::write("hashAgainstTree\n").

class predicates
    persistentMaps : ().
clauses
    persistentMaps() :-
        Empty = mapP_redBlack::new(),
        M = Empty:set(2, "b"):insert(tuple(1, "a")):insertList([tuple(3, "c")]),
        [1, 2, 3] == M:keyList,
        ["a", "b", "c"] == M:valueList,
        ["a", "x", "y"] == [M:get(1), M:get_default(4, "x"), M:get_defaultLazy(4, { () = "y" })],
        raises(list_exception::keyNotFound, { :- _ = M:get(4) }),
        [[1, 3], [3], [2, 3], [1, 2, 3]] ==
            [M:removeKey(2):keyList, M:removeKeyList([1, 2]):keyList, M:removeList([tuple(1, "a")]):keyList,
                M:remove(tuple(1, "x")):keyList],
        [2, 3, 4] == M:set_optional(1, none):set_optional(4, some("d")):keyList,
        [2, 3, 2, 1, 2] ==
            [ K || tuple(K, _) = M:upFrom_nd(2) or tuple(K, _) = M:downFrom_nd(2)
            or tuple(K, _) = M:getFromTo_nd(2, 2) ],
        true == toBoolean(tuple(tuple(1, "a"), Rest) = M:tryRemoveFirst() and [2, 3] = Rest:keyList),
        M:asList == Empty:insertCollection(M):asList,
        true == toBoolean(Empty:isEmpty() and M:clear():isEmpty() and not(M:isEmpty())),
        [2, 1] == mapP_redBlack::newCustom(backwards):set(1, 0):set(2, 0):keyList,
        stdio::write("persistentMaps\n").

class predicates
    sets : ().
clauses
    sets() :-
        M = setM_redBlack::new([3, 1, 3]),
        Copy = M:clone(),
        M:insert(2),
        M:insertCollection(setM_redBlack::newSingleton(5)),
        M:removeList([3, 9]),
        [[1, 2, 5], [1, 3]] == [M:asList, Copy:asList],
        [2, 5, 2, 1] == [ A || A = M:upFrom_nd(2) or A = M:downFrom_nd(4) ],
        true == toBoolean(5 in M and 1 = M:tryRemoveFirst() and 2 = M:tryGetFirst() and not(1 in M)),
        M:clear(),
        true == toBoolean(M:isEmpty() and not(_ = M:tryRemoveFirst())),
        Down = setM_redBlack::newCustom(backwards),
        Down:insertList([1, 2]),
        [2, 1] == [ B || B in Down ],
        P = setP_redBlack::new([2, 1]),
        [[1, 2, 3], [2], [1, 2], []] == [P:insert(3):asList, P:removeList([1]):asList, P:asList, P:clear():asList],
        [2, 1] == setP_redBlack::newCustom(backwards):insertCollection(P):asList,
        true == toBoolean(tuple(1, Rest) = P:tryRemoveFirst() and Rest:asList = setP_redBlack::newSingleton(2):asList),
        [2, 1] == [ C || C = P:upFrom_nd(2) or C = P:downFrom_nd(1) ],
        stdio::write("sets\n").

class predicates
    queues : ().
clauses
    queues() :-
        Q = queueM_fact::new(),
        Q:insertList([1, 2, 3]),
        Q:insertFirst(0),
        true == toBoolean(0 = Q:tryRemoveFirst() and 1 = Q:tryRemoveFirst() and 2 = Q:tryGetFirst()),
        Q:insertCollection(Q),
        Q:remove(3),
        [2, 2, 3] == Q:asList,
        true == toBoolean(3 in Q and not(1 in Q)),
        Q:clear(),
        true == toBoolean(Q:isEmpty() and not(_ = Q:tryRemoveFirst())),
        P = queueP_list::new():insertList([1, 2]):insertFirst(0),
        [[0, 1, 2, 3], [0, 2], [0, 1, 2], []] == [P:insert(3):asList, P:remove(1):asList, P:asList, P:clear():asList],
        true == toBoolean(tuple(0, Rest) = P:tryRemoveFirst() and [1, 2] = Rest:asList),
        stdio::write("queues\n").

class predicates
    priorityQueues : ().
clauses
    priorityQueues() :-
        Q = queueM_leftistPriority::newCustom({ (X, Y) = compare(X mod 10, Y mod 10) }),
        Q:insertList([13, 21, 12, 11, 23]),
        Q:insertFirst(33),
        Q:remove(12),
        [21, 11, 33, 13, 23] == Q:asList,
        true == toBoolean(21 = Q:tryRemoveFirst() and 13 in Q and not(3 in Q)),
        Values = [ math::random(50) || _ = std::fromTo(1, 200) ],
        P = queueP_leftistPriority::new():insertList(Values),
        true == toBoolean(tuple(Least, Rest) = P:tryRemoveFirst() and [Least | Rest:asList] = list::sort(Values)),
        list::sort(Values) == P:asList,
        stdio::write("priorityQueues\n").

class predicates
    arrays : ().
clauses
    arrays() :-
        Numbers = arrayM{integer}::new(3),
        Numbers:set(2, -7),
        [3, 0, -7] == [Numbers:size, Numbers:get(0), Numbers:get(2)],
        raises(exception::indexOutOfRange, { :- _ = Numbers:get(3) }),
        raises(exception::indexOutOfRange, { :- Numbers:set(3, 0) }),
        Copy = Numbers:clone(),
        Numbers:clear(),
        [[0, 0, 0], [0, 0, -7]] == [Numbers:valueList, Copy:valueList],
        [] == arrayM{real}::newAtomic(0):asList,
        [[], []] == arrayM{string*}::new(2):valueList,
        Words = arrayM::new(4),
        Words:set(1, string::concat("a", "b")),
        Words:set(3, "c"),
        [tuple(1, "ab"), tuple(3, "c")] == Words:asList,
        [3, 3, 1, 1] == [ I || tuple(I, _) = Words:upFrom_nd(2) or tuple(I, _) = Words:downFrom_nd(99)
            or tuple(I, _) = Words:getFromTo_nd(0, 2) ],
        raises(list_exception::elementNotSet, { :- _ = Words:get(0) }),
        Words:removeKey(1),
        [3] == Words:keyList,
        [null] == arrayM::newInitialize(1, null):valueList,
        ['x', 'x'] == arrayM_inline::newInitialize(2, 'x'):valueList,
        Inline = arrayM_inline::newFromList([0.5, 1.5]),
        tuple(2, 1.5) == tuple(Inline:size, Inline:get(1)),
        Grid = array2M::newInitialize(2, 3, "."),
        Grid:set(1, 0, "x"),
        "...x.." == string::concatList([ Grid:get(X, Y) ||
            X = std::iterate(Grid:sizeX), Y = std::iterate(Grid:sizeY) ]),
        raises(exception::indexOutOfRange, { :- _ = Grid:get(0, 3) }),
        raises(exception::indexOutOfRange, { :- Grid:set(2, 0, "") }),
        false == array2M::new(1, 1):get(0, 0),
        stdio::write("arrays\n").

clauses
    run() :-
        mutableMaps(),
        hashAgainstTree(),
        persistentMaps(),
        sets(),
        queues(),
        priorityQueues(),
        arrays().

end implement main

goal
    console::runUtf8(main::run).
