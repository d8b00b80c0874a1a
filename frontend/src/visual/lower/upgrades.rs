//! Finishes values that have just been read from text or bytes: replaces retired functors, and checks
//! the ranges of reals, which the run time's type table lacks.

use hornc_middle::mir::{Determinism, OnFault, Proc};
use rustc_hash::FxHashSet;

use super::Lowerer;
use super::builder::{Builder, Value};
use super::patterns::Pattern;
use super::tasks::Task;
use super::types::has_opaque;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{CompoundId, RealDomain, Scalar, Ty};

/// Past this many constructors, a type is taken to grow as it recurs.
const LARGEST_TYPE: usize = 200;

fn bounded_real(ty: &Ty) -> Option<RealDomain> {
    match ty.scalar() {
        Some(Scalar::Real(real)) if !real.includes(real.base()) => Some(real),
        _ => None,
    }
}

impl Lowerer<'_> {
    fn needs_finishing(&mut self, ty: &Ty, seen: &mut FxHashSet<CompoundId>) -> bool {
        let Ty::Data(compound, args) = ty else { return bounded_real(ty).is_some() };
        args.iter().any(|arg| self.needs_finishing(arg, seen))
            || seen.insert(*compound)
                && self.world.compound_fields(*compound).iter().enumerate().any(
                    |(functor, fields)| {
                        self.world.retired_converter(*compound, functor).is_some()
                            || fields.iter().any(|field| self.needs_finishing(&field.ty, seen))
                    },
                )
    }
}

impl Builder<'_, '_> {
    pub fn upgraded(&mut self, value: Value) -> Value {
        if !self.program.needs_finishing(&value.ty, &mut FxHashSet::default()) {
            return value;
        }
        if let Some(real) = bounded_real(&value.ty) {
            self.check_real_range(&value.operand, real, OnFault::Raise);
            return value;
        }
        if has_opaque(&value.ty) || value.ty.size() > LARGEST_TYPE {
            let message = "a type that grows as it recurs cannot be read if it has retired functors or real ranges";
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
