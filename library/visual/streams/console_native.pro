% The domains of `console`.
class console_native
    open core

domains
    % A column and a row, counted from 0.
    coord = coord(integer16 X, integer16 Y).

end class console_native

implement console_native
end implement console_native
