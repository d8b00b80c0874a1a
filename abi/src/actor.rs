//! What compiled Actor Prolog and its run time agree on, beyond the [terms](crate::term) that it
//! shares with ISO Prolog.
//!
//! Symbols are atoms in lower case, which leaves the names with a capital for other uses. A set is a
//! structure `SET` with one argument for each element name of the program, `PRESENT(Value)` or
//! `ABSENT`, and a last one for the names that were only read at run time.

use std::borrow::Cow;

use crate::primitives::{Primitive, Role, Standing};

/// The symbols whose own atoms make up lists.
const TAKEN: [&str; 2] = ["[]", "."];

/// The name of the atom for a symbol, which is in lower case.
pub fn atom_of_symbol(symbol: &str) -> Cow<'_, str> {
    if TAKEN.contains(&symbol) { format!("{symbol}S").into() } else { symbol.into() }
}

pub fn symbol_of_atom(atom: &str) -> &str {
    atom.strip_suffix('S').unwrap_or(atom)
}

/// The words of a box for a string or a binary: the number of bytes, then those bytes.
pub fn box_words(bytes: &[u8]) -> Vec<u64> {
    std::iter::once(bytes.len() as u64).chain(packed_words(bytes)).collect()
}

/// Eight bytes to a word, the least significant first. Zeros fill the last word.
pub fn packed_words(bytes: &[u8]) -> impl Iterator<Item = u64> {
    bytes.chunks(8).map(|chunk| chunk.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)))
}

/// What a numbered slot in the term of an initializer stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reference {
    /// One of the shared variables that each world of the class has.
    Variable(u32),
    Attribute(u32),
    /// The world itself.
    Own,
    /// A shared variable that occurs nowhere else.
    Anonymous,
}

impl Reference {
    pub fn encode(self) -> u32 {
        match self {
            Reference::Own => 0,
            Reference::Anonymous => 1,
            Reference::Variable(index) => 2 + 2 * index,
            Reference::Attribute(index) => 3 + 2 * index,
        }
    }

    pub fn decode(code: u32) -> Reference {
        match code {
            0 => Reference::Own,
            1 => Reference::Anonymous,
            _ if code.is_multiple_of(2) => Reference::Variable(code / 2 - 1),
            _ => Reference::Attribute(code / 2 - 1),
        }
    }
}

/// A port that is given two kinds has the greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum PortKind {
    #[default]
    Simple,
    Protecting,
    Suspending,
}

impl PortKind {
    /// In the order of their numbers.
    pub const ALL: [PortKind; 3] = [PortKind::Simple, PortKind::Protecting, PortKind::Suspending];
}

/// The bits that say how a direct message is sent.
pub mod delivery {
    pub const SWITCHING: i64 = 1;
    /// Before the phase ends, and even if it backtracks.
    pub const AT_ONCE: i64 = 2;
    /// In place of a message for the same predicate that is still waiting.
    pub const REPLACING: i64 = 4;
}

/// What `$target` gives in place of a world's class.
pub mod target {
    pub const DATA: i64 = -1;
    pub const SPACER: i64 = -2;
}

/// The bits for the outcomes that a comparison accepts.
pub mod outcome {
    pub const LESS: i64 = 1;
    pub const EQUAL: i64 = 2;
    pub const GREATER: i64 = 4;
}

/// Link names, used in place of those in [`crate::term::symbol`].
pub mod symbol {
    /// Takes the three tables and a closure, which each worker thread calls and never leaves.
    pub const START: &str = "hornc_actor_start";
    /// An integer unifies with the real of the same value.
    pub const UNIFY: &str = "hornc_actor_unify";
    pub const UNIFY_WITH_OCCURS_CHECK: &str = "hornc_actor_unify_checked";
    /// The operands are values rather than expressions. It raises unless they are ground.
    pub const APPLY: &str = "hornc_actor_apply";
    /// `fn(m, outcomes, Term, Term) -> i32`: the sign of an [outcome](super::outcome) that is among
    /// those given exactly if the comparison holds. It raises unless the terms are ground.
    pub const COMPARE: &str = "hornc_actor_compare";
}

/// What the compiler must expect of a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Plain,
    /// It may give a real where the program had none.
    Reals,
    /// It reaches shared variables, or changes something that backtracking restores.
    Trailed,
}

