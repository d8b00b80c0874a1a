//! How many solutions a goal has, and the algebra that finds this from its parts.

/// The promise that a procedure makes to its callers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Determinism {
    /// Never returns.
    Erroneous,
    /// Never succeeds.
    Failure,
    /// Exactly one solution.
    Det,
    /// At most one solution.
    Semidet,
    /// At least one solution.
    Multi,
    Nondet,
}

impl Determinism {
    pub fn new(can_fail: bool, can_succeed: bool, can_retry: bool) -> Determinism {
        match (can_fail, can_succeed, can_retry) {
            (false, false, _) => Determinism::Erroneous,
            (true, false, _) => Determinism::Failure,
            (false, true, false) => Determinism::Det,
            (true, true, false) => Determinism::Semidet,
            (false, true, true) => Determinism::Multi,
            (true, true, true) => Determinism::Nondet,
        }
    }

    /// Whether it may fail before its first solution.
    pub fn can_fail(self) -> bool {
        matches!(self, Determinism::Failure | Determinism::Semidet | Determinism::Nondet)
    }

    pub fn can_succeed(self) -> bool {
        !matches!(self, Determinism::Erroneous | Determinism::Failure)
    }

    /// Whether it may succeed and leave a choice point.
    pub fn can_retry(self) -> bool {
        matches!(self, Determinism::Multi | Determinism::Nondet)
    }

    /// The strongest promise that both keep.
    pub fn join(self, other: Determinism) -> Determinism {
        Determinism::new(
            self.can_fail() || other.can_fail(),
            self.can_succeed() || other.can_succeed(),
            self.can_retry() || other.can_retry(),
        )
    }

    /// What is left of the outcomes when both promises hold.
    pub fn meet(self, other: Determinism) -> Determinism {
        Determinism::new(
            self.can_fail() && other.can_fail(),
            self.can_succeed() && other.can_succeed(),
            self.can_retry() && other.can_retry(),
        )
    }

    /// Whether something with this determinism keeps the promise `declared`.
    pub fn satisfies(self, declared: Determinism) -> bool {
        self.join(declared) == declared
    }
}

/// The ways in which control can leave a goal: a determinism that also tracks cuts which reach out
/// to the enclosing scope. "Retry" means that a choice point made inside the goal remains.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Outcomes {
    pub fails: bool,
    pub succeeds: bool,
    pub retries: bool,
    pub cuts_and_fails: bool,
    pub cuts_and_succeeds: bool,
    pub cuts_and_retries: bool,
}

impl From<Determinism> for Outcomes {
    fn from(determinism: Determinism) -> Outcomes {
        Outcomes {
            fails: determinism.can_fail(),
            succeeds: determinism.can_succeed(),
            retries: determinism.can_retry(),
            ..Outcomes::default()
        }
    }
}

impl Outcomes {
    pub fn cut() -> Outcomes {
        Outcomes { cuts_and_succeeds: true, ..Outcomes::default() }
    }

    /// The determinism seen from outside the enclosing cut scope.
    pub fn determinism(self) -> Determinism {
        Determinism::new(
            self.fails || self.cuts_and_fails,
            self.succeeds || self.cuts_and_succeeds,
            self.retries || self.cuts_and_retries,
        )
    }

    /// One of two branches runs.
    pub fn either(self, other: Outcomes) -> Outcomes {
        Outcomes {
            fails: self.fails || other.fails,
            succeeds: self.succeeds || other.succeeds,
            retries: self.retries || other.retries,
            cuts_and_fails: self.cuts_and_fails || other.cuts_and_fails,
            cuts_and_succeeds: self.cuts_and_succeeds || other.cuts_and_succeeds,
            cuts_and_retries: self.cuts_and_retries || other.cuts_and_retries,
        }
    }

    /// `self, next`
    pub fn and(self, next: Outcomes) -> Outcomes {
        let plain = self.succeeds;
        let cut = self.cuts_and_succeeds;
        let whole = next.determinism();
        Outcomes {
            fails: self.fails || (plain && next.fails),
            succeeds: plain && next.succeeds,
            retries: (self.retries && next.succeeds) || (plain && next.retries),
            cuts_and_fails: self.cuts_and_fails
                || (plain && next.cuts_and_fails)
                || (cut && whole.can_fail()),
            cuts_and_succeeds: (plain && next.cuts_and_succeeds) || (cut && whole.can_succeed()),
            cuts_and_retries: (plain && next.cuts_and_retries)
                || (cut && whole.can_retry())
                || (self.cuts_and_retries && next.succeeds),
        }
    }

    /// `self ; next`
    pub fn or(self, next: Outcomes) -> Outcomes {
        if !self.fails && !self.succeeds {
            return self;
        }
        Outcomes {
            fails: self.fails && next.fails,
            retries: self.succeeds || next.retries,
            ..self.either(next)
        }
    }

    /// Keeps the first solution only.
    pub fn committed(self) -> Outcomes {
        let whole = self.determinism();
        Determinism::new(whole.can_fail(), whole.can_succeed(), false).into()
    }

    /// `if self then on_success else on_failure`
    pub fn branch(self, on_success: Outcomes, on_failure: Outcomes) -> Outcomes {
        let condition = self.determinism();
        let when = |reached: bool, branch| if reached { branch } else { Outcomes::default() };
        when(condition.can_succeed(), on_success).either(when(condition.can_fail(), on_failure))
    }
}
