interface speaker
predicates
    speak : ().
end interface speaker

interface talker
predicates
    speak : ().
end interface talker

class cat : speaker
end class cat

implement cat
clauses
    speak().
end implement cat

class dog : speaker
end class dog

implement dog
clauses
    speak().
end implement dog

class mute : speaker
end class mute

implement mute
end implement mute

class undecided : speaker
end class undecided

implement undecided inherits cat, dog
end implement undecided

class twoMinds : speaker
end class twoMinds

implement twoMinds inherits cat, dog
    resolve interface speaker from cat, interface speaker from dog
end implement twoMinds

class stranger : speaker
end class stranger

implement stranger inherits cat
    resolve speak from dog, purr from cat
end implement stranger

class parrot : talker
end class parrot

implement parrot inherits cat
clauses
    speak().
end implement parrot

class own : speaker
end class own

implement own inherits own, stdio
clauses
    speak().
end implement own

class lazy : speaker
end class lazy

implement lazy
    delegate speak to name
facts
    name : string := "".
end implement lazy
