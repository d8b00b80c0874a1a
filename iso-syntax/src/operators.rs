//! The operator table.

use std::collections::BTreeMap;

use smol_str::SmolStr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Specifier {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    pub priority: u16,
    pub specifier: Specifier,
}

/// Why `op/3` refuses: the action of its permission error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperatorError {
    Modify,
    Create,
}

#[derive(Clone, Debug, Default)]
pub struct Operators(BTreeMap<SmolStr, [Option<Operator>; 3]>);

const STANDARD: &[(u16, Specifier, &str)] = &[
    (1200, Specifier::Xfx, ":- -->"),
    (1200, Specifier::Fx, ":- ?-"),
    (1100, Specifier::Xfy, ";"),
    (1050, Specifier::Xfy, "->"),
    (1000, Specifier::Xfy, ","),
    (900, Specifier::Fy, "\\+"),
    (700, Specifier::Xfx, "= \\= == \\== @< @=< @> @>= =.. is =:= =\\= < =< > >="),
    (600, Specifier::Xfy, ":"),
    (500, Specifier::Yfx, "+ - /\\ \\/"),
    (400, Specifier::Yfx, "* / // rem mod div << >>"),
    (200, Specifier::Xfx, "**"),
    (200, Specifier::Xfy, "^"),
    (200, Specifier::Fy, "- + \\"),
];

const EXTENSIONS: &[(u16, Specifier, &str)] = &[
    (
        1150,
        Specifier::Fx,
        "dynamic discontiguous initialization meta_predicate module_transparent multifile",
    ),
    (1100, Specifier::Xfy, "|"),
    (1050, Specifier::Xfy, "*->"),
    (700, Specifier::Xfx, "=@= \\=@="),
    (500, Specifier::Yfx, "xor"),
];

impl Specifier {
    pub fn from_name(name: &str) -> Option<Specifier> {
        use Specifier::{Fx, Fy, Xf, Xfx, Xfy, Yf, Yfx};
        [Fx, Fy, Xfx, Xfy, Yfx, Xf, Yf].into_iter().find(|specifier| specifier.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["fx", "fy", "xfx", "xfy", "yfx", "xf", "yf"][self as usize]
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Specifier::Fx | Specifier::Fy => Fixity::Prefix,
            Specifier::Xfx | Specifier::Xfy | Specifier::Yfx => Fixity::Infix,
            Specifier::Xf | Specifier::Yf => Fixity::Postfix,
        }
    }
}

impl Operator {
    /// The highest priority that the left operand may have.
    pub fn left(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Specifier::Yfx | Specifier::Yf))
    }

    pub fn right(self) -> u16 {
        self.priority - u16::from(!matches!(self.specifier, Specifier::Xfy | Specifier::Fy))
    }
}

impl Operators {
    pub fn new(strict: bool) -> Operators {
        let mut operators = Operators(BTreeMap::new());
        for &(priority, specifier, names) in
            STANDARD.iter().chain(if strict { &[] } else { EXTENSIONS })
        {
            names.split(' ').for_each(|name| operators.put(priority, specifier, name));
        }
        operators
    }

    pub fn get(&self, name: &str, fixity: Fixity) -> Option<Operator> {
        self.0.get(name)?[fixity as usize]
    }

    pub fn is_operator(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|entry| entry.iter().any(Option::is_some))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Operator)> {
        self.0
            .iter()
            .flat_map(|(name, entry)| entry.iter().flatten().map(|&it| (name.as_str(), it)))
    }

    /// Whether [`Operators::define`] would accept this.
    pub fn check(
        &self,
        priority: u16,
        specifier: Specifier,
        name: &str,
    ) -> Result<(), OperatorError> {
        let clashes = match specifier.fixity() {
            Fixity::Prefix => false,
            Fixity::Infix => self.get(name, Fixity::Postfix).is_some(),
            Fixity::Postfix => self.get(name, Fixity::Infix).is_some(),
        };
        match name {
            "," => Err(OperatorError::Modify),
            "[]" | "{}" => Err(OperatorError::Create),
            "|" if specifier.fixity() != Fixity::Infix || (1..=1000).contains(&priority) => {
                Err(OperatorError::Create)
            }
            _ if clashes && priority > 0 => Err(OperatorError::Create),
            _ => Ok(()),
        }
    }

    /// Adds an operator of a priority up to 1200, or removes it if that is 0.
    pub fn define(
        &mut self,
        priority: u16,
        specifier: Specifier,
        name: &str,
    ) -> Result<(), OperatorError> {
        self.check(priority, specifier, name).map(|()| self.put(priority, specifier, name))
    }

    fn put(&mut self, priority: u16, specifier: Specifier, name: &str) {
        let entry = self.0.entry(name.into()).or_default();
        entry[specifier.fixity() as usize] =
            (priority > 0).then_some(Operator { priority, specifier });
    }
}
