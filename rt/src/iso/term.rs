//! Terms as Rust sees them. [`hornc_abi::term`] gives their layout.
//!
//! Every method but [`Term::deref`] expects a term that is not a bound variable, and every method
//! that returns a subterm has dereferenced it, except for the slice of [`Term::args`].

use std::hash::Hash;
use std::slice;

use dashu_int::{IBig, Sign, UBig, Word};
use hornc_abi::term::{ARITY_SHIFT, TAG_BITS, WIDE_FUNCTOR, functor_word, kind, tag};
use hornc_abi::types::TAG_MASK;
use rustc_hash::FxHashSet;

use super::atoms::{self, known};
use super::cells;
use crate::heap;

const WORD: usize = size_of::<usize>();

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

#[repr(C)]
struct BoxHeader {
    kind: u32,
    words: u32,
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

    pub fn is_integer(self) -> bool {
        self.tag() == tag::INT || matches!(self.box_kind(), Some(kind::POSITIVE | kind::NEGATIVE))
    }

    pub fn is_number(self) -> bool {
        self.tag() == tag::INT || self.box_kind().is_some_and(|kind| kind < kind::OPAQUE)
    }

    pub fn is_negative_integer(self) -> bool {
        self.as_small().is_some_and(|value| value < 0) || self.box_kind() == Some(kind::NEGATIVE)
    }

    pub(crate) const fn static_atom(index: usize) -> Term {
        Term(index << TAG_BITS | tag::ATOM)
    }

    /// Interns a name. The atoms in [`known`] need no look-up.
    pub fn atom(name: &str) -> Term {
        atoms::intern(name)
    }

