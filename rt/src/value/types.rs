//! The program's types, decoded from its type table on first use.
//!
//! A field's type is worked out only when a value of its functor is met, so a type that grows as it
//! recurs costs only as many entries as its values are deep.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::{fmt, ptr};

use hornc_abi::machine::{GRANULE, Image};
use hornc_abi::types::{
    Encoding, FunctorShape, Inline, Role, Shape, TypeHandle, TypeInfo, TypeTable,
};

use crate::process;

/// How many levels of type arguments a type's name shows.
const NAME_DEPTH: u32 = 4;

pub struct Type {
    pub handle: TypeHandle,
    /// The size of a value in a field.
    pub bytes: usize,
    pub kind: Kind,
    /// What the source calls a type of addresses.
    address_name: &'static str,
}

pub enum Kind {
    Int { signed: bool, min: i128, max: i128 },
    Real,
    Char,
    String,
    String8,
    Binary,
    Address,
    Data(Data),
}

pub struct Data {
    pub shape: &'static Shape,
    args: Vec<TypeHandle>,
    functors: OnceLock<Functors>,
}

struct Functors {
    all: Vec<Functor>,
    /// Indices into `all`: of the functors without fields, and of those with.
    nullary: Vec<u32>,
    cells: Vec<u32>,
    /// Sorted by [`fold_name`].
    by_name: OnceLock<Vec<(String, u32)>>,
}

pub struct Functor {
    pub index: u32,
    pub shape: &'static FunctorShape,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub offset: usize,
    pub inline: Option<Inline>,
    pub ty: &'static Type,
}

impl Type {
    /// Panics unless `handle` came from the compiler or from [`apply`].
    #[inline]
    pub fn of(handle: TypeHandle) -> &'static Type {
        let table = Table::current();
        match table.compiled.get(handle as usize) {
            Some(ty) => ty,
            None => table.instances().added[handle as usize - table.compiled.len()].1,
        }
    }

    fn new(handle: TypeHandle, info: &TypeInfo, shapes: &'static [Shape]) -> Type {
        let word = size_of::<usize>();
        let mut address_name = "pointer";
        let (bytes, kind) = match *info {
            TypeInfo::Int { bytes, signed, min, max } => {
                (bytes.into(), Kind::Int { signed, min, max })
            }
            TypeInfo::Real { bytes } => (bytes.into(), Kind::Real),
            TypeInfo::Char => (2, Kind::Char),
            TypeInfo::String => (word, Kind::String),
            TypeInfo::String8 => (word, Kind::String8),
            TypeInfo::Binary => (word, Kind::Binary),
            // No value has a parameter as its type.
            TypeInfo::Address | TypeInfo::Param(_) => (word, Kind::Address),
            TypeInfo::Data { shape, .. } if shapes[shape as usize].role == Role::Identity => {
                address_name = &shapes[shape as usize].name;
                (word, Kind::Address)
            }
            TypeInfo::Data { shape, ref args } => {
                let shape = &shapes[shape as usize];
                let bytes = if shape.encoding == Encoding::Enumeration { 4 } else { word };
                (bytes, Kind::Data(Data { shape, args: args.clone(), functors: OnceLock::new() }))
            }
        };
        Type { handle, bytes, kind, address_name }
    }

    fn write_name(&self, f: &mut fmt::Formatter, depth: u32) -> fmt::Result {
        let data = match self.kind {
            Kind::Int { signed, min, max } => {
                let bits = self.bytes * 8;
                f.write_str(if signed { "integer" } else { "unsigned" })?;
                if bits != 32 {
                    write!(f, "{bits}")?;
                }
                let whole = max - min + 1 == 1 << bits;
                return if whole { Ok(()) } else { write!(f, " [{min}..{max}]") };
            }
            Kind::Real => return f.write_str(if self.bytes == 4 { "real32" } else { "real" }),
            Kind::Char => return f.write_str("char"),
            Kind::String => return f.write_str("string"),
            Kind::String8 => return f.write_str("string8"),
            Kind::Binary => return f.write_str("binary"),
            Kind::Address => return f.write_str(self.address_name),
            Kind::Data(_) if depth == 0 => return f.write_str("..."),
            Kind::Data(ref data) => data,
        };
        if data.shape.role == Role::List {
            data.functors()[1].fields[0].ty.write_name(f, depth - 1)?;
            return f.write_str("*");
        }
        f.write_str(&data.shape.name)?;
        for (index, &arg) in data.args.iter().enumerate() {
            f.write_str(if index == 0 { "{" } else { ", " })?;
            Type::of(arg).write_name(f, depth - 1)?;
        }
        f.write_str(if data.args.is_empty() { "" } else { "}" })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_name(f, NAME_DEPTH)
    }
}

impl Data {
    /// In declaration order.
    pub fn functors(&self) -> &[Functor] {
        &self.resolved().all
    }

    /// The functor of a value that is its own tag.
    pub fn nullary_functor(&self, tag: usize) -> &Functor {
        let step = if self.shape.encoding == Encoding::TaggedPointer { GRANULE } else { 1 };
        let functors = self.resolved();
        &functors.all[functors.nullary[tag / step] as usize]
    }

    /// The `nth` of the functors that have fields.
    pub fn cell_functor(&self, nth: usize) -> &Functor {
        let functors = self.resolved();
        &functors.all[functors.cells[nth] as usize]
    }

