//! Checks terms that stand as values.

use hornc_middle::source::Span;

use super::Checker;
use super::calls::Usage;
use super::hir::{Clause, Expr, ExprKind};
use super::solve::{self, Pending};
use super::unknowns::Demand;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::constant::Evaluated;
use crate::visual::syntax::name::Name;
use crate::visual::syntax::term::{Arguments, BinaryOp, Lambda, Literal, Term, TermKind};
use crate::visual::types::{Scalar, Ty};

impl Checker<'_, '_> {
    pub(super) fn expr(&mut self, term: &Term) -> Expr {
        let span = term.span;
        match &term.kind {
            TermKind::Literal(literal) => self.literal(literal.clone(), span),
            TermKind::Variable(name) => self.variable(name),
            TermKind::Ellipsis => self.ellipsis(span),
            TermKind::Name(_) | TermKind::Member { .. } => {
                self.call(term, &Arguments::default(), Usage::Bare, span)
            }
            TermKind::Call { callee, args } => match self.special_expr(callee, args, span) {
                Some(special) => special,
                None => self.call(callee, args, Usage::Function, span),
            },
            TermKind::List { items, tail } => self.list(items, tail.as_deref(), span),
            TermKind::Comprehension { element, generator } => {
                self.comprehension(element, generator, span)
            }
            TermKind::Bytes(_) => {
                let value = self.world.evaluate(self.context.home, term, None);
                self.evaluated(value, span)
            }
            TermKind::Unary(op, operand) => self.unary(*op, operand, span),
            TermKind::Binary(BinaryOp::Otherwise, first, second) => {
                let ty = self.unknowns.fresh();
                let [first, second] = [first, second]
                    .map(|part| self.scoped(|checker| checker.branch_value(part, &ty)).0);
                Expr { kind: ExprKind::Otherwise(first, second), ty, span }
            }
            TermKind::Binary(op, left, right) => self.binary(*op, left, right, span),
            TermKind::If { condition, then, otherwise: Some(otherwise) } => {
                let ty = self.unknowns.fresh();
                let ((condition, then), _) = self
                    .scoped(|checker| (checker.boxed(condition), checker.branch_value(then, &ty)));
                let (otherwise, _) = self.scoped(|checker| checker.branch_value(otherwise, &ty));
                Expr { kind: ExprKind::If { condition, then, otherwise }, ty, span }
            }
            TermKind::Lambda(lambda) => self.lambda(lambda, span),
            TermKind::Error | TermKind::Include { .. } => self.poisoned(span),
            TermKind::If { .. } => {
                self.not_a_value(span, "an `if` without `else`", Some("add an `else` branch"))
            }
            TermKind::Type(_) => self.not_a_value(span, "a type", None),
            TermKind::Erroneous => self.not_a_value(
                span,
                "`erroneous`",
                Some("it can only be assigned to a fact variable"),
            ),
            TermKind::And(_)
            | TermKind::Or(_)
            | TermKind::Cut
            | TermKind::Foreach { .. }
            | TermKind::Catch { .. }
            | TermKind::Finally { .. } => self.goal_as_value(span),
        }
    }

    pub(super) fn goal_as_value(&mut self, span: Span) -> Expr {
        self.not_a_value(span, "a goal", Some("`toBoolean(Goal)` tells whether a goal succeeds"))
    }

    fn not_a_value(&mut self, span: Span, what: &str, help: Option<&str>) -> Expr {
        let error = Diagnostic::new(
            Code::NotAValue,
            span,
            format!("a value is needed here, but this is {what}"),
        );
        self.reject(Diagnostic { help: help.map(str::to_owned), ..error.here("this has no value") })
    }

