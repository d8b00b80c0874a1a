//! Tells a debugger which part of a clause's text each goal and variable comes from.

use hornc_iso_syntax::NodeId;
use hornc_middle::logic::{Outline, Term};

use super::Site;

impl Site<'_> {
    /// Takes the terms for the sentence's variables, and for its nodes.
    pub(super) fn outline(
        &self,
        variables: &[Term],
        terms: &[Term],
        body: Option<NodeId>,
    ) -> Outline {
        let (sentence, tree) = (self.sentence, &self.sentence.tree);
        let mut outline = Outline::new(sentence.span(tree.root));
        tree.variables.iter().zip(variables).for_each(|(it, term)| outline.name(term, &it.name));
        let start = body.map_or(0, |body| tree.range(body).start);
        // The goals were lowered in the order of the text, which is also that of the nodes.
        let mut nodes = (0..terms.len()).filter(|&node| tree.range(node).start >= start);
        for (goals, source) in &self.origins {
            let mut rest = nodes.clone();
            if let Some(node) = rest.find(|&node| terms[node] == *source) {
                outline.add(goals, sentence.span(node));
                nodes = rest;
            }
        }
        outline
    }
}
