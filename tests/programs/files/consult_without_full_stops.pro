% Files from Visual Prolog 5 have one fact to a line, and no full stops.
implement main

class facts - pets
    pet : (string Name, integer Age).

clauses
    run() :-
        file::writeStringUtf8("pets.txt", "pet(\"Rex\",3)\npet(\"Tom\",\n5) % old\npet(\"Bo\",1)\n. pet(\"Io\",2)"),
        file::consult("pets.txt", pets),
        stdio::save(pets).

end implement main

goal
    console::runUtf8(main::run).
