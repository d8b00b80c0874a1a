//! Tells the user each predicate's flows, and where and why it may leave a choice point.

use hornc_middle::determinism::{self, Choice};
use hornc_middle::mir::{Determinism, Proc, ProcId, Program};
use hornc_middle::source::{SourceMap, Span};

use super::Lowerer;
use super::tasks::Task;
use crate::visual::types::mode_name;
use crate::visual::world::{Entity, describe};

/// The procedures of the user's predicates, each with its name, flow and declared mode.
#[derive(Default)]
pub struct Headings(Vec<(ProcId, String)>);

impl Lowerer<'_> {
    pub fn headings(&mut self) -> Headings {
        let mut headings = Vec::new();
        for (task, &id) in &self.requested {
            let Task::Predicate(class, version) = task else { continue };
            if self.world.scopes[class.scope].in_library {
                continue;
            }
            let signature = self.world.signature(version.predicate);
            let name = self.world.entity_name(Entity::Predicate(version.predicate));
            let heading = format!(
                "{}::{}/{}{} {} {}",
                self.world.scopes[class.scope].name,
                name.map_or("", |name| &name.text),
                signature.params.len(),
                if signature.result.is_some() { "->" } else { "" },
                describe::flows(&version.flows),
                mode_name(version.mode)
            );
            headings.push((id, heading));
        }
        Headings(headings)
    }
}

impl Headings {
    pub fn explain(&self, program: &Program, map: &SourceMap) -> String {
        let program = hornc_middle::without_needless_choices(program);
        let entry = |(id, heading): &(ProcId, String)| {
            format!("{heading}: {}\n", verdict(&program, &program.procs[*id], map))
        };
        let mut entries: Vec<String> = self.0.iter().map(entry).collect();
        entries.sort();
        entries.dedup();
        entries.concat()
    }
}

fn verdict(program: &Program, proc: &Proc, map: &SourceMap) -> String {
    match proc.determinism {
        Determinism::Erroneous | Determinism::Failure => "no solution".into(),
        Determinism::Det => "exactly one solution".into(),
        Determinism::Semidet => "at most one solution".into(),
        Determinism::Multi | Determinism::Nondet => {
            let choice = determinism::analyse(&program.data, &proc.vars, &proc.body).choice;
            let reason = choice.map(|choice| format!("\n    {}", reason(&choice, map)));
            format!("may leave a choice point{}", reason.unwrap_or_default())
        }
    }
}

fn reason(choice: &Choice, map: &SourceMap) -> String {
    let line = |span: Span| map.file(span.file).line_column(span.start).line;
    let (span, why) = match *choice {
        Choice::Call { span, .. } => {
            (span, "this can have more solutions, and no cut follows".into())
        }
        Choice::Overlap { first, second } if first == second => {
            (first, "more than one of these facts can match".into())
        }
        Choice::Overlap { first, second } => {
            let rival = line(second);
            (first, format!("this can succeed while the alternative on line {rival} is untried"))
        }
    };
    format!("{}: {why}", map.position(span))
}
