//! Library predicates without clauses: primitives of the run time, and operations of the MIR itself.

use hornc_middle::mir::{
    self, Arithmetic, Callee, Extern, ExternKind, GoalKind, OnFault, Operand, Place, Signature,
    Type,
};

use super::builder::{Builder, Value};
use super::tasks::Version;
use super::types::type_in_any;
use crate::visual::check::hir::Conversion;
use crate::visual::types::{Scalar, Ty};
use crate::visual::world::find_attribute;

impl Builder<'_, '_> {
    pub fn primitive(
        &mut self,
        version: &Version,
        inputs: Vec<Value>,
        outputs: &[Ty],
    ) -> Vec<Value> {
        if let Some(foreign) = self.program.world.foreign(version.predicate) {
            return self.foreign_call(&foreign, version, inputs, outputs);
        }
        let declared = &self.program.world.predicates[version.predicate];
        let (name, attributes) = (declared.name.text.clone(), declared.attributes.clone());
        let Some(symbol) =
            find_attribute(&attributes, "runtime").and_then(|attribute| attribute.text())
        else {
            return self.intrinsic(&name, &inputs, outputs.first()).into_iter().collect();
        };
        self.program.threaded |= find_attribute(&attributes, "threaded").is_some();
        let signature = Signature {
            inputs: inputs.iter().map(|input| self.program.mir_type(&input.ty)).collect(),
            outputs: outputs.iter().map(|ty| self.program.mir_type(ty)).collect(),
            determinism: version.mode,
        };
        let kind = if find_attribute(&attributes, "pure").is_some() {
            ExternKind::Pure
        } else {
            ExternKind::Runtime
        };
        let externs = &mut self.program.externs;
        let id = *(self.program.extern_ids.entry((symbol.clone(), signature.clone())))
            .or_insert_with(|| externs.push(Extern { symbol, signature, kind }));
        self.call(
            Callee::Extern(id),
            inputs.into_iter().map(|input| input.operand).collect(),
            outputs,
            version.mode,
        )
    }

    fn intrinsic(&mut self, name: &str, inputs: &[Value], result: Option<&Ty>) -> Option<Value> {
        let operand = |index: usize| inputs[index].operand.clone();
        let element = || Place::Element { base: operand(0), index: operand(1) };
        let arithmetic = |op| mir::Expr::Arithmetic(op, OnFault::Fail, operand(0), operand(1));
        let expr = match name {
            "toBits" | "fromBits" => mir::Expr::Reinterpret(operand(0)),
            "fromEllipsis" => mir::Expr::Use(operand(0)),
            "loadElement" => mir::Expr::Load(element()),
            "tryMultiply" => arithmetic(Arithmetic::Multiply),
            "upgraded" => return Some(self.upgraded(inputs[0].clone())),
            "typeInAny" => {
                let element = inputs[0].ty.parts().next()?;
                mir::Expr::Use(self.type_handle(&type_in_any(element)))
            }
            "tryNarrow" => {
                let wide =
                    self.compute_value(&type_in_any(result?), mir::Expr::Reinterpret(operand(0)));
                return Some(self.convert(Conversion::Tried, wide, result?));
            }
            "sizeOf" => return Some(self.size_of_value(&inputs[0], result?)),
            "compare" => {
                // `less`, `equal` and `greater` are functors 0, 1 and 2.
                let order = self.order(inputs[0].clone(), inputs[1].clone());
                let index = mir::Expr::Arithmetic(
                    Arithmetic::Add,
                    OnFault::Ignore,
                    order,
                    Operand::int(Type::I32, 1),
                );
                mir::Expr::Convert(OnFault::Ignore, self.compute(Type::I32, index))
            }
            "hasZero" => {
                let ty = self.program.mir_type(&inputs[0].ty);
                let has_zero = matches!(ty, Type::Real(_))
                    || ty.range().is_some_and(|(min, max)| (min..=max).contains(&0));
                let [found, wanted] = [has_zero, true].map(|it| Operand::int(Type::U32, it.into()));
                self.test(mir::Comparison::Equal, found, wanted);
                return None;
            }
            "storeElement" => {
                self.emit(GoalKind::Store(element(), operand(2)));
                return None;
            }
            "throw" => {
                self.emit(GoalKind::Raise(operand(0)));
                return None;
            }
            _ => panic!("the library declares the unknown intrinsic `{name}`"),
        };
        Some(self.compute_value(result?, expr))
    }

    /// Text and binaries are as large as their contents; any other value as its domain.
    fn size_of_value(&mut self, value: &Value, result: &Ty) -> Value {
        match value.ty.scalar() {
            Some(Scalar::String) => self.support_value("stringBytes", vec![value.operand.clone()]),
            Some(Scalar::Binary) => self.support_value("binaryBytes", vec![value.operand.clone()]),
            _ => Value::new(
                Operand::int(self.program.mir_type(result), self.domain_bytes(&value.ty).into()),
                result.clone(),
            ),
        }
    }
}
