% Lists and numbers. The program's own last/2 wins.
:- include('both.inc').

last(_, mine).

lists :-
    both(A, last([1], A)),
    both(B-C, append(B, C, [1, 2])),
    both(D, ( length(D, 2) ; length([a|_], D), ! )),
    both(E-F, nth1(E, [a, b], F)),
    both(G, ( reverse([1, 2], G) ; flatten([a, [b, [c]], []], G) ; list_to_set([b, a, b], G) ; nth0(1, G, x, [a, b]) )),
    both(H, permutation([1, 2, 3], H)),
    both(I, ( sum_list([1, 2.5], I) ; max_member(I, [a, f(x), 1]) ; numlist(1, 3, I) ; subtract([1, 2], [2], I) )),
    both(J, ( between(1, inf, J), J > 2, ! )),
    both(K, succ(K, 0)),
    both(L, group_pairs_by_key([a-1, a-2, b-3], L)).

:- initialization(lists).
