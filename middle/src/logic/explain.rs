//! Shows what the analysis found, and where it left a choice point or a general unification.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::emit::{Helper, Output, choices};
use super::prepare::Prepared;
use super::shape::{Depth, Kinds, Shape};
use super::specialise;
use super::versions::{Parameter, Version, VersionId, Versions};
use crate::mir::{Callee, Effort, Goal, GoalKind};
use crate::source::{SourceMap, Span};

const OVERLAP: &str = "this can succeed while a later clause or branch is untried";
const RETRY: &str = "this can have more solutions, and no cut follows";
const UNIFICATION: &str = "general unification, as the terms here may hold unbound variables";

/// What remains to do at run time in a version's own code.
struct Remains {
    /// The first place that leaves a choice point, and why.
    choice: Option<(Span, &'static str)>,
    unifications: Vec<Span>,
}

/// Lists the predicates whose clauses have outlines, which are those of the user.
pub fn table(
    prepared: &Prepared,
    versions: &mut Versions,
    root: VersionId,
    output: &mut Output,
    map: &SourceMap,
) -> String {
    let mut shown = versions.reachable(root);
    shown.retain(|&id| {
        let clauses = &prepared.logic.predicates[versions[id].predicate].clauses;
        clauses.iter().any(|clause| clause.outline.is_some())
    });
    let mut found = FxHashMap::default();
    for &id in &shown {
        let (proc, _) = specialise::version(prepared, versions, id, Effort::Full, output);
        found.insert(id, remains(&proc.body, id, output));
    }
    let is_part = |id: &VersionId| prepared.is_part(versions[*id].predicate);
    let entry = |&id: &VersionId| {
        let parts = versions[id].callees.iter().filter(|&it| is_part(it));
        let all = || [&id].into_iter().chain(parts.clone()).filter_map(|id| found.get(id));
        let unifications = all().flat_map(|it| &it.unifications).map(|&span| (span, UNIFICATION));
        let places = found[&id].choice.into_iter().chain(unifications);
        let places: BTreeSet<_> =
            places.map(|(span, why)| (span.start, map.position(span), why)).collect();
        let reasons = places.iter().map(|(_, position, why)| format!("    {position}: {why}\n"));
        line(prepared, &versions[id]) + &reasons.collect::<String>()
    };
    let entries: BTreeSet<String> = shown.iter().filter(|it| !is_part(it)).map(entry).collect();
    entries.into_iter().collect()
}

fn remains(body: &Goal, version: VersionId, output: &mut Output) -> Remains {
    let (own, unify) = (output.proc_of(version), output.helper(Helper::Unify));
    let calls = |goal: &Goal, proc| matches!(goal.kind(), GoalKind::Call { callee: Callee::Proc(id), .. } if *id == proc);
    let mut unifications = Vec::new();
    body.walk(&mut |goal| unifications.extend(calls(goal, unify).then(|| goal.span())));

    let mut causes = Vec::new();
    choices::each_cause(body, &mut |goal| causes.push(goal));
    // A recursive call only passes on what some other goal left.
    let first = causes.iter().find(|goal| !calls(goal, own)).or(causes.first());
    let why = |goal: &Goal| if matches!(goal.kind(), GoalKind::Disj(_)) { OVERLAP } else { RETRY };
    Remains { choice: first.map(|goal| (goal.span(), why(goal))), unifications }
}

fn line(prepared: &Prepared, version: &Version) -> String {
    let summary = &version.summary;
    let argument = |(index, parameter): (usize, &Parameter)| {
        let exit = summary.exit.as_ref().map_or("none", |exit| describe(exit[index]));
        match parameter {
            Parameter::In(shape) => describe(*shape).to_owned(),
            Parameter::Out | Parameter::Hole => format!("-{exit}"),
        }
    };
    let arguments: Vec<_> = version.parameters.iter().enumerate().map(argument).collect();
    let solutions = match summary.exit {
        None => "no solution",
        Some(_) if summary.backtracks => "may leave a choice point",
        Some(_) => "at most one solution",
    };
    let binds = if summary.binds { ", binds variables" } else { "" };
    let name = &prepared.logic.predicates[version.predicate].name;
    format!("{name} ({}): {solutions}{binds}\n", arguments.join(", "))
}

fn describe(shape: Shape) -> &'static str {
    match shape.kinds() {
        kinds if kinds.within(Kinds::INTEGER) => "integer",
        kinds if kinds.within(Kinds::NUMBER) => "number",
        kinds if kinds.within(Kinds::ATOM) => "atom",
        _ if shape.is_ground() => "ground",
        kinds if kinds.meets(Kinds::CONS) && shape.depth() == Depth::Spine => "list",
        _ if shape.is_nonvar() => "nonvar",
        _ => "any",
    }
}
