//! Arithmetic. An expression is tried inline on small integers, where every check simply fails,
//! then perhaps on floats, and last by the run time, which knows all numbers and raises the errors.

use hornc_abi::actor::{self, outcome};
use hornc_abi::term::{TAG_BITS, functor_word, symbol, tag};

use super::{Flow, Specialiser};
use crate::logic::emit::Code;
use crate::logic::shape::{Depth, Kinds, Shape};
use crate::logic::{Atom, Dialect, Term};
use crate::mir::{self, Arithmetic, Bitwise, Comparison, Expr, GoalKind, OnFault, Operand, Type};

/// How many operations of an expression are compiled. The rest is evaluated as a term.
const OPERATIONS: u32 = 200;

/// An expression whose variables are dereferenced.
pub(super) enum Expression {
    Leaf { term: Term, word: Operand, kinds: Kinds },
    Apply(Atom, Vec<Expression>),
}

impl Expression {
    fn has_only_numbers(&self) -> bool {
        match self {
            Expression::Leaf { kinds, .. } => kinds.within(Kinds::NUMBER),
            Expression::Apply(_, args) => args.iter().all(Expression::has_only_numbers),
        }
    }
}

/// Code that fails unless it applies, and what it then gives.
type Attempt<T> = (mir::Goal, T);

impl Specialiser<'_, '_> {
    pub(super) fn evaluate(&mut self, value: &Term, expression: &Term) -> Flow {
        let tree = self.expression(expression, &mut { OPERATIONS });
        let kinds = match self.dialect() {
            Dialect::Actor { .. } if !tree.has_only_numbers() => Kinds::NONVAR,
            _ => self.result_kinds(&tree),
        };
        let result = self.code.term_var();
        let small = self.attempt(|this| this.small(&tree));
        let float = self.attempt(|this| {
            let real = this.float(&tree).filter(|_| this.prepared.has_floats)?;
            Some(this.box_float(real))
        });
        let kinds =
            if small.as_ref().is_some_and(|it| !it.0.can_fail()) { Kinds::SMALL } else { kinds };
        let general = self.attempt(|this| {
            let word = this.general(&tree);
            Some(match tree {
                Expression::Apply(..) => word,
                Expression::Leaf { .. } => {
                    this.in_runtime(symbol::EVALUATE, [word], this.code.output.word.clone())
                }
            })
        });
        self.first_attempt([small, float, general], |word| GoalKind::Let(result, Expr::Use(word)));
        self.refine(expression, Shape::GROUND);
        let result = self.hold(result.into(), Shape::direct(kinds, Depth::Plain));
        self.unify(value, &result)
    }

    pub(super) fn compare(&mut self, how: Comparison, left: &Term, right: &Term) -> Flow {
        let (first, second) = (
            self.expression(left, &mut { OPERATIONS }),
            self.expression(right, &mut { OPERATIONS }),
        );
        let small = self.attempt(|this| Some((this.small(&first)?, this.small(&second)?)));
        let float = self.attempt(|this| {
            this.comparable_floats(&first, &second).filter(|_| this.prepared.has_floats)
        });
        let general = self.attempt(|this| {
            let [left, right] = [this.general(&first), this.general(&second)];
            let sign = match this.dialect() {
                Dialect::Iso(_) => {
                    this.in_runtime(symbol::COMPARE_NUMBERS, [left, right], Type::I32)
                }
                Dialect::Actor { .. } => {
                    let accepted = this.code.word(accepted_outcomes(how));
                    this.in_runtime(actor::symbol::COMPARE, [accepted, left, right], Type::I32)
                }
            };
            Some((sign, Operand::int(Type::I32, 0)))
        });
        self.first_attempt([small, float, general], |(left, right)| {
            GoalKind::Test(how, left, right)
        });
        self.refine(left, Shape::GROUND);
        self.refine(right, Shape::GROUND);
        Ok(())
    }

    fn attempt<T>(&mut self, write: impl FnOnce(&mut Self) -> Option<T>) -> Option<Attempt<T>> {
        let outer = std::mem::take(&mut self.code.goals);
        let result = write(self);
        let goals = std::mem::replace(&mut self.code.goals, outer);
        Some((self.conj(goals), result?))
    }

