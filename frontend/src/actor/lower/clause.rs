//! One clause of the source, as a clause of one predicate.

use hornc_middle::logic::{Clause, Goal, Kinds, Outline, Term, Var};
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::near::Candidate;
use super::{Arguments, Delays, Key, Lowering, Selector, Variables};
use crate::actor::instances::{InstanceId, KERNEL, Known};
use crate::actor::packages::ClassId;
use crate::actor::syntax::ast::{self, Call, Functor, SELF, Signature, Subgoal, TermKind};

pub struct Body<'l, 'a> {
    pub lowering: &'l mut Lowering<'a>,
    pub instance: InstanceId,
    pub owner: ClassId,
    pub selector: &'l Selector,
    pub head: &'a ast::Atom,
    pub world: Term,
    /// The arguments that the head does not name. Those of a metavariable are all, with the result.
    pub further: Arguments,
    pub variables: Variables,
    pub named: FxHashMap<&'a str, Term>,
    /// The slots that the clause mentions, and the variables for their values.
    pub slots: IndexMap<usize, Term>,
    pub goals: Vec<Goal>,
    /// While the head is read, the function calls in it, which follow the body.
    pub postponed: Option<Vec<Goal>>,
    /// The number of goals when the last was a call that is declared deterministic.
    ends_deterministic: usize,
}

impl<'a> Lowering<'a> {
    pub(super) fn clause(
        &mut self,
        instance: InstanceId,
        selector: &Selector,
        source: Candidate<'a>,
    ) -> Clause {
        let Candidate { owner, clause, .. } = source;
        let mut variables = Variables::after(1 + selector.width());
        let (world, mut given) = (variables.fresh(), variables.arguments(selector));
        let mut further = given.clone();
        further.items.drain(..clause.head.args.len());
        let mut body = Body {
            lowering: self,
            instance,
            owner,
            selector,
            head: &clause.head,
            world: world.clone(),
            further,
            variables,
            named: FxHashMap::default(),
            slots: IndexMap::new(),
            goals: Vec::new(),
            postponed: Some(Vec::new()),
            ends_deterministic: usize::MAX,
        };
        for (place, arg) in given.items.iter_mut().zip(&clause.head.args) {
            *place = body.term(arg);
        }
        if let Some(result) = &clause.result {
            let result = body.term(result);
            given.result = given.result.map(|_| result);
        }
        let mut seen = FxHashSet::default();
        let is_plain = |arg: &Term| matches!(arg, Term::Var(var) if seen.insert(*var));
        if ![&world].into_iter().chain(&given.items).chain(&given.result).all(is_plain)
            || !body.goals.is_empty()
        {
            body.wake();
        }

        let postponed = body.postponed.take().unwrap_or_default();
        body.ends_deterministic = usize::MAX;
        let mut outline = Outline::new(clause.head.span);
        for subgoal in &clause.body {
            let start = body.goals.len();
            body.subgoal(subgoal);
            if body.lowering.debug {
                outline.add(&body.goals[start..], subgoal.call().atom.span);
            }
        }
        let ends_in_call = match postponed.last() {
            Some(last) => {
                matches!(last, Goal::Call(..))
                    && clause.result.as_ref().is_some_and(|it| body.is_deterministic_call(it))
            }
            None => body.ends_deterministic == body.goals.len(),
        };
        body.goals.extend(postponed);
        // A last call that is deterministic itself stays a last call.
        if body.is_deterministic(&selector.name, clause.head.args.len())
            && !clause.head.is_variadic()
            && !ends_in_call
        {
            body.goals.push(Goal::Cut);
        }
        body.fetch_slots();
        let outline = (body.lowering.debug && !body.is_library()).then(|| {
            body.named.iter().for_each(|(name, term)| outline.name(term, name));
            outline.names.sort();
            outline.into()
        });
        let lowered = body.variables.clause(given.after([world]), body.goals, clause.head.span);
        Clause { outline, ..lowered }
    }
}

