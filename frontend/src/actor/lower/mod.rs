//! Turns the clauses that the goals can reach into predicates for the analysis.
//!
//! A predicate is made for each class that has worlds, each name and each number of arguments. It
//! takes the world, then a function's result, then the arguments. So near calls need no dispatch, and
//! a metaclause becomes an ordinary clause of each predicate that it matches.

mod clause;
mod description;
mod domains;
mod far;
mod long_lists;
mod near;
mod operators;
mod predefined;
mod tables;
mod terms;
mod unanswered;

use hornc_abi::actor::{Effect, PRIMITIVES};
use hornc_middle::logic::{
    Clause, Constants, Dialect, Goal, Logic, Predicate, PredicateId, Term, Var,
};
use hornc_middle::source::Span;
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Options;
use super::instances::{InstanceId, Instances, KERNEL};
use super::syntax::ast::Literal;
use crate::diagnostics::Diagnostic;
use crate::limits::check_clause_count;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delays {
    Impossible,
    /// Delayed subgoals are looked for wherever a variable may have been bound.
    Possible,
}

pub struct Lowered {
    pub logic: Logic,
    /// The predicate that delays a subgoal.
    pub delay: PredicateId,
    pub diagnostics: Vec<Diagnostic>,
}

/// What a call asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Selector {
    name: SmolStr,
    is_function: bool,
    count: usize,
    /// Whether a list of further arguments follows.
    has_tail: bool,
}

/// What a call passes besides the world.
#[derive(Clone, Default)]
struct Arguments {
    result: Option<Term>,
    items: Vec<Term>,
    tail: Option<Term>,
}

/// The predicates that are made when first called.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Key {
    /// A class's clauses. With a tail, which is not empty, only those of variable arity.
    Clauses(InstanceId, Selector),
    /// Takes arguments off a tail until their number decides the clauses.
    Spread(InstanceId, Selector),
    /// Calls a world by the number of its class, which comes first.
    ByClass(Selector),
    /// A call from a class to a target that may be anything.
    Far(InstanceId, Selector),
    /// Sends a message, by its delivery bits.
    Send(i64),
    /// These get a clause for each message, each resident's function and each goal that may be delayed.
    Perform,
    Ask,
    Resume,
    Delay,
    /// Joins the pieces of a long list.
    Join,
}

struct Lowering<'a> {
    debug: bool,
    instances: &'a Instances<'a>,
    delays: Delays,
    constants: Constants,
    predicates: IndexVec<PredicateId, Predicate>,
    ids: FxHashMap<Key, PredicateId>,
    pending: Vec<(Key, PredicateId)>,
    /// The clauses of each class by name, with their places in it; `None` has the metaclauses.
    clauses: FxHashMap<InstanceId, near::ClauseIndex<'a>>,
    offers: FxHashMap<(InstanceId, Selector), near::Offer>,
    entries: IndexSet<Selector>,
    element_names: IndexSet<Literal>,
    domains: domains::Table<'a>,
    has_reals: bool,
    call_sites: IndexMap<Span, unanswered::CallSite<'a>>,
    /// For what stands nowhere in the source.
    span: Span,
    diagnostics: Vec<Diagnostic>,
}

pub fn lower<'a>(instances: &'a Instances<'a>, options: Options, delays: Delays) -> Lowered {
    let span = instances.name(KERNEL).span;
    let mut lowering = Lowering {
        debug: options.debug,
        instances,
        delays,
        constants: Constants::new(options.pointer_bytes),
        predicates: IndexVec::new(),
        ids: FxHashMap::default(),
        pending: Vec::new(),
        clauses: FxHashMap::default(),
        offers: FxHashMap::default(),
        entries: Default::default(),
        element_names: terms::element_names(instances.packages),
        domains: Default::default(),
        has_reals: false,
        call_sites: IndexMap::new(),
        span,
        diagnostics: Vec::new(),
    };
    let delay = lowering.predicate(Key::Delay);
    let classes = lowering.describe_classes();
    let work = lowering.kernel("work", Vec::new());
    while let Some((key, id)) = lowering.pending.pop() {
        let clauses = lowering.define(key);
        lowering.predicates[id].clauses.extend(clauses);
        lowering.diagnostics.extend(check_clause_count(&lowering.predicates[id]));
    }
    let description = lowering.describe_program(classes);
    let body = vec![lowering.primitive("$load_program", vec![description]), Goal::not(vec![work])];
    let clauses = vec![Clause { head: Vec::new(), body, variables: 0, span, outline: None }];
    let root = lowering.predicates.push(Predicate { name: "root".into(), arity: 0, span, clauses });
    lowering.warn_unanswered();

    let Lowering { constants, predicates, has_reals, diagnostics, .. } = lowering;
    let dialect = Dialect::Actor { mixes_numbers: has_reals, occurs_check: options.occurs_check };
    Lowered { logic: Logic { constants, predicates, root, dialect }, delay, diagnostics }
}

