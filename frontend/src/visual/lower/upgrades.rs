//! Replaces retired functors in values that have just been read from text or bytes.

use hornc_middle::mir::{Determinism, Proc};
use rustc_hash::FxHashSet;

use super::Lowerer;
use super::builder::{Builder, Value};
use super::patterns::Pattern;
use super::tasks::Task;
use super::types::has_opaque;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{CompoundId, Ty};

/// Past this many constructors, a type is taken to grow as it recurs.
const LARGEST_TYPE: usize = 200;

impl Lowerer<'_> {
    fn may_hold_retired(&mut self, ty: &Ty, seen: &mut FxHashSet<CompoundId>) -> bool {
        let Ty::Data(compound, args) = ty else { return false };
        args.iter().any(|arg| self.may_hold_retired(arg, seen))
            || seen.insert(*compound)
                && self.world.compound_fields(*compound).iter().enumerate().any(
                    |(functor, fields)| {
                        self.world.retired_converter(*compound, functor).is_some()
                            || fields.iter().any(|field| self.may_hold_retired(&field.ty, seen))
                    },
                )
    }
}

impl Builder<'_, '_> {
    pub fn upgraded(&mut self, value: Value) -> Value {
        if !self.program.may_hold_retired(&value.ty, &mut FxHashSet::default()) {
            return value;
        }
        if has_opaque(&value.ty) || value.ty.size() > LARGEST_TYPE {
            let message =
                "a type that grows as it recurs cannot be read if it has retired functors";
            return self
                .reject(Diagnostic::new(Code::TypeTooLarge, self.span, message).here("read here"));
        }
        let task = Task::Upgrade(value.ty.anonymous());
        self.call_task(task, vec![value.operand], &[value.ty], Determinism::Det).remove(0)
    }

    pub fn upgrader(mut self, ty: &Ty) -> Proc {
        let Ty::Data(compound, args) = ty else { unreachable!("only terms have functors") };
        let (stored, output) = (self.input_of(ty), self.var_of(ty));
        self.switch_on_functor(&stored, |builder, functor, fields| {
            let fields: Vec<Value> =
                fields.into_iter().map(|field| builder.upgraded(field)).collect();
            let current = match builder.program.world.retired_converter(*compound, functor) {
                None => builder.construct(ty, functor, fields),
                Some(converter) => {
                    let converter = builder.constant(converter, args);
                    let fields: Vec<Pattern> = fields.into_iter().map(Pattern::Value).collect();
                    builder.apply(converter, &fields).unwrap_or_else(Value::poisoned)
                }
            };
            builder.assign(output, current.operand);
        });
        let name = format!("upgrade::{}", self.program.world.show_type(ty, &[]));
        self.finish(name, vec![output], Determinism::Det)
    }
}
