//! The meanings that a name may have in a given position.

use std::rc::Rc;

use super::Checker;
use super::calls::{Request, Usage};
use super::hir::Slot;
use crate::visual::types::Ty;
use crate::visual::world::{Entity, Found, Reach};

#[derive(Clone, Debug)]
pub struct Candidate {
    pub entity: Entity,
    pub access: Access,
    pub form: Form,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Access {
    Named(Reach),
    /// A member of the receiver, through an interface with these type arguments.
    Virtual(Rc<[Ty]>),
    /// A class predicate that takes the receiver first.
    Extension,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Direct,
    /// The entity is a value, which is then called.
    Applied,
    /// The entity is not called, but made a predicate value.
    AsValue,
    /// A function without arguments, called without parentheses.
    Unbracketed,
}

impl Checker<'_, '_> {
    /// The candidates in the nearest tier that has any. One that takes the arguments as they are
    /// is nearer than one that needs defaults, and making a predicate value hides no plain value.
    pub(super) fn nearest_candidates(
        &mut self,
        tiers: &[Vec<Found>],
        request: &Request,
    ) -> Vec<Candidate> {
        let (mut direct, mut values) = (Vec::new(), Vec::new());
        for tier in tiers.iter().filter(|tier| !tier.is_empty()) {
            let meanings =
                tier.iter().map(|found| (found.entity, Access::Named(found.reach.clone())));
            let (plain, other): (Vec<_>, Vec<_>) =
                (self.fitting(meanings.collect(), request).into_iter())
                    .partition(|candidate| matches!(candidate.form, Form::Direct | Form::Applied));
            if values.is_empty() {
                values = other;
            }
            if !plain.is_empty() {
                direct = plain;
                break;
            }
        }
        direct.extend(values);
        direct
    }

    /// The ways in which some entities can be used as `request` uses them, types aside.
    pub(super) fn fitting(
        &mut self,
        meanings: Vec<(Entity, Access)>,
        request: &Request,
    ) -> Vec<Candidate> {
        let forms: &[Form] = match request.usage {
            Usage::Goal | Usage::Function => &[Form::Direct, Form::Applied],
            Usage::Bare => &[Form::Direct, Form::AsValue, Form::Unbracketed],
            Usage::Assign | Usage::Fact => &[Form::Direct],
        };
        let (mut exact, mut padded) = (Vec::new(), Vec::new());
        for (entity, access) in meanings {
            for &form in forms {
                let candidate = Candidate { entity, access: access.clone(), form };
                let snapshot = self.unknowns.snapshot();
                let slots = self.instantiate(&candidate, request).and_then(|instance| match form {
                    Form::AsValue => Some(Vec::new()),
                    _ => instance.arrange(request, access == Access::Extension),
                });
                self.unknowns.undo(snapshot);
                match slots {
                    Some(slots)
                        if slots
                            .iter()
                            .any(|slot| matches!(slot, Slot::Default(..) | Slot::Skipped)) =>
                    {
                        padded.push(candidate)
                    }
                    Some(_) => exact.push(candidate),
                    None => {}
                }
            }
        }
        // A call that leaves arguments out may still be the only one whose types fit.
        exact.extend(padded);
        exact
    }
}
