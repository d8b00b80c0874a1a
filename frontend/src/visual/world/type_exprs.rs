//! Turns written types into [`Ty`].

use hornc_middle::mir::IntType;
use hornc_middle::source::Span;

use super::{Entity, Home, World, describe, vendor};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::{Name, ScopePath};
use crate::visual::syntax::term::{Path, Qualifier, ScopeRef, TypeExpr, TypeKind};
use crate::visual::types::{DomainId, OBJECT, RealDomain, Scalar, ScopeId, Ty};

/// The type variables in force, in the order of their [`Ty::Param`] indices.
#[derive(Clone, Debug, Default)]
pub struct Generics {
    pub names: Vec<Name>,
    /// How many of the first are the scope's, written with `@`.
    pub of_scope: usize,
    /// Whether a new variable declares itself, as it does in a predicate's declaration.
    pub open: bool,
}

impl Generics {
    fn find(&self, name: &Name, of_scope: bool) -> Option<Ty> {
        let (start, end) =
            if of_scope { (0, self.of_scope) } else { (self.of_scope, self.names.len()) };
        let index =
            (start..end).find(|&index| self.names[index].key == name.key && name.text != "_")?;
        Some(Ty::Param(index as u32))
    }
}

impl World<'_> {
    /// The variables of a generic scope, for a declaration that may use them.
    pub fn scope_generics(&self, home: Home) -> Generics {
        let names = self.part(home).header.params.clone();
        Generics { of_scope: names.len(), names, open: false }
    }

    pub fn scope_arity(&self, scope: ScopeId) -> usize {
        let mut parts = self.scopes[scope].parts.iter().flatten();
        parts.next().map_or(0, |part| part.header.params.len())
    }

    pub fn resolve_type(&mut self, from: Home, generics: &mut Generics, written: &TypeExpr) -> Ty {
        match &written.kind {
            TypeKind::List(element) => Ty::list(self.resolve_type(from, generics, element)),
            TypeKind::Named { path, args } => {
                self.named_type(from, generics, path, args, written.span)
            }
            TypeKind::Namespaced(interface) => self.interface_type(from, generics, interface),
            TypeKind::Variable(name) => generics.find(name, false).unwrap_or_else(|| {
                if generics.open {
                    generics.names.push(name.clone());
                    return Ty::Param(generics.names.len() as u32 - 1);
                }
                let message = format!("the type variable `{name}` is not declared here");
                let error = Diagnostic::new(Code::UnknownName, name.span, message)
                    .here("a capital letter makes this a type variable")
                    .help("names of types start with a small letter");
                self.type_error(error)
            }),
            TypeKind::ScopeVariable(name) => generics.find(name, true).unwrap_or_else(|| {
                let message = if self.scope_generics(from).find(name, true).is_some() {
                    format!("`@{name}` belongs to objects, so a class member cannot use it")
                } else {
                    format!("`@{name}` is not a parameter of `{}`", self.scopes[from.scope].name)
                };
                self.type_error(Diagnostic::new(Code::UnknownName, name.span, message).here("here"))
            }),
        }
    }

    pub(super) fn type_error(&mut self, error: Diagnostic) -> Ty {
        self.report(error);
        Ty::Error
    }

    /// Resolves a reference that must name an interface.
    pub fn interface_type(
        &mut self,
        from: Home,
        generics: &mut Generics,
        written: &ScopeRef,
    ) -> Ty {
        let Some(scope) = self.resolve_scope(from, &written.path) else { return Ty::Error };
        if self.scopes[scope].part(ScopeKind::Interface).is_none() {
            let message = format!("`{}` is a class, not an interface", written.path);
            let error = Diagnostic::new(Code::BadDeclaration, written.span, message)
                .here("an interface is needed here")
                .label(self.scopes[scope].name.span, "declared as a class");
            return self.type_error(error);
        }
        self.warn_of_scope(from, Home { scope, part: ScopeKind::Interface }, written.span);
        match self.scope_arguments(from, generics, scope, written) {
            Some(args) => Ty::Object(scope, args.into()),
            None => Ty::Error,
        }
    }

    /// The type arguments in a reference to a scope, if they are as many as it needs.
    pub fn scope_arguments(
        &mut self,
        from: Home,
        generics: &mut Generics,
        scope: ScopeId,
        written: &ScopeRef,
    ) -> Option<Vec<Ty>> {
        let arity = self.scope_arity(scope);
        if written.args.len() != arity {
            self.report(wrong_count(&written.path.name, arity, written.args.len(), written.span));
            return None;
        }
        Some(written.args.iter().map(|arg| self.resolve_type(from, generics, arg)).collect())
    }

    fn named_type(
        &mut self,
        from: Home,
        generics: &mut Generics,
        path: &Path,
        args: &[TypeExpr],
        span: Span,
    ) -> Ty {
        let name = &path.name;
        let qualified = matches!(path.qualifier, Qualifier::Scope(_));
        if let (false, [], Some(ty)) = (qualified, args, primitive_type(name))
            && !self.shadows_primitive(from, path)
        {
            return ty;
        }
        let Some(tiers) = self.lookup(from, path) else { return Ty::Error };
        let as_scope = ScopePath { absolute: false, namespace: Vec::new(), name: name.clone() };
        let as_scope = ScopeRef { path: as_scope, args: args.to_vec(), span };
        let mut other_arity = None;
        for (nearness, tier) in tiers.into_iter().enumerate() {
            // The user's own interface is nearer than a domain that an opened scope brings in.
            if nearness == 1 && !qualified && self.names_user_interface(from, &as_scope.path) {
                break;
            }
            let domains = tier.into_iter().filter_map(|found| match found.entity {
                Entity::Domain(id) => Some(id),
                _ => None,
            });
            let (fitting, others): (Vec<DomainId>, Vec<DomainId>) =
                domains.partition(|&id| self.domains[id].syntax.params.len() == args.len());
            other_arity = other_arity.or(others.first().copied());
            if let [first, rest @ ..] = fitting.as_slice() {
                self.check_unambiguous(name, *first, rest);
                return self.apply_domain(from, generics, *first, path, args);
            }
        }
        if !qualified && self.find_scope(from, &as_scope.path).is_some() {
            return self.interface_type(from, generics, &as_scope);
        }
        let error = match other_arity {
            Some(id) => {
                Some(wrong_count(name, self.domains[id].syntax.params.len(), args.len(), span))
            }
            None => vendor::unsupported(name).or_else(|| self.unknown_type(from, path)),
        };
        error.into_iter().for_each(|error| self.report(error));
        Ty::Error
    }

    fn unknown_type(&mut self, from: Home, path: &Path) -> Option<Diagnostic> {
        let error = self.unknown_name(from, path, "type")?;
        let primitives = ["integer", "unsigned", "real", "string", "symbol", "char", "boolean"];
        let close = match path.name.key.as_str() {
            "int" | "long" => Some("integer"),
            "float" | "double" => Some("real"),
            "bool" => Some("boolean"),
            _ => self.closest(&path.name, primitives),
        };
        Some(error.suggest(close))
    }

    fn shadows_primitive(&self, from: Home, path: &Path) -> bool {
        let parts = [ScopeKind::Interface, ScopeKind::Class, from.part];
        let mut own =
            parts.iter().flat_map(|&part| self.declared(from.scope, part, &path.name.key));
        matches!(path.qualifier, Qualifier::None)
            && own.any(|entity| matches!(entity, Entity::Domain(_)))
    }

    fn names_user_interface(&mut self, from: Home, path: &ScopePath) -> bool {
        let is_user = |world: &Self, id: ScopeId| !world.scopes[id].in_library;
        is_user(self, from.scope)
            && self.user_scopes.keys().any(|name| name.last() == Some(&path.name.key))
            && self.find_scope(from, path).is_some_and(|id| {
                is_user(self, id) && self.scopes[id].part(ScopeKind::Interface).is_some()
            })
    }

    /// Two visible domains of one name are a fault unless they are the same type.
    fn check_unambiguous(&mut self, name: &Name, first: DomainId, others: &[DomainId]) {
        for &other in others {
            let same_scope = self.domains[first].home.scope == self.domains[other].home.scope;
            if !same_scope
                && self.domain_type(first).anonymous() != self.domain_type(other).anonymous()
            {
                let error = self.ambiguity(name, Entity::Domain(first), Entity::Domain(other));
                return self.report(error);
            }
        }
    }

    fn apply_domain(
        &mut self,
        from: Home,
        generics: &mut Generics,
        id: DomainId,
        path: &Path,
        args: &[TypeExpr],
    ) -> Ty {
        self.warn_of_use(from, Entity::Domain(id), path.name.span);
        let implicit = self.domain_generics(id).of_scope;
        let owner = self.domains[id].home.scope;
        let mut all = match &path.qualifier {
            _ if implicit == 0 => Vec::new(),
            Qualifier::Scope(scope) if !scope.args.is_empty() => {
                let Some(all) = self.scope_arguments(from, generics, owner, scope) else {
                    return Ty::Error;
                };
                all
            }
            _ => {
                match self.implied_scope_arguments(from, owner).filter(|_| generics.of_scope > 0) {
                    Some(all) => all,
                    None => {
                        let (name, owner) = (&path.name, &self.scopes[owner].name);
                        let message =
                            format!("`{name}` depends on the type parameters of `{owner}`");
                        let error = Diagnostic::new(Code::BadDeclaration, name.span, message)
                            .here("they are not known here")
                            .help(format!("give them, as in `{owner}{{integer}}::{name}`"));
                        return self.type_error(error);
                    }
                }
            }
        };
        all.extend(args.iter().map(|arg| self.resolve_type(from, generics, arg)));
        self.domain_type(id).substitute(&all)
    }

    /// The arguments that a generic scope has when it is seen from inside itself or a subtype.
    fn implied_scope_arguments(&mut self, from: Home, owner: ScopeId) -> Option<Vec<Ty>> {
        let own = Ty::params(self.scope_arity(from.scope));
        let viewer = match from.part {
            _ if from.scope == owner => return Some(own.to_vec()),
            ScopeKind::Interface => Ty::Object(from.scope, own),
            ScopeKind::Class | ScopeKind::Implementation => Ty::This(from.scope),
        };
        self.view_as(&viewer, owner).map(|args| args.to_vec())
    }

    /// A domain of the library that the compiler itself relies on.
    pub fn library_type(&mut self, class: &str, name: &str) -> Ty {
        for entity in self.library_entities(class, name) {
            if let Entity::Domain(id) = entity {
                return self.domain_type(id);
            }
        }
        panic!("`{class}::{name}` is not a domain")
    }

    pub fn boolean(&mut self) -> Ty {
        self.library_type("builtin", "boolean")
    }
}

fn wrong_count(name: &Name, needed: usize, given: usize, span: Span) -> Diagnostic {
    let message =
        format!("`{name}` takes {}, not {given}", describe::count(needed, "type argument"));
    Diagnostic::new(Code::BadDeclaration, span, message).here("here")
}

fn primitive_type(name: &Name) -> Option<Ty> {
    let scalar = match name.key.as_str() {
        "integer" => Scalar::Int(IntType::I32),
        "unsigned" => Scalar::Int(IntType::U32),
        "integer64" => Scalar::Int(IntType::I64),
        "unsigned64" => Scalar::Int(IntType::U64),
        "real" => Scalar::Real(RealDomain::DOUBLE),
        "real32" => Scalar::Real(RealDomain::SINGLE),
        "char" => Scalar::Char,
        "string" => Scalar::String,
        "string8" => Scalar::String8,
        "binary" => Scalar::Binary,
        "pointer" => Scalar::Pointer,
        "handle" => Scalar::Handle,
        "object" => return Some(Ty::Object(OBJECT, Ty::params(0))),
        _ => return None,
    };
    Some(scalar.into())
}
