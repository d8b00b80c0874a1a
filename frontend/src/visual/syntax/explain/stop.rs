//! The slips that explain why the grammar stopped, tried from the most specific to the least.

use super::brackets::{closer, innermost_opener, is_closing_bracket};
use super::{
    Phrase, error, error_after, missing_section, needless_full_stop, resembled_keyword,
    with_keyword_hint,
};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::foreign;
use crate::visual::syntax::grammar::{END, Mismatch, TERM};
use crate::visual::syntax::token::{Kind, Token};

/// The place where the grammar stopped.
pub struct Stop<'t> {
    before: &'t [Token<'t>],
    found: &'t Token<'t>,
    /// What follows `found` in the phrase.
    after: &'t [Token<'t>],
    /// Whether `found` is the full stop or keyword after the phrase.
    is_at_end: bool,
    expected: Vec<&'static str>,
    /// The innermost bracket, `if`, `foreach` or `try` that is still open.
    opener: Option<&'t Token<'t>>,
}

impl<'t> Stop<'t> {
    pub fn new(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Self {
        let (before, rest) = phrase.tokens.split_at(mismatch.at);
        let (found, after) = rest.split_first().unwrap_or((phrase.next, rest));
        let mut expected = Vec::new();
        for item in &mismatch.expected {
            if !expected.contains(item) {
                expected.push(*item);
            }
        }
        Stop {
            before,
            found,
            after,
            is_at_end: rest.is_empty(),
            expected,
            opener: innermost_opener(before),
        }
    }

    fn expects(&self, what: &str) -> bool {
        self.expected.contains(&what)
    }

    pub fn in_heading(mut self) -> Diagnostic {
        let is_complete = self.expected.contains(&END);
        self.expected.retain(|expected| *expected != END);
        match self.found.kind {
            Kind::FullStop if is_complete => needless_full_stop(self.found),
            _ if is_complete && self.found.indent.is_some() => missing_section(self.found),
            _ => self.unsupported().or_else(|| self.misused_word()).unwrap_or_else(|| self.plain()),
        }
    }

    pub fn in_clause(&self) -> Diagnostic {
        foreign::explain_operator(self.found)
            .or_else(|| self.unsupported())
            .or_else(|| self.rule_in_body())
            .or_else(|| self.empty_body())
            .or_else(|| self.dangling_separator())
            .or_else(|| self.misused_word())
            .or_else(|| self.chained_relation())
            .or_else(|| self.missing_neck())
            .or_else(|| self.unbalanced())
            .or_else(|| self.missing_comma())
            .unwrap_or_else(|| self.plain())
    }

    pub fn in_declaration(&self, keyword: Kind) -> Diagnostic {
        let error = self
            .unsupported()
            .or_else(|| self.dangling_separator())
            .or_else(|| self.misused_word())
            .or_else(|| self.unbalanced())
            .unwrap_or_else(|| self.plain());
        let form = match keyword {
            Kind::Constants => "a constant is defined as `name : type = value.`",
            Kind::Domains => "a domain is defined as `name = type.` or `name = a; b(type Name).`",
            Kind::Properties => "a property is declared as `name : type.`",
            Kind::Facts => "a fact is declared as `name : (type Name).` or `name : type := value.`",
            _ => "a predicate is declared as `name : (type Name, type Name [out]) determ.`",
        };
        if error.help.is_some() || error.code != Code::Syntax { error } else { error.note(form) }
    }

    fn unsupported(&self) -> Option<Diagnostic> {
        let previous = self.before.last();
        let (token, what) = if self.found.is_word("where") {
            (self.found, "bounds on type parameters")
        } else if self.found.is_word("suspending") {
            (self.found, "suspending predicates")
        } else if self.found.is_word("case") {
            (self.found, "`match` expressions")
        } else {
            (previous.filter(|token| token.is_word("implement"))?, "object expressions")
        };
        Some(Diagnostic::new(
            Code::NewerSyntax,
            token.span,
            format!("hornc does not support {what}"),
        ))
    }

    /// A second `:-`, because the clause before it ends in a comma.
    fn rule_in_body(&self) -> Option<Diagnostic> {
        if self.found.kind != Kind::Neck || self.opener.is_some() {
            return None;
        }
        let head = self.before.iter().rposition(|token| token.indent.is_some())?;
        let separator = self.before[..head].last().filter(|token| is_separator(token.kind))?;
        let message = format!("a clause ends with a full stop, not with `{}`", separator.text);
        let error = error(separator, message).here("write `.` here");
        Some(error.label(self.before[head].span, "the next clause starts here"))
    }

    fn empty_body(&self) -> Option<Diagnostic> {
        let neck = self.before.last().filter(|last| last.kind == Kind::Neck)?;
        self.is_at_end.then(|| {
            error(neck, "no goal follows `:-`")
                .help("a clause that does nothing is written `name().`")
        })
    }

    fn dangling_separator(&self) -> Option<Diagnostic> {
        use Kind::{Catch, Do, Else, ElseIf, End, Finally, FullStop, Then};
        let separator = self.before.last().filter(|token| is_separator(token.kind))?;
        let kind = self.found.kind;

        if self.opener.is_none() && self.is_at_end && kind != FullStop {
            let message = format!("expected a full stop, found `{}`", separator.text);
            return Some(error(separator, message).here("write `.` here"));
        }
        let is_called = self.after.first().is_some_and(|next| {
            next.kind == Kind::LeftParen && next.span.start == self.found.span.end
        });
        let ends_part = matches!(kind, Catch | Do | Else | ElseIf | End | Finally | Then);
        let is_in_statement = self.opener.is_some_and(|opener| opener.kind.is_keyword());
        let is_needless = ends_part && is_in_statement && !is_called
            || kind == FullStop
            || is_closing_bracket(kind)
            || is_separator(kind);
        is_needless.then(|| {
            let found = self.found.description();
            error(separator, format!("unexpected `{}` before {found}", separator.text))
                .here("remove this")
        })
    }

    fn misused_word(&self) -> Option<Diagnostic> {
        let found = self.found;
        let wants_name = ["a name", "a functor"].iter().any(|name| self.expects(name));
        if wants_name && found.kind == Kind::Variable {
            let message = format!("expected a name, found the variable `{}`", found.text);
            return Some(error(found, message).help("names start with a small letter"));
        }
        let reads_as_name = self.after.first().is_none_or(|next| {
            matches!(next.kind, Kind::LeftParen | Kind::RightParen | Kind::Colon | Kind::Comma)
                || matches!(next.kind, Kind::Semicolon | Kind::RightBracket | Kind::Equal)
        });

        let is_in_statement = self.opener.is_some_and(|opener| opener.kind.is_keyword());
        let is_reserved =
            found.kind.is_keyword() && reads_as_name && !self.is_at_end && !is_in_statement;
        (is_reserved && (wants_name || self.expects(TERM) || self.expects("a type"))).then(|| {
            error(found, format!("`{}` is a reserved word", found.text)).help("choose another name")
        })
    }

    fn chained_relation(&self) -> Option<Diagnostic> {
        use Kind::{Equal, Greater, GreaterEqual, Less, LessEqual, LessGreater};
        let is_relation = matches!(
            self.found.kind,
            Equal | Greater | GreaterEqual | Less | LessEqual | LessGreater
        );
        (is_relation && self.expects("`,`")).then(|| {
            error(self.found, "comparisons cannot be chained")
                .help("write them one by one, as in `A < B, B < C`")
        })
    }

    fn missing_neck(&self) -> Option<Diagnostic> {
        let last = self.before.last().filter(|_| self.expects("`:-`") && self.opener.is_none())?;
        match self.found.kind {
            Kind::Colon | Kind::Assign | Kind::If | Kind::Minus => {
                let message = format!("expected `:-` before the body, found `{}`", self.found.text);
                Some(error(self.found, message).here("write `:-` here"))
            }
            kind if starts_term(kind) => {
                Some(error_after(last, "missing `:-` or `.` after the head of this clause"))
            }
            _ => None,
        }
    }

    fn unbalanced(&self) -> Option<Diagnostic> {
        let kind = self.found.kind;
        let found = self.found.description();
        let Some(opener) = self.opener else {
            let is_stray = is_closing_bracket(kind) && !self.expects(TERM);
            return is_stray.then(|| error(self.found, format!("this {found} closes nothing")));
        };
        let closer = closer(opener.kind)?;
        let last = self.before.last()?;
        let opens_here = format!("this `{}` is still open", opener.text);
        if last.kind == Kind::End {
            let message = format!("expected {closer}, found `end` and {found}");
            return Some(error(last, message).label(opener.span, opens_here));
        }
        let ends_part = self.is_at_end
            || is_closing_bracket(kind)
            || kind == Kind::Neck
            || kind.is_keyword() && !starts_term(kind);
        (self.expects(closer) && ends_part).then(|| {
            error_after(last, format!("missing {closer} before {found}"))
                .here(format!("add {closer} after this"))
                .label(opener.span, opens_here)
        })
    }

    fn missing_comma(&self) -> Option<Diagnostic> {
        let last = self.before.last()?;
        let awaits_keyword = self.expects("`then`") || self.expects("`do`");
        let is_missing = self.expects("`,`")
            && starts_term(self.found.kind)
            && !awaits_keyword
            && (self.opener.is_none() || resembled_keyword(self.found).is_none());
        is_missing.then(|| {
            let message = format!("missing `,` before {}", self.found.description());
            with_keyword_hint(error_after(last, message).here("add `,` after this"), last)
        })
    }

    fn plain(&self) -> Diagnostic {
        let found = self.found.description();
        let message = match self.expected.split_last() {
            None => format!("unexpected {found}"),
            Some((only, [])) => format!("expected {only}, found {found}"),
            Some((last, others)) => {
                format!("expected {} or {last}, found {found}", others.join(", "))
            }
        };
        let place = match self.before.last() {
            Some(last) if self.found.kind == Kind::EndOfFile => last,
            _ => self.found,
        };
        with_keyword_hint(error(place, message), self.found)
    }
}

fn is_separator(kind: Kind) -> bool {
    matches!(kind, Kind::Comma | Kind::Semicolon)
}

fn starts_term(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Variable | Kind::Literal | Kind::Cut)
        || closer(kind).is_some()
}
