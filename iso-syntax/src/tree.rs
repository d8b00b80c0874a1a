//! A term that was read, as a flat array of nodes.

use std::ops::Range;

use dashu_int::IBig;
use smol_str::SmolStr;

/// An index into [`Tree::nodes`].
pub type NodeId = usize;

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// An index into [`Tree::variables`].
    Variable(usize),
    Atom(SmolStr),
    Integer(IBig),
    Float(f64),
    String(SmolStr),
    /// List cells are `'.'/2`.
    Compound(SmolStr, Box<[NodeId]>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Each `_` is a variable of its own.
    pub name: SmolStr,
    pub occurrences: usize,
    pub first: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// Arguments come before their term, so one pass from the start builds any of them.
    pub nodes: Vec<Node>,
    /// Where each node was read.
    pub ranges: Vec<Range<usize>>,
    /// In the order in which they first occur.
    pub variables: Vec<Variable>,
    pub root: NodeId,
}

impl Tree {
    pub fn add(&mut self, node: Node, range: Range<usize>) -> NodeId {
        self.nodes.push(node);
        self.ranges.push(range);
        self.nodes.len() - 1
    }

    /// `name(args..)`, or the name alone if there are none.
    pub fn add_callable(&mut self, name: &str, args: &[NodeId], range: Range<usize>) -> NodeId {
        let node = if args.is_empty() {
            Node::Atom(name.into())
        } else {
            Node::Compound(name.into(), args.into())
        };
        self.add(node, range)
    }

    /// A new variable, named `_`.
    pub fn add_variable(&mut self, range: Range<usize>) -> NodeId {
        self.variables.push(Variable { name: "_".into(), occurrences: 1, first: range.clone() });
        self.add(Node::Variable(self.variables.len() - 1), range)
    }

    pub fn range(&self, id: NodeId) -> Range<usize> {
        self.ranges[id].clone()
    }

    /// The name and arguments of an atom or a compound term.
    pub fn callable(&self, id: NodeId) -> Option<(&str, &[NodeId])> {
        match &self.nodes[id] {
            Node::Atom(name) => Some((name, &[])),
            Node::Compound(name, args) => Some((name, args)),
            Node::Variable(_) | Node::Integer(_) | Node::Float(_) | Node::String(_) => None,
        }
    }

    pub fn atom(&self, id: NodeId) -> Option<&str> {
        self.callable(id).filter(|(_, args)| args.is_empty()).map(|(name, _)| name)
    }

    pub fn is_variable(&self, id: NodeId) -> bool {
        matches!(self.nodes[id], Node::Variable(_))
    }

    /// The elements of a list that ends in `[]`.
    pub fn list(&self, mut id: NodeId) -> Option<Vec<NodeId>> {
        let mut items = Vec::new();
        while let Some((".", &[head, tail])) = self.callable(id) {
            items.push(head);
            id = tail;
        }
        (self.atom(id) == Some("[]")).then_some(items)
    }
}
