//! Describes the classes and the project in a ground term, from which the run time builds worlds.
//! `rt/src/actor/program.rs` gives its form.

use hornc_abi::actor::{PortKind, Reference};
use hornc_middle::logic::{Atom, Constant, Term};
use rustc_hash::FxHashMap;

use super::{Lowering, Selector};
use crate::actor::instances::InstanceId;
use crate::actor::packages::PackageId;
use crate::actor::syntax::ast::{
    self, ANONYMOUS, Constructor, Initializer, Literal, SELF, TermKind,
};

/// Describes the initializers of one class, or those of the project.
struct Templates<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    /// None in the project.
    instance: Option<InstanceId>,
    package: PackageId,
    /// How many shared variables each world has so far.
    count: u32,
    named: FxHashMap<&'a str, Term>,
    /// For a variable that is the tail of sets, the places of the set that it stands for.
    tails: FxHashMap<&'a str, Vec<Term>>,
}

impl<'a> Lowering<'a> {
    /// Gives the classes, the number of the project's variables, and its constructor.
    pub(super) fn describe_classes(&mut self) -> [Term; 3] {
        let classes = self.instances.all.indices().map(|it| self.describe_class(it)).collect();
        let (project, package) = self.instances.project;
        let mut templates = Templates::new(self, None, package, 0);
        project.each_term(&mut |term| templates.note_tails(term));
        let (project, count) = (templates.constructor(project), templates.count);
        [self.list(classes, None), self.constants.int(count.into()), project]
    }

    pub(super) fn describe_program(&mut self, [classes, count, project]: [Term; 3]) -> Term {
        let names = self.element_names.clone().iter().map(|name| self.literal(name)).collect();
        let (names, domains) = (self.list(names, None), self.describe_domains());
        self.constants.named("program", vec![classes, names, domains, count, project])
    }

    fn describe_class(&mut self, instance: InstanceId) -> Term {
        let (instances, none) = (self.instances, self.symbol("none"));
        let slots = &instances.all[instance].slots;
        let (mut initializers, mut count) = (vec![none; slots.len()], 0);
        for &owner in &instances.all[instance].lineage {
            let class = &instances.packages.classes[owner];
            let mut templates = Templates::new(self, Some(instance), class.package, count);
            let used = slots
                .values()
                .map(|it| it.initializer.filter(|own| it.is_defaulted && own.1 == owner));
            let used: Vec<_> =
                used.enumerate().filter_map(|(index, it)| Some((index, it?.0))).collect();
            used.iter().for_each(|it| it.1.each_term(&mut |term| templates.note_tails(term)));
            used.into_iter()
                .for_each(|(index, it)| initializers[index] = templates.initializer(it));
            count = templates.count;
        }
        let slots = slots
            .values()
            .zip(initializers)
            .map(|(slot, it)| self.definition(slot.port, it))
            .collect();
        let name = Literal::String(instances.name(instance).written.to_string());
        let parts =
            vec![self.literal(&name), self.constants.int(count.into()), self.list(slots, None)];
        self.constants.named("class", parts)
    }

    fn definition(&mut self, port: Option<PortKind>, initializer: Term) -> Term {
        let port = match port {
            Some(kind) => self.constants.int(kind as i64),
            None => self.symbol("none"),
        };
        self.constants.named("slot", vec![port, initializer])
    }
}

impl<'l, 'a> Templates<'l, 'a> {
    fn new(
        lowering: &'l mut Lowering<'a>,
        instance: Option<InstanceId>,
        package: PackageId,
        count: u32,
    ) -> Self {
        Templates {
            lowering,
            instance,
            package,
            count,
            named: FxHashMap::default(),
            tails: FxHashMap::default(),
        }
    }

    fn reference(&mut self, reference: Reference) -> Term {
        self.lowering.constants.add(Constant::Slot(reference.encode()))
    }

    fn new_variable(&mut self) -> Term {
        self.count += 1;
        self.reference(Reference::Variable(self.count - 1))
    }

