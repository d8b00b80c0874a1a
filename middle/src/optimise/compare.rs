//! Expands comparisons of structured values into calls of one procedure for each type.
//!
//! ```text
//! test A == B   =>   call equal(A, B)
//! test A < B    =>   call order(A, B) -> (O), test O < 0
//! ```
//!
//! Values are ordered by functor and then field by field. The last field is compared by a last
//! call, so a list takes no stack. The run time compares binaries, values that carry their type,
//! and types that grow as they recur, for which there would be no end of procedures.

use hornc_abi::machine::symbol::COMPARE_VALUES;
use hornc_abi::types::Role;
use rustc_hash::FxHashMap;

use super::OptLevel;
use crate::mir::{
    Arm, Callee, Case, Comparison, DataId, Determinism, Expr, Extern, ExternId, ExternKind, Goal,
    GoalKind, OnFault, Operand, Proc, ProcId, Program, Signature, Type, Value, Var, VarId, Vars,
};
use crate::source::Span;

pub fn run(program: &mut Program, _: OptLevel) -> Vec<ProcId> {
    let mut expansion = Expansion {
        program,
        helpers: FxHashMap::default(),
        lineages: FxHashMap::default(),
        runtime: None,
    };
    let mut changed = Vec::new();
    let mut id = ProcId::new(0);
    while id < expansion.program.procs.next_idx() {
        if expansion.expand(id) || expansion.lineages.contains_key(&id) {
            changed.push(id);
        }
        id += 1;
    }
    changed
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Helper {
    Equal,
    Order,
    /// Gives the index of a value's functor.
    Rank,
}

/// The types, with their sizes, whose comparison led to that of another.
type Lineage = Vec<(DataId, usize)>;

struct Expansion<'a> {
    program: &'a mut Program,
    helpers: FxHashMap<(Helper, Type), ProcId>,
    lineages: FxHashMap<ProcId, Lineage>,
    runtime: Option<ExternId>,
}

/// The procedure that goals are being made for.
struct Site<'a> {
    vars: &'a mut Vars,
    lineage: &'a Lineage,
    span: Span,
}

impl Site<'_> {
    fn var(&mut self, ty: Type) -> VarId {
        self.vars.push(Var::unnamed(ty))
    }

    fn goal(&self, kind: GoalKind) -> Goal {
        Goal::new(kind, self.span)
    }

    /// Adds a binding of `expr` to `steps`.
    fn value(&mut self, ty: Type, expr: Expr, steps: &mut Vec<Goal>) -> Operand {
        let var = self.var(ty);
        steps.push(Goal::bind(var, expr, self.span));
        var.into()
    }
}

fn is_structured(kind: &GoalKind, vars: &Vars) -> bool {
    let (GoalKind::Test(_, left, _) | GoalKind::Let(_, Expr::Order(left, _))) = kind else {
        return false;
    };
    matches!(left.ty(vars), Type::Data(..) | Type::Binary | Type::String8)
}

fn size(ty: &Type) -> usize {
    let parts: &[&[Type]] = match ty {
        Type::Data(_, args) => &[args],
        Type::Closure(signature) => &[&signature.inputs, &signature.outputs],
        _ => &[],
    };
    1 + parts.iter().flat_map(|types| types.iter().map(size)).sum::<usize>()
}

