//! The goals that use a thread's registers, and so push, restore and drop choice points.

use hornc_abi::term::TAG_BITS;

use super::{Code, Helper};
use crate::mir::{Arithmetic, Expr, GoalKind, OnFault, Operand, Place, Type};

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

impl Code<'_, '_> {
    pub(super) fn registers(&mut self) -> Operand {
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
    pub(super) fn tick(&mut self) -> Operand {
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
