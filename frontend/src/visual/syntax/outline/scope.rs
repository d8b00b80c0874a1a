//! Interfaces, classes and implementations, from their heading to their `end`.

use super::Outline;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Attribute, Qualification, Scope, Section, SectionKind};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::token::{Kind, Token};

/// What the `open` lists and their kin have given so far.
type Qualifications = (Vec<Qualification>, Vec<Attribute>);

impl<'t> Outline<'t, '_> {
    pub(super) fn starts_section(&self) -> bool {
        self.peek(usize::from(self.peek(0).kind == Kind::Class)).kind.starts_section()
    }

    pub(super) fn starts_scope(&self) -> bool {
        let kind = self.peek(0).kind;
        (kind == Kind::Monitor || kind.starts_scope()) && !self.starts_section()
    }

    pub(super) fn scope(&mut self) -> Option<Scope> {
        let keywords = 1 + usize::from(self.peek(0).kind == Kind::Monitor);
        let (keyword, name) = (self.peek(keywords - 1), self.peek(keywords));
        let end = self.next_landmark(self.at + keywords);
        let heading = self.heading(&self.grammar.headings.scope, end);
        let mut qualifications = Qualifications::default();
        let sections = self.sections(Some(&mut qualifications));
        self.end_of_scope(keyword, heading.as_ref().map(|scope| &scope.name));
        let mut scope = heading.or_else(|| self.bare_scope(keyword, name))?;
        scope.qualifications = qualifications.0;
        scope.attributes.extend(qualifications.1);
        scope.sections = sections;
        Some(scope)
    }

    /// Stands in for a faulty heading, so that the scope is still known by its name.
    fn bare_scope(&mut self, keyword: &Token<'t>, name: &Token<'t>) -> Option<Scope> {
        let start = self.tokens.partition_point(|token| token.span.start < keyword.span.start);
        (name.kind == Kind::Name)
            .then(|| self.parse(&self.grammar.headings.scope, start..start + 2).ok())?
    }

    /// `qualifications` is `None` under `#if`, where there can be none.
    fn sections(&mut self, mut qualifications: Option<&mut Qualifications>) -> Vec<Section> {
        let mut sections = Vec::new();
        while !self.ends_branch() && (!self.starts_scope() || self.is_stray_class()) {
            let first = self.peek(0);
            let kind = match first.kind {
                Kind::End if self.is_landmark(self.at) => break,
                Kind::Namespace => break,
                Kind::Goal if !self.is_followed_by_end() => break,
                Kind::Goal => {
                    let message = "the goal cannot stand inside a scope";
                    let error = Diagnostic::new(Code::Syntax, first.span, message);
                    self.report(error.help("move it after the `end implement`"));
                    self.at = self.next_landmark(self.at + 1);
                    None
                }
                Kind::Open | Kind::Supports | Kind::Inherits | Kind::Resolve | Kind::Delegate => {
                    self.qualifications(qualifications.as_deref_mut());
                    None
                }
                Kind::HashIf => {
                    let conditional = self.conditional(&mut |outline| outline.sections(None));
                    Some(SectionKind::Conditional(conditional))
                }
                kind if kind.is_directive() => self.lone_directive().map(SectionKind::Directive),
                _ => {
                    self.section(&mut sections);
                    None
                }
            };
            sections.extend(kind.map(|kind| Section { kind, span: first.span }));
        }
        sections
    }

    /// Whether a `class` here lacks the keyword of its section, as no `end class` answers it.
    fn is_stray_class(&self) -> bool {
        let mut pairs = self.tokens[self.at..].windows(2);
        let ending = pairs.find(|pair| pair[0].kind == Kind::End && pair[1].kind.starts_scope());
        self.peek(0).kind == Kind::Class && ending.is_some_and(|pair| pair[1].kind != Kind::Class)
    }

    /// Whether the scope goes on after the phrase that starts here.
    fn is_followed_by_end(&self) -> bool {
        let next = self.tokens[self.next_landmark(self.at + 1)].kind;
        next == Kind::End || next.starts_section()
    }

    fn qualifications(&mut self, all: Option<&mut Qualifications>) {
        let keyword = self.peek(0);
        let end = self.next_landmark(self.at + 1);
        let Some(parsed) = self.heading(&self.grammar.headings.qualifications, end) else { return };
        let Some(all) = all else {
            let message = format!("`{}` cannot stand under `#if`", keyword.text);
            return self.report(Diagnostic::new(Code::Syntax, keyword.span, message));
        };
        all.0.extend(parsed.0);
        all.1.extend(parsed.1);
    }

    fn end_of_scope(&mut self, keyword: &Token<'t>, name: Option<&Name>) {
        let ending = match name {
            Some(name) => format!("end {} {name}", keyword.text),
            None => format!("end {}", keyword.text),
        };
        let error = |span, message: String| {
            Diagnostic::new(Code::Syntax, span, message).label(keyword.span, "the scope opens here")
        };
        if !self.eat(Kind::End) {
            // An unclosed comment or string may have swallowed the ending.
            let last = &self.tokens[self.at.min(self.tokens.len()) - 1];
            if last.kind != Kind::Invalid {
                let message = format!("`{ending}` is missing");
                self.report(error(last.last_character(), message).here("add it after this"));
            }
            return;
        }
        let closer = self.peek(0);
        if !closer.kind.starts_scope() {
            let message = format!("expected `{ending}`, found only `end`");
            self.report(error(self.tokens[self.at - 1].span, message));
            return self.skip_line();
        }
        self.at += 1;
        let repeated = self.peek(0);
        let is_named =
            self.eat(Kind::Name) || repeated.indent.is_none() && self.eat(Kind::Variable);
        if name.is_none() {
            self.skip_line();
        } else if closer.kind != keyword.kind {
            let message = format!("expected `{ending}`, found `end {}`", closer.text);
            self.report(error(closer.span, message));
        } else if is_named && name.is_some_and(|name| !name.is(repeated.text)) {
            let message = format!("expected `{ending}`, found the name `{}`", repeated.text);
            self.report(error(repeated.span, message));
        } else if self.peek(0).kind == Kind::LeftBrace {
            let message = format!("`{ending}` takes no type parameters");
            self.report(Diagnostic::new(Code::Syntax, self.peek(0).span, message));
            self.at = self.next_landmark(self.at);
        }
    }
}
