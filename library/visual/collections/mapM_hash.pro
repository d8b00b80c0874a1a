% A map in a hash table. Operations on one key take constant time on average.
%
% It enumerates in no particular order, and an enumeration may or may not see changes made meanwhile.
% `upFrom_nd`, `downFrom_nd` and `getFromTo_nd` sort the pairs first.
class mapM_hash{@Key, @Value} : mapM{@Key, @Value}

constructors
    % An empty map.
    new : ().

end class mapM_hash

implement mapM_hash{@Key, @Value} inherits mapM_support{@Key, @Value}
    open core, runtime_support

domains
    % One value, so that a thread never pairs the buckets with another table's size, which is a power of two.
    table = table(pointer Buckets, positive Size).
    chain{K, V} = nil; entry(unsigned Hash, K Key, V Value, chain{K, V} Next).

constants
    leastSize = 8.

facts
    current : table.
    count : integer := 0.
    % No bucket before this one is in use. It keeps emptying the map by `tryRemoveFirst` linear.
    firstUsed : integer := 0.

clauses
    new() :- current := emptyTable(leastSize), mapM_support::new(This).

    tryGet(Key) = tryFind(bucket(Table, position(Table, Hash)), Hash, Key) :- Hash = hash(Key), Table = current.

    get_explicit(_, Key) = Value :- Value = tryGet(Key), !.
    get_explicit(Point, Key) = _ :- list_exception::raise_keyNotFound(Point, Key).

    getAll_nd() = tuple(Key, Value) :-
        Table = current,
        skipUnused(Table),
        entry_nd(Table, firstUsed, _, Key, Value).

    upFrom_nd(From) = list::getMember_nd(sorted({ (Key) :- Key >= From }, ascending)).

    downFrom_nd(From) = list::getMember_nd(sorted({ (Key) :- Key <= From }, descending)).

    getFromTo_nd(From, To) = list::getMember_nd(sorted({ (Key) :- Key >= From, Key <= To }, ascending)).

    set_explicit(_, Key, Value) :-
        Hash = hash(Key),
        Table = current,
        Position = position(Table, Hash),
        Chain = bucket(Table, Position),
        if Others = tryWithout(Chain, Hash, Key) then
            setBucket(Table, Position, entry(Hash, Key, Value, Others))
        else
            setBucket(Table, Position, entry(Hash, Key, Value, Chain)),
            firstUsed := math::min(firstUsed, convert(integer, Position)),
            count := count + 1,
            table(_, Size) = Table,
            if count > Size then resize(2 * Size) end if
        end if.

    removeKey(Key) :-
        Hash = hash(Key),
        Table = current,
        Position = position(Table, Hash),
        if Others = tryWithout(bucket(Table, Position), Hash, Key) then
            setBucket(Table, Position, Others),
            count := count - 1,
            table(_, Size) = Table,
            if Size > leastSize, count < Size div 8 then resize(Size div 2) end if
        end if.

    clear() :- current := emptyTable(leastSize), count := 0, firstUsed := 0.

    clone() = Clone :-
        Clone = mapM_hash::new(),
        foreach tuple(Key, Value) = getAll_nd() do Clone:set(Key, Value) end foreach.

predicates
    emptyTable : (positive Size) -> table.
    bucket : (table Table, positive Position) -> chain{@Key, @Value}.
    setBucket : (table Table, positive Position, chain{@Key, @Value} Chain).
    skipUnused : (table Table).
    entry_nd : (table Table, integer From, unsigned Hash [out], @Key Key [out], @Value Value [out]) nondeterm.
    resize : (positive Size).
    sorted : (predicate_dt{@Key} Wanted, sortOrder Order) -> tuple{@Key, @Value}*.
clauses
    emptyTable(Size) = Table :-
        Table = table(array_api::allocate(typeLibraryOf(pointer), Size), Size),
        foreach Position = std::iterate(Size) do setBucket(Table, Position, nil) end foreach.

    bucket(table(Buckets, _), Position) = loadElement(Buckets, Position).

    setBucket(table(Buckets, _), Position, Chain) :- storeElement(Buckets, Position, Chain).

    skipUnused(Table) :-
        table(_, Size) = Table,
        Position = firstUsed,
        if Position < Size, nil = bucket(Table, Position) then
            firstUsed := Position + 1,
            skipUnused(Table)
        end if.

    entry_nd(Table, From, Hash, Key, Value) :-
        table(_, Size) = Table,
        Position = std::fromTo(From, Size - 1),
        link_nd(bucket(Table, Position), Hash, Key, Value).

    resize(Size) :-
        Table = emptyTable(Size),
        foreach entry_nd(current, 0, Hash, Key, Value) do
            Position = position(Table, Hash),
            setBucket(Table, Position, entry(Hash, Key, Value, bucket(Table, Position)))
        end foreach,
        current := Table,
        firstUsed := 0.

    sorted(Wanted, Order) = list::sort([ Pair || Pair = getAll_nd(), tuple(Key, _) = Pair, Wanted(Key) ], Order).

class predicates
    hashBits : (unsigned64 Seed, typeLibrary Type, unsigned64 Bits) -> unsigned64 [runtime("hornc_hash")].
    hash : (K Key) -> unsigned.
    position : (table Table, unsigned Hash) -> positive.
    tryFind : (chain{K, V} Chain, unsigned Hash, K Key) -> V determ.
    tryWithout : (chain{K, V} Chain, unsigned Hash, K Key) -> chain{K, V} determ.
    link_nd : (chain{K, V} Chain, unsigned Hash [out], K Key [out], V Value [out]) nondeterm.
clauses
    hash(Key) = convert(unsigned, hashBits(0, typeLibraryOf(K), toBits(Key)) ** 0xFFFFFFFF).

    position(table(_, Size), Hash) = convert(positive, Hash ** convert(unsigned, Size - 1)).

    tryFind(entry(Hash, Here, Value, _), Hash, Key) = Value :- Here = Key, !.
    tryFind(entry(_, _, _, Next), Hash, Key) = tryFind(Next, Hash, Key).

    tryWithout(entry(Hash, Here, _, Next), Hash, Key) = Next :- Here = Key, !.
    tryWithout(entry(HereHash, Here, Value, Next), Hash, Key) =
        entry(HereHash, Here, Value, tryWithout(Next, Hash, Key)).

    link_nd(entry(Hash, Key, Value, _), Hash, Key, Value).
    link_nd(entry(_, _, _, Next), Hash, Key, Value) :- link_nd(Next, Hash, Key, Value).

end implement mapM_hash
