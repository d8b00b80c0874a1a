//! Library predicates that take a goal apart before they call it. When the goal is known, that is
//! done here, so that it is compiled.

use hornc_middle::logic::{Atom, Goal, Term};
use indexmap::IndexMap;

use super::{Lowering, Site};
use crate::iso::text::{ModuleId, ProcedureId, SYSTEM, Text};

/// The position of the goal, if this is such a predicate.
pub(super) fn goal_position(text: &Text, id: ProcedureId) -> Option<usize> {
    let procedure = &text.procedures[id];
    match (procedure.module, procedure.indicator.name.as_str(), procedure.indicator.arity) {
        (SYSTEM, "bagof" | "setof", 3) | (SYSTEM, ">>", _) => Some(1),
        (SYSTEM, "phrase", 2 | 3) => Some(0),
        _ => None,
    }
}

impl Lowering<'_> {
    /// The goals for a call of such a predicate, whose goal has been qualified.
    pub(super) fn expand(
        &mut self,
        id: ProcedureId,
        args: &[Term],
        site: &mut Site,
    ) -> Option<Vec<Goal>> {
        let (module, goal) = self.unqualified(&args[goal_position(self.text, id)?])?;
        match (self.text.procedures[id].indicator.name.as_str(), args) {
            ("phrase", [_, lists @ ..]) => self.phrase(&goal, lists, module?, site),
            (">>", [parameters, _, given @ ..]) => {
                self.lambda(parameters, &goal, given, module?, site)
            }
            (name, [template, _, list]) => {
                self.bag(name == "setof", template, goal, list, module?, site)
            }
            _ => None,
        }
    }

    /// Only for a nonterminal: any other body is translated at run time.
    fn phrase(
        &mut self,
        body: &Term,
        lists: &[Term],
        module: ModuleId,
        site: &mut Site,
    ) -> Option<Vec<Goal>> {
        let (name, _) = self.callable(body)?;
        if [",", ";", "|", "->", "*->", "\\+", "{}", "!", "[]", "."].contains(&name.as_str()) {
            return None;
        }
        let lists = [
            lists[0].clone(),
            lists.get(1).cloned().unwrap_or_else(|| self.constants.atom_term("[]")),
        ];
        let mut goals: Vec<_> = lists
            .iter()
            .map(|list| self.library_call("$check_terminals", vec![list.clone()]))
            .collect();
        goals.push(Goal::Opaque(self.called(body, &lists, module, site).into()));
        Some(goals)
    }

    /// The copy that a lambda runs is its own text, with copies of the values of its variables.
    fn lambda(
        &mut self,
        parameters: &Term,
        body: &Term,
        given: &[Term],
        module: ModuleId,
        site: &mut Site,
    ) -> Option<Vec<Goal>> {
        let (free, mut rest) = match self.constants.callable(parameters)? {
            (Atom::SLASH, parts) if parts.len() == 2 => (Some(parts[0].clone()), parts[1].clone()),
            _ => (None, parameters.clone()),
        };
        let mut names = Vec::new();
        while self.constants.as_atom(&rest) != Some(Atom::NIL) {
            let (_, parts) = self.constants.callable(&rest).filter(|it| it.0 == Atom::DOT)?;
            let [name, more] = <[Term; 2]>::try_from(parts).ok()?;
            names.push(name);
            rest = more;
        }
        let mut copies = IndexMap::new();
        let mut copy = |this: &mut Self, term: &Term| {
            this.substitute(term, &mut |var| {
                copies.entry(var).or_insert_with(|| site.new_variable()).clone()
            })
        };
        let shared = free.map(|free| Goal::Unify(copy(self, &free), free));
        let pairs = names.iter().zip(given);
        let passing: Vec<_> =
            pairs.map(|(name, arg)| Goal::Unify(copy(self, name), arg.clone())).collect();
        let body = copy(self, body);
        let lists =
            [copies.keys().copied().map(Term::Var).collect(), copies.into_values().collect()];
        let tuples = lists.map(|list| self.constants.compound(Atom::CALL, list));
        let copying = self.library_call("copy_term", tuples.into());
        let extra = given.get(names.len()..).unwrap_or_default();
        let run = Goal::Opaque(self.called(&body, extra, module, site).into());
        Some([copying].into_iter().chain(shared).chain(passing).chain([run]).collect())
    }

    fn bag(
        &mut self,
        sorts: bool,
        template: &Term,
        goal: Term,
        list: &Term,
        module: ModuleId,
        site: &mut Site,
    ) -> Option<Vec<Goal>> {
        let (mut bound, mut goal, mut module) = (vec![template.clone()], goal, module);
        while let Some((Atom::CARET, [variables, inner])) =
            self.constants.callable(&goal).as_ref().map(|it| (it.0, &it.1[..]))
        {
            let (qualifier, inner) = self.unqualified(inner)?;
            bound.push(variables.clone());
            (module, goal) = (qualifier.unwrap_or(module), inner);
        }
        // What is bound by name is no witness, so the goal need not be built to find the others.
        let (mut named, mut others) = (Vec::new(), Vec::new());
        bound.iter().for_each(|term| term.each_var(&mut |var| named.push(var)));
        goal.each_var(&mut |var| {
            if !named.contains(&var) {
                named.push(var);
                others.push(Term::Var(var));
            }
        });
        let [witness, pairs, bag] = [(); 3].map(|()| site.new_variable());
        let mut goals = vec![self.check_list(list, if sorts { "setof" } else { "bagof" })];
        if others.is_empty() {
            let nil = self.constants.atom_term("[]");
            goals.push(self.find_all(template, &goal, bag.clone(), module, site));
            goals.push(Goal::not(vec![Goal::Unify(bag.clone(), nil)]));
        } else {
            let args =
                vec![self.constants.list(bound), self.constants.list(others), witness.clone()];
            goals.push(self.library_call("$witness", args));
            let pair =
                self.constants.compound(Atom::MINUS, vec![witness.clone(), template.clone()]);
            goals.push(self.find_all(&pair, &goal, pairs.clone(), module, site));
            goals.push(self.library_call("$bag", vec![pairs, witness, bag.clone()]));
        }
        goals.push(if sorts {
            self.library_call("sort", vec![bag, list.clone()])
        } else {
            Goal::Unify(bag, list.clone())
        });
        Some(goals)
    }
}
