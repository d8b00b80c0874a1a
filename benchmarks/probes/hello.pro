% Start-up, size and build time.

goal
    console::runUtf8({ :- stdio::write("Hello, world!\n") }).
