//! A program's atoms and ground terms, each stored once.

use hornc_abi::term::{KNOWN_ATOMS, TAG_BITS, functor_word, kind};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use super::{Compound, Term};

index_vec::define_index_type! {
    /// An index into the atom table that the program carries.
    pub struct Atom = u32;
}

index_vec::define_index_type! {
    /// Equal exactly when the terms are.
    pub struct ConstantId = u32;
}

macro_rules! define_known {
    ($($constant:ident = $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Known { $($constant,)* }

        impl Atom {
            $(pub const $constant: Atom = Atom::from_raw_unchecked(Known::$constant as u32);)*
        }
    };
}
hornc_abi::known_atoms!(define_known);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// An integer that is small on the target.
    Int(i64),
    Atom(Atom),
    /// A [`kind`] and its words.
    Boxed(u32, Vec<u64>),
    /// A variable of a clause that the run time stores.
    Slot(u32),
    Compound(Atom, Vec<ConstantId>),
}

impl Constant {
    /// The value of a number, if a float has exactly that value.
    fn as_real(&self) -> Option<f64> {
        let (sign, words) = match self {
            Constant::Boxed(kind::FLOAT, bits) => return Some(f64::from_bits(bits[0])),
            Constant::Int(value) => (value.signum() as f64, &[value.unsigned_abs()][..]),
            Constant::Boxed(kind::POSITIVE, words) => (1.0, &words[..]),
            Constant::Boxed(kind::NEGATIVE, words) => (-1.0, &words[..]),
            _ => return None,
        };
        let bits = 0..words.len() * 64;
        let mut set = bits.filter(|bit| words[bit / 64] >> (bit % 64) & 1 == 1);
        let lowest = set.clone().next().unwrap_or(0);
        let value: f64 = set.clone().map(|bit| 2_f64.powi(bit as i32)).sum();
        set.all(|bit| bit - lowest < f64::MANTISSA_DIGITS as usize).then_some(sign * value)
    }
}

#[derive(Debug)]
pub struct Constants {
    atoms: IndexSet<SmolStr, FxBuildHasher>,
    terms: IndexSet<Constant, FxBuildHasher>,
    pointer_bytes: u32,
}

impl Constants {
    pub fn new(pointer_bytes: u32) -> Constants {
        let atoms = KNOWN_ATOMS.iter().copied().map(SmolStr::new_static).collect();
        Constants { atoms, terms: IndexSet::default(), pointer_bytes }
    }

    pub fn atom(&mut self, name: &str) -> Atom {
        Atom::new(
            self.find_atom(name).map_or_else(|| self.atoms.insert_full(name.into()).0, Atom::index),
        )
    }

    pub fn find_atom(&self, name: &str) -> Option<Atom> {
        self.atoms.get_index_of(name).map(Atom::new)
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.atoms[atom.index()]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.atoms.iter().map(SmolStr::as_str)
    }

    pub fn get(&self, id: ConstantId) -> &Constant {
        &self.terms[id.index()]
    }

    pub fn add(&mut self, constant: Constant) -> Term {
        Term::Constant(ConstantId::new(self.terms.insert_full(constant).0))
    }

    pub fn atom_term(&mut self, name: &str) -> Term {
        let atom = self.atom(name);
        self.add(Constant::Atom(atom))
    }

    pub fn int(&mut self, value: i64) -> Term {
        self.integer(value < 0, vec![value.unsigned_abs()])
    }

    /// An integer by its sign and magnitude, whose most significant word is last and not zero.
    pub fn integer(&mut self, negative: bool, magnitude: Vec<u64>) -> Term {
        let limit = 1 << (self.pointer_bytes * 8 - 1 - TAG_BITS);
        self.add(match magnitude[..] {
            [] => Constant::Int(0),
            [word] if word < limit && !negative => Constant::Int(word as i64),
            [word] if word <= limit && negative => Constant::Int(-(word as i64)),
            _ => Constant::Boxed(if negative { kind::NEGATIVE } else { kind::POSITIVE }, magnitude),
        })
    }

