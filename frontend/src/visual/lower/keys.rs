//! Chooses the index for a query of a fact table, and hashes what the query binds.

use std::rc::Rc;

use hornc_abi::facts::{HASH_FACTOR, Key, KeyBuilder, KeyStep};
use hornc_abi::types::Role;
use hornc_middle::layout::Representation;
use hornc_middle::mir::{Arithmetic, Expr, OnFault, Operand, Type};

use super::builder::{Builder, Value};
use super::patterns::{Pattern, Structure, View};
use super::types::has_opaque;
use crate::visual::types::Ty;

struct Lookup {
    steps: KeyBuilder,
    hash: Operand,
    /// Whether functors alone must tell the rows apart, as the query binds no value.
    by_functors: bool,
}

impl Builder<'_, '_> {
    /// Replaces the bound parts of the arguments by their values, and gives their key and its hash.
    pub fn lookup(&mut self, args: &mut [Pattern], types: &[Ty]) -> (Key, Operand) {
        let by_functors = !args.iter().any(|arg| self.is_ground(arg) || self.binds_part(arg));
        let mut lookup =
            Lookup { steps: KeyBuilder::default(), hash: Operand::int(Type::U64, 0), by_functors };
        self.look_up_all(args, types, &mut lookup);
        (lookup.steps.key, lookup.hash)
    }

    /// The value of a ground pattern. Fails if no fact can hold it, as it is not one of `ty`.
    pub fn sought(&mut self, pattern: &Pattern, ty: &Ty) -> Value {
        let value = self.pattern_value(pattern);
        self.at(self.span_of(pattern), |builder| builder.coerce_or(value, ty, OnFault::Fail))
    }

    fn look_up_all(&mut self, patterns: &mut [Pattern], types: &[Ty], lookup: &mut Lookup) {
        for (pattern, ty) in patterns.iter_mut().zip(types) {
            if self.is_ground(pattern) {
                let value = self.sought(pattern, ty);
                self.take(&value, ty, lookup);
                *pattern = Pattern::Value(value);
            } else if let View::Functor(structure) = self.view(pattern)
                && self.is_worth_entering(pattern, ty, lookup)
                && lookup.steps.push(KeyStep::Enter)
            {
                let Structure { functor, span, .. } = *structure;
                self.fold(Operand::int(Type::U64, functor as i128), lookup);
                let mut fields = structure.fields.clone();
                let types = self.program.world.field_types(ty, functor);
                self.look_up_all(&mut fields, &types, lookup);
                lookup.steps.push(KeyStep::Leave);
                let (ty, whole) = (structure.ty.clone(), structure.whole.clone());
                *pattern =
                    Pattern::Functor(Rc::new(Structure { ty, functor, fields, whole, span }));
            } else {
                lookup.steps.push(KeyStep::Skip);
            }
        }
    }

    /// Whether a value stands anywhere inside. The `[]` that ends a list of variables is too weak.
    fn binds_part(&self, pattern: &Pattern) -> bool {
        let View::Functor(structure) = self.view(pattern) else { return false };
        structure.fields.iter().any(|field| match (field, self.view(field)) {
            (Pattern::Tail(..), View::Functor(tail)) if tail.fields.is_empty() => false,
            _ => self.is_ground(field) || self.binds_part(field),
        })
    }

    fn is_worth_entering(&mut self, pattern: &Pattern, ty: &Ty, lookup: &Lookup) -> bool {
        let View::Functor(structure) = self.view(pattern) else { return false };
        if structure.ty != *ty || has_opaque(ty) {
            return false;
        }
        let Type::Data(id, _) = self.program.mir_type(ty) else { return false };
        let def = &self.program.data[id];
        let functor_tells = lookup.by_functors && def.role == Role::Plain && def.functors.len() > 1;
        matches!(def.role, Role::Plain | Role::List)
            && def.layout.overlay.is_none()
            && (functor_tells || self.binds_part(pattern))
    }

    fn take(&mut self, value: &Value, ty: &Ty, lookup: &mut Lookup) {
        // The table does not know what an opaque type stands for.
        let step = if has_opaque(ty) { KeyStep::Skip } else { KeyStep::Take };
        if !lookup.steps.push(step) || step == KeyStep::Skip {
            return;
        }
        let mut word = self.reinterpret(value.operand.clone(), Type::U64);
        let representation = Representation::of(&self.program.mir_type(ty), &self.program.data);
        if !matches!(representation, Representation::Int { .. }) {
            let inputs = vec![Operand::int(Type::U64, 0), self.type_handle(ty), word];
            word = self.support_value("hash", inputs).operand;
        }
        self.fold(word, lookup);
    }

    /// Emits [`hornc_abi::facts::fold`].
    fn fold(&mut self, word: Operand, lookup: &mut Lookup) {
        let factor = Operand::int(Type::U64, HASH_FACTOR.into());
        for (operation, operand) in [(Arithmetic::Multiply, factor), (Arithmetic::Add, word)] {
            let next = Expr::Arithmetic(operation, OnFault::Ignore, lookup.hash.clone(), operand);
            lookup.hash = self.compute(Type::U64, next);
        }
    }
}
