//! What the compiler was told or has found about the whole program's language.

use std::cell::Cell;

#[derive(Clone, Copy)]
pub struct Dialect {
    /// There are no extensions.
    pub is_strict: bool,
    /// Where SWI-Prolog differs from the standard, it is followed.
    pub follows_swi: bool,
    /// The program was compiled to cope with `setarg/3`.
    pub has_assignment: bool,
}

thread_local! {
    pub static DIALECT: Cell<Dialect> =
        const { Cell::new(Dialect { is_strict: false, follows_swi: false, has_assignment: false }) };
}

#[inline]
pub fn dialect() -> Dialect {
    DIALECT.get()
}

pub fn is_strict() -> bool {
    dialect().is_strict
}
