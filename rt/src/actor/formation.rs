//! Forms a process: builds its worlds and their slots, and finds its ports, children and residents.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hornc_abi::actor::{PortKind, Reference};
use rustc_hash::FxHashSet;

use super::data::Kept;
use super::program::{self, Constructor, Definition, Initializer};
use super::world::{ProcessId, SharedId, Slot, World};
use crate::iso::term::Term;

/// What the names in an initializer refer to.
#[derive(Clone, Copy)]
struct Scope {
    world: &'static World,
    first_variable: SharedId,
}

/// A process that is not formed yet.
#[derive(Clone, Copy)]
pub struct Declaration {
    pub world: &'static World,
    constructor: &'static Constructor,
    scope: Scope,
}

/// A resident, whose terms have numbered slots for shared variables.
#[derive(Clone, Copy)]
pub struct ResidentPlan {
    pub target: Term,
    pub name: Term,
    pub args: Term,
    pub result: SharedId,
}

pub struct Formed {
    /// Each comes after those that are nested in it.
    pub worlds: Vec<&'static World>,
    pub variables: Vec<SharedId>,
    pub ports: Vec<(SharedId, PortKind)>,
    pub children: Vec<Declaration>,
    pub residents: Vec<ResidentPlan>,
    /// Keeps the terms of the slots and the residents alive.
    pub terms: Kept,
}

#[derive(Clone, Copy)]
enum Progress {
    Waiting,
    /// With the variable that stands for it where it refers to itself.
    Started(Option<Term>),
    Done(Term),
}

struct Draft {
    declaration: Declaration,
    values: Vec<Progress>,
    /// By the slot that holds the constructor.
    nested: Vec<(usize, usize)>,
}

struct Formation {
    process: ProcessId,
    drafts: Vec<Draft>,
    /// The variables made here that no other process has been given.
    private: FxHashSet<SharedId>,
    children: Vec<Declaration>,
    residents: Vec<ResidentPlan>,
}

fn new_variables(count: usize) -> SharedId {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    NEXT.fetch_add(count, Relaxed)
}

fn new_world(process: ProcessId, index: usize, constructor: &Constructor) -> &'static World {
    let variables = new_variables(program::get().classes[constructor.class].variables);
    World::new(process, index, constructor.class, variables)
}

fn new_process(constructor: &Constructor) -> &'static World {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    new_world(NEXT.fetch_add(1, Relaxed), 0, constructor)
}

/// The shared variables in the value of a slot.
pub fn variables_in(value: Term) -> impl Iterator<Item = SharedId> {
    value.subterms().filter_map(Term::as_slot)
}

impl Declaration {
    pub fn project() -> Declaration {
        let program = program::get();
        let (constructor, world) = (&program.project, new_process(&program.project));
        let scope = Scope { world, first_variable: new_variables(program.project_variables) };
        Declaration { world, constructor, scope }
    }

    pub fn form(self) -> Formed {
        let mut formation = Formation {
            process: self.world.process,
            drafts: Vec::new(),
            private: FxHashSet::default(),
            children: Vec::new(),
            residents: Vec::new(),
        };
        if std::ptr::eq(self.scope.world, self.world) {
            let first = self.scope.first_variable;
            formation.private.extend(first..first + program::get().project_variables);
        }
        formation.add(self);
        let mut next = 0;
        while let Some(draft) = formation.drafts.get(next) {
            (0..draft.values.len()).for_each(|slot| _ = formation.slot(next, slot));
            next += 1;
        }
        formation.finish()
    }

    fn argument(&self, slot: usize) -> Option<&'static Definition> {
        self.constructor.arguments.iter().find(|it| it.0 == slot).map(|it| &it.1)
    }

    fn port(&self, slot: usize) -> Option<PortKind> {
        self.argument(slot).and_then(|it| it.port).or(self.world.class().slots[slot].port)
    }

    fn initializer(&self, slot: usize) -> Option<(&'static Initializer, Scope)> {
        let own = Scope { world: self.world, first_variable: self.world.first_variable };
        let given = self.argument(slot).and_then(|it| it.initializer.as_ref());
        let default = self.world.class().slots[slot].initializer.as_ref();
        given.map(|it| (it, self.scope)).or(default.map(|it| (it, own)))
    }
}

impl Formation {
    fn add(&mut self, declaration: Declaration) {
        let (class, first) = (declaration.world.class(), declaration.world.first_variable);
        self.private.extend(first..first + class.variables);
        let values = vec![Progress::Waiting; class.slots.len()];
        self.drafts.push(Draft { declaration, values, nested: Vec::new() });
    }

    fn new_variable(&mut self) -> Term {
        let variable = new_variables(1);
        self.private.insert(variable);
        Term::slot(variable)
    }

