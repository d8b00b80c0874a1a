//! What stands outside classes: the heading, imports, the project, and loose sections.

use super::ast::{Class, Constructor, Import, Name, Package};
use super::declarations::Section;
use super::{Parsed, Parser};
use crate::diagnostics::{Code, Diagnostic};

impl Parser<'_> {
    pub(super) fn package(&mut self) -> Package {
        let (mut package, mut section, mut clauses) =
            (Package::default(), Section::Clauses, Vec::new());
        while !self.is_at_end() {
            if !self.is_at_definition() {
                self.section_item(&mut section, &mut package.declarations, &mut clauses);
                continue;
            }
            section = Section::Clauses;
            if self.definition(&mut package).is_err() {
                while !self.is_at_end() && !self.is_at_definition() {
                    self.position += 1;
                }
            }
        }
        if let Some(span) = clauses.first().map(|clause| clause.head.span) {
            self.has_later_syntax = true;
            package.classes.push(Class {
                name: Name::implied("Main", span),
                parents: vec![Name::implied("DemoConsole", span)],
                attributes: Vec::new(),
                declarations: Default::default(),
                clauses,
            });
        }
        let main = package.classes.iter().map(|class| &class.name).find(|name| name.text == "main");
        package.implied_project = main.map(|name| Constructor {
            class: name.clone(),
            arguments: Vec::new(),
            is_process: true,
            span: name.span,
        });
        package.has_later_syntax = self.has_later_syntax;
        package
    }

    pub(super) fn is_at_definition(&self) -> bool {
        let is_class = self.is_at("class") && !self.is_ahead(1, "(") && !self.is_ahead(1, ")");
        is_class
            || self.is_at("import")
            || self.is_at("package")
            || (self.is_at("project") && self.is_ahead(1, ":"))
            || (self.word(0) == Some("pragma") && self.is_ahead(1, ":"))
            || (self.word(0) == Some("interface") && self.is_quoted(1))
    }

    fn definition(&mut self, package: &mut Package) -> Parsed<()> {
        let (start, is_first) = (self.span(), self.position == 0);
        if self.eat("class") {
            package.classes.push(self.class(Section::Clauses)?);
        } else if self.eat("project") {
            self.expect(":")?;
            let project = self.constructor()?;
            if !project.is_process {
                let error =
                    Diagnostic::new(Code::NoProject, project.span, "the project must be a process");
                return self.refuse(error.help("put the constructor in a second pair of brackets"));
            }
            package.projects.push(project);
        } else if self.eat("import") {
            let import = self.import()?;
            if !package.classes.is_empty() || !package.projects.is_empty() {
                let message = "imports must come before the classes and the project";
                self.diagnostics.push(Diagnostic::new(Code::BadPackage, import.span, message));
            }
            package.imports.push(import);
        } else if self.eat("package") {
            package.name = Some((self.package_name()?, self.since(start)));
            self.expect(":")?;
            if !is_first {
                let message = "the heading of a package must come first in its file";
                return self.refuse(Diagnostic::new(Code::BadPackage, start, message));
            }
        } else if self.word(0) == Some("pragma") {
            while !self.is_at_end() && !self.eat(";") {
                self.position += 1;
            }
            let warning = Diagnostic::new(
                Code::IgnoredDirective,
                self.since(start),
                "a pragma has no effect",
            );
            self.diagnostics.push(warning);
        } else {
            (self.position, self.has_later_syntax) = (self.position + 1, true);
            package.interfaces.push(self.class(Section::Predicates { is_deterministic: false })?);
        }
        Ok(())
    }

    fn package_name(&mut self) -> Parsed<String> {
        let Some(name) = self.string() else {
            return self.expected("the name of a package in quotes");
        };
        if self.is_at("(") {
            let message = "hornc has no packages with parameters";
            return self.refuse(Diagnostic::new(Code::Unavailable, self.span(), message));
        }
        Ok(name)
    }

    fn import(&mut self) -> Parsed<Import> {
        let start = self.span();
        let mut class = None;
        if self.is_quoted(0) {
            let name = self.class_name()?;
            let alias = if self.eat("as") { self.class_name()? } else { name.clone() };
            class = Some((name, alias));
        }
        if class.is_some() || self.eat("..") {
            self.expect("from")?;
        }
        self.has_later_syntax |= class.is_none();
        let (package, span) = (self.package_name()?, self.since(start));
        self.expect(";")?;
        Ok(Import { class, package, span })
    }
}
