//! Calls of C functions.

use hornc_abi::machine::symbol;
use hornc_middle::layout::Representation;
use hornc_middle::mir::{CFunction, CRole, Extern, LinkName, Passing, Type};

use super::abi::{Lowered, Way};
use super::verbatim;
use crate::emit::code::{CallingConvention, Ty, Val, result_of};
use crate::emit::{Unit, address_of};

impl<'a> Unit<'a> {
    /// Defines the extern's own symbol in this unit, so that it is called as a primitive is.
    pub(in crate::emit) fn define_call(&self, callee: &'a Extern, function: &CFunction) {
        let (code, signature) = (self.code, &callee.signature);
        let takes_address = usize::from(function.role == CRole::CallAddress);
        let crossing =
            self.crossing(function, &signature.inputs[takes_address..], &signature.outputs);
        let caller = self.define_c_caller(&callee.symbol, &function.role, &crossing.lowered);

        let mut types: Vec<Ty> = signature.inputs.iter().map(|ty| self.type_of(ty)).collect();
        types.extend(signature.outputs.iter().skip(1).map(|_| code.pointer));
        let ty = code.function_type(signature.outputs.last().map(|ty| self.type_of(ty)), &types);
        let own = self.add_function(&callee.symbol, ty, CallingConvention::C);
        self.begin(own);
        let args = own.get_params();
        let (inputs, output_places) = args.split_at(signature.inputs.len());

        // Every stack slot is made here, before an allocation ends the first block.
        let (mut given, mut addresses, mut outputs) =
            (inputs[takes_address..].iter(), vec![], vec![]);
        for (index, &(passing, ty)) in crossing.params.iter().chain(&crossing.result).enumerate() {
            let mut input = || *given.next().expect("there is an input for each");
            let place = match passing {
                Passing::In => self.spilled(input()),
                Passing::InStruct => input(),
                Passing::Out | Passing::OutStruct => self.spilled(self.type_of(ty).const_zero()),
            };
            let is_result = index == crossing.params.len();
            addresses.push(if passing == Passing::Out && !is_result {
                self.spilled(place)
            } else {
                place
            });
            outputs.extend((!passing.is_input()).then_some((passing, ty, place)));
        }
        addresses.extend(&inputs[..takes_address]);
        let array = self.store_addresses(&addresses);
        for &(_, ty, place) in outputs.iter().filter(|(passing, ..)| passing.is_struct()) {
            code.store(place, self.cell_for(ty));
        }
        if let Some((Passing::OutStruct, _)) = crossing.result {
            let index = crossing.params.len();
            let cell = code.load(code.pointer, addresses[index]);
            code.store(code.offset(array, index as u32 * code.word_bytes), cell);
        }

        self.call_c(symbol::CALL_C, &[caller, array], None);

        for (&text, _) in
            inputs.iter().zip(&signature.inputs).filter(|(_, ty)| **ty == Type::String)
        {
            self.call_c(symbol::REMEASURE, &[text], None);
        }
        let mut values = Vec::new();
        for (passing, ty, place) in outputs {
            values.push(code.load(self.type_of(ty), place));
            if passing.is_struct() {
                self.mark_pointers(ty, values[values.len() - 1]);
            }
        }
        let result = values.pop();
        output_places.iter().zip(values).for_each(|(&place, value)| _ = code.store(place, value));
        code.ret(result);
    }

    /// The cell may have grown old while C filled it.
    fn mark_pointers(&self, ty: &Type, cell: Val<'a>) {
        for (offset, scalar) in self.c_struct(ty).scalars {
            if scalar == Representation::Pointer {
                self.mark_card(self.code.offset(cell, offset));
            }
        }
    }

    /// The half that speaks the C ABI. The address of a function without a name follows the others.
    fn define_c_caller(&self, name: &str, role: &CRole, lowered: &Lowered<'a>) -> Val<'a> {
        let code = self.code;
        let (function, array) = self.begin_taking_addresses(&format!("{name}.call"));
        let result_place =
            lowered.result.as_ref().map(|_| self.load_address(array, lowered.params.len()));
        let mut args: Vec<Val> =
            result_place.filter(|_| lowered.has_hidden_result()).into_iter().collect();
        for (index, (ty, way)) in lowered.params.iter().enumerate() {
            let copy = self.room_for(ty);
            self.copy_bytes(copy, self.load_address(array, index), ty.bytes(code.word_bytes));
            match way {
                Way::Pieces(pieces) => args.extend(
                    (0..)
                        .zip(pieces)
                        .map(|(at, &piece)| code.load(piece, code.offset(copy, at * 8))),
                ),
                Way::OnStack | Way::ByAddress => args.push(copy),
            }
        }
        let callee = match role {
            CRole::Call(name) => self.declare_c(name, lowered),
            _ => self.load_address(array, lowered.params.len() + result_place.iter().len()),
        };
        let call = code.call_at_type(lowered.convention, lowered.ty, callee, &args);
        lowered.attributes.iter().for_each(|&(place, it)| call.add_attribute(place, it));
        if let (Some((ty, Way::Pieces(_))), Some(place)) = (&lowered.result, result_place) {
            let room = self.room_for(ty);
            code.store(room, result_of(call));
            self.copy_bytes(place, room, ty.bytes(code.word_bytes));
        }
        code.ret(None);
        address_of(function)
    }

    fn declare_c(&self, name: &LinkName, lowered: &Lowered<'a>) -> Val<'a> {
        let symbol = verbatim(&name.symbol);
        address_of(self.module.get_function(&symbol).unwrap_or_else(|| {
            if let Some(decorated) = &name.decorated {
                self.tell_linker(&format!("-alternatename:{}={decorated}", name.symbol));
            }
            let function = self.module.add_function(&symbol, lowered.ty, None);
            function.set_call_conventions(lowered.convention as u32);
            function
        }))
    }

    fn tell_linker(&self, option: &str) {
        let context = self.code.context;
        let node = context.metadata_node(&[context.metadata_string(option).into()]);
        self.module.add_global_metadata("llvm.linker.options", &node).expect("it is a node");
    }
}
