//! The arithmetic operators and the comparisons, which every world has after its own clauses.

use hornc_middle::logic::{Clause, Goal, Term};
use hornc_middle::mir::Comparison;

use super::clause::Body;
use super::{Lowering, Selector, Variables};
use crate::actor::syntax::ast::{self, TermKind};

pub const MOST_OPERANDS: usize = 2;

/// How many operations go into one expression. The analysis takes any deeper for data.
const DEPTH: u32 = 32;

#[derive(Clone, Copy)]
pub enum Operator {
    /// With its name in an expression.
    Function(&'static str),
    /// The same, with 1 as the second operand.
    Step(&'static str),
    Comparison(Comparison),
}

const OPERATORS: &[(&str, usize, Operator)] = &[
    ("+", 2, Operator::Function("+")),
    ("-", 2, Operator::Function("-")),
    ("-", 1, Operator::Function("-")),
    ("*", 2, Operator::Function("*")),
    ("/", 2, Operator::Function("/")),
    ("div", 2, Operator::Function("//")),
    ("mod", 2, Operator::Function("rem")),
    ("abs", 1, Operator::Function("abs")),
    ("inc", 1, Operator::Step("+")),
    ("dec", 1, Operator::Step("-")),
    ("<", 2, Operator::Comparison(Comparison::Less)),
    ("<=", 2, Operator::Comparison(Comparison::LessOrEqual)),
    (">", 2, Operator::Comparison(Comparison::Greater)),
    (">=", 2, Operator::Comparison(Comparison::GreaterOrEqual)),
    ("<>", 2, Operator::Comparison(Comparison::NotEqual)),
];

pub fn find(selector: &Selector) -> Option<Operator> {
    let found = OPERATORS.iter().find(|it| it.0 == selector.name && it.1 == selector.count)?.2;
    let is_misused = selector.is_function && matches!(found, Operator::Comparison(_));
    (!selector.has_tail && !is_misused).then_some(found)
}

pub fn most_operands(name: &str) -> Option<usize> {
    OPERATORS.iter().filter(|it| it.0 == name).map(|it| it.1).max()
}

impl Lowering<'_> {
    fn operation(&mut self, operator: Operator, mut operands: Vec<Term>) -> Term {
        let (Operator::Function(name) | Operator::Step(name)) = operator else {
            unreachable!("a comparison has no value")
        };
        operands.extend(matches!(operator, Operator::Step(_)).then(|| self.constants.int(1)));
        self.has_reals |= name == "/";
        self.constants.named(name, operands)
    }

    fn operator_goal(&mut self, operator: Operator, operands: Vec<Term>, value: Term) -> Goal {
        match (operator, &operands[..]) {
            (Operator::Comparison(how), [left, right]) => {
                Goal::Compare(how, left.clone(), right.clone())
            }
            _ => Goal::Evaluate { value, expression: self.operation(operator, operands) },
        }
    }

    pub(super) fn operator_clause(&mut self, selector: &Selector) -> Option<Clause> {
        let operator = find(selector)?;
        let mut variables = Variables::after(1 + selector.width());
        let (world, args) = (variables.fresh(), variables.arguments(selector));
        let value = args.result.clone().unwrap_or_else(|| variables.fresh());
        let body = vec![self.operator_goal(operator, args.items.clone(), value)];
        Some(variables.clause(args.after([world]), body, self.span))
    }
}

impl<'a> Body<'_, 'a> {
    /// The operator that a near call means, if no clause of the class comes first.
    fn plain_operator(&mut self, atom: &ast::Atom, is_function: bool) -> Option<Operator> {
        let (name, has_tail) = (atom.symbol()?.text.clone(), atom.rest.is_some());
        let selector = Selector { name, is_function, count: atom.args.len(), has_tail };
        find(&selector).filter(|_| !self.lowering.has_clauses(self.instance, &selector))
    }

    /// Compiles a near call in place if it is that of an operator.
    pub fn operator(&mut self, atom: &'a ast::Atom, result: Option<&Term>) -> bool {
        let Some(operator) = self.plain_operator(atom, result.is_some()) else { return false };
        let operands = self.operands(atom, DEPTH);
        let value = result.cloned().unwrap_or_else(|| self.variables.fresh());
        self.goals.push(self.lowering.operator_goal(operator, operands, value));
        true
    }

    /// An operation stays in the expression only if no call comes after it, which must not run first.
    fn operands(&mut self, atom: &'a ast::Atom, depth: u32) -> Vec<Term> {
        let mut operands = Vec::new();
        for (index, arg) in atom.args.iter().enumerate() {
            let is_last = atom.args[index + 1..].iter().all(|later| !self.makes_call(later));
            operands.push(self.operand(arg, if is_last { depth } else { 0 }));
        }
        operands
    }

    fn makes_call(&mut self, term: &ast::Term) -> bool {
        let mut found = false;
        term.walk(&mut |part| {
            if let TermKind::Function(call) = &part.kind {
                found = found
                    || call.target.is_some()
                    || self.plain_operator(&call.atom, true).is_none();
            }
        });
        found
    }

    fn operand(&mut self, term: &'a ast::Term, depth: u32) -> Term {
        if let TermKind::Function(call) = &term.kind
            && depth > 0
            && call.target.is_none()
            && let Some(operator) = self.plain_operator(&call.atom, true)
        {
            let operands = self.operands(&call.atom, depth - 1);
            return self.lowering.operation(operator, operands);
        }
        let value = self.term(term);
        if self.lowering.constants.callable(&value).is_none_or(|(_, args)| args.is_empty()) {
            return value;
        }
        // A structure that stood in the expression would be taken for an operation.
        let name = self.variables.fresh();
        self.goals.push(Goal::Unify(name.clone(), value));
        name
    }
}
