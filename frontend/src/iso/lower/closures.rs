//! Calls of procedures, and copies of those that call an argument which the caller knows.
//!
//! ```text
//! maplist(add(N), Xs, Ys)     =>     'maplist<add(_)>'(Xs, Ys, N)
//! ```

use hornc_iso_syntax::{Node, NodeId, Tree};
use hornc_middle::logic::{Atom, Goal, Term, Var};

use super::{Lowering, Site, fact_runs};
use crate::iso::text::{Indicator, Meaning, ModuleId, ProcedureId, SYSTEM};

/// Bounds on the copying, which a recursion that wraps its closure would keep up for ever.
const MAX_GENERATION: u32 = 8;
const MAX_INSTANCES: usize = 20_000;
const MAX_PASSED_SIZE: usize = 400;

/// A procedure with some of its arguments given. The variables in those, numbered from 0, are its
/// last parameters.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Instance {
    pub procedure: ProcedureId,
    pub closures: Vec<(usize, Term)>,
    variables: usize,
}

impl Instance {
    pub fn plain(procedure: ProcedureId) -> Instance {
        Instance { procedure, closures: Vec::new(), variables: 0 }
    }

    pub fn arity(&self, of_procedure: usize) -> usize {
        of_procedure - self.closures.len() + self.variables
    }
}

