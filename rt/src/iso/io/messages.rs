//! Messages on standard error.

use super::stream::{USER_ERROR, stream_term, write_text};
use super::writer::quoted;
use crate::iso::atoms::known;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// A message longer than this, in characters, is cut short.
const MAX_LENGTH: usize = 2000;

pub fn report(severity: &str, message: &str) -> Result<(), Error> {
    let message: String = message.chars().take(MAX_LENGTH).collect();
    write_text(Some(stream_term(USER_ERROR)), &format!("{severity}: {message}\n"))
}

pub fn report_message(_: &mut Machine, severity: Term, message: Term) -> Outcome {
    report(severity.expect_atom()?, message.expect_atom()?).map(|()| true)
}

/// Gives a ball as a sentence, followed by the term itself.
pub fn describe_error(machine: &mut Machine, ball: Term, text: Term) -> Outcome {
    let sentence = ball.is(known::ERROR, 2).then(|| sentence(ball.arg(0))).flatten();
    let described =
        sentence.map_or_else(|| quoted(ball), |sentence| format!("{sentence}: {}", quoted(ball)));
    Ok(machine.unify(text, Term::atom(&described)))
}

fn sentence(formal: Term) -> Option<String> {
    let words = |index: usize| Some(formal.args().get(index)?.deref().as_atom()?.replace('_', " "));
    let culprit = || Some(quoted(*formal.args().last()?));
    Some(match formal.name().as_atom()? {
        "instantiation_error" => "an argument is not instantiated enough".into(),
        "uninstantiation_error" => format!("{} stands where a variable is expected", culprit()?),
        "type_error" if words(0)? == "evaluable" => {
            format!("{} is not an arithmetic function", culprit()?)
        }
        "type_error" => format!("{} is not of the type {}", culprit()?, words(0)?),
        "domain_error" => format!("{} is outside the domain {}", culprit()?, words(0)?),
        "existence_error" => {
            format!("there is no {} {}", words(0)?.replace("source sink", "file"), culprit()?)
        }
        "permission_error" => {
            format!("there is no permission to {} the {} {}", words(0)?, words(1)?, culprit()?)
        }
        "representation_error" => format!("a value is beyond the limit {}", words(0)?),
        "evaluation_error" => match words(0)?.as_str() {
            "zero divisor" => "division by zero".into(),
            "undefined" => "an arithmetic result is undefined".into(),
            _ => "arithmetic overflow".into(),
        },
        "resource_error" if words(0)? == "stack" => "stack overflow".into(),
        "resource_error" => format!("out of {}", words(0)?),
        "syntax_error" => "syntax error".into(),
        _ => return None,
    })
}
