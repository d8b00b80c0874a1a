//! Turns a body into goals.

use hornc_abi::primitives::{Primitive, Standing};
use hornc_middle::logic::{Atom, Goal, Kinds, Term};
use hornc_middle::mir::Comparison;

use super::{Lowering, Site};
use crate::iso::text::{Indicator, MAX_DEPTH, Meaning, ModuleId, SYSTEM};

impl Lowering<'_> {
    fn goals(&mut self, body: &Term, module: ModuleId, site: &mut Site) -> Vec<Goal> {
        let mut goals = Vec::new();
        self.goal(body, module, site, &mut goals);
        goals
    }

    pub(super) fn goal(
        &mut self,
        goal: &Term,
        module: ModuleId,
        site: &mut Site,
        out: &mut Vec<Goal>,
    ) {
        if site.nesting > MAX_DEPTH {
            return self.diagnostics.push(site.sentence.too_deep());
        }
        site.nesting += 1;
        let (goals, origins) = (out.len(), site.origins.len());
        match self.callable(goal) {
            Some((name, args)) => self.named_goal(&name, args, module, site, out),
            None if matches!(goal, Term::Var(_)) => {
                out.push(self.interpreted(goal, Vec::new(), module))
            }
            None => self.report_number_as_goal(site),
        }
        if self.options.debug && site.origins.len() == origins {
            site.origins.push((out.get(goals..).unwrap_or_default().into(), goal.clone()));
        }
        site.nesting -= 1;
    }

    pub(super) fn named_goal(
        &mut self,
        name: &str,
        args: Vec<Term>,
        module: ModuleId,
        site: &mut Site,
        out: &mut Vec<Goal>,
    ) {
        let indicator = Indicator::new(name, args.len());
        if self.options.strict
            && module != SYSTEM
            && self.text.defined(module, &indicator).is_none()
            && let Some((_, Standing::Extension)) = self.text.built_in(&indicator)
        {
            self.report_extension(&indicator, site);
        }
        if module != SYSTEM {
            self.note_assertion(&indicator, &args);
        }
        let goal = match (self.text.meaning(module, &indicator), name, &args[..]) {
            (Some(Meaning::Control), ..) => return self.control(name, &args, module, site, out),
            (None, "|", _) if args.len() == 2 => {
                return self.control(";", &args, module, site, out);
            }
            (Some(Meaning::Primitive(primitive)), ..) => self.primitive(primitive, args, module),
            (Some(Meaning::Procedure(id)), ..) => {
                return self.procedure_call(id, args, module, site, out);
            }
            (None, "$level", [level]) if module == SYSTEM => Goal::Level(level.clone()),
            (None, "$cut", [level]) if module == SYSTEM => Goal::CutTo(level.clone()),
            (None, "$native", [_, _]) if module == SYSTEM => {
                Goal::Call(self.stub(SYSTEM, indicator), args)
            }
            (None, ..) => self.undefined_call(indicator, args, module, site),
        };
        out.push(goal);
    }

    fn control(
        &mut self,
        name: &str,
        args: &[Term],
        module: ModuleId,
        site: &mut Site,
        out: &mut Vec<Goal>,
    ) {
        let goal = match (name, args) {
            // Programs write it after a call to keep that from being a last call.
            ("true", _) if matches!(out.last(), Some(Goal::Call(..))) => Goal::Opaque([].into()),
            ("true", _) => return,
            (",", [first, second]) => {
                self.goal(first, module, site, out);
                return self.goal(second, module, site, out);
            }
            (":", [qualifier, goal]) => match self.named_module(qualifier) {
                Some(module) => return self.goal(goal, module, site, out),
                None => {
                    let whole = self.constants.compound(Atom::COLON, args.to_vec());
                    self.interpreted(&whole, Vec::new(), module)
                }
            },
            ("!", _) => Goal::Cut,
            (";", [first, second]) => {
                let otherwise = |this: &mut Self, site: &mut Site| this.goals(second, module, site);
                match self.constants.callable(first).as_ref().map(|(name, args)| (*name, &args[..]))
                {
                    Some((arrow @ (Atom::ARROW | Atom::SOFT_ARROW), [condition, then])) => {
                        self.conditional(arrow, condition, then, otherwise, module, site)
                    }
                    _ => {
                        let mut branches = vec![self.goals(first, module, site).into()];
                        match &otherwise(self, site)[..] {
                            [Goal::Or(more)] => branches.extend_from_slice(more),
                            last => branches.push(last.into()),
                        }
                        Goal::Or(branches)
                    }
                }
            }
            ("->" | "*->", [condition, then]) => {
                let arrow = self.constants.atom(name);
                self.conditional(arrow, condition, then, |_, _| vec![Goal::FAIL], module, site)
            }
            ("call", [goal, extra @ ..]) => {
                Goal::Opaque(self.called(goal, extra, module, site).into())
            }
            ("\\+", [goal]) => Goal::not(self.called(goal, &[], module, site)),
            ("once", [goal]) => {
                Goal::branch(self.called(goal, &[], module, site), Vec::new(), vec![Goal::FAIL])
            }
            ("ignore", [goal]) => {
                Goal::branch(self.called(goal, &[], module, site), Vec::new(), Vec::new())
            }
            ("forall", [generator, test]) => {
                let generator = Goal::Opaque(self.called(generator, &[], module, site).into());
                Goal::not(vec![generator, Goal::not(self.called(test, &[], module, site))])
            }
            ("catch", [goal, catcher, recovery]) => {
                let (goal, recovery) = (
                    self.called(goal, &[], module, site),
                    self.called(recovery, &[], module, site),
                );
                let ball = site.new_variable();
                let pass_on = self.library_call("throw", vec![ball.clone()]);
                catching(
                    goal,
                    &ball,
                    vec![Goal::branch(
                        vec![Goal::Unify(ball.clone(), catcher.clone())],
                        recovery,
                        vec![pass_on],
                    )],
                )
            }
            ("findall", [template, goal, list]) => {
                out.push(self.check_list(list, "findall"));
                self.find_all(template, goal, list.clone(), module, site)
            }
            ("findall", [template, goal, list, tail]) => {
                let found = site.new_variable();
                out.push(self.find_all(template, goal, found.clone(), module, site));
                self.library_call("append", vec![found, tail.clone(), list.clone()])
            }
            _ => Goal::FAIL,
        };
        out.push(goal);
    }

    fn conditional(
        &mut self,
        arrow: Atom,
        condition: &Term,
        then: &Term,
        otherwise: impl FnOnce(&mut Self, &mut Site) -> Vec<Goal>,
        module: ModuleId,
        site: &mut Site,
    ) -> Goal {
        let (condition, then) =
            (self.goals(condition, module, site), self.goals(then, module, site));
        let otherwise = otherwise(self, site);
        if arrow == Atom::ARROW {
            return Goal::branch(condition, then, otherwise);
        }
        // A bag remembers whether the condition has had a solution, and if the condition leaves no
        // choice point, neither does the whole.
        let [bag, outside, before, after] = [(); 4].map(|()| site.new_variable());
        let nil = self.constants.atom_term("[]");
        let is_last = Goal::Order(Comparison::Equal, before.clone(), after.clone());
        let note = self.library_call("$add_to_bag", vec![bag.clone(), nil]);
        let decide = Goal::branch(vec![is_last], vec![Goal::CutTo(outside.clone())], vec![note]);
        let first =
            [Goal::Level(before), Goal::Opaque(condition.into()), Goal::Level(after), decide];
        let second = [self.library_call("$bag_is_empty", vec![bag.clone()])];
        let either = Goal::Or(vec![
            first.into_iter().chain(then).collect(),
            second.into_iter().chain(otherwise).collect(),
        ]);
        Goal::Or(vec![
            [self.library_call("$new_bag", vec![bag]), Goal::Level(outside), either].into(),
        ])
    }

    pub(super) fn find_all(
        &mut self,
        template: &Term,
        goal: &Term,
        list: Term,
        module: ModuleId,
        site: &mut Site,
    ) -> Goal {
        if module != SYSTEM {
            self.note_data(template);
        }
        Goal::FindAll {
            template: template.clone(),
            goal: self.called(goal, &[], module, site).into(),
            list,
        }
    }

    pub(super) fn check_list(&mut self, list: &Term, built_in: &str) -> Goal {
        let name = self.constants.atom_term(built_in);
        let check = vec![self.library_call("$check_list", vec![list.clone(), name])];
        Goal::branch(vec![Goal::HasKind(list.clone(), Kinds::VAR)], Vec::new(), check)
    }

    fn primitive(
        &mut self,
        primitive: &'static Primitive,
        mut args: Vec<Term>,
        module: ModuleId,
    ) -> Goal {
        if let Some(goal) = inline(primitive.name, &args) {
            if let (Goal::Unify(left, right), false) = (&goal, module == SYSTEM) {
                self.note_data(left);
                self.note_data(right);
            }
            return goal;
        }
        if module != SYSTEM {
            args.iter().for_each(|arg| self.note_data(arg));
        }
        if primitive.name == "arg" && self.text.follows_swi && module != SYSTEM {
            let is_open = Goal::HasKind(args[0].clone(), Kinds::VAR);
            let each = self.library_call("$each_arg", args.clone());
            return Goal::branch(vec![is_open], vec![each], vec![Goal::Primitive(primitive, args)]);
        }
        if primitive.takes_context() {
            args.insert(0, self.module_term(module));
        }
        Goal::Primitive(primitive, args)
    }

    pub(super) fn named_module(&self, qualifier: &Term) -> Option<ModuleId> {
        self.text.module(self.constants.name(self.constants.as_atom(qualifier)?))
    }

    /// The goals for `call(goal, extra..)`, which the caller makes opaque to cut.
    pub(super) fn called(
        &mut self,
        goal: &Term,
        extra: &[Term],
        module: ModuleId,
        site: &mut Site,
    ) -> Vec<Goal> {
        let (mut module, mut goal) = (module, goal.clone());
        while let Some((Atom::COLON, [qualifier, inner])) =
            self.constants.callable(&goal).as_ref().map(|it| (it.0, &it.1[..]))
        {
            let Some(named) =
                self.named_module(qualifier).filter(|_| self.unknown_parts(inner).is_some())
            else {
                return vec![self.interpreted(&goal, extra.to_vec(), module)];
            };
            (module, goal) = (named, inner.clone());
        }
        let Some((name, args)) = self.constants.callable(&goal) else {
            return vec![self.interpreted(&goal, extra.to_vec(), module)];
        };
        let goal = self.constants.compound(name, [&args, extra].concat());
        let Some(unknown) = self.unknown_parts(&goal) else {
            return vec![self.interpreted(&goal, Vec::new(), module)];
        };
        let known = self.goals(&goal, module, site);
        if unknown.is_empty() {
            return known;
        }
        // A part that is bound by now belongs to the body: it may hold a cut, or not be callable.
        let are_simple = unknown
            .into_iter()
            .map(|part| self.library_call("$is_simple_goal", vec![part]))
            .collect();
        vec![Goal::branch(are_simple, known, vec![self.interpreted(&goal, Vec::new(), module)])]
    }

    /// The variables that stand as goals in a body, unless a number does.
    fn unknown_parts(&self, body: &Term) -> Option<Vec<Term>> {
        let (mut unknown, mut pending) = (Vec::new(), vec![body.clone()]);
        while let Some(part) = pending.pop() {
            match self.constants.callable(&part) {
                Some((Atom::COMMA | Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW, args))
                    if args.len() == 2 =>
                {
                    pending.extend(args)
                }
                Some((Atom::COLON, mut args)) if args.len() == 2 => pending.extend(args.pop()),
                Some(_) => {}
                None if matches!(part, Term::Var(_)) => unknown.push(part),
                None => return None,
            }
        }
        Some(unknown)
    }
}

