//! The half of the interpreter that is in Rust: finding a goal's procedure, and running primitives.
//! The half that backtracks is in the library.

use hornc_abi::primitives::PRIMITIVES;

use super::atoms::known;
use super::database::{self, Action};
use super::declarations::read_library;
use super::entry;
use super::error::{Error, Outcome, indicator};
use super::io;
use super::machine::Machine;
use super::modules::{Key, Kind, Module, Procedure, key_of};
use super::term::{Pending, Term};

/// Gives the body that `call/1` runs for a goal with more arguments.
pub fn prepare_call(
    machine: &mut Machine,
    goal: Term,
    extra: Term,
    module: Term,
    body: Term,
) -> Outcome {
    let extra: Pending<_> = extra.items().collect();
    let prepared = called(goal, &extra, Module::named(module)?)
        .map_err(|error| error.of("call", 1 + extra.len()))?;
    Ok(machine.unify(body, prepared))
}

fn called(goal: Term, extra: &[Term], context: &'static Module) -> Result<Term, Error> {
    if extra.is_empty() && !database::is_control(goal) {
        return key_of(goal).map(|_| goal);
    }
    let (module, plain) = context.strip(goal)?;
    // The library qualifies goals too, and a program without modules must not see that in errors.
    let culprit = if module.is(Module::user()) { plain } else { goal };
    if !plain.is_callable() {
        return Err(if plain.is_var() {
            Error::instantiation()
        } else {
            Error::wrong_type("callable", culprit)
        });
    }
    if extra.is_empty() {
        return database::convert_body(culprit, module, context);
    }
    let (extended, args) = Term::blank(plain.name(), plain.arity() + extra.len());
    args[..plain.arity()].copy_from_slice(plain.args());
    args[plain.arity()..].copy_from_slice(extra);
    database::convert_body(extended, module, context)
}

/// Takes the first step of a goal that is not a control construct, and tells the library the rest:
/// `true`, `call(Body)`, `Entry + Goal` for compiled code, or `:-(Cursor, Body, Module)`.
pub fn dispatch(machine: &mut Machine, goal: Term, module: Term, rest: Term) -> Outcome {
    let (module, key) = (Module::named(module)?, key_of(goal)?);
    let mut found = module.find(key);
    if found.map_or(module.is(Module::system()), |procedure| procedure.kind.get() == Kind::Unread) {
        read_library()?;
        found = module.find(key);
    }
    let Some(procedure) = found else { return unknown(module, key) };
    let next = match procedure.kind.get() {
        Kind::Primitive(index) => {
            let context = PRIMITIVES[index].takes_context().then(|| module.name());
            let args: Pending<_> = context.into_iter().chain(goal.args().iter().copied()).collect();
            if !entry::PRIMITIVES[index](machine, &args)
                .map_err(|error| error.of(PRIMITIVES[index].name, key.1))?
            {
                return Ok(false);
            }
            known::TRUE
        }
        Kind::Control if key.1 == 0 => return Ok(goal == known::TRUE && machine.unify(rest, goal)),
        Kind::Control => Term::compound(known::CALL, &[rewritten(machine, goal, module)?]),
        Kind::Compiled(Some(entry)) => {
            Term::compound(known::PLUS, &[Term::count(entry), expanded(goal, procedure, module)])
        }
        Kind::Stored | Kind::Dynamic => {
            let body = machine.new_var();
            let Some(cursor) = database::open(
                machine,
                procedure,
                expanded(goal, procedure, module),
                body,
                Action::Read,
            ) else {
                return Ok(false);
            };
            if body.deref() == known::TRUE {
                known::TRUE
            } else {
                Term::compound(known::NECK, &[cursor, body, procedure.module.name()])
            }
        }
        Kind::Compiled(None) | Kind::Unread | Kind::Undefined => return unknown(module, key),
    };
    Ok(machine.unify(rest, next))
}

/// A call of a procedure that holds only facts. Gives a cursor for the solutions that remain.
pub fn open_facts(machine: &mut Machine, goal: Term, module: Term, cursor: Term) -> Outcome {
    let (module, key) = (Module::named(module)?, key_of(goal)?);
    let Some(procedure) = module.find(key) else { return unknown(module, key) };
    let opened = database::open(machine, procedure, goal, known::TRUE, Action::Read);
    Ok(opened.is_some_and(|opened| machine.unify(cursor, opened)))
}

#[cold]
fn unknown(module: &'static Module, (name, arity): Key) -> Outcome {
    let culprit = indicator(name, arity);
    let culprit = if module.is(Module::user()) { culprit } else { module.qualify(culprit) };
    match module.unknown.get() {
        "fail" => Ok(false),
        "warning" => io::report("warning", &format!("unknown procedure {}", io::quoted(culprit)))
            .map(|()| false),
        _ => Err(Error::existence("procedure", culprit).of(name.expect_atom()?, arity)),
    }
}

/// The goal with a metapredicate's arguments qualified.
fn expanded(goal: Term, procedure: &Procedure, context: &Module) -> Term {
    let modes = procedure.meta.get();
    if modes.is_empty() {
        return goal;
    }
    let arg = |(index, &is_qualified)| {
        if is_qualified { context.qualify(goal.arg(index)) } else { goal.arg(index) }
    };
    Term::compound(goal.name(), &modes.iter().enumerate().map(arg).collect::<Pending<_>>())
}

/// A body that does what a control predicate does, with those that the library interprets.
fn rewritten(machine: &mut Machine, goal: Term, module: &'static Module) -> Result<Term, Error> {
    let call = |goal| Term::compound(known::CALL, &[goal]);
    let both = |name, first, second| Term::compound(name, &[first, second]);
    Ok(match (goal.name().expect_atom()?, goal.args()) {
        ("call", [called_goal, extra @ ..]) => {
            return called(called_goal.deref(), extra, module)
                .map_err(|error| error.of("call", goal.arity()));
        }
        ("once", &[goal]) => both(known::ARROW, call(goal), known::TRUE),
        ("ignore", &[goal]) => {
            both(known::SEMICOLON, both(known::ARROW, call(goal), known::TRUE), known::TRUE)
        }
        ("forall", &[generator, test]) => Term::compound(
            known::NOT,
            &[both(known::COMMA, call(generator), Term::compound(known::NOT, &[test]))],
        ),
        ("findall", &[template, goal, list, tail]) => {
            let found = machine.new_var();
            let append = Module::system().qualify(Term::named("append", &[found, tail, list]));
            both(known::COMMA, Term::named("findall", &[template, goal, found]), append)
        }
        _ => unreachable!("the library interprets the other control constructs"),
    })
}

/// Whether calling a term by itself does the same as having it in a body.
pub fn is_simple_goal(_: &mut Machine, goal: Term) -> Outcome {
    let mut plain = goal;
    while plain.is(known::COLON, 2) {
        plain = plain.arg(1);
    }
    Ok(plain.is_var()
        || (plain.is_callable() && plain != known::CUT && !database::is_control(plain)))
}
