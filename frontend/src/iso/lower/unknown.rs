//! Goals that are not known at compile time, or that name no procedure.

use hornc_abi::primitives::{PRIMITIVES, Standing};
use hornc_iso_syntax::{Node, NodeId};
use hornc_middle::logic::{Atom, Goal, PredicateId, Term};
use hornc_middle::source::Span;
use rustc_hash::FxHashMap;

use super::closures::Instance;
use super::{Lowering, Site};
use crate::diagnostics::{Code, Diagnostic, Speller};
use crate::iso::text::{Indicator, Meaning, ModuleId, SYSTEM};

/// How alike two names must be for one to be suggested for the other.
const LIKENESS: f64 = 0.85;

pub(super) fn lacking_in_library(indicator: &Indicator, at: Span) -> Diagnostic {
    Diagnostic::new(Code::UnknownName, at, format!("the library lacks {indicator}"))
}

impl Lowering<'_> {
    /// A call of one of the library's predicates or primitives, with the arguments as they are.
    pub(super) fn library_call(&mut self, name: &str, args: Vec<Term>) -> Goal {
        let indicator = Indicator::new(name, args.len());
        match self.text.meaning(SYSTEM, &indicator) {
            Some(Meaning::Procedure(id)) => {
                Goal::Call(self.predicate(Instance::plain(id), 0), args)
            }
            Some(Meaning::Primitive(primitive)) => Goal::Primitive(primitive, args),
            Some(Meaning::Control) | None => {
                self.undefined.insert((SYSTEM, indicator), self.text.start);
                Goal::FAIL
            }
        }
    }

    pub(super) fn interpreted(&mut self, goal: &Term, extra: Vec<Term>, module: ModuleId) -> Goal {
        self.interprets = true;
        self.note_data(goal);
        let extra = (!extra.is_empty()).then(|| self.constants.list(extra));
        let args =
            [goal.clone()].into_iter().chain(extra).chain([self.module_term(module)]).collect();
        self.library_call("$call", args)
    }

    /// The predicate that calls a procedure in the database.
    pub(super) fn stub(&mut self, module: ModuleId, indicator: Indicator) -> PredicateId {
        let key = (module, indicator);
        if !self.stubs.contains_key(&key) {
            let id = self.add_predicate(key.1.to_string(), key.1.arity, Vec::new());
            self.stubs.insert(key.clone(), id);
        }
        self.stubs[&key]
    }

    pub(super) fn undefined_call(
        &mut self,
        indicator: Indicator,
        args: Vec<Term>,
        module: ModuleId,
        site: &Site,
    ) -> Goal {
        self.undefined
            .entry((module, indicator.clone()))
            .or_insert_with(|| site.mention(&indicator));
        args.iter().for_each(|arg| self.note_data(arg));
        Goal::Call(self.stub(module, indicator), args)
    }

    /// Notes what a goal adds to the database. A rule there needs the interpreter.
    pub(super) fn note_assertion(&mut self, goal: &Indicator, args: &[Term]) {
        let ("assert" | "asserta" | "assertz", [clause]) = (goal.name.as_str(), args) else {
            return;
        };
        let parts = |term: &Term| self.constants.callable(&self.unqualified(term)?.1);
        let (head, is_fact) = match parts(clause) {
            Some((Atom::NECK, args)) if args.len() == 2 => (parts(&args[0]), false),
            fact => (fact, true),
        };
        self.interprets |= head.is_none() || !is_fact;
        self.asserted
            .extend(head.map(|(name, args)| Indicator::new(self.constants.name(name), args.len())));
    }

    pub(super) fn report_undefined(&mut self) {
        let speller = Speller::default();
        for ((module, indicator), &at) in &self.undefined {
            if *module != SYSTEM && !self.asserted.contains(indicator) {
                let mut diagnostic = Diagnostic::new(
                    Code::UndefinedPredicate,
                    at,
                    format!("{indicator} is not defined"),
                )
                .here("calling it raises an existence error");
                diagnostic.help = self.suggestion(*module, indicator, &speller);
                self.diagnostics.push(diagnostic);
            }
        }
    }

    fn suggestion(
        &self,
        module: ModuleId,
        wanted: &Indicator,
        speller: &Speller,
    ) -> Option<String> {
        let mut modules = self.text.modules.iter().skip(1).take_while(|_| speller.may_visit(1));
        if let Some(other) = modules.find(|other| other.procedures.contains_key(wanted)) {
            return Some(format!(
                "the module `{}` has it, but it is not imported here",
                other.name
            ));
        }
        let own = &self.text.modules[module];
        let primitives = PRIMITIVES.iter().filter(|it| it.standing != Standing::Internal);
        let known =
            own.procedures.keys().chain(own.imports.keys()).chain(self.text.public.keys()).cloned();
        let known = known.chain(primitives.map(|it| Indicator::new(it.name, it.arity())));
        let likeness = |it: &Indicator| match (it.name == wanted.name, it.arity == wanted.arity) {
            (true, _) => 1.0,
            (_, true) => strsim::jaro_winkler(&it.name, &wanted.name),
            (false, false) => 0.0,
        };
        let candidates = speller.candidates(&wanted.name, known, |it| &it.name);
        let best = candidates.map(|it| (likeness(&it), it)).min_by(|a, b| b.0.total_cmp(&a.0))?;
        (best.0 >= LIKENESS).then(|| format!("did you mean {}?", best.1))
    }

    pub(super) fn report_extension(&mut self, indicator: &Indicator, site: &Site) {
        let message = format!("{indicator} is an extension, which --strict-iso rejects");
        self.diagnostics.push(Diagnostic::new(Code::NotStandard, site.mention(indicator), message));
    }

    pub(super) fn report_number_as_goal(&mut self, site: &mut Site) {
        if std::mem::replace(&mut site.has_number_as_goal, true) {
            return;
        }
        let tree = &site.sentence.tree;
        let goals = (0..tree.nodes.len()).filter_map(|id| match tree.callable(id)? {
            (":-" | "," | ";" | "->" | "*->" | ":", args) => Some(args),
            _ => None,
        });
        let number = goals.flatten().find(|&&id| {
            matches!(tree.nodes[id], Node::Integer(_) | Node::Float(_) | Node::String(_))
        });
        let at = site.sentence.span(*number.unwrap_or(&tree.root));
        let is_string = number.is_some_and(|&id| matches!(tree.nodes[id], Node::String(_)));
        let message = format!("a {} cannot be a goal", if is_string { "string" } else { "number" });
        self.diagnostics.push(Diagnostic::new(Code::NotCallable, at, message));
    }
}

impl Site<'_> {
    /// Where the clause names a predicate: as a goal, or else as a closure with fewer arguments.
    fn mention(&self, indicator: &Indicator) -> Span {
        let tree = &self.sentence.tree;
        let mentions: &FxHashMap<(&str, usize), NodeId> = self.mentions.get_or_init(|| {
            let named = |id| tree.callable(id).map(|(name, args)| ((name, args.len()), id));
            // Of equal keys, the last stays.
            (0..tree.nodes.len()).rev().filter_map(named).collect()
        });
        let name = indicator.name.as_str();
        let found = (0..=indicator.arity).rev().find_map(|arity| mentions.get(&(name, arity)));
        self.sentence.span(*found.unwrap_or(&tree.root))
    }
}
