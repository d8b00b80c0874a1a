//! Reads declarations, types and constants.

use std::fmt;
use std::sync::Arc;

use hornc_abi::types::Role;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::lexer::{Kind, Parsed, Tokens};
use super::words::{DETERMINISMS, TYPES, default_type, meaning};
use crate::mir::{
    Callee, Constant, DataDef, DataId, Determinism, Effort, Extern, ExternKind, Field, Functor,
    Global, GlobalId, Goal, IntType, Proc, ProcId, Program, Signature, Type, Value, Var, VarId,
    Vars,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    pub line: usize,
    pub message: String,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for ParseError {}

/// Reads a program. Its spans point into `text`, as file 0. If it names no entry, that is `main`;
/// if it has no `main` or no fault handler, an empty one is added.
pub fn parse(text: &str) -> Result<Program, ParseError> {
    let mut parser = Parser {
        tokens: Tokens::new(text),
        program: Program {
            data: IndexVec::new(),
            procs: IndexVec::new(),
            globals: IndexVec::new(),
            externs: IndexVec::new(),
            entry: ProcId::new(0),
            fault_handler: ProcId::new(0),
            threaded: false,
        },
        types: FxHashMap::default(),
        callees: FxHashMap::default(),
        globals: FxHashMap::default(),
        vars: Vars::new(),
        var_names: FxHashMap::default(),
    };
    parser.declare_types()?;
    parser.declarations()?;
    Ok(parser.program)
}

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub program: Program,
    types: FxHashMap<&'a str, DataId>,
    pub callees: FxHashMap<&'a str, Callee>,
    pub globals: FxHashMap<&'a str, GlobalId>,
    /// Of the procedure being read.
    pub vars: Vars,
    pub var_names: FxHashMap<&'a str, VarId>,
}

impl<'a> Parser<'a> {
    /// Types may be named before they are defined.
    fn declare_types(&mut self) -> Parsed<()> {
        let mut previous = "";
        while self.tokens.peek().kind != Kind::End {
            self.tokens.skip_group("{", "}")?;
            self.tokens.skip_group("(", ")")?;
            let word = self.tokens.advance().text;
            let is_name = ["=", "|", ":", "data", "global", "entry"].contains(&previous);
            if word == "data" && !is_name && self.tokens.peek().name().is_some() {
                let name = self.tokens.name()?;
                let def = DataDef {
                    name: name.into(),
                    role: Role::Plain,
                    functors: Vec::new(),
                    layout: Default::default(),
                };
                self.types.insert(name, self.program.data.push(def));
            }
            previous = word;
        }
        self.tokens.position = 0;
        Ok(())
    }

    fn declarations(&mut self) -> Parsed<()> {
        let (mut entry, mut fault_handler) = (None, None);
        let mut bodies = Vec::new();
        while self.tokens.peek().kind != Kind::End {
            let words = ["data", "global", "extern", "proc", "entry", "fault_handler", "threaded"];
            let is_declaration = |word: &&str| words.contains(word);
            match self.tokens.take("a declaration", |it| Some(it.text).filter(is_declaration))? {
                "data" => self.data()?,
                "global" => {
                    let name = self.tokens.name()?;
                    self.tokens.expect("=")?;
                    let global = Global { name: name.to_owned(), initial: self.constant(None)? };
                    self.globals.insert(name, self.program.globals.push(global));
                }
                "extern" => self.external()?,
                "proc" => {
                    self.heading()?;
                    bodies.push((self.tokens.position, std::mem::take(&mut self.var_names)));
                    self.tokens.skip_group("{", "}")?;
                }
                "entry" => entry = Some(self.skip_name()?),
                "fault_handler" => fault_handler = Some(self.skip_name()?),
                _ => self.program.threaded = true,
            }
        }
        for (id, (position, names)) in bodies.into_iter().enumerate() {
            (self.tokens.position, self.var_names) = (position, names);
            self.vars = self.program.procs[id].vars.clone();
            self.program.procs[id].body = self.block()?;
            self.program.procs[id].vars = std::mem::take(&mut self.vars);
        }
        self.program.entry = match (entry, self.callees.get("main")) {
            (Some(position), _) => self.proc_at(position)?,
            (None, Some(Callee::Proc(main))) => *main,
            (None, _) => self.add_empty("main", &[], Determinism::Det),
        };
        self.program.fault_handler = match fault_handler {
            Some(position) => self.proc_at(position)?,
            None => self.add_empty("fault", &[Type::I32, Type::String], Determinism::Erroneous),
        };
        Ok(())
    }

