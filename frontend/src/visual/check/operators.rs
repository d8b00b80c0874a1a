//! Types arithmetic and bitwise operators, and folds them over literals.

use hornc_middle::source::Span;

use super::Checker;
use super::hir::{Expr, ExprKind};
use super::relate::{Edge, Origin, Relation};
use super::unknowns::Demand;
use crate::visual::constant::{self, Evaluated};
use crate::visual::numbers;
use crate::visual::syntax::term::{BinaryOp, Literal, Term, TermKind, UnaryOp};
use crate::visual::types::{RealDomain, Scalar, Ty};

/// The value of a number that the compiler knows.
fn known(expr: &Expr) -> Option<Literal> {
    match &expr.kind {
        ExprKind::Literal(number @ (Literal::Int(_) | Literal::Real(_))) => Some(number.clone()),
        ExprKind::Folded(value) => Some(Literal::Int(*value)),
        _ => None,
    }
}

impl Checker<'_, '_> {
    pub(super) fn unary(&mut self, op: UnaryOp, operand: &Term, span: Span) -> Expr {
        let operand = self.expr(operand);
        if op == UnaryOp::Complement {
            let ty = self.bit_type(&[&operand]);
            return Expr { kind: ExprKind::Complement(Box::new(operand)), ty, span };
        }
        self.expect_to_be(&self.argument(&operand), Demand::NUMBER);
        match (op, &operand.kind) {
            (UnaryOp::Plus, _) => operand,
            (_, ExprKind::Literal(Literal::Int(value))) => self.literal(Literal::Int(-value), span),
            (_, ExprKind::Literal(Literal::Real(value))) => {
                self.literal(Literal::Real(-value), span)
            }
            _ => {
                let ty = self.result_type(&[&operand], Demand::literal(-1));
                Expr { kind: ExprKind::Negate(Box::new(operand)), ty, span }
            }
        }
    }

    pub(super) fn binary(&mut self, op: BinaryOp, left: &Term, right: &Term, span: Span) -> Expr {
        use BinaryOp::*;
        let demand = match op {
            Add | Subtract | Multiply | Divide | Power => Some(Demand::NUMBER),
            Div | Mod | Quot | Rem | ShiftLeft | ShiftRight => Some(Demand::INTEGRAL),
            BitAnd | BitOr | BitAndNot | BitXor => None,
            Otherwise | Unify | MustUnify | NotEqual | Less | LessOrEqual | Greater
            | GreaterOrEqual | In | Assign | OrElse => return self.goal_as_value(span),
        };
        let (left, right) = (self.expr(left), self.expr(right));
        let reported = self.diagnostics.len();
        for operand in [&left, &right] {
            demand
                .into_iter()
                .for_each(|demand| self.expect_to_be(&self.argument(operand), demand));
        }
        if self.diagnostics.len() > reported {
            self.diagnostics.truncate(reported + 1);
            return self.poisoned(span);
        }
        if let Some(folded) = self.fold(op, &left, &right, span) {
            return folded;
        }
        let is_reciprocal = op == Power && matches!(known(&right), Some(Literal::Int(..0)));
        let ty = match op {
            _ if op == Divide || is_reciprocal => self.quotient_type(&left, &right),
            ShiftLeft | ShiftRight => self.bit_type(&[&left]),
            BitAnd | BitOr | BitAndNot | BitXor => self.bit_type(&[&left, &right]),
            _ => self.result_type(&[&left, &right], demand.unwrap_or_default()),
        };
        Expr { kind: ExprKind::Binary(op, Box::new(left), Box::new(right)), ty, span }
    }

    fn fold(&mut self, op: BinaryOp, left: &Expr, right: &Expr, span: Span) -> Option<Expr> {
        // What a shift gives depends on the width, which is not known yet.
        let term =
            |expr: &Expr| Some(Box::new(Term { kind: TermKind::Literal(known(expr)?), span }));
        let whole = Term { kind: TermKind::Binary(op, term(left)?, term(right)?), span };
        let folded =
            constant::evaluate(&whole, &mut |_| None).ok().filter(|_| op != BinaryOp::ShiftLeft);
        match folded? {
            Evaluated::Literal(Literal::Int(value)) => {
                // The operands set the default type, so `2147483647 + 1` overflows as it would at run time.
                let demand_of = |expr: &Expr| match self.unknowns.shallow(&expr.ty) {
                    Ty::Unknown(unknown) => self.unknowns.demand(unknown),
                    _ => None,
                };
                let literals = demand_of(left)?
                    .and(demand_of(right)?)?
                    .and(Demand::literal(value.clamp(-1, 0)))?
                    .literals;
                let ty = self.unknowns.demanding(Demand { literals, ..Demand::NUMBER });
                Some(Expr { kind: ExprKind::Folded(value), ty, span })
            }
            Evaluated::Literal(real) => Some(self.literal(real, span)),
            Evaluated::Functor(_) => None,
        }
    }

    fn quotient_type(&self, left: &Expr, right: &Expr) -> Ty {
        let is_single = |expr: &Expr| {
            self.unknowns.shallow(&expr.ty).scalar().map(Scalar::base)
                == Some(Scalar::Real(RealDomain::SINGLE))
        };
        let single = is_single(left) && (is_single(right) || known(right).is_some());
        if single { Scalar::Real(RealDomain::SINGLE).into() } else { Ty::REAL }
    }

    /// Bitwise operators work on booleans too, and keep the width of their operands.
    fn bit_type(&mut self, operands: &[&Expr]) -> Ty {
        if operands.iter().any(|operand| matches!(self.unknowns.shallow(&operand.ty), Ty::Data(..)))
        {
            let boolean = self.world.boolean();
            operands.iter().for_each(|operand| self.expect(operand, &boolean, true, None));
            return boolean;
        }
        operands
            .iter()
            .for_each(|operand| self.expect_to_be(&self.argument(operand), Demand::INTEGRAL));
        let all_literal = operands.iter().all(|operand| known(operand).is_some());
        // Literals alone are taken as `unsigned`, the usual type of a mask.
        let mask =
            if all_literal { Demand::literal(u32::MAX.into()).and(Demand::INTEGRAL) } else { None };
        self.result_type(operands, mask.unwrap_or(Demand::INTEGRAL))
    }

    /// The type of arithmetic on some operands: the narrowest standard type that holds them all.
    fn result_type(&mut self, operands: &[&Expr], demand: Demand) -> Ty {
        let scalar_of = |expr: &&Expr| match known(expr) {
            Some(Literal::Int(value)) => Some(numbers::literal(value, value)),
            Some(_) => None,
            None => self.unknowns.shallow(&expr.ty).scalar().filter(|scalar| scalar.is_number()),
        };
        let scalars: Option<Vec<Scalar>> = operands.iter().map(scalar_of).collect();
        if let Some(scalars) =
            scalars.filter(|_| operands.iter().any(|operand| known(operand).is_none()))
        {
            let start = demand.literals.map_or(scalars[0], |(min, max)| numbers::literal(min, max));
            return scalars.into_iter().fold(start, numbers::common).into();
        }
        let result = self.unknowns.demanding(demand);
        for operand in operands {
            let origin =
                Origin { span: operand.span, variable: None, declared: None, is_text: false };
            let (from, to) = (operand.ty.clone(), result.clone());
            // A literal takes the result's type, so that it never widens it needlessly.
            let relation =
                if known(operand).is_some() { Relation::Same } else { Relation::Operand };
            self.constrain(Edge { from, to, relation, nested: false, origin });
        }
        result
    }
}
