//! Terms as Rust sees them. [`hornc_abi::term`] gives their layout.
//!
//! Every method but [`Term::deref`] expects a term that is not a bound variable, and every method
//! that returns a subterm has dereferenced it, except for the slice of [`Term::args`].

mod atomic;
mod compound;
mod walk;

use hornc_abi::term::{TAG_BITS, kind, tag};
use hornc_abi::types::TAG_MASK;
pub use walk::{LONG_WALK, Pending, Visits};

use super::atoms;

/// Equal words are identical terms; for atoms and small integers the reverse holds too.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term(usize);

/// A term, opened for matching. What it borrows lives until the primitive returns.
#[derive(Clone, Copy, Debug)]
pub enum View {
    Var,
    Int(isize),
    /// An integer that is not small: see [`Term::to_integer`].
    Big,
    Float(f64),
    Atom(&'static str),
    /// A name and arguments, which may need dereferencing. List cells are `'.'/2`.
    Compound(Term, &'static [Term]),
    /// Also a string: see [`Term::as_string`].
    Opaque,
}

impl Term {
    pub const MAX_SMALL: isize = isize::MAX >> TAG_BITS;
    pub const MIN_SMALL: isize = isize::MIN >> TAG_BITS;

    /// # Safety
    /// The word is a term or a slot, and whatever it points at is live.
    pub const unsafe fn from_word(word: usize) -> Term {
        Term(word)
    }

    pub const fn word(self) -> usize {
        self.0
    }

    pub const fn tag(self) -> usize {
        self.0 & TAG_MASK
    }

    pub(super) fn cell<T>(self) -> *mut T {
        std::ptr::with_exposed_provenance_mut(self.0 & !TAG_MASK)
    }

    pub(super) fn tagged<T>(cell: *mut T, tag: usize) -> Term {
        Term(cell.expose_provenance() | tag)
    }

    /// Follows bindings to an unbound variable or to something else.
    #[inline(always)]
    pub fn deref(mut self) -> Term {
        while self.tag() == tag::VAR {
            // SAFETY: a variable points at its cell.
            let content = unsafe { *self.cell::<Term>() };
            if content.tag() == tag::UNBOUND {
                break;
            }
            self = content;
        }
        self
    }

    /// Dereferences the term and opens it.
    #[inline]
    pub fn view(self) -> View {
        let term = self.deref();
        match term.tag() {
            tag::INT => View::Int(term.0 as isize >> TAG_BITS),
            tag::CONS | tag::STRUCT => View::Compound(term.name(), term.args()),
            tag::ATOM | tag::HEAP_ATOM => View::Atom(atoms::text(term)),
            tag::BOX => match term.payload() {
                (kind::FLOAT, bits) => View::Float(f64::from_bits(bits[0])),
                (kind::OPAQUE.., _) => View::Opaque,
                _ => View::Big,
            },
            _ => View::Var,
        }
    }

    pub fn is_var(self) -> bool {
        self.tag() == tag::VAR
    }

    pub fn is_atom(self) -> bool {
        matches!(self.tag(), tag::ATOM | tag::HEAP_ATOM)
    }

    pub fn is_compound(self) -> bool {
        matches!(self.tag(), tag::CONS | tag::STRUCT)
    }

    pub fn is_callable(self) -> bool {
        self.is_atom() || self.is_compound()
    }

    pub fn is_atomic(self) -> bool {
        !self.is_var() && !self.is_compound()
    }

    pub(crate) const fn static_atom(index: usize) -> Term {
        Term(index << TAG_BITS | tag::ATOM)
    }

    /// Interns a name. The atoms in [`atoms::known`] need no look-up.
    pub fn atom(name: &str) -> Term {
        atoms::intern(name)
    }

    pub fn as_atom(self) -> Option<&'static str> {
        self.is_atom().then(|| atoms::text(self))
    }

    /// Stands for a variable in a stored term.
    pub const fn slot(index: usize) -> Term {
        Term(index << TAG_BITS | tag::UNBOUND)
    }

    pub fn as_slot(self) -> Option<usize> {
        (self.tag() == tag::UNBOUND).then_some(self.0 >> TAG_BITS)
    }
}
