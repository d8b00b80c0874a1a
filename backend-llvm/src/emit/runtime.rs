//! The run-time library's entry points, and the inline code around them.

use std::mem::{offset_of, size_of};

use hornc_abi::machine::{CARD_SHIFT, GRANULE, INLINE_CLASSES, Mutator, Run, symbol};
use inkwell::attributes::AttributeLoc;
use inkwell::intrinsics::Intrinsic;
use inkwell::values::{CallSiteValue, InstructionOpcode as Op, InstructionValue};
use inkwell::{AtomicOrdering, GlobalVisibility, IntPredicate};

use super::code::{CallingConvention, Ty, Val, result_of};
use super::image::word_index;
use super::memory::{Region, instruction_of};
use super::{Unit, address_of};

/// What a C function may do to memory, as the value of LLVM's `memory` attribute. That has two bits,
/// read and write, for each of: arguments' targets, unreachable memory, `errno`, and all the rest.
#[derive(Clone, Copy, Debug)]
pub enum Effects {
    None = 0,
    Reads = 0b01_01_01_01,
    ReadsAndWritesArguments = 0b01_01_01_11,
}

impl<'a> Unit<'a> {
    /// Calls a C function. A symbol may be called at several types.
    pub(super) fn call_c(
        &self,
        name: &str,
        args: &[Val<'a>],
        result: Option<Ty<'a>>,
    ) -> CallSiteValue<'a> {
        let function = self.module.get_function(name).unwrap_or_else(|| {
            let params: Vec<Ty> = args.iter().map(Val::get_type).collect();
            let function =
                self.module.add_function(name, self.code.function_type(result, &params), None);
            self.mark(function, &["nounwind"]);
            function
        });
        self.code.call(CallingConvention::C, address_of(function), args, result)
    }

    /// Promises that the call returns and has no other effects, so that LLVM may move or drop it.
    pub(super) fn limit_effects(&self, call: CallSiteValue<'a>, effects: Effects) {
        call.add_attribute(AttributeLoc::Function, self.code.attribute("memory", effects as u64));
        call.add_attribute(AttributeLoc::Function, self.code.attribute("willreturn", 0));
    }

    /// A cell of which the caller must write every word before anything else may allocate.
    pub(super) fn allocate(&self, bytes: u32) -> Val<'a> {
        let (code, granules) = (self.code, bytes / GRANULE as u32);
        if granules > INLINE_CLASSES as u32 {
            let bytes = code.number(code.word, bytes);
            return result_of(self.call_c(symbol::ALLOCATE, &[bytes], Some(code.pointer)));
        }
        let run = offset_of!(Mutator, runs) + (granules as usize - 1) * size_of::<Run>();
        let [next, end] = [offset_of!(Run, next), offset_of!(Run, end)]
            .map(|field| self.mutator_word(word_index(run + field)));
        let load = |address| self.load(Region::Machine, code.pointer, address);

        let (free, ready, refill) = (load(next), code.block(), code.block());
        let (bumped, fast) = (code.offset(free, bytes), code.current_block());
        code.branch(code.compare(IntPredicate::EQ, free, load(end)), refill, ready);

        code.enter(refill);
        let granules = code.number(code.word, granules);
        let fresh = result_of(self.call_cold(symbol::REFILL, &[granules], Some(code.pointer)));
        let after_fresh = load(next);
        code.jump(ready);

