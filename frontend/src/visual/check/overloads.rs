//! Chooses among the meanings of a name by type, and commits to one.

use super::Checker;
use super::calls::{Request, Usage};
use super::candidates::{Access, Candidate, Form};
use super::estimate::Estimate;
use super::format::FormatUse;
use super::hir::{Resolution, Slot, Target};
use super::instances::Instance;
use super::relate::{Argument, Edge, Nature, Origin, Relation};
use super::solve::Pending;
use super::unknowns::Demand;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{Flow, Ty};
use crate::visual::world::Entity;

/// More than any sum of conversions, so that a call which leaves arguments out loses to one that does not.
const PADDING_COST: u32 = 1_000;

impl Checker<'_, '_> {
    pub(super) fn attempt_overloaded(&mut self, request: Request, mut candidates: Vec<Candidate>) {
        if candidates.iter().all(|candidate| self.never_succeeds(candidate)) {
            self.dead_ends.insert(request.id);
        }
        // A predicate value takes its mode and flow from its place, so it waits to learn that.
        let awaits_place = candidates.iter().any(|candidate| candidate.form == Form::AsValue)
            && request
                .result
                .as_ref()
                .is_some_and(|ty| matches!(self.unknowns.shallow(ty), Ty::Unknown(_)));
        if let ([only], false) = (&candidates[..], awaits_place) {
            return self.commit(&request, only);
        }
        let costs: Vec<Option<u32>> =
            candidates.iter().map(|candidate| self.trial(&request, candidate, None)).collect();
        let Some(best) = costs.iter().flatten().min().copied() else {
            return self.report_no_overload(&request, &candidates);
        };
        let winner =
            costs.iter().position(|cost| *cost == Some(best)).expect("the minimum is among them");
        let is_only = costs.iter().flatten().count() == 1;
        let is_clear = costs.iter().filter(|cost| **cost == Some(best)).count() == 1
            && self.arguments_known(&request);
        if is_only && !(awaits_place && candidates[winner].form == Form::AsValue)
            || is_clear && !awaits_place
        {
            return self.commit(&request, &candidates[winner]);
        }
        let mut viable = costs.iter().map(Option::is_some);
        candidates.retain(|_| viable.next() == Some(true));
        self.pending.push(Pending::Overloaded(request, candidates));
    }

    fn arguments_known(&self, request: &Request) -> bool {
        let mut known = request.usage != Usage::Bare;
        for argument in request.args.iter().chain(&request.receiver) {
            self.unknowns.for_each_open(&argument.ty, &mut |_| known = false);
        }
        known
    }

    fn never_succeeds(&mut self, candidate: &Candidate) -> bool {
        let Entity::Predicate(id) = candidate.entity else { return false };
        self.world.signature(id).variants.iter().all(|variant| !variant.mode.can_succeed())
    }

    /// Takes the cheapest meaning, now that nothing more will be learnt.
    pub(super) fn choose_overload(
        &mut self,
        request: &Request,
        candidates: &[Candidate],
        estimates: &[Estimate],
    ) {
        let estimate = match request.result.as_ref().map(|ty| self.unknowns.shallow(ty)) {
            Some(Ty::Unknown(unknown)) => estimates.get(unknown as usize),
            _ => None,
        };
        let costed = candidates
            .iter()
            .filter_map(|candidate| Some((self.trial(request, candidate, estimate)?, candidate)));
        let mut costed: Vec<(u32, &Candidate)> = costed.collect();
        costed.sort_by_key(|(cost, _)| *cost);
        let Some(&(cost, best)) = costed.first() else {
            return self.report_no_overload(request, candidates);
        };
        let scope =
            |candidate: &Candidate| self.world.entity_home(candidate.entity).map(|home| home.scope);
        let in_library = |candidate: &Candidate| {
            scope(candidate).is_some_and(|scope| self.world.scopes[scope].in_library)
        };
        // The library's twins, such as `console::write` and `stdio::write`, do the same thing.
        let rival = costed[1..].iter().find(|(other_cost, other)| {
            *other_cost == cost
                && scope(other) != scope(best)
                && !(in_library(best) && in_library(other))
        });
        match rival {
            Some((_, rival)) if !self.failed => {
                self.report(self.world.ambiguity(&request.name, best.entity, rival.entity));
                self.abandon(request);
            }
            _ => self.commit(request, best),
        }
    }

