//! Copying terms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::error::Error;
use super::machine::Machine;
use super::term::{Pending, Term};

/// A copy that has made this many cells is checked for a cycle, which it would never finish.
const SUSPICIOUS_CELLS: usize = 1 << 22;

impl Machine {
    /// A copy with new variables, which shares no compound term with the original.
    pub fn copy(&mut self, term: Term) -> Result<Term, Error> {
        let mut renamed = FxHashMap::default();
        term.map_variables(|var| *renamed.entry(var).or_insert_with(|| self.new_var()))
    }
}

impl Term {
    /// A copy in which `replace` has given a term for each variable or slot, from left to right.
    pub fn map_variables(self, mut replace: impl FnMut(Term) -> Term) -> Result<Term, Error> {
        self.map_leaves(|leaf| {
            if leaf.is_var() || leaf.as_slot().is_some() { replace(leaf) } else { leaf }
        })
    }

    /// The same for every subterm that is not compound.
    pub fn map_leaves(self, mut replace: impl FnMut(Term) -> Term) -> Result<Term, Error> {
        let mut result = self;
        let mut pending = Pending::new();
        let mut next = Some((self, &mut result));
        let mut cells = 0;
        while let Some((original, place)) = next {
            let original = original.deref();
            if original.is_compound() {
                cells += 1;
                if cells == SUSPICIOUS_CELLS && !self.is_acyclic() {
                    return Err(Error::representation("acyclic_term"));
                }
                let (copy, places) = Term::blank(original.name(), original.arity());
                *place = copy;
                pending.extend(original.args().iter().copied().zip(places).rev());
            } else {
                *place = replace(original);
            }
            next = pending.pop();
        }
        drop(pending);
        Ok(result)
    }

    /// The distinct variables, depth first and from left to right.
    pub fn variables(self) -> Vec<Term> {
        let mut seen = FxHashSet::default();
        self.subterms().filter(|&subterm| subterm.is_var() && seen.insert(subterm)).collect()
    }

    pub fn is_ground(self) -> bool {
        !self.subterms().any(Term::is_var)
    }

    pub fn is_acyclic(self) -> bool {
        let mut is_open = FxHashMap::default();
        let mut pending = vec![(self, false)];
        while let Some((term, leaving)) = pending.pop() {
            let term = term.deref();
            if leaving {
                is_open.insert(term, false);
            } else if term.is_compound() {
                match is_open.get(&term) {
                    Some(true) => return false,
                    Some(false) => {}
                    None => {
                        is_open.insert(term, true);
                        pending.push((term, true));
                        pending.extend(term.args().iter().map(|&arg| (arg, false)));
                    }
                }
            }
        }
        true
    }
}