    pub(super) fn literal(&mut self, literal: Literal, span: Span) -> Expr {
        let ty = match &literal {
            Literal::Int(value) => self.unknowns.demanding(Demand::literal(*value)),
            Literal::Real(_) => self.unknowns.demanding(Demand::REAL),
            Literal::Char(_) => Scalar::Char.into(),
            Literal::String(_) => Ty::STRING,
            Literal::Binary(_) => Scalar::Binary.into(),
        };
        Expr { kind: ExprKind::Literal(literal), ty, span }
    }

    pub(super) fn evaluated(&mut self, value: Result<Evaluated, Diagnostic>, span: Span) -> Expr {
        match value {
            Ok(Evaluated::Literal(literal)) => self.literal(literal, span),
            // The fault is in the constant's declaration, and is reported there.
            Ok(Evaluated::Functor(_)) => self.poisoned(span),
            Err(error) => self.reject(error),
        }
    }

    /// `...` is a variable that only a head can introduce.
    fn ellipsis(&mut self, span: Span) -> Expr {
        let name = Name::new("...", span);
        let is_new = !self.variables.is_visible(&name.key);
        let expr = self.variable(&name);
        if is_new {
            self.expect(&expr, &Ty::ELLIPSIS, true, None);
        }
        expr
    }

    fn list(&mut self, items: &[Term], tail: Option<&Term>, span: Span) -> Expr {
        let element = self.unknowns.fresh();
        let ty = Ty::list(element.clone());
        let mut part = |term: &Term, place: &Ty| {
            let expr = self.expr(term);
            self.expect(&expr, place, false, None);
            expr
        };
        let items = items.iter().map(|item| part(item, &element)).collect();
        let tail = tail.map(|tail| Box::new(part(tail, &ty)));
        Expr { kind: ExprKind::List { items, tail }, ty, span }
    }

    pub(super) fn comprehension(&mut self, element: &Term, generator: &Term, span: Span) -> Expr {
        let ty = self.unknowns.fresh();
        let ((generator, element), _) =
            self.scoped(|checker| (checker.boxed(generator), checker.branch_value(element, &ty)));
        Expr { kind: ExprKind::Comprehension { generator, element }, ty: Ty::list(ty), span }
    }

    fn branch_value(&mut self, term: &Term, place: &Ty) -> Box<Expr> {
        let expr = self.expr(term);
        self.expect(&expr, place, true, None);
        Box::new(expr)
    }

    fn lambda(&mut self, lambda: &Lambda, span: Span) -> Expr {
        let start = self.variables.begin_closure();
        self.makes_closures = true;
        let (clause, _) = self.scoped(|checker| {
            let head = lambda
                .params
                .iter()
                .flatten()
                .map(|param| checker.lambda_param(param, lambda))
                .collect();
            let body = lambda.body.as_ref().map(|body| checker.formula(body));
            Clause {
                head,
                body,
                result: lambda.result.as_ref().map(|result| checker.expr(result)),
                span,
            }
        });
        let params = lambda
            .params
            .as_ref()
            .map(|_| clause.head.iter().map(|param| self.argument(param)).collect());
        let result = clause.result.as_ref().map(|result| self.argument(result));
        let ty = self
            .unknowns
            .demanding(Demand::callable(lambda.params.as_ref().map(Vec::len), result.is_some()));
        self.pending.push(Pending::Lambda(solve::Lambda { ty: ty.clone(), params, result, span }));
        let kind = ExprKind::Lambda {
            clause: Box::new(clause),
            captures: self.variables.captured_since(start),
        };
        Expr { kind, ty, span }
    }

    /// A parameter that is just a variable hides an outer one; inside a pattern, an outer one is compared.
    fn lambda_param(&mut self, param: &Term, lambda: &Lambda) -> Expr {
        let TermKind::Variable(name) = &param.kind else { return self.expr(param) };
        let repeats = lambda.params.iter().flatten().take_while(|earlier| earlier.span != param.span).any(
            |earlier| matches!(&earlier.kind, TermKind::Variable(other) if other.key == name.key),
        );
        if repeats || name.text == "_" { self.variable(name) } else { self.new_variable(name) }
    }
}
