//! Wording syntax errors: from where the grammar stopped to the likely slip and its fix.

use super::foreign;
use super::grammar::{END, Mismatch, TERM};
use super::token::{Kind, MAJOR_KEYWORDS, TERM_KEYWORDS, Token};
use crate::diagnostics::{Code, Diagnostic};

/// The tokens that a rule was given, and the one after them.
pub struct Phrase<'t> {
    pub tokens: &'t [Token<'t>],
    pub next: &'t Token<'t>,
}

/// The place where the grammar stopped.
struct Stop<'t> {
    before: &'t [Token<'t>],
    found: &'t Token<'t>,
    /// What follows `found` in the phrase.
    after: &'t [Token<'t>],
    expected: Vec<&'static str>,
    /// The innermost bracket, `if`, `foreach` or `try` that is still open.
    opener: Option<&'t Token<'t>>,
}

fn error(token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, token.span, message)
}

fn error_after(token: &Token<'_>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Syntax, token.last_character(), message)
}

pub fn missing_full_stop(phrase: &Phrase<'_>, what: &str) -> Diagnostic {
    let last = phrase.tokens.last().unwrap_or(phrase.next);
    error_after(last, format!("missing full stop at the end of this {what}"))
        .here("add `.` after this")
}

pub fn needless_full_stop(stop: &Token<'_>) -> Diagnostic {
    error(stop, "unexpected full stop: only declarations, clauses and the goal end with one")
        .here("remove this")
}

pub fn early_full_stop(stop: &Token<'_>, goal: &Token<'_>) -> Diagnostic {
    error(stop, "this full stop ends the clause, but more goals follow")
        .here("did you mean `,`?")
        .label(goal.span, "this cannot start a clause")
}

pub fn missing_section(found: &Token<'_>) -> Diagnostic {
    let message = format!(
        "expected a section such as `clauses` or `class predicates`, found {}",
        found.description()
    );
    with_keyword_hint(error(found, message), found)
}

/// Suggests the keyword that `found` resembles.
pub fn with_keyword_hint(error: Diagnostic, found: &Token<'_>) -> Diagnostic {
    match resembled_keyword(found) {
        Some(keyword) => error.help(format!("did you mean `{keyword}`?")),
        None => error,
    }
}

fn resembled_keyword(token: &Token<'_>) -> Option<&'static str> {
    if !matches!(token.kind, Kind::Name | Kind::Variable) || token.text.len() > 16 {
        return None;
    }
    let text = token.text.to_lowercase();
    let renamed = [("database", "class facts"), ("endif", "end if"), ("elif", "elseif")];
    if let Some((_, keyword)) = renamed.into_iter().find(|(old, _)| *old == text) {
        return Some(keyword);
    }
    let modes = ["determ", "nondeterm", "procedure", "anyflow", "single", "multi"];
    let keywords = MAJOR_KEYWORDS.iter().chain(TERM_KEYWORDS).map(|&(keyword, _)| keyword);
    keywords
        .chain(modes)
        .filter(|keyword| *keyword != token.text)
        .map(|keyword| (strsim::osa_distance(keyword, &text), keyword))
        .filter(|(distance, keyword)| distance * 4 <= keyword.len())
        .min()
        .map(|(_, keyword)| keyword)
}

/// A fault in a phrase that takes no full stop.
pub fn heading<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Diagnostic {
    let mut stop = Stop::new(phrase, mismatch);
    let is_complete = stop.expected.contains(&END);
    stop.expected.retain(|expected| *expected != END);
    match stop.found.kind {
        Kind::FullStop if is_complete => needless_full_stop(stop.found),
        _ if is_complete && stop.found.indent.is_some() => missing_section(stop.found),
        _ => stop.unsupported().or_else(|| stop.misused_word()).unwrap_or_else(|| stop.plain()),
    }
}

pub fn goal<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Diagnostic {
    Stop::new(phrase, mismatch).in_clause()
}

/// A fault in a section that opens with `keyword`.
pub fn member<'t>(phrase: &Phrase<'t>, mismatch: &Mismatch, keyword: Kind) -> Diagnostic {
    let stop = Stop::new(phrase, mismatch);
    stop.misspelled_section().unwrap_or_else(|| match keyword {
        Kind::Clauses => stop.in_clause(),
        _ => stop.in_declaration(keyword),
    })
}

