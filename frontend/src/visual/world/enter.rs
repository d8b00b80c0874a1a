//! Records the names that a scope's sections declare.

use std::rc::Rc;

use super::signatures::Source;
use super::{
    Compound, Constant, Database, DatabaseId, Domain, Entity, Fact, Home, Lazy, Predicate,
    PredicateId, Role, World, describe, find_attribute,
};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, DomainBody, FactBody, ScopeKind, SectionKind};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{BinaryOp, Term, TermKind};
use crate::visual::syntax::walk;
use crate::visual::types::{CompoundId, ScopeId};

impl World<'_> {
    pub(super) fn enter_section(&mut self, home: Home, section: ast::Section) {
        if !self.section_belongs(home, &section) {
            return;
        }
        let on_object = |class: bool| match home.part {
            ScopeKind::Interface => true,
            ScopeKind::Class => false,
            ScopeKind::Implementation => !class,
        };
        match section.kind {
            SectionKind::Constants(constants) => {
                constants.into_iter().for_each(|constant| self.enter_constant(home, constant));
            }
            SectionKind::Domains(domains) => {
                for domain in domains {
                    self.enter_domain(home, domain);
                }
            }
            SectionKind::Predicates { class, predicates } => {
                for predicate in predicates {
                    self.enter_predicate(home, predicate, Role::Plain, on_object(class));
                }
            }
            SectionKind::Constructors(constructors) => {
                for constructor in constructors {
                    self.enter_predicate(home, constructor, Role::Constructor, true);
                }
            }
            SectionKind::Properties { class, properties } => {
                for property in properties {
                    self.enter_property(home, property, on_object(class));
                }
            }
            SectionKind::Facts { class, name, facts } => {
                self.enter_facts(home, name, facts, !class)
            }
            SectionKind::Clauses { clauses, guards } => {
                self.scopes[home.scope].guards.extend(guards);
                self.enter_clauses(home.scope, clauses);
            }
            SectionKind::Broken(name) => self.add_name(home, &name, Entity::Broken),
            borrowing @ (SectionKind::PredicatesFrom(..) | SectionKind::PropertiesFrom(..)) => {
                self.part_mut(home).borrowings.push(borrowing);
            }
            SectionKind::Directive(_) | SectionKind::Conditional(_) => {
                unreachable!("loading removes directives")
            }
        }
    }

    /// Reports a section that this kind of scope may not have.
    fn section_belongs(&mut self, home: Home, section: &ast::Section) -> bool {
        use ScopeKind::{Class, Implementation, Interface};
        let (what, allowed): (&str, &[ScopeKind]) = match &section.kind {
            SectionKind::Facts { .. } => ("facts", &[Implementation]),
            SectionKind::Clauses { .. } => ("clauses", &[Implementation]),
            SectionKind::Constructors(_) => ("constructors", &[Class, Implementation]),
            SectionKind::Predicates { class: true, .. } => ("class predicates", &[Implementation]),
            SectionKind::Properties { class: true, .. } => ("class properties", &[Implementation]),
            SectionKind::PredicatesFrom(..) => ("predicates from", &[Interface]),
            SectionKind::PropertiesFrom(..) => ("properties from", &[Interface]),
            _ => return true,
        };
        if allowed.contains(&home.part) {
            return true;
        }
        let message = format!("`{what}` cannot stand in {}", describe::a_part(home.part));
        let help = match what.strip_prefix("class ") {
            Some(plain) => format!("write just `{plain}`"),
            None => format!("move the section to {}", describe::a_part(allowed[0])),
        };
        self.report(
            Diagnostic::new(Code::Misplaced, section.span, message).here("here").help(help),
        );
        // Declarations are still entered, so that their uses draw no further errors.
        what.starts_with("class ")
    }

    fn add_name(&mut self, home: Home, name: &Name, entity: Entity) {
        let part = self.part_mut(home);
        part.entities.push(entity);
        part.names.entry(name.key.clone()).or_default().push(entity);
    }

    fn enter_constant(&mut self, home: Home, syntax: ast::Constant) {
        let name = syntax.name.clone();
        let id = self.constants.push(Constant {
            home,
            name: name.clone(),
            value: Rc::new(syntax.value.clone()),
            syntax: Some(Rc::new(syntax)),
            declared: None,
            literal: Lazy::Pending,
        });
        self.add_name(home, &name, Entity::Constant(id));
    }

    fn enter_domain(&mut self, home: Home, syntax: ast::Domain) -> Option<CompoundId> {
        let syntax = Rc::new(syntax);
        let id = self.domains.next_idx();
        let mut compound = None;
        if let DomainBody::Compound { functors, .. } = &syntax.body {
            let names = functors.iter().map(|functor| functor.name.clone()).collect();
            let added = self.compounds.push(Compound {
                domain: Some(id),
                functors: names,
                fields: None,
                converters: Default::default(),
            });
            for (index, functor) in functors.iter().enumerate() {
                self.add_name(home, &functor.name, Entity::Functor(added, index));
            }
            compound = Some(added);
        }
        self.add_name(home, &syntax.name, Entity::Domain(id));
        self.domains.push(Domain {
            home,
            syntax,
            parent: None,
            compound,
            params: None,
            ty: Lazy::Pending,
        });
        compound
    }

    pub(super) fn add_predicate(
        &mut self,
        home: Home,
        name: Name,
        (role, on_object): (Role, bool),
        source: Source,
        attributes: &[ast::Attribute],
    ) -> PredicateId {
        self.add_name(home, &name, Entity::Predicate(self.predicates.next_idx()));
        self.predicates.push(Predicate {
            home,
            name,
            role,
            on_object,
            attributes: attributes.into(),
            explicit: None,
            used: false,
            apparent_flows: None,
            source,
            signature: None,
        })
    }

    fn enter_predicate(&mut self, home: Home, syntax: ast::Predicate, role: Role, on_object: bool) {
        let syntax = Rc::new(syntax);
        let (name, attributes) = (&syntax.name, &syntax.attributes);
        let source = Source::Declared(syntax.clone());
        let id = self.add_predicate(home, name.clone(), (role, on_object), source, attributes);
        if find_attribute(attributes, "programPoint").is_some() {
            let twin = Name::new(&format!("{name}_explicit"), name.span);
            let twin =
                self.add_predicate(home, twin, (role, on_object), Source::Explicit(id), attributes);
            self.predicates[id].explicit = Some(twin);
        }
    }

    fn enter_property(&mut self, home: Home, syntax: ast::Property, on_object: bool) {
        let syntax = Rc::new(syntax);
        for (role, present) in [(Role::Getter, syntax.readable), (Role::Setter, syntax.writable)] {
            if present {
                let source = Source::Property(syntax.clone());
                let name = syntax.name.clone();
                self.add_predicate(home, name, (role, on_object), source, &syntax.attributes);
            }
        }
    }

    fn enter_facts(
        &mut self,
        home: Home,
        name: Option<Name>,
        facts: Vec<ast::Fact>,
        on_object: bool,
    ) {
        let database = name.map(|name| self.database_named(home, name, on_object));
        for fact in facts {
            let syntax = Rc::new(fact);
            let id = self.facts.next_idx();
            self.add_name(home, &syntax.name, Entity::Fact(id));
            if let Some(database) = database {
                let compound = self.databases[database].compound;
                self.databases[database].facts.push(id);
                let functor = Entity::Functor(compound, self.compounds[compound].functors.len());
                self.compounds[compound].functors.push(syntax.name.clone());
                if matches!(syntax.body, FactBody::Functor { .. }) {
                    let names = &mut self.part_mut(home).names;
                    names.entry(syntax.name.key.clone()).or_default().push(functor);
                }
            }
            self.facts.push(Fact { home, syntax, on_object, shape: None });
        }
    }

    /// Sections that repeat a name add to the same database.
    fn database_named(&mut self, home: Home, name: Name, on_object: bool) -> DatabaseId {
        for &entity in self.part(home).names.get(&name.key).into_iter().flatten() {
            if let Entity::Database(id) = entity
                && self.databases[id].on_object == on_object
            {
                return id;
            }
        }
        let body = DomainBody::Compound { align: None, functors: Vec::new() };
        let domain =
            ast::Domain { name: name.clone(), params: Vec::new(), body, attributes: Vec::new() };
        let compound = self.enter_domain(home, domain).expect("the body is compound");
        let id = self.databases.push(Database { home, on_object, compound, facts: Vec::new() });
        self.add_name(home, &name, Entity::Database(id));
        id
    }

    fn enter_clauses(&mut self, scope: ScopeId, clauses: Vec<ast::Clause>) {
        let shape = |clause: &ast::Clause| {
            (clause.name.key.clone(), clause.args.positional.len(), clause.result.is_some())
        };
        let mut clauses = clauses.into_iter().peekable();
        while let Some(first) = clauses.next() {
            let first_shape = shape(&first);
            let rest = std::iter::from_fn(|| clauses.next_if(|next| shape(next) == first_shape));
            let group = std::iter::once(first).chain(rest).collect();
            self.scopes[scope].clauses.entry(first_shape.0).or_default().push(group);
        }
    }

    /// Notes what the layout of a class depends on: whether it needs `This`, and which fact
    /// variables need room for having no value.
    pub(super) fn note_needs(&mut self, scope: ScopeId, term: &mut Term) {
        match &term.kind {
            TermKind::Variable(name) if name.is("This") => self.scopes[scope].mentions_this = true,
            TermKind::Binary(BinaryOp::Assign, target, value) => {
                if let (TermKind::Name(path), TermKind::Erroneous) = (&target.kind, &value.kind) {
                    self.scopes[scope].erased.insert(path.name.key.clone());
                }
            }
            _ => {}
        }
        walk::parts_of_term(term, &mut |part| self.note_needs(scope, part));
    }
}
