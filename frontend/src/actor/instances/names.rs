//! Finds the project, and the classes that constructors and headings name.

use rustc_hash::FxHashSet;

use super::Finder;
use crate::actor::packages::{ClassId, PackageId, Packages, repeated};
use crate::actor::syntax::ast::{Constructor, Name};
use crate::diagnostics::{Code, Diagnostic};
use crate::source;

/// The other implementation's system classes that are not ours.
const LACKING: &str = "actorprologbacktrackableparser actorprologscanner application astrohn \
    backtrackablearray bufferedimage bufferedscene canvas2d canvas3d clip colormap datastore \
    desktopwindow dialog dynamicworlds ffmpeg findall functionmodel hashmap hashset imagesubtractor \
    ipcamera kinect kinectbuffer linkedhashmap microphone multimediabuffer not screencapture \
    synchronizedarray synchronizedimagesubtractor synchronizedvideoprocessingmachine tev1 trap \
    videoprocessingmachine webcam webreceptor webresource";

/// That of the packages named on the command line, or else of one that they import.
pub fn project<'a>(
    packages: &'a Packages,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(&'a Constructor, PackageId)> {
    let mut chosen: Option<(&Constructor, PackageId)> = None;
    for (id, package) in packages.all.iter_enumerated() {
        for project in &package.text.projects {
            match chosen {
                Some((first, owner)) if id.index() < packages.roots || owner == id => {
                    diagnostics.push(repeated("the project", project.span, first.span));
                }
                Some(_) => {}
                None => chosen = Some((project, id)),
            }
        }
    }
    let mut roots = packages.all.iter_enumerated().take(packages.roots);
    let implied =
        roots.find_map(|(id, package)| Some((package.text.implied_project.as_ref()?, id)));
    let chosen = chosen.filter(|it| it.1.index() < packages.roots).or(implied).or(chosen);
    if chosen.is_none() {
        let span = source::span(packages.all[PackageId::new(0)].file, 0..0);
        let error = Diagnostic::new(
            Code::NoProject,
            span,
            "the program has no project, and no class 'Main'",
        );
        diagnostics.push(error.help("name the class to start with: `project: (('Name'))`"));
    }
    chosen
}

impl Finder<'_, '_> {
    pub(super) fn resolve(&mut self, name: &Name, from: PackageId) -> Option<ClassId> {
        let packages = self.found.packages;
        let found = packages.class(from, &name.text);
        if found.is_none() && self.reported.insert(name.text.clone()) {
            self.diagnostics.push(unknown(name, from, packages));
        }
        found
    }

    pub(super) fn lineage(&mut self, class: ClassId) -> Vec<ClassId> {
        let classes = &self.found.packages.classes;
        let mut lineage = vec![class];
        let mut seen = FxHashSet::from_iter([class]);
        let mut last = &classes[class];
        while let Some((name, parts)) = last.text.parents.split_last()
            && let Some(parent) = self.resolve(name, last.package)
        {
            // What system classes have in common without inheriting it from each other.
            let parts = parts.iter().filter_map(|part| self.resolve(part, last.package));
            lineage.extend(parts.inspect(|&part| _ = seen.insert(part)));
            if !seen.insert(parent) {
                if self.reported.insert(name.text.clone()) {
                    let message = format!("the class '{}' is its own ancestor", name.written);
                    self.diagnostics.push(Diagnostic::new(Code::EndlessClass, name.span, message));
                }
                break;
            }
            lineage.push(parent);
            last = &classes[parent];
        }
        lineage
    }
}

fn unknown(name: &Name, from: PackageId, packages: &Packages) -> Diagnostic {
    let (package, written) = (&packages.all[from], &name.written);
    let name_of = |&class: &ClassId| &packages.classes[class].text.name;
    let system = || packages.system.values().map(name_of).filter(|it| !it.text.starts_with('$'));
    if LACKING.split_whitespace().any(|lacking| lacking == name.text) {
        let names: Vec<_> = system().map(|it| format!("'{}'", it.written)).collect();
        return Diagnostic::new(
            Code::Unavailable,
            name.span,
            format!("hornc does not have the class '{written}'"),
        )
        .note(format!("its system classes are {}", names.join(", ")));
    }
    let error =
        Diagnostic::new(Code::UnknownClass, name.span, format!("there is no class '{written}'"));
    let elsewhere = packages.speller.may_visit(packages.all.len())
        && packages.all.iter().any(|other| !other.is_library && other.own.contains_key(&name.text));
    let visible =
        package.own.values().chain(package.imported.values()).map(name_of).chain(system());
    match (package.missing.first(), packages.closest(&name.text, visible)) {
        _ if elsewhere => {
            error.help(format!("another package has one: `import '{written}' from \"...\";`"))
        }
        (_, Some(other)) => error.help(format!("did you mean '{}'?", other.written)),
        (Some(missing), _) => error.note(format!("hornc does not have the package \"{missing}\"")),
        (None, None) => error,
    }
}
