//! The untyped terms of ISO and Actor Prolog, and the registers that backtracking needs.
//!
//! A term is one word whose low three bits are a [`tag`]. Only variable cells ever change once a
//! term is complete, so constants live in the executable's data and subterms are shared freely.

pub const TAG_BITS: u32 = 3;

pub mod tag {
    /// A small integer in the upper bits. Every integer that fits is in this form.
    pub const INT: usize = 0;
    /// Points at a variable's cell of 64 bits: its stamp, or a term in its first word.
    pub const VAR: usize = 1;
    /// Points at a head and a tail. Every `'.'/2` is in this form.
    pub const CONS: usize = 2;
    /// Points at a [functor word](super::functor_word) and the arguments.
    pub const STRUCT: usize = 3;
    /// An index into the program's atom table, in the upper bits.
    pub const ATOM: usize = 4;
    /// Points at an atom made at run time, which the collector frees.
    pub const HEAP_ATOM: usize = 5;
    /// Points at two `u32`s, a [`kind`](super::kind) and a count of the 64-bit words that follow.
    pub const BOX: usize = 6;
    /// Not a term: the content of an unbound variable, or a numbered slot in a stored clause.
    pub const UNBOUND: usize = 7;
}

/// What a [`tag::BOX`] holds.
pub mod kind {
    pub const FLOAT: u32 = 0;
    /// The magnitude of a large integer, least significant word first.
    pub const POSITIVE: u32 = 1;
    pub const NEGATIVE: u32 = 2;
    /// Private data of the run time, compared by identity.
    pub const OPAQUE: u32 = 3;
    /// Strings, in UTF-8, and Actor Prolog's binaries. See [`crate::actor::box_words`].
    pub const STRING: u32 = 4;
    pub const BINARY: u32 = 5;
}

/// The functor word of a structure whose name or arity does not fit in one. The two words before
/// it hold the name, as a term, and the arity.
pub const WIDE_FUNCTOR: usize = 0;

/// Where the arity starts in a functor word.
pub const ARITY_SHIFT: u32 = 24;

/// The first word of a structure named by an atom of the program's table, unless it is wide.
pub const fn functor_word(atom: usize, arity: usize) -> Option<usize> {
    if atom < 1 << ARITY_SHIFT && arity < 256 { Some(arity << ARITY_SHIFT | atom) } else { None }
}

/// Separates the names in the atom table, which is otherwise UTF-8.
pub const ATOM_SEPARATOR: u8 = 0xFF;

/// Calls `$with!` on the atoms that start every program's table, as `CONSTANT = "name",`.
#[macro_export]
macro_rules! known_atoms {
    ($with:ident) => {
        $with! {
            NIL = "[]", DOT = ".", CURLY = "{}", COMMA = ",", SEMICOLON = ";", ARROW = "->",
            SOFT_ARROW = "*->", NECK = ":-", COLON = ":", CUT = "!", NOT = "\\+", TRUE = "true",
            FALSE = "false", FAIL = "fail", CALL = "call", USER = "user", SYSTEM = "system",
            ERROR = "error", LESS = "<", EQUAL = "=", GREATER = ">", NUMBERED_VAR = "$VAR",
            PLUS = "+", MINUS = "-", STAR = "*", SLASH = "/", CARET = "^", QUOTIENT = "//",
            REM = "rem", SPACER = "#S", SET = "SET", PRESENT = "PRESENT", ABSENT = "ABSENT",
        }
    };
}

macro_rules! list_atoms {
    ($($constant:ident = $name:literal,)*) => {
        /// The atoms whose index is the same in every program.
        pub const KNOWN_ATOMS: &[&str] = &[$($name,)*];
    };
}
known_atoms!(list_atoms);

/// How many values a committed goal can hand out through [`Registers::results`].
pub const RESULT_REGISTERS: usize = 4;

/// One thread's backtracking state.
///
/// Addresses tell no age on a heap that does not move, so each choice point and each variable takes
/// a *stamp* from a clock. Stamps are tagged as unbound, and also give variables their order.
#[repr(C)]
#[derive(Debug)]
pub struct Registers {
    /// The newest choice point's stamp. Binding a variable with a lower one must be trailed.
    pub choice: u64,
    /// The last stamp given out.
    pub clock: u64,
    /// While frames return for a cut, the choice point that stays.
    pub cut_to: u64,
    /// Pairs of words: the address of a cell and what its first word held.
    pub trail: *mut usize,
    /// Both in words.
    pub trail_length: usize,
    pub trail_capacity: usize,
    /// While frames return for a cut, the closure that goes on after it.
    pub resume: *mut u8,
    /// Where the program's ground terms are.
    pub constants: *const u8,
    pub results: [usize; RESULT_REGISTERS],
    /// The run time's own part of the state.
    pub private: *mut u8,
}

/// Link names of what compiled clauses call. `m` is the address of the [`Registers`].
pub mod symbol {
    /// Sets up the registers. Takes three tables, each as an address and a size in bytes: the atoms'
    /// names, the cells of the ground terms, and a `u32` index for each word in those that holds an
    /// offset from their start.
    pub const START: &str = "hornc_term_start";
    /// `fn(m, Term, Term) -> bool`
    pub const UNIFY: &str = "hornc_term_unify";
    /// `fn(Term, Term) -> i32`: -1, 0 or 1, in the standard order.
    pub const ORDER: &str = "hornc_term_order";
    /// `fn(Term, Term) -> bool`
    pub const IDENTICAL: &str = "hornc_term_identical";
    /// `fn(m, Term) -> Term`: a constant on the heap, where its arguments can be replaced.
    pub const DUPLICATE: &str = "hornc_term_duplicate";
    /// `fn(m)`: makes room in a full trail.
    pub const GROW_TRAIL: &str = "hornc_term_grow_trail";
    /// `fn(m, length: usize)`: undoes the bindings trailed since the trail had that length.
    pub const UNDO: &str = "hornc_term_undo";
    /// `fn(m, length: usize)`: after a cut, drops the entries since then that no choice point needs.
    pub const TIDY: &str = "hornc_term_tidy";
    /// `fn(m, Term) -> Term`: the value of an arithmetic expression. May raise.
    pub const EVALUATE: &str = "hornc_term_evaluate";
    /// `fn(m, functor word, Term, Term) -> Term`: evaluates an operation on one or two expressions.
    pub const APPLY: &str = "hornc_term_apply";
    /// `fn(m, Term, Term) -> i32`: -1, 0 or 1, as the values of two expressions compare.
    pub const COMPARE_NUMBERS: &str = "hornc_term_compare_numbers";
    /// `fn(m, exception) -> Term`: the ball for what was raised, which may be a lack of resources.
    pub const BALL: &str = "hornc_term_ball";
    /// `fn(u64) -> Term` and `fn(Term) -> u64`: a choice point's stamp as an integer, and back.
    pub const LEVEL_TO_TERM: &str = "hornc_term_from_level";
    pub const TERM_TO_LEVEL: &str = "hornc_term_to_level";
}
