#orrequires "tools.lib"

goal
    succeed.
