//! How messages show types, predicates, flows and near misses.

use hornc_middle::mir::{IntType, RealType};

use super::{Entity, PredicateId, Role, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::ScopeKind;
use crate::visual::syntax::name::Name;
use crate::visual::types::{Flow, LIST, Mode, PredicateTy, Scalar, Ty, mode_name};

/// `1 argument`, `2 arguments`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn part(kind: ScopeKind) -> &'static str {
    match kind {
        ScopeKind::Interface => "the interface",
        ScopeKind::Class => "the declaration of the class",
        ScopeKind::Implementation => "the implementation of",
    }
}

pub(super) fn a_part(kind: ScopeKind) -> &'static str {
    match kind {
        ScopeKind::Interface => "an interface",
        ScopeKind::Class => "a class declaration",
        ScopeKind::Implementation => "an implementation",
    }
}

impl World<'_> {
    /// The known name that an unknown one is most likely a slip for.
    pub fn closest<'n>(
        &self,
        name: &Name,
        known: impl IntoIterator<Item = &'n str>,
    ) -> Option<&'n str> {
        let wanted = name.text.to_lowercase();
        let tolerance = wanted.chars().count() / 3;
        let distances = (self.speller.candidates(&wanted, known, |known| known))
            .filter(|known| known.len().abs_diff(wanted.len()) <= 6)
            .map(|known| (strsim::osa_distance(&wanted, &known.to_lowercase()), known));
        let near =
            distances.filter(|&(distance, known)| distance <= tolerance.min(3) && !name.is(known));
        near.min_by_key(|&(distance, _)| distance).map(|(_, known)| known)
    }
}

/// `(i,o)`. Functors show as `f`, since a flow does not know its type.
pub fn flows(flows: &[Flow]) -> String {
    let each = flows.iter().map(|flow| match flow {
        Flow::In => "i".to_owned(),
        Flow::Out => "o".to_owned(),
        Flow::Functor(_, parts) => format!("f{}", self::flows(parts)),
    });
    format!("({})", each.collect::<Vec<_>>().join(","))
}

fn scalar(scalar: Scalar) -> String {
    let name = match scalar {
        Scalar::Int(int) => {
            let family = if int.signed { "integer" } else { "unsigned" };
            let base =
                if int.bits == 32 { family.to_owned() } else { format!("{family}{}", int.bits) };
            let is_full = int == IntType::new(int.bits, int.signed);
            return if is_full { base } else { format!("{base} [{}..{}]", int.min, int.max) };
        }
        Scalar::Real(real) if real.width == RealType::Single => "real32",
        Scalar::Real(_) => "real",
        Scalar::Char => "char",
        Scalar::String => "string",
        Scalar::String8 => "string8",
        Scalar::Binary => "binary",
        Scalar::Pointer => "pointer",
        Scalar::Handle => "handle",
        Scalar::Ellipsis => "...",
    };
    name.to_owned()
}

impl World<'_> {
    /// A type as a user would write it. `generics` names the type variables.
    pub fn show_type(&self, ty: &Ty, generics: &[Name]) -> String {
        let applied = |name: &Name, args: &[Ty]| match args {
            [] => name.to_string(),
            _ => format!("{name}{{{}}}", self.show_types(args, generics)),
        };
        match ty {
            Ty::Scalar(_, Some(domain)) => self.domains[*domain].syntax.name.to_string(),
            Ty::Scalar(plain, None) => scalar(*plain),
            Ty::Data(LIST, element) => format!("{}*", self.show_type(&element[0], generics)),
            Ty::Data(id, args) => {
                let domain = self.compounds[*id].domain.expect("only lists have no domain");
                applied(&self.domains[domain].syntax.name, args)
            }
            Ty::Object(scope, args) => applied(&self.scopes[*scope].name, args),
            Ty::This(class) => self.scopes[*class].name.to_string(),
            Ty::Predicate(predicate) => self.show_predicate_type(predicate, generics),
            Ty::Param(index) => {
                generics.get(*index as usize).map_or("_".to_owned(), Name::to_string)
            }
            Ty::Unknown(_) | Ty::Opaque(_) | Ty::Error => "_".to_owned(),
        }
    }

    pub fn show_types(&self, types: &[Ty], generics: &[Name]) -> String {
        types.iter().map(|ty| self.show_type(ty, generics)).collect::<Vec<_>>().join(", ")
    }

    fn show_predicate_type(&self, ty: &PredicateTy, generics: &[Name]) -> String {
        let mut shown = format!("({})", self.show_types(&ty.params, generics));
        if let Some(result) = &ty.result {
            shown += &format!(" -> {}", self.show_type(result, generics));
        }
        match ty.mode {
            Mode::Inferred(_) => {}
            Mode::Known(mode) => shown += &format!(" {}", mode_name(mode)),
        }
        if ty.flows.iter().any(|flow| *flow != Flow::In) {
            shown += &format!(" {}", flows(&ty.flows));
        }
        if let Some(style) = &ty.c {
            shown += &format!(" language {:?}", style.convention).to_lowercase();
        }
        shown
    }

    /// `` `name/2` ``, `` `name/1->` `` or ``the property `name` ``.
    pub fn show_predicate(&mut self, id: PredicateId) -> String {
        let signature = self.signature(id);
        let predicate = &self.predicates[id];
        let (name, arity) = (&predicate.name, signature.params.len());
        let arrow = if signature.result.is_some() { "->" } else { "" };
        match predicate.role {
            Role::Getter => format!("reading the property `{name}`"),
            Role::Setter => format!("setting the property `{name}`"),
            _ if signature.has_ellipsis() => format!("`{name}/{}...{arrow}`", arity - 1),
            _ => format!("`{name}/{arity}{arrow}`"),
        }
    }

    /// `class::name`
    pub fn qualified_name(&self, entity: Entity) -> String {
        let scope =
            self.entity_home(entity).map(|home| format!("{}::", self.scopes[home.scope].name));
        format!(
            "{}{}",
            scope.unwrap_or_default(),
            self.entity_name(entity).map_or("", |name| &name.text)
        )
    }

    /// The error for a name that has two equally good meanings.
    pub fn ambiguity(&self, name: &Name, first: Entity, second: Entity) -> Diagnostic {
        let [one, other] = [first, second].map(|entity| self.qualified_name(entity));
        let mut error =
            Diagnostic::new(Code::Ambiguous, name.span, format!("`{name}` is ambiguous"))
                .here(format!("this could be `{one}` or `{other}`"))
                .help("put the name of its class and `::` before it");
        for declared in [first, second].into_iter().filter_map(|entity| self.entity_name(entity)) {
            error = error.label(declared.span, "declared here");
        }
        error
    }
}
