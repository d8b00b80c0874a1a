% Operations on lists. Indices start at 0, and no predicate uses stack in proportion to a list's length.
%
% A name that ends in `By` takes a comparator, which must be a total order.
% One that ends in `Eq` takes an equality test.
% Sorting and the set operations take n log n time, but quadratic time in their `Eq` forms.
class list
    open core

predicates
    % The number of elements.
    length : (A* List [this]) -> positive.
    % The first element. Raises `list_exception::emptyList` on `[]`.
    head : (A* List [this]) -> A [programPoint].
    % All but the first element. Raises `list_exception::emptyList` on `[]`.
    tail : (A* List [this]) -> A* [programPoint].
    % The first element; fails on `[]`.
    tryHead : (A* List [this]) -> A determ.
    % All but the first element; fails on `[]`.
    tryTail : (A* List [this]) -> A* determ.
    % The last element; fails on `[]`.
    tryGetLast : (A* List [this]) -> A determ.
    % The element at Index. Raises `exception::indexOutOfRange` past the end.
    nth : (positive Index, A* List) -> A [programPoint].
    % The element at Index; fails past the end.
    tryGetNth : (positive Index, A* List) -> A determ.
    % List with Value at Index. Raises `exception::indexOutOfRange` past the end.
    setNth : (positive Index, A* List, A Value) -> A* [programPoint].
    setNth : (positive Index, A* List, A Value, A* Changed [out]) [programPoint].

predicates
    % Each element in turn.
    getMember_nd : (A* List [this]) -> A nondeterm.
    % Each element in turn, with its index.
    getMemberIndex_nd : (A* List [this], positive Index [out]) -> A nondeterm.
    % Each element in turn, with its index.
    memberIndex_nd : (A Member [out], positive Index [out], A* List) nondeterm.
    % Succeeds if some element equals Value.
    isMember : (A Value, A* List) determ.
    isMemberBy : (comparator{A, B} Compare, A Value, B* List) determ.
    isMemberEq : (predicate_dt{A, B} Equal, A Value, B* List) determ.
    % The first element that equals Value.
    tryGetMember : (A Value, A* List) -> A determ.
    tryGetMemberBy : (comparator{A, B} Compare, A Value, B* List) -> B determ.
    tryGetMemberEq : (predicate_dt{A, B} Equal, A Value, B* List) -> B determ.
    % The index of the first element that equals Value.
    tryGetIndex : (A Value, A* List) -> positive determ.
    tryGetIndexBy : (comparator{A, B} Compare, A Value, B* List) -> positive determ.
    tryGetIndexEq : (predicate_dt{A, B} Equal, A Value, B* List) -> positive determ.
    % Succeeds if some element passes Test; the function returns the first that does.
    exists : (A* List [this], predicate_dt{A} Test) determ.
    exists : (A* List [this], predicate_dt{A} Test) -> A determ.
    % Succeeds if every element passes Test.
    all : (A* List [this], predicate_dt{A} Test) determ.

predicates
    % The lists one after another.
    append : (A* First [this], A* Second) -> A*.
    append : (A* First [this], A* Second, A* Third) -> A*.
    append : (A* First [this], A* Second, A* Third, A* Fourth) -> A*.
    append : (A* First [this], A* Second, A* Third, A* Fourth, A* Fifth) -> A*.
    appendList : (A** Lists [this]) -> A*.
    % The elements from last to first.
    reverse : (A* List [this]) -> A*.
    % Count copies of Value.
    nDuplicates : (A Value, positive Count) -> A*.
    % List with Separator between every two elements.
    interleave : (A* List [this], A Separator) -> A*.
    % The elements that Step yields, each with the next seed, until it fails.
    unfold : (B Seed, function_dt{B, tuple{A, B}} Step) -> A*.
    % The first Count elements, or all if there are fewer.
    take : (positive Count, A* List) -> A*.
    % What follows the first Count elements, or `[]` if there are fewer.
    drop : (positive Count, A* List) -> A*.
    % Left is `take(Index, List)` and Right is `drop(Index, List)`.
    split : (positive Index, A* List, A* Left [out], A* Right [out]).
    % The elements before the first that fails Test.
    takeWhile : (A* List [this], predicate_dt{A} Test) -> A*.
    % The elements from the first that fails Test.
    dropWhile : (A* List [this], predicate_dt{A} Test) -> A*.

