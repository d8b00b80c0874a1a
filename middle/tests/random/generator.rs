//! Writes random, well-moded MIR in the shapes that front ends produce.

const PROCS: usize = 5;

const PRELUDE: &str = "data list as list = nil | cons(i32, list)
data tree = leaf | tip(i32) | node(tree, colour, tree)
data colour = red | green | blue
data pair = pair(i32, list)
extern show_i32(i32) det
extern show_list(list) det
extern show_tree(tree) det
extern show_colour(colour) det
extern show_pair(pair) det
proc member(L: list) -> (X: i32) nondet { match L cons(H, T), either { X = H } or { call member(T) -> (X) } }
proc plus(A: i32, B: i32) -> (C: i32) det { C = add!(A, B) }
proc twice(F: closure(i32) -> (i32) nondet, A: i32) -> (C: i32) nondet { call F(A) -> (B), call F(B) -> (C) }
proc below(L: list, A: i32) -> (C: i32) nondet { call member(L) -> (C), test C < A }
";

const CLOSURE: &str = "closure(i32) -> (i32) nondet";
const TYPES: &[&str] = &["i32", "list", "tree", "colour", "pair"];

fn functors(ty: &str) -> &'static [(&'static str, &'static [&'static str])] {
    match ty {
        "list" => &[("nil", &[]), ("cons", &["i32", "list"]), ("cons", &["i32", "list"])],
        "tree" => &[("leaf", &[]), ("tip", &["i32"]), ("node", &["tree", "colour", "tree"])],
        "colour" => &[("red", &[]), ("green", &[]), ("blue", &[])],
        "pair" => &[("pair", &["i32", "list"])],
        _ => &[],
    }
}

type Variable = (String, &'static str);

/// Most faults need several goals of one kind together, so each program favours one.
#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Data,
    Comparisons,
    Cuts,
}

struct Generator {
    random: fastrand::Rng,
    focus: Focus,
    /// The types of each procedure's inputs, of which the first is a list, and of its outputs.
    signatures: Vec<(Vec<&'static str>, Vec<&'static str>)>,
    current: usize,
    bound: Vec<Variable>,
    /// Proper tails of the first input, on which any procedure may be called.
    tails: Vec<String>,
    names: usize,
}

/// Its procedures `p0`, `p1`, ... are declared `erroneous`, for the caller to correct.
pub fn program(seed: u64) -> String {
    let random = fastrand::Rng::with_seed(seed);
    let focus = [Focus::Data, Focus::Comparisons, Focus::Cuts][seed as usize % 3];
    let types = if focus == Focus::Comparisons { &["i32"] } else { TYPES };
    let mut this = Generator {
        random,
        focus,
        signatures: vec![],
        current: 0,
        bound: vec![],
        tails: vec![],
        names: 0,
    };
    for _ in 0..PROCS {
        let mut inputs = vec!["list"];
        inputs.extend((0..this.random.usize(1..3)).map(|_| this.pick(types)));
        inputs.extend(this.one_in(4).then_some(CLOSURE));
        let outputs = (0..this.random.usize(0..3))
            .map(|_| this.pick(&["list", "list", "tree", "pair", "i32"]))
            .collect();
        this.signatures.push((inputs, outputs));
    }
    let procs: Vec<String> = (0..PROCS).map(|index| this.proc(index)).collect();
    this.current = PROCS;
    let mut main = String::new();
    for index in 0..3 * PROCS {
        this.bound.clear();
        let list =
            format!("{:?}:list", [(); 4].map(|()| this.random.i32(0..3))[..1 + index % 4].to_vec());
        let call = this.call(index % PROCS, list);
        let shows: String = this
            .bound
            .iter()
            .filter(|it| it.1 != CLOSURE)
            .map(|(var, ty)| format!("call show_{ty}({var}) "))
            .collect();
        main += &format!(
            "try {{ if {{ {call} {shows} fail }} then {{}} else {{}} }} catch _: address {{ call show_i32(-1) }}\n"
        );
    }
    format!("{PRELUDE}{}proc main() det {{\n{main}}}\n", procs.concat())
}

