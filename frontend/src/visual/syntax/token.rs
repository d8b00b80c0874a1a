//! Tokens. Words such as `from`, `single` or `mod`, which are special only in some places, are
//! plain names here; the grammar knows them by their text.

use hornc_middle::source::Span;

use super::name::Name;
use super::term::Literal;

#[derive(Clone, Debug)]
pub struct Token<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    /// How far the token is indented, if it is the first on its line.
    pub indent: Option<u32>,
    pub literal: Option<Box<Literal>>,
}

macro_rules! kinds {
    ($($table:ident { $($kind:ident = $text:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind {
            Name,
            Variable,
            /// `@T`
            ScopeVariable,
            Literal,
            /// An operator of another language, such as `\=`.
            Foreign,
            /// Text that the lexer has reported.
            Invalid,
            EndOfFile,
            $($($kind,)*)*
        }

        $(pub const $table: &[(&str, Kind)] = &[$(($text, Kind::$kind),)*];)*

        impl Kind {
            /// How messages speak of a token of this kind.
            pub fn description(self) -> &'static str {
                match self {
                    Kind::Name => "a name",
                    Kind::Variable => "a variable",
                    Kind::ScopeVariable => "a type parameter such as `@T`",
                    Kind::Literal => "a literal",
                    Kind::Foreign | Kind::Invalid => "something else",
                    Kind::EndOfFile => "the end of the file",
                    $($(Kind::$kind => concat!("`", $text, "`"),)*)*
                }
            }
        }
    };
}

kinds! {
    MAJOR_KEYWORDS {
        Class = "class", Clauses = "clauses", Constants = "constants",
        Constructors = "constructors", Delegate = "delegate", Domains = "domains", Facts = "facts",
        Goal = "goal", Implement = "implement", Inherits = "inherits", Interface = "interface",
        Monitor = "monitor", Namespace = "namespace", Open = "open", Predicates = "predicates",
        Properties = "properties", Resolve = "resolve", Supports = "supports",
    }
    TERM_KEYWORDS {
        And = "and", Catch = "catch", Do = "do", Else = "else", ElseIf = "elseif", End = "end",
        Erroneous = "erroneous", Finally = "finally", Foreach = "foreach", If = "if", Or = "or",
        OrElse = "orelse", Otherwise = "otherwise", Then = "then", Try = "try",
    }
    DIRECTIVES {
        HashBinInclude = "#bininclude", HashElse = "#else", HashElseIf = "#elseif",
        HashEndIf = "#endif", HashError = "#error", HashExport = "#export",
        HashExternally = "#externally", HashIf = "#if", HashInclude = "#include",
        HashMessage = "#message", HashOptions = "#options", HashOrRequires = "#orrequires",
        HashRequires = "#requires", HashStringInclude = "#stringinclude", HashThen = "#then",
    }
    // A sign comes before those that it starts with; the most frequent come first.
    SIGNS {
        LeftParen = "(", RightParen = ")", Comma = ",", LeftBracket = "[", RightBracket = "]",
        Ellipsis = "...", DotDot = "..", FullStop = ".",
        Neck = ":-", ColonColon = "::", Assign = ":=", Colon = ":", EqualEqual = "==", Equal = "=",
        Semicolon = ";", Cut = "!", BarBar = "||", Bar = "|", LeftBrace = "{", RightBrace = "}",
        Arrow = "->", MinusMinus = "--", Minus = "-", PlusPlus = "++", Plus = "+",
        StarStar = "**", Star = "*", Slash = "/", CaretCaret = "^^", Caret = "^", Tildes = "~~",
        LessGreater = "<>", LessEqual = "<=", LessLess = "<<", Less = "<",
        GreaterLess = "><", GreaterEqual = ">=", GreaterGreater = ">>", Greater = ">",
        Backslash = "\\", Dollar = "$",
    }
}

impl Kind {
    pub fn is_major_keyword(self) -> bool {
        (Kind::Class as u8..=Kind::Supports as u8).contains(&(self as u8))
    }

    pub fn is_keyword(self) -> bool {
        (Kind::Class as u8..=Kind::Try as u8).contains(&(self as u8))
    }

    /// Whether it is a directive that stands between sections or scopes, not in a term.
    pub fn is_directive(self) -> bool {
        (Kind::HashElse as u8..=Kind::HashThen as u8).contains(&(self as u8))
            && self != Kind::HashStringInclude
    }

    pub fn starts_section(self) -> bool {
        use Kind::{Clauses, Constants, Constructors, Domains, Facts, Predicates, Properties};
        matches!(
            self,
            Clauses | Constants | Constructors | Domains | Facts | Predicates | Properties
        )
    }

    pub fn starts_scope(self) -> bool {
        matches!(self, Kind::Class | Kind::Interface | Kind::Implement)
    }
}

impl Token<'_> {
    /// Whether this is the name `word`, by the rule of case.
    pub fn is_word(&self, word: &str) -> bool {
        self.kind == Kind::Name && self.text.eq_ignore_ascii_case(word)
    }

    pub fn name(&self) -> Name {
        Name::new(self.text.trim_start_matches('@'), self.span)
    }

    /// The last character, where something that should follow the token is asked for.
    pub fn last_character(&self) -> Span {
        let width = self.text.chars().next_back().map_or(0, char::len_utf8) as u32;
        Span { start: self.span.end - width, ..self.span }
    }

    /// How messages speak of this token.
    pub fn description(&self) -> String {
        match self.literal.as_deref() {
            Some(Literal::String(_)) => "a string".to_owned(),
            _ if self.kind == Kind::EndOfFile => self.kind.description().to_owned(),
            _ => format!("`{}`", self.text),
        }
    }
}
