//! Writes the goals of one procedure, in the vocabulary of terms and registers.

use hornc_abi::term::{TAG_BITS, tag};
use hornc_abi::types::TAG_MASK;

use super::image::{self, Word};
use super::{Helper, Output};
use crate::logic::{Atom, ConstantId};
use crate::mir::{
    Arithmetic, Bitwise, Callee, Comparison, Determinism, Effort, Expr, Goal, GoalKind, OnFault,
    Operand, Place, Proc, Signature, Type, Var, VarId, Vars,
};
use crate::source::Span;

/// The most words of a cell that are worth passing to a helper.
const MOST_PASSED: usize = 12;

/// A field of [`hornc_abi::term::Registers`].
#[derive(Clone, Copy)]
pub enum Register {
    Choice,
    Clock,
    CutTo,
    Trail,
    TrailLength,
    TrailCapacity,
    Resume,
    Constants,
    Result(usize),
}

/// What a choice point or a condition must restore.
#[derive(Clone)]
pub struct Saved {
    pub choice: Operand,
    pub trail_length: Operand,
}

pub struct Code<'o, 'a> {
    pub output: &'o mut Output<'a>,
    pub vars: Vars,
    /// The conjunction being written.
    pub goals: Vec<Goal>,
    pub span: Span,
    pub effort: Effort,
}

impl<'o, 'a> Code<'o, 'a> {
    pub fn new(output: &'o mut Output<'a>, span: Option<Span>) -> Self {
        let span = span.unwrap_or(output.span);
        Code { output, vars: Vars::new(), goals: Vec::new(), span, effort: Effort::Full }
    }

    /// Whether small steps are calls, which LLVM gets through sooner.
    pub fn is_hasty(&self) -> bool {
        self.effort == Effort::Least
    }

    pub fn finish(
        self,
        name: &str,
        inputs: Vec<VarId>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) -> Proc {
        let Code { vars, goals, span, effort, .. } = self;
        Proc {
            name: name.into(),
            span,
            vars,
            inputs,
            outputs,
            determinism,
            body: Goal::conj(goals, span),
            effort,
        }
    }

    pub fn var(&mut self, ty: Type) -> VarId {
        self.vars.push(Var::unnamed(ty))
    }

    pub fn term_var(&mut self) -> VarId {
        self.var(self.output.word.clone())
    }

    pub fn push(&mut self, goal: Goal) {
        self.goals.extend(goal.into_parts());
    }

    pub fn emit(&mut self, kind: GoalKind) {
        self.goals.push(Goal::new(kind, self.span));
    }

    pub fn fail(&mut self) {
        self.goals.push(Goal::fail(self.span));
    }

    pub fn define(&mut self, ty: Type, expr: Expr) -> Operand {
        let var = self.var(ty);
        self.emit(GoalKind::Let(var, expr));
        var.into()
    }

    pub fn define_word(&mut self, expr: Expr) -> Operand {
        self.define(self.output.word.clone(), expr)
    }

    pub fn assign(&mut self, var: VarId, value: Operand) {
        self.emit(GoalKind::Let(var, Expr::Use(value)));
    }

    pub fn test(&mut self, how: Comparison, left: Operand, right: Operand) {
        self.emit(GoalKind::Test(how, left, right));
    }

    pub fn test_word(&mut self, how: Comparison, left: Operand, right: usize) {
        self.test(how, left, self.word(right as i64));
    }

    /// The goals that `write` writes, apart from the others.
    pub fn block(&mut self, write: impl FnOnce(&mut Self)) -> Goal {
        let outer = std::mem::take(&mut self.goals);
        write(self);
        Goal::conj(std::mem::replace(&mut self.goals, outer), self.span)
    }

    pub fn branch(
        &mut self,
        condition: impl FnOnce(&mut Self),
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let (condition, then, otherwise) =
            (self.block(condition), self.block(then), self.block(otherwise));
        self.push(Goal::branch(condition, then, otherwise, self.span));
    }

    /// The value that `first` gives if it succeeds, else that of `second`.
    pub fn first_of(
        &mut self,
        first: impl FnOnce(&mut Self) -> Operand,
        second: impl FnOnce(&mut Self) -> Operand,
    ) -> Operand {
        let mut value = None;
        let condition = self.block(|code| value = Some(first(code)));
        let value = value.expect("the block has run");
        let result = self.var(value.ty(&self.vars).clone());
        let otherwise = |code: &mut Self| {
            let value = second(code);
            code.assign(result, value);
        };
        self.branch(|code| code.push(condition), |code| code.assign(result, value), otherwise);
        result.into()
    }

