//! The C entry points through which compiled clauses reach the run time.

use std::slice;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use hornc_abi::primitives::Role;
use hornc_abi::term::TAG_BITS;

use super::error::{Error, Outcome};
use super::io::{self, characters, format, reading, streams, writing};
use super::machine::Machine;
use super::term::Term;
use super::{
    arithmetic, atoms, cells, char_type, control, database, declarations, flags, grammar,
    interpreter, operators, order, reflection, sorting, strings, system, terms, text,
};
use crate::exhaustion::{self, Resource};
use crate::{isa, os, process};

/// Runs a primitive on its arguments, of which the calling module is the first if it takes one.
pub type Run = fn(&mut Machine, &[Term]) -> Outcome;

macro_rules! define_entries {
    ($($standing:ident $name:literal $module:ident::$function:ident($($arg:ident: $role:ident),*);)*) => {
        $(const _: () = {
            #[unsafe(export_name = concat!("hornc_iso_", stringify!($function)))]
            extern "C" fn entry(machine: &mut Machine $(, $arg: Term)*) -> bool {
                let arity = 0 $(+ !matches!(Role::$role, Role::Context) as usize)*;
                guarded(machine, $name, arity, |machine| {
                    $module::$function(machine $(, $arg.deref())*)
                })
            }
        };)*

        /// Every primitive, in the order of [`hornc_abi::primitives::PRIMITIVES`]. A program that
        /// refers to this links them all in.
        pub static PRIMITIVES: &[Run] = &[$(|machine, args| {
            let &[$($arg),*] = args else { unreachable!("the table gives the arity") };
            $module::$function(machine $(, $arg.deref())*)
        },)*];
    };
}
hornc_abi::iso_primitives!(define_entries);

/// Runs the body of the built-in `name/arity` with the collector held off, and raises its error.
#[inline(always)]
pub(crate) fn guarded<T>(
    machine: &mut Machine,
    name: &str,
    arity: usize,
    body: impl FnOnce(&mut Machine) -> Result<T, Error>,
) -> T {
    let pause = cells::pause();
    let result = body(machine).map_err(|error| error.into_ball(machine, name, arity));
    drop(pause);
    result.unwrap_or_else(|ball| raise(ball))
}

static STARTED: OnceLock<Instant> = OnceLock::new();

pub fn running_time() -> Duration {
    STARTED.get().map_or(Duration::ZERO, Instant::elapsed)
}

fn raise(ball: Term) -> ! {
    // SAFETY: the image gives this thread's state, and the frames that this leaves have nothing to drop.
    unsafe { isa::hornc_raise((process::image().mutator)(), ball.word() as *mut u8) }
}

/// Takes in the program's atoms and ground terms, and gives the address of those.
///
/// # Safety
/// The tables are those that [`hornc_abi::term::symbol::START`] describes.
pub(crate) unsafe fn install(
    (atoms, atom_bytes): (*const u8, usize),
    (cells, cell_bytes): (*const u8, usize),
    (pointers, pointer_bytes): (*const [u8; 4], usize),
) -> *const u8 {
    let constants = vec![0_u64; cell_bytes.div_ceil(8)].leak().as_mut_ptr().cast::<usize>();
    // SAFETY: the three tables are constants of the program, and the last has indices into the second.
    unsafe {
        atoms::install(slice::from_raw_parts(atoms, atom_bytes));
        constants.cast::<u8>().copy_from_nonoverlapping(cells, cell_bytes);
        for &index in slice::from_raw_parts(pointers, pointer_bytes / 4) {
            *constants.add(u32::from_le_bytes(index) as usize) += constants.expose_provenance();
        }
    }
    STARTED.get_or_init(Instant::now);
    constants.cast()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_term_start(
    atoms: *const u8,
    atom_bytes: usize,
    cells: *const u8,
    cell_bytes: usize,
    pointers: *const [u8; 4],
    pointer_bytes: usize,
) {
    // SAFETY: generated code passes the tables that `symbol::START` describes.
    Machine::start(unsafe {
        install((atoms, atom_bytes), (cells, cell_bytes), (pointers, pointer_bytes))
    });
    // No term can be made where a resource has run out, so a slot stands for the ball.
    exhaustion::recover_with(|resource| raise(Term::slot(resource as usize)));
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_ball(machine: &mut Machine, raised: Term) -> Term {
    let Some(resource) = raised.as_slot() else { return raised };
    let is_stack = resource == Resource::Stack as usize;
    if is_stack {
        os::rearm_stack_guard();
    }
    guarded(machine, "catch", 3, |machine| {
        let formal =
            Term::named("resource_error", &[Term::atom(if is_stack { "stack" } else { "memory" })]);
        Ok(Term::compound(atoms::known::ERROR, &[formal, machine.new_var()]))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_unify(machine: &mut Machine, left: Term, right: Term) -> bool {
    machine.unify(left, right)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_order(left: Term, right: Term) -> i32 {
    order::compare(left, right) as i32
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_identical(left: Term, right: Term) -> bool {
    order::identical(left, right)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_duplicate(machine: &mut Machine, constant: Term) -> Term {
    guarded(machine, "=", 2, |_| constant.map_variables(|slot| slot))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_grow_trail(machine: &mut Machine) {
    machine.grow_trail();
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_undo(machine: &mut Machine, length: usize) {
    machine.undo(length);
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_tidy(machine: &mut Machine, length: usize) {
    machine.tidy(length);
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_evaluate(machine: &mut Machine, expression: Term) -> Term {
    guarded(machine, "is", 2, |_| Ok(arithmetic::evaluate(expression)?.into_term()))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_apply(machine: &mut Machine, functor: usize, a: Term, b: Term) -> Term {
    guarded(machine, "is", 2, |_| Ok(arithmetic::apply_functor(functor, a, b)?.into_term()))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_compare_numbers(machine: &mut Machine, left: Term, right: Term) -> i32 {
    guarded(machine, "is", 2, |_| Ok(arithmetic::compare(left, right)? as i32))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_from_level(level: u64) -> Term {
    Term::int((level >> TAG_BITS) as i64)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_term_to_level(level: Term) -> u64 {
    let stamp = level.deref().as_i64().expect("the library cuts to a level that it was given");
    (stamp as u64) << TAG_BITS | hornc_abi::term::tag::UNBOUND as u64
}
