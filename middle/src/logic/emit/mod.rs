//! The MIR program under construction, and the pieces from which its procedures are made.
//!
//! In the MIR a term is a signed machine word, so the usual passes and LLVM see through its tags.

pub mod choices;
mod code;
mod helpers;
mod image;
mod registers;
mod terms;

use std::sync::Arc;

pub use code::Code;
pub use helpers::{Helper, NO_BALL};
use hornc_abi::actor;
use hornc_abi::term::{ATOM_SEPARATOR, symbol};
use hornc_abi::types::Role;
use image::Image;
use index_vec::IndexVec;
pub use registers::Register;
use rustc_hash::FxHashMap;

use super::versions::VersionId;
use super::{Constants, Dialect, Logic};
use crate::mir::{
    Callee, DataDef, DataTypes, Determinism, Expr, Extern, ExternId, ExternKind, Field, Functor,
    Goal, IntType, Operand, Proc, ProcId, Program, Signature, Type, Value,
};
use crate::source::Span;

pub struct Output<'a> {
    pub constants: &'a Constants,
    pub pointer_bytes: u32,
    dialect: Dialect,
    /// The type of a term.
    pub word: Type,
    span: Span,
    image: Image,
    data: DataTypes,
    cells: FxHashMap<Vec<Type>, Type>,
    externs: IndexVec<ExternId, Extern>,
    extern_ids: FxHashMap<&'static str, ExternId>,
    procs: IndexVec<ProcId, Option<Proc>>,
    helpers: FxHashMap<Helper, ProcId>,
    versions: FxHashMap<VersionId, ProcId>,
    undefined: Vec<(VersionId, ProcId)>,
}

impl<'a> Output<'a> {
    pub fn new(logic: &'a Logic, pointer_bytes: u32) -> Output<'a> {
        Output {
            constants: &logic.constants,
            dialect: logic.dialect,
            pointer_bytes,
            word: Type::Int(IntType::new(pointer_bytes as u8 * 8, true)),
            span: logic.predicates[logic.root].span,
            image: Image::new(pointer_bytes),
            data: DataTypes::new(),
            cells: FxHashMap::default(),
            externs: IndexVec::new(),
            extern_ids: FxHashMap::default(),
            procs: IndexVec::new(),
            helpers: FxHashMap::default(),
            versions: FxHashMap::default(),
            undefined: Vec::new(),
        }
    }

    pub fn proc_of(&mut self, version: VersionId) -> ProcId {
        *self.versions.entry(version).or_insert_with(|| {
            let id = self.procs.push(None);
            self.undefined.push((version, id));
            id
        })
    }

    /// A version that is called, but has no body yet.
    pub fn next_undefined(&mut self) -> Option<(VersionId, ProcId)> {
        self.undefined.pop()
    }

    fn add(&mut self, proc: Proc) -> ProcId {
        self.procs.push(Some(proc))
    }

    /// The type of a cell with these fields.
    fn cell(&mut self, fields: Vec<Type>) -> Type {
        let entry = self.cells.entry(fields).or_insert_with_key(|fields| {
            let fields = fields.iter().map(|ty| Field { ty: ty.clone(), default: None }).collect();
            let functors = vec![Functor { name: "cell".into(), fields, retired: false }];
            let name = format!("cell{}", self.data.len()).into();
            Type::Data(
                self.data.push(DataDef {
                    name,
                    role: Role::Plain,
                    functors,
                    layout: Default::default(),
                }),
                Arc::new([]),
            )
        });
        entry.clone()
    }

    fn external(&mut self, symbol: &'static str, signature: Signature) -> ExternId {
        let kind = match symbol {
            symbol::GROW_TRAIL | symbol::EVALUATE | symbol::APPLY | symbol::COMPARE_NUMBERS => {
                ExternKind::Rare
            }
            actor::symbol::APPLY | actor::symbol::COMPARE => ExternKind::Rare,
            _ if matches!(signature.inputs[..], [Type::Real(_)]) => ExternKind::Pure,
            _ => ExternKind::Runtime,
        };
        let declare = || self.externs.push(Extern { symbol: symbol.into(), signature, kind });
        *self.extern_ids.entry(symbol).or_insert_with(declare)
    }

    /// The type of a continuation that takes this many terms.
    pub fn continuation(&self, outputs: usize) -> Type {
        let inputs = vec![self.word.clone(); outputs];
        Type::Closure(
            Signature { inputs, outputs: Vec::new(), determinism: Determinism::Semidet }.into(),
        )
    }

    pub fn finish(mut self, root: ProcId) -> Program {
        let (entry, fault_handler) = (self.entry(root), self.fault_handler());
        let defined = |proc: Option<Proc>| proc.expect("every procedure that is called has a body");
        Program {
            data: self.data,
            procs: self.procs.into_iter().map(defined).collect(),
            globals: IndexVec::new(),
            externs: self.externs,
            entry,
            fault_handler,
            threaded: !self.dialect.is_iso(),
        }
    }

    fn entry(&mut self, root: ProcId) -> ProcId {
        let names: Vec<_> = self.constants.names().map(str::as_bytes).collect();
        let (cells, pointers) = self.image.encode();
        let run_root = self.run_to_end(root);
        let mut code = Code::new(self, None);
        let mut args = Vec::new();
        for bytes in [names.join(&ATOM_SEPARATOR), cells, pointers] {
            let length = code.word(bytes.len() as i64);
            args.extend([Operand::constant(Type::Binary, Value::Bytes(bytes.into())), length]);
        }
        if code.output.dialect.is_iso() {
            code.run(symbol::START, args, Determinism::Det);
            code.call(Callee::Proc(run_root), Vec::new(), Vec::new(), Determinism::Det);
        } else {
            let determinism = Determinism::Det;
            let signature = Signature { inputs: Vec::new(), outputs: Vec::new(), determinism };
            let closure = Expr::Closure { proc: run_root, captured: Vec::new() };
            args.push(code.define(Type::Closure(signature.into()), closure));
            code.run(actor::symbol::START, args, determinism);
        }
        let proc = code.finish("entry", Vec::new(), Vec::new(), Determinism::Det);
        self.add(proc)
    }

    /// A procedure that runs the root, and succeeds whatever that does.
    fn run_to_end(&mut self, root: ProcId) -> ProcId {
        let mut code = Code::new(self, None);
        let run = |code: &mut Code| {
            code.call(Callee::Proc(root), Vec::new(), Vec::new(), Determinism::Semidet)
        };
        code.branch(run, |_| {}, |_| {});
        let proc = code.finish("run", Vec::new(), Vec::new(), Determinism::Det);
        self.add(proc)
    }

    /// Arithmetic on terms never faults: it fails, and the run time takes over.
    fn fault_handler(&mut self) -> ProcId {
        let mut code = Code::new(self, None);
        let inputs = vec![code.var(Type::I32), code.var(Type::String)];
        code.push(Goal::unreachable(code.span));
        let proc = code.finish("fault", inputs, Vec::new(), Determinism::Erroneous);
        self.add(proc)
    }
}
