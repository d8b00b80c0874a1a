//! The pieces of generated programs, as weighted forms.
//!
//! In a form, `<sort>` is a part to generate, `$1` the first part again, and `#` a number that makes
//! a variable its own. Text
//! in `{{ }}` is only for the run that screens queries. The printer knows the forms with an `@`.
//! The simplest form of each sort comes first, since shrinking moves towards it.

pub type Forms = &'static [(u32, &'static str)];

/// What kind of program is made.
#[derive(Clone, Copy, Debug)]
pub struct Flavour {
    /// Its constants are mostly numbers, so that arithmetic seldom raises.
    pub is_numeric: bool,
    /// It has goals that only the interpreter can run.
    pub interprets: bool,
}

/// The forms of a sort. With no `depth` left, they do not lead back to it.
pub fn forms(sort: &str, depth: u32, flavour: Flavour) -> Vec<(u32, &'static str)> {
    let only = |is_wanted: bool, forms: Forms| if is_wanted { forms } else { &[] };
    let (nests, numeric) = (depth > 0, flavour.is_numeric);
    match sort {
        "var" => VARIABLES.into(),
        "int" => INTEGERS.into(),
        "atomic" => if numeric { NUMBERS } else { CONSTANTS }.into(),
        "term" => [LEAVES, only(nests, if numeric { FEW_COMPOUNDS } else { COMPOUNDS })].concat(),
        "ground" => [&[(6, "<atomic>")], only(nests, GROUND_COMPOUNDS)].concat(),
        "list" => LISTS.into(),
        "arg" => ARGUMENTS.into(),
        "given" => GIVEN.into(),
        "head" => HEADS.into(),
        "target" => TARGETS.into(),
        "type" => TYPES.into(),
        "cmp" => COMPARISONS.into(),
        "order" => ORDERS.into(),
        "operand" => OPERANDS.into(),
        "sum" => SUMS.into(),
        "exact" => [&[(3, "<var>"), (2, "<int>")], only(nests, OPERATIONS)].concat(),
        "guard" => [GUARDS, only(numeric, NUMERIC_GUARDS)].concat(),
        "catcher" => CATCHERS.into(),
        "body" => BODIES.into(),
        "goal" => [
            GOALS,
            only(numeric, ARITHMETIC),
            only(nests, CONTROL),
            only(nests, RIVALS),
            only(nests && numeric, NUMERIC_RIVALS),
            only(nests && flavour.interprets, INTERPRETED),
        ]
        .concat(),
        "call" => vec![(1, "@call <target> <arg> <arg> <arg>")],
        "closure" => vec![(1, "@closure <target> <arg> <arg> <arg>")],
        "query" => QUERIES.into(),
        _ => panic!("there is no sort `{sort}`"),
    }
}

const VARIABLES: Forms = &[(5, "A"), (5, "B"), (4, "C"), (3, "D"), (2, "E")];
const INTEGERS: Forms =
    &[(6, "0"), (6, "1"), (4, "2"), (2, "3"), (2, "(-1)"), (1, "(-7)"), (1, "64")];
const CONSTANTS: Forms = &[(5, "a"), (3, "b"), (4, "[]"), (3, "0"), (3, "1"), (1, "1.5")];
const NUMBERS: Forms = &[
    (40, "<int>"),
    (2, "1.5"),
    (2, "1.0"),
    (1, "(-0.5)"),
    (1, "1152921504606846975"),
    (1, "(-1152921504606846975)"),
    (1, "(1+1)"),
    (1, "a"),
];
const LEAVES: Forms = &[(10, "<var>"), (5, "<atomic>"), (1, "_")];
const COMPOUNDS: Forms =
    &[(3, "f(<term>)"), (2, "g(<term>,<term>)"), (4, "[<term>|<term>]"), (1, "[<term>]")];
const FEW_COMPOUNDS: Forms = &[(1, "f(<term>)"), (1, "[<term>|<term>]")];
const GROUND_COMPOUNDS: Forms =
    &[(1, "f(<ground>)"), (1, "g(<ground>,<ground>)"), (2, "[<ground>,<ground>]")];
