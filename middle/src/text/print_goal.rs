//! Prints procedures. A variable's type is shown where it is first bound, unless that implies it.

use rustc_hash::FxHashMap;

use super::print::{Namespace, Printer, applied, flow, listed};
use super::words::{
    ARITHMETIC, BITWISE, COMPARISONS, DETERMINISMS, FAULTS, implied_type, spelling,
};
use crate::mir::{
    Callee, Case, Effort, Expr, Goal, GoalKind, Operand, Place, ProcId, Type, VarId, Vars,
};

pub struct BodyPrinter<'a> {
    printer: &'a Printer<'a>,
    vars: &'a Vars,
    names: FxHashMap<VarId, String>,
    namespace: Namespace,
    temporaries: usize,
    depth: usize,
    text: String,
}

impl<'a> BodyPrinter<'a> {
    pub fn print(printer: &'a Printer<'a>, id: ProcId) -> String {
        let proc = &printer.program.procs[id];
        let mut body = BodyPrinter {
            printer,
            vars: &proc.vars,
            names: FxHashMap::default(),
            namespace: Namespace::default(),
            temporaries: 0,
            depth: 0,
            text: String::new(),
        };
        let flow = flow(&body.binders(&proc.inputs, &[]), &body.binders(&proc.outputs, &[]));
        let determinism = spelling(DETERMINISMS, &proc.determinism);
        let effort = if proc.effort == Effort::Least { " least" } else { "" };
        body.block(&format!("proc {}{flow} {determinism}{effort}", printer.procs[id]), &proc.body);
        body.text + "\n"
    }

    fn var(&mut self, var: VarId) -> String {
        let name = || match &self.vars[var].name {
            Some(name) if name.starts_with(char::is_uppercase) => {
                self.namespace.unique(&name.replace(|c: char| !c.is_alphanumeric(), "_"))
            }
            _ => {
                self.temporaries += 1;
                format!("_{}", self.temporaries)
            }
        };
        self.names.entry(var).or_insert_with(name).clone()
    }

    fn binder(&mut self, var: VarId, implied: Option<&Type>) -> String {
        let ty = &self.vars[var].ty;
        if self.names.contains_key(&var) || implied == Some(ty) {
            self.var(var)
        } else {
            format!("{}: {}", self.var(var), self.printer.ty(ty))
        }
    }

    fn binders(&mut self, vars: &[VarId], implied: &[Type]) -> String {
        listed(vars.iter().enumerate().map(|(index, &var)| self.binder(var, implied.get(index))))
    }

    fn operand(&mut self, operand: &Operand, expected: Option<&Type>) -> String {
        match operand {
            Operand::Var(var) => self.var(*var),
            Operand::Const(constant) => self.printer.constant(constant, expected),
        }
    }

    fn operands(&mut self, operands: &[Operand], expected: &[Type]) -> String {
        let operands = operands.iter().enumerate();
        listed(operands.map(|(index, operand)| self.operand(operand, expected.get(index))))
    }

    fn pair(&mut self, left: &Operand, between: &str, right: &Operand) -> String {
        let ty = left.ty(self.vars);
        format!("{}{between}{}", self.operand(left, None), self.operand(right, Some(ty)))
    }