    pub fn call(
        &mut self,
        callee: Callee,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) {
        self.emit(GoalKind::Call { callee, inputs, outputs, determinism });
    }

    fn call_external(
        &mut self,
        symbol: &'static str,
        inputs: Vec<Operand>,
        outputs: Vec<VarId>,
        determinism: Determinism,
    ) {
        let signature = Signature {
            inputs: inputs.iter().map(|input| input.ty(&self.vars).clone()).collect(),
            outputs: outputs.iter().map(|&output| self.vars[output].ty.clone()).collect(),
            determinism,
        };
        let callee = Callee::Extern(self.output.external(symbol, signature));
        self.call(callee, inputs, outputs, determinism);
    }

    /// Calls a function of the run time for its result.
    pub fn call_runtime(
        &mut self,
        symbol: &'static str,
        inputs: Vec<Operand>,
        result: Type,
    ) -> Operand {
        let result = self.var(result);
        self.call_external(symbol, inputs, vec![result], Determinism::Det);
        result.into()
    }

    /// Calls a mathematical function of the C library.
    pub fn call_pure(&mut self, symbol: &'static str, argument: Operand) -> Operand {
        self.call_runtime(symbol, vec![argument.clone()], argument.ty(&self.vars).clone())
    }

    /// Calls a function of the run time that has no result but success or failure.
    pub fn run(&mut self, symbol: &'static str, inputs: Vec<Operand>, determinism: Determinism) {
        self.call_external(symbol, inputs, Vec::new(), determinism);
    }

    /// The arguments of a function that takes the registers first.
    pub fn with_registers(&mut self, args: impl IntoIterator<Item = Operand>) -> Vec<Operand> {
        std::iter::once(self.registers()).chain(args).collect()
    }

    /// Calls a helper that has no output.
    pub fn help(&mut self, helper: Helper, inputs: Vec<Operand>) {
        let callee = Callee::Proc(self.output.helper(helper));
        self.call(callee, inputs, Vec::new(), helper.determinism());
    }

    /// Calls a helper that gives a term.
    pub fn ask(&mut self, helper: Helper, inputs: Vec<Operand>) -> Operand {
        let (callee, result) = (Callee::Proc(self.output.helper(helper)), self.term_var());
        self.call(callee, inputs, vec![result], helper.determinism());
        result.into()
    }
}

/// Words and terms.
impl Code<'_, '_> {
    pub fn word(&self, bits: i64) -> Operand {
        let unused = 64 - self.output.pointer_bytes * 8;
        Operand::int(self.output.word.clone(), (bits << unused >> unused).into())
    }

    pub fn small(&self, value: i64) -> Operand {
        self.word(value << TAG_BITS)
    }

    pub fn atom(&self, atom: Atom) -> Operand {
        self.word(image::atom_word(atom))
    }

    pub fn constant(&mut self, id: ConstantId) -> Operand {
        match self.output.image.word(self.output.constants, id) {
            Word::Immediate(bits) => self.word(bits),
            Word::Offset(offset) => {
                let image = self.get(Register::Constants);
                self.offset(image, offset)
            }
        }
    }

    pub fn offset(&mut self, word: Operand, by: i64) -> Operand {
        self.define_word(Expr::Arithmetic(Arithmetic::Add, OnFault::Ignore, word, self.word(by)))
    }

    pub fn bitwise(&mut self, operation: Bitwise, left: Operand, right: Operand) -> Operand {
        self.define_word(Expr::Bitwise(operation, left, right))
    }

    pub fn shift(&mut self, operation: Bitwise, word: Operand, count: u32) -> Operand {
        self.bitwise(operation, word, Operand::int(Type::U32, count.into()))
    }

    pub fn mask(&mut self, word: Operand, mask: usize) -> Operand {
        self.bitwise(Bitwise::And, word, self.word(mask as i64))
    }

    pub fn test_tag(&mut self, term: &Operand, tag: usize) {
        let found = self.mask(term.clone(), TAG_MASK);
        self.test_word(Comparison::Equal, found, tag);
    }

    pub fn cast(&mut self, ty: Type, value: Operand) -> Operand {
        self.define(ty, Expr::Reinterpret(value))
    }

    /// Element `index` of the cell that a word with this tag points at.
    pub fn place(&mut self, term: Operand, tag: usize, index: usize) -> Place {
        let address = self.offset(term, -(tag as i64));
        Place::Element { base: self.cast(Type::Address, address), index: self.word(index as i64) }
    }

    pub fn load(&mut self, term: Operand, tag: usize, index: usize) -> Operand {
        let place = self.place(term, tag, index);
        self.define_word(Expr::Load(place))
    }

