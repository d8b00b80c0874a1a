//! Makes random programs that are well typed and well moded.
//!
//! Everything is made under a mode that it may not exceed. A predicate calls earlier ones, and itself.

use super::program::{
    Clause, Expr, FACT_FIELDS, FactUse, Functor, Goal, Mode, Pattern, Predicate, Program,
    Signature, Type, Variable,
};
use super::strategy::Choices;

const PREDICATES: usize = 2;
const QUERIES_PER_PREDICATE: usize = 2;
/// Enough for the table to be indexed.
const FIRST_FACTS: usize = 6;
const DEPTH: u32 = 3;

const DATA: [Type; 4] = [Type::Integer, Type::Integer, Type::List, Type::Tree];
const EXTREMES: [i32; 5] = [i32::MAX, i32::MIN, 1 << 30, 65536, -46341];

pub fn program(random: Choices) -> Program {
    let mut maker = Maker {
        random,
        signatures: Vec::new(),
        bound: Vec::new(),
        variables: 0,
        smaller: Vec::new(),
    };
    let predicates = (0..PREDICATES).map(|_| maker.predicate()).collect();
    let callees = (0..PREDICATES).cycle().take(PREDICATES * QUERIES_PER_PREDICATE);
    let mut queries = vec![Goal::All((0..FIRST_FACTS).map(|_| maker.first_fact()).collect())];
    queries.extend(callees.map(|callee| maker.query(callee)));
    Program { predicates, queries }
}

struct Maker<'r> {
    random: Choices<'r>,
    /// Ends with the predicate that is being made.
    signatures: Vec<Signature>,
    bound: Vec<(Variable, Type)>,
    variables: usize,
    /// Parts of the clause's first argument, on which it may recurse.
    smaller: Vec<Variable>,
}

