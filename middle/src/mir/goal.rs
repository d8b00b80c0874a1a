//! Goals: the statements of the MIR. They run left to right, and effects keep that order.

use super::{
    Comparison, Determinism, Expr, ExternId, Operand, Outcomes, Place, ProcId, Value, VarId,
};
use crate::source::Span;

/// A goal with its determinism. The fields are private so that they always agree.
#[derive(Clone, Debug)]
pub struct Goal {
    kind: GoalKind,
    outcomes: Outcomes,
    has_cut: bool,
    size: u32,
    span: Span,
}

#[derive(Clone, Debug)]
pub enum GoalKind {
    /// With no parts, succeeds.
    Conj(Vec<Goal>),
    /// With no arms, fails.
    Disj(Vec<Goal>),
    /// Takes the condition's first solution only.
    If {
        condition: Box<Goal>,
        then: Box<Goal>,
        otherwise: Box<Goal>,
    },
    /// Runs the one arm that matches, else `default`. The cases are distinct.
    Switch {
        input: VarId,
        arms: Vec<Arm>,
        default: Box<Goal>,
    },
    /// Takes the first solution only.
    Commit(Box<Goal>),
    /// Bounds the cuts inside it.
    Scope(Box<Goal>),
    /// Drops the choice points made since the innermost scope was entered. No condition, commit,
    /// collection, loop or try may lie between the two.
    Cut,
    /// A goal that was proved to have a solution, though its shape does not show it.
    Infallible(Box<Goal>),
    /// Binds `params` to `initial` and runs the body.
    Loop {
        params: Vec<VarId>,
        initial: Vec<Operand>,
        body: Box<Goal>,
    },
    /// Restarts the innermost loop with new parameters. Stands only where nothing is left to do in
    /// the loop's body, on success or on failure; `determinism` is that of the loop.
    Again {
        args: Vec<Operand>,
        determinism: Determinism,
    },
    /// Binds `list` to the value of `element` at each solution of `generator`, in order.
    Collect {
        generator: Box<Goal>,
        element: Operand,
        list: VarId,
    },
    /// Runs `handler` if the body raises. Takes the body's first solution only.
    Try {
        body: Box<Goal>,
        exception: VarId,
        handler: Box<Goal>,
    },
    /// Raises a pointer-sized value.
    Raise(Operand),
    Unreachable,
    Let(VarId, Expr),
    /// Fails unless `input` has the functor; binds its fields. `only` says it can have no other.
    /// The fields must be immutable: those that are stored to are read with [`Expr::Load`].
    Match {
        input: VarId,
        functor: usize,
        fields: Vec<VarId>,
        only: bool,
    },
    Test(Comparison, Operand, Operand),
    Store(Place, Operand),
    /// `determinism` is the callee's, and selects the calling convention.
    Call {
        callee: Callee,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    },
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub case: Case,
    pub body: Goal,
}

#[derive(Clone, Debug)]
pub enum Case {
    Functor {
        functor: usize,
        fields: Vec<VarId>,
    },
    /// An integer, a character or a string.
    Literal(Value),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Proc(ProcId),
    Closure(Operand),
    Extern(ExternId),
}

impl Goal {
    pub fn new(kind: GoalKind, span: Span) -> Goal {
        let mut goal = Goal { kind, outcomes: Outcomes::default(), has_cut: false, size: 0, span };
        goal.edit(|_| {});
        goal
    }

    /// Changes the goal in place.
    pub fn edit(&mut self, change: impl FnOnce(&mut GoalKind)) {
        change(&mut self.kind);
        self.outcomes = self.kind.outcomes();
        (self.size, self.has_cut) = (1, matches!(self.kind, GoalKind::Cut));
        self.kind.children(|child| {
            self.size += child.size;
            self.has_cut |= child.has_cut;
        });
        self.has_cut &= !matches!(self.kind, GoalKind::Scope(_));
    }

    /// Leaves a goal that just succeeds in its place.
    pub fn take(&mut self) -> Goal {
        std::mem::replace(self, Goal::succeed(self.span))
    }

    pub fn succeed(span: Span) -> Goal {
        Goal::new(GoalKind::Conj(Vec::new()), span)
    }