    pub fn float(&mut self, value: f64) -> Term {
        self.add(Constant::Boxed(kind::FLOAT, vec![value.to_bits()]))
    }

    pub fn string(&mut self, text: &str) -> Term {
        self.add(Constant::Boxed(kind::STRING, hornc_abi::actor::box_words(text.as_bytes())))
    }

    /// `name(args..)`, or the name alone if there are none.
    pub fn compound(&mut self, name: Atom, args: Vec<Term>) -> Term {
        let constant = |arg: &Term| if let Term::Constant(id) = arg { Some(*id) } else { None };
        match args.iter().map(constant).collect::<Option<Vec<_>>>() {
            Some(args) if args.is_empty() => self.add(Constant::Atom(name)),
            Some(args) => self.add(Constant::Compound(name, args)),
            None => Term::Compound(Compound { name, args }.into()),
        }
    }

    pub fn named(&mut self, name: &str, args: Vec<Term>) -> Term {
        let name = self.atom(name);
        self.compound(name, args)
    }

    pub fn list(&mut self, items: Vec<Term>) -> Term {
        let nil = self.add(Constant::Atom(Atom::NIL));
        items.into_iter().rfold(nil, |tail, head| self.compound(Atom::DOT, vec![head, tail]))
    }

    /// The name and arguments of an atom or a compound term.
    pub fn callable(&self, term: &Term) -> Option<(Atom, Vec<Term>)> {
        match term {
            Term::Var(_) => None,
            Term::Compound(compound) => Some((compound.name, compound.args.clone())),
            Term::Constant(id) => match self.get(*id) {
                Constant::Atom(name) => Some((*name, Vec::new())),
                Constant::Compound(name, args) => {
                    Some((*name, args.iter().copied().map(Term::Constant).collect()))
                }
                Constant::Int(_) | Constant::Boxed(..) | Constant::Slot(_) => None,
            },
        }
    }

    pub fn as_atom(&self, term: &Term) -> Option<Atom> {
        match self.of(term)? {
            Constant::Atom(atom) => Some(*atom),
            _ => None,
        }
    }

    pub fn as_int(&self, term: &Term) -> Option<i64> {
        match self.of(term)? {
            Constant::Int(value) => Some(*value),
            _ => None,
        }
    }

    pub fn as_float(&self, term: &Term) -> Option<f64> {
        match self.of(term)? {
            Constant::Boxed(kind::FLOAT, bits) => Some(f64::from_bits(bits[0])),
            _ => None,
        }
    }

    fn of(&self, term: &Term) -> Option<&Constant> {
        if let Term::Constant(id) = term { Some(self.get(*id)) } else { None }
    }

    /// Whether two constants are the same, but for integers in one that are reals in the other.
    pub(super) fn equal_by_value(&self, left: ConstantId, right: ConstantId) -> bool {
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            match (self.get(left), self.get(right)) {
                _ if left == right => {}
                (Constant::Compound(name, lefts), Constant::Compound(other, rights))
                    if (name, lefts.len()) == (other, rights.len()) =>
                {
                    pending.extend(lefts.iter().copied().zip(rights.iter().copied()));
                }
                (left, right) if left.as_real().is_some_and(|it| Some(it) == right.as_real()) => {}
                _ => return false,
            }
        }
        true
    }

    pub(super) fn has_floats(&self) -> bool {
        self.terms.iter().any(|term| matches!(term, Constant::Boxed(kind::FLOAT, _)))
    }
}

/// How a compound term of some name and arity is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Layout {
    Cons,
    /// With its functor word.
    Narrow(usize),
    Wide,
}

impl Layout {
    pub fn of(name: Atom, arity: usize) -> Layout {
        match functor_word(name.index(), arity) {
            _ if (name, arity) == (Atom::DOT, 2) => Layout::Cons,
            Some(word) => Layout::Narrow(word),
            None => Layout::Wide,
        }
    }
}
