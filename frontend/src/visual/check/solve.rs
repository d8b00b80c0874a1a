//! Settles the constraints that reading a clause left open.
//!
//! Everything that is forced is propagated first. When nothing more is, one kind of default is
//! applied, the safest that changes anything, and propagation resumes.

use std::rc::Rc;

use hornc_middle::source::Span;

use super::Checker;
use super::calls::Request;
use super::candidates::Candidate;
use super::estimate::Estimate;
use super::membership::Membership;
use super::relate::{Argument, Nature, Relation};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{Flow, Mode, PredicateTy, Ty};

/// Each round looks at all that is open in a clause. This bounds the sum over the rounds.
const MOST_WORK: usize = 4_000_000;

/// With more calls waiting than this, a round settles every overloaded name that is ready.
const MOST_SETTLED_SINGLY: usize = 200;

/// Something that waits for a type.
pub enum Pending {
    /// A name with several meanings.
    Overloaded(Request, Vec<Candidate>),
    /// `Receiver:name`, with the extension predicates of that name.
    Member(Request, Vec<Candidate>),
    /// A call of a predicate value.
    Apply(Request),
    Lambda(Lambda),
    Membership(Membership),
}

pub struct Lambda {
    pub ty: Ty,
    pub params: Option<Vec<Argument>>,
    pub result: Option<Argument>,
    pub span: Span,
}

