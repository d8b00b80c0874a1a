//! Classes and interfaces: their headings, attributes and constructors.

use hornc_abi::actor::PortKind;
use hornc_actor_syntax::Kind;

use super::ast::{Attribute, Class, Constructor, Initializer, Name, SELF, Term, TermKind};
use super::declarations::Section;
use super::{Parsed, Parser};
use crate::diagnostics::{Code, Diagnostic};

impl Parser<'_> {
    /// Starts after the keyword.
    pub(super) fn class(&mut self, first_section: Section) -> Parsed<Class> {
        let name = self.class_name()?;
        let mut parents = Vec::new();
        if self.eat("specializing") {
            parents.push(self.class_name()?);
            // Only the library has such names.
            while parents.last().is_some_and(|it| it.text.starts_with('$')) && self.eat(",") {
                parents.push(self.class_name()?);
            }
        } else if self.is_at("(") && self.word(1) == Some("specialized") {
            (self.position, self.has_later_syntax) = (self.position + 2, true);
            parents = match first_section {
                Section::Clauses => vec![self.class_name()?],
                _ => self.separated(",", Self::class_name)?,
            };
            self.expect(")")?;
        }
        self.expect(":")?;
        let (attributes, clauses) = (self.attributes(), Vec::new());
        let mut class =
            Class { name, parents, attributes, declarations: Default::default(), clauses };
        let opening = self.span();
        self.expect("[")?;
        let mut section = first_section;
        while !self.eat("]") {
            if self.is_at_end() || self.is_at_definition() {
                let error =
                    self.unexpected("`]`").map(|it| it.label(opening, "the class opens here"));
                self.diagnostics.extend(error);
                break;
            }
            self.section_item(&mut section, &mut class.declarations, &mut class.clauses);
        }
        Ok(class)
    }

    fn attributes(&mut self) -> Vec<Attribute> {
        let (mut attributes, mut port, mut group_port) = (Vec::new(), None, None);
        while !self.is_at("[") && !self.is_at_end() && !self.is_at_definition() {
            if let Some(heading) = self.heading(group_port) {
                (port, group_port) = (heading, heading);
                continue;
            }
            let attribute = self.recovering(";", |this| {
                let attribute = this.attribute(port.take())?;
                this.expect(";")?;
                Ok(Attribute { group_port, ..attribute })
            });
            attributes.extend(attribute);
        }
        attributes
    }

    /// Takes a port's descriptor or the heading of a group, and gives the kind of port after it.
    fn heading(&mut self, before: Option<PortKind>) -> Option<Option<PortKind>> {
        // An attribute may have the name of a group, and then a type follows.
        let is_typed = matches!(self.ahead(2), Some(Kind::Variable(_))) || self.is_quoted(2);
        let port = match self.word(0) {
            _ if !self.is_ahead(1, ":") => return None,
            _ if self.is_at("suspending") => Some(PortKind::Suspending),
            _ if self.is_at("protecting") => Some(PortKind::Protecting),
            _ if is_typed => return None,
            Some("variable") => Some(PortKind::Simple),
            Some("constant" | "internal") => None,
            Some("visible" | "private") => before,
            _ => return None,
        };
        self.has_later_syntax |= self.word(0).is_some();
        self.position += 2;
        Some(port)
    }

    fn attribute(&mut self, port: Option<PortKind>) -> Parsed<Attribute> {
        let Some(name) = self.word(0).is_some().then(|| self.name()).flatten() else {
            return self.expected("a name for the attribute, without apostrophes");
        };
        if self.eat(":") {
            self.has_later_syntax = true;
            self.argument_domain()?;
        }
        let initializer = self.eat("=").then(|| self.nested(Self::initializer)).transpose()?;
        if self.word(0) == Some("of") || (self.is_at("[") && self.is_ahead(1, "..")) {
            let message =
                "hornc has no arrays, which need the class 'DynamicWorlds' or 'BacktrackableArray'";
            return self.refuse(Diagnostic::new(Code::Unavailable, name.span, message));
        }
        Ok(Attribute { name, port, group_port: port, initializer })
    }

    fn initializer(&mut self) -> Parsed<Initializer> {
        let span = self.span();
        let target = if self.is_at("??") {
            Initializer::Term(Term { kind: TermKind::Attribute(Name::implied(SELF, span)), span })
        } else if self.is_at("(") {
            Initializer::World(self.constructor()?)
        } else {
            Initializer::Term(self.expression()?)
        };
        Ok(match self.eat("??") {
            true => Initializer::Resident { target: target.into(), call: self.atom()? },
            false => target,
        })
    }

    pub(super) fn constructor(&mut self) -> Parsed<Constructor> {
        let start = self.span();
        self.expect("(")?;
        let is_process = self.eat("(");
        let class = self.class_name()?;
        let mut arguments = Vec::new();
        while self.eat(",") {
            let port = self.heading(None).flatten();
            let mut argument = self.attribute(port)?;
            let (name, span) = (argument.name.clone(), argument.name.span);
            let same_name = Initializer::Term(Term { kind: TermKind::Attribute(name), span });
            argument.initializer.get_or_insert(same_name);
            arguments.push(argument);
        }
        self.close(")", start)?;
        if is_process {
            self.expect(")")?;
        }
        Ok(Constructor { class, arguments, is_process, span: self.since(start) })
    }
}
