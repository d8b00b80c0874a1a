//! The near calls that no clause serves: predefined predicates, and what only the library may use.

use hornc_abi::primitives::{PRIMITIVES, Role};
use hornc_middle::logic::{Goal, Kinds, Term};

use super::clause::Body;
use super::{Arguments, Key, Selector};
use crate::actor::syntax::ast::{self, Literal, TermKind};
use crate::diagnostics::{Code, Diagnostic};

fn throw(ball: Term) -> Goal {
    let primitive = PRIMITIVES.iter().find(|it| it.name == "throw").expect("the run time has it");
    Goal::Primitive(primitive, vec![ball])
}

impl<'a> Body<'_, 'a> {
    /// Compiles a near call in place if it is built in.
    pub fn built_in(&mut self, atom: &'a ast::Atom, result: Option<&Term>) -> bool {
        let Some(name) = atom.symbol() else { return false };
        let (count, has_tail) = (atom.args.len(), atom.rest.is_some());
        let selector =
            Selector { name: name.text.clone(), is_function: result.is_some(), count, has_tail };
        match name.text.as_str() {
            "!" => self.goals.push(Goal::Cut),
            "fail" => self.goals.push(Goal::FAIL),
            "true" | "spypoint" | "spy_point" => _ = self.atom(atom, None),
            "==" => self.unify(atom),
            ":=" => {
                self.unify(atom);
                self.goals.push(self.lowering.kernel("agree", Vec::new()));
            }
            "copy" => {
                let (_, Arguments { items, tail, .. }) = self.atom(atom, None);
                let terms = self.lowering.list(items, tail);
                self.goals.push(self.lowering.primitive("$actualise", vec![terms]));
                self.wake();
            }
            "break" => {
                let ball = self.atom(atom, None).1.items.pop();
                let ball = ball.unwrap_or_else(|| self.lowering.constants.int(0));
                let check = self.lowering.primitive("$is_designation", vec![ball.clone()]);
                self.goals.extend([check, throw(ball)]);
            }
            intrinsic if intrinsic.starts_with('$') && self.is_library() => {
                self.intrinsic(atom, result)
            }
            "val" | "cast" | "get_backtrack" | "cut_backtrack"
                if self.lowering.has_clauses(self.instance, &selector) =>
            {
                return false;
            }
            "val" | "cast" => return self.domain_check(atom, result),
            "get_backtrack" | "cut_backtrack" => {
                let message = format!("hornc does not have `{}`", name.written);
                self.lowering.diagnostics.push(Diagnostic::new(
                    Code::Unavailable,
                    name.span,
                    message,
                ));
            }
            _ => return self.operator(atom, result),
        }
        true
    }

    fn unify(&mut self, atom: &'a ast::Atom) {
        let (_, Arguments { items, tail, .. }) = self.atom(atom, None);
        if tail.is_some() {
            let terms = self.lowering.list(items, tail);
            self.goals.push(self.lowering.kernel("unify_all", vec![terms]));
        } else {
            self.goals
                .extend(items.windows(2).map(|pair| Goal::Unify(pair[0].clone(), pair[1].clone())));
        }
        self.wake();
    }

    /// `?val` gives a term that belongs to a domain, and fails for any other. `?cast` raises instead.
    fn domain_check(&mut self, atom: &'a ast::Atom, result: Option<&Term>) -> bool {
        let [ast::Term { kind: TermKind::Literal(written @ Literal::String(name)), .. }, value] =
            &atom.args[..]
        else {
            return false;
        };
        let (domain, value) =
            (self.lowering.named_domain(self.owner, &name.to_uppercase()), self.term(value));
        let mut goal = self.lowering.primitive("$belongs", vec![domain, value.clone()]);
        if atom.symbol().is_some_and(|name| name.text == "cast") {
            let args = vec![self.lowering.literal(written), value.clone()];
            goal = Goal::branch(
                vec![goal],
                Vec::new(),
                vec![self.lowering.primitive("$refuse_cast", args), Goal::FAIL],
            );
        }
        self.goals.push(goal);
        self.goals.extend(result.map(|result| Goal::Unify(result.clone(), value)));
        true
    }

    /// A function passes its result first. `library/actor/README.md` lists those that are not primitives.
    fn intrinsic(&mut self, atom: &'a ast::Atom, result: Option<&Term>) {
        let (name, args) = self.atom(atom, result.cloned());
        let mut args = args.after([]);
        let constants = &self.lowering.constants;
        let first_symbol =
            args.first().and_then(|it| constants.as_atom(it)).map(|it| constants.name(it));
        let goal = match (name.as_str(), first_symbol) {
            ("$perform", _) => self.lowering.call(Key::Perform, args),
            ("$ask", _) => self.lowering.call(Key::Ask, args),
            ("$resume", _) => self.lowering.call(Key::Resume, args),
            ("$throw", _) => throw(args.remove(0)),
            ("$may_send", Some(name)) => {
                let selector = Arguments::default().selector(name);
                return self.lowering.add_entry(selector);
            }
            ("$takes", _) => {
                if !self.lowering.is_redefined(self.instance, self.selector) {
                    return;
                }
                self.lowering.primitive("$all_are", [vec![self.world.clone()], args].concat())
            }
            ("$is", Some(kind)) => {
                let kinds = match kind {
                    "free" => Kinds::VAR,
                    "bound" => Kinds::NONVAR,
                    "integer" => Kinds::INTEGER,
                    "real" => Kinds::FLOAT,
                    _ => Kinds::NUMBER,
                };
                Goal::HasKind(args.remove(1), kinds)
            }
            ("$catch", _) => {
                let [goal, Term::Var(ball), recovery] = &args[..] else {
                    panic!("$catch is misused")
                };
                let [goal, recovery] = [goal, recovery].map(|it| [self.kernel_goal(it)].into());
                Goal::Catch { goal, ball: *ball, recovery }
            }
            _ => self.lowering.primitive(&name, args),
        };
        let binds =
            matches!(&goal, Goal::Primitive(primitive, _) if primitive.roles.contains(&Role::Any));
        self.goals.push(goal);
        if binds {
            self.wake();
        }
    }

    fn kernel_goal(&mut self, term: &Term) -> Goal {
        let (name, args) = self.lowering.constants.callable(term).expect("the kernel names a goal");
        let name = self.lowering.constants.name(name).to_owned();
        self.lowering.kernel(&name, args)
    }
}
