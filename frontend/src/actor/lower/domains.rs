//! Describes the domains that `?val` and `?cast` name. `rt/src/actor/domains.rs` gives their form.

use hornc_middle::logic::Term;
use indexmap::IndexMap;

use super::Lowering;
use crate::actor::instances::InstanceId;
use crate::actor::packages::ClassId;
use crate::actor::syntax::ast::{Declarations, Domain};

/// Each declared domain in use, with a class that sees the names in it.
pub type Table<'a> = IndexMap<*const Vec<Domain>, (&'a [Domain], ClassId)>;

impl<'a> Lowering<'a> {
    /// A name that the program does not declare may be one of the system's, and admits everything.
    pub(super) fn named_domain(&mut self, class: ClassId, name: &str) -> Term {
        let alternatives = match (self.declared_domain(class, name), name) {
            (Some(declared), _) => {
                let entry = self.domains.entry(declared);
                let number = self.constants.int(entry.index() as i64);
                entry.or_insert((declared, class));
                vec![self.constants.named("domain", vec![number])]
            }
            (None, "INTEGER" | "REAL" | "SYMBOL" | "STRING" | "BINARY") => {
                vec![self.symbol(&name.to_lowercase())]
            }
            (None, "NUMERICAL") => vec![self.symbol("integer"), self.symbol("real")],
            (None, _) => vec![self.symbol("any")],
        };
        self.list(alternatives, None)
    }

    fn declared_domain(&self, class: ClassId, name: &str) -> Option<&'a Vec<Domain>> {
        let packages = self.instances.packages;
        let (class, package) =
            (&packages.classes[class], &packages.all[packages.classes[class].package]);
        let imported =
            package.imported_packages.iter().map(|&it| &packages.all[it].text.declarations);
        let scopes =
            [&class.text.declarations, &package.text.declarations].into_iter().chain(imported);
        scopes
            .flat_map(|scope: &Declarations| &scope.domains)
            .find(|it| it.0 == name)
            .map(|it| &it.1)
    }

    pub(super) fn describe_domains(&mut self) -> Term {
        let mut described = Vec::new();
        while let Some((_, &(alternatives, class))) = self.domains.get_index(described.len()) {
            let all: Vec<_> = alternatives.iter().map(|it| self.domain(class, it)).collect();
            let all = all.into_iter().map(|it| self.constants.named("among", vec![it])).collect();
            described.push(self.list(all, None));
        }
        self.list(described, None)
    }

    /// A list of alternatives.
    fn domain(&mut self, class: ClassId, domain: &Domain) -> Term {
        let (name, parts) = match domain {
            Domain::Named(name) => return self.named_domain(class, name),
            Domain::Any => ("any", Vec::new()),
            Domain::Constant(literal) => ("constant", vec![self.literal(literal)]),
            Domain::Range(low, high) => ("range", vec![self.literal(low), self.literal(high)]),
            Domain::List(element) => ("list", vec![self.domain(class, element)]),
            Domain::World(name) => {
                let instances = self.instances;
                let wanted =
                    instances.packages.class(instances.packages.classes[class].package, &name.text);
                // An interface may stand for any class.
                let fits = |it: &InstanceId| {
                    wanted.is_none_or(|wanted| instances.all[*it].lineage.contains(&wanted))
                };
                let numbers = instances
                    .built()
                    .filter(fits)
                    .map(|it| self.constants.int(it.raw().into()))
                    .collect();
                ("world", vec![self.list(numbers, None)])
            }
            Domain::Structure(name, args) => {
                let args = args.iter().map(|arg| self.domain(class, arg)).collect();
                ("structure", vec![self.symbol(name), self.list(args, None)])
            }
            Domain::Set(elements) => {
                let mut pairs = Vec::new();
                for (name, domain) in elements {
                    let name =
                        name.as_ref().map(|name| self.literal(name)).unwrap_or_else(|| self.nil());
                    let domain = self.domain(class, domain);
                    pairs.push(self.list(vec![name], Some(domain)));
                }
                ("set", vec![self.list(pairs, None)])
            }
        };
        let alternative = self.constants.named(name, parts);
        self.list(vec![alternative], None)
    }
}
