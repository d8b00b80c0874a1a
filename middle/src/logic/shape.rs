//! What the analysis knows of a term.
//!
//! A shape only says how far a term is instantiated at least. Later bindings cannot make that
//! untrue, so no analysis of aliasing is needed.

use std::ops::{BitAnd, BitOr, Not};

/// A set of outermost forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const VAR: Kinds = Kinds(1);
    pub const SMALL: Kinds = Kinds(2);
    pub const BIG: Kinds = Kinds(4);
    pub const FLOAT: Kinds = Kinds(8);
    pub const ATOM: Kinds = Kinds(16);
    /// A string, or private data of the run time.
    pub const OPAQUE: Kinds = Kinds(32);
    pub const CONS: Kinds = Kinds(64);
    pub const STRUCT: Kinds = Kinds(128);

    pub const ALL: Kinds = Kinds(u8::MAX);
    pub const NONVAR: Kinds = Kinds(!Kinds::VAR.0);
    pub const INTEGER: Kinds = Kinds(Kinds::SMALL.0 | Kinds::BIG.0);
    pub const NUMBER: Kinds = Kinds(Kinds::INTEGER.0 | Kinds::FLOAT.0);
    pub const COMPOUND: Kinds = Kinds(Kinds::CONS.0 | Kinds::STRUCT.0);
    pub const ATOMIC: Kinds = Kinds(Kinds::NONVAR.0 & !Kinds::COMPOUND.0);
    pub const CALLABLE: Kinds = Kinds(Kinds::ATOM.0 | Kinds::COMPOUND.0);
    pub(super) const BOXED: Kinds = Kinds(Kinds::BIG.0 | Kinds::FLOAT.0 | Kinds::OPAQUE.0);
    /// Identical only if their words are equal.
    pub(super) const UNIQUE: Kinds = Kinds(Kinds::SMALL.0 | Kinds::ATOM.0);

    pub fn meets(self, other: Kinds) -> bool {
        self & other != Kinds::NONE
    }

    pub fn within(self, other: Kinds) -> bool {
        !self.meets(!other)
    }
}

impl BitOr for Kinds {
    type Output = Kinds;
    fn bitor(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;
    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

impl Not for Kinds {
    type Output = Kinds;
    fn not(self) -> Kinds {
        Kinds(!self.0)
    }
}

/// What is known below the outermost form, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Depth {
    /// Holds no variable, not even a bound one, so nothing in it needs dereferencing.
    Plain,
    Ground,
    /// If it is a list cell, following the tails leads to no unbound variable.
    Spine,
    Open,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    kinds: Kinds,
    depth: Depth,
    /// The word at hand is the term itself, and not a variable bound to it.
    direct: bool,
}

impl Shape {
    pub const ANY: Shape = Shape { kinds: Kinds::ALL, depth: Depth::Open, direct: false };
    pub const GROUND: Shape = Shape { kinds: Kinds::NONVAR, depth: Depth::Ground, direct: false };

    fn new(kinds: Kinds, depth: Depth, direct: bool) -> Shape {
        // What may be unbound now may be anything later.
        if kinds.meets(Kinds::VAR) {
            return Shape::ANY;
        }
        let implied = match kinds {
            _ if kinds.meets(Kinds::CONS) => Depth::Open,
            _ if kinds.meets(Kinds::STRUCT) => Depth::Spine,
            _ => Depth::Plain,
        };
        let best = if direct { Depth::Plain } else { Depth::Ground };
        Shape { kinds, depth: depth.min(implied).max(best), direct }
    }

    pub fn direct(kinds: Kinds, depth: Depth) -> Shape {
        Shape::new(kinds, depth, true)
    }

    /// Of these kinds, perhaps behind bound variables.
    pub fn of(kinds: Kinds) -> Shape {
        Shape::new(kinds, Depth::Open, false)
    }

    pub fn kinds(self) -> Kinds {
        self.kinds
    }

    pub fn depth(self) -> Depth {
        self.depth
    }

    pub fn is_direct(self) -> bool {
        self.direct
    }

    pub fn is_nonvar(self) -> bool {
        !self.kinds.meets(Kinds::VAR)
    }

    pub fn is_ground(self) -> bool {
        self.depth <= Depth::Ground
    }

    /// What holds of either.
    pub fn join(self, other: Shape) -> Shape {
        Shape::new(
            self.kinds | other.kinds,
            self.depth.max(other.depth),
            self.direct && other.direct,
        )
    }

    /// What holds of this word, once its term is known to equal one of the other shape.
    pub fn refined(self, other: Shape) -> Shape {
        let depth = self.depth.min(other.depth.max(Depth::Ground));
        Shape::new(self.kinds & other.kinds, depth, self.direct)
    }

    /// The same, but of any of these kinds too.
    pub fn or_kinds(self, kinds: Kinds) -> Shape {
        Shape::new(self.kinds | kinds, self.depth, self.direct)
    }

    pub fn dereferenced(self) -> Shape {
        Shape::new(self.kinds, self.depth, true)
    }

    /// What stays true if its arguments are replaced.
    pub fn outermost(self) -> Shape {
        let depth = if self.kinds.meets(Kinds::COMPOUND) { Depth::Open } else { self.depth };
        Shape::new(self.kinds, depth, self.direct)
    }

    /// The shape of an argument, which may be the tail of a list cell.
    pub fn argument(self, is_tail: bool) -> Shape {
        match self.depth {
            Depth::Plain | Depth::Ground => {
                Shape::new(Kinds::NONVAR, self.depth, self.depth == Depth::Plain)
            }
            Depth::Spine if is_tail => Shape::new(Kinds::NONVAR, Depth::Spine, false),
            Depth::Spine | Depth::Open => Shape::ANY,
        }
    }

    /// The shape of a new compound term with these arguments.
    pub fn compound(is_cons: bool, args: &[Shape]) -> Shape {
        let deepest = args.iter().map(|arg| arg.depth).max().unwrap_or(Depth::Plain);
        match args {
            [_, tail] if is_cons => {
                Shape::direct(Kinds::CONS, deepest.min(Depth::Spine).max(tail.depth))
            }
            _ => Shape::direct(Kinds::STRUCT, deepest),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_of_unknown_elements_keeps_its_spine() {
        let list = Shape::compound(true, &[Shape::ANY, Shape::direct(Kinds::ATOM, Depth::Plain)]);
        assert!(list.argument(true).is_nonvar() && !list.argument(false).is_nonvar());
        assert!(!Shape::compound(true, &[list, Shape::ANY]).argument(true).is_nonvar());
    }

    #[test]
    fn a_variable_bound_to_a_plain_term_still_needs_dereferencing() {
        let bound = Shape::ANY.refined(Shape::direct(Kinds::CONS, Depth::Plain));
        assert!(bound.is_ground() && !bound.is_direct());
        assert_eq!(bound.dereferenced().depth(), Depth::Ground);
        assert_eq!(Shape::of(Kinds::SMALL).dereferenced().depth(), Depth::Plain);
    }
}