    pub fn as_atom(self) -> Option<&'static str> {
        self.is_atom().then(|| atoms::text(self))
    }

    #[inline]
    pub fn int(value: i64) -> Term {
        if (Term::MIN_SMALL as i64..=Term::MAX_SMALL as i64).contains(&value) {
            return Term((value << TAG_BITS) as usize);
        }
        let kind = if value < 0 { kind::NEGATIVE } else { kind::POSITIVE };
        Term::boxed(kind, &[value.unsigned_abs()])
    }

    /// A length, an index or a code.
    pub fn count(value: usize) -> Term {
        Term::int(value as i64)
    }

    pub fn integer(value: &IBig) -> Term {
        if let Ok(value) = i64::try_from(value) {
            return Term::int(value);
        }
        let (sign, words) = value.as_sign_words();
        let kind = if sign == Sign::Negative { kind::NEGATIVE } else { kind::POSITIVE };
        Term::boxed(kind, words)
    }

    #[inline]
    pub fn as_small(self) -> Option<isize> {
        (self.tag() == tag::INT).then_some(self.0 as isize >> TAG_BITS)
    }

    /// The value of an integer that fits, small or not.
    pub fn as_i64(self) -> Option<i64> {
        match self.as_small() {
            Some(value) => Some(value as i64),
            None => self.to_integer()?.try_into().ok(),
        }
    }

    pub fn to_integer(self) -> Option<IBig> {
        let sign = match self.box_kind() {
            Some(kind::POSITIVE) => Sign::Positive,
            Some(kind::NEGATIVE) => Sign::Negative,
            _ => return self.as_small().map(IBig::from),
        };
        // SAFETY: every target is little-endian, and a `Word` divides a `u64`.
        let (_, words, _) = unsafe { self.payload().1.align_to::<Word>() };
        Some(IBig::from_parts(sign, UBig::from_words(words)))
    }

    pub fn float(value: f64) -> Term {
        Term::boxed(kind::FLOAT, &[value])
    }

    #[inline]
    pub fn as_float(self) -> Option<f64> {
        (self.box_kind() == Some(kind::FLOAT)).then(|| f64::from_bits(self.payload().1[0]))
    }

    pub fn string(text: &str) -> Term {
        Term::boxed(kind::STRING, &hornc_abi::actor::box_words(text.as_bytes()))
    }

    pub fn as_string(self) -> Option<&'static str> {
        let words = (self.box_kind() == Some(kind::STRING)).then(|| self.payload().1)?;
        // SAFETY: a string's first word counts the bytes of UTF-8 that follow it.
        Some(unsafe {
            str::from_utf8_unchecked(slice::from_raw_parts(
                words[1..].as_ptr().cast(),
                words[0] as usize,
            ))
        })
    }

    /// Moves plain data, which may hold terms and pointers to cells, into a scanned cell.
    pub fn opaque<T: Copy>(data: T) -> Term {
        const { assert!(align_of::<T>() <= size_of::<BoxHeader>()) };
        let cell = heap::allocate(size_of::<BoxHeader>() + size_of::<T>()).cast::<BoxHeader>();
        // SAFETY: the new cell has room for the header and the data.
        unsafe {
            cell.write(BoxHeader { kind: kind::OPAQUE, words: 0 });
            cell.add(1).cast::<T>().write(data);
        }
        Term::tagged(cell, tag::BOX)
    }

    /// Where [`Term::opaque`] put its data. Storing a pointer there needs [`heap::record_store`].
    pub fn opaque_data<T>(self) -> *mut T {
        assert_eq!(self.box_kind(), Some(kind::OPAQUE));
        self.cell::<BoxHeader>().wrapping_add(1).cast()
    }

    pub(crate) fn boxed<T: Copy>(kind: u32, data: &[T]) -> Term {
        let words = size_of_val(data).div_ceil(size_of::<u64>());
        let cell = heap::allocate_data((1 + words) * size_of::<u64>()).cast::<BoxHeader>();
        // SAFETY: the new cell has room for the header and the data.
        unsafe {
            cell.cast::<u64>().add(words).write(0);
            cell.write(BoxHeader { kind, words: words as u32 });
            cell.add(1).cast::<T>().copy_from_nonoverlapping(data.as_ptr(), data.len());
        }
        Term::tagged(cell, tag::BOX)
    }

    pub(crate) fn box_kind(self) -> Option<u32> {
        (self.tag() == tag::BOX).then(|| self.payload().0)
    }

    /// A box's kind and words. Two numbers are identical if these are equal.
    pub fn payload(self) -> (u32, &'static [u64]) {
        assert_eq!(self.tag(), tag::BOX);
        let header = self.cell::<BoxHeader>();
        // SAFETY: a box is a header and as many words as it says.
        unsafe {
            ((*header).kind, slice::from_raw_parts(header.add(1).cast(), (*header).words as usize))
        }
    }

    /// Stands for a variable in a stored term.
    pub const fn slot(index: usize) -> Term {
        Term(index << TAG_BITS | tag::UNBOUND)
    }

    pub fn as_slot(self) -> Option<usize> {
        (self.tag() == tag::UNBOUND).then_some(self.0 >> TAG_BITS)
    }

    #[inline]
    pub fn cons(head: Term, tail: Term) -> Term {
        let cell = cells::allocate::<[Term; 2]>(2 * WORD);
        // SAFETY: the new cell has room for both.
        unsafe { cell.write([head, tail]) };
        Term::tagged(cell, tag::CONS)
    }

    #[inline]
    pub fn as_cons(self) -> Option<(Term, Term)> {
        (self.tag() == tag::CONS).then(|| (self.arg(0), self.arg(1)))
    }

    pub fn list(items: &[Term]) -> Term {
        Term::partial_list(items, known::NIL)
    }

    pub fn partial_list(items: &[Term], tail: Term) -> Term {
        items.iter().rev().fold(tail, |tail, &head| Term::cons(head, tail))
    }

    /// The number of list cells in a chain and what follows them, which is one of them if it is cyclic.
    pub fn skip_list(self) -> (usize, Term) {
        let (mut length, mut rest, mut landmark) = (0_usize, self, self);
        while rest.tag() == tag::CONS {
            rest = rest.arg(1);
            length += 1;
            if rest == landmark {
                break;
            }
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The heads of a chain of list cells.
    pub fn items(self) -> impl Iterator<Item = Term> {
        std::iter::successors(self.as_cons(), |(_, tail)| tail.as_cons()).map(|(head, _)| head)
    }

    /// `name(args..)`, or the name alone if there are none.
    pub fn compound(name: Term, args: &[Term]) -> Term {
        if args.is_empty() {
            return name;
        }
        let (term, slots) = Term::blank(name, args.len());
        slots.copy_from_slice(args);
        term
    }

    pub fn named(name: &str, args: &[Term]) -> Term {
        Term::compound(Term::atom(name), args)
    }

    /// A compound term whose arguments the caller fills in before the primitive returns.
    #[inline]
    pub fn blank(name: Term, arity: usize) -> (Term, &'static mut [Term]) {
        let narrow = functor_word(name.0 >> TAG_BITS, arity).filter(|_| name.tag() == tag::ATOM);
        match narrow {
            _ if name == known::DOT && arity == 2 => Term::with_header(&[], tag::CONS, 2),
            Some(functor) => Term::with_header(&[functor], tag::STRUCT, arity),
            None => Term::with_header(&[name.0, arity, WIDE_FUNCTOR], tag::STRUCT, arity),
        }
    }

    #[inline(always)]
    fn with_header(header: &[usize], tag: usize, arity: usize) -> (Term, &'static mut [Term]) {
        let cell = cells::allocate::<usize>((header.len() + arity) * WORD);
        // SAFETY: the new cell has room for the header and the arguments, and any word is valid.
        unsafe {
            cell.copy_from_nonoverlapping(header.as_ptr(), header.len());
            let term = Term::tagged(cell.add(header.len().saturating_sub(1)), tag);
            (term, slice::from_raw_parts_mut(cell.add(header.len()).cast(), arity))
        }
    }

    /// A structure's first word, which tells its name and arity unless it is [`WIDE_FUNCTOR`].
    #[inline]
    pub fn functor_word(self) -> Option<usize> {
        // SAFETY: a structure starts with its functor word.
        (self.tag() == tag::STRUCT).then(|| unsafe { *self.cell::<usize>() })
    }

    /// The name of a compound term. Any other term is its own name.
    #[inline]
    pub fn name(self) -> Term {
        match self.functor_word() {
            // SAFETY: a wide structure has its name two words before its functor word.
            Some(WIDE_FUNCTOR) => unsafe { *self.cell::<Term>().sub(2) },
            Some(functor) => Term::static_atom(functor & ((1 << ARITY_SHIFT) - 1)),
            None if self.tag() == tag::CONS => known::DOT,
            None => self,
        }
    }

    /// The arguments, which may need dereferencing. Only compound terms have any.
    #[inline]
    pub fn args(self) -> &'static [Term] {
        let cell = self.cell::<Term>();
        // SAFETY: the tag and the functor word tell how many arguments the cell has, and where.
        unsafe {
            match self.functor_word() {
                Some(WIDE_FUNCTOR) => slice::from_raw_parts(cell.add(1), (*cell.sub(1)).0),
                Some(functor) => slice::from_raw_parts(cell.add(1), functor >> ARITY_SHIFT),
                None if self.tag() == tag::CONS => slice::from_raw_parts(cell, 2),
                None => &[],
            }
        }
    }

    pub fn arity(self) -> usize {
        self.args().len()
    }

    /// An argument, counted from 0 and dereferenced.
    #[inline]
    pub fn arg(self, index: usize) -> Term {
        self.args()[index].deref()
    }

    /// Whether this is `name/arity`.
    pub fn is(self, name: Term, arity: usize) -> bool {
        self.name() == name && self.arity() == arity
    }

    /// Whether two compound terms have the same name and arity.
    #[inline]
    pub fn same_functor(self, other: Term) -> bool {
        self.tag() == other.tag()
            && self.functor_word() == other.functor_word()
            && (self.functor_word() != Some(WIDE_FUNCTOR) || self.is(other.name(), other.arity()))
    }

    /// The arguments of two compound terms, if they have the same name and arity.
    #[inline(always)]
    pub fn paired_args(self, other: Term) -> Option<(&'static [Term], &'static [Term])> {
        let (skipped, arity) = match (self.functor_word(), other.functor_word()) {
            (None, None) => (0, 2),
            (own, others) if own != others => return None,
            (Some(functor @ 1..), _) => (1, functor >> ARITY_SHIFT),
            _ => return self.same_functor(other).then(|| (self.args(), other.args())),
        };
        // SAFETY: both are compound, and have this many arguments after their headers.
        let args =
            |term: Term| unsafe { slice::from_raw_parts(term.cell::<Term>().add(skipped), arity) };
        Some((args(self), args(other)))
    }

    /// Whether two terms, of which one at least is atomic, are identical.
    #[inline]
    pub fn same_constant(self, other: Term) -> bool {
        self == other
            || (self.tag() == tag::BOX
                && other.tag() == tag::BOX
                && self.box_kind() != Some(kind::OPAQUE)
                && self.payload() == other.payload())
    }

    /// Every subterm, dereferenced, depth first and from left to right. One that occurs again may be
    /// skipped, so the walk ends for a cyclic term too.
    pub fn subterms(self) -> impl Iterator<Item = Term> {
        let (mut pending, mut visits) = (Pending::default(), Visits::default());
        let mut first = Some(self);
        std::iter::from_fn(move || {
            let term = first.take().or_else(|| pending.pop())?.deref();
            if term.is_compound() && visits.is_new(term) {
                pending.extend(term.args().iter().rev().copied());
            }
            Some(term)
        })
    }
}

/// What a walk has been at. Only one that is long enough to be going round a cycle keeps a record.
pub struct Visits<T> {
    unrecorded: usize,
    seen: FxHashSet<T>,
}

impl<T> Default for Visits<T> {
    fn default() -> Self {
        Visits { unrecorded: LONG_WALK, seen: FxHashSet::default() }
    }
}

impl<T: Hash + Eq> Visits<T> {
    #[inline]
    pub fn is_new(&mut self, place: T) -> bool {
        self.unrecorded = self.unrecorded.saturating_sub(1);
        self.unrecorded > 0 || self.seen.insert(place)
    }
}

/// After this many steps a walk over terms reckons with a cycle.
pub const LONG_WALK: usize = 1 << 21;

/// The work list of a walk over terms, which stands in for recursion.
pub type Pending<T> = smallvec::SmallVec<[T; 16]>;
