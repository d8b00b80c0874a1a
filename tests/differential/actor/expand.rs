//! Builds worlds, and copies clauses as plain steps. Numbers are sections of the definition.

use super::program::{
    Call, Class, Clause, ELEMENTS, FURTHER, Goal, Program, SLOTS, Term, VARIABLES,
};
use super::value::{ABSENT, EMPTY_LIST, Kind, Value};

pub struct Expander<'p> {
    program: &'p Program,
    /// The class and the slots of each.
    worlds: Vec<(usize, Vec<Value>)>,
    /// How many variables there are.
    variables: usize,
}

/// What the names in one copy of a clause, or of a class's initialisers, stand for.
struct Scope {
    world: usize,
    variables: Vec<Value>,
    /// The arguments that `R*` has taken.
    further: Vec<Value>,
    /// The name of the clause's predicate.
    name: Option<usize>,
    /// The call that a cut commits.
    call: usize,
}

#[derive(Clone)]
pub enum Step {
    Unify(Value, Value),
    Call(Request),
    Test(&'static str, Value),
    Cut(usize),
    Note(&'static str),
    Show(Vec<Value>),
}

#[derive(Clone)]
pub struct Request {
    pub caller: usize,
    pub target: Value,
    pub name: usize,
    pub result: Option<Value>,
    pub args: Vec<Value>,
}

impl<'p> Expander<'p> {
    pub fn new(program: &'p Program) -> Self {
        Expander { program, worlds: Vec::new(), variables: 0 }
    }

    /// Builds a world of the last class, proves the goals there, and shows the variables.
    pub fn query(&mut self, goals: &[Goal]) -> Vec<Step> {
        let mut steps = Vec::new();
        let world = self.construct(self.program.classes.len() - 1, Default::default(), &mut steps);
        // Only what clauses execute counts as a feature.
        steps.retain(|step| !matches!(step, Step::Note(_)));
        let scope = self.scope(world);
        goals.iter().for_each(|goal| self.goal(goal, &scope, &mut steps));
        steps.push(Step::Show(scope.variables[..FURTHER].to_vec()));
        steps
    }

    pub fn lineage(&self, world: usize) -> impl Iterator<Item = &'p Class> + use<'p> {
        let classes = &self.program.classes;
        let parent = |class: &&Class| class.parent.map(|it| &classes[it]);
        std::iter::successors(Some(&classes[self.worlds[world].0]), parent)
    }

    fn fresh(&mut self) -> Value {
        self.variables += 1;
        Value::Variable(self.variables)
    }

    fn scope(&mut self, world: usize) -> Scope {
        let variables = VARIABLES.iter().map(|_| self.fresh()).collect();
        Scope { world, variables, further: Vec::new(), name: None, call: 0 }
    }

    fn world(&self, world: usize) -> Value {
        Value::World(world, format!("c{}_{}", self.program.seed, self.worlds[world].0))
    }

    /// 5.4.2: an argument overrides the class's initialiser, and that its ancestors'.
    fn construct(
        &mut self,
        class: usize,
        args: [Option<Value>; SLOTS.len()],
        steps: &mut Vec<Step>,
    ) -> usize {
        let world = self.worlds.len();
        self.worlds.push((class, Vec::new()));
        let lineage: Vec<_> = self.lineage(world).map(|it| (it, self.scope(world))).collect();
        for (slot, arg) in args.into_iter().enumerate() {
            let own =
                lineage.iter().find_map(|(it, scope)| Some((it.slots[slot].as_ref()?, scope)));
            let value = match (arg, own) {
                (Some(value), _) => value,
                (None, Some((term, scope))) => self.value(term, scope, steps),
                (None, None) => self.fresh(),
            };
            self.worlds[world].1.push(value);
        }
        world
    }

    fn values(&mut self, terms: &[Term], scope: &Scope, steps: &mut Vec<Step>) -> Vec<Value> {
        terms.iter().map(|term| self.value(term, scope, steps)).collect()
    }

    /// Adds the steps that making the value takes.
    fn value(&mut self, term: &Term, scope: &Scope, steps: &mut Vec<Step>) -> Value {
        match term {
            Term::Variable(index) => scope.variables[*index].clone(),
            Term::Constant(text) => Value::Constant(text),
            Term::Slot(slot) => {
                steps.push(Step::Note("slot"));
                self.worlds[scope.world].1[*slot].clone()
            }
            Term::OwnWorld => self.world(scope.world),
            Term::Structure(name, args) => {
                Value::Tuple(Kind::Structure(name), self.values(args, scope, steps))
            }
            Term::List(items, rest) => {
                let items = self.values(items, scope, steps);
                steps.extend(rest.is_some().then_some(Step::Note("rest of a list")));
                Value::list(
                    items,
                    rest.as_ref().map_or(EMPTY_LIST, |it| self.value(it, scope, steps)),
                )
            }
            // 3.2.3
            Term::Set(elements, rest) => {
                let other = |_| if rest.is_some() { self.fresh() } else { ABSENT };
                let mut places: Vec<Value> = (0..=ELEMENTS.len()).map(other).collect();
                let mut others = places.clone();
                for (at, term) in elements {
                    places[*at] = Value::Tuple(Kind::Present, vec![self.value(term, scope, steps)]);
                    others[*at] = ABSENT;
                }
                if let Some(rest) = rest {
                    let rest = self.value(rest, scope, steps);
                    steps.push(Step::Unify(rest, Value::Tuple(Kind::Set, others)));
                    steps.push(Step::Note("rest of a set"));
                }
                Value::Tuple(Kind::Set, places)
            }
            // 6.2.1
            Term::Function(call) => {
                let result = self.fresh();
                self.request(call, Some(result.clone()), scope, steps);
                result
            }
            Term::Constructor(class, args) => {
                let args = args.each_ref().map(|it| Some(self.value(it.as_ref()?, scope, steps)));
                let world = self.construct(*class, args, steps);
                self.world(world)
            }
        }
    }

    fn request(
        &mut self,
        call: &Call,
        result: Option<Value>,
        scope: &Scope,
        steps: &mut Vec<Step>,
    ) {
        let target = self.value(call.target.as_ref().unwrap_or(&Term::OwnWorld), scope, steps);
        let mut args = self.values(&call.atom.args, scope, steps);
        if call.atom.is_variadic {
            args.extend_from_slice(&scope.further);
        }
        let (caller, name) = (scope.world, call.atom.name);
        steps.extend((scope.name == Some(name)).then_some(Step::Note("recursion")));
        steps.push(Step::Call(Request { caller, target, name, result, args }));
    }

    fn goal(&mut self, goal: &Goal, scope: &Scope, steps: &mut Vec<Step>) {
        let step = match goal {
            Goal::Call(call) => return self.request(call, None, scope, steps),
            Goal::Unify(left, right) => {
                Step::Unify(self.value(left, scope, steps), self.value(right, scope, steps))
            }
            Goal::Test(name, term) => Step::Test(name, self.value(term, scope, steps)),
            Goal::Cut => Step::Cut(scope.call),
        };
        steps.push(step);
    }

    /// 6.3.2: the head, the body, and then the function calls of the head.
    pub fn clause(
        &mut self,
        clause: &Clause,
        request: &Request,
        world: usize,
        call: usize,
    ) -> Vec<Step> {
        let mut given = request.args.clone();
        let further = given.split_off(clause.head.args.len());
        let mut scope = Scope { further, name: Some(request.name), call, ..self.scope(world) };
        scope.variables[FURTHER] = Value::list(scope.further.clone(), EMPTY_LIST);
        let (mut of_args, mut of_result) = (Vec::new(), Vec::new());
        let mut head = self.values(&clause.head.args, &scope, &mut of_args);
        if let Some(result) = &clause.result {
            head.push(self.value(result, &scope, &mut of_result));
            given.push(request.result.clone().unwrap_or_else(|| self.fresh()));
        }
        let has_call = |steps: &Vec<Step>| steps.iter().any(|it| matches!(it, Step::Call(_)));
        let (last, first): (Vec<_>, Vec<_>) = [of_args, of_result].into_iter().partition(has_call);
        let mut steps = first.concat();
        steps.push(Step::Unify(Value::list(given, EMPTY_LIST), Value::list(head, EMPTY_LIST)));
        clause.body.iter().for_each(|goal| self.goal(goal, &scope, &mut steps));
        steps.extend(last.concat());
        steps
    }
}