predicates
    % Calls Action on each element, in order.
    forAll : (A* List [this], predicate{A} Action).
    % The result of Function for each element, computed in order.
    map : (A* List [this], function{A, B} Function) -> B*.
    % Like `map`, but fails as soon as Function does.
    tryMap : (A* List [this], function_dt{A, B} Function) -> B* determ.
    % Like `map`, but leaves out the elements for which Function fails.
    filteredMap : (A* List [this], function_dt{A, B} Function) -> B*.
    % The elements that pass Test.
    filter : (A* List [this], predicate_dt{A} Test) -> A*.
    % The elements that pass Test, and the others.
    filter : (A* List [this], predicate_dt{A} Test, A* Passed [out], A* Failed [out]).
    % Combines from the right: `F(X1, F(X2, Initial))`.
    fold : (A* List [this], function{A, B, B} F, B Initial) -> B.
    foldr : (A* List [this], function{A, B, B} F, B Initial) -> B.
    % Combines from the left: `F(F(Initial, X1), X2)`.
    foldl : (A* List [this], function{B, A, B} F, B Initial) -> B.
    % Like `foldl`, but fails as soon as F does.
    foldl_dt : (A* List [this], function_dt{B, A, B} F, B Initial) -> B determ.
    % Like `foldl`, starting from the first element. Raises `list_exception::emptyList` on `[]`.
    foldl1 : (A* List [this], function{A, A, A} F) -> A [programPoint].
    % The elements added up; 0 for `[]`. Raises if the sum overflows.
    sum : (integer* List [this]) -> integer [programPoint].
    sum : (unsigned* List [this]) -> unsigned [programPoint].
    sum : (integer64* List [this]) -> integer64 [programPoint].
    sum : (real* List [this]) -> real [programPoint].

predicates
    % The elements in order. Equal elements are all kept, and stay in their order.
    sort : (A* List [this], sortOrder Order = ascending) -> A*.
    sortBy : (comparator{A} Compare, A* List, sortOrder Order = ascending) -> A*.
    % The first of the greatest elements. Raises `list_exception::emptyList` on `[]`.
    maximum : (A* List [this]) -> A [programPoint].
    maximumBy : (comparator{A} Compare, A* List) -> A [programPoint].
    % The first of the least elements. Raises `list_exception::emptyList` on `[]`.
    minimum : (A* List [this]) -> A [programPoint].
    minimumBy : (comparator{A} Compare, A* List) -> A [programPoint].
    % The sorted list, cut into groups of equal elements.
    groupBy : (comparator{A} Compare, A* List, sortOrder Order = ascending) -> A**.
    % The groups of equal elements, in the order of their first members.
    groupByEq : (predicate_dt{A, A} Equal, A* List) -> A**.

predicates
    % List without the first element that equals Value.
    remove : (A* List [this], A Value) -> A*.
    removeBy : (comparator{A} Compare, A* List, A Value) -> A*.
    removeEq : (predicate_dt{A, A} Equal, A* List, A Value) -> A*.
    % List without any element that equals Value.
    removeAll : (A* List [this], A Value) -> A*.
    removeAllBy : (comparator{A} Compare, A* List, A Value) -> A*.
    removeAllEq : (predicate_dt{A, A} Equal, A* List, A Value) -> A*.
    % Keeps the first of equal elements.
    removeDuplicates : (A* List [this]) -> A*.
    removeDuplicatesBy : (comparator{A} Compare, A* List) -> A*.
    % Keeps the last of equal elements.
    removeDuplicatesEq : (predicate_dt{A, A} Equal, A* List) -> A*.
    % Keeps the first of each run of equal elements.
    removeConsecutiveDuplicates : (A* List [this]) -> A*.
    removeConsecutiveDuplicatesBy : (comparator{A} Compare, A* List) -> A*.
    removeConsecutiveDuplicatesEq : (predicate_dt{A, A} Equal, A* List) -> A*.
    % First, followed by the elements of Second that are not in First.
    union : (A* First [this], A* Second) -> A*.
    unionBy : (comparator{A} Compare, A* First, A* Second) -> A*.
    unionEq : (predicate_dt{A, A} Equal, A* First, A* Second) -> A*.
    % The elements of First that are in Second.
    intersection : (A* First [this], A* Second) -> A*.
    intersectionBy : (comparator{A} Compare, A* First, A* Second) -> A*.
    intersectionEq : (predicate_dt{A, A} Equal, A* First, A* Second) -> A*.
    % The elements of First that are not in Second.
    difference : (A* First [this], A* Second) -> A*.
    differenceBy : (comparator{A} Compare, A* First, A* Second) -> A*.
    differenceEq : (predicate_dt{A, A} Equal, A* First, A* Second) -> A*.

