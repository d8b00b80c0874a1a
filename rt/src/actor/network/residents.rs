//! Residents, which keep the values of a function in other worlds flowing to their owner.

use std::collections::hash_map::Entry;

use hornc_abi::actor::PortKind;
use rustc_hash::FxHashMap;

use super::flows::PortId;
use super::{Network, Party, ResidentId};
use crate::actor::data::Kept;
use crate::actor::formation::{ResidentPlan, variables_in};
use crate::actor::order;
use crate::actor::unify::same_value;
use crate::actor::world::{ProcessId, SharedId, World};
use crate::iso::atoms::known;
use crate::iso::term::Term;

const ACYCLIC: &str = "what flows is not cyclic";

pub struct Resident {
    plan: ResidentPlan,
    inputs: FxHashMap<SharedId, PortId>,
    output: PortId,
    /// The plan's terms with the values that have come in. An argument keeps the slot of an empty one.
    target: Kept,
    args: Kept,
    /// The list of values of each target world, once it is built.
    answers: FxHashMap<(ProcessId, usize), Option<Kept>>,
}

impl Resident {
    pub fn call(&self) -> (Term, Kept) {
        (self.plan.name, self.args.clone())
    }
}

impl Network {
    pub(super) fn add_resident(&mut self, plan: ResidentPlan) {
        let id = self.residents.len();
        let mut open = |variable, kind| self.open_port(Party::Resident(id), variable, kind);
        let output = open(plan.result, PortKind::Protecting);
        let mut inputs = FxHashMap::default();
        for variable in variables_in(plan.target).chain(variables_in(plan.args)) {
            inputs.entry(variable).or_insert_with(|| open(variable, PortKind::Simple));
        }
        let (target, args) = (Kept::new(known::SPACER), Kept::new(known::NIL));
        let answers = FxHashMap::default();
        self.residents.push(Resident { plan, inputs, output, target, args, answers });
        self.stale_residents.push(id);
    }

    pub(super) fn mark_stale(&mut self, id: ResidentId, port: PortId) {
        if port != self.residents[id].output && !self.stale_residents.contains(&id) {
            self.stale_residents.push(id);
        }
    }

    pub(super) fn refresh_residents(&mut self) {
        while let Some(id) = self.stale_residents.pop() {
            self.refresh(id);
        }
    }

    /// Takes in new targets and arguments. A world's last list stands until it has built the next.
    fn refresh(&mut self, id: ResidentId) {
        let resident = &mut self.residents[id];
        let received = |shared: Term| {
            let port = resident.inputs[&shared.as_slot().expect("a plan has no variables")];
            self.flows.value(port).map(Kept::get)
        };
        let target = resident.plan.target.map_variables(|it| received(it).unwrap_or(known::SPACER));
        let args = resident.plan.args.map_variables(|it| received(it).unwrap_or(it));
        let target = target.expect(ACYCLIC);
        (resident.target, resident.args) = (Kept::new(target), Kept::new(args.expect(ACYCLIC)));

        let mut before = std::mem::take(&mut resident.answers);
        before.keys().for_each(|&(process, _)| self.processes[process].remove_watcher(id));
        for world in target.subterms().filter_map(World::of) {
            if let Entry::Vacant(entry) = self.residents[id].answers.entry(world.position()) {
                entry.insert(before.remove(&world.position()).flatten());
                self.process(world.process).add_watcher(id, world);
                self.notice(world.process);
            }
        }
        self.publish(id);
    }

    /// Takes the values that a call gave, unless the resident has moved on to another.
    pub(super) fn answer_call(
        &mut self,
        id: ResidentId,
        world: &World,
        (_, args): &(Term, Kept),
        values: Vec<Kept>,
    ) {
        if args.get() == self.residents[id].args.get() {
            let mut sorted: Vec<_> = values.iter().map(Kept::get).collect();
            sorted.sort_by(|&left, &right| order::compare(left, right));
            sorted.dedup_by(|left, right| same_value(*left, *right));
            self.answer(id, world, Some(Kept::new(Term::list(&sorted))));
        }
    }

    pub(super) fn answer(&mut self, id: ResidentId, world: &World, list: Option<Kept>) {
        let Some(answer) = self.residents[id].answers.get_mut(&world.position()) else { return };
        let is_same =
            answer.as_ref().zip(list.as_ref()).is_some_and(|(a, b)| same_value(a.get(), b.get()));
        if !is_same {
            *answer = list;
            self.publish(id);
        }
    }

    fn publish(&mut self, id: ResidentId) {
        let resident = &self.residents[id];
        let list = |world: &World| {
            resident.answers[&world.position()].as_ref().map_or(known::SPACER, Kept::get)
        };
        let value = resident.target.get().map_leaves(|leaf| World::of(leaf).map_or(leaf, list));
        self.send(resident.output, Some(Kept::new(value.expect(ACYCLIC))));
    }
}
