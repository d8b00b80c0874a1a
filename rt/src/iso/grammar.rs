//! Translates grammar rules at run time, by the compiler's own translation.

use hornc_iso_syntax::{self as syntax, GrammarError, Node, NodeId, Tree};

use super::error::{Error, Outcome};
use super::io::terms_of;
use super::machine::Machine;
use super::term::Term;

/// A tree for the skeleton of a grammar rule. What the translation need not look into stands in it
/// as a variable.
#[derive(Default)]
struct Skeleton {
    tree: Tree,
    variables: Vec<Term>,
}

impl Skeleton {
    const MAX_DEPTH: u32 = 1000;

    fn opaque(&mut self, term: Term) -> NodeId {
        self.variables.push(term);
        self.tree.add_variable(0..0)
    }

    fn add(&mut self, term: Term, depth: u32) -> Result<NodeId, Error> {
        if let Some(text) = term.as_string() {
            return Ok(self.tree.add(Node::String(text.into()), 0..0));
        }
        let Some(name) = term.name().as_atom() else {
            return if term.is_var() {
                Ok(self.opaque(term))
            } else {
                Err(Error::wrong_type("callable", term))
            };
        };
        if term.as_cons().is_some() {
            let items: Vec<_> =
                term.expect_list()?.into_iter().map(|item| self.opaque(item)).collect();
            let nil = self.tree.add_callable("[]", &[], 0..0);
            return Ok(items
                .into_iter()
                .rfold(nil, |tail, head| self.tree.add_callable(".", &[head, tail], 0..0)));
        }
        let depth = depth.checked_sub(1).ok_or_else(|| Error::resource("grammar_rule_depth"))?;
        let is_control =
            matches!((name, term.arity()), ("," | ";" | "|" | "->" | "*->" | ":", 2) | ("\\+", 1));
        let arg = |index| {
            if is_control {
                self.add(term.arg(index), depth)
            } else {
                Ok(self.opaque(term.arg(index)))
            }
        };
        let args = (0..term.arity()).map(arg).collect::<Result<Vec<_>, _>>()?;
        Ok(self.tree.add_callable(name, &args, 0..0))
    }

    fn finish(
        mut self,
        machine: &mut Machine,
        translated: Result<NodeId, GrammarError>,
    ) -> Result<Term, Error> {
        self.variables.resize_with(self.tree.variables.len(), || machine.new_var());
        let terms = terms_of(&self.tree, &self.variables);
        translated.map(|node| terms[node]).map_err(|error| match error {
            GrammarError::Unbound(_) => Error::instantiation(),
            GrammarError::NotCallable(node) => Error::wrong_type("callable", terms[node]),
            GrammarError::NotList(node) => Error::expected("list", terms[node]),
        })
    }
}

/// Translates a grammar rule, and leaves any other term as it is.
pub fn translate_rule(machine: &mut Machine, term: Term, expanded: Term) -> Outcome {
    if term.arity() != 2 || term.name().as_atom() != Some("-->") {
        return Ok(machine.unify(expanded, term));
    }
    let mut skeleton = Skeleton::default();
    let [head, body] = [0, 1].map(|index| skeleton.add(term.arg(index), Skeleton::MAX_DEPTH));
    let translated = syntax::translate_rule(&mut skeleton.tree, head?, body?);
    let clause = skeleton.finish(machine, translated)?;
    Ok(machine.unify(expanded, clause))
}

pub fn grammar_body(
    machine: &mut Machine,
    body: Term,
    before: Term,
    after: Term,
    goal: Term,
) -> Outcome {
    let mut skeleton = Skeleton::default();
    let body = skeleton.add(body, Skeleton::MAX_DEPTH).map_err(|error| error.of("phrase", 3))?;
    let (before, after) = (skeleton.opaque(before), skeleton.opaque(after));
    let translated = syntax::translate_body(&mut skeleton.tree, body, before, after);
    let translated = skeleton.finish(machine, translated)?;
    Ok(machine.unify(goal, translated))
}
