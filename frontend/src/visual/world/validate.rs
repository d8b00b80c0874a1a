//! The rules on declarations that no use of them would reveal.

use hornc_middle::source::Span;
use rustc_hash::FxHashMap;

use super::attributes::Site;
use super::{
    Entity, FactId, FactShape, Home, Param, PredicateId, Role, World, describe, find_attribute,
};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, FactBody, Members, Qualification, ScopeKind};
use crate::visual::syntax::name::{Key, Name, repeated};
use crate::visual::types::{ScopeId, Ty};

/// Two entities of one scope conflict if they have the same name and the same of this.
#[derive(PartialEq, Eq, Hash)]
enum Category {
    Type {
        arity: usize,
    },
    /// A constant or a fact variable.
    Value,
    Callable {
        params: Vec<Ty>,
        result: Option<Ty>,
    },
}

impl World<'_> {
    /// Resolves every declaration of a scope, and reports what is wrong with them.
    pub fn validate_scope(&mut self, scope: ScopeId) {
        let mut seen = FxHashMap::default();
        for part in [ScopeKind::Interface, ScopeKind::Class, ScopeKind::Implementation] {
            let home = Home { scope, part };
            let Some(entities) = self.scopes[scope].part(part).map(|part| part.entities.clone())
            else {
                continue;
            };
            self.resolve_qualifications(home);
            self.validate_header(home);
            for entity in entities {
                self.validate_entity(home, entity);
                self.check_unique(entity, &mut seen);
            }
        }
        self.enter_foreign(scope);
    }

    fn invalid(&mut self, code: Code, span: Span, message: String) {
        self.report(Diagnostic::new(code, span, message).here("here"));
    }

    fn validate_header(&mut self, home: Home) {
        let header = self.part(home).header.clone();
        let site = if home.part == ScopeKind::Interface { Site::Interface } else { Site::Class };
        self.validate_attributes(home, &header.attributes, site);
        self.validate_type_params(&header.params, "@");
        for qualification in &header.qualifications {
            self.validate_qualification(home, qualification);
        }
        match home.part {
            ScopeKind::Interface => {
                let own = Ty::Object(home.scope, Ty::params(header.params.len()));
                self.check_members_agree(&own, &header.name);
            }
            ScopeKind::Class => self.validate_class(home.scope, &header),
            ScopeKind::Implementation => self.validate_implementation(home.scope, &header),
        }
    }

    fn validate_type_params(&mut self, params: &[Name], prefix: &str) {
        if let Some(param) = repeated(params).filter(|param| param.text != "_") {
            let message = format!("the type parameter `{prefix}{param}` is declared twice");
            self.invalid(Code::Duplicate, param.span, message);
        }
    }

    fn validate_class(&mut self, class: ScopeId, header: &ast::Scope) {
        let name = &header.name;
        let constructs = self.construction_type(class);
        if constructs == Some(Ty::Error) {
            return;
        }
        if self.scopes[class].part(ScopeKind::Interface).is_some()
            && !matches!(constructs, Some(Ty::Object(interface, _)) if interface == class)
        {
            let message = format!(
                "a class may share the name of the interface `{name}` only by constructing it"
            );
            self.invalid(Code::Duplicate, name.span, message);
        }
        if header.monitor && constructs.is_some() {
            let message = format!(
                "the monitor class `{name}` cannot construct objects; use a monitor interface"
            );
            self.invalid(Code::BadDeclaration, name.span, message);
        }
        for (index, param) in header.params.iter().enumerate() {
            if !constructs
                .as_ref()
                .is_some_and(|ty| ty.contains(&|part| *part == Ty::Param(index as u32)))
            {
                let message =
                    format!("`@{param}` is not used in the type that `{name}` constructs");
                self.invalid(Code::BadDeclaration, param.span, message);
            }
        }
    }

    fn validate_implementation(&mut self, class: ScopeId, header: &ast::Scope) {
        let name = &header.name;
        let Some(declaration) = self.scopes[class].part(ScopeKind::Class) else {
            let error = Diagnostic::new(
                Code::MissingPart,
                name.span,
                format!("`{name}` has no class declaration"),
            )
            .here("implemented here")
            .help(format!("add `class {name} ... end class`, or pass its `.cl` file too"));
            return self.report(error);
        };
        let keys = |header: &ast::Scope| {
            header.params.iter().map(|param| param.key.clone()).collect::<Vec<_>>()
        };
        if keys(&declaration.header) != keys(header) {
            let message =
                format!("the type parameters of `{name}` differ from those in its declaration");
            let error = Diagnostic::new(Code::BadDeclaration, name.span, message)
                .here("implemented here")
                .label(declaration.header.name.span, "declared here");
            self.report(error);
        }
        self.check_members_agree(&Ty::This(class), name);
    }

    fn validate_qualification(&mut self, home: Home, qualification: &Qualification) {
        let members_span = |members: &Members| match members {
            Members::Predicate(indicator) => indicator.name.span,
            Members::Interface(interface) => interface.span,
        };
        let (keyword, span) = match qualification {
            Qualification::Open(_) | Qualification::OpenNamespace(_) => return,
            Qualification::Supports(_) if home.part == ScopeKind::Interface => return,
            Qualification::Supports(written) => ("supports", written.span),
            Qualification::Inherits(written) => ("inherits", written.span),
            Qualification::Resolve { members, .. } => ("resolve", members_span(members)),
            Qualification::ResolveExternally { predicate, .. } => ("resolve", predicate.name.span),
            Qualification::Delegate { members, .. } => ("delegate", members_span(members)),
        };
        if home.part != ScopeKind::Implementation {
            let message = format!("`{keyword}` cannot stand in {}", describe::a_part(home.part));
            return self.invalid(Code::Misplaced, span, message);
        }
        if keyword == "supports" && self.construction_type(home.scope).is_none() {
            let message =
                "a class that constructs no objects cannot support an interface".to_owned();
            return self.invalid(Code::Misplaced, span, message);
        }
        if let Qualification::Resolve { members, .. } | Qualification::Delegate { members, .. } =
            qualification
        {
            let errors = self.errors_seen;
            let covered = self.covered(home, members);
            if covered.is_empty() && self.errors_seen == errors {
                let message =
                    format!("objects of this class have no `{}` to {keyword}", self.map.text(span));
                self.invalid(Code::BadInheritance, span, message);
            }
            for predicate in covered {
                self.qualification_provider(home, qualification, predicate);
            }
        }
    }

    /// An object cannot have two predicates of one name and arity from different interfaces.
    fn check_members_agree(&mut self, ty: &Ty, owner: &Name) {
        let mut seen: FxHashMap<(Key, usize, bool), PredicateId> = FxHashMap::default();
        for member in self.members(ty) {
            let (id, signature) = (member.predicate, self.signature(member.predicate));
            let shape = (
                self.predicates[id].name.key.clone(),
                signature.params.len(),
                signature.result.is_some(),
            );
            let first = *seen.entry(shape).or_insert(id);
            if self.predicates[first].home != self.predicates[id].home {
                let message =
                    format!("`{owner}` gets {} from two interfaces", self.show_predicate(id));
                let error = Diagnostic::new(Code::BadInheritance, owner.span, message)
                    .here("here")
                    .label(self.predicates[first].name.span, "declared here")
                    .label(self.predicates[id].name.span, "and here")
                    .help("declare it in one, and take it into the other with `predicates from`");
                self.report(error);
            }
        }
    }

    fn validate_entity(&mut self, home: Home, entity: Entity) {
        let (site, params) = match entity {
            Entity::Domain(id) => {
                self.domain_type(id);
                self.validate_type_params(&self.domains[id].syntax.clone().params, "");
                (Site::Domain, None)
            }
            Entity::Functor(id, index) => {
                self.retired_converter(id, index);
                self.validate_stored_defaults(id, index);
                (Site::Domain, Some(self.compound_fields(id)[index].clone()))
            }
            Entity::Constant(_) => (Site::Constant, None),
            Entity::Predicate(id) if self.implicit_twin(id).is_none() => {
                self.validate_predicate(id);
                let is_property = matches!(self.predicates[id].role, Role::Getter | Role::Setter);
                (
                    if is_property { Site::Property } else { Site::Predicate },
                    Some(self.signature(id).params.clone()),
                )
            }
            Entity::Fact(id) => {
                self.validate_fact(id);
                match self.fact_shape(id) {
                    FactShape::Rows(params, _) => (Site::Fact, Some(params)),
                    FactShape::Variable(_) => (Site::Fact, None),
                }
            }
            Entity::Predicate(_) | Entity::Database(_) | Entity::Broken => return,
        };
        let attributes = self.entity_attributes(entity).to_vec();
        self.validate_attributes(home, &attributes, site);
        let site =
            if matches!(site, Site::Domain | Site::Fact) { Site::Field } else { Site::Param };
        for param in params.as_deref().unwrap_or_default() {
            self.validate_attributes(home, &param.attributes, site);
        }
    }

    fn validate_predicate(&mut self, id: PredicateId) {
        let signature = self.signature(id);
        let predicate = &self.predicates[id];
        let (home, name, role, on_object) =
            (predicate.home, predicate.name.clone(), predicate.role, predicate.on_object);
        let is_initializer = find_attribute(&predicate.attributes, "classInitializer").is_some();
        let has_ellipsis = signature.has_ellipsis();
        let is_bad_format = |param: &Param| {
            param.has("formatString") && !(has_ellipsis && param.ty.anonymous() == Ty::STRING)
        };
        let syntax = self.predicate_syntax(id);
        let fault = if role == Role::Constructor && self.construction_type(home.scope).is_none() {
            "is a constructor, but its class names no interface to construct"
        } else if self.part(home).header.monitor
            && signature.variants.iter().any(|variant| variant.mode.can_retry())
        {
            "cannot be multi or nondeterm, because it is an entry of a monitor"
        } else if is_initializer
            && (on_object || !signature.params.is_empty() || signature.result.is_some())
        {
            "cannot be a class initializer: that must be a class predicate without arguments"
        } else if signature
            .params
            .iter()
            .skip(usize::from(!on_object))
            .any(|param| param.has("this"))
        {
            "misplaces `[this]`, which is for the first argument of a class predicate"
        } else if signature.params.iter().any(is_bad_format) {
            "misplaces `[formatString]`, which is for a string before `...`"
        } else if on_object && syntax.as_ref().is_some_and(|syntax| syntax.link_name.is_some()) {
            "cannot have a link name, because it belongs to objects"
        } else if self.extends_with_own_member(id) {
            "cannot extend an interface that already has a predicate of that name and arity"
        } else {
            return;
        };
        self.invalid(Code::BadDeclaration, name.span, format!("`{name}` {fault}"));
    }

    fn extends_with_own_member(&mut self, id: PredicateId) -> bool {
        let signature = self.signature(id);
        let Some(receiver) = signature.params.first().filter(|param| param.has("this")) else {
            return false;
        };
        let key = self.predicates[id].name.key.clone();
        self.members_named(&receiver.ty, &key).into_iter().any(|member| {
            let other = self.signature(member.predicate);
            other.params.len() + 1 == signature.params.len()
                && other.result.is_some() == signature.result.is_some()
        })
    }

    fn validate_fact(&mut self, id: FactId) {
        let fact = &self.facts[id];
        let (name, attributes) = (fact.syntax.name.clone(), &fact.syntax.attributes);
        let is_constant = find_attribute(attributes, "constant").is_some();
        match &fact.syntax.body {
            FactBody::Variable { initial: None, .. } if !fact.on_object && !is_constant => {
                let message = format!("the class fact `{name}` has no initial value");
                let error = Diagnostic::new(Code::Initialisation, name.span, message)
                    .here("declared here")
                    .help("add `:= value`, or `:= erroneous` if it is set later");
                self.report(error);
            }
            FactBody::Functor { .. }
                if is_constant || find_attribute(attributes, "immediate").is_some() =>
            {
                let message = format!(
                    "`{name}` is not a fact variable, so it cannot be constant or immediate"
                );
                self.invalid(Code::BadAttribute, name.span, message);
            }
            _ => {}
        }
    }

    fn check_unique(&mut self, entity: Entity, seen: &mut FxHashMap<(Key, Category), Span>) {
        let callable = |params: &[Param], result: Option<Ty>| Category::Callable {
            params: params.iter().map(|param| param.ty.clone()).collect(),
            result,
        };
        let category = match entity {
            Entity::Domain(id) => Category::Type { arity: self.domains[id].syntax.params.len() },
            Entity::Constant(_) => Category::Value,
            Entity::Functor(id, index) => {
                callable(&self.compound_fields(id)[index], Some(Ty::Data(id, Default::default())))
            }
            Entity::Fact(id) => match self.fact_shape(id) {
                FactShape::Rows(params, _) => callable(&params, None),
                FactShape::Variable(_) => Category::Value,
            },
            // An interface's predicates belong to objects, apart from those of the class of that name.
            Entity::Predicate(id) => {
                let signature = self.signature(id);
                let mut category = callable(&signature.params, signature.result.clone());
                if let (Category::Callable { params, .. }, ScopeKind::Interface) =
                    (&mut category, self.predicates[id].home.part)
                {
                    params.push(Ty::This(self.predicates[id].home.scope));
                }
                category
            }
            Entity::Database(_) | Entity::Broken => return,
        };
        let Some(name) = self.entity_name(entity) else { return };
        if let Some(first) = seen.insert((name.key.clone(), category), name.span) {
            let error =
                Diagnostic::new(Code::Duplicate, name.span, format!("`{name}` is declared twice"))
                    .here("again here")
                    .label(first, "first here");
            self.report(error);
        }
    }
}
