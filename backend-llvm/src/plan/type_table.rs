//! Builds the run time's table of the types that the program names.

use hornc_abi::types::{FieldShape, FunctorShape, Shape, TypeHandle, TypeInfo, TypeTable};
use hornc_middle::layout::{self, CellLayout, FieldOrder};
use hornc_middle::mir::{Constant, DataId, DataTypes, Expr, IntType, Program, Type, Value};
use index_vec::IndexVec;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Routine, RoutineId};
use crate::flow::{Access, End, Step};

pub struct TypeHandles {
    pub table: TypeTable,
    handles: FxHashMap<Type, TypeHandle>,
}

/// Whether comparing values of the type is left to the run time.
pub fn compares_by_type_table(ty: &Type, data: &DataTypes) -> bool {
    match ty {
        Type::String8 | Type::Binary => true,
        Type::Data(id, _) => !data[*id].is_enumeration(),
        _ => false,
    }
}

impl TypeHandles {
    pub fn of(
        program: &Program,
        routines: &IndexVec<RoutineId, Routine>,
        pointer_bytes: u32,
        order: FieldOrder,
    ) -> TypeHandles {
        let (types, shapes) = Default::default();
        let mut builder = TableBuilder { data: &program.data, pointer_bytes, order, types, shapes };
        let mut handles = FxHashMap::default();
        for ty in named_types(program, routines) {
            handles.entry(ty.clone()).or_insert_with(|| builder.handle(ty, &[]));
        }
        TypeHandles { table: builder.finish(), handles }
    }

    pub fn handle(&self, ty: &Type) -> TypeHandle {
        self.handles[ty]
    }
}

fn named_types<'a>(
    program: &'a Program,
    routines: &'a IndexVec<RoutineId, Routine>,
) -> Vec<&'a Type> {
    let mut types = Vec::new();
    let mut constants: Vec<&Constant> = program.globals.iter().map(|each| &*each.initial).collect();
    for Routine { graph, .. } in routines {
        for block in graph.reachable_blocks() {
            constants.extend(graph.accesses(block).into_iter().filter_map(|access| match access {
                Access::Constant(constant) => Some(constant),
                Access::Read(_) | Access::Write(_) => None,
            }));
            let ordered = block.steps.iter().filter_map(|step| match step {
                Step::Let(_, Expr::Order(left, _), _) => Some(left),
                _ => None,
            });
            let tested = if let End::Test { left, .. } = block.end { Some(left) } else { None };
            let compared = ordered.chain(tested).map(|operand| graph.type_of(operand));
            types.extend(compared.filter(|ty| compares_by_type_table(ty, &program.data)));
        }
    }
    let mut seen: FxHashSet<*const Constant> = FxHashSet::default();
    while let Some(constant) = constants.pop() {
        match &constant.value {
            Value::TypeHandle(ty) => types.push(ty),
            Value::Functor(_, parts) | Value::List(parts) if seen.insert(constant) => {
                constants.extend(parts.iter().map(|part| &**part));
            }
            _ => {}
        }
    }
    types
}

struct TableBuilder<'p> {
    data: &'p DataTypes,
    pointer_bytes: u32,
    order: FieldOrder,
    types: IndexSet<TypeInfo, FxBuildHasher>,
    /// Each algebraic type with the sizes of its arguments.
    shapes: IndexSet<(DataId, Vec<u32>), FxBuildHasher>,
}

impl TableBuilder<'_> {
    /// `params` are the sizes of the parameters in `ty`; any others are pointers.
    fn handle(&mut self, ty: &Type, params: &[u32]) -> TypeHandle {
        let info = match ty {
            &Type::Int(IntType { bits, signed, min, max }) => {
                TypeInfo::Int { bytes: bits / 8, signed, min, max }
            }
            Type::Real(_) => TypeInfo::Real { bytes: self.size_of(ty, params) as u8 },
            Type::Char => TypeInfo::Char,
            Type::String => TypeInfo::String,
            Type::String8 => TypeInfo::String8,
            Type::Binary => TypeInfo::Binary,
            Type::Address | Type::Closure(_) => TypeInfo::Address,
            Type::Param(index) => TypeInfo::Param(*index),
            Type::Data(id, args) => {
                let sizes = args.iter().map(|arg| self.size_of(arg, params)).collect();
                let shape = self.shapes.insert_full((*id, sizes)).0 as u32;
                let args = args.iter().map(|arg| self.handle(arg, params)).collect();
                TypeInfo::Data { shape, args }
            }
        };
        self.types.insert_full(info).0 as TypeHandle
    }

    fn size_of(&self, ty: &Type, params: &[u32]) -> u32 {
        match ty {
            Type::Param(index) if !params.is_empty() => params[*index as usize],
            _ => layout::size_of(ty, self.data, self.pointer_bytes),
        }
    }

    fn finish(mut self) -> TypeTable {
        let mut shapes = Vec::new();
        while let Some((id, params)) = self.shapes.get_index(shapes.len()).cloned() {
            shapes.push(self.shape(id, &params));
        }
        TypeTable { types: self.types.into_iter().collect(), shapes }
    }

    fn shape(&mut self, id: DataId, params: &[u32]) -> Shape {
        let def = &self.data[id];
        let encoding = layout::encoding(def);
        let mut functors = Vec::new();
        for (index, (functor, tag)) in def.functors.iter().zip(layout::tags(def)).enumerate() {
            let size = |ty: &Type| self.size_of(ty, params);
            let cell =
                CellLayout::with_sizes(self.order, def, index, self.data, self.pointer_bytes, size);
            let fields = (functor.fields.iter().zip(&cell.offsets).enumerate())
                .map(|(index, (field, &offset))| {
                    let ty = self.handle(&field.ty, params);
                    FieldShape {
                        offset,
                        ty,
                        inline: def.layout.inline(index),
                        default: field.default.clone(),
                    }
                })
                .collect();
            let name = functor.name.to_string();
            functors.push(FunctorShape { name, tag, cell_bytes: cell.cell_bytes(), fields });
        }
        Shape { name: def.name.to_string(), role: def.role, encoding, functors }
    }
}
