//! Reads goals.

use super::lexer::{Kind, Parsed};
use super::parse::Parser;
use super::words::{ARITHMETIC, BITWISE, COMPARISONS, FAULTS, implied_type, meaning};
use crate::mir::{
    Arm, Callee, Case, Expr, Goal, GoalKind, OnFault, Operand, Place, Type, Var, VarId,
};

/// A variable that is being bound, with its type if that is stated or known from another branch.
struct Binder<'a>(&'a str, Option<Type>);

impl<'a> Parser<'a> {
    pub fn block(&mut self) -> Parsed<Goal> {
        let start = self.tokens.position;
        self.tokens.expect("{")?;
        let mut parts = Vec::new();
        while !self.tokens.eat("}") {
            parts.push(self.goal()?);
            self.tokens.eat(",");
        }
        Ok(Goal::conj(parts, self.tokens.span_from(start)))
    }

    fn boxed_block(&mut self) -> Parsed<Box<Goal>> {
        self.block().map(Box::new)
    }

    fn goal(&mut self) -> Parsed<Goal> {
        let start = self.tokens.position;
        let kind = if self.tokens.peek().kind == Kind::Variable {
            self.binding()?
        } else {
            self.statement()?
        };
        Ok(Goal::new(kind, self.tokens.span_from(start)))
    }

    fn statement(&mut self) -> Parsed<GoalKind> {
        let start = self.tokens.position;
        Ok(match self.tokens.advance().text {
            "do" => self.block()?.into_kind(),
            "fail" => GoalKind::Disj(Vec::new()),
            "either" => {
                let mut arms = vec![self.block()?];
                while self.tokens.eat("or") {
                    arms.push(self.block()?);
                }
                GoalKind::Disj(arms)
            }
            "if" => {
                let condition = self.boxed_block()?;
                self.tokens.expect("then")?;
                let then = self.boxed_block()?;
                self.tokens.expect("else")?;
                let is_chain = self.tokens.peek().text == "if";
                let otherwise = Box::new(if is_chain { self.goal()? } else { self.block()? });
                GoalKind::If { condition, then, otherwise }
            }
            "switch" => self.switch()?,
            "commit" => GoalKind::Commit(self.boxed_block()?),
            "scope" => GoalKind::Scope(self.boxed_block()?),
            "!" => GoalKind::Cut,
            "infallible" => GoalKind::Infallible(self.boxed_block()?),
            "loop" => {
                let params = self.arguments(|this, _| {
                    let binder = this.binder()?;
                    this.tokens.expect("=")?;
                    let initial = this.operand(None)?;
                    Ok((this.bind(binder, Some(initial.ty(&this.vars).clone()))?, initial))
                })?;
                let (params, initial) = params.into_iter().unzip();
                GoalKind::Loop { params, initial, body: self.boxed_block()? }
            }
            "again" => {
                GoalKind::Again { args: self.operands(&[])?, determinism: self.determinism()? }
            }
            "collect" => {
                let generator = self.boxed_block()?;
                self.tokens.expect("yield")?;
                let element = self.operand(None)?;
                self.tokens.expect("into")?;
                GoalKind::Collect { generator, element, list: self.new_var(None)? }
            }
            "try" => {
                let body = self.boxed_block()?;
                self.tokens.expect("catch")?;
                GoalKind::Try { body, exception: self.new_var(None)?, handler: self.boxed_block()? }
            }
            "raise" => GoalKind::Raise(self.operand(None)?),
            "unreachable" => GoalKind::Unreachable,
            word @ ("match" | "unpack") => {
                let input = self.var()?;
                let (functor, fields) = self.pattern(input)?;
                GoalKind::Match { input, functor, fields, only: word == "unpack" }
            }
            "test" => {
                let left = self.operand(None)?;
                let comparison =
                    self.tokens.take("a comparison", |it| meaning(COMPARISONS, it.text))?;
                let right = self.operand_like(&left)?;
                GoalKind::Test(comparison, left, right)
            }
            "store" => {
                let place = self.place()?;
                self.tokens.expect("=")?;
                GoalKind::Store(place, self.operand(None)?)
            }
            "call" => self.call()?,
            _ => {
                self.tokens.position = start;
                return Err(self.tokens.expected("a goal"));
            }
        })
    }

    fn switch(&mut self) -> Parsed<GoalKind> {
        let start = self.tokens.position;
        let input = self.var()?;
        let mut default = Goal::unreachable(self.tokens.span_from(start));
        let mut arms = Vec::new();
        self.tokens.expect("{")?;
        while !self.tokens.eat("}") {
            if self.tokens.eat("_") {
                default = self.block()?;
                continue;
            }
            let case = match self.vars[input].ty.clone() {
                Type::Data(..) => {
                    let (functor, fields) = self.pattern(input)?;
                    Case::Functor { functor, fields }
                }
                ty => Case::Literal(self.value(&ty)?),
            };
            arms.push(Arm { case, body: self.block()? });
        }
        Ok(GoalKind::Switch { input, arms, default: Box::new(default) })
    }

    fn pattern(&mut self, input: VarId) -> Parsed<(usize, Vec<VarId>)> {
        let (functor, types) = self.functor(&self.vars[input].ty.clone())?;
        Ok((functor, self.binders(&types)?))
    }

    fn call(&mut self) -> Parsed<GoalKind> {
        let callee = if self.tokens.peek().kind == Kind::Variable {
            Callee::Closure(self.var()?.into())
        } else {
            self.tokens.take("a callee", |token| self.callees.get(token.name()?).cloned())?
        };
        let signature = self.program.signature(&callee, &self.vars);
        let signature = signature.ok_or_else(|| self.tokens.expected("a closure before this"))?;
        let inputs = self.operands(&signature.inputs)?;
        let outputs =
            if self.tokens.eat("->") { self.binders(&signature.outputs)? } else { Vec::new() };
        Ok(GoalKind::Call { callee, inputs, outputs, determinism: signature.determinism })
    }

