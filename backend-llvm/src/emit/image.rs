//! The program's mutable state, and the image and `main` that hand it to the run time.

use std::mem::{offset_of, size_of};

use hornc_abi::machine::{GRANULE, Image, Mutator, symbol};
use hornc_middle::mir::GlobalId;
use inkwell::ThreadLocalMode;
use inkwell::module::{Linkage, Module};
use inkwell::types::{BasicType, StructType};
use inkwell::values::GlobalValue;

use super::code::{CallingConvention, Code, Val, result_of};
use super::passing::SLOT_BYTES;
use super::{Unit, address_of, set_reach};
use crate::plan::{Origin, Plan};

/// Each global variable takes this much, whatever its type.
const ROOT_BYTES: u32 = 8;

pub struct State<'a> {
    mutator: GlobalValue<'a>,
    /// Holds the outputs that no register is left for, between a return and the caller's next step.
    spill: GlobalValue<'a>,
    roots: GlobalValue<'a>,
}

/// The index of the word at this offset in one of the ABI's structures, on any target.
pub const fn word_index(host_offset: usize) -> u32 {
    (host_offset / size_of::<usize>()) as u32
}

impl<'a> State<'a> {
    pub fn declare(code: &Code<'a>, module: &Module<'a>, plan: &Plan, shared: bool) -> State<'a> {
        let declare = |name, bytes: u32, per_thread: bool| {
            let global = module.add_global(code.int_type(1).array_type(bytes), None, name);
            global.set_alignment(GRANULE as u32);
            set_reach(global, shared);
            if per_thread && plan.program.threaded {
                global.set_thread_local_mode(Some(match plan.program.is_library() {
                    true => ThreadLocalMode::LocalDynamicTLSModel,
                    false => ThreadLocalMode::LocalExecTLSModel,
                }));
            }
            global
        };
        let mutator_bytes = word_index(size_of::<Mutator>()) * code.word_bytes;
        let roots = module.add_global(roots_type(code, plan), None, "hornc.roots");
        roots.set_alignment(ROOT_BYTES);
        set_reach(roots, shared);
        State {
            mutator: declare("hornc.mutator", mutator_bytes, true),
            spill: declare("hornc.spill", plan.widest_call() as u32 * SLOT_BYTES, true),
            roots,
        }
    }
}

/// Each global, and the padding after it.
fn roots_type<'a>(code: &Code<'a>, plan: &Plan) -> StructType<'a> {
    let mut fields = Vec::new();
    for global in &plan.program.globals {
        let ty = code.type_of(plan.representation(&global.initial.ty));
        fields.extend([ty, code.int_type(1).array_type(ROOT_BYTES - code.bytes_of(ty)).into()]);
    }
    code.context.struct_type(&fields, true)
}

impl<'a> Unit<'a> {
    pub(super) fn mutator(&self) -> Val<'a> {
        self.state.mutator.as_pointer_value().into()
    }

    pub(super) fn mutator_word(&self, index: u32) -> Val<'a> {
        self.code.offset(self.mutator(), index * self.code.word_bytes)
    }

    pub(super) fn register(&self, offset: u32) -> Val<'a> {
        self.code.offset(self.mutator_word(word_index(offset_of!(Mutator, logic))), offset)
    }

    pub(super) fn spill_slot(&self, index: usize) -> Val<'a> {
        self.code.offset(self.state.spill.as_pointer_value().into(), index as u32 * SLOT_BYTES)
    }

    pub(super) fn global(&self, id: GlobalId) -> Val<'a> {
        self.code.offset(self.state.roots.as_pointer_value().into(), id.raw() * ROOT_BYTES)
    }

    pub(super) fn define_image(&mut self) {
        let (code, program) = (self.code, self.plan.program);
        for zeroed in [self.state.mutator, self.state.spill] {
            zeroed.set_initializer(&zeroed.get_value_type().into_array_type().const_zero());
        }
        let mut roots = Vec::new();
        for global in &program.globals {
            let initial = self.constant(&global.initial);
            roots.extend([initial, self.padding(ROOT_BYTES - code.bytes_of(initial.get_type()))]);
        }
        self.state.roots.set_initializer(&code.context.const_struct(&roots, true));

        let table = self.plan.types.table.encode();
        let count = |count: usize| code.number(code.word, count as u64);
        let root_words = program.globals.len() * (ROOT_BYTES / code.word_bytes) as usize;
        let mut fields: [(usize, Val); size_of::<Image>() / size_of::<usize>()] = [
            (offset_of!(Image, mutator), self.define_mutator_getter()),
            (offset_of!(Image, entry), self.define_entry()),
            (offset_of!(Image, call), self.define_closure_caller()),
            (offset_of!(Image, roots), self.state.roots.as_pointer_value().into()),
            (offset_of!(Image, root_words), count(root_words)),
            (offset_of!(Image, type_table), self.bytes(&table, 1)),
            (offset_of!(Image, type_table_bytes), count(table.len())),
            (offset_of!(Image, threaded), count(program.threaded.into())),
        ];
        fields.sort_by_key(|&(offset, _)| offset);
        let image = code.context.const_struct(&fields.map(|(_, value)| value), false);
        let image = self.read_only(image.into(), code.word_bytes);
        self.define_entries(image);
        if !program.is_library() {
            self.define_main(image);
        }
    }

    fn define_mutator_getter(&self) -> Val<'a> {
        let ty = self.code.function_type(Some(self.code.pointer), &[]);
        let function = self.add_function("hornc.get_mutator", ty, CallingConvention::C);
        self.begin(function);
        self.code.ret(Some(self.mutator()));
        address_of(function)
    }

    fn define_entry(&mut self) -> Val<'a> {
        let ty = self.code.function_type(None, &[]);
        let function = self.add_function("hornc.entry", ty, CallingConvention::C);
        self.begin(function);
        let entry =
            self.routine_target(self.plan.routine_of(Origin::Proc(self.plan.program.entry)));
        self.call_ignoring_result(entry, &[]);
        self.code.ret(None);
        address_of(function)
    }

    fn define_closure_caller(&self) -> Val<'a> {
        let ty = self.code.function_type(None, &[self.code.pointer]);
        let function = self.add_function("hornc.call", ty, CallingConvention::C);
        self.begin(function);
        let closure = function.get_params()[0];
        self.call_ignoring_result(self.closure_target(closure, false), &[closure]);
        self.code.ret(None);
        address_of(function)
    }

    fn define_main(&self, image: Val<'a>) {
        let (code, int) = (self.code, self.code.int_type(4));
        let ty = code.function_type(Some(int), &[int, code.pointer]);
        let main = self.add_function("main", ty, CallingConvention::C);
        main.set_linkage(Linkage::External);
        self.begin(main);
        let args = [main.get_params(), vec![image]].concat();
        code.ret(Some(result_of(self.call_c(symbol::MAIN, &args, Some(int)))));
    }
}
