//! What the waiting relations say about each unknown: the types that flow into it and out of it.

use super::Checker;
use super::relate::{Edge, Relation};
use super::unknowns::hull;
use crate::visual::numbers;
use crate::visual::types::{RealDomain, Scalar, Ty};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Estimate {
    /// The join of the known types that flow in.
    pub lower: Option<Ty>,
    /// The range of the integer literals that flow in.
    pub literals: Option<(i128, i128)>,
    pub real: bool,
    /// A known type that it flows into.
    pub upper: Option<Ty>,
    /// A known type that it is compared with.
    pub peer: Option<Ty>,
    /// Whether it ends up being called.
    pub called: bool,
    /// Whether a call that is not resolved yet may add to what flows in.
    pub unsettled: bool,
}

impl Estimate {
    pub fn is_literal(&self) -> bool {
        self.lower.is_none() && (self.real || self.literals.is_some())
    }

    /// The type for an unknown that only literals flow into.
    pub fn literal_type(&self) -> Ty {
        if self.real {
            return Ty::REAL;
        }
        let (min, max) = self.literals.unwrap_or_default();
        let wanted = self.upper.iter().chain(&self.peer).find_map(|ty| match ty.scalar() {
            Some(Scalar::Int(int)) if int.bits == 64 => Some(64),
            _ => None,
        });
        Ty::int(numbers::holding(min, max, wanted.unwrap_or(32)))
    }
}

impl Checker<'_, '_> {
    /// By unknown; meaningful for those that are open.
    pub(super) fn estimates(&mut self) -> Vec<Estimate> {
        let initial = |unknown| {
            let demand = self.unknowns.demand(unknown).unwrap_or_default();
            let called = demand.callable.is_some();
            Estimate { literals: demand.literals, real: demand.real, called, ..Estimate::default() }
        };
        let mut estimates: Vec<Estimate> = (0..self.unknowns.count() as u32).map(initial).collect();
        for ty in self.pending.iter().flat_map(|pending| pending.outputs()) {
            self.unknowns
                .for_each_open(ty, &mut |unknown| estimates[unknown as usize].unsettled = true);
        }
        let edges = std::mem::take(&mut self.edges);
        // Types only widen, and each sweep carries a change a step further.
        for _ in 0..=edges.len() {
            let mut changed = false;
            for edge in edges.iter().chain(edges.iter().rev()) {
                changed |= self.spread(edge, &mut estimates);
            }
            if !changed {
                break;
            }
        }
        self.edges = edges;
        estimates
    }

    fn spread(&mut self, edge: &Edge, estimates: &mut [Estimate]) -> bool {
        let ends = [&edge.from, &edge.to].map(|ty| self.unknowns.shallow(ty));
        let before = ends.clone().map(|ty| match ty {
            Ty::Unknown(unknown) => estimates[unknown as usize].clone(),
            known => {
                Estimate { lower: Some(known.clone()), upper: Some(known), ..Estimate::default() }
            }
        });
        let [mut from, mut to] = before.clone();
        if edge.relation == Relation::Compared {
            let hint = |other: &Estimate| {
                let literal = other.is_literal().then(|| other.literal_type());
                other.lower.clone().or(other.upper.clone()).or(other.peer.clone()).or(literal)
            };
            from.peer = from.peer.or(hint(&before[1]));
            to.peer = to.peer.or(hint(&before[0]));
        } else {
            let promoted = |ty: Ty| match ty.scalar() {
                Some(scalar) if edge.relation == Relation::Operand => {
                    numbers::common(scalar, scalar).into()
                }
                _ => ty,
            };
            to.lower = self.join(to.lower, from.lower.clone().map(promoted));
            to.literals = hull(to.literals, from.literals);
            to.real |= from.real;
            to.unsettled |= from.unsettled;
            let onward = to
                .upper
                .clone()
                .or((to.real && edge.relation == Relation::Operand).then_some(Ty::REAL));
            let is_whole = |ty: &Option<Ty>| matches!(ty, Some(Ty::Scalar(Scalar::Int(_), _)));
            if from.upper.is_none() || is_whole(&onward) && !is_whole(&from.upper) {
                from.upper = onward;
            }
            from.peer = from.peer.or(to.peer.clone());
            from.called |= to.called;
        }
        let mut changed = false;
        for ((end, before), after) in ends.iter().zip(before).zip([from, to]) {
            if let Ty::Unknown(unknown) = end
                && before != after
            {
                estimates[*unknown as usize] = after;
                changed = true;
            }
        }
        changed
    }

    /// The nearest type that both convert to; the first, if there is none.
    fn join(&mut self, one: Option<Ty>, other: Option<Ty>) -> Option<Ty> {
        let (Some(first), Some(second)) = (&one, &other) else { return one.or(other) };
        match (first, second) {
            (Ty::Scalar(first, _), Ty::Scalar(second, _))
                if first.is_number() && second.is_number() =>
            {
                Some(if first == second { *first } else { numbers::common(*first, *second) }.into())
            }
            _ if first.is_object() && second.is_object() && first != second => {
                let shared = self.world.supertypes(first).to_vec().into_iter().find(|supertype| {
                    matches!(supertype, Ty::Object(interface, _) if self.world.view_as(second, *interface).is_some())
                });
                shared.or(one)
            }
            _ => one,
        }
    }

    /// The type for an unknown that a known type flows into.
    pub(super) fn type_from_below(&mut self, estimate: &Estimate) -> Option<Ty> {
        let lower = estimate.lower.clone()?;
        if let Some(Ty::Object(interface, _)) = &estimate.upper
            && lower.is_object()
            && self.world.view_as(&lower, *interface).is_none()
        {
            return estimate.upper.clone();
        }
        Some(match lower {
            Ty::This(class) => match &estimate.upper {
                Some(upper) => upper.clone(),
                None => self.world.construction_type(class).unwrap_or(Ty::Error),
            },
            // A subrange widens, since what is computed from it later need not stay inside.
            Ty::Scalar(Scalar::Int(int), _) => match estimate.literals {
                _ if estimate.real => Scalar::Real(RealDomain::DOUBLE),
                Some((min, max)) if !int.contains(min) || !int.contains(max) => {
                    numbers::common(Scalar::Int(int), numbers::literal(min, max))
                }
                _ => Scalar::Int(int).base(),
            }
            .into(),
            Ty::Scalar(scalar, _) => scalar.base().into(),
            other => other,
        })
    }
}
