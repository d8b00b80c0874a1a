//! Walks over goals, and over the variables and operands that they mention.

use rustc_hash::FxHashMap;

use super::{Arm, Callee, Case, Expr, Goal, GoalKind, Operand, Place, VarId, Vars};

/// Defines each walk over the direct parts of a goal once, for shared and for unique borrows.
macro_rules! direct_parts {
    ($children:ident, $operands:ident, $binders:ident, $iter:ident $(, $mutable:tt)?) => {
        impl GoalKind {
            pub fn $children<'a>(&'a $($mutable)? self, mut visit: impl FnMut(&'a $($mutable)? Goal)) {
                match self {
                    GoalKind::Conj(goals) | GoalKind::Disj(goals) => goals.$iter().for_each(visit),
                    GoalKind::If { condition, then, otherwise } => {
                        visit(condition);
                        visit(then);
                        visit(otherwise);
                    }
                    GoalKind::Switch { arms, default, .. } => {
                        arms.$iter().for_each(|Arm { body, .. }| visit(body));
                        visit(default);
                    }
                    GoalKind::Commit(goal)
                    | GoalKind::Scope(goal)
                    | GoalKind::Infallible(goal)
                    | GoalKind::Loop { body: goal, .. }
                    | GoalKind::Collect { generator: goal, .. } => visit(goal),
                    GoalKind::Try { body, handler, .. } => {
                        visit(body);
                        visit(handler);
                    }
                    GoalKind::Cut
                    | GoalKind::Again { .. }
                    | GoalKind::Raise(_)
                    | GoalKind::Unreachable
                    | GoalKind::Let(..)
                    | GoalKind::Match { .. }
                    | GoalKind::Test(..)
                    | GoalKind::Store(..)
                    | GoalKind::Call { .. } => {}
                }
            }

            /// The input of a match or a switch is a plain variable, and is not among these.
            pub fn $operands(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? Operand)) {
                match self {
                    GoalKind::Loop { initial: operands, .. }
                    | GoalKind::Again { args: operands, .. } => operands.$iter().for_each(visit),
                    GoalKind::Collect { element: operand, .. } | GoalKind::Raise(operand) => {
                        visit(operand)
                    }
                    GoalKind::Let(_, expr) => expr.$operands(visit),
                    GoalKind::Test(_, left, right) => {
                        visit(left);
                        visit(right);
                    }
                    GoalKind::Store(place, value) => {
                        place.$operands(&mut visit);
                        visit(value);
                    }
                    GoalKind::Call { callee, inputs, .. } => {
                        if let Callee::Closure(closure) = callee {
                            visit(closure);
                        }
                        inputs.$iter().for_each(visit);
                    }
                    GoalKind::Conj(_)
                    | GoalKind::Disj(_)
                    | GoalKind::If { .. }
                    | GoalKind::Switch { .. }
                    | GoalKind::Commit(_)
                    | GoalKind::Scope(_)
                    | GoalKind::Cut
                    | GoalKind::Infallible(_)
                    | GoalKind::Try { .. }
                    | GoalKind::Unreachable
                    | GoalKind::Match { .. } => {}
                }
            }

            pub fn $binders(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? VarId)) {
                match self {
                    GoalKind::Switch { arms, .. } => {
                        for Arm { case, .. } in arms {
                            if let Case::Functor { fields, .. } = case {
                                fields.$iter().for_each(&mut visit);
                            }
                        }
                    }
                    GoalKind::Loop { params: vars, .. }
                    | GoalKind::Match { fields: vars, .. }
                    | GoalKind::Call { outputs: vars, .. } => vars.$iter().for_each(visit),
                    GoalKind::Collect { list: var, .. }
                    | GoalKind::Try { exception: var, .. }
                    | GoalKind::Let(var, _) => visit(var),
                    GoalKind::Conj(_)
                    | GoalKind::Disj(_)
                    | GoalKind::If { .. }
                    | GoalKind::Commit(_)
                    | GoalKind::Scope(_)
                    | GoalKind::Cut
                    | GoalKind::Infallible(_)
                    | GoalKind::Again { .. }
                    | GoalKind::Raise(_)
                    | GoalKind::Unreachable
                    | GoalKind::Test(..)
                    | GoalKind::Store(..) => {}
                }
            }
        }

        impl Expr {
            pub fn $operands(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? Operand)) {
                match self {
                    Expr::Use(operand) | Expr::Convert(_, operand) | Expr::Reinterpret(operand) => {
                        visit(operand)
                    }
                    Expr::Construct { fields: operands, .. }
                    | Expr::Allocate { fields: operands }
                    | Expr::Closure { captured: operands, .. } => operands.$iter().for_each(visit),
                    Expr::Load(place) | Expr::AddressOf(place) => place.$operands(visit),
                    Expr::Arithmetic(_, _, left, right)
                    | Expr::Bitwise(_, left, right)
                    | Expr::Order(left, right) => {
                        visit(left);
                        visit(right);
                    }
                }
            }
        }

        impl Place {
            pub fn $operands(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? Operand)) {
                match self {
                    Place::Global(_) | Place::Register(_) => {}
                    Place::Field { cell: operand, .. } | Place::Hole(operand) => visit(operand),
                    Place::Element { base, index } => {
                        visit(base);
                        visit(index);
                    }
                }
            }
        }
    };
}

