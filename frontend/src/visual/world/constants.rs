//! The declared types of constants, and the values of those that are plain literals.

use std::rc::Rc;

use super::{Constant, ConstantId, Entity, Generics, Home, Lazy, World};
use crate::diagnostics::{Code, Diagnostic};
use crate::stack::with_room;
use crate::visual::constant::{self, Evaluated};
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Literal, Path, Qualifier, Term, TermKind, TypeExpr, TypeKind};
use crate::visual::types::{RealDomain, Scalar, Ty};

/// The functions that take a domain and are known at compile time.
const PROPERTIES: &[&str] =
    &["lowerBound", "upperBound", "digitsOf", "maxDigits", "sizeOfDomain", "sizeBitsOf"];

impl World<'_> {
    /// A constant with no name of its own, such as the default value of a parameter.
    pub fn add_anonymous_constant(
        &mut self,
        home: Home,
        value: &Term,
        generics: Generics,
        ty: Ty,
    ) -> ConstantId {
        self.constants.push(Constant {
            home,
            name: Name::new("default", value.span),
            value: Rc::new(value.clone()),
            syntax: None,
            declared: Some(Some((generics, ty))),
            literal: Lazy::Pending,
        })
    }

    /// `None` if the constant has no declared type, and so is just a name for a literal.
    pub fn constant_type(&mut self, id: ConstantId) -> Option<(Generics, Ty)> {
        if let Some(declared) = &self.constants[id].declared {
            return declared.clone();
        }
        let (home, syntax) = (self.constants[id].home, self.constants[id].syntax.clone()?);
        let declared = syntax.ty.as_ref().map(|written| {
            let mut generics = Generics { open: true, ..self.scope_generics(home) };
            let ty = self.resolve_type(home, &mut generics, written);
            (Generics { open: false, ..generics }, ty)
        });
        self.constants[id].declared = Some(declared.clone());
        declared
    }

    /// The value of a constant made of literals and operators.
    pub fn constant_value(&mut self, id: ConstantId) -> Result<Evaluated, Diagnostic> {
        let Constant { home, name, value, literal, .. } = &mut self.constants[id];
        match literal {
            Lazy::Done(outcome) => return outcome.clone(),
            Lazy::Running => return Err(cyclic_constant(name)),
            Lazy::Pending => *literal = Lazy::Running,
        }
        let (home, name, value) = (*home, name.clone(), value.clone());
        let outcome = with_room(|| self.evaluate(home, &value, Some(&name)));
        self.constants[id].literal = Lazy::Done(outcome.clone());
        outcome
    }

    /// Evaluates a term that must be a number, and reports it if it is not.
    pub fn evaluate_number(&mut self, from: Home, term: &Term) -> Option<Literal> {
        let error = match self.evaluate(from, term, None) {
            Ok(Evaluated::Literal(number @ (Literal::Int(_) | Literal::Real(_)))) => {
                return Some(number);
            }
            Ok(_) => Diagnostic::new(Code::NotConstant, term.span, "a number is needed here")
                .here("here"),
            Err(error) => error,
        };
        self.report(error);
        None
    }

    /// Evaluates a term at compile time. `defining` is the constant that it is the value of.
    pub fn evaluate(
        &mut self,
        from: Home,
        term: &Term,
        defining: Option<&Name>,
    ) -> Result<Evaluated, Diagnostic> {
        let mut cause = None;
        let mut lookup = |term: &Term| match &term.kind {
            TermKind::Name(path) => {
                self.named_value(from, path).map_err(|error| cause = error).ok()
            }
            TermKind::Call { callee, args } => {
                let TermKind::Name(path) = &callee.kind else { return None };
                let literal = match (args.positional.as_slice(), defining) {
                    ([], Some(name)) if path.name.is("constant_name") => {
                        Literal::string(&name.text)
                    }
                    ([], _) => self.source_constant(from, &path.name)?,
                    ([ty], _) if PROPERTIES.iter().any(|known| path.name.is(known)) => {
                        let ty =
                            self.resolve_type(from, &mut Generics::default(), &term_as_type(ty)?);
                        domain_property(&path.name, &ty).or_else(|| self.size(&path.name, &ty))?
                    }
                    ([ty, value], _) if path.name.is("convert") || path.name.is("hasDomain") => {
                        let ty =
                            self.resolve_type(from, &mut Generics::default(), &term_as_type(ty)?);
                        let value = self.evaluate(from, value, defining);
                        converted(value.map_err(|error| cause = Some(error)).ok()?, &ty)?
                    }
                    _ => return None,
                };
                Some(Evaluated::Literal(literal))
            }
            _ => None,
        };
        constant::evaluate(term, &mut lookup).map_err(|error| cause.unwrap_or(error))
    }

    /// What `sizeOfDomain` or `sizeBitsOf` says of a scalar domain.
    fn size(&self, property: &Name, ty: &Ty) -> Option<Literal> {
        let bits: i128 = match ty.scalar()? {
            Scalar::Int(int) => int.bits.into(),
            Scalar::Real(real) if real.width == RealDomain::DOUBLE.width => 64,
            Scalar::Real(_) => 32,
            Scalar::Char => 16,
            _ => self.platform.pointer_bits.into(),
        };
        match property.key.as_str() {
            "sizebitsof" => Some(Literal::Int(bits)),
            "sizeofdomain" => Some(Literal::Int(bits / 8)),
            _ => None,
        }
    }

    fn named_value(&mut self, from: Home, path: &Path) -> Result<Evaluated, Option<Diagnostic>> {
        for found in self.lookup(from, path).into_iter().flatten().flatten() {
            match found.entity {
                Entity::Constant(id) => return self.constant_value(id).map_err(Some),
                Entity::Functor(..) => return Ok(Evaluated::Functor(path.name.key.clone())),
                _ => {}
            }
        }
        let is_global = !matches!(path.qualifier, Qualifier::Scope(_));
        let built_in = constant::built_in_constant(&path.name.key, self.platform);
        built_in.filter(|_| is_global).map(Evaluated::Literal).ok_or(None)
    }

    /// The value of a built-in function that describes the place where it is called.
    pub fn source_constant(&self, from: Home, name: &Name) -> Option<Literal> {
        let file = self.map.file(name.span.file);
        Some(match name.key.as_str() {
            "class_name" => Literal::string(&self.scopes[from.scope].name.text),
            "sourcefile_name" => Literal::string(&file.name),
            "sourcefile_timestamp" => Literal::string(&self.files.timestamp(name.span.file)),
            "sourcefile_lineno" => Literal::Int(file.line_column(name.span.start).line.into()),
            _ => return None,
        })
    }
}

