//! Calls of worlds that are known only at run time, messages, and delayed subgoals.

use hornc_abi::actor::target;
use hornc_middle::logic::{Clause, Goal, Kinds, Term};

use super::{Arguments, Key, Lowering, Selector, Variables};
use crate::actor::instances::InstanceId;
use crate::actor::syntax::ast::Literal;

impl Lowering<'_> {
    pub(super) fn by_class(&mut self, selector: &Selector) -> Vec<Clause> {
        let mut clauses = Vec::new();
        for instance in self.instances.built() {
            if self.answers(instance, selector) {
                let mut variables = Variables::after(2 + selector.width());
                let (world, args) = (variables.fresh(), variables.arguments(selector));
                let head =
                    args.clone().after([self.constants.int(instance.raw().into()), world.clone()]);
                let body = vec![self.near(instance, world, &selector.name, args)];
                clauses.push(variables.clause(head, body, self.span));
            }
        }
        clauses
    }

    /// Whether any class has a clause for a far call, or its own class has one for a target that is data.
    pub(super) fn anything_answers(&mut self, caller: InstanceId, selector: &Selector) -> bool {
        self.answers(caller, &Selector { count: selector.count + 1, ..selector.clone() })
            || self.instances.built().any(|instance| self.answers(instance, selector))
    }

    pub(super) fn far(&mut self, caller: InstanceId, selector: &Selector) -> Clause {
        let mut variables = Variables::after(2 + selector.width());
        let [own, receiver, class] = [(); 3].map(|()| variables.fresh());
        let args = variables.arguments(selector);
        let head = args.clone().after([own.clone(), receiver.clone()]);

        let mut with_data = args.clone();
        with_data.items.insert(0, receiver.clone());
        let on_data = self.near(caller, own, &selector.name, with_data);
        let on_world = self
            .call(Key::ByClass(selector.clone()), args.after([class.clone(), receiver.clone()]));
        let [is_data, is_spacer] = [target::DATA, target::SPACER]
            .map(|it| vec![Goal::Unify(class.clone(), self.constants.int(it))]);
        let unless_data = Goal::branch(is_spacer, Vec::new(), vec![on_world]);
        let now = vec![
            self.primitive("$target", vec![receiver.clone(), class]),
            Goal::branch(is_data, vec![on_data], vec![unless_data]),
        ];
        let goal = self.unless_delayed(Key::Far(caller, selector.clone()), &head, receiver, now);
        variables.clause(head, vec![goal], self.span)
    }

    /// Takes the sender, the receiver, the name, and the arguments in a list.
    pub(super) fn send(&mut self, how: i64) -> Clause {
        let mut variables = Variables::after(4);
        let head = [(); 4].map(|()| variables.fresh());
        let [own, receiver, name, args] = head.clone();
        let bits = self.constants.int(how);
        let with_data = self.list(vec![receiver.clone()], Some(args.clone()));
        let to_world =
            self.primitive("$send", vec![bits.clone(), receiver.clone(), name.clone(), args]);
        let to_self = self.primitive("$send", vec![bits, own, name, with_data]);
        let is_spacer = Goal::Unify(receiver.clone(), self.literal(&Literal::Spacer));
        let otherwise = Goal::branch(vec![is_spacer], Vec::new(), vec![to_self]);
        let now = vec![Goal::branch(vec![to_world], Vec::new(), vec![otherwise])];
        let goal = self.unless_delayed(Key::Send(how), &head, receiver, now);
        variables.clause(head.into(), vec![goal], self.span)
    }

    /// Runs goals, or has the predicate called again with the same head once the target is bound.
    fn unless_delayed(&mut self, key: Key, head: &[Term], target: Term, now: Vec<Goal>) -> Goal {
        let id = self.predicate(key);
        let name = format!("RESUME{}", id.index());
        let mut variables = Variables::after(1);
        let args: Vec<_> = head.iter().map(|_| variables.fresh()).collect();
        let pattern = self.constants.named(&name, args.clone());
        self.add_clause(
            Key::Resume,
            variables.clause(vec![pattern], vec![Goal::Call(id, args)], self.span),
        );

        let delayed = self.constants.named(&name, head.to_vec());
        let later = self.call(Key::Delay, vec![target.clone(), delayed]);
        Goal::branch(vec![Goal::HasKind(target, Kinds::VAR)], vec![later], now)
    }

    pub(super) fn delay(&mut self) -> Clause {
        let mut variables = Variables::after(2);
        let head = vec![variables.fresh(), variables.fresh()];
        let body = vec![self.primitive("$delay", head.clone())];
        variables.clause(head, body, self.span)
    }

    fn add_clause(&mut self, key: Key, clause: Clause) {
        let id = self.predicate(key);
        self.predicates[id].clauses.push(clause);
    }

    /// Lets a phase start with a message, or with a resident's function. The kernel passes the name,
    /// the arguments in a list, the world, and the place for a result.
    pub(super) fn add_entry(&mut self, selector: Selector) {
        let is_answered = self.instances.built().any(|instance| self.answers(instance, &selector));
        if !is_answered || !self.entries.insert(selector.clone()) {
            return;
        }
        let mut variables = Variables::after(3 + usize::from(selector.is_function));
        let (world, class, args) =
            (variables.fresh(), variables.fresh(), variables.arguments(&selector));
        let (name, list) =
            (self.symbol(&selector.name), self.list(args.items.clone(), args.tail.clone()));
        let head = [name, list, world.clone()].into_iter().chain(args.result.clone()).collect();
        let key = if selector.is_function { Key::Ask } else { Key::Perform };
        let body = vec![
            Goal::Cut,
            self.primitive("$target", vec![world.clone(), class.clone()]),
            self.call(Key::ByClass(selector), Arguments::after(args, [class, world])),
        ];
        self.add_clause(key, variables.clause(head, body, self.span));
    }
}
