//! Turns what was read into the middle end's terms.

use hornc_abi::actor::packed_words;
use hornc_iso_syntax::Node;
use hornc_middle::logic::{Constant, Term};

use super::Lowering;
use crate::iso::text::{MAX_DEPTH, Sentence};

/// The analysis takes time that is quadratic in this.
const MAX_VARIABLES: usize = 4000;

impl Lowering<'_> {
    /// The term for each node of a sentence, given those for its variables.
    pub(super) fn terms(&mut self, sentence: &Sentence, variables: &[Term]) -> Vec<Term> {
        let nodes = &sentence.tree.nodes;
        let (mut terms, mut depths) =
            (Vec::<Term>::with_capacity(nodes.len()), vec![0; nodes.len()]);
        let mut too_deep = false;
        for (id, node) in nodes.iter().enumerate() {
            terms.push(match node {
                Node::Variable(index) => variables[*index].clone(),
                Node::Atom(name) => self.constants.atom_term(name),
                Node::String(text) => self.constants.string(text),
                Node::Float(value) => self.constants.float(*value),
                Node::Integer(value) => {
                    let (_, magnitude) = value.clone().into_parts();
                    let words = packed_words(&magnitude.to_le_bytes()).collect();
                    self.constants.integer(*value < 0.into(), words)
                }
                Node::Compound(name, args) => {
                    let term = self
                        .constants
                        .named(name, args.iter().map(|&arg| terms[arg].clone()).collect());
                    if let Term::Compound(_) = term {
                        depths[id] = 1 + args.iter().map(|&arg| depths[arg]).max().unwrap_or(0);
                    }
                    too_deep |= depths[id] > MAX_DEPTH;
                    if depths[id] > MAX_DEPTH { self.constants.atom_term("true") } else { term }
                }
            });
        }
        if too_deep {
            self.diagnostics.push(sentence.too_deep());
        } else if variables.iter().filter(|it| matches!(it, Term::Var(_))).count() > MAX_VARIABLES {
            let message = format!("this clause has more than {MAX_VARIABLES} variables");
            self.diagnostics.push(sentence.excess(message));
        }
        terms
    }

    /// The terms of a sentence as the run time stores them.
    pub(super) fn stored_terms(&mut self, sentence: &Sentence) -> Vec<Term> {
        let slots = (0..sentence.tree.variables.len() as u32)
            .map(|index| self.constants.add(Constant::Slot(index)));
        let slots: Vec<_> = slots.collect();
        self.terms(sentence, &slots)
    }

    /// The name and arguments of an atom or a compound term.
    pub(super) fn callable(&self, term: &Term) -> Option<(smol_str::SmolStr, Vec<Term>)> {
        self.constants.callable(term).map(|(name, args)| (self.constants.name(name).into(), args))
    }

    pub(super) fn note_data(&mut self, term: &Term) {
        let mut pending = vec![term.clone()];
        while let Some(term) = pending.pop() {
            if let Some((name, args)) = self.callable(&term) {
                self.data_names.insert(name);
                pending.extend(args);
            }
        }
    }
}