    /// What a meaning would cost, if its types fit. Leaves no trace.
    fn trial(
        &mut self,
        request: &Request,
        candidate: &Candidate,
        estimate: Option<&Estimate>,
    ) -> Option<u32> {
        let (snapshot, edges, diagnostics, failed) =
            (self.unknowns.snapshot(), self.edges.len(), self.diagnostics.len(), self.failed);
        self.cost = 0;
        let cost = self.plan(request, candidate).and_then(|(resolution, relations)| {
            relations
                .iter()
                .try_for_each(|edge| self.relate(edge, &edge.from, &edge.to, false))
                .ok()?;
            Some(self.cost + self.preference(candidate, &resolution, estimate, relations.last()))
        });
        self.unknowns.undo(snapshot);
        self.edges.truncate(edges);
        self.diagnostics.truncate(diagnostics);
        self.failed = failed;
        cost
    }

    /// What counts against a meaning besides the conversion of its arguments.
    fn preference(
        &mut self,
        candidate: &Candidate,
        resolution: &Resolution,
        estimate: Option<&Estimate>,
        last: Option<&Edge>,
    ) -> u32 {
        let slots = resolution.params.iter().map(|(_, slot)| match slot {
            Slot::Default(..) | Slot::Skipped => PADDING_COST,
            Slot::Rest(_) => 30,
            _ => 0,
        });
        let generality = match &resolution.target {
            Target::Predicate(callable) => u32::from(!callable.type_args.is_empty()),
            _ => 0,
        };
        let is_called = estimate.is_some_and(|estimate| estimate.called);
        let form = match candidate.form {
            Form::Direct | Form::Applied => 0,
            Form::Unbracketed => {
                if is_called {
                    30
                } else {
                    10
                }
            }
            Form::AsValue => 20,
        };
        let wanted =
            estimate.and_then(|estimate| estimate.upper.as_ref().or(estimate.peer.as_ref()));
        let mut onward = 0;
        if let (Some(result), Some(wanted), Some(last)) = (&resolution.result, wanted, last) {
            self.cost = 0;
            let fits = self.relate(
                &Edge { relation: Relation::Into, ..last.clone() },
                result,
                wanted,
                false,
            );
            onward = if fits.is_ok() { self.cost } else { 100 };
        }
        slots.sum::<u32>() + generality + form + onward
    }

    /// A meaning's resolution, with the relations that must hold for it.
    fn plan(
        &mut self,
        request: &Request,
        candidate: &Candidate,
    ) -> Option<(Resolution, Vec<Edge>)> {
        let instance = self.instantiate(candidate, request)?;
        let point = instance.takes_point.then(|| self.world.library_type("core", "programPoint"));
        if candidate.form != Form::AsValue {
            return self.plan_call(request, instance, candidate.access == Access::Extension, point);
        }
        let place = request.result.as_ref()?;
        let wanted = match self.unknowns.shallow(place) {
            Ty::Predicate(wanted) => Some(wanted.flows.clone()),
            _ => None,
        };
        let types = self.value_types(candidate.entity, &instance, wanted.as_deref());
        let suits =
            |ty: &&Ty| matches!(ty, Ty::Predicate(own) if Some(&own.flows) == wanted.as_ref());
        let ty = types.iter().find(suits).or(types.first())?.clone();
        let slots = (0..instance.params.len()).map(Slot::Given).collect();
        let target = Target::Value(Box::new(instance.into_resolution(slots, point)));
        let edge = self.result_edge(request, &ty, place, false);
        Some((Resolution { target, params: Vec::new(), result: Some(ty) }, vec![edge]))
    }

    fn plan_call(
        &mut self,
        request: &Request,
        instance: Instance,
        receiver_first: bool,
        point: Option<Ty>,
    ) -> Option<(Resolution, Vec<Edge>)> {
        let slots = instance.arrange(request, receiver_first)?;
        let mut edges = Vec::new();
        for ((slot, param), &is_input) in slots.iter().zip(&instance.params).zip(&instance.inputs) {
            let argument = match slot {
                Slot::Given(index) => &request.args[*index],
                Slot::Receiver => request.receiver.as_ref()?,
                _ => continue,
            };
            edges.push(argument.edge(
                &param.ty,
                is_input,
                Some(param.span).filter(|&span| span != request.name.span),
            ));
        }
        if let (Some(own), Some(place)) = (&instance.result, &request.result) {
            if request.has_original {
                edges.push(request.args.last()?.edge(own, false, None));
            }
            edges.push(self.result_edge(
                request,
                own,
                place,
                matches!(instance.target, Target::Functor { .. }),
            ));
        }
        Some((instance.into_resolution(slots, point), edges))
    }

    fn result_edge(&self, request: &Request, own: &Ty, place: &Ty, adapts: bool) -> Edge {
        let is_open = matches!(self.unknowns.shallow(place), Ty::Unknown(_));
        let relation = if adapts || is_open { Relation::Same } else { Relation::Into };
        let origin =
            Origin { span: request.name.span, variable: None, declared: None, is_text: false };
        Edge { from: own.clone(), to: place.clone(), relation, nested: false, origin }
    }

