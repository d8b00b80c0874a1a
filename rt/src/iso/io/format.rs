//! `format/1,2,3`.

use dashu_int::IBig;

use super::stream::{Content, Direction, column_after, with_stream};
use super::writer::{Options, plain_text, write_term};
use crate::digits::{grouped, split_exponent};
use crate::iso::arithmetic::evaluate;
use crate::iso::atoms::known;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::modules::Module;
use crate::iso::strings::text_of;
use crate::iso::term::Term;
use crate::iso::text::Element;

/// The largest count, width or precision.
const MAX_COUNT: usize = 60_000;

struct Formatter {
    module: &'static Module,
    args: std::vec::IntoIter<Term>,
    text: String,
    /// The column at which the text starts.
    start: usize,
    /// The offset and the column of the last column stop.
    stop: (usize, usize),
    /// The offsets since then at which padding may go, each with its character.
    fills: Vec<(usize, char)>,
}

fn problem(message: &str) -> Error {
    Error::Formal(Term::named("format", &[Term::atom(message)]))
}

pub fn format_text(machine: &mut Machine, context: Term, template: Term) -> Outcome {
    format(machine, context, template, known::NIL)
}

pub fn format(_: &mut Machine, context: Term, template: Term, args: Term) -> Outcome {
    to_stream(context, None, template, args)
}

pub fn format_to(
    machine: &mut Machine,
    context: Term,
    sink: Term,
    template: Term,
    args: Term,
) -> Outcome {
    let make: fn(&str) -> Term = match (sink.name().as_atom(), sink.arity()) {
        (Some("atom"), 1) => Term::atom,
        (Some("string"), 1) => Term::string,
        (Some("codes"), 1) => |text| Element::Code.list(text),
        (Some("chars"), 1) => |text| Element::Char.list(text),
        _ => return to_stream(context, Some(sink), template, args),
    };
    let mut formatter = Formatter::new(context, args, 0)?;
    formatter.run(template)?;
    Ok(machine.unify(sink.arg(0), make(&formatter.text)))
}

fn to_stream(context: Term, stream: Option<Term>, template: Term, args: Term) -> Outcome {
    with_stream(stream, Direction::Output, Content::Text, |stream| {
        let mut formatter = Formatter::new(context, args, stream.column)?;
        let result = formatter.run(template);
        stream.write(&formatter.text).and(result).map(|()| true)
    })
}

impl Formatter {
    fn new(context: Term, args: Term, start: usize) -> Result<Formatter, Error> {
        let args = args.expect_list().unwrap_or_else(|_| vec![args]).into_iter();
        Ok(Formatter {
            module: Module::named(context)?,
            args,
            text: String::new(),
            start,
            stop: (0, start),
            fills: Vec::new(),
        })
    }

    fn argument(&mut self) -> Result<Term, Error> {
        self.args.next().ok_or_else(|| problem("not enough arguments"))
    }

    fn run(&mut self, template: Term) -> Result<(), Error> {
        let template = text_of(template)?;
        let mut rest = template.chars().peekable();
        while let Some(c) = rest.next() {
            if c != '~' {
                self.text.push(c);
                continue;
            }
            let count = match rest.next_if(|c| matches!(c, '*' | '`')) {
                Some('*') => Some(self.argument()?.expect_natural()?),
                Some(_) => rest.next().map(|c| c as usize),
                None => std::iter::from_fn(|| rest.next_if(char::is_ascii_digit))
                    .collect::<String>()
                    .parse()
                    .ok(),
            };
            let directive =
                rest.next().ok_or_else(|| problem("the text ends inside a directive"))?;
            if directive != 't' && count > Some(MAX_COUNT) {
                return Err(problem("a directive's number is too large"));
            }
            let text = self.directive(directive, count)?;
            self.text.push_str(&text);
        }
        if self.args.len() == 0 { Ok(()) } else { Err(problem("too many arguments")) }
    }