impl Expansion<'_> {
    fn expand(&mut self, id: ProcId) -> bool {
        let proc = &mut self.program.procs[id];
        if !proc.body.contains(|kind| is_structured(kind, &proc.vars)) {
            return false;
        }
        let (mut body, mut vars) = (proc.body.take(), std::mem::take(&mut proc.vars));
        let lineage = self.lineages.get(&id).cloned().unwrap_or_default();
        body = self.goal(body, &mut vars, &lineage);
        (self.program.procs[id].body, self.program.procs[id].vars) = (body, vars);
        true
    }

    fn goal(&mut self, goal: Goal, vars: &mut Vars, lineage: &Lineage) -> Goal {
        if !is_structured(goal.kind(), vars) {
            return goal.map_children(|child| self.goal(child, vars, lineage));
        }
        let site = &mut Site { vars, lineage, span: goal.span() };
        match goal.into_kind() {
            GoalKind::Test(comparison, left, right) => self.test(comparison, [left, right], site),
            GoalKind::Let(result, Expr::Order(left, right)) => {
                self.order(result, [left, right], site)
            }
            _ => unreachable!("only tests and orders compare"),
        }
    }

    fn is_enumeration(&self, ty: &Type) -> bool {
        matches!(ty, Type::Data(id, _) if self.program.data[*id].is_enumeration())
    }

    fn gets_helpers(&self, ty: &Type, site: &Site) -> bool {
        let Type::Data(id, _) = ty else { return false };
        let smaller =
            site.lineage.iter().filter(|earlier| earlier.0 == *id && earlier.1 < size(ty));
        self.program.data[*id].role != Role::Any && !self.is_enumeration(ty) && smaller.count() < 3
    }

    fn test(&mut self, comparison: Comparison, sides: [Operand; 2], site: &mut Site) -> Goal {
        let (ty, span) = (sides[0].ty(site.vars).clone(), site.span);
        let mut steps = Vec::new();
        let [left, right] = match comparison {
            _ if self.is_enumeration(&ty) => indices(sides, site, &mut steps),
            _ if sides.iter().any(Operand::is_placeholder) => addresses(sides, site, &mut steps),
            Comparison::Equal | Comparison::NotEqual if self.gets_helpers(&ty, site) => {
                let equal = self.call(Helper::Equal, &ty, sides.into(), vec![], site);
                return match comparison {
                    Comparison::Equal => equal,
                    _ => Goal::branch(equal, Goal::fail(span), Goal::succeed(span), span),
                };
            }
            _ => {
                let order = site.var(Type::I32);
                steps.push(self.order(order, sides, site));
                [order.into(), Operand::int(Type::I32, 0)]
            }
        };
        steps.push(site.goal(GoalKind::Test(comparison, left, right)));
        Goal::conj(steps, span)
    }

    fn order(&mut self, result: VarId, sides: [Operand; 2], site: &mut Site) -> Goal {
        let ty = sides[0].ty(site.vars).clone();
        let mut steps = Vec::new();
        let last = if self.gets_helpers(&ty, site) {
            self.call(Helper::Order, &ty, sides.into(), vec![result], site)
        } else if self.is_enumeration(&ty) {
            let [left, right] = indices(sides, site, &mut steps);
            Goal::bind(result, Expr::Order(left, right), site.span)
        } else {
            let [left, right] =
                sides.map(|it| site.value(Type::U64, Expr::Reinterpret(it), &mut steps));
            site.goal(GoalKind::Call {
                callee: Callee::Extern(self.runtime()),
                inputs: vec![Operand::constant(Type::U32, Value::TypeHandle(ty)), left, right],
                outputs: vec![result],
                determinism: Determinism::Det,
            })
        };
        Goal::conj(steps.into_iter().chain([last]), site.span)
    }

    fn runtime(&mut self) -> ExternId {
        *self.runtime.get_or_insert_with(|| {
            let signature = Signature {
                inputs: vec![Type::U32, Type::U64, Type::U64],
                outputs: vec![Type::I32],
                determinism: Determinism::Det,
            };
            let symbol = COMPARE_VALUES.to_owned();
            self.program.externs.push(Extern { symbol, signature, kind: ExternKind::Runtime })
        })
    }

    fn call(
        &mut self,
        helper: Helper,
        ty: &Type,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        site: &Site,
    ) -> Goal {
        let key = (helper, ty.clone());
        let id = self.helpers.get(&key).copied().unwrap_or_else(|| self.define(helper, ty, site));
        self.helpers.insert(key, id);
        Goal::call(id, inputs, outputs, self.program.procs[id].determinism, site.span)
    }

    /// The comparisons in the new procedure are expanded when its turn comes.
    fn define(&mut self, helper: Helper, ty: &Type, caller: &Site) -> ProcId {
        let Type::Data(data, _) = *ty else { unreachable!("only algebraic types get helpers") };
        let mut lineage = caller.lineage.clone();
        if size(ty) > 1 {
            lineage.push((data, size(ty)));
        }
        let (mut vars, span) = (Vars::new(), caller.span);
        let site = &mut Site { vars: &mut vars, lineage: &lineage, span };
        let [left, right, result] = [ty.clone(), ty.clone(), Type::I32].map(|ty| site.var(ty));
        let (name, inputs, outputs, determinism) = match helper {
            Helper::Equal => ("equal", vec![left, right], vec![], Determinism::Semidet),
            Helper::Order => ("order", vec![left, right], vec![result], Determinism::Det),
            Helper::Rank => ("rank", vec![left], vec![result], Determinism::Det),
        };
        let mut arms = Vec::new();
        for functor in 0..ty.functor_count(&self.program.data) {
            let types = ty.field_types(&self.program.data, functor);
            let [own, other]: [Vec<VarId>; 2] =
                [(); 2].map(|()| types.iter().map(|ty| site.var(ty.clone())).collect());
            let pairs: Vec<_> = own.iter().copied().zip(other.iter().copied()).collect();
            let same =
                site.goal(GoalKind::Match { input: right, functor, fields: other, only: false });
            let rank = Operand::int(Type::I32, functor as i128);
            let body = match helper {
                Helper::Equal => Goal::conj([same, equal_fields(pairs, ty, site)], span),
                Helper::Order => {
                    let other = site.var(Type::I32);
                    let ranks = self.call(Helper::Rank, ty, vec![right.into()], vec![other], site);
                    let by_rank = Goal::bind(result, Expr::Order(rank, other.into()), span);
                    let by_fields = order_fields(&pairs, result, site);
                    Goal::branch(same, by_fields, Goal::conj([ranks, by_rank], span), span)
                }
                Helper::Rank => Goal::copy(result, rank, span),
            };
            arms.push(Arm { case: Case::Functor { functor, fields: own }, body });
        }
        let default = Box::new(Goal::unreachable(span));
        let mut body = site.goal(GoalKind::Switch { input: left, arms, default });
        if helper == Helper::Equal {
            body = Goal::branch(identical([left, right], site), Goal::succeed(span), body, span);
        }
        let name = format!("{}::{name}", self.program.data[data].name);
        let id = self.program.procs.push(Proc {
            name,
            span,
            vars,
            inputs,
            outputs,
            determinism,
            body,
            effort: Default::default(),
        });
        self.lineages.insert(id, lineage);
        id
    }
}