predicates
    % The result of Function for the elements at each index. Raises `list_exception::unequalLengths`.
    zipWith : (function{A, B, C} Function, A* First, B* Second) -> C* [programPoint].
    % The pair of the elements at each index in turn, up to the end of the shorter list.
    zipHead_nd : (A* First, B* Second) -> tuple{A, B} nondeterm.
    % The first and the second halves of the pairs.
    unzip : (tuple{A, B}* Pairs [this], A* Firsts [out], B* Seconds [out]).
    % The tuples of the elements at each index. Raises `list_exception::unequalLengths`.
    zip : (A*, B*) -> tuple{A, B}* [programPoint].
    zip : (A*, B*, C*) -> tuple{A, B, C}* [programPoint].
    zip : (A*, B*, C*, D*) -> tuple{A, B, C, D}* [programPoint].
    zip : (A*, B*, C*, D*, E*) -> tuple{A, B, C, D, E}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*) -> tuple{A, B, C, D, E, F}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*) -> tuple{A, B, C, D, E, F, G}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*, H*) -> tuple{A, B, C, D, E, F, G, H}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*, H*, I*) -> tuple{A, B, C, D, E, F, G, H, I}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*) -> tuple{A, B, C, D, E, F, G, H, I, J}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*, K*) -> tuple{A, B, C, D, E, F, G, H, I, J, K}* [programPoint].
    zip : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*, K*, L*)
        -> tuple{A, B, C, D, E, F, G, H, I, J, K, L}* [programPoint].
    % Each tuple of `zip` in turn.
    zip_nd : (A*, B*) -> tuple{A, B} nondeterm [programPoint].
    zip_nd : (A*, B*, C*) -> tuple{A, B, C} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*) -> tuple{A, B, C, D} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*) -> tuple{A, B, C, D, E} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*) -> tuple{A, B, C, D, E, F} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*) -> tuple{A, B, C, D, E, F, G} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*, H*) -> tuple{A, B, C, D, E, F, G, H} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*, H*, I*) -> tuple{A, B, C, D, E, F, G, H, I} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*)
        -> tuple{A, B, C, D, E, F, G, H, I, J} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*, K*)
        -> tuple{A, B, C, D, E, F, G, H, I, J, K} nondeterm [programPoint].
    zip_nd : (A*, B*, C*, D*, E*, F*, G*, H*, I*, J*, K*, L*)
        -> tuple{A, B, C, D, E, F, G, H, I, J, K, L} nondeterm [programPoint].

end class list

implement list
    open core

clauses
    length(List) = count(List, 0).

    head_explicit(Point, []) = _ :- list_exception::raise_emptyList(Point).
    head_explicit(_, [Head | _]) = Head.

    tail_explicit(Point, []) = _ :- list_exception::raise_emptyList(Point).
    tail_explicit(_, [_ | Tail]) = Tail.

    tryHead([Head | _]) = Head.

    tryTail([_ | Tail]) = Tail.

    tryGetLast([Last]) = Last :- !.
    tryGetLast([_ | Tail]) = tryGetLast(Tail).

    nth_explicit(_, Index, List) = Value :- Value = tryGetNth(Index, List), !.
    nth_explicit(Point, Index, List) = _ :- list_exception::raise_indexOutOfRange(Point, Index, length(List)).

    tryGetNth(Index, List) = tryHead(drop(Index, List)).

    setNth_explicit(_, Index, List, Value) = replace(Index, List, Value) :- _ = tryGetNth(Index, List), !.
    setNth_explicit(Point, Index, List, _) = _ :- list_exception::raise_indexOutOfRange(Point, Index, length(List)).

    setNth_explicit(Point, Index, List, Value, setNth_explicit(Point, Index, List, Value)).