    fn pattern(&mut self, input: VarId, functor: usize, fields: &[VarId]) -> String {
        let ty = &self.vars[input].ty;
        let fields = self.binders(fields, &self.printer.field_types(ty, functor));
        applied(&self.printer.functor(ty, functor), [fields])
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    fn block(&mut self, opening: &str, goal: &Goal) {
        self.text += opening;
        match goal.parts() {
            [] => self.text += " {}",
            [only] if only.size() == 1 && self.depth > 0 => {
                self.text += " { ";
                self.goal(only);
                self.text += " }";
            }
            parts => self.lines(parts, Self::goal),
        }
    }

    fn lines<T>(&mut self, items: impl IntoIterator<Item = T>, print: impl Fn(&mut Self, T)) {
        self.text += " {";
        self.depth += 1;
        for item in items {
            self.new_line();
            print(self, item);
        }
        self.depth -= 1;
        self.new_line();
        self.text += "}";
    }

    fn goal(&mut self, goal: &Goal) {
        match goal.kind() {
            GoalKind::Conj(_) => self.block("do", goal),
            GoalKind::Disj(arms) if arms.is_empty() => self.text += "fail",
            GoalKind::Disj(arms) => {
                self.block("either", &arms[0]);
                arms[1..].iter().for_each(|arm| self.block(" or", arm));
            }
            GoalKind::If { condition, then, otherwise } => {
                self.block("if", condition);
                self.block(" then", then);
                if let GoalKind::If { .. } = otherwise.kind() {
                    self.text += " else ";
                    self.goal(otherwise);
                } else {
                    self.block(" else", otherwise);
                }
            }
            GoalKind::Switch { input, arms, default } => {
                let name = self.var(*input);
                self.text += &format!("switch {name}");
                let arms = arms.iter().map(|arm| (Some(&arm.case), &arm.body));
                let has_default = !matches!(default.kind(), GoalKind::Unreachable);
                let default = has_default.then_some((None, &**default));
                self.lines(arms.chain(default), |this, (case, body)| {
                    let case = match case {
                        Some(Case::Functor { functor, fields }) => {
                            this.pattern(*input, *functor, fields)
                        }
                        Some(Case::Literal(value)) => {
                            this.printer.value(value, &this.vars[*input].ty)
                        }
                        None => "_".to_owned(),
                    };
                    this.block(&case, body);
                });
            }
            GoalKind::Commit(inner) => self.block("commit", inner),
            GoalKind::Scope(inner) => self.block("scope", inner),
            GoalKind::Cut => self.text += "!",
            GoalKind::Infallible(inner) => self.block("infallible", inner),
            GoalKind::Loop { params, initial, body } => {
                let params = listed(params.iter().zip(initial).map(|(&param, initial)| {
                    let binder = self.binder(param, Some(initial.ty(self.vars)));
                    format!("{binder} = {}", self.operand(initial, None))
                }));
                self.block(&format!("loop ({params})"), body);
            }
            GoalKind::Again { args, determinism } => {
                let args = self.operands(args, &[]);
                self.text += &format!("again({args}) {}", spelling(DETERMINISMS, determinism));
            }
            GoalKind::Collect { generator, element, list } => {
                self.block("collect", generator);
                let (element, list) = (self.operand(element, None), self.binder(*list, None));
                self.text += &format!(" yield {element} into {list}");
            }
            GoalKind::Try { body, exception, handler } => {
                self.block("try", body);
                let exception = self.binder(*exception, None);
                self.block(&format!(" catch {exception}"), handler);
            }
            GoalKind::Unreachable => self.text += "unreachable",
            GoalKind::Raise(value) => {
                let value = self.operand(value, None);
                self.text += &format!("raise {value}");
            }
            GoalKind::Let(var, expr) => {
                let implied = implied_type(expr, self.vars, self.printer.program);
                let binder = self.binder(*var, implied.as_ref());
                let expr = self.expr(expr, &self.vars[*var].ty);
                self.text += &format!("{binder} = {expr}");
            }
            GoalKind::Match { input, functor, fields, only } => {
                let word = if *only { "unpack" } else { "match" };
                let (name, pattern) = (self.var(*input), self.pattern(*input, *functor, fields));
                self.text += &format!("{word} {name} {pattern}");
            }
            GoalKind::Test(comparison, left, right) => {
                let test =
                    self.pair(left, &format!(" {} ", spelling(COMPARISONS, comparison)), right);
                self.text += &format!("test {test}");
            }
            GoalKind::Store(place, value) => {
                let (place, value) = (self.place(place), self.operand(value, None));
                self.text += &format!("store {place} = {value}");
            }
            GoalKind::Call { callee, inputs, outputs, .. } => {
                let name = match callee {
                    Callee::Proc(id) => self.printer.procs[*id].clone(),
                    Callee::Extern(id) => self.printer.externs[*id].clone(),
                    Callee::Closure(closure) => self.operand(closure, None),
                };
                let signature = self.printer.program.signature(callee, self.vars);
                let (takes, gives) =
                    signature.map(|it| (it.inputs, it.outputs)).unwrap_or_default();
                let flow = flow(&self.operands(inputs, &takes), &self.binders(outputs, &gives));
                self.text += &format!("call {name}{flow}");
            }
        }
    }

    fn expr(&mut self, expr: &Expr, ty: &Type) -> String {
        match expr {
            Expr::Use(operand) => self.operand(operand, None),
            Expr::Construct { functor, fields } => {
                let fields = self.operands(fields, &self.printer.field_types(ty, *functor));
                format!("make {}", applied(&self.printer.functor(ty, *functor), [fields]))
            }
            Expr::Allocate { fields } => {
                format!("allocate({})", self.operands(fields, &self.printer.field_types(ty, 0)))
            }
            Expr::Closure { proc, captured } => {
                format!("closure {}({})", self.printer.procs[*proc], self.operands(captured, &[]))
            }
            Expr::Load(place) => format!("load {}", self.place(place)),
            Expr::AddressOf(place) => format!("address_of {}", self.place(place)),
            Expr::Arithmetic(operation, on_fault, left, right) => {
                let (name, mark) = (spelling(ARITHMETIC, operation), spelling(FAULTS, on_fault));
                format!("{name}{mark}({})", self.pair(left, ", ", right))
            }
            Expr::Bitwise(operation, left, right) => {
                format!("{}({})", spelling(BITWISE, operation), self.pair(left, ", ", right))
            }
            Expr::Convert(on_fault, operand) => {
                format!("convert{}({})", spelling(FAULTS, on_fault), self.operand(operand, None))
            }
            Expr::Reinterpret(operand) => format!("reinterpret({})", self.operand(operand, None)),
            Expr::Order(left, right) => format!("order({})", self.pair(left, ", ", right)),
        }
    }

    fn place(&mut self, place: &Place) -> String {
        match place {
            Place::Global(id) => format!("global({})", self.printer.globals[*id]),
            Place::Field { cell, functor, index } => {
                let functor = self.printer.functor(cell.ty(self.vars), *functor);
                format!("field({}, {functor}, {index})", self.operand(cell, None))
            }
            Place::Element { base, index } => {
                format!("element({}, {})", self.operand(base, None), self.operand(index, None))
            }
            Place::Register(offset) => format!("register({offset})"),
            Place::Hole(address) => format!("hole({})", self.operand(address, None)),
        }
    }
}
