% Zero-terminated strings of bytes, as C functions take and give them. A string literal may stand for a
% `string8`, and is then encoded as UTF-8.
class string8
    open core

predicates
    % Text in UTF-8.
    toUtf8 : (string Text) -> string8 [runtime("hornc_string8_to_utf8")].
    % The text that Bytes encode in UTF-8, with U+FFFD for what is invalid. A null pointer gives "".
    fromUtf8 : (string8 Bytes) -> string [runtime("hornc_string8_from_utf8")].
    % The same as `toUtf8`.
    mapFromString : (string Text) -> string8 [runtime("hornc_string8_to_utf8")].
    % The same as `fromUtf8`.
    mapToString : (string8 Bytes) -> string [runtime("hornc_string8_from_utf8")].
    % The number of bytes before the terminator.
    length : (string8 Bytes) -> charCount [runtime("hornc_string8_length")].

end class string8

implement string8
end implement string8