    fn commit(&mut self, request: &Request, candidate: &Candidate) {
        let Some((resolution, edges)) = self.plan(request, candidate) else {
            return self.abandon(request);
        };
        self.note_use(candidate.entity, &request.name);
        self.makes_closures |= candidate.form == Form::AsValue;
        self.check_use(request, candidate.entity, &resolution);
        if let (Entity::Predicate(id), Form::Direct | Form::Unbracketed) =
            (candidate.entity, candidate.form)
        {
            let signature = self.world.signature(id);
            self.failed |= signature.is_broken();
            let own_slots = &resolution.params[resolution.params.len() - signature.params.len()..];
            let flows = own_slots.iter().map(|(_, slot)| match slot {
                Slot::Given(index) => request.args[*index].flow.clone(),
                _ => Some(Flow::In),
            });
            if let Some(flows) = flows.collect() {
                self.world.predicates[id].apparent_flows.get_or_insert(flows);
            }
            self.note_format(
                request,
                signature.params.iter().position(|param| param.has("formatString")),
                own_slots,
            );
            let is_own_choice = |result: &Ty| {
                matches!(result, Ty::Param(index) if *index as usize >= signature.generics.of_scope)
                    && !signature
                        .params
                        .iter()
                        .any(|param| param.ty.contains(&|part| part == result))
            };
            if signature.result.as_ref().is_some_and(is_own_choice)
                && !self.never_succeeds(candidate)
            {
                self.needs_type
                    .extend(resolution.result.clone().map(|ty| (ty, request.name.clone())));
            }
        }
        self.settle(request, resolution, edges);
    }

    fn settle(&mut self, request: &Request, resolution: Resolution, edges: Vec<Edge>) {
        edges.into_iter().for_each(|edge| self.constrain(edge));
        self.calls[request.id] = Some(resolution);
    }

    fn note_format(&mut self, request: &Request, format: Option<usize>, slots: &[(Ty, Slot)]) {
        if let (Some((_, Slot::Given(index))), Some((_, Slot::Rest(rest)))) =
            (format.map(|at| &slots[at]), slots.last())
            && let Argument { text: Some(text), span, .. } = &request.args[*index]
        {
            self.formats.push(FormatUse {
                text: text.clone(),
                span: *span,
                args: request.args[rest.clone()].to_vec(),
            });
        }
    }

    /// Calls the receiver, whose type is known.
    pub(super) fn apply_value(&mut self, request: &Request, ty: &Ty) {
        if let Ty::Predicate(predicate) = ty
            && predicate.result.is_some() == request.result.is_some()
            && let Some((resolution, edges)) =
                self.plan_call(request, Instance::applying(None, predicate, request), false, None)
        {
            return self.settle(request, resolution, edges);
        }
        if let (Ty::Predicate(_), [label, ..]) = (ty, &request.names[..]) {
            let message = "the arguments of a predicate value go by position";
            self.report(
                Diagnostic::new(Code::WrongArguments, label.span, message).here("named here"),
            );
            return self.abandon(request);
        }
        let wanted = self
            .unknowns
            .demanding(Demand::callable(Some(request.args.len()), request.result.is_some()));
        let callee = request.receiver.as_ref().expect("the receiver is the predicate value");
        self.report_mismatch(&callee.edge(&wanted, true, None));
        self.abandon(request);
    }

    fn report_no_overload(&mut self, request: &Request, candidates: &[Candidate]) {
        // If the arguments suit some meaning, the fault is in the use of its result.
        let any_result = Request {
            result: request.result.as_ref().map(|_| self.unknowns.fresh()),
            ..request.clone()
        };
        let by_arguments = candidates
            .iter()
            .filter_map(|candidate| Some((self.trial(&any_result, candidate, None)?, candidate)));
        let closest = by_arguments.min_by_key(|(cost, _)| *cost).map(|(_, candidate)| candidate);
        if let Some(candidate) = closest.or(candidates.first().filter(|_| candidates.len() == 1)) {
            return self.commit(request, candidate);
        }
        let found = request.args.iter().map(|arg| match arg.nature {
            Nature::Adapts if matches!(self.unknowns.shallow(&arg.ty), Ty::Unknown(_)) => {
                "anything".to_owned()
            }
            _ => self.describe(&arg.ty),
        });
        let message =
            format!("no `{}` takes {}", request.name, found.collect::<Vec<_>>().join(", "));
        let mut error =
            Diagnostic::new(Code::NoOverload, request.name.span, message).here("called here");
        for candidate in candidates.iter().take(8) {
            error = error.note(format!("there is `{}`", self.outline(candidate.entity)));
        }
        self.report(error);
        self.abandon(request);
    }
}
