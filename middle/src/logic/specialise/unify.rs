//! Unification, done at compile time as far as the terms are known.

use hornc_abi::term::tag;

use super::state::Slot;
use super::{Fails, Flow, Next, Specialiser};
use crate::logic::constants::Layout;
use crate::logic::emit::Helper;
use crate::logic::shape::{Kinds, Shape};
use crate::logic::{Atom, Compound, Constant, ConstantId, Term, Var};
use crate::mir::{Comparison, Operand};

/// How deep a pattern is unfolded. Each level that may be unbound repeats the code for those below.
const OPEN_LEVELS: u32 = 3;
const CONSTANT_LEVELS: u32 = 2;

impl Specialiser<'_, '_> {
    pub(super) fn unify(&mut self, left: &Term, right: &Term) -> Flow {
        self.unify_nested(left, right, 0)
    }

    fn unify_nested(&mut self, left: &Term, right: &Term, level: u32) -> Flow {
        let (left, right) = (self.state.resolve(left), self.state.resolve(right));
        match (&left, &right) {
            _ if left == right => return Ok(()),
            (Term::Constant(left), Term::Constant(right)) => {
                return if self.constants_unify(*left, *right) { Ok(()) } else { Err(Fails) };
            }
            _ => {}
        }
        // Trying the right first makes a clause's variables stand for the arguments.
        for (var, other) in [(&right, &left), (&left, &right)] {
            if let Some(var) = self.state.fresh(var) {
                if !self.state.occurrences([other]).contains_key(&var) {
                    self.state.slots[var] = match self.is_assignable(other) {
                        true => Slot::held(self.build(other), self.shape(other)),
                        false => Slot::Pending(other.clone()),
                    };
                    return Ok(());
                }
                // The result is cyclic, which no description here may be.
                return self.unify_values(&left, &right);
            }
        }
        if !self.dialect().unifiable(self.shape(&left).kinds()).meets(self.shape(&right).kinds()) {
            return Err(Fails);
        }
        let held = |term| self.state.held(term).map(|(var, _)| var);
        match (held(&left), held(&right), self.parts(&left), self.parts(&right)) {
            (Some(_), Some(_), ..) => self.unify_values(&left, &right),
            (.., Some((name, lefts)), Some((other, rights))) => {
                if (name, lefts.len()) != (other, rights.len()) {
                    return Err(Fails);
                }
                self.unify_arguments(&lefts, &rights, level)
            }
            (Some(var), ..) => self.unify_with_pattern(var, &right, level),
            (_, Some(var), ..) => self.unify_with_pattern(var, &left, level),
            (None, None, ..) => Err(Fails),
        }
    }

    pub(super) fn constants_unify(&self, left: ConstantId, right: ConstantId) -> bool {
        left == right
            || (self.dialect().mixes_numbers() && self.constants.equal_by_value(left, right))
    }

    /// Whether one of two terms may be an integer, and the other a real that unifies with it.
    fn may_mix_numbers(&self, left: &Term, right: &Term) -> bool {
        let (left, right) = (self.kinds(left), self.kinds(right));
        self.dialect().mixes_numbers()
            && (left | right).meets(Kinds::FLOAT)
            && left.meets(Kinds::NUMBER)
            && right.meets(Kinds::NUMBER)
    }

    /// Takes the pairs that only test first, so that a mismatch has less to undo.
    fn unify_arguments(&mut self, lefts: &[Term], rights: &[Term], level: u32) -> Flow {
        let mut pairs: Vec<_> = lefts.iter().zip(rights).collect();
        pairs.sort_by_cached_key(|(left, right)| self.unification_rank(left, right));
        pairs.into_iter().try_for_each(|(left, right)| self.unify_nested(left, right, level))
    }

    /// Orders unifications by how soon they should be done.
    pub(super) fn unification_rank(&self, left: &Term, right: &Term) -> u8 {
        let is_fresh = |term| self.state.fresh(term).is_some();
        let is_bound = |term| self.shape(term).is_nonvar();
        match (is_fresh(left), is_fresh(right)) {
            (false, false) if is_bound(left) && is_bound(right) => 0,
            (false, true) if is_bound(left) => 1,
            (false, false) if !self.state.is_unbound(left) => 2,
            (false, _) => 3,
            (true, _) => 4,
        }
    }

    fn unify_with_pattern(&mut self, var: Var, pattern: &Term, level: u32) -> Flow {
        let term = &Term::Var(var);
        let parts = self.parts(pattern);
        let is_bound = self.shape(term).is_nonvar();
        let may_be_cyclic =
            self.dialect().checks_occurrence() && !is_bound && self.has_old_variables([pattern]);
        let unfolds = match (pattern, &parts) {
            _ if may_be_cyclic || self.may_mix_numbers(term, pattern) => false,
            (Term::Constant(id), None) => !matches!(self.constants.get(*id), Constant::Boxed(..)),
            (_, Some((name, args))) if Layout::of(*name, args.len()) == Layout::Wide => false,
            (Term::Constant(_), Some(_)) => level < CONSTANT_LEVELS,
            _ => (is_bound || level < OPEN_LEVELS) && !self.mentions(pattern, var),
        };
        if !unfolds {
            return self.unify_values(term, pattern);
        }
        if self.code.is_hasty() && parts.is_none() && !is_bound && !self.state.is_unbound(term) {
            let words = vec![self.build(term), self.build(pattern)];
            self.code.help(Helper::Match, words);
            self.counts.bindings += 1;
            self.new_epoch();
            self.now_equals(var, pattern);
            return Ok(());
        }
        let word = self.settle(term);
        if self.state.is_unbound(term) {
            self.bind(word, pattern);
        } else if is_bound {
            return self.read(
                var,
                word,
                pattern,
                level + u32::from(matches!(pattern, Term::Constant(_))),
            );
        } else {
            let is_var = self.code.block(|code| code.test_tag(&word, tag::VAR));
            let mut write = self.arm(|this| {
                this.bind(word.clone(), pattern);
                Ok(())
            });
            let mut read = self.arm(|this| {
                this.learn_kinds(var, Kinds::NONVAR);
                this.read(var, word, pattern, level + 1)
            });
            self.join([&mut write, &mut read], Next::Unknown)?;
            self.emit_branch(is_var, write, read);
            if self.dialect().mixes_numbers() && parts.is_some() {
                // The term may hold a real where the pattern has an integer.
                self.refine(term, self.shape(pattern));
                return Ok(());
            }
        }
        self.now_equals(var, pattern);
        Ok(())
    }

