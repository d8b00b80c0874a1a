//! The meaning of predicate declarations: parameters, modes and flows.

use std::rc::Rc;

use hornc_middle::mir::Determinism;
use hornc_middle::source::Span;

use super::{ConstantId, Entity, Generics, Home, PredicateId, Role, World, find_attribute};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{self, DomainBody, PredicateType, ScopeKind};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{TypeExpr, TypeKind};
use crate::visual::types::{CStyle, DomainId, Flow, Mode, PredicateTy, Ty};

/// Where a predicate's signature comes from.
#[derive(Clone)]
pub(super) enum Source {
    Declared(Rc<ast::Predicate>),
    /// That of another predicate, with a program point before its parameters.
    Explicit(PredicateId),
    Property(Rc<ast::Property>),
    /// A procedure without parameters.
    Nullary,
    /// The boilerplate that old versions of the vendor's IDE put in every class.
    ClassInfo,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub generics: Generics,
    /// A final `...` is a parameter of type [`Ty::ELLIPSIS`].
    pub params: Rc<[Param]>,
    pub result: Option<Ty>,
    /// Where the result is declared, or else the whole.
    pub result_span: Span,
    pub variants: Vec<Variant>,
    pub c: Option<Rc<CStyle>>,
}

/// A parameter of a predicate, or a field of a functor or a fact.
#[derive(Clone, Debug)]
pub struct Param {
    pub ty: Ty,
    pub name: Option<Name>,
    pub span: Span,
    pub default: Option<ConstantId>,
    /// An output that a call may leave out.
    pub optional: bool,
    pub attributes: Rc<[ast::Attribute]>,
}

/// One way of calling a predicate.
#[derive(Clone, Debug)]
pub struct Variant {
    pub mode: Determinism,
    /// `None` if the mode is left unsaid.
    pub mode_span: Option<Span>,
    /// `None` if each call decides.
    pub flows: Option<Rc<[Flow]>>,
}

impl Param {
    pub fn unnamed(ty: Ty, span: Span) -> Param {
        Param { ty, name: None, span, default: None, optional: false, attributes: Rc::new([]) }
    }

    pub fn has(&self, attribute: &str) -> bool {
        find_attribute(&self.attributes, attribute).is_some()
    }
}

impl Signature {
    fn new(generics: Generics, ty: &PredicateTy, span: Span) -> Signature {
        let Mode::Known(mode) = ty.mode else { unreachable!("a written type has a mode") };
        Signature {
            generics,
            params: ty.params.iter().map(|ty| Param::unnamed(ty.clone(), span)).collect(),
            result: ty.result.clone(),
            result_span: span,
            c: ty.c.clone(),
            variants: vec![Variant {
                mode,
                mode_span: None,
                flows: Some(ty.flows.as_slice().into()),
            }],
        }
    }

    fn procedure(
        generics: Generics,
        params: Vec<Ty>,
        flow: Flow,
        result: Option<Ty>,
        span: Span,
    ) -> Signature {
        let flows = vec![flow; params.len()];
        let mode = Mode::Known(Determinism::Det);
        Signature::new(generics, &PredicateTy { params, flows, result, mode, c: None }, span)
    }

    pub fn has_ellipsis(&self) -> bool {
        self.params.last().is_some_and(|param| param.ty.is_ellipsis())
    }

    /// Whether every variant gives the parameter this flow.
    pub fn always_flows(&self, index: usize, flow: &Flow) -> bool {
        self.variants
            .iter()
            .all(|variant| variant.flows.as_ref().is_some_and(|flows| flows[index] == *flow))
    }

    /// Whether a declaration has a fault, which has been reported.
    pub fn is_broken(&self) -> bool {
        let mut types = self.params.iter().map(|param| &param.ty).chain(&self.result);
        self.variants.is_empty() || types.any(|ty| ty.contains(&|part| *part == Ty::Error))
    }
}

