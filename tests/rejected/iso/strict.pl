%@ flags: --strict-iso
greeting --> [hello].
main :- length([], N), write(N).
:- main.
