% Ordered sets and maps.
:- include('both.inc').

structures :-
    both(A, ( ord_union([a, c], [b, c], A) ; ord_subtract([a, b], [a], A) ; ord_intersection([a, b], [b, c], A) )),
    both(B-C, (
        numlist(1, 40, Keys), pairs_keys_values(Pairs, Keys, Keys), list_to_assoc(Pairs, Full),
        del_assoc(16, Full, _, Fewer), put_assoc(3, Fewer, three, Assoc),
        get_assoc(3, Assoc, B), assoc_to_keys(Assoc, Left), subtract(Keys, Left, C), msort(Left, Left)
    )).

:- initialization(structures).
