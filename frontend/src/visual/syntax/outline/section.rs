//! Sections, and recovery from faults in their declarations and clauses.

use std::ops::Range;

use super::Outline;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Section, SectionKind};
use crate::visual::syntax::explain::{self, Phrase};
use crate::visual::syntax::grammar::{self, Definition, Mismatch, Rule};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::token::{Kind, Token};

/// What reading a section's members has met so far.
struct Members<'t> {
    /// The section's keyword.
    keyword: Kind,
    broken: Vec<Name>,
    /// The first token of the last member, and whether that member was faulty.
    previous: Option<(&'t Token<'t>, bool)>,
}

impl<'t> Outline<'t, '_> {
    pub(super) fn section(&mut self, sections: &mut Vec<Section>) {
        let first = self.peek(0);
        let has_keyword = self.starts_section();
        let class = has_keyword && self.eat(Kind::Class);
        let keyword = self.peek(0);
        let span = first.span.to(keyword.span);
        let mut members = Members { keyword: keyword.kind, broken: Vec::new(), previous: None };
        let kind = if !has_keyword {
            self.skip_outside_sections(&mut members);
            None
        } else if self.borrows_members() {
            let end = self.next_landmark(self.at + 1);
            self.heading(&self.grammar.headings.borrowed_members, end)
        } else {
            if class && !matches!(keyword.kind, Kind::Predicates | Kind::Properties | Kind::Facts) {
                let message = format!("`{}` takes no `class` before it", keyword.text);
                self.report(Diagnostic::new(Code::Syntax, first.span, message).here("remove this"));
            }
            self.at += 1;
            Some(self.members_of(class, &mut members))
        };
        sections.extend(kind.map(|kind| Section { kind, span }));
        let broken = members.broken.into_iter();
        sections.extend(
            broken.map(|name| Section { span: name.span, kind: SectionKind::Broken(name) }),
        );
    }

    fn borrows_members(&self) -> bool {
        matches!(self.peek(0).kind, Kind::Predicates | Kind::Properties)
            && self.peek(1).is_word("from")
            && self.peek(2).kind != Kind::Colon
    }

    fn skip_outside_sections(&mut self, members: &mut Members<'t>) {
        let first = self.peek(0);
        if first.kind != Kind::Invalid {
            self.report(explain::missing_section(first));
        }
        let end = self.next_landmark(self.at + 1);
        self.mark_broken(self.at + usize::from(first.kind == Kind::Class)..end, members);
        self.at = end;
    }

    fn members_of(&mut self, class: bool, members: &mut Members<'t>) -> SectionKind {
        let rules = &self.grammar.declarations;
        match members.keyword {
            Kind::Constants => SectionKind::Constants(self.members(&rules.constant, members)),
            Kind::Domains => SectionKind::Domains(self.members(&rules.domain, members)),
            Kind::Constructors => {
                SectionKind::Constructors(self.members(&rules.predicate, members))
            }
            Kind::Predicates => SectionKind::Predicates {
                class,
                predicates: self.members(&rules.predicate, members),
            },
            Kind::Properties => SectionKind::Properties {
                class,
                properties: self.members(&rules.property, members),
            },
            Kind::Facts => {
                let name = self.database_name();
                SectionKind::Facts { class, name, facts: self.members(&rules.fact, members) }
            }
            _ => {
                let (mut clauses, mut guards) = (Vec::new(), Vec::new());
                for definition in self.members(&rules.definition, members) {
                    match definition {
                        Definition::Clause(clause) => clauses.push(*clause),
                        Definition::Guard(guard) => guards.push(*guard),
                    }
                }
                SectionKind::Clauses { clauses, guards }
            }
        }
    }

    fn database_name(&mut self) -> Option<Name> {
        let dash = self.peek(0);
        if !self.eat(Kind::Minus) {
            return None;
        }
        let name = self.peek(0);
        if self.peek(1).kind != Kind::Colon && self.eat(Kind::Name) {
            return Some(name.name());
        }
        let message = "expected the database's name, starting with a small letter, after `-`";
        let place = if self.eat(Kind::Variable) { name.span } else { dash.span };
        self.report(Diagnostic::new(Code::Syntax, place, message));
        None
    }

    fn members<T>(&mut self, rule: &Rule<'t, T>, members: &mut Members<'t>) -> Vec<T> {
        let mut parsed = Vec::new();
        while !self.gave_up && !self.is_landmark(self.at) {
            let range = self.sentence();
            if let Some(error) = explain::object_expression(&self.phrase(range.clone())) {
                self.report(error);
                self.gave_up = true;
                break;
            }
            let first = self.peek(0);
            match self.parse(rule, range.clone()) {
                Ok(member) => {
                    parsed.push(member);
                    members.previous = Some((first, false));
                    self.end_member(range, members);
                }
                Err(mismatch) => parsed.extend(self.recover(rule, range, mismatch, members)),
            }
        }
        parsed
    }

    fn end_member(&mut self, range: Range<usize>, members: &Members<'t>) {
        self.at = range.end;
        if !self.eat(Kind::FullStop) {
            let what = if members.keyword == Kind::Clauses { "clause" } else { "declaration" };
            self.report(explain::missing_full_stop(&self.phrase(range), what));
        }
    }

    /// Reports a faulty member and moves past it. Gives the member if it only lacks its full stop.
    fn recover<T>(
        &mut self,
        rule: &Rule<'t, T>,
        range: Range<usize>,
        mismatch: Option<Mismatch>,
        members: &mut Members<'t>,
    ) -> Option<T> {
        let phrase = self.phrase(range.clone());
        let first = self.peek(0);
        let continued = members.previous.filter(|(previous, _)| continues(previous, first));
        if let Some(mismatch) = mismatch.filter(|_| !matches!(continued, Some((_, true)))) {
            let cut = range.start..range.start + mismatch.at;
            if starts_next_member(&phrase, &mismatch, members.keyword)
                && let Ok(member) = self.parse(rule, cut.clone())
            {
                members.previous = Some((first, false));
                self.end_member(cut, members);
                return Some(member);
            }
            let misspelled = explain::misspelled_section(&phrase, &mismatch);
            if let Some(error) = misspelled.or_else(|| self.wrong_section(&phrase, members.keyword))
            {
                self.report(error);
                self.at = self.next_landmark(self.at);
                self.mark_broken(range.start..self.at, members);
                return None;
            }
            match continued.filter(|_| self.is_goal(&phrase, members.keyword)) {
                Some((head, _)) => {
                    self.report(explain::early_full_stop(&self.tokens[range.start - 1], first));
                    members.broken.push(head.name());
                }
                None => self.report(explain::member(&phrase, &mismatch, members.keyword)),
            }
        }
        members.previous = Some((continued.map_or(first, |(head, _)| head), true));
        self.mark_broken(range.clone(), members);
        self.at = range.end;
        self.eat(Kind::FullStop);
        None
    }

    fn is_goal(&self, phrase: &Phrase<'t>, keyword: Kind) -> bool {
        keyword == Kind::Clauses && grammar::run(&self.grammar.goal, phrase.tokens).is_ok()
    }

    /// The error for a good clause among declarations, or a good declaration among clauses.
    fn wrong_section(&self, phrase: &Phrase<'t>, keyword: Kind) -> Option<Diagnostic> {
        let rules = &self.grammar.declarations;
        let (what, section) = if keyword == Kind::Clauses {
            grammar::run(&rules.predicate, phrase.tokens)
                .ok()
                .filter(|_| phrase.tokens[2].kind == Kind::LeftParen)?;
            ("a declaration", "`class predicates`, `predicates` or `facts`")
        } else {
            let is_telling = |token: &Token<'_>| matches!(token.kind, Kind::Neck | Kind::Literal);
            phrase.tokens.iter().find(|token| is_telling(token))?;
            phrase.tokens.get(1).filter(|token| token.kind != Kind::Equal)?;
            grammar::run(&rules.definition, phrase.tokens).ok()?;
            ("a clause", "`clauses`")
        };
        let message = format!("{what} cannot stand in a {} section", keyword.description());
        let error = Diagnostic::new(Code::Syntax, phrase.tokens[0].span, message);
        Some(error.help(format!("put {section} before it")))
    }

    /// Notes every name that the faulty tokens may have been meant to declare or define.
    fn mark_broken(&self, range: Range<usize>, members: &mut Members<'t>) {
        let tokens = &self.tokens[range];
        let margin = tokens.first().and_then(|first| first.indent);
        for (index, token) in tokens.iter().enumerate() {
            let before = index.checked_sub(1).map(|index| tokens[index].kind);
            let starts_member = matches!(before, None | Some(Kind::FullStop))
                || token.indent.is_some() && (token.indent <= margin || index == 1);
            let starts_functor = members.keyword == Kind::Domains
                && (matches!(before, Some(Kind::Equal | Kind::Semicolon))
                    || tokens.get(index + 1).is_some_and(|next| next.kind == Kind::LeftParen));
            if !starts_member && !starts_functor {
                continue;
            }
            match token.kind {
                Kind::Name => members.broken.push(token.name()),
                Kind::Variable => {
                    members.broken.push(Name::new(&token.text.to_lowercase(), token.span))
                }
                _ => {}
            }
        }
    }
}

