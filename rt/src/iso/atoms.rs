//! The atom table. The compiler's atoms are numbered and live for good; the rest are heap cells
//! that the table holds weakly.

use std::hash::BuildHasher;
use std::slice;
use std::sync::{Mutex, OnceLock};

use hashbrown::HashTable;
use hornc_abi::term::{ATOM_SEPARATOR, KNOWN_ATOMS, TAG_BITS, tag};
use rustc_hash::FxBuildHasher;

use super::term::Term;
use crate::heap;

macro_rules! define_known {
    ($($constant:ident = $name:literal,)*) => {
        /// The atoms that every program has.
        #[allow(dead_code, reason = "the compiler shares the list")]
        pub mod known {
            use super::Term;

            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Index { $($constant,)* }

            $(pub const $constant: Term = Term::static_atom(Index::$constant as usize);)*
        }
    };
}
hornc_abi::known_atoms!(define_known);

static NAMES: OnceLock<Vec<&'static str>> = OnceLock::new();
static TABLE: Mutex<Table> = Mutex::new(Table { atoms: HashTable::new(), young: Vec::new() });

struct Table {
    atoms: HashTable<Term>,
    /// Those made since the last collection.
    young: Vec<Term>,
}

/// Takes the names of the program's atoms.
pub(super) fn install(table: &'static [u8]) {
    let name = |bytes| str::from_utf8(bytes).expect("the compiler writes UTF-8");
    NAMES.get_or_init(|| table.split(|&byte| byte == ATOM_SEPARATOR).map(name).collect());
}

fn names() -> &'static [&'static str] {
    NAMES.get_or_init(|| KNOWN_ATOMS.to_vec())
}

/// How many atoms the compiler numbered.
pub fn static_count() -> usize {
    names().len()
}

pub(super) fn text(atom: Term) -> &'static str {
    if atom.tag() == tag::ATOM {
        return names()[atom.word() >> TAG_BITS];
    }
    let cell = atom.cell::<usize>();
    // SAFETY: `intern` wrote two lengths, and as much UTF-8 as the first says.
    unsafe { str::from_utf8_unchecked(slice::from_raw_parts(cell.add(2).cast(), *cell)) }
}

/// The number of characters in an atom.
pub(super) fn length(atom: Term) -> usize {
    match atom.tag() {
        // SAFETY: `intern` wrote it there.
        tag::HEAP_ATOM => unsafe { *atom.cell::<usize>().add(1) },
        _ => text(atom).chars().count(),
    }
}

fn hash(atom: &Term) -> u64 {
    FxBuildHasher.hash_one(text(*atom))
}

pub(super) fn intern(name: &str) -> Term {
    // A collection needs the table.
    let _pause = super::cells::pause();
    let Table { atoms, young } = &mut *TABLE.lock().unwrap();
    if atoms.is_empty() {
        heap::add_weak_table(sweep);
        atoms.reserve(2 * static_count(), hash);
        for atom in (0..static_count()).map(Term::static_atom) {
            atoms.insert_unique(hash(&atom), atom, hash);
        }
    }
    let entry = atoms.entry(FxBuildHasher.hash_one(name), |&atom| text(atom) == name, hash);
    let make = || {
        young.push(allocate(name));
        young[young.len() - 1]
    };
    *entry.or_insert_with(make).get()
}

fn sweep(is_live: &dyn Fn(usize) -> bool, only_young: bool) {
    let Table { atoms, young } = &mut *TABLE.lock().unwrap();
    if only_young {
        for dead in young.iter().filter(|atom| !is_live(atom.word())) {
            _ = atoms.find_entry(hash(dead), |atom| atom == dead).map(|entry| entry.remove());
        }
    } else {
        atoms.retain(|atom| atom.tag() == tag::ATOM || is_live(atom.word()));
    }
    young.clear();
}

fn allocate(name: &str) -> Term {
    let cell = heap::allocate_data(2 * size_of::<usize>() + name.len()).cast::<usize>();
    // SAFETY: the new cell has room for the lengths and the text.
    unsafe {
        cell.cast::<[usize; 2]>().write([name.len(), name.chars().count()]);
        cell.add(2).cast::<u8>().copy_from_nonoverlapping(name.as_ptr(), name.len());
    }
    Term::tagged(cell, tag::HEAP_ATOM)
}