impl Selector {
    /// The number of terms that a call passes besides the world.
    fn width(&self) -> usize {
        usize::from(self.is_function) + self.count + usize::from(self.has_tail)
    }

    fn describe(&self) -> String {
        let mark = if self.is_function { "?" } else { "" };
        format!("{mark}{}/{}{}", self.name, self.count, if self.has_tail { "*" } else { "" })
    }
}

impl Arguments {
    fn selector(&self, name: &str) -> Selector {
        let (is_function, has_tail) = (self.result.is_some(), self.tail.is_some());
        Selector { name: name.into(), is_function, count: self.items.len(), has_tail }
    }

    fn after(self, leading: impl IntoIterator<Item = Term>) -> Vec<Term> {
        leading.into_iter().chain(self.result).chain(self.items).chain(self.tail).collect()
    }
}

/// Numbers the variables of a clause.
struct Variables {
    count: usize,
}

impl Variables {
    fn after(arity: usize) -> Variables {
        Variables { count: arity }
    }

    fn fresh(&mut self) -> Term {
        self.count += 1;
        Term::Var(Var::new(self.count - 1))
    }

    fn arguments(&mut self, selector: &Selector) -> Arguments {
        Arguments {
            result: selector.is_function.then(|| self.fresh()),
            items: (0..selector.count).map(|_| self.fresh()).collect(),
            tail: selector.has_tail.then(|| self.fresh()),
        }
    }

    fn clause(&self, head: Vec<Term>, body: Vec<Goal>, span: Span) -> Clause {
        Clause { head, body, variables: self.count, span, outline: None }
    }
}

impl<'a> Lowering<'a> {
    fn predicate(&mut self, key: Key) -> PredicateId {
        if let Some(&known) = self.ids.get(&key) {
            return known;
        }
        let in_class = |&instance: &InstanceId, selector: &Selector| {
            format!("'{}':{}", self.instances.name(instance).written, selector.describe())
        };
        let (name, arity) = match &key {
            Key::Clauses(instance, selector) => {
                (in_class(instance, selector), 1 + selector.width())
            }
            Key::Spread(instance, selector) => {
                (format!("$spread {}", in_class(instance, selector)), 1 + selector.width())
            }
            Key::Far(instance, selector) => {
                (format!("$far {}", in_class(instance, selector)), 2 + selector.width())
            }
            Key::ByClass(selector) => {
                (format!("$by_class {}", selector.describe()), 2 + selector.width())
            }
            Key::Send(_) => ("$send".into(), 4),
            Key::Perform => ("$perform".into(), 3),
            Key::Ask => ("$ask".into(), 4),
            Key::Resume => ("$resume".into(), 1),
            Key::Delay => ("$delay".into(), 2),
            Key::Join => ("$join".into(), 3),
        };
        let id =
            self.predicates.push(Predicate { name, arity, span: self.span, clauses: Vec::new() });
        self.ids.insert(key.clone(), id);
        self.pending.push((key, id));
        id
    }

    fn call(&mut self, key: Key, args: Vec<Term>) -> Goal {
        Goal::Call(self.predicate(key), args)
    }

    fn define(&mut self, key: Key) -> Vec<Clause> {
        match &key {
            Key::Clauses(instance, selector) => {
                let clauses = self.own_clauses(*instance, selector);
                let id = self.ids[&key];
                self.predicates[id].span = clauses.first().map_or(self.span, |first| first.span);
                clauses
            }
            Key::Spread(instance, selector) => self.spread(*instance, selector),
            Key::ByClass(selector) => self.by_class(selector),
            Key::Far(instance, selector) => vec![self.far(*instance, selector)],
            Key::Send(how) => vec![self.send(*how)],
            Key::Delay => vec![self.delay()],
            Key::Join => self.join(),
            Key::Perform | Key::Ask | Key::Resume => Vec::new(),
        }
    }

    /// Calls a predicate of `library/actor/kernel.a`.
    fn kernel(&mut self, name: &str, items: Vec<Term>) -> Goal {
        let world = self.nil();
        self.near(KERNEL, world, name, Arguments { items, ..Arguments::default() })
    }

    fn primitive(&mut self, name: &str, args: Vec<Term>) -> Goal {
        let found = PRIMITIVES.iter().find(|it| it.0.name == name && it.0.arity() == args.len());
        let (primitive, effect) =
            found.unwrap_or_else(|| panic!("no primitive {name}/{}", args.len()));
        self.has_reals |= *effect == Effect::Reals;
        Goal::Primitive(primitive, args)
    }
}
