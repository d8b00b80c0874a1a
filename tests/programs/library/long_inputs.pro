% Inputs so long that a quadratic operation would never finish, and a frame per element would overflow the stack.
%@ env: HORNC_STACK_LIMIT=1M
%@ no-stress: it keeps millions of cells alive

implement main
    open core

class predicates
    countTokens : (string Text, integer Counted) -> integer.
clauses
    countTokens(Text, Counted) = countTokens(Rest, Counted + 1) :- string::frontToken(Text, _, Rest), !.
    countTokens(_, Counted) = Counted.

class predicates
    lists : ().
clauses
    lists() :-
        Size = 1000000,
        L = [ N || N = std::fromTo(1, Size) ],
        2 * Size == list::length(list::append(L, L)),
        2 * Size == list::length(list::appendList([L, L])),
        Size + 1 == list::maximum(list::map(L, { (A) = A + 1 })),
        Size div 2 == list::length(list::filter(L, { (B) :- B mod 2 = 0 })),
        Size div 2 == list::length(list::filteredMap(L, { (C) = C :- C mod 2 = 0 })),
        L == list::fold(L, { (D, Tail) = [D | Tail] }, []),
        true == toBoolean(L = list::tryMap(L, { (E) = E :- E > 0 })),
        list::take(Size - 1, L) == list::remove(L, Size),
        0 == list::nth(Size - 1, list::setNth(Size - 1, L, 0)),
        2 * Size - 1 == list::length(list::interleave(L, 0)),
        list::unzip(list::zip(L, L), Firsts, _),
        L == Firsts,
        L == list::removeConsecutiveDuplicates(L),
        list::filter(L, { (F) :- F > 1 }, Passed, _),
        Passed == list::takeWhile(list::dropWhile(L, { (G) :- G < 2 }), { (H) :- H > 0 }),
        Passed == list::removeAll(L, 1),
        Passed == list::removeEq({ (I, J) :- I + J = 0 }, Passed, -1),
        L == list::unfold(1, { (K) = tuple(K, K + 1) :- K <= Size }),
        Size == list::length(list::groupBy(compare, L)),
        true == toBoolean(list::all(L, { (M) :- M > 0 }) and list::isMember(Size, L) and Size = list::tryGetLast(L)),
        [7] == list::removeDuplicates(list::nDuplicates(7, Size)),
        true == toBoolean(Size - 1 = list::tryGetIndex(Size, L)),
        stdio::write("lists\n").

class predicates
    sets : ().
clauses
    sets() :-
        L = [ N * 7919 mod 200003 || N = std::fromTo(1, 200002) ],
        Sorted = [ M || M = std::fromTo(1, 200002) ],
        Sorted == list::sort(L),
        L == list::removeDuplicates(list::append(L, Sorted)),
        L == list::union(L, Sorted),
        [] == list::difference(L, Sorted),
        stdio::write("sets\n").

class predicates
    strings : ().
clauses
    strings() :-
        Text = string::create(1200000, "ab, "),
        300001 == list::length(string::split_delimiter(Text, ", ")),
        600001 == list::length(string::split(Text, ", ")),
        Text == string::trimInner(Text),
        600000 == countTokens(Text, 0),
        1500000 == string::length(string::replaceAll(Text, "AB", "abc")),
        Text == string::createFromCharList(string::toCharList(Text)),
        Text == string::concatList([ string::subString(Text, I, 1) || I = std::iterate(string::length(Text)) ]),
        false == toBoolean(_ = string::search(string::create(1000000, "a"),
            string::concat(string::create(500000, "a"), "b"))),
        stdio::write("strings\n").

class predicates
    collections : ().
clauses
    collections() :-
        Hash = mapM_hash::new(),
        Queue = queueM_fact::new(),
        Heap = queueM_leftistPriority::new(),
        foreach N = std::downTo(200000, 1) do Hash:set(N, N), Queue:insert(N), Heap:insert(N) end foreach,
        foreach M = std::fromTo(1, 200000) do
            true == toBoolean(_ = Hash:tryRemoveFirst() and 200001 - M = Queue:tryRemoveFirst()
                and M = Heap:tryRemoveFirst())
        end foreach,
        true == toBoolean(Hash:isEmpty() and Queue:isEmpty() and Heap:isEmpty()),
        stdio::write("collections\n").

clauses
    run() :-
        lists(),
        sets(),
        strings(),
        collections().

end implement main

goal
    console::runUtf8(main::run).
