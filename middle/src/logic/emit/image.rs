//! Lays out the program's ground terms as cells, which the run time relocates when it starts.
//!
//! To LLVM they are plain bytes, so a table of any size or depth costs it nothing.

use hornc_abi::machine::GRANULE;
use hornc_abi::term::{TAG_BITS, WIDE_FUNCTOR, tag};
use rustc_hash::FxHashMap;

use crate::logic::constants::Layout;
use crate::logic::{Atom, Constant, ConstantId, Constants};

/// The word for a constant.
#[derive(Clone, Copy)]
pub enum Word {
    Immediate(i64),
    /// To be added to the image's address.
    Offset(i64),
}

pub struct Image {
    pointer_bytes: usize,
    cells: Vec<u8>,
    /// The index of each word that holds an offset, as a `u32`.
    pointers: Vec<u8>,
    placed: FxHashMap<ConstantId, i64>,
}

pub fn atom_word(atom: Atom) -> i64 {
    (atom.index() << TAG_BITS | tag::ATOM) as i64
}

impl Image {
    pub fn new(pointer_bytes: u32) -> Image {
        let pointer_bytes = pointer_bytes as usize;
        Image {
            pointer_bytes,
            cells: Vec::new(),
            pointers: Vec::new(),
            placed: FxHashMap::default(),
        }
    }

    pub fn encode(&self) -> (Vec<u8>, Vec<u8>) {
        (self.cells.clone(), self.pointers.clone())
    }

    pub fn word(&mut self, constants: &Constants, id: ConstantId) -> Word {
        let mut pending = vec![id];
        while let Some(&next) = pending.last() {
            if self.known(constants, next).is_some() {
                pending.pop();
                continue;
            }
            let waiting = pending.len();
            if let Constant::Compound(_, args) = constants.get(next) {
                pending.extend(args.iter().filter(|&&arg| self.known(constants, arg).is_none()));
            }
            if pending.len() == waiting {
                let offset = self.place(constants, next);
                self.placed.insert(next, offset as i64);
            }
        }
        self.known(constants, id).expect("it has just been placed")
    }

    fn known(&self, constants: &Constants, id: ConstantId) -> Option<Word> {
        Some(match constants.get(id) {
            Constant::Int(value) => Word::Immediate(value << TAG_BITS),
            Constant::Atom(atom) => Word::Immediate(atom_word(*atom)),
            Constant::Slot(index) => {
                Word::Immediate(i64::from(*index) << TAG_BITS | tag::UNBOUND as i64)
            }
            Constant::Boxed(..) | Constant::Compound(..) => Word::Offset(*self.placed.get(&id)?),
        })
    }

    /// Appends the cell of a constant whose arguments have their places.
    fn place(&mut self, constants: &Constants, id: ConstantId) -> usize {
        self.cells.resize(self.cells.len().next_multiple_of(GRANULE), 0);
        let start = self.cells.len();
        match constants.get(id) {
            Constant::Boxed(kind, words) => {
                self.cells
                    .extend([*kind, words.len() as u32].into_iter().flat_map(u32::to_le_bytes));
                self.cells.extend(words.iter().flat_map(|word| word.to_le_bytes()));
                start + tag::BOX
            }
            Constant::Compound(name, args) => {
                let (header, tag) = header(*name, args.len());
                header.iter().for_each(|&word| self.append(Word::Immediate(word)));
                for &arg in args {
                    self.append(self.known(constants, arg).expect("arguments come first"));
                }
                start + header.len().saturating_sub(1) * self.pointer_bytes + tag
            }
            Constant::Int(_) | Constant::Atom(_) | Constant::Slot(_) => {
                unreachable!("it has no cell")
            }
        }
    }

    fn append(&mut self, word: Word) {
        if let Word::Offset(_) = word {
            self.pointers.extend(((self.cells.len() / self.pointer_bytes) as u32).to_le_bytes());
        }
        let (Word::Immediate(bits) | Word::Offset(bits)) = word;
        self.cells.extend(&bits.to_le_bytes()[..self.pointer_bytes]);
    }
}

/// The words before a compound term's arguments, and its tag. It points at the last of them.
pub fn header(name: Atom, arity: usize) -> (Vec<i64>, usize) {
    match Layout::of(name, arity) {
        Layout::Cons => (Vec::new(), tag::CONS),
        Layout::Narrow(functor) => (vec![functor as i64], tag::STRUCT),
        Layout::Wide => (vec![atom_word(name), arity as i64, WIDE_FUNCTOR as i64], tag::STRUCT),
    }
}
