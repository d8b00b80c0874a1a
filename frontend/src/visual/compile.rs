//! Runs the stages of the front end in order.

use hornc_middle::mir::Program;
use hornc_middle::source::{FileId, SourceMap, Span};

use super::check::{Definitions, check_goal, check_implemented, warn_of_unused};
use super::lower::{Headings, Lowerer};
use super::syntax::ast::ScopeKind;
use super::syntax::name::Name;
use super::syntax::term::Term;
use super::types::ScopeId;
use super::world::World;
use super::{Files, Platform, load};
use crate::diagnostics::{Code, Diagnostic};
use crate::source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Find the faults. A goal is not needed.
    Check,
    Build,
    /// Build a shared library of the `#export` classes. A goal is not needed.
    Library,
}

pub struct Compilation {
    /// Present if the purpose was to build and there are no errors.
    pub program: Option<Program>,
    /// The C declarations of what a library exports.
    pub header: Option<String>,
    pub headings: Headings,
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles the program in some files, of which there must be at least one.
pub fn compile(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    platform: &Platform,
    purpose: Purpose,
) -> Compilation {
    let mut diagnostics = Vec::new();
    let loaded = load::load(roots, map, files, platform, &mut diagnostics);
    if loaded.incomplete {
        let headings = Headings::default();
        return Compilation { program: None, header: None, headings, diagnostics };
    }
    let start = source::span(roots[0], 0..0);
    let mut world = World::new(map, files, platform, start);
    diagnostics.into_iter().for_each(|diagnostic| world.report(diagnostic));
    let classes = world.add_scopes(loaded.scopes);
    let outside = world.add_empty_scope(Name::new("directives", start), ScopeKind::Implementation);
    world
        .shared_classes(outside, &loaded.external)
        .into_iter()
        .for_each(|class| world.import(class));
    let exported =
        (purpose == Purpose::Library).then(|| world.shared_classes(outside, &loaded.exported));
    let mut definitions = Definitions::default();
    classes.iter().for_each(|&class| definitions.check_scope(&mut world, class));
    let goal = the_goal(&mut world, &loaded.goals, purpose, start).and_then(|goal| {
        let home = world.add_empty_scope(Name::new("goal", goal.span), ScopeKind::Implementation);
        check_goal(&mut world, home, goal)
    });
    classes.iter().for_each(|&class| check_implemented(&mut world, class));
    if world.errors_seen() == 0 {
        classes.iter().for_each(|&class| warn_of_unused(&mut world, class));
    }

    let can_build = purpose != Purpose::Check && world.errors_seen() == 0;
    let mut lowerer = Lowerer::new(world, definitions, start);
    let goal = goal.map(|goal| lowerer.lower_goal(&goal));
    let header = exported.filter(|_| can_build).map(|classes| lowerer.export(&classes));
    let program = can_build.then(|| lowerer.lower_program(goal, &classes)).flatten();
    let headings = lowerer.headings();
    lowerer.check_unreached(&classes);
    let program = program.filter(|_| lowerer.world.errors_seen() == 0);
    Compilation { program, header, headings, diagnostics: lowerer.world.into_diagnostics() }
}

/// Checks every class of the library, where a program's compilation looks only at what it reaches.
pub fn check_library(
    map: &mut SourceMap,
    files: &mut dyn Files,
    platform: &Platform,
) -> Vec<Diagnostic> {
    let start = source::span(map.add("<library>", ""), 0..0);
    let names = files.library_scopes();
    let mut world = World::new(map, files, platform, start);
    let classes: Vec<ScopeId> =
        names.into_iter().filter_map(|name| world.library_scope(name)).collect();
    let mut definitions = Definitions::default();
    classes.iter().for_each(|&class| definitions.check_scope(&mut world, class));
    classes.iter().for_each(|&class| warn_of_unused(&mut world, class));
    let mut lowerer = Lowerer::new(world, definitions, start);
    lowerer.check_unreached(&classes);
    lowerer.world.into_diagnostics()
}

fn the_goal<'t>(
    world: &mut World,
    goals: &'t [Term],
    purpose: Purpose,
    start: Span,
) -> Option<&'t Term> {
    match goals {
        [] if purpose == Purpose::Build && world.errors_seen() == 0 => {
            let error = Diagnostic::new(Code::Goal, start, "the program has no goal");
            world.report(error.help("add one, such as `goal console::runUtf8(main::run).`"));
        }
        [first, second, ..] => {
            let error =
                Diagnostic::new(Code::Goal, second.span, "a program can have only one goal");
            world.report(error.here("a second goal").label(first.span, "the first"));
        }
        _ => {}
    }
    goals.first()
}
