//! Loads packages through their imports, and says which class a name means in each.

use hornc_middle::source::{FileId, SourceMap, Span};
use index_vec::IndexVec;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Files;
use super::syntax::{self, ast};
use crate::diagnostics::{Code, Diagnostic, Speller};
use crate::source;

index_vec::define_index_type! {
    pub struct PackageId = u32;
}

index_vec::define_index_type! {
    pub struct ClassId = u32;
}

/// The packages that come with the other implementation start so. Their classes are what is missed.
const VENDOR_FOLDER: &str = "morozov";

pub struct Package {
    pub file: FileId,
    /// Without its classes.
    pub text: ast::Package,
    pub is_library: bool,
    pub own: IndexMap<SmolStr, ClassId>,
    pub imported: IndexMap<SmolStr, ClassId>,
    pub imported_packages: Vec<PackageId>,
    /// The vendor's packages that it imports, and that were not found.
    pub missing: Vec<String>,
}

pub struct Class {
    pub package: PackageId,
    pub text: ast::Class,
}

#[derive(Default)]
pub struct Packages {
    /// Those of the command line come first.
    pub all: IndexVec<PackageId, Package>,
    pub roots: usize,
    pub classes: IndexVec<ClassId, Class>,
    pub system: IndexMap<SmolStr, ClassId>,
    pub speller: Speller,
}

/// Those of one package, by name.
type Interfaces<'a> = FxHashMap<&'a str, Vec<&'a ast::Class>>;

struct Loader<'a> {
    packages: Packages,
    map: &'a mut SourceMap,
    files: &'a mut dyn Files,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Whether all the text is there, so that further checks make sense.
    is_whole: bool,
}

/// Gives nothing after an error of syntax, or if a package is missing.
pub fn load(
    roots: &[FileId],
    map: &mut SourceMap,
    files: &mut dyn Files,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Packages> {
    let mut loader =
        Loader { packages: Packages::default(), map, files, diagnostics, is_whole: true };
    roots.iter().for_each(|&root| _ = loader.package(root, false));
    loader.packages.roots = loader.packages.all.len();
    loader.check_joint_classes();
    let mut next = PackageId::new(0);
    while next < loader.packages.all.next_idx() {
        loader.import_into(next);
        next += 1;
    }
    for &(name, text) in loader.files.library() {
        let file = loader.map.add(name, text);
        let id = loader.package(file, true);
        loader.packages.system.extend(loader.packages.all[id].own.clone());
    }
    loader.is_whole.then_some(loader.packages)
}

pub fn repeated(what: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::new(Code::Repeated, again, format!("{what} is given twice"))
        .label(first, "first here")
}

impl Loader<'_> {
    fn parse(&mut self, file: FileId) -> ast::Package {
        let (text, errors) = syntax::parse(file, &self.map.file(file).text);
        self.is_whole &= !errors.iter().any(Diagnostic::is_error);
        self.diagnostics.extend(errors);
        text
    }

    fn package(&mut self, file: FileId, is_library: bool) -> PackageId {
        if let Some(known) = self.packages.all.position(|package| package.file == file) {
            return known;
        }
        let mut text = self.parse(file);
        self.check_name(file, &text);
        let companion = self.files.companion(file, "def", self.map);
        if let Some(Err(message)) = &companion {
            self.diagnostics.push(Diagnostic::new(
                Code::MissingFile,
                source::span(file, 0..0),
                message,
            ));
        }
        if let Some(Ok(declarations)) = companion {
            let more = self.parse(declarations);
            text.imports.extend(more.imports);
            text.interfaces.extend(more.interfaces);
            text.declarations.domains.extend(more.declarations.domains);
            text.declarations.predicates.extend(more.declarations.predicates);
        }
        let (id, mut own) = (self.packages.all.next_idx(), IndexMap::new());
        text.declarations.sort();
        let mut interfaces = Interfaces::default();
        text.interfaces.iter().for_each(|it| interfaces.entry(&it.name.text).or_default().push(it));
        for mut class in std::mem::take(&mut text.classes) {
            if text.has_later_syntax {
                class.attributes.iter_mut().for_each(|it| it.port = it.group_port);
            }
            add_interfaces(&mut class, &interfaces);
            class.declarations.sort();
            let name = class.name.text.clone();
            let class = self.packages.classes.push(Class { package: id, text: class });
            let first = *own.entry(name).or_insert(class);
            self.check_distinct(class, first);
        }
        let (imported, imported_packages, missing) = Default::default();
        self.packages.all.push(Package {
            file,
            text,
            is_library,
            own,
            imported,
            imported_packages,
            missing,
        })
    }

    fn check_distinct(&mut self, class: ClassId, first: ClassId) {
        let [name, other] = [class, first].map(|it| &self.packages.classes[it].text.name);
        if class != first {
            self.diagnostics.push(repeated(
                &format!("the class '{}'", name.written),
                name.span,
                other.span,
            ));
        }
    }

    fn check_joint_classes(&mut self) {
        let own = self.packages.all.iter().flat_map(|package| package.own.clone());
        let mut all = IndexMap::new();
        for (name, class) in own.collect::<Vec<_>>() {
            self.check_distinct(class, *all.entry(name).or_insert(class));
        }
    }

    fn check_name(&mut self, file: FileId, text: &ast::Package) {
        let Some((name, span)) = &text.name else { return };
        let last = |path: &str| path.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
        let file_name = last(&self.map.file(file).name);
        let stem = file_name.rsplit_once('.').map_or(&*file_name, |it| it.0);
        if last(name).to_lowercase() != stem.to_lowercase() {
            let message = format!("the package \"{name}\" is in a file named `{file_name}`");
            let help = format!("end its name with \"{stem}\", or leave the heading out");
            self.diagnostics.push(Diagnostic::new(Code::BadPackage, *span, message).help(help));
        }
    }

    fn import_into(&mut self, id: PackageId) {
        // What each name and each class came in by.
        let (mut names, mut classes) = (IndexMap::new(), IndexMap::new());
        for import in self.packages.all[id].text.imports.clone() {
            let Some(from) = self.find(id, &import) else { continue };
            self.packages.all[id].imported_packages.push(from);
            let offered = &self.packages.all[from].own;
            let Some((name, alias)) = &import.class else {
                offered.clone().into_iter().for_each(|(name, class)| {
                    self.packages.all[id].imported.entry(name).or_insert(class);
                });
                continue;
            };
            let Some(&class) = offered.get(&name.text) else {
                let message =
                    format!("the package \"{}\" has no class '{}'", import.package, name.written);
                self.diagnostics.push(Diagnostic::new(Code::UnknownClass, name.span, message));
                self.is_whole = false;
                continue;
            };
            let own = self.packages.all[id].own.get(&alias.text);
            let own = own.map(|&own| self.packages.classes[own].text.name.span);
            if let Some(first) = classes.insert(class, name.span) {
                self.diagnostics.push(repeated(
                    &format!("the import of '{}'", name.written),
                    name.span,
                    first,
                ));
            } else if let Some(first) = names.insert(alias.text.clone(), alias.span).or(own) {
                self.diagnostics.push(repeated(
                    &format!("the name '{}'", alias.written),
                    alias.span,
                    first,
                ));
            }
            self.packages.all[id].imported.insert(alias.text.clone(), class);
        }
    }

    fn find(&mut self, importer: PackageId, import: &ast::Import) -> Option<PackageId> {
        let path = format!("{}.a", import.package);
        match self.files.source(&path, import.span.file, self.map) {
            Ok(file) => return Some(self.package(file, false)),
            Err(_) if path.to_lowercase().split(['/', '\\']).next() == Some(VENDOR_FOLDER) => {
                self.packages.all[importer].missing.push(import.package.clone());
            }
            Err(message) => {
                let error = Diagnostic::new(Code::MissingFile, import.span, message);
                self.diagnostics.push(error.help("`-I FOLDER` says where packages are"));
                self.is_whole = false;
            }
        }
        None
    }
}