/// What closes a bracket or a statement.
fn closer(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::LeftParen => Some("`)`"),
        Kind::LeftBracket => Some("`]`"),
        Kind::LeftBrace => Some("`}`"),
        Kind::If => Some("`end if`"),
        Kind::Foreach => Some("`end foreach`"),
        Kind::Try => Some("`end try`"),
        _ => None,
    }
}

fn is_closing_bracket(kind: Kind) -> bool {
    matches!(kind, Kind::RightParen | Kind::RightBracket | Kind::RightBrace)
}

/// The tokens that stand in no brackets.
pub fn outermost<'t>(tokens: &'t [Token<'t>]) -> impl Iterator<Item = &'t Token<'t>> {
    let mut depth = 0_usize;
    tokens.iter().filter(move |token| {
        match token.kind {
            Kind::LeftParen | Kind::LeftBracket | Kind::LeftBrace => depth += 1,
            kind if is_closing_bracket(kind) => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

fn innermost_opener<'t>(tokens: &'t [Token<'t>]) -> Option<&'t Token<'t>> {
    let mut open = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if is_closing_bracket(token.kind) || index > 0 && tokens[index - 1].kind == Kind::End {
            open.pop();
        } else if closer(token.kind).is_some() {
            open.push(token);
        }
    }
    open.pop()
}

impl<'t> Stop<'t> {
    fn new(phrase: &Phrase<'t>, mismatch: &Mismatch) -> Self {
        let (before, rest) = phrase.tokens.split_at(mismatch.at);
        let (found, after) = rest.split_first().unwrap_or((phrase.next, rest));
        let mut expected = Vec::new();
        for item in &mismatch.expected {
            if !expected.contains(item) {
                expected.push(*item);
            }
        }
        Stop { before, found, after, expected, opener: innermost_opener(before) }
    }

    fn expects(&self, what: &str) -> bool {
        self.expected.contains(&what)
    }

    fn in_clause(&self) -> Diagnostic {
        foreign::explain_operator(self.found)
            .or_else(|| self.unsupported())
            .or_else(|| self.rule_in_body())
            .or_else(|| self.dangling_separator())
            .or_else(|| self.misused_word())
            .or_else(|| self.chained_relation())
            .or_else(|| self.missing_neck())
            .or_else(|| self.unbalanced())
            .or_else(|| self.missing_comma())
            .unwrap_or_else(|| self.plain())
    }

    fn in_declaration(&self, keyword: Kind) -> Diagnostic {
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
        if error.help.is_some() { error } else { error.note(form) }
    }

    /// A word alone on its line, before a member, that resembles the keyword of a section.
    fn misspelled_section(&self) -> Option<Diagnostic> {
        let (word, next) = match self.before {
            [] => (self.found, self.after.first()?),
            [word] => (word, self.found),
            _ => return None,
        };
        let keyword = resembled_keyword(word).filter(|_| next.indent.is_some())?;
        Some(error(word, format!("`{}` is not a keyword: did you mean `{keyword}`?", word.text)))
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

    fn dangling_separator(&self) -> Option<Diagnostic> {
        use Kind::{Catch, Do, Else, ElseIf, End, EndOfFile, Finally, FullStop, Then};
        let separator = self.before.last().filter(|token| is_separator(token.kind))?;
        let kind = self.found.kind;
        let ends_phrase = kind == EndOfFile || kind.is_major_keyword() || kind.is_directive();
        if self.opener.is_none() && (ends_phrase || kind == End && self.after.is_empty()) {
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
            error(separator, format!("there is no `{}` before {found}", separator.text))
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
        let is_in_phrase = found.kind.is_keyword() && !found.kind.is_major_keyword();
        let ends_scope = found.kind == Kind::End && self.after.is_empty() && found.indent.is_some();
        let is_in_statement = self.opener.is_some_and(|opener| opener.kind.is_keyword());
        let is_reserved = is_in_phrase && reads_as_name && !ends_scope && !is_in_statement;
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
        let resembles_keyword = resembled_keyword(self.found).is_some();
        (self.expects(closer) && !starts_term(kind) && !resembles_keyword).then(|| {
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
