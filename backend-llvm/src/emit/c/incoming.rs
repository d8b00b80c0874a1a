//! The functions by which C calls the program: callbacks and a library's exports.

use hornc_abi::machine::symbol;
use hornc_middle::mir::{CFunction, CRole, Extern, ExternKind, Passing, Signature, Type};
use inkwell::module::Linkage;
use inkwell::values::FunctionValue;
use inkwell::{DLLStorageClass, IntPredicate};

use super::abi::{self, Lowered, Way};
use super::{Crossing, verbatim};
use crate::emit::code::{CallingConvention, Ty, Val, result_of};
use crate::emit::{Unit, address_of, set_reach};

impl<'a> Unit<'a> {
    /// Defines every callback and export, and the externs that hand them their closures.
    pub(in crate::emit) fn define_entries(&self, image: Val<'a>) {
        for entry in &self.plan.program.externs {
            if let ExternKind::Foreign(function) = &entry.kind
                && matches!(function.role, CRole::Callback | CRole::Export { .. })
            {
                self.define_entry_point(entry, function, image);
            }
        }
    }

    fn define_entry_point(&self, entry: &'a Extern, function: &CFunction, image: Val<'a>) {
        let (code, name) = (self.code, &entry.symbol);
        let [Type::Closure(signature)] = &entry.signature.inputs[..] else {
            panic!("`{name}` takes something other than a closure")
        };
        let crossing = self.crossing(function, &signature.inputs, &signature.outputs);
        let slot = self.module.add_global(code.pointer, None, &format!("{name}.closure"));
        slot.set_linkage(Linkage::Internal);
        slot.set_initializer(&code.null());
        let slot = slot.as_pointer_value().into();
        let invoker = self.define_invoker(name, &crossing, signature, slot);

        let lowered = &crossing.lowered;
        let define = |symbol: &str| self.define_c_callee(symbol, lowered, [image, invoker]);
        let callee = match &function.role {
            CRole::Export { name, error } => {
                self.define_error_query(error);
                name.decorated
                    .iter()
                    .for_each(|decorated| self.export(define(&verbatim(decorated))));
                let callee = define(&verbatim(&name.symbol));
                self.export(callee);
                callee
            }
            _ => {
                let callee = define(&format!("{name}.entry"));
                callee.set_linkage(Linkage::Internal);
                callee
            }
        };

        let ty = code.function_type(Some(code.pointer), &[code.pointer]);
        let installer = self.begin_public(name, ty, CallingConvention::C);
        set_reach(installer.as_global_value(), self.partition.units.len() > 1);
        code.store(slot, installer.get_params()[0]);
        code.ret(Some(address_of(callee)));
    }

    fn export(&self, function: FunctionValue<'a>) {
        if self.plan.platform.windows {
            function.as_global_value().set_dll_storage_class(DLLStorageClass::Export);
        }
    }

    fn define_error_query(&self, name: &str) {
        let (code, name) = (self.code, verbatim(name));
        if self.module.get_function(&name).is_none_or(|it| it.count_basic_blocks() == 0) {
            let ty = code.function_type(Some(code.pointer), &[]);
            self.export(self.begin_public(&name, ty, CallingConvention::C));
            code.ret(Some(result_of(self.call_c(symbol::EXPORT_ERROR, &[], Some(code.pointer)))));
        }
    }

    /// The half that speaks the C ABI. `target` is what the run time needs to reach the other half.
    fn define_c_callee(
        &self,
        name: &str,
        lowered: &Lowered<'a>,
        target: [Val<'a>; 2],
    ) -> FunctionValue<'a> {
        let code = self.code;
        let function = self.begin_public(name, lowered.ty, lowered.convention);
        lowered.attributes.iter().for_each(|&(place, it)| function.add_attribute(place, it));
        let mut params = function.get_param_iter();
        let mut param = || params.next().expect("the function has its lowered parameters");
        let hidden = lowered.has_hidden_result().then(&mut param);
        let mut addresses = Vec::new();
        for (ty, way) in &lowered.params {
            addresses.push(match way {
                Way::Pieces(pieces) => {
                    let room = self.room_for(ty);
                    (0..pieces.len() as u32)
                        .for_each(|at| _ = code.store(code.offset(room, at * 8), param()));
                    room
                }
                Way::OnStack | Way::ByAddress => param(),
            });
        }
        let room = lowered.result.as_ref().map(|(ty, _)| self.room_for(ty));
        addresses.extend(room);
        self.call_c(
            symbol::CALLED_BY_C,
            &[target[0], target[1], self.store_addresses(&addresses)],
            None,
        );

        code.ret(lowered.result.as_ref().zip(room).and_then(|((ty, way), room)| match way {
            Way::Pieces(pieces) => Some(code.load(abi::joined(code, pieces), room)),
            Way::OnStack | Way::ByAddress => {
                self.copy_bytes(hidden?, room, ty.bytes(code.word_bytes));
                None
            }
        }));
        function
    }

    /// The half that calls the closure in `slot`.
    fn define_invoker(
        &self,
        name: &str,
        crossing: &Crossing<'a>,
        signature: &Signature,
        slot: Val<'a>,
    ) -> Val<'a> {
        let code = self.code;
        let (function, array) = self.begin_taking_addresses(&format!("{name}.invoke"));
        let operands = || crossing.params.iter().chain(&crossing.result).enumerate();
        let mut args = vec![code.load(code.pointer, slot)];
        for (index, &(passing, ty)) in operands().filter(|(_, (passing, _))| passing.is_input()) {
            let address = self.load_address(array, index);
            args.push(if passing == Passing::InStruct {
                let cell = self.cell_for(ty);
                self.copy_bytes(cell, address, self.c_struct(ty).bytes);
                cell
            } else {
                code.load(self.type_of(ty), address)
            });
        }

        let target = self.closure_target(args[0], false);
        let types: Vec<Ty> = signature.outputs.iter().map(|ty| self.type_of(ty)).collect();
        let results = self.results(target.convention.status, types);
        let call = self.call_target(target, &args, self.result_type(&results));
        let (returned, end) = (call.try_as_basic_value().basic(), code.block());
        code.leave_if(
            code.compare_to(IntPredicate::EQ, self.take_flag(&results, returned), 0),
            end,
        );

        let outputs = operands().filter(|(_, (passing, _))| !passing.is_input());
        for ((index, &(passing, ty)), value) in outputs.zip(self.take_outputs(&results, returned)) {
            let (mut place, next) = (self.load_address(array, index), code.block());
            if index < crossing.params.len() {
                // C passes null for an output that it does not want.
                place = code.load(code.pointer, place);
                code.leave_if(code.compare_to(IntPredicate::EQ, place, 0), next);
            }
            match passing {
                Passing::OutStruct => self.copy_bytes(place, value, self.c_struct(ty).bytes),
                _ => _ = code.store(place, value),
            }
            code.jump(next);
            code.enter(next);
        }
        code.jump(end);
        code.enter(end);
        code.ret(None);
        address_of(function)
    }
}
