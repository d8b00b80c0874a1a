//! Finds the classes of which the project builds worlds, and lays out their slots.

mod knowledge;
mod names;

use hornc_abi::actor::PortKind;
use index_vec::IndexVec;
use indexmap::IndexMap;
pub use knowledge::Known;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::packages::{ClassId, PackageId, Packages};
use super::syntax::ast::{Attribute, Constructor, Initializer, Literal, Name, TermKind};
use crate::diagnostics::{Code, Diagnostic};

index_vec::define_index_type! {
    /// Also the number of the class at run time.
    pub struct InstanceId = u32;
}

index_vec::define_index_type! {
    struct SiteId = u32;
}

/// Has the clauses that control a phase. No world of it is built.
pub const KERNEL: InstanceId = InstanceId::from_raw_unchecked(0);

/// A class that has worlds of its own.
pub struct Instance<'a> {
    /// The class, then its ancestors.
    pub lineage: Vec<ClassId>,
    pub slots: IndexMap<SmolStr, Slot<'a>>,
}

#[derive(Default)]
pub struct Slot<'a> {
    pub port: Option<PortKind>,
    /// With the class that has it.
    pub initializer: Option<(&'a Initializer, ClassId)>,
    /// Whether some constructor leaves the slot to that initializer.
    pub is_defaulted: bool,
    /// What holds in every world.
    pub known: Option<Known<'a>>,
    is_declared: bool,
}

/// Where an initializer is evaluated.
#[derive(Clone, Copy)]
struct Scope {
    package: PackageId,
    /// None in the project.
    instance: Option<InstanceId>,
    /// Whether the worlds that are built here belong to another process than that world.
    is_remote: bool,
}

/// A constructor, as the worlds of one class run it.
struct Site<'a> {
    constructor: &'a Constructor,
    /// That of its arguments.
    scope: Scope,
    instance: InstanceId,
    /// The simple constructors that it runs.
    nested: Vec<SiteId>,
}

pub struct Instances<'a> {
    pub packages: &'a Packages,
    pub all: IndexVec<InstanceId, Instance<'a>>,
    pub project: (&'a Constructor, PackageId),
    by_class: FxHashMap<ClassId, InstanceId>,
    sites: IndexVec<SiteId, Site<'a>>,
}

struct Finder<'a, 'd> {
    found: Instances<'a>,
    site_ids: FxHashMap<(*const Constructor, Option<InstanceId>), SiteId>,
    /// The classes that an error has named.
    reported: FxHashSet<SmolStr>,
    diagnostics: &'d mut Vec<Diagnostic>,
}

/// Gives nothing if there is no project, or a class that it uses is not there.
pub fn find<'a>(
    packages: &'a Packages,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Instances<'a>> {
    let project = names::project(packages, diagnostics)?;
    let (all, by_class, sites) = Default::default();
    let found = Instances { packages, all, project, by_class, sites };
    let mut finder = Finder {
        found,
        site_ids: FxHashMap::default(),
        reported: FxHashSet::default(),
        diagnostics,
    };
    finder.instance(packages.system["$kernel"]);
    finder.site(project.0, Scope { package: project.1, instance: None, is_remote: true });
    let mut next = SiteId::new(0);
    while next < finder.found.sites.next_idx() {
        finder.expand(next);
        next += 1;
    }
    finder.check_finite();
    let mut found = finder.reported.is_empty().then_some(finder.found)?;
    found.learn();
    Some(found)
}

impl<'a> Instances<'a> {
    pub fn built_by(&self, constructor: &Constructor, package: PackageId) -> InstanceId {
        let class = self.packages.class(package, &constructor.class.text);
        self.by_class[&class.expect("every constructor in use has been resolved")]
    }

    pub fn name(&self, instance: InstanceId) -> &'a Name {
        &self.packages.classes[self.all[instance].lineage[0]].text.name
    }

    pub fn slot_index(&self, instance: InstanceId, attribute: &str) -> usize {
        self.all[instance].slots.get_index_of(attribute).expect("attributes have been checked")
    }

    /// The instances but the kernel.
    pub fn built(&self) -> impl Iterator<Item = InstanceId> + use<> {
        (KERNEL.index() + 1..self.all.len()).map(InstanceId::new)
    }
}

/// A window's `x` or `title` starts as `'default'`, which would spoil a program's own variable of
/// that name.
fn is_placeholder(attribute: &Attribute) -> bool {
    let Some(Initializer::Term(term)) = &attribute.initializer else { return false };
    matches!(&term.kind, TermKind::Literal(Literal::Symbol(name)) if name == "default")
}

