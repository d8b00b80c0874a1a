//! The static conditions that concern one class at a time.

mod attributes;
mod clauses;
mod terms;

use hornc_middle::source::Span;
use indexmap::IndexMap;

use super::packages::Packages;
use super::syntax::ast::{ANONYMOUS, Name, SELF};
use crate::diagnostics::{Code, Diagnostic};

/// The predefined predicates and control operators, with the most arguments that each takes.
const PREDEFINED: [(&str, usize); 9] = [
    ("==", usize::MAX),
    (":=", usize::MAX),
    ("true", usize::MAX),
    ("fail", 0),
    ("copy", usize::MAX),
    ("!", 0),
    ("break", 1),
    ("spypoint", usize::MAX),
    ("spy_point", usize::MAX),
];

fn most_arguments(predefined: &str) -> Option<usize> {
    PREDEFINED.iter().find(|it| it.0 == predefined).map(|it| it.1)
}

struct Checker<'a> {
    packages: &'a Packages,
    /// Those of the class at hand.
    attributes: IndexMap<&'a str, &'a Name>,
    /// The later implementation lets a name be both an attribute and a functor or an element.
    has_later_syntax: bool,
    /// The uses of each variable in the clause or the attributes at hand.
    variables: IndexMap<&'a str, Vec<&'a Name>>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub fn check(packages: &Packages, diagnostics: &mut Vec<Diagnostic>) {
    let mut checker = Checker {
        packages,
        attributes: IndexMap::new(),
        has_later_syntax: false,
        variables: IndexMap::new(),
        diagnostics,
    };
    for project in packages.all.iter().flat_map(|package| &package.text.projects) {
        checker.constructor(project);
        checker.end_variables("the project");
    }
    for class in &packages.classes {
        checker.attributes =
            class.text.attributes.iter().map(|it| (&*it.name.text, &it.name)).collect();
        checker.has_later_syntax = packages.all[class.package].text.has_later_syntax;
        checker.definitions(&class.text.attributes);
        checker.end_variables("the attributes of its class");
        class.text.clauses.iter().for_each(|clause| checker.clause(clause));
        checker.grouping(&class.text.clauses);
    }
}

impl<'a> Checker<'a> {
    fn report(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.diagnostics.push(Diagnostic::new(code, span, message));
    }

    fn is_attribute(&self, name: &str) -> bool {
        name == SELF || self.attributes.contains_key(name)
    }

    fn variable(&mut self, name: &'a Name) {
        if name.text != ANONYMOUS {
            self.variables.entry(&name.text).or_default().push(name);
        }
    }

    fn end_variables(&mut self, scope: &str) {
        let variables = std::mem::take(&mut self.variables);
        for uses in variables.values() {
            let [only] = uses[..] else { continue };
            let others = variables.values().map(|uses| uses[0]);
            let help = match self.packages.closest(&only.text, others) {
                Some(other) => format!("did you mean `{}`?", other.written),
                None => "write `_` for a value that is not needed".into(),
            };
            let message = format!("the variable `{}` occurs only once in {scope}", only.written);
            self.diagnostics.push(Diagnostic::new(Code::SingleUse, only.span, message).help(help));
        }
    }
}
