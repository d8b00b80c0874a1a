% Sizes, reflection, the built-in constants, and the deprecated findall, finally and trap.
implement main
    open core, stdio

domains
    point = point(integer X, integer Y, real Weight).
    small = bitsize 8.
    coarse = digits 5.
    colour = red; green.

class predicates
    nameOf : (A) -> string.
clauses
    nameOf(Value) = Name :- typeDescriptor(Name, _) = typeDescriptorOf(Value).

    run() :-
        write([sizeOfDomain(integer), sizeOfDomain(char), sizeOfDomain(real), sizeOfDomain(small), sizeOfDomain(point), sizeBitsOf(unsigned64)]), nl,
        write([sizeOf(1), sizeOf("abc"), sizeOf($[1, 2, 3]), sizeOf(point(1, 2, 3))], [digitsOf(coarse), maxDigits(coarse), maxFloatDigits]), nl,
        write(toBoolean(sizeOfDomain(pointer) * 8 = platform_bits), toBoolean(sizeOfDomain(integerNative) = sizeOfDomain(handle))), nl,
        write(toBoolean(string::hasSuffix(platform_name, "bits")), toBoolean(::compiler_version > 7000)), nl,
        write([string::length(compilation_date), string::length(compilation_time), string::length(compiler_buildDate)]), nl,
        write(typeDescriptorOf(colour), " ", nameOf(point(0, 0, 0))), nl,
        write(typeDescriptorOf(integer), typeDescriptorOf(string), typeDescriptorOf(point)), nl,
        write(toBoolean(typeLibraryOf(colour*) = typeLibraryOf([red])), toBoolean(typeLibraryOf(integer) = typeLibraryOf("a"))), nl,
        findall(X, X = std::fromTo(1, 3), Numbers),
        write(Numbers), nl,
        finally(write("body "), write("cleanup")), nl,
        trap(errorExit(5), Trace, write("trapped ", exception::getErrorCode(Trace))) orelse write(", then failed"), nl.

end implement main

goal
    console::runUtf8(main::run).
