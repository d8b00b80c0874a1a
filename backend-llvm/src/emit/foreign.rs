//! Calls of externs, which take only scalars. The module `c` has the rest of the C ABI.

use hornc_middle::mir::{CRole, Extern, ExternKind, IntType, Type};
use inkwell::IntPredicate;
use inkwell::attributes::AttributeLoc;

use super::code::{Val, result_of};
use super::function::Function;
use super::runtime::Effects;
use crate::flow::{Call, Label};

impl<'a> Function<'_, 'a> {
    pub(super) fn call_extern(
        &mut self,
        callee: &'a Extern,
        call: &'a Call,
        passed: Option<Label>,
        failed: Option<Label>,
    ) {
        let code = self.code;
        let mut stored = self.types_of(&call.outputs);
        let result = if failed.is_some() { Some(code.int_type(1)) } else { stored.pop() };
        let slots: Vec<Val> = stored.iter().map(|&ty| self.alloca(ty)).collect();
        let args = [self.operands(&call.inputs), slots.clone()].concat();
        if let ExternKind::Foreign(function) = &callee.kind
            && matches!(function.role, CRole::Call(_) | CRole::CallAddress)
            && self.unit.module.get_function(&callee.symbol).is_none()
        {
            code.aside(|| self.unit.define_call(callee, function));
        }
        let site = match callee.kind {
            ExternKind::Rare => self.unit.call_cold(&callee.symbol, &args, result),
            ExternKind::Pure | ExternKind::Runtime | ExternKind::Foreign(_) => {
                self.unit.call_c(&callee.symbol, &args, result)
            }
        };

        for (index, ty) in callee.signature.inputs.iter().enumerate() {
            let extension = match ty {
                Type::Int(IntType { bits: ..32, signed: true, .. }) => "signext",
                Type::Int(IntType { bits: ..32, .. }) | Type::Char => "zeroext",
                _ => continue,
            };
            site.add_attribute(AttributeLoc::Param(index as u32), code.attribute(extension, 0));
        }
        if callee.kind == ExternKind::Pure && (passed.is_some() || failed.is_some()) {
            let effects = match slots.is_empty() {
                true if callee.signature.inputs.iter().all(|ty| self.never_changes(ty)) => {
                    Effects::None
                }
                true => Effects::Reads,
                false => Effects::ReadsAndWritesArguments,
            };
            self.unit.limit_effects(site, effects);
        }

        let succeeded = failed.map(|_| code.compare_to(IntPredicate::NE, result_of(site), 0));
        if self.split_outcomes(succeeded, passed, failed) {
            let loaded = stored.iter().zip(slots).map(|(&ty, slot)| code.load(ty, slot));
            let outputs = loaded.chain(site.try_as_basic_value().basic()).collect();
            self.assign_all(&call.outputs, outputs);
            self.jump_or_end(passed);
        }
    }

    /// Whether no store can alter what a function finds through a value of this type. That lets LLVM
    /// take a string's length once for a whole loop.
    fn never_changes(&self, ty: &Type) -> bool {
        let is_ours = |it: &Extern| {
            matches!(it.kind, ExternKind::Pure | ExternKind::Runtime | ExternKind::Rare)
        };
        match ty {
            Type::Real(_) | Type::Char => true,
            // Foreign code may use a string as a buffer.
            Type::String => self.unit.plan.program.externs.iter().all(is_ours),
            // Even an integer may be the bits of a pointer.
            _ => false,
        }
    }
}
