//! Clauses that the program adds, reads and removes, under the logical update view.

mod body;
mod chain;
mod clause;
mod index;
mod search;
mod store;

use std::cell::Cell;

pub use body::{convert_body, is_control};
pub use chain::End;
use clause::Clause;
use hornc_abi::primitives::Standing;
use rustc_hash::FxHashMap;
use search::Candidates;
pub use search::{Action, is_last_clause, open, take_clause};
pub use store::Store;

use super::atoms::known;
use super::dialect::dialect;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::modules::{Key, Kind, Module, Procedure, key_of};
use super::term::{Pending, Term};
use super::terms::MAX_ARITY;

thread_local! {
    /// Counts erasures. A call still sees the clauses that are erased after it began.
    static GENERATION: Cell<u64> = const { Cell::new(0) };
}

fn generation() -> u64 {
    GENERATION.get()
}

fn next_generation() -> u64 {
    GENERATION.set(GENERATION.get() + 1);
    GENERATION.get()
}

pub fn split_clause(clause: Term) -> (Term, Term) {
    if clause.is(known::NECK, 2) { (clause.arg(0), clause.arg(1)) } else { (clause, known::TRUE) }
}

/// Adds a clause whose variables are slots, and whose cells nothing else will change.
pub fn add_stored(procedure: &Procedure, head: Term, body: Term, end: End) {
    let slots = head.subterms().chain(body.subterms()).filter_map(Term::as_slot);
    let clause = Clause::new(head.args(), body, slots.max().map_or(0, |last| last + 1));
    procedure.store.borrow_mut().add(clause, end);
}

/// The procedure that a module itself has under a key, if the program may `action` its clauses.
fn accessible(
    module: &'static Module,
    key: Key,
    action: &str,
) -> Result<Option<&'static Procedure>, Error> {
    let Some(procedure) = module.find(key) else { return Ok(None) };
    let refusal = match procedure.kind.get() {
        _ if procedure.is_built_in()
            && procedure.standing.get() == Standing::Extension
            && action == "modify" =>
        {
            return Ok(None);
        }
        // Modules made by `module/2` share their dynamic procedures, as in the systems that have them.
        _ if !procedure.module.is(module)
            && !procedure.is_built_in()
            && !procedure.module.inherits.get()
            && !module.inherits.get() =>
        {
            "implicit"
        }
        Kind::Dynamic => return Ok(Some(procedure)),
        _ if action == "modify" => "static_procedure",
        _ if procedure.is_public.get() => return Ok(Some(procedure)),
        _ => "private_procedure",
    };
    Err(Error::permission(action, refusal, procedure.indicator()))
}