impl Maker<'_> {
    fn one_in(&mut self, chances: u32) -> bool {
        self.random.one_in(chances)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        self.random.choose(choices).expect("there is a choice")
    }

    fn any_type(&mut self) -> Type {
        if self.one_in(6) {
            self.pick(&[Type::Transformer, Type::Source])
        } else {
            self.pick(&DATA)
        }
    }

    fn integer(&mut self) -> i32 {
        if self.one_in(25) { self.pick(&EXTREMES) } else { self.random.draw(-1..5) }
    }

    fn fresh(&mut self, of: Type) -> Variable {
        self.variables += 1;
        self.bound.push((self.variables, of));
        self.variables
    }

    fn variable(&mut self, of: Type) -> Option<Variable> {
        let fitting: Vec<_> = self.bound.iter().filter(|(_, held)| *held == of).collect();
        self.random.choose(&fitting).map(|&(name, _)| name)
    }

    /// Forgets the variables that `make` binds.
    fn locally<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let known = self.bound.len();
        let made = make(self);
        self.bound.truncate(known);
        made
    }

    fn predicate(&mut self) -> Predicate {
        let mode = self.pick(&[Mode::Procedure, Mode::Determ, Mode::Nondeterm]);
        let mut inputs = vec![self.pick(&[Type::Integer, Type::List, Type::List, Type::Tree])];
        inputs.extend((0..self.random.draw(0..3)).map(|_| self.any_type()));
        let is_function = self.one_in(2);
        let outputs = if is_function { 1 } else { self.random.draw(0..4) };
        let outputs = (0..outputs).map(|_| self.any_type()).collect();
        let signature = Signature { mode, inputs, outputs, is_function };
        self.signatures.push(signature.clone());

        let guarded = self.random.draw(0..3);
        let mut clauses: Vec<_> =
            (0..guarded).map(|_| self.clause(&signature, None, true)).collect();
        match Functor::all_of(signature.inputs[0]) {
            functors if !functors.is_empty() && !self.one_in(3) => {
                clauses.extend(
                    functors.iter().map(|&each| self.clause(&signature, Some(each), false)),
                );
            }
            _ => clauses.push(self.clause(&signature, None, false)),
        }
        Predicate { signature, clauses }
    }

    /// A guarded clause may fail to match, and so may come before any other.
    fn clause(&mut self, signature: &Signature, case: Option<Functor>, guarded: bool) -> Clause {
        let (mode, known) = (signature.mode, self.bound.len());
        let matching = if guarded { Mode::Determ } else { Mode::Procedure };
        let first = match case {
            Some(functor) => {
                Pattern::Functor(functor, self.patterns(functor.fields(), matching, 0))
            }
            None => self.pattern(signature.inputs[0], matching, 2),
        };
        if matches!(first, Pattern::Functor(..)) {
            let parts = self.bound.iter().filter(|(_, of)| *of == signature.inputs[0]);
            self.smaller = parts.map(|&(name, _)| name).collect();
        }
        let mut inputs = vec![first];
        inputs.extend(self.patterns(&signature.inputs[1..], matching, 1));

        let mut body = Vec::new();
        if guarded && (mode != Mode::Nondeterm || self.one_in(3)) {
            body.extend([self.condition(DEPTH - 1), Goal::Cut]);
        }
        body.push(self.goals(mode, mode == Mode::Nondeterm, DEPTH));
        let outputs = self.exprs(&signature.outputs, mode, DEPTH - 1);
        if signature.outputs.is_empty() && !self.smaller.is_empty() {
            body.push(self.call(self.signatures.len() - 1, mode, 1));
        }
        self.bound.truncate(known);
        self.smaller.clear();
        Clause { is_guarded: guarded, inputs, body: Goal::All(body), outputs }
    }

    fn first_fact(&mut self) -> Goal {
        Goal::Assert { first: false, fields: FACT_FIELDS.map(|of| self.sample(of, 2)).into() }
    }

    /// Writes every solution of a call, then the facts.
    fn query(&mut self, callee: usize) -> Goal {
        let solutions = self.locally(|this| {
            let Signature { inputs, outputs, is_function, .. } = this.signatures[callee].clone();
            let inputs = inputs.iter().map(|&of| this.sample(of, 4)).collect();
            let names: Vec<_> = outputs.iter().map(|&of| this.fresh(of)).collect();
            let call = match is_function {
                true => Goal::Bind(names[0], outputs[0], Expr::Call(callee, inputs)),
                false => Goal::Call(callee, inputs, names.into_iter().map(Pattern::Bind).collect()),
            };
            Goal::Foreach(Box::new([call, this.write_variables()]))
        });
        let facts = self.locally(|this| {
            let fields = FACT_FIELDS.map(|of| Pattern::Bind(this.fresh(of)));
            Goal::Foreach(Box::new([
                Goal::Fact(FactUse::Call, fields.into()),
                this.write_variables(),
            ]))
        });
        let guarded = Goal::Catch(Box::new([solutions, Goal::Write(Expr::Integer(-999))]));
        Goal::All(if self.one_in(4) { vec![guarded, facts] } else { vec![guarded] })
    }

    fn write_variables(&mut self) -> Goal {
        let mut goals = vec![Goal::Write(Expr::Integer(111))];
        goals.extend(self.bound.iter().map(|&(name, of)| {
            let applied = || Expr::Apply(name, Box::new(Expr::Integer(2)));
            match of {
                Type::Transformer => Goal::Write(applied()),
                Type::Source => {
                    Goal::Foreach(Box::new([Goal::Write(applied()), Goal::All(vec![])]))
                }
                _ => Goal::Write(Expr::Variable(name)),
            }
        }));
        Goal::All(goals)
    }

    /// An argument for a query, larger than expressions tend to make it.
    fn sample(&mut self, of: Type, depth: u32) -> Expr {
        let functor = match of {
            Type::Integer => return Expr::Integer(self.integer()),
            Type::Transformer | Type::Source => return self.lambda(of, 1),
            Type::List if depth == 0 || self.one_in(6) => Functor::Nil,
            Type::List => Functor::Cons,
            Type::Tree if depth <= 1 => self.pick(&[Functor::Leaf, Functor::Gap, Functor::Tip]),
            Type::Tree if self.one_in(2) => Functor::Node,
            Type::Tree => self.pick(Functor::all_of(of)),
        };
        let fields =
            functor.fields().iter().map(|&field| self.sample(field, depth.saturating_sub(1)));
        Expr::Functor(functor, fields.collect())
    }

    fn patterns(&mut self, types: &[Type], mode: Mode, depth: u32) -> Vec<Pattern> {
        types.iter().map(|&of| self.pattern(of, mode, depth)).collect()
    }

    fn pattern(&mut self, of: Type, mode: Mode, depth: u32) -> Pattern {
        if mode > Mode::Procedure && DATA.contains(&of) && self.random.draw(0..5_u32) <= depth {
            return match (of, self.variable(of)) {
                (_, Some(name)) if self.one_in(3) => Pattern::Same(name),
                (Type::Integer, _) => Pattern::Integer(self.integer()),
                _ => {
                    let functor = self.pick(Functor::all_of(of));
                    let fields = self.patterns(functor.fields(), mode, depth.saturating_sub(1));
                    Pattern::Functor(functor, fields)
                }
            };
        }
        if self.one_in(8) { Pattern::Any } else { Pattern::Bind(self.fresh(of)) }
    }

    /// Goals in a cut scope of their own, where any mode will do.
    fn condition(&mut self, depth: u32) -> Goal {
        Goal::All(vec![
            self.test(Mode::Nondeterm, depth),
            self.goals(Mode::Nondeterm, true, depth / 2),
        ])
    }

    fn goals(&mut self, mode: Mode, may_cut: bool, depth: u32) -> Goal {
        let count = self.random.draw(0..=depth.max(1));
        Goal::All((0..count).map(|_| self.goal(mode, may_cut, depth.saturating_sub(1))).collect())
    }

    fn goal(&mut self, mode: Mode, may_cut: bool, depth: u32) -> Goal {
        let of = self.pick(&DATA);
        match self.random.draw(0..if depth == 0 { 16 } else { 26 }) {
            0..3 => Goal::Write(self.expr(of, mode, depth)),
            3..6 => {
                let of = self.any_type();
                let value = self.expr(of, mode, depth + 1);
                Goal::Bind(self.fresh(of), of, value)
            }
            6 => Goal::Store(of, self.expr(of, mode, depth)),
            7 | 8 => Goal::Assert {
                first: self.one_in(3),
                fields: self.exprs(&FACT_FIELDS, mode, depth),
            },
            9 if self.one_in(3) => {
                let fields = self.locally(|this| FACT_FIELDS.map(|of| this.constraint(of)));
                Goal::Fact(FactUse::RetractAll, fields.into())
            }
            9 | 10 if may_cut => Goal::Cut,
            11..14 if mode > Mode::Procedure => self.test(mode, depth),
            9..16 => match self.callee(mode, |signature| !signature.is_function) {
                Some(callee) => self.call(callee, mode, depth),
                None => Goal::Write(self.expr(of, mode, depth)),
            },
            16..19 if mode == Mode::Nondeterm => {
                self.branches(mode, may_cut, depth, |sides| Goal::Or(Box::new(sides)))
            }
            16..21 => self.conditional(mode, may_cut, depth),
            21 | 22 => self.locally(|this| {
                Goal::Foreach(Box::new([
                    this.condition(depth),
                    this.goals(Mode::Procedure, true, depth),
                ]))
            }),
            23 | 24 => {
                let mode = if mode == Mode::Nondeterm { Mode::Determ } else { mode };
                self.branches(mode, false, depth, |sides| Goal::Catch(Box::new(sides)))
            }
            _ => {
                let cleanup = self.locally(|this| this.goals(Mode::Procedure, false, depth));
                let mode = if mode == Mode::Nondeterm { Mode::Determ } else { mode };
                Goal::Finally(Box::new([self.goals(mode, false, depth + 1), cleanup]))
            }
        }
    }

    /// A pattern that binds nothing.
    fn constraint(&mut self, of: Type) -> Pattern {
        match self.variable(of) {
            Some(name) if self.one_in(2) => Pattern::Same(name),
            _ => Pattern::Any,
        }
    }

    fn conditional(&mut self, mode: Mode, may_cut: bool, depth: u32) -> Goal {
        let of = self.any_type();
        let shared = self.locally(|this| this.fresh(of));
        let (condition, then) = self
            .locally(|this| (this.condition(depth), this.branch(shared, of, mode, may_cut, depth)));
        let otherwise = self.branch(shared, of, mode, may_cut, depth);
        self.bound.push((shared, of));
        Goal::If(Box::new([condition, then, otherwise]))
    }

    fn branches(
        &mut self,
        mode: Mode,
        may_cut: bool,
        depth: u32,
        join: fn([Goal; 2]) -> Goal,
    ) -> Goal {
        let of = self.any_type();
        let shared = self.locally(|this| this.fresh(of));
        let sides = [(); 2].map(|()| self.branch(shared, of, mode, may_cut, depth));
        self.bound.push((shared, of));
        join(sides)
    }

    /// Goals that leave only `shared` bound.
    fn branch(
        &mut self,
        shared: Variable,
        of: Type,
        mode: Mode,
        may_cut: bool,
        depth: u32,
    ) -> Goal {
        self.locally(|this| {
            let mut goals = vec![this.goals(mode, may_cut, depth)];
            if this.one_in(8) {
                let condition = this.locally(|this| this.condition(0));
                goals.push(Goal::If(Box::new([condition, Goal::Raise, Goal::All(vec![])])));
            }
            goals.push(Goal::Bind(shared, of, this.expr(of, mode, depth)));
            Goal::All(goals)
        })
    }

    /// A goal that is likely to fail sometimes, or to have several solutions.
    fn test(&mut self, mode: Mode, depth: u32) -> Goal {
        let (of, inner) = (self.pick(&DATA), depth.saturating_sub(1));
        let searches = mode == Mode::Nondeterm;
        match (self.random.draw(0..13), self.variable(of)) {
            (0..3, _) if searches => {
                let list = match self.one_in(2) {
                    true => self.sample(Type::List, 3),
                    false => self.expr(Type::List, mode, depth),
                };
                Goal::In(self.pattern(Type::Integer, mode, 0), list)
            }
            (3 | 4, _) if searches => {
                let usage = self.pick(&[FactUse::Call, FactUse::Retract]);
                let fields =
                    FACT_FIELDS.map(|of| self.pattern(of, mode, u32::from(of == Type::Tree) * 2));
                Goal::Fact(usage, fields.into())
            }
            (5, _) if depth > 0 => Goal::Not(Box::new(self.locally(|this| this.condition(inner)))),
            (6, _) if depth > 0 => {
                let side = |()| self.locally(|this| this.test(Mode::Determ, inner));
                Goal::OrElse(Box::new([(); 2].map(side)))
            }
            (7, _) if depth > 0 => {
                let condition = self.locally(|this| this.condition(inner));
                Goal::If(Box::new([condition, Goal::Fail, Goal::All(vec![])]))
            }
            (8, Some(name)) if of != Type::Integer => {
                let functor = self.pick(Functor::all_of(of));
                Goal::Match(
                    Pattern::Functor(functor, self.patterns(functor.fields(), mode, 0)),
                    name,
                )
            }
            (_, Some(name)) => {
                let operator = self.pick(&["<", "<=", "=", "<>", "<>", ">", ">="]);
                Goal::Compare(operator, name, self.expr(of, mode, depth))
            }
            (_, None) => {
                let value = self.expr(of, mode, depth);
                Goal::Bind(self.fresh(of), of, value)
            }
        }
    }

    fn callee(&mut self, mode: Mode, fits: impl Fn(&Signature) -> bool) -> Option<usize> {
        let callable = self.signatures.len() - usize::from(self.smaller.is_empty());
        let suits =
            |&index: &usize| self.signatures[index].mode <= mode && fits(&self.signatures[index]);
        let choices: Vec<usize> = (0..callable).filter(suits).collect();
        let recursion = choices.last().copied().filter(|&last| last + 1 == self.signatures.len());
        recursion.filter(|_| self.one_in(2)).or_else(|| self.random.choose(&choices))
    }

    fn call(&mut self, callee: usize, mode: Mode, depth: u32) -> Goal {
        let inputs = self.arguments(callee, mode, depth);
        let outputs = self.signatures[callee].outputs.clone();
        // An output is bound by the call, so no other output can be compared with it.
        let known = self.bound.len();
        let mut bound = Vec::new();
        let patterns = outputs.iter().map(|&of| {
            let pattern = self.pattern(of, mode, 0);
            bound.extend(self.bound.drain(known..));
            pattern
        });
        let call = Goal::Call(callee, inputs, patterns.collect());
        self.bound.extend(bound);
        call
    }

    fn arguments(&mut self, callee: usize, mode: Mode, depth: u32) -> Vec<Expr> {
        let mut inputs = self.exprs(&self.signatures[callee].inputs.clone(), mode, depth);
        if callee + 1 == self.signatures.len() {
            inputs[0] = Expr::Variable(self.pick(&self.smaller.clone()));
        }
        inputs
    }

    fn exprs(&mut self, types: &[Type], mode: Mode, depth: u32) -> Vec<Expr> {
        types.iter().map(|&of| self.expr(of, mode, depth)).collect()
    }

    fn expr(&mut self, of: Type, mode: Mode, depth: u32) -> Expr {
        if depth == 0 {
            return self.operand(of);
        }
        let (inner, is_data) = (depth - 1, DATA.contains(&of));
        match self.random.draw(0..12) {
            0..4 => match self.callee(mode, |callee| callee.is_function && callee.outputs[0] == of)
            {
                Some(callee) => Expr::Call(callee, self.arguments(callee, mode, inner)),
                None => self.expr(of, mode, inner),
            },
            4 if is_data => {
                let (condition, then) =
                    self.locally(|this| (this.condition(inner), this.expr(of, mode, inner)));
                Expr::If(Box::new(condition), Box::new([then, self.expr(of, mode, inner)]))
            }
            5 if of == Type::List => self.locally(|this| {
                let generator = Box::new(this.condition(inner));
                Expr::Comprehension(
                    Box::new(this.expr(Type::Integer, Mode::Procedure, inner)),
                    generator,
                )
            }),
            5 | 6 if of == Type::Integer => {
                let searches = mode == Mode::Nondeterm && self.one_in(2);
                match self.variable(if searches { Type::Source } else { Type::Transformer }) {
                    Some(name) => Expr::Apply(name, Box::new(self.expr(of, mode, inner))),
                    None => self.arithmetic(mode, inner),
                }
            }
            4..10 if of == Type::Integer => self.arithmetic(mode, inner),
            4..10 if is_data => {
                let functors: Vec<_> =
                    Functor::all_of(of).iter().filter(|each| !each.fields().is_empty()).collect();
                let functor = *self.pick(&functors);
                Expr::Functor(functor, self.exprs(functor.fields(), mode, inner))
            }
            4..10 => self.lambda(of, inner),
            _ => self.operand(of),
        }
    }

    /// Never a constant expression or a division by a literal zero: those are checked at compile time.
    fn arithmetic(&mut self, mode: Mode, depth: u32) -> Expr {
        let operator = self.pick(&["+", "+", "+", "-", "-", "*", "*", "div", "mod", "quot", "rem"]);
        let operands = match [(); 2].map(|()| self.expr(Type::Integer, mode, depth)) {
            [Expr::Integer(_), right @ Expr::Integer(1..)] => [Expr::Stored(Type::Integer), right],
            [left, Expr::Integer(0)] | [Expr::Integer(_), left @ Expr::Integer(_)] => {
                [left, Expr::Stored(Type::Integer)]
            }
            operands => operands,
        };
        Expr::Arithmetic(operator, Box::new(operands))
    }

    fn operand(&mut self, of: Type) -> Expr {
        match self.variable(of) {
            Some(name) if !self.one_in(4) => Expr::Variable(name),
            _ if DATA.contains(&of) && self.one_in(5) => Expr::Stored(of),
            _ if DATA.contains(&of) => self.sample(of, 1),
            _ => self.lambda(of, 0),
        }
    }

    fn lambda(&mut self, of: Type, depth: u32) -> Expr {
        let mode = if of == Type::Source { Mode::Nondeterm } else { Mode::Procedure };
        self.locally(|this| {
            let inputs = vec![Pattern::Bind(this.fresh(Type::Integer))];
            let body = match (depth, mode) {
                (0, _) => Goal::All(vec![]),
                (_, Mode::Nondeterm) => this.condition(depth - 1),
                _ => this.goals(mode, false, depth - 1),
            };
            let outputs = vec![this.expr(Type::Integer, mode, depth)];
            Expr::Lambda(Box::new(Clause { is_guarded: false, inputs, body, outputs }))
        })
    }
}