/// A whole number as a value of an integral domain, if it is in range.
fn converted(value: Evaluated, ty: &Ty) -> Option<Literal> {
    match (value, ty.scalar()?) {
        (Evaluated::Literal(Literal::Int(value)), Scalar::Int(int)) if int.contains(value) => {
            Some(Literal::Int(value))
        }
        _ => None,
    }
}

pub fn cyclic_constant(name: &Name) -> Diagnostic {
    let message = format!("the constant `{name}` depends on itself");
    Diagnostic::new(Code::Cyclic, name.span, message).here("its value leads back here")
}

/// Reads a term in the place of a type, such as the first argument of `convert`.
pub fn term_as_type(term: &Term) -> Option<TypeExpr> {
    let kind = match &term.kind {
        TermKind::Type(ty) => return Some(ty.clone()),
        TermKind::Name(path) => TypeKind::Named { path: path.clone(), args: Vec::new() },
        TermKind::Variable(name) => TypeKind::Variable(name.clone()),
        _ => return None,
    };
    Some(TypeExpr { kind, span: term.span })
}

/// What `lowerBound` and its kin say of a number domain.
pub fn domain_property(property: &Name, ty: &Ty) -> Option<Literal> {
    Some(match (property.key.as_str(), ty.scalar()?) {
        ("lowerbound", Scalar::Int(int)) => Literal::Int(int.min),
        ("upperbound", Scalar::Int(int)) => Literal::Int(int.max),
        ("lowerbound", Scalar::Real(real)) => Literal::Real(real.min()),
        ("upperbound", Scalar::Real(real)) => Literal::Real(real.max()),
        ("digitsof", Scalar::Real(real)) => Literal::Int(real.digits.into()),
        ("maxdigits", Scalar::Real(real)) => Literal::Int(real.base().digits.into()),
        _ => return None,
    })
}
