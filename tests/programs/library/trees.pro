% The red-black trees against a plain list of pairs, over random changes. Each `==` raises if its sides differ.

implement main
    open core

class predicates
    % Raises unless the tree is balanced.
    blackHeight : (redBlack_api::nodes{K, V} Tree, redBlack_api::colour Parent) -> integer.
    backwards : comparator{integer}.
    fill : (redBlackTree::tree{integer, string} Empty) -> redBlackTree::tree{integer, string}.
    pairs : (redBlackTree::tree{K, V} Tree) -> tuple{K, V}*.
clauses
    blackHeight(redBlack_api::leaf, _) = 0.
    blackHeight(redBlack_api::node(Left, _, _, Colour, Right), Parent) = Height :-
        true == toBoolean(redBlack_api::black in [Colour, Parent]),
        Below = blackHeight(Left, Colour),
        Below == blackHeight(Right, Colour),
        Height = if Colour = redBlack_api::black then Below + 1 else Below end if.

    backwards(X, Y) = compare(Y, X).

    fill(Empty) = list::foldl([tuple(2, "b"), tuple(3, "d"), tuple(1, "a"), tuple(2, "c")],
        { (Tree, tuple(Key, Value)) = redBlackTree::insert(Tree, Key, Value) }, Empty).

    pairs(Tree) = [ Pair || Pair in Tree ].

class predicates
    againstModel : ().
clauses
    againstModel() :-
        math::randomInit(7),
        Model = varM::new([]),
        Tree = varM::new(redBlack_api::leaf),
        foreach Step = std::fromTo(1, 1500) do
            Key = hasDomain(integer, math::random(80)),
            Others = [ tuple(K, V) || tuple(K, V) in Model:value, K <> Key ],
            % Phases of growth alternate with phases of shrinking.
            if math::random(10) < (if Step div 250 mod 2 = 0 then 8 else 2 end if) then
                Model:value := list::sort([tuple(Key, Step) | Others]),
                Tree:value := redBlack_api::set(redBlack_api::natural, Tree:value, Key, Step)
            elseif Step mod 5 = 0, Rest = redBlack_api::tryRemoveFirst(Tree:value, Least, Value) then
                tuple(Least, Value) == list::head(Model:value),
                Model:value := list::tail(Model:value),
                Tree:value := Rest
            else
                Model:value := Others,
                Tree:value := redBlack_api::removeKey(redBlack_api::natural, Tree:value, Key)
            end if,
            _ = blackHeight(Tree:value, redBlack_api::black),
            Model:value == [ tuple(K1, V1) || redBlack_api::ascending_nd(Tree:value, K1, V1) ],
            [ K2 || tuple(K2, _) in Model:value, K2 >= Key ] ==
                [ K3 || redBlack_api::upFrom_nd(redBlack_api::natural, Tree:value, Key, K3, _) ],
            list::reverse([ K4 || tuple(K4, _) in Model:value, K4 <= Key ]) ==
                [ K5 || redBlack_api::downFrom_nd(redBlack_api::natural, Tree:value, Key, K5, _) ]
        end foreach,
        stdio::write("againstModel\n").

class predicates
    severalValues : ().
clauses
    severalValues() :-
        T = fill(redBlackTree::empty()),
        All = [tuple(1, "a"), tuple(2, "c"), tuple(2, "b"), tuple(3, "d")],
        All == pairs(T),
        ["c", "b"] == [ V || V = redBlackTree::lookUp_nd(T, 2) ],
        true == toBoolean("c" = redBlackTree::tryLookUp(T, 2) and tuple(2, "b") in T
            and not(_ = redBlackTree::tryLookUp(T, 4))),
        list::remove(All, tuple(2, "b")) == pairs(redBlackTree::delete(T, 2, "b")),
        All == pairs(redBlackTree::delete(redBlackTree::delete(T, 1, "x"), 9, "x")),
        [tuple(1, "a"), tuple(3, "d")] == pairs(redBlackTree::deleteAll(T, 2)),
        true == toBoolean(list::remove(All, tuple(2, "c")) = pairs(redBlackTree::tryDeleteOne(T, 2, "c"))),
        true == toBoolean(list::tail(All) = pairs(redBlackTree::tryDeleteFirst(T, 1, "a"))),
        list::tail(All) == [ Up || Up = redBlackTree::upFrom_nd(T, 2) ],
        [tuple(2, "c"), tuple(2, "b"), tuple(1, "a")] == [ Down || Down = redBlackTree::downFrom_nd(T, 2) ],
        [tuple(3, "d"), tuple(2, "c"), tuple(2, "b"), tuple(1, "a")] ==
            pairs(fill(redBlackTree::emptyCustom(backwards))),
        One = redBlackTree::insert(redBlackTree::empty(), 1, "a"),
        true == toBoolean(redBlackTree::isEmpty(redBlackTree::delete(One, 1, "a")) and not(redBlackTree::isEmpty(One))),
        stdio::write("severalValues\n").

class predicates
    oneValue : ().
clauses
    oneValue() :-
        [tuple(1, "a"), tuple(2, "c"), tuple(3, "d")] == pairs(fill(redBlackTree::emptyUnique())),
        [tuple(3, "d"), tuple(2, "c"), tuple(1, "a")] == pairs(fill(redBlackTree::emptyCustomUnique(backwards))),
        stdio::write("oneValue\n").

class predicates
    sets : ().
clauses
    sets() :-
        S = redBlackSet::insertList(redBlackSet::empty(), [5, 1, 3, 1]),
        [1, 3, 5] == [ A || A in S ],
        [1, 4, 5] == [ B || B = redBlackSet::getAll_nd(redBlackSet::insert(redBlackSet::delete(S, 3), 4)) ],
        true == toBoolean(3 in S and not(redBlackSet::isMember(2, S)) and not(redBlackSet::isEmpty(S))),
        true == toBoolean(1 = redBlackSet::tryGetMin(S) and 5 = redBlackSet::tryGetMax(S)),
        [3, 5] == [ C || Rest = redBlackSet::tryDeleteFirst(S, 1), C in Rest ],
        [3, 5, 3, 1] == [ D || D = redBlackSet::upFrom_nd(S, 2) or D = redBlackSet::downFrom_nd(S, 3) ],
        [2, 1] == [ E || E in redBlackSet::insertList(redBlackSet::emptyCustom(backwards), [1, 2]) ],
        stdio::write("sets\n").

clauses
    run() :-
        againstModel(),
        severalValues(),
        oneValue(),
        sets().

end implement main

goal
    console::runUtf8(main::run).
