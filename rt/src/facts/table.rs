//! The facts of one predicate, with the indexes that calls have asked for.

use std::cell::Cell;
use std::slice;

use hornc_abi::facts::Key;

use super::index::{Index, narrow};
use super::link::{Chain, End, Field, Link, Place, Ref};

/// Until it has more facts than this, a table is scanned rather than indexed.
const FEW_FACTS: usize = 4;

/// While an index is built, the slots of so many facts are on their way from memory.
const LOOKAHEAD: usize = 16;

pub struct Table {
    first: Field<Link>,
    newest_index: Field<Index>,
    length: Cell<usize>,
    /// Counts the facts ever added, which gives each a rank beyond all earlier ones at its end.
    added: Cell<i64>,
    payload_words: usize,
}

impl Table {
    pub fn new(payload_words: usize) -> Table {
        let (length, added) = Default::default();
        Table { first: Field::null(), newest_index: Field::null(), length, added, payload_words }
    }

    fn all(&self) -> Chain {
        Chain(self.first.get())
    }

    #[inline]
    fn indexes(&self) -> impl Iterator<Item = Ref<Index>> {
        std::iter::successors(self.newest_index.get(), |index| index.older)
    }

    fn index(&self, number: u32) -> Ref<Index> {
        self.indexes().find(|index| index.number == number).expect("indexes are never dropped")
    }

    /// `hash_of` gives the hash of the parts of a link's row that a key names.
    ///
    /// # Safety
    /// `payload` points at as many words as the table was made for.
    pub unsafe fn add(&self, payload: *const usize, end: End, hash_of: impl Fn(&Link, Key) -> u64) {
        self.added.update(|added| added + 1);
        let rank = if end == End::Front { -self.added.get() } else { self.added.get() };
        // SAFETY: the caller's promise.
        let payload = unsafe { slice::from_raw_parts(payload, self.payload_words) };
        let fact = Link::new(payload, Place::All { rank });
        self.first.set(self.all().with(fact, end).0);
        self.length.update(|length| length + 1);
        for index in self.indexes() {
            index.insert(fact, payload, narrow(hash_of(fact, index.key)), end);
        }
    }

    /// Starts a scan that meets, in order, at least the facts whose parts in `key` have `hash`.
    #[inline(always)]
    pub fn first(
        &self,
        key: Key,
        hash: u64,
        hash_of: impl Fn(&Link, Key) -> u64,
    ) -> Option<Ref<Link>> {
        match self.indexes().find(|index| index.key == key) {
            Some(index) => index.chain(narrow(hash)).0.inspect(|link| link.prefetch_neighbours()),
            None if key == Key::default() || self.length.get() <= FEW_FACTS => self.first.get(),
            None => self.first_in_new_index(key, hash, hash_of),
        }
    }

    #[cold]
    #[inline(never)]
    fn first_in_new_index(
        &self,
        key: Key,
        hash: u64,
        hash_of: impl Fn(&Link, Key) -> u64,
    ) -> Option<Ref<Link>> {
        let hashes: Vec<u32> = self.all().links().map(|fact| narrow(hash_of(fact, key))).collect();
        let index = Index::new(key, self.newest_index.get(), &hashes);
        self.newest_index.set(Some(index));
        for (at, fact) in self.all().links().enumerate() {
            if let Some(&later) = hashes.get(at + LOOKAHEAD) {
                index.expect(later);
            }
            // SAFETY: every link of the table has a payload of this size.
            let payload = unsafe { slice::from_raw_parts(fact.payload(), self.payload_words) };
            index.insert(fact, payload, hashes[at], End::Back);
        }
        index.chain(narrow(hash)).0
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