impl Lowering<'_> {
    pub(super) fn procedure_call(
        &mut self,
        id: ProcedureId,
        mut args: Vec<Term>,
        module: ModuleId,
        site: &mut Site,
        out: &mut Vec<Goal>,
    ) {
        for (arg, _) in
            args.iter_mut().zip(self.text.meta(id).unwrap_or_default()).filter(|it| *it.1)
        {
            let is_qualified = matches!(self.constants.callable(arg), Some((Atom::COLON, parts)) if parts.len() == 2);
            if !is_qualified && !site.qualified.contains(arg) {
                let qualifier = self.module_term(module);
                *arg = self.constants.compound(Atom::COLON, vec![qualifier, arg.clone()]);
            }
        }
        let procedure = &self.text.procedures[id];
        if let Some(goals) = self.expand(id, &args, site) {
            return out.extend(goals);
        }
        let (callee, args) = if self.is_stored(id) {
            (self.stub(procedure.module, procedure.indicator.clone()), args)
        } else {
            let (instance, args) = self.instance(id, args, site);
            let generation = if instance.closures.is_empty() { 0 } else { site.generation + 1 };
            (self.predicate(instance, generation), args)
        };
        if module != SYSTEM {
            args.iter().for_each(|arg| self.note_data(arg));
        }
        out.push(Goal::Call(callee, args));
    }

    /// The instance that suits a call, and the arguments to pass to it.
    fn instance(
        &mut self,
        procedure: ProcedureId,
        args: Vec<Term>,
        site: &Site,
    ) -> (Instance, Vec<Term>) {
        let (mut closures, mut passed, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (arg, is_called)) in
            args.iter().zip(self.called_arguments(procedure)).enumerate()
        {
            // Each use of a copied closure would build the terms in it anew.
            let is_flat = |(_, closure): (_, Term)| {
                let args = self.constants.callable(&closure).map_or(Vec::new(), |it| it.1);
                args.iter().all(|arg| self.constants.callable(arg).is_none_or(|it| it.1.is_empty()))
            };
            let may_copy = |closure| !self.text.has_assignment || is_flat(closure);
            if is_called && self.unqualified(arg).is_some_and(may_copy) {
                let mut number = |var| {
                    let known = variables.iter().position(|other| *other == Term::Var(var));
                    variables.extend(known.is_none().then_some(Term::Var(var)));
                    Term::Var(Var::new(known.unwrap_or(variables.len() - 1)))
                };
                closures.push((index, self.substitute(arg, &mut number)));
            } else {
                passed.push(arg.clone());
            }
        }
        let instance = Instance { procedure, closures, variables: variables.len() };
        let is_affordable = site.generation < MAX_GENERATION
            && self.instances.len() < MAX_INSTANCES
            && (site.generation == 0 || instance.closures.iter().all(|it| self.is_small(&it.1)));
        if is_affordable || self.instances.contains_key(&instance) {
            (instance, [passed, variables].concat())
        } else {
            (Instance::plain(procedure), args)
        }
    }

    fn is_small(&self, closure: &Term) -> bool {
        let mut pending = vec![closure.clone()];
        let subterms = std::iter::from_fn(|| {
            let parts = self.constants.callable(&pending.pop()?);
            pending.extend(parts.into_iter().flat_map(|it| it.1));
            Some(())
        });
        subterms.take(MAX_PASSED_SIZE).count() < MAX_PASSED_SIZE
    }

    /// A callable term without the qualifiers around it, if all those name modules.
    pub(super) fn unqualified(&self, term: &Term) -> Option<(Option<ModuleId>, Term)> {
        let (mut module, mut term) = (None, term.clone());
        while let (Atom::COLON, [qualifier, inner]) =
            self.constants.callable(&term).as_ref().map(|it| (it.0, &it.1[..]))?
        {
            (module, term) = (Some(self.named_module(qualifier)?), inner.clone());
        }
        Some((module, term))
    }

    pub(super) fn substitute(
        &mut self,
        term: &Term,
        replace: &mut impl FnMut(Var) -> Term,
    ) -> Term {
        match term {
            Term::Var(var) => replace(*var),
            Term::Constant(_) => term.clone(),
            Term::Compound(compound) => {
                let args = compound.args.iter().map(|arg| self.substitute(arg, replace)).collect();
                self.constants.compound(compound.name, args)
            }
        }
    }

    /// Lets the head's variables stand for an instance's closures. Returns the parameters that those
    /// need, and each closure with the head's argument for it.
    pub(super) fn receive_closures(
        &mut self,
        instance: &Instance,
        head: &[NodeId],
        variables: &mut [Term],
        site: &mut Site,
    ) -> (Vec<Term>, Vec<(NodeId, Term)>) {
        let parameters: Vec<_> = (0..instance.variables).map(|_| site.new_variable()).collect();
        let mut closures = Vec::new();
        for (index, closure) in &instance.closures {
            let closure = self.substitute(closure, &mut |var| parameters[var.index()].clone());
            if let Node::Variable(variable) = site.sentence.tree.nodes[head[*index]] {
                variables[variable] = closure.clone();
            }
            closures.push((head[*index], closure));
        }
        (parameters, closures)
    }

    /// Which of its arguments a procedure calls, itself or through others.
    fn called_arguments(&mut self, id: ProcedureId) -> Vec<bool> {
        if let Some(known) = self.called_arguments.get(&id) {
            return known.clone();
        }
        let procedure = &self.text.procedures[id];
        let mut called = vec![false; procedure.indicator.arity];
        self.called_arguments.insert(id, called.clone());
        // Only code can be copied for a closure.
        let is_code = !procedure.is_dynamic && !fact_runs::has_table(self.text, id);
        for clause in procedure.clauses.iter().filter(|_| is_code) {
            let (tree, Some(body)) = (&clause.sentence.tree, clause.body) else { continue };
            let variables = self.called_variables(tree, body, clause.context);
            let head = clause.head_args();
            for (is_called, &arg) in called.iter_mut().zip(head) {
                *is_called |=
                    matches!(tree.nodes[arg], Node::Variable(index) if variables.contains(&index));
            }
        }
        self.called_arguments.insert(id, called.clone());
        called
    }

    fn called_variables(&mut self, tree: &Tree, body: NodeId, module: ModuleId) -> Vec<usize> {
        let (mut variables, mut pending) = (Vec::new(), vec![body]);
        while let Some(goal) = pending.pop() {
            let Some((name, args)) = tree.callable(goal) else {
                variables.extend(if let Node::Variable(index) = tree.nodes[goal] {
                    Some(index)
                } else {
                    None
                });
                continue;
            };
            let called = match (self.text.meaning(module, &Indicator::new(name, args.len())), name)
            {
                (Some(Meaning::Control), "call") => vec![true],
                (Some(Meaning::Control), ":" | "findall") => vec![false, true],
                (Some(Meaning::Control), "catch") => vec![true, false, true],
                (Some(Meaning::Control), _) => vec![true; 2],
                (Some(Meaning::Procedure(id)), _) => {
                    match super::expansions::goal_position(self.text, id) {
                        Some(position) => (0..args.len()).map(|index| index == position).collect(),
                        None => self.called_arguments(id),
                    }
                }
                (Some(Meaning::Primitive(_)) | None, _) => Vec::new(),
            };
            pending.extend(args.iter().zip(called).filter(|it| it.1).map(|it| *it.0));
        }
        variables
    }
}
