//! Declarations that concern C: calling conventions, and predicates that another module implements.

use std::rc::Rc;

use hornc_middle::mir::CConvention;
use hornc_middle::source::Span;

use super::{Entity, Home, PredicateId, Role, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant::Evaluated;
use crate::visual::syntax::ast::{self, PredicateType, Qualification, ScopeKind};
use crate::visual::syntax::name::ScopePath;
use crate::visual::syntax::term::{Literal, Term, TermKind};
use crate::visual::types::{CStyle, ScopeId};

/// Where a predicate without clauses comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Foreign {
    Linked,
    /// From this library, at the first call.
    Loaded(Rc<str>),
    /// Its class is named by `#externally`.
    Imported,
}

/// How a link name is made from a predicate's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Naming {
    /// What follows `as`, if that is text.
    pub written: Option<String>,
    pub decoration: Decoration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoration {
    None,
    /// `apicall`, whose suffix depends on the types.
    ByTypes,
    Suffix(&'static str),
}

const DECORATIONS: [(&str, &str); 3] =
    [("decorated", ""), ("decoratedA", "A"), ("decoratedW", "W")];

impl World<'_> {
    /// `None` for Prolog's own convention.
    pub(super) fn c_style(&mut self, written: &ast::Signature) -> Option<Rc<CStyle>> {
        let params = written.params.iter().chain(written.result.as_deref());
        let marks: Vec<_> =
            params.map(|param| find_attribute(&param.attributes, "byVal")).collect();
        let convention = match &written.language {
            Some(language) if language.is("c") => CConvention::C,
            Some(language) if language.is("stdcall") || language.is("apicall") => {
                CConvention::Stdcall
            }
            Some(language) if language.is("thiscall") => CConvention::Thiscall,
            Some(language) if !language.is("prolog") => {
                let message = format!("unknown calling convention `{language}`");
                let error =
                    Diagnostic::new(Code::BadDeclaration, language.span, message).here("here");
                self.report(
                    error.note("the conventions are c, stdcall, apicall, thiscall and prolog"),
                );
                return None;
            }
            _ => {
                let message = "`[byVal]` needs a C calling convention";
                let error = Diagnostic::new(
                    Code::BadAttribute,
                    marks.iter().flatten().next()?.name.span,
                    message,
                );
                self.report(error.here("here").help("add `language c` to the declaration"));
                return None;
            }
        };
        let mut by_value: Vec<bool> = marks.iter().map(Option::is_some).collect();
        let result_by_value = written.result.is_some() && by_value.pop() == Some(true);
        Some(Rc::new(CStyle { convention, by_value, result_by_value }))
    }

    pub(super) fn refuse_apicall_domain(&mut self, written: &ast::Signature) {
        if let Some(language) = written.language.as_ref().filter(|it| it.is("apicall")) {
            let message = "a predicate domain cannot have the convention `apicall`";
            let error = Diagnostic::new(Code::Foreign, language.span, message);
            self.report(error.here("this is a way of naming functions").help("write `stdcall`"));
        }
    }

    /// The classes that `#export` or `#externally` names. They may construct no objects.
    pub fn shared_classes(&mut self, from: Home, paths: &[ScopePath]) -> Vec<ScopeId> {
        let mut classes = Vec::new();
        for path in paths {
            let Some(class) = self.resolve_scope(from, path) else { continue };
            let scope = &self.scopes[class];
            let fault = if scope.in_library || scope.part(ScopeKind::Class).is_none() {
                "is not a class of this program"
            } else if self.construction_type(class).is_some() {
                "constructs objects, which cannot cross to another module"
            } else {
                classes.extend((!classes.contains(&class)).then_some(class));
                continue;
            };
            self.refuse(path.name.span, format!("`{path}` {fault}"));
        }
        classes
    }

    /// The predicates of a class's declaration, which are what it exports.
    pub fn public_predicates(&self, class: ScopeId) -> Vec<PredicateId> {
        self.predicates_in(class, ScopeKind::Class)
    }

    fn predicates_in(&self, class: ScopeId, part: ScopeKind) -> Vec<PredicateId> {
        let entities = self.scopes[class].part(part).into_iter().flat_map(|part| &part.entities);
        let predicates = entities.filter_map(|entity| match *entity {
            Entity::Predicate(id) => Some(id),
            _ => None,
        });
        predicates.filter(|&id| self.implicit_twin(id).is_none()).collect()
    }

    /// Marks a class that has no implementation in this program as one that a library exports.
    pub fn import(&mut self, class: ScopeId) {
        if self.scopes[class].part(ScopeKind::Implementation).is_none() {
            for id in self.public_predicates(class) {
                self.add_foreign(id, Foreign::Imported, self.predicates[id].name.span);
            }
        }
    }

    /// Notes the predicates of a class that `resolve ... externally` or `apicall` leaves to C.
    pub(super) fn enter_foreign(&mut self, class: ScopeId) {
        let home = Home::implementation(class);
        let own = [ScopeKind::Class, ScopeKind::Implementation]
            .map(|part| self.predicates_in(class, part))
            .concat();
        let header = self.scopes[class].part(home.part).map(|part| part.header.clone());
        for qualification in header.iter().flat_map(|header| &header.qualifications) {
            let Qualification::ResolveExternally { predicate, library } = qualification else {
                continue;
            };
            let library = library.as_ref().map(|term| self.text_of(home, term).unwrap_or_default());
            let foreign = library.map_or(Foreign::Linked, |name| Foreign::Loaded(name.into()));
            let (name, mut meant) = (&predicate.name, own.clone());
            meant.retain(|&id| self.indicates(predicate, id));
            if meant.is_empty()
                && !self.declared(class, home.part, &name.key).contains(&Entity::Broken)
            {
                self.refuse(
                    name.span,
                    format!("this class declares no such class predicate `{name}`"),
                );
            }
            meant.into_iter().for_each(|id| self.add_foreign(id, foreign.clone(), name.span));
        }
        for id in own {
            if self.is_apicall(id) && !self.foreign.contains_key(&id) {
                self.add_foreign(id, Foreign::Linked, self.predicates[id].name.span);
            }
        }
    }

    fn add_foreign(&mut self, id: PredicateId, foreign: Foreign, span: Span) {
        let (signature, predicate) = (self.signature(id), &self.predicates[id]);
        let name = predicate.name.clone();
        let groups = self.scopes[predicate.home.scope].clauses.get(&name.key).into_iter().flatten();
        let clause = groups.map(|group| &group[0]).find(|clause| {
            clause.args.positional.len() == signature.params.len()
                && clause.result.is_some() == signature.result.is_some()
        });
        let error = |message: String| Diagnostic::new(Code::Foreign, span, message).here("here");
        let error = if predicate.on_object {
            error(format!("`{name}` belongs to objects, so C cannot implement it")).help(
                "declare it under `class predicates`, with the C object as its first argument",
            )
        } else if let Some(clause) = clause {
            error(format!("`{name}` is a C function, so it cannot have clauses"))
                .label(clause.head_span, "a clause")
        } else if signature.c.is_none() && foreign != Foreign::Imported {
            error(format!("`{name}` is resolved externally, but has no C calling convention"))
                .label(name.span, "declared here")
                .help("add `language c` to the declaration")
        } else if self.foreign.insert(id, foreign.clone()).is_some_and(|other| other != foreign) {
            error(format!("`{name}` is resolved in two ways"))
        } else {
            self.check_plain(id);
            self.naming(id);
            return;
        };
        self.foreign.insert(id, foreign);
        self.report(error);
    }

    /// Reports what is no plain predicate, and so has no C form.
    pub fn check_plain(&mut self, id: PredicateId) -> bool {
        let predicate = &self.predicates[id];
        let fault = match (predicate.role, predicate.explicit) {
            (Role::Plain, None) => return true,
            (Role::Plain, Some(_)) => "takes a program point",
            _ => "is a property",
        };
        let name = predicate.name.clone();
        self.refuse(name.span, format!("`{name}` {fault}, so it cannot be a C function"));
        false
    }

    pub fn foreign(&self, id: PredicateId) -> Option<Foreign> {
        self.foreign.get(&id).cloned()
    }

    fn is_apicall(&self, id: PredicateId) -> bool {
        self.predicate_syntax(id).is_some_and(|syntax| match &syntax.ty {
            PredicateType::Signature(written) => {
                written.language.as_ref().is_some_and(|it| it.is("apicall"))
            }
            PredicateType::Domain(_) => false,
        })
    }

    pub fn naming(&mut self, id: PredicateId) -> Naming {
        let decoration = if self.is_apicall(id) { Decoration::ByTypes } else { Decoration::None };
        let syntax = self.predicate_syntax(id);
        let Some(term) = syntax.as_ref().and_then(|syntax| syntax.link_name.as_ref()) else {
            return Naming { written: None, decoration };
        };
        if let TermKind::Name(path) = &term.kind
            && let Some((_, suffix)) = DECORATIONS.iter().find(|(word, _)| path.name.is(word))
        {
            return Naming { written: None, decoration: Decoration::Suffix(suffix) };
        }
        let written = self.text_of(self.predicates[id].home, term);
        let is_symbol = |c: char| c.is_alphanumeric() || "_@?$.".contains(c);
        if written.as_ref().is_some_and(|name| name.is_empty() || !name.chars().all(is_symbol)) {
            self.refuse(term.span, "this is not a name that a linker accepts".into());
        }
        Naming { written, decoration }
    }

    fn text_of(&mut self, from: Home, term: &Term) -> Option<String> {
        let error = match self.evaluate(from, term, None) {
            Ok(Evaluated::Literal(Literal::String(units))) => {
                return Some(String::from_utf16_lossy(&units));
            }
            Ok(_) => Diagnostic::new(Code::NotConstant, term.span, "a string is needed here")
                .here("here"),
            Err(error) => error,
        };
        self.report(error);
        None
    }

    fn refuse(&mut self, span: Span, message: String) {
        self.report(Diagnostic::new(Code::Foreign, span, message).here("here"));
    }
}