    /// Uses what the first attempt that succeeds gives. The last always does.
    fn first_attempt<T>(
        &mut self,
        attempts: [Option<Attempt<T>>; 3],
        finish: impl Fn(T) -> GoalKind,
    ) {
        let span = self.code.span;
        let goal = attempts.into_iter().flatten().rfold(
            mir::Goal::fail(span),
            |later, (attempt, result)| {
                let finish = mir::Goal::new(finish(result), span);
                match attempt.can_fail() {
                    true => mir::Goal::branch(attempt, finish, later, span),
                    false => mir::Goal::conj([attempt, finish], span),
                }
            },
        );
        self.counts.effects += 1;
        self.code.push(goal);
    }

    fn expression(&mut self, term: &Term, fuel: &mut u32) -> Expression {
        let is_operation = |(name, args): &(Atom, Vec<Term>)| {
            (*fuel > 0 || !self.dialect().is_iso())
                && (self.dialect().is_iso() || !matches!(term, Term::Var(_)))
                && args.len() <= 2
                && *name != Atom::DOT
                && functor_word(name.index(), args.len()).is_some()
        };
        match self.parts(term).filter(is_operation) {
            Some((name, args)) => {
                *fuel = fuel.saturating_sub(1);
                Expression::Apply(name, args.iter().map(|arg| self.expression(arg, fuel)).collect())
            }
            None => {
                let word = self.settle(term);
                Expression::Leaf { term: self.state.resolve(term), word, kinds: self.kinds(term) }
            }
        }
    }

    pub(super) fn result_kinds(&self, expression: &Expression) -> Kinds {
        match expression {
            Expression::Leaf { kinds, .. } if kinds.within(Kinds::NUMBER) => *kinds,
            Expression::Leaf { .. } => Kinds::NUMBER,
            Expression::Apply(name, args) => {
                let kinds: Vec<_> = args.iter().map(|arg| self.result_kinds(arg)).collect();
                match self.constants.name(*name) {
                    // Actor Prolog's remainder takes reals too.
                    "rem"
                        if self.dialect().mixes_numbers()
                            && !kinds.iter().all(|it| it.within(Kinds::INTEGER)) =>
                    {
                        Kinds::NUMBER
                    }
                    "//" | "mod" | "rem" | "div" | "/\\" | "\\/" | "xor" | "\\" | "<<" | ">>"
                    | "gcd" | "floor" | "ceiling" | "round" | "truncate" | "integer" => {
                        Kinds::INTEGER
                    }
                    "/" | "**" if self.dialect().rules().has_exact_quotients => {
                        if kinds.contains(&Kinds::FLOAT) { Kinds::FLOAT } else { Kinds::NUMBER }
                    }
                    "/" | "**" | "float" | "sqrt" | "sin" | "cos" | "atan" | "exp" | "log" => {
                        Kinds::FLOAT
                    }
                    "+" | "-" | "*" | "abs" if kinds.contains(&Kinds::FLOAT) => Kinds::FLOAT,
                    "+" | "-" | "*" | "abs" | "min" | "max"
                        if kinds.iter().all(|it| it.within(Kinds::INTEGER)) =>
                    {
                        Kinds::INTEGER
                    }
                    _ => Kinds::NUMBER,
                }
            }
        }
    }

    fn in_runtime<const N: usize>(
        &mut self,
        function: &'static str,
        args: [Operand; N],
        result: Type,
    ) -> Operand {
        let args = self.code.with_registers(args);
        self.code.call_runtime(function, args, result)
    }

    /// A term with the expression's value: a number, or a leaf that is still to be evaluated.
    fn general(&mut self, expression: &Expression) -> Operand {
        match expression {
            Expression::Leaf { word, .. } => word.clone(),
            Expression::Apply(name, args) => {
                let functor =
                    functor_word(name.index(), args.len()).expect("an operation is narrow");
                let words: Vec<_> = args.iter().map(|arg| self.general(arg)).collect();
                let args = [
                    self.code.word(functor as i64),
                    words[0].clone(),
                    words[words.len() - 1].clone(),
                ];
                let is_iso = self.dialect().is_iso();
                let apply = if is_iso { symbol::APPLY } else { actor::symbol::APPLY };
                self.in_runtime(apply, args, self.code.output.word.clone())
            }
        }
    }