class predicates
    count : (A* List, integer Counted) -> integer.
    replace : (integer Index, A* List, A Value) -> A*.
clauses
    count([], Counted) = Counted.
    count([_ | Tail], Counted) = count(Tail, Counted + 1).

    replace(_, [], _) = [].
    replace(0, [_ | Tail], Value) = [Value | Tail] :- !.
    replace(Index, [Head | Tail], Value) = [Head | replace(Index - 1, Tail, Value)].

clauses
    getMember_nd([Head | _]) = Head.
    getMember_nd([_ | Tail]) = getMember_nd(Tail).

    getMemberIndex_nd(List, Index) = Member :- numbered_nd(List, 0, Member, Index).

    memberIndex_nd(Member, Index, List) :- numbered_nd(List, 0, Member, Index).

    isMember(Value, [Value | _]) :- !.
    isMember(Value, [_ | Tail]) :- isMember(Value, Tail).

    isMemberBy(Compare, Value, List) :- _ = tryGetMemberBy(Compare, Value, List).

    isMemberEq(Equal, Value, List) :- _ = tryGetMemberEq(Equal, Value, List).

    tryGetMember(Value, List) = exists(List, { (Member) :- Value = Member }).

    tryGetMemberBy(Compare, Value, List) = exists(List, { (Member) :- equal = Compare(Value, Member) }).

    tryGetMemberEq(Equal, Value, List) = exists(List, { (Member) :- Equal(Value, Member) }).

    tryGetIndex(Value, List) = Index :- numbered_nd(List, 0, Member, Index), Value = Member, !.

    tryGetIndexBy(Compare, Value, List) = tryGetIndexEq(equality(Compare), Value, List).

    tryGetIndexEq(Equal, Value, List) = Index :- numbered_nd(List, 0, Member, Index), Equal(Value, Member), !.

    exists(List, Test) :- _ = exists(List, Test).

    exists(List, Test) = Member :- Member = getMember_nd(List), Test(Member), !.

    all([], _).
    all([Head | Tail], Test) :- Test(Head), all(Tail, Test).

class predicates
    numbered_nd : (A* List, positive First, A Member [out], positive Index [out]) nondeterm.
    equality : (comparator{A, B} Compare) -> predicate_dt{A, B}.
clauses
    numbered_nd([Head | _], First, Head, First).
    numbered_nd([_ | Tail], First, Member, Index) :- numbered_nd(Tail, First + 1, Member, Index).

    equality(Compare) = { (Left, Right) :- equal = Compare(Left, Right) }.

clauses
    append([], Second) = Second.
    append([Head | Tail], Second) = [Head | append(Tail, Second)].

    append(First, Second, Third) = append(First, append(Second, Third)).

    append(First, Second, Third, Fourth) = append(First, append(Second, Third, Fourth)).

    append(First, Second, Third, Fourth, Fifth) = append(First, append(Second, Third, Fourth, Fifth)).

    appendList(Lists) = flatten([], Lists).

    reverse(List) = list_sorting::reverseOnto(List, []).

    nDuplicates(_, 0) = [] :- !.
    nDuplicates(Value, Count) = [Value | nDuplicates(Value, Count - 1)].

    interleave([], _) = [].
    interleave([Head | Tail], Separator) = [Head | precedeEach(Tail, Separator)].

    unfold(Seed, Step) = [Value | unfold(Next, Step)] :- tuple(Value, Next) = Step(Seed), !.
    unfold(_, _) = [].

    take(Count, [Head | Tail]) = [Head | take(Count - 1, Tail)] :- Count > 0, !.
    take(_, _) = [].

    drop(Count, [_ | Tail]) = drop(Count - 1, Tail) :- Count > 0, !.
    drop(_, List) = List.

    split(Index, List, take(Index, List), drop(Index, List)).

    takeWhile([Head | Tail], Test) = [Head | takeWhile(Tail, Test)] :- Test(Head), !.
    takeWhile(_, _) = [].

    dropWhile([Head | Tail], Test) = dropWhile(Tail, Test) :- Test(Head), !.
    dropWhile(List, _) = List.

class predicates
    flatten : (A* Current, A** Later) -> A*.
    precedeEach : (A* List, A Separator) -> A*.
