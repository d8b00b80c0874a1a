//! The lists of options that opening, closing, reading and writing take.

use crate::iso::error::Error;
use crate::iso::term::Term;

/// An element of a list of options, each of which has one argument.
pub struct Choice {
    pub name: &'static str,
    pub value: Term,
    pub whole: Term,
    domain: &'static str,
}

impl Choice {
    pub fn all(list: Term, domain: &'static str) -> Result<Vec<Choice>, Error> {
        let options = list.expect_list()?;
        if options.iter().any(|option| option.is_var()) {
            return Err(Error::instantiation());
        }
        let choice = |whole: Term| match (whole.name().as_atom(), whole.args()) {
            (Some(name), [value]) => Ok(Choice { name, value: value.deref(), whole, domain }),
            _ => Err(Error::domain(domain, whole)),
        };
        options.into_iter().map(choice).collect()
    }

    pub fn wrong(&self) -> Error {
        Error::domain(self.domain, self.whole)
    }

    pub fn atom(&self) -> Result<&'static str, Error> {
        self.value
            .as_atom()
            .ok_or_else(|| if self.value.is_var() { Error::instantiation() } else { self.wrong() })
    }

    pub fn one_of(&self, values: &[&'static str]) -> Result<&'static str, Error> {
        let given = self.atom()?;
        values.iter().copied().find(|&value| value == given).ok_or_else(|| self.wrong())
    }

    pub fn flag(&self) -> Result<bool, Error> {
        Ok(self.one_of(&["true", "false"])? == "true")
    }
}
