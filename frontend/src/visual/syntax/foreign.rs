//! Recognising other languages, so that their habits get a message that helps.

use super::token::{Kind, Token};
use crate::diagnostics::{Code, Diagnostic};

const EQUAL: &str = "write `=`";
const DIFFERENT: &str = "write `<>` to compare values, or `not(A = B)` to test a pattern";

/// Operators that Visual Prolog lacks, each before those that it starts with, and what to do.
const OPERATORS: &[(&str, &str)] = &[
    ("\\==", DIFFERENT),
    ("\\=", DIFFERENT),
    ("=\\=", DIFFERENT),
    ("!=", DIFFERENT),
    ("=:=", EQUAL),
    ("=<", "write `<=`"),
    ("=>", "write `>=`"),
    ("=..", "terms have fixed types here: match the functor instead"),
    ("\\+", "write `not(Goal)`"),
    ("//", "write `div` or `quot` to divide integers; comments start with `%`"),
    ("&&", "write `,` or `and`"),
    ("-->", "there are no grammar rules: pass the lists as arguments"),
    ("?-", "a program starts at its `goal` section"),
];

/// The foreign operator that `text` starts with.
pub fn operator_at(text: &str) -> Option<&'static str> {
    if text.starts_with("=...") || text.starts_with("//*") {
        return None;
    }
    OPERATORS.iter().map(|&(operator, _)| operator).find(|operator| text.starts_with(operator))
}

/// The error for a token that the grammar stopped at, if another language would accept it.
pub fn explain_operator(token: &Token<'_>) -> Option<Diagnostic> {
    let help = match token.kind {
        Kind::Foreign => OPERATORS.iter().find(|(operator, _)| *operator == token.text)?.1,
        Kind::Name if token.is_word("is") => "write `=`, which evaluates both of its sides",
        Kind::Name if token.is_word("xor") => "write `^^`",
        Kind::Arrow => "write `if Condition then A else B end if`",
        _ => return None,
    };
    let message = format!("Visual Prolog has no operator `{}`: {help}", token.text);
    Some(Diagnostic::new(Code::ForeignSyntax, token.span, message).here("not an operator"))
}

/// The one error for a file that has no scopes and is written in another Prolog.
pub fn explain_dialect(tokens: &[Token<'_>]) -> Option<Diagnostic> {
    let mut pairs = tokens.windows(2);
    if pairs.any(|pair| pair[0].kind.starts_scope() && pair[1].kind != Kind::EndOfFile) {
        return None;
    }
    let is_section = |token: &&Token<'_>| token.kind.starts_section() || is_old_section(token);
    if let Some(section) = tokens.iter().filter(|token| token.indent.is_some()).find(is_section) {
        let message = "this file is in Turbo Prolog (or Visual Prolog 5) syntax, which hornc does \
                       not compile";
        let error = Diagnostic::new(Code::ForeignSyntax, section.span, message)
            .here("a section outside any class")
            .help(
                "put the sections between `implement main` and `end implement main`, and declare \
                 predicates under `class predicates` as `name : (type, type) nondeterm anyflow.`",
            );
        return Some(error);
    }
    let first = &tokens[0];
    let starts_clause = matches!(first.kind, Kind::Name | Kind::Neck) || first.text == "?-";
    (starts_clause && tokens.iter().any(|token| token.kind == Kind::FullStop)).then(|| {
        let message = "this file is in ISO Prolog syntax, not Visual Prolog";
        Diagnostic::new(Code::ForeignSyntax, first.span, message)
            .here("a clause outside any class")
            .help("give the file the extension `.pl` to compile it as ISO Prolog")
    })
}

/// Turbo Prolog took its keywords in any case.
fn is_old_section(token: &Token<'_>) -> bool {
    let words = ["domains", "predicates", "clauses"];
    token.kind == Kind::Variable && words.iter().any(|word| token.text.eq_ignore_ascii_case(word))
}