fn indices(sides: [Operand; 2], site: &mut Site, steps: &mut Vec<Goal>) -> [Operand; 2] {
    sides.map(|side| site.value(Type::U32, Expr::Convert(OnFault::Ignore, side), steps))
}

fn addresses(sides: [Operand; 2], site: &mut Site, steps: &mut Vec<Goal>) -> [Operand; 2] {
    sides.map(|side| site.value(Type::Address, Expr::Reinterpret(side), steps))
}

fn identical(sides: [VarId; 2], site: &mut Site) -> Goal {
    let mut steps = Vec::new();
    let [left, right] = addresses(sides.map(Operand::Var), site, &mut steps);
    steps.push(site.goal(GoalKind::Test(Comparison::Equal, left, right)));
    Goal::conj(steps, site.span)
}

/// Equality may take fields in any order: the cheap ones come first, and the recursive ones last.
fn equal_fields(mut pairs: Vec<(VarId, VarId)>, whole: &Type, site: &Site) -> Goal {
    pairs.sort_by_key(|pair| {
        let ty = &site.vars[pair.0].ty;
        (ty == whole, matches!(ty, Type::Data(..)), ty.range().is_none())
    });
    let test = |(left, right): (VarId, VarId)| {
        GoalKind::Test(Comparison::Equal, left.into(), right.into())
    };
    Goal::conj(pairs.into_iter().map(|pair| site.goal(test(pair))), site.span)
}

fn order_fields(pairs: &[(VarId, VarId)], result: VarId, site: &mut Site) -> Goal {
    let (span, zero) = (site.span, Operand::int(Type::I32, 0));
    let order = |var, &(left, right): &(VarId, VarId)| {
        Goal::bind(var, Expr::Order(left.into(), right.into()), span)
    };
    let Some((last, earlier)) = pairs.split_last() else { return Goal::copy(result, zero, span) };
    earlier.iter().rev().fold(order(result, last), |later, pair| {
        let first = site.var(Type::I32);
        let is_tie = site.goal(GoalKind::Test(Comparison::Equal, first.into(), zero.clone()));
        let decide = Goal::branch(is_tie, later, Goal::copy(result, first, span), span);
        Goal::conj([order(first, pair), decide], span)
    })
}
