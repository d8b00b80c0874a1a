//! Where a routine's arguments and outputs travel.
//!
//! Last calls are only reliable in registers. LLVM returns a result that does not fit them through
//! the caller's frame, and on x86 LLVM 22 loses the stack arguments of a `musttail` call whose
//! caller takes others. So surplus outputs, and the surplus arguments of routines on a cycle of last
//! calls, go through a per-thread spill area. That is read before anything can allocate, so the
//! collector need not know of it.

use inkwell::values::FunctionValue;

use super::Unit;
use super::code::{CallingConvention, Code, Ty, Val};
use super::memory::Region;
use crate::plan::{Convention, Platform, Status};

/// The size of each value's place in the spill area.
pub const SLOT_BYTES: u32 = 8;

/// The integer registers for outputs. x86 returns in three, and the flag may need one.
const RESULT_WORDS: u32 = 2;

/// The registers for real outputs on 64-bit targets. On x86-32 they would be on the x87 stack.
const RESULT_REALS: u32 = 2;

/// How the outputs and the success flag of one routine are returned.
pub struct Results<'a> {
    outputs: Vec<Ty<'a>>,
    /// What LLVM is told that the function returns.
    fields: Vec<Ty<'a>>,
    /// The field of each output that is not spilled.
    places: Vec<Option<usize>>,
    /// If set, the last field is the flag.
    flagged: bool,
}

pub fn calling_convention(convention: Convention) -> CallingConvention {
    if convention.tail { CallingConvention::Tail } else { CallingConvention::Fast }
}

struct Registers {
    words: u32,
    reals: u32,
}

impl Registers {
    fn take<'a>(&mut self, code: &Code<'a>, ty: Ty<'a>) -> bool {
        let free = if ty.is_float_type() { &mut self.reals } else { &mut self.words };
        let left = free.checked_sub(code.bytes_of(ty).div_ceil(code.word_bytes));
        left.inspect(|&left| *free = left).is_some()
    }
}

impl<'a> Unit<'a> {
    /// Tells, for each argument in turn, whether it is passed rather than spilled.
    fn is_passed(&self, convention: Convention) -> impl FnMut(Ty<'a>) -> bool {
        let Platform { argument_words: words, argument_reals: reals, .. } = self.plan.platform;
        let mut free = Registers { words, reals };
        move |ty| !convention.tail || free.take(self.code, ty)
    }

    /// The parameters that LLVM is told of.
    pub(super) fn passed_types(&self, convention: Convention, params: &[Ty<'a>]) -> Vec<Ty<'a>> {
        let mut is_passed = self.is_passed(convention);
        params.iter().copied().filter(|&ty| is_passed(ty)).collect()
    }

    /// Spills the surplus arguments, and gives the rest.
    pub(super) fn pass(&self, convention: Convention, args: &[Val<'a>]) -> Vec<Val<'a>> {
        let (mut is_passed, mut passed) = (self.is_passed(convention), Vec::new());
        for (index, &arg) in args.iter().enumerate() {
            if is_passed(arg.get_type()) {
                passed.push(arg);
            } else {
                self.store(Region::Frame, self.spill_slot(index), arg);
            }
        }
        passed
    }

    /// All the arguments of a function that has just been entered.
    pub(super) fn receive(
        &self,
        convention: Convention,
        function: FunctionValue<'a>,
        params: &[Ty<'a>],
    ) -> Vec<Val<'a>> {
        let (mut is_passed, mut passed) = (self.is_passed(convention), function.get_param_iter());
        let receive = |(index, &ty)| match is_passed(ty) {
            true => passed.next().expect("the function has its passed types"),
            false => self.load(Region::Frame, ty, self.spill_slot(index)),
        };
        params.iter().enumerate().map(receive).collect()
    }

    pub(super) fn results(&self, status: Status, outputs: Vec<Ty<'a>>) -> Results<'a> {
        let code = self.code;
        if status == Status::StopCode {
            let (outputs, places) = Default::default();
            return Results { outputs, fields: vec![code.pointer], places, flagged: false };
        }
        let reals = if code.word_bytes == 8 { RESULT_REALS } else { 0 };
        let mut free = Registers { words: RESULT_WORDS, reals };
        let mut fields = Vec::new();
        let place = |&ty: &Ty<'a>| {
            free.take(code, ty).then(|| {
                fields.push(ty);
                fields.len() - 1
            })
        };
        let places = outputs.iter().map(place).collect();
        if status == Status::PinnedFlag {
            fields.extend((0..free.words).map(|_| code.word));
        }
        let flagged = status != Status::Absent;
        fields.extend(flagged.then_some(code.flag));
        Results { outputs, fields, places, flagged }
    }

    pub(super) fn result_type(&self, results: &Results<'a>) -> Option<Ty<'a>> {
        match results.fields[..] {
            [] => None,
            [only] => Some(only),
            _ => Some(self.code.context.struct_type(&results.fields, false).into()),
        }
    }

    /// Returns the outputs, or failure if there are none.
    pub(super) fn give(&self, results: &Results<'a>, outputs: Option<&[Val<'a>]>) {
        let code = self.code;
        let mut fields = Vec::new();
        for (index, (&output, place)) in
            outputs.into_iter().flatten().zip(&results.places).enumerate()
        {
            match *place {
                Some(field) => fields.push((field, output)),
                None => drop(self.store(Region::Frame, self.spill_slot(index), output)),
            }
        }
        if results.flagged {
            fields.push((results.fields.len() - 1, code.number(code.flag, outputs.is_some())));
        }
        code.ret(self.result_type(results).map(|ty| {
            match ty {
                Ty::StructType(record) => (fields.into_iter())
                    .fold(record.get_undef().into(), |all, (at, value)| {
                        code.insert(all, at, value)
                    }),
                _ => fields[0].1,
            }
        }));
    }

    /// The success flag in what a call returned.
    pub(super) fn take_flag(&self, results: &Results<'a>, returned: Option<Val<'a>>) -> Val<'a> {
        assert!(results.flagged, "a call that can fail returns a flag");
        self.field(returned, results.fields.len() - 1)
    }

    /// The outputs of a call that has just succeeded.
    pub(super) fn take_outputs(
        &self,
        results: &Results<'a>,
        returned: Option<Val<'a>>,
    ) -> Vec<Val<'a>> {
        let output = |(index, (&ty, place)): (usize, (&Ty<'a>, &Option<usize>))| match *place {
            Some(field) => self.field(returned, field),
            None => self.load(Region::Frame, ty, self.spill_slot(index)),
        };
        results.outputs.iter().zip(&results.places).enumerate().map(output).collect()
    }

    fn field(&self, returned: Option<Val<'a>>, index: usize) -> Val<'a> {
        let returned = returned.expect("a result with fields is returned");
        if returned.is_struct_value() { self.code.extract(returned, index) } else { returned }
    }
}
