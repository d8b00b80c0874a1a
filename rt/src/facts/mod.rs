//! Fact tables, on the collected heap. A row points at a cell with one field per argument.
//!
//! A scan is a cursor, which `hornc_abi::facts` describes. It may meet rows that do not match, as
//! generated code matches each one anyway, and it sees every assert and retract made since it began.

mod index;
mod key;
mod link;
mod table;

use std::sync::Mutex;

use hornc_abi::facts::{Key, LARGEST_COPIED_ROW};
use hornc_abi::types::TypeHandle;

use crate::value::Value;
use crate::value::types::{Kind, Type};
use crate::{process, thread};
use link::{End, Link, Ref, into_cell};
use table::Table;

type Row = *const usize;

pub struct Facts {
    table: Table,
    row_type: TypeHandle,
    /// Whether a link's payload is the row itself, rather than its address.
    copies_rows: bool,
    /// Present in a program with threads. Plain words on every target, so the collector may free it
    /// without dropping it.
    lock: Option<Mutex<()>>,
}

type Cursor = Ref<Link>;

impl Facts {
    #[inline(always)]
    fn with_table<T>(&self, action: impl Fn(&Table) -> T) -> T {
        match &self.lock {
            None => action(&self.table),
            Some(lock) => self.with_locked_table(lock, action),
        }
    }

    #[inline(never)]
    fn with_locked_table<T>(&self, lock: &Mutex<()>, action: impl Fn(&Table) -> T) -> T {
        let _turn = thread::lock(lock);
        action(&self.table)
    }

    fn row(&self, link: &Link) -> Row {
        // SAFETY: a payload has at least one word.
        if self.copies_rows { link.payload() } else { unsafe { *link.payload() as Row } }
    }

    fn hash_of(&self, link: &Link, key: Key) -> u64 {
        // SAFETY: the table holds rows of its type, and hashing allocates nothing.
        key::hash(unsafe { Value::new(self.row_type, self.row(link) as usize as u64) }, key)
    }

    fn add(&self, row: Row, end: End) {
        let payload = if self.copies_rows { row } else { (&raw const row).cast() };
        // SAFETY: the table was made for payloads of this size.
        self.with_table(|table| unsafe {
            table.add(payload, end, |link, key| self.hash_of(link, key));
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_new(row_type: TypeHandle) -> Ref<Facts> {
    let Kind::Data(data) = &Type::of(row_type).kind else { unreachable!("a row has a functor") };
    let bytes = data.shape.functors[0].cell_bytes;
    let copies_rows = bytes <= LARGEST_COPIED_ROW;
    let table = Table::new(if copies_rows { bytes as usize / size_of::<usize>() } else { 1 });
    let lock = (process::image().threaded != 0).then(Mutex::default);
    into_cell(Facts { table, row_type, copies_rows, lock })
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_assertz(facts: &Facts, row: Row) {
    facts.add(row, End::Back);
}

#[unsafe(no_mangle)]
extern "C" fn hornc_facts_asserta(facts: &Facts, row: Row) {
    facts.add(row, End::Front);
}

/// Starts a scan for the rows whose parts in `key` have `hash`. With no part, meets them all.
#[unsafe(no_mangle)]
extern "C" fn hornc_facts_first(facts: &Facts, key: Key, hash: u64) -> Option<Cursor> {
    facts.with_table(move |table| table.first(key, hash, |link, key| facts.hash_of(link, key)))
}

/// Generated code needs this only where the cursor's fact has been retracted.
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