    /// The functors, of any arity, whose name folds to `folded`.
    pub fn functors_named(&self, folded: &str) -> impl Iterator<Item = &Functor> + Clone {
        let Functors { all, by_name, .. } = self.resolved();
        let by_name = by_name.get_or_init(|| {
            let named = |functor: &Functor| (fold_name(&functor.shape.name), functor.index);
            let mut by_name: Vec<_> = all.iter().map(named).collect();
            by_name.sort_unstable();
            by_name
        });
        let from = &by_name[by_name.partition_point(|(name, _)| name.as_str() < folded)..];
        let count = from.iter().take_while(|(name, _)| name == folded).count();
        from[..count].iter().map(|&(_, index)| &all[index as usize])
    }

    #[inline]
    fn resolved(&self) -> &Functors {
        self.functors.get_or_init(|| {
            let functor = |(shape, index): (&'static FunctorShape, u32)| {
                let fields = shape.fields.iter().map(|field| Field {
                    offset: field.offset as usize,
                    inline: field.inline,
                    ty: Type::of(apply(field.ty, &self.args)),
                });
                Functor { index, shape, fields: fields.collect() }
            };
            let all: Vec<_> = self.shape.functors.iter().zip(0..).map(functor).collect();
            let (nullary, cells) =
                (0..all.len() as u32).partition(|&index| all[index as usize].fields.is_empty());
            Functors { all, nullary, cells, by_name: OnceLock::new() }
        })
    }
}

/// Stored terms have no variables, so even the case of a name's first letter means nothing, and
/// handwritten files do vary it.
pub fn fold_name(name: &str) -> String {
    name.chars().flat_map(char::to_lowercase).collect()
}

/// The type `template` with `args` in place of its parameters.
pub fn apply(template: TypeHandle, args: &[TypeHandle]) -> TypeHandle {
    if args.is_empty() {
        return template;
    }
    let table = Table::current();
    table.apply(&mut table.instances(), template, args)
}

struct Table {
    image: *const Image,
    source: &'static TypeTable,
    compiled: Vec<Type>,
    instances: Mutex<Instances>,
}

/// The types that the compiler did not list. Their handles follow those that it did.
#[derive(Default)]
struct Instances {
    added: Vec<(&'static TypeInfo, &'static Type)>,
    /// Every algebraic type, compiled or added, by shape and arguments. Filled on first use.
    handles: BTreeMap<(u32, Vec<TypeHandle>), TypeHandle>,
}

static CURRENT: AtomicPtr<Table> = AtomicPtr::new(ptr::null_mut());

impl Table {
    #[inline]
    fn current() -> &'static Table {
        Table::decoded().unwrap_or_else(Table::decode)
    }

    #[inline]
    fn decoded() -> Option<&'static Table> {
        // SAFETY: only `decode` stores here, and it never frees a table.
        let table = unsafe { CURRENT.load(Ordering::Acquire).as_ref() };
        table.filter(|table| ptr::eq(table.image, process::image()))
    }

    #[cold]
    fn decode() -> &'static Table {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock();
        Table::decoded().unwrap_or_else(|| {
            let image = process::image();
            // SAFETY: the image says where its type table is.
            let bytes =
                unsafe { std::slice::from_raw_parts(image.type_table, image.type_table_bytes) };
            let source = TypeTable::decode(bytes).expect("the compiler wrote the type table");
            let source: &'static TypeTable = Box::leak(Box::new(source));
            let ty = |(info, handle)| Type::new(handle, info, &source.shapes);
            let compiled = source.types.iter().zip(0..).map(ty).collect();
            let table = Table { image, source, compiled, instances: Mutex::default() };
            let table: &'static Table = Box::leak(Box::new(table));
            CURRENT.store(ptr::from_ref(table).cast_mut(), Ordering::Release);
            table
        })
    }

    /// Nothing waits or allocates a cell under this lock, so it cannot hold up a collection.
    fn instances(&self) -> MutexGuard<'_, Instances> {
        self.instances.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Recurs only as deep as the template, which a programmer wrote.
    fn apply(
        &self,
        known: &mut Instances,
        template: TypeHandle,
        args: &[TypeHandle],
    ) -> TypeHandle {
        let compiled = self.source.types.get(template as usize);
        match compiled.unwrap_or_else(|| known.added[template as usize - self.compiled.len()].0) {
            &TypeInfo::Param(index) => args[index as usize],
            TypeInfo::Data { shape, args: inner } if !inner.is_empty() => {
                let inner = inner.iter().map(|&ty| self.apply(known, ty, args)).collect();
                self.intern(known, *shape, inner)
            }
            _ => template,
        }
    }

    fn intern(&self, known: &mut Instances, shape: u32, args: Vec<TypeHandle>) -> TypeHandle {
        if known.handles.is_empty() {
            for (info, handle) in self.source.types.iter().zip(0..) {
                if let TypeInfo::Data { shape, args } = info {
                    known.handles.insert((*shape, args.clone()), handle);
                }
            }
        }
        *known.handles.entry((shape, args)).or_insert_with_key(|(_, args)| {
            let handle = (self.compiled.len() + known.added.len()) as TypeHandle;
            let info = Box::leak(Box::new(TypeInfo::Data { shape, args: args.clone() }));
            let ty = Box::leak(Box::new(Type::new(handle, info, &self.source.shapes)));
            known.added.push((info, ty));
            handle
        })
    }
}
