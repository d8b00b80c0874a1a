//! Indices for the facts that the compiler has made into lists of rows.

use std::sync::{LazyLock, Mutex};

use rustc_hash::FxHashMap;

use super::data::{Data, Kept, view};
use crate::iso::atoms::known;
use crate::iso::error::Outcome;
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// Equal for terms that unify.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Number(u64),
    Bytes(Vec<u8>),
    Outermost(Term, usize),
}

/// The rows for each key, in their order.
type Index = FxHashMap<Key, Kept>;

/// By table and column.
static INDICES: LazyLock<Mutex<FxHashMap<(Term, usize), Index>>> = LazyLock::new(Mutex::default);

fn key(term: Term) -> Key {
    // Adding zero makes the two zeros one.
    let number = |value: f64| Key::Number((value + 0.0).to_bits());
    match view(term) {
        Data::Integer => number(term.to_integer().unwrap_or_default().to_f64().value()),
        Data::Real(value) => number(value),
        Data::String(text) => Key::Bytes(text.into()),
        Data::Binary(bytes) => Key::Bytes(bytes.into()),
        _ => Key::Outermost(term.name(), term.arity()),
    }
}

fn index(table: Term, column: usize) -> Index {
    let mut rows = FxHashMap::<_, Vec<_>>::default();
    table.items().for_each(|row| rows.entry(key(row.arg(column))).or_default().push(row));
    rows.into_iter().map(|(key, rows)| (key, Kept::new(Term::list(&rows)))).collect()
}

/// The rows that may unify with one, going by its first argument that is bound.
pub fn rows_for(machine: &mut Machine, table: Term, row: Term, rows: Term) -> Outcome {
    let found =
        (0..row.arity()).find(|&column| !row.arg(column).is_var()).map_or(table, |column| {
            let mut indices = INDICES.lock().unwrap();
            let index = indices.entry((table, column)).or_insert_with(|| index(table, column));
            index.get(&key(row.arg(column))).map_or(known::NIL, Kept::get)
        });
    Ok(machine.unify(rows, found))
}