    fn skip_name(&mut self) -> Parsed<usize> {
        self.tokens.name().map(|_| self.tokens.position - 1)
    }

    fn proc_at(&mut self, position: usize) -> Parsed<ProcId> {
        self.tokens.position = position;
        self.proc_name()
    }

    pub fn proc_name(&mut self) -> Parsed<ProcId> {
        self.tokens.take("a procedure", |token| match self.callees.get(token.name()?) {
            Some(Callee::Proc(id)) => Some(*id),
            _ => None,
        })
    }

    fn add_empty(&mut self, name: &str, inputs: &[Type], determinism: Determinism) -> ProcId {
        let vars: Vars = inputs.iter().cloned().map(Var::unnamed).collect();
        let span = self.tokens.span_from(self.tokens.position);
        let body =
            if determinism.can_succeed() { Goal::succeed(span) } else { Goal::unreachable(span) };
        let (name, inputs, outputs) = (name.to_owned(), vars.indices().collect(), Vec::new());
        self.program.procs.push(Proc {
            name,
            span,
            vars,
            inputs,
            outputs,
            determinism,
            body,
            effort: Effort::Full,
        })
    }

    fn data(&mut self) -> Parsed<()> {
        let id = self.tokens.take("a type", |token| self.types.get(token.name()?).copied())?;
        if self.tokens.eat("as") {
            let roles = [("list", Role::List), ("any", Role::Any), ("identity", Role::Identity)];
            self.program.data[id].role =
                self.tokens.take("a role", |it| meaning(&roles, it.text))?;
        }
        let mut separator = "=";
        while self.tokens.eat(separator) {
            let name = self.tokens.name()?.into();
            let fields = self.arguments(|this, _| {
                let ty = this.ty()?;
                let default = this.tokens.eat("=").then(|| this.tokens.string()).transpose()?;
                Ok(Field { ty, default: default.map(|units| String::from_utf16_lossy(&units)) })
            })?;
            self.program.data[id].functors.push(Functor { name, fields, retired: false });
            separator = "|";
        }
        self.program.data[id].layout =
            super::layout::parse(&mut self.tokens, |name| self.types.get(name).copied())?;
        Ok(())
    }

    fn external(&mut self) -> Parsed<()> {
        let name = self.tokens.name()?;
        let signature = self.signature()?;
        let kind = if self.tokens.eat("pure") {
            ExternKind::Pure
        } else if self.tokens.eat("rare") {
            ExternKind::Rare
        } else if self.tokens.eat("foreign") {
            ExternKind::Foreign(Arc::new(super::foreign::parse(&mut self.tokens)?))
        } else {
            ExternKind::Runtime
        };
        let symbol = name.split('\'').next().unwrap_or(name).to_owned();
        let id = self.program.externs.push(Extern { symbol, signature, kind });
        self.callees.insert(name, Callee::Extern(id));
        Ok(())
    }

    fn heading(&mut self) -> Parsed<()> {
        let start = self.tokens.position;
        let name = self.tokens.name()?;
        let inputs = self.binders(&[])?;
        let outputs = if self.tokens.eat("->") { self.binders(&[])? } else { Vec::new() };
        let (determinism, span) = (self.determinism()?, self.tokens.span_from(start));
        let (vars, body) = (std::mem::take(&mut self.vars), Goal::succeed(span));
        let effort = if self.tokens.eat("least") { Effort::Least } else { Effort::Full };
        let proc =
            Proc { name: name.to_owned(), span, vars, inputs, outputs, determinism, body, effort };
        self.callees.insert(name, Callee::Proc(self.program.procs.push(proc)));
        Ok(())
    }

    pub fn determinism(&mut self) -> Parsed<Determinism> {
        self.tokens.take("a determinism", |token| meaning(DETERMINISMS, token.text))
    }

    /// Items in parentheses, which may be left out if there are none. `item` is told its index.
    pub fn arguments<T>(
        &mut self,
        item: impl FnMut(&mut Self, usize) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        if self.tokens.eat("(") { self.items(")", item) } else { Ok(Vec::new()) }
    }