/// Whether `first` seems to go on with the member that starts at `head`, after a stray full stop.
fn continues(head: &Token<'_>, first: &Token<'_>) -> bool {
    let is_deeper = match (head.indent, first.indent) {
        (Some(outer), Some(inner)) => inner > outer,
        (_, inner) => inner.is_none(),
    };
    is_deeper || !matches!(first.kind, Kind::Name | Kind::Variable)
}

/// Whether the grammar stopped at the start of another member, and not at a further goal.
fn starts_next_member(phrase: &Phrase<'_>, mismatch: &Mismatch, keyword: Kind) -> bool {
    let (before, after) = phrase.tokens.split_at(mismatch.at);
    let (Some(head), Some(next)) = (before.first(), after.first()) else { return false };
    if next.kind != Kind::Name || next.indent.is_none() {
        return false;
    }
    let has_neck =
        |tokens: &[Token<'_>]| explain::outermost(tokens).any(|token| token.kind == Kind::Neck);
    match keyword {
        Kind::Clauses if has_neck(after) => next.indent <= head.indent || starts_rule(after),
        Kind::Clauses => next.indent <= head.indent && (!has_neck(before) || is_indented(before)),
        _ => after.get(1).is_some_and(|second| {
            matches!(second.kind, Kind::Colon | Kind::Equal | Kind::LeftBrace)
        }),
    }
}

fn starts_rule(tokens: &[Token<'_>]) -> bool {
    let mut marks = explain::outermost(tokens).map(|token| token.kind);
    marks.find(|kind| matches!(kind, Kind::Neck | Kind::Comma)) == Some(Kind::Neck)
}

/// Whether a clause's layout can be trusted: none of its later lines is as far left as its head.
fn is_indented(clause: &[Token<'_>]) -> bool {
    clause[1..].iter().all(|token| token.indent.is_none() || token.indent > clause[0].indent)
}
