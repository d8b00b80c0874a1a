//! The small procedures that every version shares. The inliners decide where they are copied.

use hornc_abi::actor;
use hornc_abi::term::{ARITY_SHIFT, TAG_BITS, WIDE_FUNCTOR, symbol, tag};

use super::registers::Saved;
use super::{Code, Output, Register};
use crate::mir::Comparison::{Equal, Greater, Less, LessOrEqual, NotEqual};
use crate::mir::Determinism::{self, Det, Nondet, Semidet};
use crate::mir::{Bitwise, Callee, Expr, Goal, GoalKind, Operand, Place, ProcId, Type, VarId};

/// What [`Helper::Guard`] gives the first time. It is no term.
pub const NO_BALL: usize = tag::UNBOUND;

/// Set in the tags of compound terms and boxes, which alone can be identical at two addresses.
const HAS_PARTS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Helper {
    /// Follows a term's bindings.
    Dereference,
    /// The same for a variable. Being apart leaves the usual case small enough to inline anywhere.
    Follow,
    /// Makes a variable.
    Variable,
    /// Makes a cell of so many words, and gives it this tag.
    Allocate { words: usize, tag: usize },
    /// Binds an unbound variable.
    Bind,
    /// Unifies any term with an atom or a small integer.
    Match,
    /// Trails an unbound variable, if it is older than the newest choice point.
    Trail,
    /// Undoes the bindings above a length of the trail.
    Undo,
    /// Drops the entries above a length of the trail that a cut has made useless.
    Tidy,
    /// Unifies two dereferenced terms.
    Unify,
    /// Tests two dereferenced terms for identity.
    Identical,
    /// The argument of a dereferenced term at a dereferenced index; fails in all unusual cases.
    Argument,
    /// Drops the choice points newer than a level.
    Cut,
    /// What a choice point does with its saved state when its branch returns for a cut or a commit.
    Unwind,
    /// A choice point that catches. Gives [`NO_BALL`], and a ball if its continuation then raises
    /// while the variable that it takes is unbound.
    Guard,
}

impl Helper {
    /// As its callers see it. Those that backtrack take a continuation in the end.
    pub fn determinism(self) -> Determinism {
        match self {
            Helper::Dereference | Helper::Trail | Helper::Undo | Helper::Tidy => Det,
            Helper::Follow | Helper::Variable | Helper::Allocate { .. } | Helper::Bind => Det,
            Helper::Unify
            | Helper::Identical
            | Helper::Argument
            | Helper::Unwind
            | Helper::Match => Semidet,
            Helper::Cut | Helper::Guard => Nondet,
        }
    }
}

impl Output<'_> {
    pub fn helper(&mut self, helper: Helper) -> ProcId {
        if let Some(&id) = self.helpers.get(&helper) {
            return id;
        }
        let word = self.word.clone();
        let types = match helper {
            Helper::Dereference | Helper::Trail | Helper::Undo | Helper::Tidy => vec![word],
            Helper::Unify | Helper::Identical | Helper::Argument => vec![word.clone(), word],
            Helper::Variable => Vec::new(),
            Helper::Follow => vec![word],
            Helper::Bind | Helper::Match => vec![word; 2],
            Helper::Allocate { words, .. } => vec![word; words],
            Helper::Cut => vec![Type::U64, self.continuation(0)],
            Helper::Unwind => vec![Type::U64, word],
            Helper::Guard => vec![word, self.continuation(1)],
        };
        let mut code = Code::new(self, None);
        let inputs: Vec<_> = types.into_iter().map(|ty| code.var(ty)).collect();
        let given: Vec<Operand> = inputs.iter().map(|&input| input.into()).collect();
        let (first, last) = (|| given[0].clone(), || given[given.len() - 1].clone());
        let mut result = None;
        match helper {
            Helper::Dereference => result = Some(dereference(&mut code, first())),
            Helper::Follow => result = Some(follow(&mut code, first()).into()),
            Helper::Variable => result = Some(code.new_variable()),
            Helper::Allocate { tag, .. } => result = Some(code.allocate(given.clone(), tag)),
            Helper::Bind => code.bind(first(), last()),
            Helper::Match => match_word(&mut code, first(), last()),
            Helper::Trail => trail(&mut code, first()),
            Helper::Undo => if_trail_grew(&mut code, symbol::UNDO, first()),
            Helper::Tidy => if_trail_grew(&mut code, symbol::TIDY, first()),
            Helper::Unify => unify(&mut code, first(), last()),
            Helper::Identical => identical(&mut code, first(), last()),
            Helper::Argument => result = Some(argument(&mut code, first(), last()).into()),
            Helper::Cut => cut(&mut code, first(), last()),
            Helper::Unwind => unwind(&mut code, &Saved { choice: first(), trail_length: last() }),
            Helper::Guard => guard(&mut code, first(), last()),
        }
        let outputs = result.iter().filter_map(Operand::as_var).collect();
        let determinism = if helper.determinism() == Det { Det } else { Semidet };
        let name = format!("${helper:?}").to_lowercase();
        let proc =
            code.finish(name.split(' ').next().unwrap_or(&name), inputs, outputs, determinism);
        let id = self.add(proc);
        self.helpers.insert(helper, id);
        id
    }
}

