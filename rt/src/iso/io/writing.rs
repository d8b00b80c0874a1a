//! The built-ins that write terms.

use super::choice::Choice;
use super::stream::write_text;
use super::writer::{self, Options};
use crate::iso::atoms::known;
use crate::iso::dialect::is_strict;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::modules::Module;
use crate::iso::term::Term;

fn write_to(
    context: Term,
    stream: Option<Term>,
    term: Term,
    options: &Options,
    end: &str,
) -> Outcome {
    write_text(stream, &(writer::write_term(term, options, Module::named(context)?)? + end))
        .map(|()| true)
}

/// Each built-in for the current stream, and for a given one.
macro_rules! writers {
    ($($current:ident, $given:ident = $options:ident, $end:literal;)*) => {$(
        pub fn $current(_: &mut Machine, context: Term, term: Term) -> Outcome {
            write_to(context, None, term, &Options::$options, $end)
        }

        pub fn $given(_: &mut Machine, context: Term, stream: Term, term: Term) -> Outcome {
            write_to(context, Some(stream), term, &Options::$options, $end)
        }
    )*};
}

writers! {
    write, write_stream = PLAIN, "";
    writeln, writeln_stream = PLAIN, "\n";
    writeq, writeq_stream = QUOTED, "";
    print, print_stream = QUOTED, "";
    write_canonical, write_canonical_stream = CANONICAL, "";
}

pub fn write_term(_: &mut Machine, context: Term, term: Term, options: Term) -> Outcome {
    write_to(context, None, term, &write_options(options)?, "")
}

pub fn write_term_stream(
    _: &mut Machine,
    context: Term,
    stream: Term,
    term: Term,
    options: Term,
) -> Outcome {
    write_to(context, Some(stream), term, &write_options(options)?, "")
}

fn write_options(list: Term) -> Result<Options, Error> {
    let mut options = Options::BARE;
    for option in Choice::all(list, "write_option")? {
        let natural = || option.value.expect_natural().map_err(|_| option.wrong());
        match option.name {
            "quoted" => options.quoted = option.flag()?,
            "ignore_ops" => options.ignore_ops = option.flag()?,
            "numbervars" => options.numbervars = option.flag()?,
            "variable_names" => options.variable_names = variable_names(&option)?,
            _ if is_strict() => return Err(option.wrong()),
            "max_depth" => {
                options.max_depth =
                    Some(natural()?).filter(|&depth| depth > 0).unwrap_or(usize::MAX)
            }
            "priority" => options.priority = natural()?.min(1200) as u16,
            "spacing" => {
                options.spaced = option.one_of(&["standard", "next_argument"])? != "standard"
            }
            "portray" | "cycles" => _ = option.flag()?,
            _ => return Err(option.wrong()),
        }
    }
    Ok(options)
}

fn variable_names(option: &Choice) -> Result<Vec<(Term, &'static str)>, Error> {
    option.value.expect_partial_list().map_err(|_| option.wrong())?;
    let named = |pair: Term| match pair.is(known::EQUAL, 2).then(|| pair.arg(0)) {
        name if name.unwrap_or(pair).is_var() => Err(Error::instantiation()),
        name => name
            .and_then(Term::as_atom)
            .map(|name| (pair.arg(1), name))
            .ok_or_else(|| option.wrong()),
    };
    let mut names =
        option.value.expect_list()?.into_iter().map(named).collect::<Result<Vec<_>, _>>()?;
    names.retain(|(term, _)| term.is_var());
    Ok(names)
}
