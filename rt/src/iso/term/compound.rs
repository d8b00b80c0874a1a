//! List cells and structures.

use std::slice;

use hornc_abi::term::{ARITY_SHIFT, TAG_BITS, WIDE_FUNCTOR, functor_word, tag};

use super::Term;
use crate::iso::atoms::known;
use crate::iso::cells;

const WORD: usize = size_of::<usize>();

impl Term {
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

    /// The name and the arity in a functor word that is not wide.
    #[inline(always)]
    pub fn split_functor(functor: usize) -> (Term, usize) {
        (Term::static_atom(functor & ((1 << ARITY_SHIFT) - 1)), functor >> ARITY_SHIFT)
    }

    /// The name of a compound term. Any other term is its own name.
    #[inline]
    pub fn name(self) -> Term {
        match self.functor_word() {
            // SAFETY: a wide structure has its name two words before its functor word.
            Some(WIDE_FUNCTOR) => unsafe { *self.cell::<Term>().sub(2) },
            Some(functor) => Term::split_functor(functor).0,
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
}
