//! Every diagnostic code. A code keeps its number for good; `E` is an error and `W` a warning.

use super::Severity;

macro_rules! codes {
    ($($name:ident = $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($name,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$name,)*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$name => $text,)*
                }
            }
        }
    };
}

codes! {
    // Syntax.
    Syntax = "E0101",
    StrayCharacter = "E0102",
    Unterminated = "E0103",
    BadNumber = "E0104",
    BadEscape = "E0105",
    ForeignSyntax = "E0106",
    TooDeep = "E0107",
    NewerSyntax = "E0108",
    BrokenOutline = "E0109",

    // Files, directives and projects.
    MissingFile = "E0601",
    ErrorDirective = "E0610",
    BadOption = "E0611",
    NotConstant = "E0612",
    ConstantArithmetic = "E0613",
    MessageDirective = "W0610",
    IgnoredDirective = "W0611",

    // Names and declarations.
    UnknownName = "E0201",

    // Types.
    TypeMismatch = "E0301",

    // Flows.
    UnboundVariable = "E0401",

    // Determinism.
    MayFail = "E0501",
    MayBacktrack = "E0502",
    MaySucceed = "E0503",

    // ISO Prolog.
    NotCallable = "E0701",
    BuiltInRedefined = "E0702",
    BadDirective = "E0703",
    MisplacedInModule = "E0704",
    NameClash = "E0705",
    NotStandard = "E0706",
    UndefinedPredicate = "W0701",
    ScatteredClauses = "W0702",

    // Warnings.
    UnusedVariable = "W0101",
}

impl Code {
    pub fn severity(self) -> Severity {
        if self.as_str().starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}