    fn binding(&mut self) -> Parsed<GoalKind> {
        let binder = self.binder()?;
        self.tokens.expect("=")?;
        let expr = self.expr(binder.1.as_ref().unwrap_or(&Type::Address))?;
        let implied = implied_type(&expr, &self.vars, &self.program);
        Ok(GoalKind::Let(self.bind(binder, implied)?, expr))
    }

    fn expr(&mut self, ty: &Type) -> Parsed<Expr> {
        let start = self.tokens.position;
        if let Ok(constant) = self.constant(None) {
            return Ok(Expr::Use(Operand::Const(constant)));
        }
        self.tokens.position = start;
        let word = self.tokens.advance().text;
        if let Some(operation) = meaning(ARITHMETIC, word) {
            let (on_fault, (left, right)) = (self.on_fault(), self.pair()?);
            return Ok(Expr::Arithmetic(operation, on_fault, left, right));
        }
        if let Some(operation) = meaning(BITWISE, word) {
            return self.pair().map(|(left, right)| Expr::Bitwise(operation, left, right));
        }
        Ok(match word {
            "make" => {
                let (functor, types) = self.functor(ty)?;
                Expr::Construct { functor, fields: self.operands(&types)? }
            }
            "allocate" => {
                let types = ty.try_field_types(&self.program.data, 0).unwrap_or_default();
                Expr::Allocate { fields: self.operands(&types)? }
            }
            "closure" => Expr::Closure { proc: self.proc_name()?, captured: self.operands(&[])? },
            "load" => Expr::Load(self.place()?),
            "address_of" => Expr::AddressOf(self.place()?),
            "convert" => Expr::Convert(self.on_fault(), self.enclosed(|this| this.operand(None))?),
            "reinterpret" => Expr::Reinterpret(self.enclosed(|this| this.operand(None))?),
            "order" => self.pair().map(|(left, right)| Expr::Order(left, right))?,
            _ => {
                self.tokens.position = start;
                Expr::Use(self.operand(None)?)
            }
        })
    }

    fn on_fault(&mut self) -> OnFault {
        let mark = self.tokens.take("a mark", |token| meaning(FAULTS, token.text));
        mark.unwrap_or(OnFault::Ignore)
    }

    fn pair(&mut self) -> Parsed<(Operand, Operand)> {
        self.enclosed(|this| {
            let left = this.operand(None)?;
            this.tokens.expect(",")?;
            this.operand_like(&left).map(|right| (left, right))
        })
    }

    fn place(&mut self) -> Parsed<Place> {
        let is_place =
            |word: &&str| ["global", "field", "element", "hole", "register"].contains(word);
        let word = self.tokens.take("a place", |token| Some(token.text).filter(is_place))?;
        self.enclosed(|this| {
            if word == "global" {
                let global = |name: &str| this.globals.get(name).copied().map(Place::Global);
                return this.tokens.take("a global", |token| global(token.name()?));
            }
            if word == "register" {
                return Ok(Place::Register(this.tokens.number()?));
            }
            let base = this.operand(None)?;
            if word == "hole" {
                return Ok(Place::Hole(base));
            }
            this.tokens.expect(",")?;
            if word == "element" {
                return Ok(Place::Element { base, index: this.operand(None)? });
            }
            let (functor, _) = this.functor(&base.ty(&this.vars).clone())?;
            this.tokens.expect(",")?;
            Ok(Place::Field { cell: base, functor, index: this.tokens.number()? })
        })
    }

    fn var(&mut self) -> Parsed<VarId> {
        self.tokens.take("a bound variable", |token| self.var_names.get(token.text).copied())
    }

    fn operand(&mut self, expected: Option<&Type>) -> Parsed<Operand> {
        if self.tokens.peek().kind == Kind::Variable {
            self.var().map(Operand::Var)
        } else {
            self.constant(expected).map(Operand::Const)
        }
    }

    fn operand_like(&mut self, other: &Operand) -> Parsed<Operand> {
        self.operand(Some(&other.ty(&self.vars).clone()))
    }

    fn operands(&mut self, expected: &[Type]) -> Parsed<Vec<Operand>> {
        self.arguments(|this, index| this.operand(expected.get(index)))
    }

    fn binder(&mut self) -> Parsed<Binder<'a>> {
        let name =
            self.tokens.take("a variable", |it| (it.kind == Kind::Variable).then_some(it.text))?;
        let known = self.var_names.get(name).map(|&var| self.vars[var].ty.clone());
        Ok(Binder(name, if self.tokens.eat(":") { Some(self.ty()?) } else { known }))
    }

    /// Each `_` is a variable of its own.
    fn bind(&mut self, Binder(name, ty): Binder<'a>, implied: Option<Type>) -> Parsed<VarId> {
        if let Some(&var) = self.var_names.get(name) {
            return Ok(var);
        }
        let ty =
            ty.or(implied).ok_or_else(|| self.tokens.expected(&format!("a type for {name}")))?;
        let source_name = name.split('\'').next().filter(|name| !name.starts_with('_'));
        let var = self.vars.push(Var { name: source_name.map(Into::into), ..Var::unnamed(ty) });
        if name != "_" {
            self.var_names.insert(name, var);
        }
        Ok(var)
    }

    fn new_var(&mut self, implied: Option<&Type>) -> Parsed<VarId> {
        let binder = self.binder()?;
        self.bind(binder, implied.cloned())
    }

    pub fn binders(&mut self, implied: &[Type]) -> Parsed<Vec<VarId>> {
        self.arguments(|this, index| this.new_var(implied.get(index)))
    }
}
