//! Makes random programs from the [grammar](super::grammar).

use std::collections::HashMap;

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::strategy::Union;

use super::grammar::{Flavour, forms};

/// How deep goals nest, and terms.
const DEPTH: u32 = 2;

/// A form, and what was generated for its parts.
#[derive(Clone, Debug)]
pub struct Tree {
    pub form: &'static str,
    pub parts: Vec<Tree>,
}

/// An extra argument of every predicate, which gets smaller in each recursive call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fuel {
    None,
    List,
    Count,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub head: Vec<Tree>,
    pub guard: Option<Tree>,
    pub goals: Vec<Tree>,
    pub last_call: Option<Tree>,
    /// Whether it takes some fuel, and so may call any predicate. Others call only later ones.
    pub recurs: bool,
}

#[derive(Clone, Debug)]
pub struct Predicate {
    pub arity: usize,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub struct Query {
    pub goal: Tree,
    pub list: Tree,
}

#[derive(Clone, Debug)]
pub struct Program {
    pub fuel: Fuel,
    pub predicates: Vec<Predicate>,
    pub queries: Vec<Query>,
}

pub fn programs(flavour: Flavour) -> impl Strategy<Value = Program> {
    let mut sorts = Sorts { flavour, known: HashMap::new() };
    let mut of = |sort| sorts.strategy(sort, DEPTH);
    let clause = (
        vec(of("head"), 3),
        option::weighted(0.35, of("guard")),
        vec(of("goal"), 0..3),
        option::weighted(0.6, of("call")),
        any::<bool>(),
    );
    let clause = clause.prop_map(|(head, guard, goals, last_call, recurs)| Clause {
        head,
        guard,
        goals,
        last_call,
        recurs,
    });
    let predicate =
        (1..=3_usize, vec(clause, 1..=3)).prop_map(|(arity, clauses)| Predicate { arity, clauses });
    let query = (of("query"), of("list")).prop_map(|(goal, list)| Query { goal, list });
    let fuel = prop_oneof![2 => Just(Fuel::None), 2 => Just(Fuel::List), 1 => Just(Fuel::Count)];
    (vec(query, 1..=12), vec(predicate, 1..=3), fuel)
        .prop_map(|(queries, predicates, fuel)| Program { fuel, predicates, queries })
}

/// A form as its texts, each but the last followed by a part of some sort.
pub fn pieces(form: &'static str) -> Vec<(&'static str, Option<&'static str>)> {
    let sort_at = |at: usize| {
        let (sort, _) = form[at + 1..].split_once('>')?;
        (!sort.is_empty() && sort.bytes().all(|byte| byte.is_ascii_lowercase()))
            .then_some((at, sort))
    };
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, sort) in form.match_indices('<').filter_map(|it| sort_at(it.0)) {
        pieces.push((&form[start..at], Some(sort)));
        start = at + sort.len() + 2;
    }
    pieces.push((&form[start..], None));
    pieces
}

struct Sorts {
    flavour: Flavour,
    known: HashMap<(&'static str, u32), BoxedStrategy<Tree>>,
}

impl Sorts {
    fn strategy(&mut self, sort: &'static str, depth: u32) -> BoxedStrategy<Tree> {
        if let Some(known) = self.known.get(&(sort, depth)) {
            return known.clone();
        }
        let choices = forms(sort, depth, self.flavour).into_iter().map(|(weight, form)| {
            let parts = pieces(form).into_iter().filter_map(|it| it.1);
            let parts: Vec<_> =
                parts.map(|part| self.strategy(part, inner_depth(sort, part, depth))).collect();
            (weight, parts.prop_map(move |parts| Tree { form, parts }))
        });
        let strategy = Union::new_weighted(choices.collect()).boxed();
        self.known.insert((sort, depth), strategy.clone());
        strategy
    }
}

fn inner_depth(sort: &str, part: &str, depth: u32) -> u32 {
    match part {
        _ if part == sort || (sort, part) == ("goal", "body") => depth - 1,
        "goal" => depth,
        _ => depth.max(1),
    }
}
