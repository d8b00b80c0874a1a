% Start-up, size and build time.

:- initialization(main).

main :- write('Hello, world!'), nl, halt.
