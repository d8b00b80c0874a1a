//! The types of Visual Prolog values.

use std::rc::Rc;

use hornc_middle::mir::{CConvention, Determinism, IntType, RealType};

index_vec::define_index_type! {
    /// A class, an interface, or the two that share a name.
    pub struct ScopeId = u32;
}

index_vec::define_index_type! {
    pub struct DomainId = u32;
}

index_vec::define_index_type! {
    /// An algebraic type.
    pub struct CompoundId = u32;
}

/// The built-in interface that every object supports.
pub const OBJECT: ScopeId = ScopeId::from_raw_unchecked(0);

/// The built-in list type, with its two functors.
pub const LIST: CompoundId = CompoundId::from_raw_unchecked(0);
pub const NIL: usize = 0;
pub const CONS: usize = 1;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    /// The domain, if any, is the name under which the type was written. It serves messages only.
    Scalar(Scalar, Option<DomainId>),
    Data(CompoundId, Rc<[Ty]>),
    Object(ScopeId, Rc<[Ty]>),
    /// `This` in a class, which also has the interfaces that the class supports privately.
    This(ScopeId),
    Predicate(Rc<PredicateTy>),
    /// A type variable of the enclosing declaration; those of its scope come first.
    Param(u32),
    /// An unknown that inference solves for.
    Unknown(u32),
    /// A pointer-sized type that only the running program knows.
    Opaque(u32),
    /// Already reported; agrees with everything.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Int(IntType),
    Real(RealDomain),
    Char,
    /// Also `symbol`.
    String,
    String8,
    Binary,
    Pointer,
    Handle,
    /// The arguments that `...` stands for.
    Ellipsis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RealDomain {
    pub width: RealType,
    pub digits: u8,
    /// The bounds as bits, which unlike reals can be hashed.
    bounds: [u64; 2],
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PredicateTy {
    pub params: Vec<Ty>,
    pub flows: Vec<Flow>,
    pub result: Option<Ty>,
    pub mode: Mode,
    /// If set, a value is the address of a C function rather than a closure.
    pub c: Option<Rc<CStyle>>,
}

/// What a declaration with a C calling convention says beyond its types.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CStyle {
    pub convention: CConvention,
    /// Which parameters are marked `[byVal]`.
    pub by_value: Vec<bool>,
    pub result_by_value: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mode {
    Known(Determinism),
    /// That of an anonymous predicate which no declaration constrains: its body decides.
    Inferred(u32),
}

/// Which parts of an argument the caller supplies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Flow {
    In,
    Out,
    Functor(usize, Vec<Flow>),
}

impl RealDomain {
    pub const SINGLE: RealDomain = RealDomain::full(RealType::Single, 7, f32::MAX as f64);
    pub const DOUBLE: RealDomain = RealDomain::full(RealType::Double, 16, f64::MAX);

    const fn full(width: RealType, digits: u8, max: f64) -> RealDomain {
        RealDomain { width, digits, bounds: [(-max).to_bits(), max.to_bits()] }
    }

    pub fn with_bounds(self, min: f64, max: f64) -> RealDomain {
        RealDomain { bounds: [min.to_bits(), max.to_bits()], ..self }
    }

    pub fn min(self) -> f64 {
        f64::from_bits(self.bounds[0])
    }

    pub fn max(self) -> f64 {
        f64::from_bits(self.bounds[1])
    }

    pub fn includes(self, other: RealDomain) -> bool {
        self.min() <= other.min() && other.max() <= self.max()
    }

    /// The unrestricted domain of the same width.
    pub fn base(self) -> RealDomain {
        match self.width {
            RealType::Single => RealDomain::SINGLE,
            RealType::Double => RealDomain::DOUBLE,
        }
    }
}

impl Scalar {
    pub fn is_number(self) -> bool {
        matches!(self, Scalar::Int(_) | Scalar::Real(_))
    }

    /// The type with the same representation and no range of its own.
    pub fn base(self) -> Scalar {
        match self {
            Scalar::Int(int) => Scalar::Int(IntType::new(int.bits, int.signed)),
            Scalar::Real(real) => Scalar::Real(real.base()),
            other => other,
        }
    }
}

impl From<Scalar> for Ty {
    fn from(scalar: Scalar) -> Ty {
        Ty::Scalar(scalar, None)
    }
}

