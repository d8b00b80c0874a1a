//! Room for recursions that are as deep as a chain of definitions is long.

/// In bytes: enough to go through the deepest term.
const ROOM: usize = 8 << 20;

/// Runs one link of a chain, on more stack if need be. The compiler's limit on memory bounds that.
pub(crate) fn with_room<T>(link: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(ROOM, 8 * ROOM, link)
}