    /// The expression's value as a small integer, with its tag of zero.
    pub(super) fn small(&mut self, expression: &Expression) -> Option<Operand> {
        let (name, args) = match expression {
            Expression::Leaf { kinds, .. } if !kinds.meets(Kinds::SMALL) => return None,
            Expression::Leaf { word, kinds, .. } => {
                if *kinds != Kinds::SMALL {
                    self.code.test_tag(word, tag::INT);
                }
                return Some(word.clone());
            }
            Expression::Apply(name, args) => (self.constants.name(*name), args),
        };
        let args = args.iter().map(|arg| self.small(arg)).collect::<Option<Vec<_>>>()?;
        match &args[..] {
            [only] => unary(&mut self.code, name, only.clone()),
            [left, right] => binary(&mut self.code, name, left.clone(), right.clone()),
            _ => None,
        }
    }
}

fn accepted_outcomes(how: Comparison) -> i64 {
    match how {
        Comparison::Less => outcome::LESS,
        Comparison::LessOrEqual => outcome::LESS | outcome::EQUAL,
        Comparison::Equal => outcome::EQUAL,
        Comparison::NotEqual => outcome::LESS | outcome::GREATER,
        Comparison::GreaterOrEqual => outcome::EQUAL | outcome::GREATER,
        Comparison::Greater => outcome::GREATER,
    }
}

fn checked(code: &mut Code, operation: Arithmetic, left: Operand, right: Operand) -> Operand {
    code.define_word(Expr::Arithmetic(operation, OnFault::Fail, left, right))
}

fn untagged(code: &mut Code, word: Operand) -> Operand {
    match word.as_int() {
        Some(bits) => code.word(bits as i64 >> TAG_BITS),
        None => code.shift(Bitwise::ShiftRight, word, TAG_BITS),
    }
}

/// `left` if it compares so with `right`, else what `otherwise` gives.
fn pick(
    code: &mut Code,
    how: Comparison,
    left: Operand,
    right: Operand,
    otherwise: impl FnOnce(&mut Code) -> Operand,
) -> Operand {
    let first = |code: &mut Code| {
        code.test(how, left.clone(), right);
        left
    };
    code.first_of(first, otherwise)
}

fn unary(code: &mut Code, name: &str, value: Operand) -> Option<Operand> {
    let negated =
        |code: &mut Code| checked(code, Arithmetic::Subtract, code.small(0), value.clone());
    Some(match name {
        "-" => negated(code),
        "abs" => pick(code, Comparison::GreaterOrEqual, value.clone(), code.small(0), negated),
        "\\" => code.bitwise(Bitwise::Xor, value, code.small(-1)),
        "+" | "integer" | "floor" | "ceiling" | "round" | "truncate" => value,
        _ => return None,
    })
}

fn binary(code: &mut Code, name: &str, left: Operand, right: Operand) -> Option<Operand> {
    Some(match name {
        "+" => checked(code, Arithmetic::Add, left, right),
        "-" => checked(code, Arithmetic::Subtract, left, right),
        "*" => {
            let (tagged, other) =
                if left.as_int().is_some() { (right, left) } else { (left, right) };
            let factor = untagged(code, other);
            checked(code, Arithmetic::Multiply, tagged, factor)
        }
        "//" | "div" => {
            let quotient = checked(
                code,
                if name == "//" { Arithmetic::Quot } else { Arithmetic::Div },
                left,
                right,
            );
            checked(code, Arithmetic::Multiply, quotient, code.small(1))
        }
        "mod" => checked(code, Arithmetic::Mod, left, right),
        "rem" => checked(code, Arithmetic::Rem, left, right),
        "/\\" => code.bitwise(Bitwise::And, left, right),
        "\\/" => code.bitwise(Bitwise::Or, left, right),
        "xor" => code.bitwise(Bitwise::Xor, left, right),
        "min" => pick(code, Comparison::LessOrEqual, left, right.clone(), |_| right),
        "max" => pick(code, Comparison::GreaterOrEqual, left, right.clone(), |_| right),
        "<<" | ">>" => {
            let count = untagged(code, right);
            code.test_word(Comparison::GreaterOrEqual, count.clone(), 0);
            code.test_word(
                Comparison::Less,
                count.clone(),
                code.output.pointer_bytes as usize * 8 - 1,
            );
            let count = code.cast(Type::U32, count);
            if name == "<<" {
                let factor = code.bitwise(Bitwise::ShiftLeft, code.word(1), count);
                checked(code, Arithmetic::Multiply, left, factor)
            } else {
                let shifted = code.bitwise(Bitwise::ShiftRight, left, count);
                code.bitwise(Bitwise::And, shifted, code.small(-1))
            }
        }
        _ => return None,
    })
}
