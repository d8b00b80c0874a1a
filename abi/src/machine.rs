//! The structures and entry points through which generated code reaches the run time.
//!
//! Every field is one machine word, so a cross compiler finds it by its index alone.

/// Cell sizes are multiples of this on every target, which leaves three tag bits in a pointer.
pub const GRANULE: usize = 8;

/// Cells of up to this many granules are allocated inline, each size from its own run.
pub const INLINE_CLASSES: usize = 16;

/// A store of a pointer into an existing cell sets the byte `CARDS[address >> CARD_SHIFT]` to 1.
pub const CARD_SHIFT: u32 = 9;

/// The size of [`Mutator::logic`].
pub const LOGIC_WORDS: usize = 16;

/// What [`symbol::TRY`] returns when the body raised. Bodies return 0 (failed) or 1 (succeeded).
pub const RAISED: usize = 2;

/// Free cells of one size, handed out by bumping `next`. Empty when `next == end`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub next: *mut u8,
    pub end: *mut u8,
}

/// The state of one thread. Generated code owns the storage, which starts zeroed.
#[repr(C)]
#[derive(Debug)]
pub struct Mutator {
    /// `runs[n - 1]` holds cells of `n` granules. They are not zeroed: the caller writes every word.
    pub runs: [Run; INLINE_CLASSES],
    /// Room for [`crate::term::Registers`].
    pub logic: [usize; LOGIC_WORDS],
    /// The innermost active [`symbol::TRY`].
    pub handler: *mut u8,
    /// The value being raised.
    pub exception: *mut u8,
    /// The run time's own record of the thread.
    pub thread: *mut u8,
}

/// Describes the compiled program to the run time.
#[repr(C)]
#[derive(Debug)]
pub struct Image {
    /// Returns the calling thread's state.
    pub mutator: unsafe extern "C" fn() -> *mut Mutator,
    /// Runs the program.
    pub entry: unsafe extern "C" fn(),
    /// Calls a closure that takes nothing, returns nothing, cannot fail and does not raise.
    pub call: unsafe extern "C" fn(closure: *mut u8),
    /// The global variables, which every collection scans. Stores to them need no barrier.
    pub roots: *mut usize,
    pub root_words: usize,
    /// An encoded [`crate::types::TypeTable`].
    pub type_table: *const u8,
    pub type_table_bytes: usize,
    /// Non-zero if more than one thread may run generated code, which then polls.
    pub threaded: usize,
}

/// Why a checked operation has no result. Passed to the program's fault handler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    Overflow = 0,
    DivisionByZero = 1,
    OutOfRange = 2,
    RealOverflow = 3,
    RealDivisionByZero = 4,
}

/// Link names of what generated code uses without the library declaring it.
pub mod symbol {
    /// `fn(argc: c_int, argv: *const *const c_char, image: &'static Image) -> c_int`
    pub const MAIN: &str = "hornc_main";
    /// `fn(granules: usize) -> *mut u8`: refills an empty run, maybe collecting, and takes one cell.
    pub const REFILL: &str = "hornc_refill";
    /// `fn(bytes: usize) -> *mut u8`: a zeroed, scanned cell of any size.
    pub const ALLOCATE: &str = "hornc_allocate";
    /// `static *mut u8`: the card table, biased by the heap's address. Fixed once the program runs.
    pub const CARDS: &str = "hornc_cards";
    /// `static AtomicU8`: non-zero while a collection waits for threads to call [`POLL`].
    pub const STOP_REQUESTED: &str = "hornc_stop_requested";
    /// `fn()`: parks the thread until the collection ends.
    pub const POLL: &str = "hornc_poll";
    /// `fn(&mut Mutator, body: extern "C" fn(*mut u8) -> usize, frame: *mut u8) -> usize`
    pub const TRY: &str = "hornc_try";
    /// `fn(&mut Mutator, exception: *mut u8) -> !`: makes the innermost [`TRY`] return.
    pub const RAISE: &str = "hornc_raise";
    /// `fn(call: extern "C" fn(*mut u8), addresses: *mut u8)`: runs code that calls a C function.
    /// Raises what a callback raised meanwhile.
    pub const CALL_C: &str = "hornc_call_c";
    /// `fn(&'static Image, invoke: extern "C" fn(*mut u8), addresses: *mut u8)`: runs generated code
    /// for C, on any thread.
    pub const CALLED_BY_C: &str = "hornc_called_by_c";
    /// `fn() -> *const c_char`: the exception that ended the thread's last call of an export, or null.
    pub const EXPORT_ERROR: &str = "hornc_export_error";
    /// `fn(*const u16)`: tells that C may have shortened a string.
    pub const REMEASURE: &str = "hornc_text_remeasure";
    /// `fn(field: *const u8, units: usize, unit_bytes: usize) -> *mut u8`: a copy of inline text.
    pub const READ_INLINE: &str = "hornc_inline_read";
    /// `fn(field: *mut u8, text: *const u8, units: usize, unit_bytes: usize)`: fills a zeroed field.
    pub const WRITE_INLINE: &str = "hornc_inline_write";
    /// `fn(*const u16, *const u16) -> i32`: -1, 0 or 1, by code unit.
    pub const COMPARE_STRINGS: &str = "hornc_string_compare";
    /// `fn(ty: u32, left: u64, right: u64) -> i32`: -1, 0 or 1, for values of any type.
    pub const COMPARE_VALUES: &str = "hornc_value_compare";
}
