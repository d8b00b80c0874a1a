//! The meaning of domain definitions.

use std::rc::Rc;

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;
use rustc_hash::FxHashSet;

use super::{
    Compound, ConstantId, Entity, FactShape, Generics, Lazy, Param, World, find_attribute,
};
use crate::diagnostics::{Code, Diagnostic};
use crate::stack::with_room;
use crate::visual::syntax::ast::{self, DomainBody};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{TypeExpr, TypeKind};
use crate::visual::types::{CompoundId, DomainId, Mode, Ty};

impl World<'_> {
    pub(super) fn add_list_compound(&mut self, span: Span) {
        let cons = [Ty::Param(0), Ty::list(Ty::Param(0))].map(|ty| Param::unnamed(ty, span));
        self.compounds.push(Compound {
            domain: None,
            converters: Default::default(),
            functors: vec![Name::new("[]", span), Name::new("[|]", span)],
            fields: Some(Rc::new([Rc::new([]), Rc::new(cons)])),
        });
    }

    /// A domain's own parameters, after those of its scope if it depends on them.
    pub fn domain_generics(&self, id: DomainId) -> Generics {
        let domain = &self.domains[id];
        let mut generics = self.scope_generics(domain.home);
        if generics.of_scope > 0 && !self.depends_on_scope(id, &mut FxHashSet::default()) {
            generics = Generics::default();
        }
        generics.names.extend(domain.syntax.params.iter().cloned());
        generics
    }

    fn depends_on_scope(&self, id: DomainId, seen: &mut FxHashSet<DomainId>) -> bool {
        if !seen.insert(id) {
            return false;
        }
        let domain = &self.domains[id];
        if let Some(database) =
            self.databases.iter().find(|it| Some(it.compound) == domain.compound)
        {
            return database.on_object;
        }
        let mut types: Vec<&TypeExpr> = match &domain.syntax.body {
            DomainBody::Type(ty) => vec![ty],
            DomainBody::Number(_) => Vec::new(),
            DomainBody::Compound { functors, .. } => {
                functors.iter().flat_map(|functor| &functor.params).map(|param| &param.ty).collect()
            }
            DomainBody::Predicate(signature) => signature
                .params
                .iter()
                .chain(signature.result.as_deref())
                .map(|param| &param.ty)
                .collect(),
        };
        while let Some(ty) = types.pop() {
            match &ty.kind {
                TypeKind::ScopeVariable(_) => return true,
                TypeKind::Variable(_) => {}
                TypeKind::List(element) => types.push(element),
                TypeKind::Namespaced(interface) => types.extend(&interface.args),
                TypeKind::Named { path, args } => {
                    types.extend(args);
                    let parts = self.scopes[domain.home.scope].parts.iter().flatten();
                    for entity in parts.filter_map(|part| part.names.get(&path.name.key)).flatten()
                    {
                        if matches!(entity, Entity::Domain(other) if with_room(|| self.depends_on_scope(*other, seen)))
                        {
                            return true;
                        }
                    }
                }
            }
        }
        false
    }

    /// The type that a domain stands for, over its own parameters.
    pub fn domain_type(&mut self, id: DomainId) -> Ty {
        let (home, syntax) = (self.domains[id].home, self.domains[id].syntax.clone());
        match &self.domains[id].ty {
            Lazy::Done(ty) => return ty.clone(),
            Lazy::Pending => self.domains[id].ty = Lazy::Running,
            Lazy::Running => {
                let message = format!("the domain `{}` is defined as itself", syntax.name);
                let error = Diagnostic::new(Code::Cyclic, syntax.name.span, message)
                    .here("its definition leads back here")
                    .help("a recursive domain needs a functor, as in `tree = node(tree*)`");
                return self.type_error(error);
            }
        }
        let mut generics = self.domain_generics(id);
        let mut ty = with_room(|| match &syntax.body {
            DomainBody::Compound { .. } => {
                let compound = self.domains[id].compound.expect("entered with its functors");
                Ty::Data(compound, Ty::params(generics.names.len()))
            }
            DomainBody::Type(written) => self.resolve_type(home, &mut generics, written),
            DomainBody::Predicate(signature) => self.predicate_domain(id, generics, signature),
            DomainBody::Number(number) => self.number_domain(home, id, number).unwrap_or(Ty::Error),
        });
        if let Ty::Scalar(_, name) = &mut ty {
            self.domains[id].parent = name.replace(id);
        }
        self.domains[id].ty = Lazy::Done(ty.clone());
        ty
    }

    /// Whether one of two scalar domains is declared as a subtype of the other.
    pub fn domains_are_related(&self, first: DomainId, second: DomainId) -> bool {
        let ancestors =
            |id| std::iter::successors(Some(id), |&id: &DomainId| self.domains[id].parent);
        ancestors(first).any(|id| id == second) || ancestors(second).any(|id| id == first)
    }

    /// The fields of each functor, over the domain's parameters.
    pub fn compound_fields(&mut self, id: CompoundId) -> Rc<[Rc<[Param]>]> {
        if let Some(fields) = &self.compounds[id].fields {
            return fields.clone();
        }
        let fields: Rc<[Rc<[Param]>]> = match self.databases.position(|it| it.compound == id) {
            Some(database) => (self.databases[database].facts.clone().into_iter())
                .map(|fact| match self.fact_shape(fact) {
                    FactShape::Rows(params, _) => params,
                    FactShape::Variable(ty) => {
                        Rc::new([Param::unnamed(ty, self.facts[fact].syntax.name.span)])
                    }
                })
                .collect(),
            None => {
                let domain = self.compounds[id].domain.expect("lists come with their fields");
                let (home, syntax) =
                    (self.domains[domain].home, self.domains[domain].syntax.clone());
                let mut generics = self.domain_generics(domain);
                let resolve = |functor: &ast::Functor| {
                    self.resolve_params(home, &mut generics, &functor.params).into()
                };
                functors_of(&syntax).iter().map(resolve).collect()
            }
        };
        self.compounds[id].fields = Some(fields.clone());
        fields
    }

    /// The types of a functor's fields in a value of type `ty`.
    pub fn field_types(&mut self, ty: &Ty, functor: usize) -> Vec<Ty> {
        let Ty::Data(id, args) = ty else { return Vec::new() };
        self.compound_fields(*id)[functor].iter().map(|field| field.ty.substitute(args)).collect()
    }

    pub fn compound_arity(&self, id: CompoundId) -> usize {
        self.compounds[id].domain.map_or(1, |domain| self.domain_generics(domain).names.len())
    }

    /// The function that a `[retiredFunctor]` attribute names, as a constant.
    pub fn retired_converter(&mut self, id: CompoundId, index: usize) -> Option<ConstantId> {
        if let Some(&known) = self.compounds[id].converters.get(&index) {
            return Some(known);
        }
        let function = find_attribute(self.functor_attributes(id, index), "retiredFunctor")?
            .args
            .first()?
            .clone();
        let domain = self.compounds[id].domain?;
        let result = self.domain_type(domain);
        let ty = Ty::predicate(
            self.field_types(&result, index),
            Some(result),
            Mode::Known(Determinism::Det),
        );
        let (home, generics) = (self.domains[domain].home, self.domain_generics(domain));
        let converter = self.add_anonymous_constant(home, &function, generics, ty);
        self.compounds[id].converters.insert(index, converter);
        Some(converter)
    }

    /// The attributes of one functor.
    pub fn functor_attributes(&self, id: CompoundId, index: usize) -> &[ast::Attribute] {
        let functors =
            self.compounds[id].domain.map(|domain| functors_of(&self.domains[domain].syntax));
        functors.and_then(|functors| functors.get(index)).map_or(&[], |functor| &functor.attributes)
    }
}

fn functors_of(domain: &ast::Domain) -> &[ast::Functor] {
    match &domain.body {
        DomainBody::Compound { functors, .. } => functors,
        _ => &[],
    }
}
