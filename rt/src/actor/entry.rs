//! The C entry points through which compiled clauses reach the run time.

use hornc_abi::actor::outcome;

use super::classes::*;
use super::{domains, kernel, tables, unify, workers};
use crate::iso::entry::{guarded, install};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

macro_rules! define_entries {
    ($($effect:ident $module:ident::$function:ident($($arg:ident: $role:ident),*);)*) => {
        $(const _: () = {
            #[unsafe(export_name = concat!("hornc_actor_do_", stringify!($function)))]
            extern "C" fn entry(machine: &mut Machine $(, $arg: Term)*) -> bool {
                guarded(machine, "", 0, |machine| $module::$function(machine $(, $arg.deref())*))
            }
        };)*
    };
}
hornc_abi::actor_primitives!(define_entries);

#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_actor_start(
    atoms: *const u8,
    atom_bytes: usize,
    cells: *const u8,
    cell_bytes: usize,
    pointers: *const [u8; 4],
    pointer_bytes: usize,
    closure: *mut u8,
) {
    // SAFETY: generated code passes its tables and its closure, and this frame never ends.
    unsafe {
        let constants =
            install((atoms, atom_bytes), (cells, cell_bytes), (pointers, pointer_bytes));
        workers::start(constants, closure);
    }
    std::hint::black_box(closure);
}

#[unsafe(no_mangle)]
extern "C" fn hornc_actor_unify(machine: &mut Machine, left: Term, right: Term) -> bool {
    unify::unify(machine, left, right)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_actor_unify_checked(machine: &mut Machine, left: Term, right: Term) -> bool {
    unify::unify_with_occurs_check(machine, left, right)
}

#[unsafe(no_mangle)]
extern "C" fn hornc_actor_apply(machine: &mut Machine, functor: usize, a: Term, b: Term) -> Term {
    guarded(machine, "", 0, |_| operators::apply(functor, a.deref(), b.deref()))
}

#[unsafe(no_mangle)]
extern "C" fn hornc_actor_compare(machine: &mut Machine, accepted: isize, a: Term, b: Term) -> i32 {
    let accepted = accepted as i64;
    let holds = guarded(machine, "", 0, |_| operators::holds(accepted, a.deref(), b.deref()));
    let outcomes = [(outcome::LESS, -1), (outcome::EQUAL, 0), (outcome::GREATER, 1)];
    outcomes.into_iter().find(|it| (accepted & it.0 != 0) == holds).map_or(0, |it| it.1)
}