/// Calls `$with!` on every primitive, as `Effect module::function(parameter: Role, ..);`.
///
/// The function is in that module of `rt::actor`, and the library calls it as `'$function'`.
#[macro_export]
macro_rules! actor_primitives {
    ($with:ident) => {
        $with! {
            // Phases, actors and messages.
            Plain kernel::load_program(description: Read);
            Plain kernel::next_phase();
            Trailed kernel::begin_phase();
            Plain kernel::message(world: Atomic, name: Atom, args: Ground);
            Plain kernel::question(world: Atomic, name: Atom, args: List);
            Plain kernel::commit();
            Plain kernel::add_answer(value: Read);
            Plain kernel::note_exception(ball: Read, world: Read, designation: Atomic);
            Plain kernel::report_exception(ball: Read);
            Plain kernel::is_designation(term: Read);
            Plain kernel::unproved(worlds: Ground);
            Trailed kernel::neutralise();
            Trailed kernel::next_neutral(world: Atomic);
            Trailed kernel::activate(world: Read, outer: Integer);
            Trailed kernel::return_to(outer: Read);
            Trailed kernel::actualise(terms: Any);
            Trailed kernel::slot(world: Read, index: Read, value: Any);
            Plain kernel::constant_slot(world: Read, index: Read, value: Ground);
            Plain kernel::target(term: Read, class: Integer);
            Trailed kernel::send(how: Read, world: Read, name: Read, args: Read);
            Trailed kernel::delay(target: Read, goal: Read);
            Trailed kernel::take_ready(goals: List);
            Plain kernel::structure(name: Read, args: Read, term: Nonvar);
            Plain tables::rows_for(table: Read, row: Read, rows: Ground);
            Plain domains::belongs(domain: Read, term: Read);
            Plain domains::refuse_cast(name: Read, term: Read);

            // The system classes. Alpha:
            Plain kinds::all_are(world: Read, test: Read, terms: Read);
            Plain kinds::sort_list(result: List, list: List);
            Plain kinds::command_line(result: Ground);
            Reals numbers::sqrt(result: Ground, x: Read);
            Reals numbers::exp(result: Ground, x: Read);
            Reals numbers::ln(result: Ground, x: Read);
            Reals numbers::log10(result: Ground, x: Read);
            Reals numbers::sin(result: Ground, x: Read);
            Reals numbers::cos(result: Ground, x: Read);
            Reals numbers::tan(result: Ground, x: Read);
            Reals numbers::arcsin(result: Ground, x: Read);
            Reals numbers::arccos(result: Ground, x: Read);
            Reals numbers::arctan(result: Ground, x: Read);
            Plain numbers::round(result: Ground, x: Read);
            Plain numbers::trunc(result: Ground, x: Read);
            Plain numbers::signum(result: Ground, x: Read);
            Plain numbers::bitnot(result: Ground, x: Read);
            Plain numbers::random_below(result: Ground, x: Read);
            Reals numbers::hypot(result: Ground, x: Read, y: Read);
            Reals numbers::arctan2(result: Ground, y: Read, x: Read);
            Plain numbers::power(result: Ground, x: Read, y: Read);
            Plain numbers::bitand(result: Ground, x: Read, y: Read);
            Plain numbers::bitor(result: Ground, x: Read, y: Read);
            Plain numbers::bitxor(result: Ground, x: Read, y: Read);
            Plain numbers::bitleft(result: Ground, x: Read, y: Read);
            Plain numbers::bitright(result: Ground, x: Read, y: Read);
            Reals numbers::random(result: Number);
            Plain numbers::greatest(result: Ground, values: Read);
            Plain numbers::least(result: Ground, values: Read);
            Plain conversions::to_integer(result: Integer, term: Read);
            Reals conversions::to_real(result: Number, term: Read);
            Reals conversions::to_number(result: Number, term: Read);
            Plain conversions::to_string(result: Atomic, terms: Read);
            Plain conversions::to_symbol(result: Atom, name: Read);
            Reals conversions::to_terms(result: Ground, text: Read);
            Plain conversions::from_codes(result: Atomic, codes: Read);
            Plain conversions::join(result: Atomic, parts: Read, infix: Read);
            Plain conversions::concat(result: Ground, front: Read, back: Read, whole: Read);
            Plain conversions::literal(result: Atomic, base: Read, places: Read, number: Read);
            Plain settings::set(world: Read, name: Read, value: Read);
            Plain settings::get(result: Ground, world: Read, name: Read, slot: Read);
            Plain settings::one_of(result: Atom, term: Read, symbols: Read);

            // Text and its windows.
            Plain format::format(result: Atomic, pattern: Read, values: Read);
            Plain text::append_text(world: Read, terms: Read);
            Plain text::set_text(world: Read, text: Read);
            Plain text::get_text(result: Atomic, world: Read, lines: Read);
            Plain text::length(result: Integer, text: Read);
            Plain text::upper(result: Atomic, text: Read);
            Plain text::lower(result: Atomic, text: Read);
            Plain text::trim(result: Atomic, text: Read);
            Plain text::skip_spaces(result: Atomic, text: Read);
            Plain text::lines(result: Ground, text: Read);
            Plain text::tokens(result: Ground, text: Read);
            Plain text::is_identifier(text: Read);
            Plain text::split(result: Ground, position: Read, text: Read);
            Plain text::line_at(result: Ground, position: Read, text: Read);
            Plain text::front_token(result: Ground, text: Read, token: Read, rest: Read);
            Plain text::front_code(result: Ground, text: Read, code: Read, rest: Read);
            Plain text::search(result: Ground, text: Read, target: Read, case: Read);
            Plain text::replace(result: Atomic, which: Read, text: Read, target: Read, by: Read, case: Read);
            Plain console::print(world: Read, terms: Read, ending: Read);
            Plain console::announce(parts: Read);
            Plain console::input(result: Atomic, kind: Read, question: Read, initial: Read, complaint: Read);
            Plain console::confirm(question: Read);
            Plain console::select(result: Ground, title: Read, items: Read, first: Read);

            // File and Database.
            Plain paths::is_local(name: Read);
            Plain paths::extended(result: Atomic, name: Read, extension: Read);
            Plain paths::located(result: Atomic, name: Read, directory: Read);
            Plain paths::to_url(result: Atomic, name: Read);
            Plain paths::split_path(result: Ground, name: Read, backslash: Read);
            Plain paths::split_extension(result: Ground, name: Read, backslash: Read);
            Plain paths::add_extension(result: Atomic, stem: Read, extension: Read);
            Plain file_system::make_directory(name: Read);
            Plain file_system::check_directory(name: Read);
            Plain file_system::list_directory(result: Ground, directory: Read, mask: Read);
            Plain file_system::delete_file(name: Read);
            Plain file_system::rename_file(from: Read, to: Read);
            Plain file_system::copy_file(from: Read, to: Read);
            Plain file_system::file_is(property: Read, name: Read);
            Plain file_system::set_attribute(attribute: Read, name: Read, switch: Read);
            Plain streams::get_contents(result: Atomic, name: Read, character_set: Read);
            Plain streams::set_contents(name: Read, character_set: Read, text: Read);
            Plain file::open_file(world: Read, name: Read, mode: Read, character_set: Read);
            Plain file::close_file(world: Read);
            Plain file::write_file(world: Read, terms: Read, ending: Read);
            Plain file::flush_file(world: Read);
            Plain file::read_line(result: Atomic, world: Read);
            Reals file::read_terms(result: Ground, world: Read);
            Plain file::read_character(result: Integer, world: Read);
            Plain file::read_byte(result: Integer, world: Read);
            Plain file::is_at_end(world: Read);
            Plain file::file_position(result: Integer, world: Read);
            Plain file::move_in_file(world: Read, offset: Read, from: Read);
            Plain file::truncate_file(world: Read);
            Plain mistakes::recent_mistake(result: Ground, world: Read);
            Plain database::add_record(world: Read, place: Read, term: Read);
            Plain database::next_record(result: Ground, world: Read, pattern: Read, after: Read);
            Plain database::remove_record(world: Read, key: Read);
            Plain database::remove_records(world: Read, pattern: Read);
            Plain database::sort_records(world: Read, name: Read);
            Plain database::transact(world: Read, step: Read);
            Plain database::save_records(world: Read, name: Read, character_set: Read);
            Reals database::load_records(world: Read, name: Read, character_set: Read);

            // Timer.
            Plain timer::interval(result: Nonvar, given: Read);
            Plain timer::set_timer(world: Read, name: Read, delay: Read, period: Read);
            Plain timer::cancel_timer(world: Read, name: Read);
            Plain timer::timer_is_set(world: Read);
            Plain timer::sleep(time: Read);
            Plain calendar::now(result: Integer);
            Plain calendar::local_time(result: Ground, milliseconds: Read);
            Plain calendar::to_instant(result: Integer, time: Read, date: Read);
        }
    };
}

macro_rules! describe {
    ($($effect:ident $module:ident::$function:ident($($_:ident: $role:ident),*);)*) => {
        pub const PRIMITIVES: &[(Primitive, Effect)] = &[$((
            Primitive {
                name: concat!("$", stringify!($function)),
                standing: match Effect::$effect {
                    Effect::Trailed => Standing::Internal,
                    Effect::Plain | Effect::Reals => Standing::Extension,
                },
                symbol: concat!("hornc_actor_do_", stringify!($function)),
                roles: &[$(Role::$role),*],
            },
            Effect::$effect,
        ),)*];
    };
}
actor_primitives!(describe);
