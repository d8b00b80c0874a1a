//! Global variables, clocks, the environment and the end of the program.

use std::cell::RefCell;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use rustc_hash::FxHashMap;

use super::arithmetic;
use super::atoms::known;
use super::dialect::dialect;
use super::error::{Error, Outcome};
use super::io::streams;
use super::machine::{Machine, Root};
use super::term::Term;
use crate::{heap, os, process};

thread_local! {
    /// For each key, a cell with that key, the value, and whether reading must copy the value.
    static GLOBALS: RefCell<FxHashMap<Term, Root>> = RefCell::default();
}

/// The value of a global variable that has none.
const UNSET: Term = Term::slot(0);

fn global(key: Term) -> Result<&'static mut [Term; 3], Error> {
    key.expect_atom()?;
    let make = || Root::new(Term::opaque([key, UNSET, known::FALSE]));
    let cell = GLOBALS.with_borrow_mut(|globals| globals.entry(key).or_insert_with(make).get());
    // SAFETY: the cell was made just so, and its root is never dropped.
    Ok(unsafe { &mut *cell.opaque_data() })
}

pub fn nb_setval(machine: &mut Machine, key: Term, value: Term) -> Outcome {
    let [_, stored, is_open] = global(key)?;
    *stored = machine.copy(value)?;
    *is_open = if value.is_ground() { known::FALSE } else { known::TRUE };
    heap::record_store(stored);
    Ok(true)
}

pub fn b_setval(machine: &mut Machine, key: Term, value: Term) -> Outcome {
    let [_, stored, is_open] = global(key)?;
    // SAFETY: both are terms in a scanned cell.
    unsafe {
        machine.assign_trailed(stored, value);
        if *is_open == known::TRUE {
            machine.assign_trailed(is_open, known::FALSE);
        }
    }
    Ok(true)
}

pub fn nb_getval(machine: &mut Machine, key: Term, value: Term) -> Outcome {
    let found = match *global(key)? {
        [_, UNSET, _] => return Err(Error::existence("variable", key)),
        [_, stored, known::TRUE] => machine.copy(stored)?,
        [_, stored, _] => stored,
    };
    Ok(machine.unify(value, found))
}

pub use nb_getval as b_getval;

pub fn nb_current(machine: &mut Machine, key: Term, value: Term) -> Outcome {
    Ok(global(key)?[1] != UNSET && nb_getval(machine, key, value)?)
}

pub fn follows_swi(_: &mut Machine) -> Outcome {
    Ok(dialect().follows_swi)
}

pub fn sleep(machine: &mut Machine, seconds: Term) -> Outcome {
    let seconds = arithmetic::evaluate(seconds)?.to_float()?;
    streams::flush_current(machine)?;
    std::thread::sleep(Duration::try_from_secs_f64(seconds).unwrap_or_default());
    Ok(true)
}

pub fn halt(_: &mut Machine) -> Outcome {
    process::exit(process::exit_code())
}

pub fn halt_with(_: &mut Machine, status: Term) -> Outcome {
    process::exit(status.expect_integer()? as i32)
}

pub fn set_exit_status(_: &mut Machine, status: Term) -> Outcome {
    process::set_exit_code(status.expect_integer()? as i32);
    Ok(true)
}

pub fn get_time(machine: &mut Machine, seconds: Term) -> Outcome {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    Ok(machine.unify(seconds, Term::float(now.as_secs_f64())))
}

pub fn statistics(machine: &mut Machine, key: Term, value: Term) -> Outcome {
    thread_local!(static LAST: RefCell<[i64; 2]> = const { RefCell::new([0; 2]) });
    let since_last = |clock: usize, now: Duration| {
        let now = now.as_millis() as i64;
        let last = LAST.with_borrow_mut(|last| std::mem::replace(&mut last[clock], now));
        Term::list(&[Term::int(now), Term::int(now - last)])
    };
    let found = match key.expect_atom()? {
        "runtime" | "user_time" | "cpu_time" => since_last(0, os::cpu_time()),
        "walltime" | "real_time" => since_last(1, super::entry::running_time()),
        "cputime" | "process_cputime" => Term::float(os::cpu_time().as_secs_f64()),
        _ => return Err(Error::domain("statistics_key", key)),
    };
    Ok(machine.unify(value, found))
}

pub fn getenv(machine: &mut Machine, name: Term, value: Term) -> Outcome {
    let found = std::env::var_os(name.expect_atom()?);
    Ok(found.is_some_and(|found| machine.unify(value, Term::atom(&found.to_string_lossy()))))
}

pub fn exists_file(_: &mut Machine, path: Term) -> Outcome {
    Ok(std::path::Path::new(&*path.expect_name()?).is_file())
}

pub fn delete_file(_: &mut Machine, path: Term) -> Outcome {
    std::fs::remove_file(&*path.expect_name()?).map(|()| true).map_err(|error| match error.kind() {
        std::io::ErrorKind::NotFound => Error::existence("file", path),
        _ => Error::permission("delete", "file", path),
    })
}

/// The canonical path of the source that a name stands for, which is sought beside `from` first.
pub fn source_path(machine: &mut Machine, name: Term, from: Term, path: Term) -> Outcome {
    let text = &*name.expect_name().map_err(|error| error.of("consult", 1))?;
    let folders =
        std::path::Path::new(from.expect_atom()?).parent().into_iter().chain(["".as_ref()]);
    let mut candidates =
        folders.flat_map(|folder| [folder.join(format!("{text}.pl")), folder.join(text)]);
    let found =
        candidates.find(|path| path.is_file()).and_then(|path| std::path::absolute(path).ok());
    let found = found.ok_or_else(|| Error::existence("source_sink", name).of("consult", 1))?;
    Ok(machine.unify(path, Term::atom(&found.to_string_lossy())))
}
