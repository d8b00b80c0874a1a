//! Long runs of ground facts become data, as their code would take too long to compile.

use hornc_middle::logic::{Clause, Goal, Term};

use super::{Delays, Lowering, Selector, Variables};

const MOST_COMPILED_FACTS: usize = 256;

impl Lowering<'_> {
    pub(super) fn gather_facts(
        &mut self,
        selector: &Selector,
        clauses: Vec<Clause>,
    ) -> Vec<Clause> {
        let wake = (self.delays == Delays::Possible).then(|| self.kernel("wake", Vec::new()));
        // Whether a clause is a ground fact, and if so whether it cuts.
        let kind = |clause: &Clause| {
            let body = match (&wake, &clause.body[..]) {
                (Some(Goal::Call(wake, _)), [Goal::Call(first, _), rest @ ..]) if wake == first => {
                    rest
                }
                (_, body) => body,
            };
            let is_ground = selector.width() > 0
                && clause.head[1..].iter().all(|it| matches!(it, Term::Constant(_)));
            (is_ground && matches!(body, [] | [Goal::Cut])).then_some(body.len())
        };
        let mut gathered = Vec::new();
        for run in clauses.chunk_by(|first, second| kind(first) == kind(second)) {
            if run.len() <= MOST_COMPILED_FACTS || kind(&run[0]).is_none() {
                gathered.extend_from_slice(run);
                continue;
            }
            let mut variables = Variables::after(1 + selector.width());
            let head: Vec<_> = run[0].head.iter().map(|_| variables.fresh()).collect();
            let mut row = |args: &[Term]| self.constants.named("row", args[1..].to_vec());
            let (rows, wanted) = (run.iter().map(|fact| row(&fact.head)).collect(), row(&head));
            let table = self.list(rows, None);
            let body =
                [self.kernel("row", vec![table, wanted])].into_iter().chain(run[0].body.clone());
            gathered.push(variables.clause(head, body.collect(), run[0].span));
        }
        gathered
    }
}
