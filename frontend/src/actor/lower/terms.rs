//! Terms, in clauses and elsewhere.

use hornc_abi::actor::{atom_of_symbol, box_words};
use hornc_abi::term::kind;
use hornc_middle::logic::{Atom, Constant, Goal, Term};
use indexmap::IndexSet;

use super::Lowering;
use super::clause::Body;
use crate::actor::instances::Known;
use crate::actor::packages::Packages;
use crate::actor::syntax::ast::{self, ANONYMOUS, Element, Functor, Literal, SELF, TermKind};

/// The names of the elements of all the sets in the program.
pub fn element_names(packages: &Packages) -> IndexSet<Literal> {
    let mut names = IndexSet::new();
    let mut note = |term: &ast::Term| {
        term.walk(&mut |part| {
            let TermKind::Set(elements, _) = &part.kind else { return };
            names.extend(elements.iter().map(|element| element.name.clone()));
        });
    };
    packages.all.iter().flat_map(|it| &it.text.projects).for_each(|it| it.each_term(&mut note));
    for class in &packages.classes {
        class.text.each_initial_term(&mut note);
        class.text.clauses.iter().flat_map(ast::Clause::terms).for_each(&mut note);
    }
    names
}

impl Lowering<'_> {
    pub(super) fn known_atom(&mut self, atom: Atom) -> Term {
        self.constants.add(Constant::Atom(atom))
    }

    pub(super) fn nil(&mut self) -> Term {
        self.known_atom(Atom::NIL)
    }

    pub(super) fn symbol(&mut self, name: &str) -> Term {
        self.structure(name, Vec::new())
    }

    pub(super) fn structure(&mut self, name: &str, args: Vec<Term>) -> Term {
        self.constants.named(&atom_of_symbol(name), args)
    }

    pub(super) fn list(&mut self, items: Vec<Term>, tail: Option<Term>) -> Term {
        let tail = tail.unwrap_or_else(|| self.nil());
        items
            .into_iter()
            .rfold(tail, |tail, head| self.constants.compound(Atom::DOT, vec![head, tail]))
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Term {
        match literal {
            Literal::Symbol(name) => self.symbol(name),
            Literal::Integer(is_negative, magnitude) => {
                self.constants.integer(*is_negative, magnitude.clone())
            }
            Literal::Real(value) => {
                self.has_reals = true;
                self.constants.float(*value)
            }
            Literal::String(text) => self.constants.string(text),
            Literal::Binary(bytes) => {
                self.constants.add(Constant::Boxed(kind::BINARY, box_words(bytes)))
            }
            Literal::Spacer => self.known_atom(Atom::SPACER),
        }
    }

    /// The number of arguments of a set: one for each name, and one for those read at run time.
    pub(super) fn set_width(&self) -> usize {
        self.element_names.len() + 1
    }

    pub(super) fn place_of(&self, element: &Element) -> usize {
        self.element_names.get_index_of(&element.name).expect("all names have been gathered")
    }

    /// A set with values in some places, and `others` in the rest.
    pub(super) fn set(&mut self, values: Vec<(usize, Term)>, mut others: Vec<Term>) -> Term {
        for (place, value) in values {
            others[place] = self.constants.compound(Atom::PRESENT, vec![value]);
        }
        self.constants.compound(Atom::SET, others)
    }
}

impl<'a> Body<'_, 'a> {
    /// The goals that a term needs are added to the clause.
    pub fn term(&mut self, term: &'a ast::Term) -> Term {
        match &term.kind {
            TermKind::Literal(literal) => self.lowering.literal(literal),
            TermKind::Variable(name) => self.variable(&name.text),
            TermKind::Attribute(name) => self.attribute(&name.text),
            TermKind::Structure(atom) => {
                let (name, args) = self.atom(atom, None);
                self.lowering.structure(&name, args.items)
            }
            TermKind::List(items, tail) => {
                let items = items.iter().map(|item| self.term(item)).collect();
                let tail = tail.as_ref().map(|tail| self.term(tail));
                self.list(items, tail)
            }
            TermKind::Set(elements, tail) => self.set(elements, tail.as_deref()),
            TermKind::Function(call) => {
                let result = self.variables.fresh();
                let outer = self
                    .postponed
                    .take()
                    .map(|postponed| std::mem::replace(&mut self.goals, postponed));
                self.call(call, Some(result.clone()));
                self.postponed = outer.map(|outer| std::mem::replace(&mut self.goals, outer));
                result
            }
        }
    }

    fn variable(&mut self, name: &'a str) -> Term {
        let further = self.further.clone();
        match &self.head.functor {
            _ if name == ANONYMOUS => self.variables.fresh(),
            _ if self.head.rest.as_ref().is_some_and(|rest| rest.text == name) => {
                self.lowering.list(further.items, further.tail)
            }
            Functor::Variable(own) if own.text == name => self.lowering.symbol(&self.selector.name),
            Functor::Whole(own) if own.text == name => {
                let args = further.result.into_iter().chain(further.items).collect();
                if further.tail.is_none() {
                    return self.lowering.structure(&self.selector.name, args);
                }
                let (functor, whole) =
                    (self.lowering.symbol(&self.selector.name), self.variables.fresh());
                let args = vec![functor, self.lowering.list(args, further.tail), whole.clone()];
                self.goals.push(self.lowering.primitive("$structure", args));
                whole
            }
            _ => self.named.entry(name).or_insert_with(|| self.variables.fresh()).clone(),
        }
    }

    fn attribute(&mut self, name: &str) -> Term {
        if name == SELF {
            return self.world.clone();
        }
        let index = self.slot_index(name);
        if let Known::Constant(literal) = self.known(index) {
            return self.lowering.literal(literal);
        }
        let value = self.slots.entry(index).or_insert_with(|| self.variables.fresh()).clone();
        if self.postponed.is_none() {
            return value;
        }
        let in_head = self.variables.fresh();
        self.goals.push(Goal::Unify(in_head.clone(), value));
        in_head
    }

    /// The tail is the same set without the elements that are written.
    fn set(&mut self, elements: &'a [Element], tail: Option<&'a ast::Term>) -> Term {
        let values: Vec<_> =
            elements.iter().map(|it| (self.lowering.place_of(it), self.term(&it.value))).collect();
        let (absent, width) = (self.lowering.known_atom(Atom::ABSENT), self.lowering.set_width());
        let Some(tail) = tail else { return self.lowering.set(values, vec![absent; width]) };
        let mut others: Vec<_> = (0..width).map(|_| self.variables.fresh()).collect();
        values.iter().for_each(|&(place, _)| others[place] = absent.clone());
        let rest = self.lowering.set(Vec::new(), others.clone());
        let unify = Goal::Unify(self.term(tail), rest);
        self.goals.push(unify);
        self.lowering.set(values, others)
    }
}