fn dereference(code: &mut Code, term: Operand) -> Operand {
    let of_variable = |code: &mut Code| {
        code.test_tag(&term, tag::VAR);
        code.ask(Helper::Follow, vec![term.clone()])
    };
    code.first_of(of_variable, |_| term.clone())
}

fn match_word(code: &mut Code, term: Operand, constant: Operand) {
    let term = code.ask(Helper::Dereference, vec![term]);
    code.branch(
        |code| code.test_tag(&term, tag::VAR),
        |code| code.bind(term.clone(), constant.clone()),
        |code| code.test(Equal, term.clone(), constant.clone()),
    );
}

fn follow(code: &mut Code, term: Operand) -> VarId {
    let (current, result) = (code.term_var(), code.term_var());
    let done = |code: &mut Code| code.assign(result, current.into());
    let body = code.block(|code| {
        let content = code.load(current.into(), tag::VAR, 0);
        let again = GoalKind::Again { args: vec![content.clone()], determinism: Det };
        let bound = |code: &mut Code| {
            let found = |code: &mut Code| code.assign(result, content.clone());
            code.branch(|code| code.test_tag(&content, tag::VAR), |code| code.emit(again), found);
        };
        code.branch(|code| code.test_tag(&content, tag::UNBOUND), done, bound);
    });
    code.emit(GoalKind::Loop { params: vec![current], initial: vec![term], body: body.into() });
    result
}

fn trail(code: &mut Code, variable: Operand) {
    let cell = code.place(variable.clone(), tag::VAR, 0);
    let (stamp, choice) = (code.define(Type::U64, Expr::Load(cell)), code.get(Register::Choice));
    let push = |code: &mut Code| {
        let (length, capacity) =
            (code.get(Register::TrailLength), code.get(Register::TrailCapacity));
        let grow = |code: &mut Code| {
            let args = code.with_registers([]);
            code.run(symbol::GROW_TRAIL, args, Det);
        };
        code.branch(|code| code.test(Equal, length.clone(), capacity), grow, |_| {});
        let trail = code.get(Register::Trail);
        let base = code.cast(Type::Address, trail);
        let entry = [
            code.offset(variable, -(tag::VAR as i64)),
            code.define_word(Expr::Reinterpret(stamp.clone())),
        ];
        let end = entry.into_iter().fold(length, |index, word| {
            code.emit(GoalKind::Store(
                Place::Element { base: base.clone(), index: index.clone() },
                word,
            ));
            code.offset(index, 1)
        });
        code.set(Register::TrailLength, end);
    };
    code.branch(|code| code.test(Less, stamp.clone(), choice), push, |_| {});
}

fn if_trail_grew(code: &mut Code, function: &'static str, saved_length: Operand) {
    let length = code.get(Register::TrailLength);
    let run = |code: &mut Code| {
        let args = code.with_registers([saved_length.clone()]);
        code.run(function, args, Det);
    };
    code.branch(|code| code.test(Equal, length, saved_length.clone()), |_| {}, run);
}

fn both_have_parts(code: &mut Code, left: &Operand, right: &Operand) {
    let common = code.bitwise(Bitwise::And, left.clone(), right.clone());
    let bit = code.mask(common, HAS_PARTS);
    code.test_word(NotEqual, bit, 0);
}

fn unify(code: &mut Code, left: Operand, right: Operand) {
    let dialect = code.output.dialect;
    let function = match dialect {
        _ if dialect.checks_occurrence() => actor::symbol::UNIFY_WITH_OCCURS_CHECK,
        _ if dialect.mixes_numbers() => actor::symbol::UNIFY,
        _ => symbol::UNIFY,
    };
    let in_general = |code: &mut Code| {
        let args = code.with_registers([left.clone(), right.clone()]);
        code.run(function, args, Semidet);
    };
    if dialect.checks_occurrence() {
        return in_general(code);
    }
    let is_var = |term: &Operand| {
        let term = term.clone();
        move |code: &mut Code| code.test_tag(&term, tag::VAR)
    };
    let left_unbound = |code: &mut Code| {
        code.branch(is_var(&right), in_general, |code| code.bind(left.clone(), right.clone()));
    };
    let neither = |code: &mut Code| {
        if dialect.mixes_numbers() {
            let either = code.bitwise(Bitwise::Or, left.clone(), right.clone());
            both_have_parts(code, &either, &either);
        } else {
            both_have_parts(code, &left, &right);
        }
        in_general(code);
    };
    let left_bound = |code: &mut Code| {
        code.branch(is_var(&right), |code| code.bind(right.clone(), left.clone()), neither);
    };
    code.branch(
        |code| code.test(Equal, left.clone(), right.clone()),
        |_| {},
        |code| code.branch(is_var(&left), left_unbound, left_bound),
    );
}

