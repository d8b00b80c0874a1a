//! Shows what the analysis found.

use super::prepare::Prepared;
use super::shape::{Depth, Kinds, Shape};
use super::versions::{Parameter, Version, VersionId, Versions};

pub fn table(prepared: &Prepared, versions: &Versions, root: VersionId) -> String {
    let shown = |version: &&Version| {
        !prepared.is_part(version.predicate) && version.predicate != prepared.logic.root
    };
    let reached = versions.reachable(root).into_iter().map(|id| &versions[id]).filter(shown);
    let mut lines: Vec<_> = reached.map(|version| line(prepared, version)).collect();
    lines.sort();
    lines.dedup();
    lines.concat()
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
