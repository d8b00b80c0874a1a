//! The primitives of `library/actor/kernel.a`, and those that the compiler calls for slots and calls.

use std::cell::RefCell;

use hornc_abi::actor::{delivery, target};
use rustc_hash::FxHashMap;

use super::classes::writer;
use super::data::{self, Data, Kept, view};
use super::memory::List;
use super::network::{Message, Phase, Task};
use super::program::{self, number};
use super::workers;
use super::world::World;
use crate::io::ports;
use crate::iso::atoms::known;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;
use crate::process;

thread_local! {
    static PHASE: RefCell<Option<Phase>> = const { RefCell::new(None) };
    /// The world of the innermost actor that the current exception has stopped.
    static CULPRIT: RefCell<Option<(Term, &'static World)>> = const { RefCell::new(None) };
}

fn with_phase<T>(work: impl FnOnce(&mut Phase) -> T) -> T {
    PHASE.with_borrow_mut(|phase| work(phase.as_mut().expect("clauses run in a phase")))
}

/// The world that the compiler or the library passes.
pub fn world(term: Term) -> &'static World {
    World::of(term.deref()).expect("this is given a world")
}

pub fn load_program(_: &mut Machine, description: Term) -> Outcome {
    if program::load(description) {
        workers::start_project();
    }
    Ok(true)
}

/// The bindings of the last phase must be undone by now, as another worker may take its process.
pub fn next_phase(_: &mut Machine) -> Outcome {
    PHASE.set(Some(workers::next_phase(PHASE.take())));
    Ok(true)
}

pub fn begin_phase(machine: &mut Machine) -> Outcome {
    CULPRIT.take();
    with_phase(|phase| {
        for (port, value) in &phase.received {
            phase.memory.activate_port(machine, *port, value.get());
        }
        phase.memory.activate_message(machine);
    });
    Ok(true)
}

fn unify_each(machine: &mut Machine, terms: [Term; 3], values: [Term; 3]) -> bool {
    terms.into_iter().zip(values).all(|(term, value)| machine.unify(term, value))
}

/// Fails unless the phase handles a direct message.
pub fn message(machine: &mut Machine, world: Term, name: Term, args: Term) -> Outcome {
    with_phase(|phase| {
        let Task::Message(message) = &phase.task else { return Ok(false) };
        let values = [message.world.term(), message.name, message.args.get()];
        Ok(unify_each(machine, [world, name, args], values))
    })
}

/// Fails unless the phase is for a resident. The arguments get a new variable for each empty port.
pub fn question(machine: &mut Machine, target: Term, name: Term, args: Term) -> Outcome {
    with_phase(|phase| {
        let Task::Question { world, call: (function, template), .. } = &phase.task else {
            return Ok(false);
        };
        let mut variables = FxHashMap::default();
        let variable = |port| *variables.entry(port).or_insert_with(|| machine.new_var());
        let values = [world.term(), *function, template.get().map_variables(variable)?];
        Ok(unify_each(machine, [target, name, args], values))
    })
}

pub fn commit(_: &mut Machine) -> Outcome {
    with_phase(|phase| {
        let messages = phase.memory.items(List::Messages).map(|it| prepare(it.args()));
        let mut messages = messages.collect::<Result<Vec<_>, _>>()?;
        messages.reverse();
        phase.output = Some((phase.memory.commit(&phase.received)?, messages));
        Ok(true)
    })
}

pub fn add_answer(_: &mut Machine, value: Term) -> Outcome {
    let value = Kept::fixed(value)?;
    with_phase(|phase| phase.answers.iter_mut().for_each(|answers| answers.push(value.clone())));
    Ok(true)
}

/// What `alarm` is told of a ball, and what else there is to say.
fn designation(ball: Term) -> (Term, Option<&'static str>) {
    if !ball.is(known::ERROR, 2) {
        return (ball, None);
    }
    match view(ball.arg(1)) {
        Data::String(detail) => (ball.arg(0), Some(detail)),
        // The only error of ISO Prolog's that comes through.
        _ => (data::symbol("cyclic_term"), Some("a term that contains itself cannot be copied")),
    }
}

/// Notes that an exception has stopped an actor, which spoils a resident's values.
pub fn note_exception(machine: &mut Machine, ball: Term, stopped: Term, name: Term) -> Outcome {
    let found = designation(ball).0;
    CULPRIT.with_borrow_mut(|culprit| {
        *culprit = culprit.filter(|it| it.0 == found).or(Some((found, world(stopped))));
    });
    with_phase(|phase| phase.answers = None);
    Ok(machine.unify(name, found))
}