impl Ty {
    pub const INTEGER: Ty = Ty::int(IntType::I32);
    pub const UNSIGNED: Ty = Ty::int(IntType::U32);
    pub const UNSIGNED64: Ty = Ty::int(IntType::U64);
    pub const REAL: Ty = Ty::Scalar(Scalar::Real(RealDomain::DOUBLE), None);
    pub const STRING: Ty = Ty::Scalar(Scalar::String, None);
    pub const POINTER: Ty = Ty::Scalar(Scalar::Pointer, None);
    pub const ELLIPSIS: Ty = Ty::Scalar(Scalar::Ellipsis, None);

    pub const fn int(int: IntType) -> Ty {
        Ty::Scalar(Scalar::Int(int), None)
    }

    pub fn list(element: Ty) -> Ty {
        Ty::Data(LIST, Rc::new([element]))
    }

    /// The type of a predicate that takes only inputs.
    pub fn predicate(params: Vec<Ty>, result: Option<Ty>, mode: Mode) -> Ty {
        let flows = vec![Flow::In; params.len()];
        Ty::Predicate(Rc::new(PredicateTy { params, flows, result, mode, c: None }))
    }

    /// The first `count` type variables of a declaration.
    pub fn params(count: usize) -> Rc<[Ty]> {
        (0..count as u32).map(Ty::Param).collect()
    }

    pub fn scalar(&self) -> Option<Scalar> {
        match self {
            Ty::Scalar(scalar, _) => Some(*scalar),
            _ => None,
        }
    }

    pub fn is_number(&self) -> bool {
        self.scalar().is_some_and(Scalar::is_number)
    }

    pub fn is_object(&self) -> bool {
        matches!(self, Ty::Object(..) | Ty::This(_))
    }

    pub fn is_ellipsis(&self) -> bool {
        self.scalar() == Some(Scalar::Ellipsis)
    }

    /// The types directly inside this one.
    pub fn parts(&self) -> impl Iterator<Item = &Ty> {
        let (list, last): (&[Ty], _) = match self {
            Ty::Data(_, args) | Ty::Object(_, args) => (args, None),
            Ty::Predicate(predicate) => (&predicate.params, predicate.result.as_ref()),
            _ => (&[], None),
        };
        list.iter().chain(last)
    }

    /// The same type constructor over changed parts.
    pub fn map_parts(&self, mut change: impl FnMut(&Ty) -> Ty) -> Ty {
        match self {
            Ty::Data(id, args) if !args.is_empty() => {
                Ty::Data(*id, args.iter().map(change).collect())
            }
            Ty::Object(id, args) => Ty::Object(*id, args.iter().map(change).collect()),
            Ty::Predicate(predicate) => Ty::Predicate(Rc::new(PredicateTy {
                params: predicate.params.iter().map(&mut change).collect(),
                result: predicate.result.as_ref().map(change),
                flows: predicate.flows.clone(),
                mode: predicate.mode,
                c: predicate.c.clone(),
            })),
            _ => self.clone(),
        }
    }

    /// Whether this type or one inside it passes the test.
    pub fn contains(&self, test: &impl Fn(&Ty) -> bool) -> bool {
        test(self) || self.parts().any(|part| part.contains(test))
    }

    /// The number of type constructors in it.
    pub fn size(&self) -> usize {
        1 + self.parts().map(Ty::size).sum::<usize>()
    }

    /// Replaces each type variable by the argument at its index.
    pub fn substitute(&self, args: &[Ty]) -> Ty {
        match self {
            Ty::Param(index) => args.get(*index as usize).cloned().unwrap_or(Ty::Error),
            _ => self.map_parts(|part| part.substitute(args)),
        }
    }

    /// Forgets the names of scalar domains, so that synonyms compare equal.
    pub fn anonymous(&self) -> Ty {
        match self {
            Ty::Scalar(scalar, _) => Ty::Scalar(*scalar, None),
            _ => self.map_parts(Ty::anonymous),
        }
    }
}

/// Substitutes into each of several types.
pub fn substitute_all(types: &[Ty], args: &[Ty]) -> Rc<[Ty]> {
    types.iter().map(|ty| ty.substitute(args)).collect()
}

/// The keyword that declares a mode.
pub fn mode_name(mode: Determinism) -> &'static str {
    match mode {
        Determinism::Erroneous => "erroneous",
        Determinism::Failure => "failure",
        Determinism::Det => "procedure",
        Determinism::Semidet => "determ",
        Determinism::Multi => "multi",
        Determinism::Nondet => "nondeterm",
    }
}
