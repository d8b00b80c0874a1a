//! Ports, and the flow messages that pass between those of one shared variable.

use hornc_abi::actor::PortKind;
use rustc_hash::FxHashMap;

use super::{Network, Party};
use crate::actor::data::Kept;
use crate::actor::memory::Derived;
use crate::actor::unify::same_value;
use crate::actor::world::{ProcessId, SharedId};
use crate::iso::atoms::known;

pub type PortId = usize;

#[derive(Clone, Default)]
struct Flow {
    /// `None` is the empty value.
    value: Option<Kept>,
    is_protected: bool,
    producer: Option<Party>,
}

struct Port {
    owner: Party,
    variable: SharedId,
    kind: PortKind,
    current: Flow,
    is_consistent: bool,
}

#[derive(Default)]
struct Channel {
    global: Flow,
    ports: Vec<PortId>,
}

#[derive(Default)]
pub struct Flows {
    ports: Vec<Port>,
    channels: FxHashMap<SharedId, Channel>,
}

impl Flow {
    fn repeats(&self, other: &Flow) -> bool {
        self.is_protected == other.is_protected
            && match (&self.value, &other.value) {
                (Some(own), Some(other)) => same_value(own.get(), other.get()),
                (own, other) => own.is_none() && other.is_none(),
            }
    }

    /// Whether this is barred from replacing `present`.
    fn yields_to(&self, present: &Flow) -> bool {
        !self.is_protected && present.is_protected && present.producer != self.producer
    }
}

impl Port {
    fn is_delaying(&self) -> bool {
        self.kind == PortKind::Suspending
            && self.current.value.as_ref().is_none_or(|value| value.get() == known::SPACER)
    }
}

impl Flows {
    pub fn value(&self, port: PortId) -> Option<&Kept> {
        self.ports[port].current.value.as_ref()
    }
}

impl Network {
    pub(super) fn open_port(&mut self, owner: Party, variable: SharedId, kind: PortKind) -> PortId {
        let id = self.flows.ports.len();
        let channel = self.flows.channels.entry(variable).or_default();
        channel.ports.push(id);
        let current = channel.global.clone();
        let is_consistent = current.value.is_none();
        self.flows.ports.push(Port { owner, variable, kind, current, is_consistent });
        self.count(id, 1);
        id
    }

    /// Adds a port to the counts of its process, or takes it away.
    fn count(&mut self, id: PortId, sign: isize) {
        let port = &self.flows.ports[id];
        if let Party::Process(owner) = port.owner {
            let add = |count: &mut usize, counts: bool| {
                *count = count.wrapping_add_signed(sign * isize::from(counts));
            };
            add(&mut self.processes[owner].inconsistent_ports, !port.is_consistent);
            add(&mut self.processes[owner].delaying_ports, port.is_delaying());
        }
    }

    fn update(&mut self, id: PortId, current: Flow, is_consistent: bool) {
        self.count(id, -1);
        let port = &mut self.flows.ports[id];
        (port.current, port.is_consistent) = (current, is_consistent);
        self.count(id, 1);
    }

    /// Makes a process's ports consistent, and gives the values that its phase starts with.
    pub(super) fn activate_ports(&mut self, process: ProcessId) -> Vec<(usize, Kept)> {
        let mut received = Vec::new();
        for (number, &id) in self.processes[process].ports.iter().enumerate() {
            let Port { owner, kind, current, is_consistent, .. } = &mut self.flows.ports[id];
            let is_new = !std::mem::replace(is_consistent, true);
            let is_activated = match kind {
                PortKind::Suspending => true,
                PortKind::Simple => is_new || current.is_protected,
                PortKind::Protecting => is_new && current.is_protected,
            };
            if is_activated && current.producer != Some(*owner) {
                received.extend(current.value.clone().map(|value| (number, value)));
            }
        }
        self.processes[process].inconsistent_ports = 0;
        received
    }

    /// A value is not sent back once its producer has withdrawn it.
    pub(super) fn send_derived(&mut self, id: PortId, derived: Derived) {
        if !derived.is_received || self.flows.value(id).is_some() {
            self.send(id, derived.value);
        }
    }

    pub(super) fn send(&mut self, id: PortId, value: Option<Kept>) {
        let port = &self.flows.ports[id];
        let (producer, variable) = (Some(port.owner), port.variable);
        let is_protected = value.is_some() && port.kind == PortKind::Protecting;
        let flow = Flow { value, is_protected, producer };
        // A process takes back only its own values, and what came in during its phase is newer.
        let is_foreign = flow.value.is_none() && port.current.producer != producer;
        let is_outdated = !port.is_consistent && !port.current.yields_to(&flow);
        if is_foreign || is_outdated || flow.repeats(&port.current) || flow.yields_to(&port.current)
        {
            return;
        }
        self.update(id, flow.clone(), true);

        let channel = self.flows.channels.get_mut(&variable).expect("a port has a channel");
        if flow.repeats(&channel.global) || flow.yields_to(&channel.global) {
            return;
        }
        channel.global = flow.clone();
        for other in channel.ports.clone().into_iter().filter(|&other| other != id) {
            self.deliver(other, &flow);
        }
    }

    fn deliver(&mut self, id: PortId, flow: &Flow) {
        let Port { owner, current, .. } = &mut self.flows.ports[id];
        let owner = *owner;
        if flow.repeats(current) {
            current.producer = flow.producer;
        } else if !(flow.yields_to(current) && current.producer == Some(owner)) {
            self.update(id, flow.clone(), matches!(owner, Party::Resident(_)));
            match owner {
                Party::Process(process) => self.notice(process),
                Party::Resident(resident) => self.mark_stale(resident, id),
            }
        }
    }
}
