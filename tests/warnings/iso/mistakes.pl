parent(ann, bob).
main :- parent(Parent, Child), write(Child), atom_lenght(Child, _), parent(Child).
parent(bob, cy).
