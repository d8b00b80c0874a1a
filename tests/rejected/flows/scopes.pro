implement main
    open core, stdio

class predicates
    afterIf : (integer).
    afterOr : (integer) multi.
    afterNot : (integer*) determ.
    afterForeach : (integer*).
clauses
    afterIf(N) :- if N > 0 then Sign = "plus", write(Sign) end if, write(Sign, Sign).

    afterOr(N) :- (Text = toString(N) or succeed), write(Text).

    afterNot(List) :- not((Item in List, Item > 0)), write(Item, Item).

    afterForeach(List) :- foreach Item in List do write(Item) end foreach, write(Item, Item).

    run() :- afterIf(1), afterForeach([]), (afterOr(1), afterNot([]), ! or succeed).

end implement main

goal
    console::runUtf8(main::run).
