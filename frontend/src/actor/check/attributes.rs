//! The conditions on attributes and constructors.

use rustc_hash::FxHashMap;

use super::Checker;
use super::terms::Place;
use crate::actor::packages::repeated;
use crate::actor::syntax::ast::{Attribute, Constructor, Initializer, SELF};
use crate::diagnostics::Code;

impl<'a> Checker<'a> {
    /// Checks the attributes of a class, or the arguments of a constructor.
    pub(super) fn definitions(&mut self, attributes: &'a [Attribute]) {
        let mut seen = FxHashMap::default();
        for Attribute { name, initializer, .. } in attributes {
            if name.text == SELF {
                self.report(Code::Repeated, name.span, "`self` is predefined, and cannot be given");
            } else if let Some(first) = seen.insert(&name.text, name.span) {
                self.diagnostics.push(repeated(
                    &format!("the attribute `{}`", name.written),
                    name.span,
                    first,
                ));
            }
            initializer.iter().for_each(|initializer| self.initializer(initializer));
        }
    }

    pub(super) fn constructor(&mut self, constructor: &'a Constructor) {
        self.definitions(&constructor.arguments);
    }

    fn initializer(&mut self, initializer: &'a Initializer) {
        match initializer {
            Initializer::Term(term) => self.term(term, Place::Initializer),
            Initializer::World(constructor) => self.constructor(constructor),
            Initializer::Resident { target, call } => {
                self.initializer(target);
                self.function(call, Place::Initializer);
            }
        }
    }
}
