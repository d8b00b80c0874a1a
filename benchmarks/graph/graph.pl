% Fact tables: asserts four edges for each of N nodes, counts some paths of three edges,
% retracts the edges of every third node, and counts again.
%@ args: 40

:- dynamic(edge/2).

paths_from(A, Count) :-
    findall(found, (edge(A, B), edge(B, C), edge(C, D), (A + D) mod 7 =:= 0), Found),
    length(Found, Count).

count_paths(Last, Paths) :-
    findall(Count, (between(0, Last, A), paths_from(A, Count)), Counts),
    sum_list(Counts, Paths).

add_edges(Nodes, Last) :-
    between(0, Last, From),
    between(1, 4, K),
    To is (From * (30 * K + 1) + K) mod Nodes,
    assertz(edge(From, To)),
    fail.
add_edges(_, _).

remove_edges(Last) :-
    Thirds is Last // 3,
    between(0, Thirds, Third),
    From is 3 * Third,
    retractall(edge(From, _)),
    fail.
remove_edges(_).

answer(Nodes, Paths) :-
    Last is Nodes - 1,
    add_edges(Nodes, Last),
    count_paths(Last, Before),
    remove_edges(Last),
    count_paths(Last, After),
    Paths is Before + After.

main :-
    current_prolog_flag(argv, Arguments),
    last(Arguments, Argument),
    atom_codes(Argument, Digits),
    number_codes(Size, Digits),
    answer(Size, Answer),
    write(Answer), nl,
    halt.

:- initialization(main).