impl<'a> Finder<'a, '_> {
    fn instance(&mut self, class: ClassId) -> InstanceId {
        if let Some(&known) = self.found.by_class.get(&class) {
            return known;
        }
        let (packages, lineage) = (self.found.packages, self.lineage(class));
        let mut slots = IndexMap::<_, Slot>::new();
        for &owner in &lineage {
            for attribute in &packages.classes[owner].text.attributes {
                let slot = slots.entry(attribute.name.text.clone()).or_default();
                let is_hidden = std::mem::replace(&mut slot.is_declared, true)
                    && packages.is_library(owner)
                    && is_placeholder(attribute);
                slot.port = slot.port.or(attribute.port);
                let initializer = attribute.initializer.as_ref().filter(|_| !is_hidden);
                slot.initializer = slot.initializer.or(initializer.map(|it| (it, owner)));
            }
        }
        let id = self.found.all.push(Instance { lineage, slots });
        self.found.by_class.insert(class, id);
        id
    }

    fn site(&mut self, constructor: &'a Constructor, scope: Scope) -> Option<SiteId> {
        let key = (std::ptr::from_ref(constructor), scope.instance);
        if let Some(&known) = self.site_ids.get(&key) {
            return Some(known);
        }
        let class = self.resolve(&constructor.class, scope.package)?;
        let instance = self.instance(class);
        for argument in &constructor.arguments {
            let slot =
                self.found.all[instance].slots.entry(argument.name.text.clone()).or_default();
            if !slot.is_declared && self.reported.is_empty() {
                self.warn_undeclared(&argument.name, instance);
            }
        }
        let scope = Scope { is_remote: scope.is_remote || constructor.is_process, ..scope };
        let id = self.found.sites.push(Site { constructor, scope, instance, nested: Vec::new() });
        self.site_ids.insert(key, id);
        Some(id)
    }

    fn warn_undeclared(&mut self, name: &Name, instance: InstanceId) {
        let classes =
            self.found.all[instance].lineage.iter().map(|&it| &self.found.packages.classes[it]);
        let declared = classes.flat_map(|class| &class.text.attributes).map(|it| &it.name);
        let class = &self.found.name(instance).written;
        let message = format!("the class '{class}' has no attribute `{}`", name.written);
        let close = self.found.packages.closest(&name.text, declared).map(|it| &it.written);
        self.diagnostics
            .push(Diagnostic::new(Code::UnknownSlot, name.span, message).suggest(close));
    }

    /// Visits the constructors that a site runs. An initializer that it overrides needs no class.
    fn expand(&mut self, id: SiteId) {
        let instance = self.found.sites[id].instance;
        for index in 0..self.found.all[instance].slots.len() {
            let Some((mut initializer, scope, is_own)) = self.found.initializer(id, index) else {
                continue;
            };
            self.found.all[instance].slots[index].is_defaulted |= is_own;
            if let Initializer::Resident { target, .. } = initializer {
                initializer = target;
            }
            if let Initializer::World(constructor) = initializer {
                let nested = self.site(constructor, scope).filter(|_| !constructor.is_process);
                self.found.sites[id].nested.extend(nested);
            }
        }
    }

    /// Reports a simple constructor that runs itself again.
    fn check_finite(&mut self) {
        let sites = &self.found.sites;
        let mut is_open = FxHashMap::default();
        let mut pending: Vec<_> = sites.indices().rev().map(|id| (id, false)).collect();
        while let Some((id, is_left)) = pending.pop() {
            match is_open.get(&id) {
                _ if is_left => _ = is_open.insert(id, false),
                Some(false) => {}
                Some(true) => {
                    let Constructor { class, span, .. } = sites[id].constructor;
                    let message = format!(
                        "each world of '{}' that is built here builds another, without end",
                        class.written
                    );
                    let help =
                        "only processes can nest so, and only if a suspending port stops them";
                    self.diagnostics
                        .push(Diagnostic::new(Code::EndlessClass, *span, message).help(help));
                    return;
                }
                None => {
                    is_open.insert(id, true);
                    pending.push((id, true));
                    pending.extend(sites[id].nested.iter().map(|&nested| (nested, false)));
                }
            }
        }
    }
}

impl<'a> Instances<'a> {
    /// What a site gives a slot, where that is evaluated, and whether it is the class's own.
    fn initializer(&self, id: SiteId, slot: usize) -> Option<(&'a Initializer, Scope, bool)> {
        let site = &self.sites[id];
        let (name, slot) = self.all[site.instance].slots.get_index(slot)?;
        if let Some(argument) = site.constructor.arguments.iter().find(|it| it.name.text == *name) {
            return Some((argument.initializer.as_ref()?, site.scope, false));
        }
        let (initializer, owner) = slot.initializer?;
        let package = self.packages.classes[owner].package;
        Some((
            initializer,
            Scope { package, instance: Some(site.instance), is_remote: false },
            true,
        ))
    }
}
