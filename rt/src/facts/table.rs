//! The facts of one predicate, with the indexes that calls have asked for.

use std::cell::Cell;

use super::index::{Index, narrow};
use super::link::{Chain, End, Field, Link, Place, Ref, Row};

/// Until it has more facts than this, a table is scanned rather than indexed.
const FEW_FACTS: usize = 4;

pub struct Table {
    first: Field<Link>,
    newest_index: Field<Index>,
    length: Cell<usize>,
    /// Counts the facts ever added, which gives each a rank beyond all earlier ones at its end.
    added: Cell<i64>,
}

impl Table {
    pub fn new() -> Table {
        let (length, added) = Default::default();
        Table { first: Field::null(), newest_index: Field::null(), length, added }
    }

    fn all(&self) -> Chain {
        Chain(self.first.get())
    }

    fn indexes(&self) -> impl Iterator<Item = Ref<Index>> {
        std::iter::successors(self.newest_index.get(), |index| index.older)
    }

    fn index(&self, number: u32) -> Ref<Index> {
        self.indexes().find(|index| index.number == number).expect("indexes are never dropped")
    }

    /// `hash_of` gives the hash of the fields of a row that a mask selects.
    pub fn add(&self, row: Row, end: End, hash_of: impl Fn(Row, u64) -> u64) {
        self.added.update(|added| added + 1);
        let rank = if end == End::Front { -self.added.get() } else { self.added.get() };
        let fact = Link::new(row, Place::All { rank });
        self.first.set(self.all().with(fact, end).0);
        self.length.update(|length| length + 1);
        for index in self.indexes() {
            index.insert(fact, narrow(hash_of(row, index.mask)), end);
        }
    }

    /// Starts a scan that meets, in order, at least the facts whose fields in `mask` have `hash`.
    pub fn first(
        &self,
        mask: u64,
        hash: u64,
        hash_of: impl Fn(Row, u64) -> u64,
    ) -> Option<Ref<Link>> {
        let index = match self.indexes().find(|index| index.mask == mask) {
            Some(index) => index,
            None if mask == 0 || self.length.get() <= FEW_FACTS => return self.first.get(),
            None => self.build_index(mask, hash_of),
        };
        index.chain(narrow(hash)).0
    }

    #[cold]
    fn build_index(&self, mask: u64, hash_of: impl Fn(Row, u64) -> u64) -> Ref<Index> {
        let index = Index::new(mask, self.newest_index.get());
        self.newest_index.set(Some(index));
        for fact in self.all().links() {
            index.insert(fact, narrow(hash_of(fact.row, mask)), End::Back);
        }
        index
    }

    #[inline]
    pub fn next(&self, cursor: Ref<Link>) -> Option<Ref<Link>> {
        cursor.successor(|| match cursor.place() {
            Place::All { .. } => self.all(),
            Place::Index { number, hash } => self.index(number).chain(hash),
        })
    }

    /// Fails if the fact is gone already.
    pub fn remove(&self, cursor: Ref<Link>) -> bool {
        if cursor.is_removed() {
            return false;
        }
        for link in cursor.siblings() {
            match link.place() {
                Place::All { .. } => self.first.set(self.all().without(link).0),
                Place::Index { number, hash } => self.index(number).remove(link, hash),
            }
        }
        self.length.update(|length| length - 1);
        true
    }

    pub fn clear(&self) {
        self.all().links().flat_map(Link::siblings).for_each(|link| link.retire(true));
        self.first.set(None);
        if self.length.replace(0) > 0 {
            self.indexes().for_each(Index::clear);
        }
    }
}