clauses
    flatten(Last, []) = Last :- !.
    flatten([Head | Tail], Later) = [Head | flatten(Tail, Later)].
    flatten([], [Next | Later]) = flatten(Next, Later).

    precedeEach([], _) = [].
    precedeEach([Head | Tail], Separator) = [Separator, Head | precedeEach(Tail, Separator)].

clauses
    forAll([], _).
    forAll([Head | Tail], Action) :- Action(Head), forAll(Tail, Action).

    map([], _) = [].
    map([Head | Tail], Function) = [Result | map(Tail, Function)] :- Result = Function(Head).

    tryMap(List, Function) = reverse(foldl_dt(List, { (Results, Member) = [Function(Member) | Results] }, [])).

    filteredMap([], _) = [].
    filteredMap([Head | Tail], Function) = [Result | filteredMap(Tail, Function)] :- Result = Function(Head), !.
    filteredMap([_ | Tail], Function) = filteredMap(Tail, Function).

    filter([], _) = [].
    filter([Head | Tail], Test) = [Head | filter(Tail, Test)] :- Test(Head), !.
    filter([_ | Tail], Test) = filter(Tail, Test).

    filter(List, Test, Passed, Failed) :- partition(List, Test, [], [], Passed, Failed).

    fold(List, F, Initial) = foldl(reverse(List), { (Folded, Member) = F(Member, Folded) }, Initial).

    foldr(List, F, Initial) = fold(List, F, Initial).

    foldl([], _, Folded) = Folded.
    foldl([Head | Tail], F, Folded) = foldl(Tail, F, F(Folded, Head)).

    foldl_dt([], _, Folded) = Folded.
    foldl_dt([Head | Tail], F, Folded) = foldl_dt(Tail, F, F(Folded, Head)).

    foldl1_explicit(Point, [], _) = _ :- list_exception::raise_emptyList(Point).
    foldl1_explicit(_, [Head | Tail], F) = foldl(Tail, F, Head).

class predicates
    partition : (A* List, predicate_dt{A} Test, A* PassedSoFar, A* FailedSoFar, A* Passed [out], A* Failed [out]).
clauses
    partition([], _, PassedSoFar, FailedSoFar, reverse(PassedSoFar), reverse(FailedSoFar)).
    partition([Head | Tail], Test, PassedSoFar, FailedSoFar, Passed, Failed) :-
        if Test(Head) then
            partition(Tail, Test, [Head | PassedSoFar], FailedSoFar, Passed, Failed)
        else
            partition(Tail, Test, PassedSoFar, [Head | FailedSoFar], Passed, Failed)
        end if.

clauses % integer
    sum_explicit(Point, List) = overflow_api::toInteger(Point, sumIntegers(List, 0)).
clauses % unsigned
    sum_explicit(Point, List) = overflow_api::toUnsigned(Point, sumUnsigneds(List, 0)).
clauses % integer64
    sum_explicit(Point, List) =
        overflow_api::blaming(Point, runtime_exception::arithmeticOverflow, { () = sumIntegers64(List, 0) }).
clauses % real
    sum_explicit(Point, List) =
        overflow_api::blaming(Point, runtime_exception::realOverflow, { () = sumReals(List, 0) }).

class predicates
    sumIntegers : (integer* List, integer64 Sum) -> integer64.
    sumUnsigneds : (unsigned* List, integer64 Sum) -> integer64.
    sumIntegers64 : (integer64* List, integer64 Sum) -> integer64.
    sumReals : (real* List, real Sum) -> real.
clauses
    sumIntegers([], Sum) = Sum.
    sumIntegers([Head | Tail], Sum) = sumIntegers(Tail, Sum + Head).

    sumUnsigneds([], Sum) = Sum.
    sumUnsigneds([Head | Tail], Sum) = sumUnsigneds(Tail, Sum + convert(integer64, Head)).

    sumIntegers64([], Sum) = Sum.
    sumIntegers64([Head | Tail], Sum) = sumIntegers64(Tail, Sum + Head).

    sumReals([], Sum) = Sum.
    sumReals([Head | Tail], Sum) = sumReals(Tail, Sum + Head).

