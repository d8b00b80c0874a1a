//! Chooses the flow of a call from what is bound, and divides its arguments by that flow.

use std::rc::Rc;

use hornc_middle::mir::Determinism;

use super::builder::Builder;
use super::patterns::{Pattern, View};
use crate::visual::types::{Flow, Ty};
use crate::visual::world::PredicateId;

/// How deep an inferred flow follows a partly bound term, so that recursion makes finitely many.
const INFERRED_DEPTH: usize = 2;

/// The parts of a call's arguments, by their direction.
#[derive(Default)]
pub struct Split<'h> {
    pub inputs: Vec<(Pattern<'h>, Ty)>,
    pub outputs: Vec<(Pattern<'h>, Ty)>,
}

impl Builder<'_, '_> {
    pub fn split<'h>(
        &mut self,
        args: &[Pattern<'h>],
        types: &[Ty],
        flows: &[Flow],
        split: &mut Split<'h>,
    ) {
        for ((arg, ty), flow) in args.iter().zip(types).zip(flows) {
            match flow {
                Flow::In => split.inputs.push((arg.clone(), ty.clone())),
                Flow::Out => split.outputs.push((arg.clone(), ty.clone())),
                Flow::Functor(functor, parts) => {
                    let fields =
                        self.at(self.span_of(arg), |builder| builder.open(arg, ty, *functor));
                    let types = self.program.world.field_types(ty, *functor);
                    self.split(&fields, &types, parts, split);
                }
            }
        }
    }

    /// The declared flow that leaves the fewest bound arguments to be compared afterwards.
    pub fn choose_flow(
        &mut self,
        predicate: PredicateId,
        args: &[Pattern],
    ) -> Option<(Rc<[Flow]>, Determinism)> {
        let signature = self.program.world.signature(predicate);
        let costed = signature.variants.iter().filter_map(|variant| {
            let depth = if variant.mode.can_fail() { INFERRED_DEPTH } else { 0 };
            let flows = variant
                .flows
                .clone()
                .unwrap_or_else(|| args.iter().map(|arg| self.inferred_flow(arg, depth)).collect());
            Some((self.flow_cost(args, &flows)?, flows, variant.mode))
        });
        let chosen = costed.min_by_key(|(cost, ..)| *cost).map(|(_, flows, mode)| (flows, mode));
        if chosen.is_none() && !signature.is_broken() {
            self.report_no_flow(predicate, &signature.variants, args);
        }
        chosen
    }

    pub fn inferred_flow(&self, arg: &Pattern, depth: usize) -> Flow {
        match self.view(arg) {
            _ if self.is_ground(arg) => Flow::In,
            View::Functor(structure) if depth > 0 => Flow::Functor(
                structure.functor,
                structure.fields.iter().map(|field| self.inferred_flow(field, depth - 1)).collect(),
            ),
            _ => Flow::Out,
        }
    }

    /// How much is left to be compared after the call; `None` if an input is not bound.
    fn flow_cost(&self, args: &[Pattern], flows: &[Flow]) -> Option<usize> {
        let each = args.iter().zip(flows).map(|(arg, flow)| match (flow, self.is_ground(arg)) {
            (Flow::In, ground) => ground.then_some(0),
            (Flow::Out, ground) => Some(if ground {
                2
            } else {
                usize::from(matches!(self.view(arg), View::Functor(_)))
            }),
            (Flow::Functor(functor, parts), ground) => match self.view(arg) {
                View::Functor(structure) => (structure.functor == *functor)
                    .then(|| self.flow_cost(&structure.fields, parts))?,
                _ if ground => Some(1),
                _ => self.flow_cost(&vec![arg.clone(); parts.len()], parts).map(|cost| cost + 1),
            },
        });
        each.sum()
    }
}
