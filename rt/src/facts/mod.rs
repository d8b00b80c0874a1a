//! Fact tables, on the collected heap. A row points at a cell with one field per argument.
//!
//! A scan is a cursor, whose first word is a row. It may meet rows that do not match, as generated
//! code matches each one anyway, and it sees every assert and retract made since it began.

mod index;
mod link;
mod table;

use std::sync::Mutex;

use hornc_abi::types::TypeHandle;

use crate::value::{self, Value, View};
use crate::{process, thread};
use link::{End, Link, Ref, Row, into_cell};
use table::Table;

pub struct Facts {
    table: Table,
    row_type: TypeHandle,
    /// Plain words on every target, so the collector may free it without dropping it.
    lock: Mutex<()>,
}

type Cursor = Ref<Link>;

impl Facts {
    #[inline]
    fn with_table<T>(&self, action: impl FnOnce(&Table) -> T) -> T {
        let _turn = (process::image().threaded != 0).then(|| thread::lock(&self.lock));
        action(&self.table)
    }

    /// `hornc_hash` folded from zero over the fields that `mask` selects, in order.
    fn hash_of(&self, row: Row, mask: u64) -> u64 {
        // SAFETY: the table holds rows of its type, and hashing allocates nothing.
        let row = unsafe { Value::new(self.row_type, row as usize as u64) };
        let View::Term(_, fields) = row.view() else { unreachable!("a row has a functor") };
        let selected = fields.zip(0..u64::BITS - mask.leading_zeros());
        selected
            .filter(|(_, bit)| mask >> bit & 1 == 1)
            .map(|(field, _)| field)
            .fold(0, value::hash)
    }

    fn add(&self, row: Row, end: End) {
        self.with_table(|table| table.add(row, end, |row, mask| self.hash_of(row, mask)));
    }
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_new(row_type: TypeHandle) -> Ref<Facts> {
    into_cell(Facts { table: Table::new(), row_type, lock: Mutex::new(()) })
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_assertz(facts: &Facts, row: Row) {
    facts.add(row, End::Back);
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_asserta(facts: &Facts, row: Row) {
    facts.add(row, End::Front);
}

/// Starts a scan for the rows whose fields in `mask` have `hash`. With no field, meets them all.
#[unsafe(no_mangle)]
extern "C" fn hornc_facts_first(facts: &Facts, mask: u64, hash: u64) -> Option<Cursor> {
    facts.with_table(|table| table.first(mask, hash, |row, mask| facts.hash_of(row, mask)))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_next(facts: &Facts, cursor: Cursor) -> Option<Cursor> {
    facts.with_table(|table| table.next(cursor))
}

/// Fails if the cursor's fact is gone already. The scan can go on either way.
#[unsafe(no_mangle)]
extern "C" fn hornc_facts_retract(facts: &Facts, cursor: Cursor) -> bool {
    facts.with_table(|table| table.remove(cursor))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_clear(facts: &Facts) {
    facts.with_table(Table::clear);
}

#[cfg(test)]
mod tests;
