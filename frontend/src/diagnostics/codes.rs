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
    UnknownScope = "E0202",
    Ambiguous = "E0203",
    Duplicate = "E0204",
    Misplaced = "E0205",
    BadDeclaration = "E0206",
    MissingClauses = "E0207",
    UndeclaredClause = "E0208",
    ScatteredClauses = "E0209",
    Cyclic = "E0210",
    MissingPart = "E0211",
    BadInheritance = "E0212",
    NeedsObject = "E0213",
    Initialisation = "E0214",
    BadAttribute = "E0215",
    Retired = "E0216",
    Goal = "E0217",
    UnsupportedPackage = "E0218",
    NotAssignable = "E0219",
    Foreign = "E0230",

    // Types.
    TypeMismatch = "E0301",
    WrongArguments = "E0302",
    NoOverload = "E0303",
    CannotInfer = "E0304",
    NotAGoal = "E0305",
    NotAValue = "E0306",
    OutOfRange = "E0307",
    BadConversion = "E0308",
    BadFormat = "E0309",
    TypeTooLarge = "E0310",
    BadFactUse = "E0311",

    // Flows.
    UnboundVariable = "E0401",
    NoSuchFlow = "E0402",
    BranchesDisagree = "E0403",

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
    DiscontiguousClauses = "W0702",
    CodesForString = "W0703",

    // Actor Prolog.
    SingleUse = "E0801",
    UndeclaredAttribute = "E0802",
    Metavariable = "E0803",
    BadSet = "E0804",
    NeedsApostrophes = "E0805",
    Repeated = "E0806",
    UnknownClass = "E0807",
    Unavailable = "E0808",
    BadPackage = "E0809",
    Ungrouped = "E0810",
    Predefined = "E0811",
    EndlessClass = "E0812",
    NoProject = "E0813",
    BadInitializer = "E0814",
    NoClause = "W0801",
    UnknownSlot = "W0802",

    // Warnings.
    UnusedVariable = "W0101",
    IgnoredVariableUsed = "W0102",
    UnusedPredicate = "W0103",
    UnreachableClause = "W0104",
    Deprecated = "W0105",
    UnrelatedDomains = "W0106",
    ObjectMemberInModule = "W0107",
    UnimplementedClass = "W0108",
}

impl Code {
    pub fn severity(self) -> Severity {
        if self.as_str().starts_with('W') { Severity::Warning } else { Severity::Error }
    }
}