    fn slot(&mut self, world: usize, slot: usize) -> Term {
        let (progress, value) = match self.drafts[world].values[slot] {
            Progress::Done(value) | Progress::Started(Some(value)) => return value,
            Progress::Started(None) => {
                let variable = self.new_variable();
                (Progress::Started(Some(variable)), variable)
            }
            Progress::Waiting => {
                self.drafts[world].values[slot] = Progress::Started(None);
                let value = match self.drafts[world].declaration.initializer(slot) {
                    Some((initializer, scope)) => self.evaluate(initializer, scope, world, slot),
                    None => self.new_variable(),
                };
                (Progress::Done(value), value)
            }
        };
        self.drafts[world].values[slot] = progress;
        value
    }

    fn evaluate(
        &mut self,
        initializer: &'static Initializer,
        scope: Scope,
        owner: usize,
        slot: usize,
    ) -> Term {
        match initializer {
            Initializer::Term(template) => self.instantiate(*template, scope),
            Initializer::World(constructor) => {
                let world = new_world(self.process, self.drafts.len(), constructor);
                self.drafts[owner].nested.push((slot, world.index));
                self.add(Declaration { world, constructor, scope });
                world.term()
            }
            Initializer::Process(constructor) => {
                let world = new_process(constructor);
                self.children.push(Declaration { world, constructor, scope });
                world.term()
            }
            Initializer::Resident { target, name, args } => {
                let result = new_variables(1);
                // The resident may watch its own result.
                self.drafts[owner].values[slot] = Progress::Done(Term::slot(result));
                let target = self.evaluate(target, scope, owner, slot);
                let args = self.instantiate(*args, scope);
                self.residents.push(ResidentPlan { target, name: *name, args, result });
                Term::slot(result)
            }
        }
    }

    fn instantiate(&mut self, template: Term, scope: Scope) -> Term {
        if variables_in(template).next().is_none() {
            return template;
        }
        let value =
            template.map_variables(|reference| {
                match Reference::decode(
                    reference.as_slot().expect("a template has no variables") as u32
                ) {
                    Reference::Own => scope.world.term(),
                    Reference::Anonymous => self.new_variable(),
                    Reference::Variable(index) => Term::slot(scope.first_variable + index as usize),
                    Reference::Attribute(slot) if scope.world.process == self.process => {
                        self.slot(scope.world.index, slot as usize)
                    }
                    Reference::Attribute(slot) => scope.world.slot(slot as usize).value,
                }
            });
        value.expect("a template is not cyclic")
    }

    fn export(&mut self, value: Term) {
        variables_in(value).for_each(|variable| _ = self.private.remove(&variable));
    }

    /// Notes the variables that a child will find in an initializer when it is formed.
    fn export_from(&mut self, initializer: &'static Initializer, scope: Scope) {
        let template = match initializer {
            Initializer::Term(template) => template,
            Initializer::World(constructor) | Initializer::Process(constructor) => {
                return self.export_arguments(constructor, scope);
            }
            Initializer::Resident { target, args, .. } => {
                self.export_from(target, scope);
                args
            }
        };
        let value = self.instantiate(*template, scope);
        self.export(value);
    }

    fn export_arguments(&mut self, constructor: &'static Constructor, scope: Scope) {
        let given = constructor.arguments.iter().flat_map(|it| &it.1.initializer);
        given.for_each(|initializer| self.export_from(initializer, scope));
    }

    fn finish(mut self) -> Formed {
        for child in self.children.clone() {
            self.export_arguments(child.constructor, child.scope);
        }
        let mut terms: Vec<_> = self.residents.iter().flat_map(|it| [it.target, it.args]).collect();
        terms.iter().for_each(|&term| self.export(term));

        let mut kinds = BTreeMap::new();
        for Draft { declaration, values, .. } in &self.drafts {
            let mut slots = Vec::new();
            for (slot, progress) in values.iter().enumerate() {
                let &Progress::Done(value) = progress else { unreachable!("all slots are built") };
                let mut is_ground = true;
                for variable in variables_in(value) {
                    let kind: &mut PortKind = kinds.entry(variable).or_default();
                    *kind = declaration.port(slot).unwrap_or_default().max(*kind);
                    is_ground = false;
                }
                slots.push(Slot { value, is_ground });
            }
            terms.extend(slots.iter().map(|slot| slot.value));
            declaration.world.slots.get_or_init(|| slots);
        }
        Formed {
            worlds: self.innermost_first(),
            variables: kinds.keys().copied().collect(),
            ports: kinds.into_iter().filter(|it| !self.private.contains(&it.0)).collect(),
            children: self.children,
            residents: self.residents,
            terms: Kept::new(Term::list(&terms)),
        }
    }

    fn innermost_first(&mut self) -> Vec<&'static World> {
        let (mut order, mut pending) = (Vec::new(), vec![0]);
        while let Some(next) = pending.pop() {
            let draft = &mut self.drafts[next];
            draft.nested.sort_unstable();
            order.push(draft.declaration.world);
            pending.extend(draft.nested.iter().map(|it| it.1));
        }
        order.reverse();
        order
    }
}
