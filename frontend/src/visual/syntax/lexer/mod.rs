//! Text to tokens.

mod keywords;
mod literal;

use hornc_middle::source::{FileId, Span};

use super::foreign;
use super::term::Literal;
use super::token::{DIRECTIVES, Kind, MAJOR_KEYWORDS, SIGNS, TERM_KEYWORDS, Token};
use super::{MAX_ERRORS, too_many_errors};
use crate::diagnostics::{Code, Diagnostic};
use crate::source;

const TAB_WIDTH: u32 = 4;

/// The tokens of a file, of which the last is `EndOfFile`.
pub fn tokenize(file: FileId, text: &str) -> (Vec<Token<'_>>, Vec<Diagnostic>) {
    let mut lexer =
        Lexer { file, text, at: 0, indent: Some(0), tokens: Vec::new(), errors: Vec::new() };
    loop {
        lexer.skip_blanks();
        if lexer.errors.len() >= MAX_ERRORS {
            lexer.errors.push(too_many_errors(lexer.span_from(lexer.at)));
            lexer.push(Kind::Invalid, lexer.at, None);
            break;
        }
        let Some(first) = lexer.peek() else { break };
        lexer.token(first);
    }
    lexer.push(Kind::EndOfFile, lexer.at, None);
    keywords::free_keywords_used_as_names(&mut lexer.tokens);
    (lexer.tokens, lexer.errors)
}

struct Lexer<'t> {
    file: FileId,
    text: &'t str,
    at: usize,
    /// The indentation so far, until the line has a token.
    indent: Option<u32>,
    tokens: Vec<Token<'t>>,
    errors: Vec<Diagnostic>,
}