clauses
    sort(List, ascending) = list_sorting::sort({ (Left, Right) :- Left > Right }, List).
    sort(List, descending) = list_sorting::sort({ (Left, Right) :- Left < Right }, List).

    sortBy(Compare, List, ascending) = list_sorting::sort({ (Left, Right) :- greater = Compare(Left, Right) }, List).
    sortBy(Compare, List, descending) = list_sorting::sort({ (Left, Right) :- less = Compare(Left, Right) }, List).

    maximum_explicit(Point, List) = maximumBy_explicit(Point, naturalOrder, List).

    maximumBy_explicit(Point, Compare, List) =
        foldl1_explicit(Point, List, { (Best, Next) = if less = Compare(Best, Next) then Next else Best end if }).

    minimum_explicit(Point, List) = minimumBy_explicit(Point, naturalOrder, List).

    minimumBy_explicit(Point, Compare, List) =
        foldl1_explicit(Point, List, { (Best, Next) = if greater = Compare(Best, Next) then Next else Best end if }).

    groupBy(Compare, List, Order) = runs(Compare, sortBy(Compare, List, Order)).

    groupByEq(_, []) = [].
    groupByEq(Equal, [Head | Tail]) = [[Head | Same] | groupByEq(Equal, Others)] :-
        filter(Tail, { (Member) :- Equal(Head, Member) }, Same, Others).

class predicates
    naturalOrder : (A Left, A Right) -> compareResult.
    runs : (comparator{A} Compare, A* List) -> A**.
clauses
    naturalOrder(Left, Right) = compare(Left, Right).

    runs(_, []) = [].
    runs(Compare, [Head | Tail]) = [[Head | Same] | runs(Compare, drop(length(Same), Tail))] :-
        Same = takeWhile(Tail, { (Member) :- equal = Compare(Head, Member) }).

clauses
    remove([], _) = [].
    remove([Value | Tail], Value) = Tail :- !.
    remove([Head | Tail], Value) = [Head | remove(Tail, Value)].

    removeBy(Compare, List, Value) = removeEq(equality(Compare), List, Value).

    removeEq(_, [], _) = [].
    removeEq(Equal, [Head | Tail], Value) = Tail :- Equal(Head, Value), !.
    removeEq(Equal, [Head | Tail], Value) = [Head | removeEq(Equal, Tail, Value)].

    removeAll(List, Value) = filter(List, { (Member) :- Member <> Value }).

    removeAllBy(Compare, List, Value) = removeAllEq(equality(Compare), List, Value).

    removeAllEq(Equal, List, Value) = filter(List, { (Member) :- not(Equal(Member, Value)) }).

    removeDuplicates(List) = unseen(List, redBlackSet::empty()).

    removeDuplicatesBy(Compare, List) = unseen(List, redBlackSet::emptyCustom(Compare)).

    removeDuplicatesEq(_, []) = [].
    removeDuplicatesEq(Equal, [Head | Tail]) = removeDuplicatesEq(Equal, Tail) :- isMemberEq(Equal, Head, Tail), !.
    removeDuplicatesEq(Equal, [Head | Tail]) = [Head | removeDuplicatesEq(Equal, Tail)].

    removeConsecutiveDuplicates(List) = removeConsecutiveDuplicatesEq({ (Left, Right) :- Left = Right }, List).

    removeConsecutiveDuplicatesBy(Compare, List) = removeConsecutiveDuplicatesEq(equality(Compare), List).

    removeConsecutiveDuplicatesEq(_, []) = [].
    removeConsecutiveDuplicatesEq(Equal, [Head | Tail]) = [Head | removeConsecutiveDuplicatesEq(Equal, Rest)] :-
        Rest = dropWhile(Tail, { (Member) :- Equal(Head, Member) }).

    union(First, Second) = unionBy(naturalOrder, First, Second).

    unionBy(Compare, First, Second) = append(First, differenceBy(Compare, Second, First)).

    unionEq(Equal, First, Second) = append(First, differenceEq(Equal, Second, First)).

    intersection(First, Second) = intersectionBy(naturalOrder, First, Second).

    intersectionBy(Compare, First, Second) = byMembership(Compare, First, Second, true).

    intersectionEq(Equal, First, Second) = filter(First, { (Member) :- isMemberEq(Equal, Member, Second) }).

    difference(First, Second) = differenceBy(naturalOrder, First, Second).

    differenceBy(Compare, First, Second) = byMembership(Compare, First, Second, false).

    differenceEq(Equal, First, Second) = filter(First, { (Member) :- not(isMemberEq(Equal, Member, Second)) }).