    /// Unifies the tails of sets beforehand: a tail lacks each element that stands before it anywhere.
    fn note_tails(&mut self, term: &'a ast::Term) {
        term.walk(&mut |part| {
            let TermKind::Set(elements, Some(tail)) = &part.kind else { return };
            let TermKind::Variable(name) = &tail.kind else { return };
            if name.text != ANONYMOUS {
                let new = |this: &mut Self| {
                    (0..this.lowering.set_width()).map(|_| this.new_variable()).collect()
                };
                let mut places: Vec<_> =
                    self.tails.remove(name.text.as_str()).unwrap_or_else(|| new(self));
                let absent = self.lowering.known_atom(Atom::ABSENT);
                elements.iter().for_each(|it| places[self.lowering.place_of(it)] = absent.clone());
                self.tails.insert(&name.text, places);
            }
        });
    }

    fn initializer(&mut self, initializer: &'a Initializer) -> Term {
        let (name, parts) = match initializer {
            Initializer::Term(term) => ("term", vec![self.term(term)]),
            Initializer::World(it) => {
                (if it.is_process { "process" } else { "world" }, vec![self.constructor(it)])
            }
            Initializer::Resident { target, call } => {
                let name = &call.symbol().expect("a resident's function has been checked").text;
                let selector = Selector {
                    name: name.clone(),
                    is_function: true,
                    count: call.args.len(),
                    has_tail: false,
                };
                let is_answered =
                    self.lowering.instances.built().any(|it| self.lowering.answers(it, &selector));
                self.lowering.note_answer(call, selector.clone(), None, is_answered);
                self.lowering.add_entry(selector);
                let args = self.terms(&call.args);
                (
                    "resident",
                    vec![
                        self.initializer(target),
                        self.lowering.symbol(name),
                        self.lowering.list(args, None),
                    ],
                )
            }
        };
        self.lowering.constants.named(name, parts)
    }

    fn constructor(&mut self, constructor: &'a Constructor) -> Term {
        let built = self.lowering.instances.built_by(constructor, self.package);
        let mut arguments = Vec::new();
        for argument in &constructor.arguments {
            let initializer =
                self.initializer(argument.initializer.as_ref().expect("an argument has one"));
            let index = self
                .lowering
                .constants
                .int(self.lowering.instances.slot_index(built, &argument.name.text) as i64);
            let definition = self.lowering.definition(argument.port, initializer);
            arguments.push(self.lowering.constants.named("argument", vec![index, definition]));
        }
        let parts = vec![
            self.lowering.constants.int(built.raw().into()),
            self.lowering.list(arguments, None),
        ];
        self.lowering.constants.named("constructor", parts)
    }

    fn terms(&mut self, terms: &'a [ast::Term]) -> Vec<Term> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn term(&mut self, term: &'a ast::Term) -> Term {
        match &term.kind {
            TermKind::Literal(literal) => self.lowering.literal(literal),
            TermKind::Variable(name) => self.variable(&name.text),
            TermKind::Attribute(name) => match self.instance.filter(|_| name.text != SELF) {
                Some(instance) => self.reference(Reference::Attribute(
                    self.lowering.instances.slot_index(instance, &name.text) as u32,
                )),
                None => self.reference(Reference::Own),
            },
            TermKind::Structure(atom) => {
                let args = self.terms(&atom.args);
                self.lowering
                    .structure(&atom.symbol().expect("functors have been checked").text, args)
            }
            TermKind::List(items, tail) => {
                let (items, tail) = (self.terms(items), tail.as_ref().map(|tail| self.term(tail)));
                self.lowering.list(items, tail)
            }
            TermKind::Set(elements, tail) => {
                let values = elements
                    .iter()
                    .map(|it| (self.lowering.place_of(it), self.term(&it.value)))
                    .collect();
                let other = match tail {
                    Some(_) => self.reference(Reference::Anonymous),
                    None => self.lowering.known_atom(Atom::ABSENT),
                };
                let named = match tail.as_ref().map(|tail| &tail.kind) {
                    Some(TermKind::Variable(name)) => self.tails.get(name.text.as_str()).cloned(),
                    _ => None,
                };
                let others = named.unwrap_or_else(|| vec![other; self.lowering.set_width()]);
                self.lowering.set(values, others)
            }
            TermKind::Function(_) => unreachable!("initializers have been checked"),
        }
    }

    fn variable(&mut self, name: &'a str) -> Term {
        if name == ANONYMOUS {
            return self.reference(Reference::Anonymous);
        }
        if let Some(places) = self.tails.get(name) {
            return self.lowering.set(Vec::new(), places.clone());
        }
        let variable = self.named.get(name).cloned().unwrap_or_else(|| self.new_variable());
        self.named.insert(name, variable.clone());
        variable
    }
}