/// `ball` is a new variable.
pub(super) fn catching(goal: Vec<Goal>, ball: &Term, recovery: Vec<Goal>) -> Goal {
    let Term::Var(ball) = *ball else { unreachable!("the ball is a variable") };
    Goal::Catch { goal: goal.into(), ball, recovery: recovery.into() }
}

/// The goal for a built-in that the middle end knows.
fn inline(name: &str, args: &[Term]) -> Option<Goal> {
    use Comparison::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
    if let [tested] = args {
        let kinds = match name {
            "var" => Kinds::VAR,
            "nonvar" => Kinds::NONVAR,
            "atom" => Kinds::ATOM,
            "number" => Kinds::NUMBER,
            "integer" => Kinds::INTEGER,
            "float" => Kinds::FLOAT,
            "atomic" => Kinds::ATOMIC,
            "compound" => Kinds::COMPOUND,
            "callable" => Kinds::CALLABLE,
            _ => return None,
        };
        return Some(Goal::HasKind(tested.clone(), kinds));
    }
    let [left, right] = <&[Term; 2]>::try_from(args).ok()?.clone();
    Some(match name {
        "=" => Goal::Unify(left, right),
        "\\=" => Goal::not(vec![Goal::Unify(left, right)]),
        "is" => Goal::Evaluate { value: left, expression: right },
        "==" => Goal::Order(Equal, left, right),
        "\\==" => Goal::Order(NotEqual, left, right),
        "@<" => Goal::Order(Less, left, right),
        "@=<" => Goal::Order(LessOrEqual, left, right),
        "@>" => Goal::Order(Greater, left, right),
        "@>=" => Goal::Order(GreaterOrEqual, left, right),
        "=:=" => Goal::Compare(Equal, left, right),
        "=\\=" => Goal::Compare(NotEqual, left, right),
        "<" => Goal::Compare(Less, left, right),
        "=<" => Goal::Compare(LessOrEqual, left, right),
        ">" => Goal::Compare(Greater, left, right),
        ">=" => Goal::Compare(GreaterOrEqual, left, right),
        _ => return None,
    })
}
