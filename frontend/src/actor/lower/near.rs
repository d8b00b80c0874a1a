//! Calls in a world whose class is known, and the choice of its clauses.

use hornc_middle::logic::{Clause, Goal, Term};
use rustc_hash::FxHashMap;

use super::{Arguments, Key, Lowering, Selector, Variables, operators};
use crate::actor::instances::InstanceId;
use crate::actor::packages::ClassId;
use crate::actor::syntax::ast::{self, Functor};

pub type ClauseIndex<'a> = FxHashMap<Option<&'a str>, Vec<Candidate<'a>>>;

#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    position: usize,
    pub owner: ClassId,
    pub clause: &'a ast::Clause,
}

/// What a class has for a selector, kept so that a call need not go through all the clauses.
#[derive(Clone, Copy)]
pub struct Offer {
    has_clauses: bool,
    is_redefined: bool,
    /// The most arguments in a head of this name.
    longest_head: Option<usize>,
}

impl Candidate<'_> {
    /// Whether it takes some number of arguments that a selector allows.
    fn fits(&self, selector: &Selector) -> bool {
        let head = &self.clause.head;
        match head.args.len().cmp(&selector.count) {
            std::cmp::Ordering::Less => head.is_variadic(),
            std::cmp::Ordering::Equal => true,
            std::cmp::Ordering::Greater => selector.has_tail,
        }
    }
}

impl<'a> Lowering<'a> {
    /// The clauses that a name selects, of any arity, in the order of the search.
    fn candidates(&mut self, instance: InstanceId, selector: &Selector) -> Vec<Candidate<'a>> {
        let instances = self.instances;
        let index = self.clauses.entry(instance).or_insert_with(|| {
            let classes = instances.all[instance].lineage.iter();
            let clauses = classes.flat_map(|&owner| {
                instances.packages.classes[owner].text.clauses.iter().map(move |it| (owner, it))
            });
            let mut index = ClauseIndex::default();
            for (position, (owner, clause)) in clauses.enumerate() {
                let name = clause.head.symbol().map(|name| name.text.as_str());
                index.entry(name).or_default().push(Candidate { position, owner, clause });
            }
            index
        });
        let index: &FxHashMap<Option<&str>, _> = index;
        let named = [Some(selector.name.as_str()), None].map(|name| index.get(&name));
        let mut found: Vec<Candidate> = named.into_iter().flatten().flatten().copied().collect();
        found.retain(|Candidate { clause, .. }| {
            !selector.is_function
                || clause.result.is_some()
                || matches!(clause.head.functor, Functor::Whole(_))
        });
        found.sort_by_key(|candidate| candidate.position);
        found
    }

    fn offer(&mut self, instance: InstanceId, selector: &Selector) -> Offer {
        let key = (instance, selector.clone());
        if let Some(&known) = self.offers.get(&key) {
            return known;
        }
        let (packages, candidates) = (self.instances.packages, self.candidates(instance, selector));
        let mut fitting = candidates.iter().filter(|it| it.fits(selector));
        let offer = Offer {
            has_clauses: fitting.clone().next().is_some(),
            is_redefined: fitting.any(|it| !packages.is_library(it.owner)),
            longest_head: candidates.iter().map(|it| it.clause.head.args.len()).max(),
        };
        self.offers.insert(key, offer);
        offer
    }

    pub(super) fn has_clauses(&mut self, instance: InstanceId, selector: &Selector) -> bool {
        self.offer(instance, selector).has_clauses
    }

    /// Whether the program has clauses of its own for a call.
    pub(super) fn is_redefined(&mut self, instance: InstanceId, selector: &Selector) -> bool {
        self.offer(instance, selector).is_redefined
    }

    /// Whether a call can succeed, for all that the heads say.
    pub(super) fn answers(&mut self, instance: InstanceId, selector: &Selector) -> bool {
        let counts = selector.count..=if selector.has_tail {
            operators::MOST_OPERANDS
        } else {
            selector.count
        };
        let is_operator =
            |count| operators::find(&Selector { count, has_tail: false, ..selector.clone() });
        self.has_clauses(instance, selector) || counts.filter_map(is_operator).next().is_some()
    }

    pub(super) fn near(
        &mut self,
        instance: InstanceId,
        world: Term,
        name: &str,
        mut args: Arguments,
    ) -> Goal {
        let selector = args.selector(name);
        if !self.answers(instance, &selector) {
            return Goal::FAIL;
        }
        // Past the longest head, the arguments go in a list, so that recursion cannot add arities.
        let longest_head = self.offer(instance, &selector).longest_head;
        let longest = longest_head.max(operators::most_operands(name)).unwrap_or_default();
        let is_beyond = args.items.len() > longest;
        if is_beyond {
            let further = args.items.split_off(longest);
            args.tail = Some(self.list(further, args.tail));
        }
        let key = if args.tail.is_some() && !is_beyond { Key::Spread } else { Key::Clauses };
        self.call(key(instance, args.selector(name)), args.after([world]))
    }

    pub(super) fn own_clauses(&mut self, instance: InstanceId, selector: &Selector) -> Vec<Clause> {
        let mut candidates = self.candidates(instance, selector);
        candidates
            .retain(|it| it.fits(selector) && (it.clause.head.is_variadic() || !selector.has_tail));
        let clauses =
            candidates.into_iter().map(|it| self.clause(instance, selector, it)).collect();
        let mut clauses = self.gather_facts(selector, clauses);
        clauses.extend(self.operator_clause(selector));
        clauses
    }

    pub(super) fn spread(&mut self, instance: InstanceId, selector: &Selector) -> Vec<Clause> {
        let clause = |takes_one: bool| {
            let mut variables = Variables::after(1 + selector.width());
            let (world, mut args) = (variables.fresh(), variables.arguments(selector));
            let next: Vec<_> = takes_one.then(|| variables.fresh()).into_iter().collect();
            args.tail = args.tail.filter(|_| takes_one);
            let pattern = self.list(next.clone(), args.tail.clone());
            let head = Arguments { tail: Some(pattern), ..args.clone() }.after([world.clone()]);
            args.items.extend(next);
            let body = vec![self.near(instance, world, &selector.name, args)];
            variables.clause(head, body, self.span)
        };
        [false, true].map(clause).into()
    }
}
