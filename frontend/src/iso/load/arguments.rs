//! Reads the lists and predicate indicators that directives take.

use super::{Loaded, Loader, problem};
use crate::diagnostics::Code;
use crate::iso::text::{Indicator, ModuleId, Sentence};
use hornc_iso_syntax::{Node, NodeId};
use hornc_middle::source::Span;

impl Loader<'_> {
    /// The indicators in lists and comma sequences, each with its module.
    pub(super) fn indicators(
        &mut self,
        sentence: &Sentence,
        nodes: &[NodeId],
    ) -> Loaded<Vec<(ModuleId, Indicator, Span)>> {
        let mut found = Vec::new();
        for node in nodes.iter().flat_map(|&node| items(sentence, node)) {
            let (module, node) = self.qualified(sentence, node, self.unit.module)?;
            found.push((module, indicator(sentence, node)?, sentence.span(node)));
        }
        Ok(found)
    }
}

/// The elements of a list or of a comma sequence, or else the term itself.
pub(super) fn items(sentence: &Sentence, node: NodeId) -> Vec<NodeId> {
    let (mut items, mut pending) = (Vec::new(), vec![node]);
    while let Some(node) = pending.pop() {
        match sentence.tree.callable(node) {
            Some(("," | ".", &[first, rest])) => pending.extend([rest, first]),
            Some(("[]", [])) => {}
            _ => items.push(node),
        }
    }
    items
}

pub(super) fn natural(sentence: &Sentence, node: NodeId) -> Option<usize> {
    let Node::Integer(value) = &sentence.tree.nodes[node] else { return None };
    u32::try_from(value).ok().map(|value| value as usize)
}

pub(super) fn indicator(sentence: &Sentence, node: NodeId) -> Loaded<Indicator> {
    if let Some((slash @ ("/" | "//"), &[name, arity])) = sentence.tree.callable(node)
        && let Some((name, arity)) =
            sentence.tree.atom(name).zip(natural(sentence, arity).filter(|&it| it <= 1 << 24))
    {
        return Ok(Indicator::new(name, if slash == "/" { arity } else { arity + 2 }));
    }
    problem(
        Code::BadDirective,
        sentence.span(node),
        "a predicate indicator, such as `append/3`, is expected here",
    )
}