constants
    % Scanning a list this short, or scanning this few times, is faster than building a tree.
    shortLength = 16.

class predicates
    unseen : (A* List, redBlackSet::set{A} Seen) -> A*.
    % The elements of List whose presence in Others is as Wanted.
    byMembership : (comparator{A} Compare, A* List, A* Others, boolean Wanted) -> A*.
clauses
    unseen([], _) = [].
    unseen([Head | Tail], Seen) = unseen(Tail, Seen) :- redBlackSet::isMember(Head, Seen), !.
    unseen([Head | Tail], Seen) = [Head | unseen(Tail, redBlackSet::insert(Seen, Head))].

    byMembership(Compare, List, Others, Wanted) =
        filter(List, { (Member) :- Wanted = toBoolean(isMemberBy(Compare, Member, Others)) }) :-
        ([] = drop(shortLength, List) orelse [] = drop(shortLength, Others)),
        !.
    byMembership(Compare, List, Others, Wanted) =
        filter(List, { (Member) :- Wanted = toBoolean(redBlackSet::isMember(Member, Set)) }) :-
        Set = redBlackSet::insertList(redBlackSet::emptyCustom(Compare), Others).

clauses
    zipWith_explicit(Point, Function, [A | As], [B | Bs]) = [Result | zipWith_explicit(Point, Function, As, Bs)] :-
        !,
        Result = Function(A, B).
    zipWith_explicit(_, _, [], []) = [] :- !.
    zipWith_explicit(Point, _, _, _) = _ :- list_exception::raise_unequalLengths(Point).

    zipHead_nd([A | _], [B | _]) = tuple(A, B).
    zipHead_nd([_ | As], [_ | Bs]) = zipHead_nd(As, Bs).

    unzip(Pairs, map(Pairs, { (tuple(First, _)) = First }), map(Pairs, { (tuple(_, Second)) = Second })).

    zip_explicit(Point, As, Bs) = zipWith_explicit(Point, { (A, B) = tuple(A, B) }, As, Bs).
    zip_explicit(Point, As, Bs, Cs) = zipWith_explicit(Point,
        { (tuple(A, B), C) = tuple(A, B, C) },
        zip_explicit(Point, As, Bs), Cs).
    zip_explicit(Point, As, Bs, Cs, Ds) = zipWith_explicit(Point,
        { (tuple(A, B, C), D) = tuple(A, B, C, D) },
        zip_explicit(Point, As, Bs, Cs), Ds).
    zip_explicit(Point, As, Bs, Cs, Ds, Es) = zipWith_explicit(Point,
        { (tuple(A, B, C, D), E) = tuple(A, B, C, D, E) },
        zip_explicit(Point, As, Bs, Cs, Ds), Es).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E), F) = tuple(A, B, C, D, E, F) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es), Fs).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F), G) = tuple(A, B, C, D, E, F, G) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs), Gs).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F, G), H) = tuple(A, B, C, D, E, F, G, H) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs), Hs).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F, G, H), I) = tuple(A, B, C, D, E, F, G, H, I) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs), Is).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F, G, H, I), J) = tuple(A, B, C, D, E, F, G, H, I, J) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is), Js).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F, G, H, I, J), K) = tuple(A, B, C, D, E, F, G, H, I, J, K) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js), Ks).
    zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks, Ls) = zipWith_explicit(Point,
        { (tuple(A, B, C, D, E, F, G, H, I, J, K), L) = tuple(A, B, C, D, E, F, G, H, I, J, K, L) },
        zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks), Ls).

    zip_nd_explicit(Point, As, Bs) = getMember_nd(zip_explicit(Point, As, Bs)).
    zip_nd_explicit(Point, As, Bs, Cs) = getMember_nd(zip_explicit(Point, As, Bs, Cs)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds) = getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es) = getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs) = getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks)).
    zip_nd_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks, Ls) =
        getMember_nd(zip_explicit(Point, As, Bs, Cs, Ds, Es, Fs, Gs, Hs, Is, Js, Ks, Ls)).

end implement list