        // Storing on both paths lets LLVM keep `next` in a register from one allocation to the next.
        code.enter(ready);
        let cell = code.phi(&[(free, fast), (fresh, refill)]);
        self.store(Region::Machine, next, code.phi(&[(bumped, fast), (after_fresh, refill)]));
        cell
    }

    /// Tells the collector that `address`, in a cell that may be old, now holds a pointer.
    pub(super) fn mark_card(&self, address: Val<'a>) {
        let (code, byte) = (self.code, self.code.int_type(1));
        let cards =
            self.load(Region::Machine, code.pointer, self.variable(symbol::CARDS, code.pointer));
        let shift = code.number(code.word, CARD_SHIFT);
        let card = code.binary(Op::LShr, code.reinterpret(address, code.word), shift);
        let mark = self.store(Region::Card, code.element(byte, cards, card), code.number(byte, 1));
        if self.plan.program.threaded {
            self.make_atomic(mark, byte, AtomicOrdering::Monotonic);
        }
    }

    /// Lets a collection that another thread has asked for take place.
    pub(super) fn poll(&self) {
        if !self.plan.program.threaded {
            return;
        }
        let (code, byte) = (self.code, self.code.int_type(1));
        let requested =
            self.load(Region::Machine, byte, self.variable(symbol::STOP_REQUESTED, byte));
        self.make_atomic(instruction_of(requested), byte, AtomicOrdering::Monotonic);
        let (resume, stop) = (code.block(), code.block());
        code.branch(code.compare_to(IntPredicate::NE, requested, 0), stop, resume);
        code.enter(stop);
        self.call_cold(symbol::POLL, &[], None);
        code.jump(resume);
        code.enter(resume);
    }

    pub(super) fn raise(&self, exception: Val<'a>) {
        let exception = self.code.reinterpret(exception, self.code.pointer);
        let call = self.call_c(symbol::RAISE, &[self.mutator(), exception], None);
        call.add_attribute(AttributeLoc::Function, self.code.attribute("noreturn", 0));
        self.code.unreachable();
    }

    pub(super) fn exception(&self) -> Val<'a> {
        let address = self.mutator_word(word_index(offset_of!(Mutator, exception)));
        self.load(Region::Machine, self.code.pointer, address)
    }

    pub(super) fn make_atomic(
        &self,
        access: InstructionValue<'a>,
        ty: Ty<'a>,
        ordering: AtomicOrdering,
    ) {
        access.set_alignment(self.code.bytes_of(ty)).expect("a size is a power of two");
        access.set_atomic_ordering(ordering).expect("the ordering suits the access");
    }

    pub(super) fn intrinsic(
        &self,
        name: &str,
        overloads: &[Ty<'a>],
        args: &[Val<'a>],
    ) -> CallSiteValue<'a> {
        let function = Intrinsic::find(name)
            .and_then(|intrinsic| intrinsic.get_declaration(&self.module, overloads))
            .unwrap_or_else(|| panic!("LLVM has no intrinsic `{name}`"));
        let result = function.get_type().get_return_type();
        self.code.call(CallingConvention::C, address_of(function), args, result)
    }

    /// The condition, marked as one that seldom holds.
    pub(super) fn unlikely(&self, condition: Val<'a>) -> Val<'a> {
        let flag = self.code.flag;
        result_of(self.intrinsic("llvm.expect", &[flag], &[condition, flag.const_zero()]))
    }

    /// Calls a C function through a thunk that saves the general registers, so that the code around a rare
    /// call can use all of them. The collector finds them in the thunk's frame.
    pub(super) fn call_cold(
        &self,
        name: &str,
        args: &[Val<'a>],
        result: Option<Ty<'a>>,
    ) -> CallSiteValue<'a> {
        let code = self.code;
        let convention = if code.word_bytes == 8 {
            CallingConvention::PreserveMost
        } else {
            CallingConvention::C
        };
        let thunk_name = format!("{name}.thunk");
        let thunk = self.module.get_function(&thunk_name).unwrap_or_else(|| {
            let params: Vec<Ty> = args.iter().map(Val::get_type).collect();
            let thunk =
                self.add_function(&thunk_name, code.function_type(result, &params), convention);
            self.mark(thunk, &["cold", "noinline"]);
            code.aside(|| {
                self.begin(thunk);
                code.ret(
                    self.call_c(name, &thunk.get_params(), result).try_as_basic_value().basic(),
                );
            });
            thunk
        });
        code.call(convention, address_of(thunk), args, result)
    }

    /// The address of one of the run time's variables.
    fn variable(&self, name: &str, ty: Ty<'a>) -> Val<'a> {
        let global = self.module.get_global(name).unwrap_or_else(|| {
            let global = self.module.add_global(ty, None, name);
            global.set_visibility(GlobalVisibility::Hidden);
            global
        });
        global.as_pointer_value().into()
    }
}
