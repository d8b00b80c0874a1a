class settings
constants
    level = 1.
    tracing : boolean = true [compiletimeSetting].
end class settings