    fn directive(&mut self, directive: char, count: Option<usize>) -> Result<String, Error> {
        let repeated = |c: char| std::iter::repeat_n(c, count.unwrap_or(1)).collect();
        Ok(match directive {
            'w' => write_term(self.argument()?, &Options::PLAIN, self.module)?,
            'p' | 'q' => write_term(self.argument()?, &Options::QUOTED, self.module)?,
            'k' => write_term(self.argument()?, &Options::CANONICAL, self.module)?,
            'a' => self.argument()?.expect_text()?,
            's' => text_of(self.argument()?)?,
            'c' => {
                let code = self.argument()?;
                repeated(code.as_code().ok_or_else(|| Error::expected("character_code", code))?)
            }
            'd' | 'D' => decimal(&self.integer()?, count.unwrap_or(0), directive == 'D'),
            'r' | 'R' => {
                let radix = count
                    .filter(|radix| (2..=36).contains(radix))
                    .ok_or_else(|| problem("~r needs a radix"))?;
                let digits = in_radix(&self.integer()?, radix);
                if directive == 'R' { digits.to_uppercase() } else { digits }
            }
            'e' | 'f' | 'g' => {
                real(evaluate(self.argument()?)?.into_term(), directive, count.unwrap_or(6))?
            }
            'n' => repeated('\n'),
            'N' => "\n".repeat(usize::from(column_after(self.start, &self.text) > 0)),
            '~' => "~".into(),
            'i' => self.argument().map(|_| String::new())?,
            't' => {
                let fill = count.and_then(|code| char::from_u32(code as u32)).unwrap_or(' ');
                self.fills.push((self.text.len(), fill));
                String::new()
            }
            '|' | '+' => self.column_stop(directive == '+', count),
            _ => return Err(problem(&format!("there is no directive ~{directive}"))),
        })
    }

    fn integer(&mut self) -> Result<IBig, Error> {
        let term = self.argument()?;
        term.to_integer().ok_or_else(|| Error::expected("integer", term))
    }

    /// Pads the text since the last stop. Gives the padding that goes at its end.
    fn column_stop(&mut self, is_relative: bool, count: Option<usize>) -> String {
        if let Some(line_start) =
            self.text.rfind('\n').map(|at| at + 1).filter(|&at| at > self.stop.0)
        {
            self.stop = (line_start, 0);
            self.fills.retain(|fill| fill.0 >= line_start);
        }
        let column = column_after(self.start, &self.text);
        let target =
            if is_relative { self.stop.1 + count.unwrap_or(8) } else { count.unwrap_or(column) };
        let (padding, fills) = (target.saturating_sub(column), std::mem::take(&mut self.fills));
        for (index, &(offset, fill)) in fills.iter().enumerate().rev() {
            let share = padding / fills.len()
                + if index + 1 == fills.len() { padding % fills.len() } else { 0 };
            self.text.insert_str(offset, &fill.to_string().repeat(share));
        }
        let trailing = " ".repeat(if fills.is_empty() { padding } else { 0 });
        self.stop = (self.text.len() + trailing.len(), column + padding);
        trailing
    }
}

/// An integer with a point before its last `places` digits.
fn decimal(value: &IBig, places: usize, groups: bool) -> String {
    let text = value.to_string();
    let (sign, digits) = text.split_at(usize::from(text.starts_with('-')));
    let digits = format!("{digits:0>width$}", width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let text = if groups { sign.to_owned() + &grouped(whole) } else { [sign, whole].concat() };
    if places == 0 { text } else { format!("{text}.{fraction}") }
}

fn in_radix(value: &IBig, radix: usize) -> String {
    value.in_radix(radix as _).to_string()
}

/// As C's `%e`, `%f` and `%g`.
fn real(number: Term, directive: char, precision: usize) -> Result<String, Error> {
    if number.is_integer() && directive == 'f' {
        return Ok(plain_text(number)
            + if precision > 0 { "." } else { "" }
            + &"0".repeat(precision));
    }
    let value = evaluate(number)?.to_float()?;
    let precision = if directive == 'g' { precision.max(1) } else { precision };
    let scientific = format!("{value:.*e}", precision - usize::from(directive == 'g'));
    let Some((digits, exponent)) = split_exponent(&scientific) else { return Ok(scientific) };
    let trimmed = |digits: &str| match directive == 'g' && digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    Ok(match directive {
        'f' => format!("{value:.precision$}"),
        'g' if (-4..precision as i32).contains(&exponent) => {
            trimmed(&format!("{value:.*}", (precision as i32 - 1 - exponent) as usize))
        }
        _ => format!("{}e{exponent:+03}", trimmed(digits)),
    })
}