fn identical(code: &mut Code, left: Operand, right: Operand) {
    let by_parts = |code: &mut Code| {
        both_have_parts(code, &left, &right);
        code.run(symbol::IDENTICAL, vec![left.clone(), right.clone()], Semidet);
    };
    code.branch(|code| code.test(Equal, left.clone(), right.clone()), |_| {}, by_parts);
}

fn argument(code: &mut Code, index: Operand, term: Operand) -> VarId {
    code.test_tag(&index, tag::INT);
    let index = code.shift(Bitwise::ShiftRight, index, TAG_BITS);
    code.test_word(Greater, index.clone(), 0);
    let of_structure = |code: &mut Code| {
        code.test_tag(&term, tag::STRUCT);
        let functor = code.load(term.clone(), tag::STRUCT, 0);
        code.test_word(NotEqual, functor.clone(), WIDE_FUNCTOR);
        let arity = code.shift(Bitwise::ShiftRight, functor, ARITY_SHIFT);
        code.test(LessOrEqual, index.clone(), arity);
        code.offset(term.clone(), -(tag::STRUCT as i64))
    };
    let of_list_cell = |code: &mut Code| {
        code.test_tag(&term, tag::CONS);
        code.test_word(LessOrEqual, index.clone(), 2);
        code.offset(term.clone(), -(tag::CONS as i64) - i64::from(code.output.pointer_bytes))
    };
    let before_first = code.first_of(of_structure, of_list_cell);
    let (base, result) = (code.cast(Type::Address, before_first), code.term_var());
    code.emit(GoalKind::Let(result, Expr::Load(Place::Element { base, index })));
    result
}

fn proceed(code: &mut Code, continuation: Operand, outputs: Vec<Operand>) {
    code.call(Callee::Closure(continuation), outputs, Vec::new(), Semidet);
}

fn cut(code: &mut Code, level: Operand, continuation: Operand) {
    let choice = code.get(Register::Choice);
    let return_to_level = |code: &mut Code| {
        code.set(Register::CutTo, level.clone());
        let resume = code.define_word(Expr::Reinterpret(continuation.clone()));
        code.set(Register::Resume, resume);
    };
    code.branch(
        |code| code.test(Equal, choice, level.clone()),
        |code| proceed(code, continuation.clone(), Vec::new()),
        return_to_level,
    );
}

fn unwind(code: &mut Code, saved: &Saved) {
    let level = code.get(Register::CutTo);
    let resume = |code: &mut Code| {
        code.commit(saved);
        let resume = code.get(Register::Resume);
        let continuation = code.cast(code.output.continuation(0), resume);
        proceed(code, continuation, Vec::new());
    };
    code.branch(|code| code.test(Equal, level, saved.choice.clone()), resume, |_| {});
}

fn guard(code: &mut Code, exited: Operand, continuation: Operand) {
    let saved = code.push_choice();
    let (raised, caught, exception) =
        (code.var(Type::I32), code.var(Type::Address), code.var(Type::Address));
    let (no, yes) = (Operand::int(Type::I32, 0), Operand::int(Type::I32, 1));
    let body = code.block(|code| {
        proceed(code, continuation.clone(), vec![code.word(NO_BALL as i64)]);
        code.assign(raised, no.clone());
        code.assign(caught, Operand::int(Type::Address, 0));
    });
    let handler = code.block(|code| {
        code.assign(raised, yes);
        code.assign(caught, exception.into());
    });
    let attempt = Goal::new(
        GoalKind::Try { body: body.into(), exception, handler: handler.into() },
        code.span,
    );

    let recover = |code: &mut Code| {
        let content = code.load(exited, tag::VAR, 0);
        let pass_on = |code: &mut Code| code.emit(GoalKind::Raise(caught.into()));
        code.branch(|code| code.test_tag(&content, tag::UNBOUND), |_| {}, pass_on);
        code.retract(&saved);
        let args = code.with_registers([caught.into()]);
        let ball = code.call_runtime(symbol::BALL, args, code.output.word.clone());
        proceed(code, continuation.clone(), vec![ball]);
    };
    let returned = |code: &mut Code| {
        code.branch(
            |code| code.test(Equal, raised.into(), no),
            |code| unwind(code, &saved),
            recover,
        );
    };
    let failed = |code: &mut Code| {
        code.retract(&saved);
        code.fail();
    };
    code.branch(|code| code.push(attempt), returned, failed);
}
