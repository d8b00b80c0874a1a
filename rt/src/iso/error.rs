//! The standard's error terms, and the checks of arguments that raise them.

use super::atoms::known;
use super::machine::Machine;
use super::term::Term;

/// Whether a primitive succeeded, or what it raises.
pub type Outcome = Result<bool, Error>;

#[derive(Clone, Copy, Debug)]
pub enum Error {
    /// The first argument of `error/2`. The second will be the primitive's `Name/Arity`.
    Formal(Term),
    /// A whole ball.
    Ball(Term),
}

impl Error {
    #[cold]
    fn formal(name: &str, words: &[&str], culprit: Option<Term>) -> Error {
        let args: Vec<_> = words.iter().map(|word| Term::atom(word)).chain(culprit).collect();
        Error::Formal(Term::named(name, &args))
    }

    pub fn instantiation() -> Error {
        Error::formal("instantiation_error", &[], None)
    }

    pub fn uninstantiation(culprit: Term) -> Error {
        Error::formal("uninstantiation_error", &[], Some(culprit))
    }

    pub fn wrong_type(expected: &str, culprit: Term) -> Error {
        Error::formal("type_error", &[expected], Some(culprit))
    }

    /// An instantiation error for a variable, else a type error.
    pub fn expected(expected: &str, culprit: Term) -> Error {
        if culprit.is_var() { Error::instantiation() } else { Error::wrong_type(expected, culprit) }
    }

    pub fn domain(domain: &str, culprit: Term) -> Error {
        Error::formal("domain_error", &[domain], Some(culprit))
    }

    pub fn existence(kind: &str, culprit: Term) -> Error {
        Error::formal("existence_error", &[kind], Some(culprit))
    }

    pub fn permission(action: &str, kind: &str, culprit: Term) -> Error {
        Error::formal("permission_error", &[action, kind], Some(culprit))
    }

    pub fn representation(limit: &str) -> Error {
        Error::formal("representation_error", &[limit], None)
    }

    pub fn evaluation(fault: &str) -> Error {
        Error::formal("evaluation_error", &[fault], None)
    }

    pub fn resource(resource: &str) -> Error {
        Error::formal("resource_error", &[resource], None)
    }

    pub fn syntax(message: &str) -> Error {
        Error::formal("syntax_error", &[message], None)
    }

    /// The error as one of the built-in `name/arity`, which a primitive of another name serves.
    #[cold]
    pub fn of(self, name: &str, arity: usize) -> Error {
        Error::Ball(self.ball(name, arity))
    }

    fn ball(self, name: &str, arity: usize) -> Term {
        match self {
            Error::Formal(formal) => {
                Term::compound(known::ERROR, &[formal, indicator(Term::atom(name), arity)])
            }
            Error::Ball(ball) => ball,
        }
    }

    /// The ball to raise for `name/arity`, copied so that undoing bindings cannot change it.
    pub fn into_ball(self, machine: &mut Machine, name: &str, arity: usize) -> Term {
        machine
            .copy(self.ball(name, arity))
            .unwrap_or_else(|error| error.into_ball(machine, name, arity))
    }
}

/// `Name/Arity`
pub fn indicator(name: Term, arity: usize) -> Term {
    Term::compound(known::SLASH, &[name, Term::count(arity)])
}

impl Term {
    pub fn expect_atom(self) -> Result<&'static str, Error> {
        self.as_atom().ok_or_else(|| Error::expected("atom", self))
    }

    /// An integer, clamped to the small ones: no size, index or code is beyond them.
    pub fn expect_integer(self) -> Result<isize, Error> {
        match self.as_small() {
            Some(value) => Ok(value),
            None if self.is_negative_integer() => Ok(Term::MIN_SMALL),
            None if self.is_integer() => Ok(Term::MAX_SMALL),
            None => Err(Error::expected("integer", self)),
        }
    }

    /// An integer that is not negative, clamped likewise.
    pub fn expect_natural(self) -> Result<usize, Error> {
        let value = self.expect_integer()?;
        value.try_into().map_err(|_| Error::domain("not_less_than_zero", self))
    }

    /// The elements of a list, dereferenced.
    pub fn expect_list(self) -> Result<Vec<Term>, Error> {
        match self.skip_list() {
            (_, known::NIL) => Ok(self.items().collect()),
            (_, end) if end.is_var() => Err(Error::instantiation()),
            _ => Err(Error::wrong_type("list", self)),
        }
    }

    /// Checks that this is a list, or could become one.
    pub fn expect_partial_list(self) -> Result<(), Error> {
        let (_, end) = self.skip_list();
        if end == known::NIL || end.is_var() {
            Ok(())
        } else {
            Err(Error::wrong_type("list", self))
        }
    }
}
