//! A sequence of clauses that searches can keep walking while it changes.
//!
//! No link is ever changed but the last. Erased clauses are dropped from the front at once, and
//! from the middle by making a new chain when they are the majority. A search that is under way keeps
//! the old nodes, and with them the clauses that it must still see.

use std::ptr::NonNull;

use super::clause::Clause;
use crate::heap;
use crate::iso::term::Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    First,
    Last,
}

/// A heap cell.
pub struct Node {
    clause: &'static Clause,
    next: Link,
}

pub type Link = Option<NonNull<Node>>;

/// Lies in a heap cell, and is empty when zeroed.
#[derive(Clone, Copy, Default)]
pub struct Chain {
    pub first: Link,
    last: Link,
    pub live: u32,
    erased: u32,
}

impl Node {
    pub fn clause(node: NonNull<Node>) -> &'static Clause {
        // SAFETY: a link keeps its node alive.
        unsafe { node.as_ref().clause }
    }

    pub fn after(node: NonNull<Node>) -> Link {
        // SAFETY: a link keeps its node alive.
        unsafe { node.as_ref().next }
    }

    /// The first node from `link` on whose clause a goal of this generation sees and may match.
    #[inline]
    pub fn first_match(link: Link, goal: Term, generation: u64) -> Link {
        // Clauses that are added at the front never lie ahead of an older search.
        let mut seen = nodes(link).take_while(|&node| Node::clause(node).born <= generation);
        seen.find(|&node| {
            Node::clause(node).erased.get() > generation && Node::clause(node).may_match(goal)
        })
    }
}

fn nodes(link: Link) -> impl Iterator<Item = NonNull<Node>> {
    std::iter::successors(link, |&node| Node::after(node))
}

impl Chain {
    /// The clauses that are not erased.
    pub fn clauses(&self) -> impl Iterator<Item = &'static Clause> + use<> {
        nodes(self.first).map(Node::clause).filter(|clause| !clause.is_erased())
    }

    pub fn add(&mut self, clause: &'static Clause, end: End) {
        let cell = heap::allocate(size_of::<Node>()).cast::<Node>();
        let node = NonNull::new(cell);
        // SAFETY: the new cell has room for a node, and the last node is alive.
        unsafe {
            cell.write(Node { clause, next: self.first.filter(|_| end == End::First) });
            match (self.last, end) {
                (None, _) => (self.first, self.last) = (node, node),
                (Some(_), End::First) => self.first = node,
                (Some(last), End::Last) => {
                    (*last.as_ptr()).next = node;
                    heap::record_store(&raw const (*last.as_ptr()).next);
                    self.last = node;
                }
            }
        }
        self.live += 1;
        heap::record_store(&self.first);
        heap::record_store(&self.last);
    }

    /// Takes note that one of its clauses has been erased.
    pub fn note_erasure(&mut self) {
        (self.live, self.erased) = (self.live - 1, self.erased + 1);
        if self.erased > self.live {
            let old = std::mem::take(self);
            old.clauses().take(old.live as usize).for_each(|clause| self.add(clause, End::Last));
        }
        while let Some(first) = self.first.filter(|&first| Node::clause(first).is_erased()) {
            (self.first, self.erased) = (Node::after(first), self.erased - 1);
            heap::record_store(&self.first);
        }
    }
}