/// The dynamic procedure under a key, which is made if there is none.
fn modifiable(module: &'static Module, key: Key) -> Result<&'static Procedure, Error> {
    Ok(accessible(module, key, "modify")?.unwrap_or_else(|| {
        let procedure = module.own(key);
        procedure.kind.set(Kind::Dynamic);
        procedure
    }))
}

fn add(
    context: Term,
    clause: Term,
    end: End,
    target: impl FnOnce(&'static Module, Key) -> Result<&'static Procedure, Error>,
) -> Outcome {
    let (context, clause) = Module::named(context)?.strip(clause)?;
    let (head, body) = split_clause(clause);
    let (module, head) = context.strip(head)?;
    let key = key_of(head)?;
    let body = convert_body(body, context, module)?;
    let mut slots = FxHashMap::default();
    let mut slot = |var| {
        let next = Term::slot(slots.len());
        *slots.entry(var).or_insert(next)
    };
    let args = head.args().iter().map(|arg| arg.map_variables(&mut slot));
    let args: Pending<Term> = args.collect::<Result<_, _>>()?;
    let body = body.map_variables(&mut slot)?;
    target(module, key)?.store.borrow_mut().add(Clause::new(&args, body, slots.len()), end);
    Ok(true)
}

pub fn asserta(_: &mut Machine, context: Term, clause: Term) -> Outcome {
    add(context, clause, End::First, modifiable)
}

pub fn assertz(_: &mut Machine, context: Term, clause: Term) -> Outcome {
    add(context, clause, End::Last, modifiable)
}

pub use assertz as assert;

/// Adds a clause of a file. The first in each load replaces those that the procedure had.
pub fn add_consulted(_: &mut Machine, module: Term, clause: Term, load: Term) -> Outcome {
    let load = load.expect_natural()?;
    add(module, clause, End::Last, |module, key| {
        let procedure = match module.entry(key).map(|entry| entry.procedure) {
            Some(own)
                if own.module.is(module)
                    && matches!(own.kind.get(), Kind::Stored | Kind::Dynamic) =>
            {
                own
            }
            _ => {
                if module.find(key).is_none_or(|it| {
                    it.is_built_in() || it.module.is(module) || module.entry(key).is_some()
                }) {
                    accessible(module, key, "modify")?;
                }
                module.own(key)
            }
        };
        if procedure.kind.get() == Kind::Undefined {
            procedure.kind.set(Kind::Stored);
            procedure.is_public.set(procedure.is_public.get() || dialect().follows_swi);
        }
        if ![0, load].contains(&procedure.load.replace(load)) && !procedure.is_multifile.get() {
            procedure.store.borrow_mut().clear();
        }
        Ok(procedure)
    })
}

pub fn open_clause(machine: &mut Machine, head: Term, body: Term, cursor: Term) -> Outcome {
    let find = || {
        let (module, head) = Module::user().strip(head)?;
        let key = key_of(head)?;
        if !body.is_var() {
            key_of(body)?;
        }
        Ok((accessible(module, key, "access")?, head))
    };
    let (procedure, head) = find().map_err(|error: Error| error.of("clause", 2))?;
    let opened = procedure.and_then(|procedure| open(machine, procedure, head, body, Action::Read));
    Ok(opened.is_some_and(|opened| machine.unify(cursor, opened)))
}

pub fn open_retract(machine: &mut Machine, clause: Term, cursor: Term) -> Outcome {
    let find = || {
        let (context, clause) = Module::user().strip(clause)?;
        let (head, body) = split_clause(clause);
        let (module, head) = context.strip(head)?;
        Ok((accessible(module, key_of(head)?, "modify")?, head, body))
    };
    let (procedure, head, body) = find().map_err(|error: Error| error.of("retract", 1))?;
    let opened =
        procedure.and_then(|procedure| open(machine, procedure, head, body, Action::Erase));
    Ok(opened.is_some_and(|opened| machine.unify(cursor, opened)))
}

pub fn retractall(machine: &mut Machine, context: Term, head: Term) -> Outcome {
    let (module, head) = Module::named(context)?.strip(head)?;
    let procedure = modifiable(module, key_of(head)?)?;
    if head.args().iter().all(|arg| arg.deref().is_var()) && head.variables().len() == head.arity()
    {
        procedure.store.borrow_mut().clear();
        return Ok(true);
    }
    for clause in Candidates::new(procedure, head) {
        let (attempt, body) = (machine.attempt(), machine.new_var());
        if clause.unify(machine, head.args(), body) {
            procedure.store.borrow_mut().erase(clause);
        }
        machine.retract(attempt);
    }
    Ok(true)
}

fn indicated(context: Term, indicator: Term) -> Result<(&'static Module, Key), Error> {
    let (module, indicator) = Module::named(context)?.strip(indicator)?;
    if !indicator.is(known::SLASH, 2) {
        return Err(Error::expected("predicate_indicator", indicator));
    }
    let (name, arity) = (indicator.arg(0), indicator.arg(1));
    if arity.is_var() {
        return Err(Error::instantiation());
    }
    name.expect_atom()?;
    match arity.expect_natural()? {
        arity @ ..=MAX_ARITY => Ok((module, (name, arity))),
        _ => Err(Error::representation("max_arity")),
    }
}

pub fn abolish(_: &mut Machine, context: Term, indicator: Term) -> Outcome {
    let (module, key) = indicated(context, indicator)?;
    if let Some(procedure) = accessible(module, key, "modify")? {
        procedure.store.borrow_mut().clear();
        procedure.kind.set(Kind::Undefined);
    }
    Ok(true)
}

pub fn dynamic(_: &mut Machine, context: Term, indicators: Term) -> Outcome {
    let mut pending = vec![(context, indicators)];
    while let Some((context, term)) = pending.pop() {
        let (module, term) = Module::named(context)?.strip(term)?;
        if term.is(known::COMMA, 2) || term.is(known::DOT, 2) {
            pending.extend([1, 0].map(|index| (module.name(), term.arg(index))));
        } else if term != known::NIL {
            let (module, key) = indicated(module.name(), term)?;
            modifiable(module, key)?;
        }
    }
    Ok(true)
}
