//! Prolog flags. Those that can change belong to a module.

use hornc_iso_syntax::DoubleQuotes;

use super::atoms::known;
use super::dialect::{dialect, is_strict};
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::modules::Module;
use super::term::Term;
use super::terms::MAX_ARITY;
use crate::process;

const STANDARD: [&str; 10] = [
    "bounded",
    "max_integer",
    "min_integer",
    "integer_rounding_function",
    "max_arity",
    "char_conversion",
    "debug",
    "unknown",
    "double_quotes",
    "colon_sets_calling_context",
];
const EXTENSIONS: [&str; 2] = ["argv", "dialect"];

fn names() -> impl Iterator<Item = &'static str> {
    STANDARD.into_iter().chain(EXTENSIONS.into_iter().filter(|_| !is_strict()))
}

fn name_of(flag: Term) -> Result<&'static str, Error> {
    let name = flag.expect_atom()?;
    names().find(|&known| known == name).ok_or_else(|| Error::domain("prolog_flag", flag))
}

fn value(module: &Module, flag: &str) -> Term {
    let switch = |is_on| Term::atom(if is_on { "on" } else { "off" });
    match flag {
        "bounded" => known::FALSE,
        "max_integer" => Term::int(i64::MAX),
        "min_integer" => Term::int(i64::MIN),
        "integer_rounding_function" => Term::atom("toward_zero"),
        "max_arity" => Term::count(MAX_ARITY),
        "char_conversion" => switch(module.syntax.borrow().converts),
        "debug" => switch(module.debug.get()),
        "unknown" => Term::atom(module.unknown.get()),
        "double_quotes" => Term::atom(module.syntax.borrow().double_quotes.name()),
        "argv" => {
            Term::list(&process::arguments().iter().map(|arg| Term::atom(arg)).collect::<Vec<_>>())
        }
        "dialect" => Term::atom(if dialect().follows_swi { "swi" } else { "hornc" }),
        _ => known::TRUE,
    }
}

pub fn flag_value(machine: &mut Machine, flag: Term, found: Term) -> Outcome {
    let check =
        || Module::user().strip(flag).and_then(|(module, flag)| Ok((module, name_of(flag)?)));
    let (module, name) = check().map_err(|error| error.of("current_prolog_flag", 2))?;
    Ok(machine.unify(found, value(module, name)))
}

pub fn flag_names(machine: &mut Machine, list: Term) -> Outcome {
    Ok(machine.unify(list, Term::list(&names().map(Term::atom).collect::<Vec<_>>())))
}

pub fn set_prolog_flag(_: &mut Machine, context: Term, flag: Term, value: Term) -> Outcome {
    if value.is_var() {
        return Err(Error::instantiation());
    }
    let (module, name) = (Module::named(context)?, name_of(flag)?);
    let wrong = || Error::domain("flag_value", Term::compound(known::PLUS, &[flag, value]));
    let one_of = |values: &[&'static str]| {
        values.iter().copied().find(|&it| value.as_atom() == Some(it)).ok_or_else(wrong)
    };
    match name {
        "char_conversion" => module.syntax.borrow_mut().converts = one_of(&["on", "off"])? == "on",
        "debug" => module.debug.set(one_of(&["on", "off"])? == "on"),
        "unknown" => module.unknown.set(one_of(&["error", "fail", "warning"])?),
        "double_quotes" => {
            module.syntax.borrow_mut().double_quotes = value
                .as_atom()
                .and_then(DoubleQuotes::from_name)
                .filter(|&it| it != DoubleQuotes::String || !is_strict())
                .ok_or_else(wrong)?;
        }
        _ => return Err(Error::permission("modify", "flag", flag)),
    }
    Ok(true)
}
