//! The variables of the source. Several of the MIR's may stand for one in turn, and one for several,
//! so each gets a stack slot of its own, into which every value that it takes is copied.

use hornc_abi::term::{TAG_BITS, tag};
use hornc_middle::mir::{Alias, Type, VarId};
use hornc_middle::source::Span;
use indexmap::IndexMap;
use inkwell::debug_info::{DIFlags, DIFlagsConstants};
use inkwell::llvm_sys::debuginfo::LLVMDIBuilderInsertDeclareRecordAtEnd;
use inkwell::types::BasicType;
use inkwell::values::{AsValueRef, InstructionOpcode as Op};
use rustc_hash::FxHashMap;

use crate::emit::code::{Ty, Val};
use crate::emit::function::Function;

/// Each variable's slot and the type of its value, unless a debugger cannot print it.
pub type Shown<'a> = FxHashMap<(&'a str, Span), Option<(Val<'a>, Ty<'a>)>>;

impl<'a> Function<'_, 'a> {
    /// Notes that a variable of the MIR has got a value.
    pub(in crate::emit) fn show(&mut self, var: VarId, value: Val<'a>) {
        let Some(var) = self.scopes.as_ref().and_then(|it| it.proc.vars.get(var)) else { return };
        for alias in var.aliases.iter().filter(|alias| alias.constant.is_none()) {
            self.show_as(alias, &var.ty, value);
        }
    }

    /// Shows the values that no step assigns: constants, and what the caller's record holds.
    pub(in crate::emit) fn show_given_values(&mut self) {
        let Some(scopes) = &self.scopes else { return };
        let mut only_values: IndexMap<(&str, Span), Option<&Alias>> = IndexMap::new();
        for alias in scopes.proc.vars.iter().flat_map(|var| &var.aliases) {
            let only = only_values.entry((&alias.name, alias.scope)).or_insert(Some(alias));
            *only = only.filter(|only| only.constant == alias.constant);
        }
        for alias in only_values.into_values().flatten() {
            if let Some(constant) = &alias.constant {
                let value = self.unit.constant(constant);
                self.show_as(alias, &constant.ty, value);
            }
        }
        for &var in &self.graph.frames[self.frame].captured {
            if self.borrowed.contains_key(&var) {
                let value = self.read(var);
                self.show(var, value);
            }
        }
    }

    fn show_as(&mut self, alias: &'a Alias, ty: &Type, value: Val<'a>) {
        let (code, key) = (self.code, (&*alias.name, alias.scope));
        let is_term = alias.is_term && value.get_type() == code.word;
        let slot = match self.scopes.as_ref().and_then(|it| it.shown.get(&key)) {
            Some(&slot) => slot,
            None => self.declare(alias, (!is_term).then_some(ty), value.get_type()),
        };
        self.scopes.iter_mut().for_each(|it| _ = it.shown.insert(key, slot));
        let Some((slot, _)) = slot.filter(|it| it.1 == value.get_type()) else { return };
        let parts = match is_term {
            true => vec![
                code.binary(Op::And, value, code.number(code.word, (1 << TAG_BITS) - 1)),
                code.binary(Op::AShr, value, code.number(code.word, TAG_BITS)),
            ],
            false => vec![value],
        };
        for (index, part) in (0..).zip(parts) {
            // Without optimisation the slot stays, so the value outlives its last use.
            let store = code.store(code.offset(slot, index * code.word_bytes), part);
            store.set_volatile(!self.unit.dwarf().is_optimised).expect("it is a store");
        }
    }

    fn declare(
        &mut self,
        alias: &Alias,
        ty: Option<&Type>,
        representation: Ty<'a>,
    ) -> Option<(Val<'a>, Ty<'a>)> {
        let (code, line) = (self.code, self.unit.position(alias.scope)?.line);
        let described = self.unit.debug_type(ty)?;
        let slot = self.alloca(match ty {
            Some(_) => representation,
            None => representation.array_type(2).into(),
        });
        code.aside(|| {
            code.enter(self.prologue);
            code.locate(None);
            let blank = if ty.is_some() { 0 } else { tag::UNBOUND as u32 };
            code.store(slot, code.number(representation, blank));
            if ty.is_none() {
                code.store(code.offset(slot, code.word_bytes), code.word.const_zero());
            }
        });
        let scope = self.scope(alias.scope.file, Some(alias.scope));
        let file = self.unit.debug_file(alias.scope.file);
        let (builder, flags) = (&self.unit.dwarf().builder, DIFlags::ZERO);
        let variable =
            builder.create_auto_variable(scope, &alias.name, file, line, described, true, flags, 0);
        let location = builder.create_debug_location(code.context, line, 0, scope, None);
        // SAFETY: all of these belong to the module being built, and the prologue has no end yet.
        unsafe {
            LLVMDIBuilderInsertDeclareRecordAtEnd(
                builder.as_mut_ptr(),
                slot.as_value_ref(),
                variable.as_mut_ptr(),
                builder.create_expression(Vec::new()).as_mut_ptr(),
                location.as_mut_ptr(),
                self.prologue.as_mut_ptr(),
            );
        }
        Some((slot, representation))
    }
}