const LISTS: Forms =
    &[(1, "[]"), (2, "[<arg>]"), (4, "[<arg>,<ground>]"), (3, "[<ground>,<arg>,<ground>]")];
const ARGUMENTS: Forms = &[(12, "<var>"), (4, "<term>"), (2, "<atomic>")];
const GIVEN: Forms = &[(6, "@own"), (5, "<ground>"), (2, "<var>"), (2, "<term>")];
const HEADS: Forms = &[
    (12, "@own"),
    (2, "<var>"),
    (2, "<atomic>"),
    (3, "<term>"),
    (1, "f(@own)"),
    (2, "[<term>|@own]"),
];
const TARGETS: Forms = &[(4, "0"), (2, "1"), (1, "2")];

const TYPES: Forms = &[
    (5, "var"),
    (5, "nonvar"),
    (2, "atom"),
    (2, "integer"),
    (1, "number"),
    (1, "float"),
    (2, "atomic"),
    (2, "compound"),
    (1, "callable"),
    (1, "ground"),
];
const COMPARISONS: Forms = &[(2, "<"), (2, ">="), (2, ">"), (2, "=<"), (1, "=:="), (1, "=\\=")];
const ORDERS: Forms = &[(1, "@<"), (1, "@>="), (1, "@>"), (1, "@=<")];
const OPERANDS: Forms = &[(4, "A"), (3, "B"), (1, "<var>"), (3, "0"), (2, "<int>"), (1, "1.0")];
const SUMS: Forms = &[
    (2, "<operand>"),
    (3, "<var> + <operand>"),
    (2, "<var> - <operand>"),
    (2, "<var> * <operand>"),
    (1, "- <var>"),
    (1, "abs(<var>) + 0.5"),
];
const OPERATIONS: Forms = &[
    (2, "(<exact> + <exact>)"),
    (1, "(<exact> - <exact>)"),
    (2, "(<exact> * <exact>)"),
    (1, "(<exact> // <exact>)"),
    (1, "(<exact> mod <exact>)"),
    (1, "(<exact> rem <exact>)"),
    (1, "(<exact> div <exact>)"),
    (1, "min(<exact>,<exact>)"),
    (1, "max(<exact>,<exact>)"),
    (1, "(<exact> /\\ <exact>)"),
    (1, "(<exact> >> 1)"),
    (1, "(<exact> << 2)"),
    (1, "sign(<exact>)"),
];

const GUARDS: Forms = &[
    (8, "<type>(<var>)"),
    (6, "<var> = <term>"),
    (3, "<var> == <term>"),
    (3, "<var> \\== <term>"),
    (2, "<var> \\= <term>"),
    (3, "{{ordered($1-$3), }}<operand> <order> <arg>"),
    (1, "{{evaluable($1-$3), }}<operand> <cmp> <operand>"),
];
const NUMERIC_GUARDS: Forms = &[
    (22, "{{evaluable($1-$3), }}<operand> <cmp> <operand>"),
    (4, "{{evaluable(($1)-$3), }}<sum> <cmp> <operand>"),
];

const BODIES: Forms =
    &[(5, "<goal>"), (4, "<goal>, <goal>"), (1, "<goal>, <goal>, <goal>"), (2, "<guard>")];