    pub fn fail(span: Span) -> Goal {
        Goal::new(GoalKind::Disj(Vec::new()), span)
    }

    /// A flat conjunction; a single part stands for itself.
    pub fn conj(parts: impl IntoIterator<Item = Goal>, span: Span) -> Goal {
        let mut flat = Vec::new();
        for part in parts {
            match part.kind {
                GoalKind::Conj(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        match <[Goal; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) => Goal::new(GoalKind::Conj(flat), span),
        }
    }

    pub fn branch(condition: Goal, then: Goal, otherwise: Goal, span: Span) -> Goal {
        let [condition, then, otherwise] = [condition, then, otherwise].map(Box::new);
        Goal::new(GoalKind::If { condition, then, otherwise }, span)
    }

    pub fn kind(&self) -> &GoalKind {
        &self.kind
    }

    pub fn into_kind(self) -> GoalKind {
        self.kind
    }

    pub fn span(&self) -> Span {
        self.span
    }

    pub fn outcomes(&self) -> Outcomes {
        self.outcomes
    }

    /// What the goal's shape shows, without comparing the patterns of a disjunction's arms.
    pub fn determinism(&self) -> Determinism {
        self.outcomes.determinism()
    }

    pub fn can_fail(&self) -> bool {
        self.determinism().can_fail()
    }

    pub fn can_succeed(&self) -> bool {
        self.determinism().can_succeed()
    }

    pub fn can_retry(&self) -> bool {
        self.determinism().can_retry()
    }

    /// Whether it holds a cut of the enclosing scope, even one that control never comes back from.
    pub fn has_cut(&self) -> bool {
        self.has_cut
    }

    /// The number of goals in it, itself included.
    pub fn size(&self) -> usize {
        self.size as usize
    }

    /// The goal as a conjunction.
    pub fn parts(&self) -> &[Goal] {
        match &self.kind {
            GoalKind::Conj(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// The goal as a disjunction.
    pub fn into_arms(self) -> Vec<Goal> {
        match self.kind {
            GoalKind::Disj(arms) => arms,
            _ => vec![self],
        }
    }

    pub fn into_parts(self) -> Vec<Goal> {
        match self.kind {
            GoalKind::Conj(parts) => parts,
            _ => vec![self],
        }
    }
}

impl Case {
    pub fn fields(&self) -> &[VarId] {
        match self {
            Case::Functor { fields, .. } => fields,
            Case::Literal(_) => &[],
        }
    }
}

impl GoalKind {
    fn outcomes(&self) -> Outcomes {
        let once = |can_fail: bool| Outcomes::from(Determinism::new(can_fail, true, false));
        match self {
            GoalKind::Conj(parts) => {
                parts.iter().map(Goal::outcomes).fold(once(false), Outcomes::and)
            }
            GoalKind::Disj(arms) => (arms.iter().rev().map(Goal::outcomes))
                .reduce(|later, arm| arm.or(later))
                .unwrap_or(Determinism::Failure.into()),
            GoalKind::If { condition, then, otherwise } => {
                condition.outcomes.branch(then.outcomes, otherwise.outcomes)
            }
            GoalKind::Switch { arms, default, .. } => {
                arms.iter().map(|arm| arm.body.outcomes).fold(default.outcomes, Outcomes::either)
            }
            GoalKind::Commit(goal) => goal.outcomes.committed(),
            GoalKind::Scope(goal) | GoalKind::Loop { body: goal, .. } => goal.determinism().into(),
            GoalKind::Cut => Outcomes::cut(),
            GoalKind::Infallible(goal) => {
                Outcomes { fails: false, cuts_and_fails: false, ..goal.outcomes }
            }
            GoalKind::Try { body, handler, .. } => {
                body.outcomes.committed().either(handler.outcomes)
            }
            GoalKind::Raise(_) | GoalKind::Unreachable => Outcomes::default(),
            GoalKind::Collect { .. } | GoalKind::Store(..) => once(false),
            GoalKind::Let(_, expr) => once(expr.can_fail()),
            GoalKind::Match { only, .. } => once(!only),
            GoalKind::Test(..) => once(true),
            GoalKind::Again { determinism, .. } | GoalKind::Call { determinism, .. } => {
                (*determinism).into()
            }
        }
    }
}