/// Gives a class the attributes and declarations of the interface of its name, and of that one's parents.
fn add_interfaces(class: &mut ast::Class, interfaces: &Interfaces) {
    let mut names = IndexSet::from([class.name.text.clone()]);
    let mut next = 0;
    while let Some(name) = names.get_index(next).cloned() {
        for interface in interfaces.get(name.as_str()).into_iter().flatten() {
            for declared in &interface.attributes {
                match class.attributes.iter_mut().find(|it| it.name.text == declared.name.text) {
                    Some(own) => own.port = own.port.or(declared.group_port),
                    None => class
                        .attributes
                        .push(ast::Attribute { port: declared.group_port, ..declared.clone() }),
                }
            }
            class.declarations.domains.extend(interface.declarations.domains.clone());
            class.declarations.predicates.extend(interface.declarations.predicates.clone());
            names.extend(interface.parents.iter().map(|it| it.text.clone()));
        }
        next += 1;
    }
}

impl Packages {
    /// A package's own classes hide those that it imports, and both hide the system's.
    pub fn class(&self, package: PackageId, name: &str) -> Option<ClassId> {
        let package = &self.all[package];
        let system =
            || self.system.get(name).filter(|_| package.is_library || !name.starts_with('$'));
        package.own.get(name).or(package.imported.get(name)).or_else(system).copied()
    }

    /// The name that a misspelt one was probably meant to be.
    pub fn closest<'n>(
        &self,
        wrong: &str,
        known: impl IntoIterator<Item = &'n ast::Name>,
    ) -> Option<&'n ast::Name> {
        const SHORTEST: usize = 3;
        let allowed = 1..=wrong.chars().count() / SHORTEST;
        let candidates = self.speller.candidates(wrong, known, |it| &it.text);
        let distances = candidates.map(|it| (strsim::osa_distance(wrong, &it.text), it));
        distances.filter(|it| allowed.contains(&it.0)).min_by_key(|it| it.0).map(|it| it.1)
    }

    pub fn is_library(&self, class: ClassId) -> bool {
        self.all[self.classes[class].package].is_library
    }
}
