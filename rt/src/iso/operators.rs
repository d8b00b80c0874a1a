//! Each module's operators and character conversions.

use hornc_iso_syntax::{OperatorError, Specifier};

use super::atoms::known;
use super::error::{Error, Outcome};
use super::machine::Machine;
use super::modules::Module;
use super::term::Term;

fn priority_of(term: Term) -> Result<u16, Error> {
    let priority = term.as_small().and_then(|value| u16::try_from(value).ok());
    priority
        .filter(|&priority| priority <= 1200)
        .ok_or_else(|| Error::domain("operator_priority", term))
}

fn specifier_of(term: Term) -> Result<Specifier, Error> {
    Specifier::from_name(term.expect_atom()?)
        .ok_or_else(|| Error::domain("operator_specifier", term))
}

pub fn op(_: &mut Machine, context: Term, priority: Term, specifier: Term, names: Term) -> Outcome {
    let (module, names) = Module::named(context)?.strip(names)?;
    priority.expect_integer()?;
    let (priority, specifier) = (priority_of(priority)?, specifier_of(specifier)?);
    let names = if names.is_atom() { vec![names] } else { names.expect_list()? };
    let operators = &mut module.syntax.borrow_mut().operators;
    for &name in &names {
        operators.check(priority, specifier, name.expect_atom()?).map_err(|error| {
            Error::permission(
                if error == OperatorError::Modify { "modify" } else { "create" },
                "operator",
                name,
            )
        })?;
    }
    Ok(names
        .iter()
        .filter_map(|name| name.as_atom())
        .all(|name| operators.define(priority, specifier, name).is_ok()))
}

/// The terms `op(Priority, Specifier, Name)` that may match.
pub fn operators(
    machine: &mut Machine,
    priority: Term,
    specifier: Term,
    name: Term,
    list: Term,
) -> Outcome {
    let check = || {
        let (module, name) = Module::user().strip(name)?;
        (!priority.is_var()).then(|| priority_of(priority)).transpose()?;
        (!specifier.is_var()).then(|| specifier_of(specifier)).transpose()?;
        Ok((module, (!name.is_var()).then(|| name.expect_atom()).transpose()?))
    };
    let (module, wanted) = check().map_err(|error: Error| error.of("current_op", 3))?;
    let syntax = module.syntax.borrow();
    let matching =
        syntax.operators.iter().filter(|(name, _)| wanted.is_none_or(|wanted| wanted == *name));
    let described = matching.map(|(name, operator)| {
        Term::named(
            "op",
            &[
                Term::count(operator.priority.into()),
                Term::atom(operator.specifier.name()),
                Term::atom(name),
            ],
        )
    });
    Ok(machine.unify(list, Term::list(&described.collect::<Vec<_>>())))
}

pub fn char_conversion(_: &mut Machine, context: Term, from: Term, to: Term) -> Outcome {
    if from.is_var() || to.is_var() {
        return Err(Error::instantiation());
    }
    let (from, to) =
        from.as_char().zip(to.as_char()).ok_or_else(|| Error::representation("character"))?;
    let conversions = &mut Module::named(context)?.syntax.borrow_mut().conversions;
    _ = if from == to { conversions.remove(&from) } else { conversions.insert(from, to) };
    Ok(true)
}

/// The pairs `From-To` that may match. Only for a given character is the identity among them.
pub fn conversions(machine: &mut Machine, from: Term, to: Term, list: Term) -> Outcome {
    let (module, from) = Module::user().strip(from)?;
    if let Some(wrong) =
        [from, to].into_iter().find(|term| !term.is_var() && term.as_char().is_none())
    {
        return Err(Error::wrong_type("character", wrong).of("current_char_conversion", 2));
    }
    let mut conversions = module.syntax.borrow().conversions.clone();
    from.as_char().into_iter().for_each(|from| _ = conversions.entry(from).or_insert(from));
    let pair =
        |(from, to)| Term::compound(known::MINUS, &[Term::character(from), Term::character(to)]);
    Ok(machine.unify(list, Term::list(&conversions.into_iter().map(pair).collect::<Vec<_>>())))
}
