% Strings. Where one is expected, any text will do: an atomic term, or a list of codes or characters.

:- extension([
    string_chars/2, string_codes/2, atom_string/2, string_to_atom/2, number_string/2, term_string/2,
    string_concat/3, text_concat/3, sub_string/5, string_upper/2, string_lower/2, atomics_to_string/2,
    atomics_to_string/3, normalize_space/2, read_line_to_string/2, read_string/3, read_stream_to_codes/2,
    read_file_to_codes/3, read_file_to_string/3
]).

string_chars(String, Chars) :-
    ( var(String) -> text_to_string(Chars, String) ; '$text_to_atom'(String, Atom), atom_chars(Atom, Chars) ).

string_codes(String, Codes) :-
    ( var(String) -> text_to_string(Codes, String) ; '$text_to_atom'(String, Atom), atom_codes(Atom, Codes) ).

atom_string(Atom, String) :-
    ( var(Atom) -> '$text_to_atom'(String, Atom) ; '$gives_string'(Atom, String) ).

string_to_atom(String, Atom) :-
    ( var(String) -> text_to_string(Atom, String) ; '$text_to_atom'(String, Atom) ).

number_string(Number, String) :-
    (   var(String)
    ->  number_codes(Number, Codes),
        text_to_string(Codes, String)
    ;   split_string(String, '', ' \t\r\n', [Text]),
        atom_number(Text, Number)
    ).

term_string(Term, String) :-
    (   var(String)
    ->  user:term_to_atom(Term, Atom),
        text_to_string(Atom, String)
    ;   user:term_to_atom(Term, String)
    ).

string_concat(First, Second, Whole) :-
    (   var(Whole)
    ->  format(string(Whole), '~s~s', [First, Second])
    ;   maplist('$given_text', [First, Second, Whole], [FirstAtom, SecondAtom, WholeAtom]),
        atom_concat(FirstAtom, SecondAtom, WholeAtom),
        '$gives_string'(FirstAtom, First),
        '$gives_string'(SecondAtom, Second)
    ).

% The results are strings if an argument is one, and otherwise atoms.
text_concat(First, Second, Whole) :-
    (   ( string(First) ; string(Second) ; string(Whole) )
    ->  string_concat(First, Second, Whole)
    ;   maplist('$atom_if_given', [First, Second, Whole], [FirstAtom, SecondAtom, WholeAtom]),
        atom_concat(FirstAtom, SecondAtom, WholeAtom)
    ).

sub_string(Whole, Before, Length, After, Part) :-
    '$text_to_atom'(Whole, Atom),
    '$given_text'(Part, Found),
    sub_atom(Atom, Before, Length, After, Found),
    '$gives_string'(Found, Part).

string_upper(Text, Upper) :- '$text_to_atom'(Text, Atom), upcase_atom(Atom, Found), '$gives_string'(Found, Upper).
string_lower(Text, Lower) :- '$text_to_atom'(Text, Atom), downcase_atom(Atom, Found), '$gives_string'(Found, Lower).

atomics_to_string(Parts, String) :- atomics_to_string(Parts, '', String).

atomics_to_string(Parts, Separator, String) :-
    atomic_list_concat(Parts, Separator, Atom),
    '$gives_string'(Atom, String).

normalize_space(Sink, Text) :-
    split_string(Text, ' \t\r\n', ' \t\r\n', Words),
    atomic_list_concat(Words, ' ', Atom),
    format(Sink, '~a', [Atom]).

'$given_text'(Text, Atom) :- ( var(Text) -> true ; '$text_to_atom'(Text, Atom) ).
'$atom_if_given'(Text, Atom) :- ( var(Text) -> Atom = Text ; '$text_to_atom'(Text, Atom) ).

% A result that is given already is compared as text.
'$gives_string'(Text, Result) :-
    text_to_string(Text, String),
    ( var(Result) -> Result = String ; text_to_string(Result, String) ).

read_line_to_string(Stream, Line) :-
    read_line_to_codes(Stream, Codes),
    ( Codes == -1 -> Line = end_of_file ; '$gives_string'(Codes, Line) ).

read_string(Stream, Length, String) :-
    ( var(Length) -> Most = -1 ; Most = Length ),
    '$read_codes'(Stream, Most, Codes),
    ( var(Length) -> length(Codes, Length) ; true ),
    '$gives_string'(Codes, String).

read_stream_to_codes(Stream, Codes) :- '$read_codes'(Stream, -1, Codes).

read_file_to_codes(File, Codes, _) :-
    setup_call_cleanup(open(File, read, Stream), read_stream_to_codes(Stream, Codes), close(Stream)).

read_file_to_string(File, String, Options) :-
    read_file_to_codes(File, Codes, Options),
    '$gives_string'(Codes, String).

% A negative count never reaches zero.
'$read_codes'(Stream, Count, Codes) :-
    (   ( Count =:= 0 ; at_end_of_stream(Stream) )
    ->  Codes = []
    ;   get_code(Stream, Code),
        Codes = [Code|Rest],
        Fewer is Count - 1,
        '$read_codes'(Stream, Fewer, Rest)
    ).