impl<'t> Lexer<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.at += next.len_utf8())
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            self.at += prefix.len();
        }
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn span(&self, start: usize, end: usize) -> Span {
        source::span(self.file, start..end)
    }

    fn span_from(&self, start: usize) -> Span {
        self.span(start, self.at)
    }

    fn push(&mut self, kind: Kind, start: usize, literal: Option<Literal>) {
        self.tokens.push(Token {
            kind,
            text: &self.text[start..self.at],
            span: self.span_from(start),
            indent: self.indent.take(),
            literal: literal.map(Box::new),
        });
    }

    fn reject(&mut self, start: usize, error: Diagnostic) {
        self.errors.push(error);
        self.push(Kind::Invalid, start, None);
    }

    fn skip_blanks(&mut self) {
        while let Some(next) = self.peek() {
            match next {
                '\n' | '\r' => self.indent = Some(0),
                ' ' => self.indent = self.indent.map(|width| width + 1),
                '\t' => self.indent = self.indent.map(|width| width.saturating_add(TAB_WIDTH)),
                '%' => {
                    self.skip_line();
                    continue;
                }
                '/' if self.rest().starts_with("/*") => {
                    self.block_comment();
                    continue;
                }
                // A byte-order mark, a zero-width space, and the end-of-file mark of DOS.
                '\u{feff}' | '\u{200b}' | '\u{1a}' => {}
                _ if next.is_whitespace() => {}
                _ => return,
            }
            self.at += next.len_utf8();
        }
    }

    fn skip_line(&mut self) -> &'t str {
        self.take_while(|next| next != '\n' && next != '\r')
    }

    /// Block comments nest, and a `%` in one hides the rest of its line.
    fn block_comment(&mut self) {
        let start = self.at;
        let mut depth = 0_usize;
        let mut hidden_end = None;
        let mut nested = None;
        loop {
            let here = self.at;
            if self.eat("/*") {
                depth += 1;
                nested = nested.or((depth > 1).then_some(here));
            } else if self.eat("*/") {
                depth -= 1;
                if depth == 0 {
                    return;
                }
            } else if self.peek() == Some('%') {
                let hides_end = self.skip_line().contains("*/");
                hidden_end = hidden_end.or(hides_end.then_some(here));
            } else if self.bump().is_none() {
                break;
            }
        }
        let opening = self.span(start, start + 2);
        let error = Diagnostic::new(Code::Unterminated, opening, "this comment is never closed")
            .here("it starts here");
        let error = match (hidden_end, nested) {
            (Some(at), _) => error
                .label(self.span(at, at + 1), "this `%` hides the `*/` on its line")
                .help("move the `*/` to a line of its own"),
            (None, Some(at)) => {
                error.label(self.span(at, at + 2), "comments nest, so this one needs its own `*/`")
            }
            (None, None) => error.help("close it with `*/`"),
        };
        self.reject(start, error);
    }

    fn token(&mut self, first: char) {
        let start = self.at;
        let second = self.rest()[first.len_utf8()..].chars().next();
        match first {
            '0'..='9' => self.number(),
            '.' if second.is_some_and(|next| next.is_ascii_digit()) && !self.follows_operand() => {
                self.number();
            }
            '"' | '\'' => self.quoted(first),
            '@' if second.is_some_and(starts_word) => {
                self.bump();
                self.take_while(continues_word);
                self.push(Kind::ScopeVariable, start, None);
            }
            '@' if second.is_some_and(|next| !next.is_whitespace()) => self.verbatim(),
            '#' if second.is_some_and(starts_word) => self.directive(),
            _ if starts_word(first) => self.word(first),
            _ => self.sign(first),
        }
    }

    fn follows_operand(&self) -> bool {
        use Kind::{Cut, Literal, RightBrace, RightBracket, RightParen, Variable};
        self.tokens.last().is_some_and(|last| match last.kind {
            Variable | Literal | RightParen | RightBracket | RightBrace | Cut => true,
            Kind::Name => last.span.end as usize == self.at,
            _ => false,
        })
    }

    /// Letters of scripts that have no case start names, not variables.
    fn word(&mut self, first: char) {
        let start = self.at;
        let word = self.take_while(continues_word);
        let kind = if first == '_' || first.is_uppercase() {
            Kind::Variable
        } else {
            look_up(TERM_KEYWORDS, word).or(look_up(MAJOR_KEYWORDS, word)).unwrap_or(Kind::Name)
        };
        self.push(kind, start, None);
    }

    fn directive(&mut self) {
        let start = self.at;
        self.bump();
        self.take_while(continues_word);
        let word = &self.text[start..self.at];
        if let Some(kind) = look_up(DIRECTIVES, word) {
            return self.push(kind, start, None);
        }
        let message = format!("there is no directive `{word}`");
        let error = Diagnostic::new(Code::Syntax, self.span_from(start), message);
        let is_close = |known: &str| word.len() < 32 && strsim::osa_distance(known, word) <= 2;
        let close = DIRECTIVES.iter().map(|(known, _)| known).find(|known| is_close(known));
        self.reject(start, error.suggest(close));
    }

    fn sign(&mut self, first: char) {
        let start = self.at;
        let rest = self.rest();
        let is_plain = matches!(first, '(' | ')' | ',' | '[' | ']' | '.' | ':');
        if !is_plain && let Some(operator) = foreign::operator_at(rest) {
            self.at += operator.len();
            return self.push(Kind::Foreign, start, None);
        }
        // `name:::integer` is a colon and a global name.
        let rest = if rest.starts_with(":::") { ":" } else { rest };
        if let Some(&(sign, kind)) = SIGNS.iter().find(|(sign, _)| rest.starts_with(sign)) {
            self.at += sign.len();
            return self.push(kind, start, None);
        }
        self.stray(first);
    }

    fn stray(&mut self, first: char) {
        let start = self.at;
        self.bump();
        let span = self.span_from(start);
        let shown = match first.is_control() {
            true => format!("U+{:04X}", first as u32),
            false => format!("`{first}`"),
        };
        let message = format!("the character {shown} can only stand in a string or a comment");
        let error = Diagnostic::new(Code::StrayCharacter, span, message);
        let error = match first {
            '“' | '”' | '„' | '«' | '»' | '‘' | '’' | '`' => {
                self.take_while(|next| !"“”»’`\"\n".contains(next));
                self.bump();
                error.help("strings stand between straight quotes: \"text\"")
            }
            '–' | '—' | '−' => error.help("the minus sign is `-`"),
            '#' => error.help("comments start with `%`"),
            '&' => error.help("goals are joined by `,` or `and`; the bitwise operator is `**`"),
            _ => error,
        };
        self.take_while(|next| next == first);
        self.reject(start, error);
    }
}

fn starts_word(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

fn continues_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

fn look_up(table: &[(&str, Kind)], word: &str) -> Option<Kind> {
    let matches = |known: &str| known.len() == word.len() && known.eq_ignore_ascii_case(word);
    table.iter().find(|(known, _)| matches(known)).map(|&(_, kind)| kind)
}