const GOALS: Forms = &[
    (2, "true"),
    (26, "<call>"),
    (12, "<var> = <term>"),
    (2, "<term> = <term>"),
    (8, "<guard>"),
    (9, "!"),
    (1, "fail"),
    (5, "show(<term>)"),
    (6, "among(<var>, <list>)"),
    (4, "hide(<term>, <var>)"),
    (1, "throw(t(<term>))"),
    (2, "( number($2) -> <var> is <var> + 1 ; true )"),
    (1, "( nonvar($1) -> functor(<var>, <var>, <var>) ; true )"),
    (1, "( compound($1) -> arg(1, <var>, <arg>) ; true )"),
    (1, "functor(<var>, g, 2)"),
    (1, "arg(2, g(<term>,<term>), <arg>)"),
    (1, "<var> =.. [f, <term>]"),
    (2, "copy_term(<term>, <var>)"),
    (1, "term_variables(<term>, L#), <var> = L#"),
    (1, "{{ordered($1-$2), }}compare(O#, <arg>, <arg>), show(O#)"),
    (1, "{{ordered($1), }}sort(<list>, L#), <var> = L#"),
    (2, "assertz(fact(<term>, <arg>))"),
    (1, "asserta(fact(<arg>, <term>))"),
    (2, "retract(fact(<arg>, <arg>))"),
    (3, "fact(<arg>, <arg>)"),
];
const ARITHMETIC: Forms = &[
    (14, "{{evaluable($2), }}<var> is <sum>"),
    (8, "{{integers($1), }}N# is <exact>, <var> = N#"),
];
const CONTROL: Forms = &[
    (10, "( <body> ; <body> )"),
    (2, "( <body> ; <body> ; <body> )"),
    (3, "( <guard>, <body> ; <guard>, <body> )"),
    (8, "( <body> -> <body> ; <body> )"),
    (5, "( <guard> -> <body> ; <body> )"),
    (1, "( <body> -> <body> )"),
    (2, "( <body> *-> <body> ; <body> )"),
    (3, "\\+ ( <body> )"),
    (2, "\\+ \\+ ( <body> )"),
    (2, "( <body>, fail ; true )"),
    (2, "call(( <body> ))"),
    (2, "once(( <body> ))"),
    (1, "forall(( <body> ), ( <body> ))"),
    (2, "apply_to(<closure>, <arg>)"),
    (1, "each(<closure>, <list>)"),
    (3, "catch(( <body> ), <catcher>, ( <body> ))"),
    (2, "catch(( <body>, throw(t(<term>)) ), t(<arg>), ( <body> ))"),
    (2, "catch(( <body> ), Ball#, ( {{specified(Ball#), }}<body> ))"),
    (3, "findall(<term>, ( <body> ), L#), <var> = L#"),
    (1, "{{checked_}}bagof(<term>, ( <body> ), L#), <var> = L#"),
    (1, "{{checked_}}bagof(<term>, <var>^<var>^( <call> ), L#), <var> = L#"),
    (1, "{{checked_}}setof(<term>, <var>^( <body> ), L#), <var> = L#"),
];
/// Branches that test the same terms, and so may or may not exclude each other.
const RIVALS: Forms = &[
    (4, "( <var> = <term>, <body> ; $1 = <term>, <body> )"),
    (3, "( <type>(<var>), <body> ; <type>($2), <body> )"),
    (2, "( <var> = <term>, <body> ; <type>($1), <body> )"),
    (2, "( <var> \\== <term>, <body> ; $1 = $2, <body> )"),
];
const NUMERIC_RIVALS: Forms = &[
    (20, "hide(<int>, N#), ( N# <cmp> $1, show(l) ; N# <cmp> $1, show(r) )"),
    (20, "{{evaluable($1-$3), }}( <operand> <cmp> <operand>, show(l) ; $1 <cmp> $3, <body> )"),
    (6, "{{evaluable($1-$3), }}( <var> <cmp> <int>, <body> ; $1 = <int>, show(r) )"),
];
const INTERPRETED: Forms = &[
    (6, "G# = ( <body> ), call(G#)"),
    (3, "hide(<closure>, G#), call(G#, <arg>)"),
    (3, "among(G#, [!, true, ( <body> )]), call(( <body>, G# ))"),
    (3, "assertz(( rule(<arg>) :- <body> ))"),
    (4, "rule(<arg>)"),
];
const CATCHERS: Forms =
    &[(3, "t(<arg>)"), (1, "error(type_error(_, _), _)"), (1, "error(instantiation_error, _)")];

const QUERIES: Forms = &[
    (6, "@call <target> <given> <given> <given>"),
    (2, "hide(<term>, <var>), <call>"),
    (1, "hide(<ground>, A), hide(<ground>, B), <call>"),
    (1, "<call>, <call>"),
];