impl World<'_> {
    pub fn signature(&mut self, id: PredicateId) -> Rc<Signature> {
        if let Some(signature) = &self.predicates[id].signature {
            return signature.clone();
        }
        let predicate = &self.predicates[id];
        let (home, span, role) = (predicate.home, predicate.name.span, predicate.role);
        let mut generics =
            if predicate.on_object { self.scope_generics(home) } else { Generics::default() };
        let mut signature = match predicate.source.clone() {
            Source::Declared(syntax) => {
                self.declared_signature(id, Generics { open: true, ..generics }, &syntax)
            }
            Source::Explicit(implicit) => self.explicit_signature(implicit),
            Source::Nullary => Signature::procedure(generics, Vec::new(), Flow::In, None, span),
            Source::ClassInfo => {
                Signature::procedure(generics, vec![Ty::STRING; 2], Flow::Out, None, span)
            }
            Source::Property(syntax) => {
                let ty = self.resolve_type(home, &mut generics, &syntax.ty);
                let (params, result) =
                    if role == Role::Getter { (vec![], Some(ty)) } else { (vec![ty], None) };
                Signature::procedure(generics, params, Flow::In, result, syntax.ty.span)
            }
        };
        signature.generics.open = false;
        self.predicates[id].signature.insert(Rc::new(signature)).clone()
    }

    /// The syntax of a predicate that has a declaration of its own.
    pub fn predicate_syntax(&self, id: PredicateId) -> Option<Rc<ast::Predicate>> {
        match &self.predicates[id].source {
            Source::Declared(syntax) => Some(syntax.clone()),
            _ => None,
        }
    }

    /// For the `_explicit` twin of a predicate that takes a program point, that predicate.
    pub fn implicit_twin(&self, id: PredicateId) -> Option<PredicateId> {
        match self.predicates[id].source {
            Source::Explicit(implicit) => Some(implicit),
            _ => None,
        }
    }

    fn explicit_signature(&mut self, implicit: PredicateId) -> Signature {
        let mut signature = Signature::clone(&self.signature(implicit));
        let point = self.library_type("core", "programPoint");
        let point = Param::unnamed(point, self.predicates[implicit].name.span);
        signature.params = std::iter::once(point).chain(signature.params.iter().cloned()).collect();
        for flows in signature.variants.iter_mut().filter_map(|variant| variant.flows.as_mut()) {
            *flows = std::iter::once(Flow::In).chain(flows.iter().cloned()).collect();
        }
        signature
    }

    fn declared_signature(
        &mut self,
        id: PredicateId,
        mut generics: Generics,
        syntax: &ast::Predicate,
    ) -> Signature {
        let (home, role) = (self.predicates[id].home, self.predicates[id].role);
        let written = match &syntax.ty {
            PredicateType::Signature(written) => written,
            PredicateType::Domain(domain) => {
                let ty = self.resolve_type(home, &mut generics, domain);
                if let Ty::Predicate(ty) = &ty {
                    let mut signature = Signature::new(generics, ty, domain.span);
                    if let Some(written) = self.domain_params(home, domain) {
                        let each = signature.params.iter().zip(written);
                        let merged = |(own, written): (&Param, Param)| Param {
                            ty: own.ty.clone(),
                            span: own.span,
                            ..written
                        };
                        signature.params = each.map(merged).collect();
                    }
                    return signature;
                }
                if ty != Ty::Error {
                    let message =
                        format!("`{}` is not a predicate domain", self.map.text(domain.span));
                    let error = Diagnostic::new(Code::BadDeclaration, domain.span, message)
                        .here("a predicate's type is needed here")
                        .help("put the types of its arguments in parentheses");
                    self.report(error);
                }
                return Signature {
                    generics,
                    params: Rc::new([]),
                    result: None,
                    result_span: domain.span,
                    variants: Vec::new(),
                    c: None,
                };
            }
        };
        let is_local = home.part == ScopeKind::Implementation;
        let mut signature = self.written_signature(home, generics, written, is_local);
        if find_attribute(&syntax.attributes, "mandatoryOut").is_some() {
            let mandatory = |param: &Param| Param { optional: false, ..param.clone() };
            signature.params = signature.params.iter().map(mandatory).collect();
        }
        if role == Role::Constructor {
            let mode = signature.variants.iter().find_map(|variant| variant.mode_span);
            if let Some(span) = mode.or(written.result.as_ref().map(|result| result.ty.span)) {
                let message = "a constructor has neither a mode nor a result of its own";
                let error = Diagnostic::new(Code::BadDeclaration, span, message)
                    .here("remove this")
                    .note("a constructor is a procedure that returns the new object");
                self.report(error);
                signature.variants.clear();
            }
        }
        signature
    }

    /// The names, defaults and attributes that a predicate domain gives its parameters.
    fn domain_params(&mut self, home: Home, written: &TypeExpr) -> Option<Vec<Param>> {
        let TypeKind::Named { path, args } = &written.kind else { return None };
        let id = self.lookup(home, path)?.into_iter().flatten().find_map(|found| {
            match found.entity {
                Entity::Domain(id) if self.domains[id].syntax.params.len() == args.len() => {
                    Some(id)
                }
                _ => None,
            }
        })?;
        let (home, syntax) = (self.domains[id].home, self.domains[id].syntax.clone());
        if let DomainBody::Type(synonym) = &syntax.body {
            return self.domain_params(home, synonym);
        }
        // A default is a value over the domain's type variables, which are not the predicate's.
        let is_plain = self.domain_generics(id).names.is_empty();
        let usable =
            |param: &Param| Param { default: param.default.filter(|_| is_plain), ..param.clone() };
        Some(self.domains[id].params.as_ref()?.iter().map(usable).collect())
    }

    pub(super) fn predicate_domain(
        &mut self,
        id: DomainId,
        generics: Generics,
        written: &ast::Signature,
    ) -> Ty {
        self.refuse_apicall_domain(written);
        let signature = self.written_signature(self.domains[id].home, generics, written, false);
        self.domains[id].params = Some(signature.params.clone());
        match signature.variants.as_slice() {
            [] => Ty::Error,
            [Variant { mode, flows: Some(flows), .. }] => Ty::Predicate(Rc::new(PredicateTy {
                params: signature.params.iter().map(|param| param.ty.clone()).collect(),
                flows: flows.to_vec(),
                result: signature.result,
                mode: Mode::Known(*mode),
                c: signature.c,
            })),
            _ => {
                let message = "a predicate domain can have only one flow";
                self.type_error(
                    Diagnostic::new(Code::BadDeclaration, written.span, message).here("here"),
                )
            }
        }
    }

    fn written_signature(
        &mut self,
        home: Home,
        mut generics: Generics,
        written: &ast::Signature,
        is_local: bool,
    ) -> Signature {
        let mut params = self.resolve_params(home, &mut generics, &written.params);
        let result = written
            .result
            .as_ref()
            .map(|result| self.resolve_type(home, &mut generics, &result.ty));
        let marked = |param: &Param| if param.has("out") { Flow::Out } else { Flow::In };
        let is_marked = params.iter().any(|param| param.has("out") || param.has("in"));
        let c = self.c_style(written);
        // A local predicate that says nothing of its flows gets those that its calls need.
        let unstated = (is_marked || !is_local || c.is_some() || params.is_empty())
            .then(|| params.iter().map(marked).collect());
        let unsaid = [ast::ModeAndFlows { mode: None, flows: Vec::new() }];
        let mut variants: Vec<(&ast::ModeAndFlows, Option<Vec<Flow>>)> = Vec::new();
        let errors = self.errors_seen;
        for group in if written.modes.is_empty() { &unsaid[..] } else { &written.modes } {
            if group.flows.is_empty() {
                variants.push((group, unstated.clone()));
            }
            for pattern in &group.flows {
                variants.push((group, self.flow_pattern(home, &params, pattern, is_local)));
            }
        }
        if self.errors_seen > errors {
            variants.clear();
        }
        if written.ellipsis {
            params.push(Param::unnamed(Ty::ELLIPSIS, written.span));
        }
        let finish = |(group, flows): (&ast::ModeAndFlows, Option<Vec<Flow>>)| Variant {
            mode: group.mode.map_or(Determinism::Det, |(mode, _)| mode),
            mode_span: group.mode.map(|(_, span)| span),
            flows: flows.map(|flows| {
                flows.into_iter().chain(written.ellipsis.then_some(Flow::In)).collect()
            }),
        };
        let result_span = written.result.as_ref().map_or(written.span, |result| result.ty.span);
        Signature {
            generics,
            params: params.into(),
            result,
            result_span,
            variants: variants.into_iter().map(finish).collect(),
            c,
        }
    }

    pub(super) fn resolve_params(
        &mut self,
        home: Home,
        generics: &mut Generics,
        written: &[ast::Param],
    ) -> Vec<Param> {
        let mut params = Vec::new();
        for param in written {
            let ty = self.resolve_type(home, generics, &param.ty);
            let optional = find_attribute(&param.attributes, "out").is_some();
            let mut default = None;
            if let Some(value) = &param.default {
                if optional {
                    let message = "an output cannot have a default value";
                    self.report(
                        Diagnostic::new(Code::BadDeclaration, value.span, message)
                            .here("remove this"),
                    );
                }
                let closed = Generics { open: false, ..generics.clone() };
                default = Some(self.add_anonymous_constant(home, value, closed, ty.clone()));
            }
            let (name, attributes) = (param.name.clone(), param.attributes.as_slice().into());
            params.push(Param { ty, name, span: param.ty.span, default, optional, attributes });
        }
        params
    }
}