    fn items<T>(
        &mut self,
        close: &str,
        mut item: impl FnMut(&mut Self, usize) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.tokens.eat(close) {
            if !items.is_empty() {
                self.tokens.expect(",")?;
            }
            items.push(item(self, items.len())?);
        }
        Ok(items)
    }

    fn types(&mut self) -> Parsed<Vec<Type>> {
        self.arguments(|this, _| this.ty())
    }

    fn signature(&mut self) -> Parsed<Signature> {
        let inputs = self.types()?;
        let outputs = if self.tokens.eat("->") { self.types()? } else { Vec::new() };
        Ok(Signature { inputs, outputs, determinism: self.determinism()? })
    }

    pub fn ty(&mut self) -> Parsed<Type> {
        if self.tokens.eat("#") {
            return Ok(Type::Param(self.tokens.number()?));
        }
        if self.tokens.eat("closure") {
            return Ok(Type::Closure(Arc::new(self.signature()?)));
        }
        let declared = |name: &str| Some(Type::Data(*self.types.get(name)?, [].into()));
        match self.tokens.take("a type", |it| meaning(TYPES, it.text).or(declared(it.name()?)))? {
            Type::Data(id, _) => Ok(Type::Data(id, self.types()?.into())),
            Type::Int(int) if self.tokens.eat("[") => {
                match self.items("]", |this, _| this.tokens.number())?[..] {
                    [min, max] => Ok(Type::Int(IntType { min, max, ..int })),
                    _ => Err(self.tokens.expected("two bounds before this")),
                }
            }
            ty => Ok(ty),
        }
    }

    /// A functor of `ty`, with the types of its fields.
    pub fn functor(&mut self, ty: &Type) -> Parsed<(usize, Vec<Type>)> {
        self.tokens.take("a functor of the type", |token| {
            let Type::Data(id, _) = ty else { return None };
            let functors = &self.program.data[*id].functors;
            let functor = functors.iter().position(|it| Some(&*it.name) == token.name())?;
            Some((functor, ty.try_field_types(&self.program.data, functor)?))
        })
    }

    /// A value's type follows it, but is needed to read it.
    pub fn constant(&mut self, expected: Option<&Type>) -> Parsed<Arc<Constant>> {
        let start = self.tokens.position;
        if self.tokens.peek().text == "[" {
            self.tokens.skip_group("[", "]")?;
        } else if self.tokens.advance().name().is_some() {
            self.tokens.skip_group("(", ")")?;
        }
        let ty = if self.tokens.eat(":") { Some(self.ty()?) } else { expected.cloned() };
        let end = std::mem::replace(&mut self.tokens.position, start);
        let value = self.value(ty.as_ref().unwrap_or(&Type::Address))?;
        let ty = ty.or_else(|| default_type(&value)).ok_or_else(|| self.tokens.expected("`:`"))?;
        self.tokens.position = end;
        Ok(Arc::new(Constant { ty, value }))
    }

    pub fn value(&mut self, ty: &Type) -> Parsed<Value> {
        let token = self.tokens.peek();
        Ok(match token.kind {
            Kind::Number if token.text.contains(['.', 'e']) => {
                Value::Real(self.tokens.number::<f64>()?.to_bits())
            }
            Kind::Number => Value::Int(self.tokens.number()?),
            Kind::String => Value::String(self.tokens.string()?.into()),
            _ if self.tokens.eat("bytes") => {
                Value::Bytes(self.arguments(|this, _| this.tokens.number())?.into())
            }
            _ if self.tokens.eat("type_handle") => {
                Value::TypeHandle(self.enclosed(|this| this.ty())?)
            }
            _ if self.tokens.eat("[") => {
                let types = ty.try_field_types(&self.program.data, 1).unwrap_or_default();
                Value::List(self.items("]", |this, _| this.constant(types.first()))?)
            }
            _ => {
                let (functor, types) = self.functor(ty)?;
                Value::Functor(functor, self.arguments(|this, at| this.constant(types.get(at)))?)
            }
        })
    }

    pub fn enclosed<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.tokens.expect("(")?;
        let value = inner(self)?;
        self.tokens.expect(")")?;
        Ok(value)
    }
}