    /// Stores a term in a cell that may be old.
    pub fn store_with_barrier(&mut self, place: Place, term: Operand) {
        let value = if term.as_var().is_some() { self.cast(Type::Address, term) } else { term };
        self.emit(GoalKind::Store(place, value));
    }

    /// A new cell, as a word with this tag.
    pub fn allocate(&mut self, fields: Vec<Operand>, tag: usize) -> Operand {
        let types: Vec<_> = fields.iter().map(|field| field.ty(&self.vars).clone()).collect();
        if self.is_hasty()
            && types.iter().all(|ty| *ty == self.output.word)
            && types.len() <= MOST_PASSED
        {
            return self.ask(Helper::Allocate { words: types.len(), tag }, fields);
        }
        let ty = self.output.cell(types);
        let cell = self.define(ty, Expr::Allocate { fields });
        let address = self.define_word(Expr::Reinterpret(cell));
        self.offset(address, tag as i64)
    }

    pub fn new_variable(&mut self) -> Operand {
        if self.is_hasty() {
            return self.ask(Helper::Variable, Vec::new());
        }
        let stamp = self.tick();
        self.allocate(vec![stamp], tag::VAR)
    }

    pub fn new_compound(&mut self, name: Atom, args: Vec<Operand>) -> Operand {
        let (header, tag) = image::header(name, args.len());
        let hidden = header.len().saturating_sub(1) * self.output.pointer_bytes as usize;
        let fields = header.into_iter().map(|word| self.word(word)).chain(args).collect();
        self.allocate(fields, hidden + tag)
    }

    /// Binds an unbound variable.
    pub fn bind(&mut self, variable: Operand, term: Operand) {
        if self.is_hasty() {
            return self.help(Helper::Bind, vec![variable, term]);
        }
        self.help(Helper::Trail, vec![variable.clone()]);
        let place = self.place(variable, tag::VAR, 0);
        self.store_with_barrier(place, term);
    }
}

/// Registers and choice points.
impl Code<'_, '_> {
    fn registers(&mut self) -> Operand {
        self.define(Type::Address, Expr::AddressOf(Place::Register(0)))
    }

    fn register(&mut self, register: Register) -> (Place, Type) {
        let stamp = |index: u32| (index * 8, Type::U64);
        let word =
            |index: u32| (3 * 8 + index * self.output.pointer_bytes, self.output.word.clone());
        let (offset, ty) = match register {
            Register::Choice => stamp(0),
            Register::Clock => stamp(1),
            Register::CutTo => stamp(2),
            Register::Trail => word(0),
            Register::TrailLength => word(1),
            Register::TrailCapacity => word(2),
            Register::Resume => word(3),
            Register::Constants => word(4),
            Register::Result(index) => word(5 + index as u32),
        };
        (Place::Register(offset), ty)
    }

    pub fn get(&mut self, register: Register) -> Operand {
        let (place, ty) = self.register(register);
        self.define(ty, Expr::Load(place))
    }

    pub fn set(&mut self, register: Register, value: Operand) {
        let (place, _) = self.register(register);
        self.emit(GoalKind::Store(place, value));
    }

    pub fn save(&mut self) -> Saved {
        Saved { choice: self.get(Register::Choice), trail_length: self.get(Register::TrailLength) }
    }

    /// A stamp that is newer than all others.
    fn tick(&mut self) -> Operand {
        let (clock, tick) = (self.get(Register::Clock), Operand::int(Type::U64, 1 << TAG_BITS));
        let stamp =
            self.define(Type::U64, Expr::Arithmetic(Arithmetic::Add, OnFault::Ignore, clock, tick));
        self.set(Register::Clock, stamp.clone());
        stamp
    }

    /// Makes every variable that exists older than the newest choice point.
    pub fn push_choice(&mut self) -> Saved {
        let (saved, stamp) = (self.save(), self.tick());
        self.set(Register::Choice, stamp);
        saved
    }

    /// Undoes the bindings since the choice point, which stays.
    pub fn undo(&mut self, saved: &Saved) {
        self.help(Helper::Undo, vec![saved.trail_length.clone()]);
    }

    /// Undoes the bindings since the choice point, and drops it.
    pub fn retract(&mut self, saved: &Saved) {
        self.undo(saved);
        self.set(Register::Choice, saved.choice.clone());
    }

    /// Drops the choice point and all newer ones, and keeps the bindings.
    pub fn commit(&mut self, saved: &Saved) {
        self.set(Register::Choice, saved.choice.clone());
        self.help(Helper::Tidy, vec![saved.trail_length.clone()]);
    }
}