impl<'a> Body<'_, 'a> {
    pub fn is_library(&self) -> bool {
        self.lowering.instances.packages.is_library(self.owner)
    }

    /// Runs the delayed subgoals that have become ready.
    pub fn wake(&mut self) {
        if self.lowering.delays == Delays::Possible && self.instance != KERNEL {
            let wake = self.lowering.kernel("wake", Vec::new());
            self.goals.push(wake);
        }
    }

    /// Reads each slot before its first use. Shared variables are in use from the start of the clause,
    /// but nothing can tell before the first call.
    fn fetch_slots(&mut self) {
        for (index, value) in std::mem::take(&mut self.slots) {
            let is_shared = self.known(index) == Known::Nothing;
            let needs = |goal: &Goal| {
                let mut found = false;
                goal.each_var(&mut |var: Var| found |= Term::Var(var) == value);
                goal.walk(&mut |it| {
                    found |= is_shared && matches!(it, Goal::Call(..) | Goal::Primitive(..))
                });
                found
            };
            let place = self.goals.iter().position(needs).unwrap_or(self.goals.len());
            let args = vec![self.world.clone(), self.lowering.constants.int(index as i64), value];
            let fetch =
                self.lowering.primitive(if is_shared { "$slot" } else { "$constant_slot" }, args);
            self.goals.insert(place, fetch);
        }
    }

    pub fn known(&self, slot: usize) -> Known<'a> {
        self.lowering.instances.all[self.instance].slots[slot].known.unwrap_or(Known::Nothing)
    }

    pub fn slot_index(&self, attribute: &str) -> usize {
        self.lowering.instances.slot_index(self.instance, attribute)
    }

    /// The class's declarations of a predicate, or else its package's.
    fn signatures(&self, name: &str, arity: usize) -> &'a [Signature] {
        let packages = self.lowering.instances.packages;
        let class = &packages.classes[self.owner];
        let scopes = [&class.text.declarations, &packages.all[class.package].text.declarations];
        let found = scopes.map(|scope| scope.signatures(name, arity));
        found.into_iter().find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn is_deterministic(&self, name: &str, arity: usize) -> bool {
        let declared = self.signatures(name, arity);
        !declared.is_empty() && declared.iter().all(|it| it.is_deterministic)
    }

    /// Whether the last call that a term makes is declared deterministic.
    fn is_deterministic_call(&self, term: &ast::Term) -> bool {
        match &term.kind {
            TermKind::Function(call) => {
                let name = call.atom.symbol().filter(|_| call.target.is_none());
                name.is_some_and(|name| self.is_deterministic(&name.text, call.atom.args.len()))
            }
            TermKind::List(_, Some(tail)) => self.is_deterministic_call(tail),
            _ => false,
        }
    }

    fn subgoal(&mut self, subgoal: &'a Subgoal) {
        match subgoal {
            Subgoal::Call(call) => self.call(call, None),
            Subgoal::Message(Call { target, atom }, how) => {
                let receiver =
                    target.as_ref().map(|it| self.term(it)).unwrap_or(self.world.clone());
                let (name, args) = self.atom(atom, None);
                let selector = args.selector(&name);
                self.note_call(atom, &selector, None);
                self.lowering.add_entry(Selector { count: selector.count + 1, ..selector.clone() });
                self.lowering.add_entry(selector);
                let (name, list) =
                    (self.lowering.symbol(&name), self.lowering.list(args.items, args.tail));
                let send = self
                    .lowering
                    .call(Key::Send(*how), vec![self.world.clone(), receiver, name, list]);
                self.goals.push(send);
            }
        }
    }

    /// Notes whether a call of the program's own finds a clause: in `class`, or else anywhere.
    fn note_call(&mut self, atom: &'a ast::Atom, selector: &Selector, class: Option<InstanceId>) {
        if self.is_library() {
            return;
        }
        let is_answered = match class {
            Some(class) => self.lowering.answers(class, selector),
            None => self.lowering.anything_answers(self.instance, selector),
        };
        self.lowering.note_answer(atom, selector.clone(), class, is_answered);
    }

    /// The name and the arguments of a call.
    pub fn atom(&mut self, atom: &'a ast::Atom, result: Option<Term>) -> (SmolStr, Arguments) {
        let items = atom.args.iter().map(|arg| self.term(arg)).collect();
        let mut args = Arguments { result, items, tail: None };
        if atom.rest.is_some() {
            args.items.extend(self.further.items.clone());
            args.tail = self.further.tail.clone();
        }
        match (&atom.functor, &self.head.functor) {
            (Functor::Symbol(name), _) => (name.text.clone(), args),
            (Functor::Whole(_), Functor::Whole(_)) => {
                (self.selector.name.clone(), self.further.clone())
            }
            _ => (self.selector.name.clone(), args),
        }
    }

    /// The class of a target that is sure to be a world of this process.
    fn local_class(&self, target: Option<&ast::Term>) -> Option<InstanceId> {
        match target.map(|it| &it.kind) {
            None => Some(self.instance),
            Some(TermKind::Attribute(name)) if name.text == SELF => Some(self.instance),
            Some(TermKind::Attribute(name)) => match self.known(self.slot_index(&name.text)) {
                Known::Local(instance) => Some(instance),
                _ => None,
            },
            Some(_) => None,
        }
    }

    pub fn call(&mut self, call: &'a Call, result: Option<Term>) {
        let Call { target, atom } = call;
        if target.is_none() && self.built_in(atom, result.as_ref()) {
            return;
        }
        let receiver = target.as_ref().map(|it| self.term(it)).unwrap_or(self.world.clone());
        let (name, args) = self.atom(atom, result);
        let (selector, class) = (args.selector(&name), self.local_class(target.as_ref()));
        self.note_call(atom, &selector, class);
        let tests =
            if target.is_none() { self.input_tests(&name, &args.items) } else { Vec::new() };
        let goal = match class {
            Some(class) => self.lowering.near(class, receiver, &name, args),
            None => {
                let args = args.after([self.world.clone(), receiver]);
                self.lowering.call(Key::Far(self.instance, selector.clone()), args)
            }
        };
        let is_split = !tests.is_empty();
        self.goals.push(if is_split {
            Goal::branch(tests, vec![goal.clone()], vec![goal])
        } else {
            goal
        });
        if target.is_none() && self.is_deterministic(&name, selector.count) {
            self.ends_deterministic = self.goals.len();
        }
    }

    /// Nothing is known of a shared variable. Where one is a declared input, these tests let the analysis
    /// make a version for a constant, and a wrong declaration costs only the tests.
    fn input_tests(&self, name: &str, args: &[Term]) -> Vec<Goal> {
        let declared = self.signatures(name, args.len());
        let is_shared = |arg: &Term| {
            self.slots.iter().any(|it| it.1 == arg && self.known(*it.0) == Known::Nothing)
        };
        let is_input =
            |index: usize| !declared.is_empty() && declared.iter().all(|it| it.inputs[index]);
        let inputs =
            args.iter().enumerate().filter(|&(index, arg)| is_input(index) && is_shared(arg));
        inputs.map(|(_, arg)| Goal::HasKind(arg.clone(), Kinds::ATOMIC)).collect()
    }
}