direct_parts!(children, operands, binders, iter);
direct_parts!(children_mut, operands_mut, binders_mut, iter_mut, mut);

impl GoalKind {
    /// During a [`Goal::rewrite`], puts another goal in this one's place, with its own span.
    pub fn replace(&mut self, goal: Goal) {
        *self = GoalKind::Conj(vec![goal]);
    }

    /// The variables that this goal reads, not counting its children.
    pub fn uses(&self, mut visit: impl FnMut(VarId)) {
        if let GoalKind::Match { input, .. } | GoalKind::Switch { input, .. } = self {
            visit(*input);
        }
        self.operands(|operand| operand.as_var().into_iter().for_each(&mut visit));
    }

    pub fn uses_mut(&mut self, mut visit: impl FnMut(&mut VarId)) {
        if let GoalKind::Match { input, .. } | GoalKind::Switch { input, .. } = self {
            visit(input);
        }
        self.operands_mut(|operand| {
            if let Operand::Var(var) = operand {
                visit(var);
            }
        });
    }
}

impl Goal {
    /// Visits this goal and then those inside it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Goal)) {
        visit(self);
        self.kind().children(|child| child.walk(visit));
    }

    /// Whether this goal or one inside it passes the test.
    pub fn contains(&self, mut test: impl FnMut(&GoalKind) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |goal| found = found || test(goal.kind()));
        found
    }

    pub fn reads(&self, var: VarId) -> bool {
        let mut found = false;
        self.walk(&mut |goal| goal.kind().uses(|used| found |= used == var));
        found
    }

    /// Changes the goals inside this one and then itself, in place. Keeps conjunctions flat.
    pub fn rewrite(&mut self, change: &mut impl FnMut(&mut GoalKind)) {
        self.edit(|kind| {
            kind.children_mut(|child| child.rewrite(change));
            change(kind);
        });
        let is_nested = |part: &Goal| matches!(part.kind(), GoalKind::Conj(_));
        if let GoalKind::Conj(parts) = self.kind()
            && (parts.len() == 1 || parts.iter().any(is_nested))
        {
            *self = Goal::conj(self.take().into_parts(), self.span());
        }
    }

    pub fn map_children(mut self, mut change: impl FnMut(Goal) -> Goal) -> Goal {
        self.edit(|kind| kind.children_mut(|child| *child = change(child.take())));
        self
    }

    /// Replaces every variable, where it is bound and where it is read.
    pub fn rename(&mut self, mut new_name: impl FnMut(VarId) -> VarId) {
        self.rewrite(&mut |kind| {
            kind.uses_mut(|var| *var = new_name(*var));
            kind.binders_mut(|var| *var = new_name(*var));
        });
    }

    /// Gives new names to the variables bound inside this goal, and returns them by their old names.
    pub fn refresh(&mut self, vars: &mut Vars) -> FxHashMap<VarId, VarId> {
        let mut names = FxHashMap::default();
        self.walk(&mut |goal| {
            goal.kind().binders(|&var| {
                names.entry(var).or_insert_with(|| vars.push(vars[var].clone()));
            });
        });
        self.rename(|var| names.get(&var).copied().unwrap_or(var));
        names
    }

    /// The variables that the goal binds on every path to success, in order of their numbers.
    pub fn bound_vars(&self) -> Vec<VarId> {
        let mut bound = Vec::new();
        self.add_bound_vars(&mut bound);
        bound.sort_unstable();
        bound
    }

    /// Returns whether there is such a path. A restart of a loop does not count as one.
    fn add_bound_vars(&self, bound: &mut Vec<VarId>) -> bool {
        let mut common: Option<Vec<VarId>> = None;
        let mut branch = |first: &[VarId], goals: &[&Goal]| {
            let mut own = first.to_vec();
            if goals.iter().all(|goal| goal.add_bound_vars(&mut own)) {
                own.sort_unstable();
                let common = common.get_or_insert_with(|| own.clone());
                common.retain(|var| own.binary_search(var).is_ok());
            }
        };
        match self.kind() {
            GoalKind::Disj(arms) => arms.iter().for_each(|arm| branch(&[], &[arm])),
            GoalKind::If { condition, then, otherwise } => {
                branch(&[], &[condition, then]);
                if condition.can_fail() {
                    branch(&[], &[otherwise]);
                }
            }
            GoalKind::Switch { arms, default, .. } => {
                arms.iter().for_each(|arm| branch(arm.case.fields(), &[&arm.body]));
                branch(&[], &[default]);
            }
            GoalKind::Try { body, exception, handler } => {
                branch(&[], &[body]);
                branch(&[*exception], &[handler]);
            }
            GoalKind::Collect { list, .. } => branch(&[*list], &[]),
            GoalKind::Again { .. } => {}
            kind => {
                let mut succeeds = self.can_succeed();
                kind.binders(|&var| bound.push(var));
                kind.children(|child| succeeds = succeeds && child.add_bound_vars(bound));
                return succeeds;
            }
        }
        common.map(|common| bound.extend(common)).is_some()
    }
}
