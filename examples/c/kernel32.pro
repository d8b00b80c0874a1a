% The Windows API through apicall: hornc run kernel32.pro --target x86_64-pc-windows-gnu
%@ skip: linux, it calls Windows
implement main
    open core
    resolve length externally, mulDiv externally from "kernel32"

domains
    fileTime = fileTime(unsigned Low, unsigned High).
    systemTime =
        systemTime(unsigned16 Year, unsigned16 Month, unsigned16 Weekday, unsigned16 Day, unsigned16 Hour, unsigned16 Minute,
            unsigned16 Second, unsigned16 Millisecond).

class predicates
    % On 32-bit Windows this is _SetEnvironmentVariableW@8.
    setEnvironmentVariable : (string Name, string Value) determ language apicall.
    getEnvironmentVariable : (string Name, string Buffer, unsigned Size) -> unsigned language apicall.
    fileTimeToSystemTime : (fileTime Time, systemTime Calendar [byVal, out]) determ language apicall.
    deleteFile : (string Path) determ language apicall.
    getLastError : () -> unsigned language apicall.
    length : (string Text) -> integer language stdcall as "lstrlenW".
    mulDiv : (integer Number, integer Numerator, integer Denominator) -> integer language apicall.

clauses
    run() :-
        if setEnvironmentVariable("GREETING", "Grüß dich") then
            Buffer = string::create(64),
            _ = getEnvironmentVariable("GREETING", Buffer, 64),
            stdio::write(Buffer, ": ", length(Buffer), " characters\n")
        end if,
        if fileTimeToSystemTime(fileTime(0xD53E8000, 0x019DB1DE), systemTime(Year, Month, _, Day, _, _, _, _)) then
            stdio::write("Unix began on ", Year, "-", Month, "-", Day, "\n")
        end if,
        if not(deleteFile("no such file")) then
            stdio::write("nothing to delete: "),
            stdio::write("error ", getLastError(), "\n")
        end if,
        stdio::write(mulDiv(2000000000, 3, 4), "\n").

end implement main

goal
    console::runUtf8(main::run).
