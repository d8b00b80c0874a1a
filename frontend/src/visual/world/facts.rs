//! The meaning of fact declarations.

use std::rc::Rc;

use super::{FactId, Generics, Param, World};
use crate::visual::syntax::ast::{FactBody, FactMode};
use crate::visual::types::Ty;

#[derive(Clone, Debug)]
pub enum FactShape {
    Rows(Rc<[Param]>, FactMode),
    Variable(Ty),
}

impl World<'_> {
    /// The type variables that a fact may use: those of the class, if it belongs to an object.
    pub fn fact_generics(&self, id: FactId) -> Generics {
        let fact = &self.facts[id];
        if fact.on_object { self.scope_generics(fact.home) } else { Generics::default() }
    }

    /// Whether a clause may take a fact variable's value away.
    pub fn is_erased(&self, id: FactId) -> bool {
        let fact = &self.facts[id];
        self.scopes[fact.home.scope].erased.contains(&fact.syntax.name.key)
    }

    pub fn fact_shape(&mut self, id: FactId) -> FactShape {
        if let Some(shape) = &self.facts[id].shape {
            return shape.clone();
        }
        let (home, syntax) = (self.facts[id].home, self.facts[id].syntax.clone());
        let mut generics = self.fact_generics(id);
        let shape = match &syntax.body {
            FactBody::Functor { params, mode } => {
                FactShape::Rows(self.resolve_params(home, &mut generics, params).into(), *mode)
            }
            FactBody::Variable { ty, .. } => {
                FactShape::Variable(self.resolve_type(home, &mut generics, ty))
            }
        };
        self.facts[id].shape.insert(shape).clone()
    }
}