    /// Whether describing `var` as the pattern could lead round in a circle.
    fn mentions(&self, pattern: &Term, var: Var) -> bool {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut pending = vec![pattern.clone()];
        while let Some(term) = pending.pop() {
            term.each_var(&mut |inner| match &self.state.slots[inner] {
                _ if !seen.insert(inner) => {}
                Slot::Pending(term) => pending.push(term.clone()),
                Slot::Held(value) => pending.extend(value.parts.clone().map(Term::Compound)),
                Slot::Fresh => {}
            });
        }
        seen.contains(&var)
    }

    fn bind(&mut self, variable: Operand, term: &Term) {
        let value = self.build(term);
        self.code.bind(variable, value);
        self.counts.bindings += 1;
        self.new_epoch();
    }

    /// Records that a variable now equals a pattern, all of whose variables exist.
    fn now_equals(&mut self, var: Var, pattern: &Term) {
        if self.is_assignable(pattern) {
            self.refine(&Term::Var(var), self.shape(pattern));
        } else if let Term::Constant(_) = pattern {
            self.state.slots[var] = Slot::Pending(pattern.clone());
        } else if let (Some((name, args)), Slot::Held(_)) =
            (self.parts(pattern), &self.state.slots[var])
        {
            self.refine(&Term::Var(var), self.shape(pattern));
            self.state.value_mut(var).parts = Some(Compound { name, args }.into());
        }
    }

    /// Matches a bound, dereferenced term against a pattern.
    fn read(&mut self, var: Var, word: Operand, pattern: &Term, level: u32) -> Flow {
        let Some((name, args)) = self.parts(pattern) else {
            let constant = self.build(pattern);
            self.code.test(Comparison::Equal, word, constant);
            self.now_equals(var, pattern);
            return Ok(());
        };
        let term = &Term::Var(var);
        match Layout::of(name, args.len()) {
            Layout::Narrow(functor) => {
                self.has_kind(term, Kinds::STRUCT)?;
                let found = self.code.load(word, tag::STRUCT, 0);
                self.code.test_word(Comparison::Equal, found, functor);
            }
            Layout::Cons | Layout::Wide => self.has_kind(term, Kinds::CONS)?,
        }
        let fields = self.open(var, name, args.len());
        self.unify_arguments(&fields, &args, level)
    }

    /// Loads the arguments of a dereferenced term that is known to have this functor.
    pub(super) fn open(&mut self, var: Var, name: Atom, arity: usize) -> Vec<Term> {
        let is_cons = Layout::of(name, arity) == Layout::Cons;
        self.learn_kinds(var, if is_cons { Kinds::CONS } else { Kinds::STRUCT });
        let (word, shape) = (self.build(&Term::Var(var)), self.shape(&Term::Var(var)));
        let field = |index| {
            let field = match is_cons {
                true => self.code.load(word.clone(), tag::CONS, index),
                false => self.code.load(word.clone(), tag::STRUCT, index + 1),
            };
            self.hold(field, shape.argument(is_cons && index == 1))
        };
        let args: Vec<_> = (0..arity).map(field).collect();
        if !self.dialect().rules().has_assignment {
            self.state.value_mut(var).parts = Some(Compound { name, args: args.clone() }.into());
        }
        args
    }

    /// Unifies two terms as they are at run time.
    fn unify_values(&mut self, left: &Term, right: &Term) -> Flow {
        let binds = self.has_old_variables([left, right]);
        let words = [self.settle(left), self.settle(right)];
        let shapes = [self.shape(left), self.shape(right)];
        let is_unique = |shape: &Shape| shape.kinds().within(Kinds::UNIQUE);
        let [first, second] = words;
        let dialect = self.dialect();
        let mixes = self.may_mix_numbers(left, right)
            || (dialect.mixes_numbers()
                && shapes.iter().all(|it| it.kinds().meets(Kinds::COMPOUND)));
        if !mixes && shapes.iter().all(|shape| shape.is_nonvar()) && shapes.iter().any(is_unique) {
            self.code.test(Comparison::Equal, first, second);
        } else if shapes.iter().all(|shape| shape.is_ground()) {
            self.code
                .help(if mixes { Helper::Unify } else { Helper::Identical }, vec![first, second]);
        } else {
            let binds_at_once =
                if dialect.checks_occurrence() { Shape::is_ground } else { Shape::is_nonvar };
            match shapes.map(binds_at_once) {
                [false, true] if self.state.is_unbound(left) => self.code.bind(first, second),
                [true, false] if self.state.is_unbound(right) => self.code.bind(second, first),
                _ => self.code.help(Helper::Unify, vec![first, second]),
            }
            self.counts.bindings += u32::from(binds);
            self.new_epoch();
        }
        let shapes = match mixes {
            true => shapes.map(|shape| shape.or_kinds(dialect.unifiable(shape.kinds()))),
            false => shapes,
        };
        self.refine(left, shapes[1]);
        self.refine(right, shapes[0]);
        Ok(())
    }
}
