//! The goals that run at start-up. Many in a row that differ only in their data, such as the
//! assertions of a table or the sentences for `term_expansion/2`, become one loop over a list.

use hornc_iso_syntax::NodeId;
use hornc_middle::logic::{Atom, Clause, Goal, PredicateId, Term};

use super::goals::catching;
use super::{Lowering, Site};
use crate::iso::text::{Directive, Indicator, Meaning, SYSTEM};

/// The longest run of similar directives in which each gets code of its own.
const MOST_COMPILED: usize = 256;

/// The name of a goal, and the name and arity of each argument that is compound.
type Form<'t> = (&'t str, Vec<Option<(&'t str, usize)>>);

impl<'t> Lowering<'t> {
    /// The goals that run all the directives.
    pub(super) fn directives(&mut self) -> Vec<Goal> {
        let formed: Vec<_> = self.text.directives.iter().map(|it| (it, self.form(it))).collect();
        let mut goals = Vec::new();
        for run in formed.chunk_by(|a, b| a.0.module == b.0.module && a.1 == b.1) {
            let directives = run.iter().map(|it| it.0);
            match &run[0].1 {
                Some(form) if run.len() > MOST_COMPILED => {
                    goals.push(self.directive_loop(&directives.collect::<Vec<_>>(), form))
                }
                _ => goals.extend(directives.map(|it| Goal::Call(self.directive(it), Vec::new()))),
            }
        }
        goals
    }

    pub(super) fn directive(&mut self, directive: &'t Directive) -> PredicateId {
        let sentence = &directive.sentence;
        let mut site = Site::new(sentence, 0);
        let variables: Vec<_> =
            sentence.tree.variables.iter().map(|_| site.new_variable()).collect();
        let goal = self.terms(sentence, &variables).swap_remove(directive.goal);
        let body = vec![self.attempt(directive, &goal, &mut site)];
        self.add_predicate("directive".into(), 0, vec![clause(directive, Vec::new(), body, &site)])
    }

    /// Runs a goal once, and reports if that does not succeed.
    fn attempt(&mut self, directive: &Directive, goal: &Term, site: &mut Site) -> Goal {
        let run = self.called(goal, &[], directive.module, site);
        let ball = site.new_variable();
        let outcomes =
            [("raised", vec![ball.clone()]), ("failed", Vec::new()), ("succeeded", Vec::new())];
        let [raised, failed, succeeded] = outcomes.map(|(name, args)| {
            let outcome = self.constants.named(name, args);
            let report = (name != "succeeded")
                .then(|| self.library_call("$initialization", vec![goal.clone(), outcome]));
            let halt = directive.is_main.then(|| self.library_call("halt", Vec::new()));
            report.into_iter().chain(halt).collect()
        });
        let caught = catching(vec![Goal::branch(run, succeeded, failed)], &ball, raised);
        Goal::branch(vec![caught], Vec::new(), Vec::new())
    }

    /// Only a ground call of a predicate has one. With `setarg/3`, goals must share no cells.
    fn form(&self, directive: &'t Directive) -> Option<Form<'t>> {
        let tree = &directive.sentence.tree;
        let (name, args) = tree.callable(directive.goal)?;
        let meaning = self.text.meaning(directive.module, &Indicator::new(name, args.len()))?;
        let functor = |&arg: &NodeId| {
            tree.callable(arg).map(|(name, args)| (name, args.len())).filter(|it| it.1 > 0)
        };
        let is_plain = tree.variables.is_empty()
            && !matches!(meaning, Meaning::Control)
            && !(directive.is_main || self.text.has_assignment);
        is_plain.then(|| (name, args.iter().map(functor).collect()))
    }

    /// `each([]). each([Goal | Rest]) :- attempt(Goal), each(Rest).`, where `Goal` has the form.
    fn directive_loop(&mut self, run: &[&'t Directive], (name, functors): &Form) -> Goal {
        let first = run[0];
        let goals = run.iter().map(|it| self.terms(&it.sentence, &[]).swap_remove(it.goal));
        let goals = goals.collect();
        let goals = self.constants.list(goals);
        if first.module != SYSTEM {
            self.note_data(&goals);
        }

        let mut site = Site::new(&first.sentence, 1);
        let args = functors.iter().map(|functor| match *functor {
            Some((name, arity)) => {
                self.constants.named(name, (0..arity).map(|_| site.new_variable()).collect())
            }
            None => site.new_variable(),
        });
        let args = args.collect();
        let (goal, rest) = (self.constants.named(name, args), site.new_variable());
        let each = self.add_predicate("directives".into(), 1, Vec::new());
        let body =
            vec![self.attempt(first, &goal, &mut site), Goal::Call(each, vec![rest.clone()])];
        let (none, more) =
            (self.constants.list(Vec::new()), self.constants.compound(Atom::DOT, vec![goal, rest]));
        self.predicates[each].clauses = vec![
            clause(first, vec![none], Vec::new(), &site),
            clause(first, vec![more], body, &site),
        ];
        Goal::Call(each, vec![goals])
    }
}

fn clause(directive: &Directive, head: Vec<Term>, body: Vec<Goal>, site: &Site) -> Clause {
    let span = directive.sentence.span(directive.goal);
    Clause { head, body, variables: site.variables, span, outline: None }
}