impl Generator {
    fn one_in(&mut self, odds: usize) -> bool {
        self.random.usize(..odds) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn name(&mut self, ty: &'static str) -> Variable {
        self.names += 1;
        (format!("V{}", self.names), ty)
    }

    fn fresh(&mut self, ty: &'static str) -> String {
        let var = self.name(ty);
        self.bound.push(var.clone());
        format!("{}: {ty}", var.0)
    }

    fn fresh_all(&mut self, types: &[&'static str]) -> String {
        types.iter().map(|ty| self.fresh(ty)).collect::<Vec<_>>().join(", ")
    }

    /// Favours the newest and the oldest, so that results are used and arms test the same inputs.
    fn variable(&mut self, ty: &str) -> Option<String> {
        let fitting: Vec<String> =
            self.bound.iter().filter(|it| it.1 == ty).map(|it| it.0.clone()).collect();
        match self.random.usize(..3) {
            0 => fitting.first().cloned(),
            1 => fitting.last().cloned(),
            _ => self.random.choice(fitting),
        }
    }

    fn constant(&mut self, ty: &str, depth: usize) -> String {
        match ty {
            "i32" if self.one_in(16) => self.pick(&[i32::MAX, i32::MIN, -1, -3]).to_string(),
            "i32" => self.random.i32(0..4).to_string(),
            "list" if self.one_in(2) => format!("[{}]:list", self.constant("i32", 0)),
            "list" => "nil:list".to_owned(),
            _ => {
                let (name, fields) =
                    if depth == 0 { functors(ty)[0] } else { self.pick(functors(ty)) };
                let fields: Vec<_> =
                    fields.iter().map(|ty| self.constant(ty, depth.max(1) - 1)).collect();
                format!("{name}({}):{ty}", fields.join(", "))
            }
        }
    }

    fn operand(&mut self, ty: &str) -> String {
        self.variable(ty).filter(|_| !self.one_in(5)).unwrap_or_else(|| self.constant(ty, 2))
    }

    fn scoped(&mut self, make: impl FnOnce(&mut Self) -> String) -> String {
        let (bound, tails) = (self.bound.len(), self.tails.len());
        let text = make(self);
        self.bound.truncate(bound);
        self.tails.truncate(tails);
        text
    }

    fn proc(&mut self, index: usize) -> String {
        let (inputs, outputs) = self.signatures[index].clone();
        (self.current, self.bound) = (index, Vec::new());
        let inputs = self.fresh_all(&inputs);
        let outputs: Vec<Variable> = outputs.into_iter().map(|ty| self.name(ty)).collect();
        let (style, count) = (self.random.usize(..4), self.pick(&[2, 2, 3, 3, 4, 7]));
        let clause = |number: usize| {
            self.scoped(|this| {
                let mut text = match (style, number) {
                    (0, 0) => format!("match {} nil ", this.bound[0].0),
                    (0, _) => this.matching(this.bound[0].clone(), Some(1)),
                    _ => String::new(),
                };
                let is_catch_all = style < 2 && number + 1 == count;
                (0..this.random.usize(0..3))
                    .filter(|_| !is_catch_all)
                    .for_each(|_| text += &this.guard());
                if style == 0 && number > 0 && this.focus == Focus::Data
                    || style == 1
                    || this.one_in(4)
                {
                    text += "! ";
                }
                text += &this.goals(2, true);
                if this.focus == Focus::Cuts && this.one_in(2) {
                    text += "! ";
                }
                text + &this.ending(&outputs, 1)
            })
        };
        let clauses: Vec<String> = (0..count).map(clause).collect();
        let outputs: Vec<String> =
            outputs.iter().map(|(name, ty)| format!("{name}: {ty}")).collect();
        let (outputs, clauses) = (outputs.join(", "), clauses.join("}\n  or { "));
        format!(
            "proc p{index}({inputs}) -> ({outputs}) erroneous {{ scope {{\n  either {{ {clauses}}}\n}} }}\n"
        )
    }

    /// Binds the outputs, often from a recursive call.
    fn ending(&mut self, outputs: &[Variable], depth: usize) -> String {
        if depth > 0 && self.one_in(5) {
            let then = self.scoped(|this| {
                format!("if {{ {}}} then {{ {}}}", this.guard(), this.ending(outputs, 0))
            });
            return format!("{then} else {{ {}}} ", self.scoped(|this| this.ending(outputs, 0)));
        }
        let mut text = String::new();
        let mut results = Vec::new();
        if let Some(tail) = self.tails.last().cloned().filter(|_| !self.one_in(4)) {
            let callee = if self.one_in(3) { self.random.usize(..PROCS) } else { self.current };
            text = self.call(callee, tail);
            results = self.bound.split_off(self.bound.len() - self.signatures[callee].1.len());
        }
        for (index, (name, ty)) in outputs.iter().enumerate() {
            let bound = self.bound.len();
            self.bound.extend(results.get(index).cloned());
            if *ty != "i32" && self.one_in(2) {
                text += &self.construct(ty);
            }
            let newest = self.bound[bound..].last().filter(|it| it.1 == *ty).map(|it| it.0.clone());
            text += &format!("{name}: {ty} = {} ", newest.unwrap_or_else(|| self.operand(ty)));
            self.bound.truncate(bound);
        }
        text
    }

    fn call(&mut self, callee: usize, first: String) -> String {
        let (inputs, outputs) = self.signatures[callee].clone();
        let mut text = String::new();
        if inputs.contains(&CLOSURE) && (self.variable(CLOSURE).is_none() || self.one_in(3)) {
            text = self.closure();
        }
        let argument =
            |ty: &&str| if *ty == CLOSURE { self.variable(ty).unwrap() } else { self.operand(ty) };
        let inputs: Vec<String> = inputs[1..].iter().map(argument).collect();
        format!(
            "{text}call p{callee}({first}, {}) -> ({}) ",
            inputs.join(", "),
            self.fresh_all(&outputs)
        )
    }

    fn closure(&mut self) -> String {
        let made = match self.variable(CLOSURE) {
            Some(inner) if self.one_in(2) => format!("twice({inner})"),
            _ if self.one_in(2) => format!("plus({})", self.operand("i32")),
            _ => format!("below({})", self.operand("list")),
        };
        format!("{} = closure {made} ", self.fresh(CLOSURE))
    }

    fn construct(&mut self, ty: &'static str) -> String {
        let (name, fields) = self.pick(functors(ty));
        let fields: Vec<String> = fields.iter().map(|ty| self.operand(ty)).collect();
        format!("{} = make {name}({}) ", self.fresh(ty), fields.join(", "))
    }

    fn matching(&mut self, (var, ty): Variable, functor: Option<usize>) -> String {
        let (name, fields) = functor.map_or_else(|| self.pick(functors(ty)), |it| functors(ty)[it]);
        let text = format!("match {var} {name}({}) ", self.fresh_all(fields));
        if name == "cons"
            && self.current < PROCS
            && (var == self.bound[0].0 || self.tails.contains(&var))
        {
            self.tails.push(self.bound[self.bound.len() - 1].0.clone());
        }
        text
    }

    fn guard(&mut self) -> String {
        let compares = self.focus == Focus::Comparisons;
        let can_test = |it: &&Variable| it.1 == "i32" || !compares && it.1 != CLOSURE;
        let data: Vec<Variable> = self.bound.iter().filter(can_test).cloned().collect();
        let (var, ty) = self.pick(&data);
        match self.random.usize(if compares { 4..12 } else { 0..8 }) {
            0..4 if ty != "i32" => self.matching((var, ty), None),
            0..5 => format!("test {var} == {} ", self.constant(ty, 1)),
            _ => format!(
                "test {var} {} {} ",
                self.pick(&["==", "!=", "<", "<=", ">", ">="]),
                self.operand(ty)
            ),
        }
    }

    fn goals(&mut self, depth: usize, may_cut: bool) -> String {
        (0..self.random.usize(0..3)).map(|_| self.goal(depth, may_cut)).collect()
    }

    /// A branch that binds `joined` too.
    fn branch(&mut self, depth: usize, may_cut: bool, (name, ty): &Variable) -> String {
        self.scoped(|this| {
            let mut guard = if this.one_in(2) { this.guard() } else { String::new() };
            if may_cut && this.focus == Focus::Cuts && this.one_in(2) {
                guard += &format!("! {}", this.guard());
            }
            format!(
                "{{ {guard}{}{name}: {ty} = {} }}",
                this.goals(depth - 1, may_cut),
                this.operand(ty)
            )
        })
    }

    fn goal(&mut self, depth: usize, may_cut: bool) -> String {
        let (ty, number) = (self.pick(TYPES), self.operand("i32"));
        match self.random.usize(..if depth == 0 { 13 } else { 20 }) {
            0 => self.guard(),
            1..4 if self.focus == Focus::Comparisons && self.one_in(2) => self.guard(),
            1 if may_cut => "! ".to_owned(),
            1..4 => format!("call show_{ty}({}) ", self.operand(ty)),
            4 | 5 => {
                let operation =
                    self.pick(&["add!", "subtract!", "multiply!", "div!", "mod!", "rem?", "add?"]);
                let operation = match self.one_in(6) {
                    true => self.pick(&["bit_and", "bit_or", "bit_xor"]),
                    false => operation,
                };
                let right = self.operand("i32");
                format!("{} = {operation}({number}, {right}) ", self.fresh("i32"))
            }
            6 | 7 if ty != "i32" => self.construct(ty),
            6..9 if self.current > 0 => {
                let (callee, list) = (self.random.usize(..self.current), self.operand("list"));
                self.call(callee, list)
            }
            6..10 => format!("call member({}) -> ({}) ", self.operand("list"), self.fresh("i32")),
            10 => match self.variable(CLOSURE) {
                Some(closure) => format!("call {closure}({number}) -> ({}) ", self.fresh("i32")),
                None => self.closure(),
            },
            11 => {
                let (left, right) = (self.operand(ty), self.operand(ty));
                format!("{} = order({left}, {right}) ", self.fresh("i32"))
            }
            12 => self.pick(&["fail ", "raise 0:address ", "", ""]).to_owned(),
            13 => self.scoped(|this| {
                format!(
                    "if {{ {}{}}} then {{ fail }} else {{}} ",
                    this.goals(depth - 1, false),
                    this.guard()
                )
            }),
            14 => format!("commit {{ scope {{ {}}} }} ", self.goals(depth - 1, true)),
            15 => {
                let all = self.scoped(|this| {
                    format!(
                        "collect {{ {}}} yield {}",
                        this.goals(depth - 1, false),
                        this.operand("i32")
                    )
                });
                format!("{all} into {} ", self.fresh("list"))
            }
            choice => {
                let joined = self.name(ty);
                let text = match choice {
                    16 => format!(
                        "try {} catch _: address {} ",
                        self.branch(depth, false, &joined),
                        self.branch(depth, false, &joined)
                    ),
                    17 => {
                        let then = self.scoped(|this| {
                            format!(
                                "if {{ {}{}}} then {}",
                                this.goals(depth - 1, false),
                                this.guard(),
                                this.branch(depth, may_cut, &joined)
                            )
                        });
                        format!("{then} else {} ", self.branch(depth, may_cut, &joined))
                    }
                    _ => format!(
                        "either {} or {} ",
                        self.branch(depth, may_cut, &joined),
                        self.branch(depth, may_cut, &joined)
                    ),
                };
                self.bound.push(joined);
                text
            }
        }
    }
}