pub fn report_exception(_: &mut Machine, ball: Term) -> Outcome {
    let (name, detail) = designation(ball);
    let mut line = format!("error: unhandled exception {}", writer::quoted(name)?);
    if let Some((_, world)) = CULPRIT.take() {
        line += &format!(" in a world of class '{}'", world.class().name);
    }
    line.extend(detail.map(|detail| format!(": {detail}")));
    with_phase(|phase| phase.answers = None);
    process::set_exit_code(1);
    ports::flush_if_written();
    process::report(format_args!("{}", line.as_str()));
    Ok(true)
}

pub fn is_designation(_: &mut Machine, term: Term) -> Outcome {
    Ok(matches!(view(term), Data::Symbol(_) | Data::Integer) && !term.is_negative_integer())
}

pub fn unproved(machine: &mut Machine, worlds: Term) -> Outcome {
    let found = with_phase(|phase| phase.is_initialisation.then(|| phase.memory.all_worlds()));
    Ok(machine.unify(worlds, found.unwrap_or(known::NIL)))
}

pub fn neutralise(machine: &mut Machine) -> Outcome {
    with_phase(|phase| phase.memory.neutralise(machine));
    Ok(true)
}

pub fn next_neutral(machine: &mut Machine, world: Term) -> Outcome {
    let found = with_phase(|phase| phase.memory.next_neutral(machine));
    Ok(found.is_some_and(|found| machine.unify(world, found.term())))
}

pub fn activate(machine: &mut Machine, actor: Term, outer: Term) -> Outcome {
    let found = with_phase(|phase| phase.memory.activate(machine, world(actor)));
    Ok(machine.unify(outer, found))
}

pub fn return_to(machine: &mut Machine, outer: Term) -> Outcome {
    with_phase(|phase| phase.memory.return_to(machine, outer));
    Ok(true)
}

pub fn actualise(machine: &mut Machine, terms: Term) -> Outcome {
    with_phase(|phase| phase.memory.actualise(machine, terms))
}

pub fn slot(machine: &mut Machine, owner: Term, index: Term, value: Term) -> Outcome {
    let found = with_phase(|phase| phase.memory.read(machine, world(owner).slot(number(index))))?;
    Ok(machine.unify(value, found))
}

pub fn constant_slot(machine: &mut Machine, owner: Term, index: Term, value: Term) -> Outcome {
    Ok(machine.unify(value, world(owner).slot(number(index)).value))
}

/// Fails for a world of another process.
pub fn target(machine: &mut Machine, term: Term, class: Term) -> Outcome {
    let found = match World::of(term) {
        Some(world) if with_phase(|phase| phase.process != world.process) => return Ok(false),
        Some(world) => world.class_number as i64,
        None if term == known::SPACER => target::SPACER,
        None => target::DATA,
    };
    Ok(machine.unify(class, Term::int(found)))
}

fn prepare(parts: &[Term]) -> Result<Message, Error> {
    let &[how, receiver, name, args] = parts else { unreachable!("`send` takes four") };
    let how = number(how) as i64;
    Ok(Message {
        world: world(receiver),
        name,
        args: Kept::fixed(args)?,
        is_switching: how & delivery::SWITCHING != 0,
        replaces: how & delivery::REPLACING != 0,
    })
}

/// Fails if the receiver is not a world.
pub fn send(machine: &mut Machine, how: Term, receiver: Term, name: Term, args: Term) -> Outcome {
    let parts = [how, receiver, name, args];
    if World::of(receiver).is_none() {
        return Ok(false);
    }
    if number(how) as i64 & delivery::AT_ONCE != 0 {
        let message = prepare(&parts)?;
        workers::with_network(|network| network.post(message));
    } else {
        let prepared = Term::compound(known::CALL, &parts);
        with_phase(|phase| phase.memory.push(machine, List::Messages, prepared));
    }
    Ok(true)
}

pub fn delay(machine: &mut Machine, target: Term, goal: Term) -> Outcome {
    with_phase(|phase| phase.memory.push(machine, List::Delayed, Term::cons(target, goal)));
    Ok(true)
}

/// Takes out the delayed goals whose targets have values, oldest first. Fails if there are none.
pub fn take_ready(machine: &mut Machine, goals: Term) -> Outcome {
    let is_ready = |entry: &Term| !entry.arg(0).is_var() && entry.arg(0) != known::SPACER;
    let found = with_phase(|phase| {
        phase.memory.items(List::Delayed).find(is_ready)?;
        let (ready, rest): (Vec<_>, Vec<_>) = phase.memory.items(List::Delayed).partition(is_ready);
        phase.memory.replace(machine, List::Delayed, &rest);
        Some(ready.iter().fold(known::NIL, |later, entry| Term::cons(entry.arg(1), later)))
    });
    Ok(found.is_some_and(|found| machine.unify(goals, found)))
}

pub fn structure(machine: &mut Machine, name: Term, args: Term, term: Term) -> Outcome {
    Ok(super::unify::unify(machine, term, Term::compound(name, &args.expect_list()?)))
}