impl Pending {
    /// The types that settling this will say something about.
    pub fn outputs(&self) -> Vec<&Ty> {
        let adapting = |argument: &&Argument| argument.nature == Nature::Adapts;
        match self {
            Pending::Overloaded(request, _) => request.result.iter().collect(),
            Pending::Member(request, _) | Pending::Apply(request) => {
                let args = request.args.iter().filter(adapting).map(|argument| &argument.ty);
                args.chain(&request.result).collect()
            }
            Pending::Lambda(lambda) => {
                lambda.params.iter().flatten().map(|param| &param.ty).collect()
            }
            Pending::Membership(membership) => vec![&membership.element.ty],
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn solve(&mut self) {
        let mut work = 0;
        loop {
            work += self.unknowns.count() + self.edges.len() + self.pending.len();
            self.propagate();
            if work > MOST_WORK && self.give_up_on_size() {
                return self.default_the_rest();
            }
            let estimates = self.estimates();
            let progressed = self.bind_each(&estimates, |checker, estimate| {
                (!estimate.unsettled).then(|| checker.type_from_below(estimate))?
            }) || self.force_overload(&estimates, false)
                || self.bind_each(&estimates, |_, estimate| {
                    let is_blank = !estimate.unsettled && !estimate.is_literal();
                    estimate.upper.clone().or(estimate.peer.clone()).filter(|_| is_blank)
                })
                || self.force_lambda()
                || self.force_overload(&estimates, true)
                || self.bind_first(&estimates)
                || self.bind_each(&estimates, |_, estimate| {
                    estimate.is_literal().then(|| estimate.literal_type())
                })
                || self.merge_related()
                || self.give_up_on_pending();
            if !progressed {
                return self.default_the_rest();
            }
        }
    }

    fn propagate(&mut self) {
        loop {
            let before = (self.unknowns.changes(), self.pending.len());
            for edge in std::mem::take(&mut self.edges) {
                self.constrain(edge);
            }
            for pending in std::mem::take(&mut self.pending) {
                self.attempt(pending);
            }
            if before == (self.unknowns.changes(), self.pending.len()) {
                return;
            }
        }
    }

    /// Settles something now if enough is known, and otherwise keeps it for later.
    pub(super) fn attempt(&mut self, pending: Pending) {
        match pending {
            Pending::Overloaded(request, candidates) => {
                self.attempt_overloaded(request, candidates)
            }
            Pending::Member(request, extensions) => self.attempt_member(request, extensions),
            Pending::Apply(request) => self.attempt_apply(request),
            Pending::Lambda(lambda) => self.attempt_lambda(lambda),
            Pending::Membership(membership) => self.attempt_membership(membership),
        }
    }

    fn attempt_lambda(&mut self, lambda: Lambda) {
        match self.unknowns.shallow(&lambda.ty) {
            Ty::Unknown(_) => self.pending.push(Pending::Lambda(lambda)),
            Ty::Predicate(ty) => {
                for ((param, place), flow) in
                    lambda.params.iter().flatten().zip(&ty.params).zip(&ty.flows)
                {
                    self.constrain(param.edge(place, *flow == Flow::Out, None));
                }
                if let (Some(result), Some(place)) = (&lambda.result, &ty.result) {
                    self.constrain(result.edge(place, true, None));
                }
            }
            _ => self.failed = true,
        }
    }

    /// Binds every open unknown for which `choose` has a type.
    fn bind_each(
        &mut self,
        estimates: &[Estimate],
        choose: impl Fn(&mut Self, &Estimate) -> Option<Ty>,
    ) -> bool {
        let mut progressed = false;
        for (unknown, estimate) in estimates.iter().enumerate() {
            progressed |= self.bind_chosen(unknown as u32, estimate, &choose);
        }
        progressed
    }

    fn bind_first(&mut self, estimates: &[Estimate]) -> bool {
        let choose = |checker: &mut Self, estimate: &Estimate| checker.type_from_below(estimate);
        estimates
            .iter()
            .enumerate()
            .any(|(unknown, estimate)| self.bind_chosen(unknown as u32, estimate, &choose))
    }

    fn bind_chosen(
        &mut self,
        unknown: u32,
        estimate: &Estimate,
        choose: &impl Fn(&mut Self, &Estimate) -> Option<Ty>,
    ) -> bool {
        let Some(demand) = self.unknowns.demand(unknown) else { return false };
        let Some(chosen) = choose(self, estimate) else { return false };
        // Where the choice breaks a demand, the demand wins and the relation that broke it is blamed.
        let ty = match demand {
            _ if demand.admits(&chosen) && !self.unknowns.occurs_in(unknown, &chosen) => chosen,
            _ if demand.real => Ty::REAL,
            _ if demand.number => Ty::INTEGER,
            _ => return false,
        };
        self.unknowns.bind(unknown, ty);
        true
    }

    /// Takes the best meaning of the first overloaded name whose arguments are as known as they get.
    fn force_overload(&mut self, estimates: &[Estimate], even_if_unsettled: bool) -> bool {
        let is_ready = |pending: &Pending| {
            let Pending::Overloaded(request, _) = pending else { return false };
            let mut unsettled = false;
            for argument in request.args.iter().chain(&request.receiver) {
                let mut note = |unknown: u32| unsettled |= estimates[unknown as usize].unsettled;
                self.unknowns.for_each_open(&argument.ty, &mut note);
            }
            even_if_unsettled || !unsettled
        };
        let mut ready: Vec<bool> = self.pending.iter().map(is_ready).collect();
        let Some(first) = ready.iter().position(|&it| it) else { return false };
        if even_if_unsettled || ready.len() <= MOST_SETTLED_SINGLY {
            ready.truncate(first + 1);
        }
        let mut ready = ready.into_iter();
        let chosen: Vec<_> = self.pending.extract_if(.., |_| ready.next() == Some(true)).collect();
        for pending in chosen {
            if let Pending::Overloaded(request, candidates) = pending {
                self.choose_overload(&request, &candidates, estimates);
            }
        }
        true
    }

    /// Reports the first thing that still waits, in a clause that has taken too long.
    fn give_up_on_size(&mut self) -> bool {
        let span = match (self.pending.first(), self.edges.first()) {
            (Some(Pending::Overloaded(it, _) | Pending::Member(it, _) | Pending::Apply(it)), _) => {
                it.name.span
            }
            (Some(Pending::Lambda(lambda)), _) => lambda.span,
            (Some(Pending::Membership(membership)), _) => membership.collection.span,
            (None, Some(edge)) => edge.origin.span,
            (None, None) => return false,
        };
        let message = "this clause has too many types that depend on one another";
        let error = Diagnostic::new(Code::CannotInfer, span, message)
            .here("inference had got this far")
            .help("divide the clause, or state some of the types with `hasDomain`");
        self.report(error);
        true
    }

    /// Gives the first anonymous predicate that no declaration constrains a type of its own.
    fn force_lambda(&mut self) -> bool {
        let Some((ty, params, returns, span)) =
            self.pending.iter().find_map(|pending| match pending {
                Pending::Lambda(it) => {
                    Some((it.ty.clone(), it.params.clone(), it.result.is_some(), it.span))
                }
                _ => None,
            })
        else {
            return false;
        };
        let Ty::Unknown(unknown) = self.unknowns.shallow(&ty) else { return false };
        let arity = self.unknowns.demand(unknown).and_then(|demand| demand.callable?.arity);
        let arity = params.map(|params| params.len()).or(arity).unwrap_or(0);
        let params = (0..arity).map(|_| self.unknowns.fresh()).collect();
        let result = returns.then(|| self.unknowns.fresh());
        self.inferred_modes += 1;
        let mode = Mode::Inferred(self.inferred_modes as u32 - 1);
        let flows = self.flows_of_first_call(unknown, arity);
        let own = Ty::Predicate(Rc::new(PredicateTy { params, flows, result, mode, c: None }));
        self.bind(unknown, &own, span).is_ok()
    }

    /// The arguments of a predicate value are inputs, but for those that its first call leaves free.
    fn flows_of_first_call(&self, callee: u32, arity: usize) -> Vec<Flow> {
        let is_callee = |it: &Argument| self.unknowns.shallow(&it.ty) == Ty::Unknown(callee);
        let args = self.pending.iter().find_map(|pending| match pending {
            Pending::Apply(call) if call.receiver.as_ref().is_some_and(is_callee) => {
                Some(&call.args)
            }
            _ => None,
        });
        let flow = |index: usize| args.and_then(|args| args.get(index)?.flow.clone());
        (0..arity).map(|index| flow(index).unwrap_or(Flow::In)).collect()
    }

    /// Makes one of two related unknowns that nothing else is known of.
    fn merge_related(&mut self) -> bool {
        let edges = std::mem::take(&mut self.edges);
        let progressed = !edges.is_empty();
        for mut edge in edges {
            if let (Ty::Unknown(_), Ty::Unknown(_)) =
                (self.unknowns.shallow(&edge.from), self.unknowns.shallow(&edge.to))
            {
                edge.relation = Relation::Same;
                self.constrain(edge);
            } else {
                self.report_mismatch(&edge);
            }
        }
        progressed
    }

    /// Reports the first call on a value whose type nothing reveals.
    fn give_up_on_pending(&mut self) -> bool {
        let subject = match self.pending.first() {
            Some(Pending::Member(request, _) | Pending::Apply(request)) => request.receiver.clone(),
            Some(Pending::Membership(membership)) => Some(membership.collection.clone()),
            _ => None,
        };
        let Some(subject) = subject else { return false };
        let text = self.world.map.text(subject.span);
        let error = if subject.nature == Nature::Adapts {
            Diagnostic::new(
                Code::UnboundVariable,
                subject.span,
                format!("`{text}` has no value here"),
            )
            .here("this is its first occurrence")
        } else {
            Diagnostic::new(
                Code::CannotInfer,
                subject.span,
                "the type of this value cannot be inferred",
            )
            .here("its type must be known here")
            .help("state it with `hasDomain`")
        };
        if !self.failed {
            self.report(error);
        }
        self.pending.clear();
        true
    }

    fn default_the_rest(&mut self) {
        for (ty, name) in std::mem::take(&mut self.needs_type) {
            if let Ty::Unknown(unknown) = self.unknowns.shallow(&ty)
                && !self.unknowns.demand(unknown).is_some_and(|demand| demand.number)
                && !self.failed
            {
                let message = format!("nothing says what type `{name}` should give");
                let error = Diagnostic::new(Code::CannotInfer, name.span, message)
                    .here("its result could be of any type")
                    .help(format!("state it, as in `hasDomain(integer, {name}(...))`"));
                self.report(error);
            }
        }
        // What is left, such as the element type of a list that is only ever empty, does not matter.
        for unknown in 0..self.unknowns.count() as u32 {
            if self.unknowns.demand(unknown).is_some() {
                self.unknowns.bind(unknown, Ty::INTEGER);
            }
        }
    }
}
