//! Prints declarations, types and constants.

use hornc_abi::types::Role;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::print_goal::BodyPrinter;
use super::words::{DETERMINISMS, TYPES, default_type, spelling};
use crate::mir::{
    Constant, DataId, ExternId, ExternKind, GlobalId, ProcId, Program, Signature, Type, Value,
};

pub fn print(program: &Program) -> String {
    let printer = Printer::new(program);
    let mut text = String::new();
    for id in program.data.indices() {
        text += &printer.data(id);
    }
    for (id, global) in program.globals.iter_enumerated() {
        let initial = printer.constant(&global.initial, None);
        text += &format!("global {} = {initial}\n", printer.globals[id]);
    }
    for (id, function) in program.externs.iter_enumerated() {
        let purity = match &function.kind {
            ExternKind::Pure => " pure",
            ExternKind::Runtime => "",
            ExternKind::Rare => " rare",
            ExternKind::Foreign(c) => &format!(" foreign {}", super::foreign::print(c)),
        };
        let signature = printer.signature(&function.signature);
        text += &format!("extern {}{signature}{purity}\n", printer.externs[id]);
    }
    text += &format!("entry {}\n", printer.procs[program.entry]);
    text += &format!("fault_handler {}\n", printer.procs[program.fault_handler]);
    if program.threaded {
        text += "threaded\n";
    }
    for id in program.procs.indices() {
        text.push('\n');
        text += &BodyPrinter::print(&printer, id);
    }
    text
}

pub fn print_proc(program: &Program, id: ProcId) -> String {
    BodyPrinter::print(&Printer::new(program), id)
}

/// Tells things of the same name apart with a numeric suffix.
#[derive(Default)]
pub struct Namespace(FxHashMap<String, usize>);

impl Namespace {
    pub fn unique(&mut self, name: &str) -> String {
        let count = self.0.entry(name.to_owned()).or_default();
        *count += 1;
        if *count == 1 { name.to_owned() } else { format!("{name}'{count}") }
    }
}

/// Quotes a name that would not read as one lower-case word.
pub fn quoted(name: &str) -> String {
    let is_word = name.starts_with(char::is_lowercase)
        && super::lexer::word_length(name) == name.len()
        && !["bytes", "type_handle"].contains(&name);
    if is_word { name.to_owned() } else { format!("`{}`", name.replace('`', "'")) }
}

pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

/// `name(items)`, or the bare name if there are none.
pub fn applied(name: &str, items: impl IntoIterator<Item = String>) -> String {
    let items = listed(items);
    if items.is_empty() { name.to_owned() } else { format!("{name}({items})") }
}

pub struct Printer<'a> {
    pub program: &'a Program,
    types: IndexVec<DataId, String>,
    pub procs: IndexVec<ProcId, String>,
    pub globals: IndexVec<GlobalId, String>,
    pub externs: IndexVec<ExternId, String>,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Printer<'a> {
        let (mut types, mut names) = (Namespace::default(), Namespace::default());
        for built_in in TYPES.iter().map(|entry| entry.0).chain(["closure"]) {
            types.unique(built_in);
        }
        let mut name = |name: &str| quoted(&names.unique(name));
        Printer {
            program,
            types: program.data.iter().map(|def| quoted(&types.unique(&def.name))).collect(),
            externs: program.externs.iter().map(|function| name(&function.symbol)).collect(),
            procs: program.procs.iter().map(|proc| name(&proc.name)).collect(),
            globals: program.globals.iter().map(|global| name(&global.name)).collect(),
        }
    }

    fn data(&self, id: DataId) -> String {
        let def = &self.program.data[id];
        let role = match def.role {
            Role::Plain => "",
            Role::List => " as list",
            Role::Any => " as any",
            Role::Identity => " as identity",
        };
        let functors = def.functors.iter().enumerate().map(|(index, functor)| {
            let fields = functor.fields.iter().map(|field| match &field.default {
                Some(text) => format!("{} = {}", self.ty(&field.ty), string(text.encode_utf16())),
                None => self.ty(&field.ty),
            });
            applied(&self.functor_name(id, index), fields)
        });
        let functors = functors.collect::<Vec<_>>().join(" | ");
        let equals = if functors.is_empty() { "" } else { " = " };
        let layout = super::layout::print(&def.layout, |id| self.types[id].clone());
        format!("data {}{role}{equals}{functors}{layout}\n", self.types[id])
    }

    fn functor_name(&self, id: DataId, index: usize) -> String {
        let functors = &self.program.data[id].functors;
        let name = &functors[index].name;
        match functors[..index].iter().filter(|other| other.name == *name).count() {
            0 => quoted(name),
            earlier => quoted(&format!("{name}'{}", earlier + 1)),
        }
    }

    /// Copes with a functor that the type lacks, since the verifier prints what it rejects.
    pub fn functor(&self, ty: &Type, functor: usize) -> String {
        match ty {
            Type::Data(id, _) if functor < self.program.data[*id].functors.len() => {
                self.functor_name(*id, functor)
            }
            _ => format!("`functor {functor}`"),
        }
    }

    pub fn field_types(&self, ty: &Type, functor: usize) -> Vec<Type> {
        ty.try_field_types(&self.program.data, functor).unwrap_or_default()
    }

    pub fn ty(&self, ty: &Type) -> String {
        match ty {
            Type::Int(int) if *ty != ty.widened() => {
                format!("{}[{}, {}]", spelling(TYPES, &ty.widened()), int.min, int.max)
            }
            Type::Data(id, args) => applied(&self.types[*id], args.iter().map(|ty| self.ty(ty))),
            Type::Closure(signature) => format!("closure{}", self.signature(signature)),
            Type::Param(index) => format!("#{index}"),
            _ => spelling(TYPES, ty).to_owned(),
        }
    }

    fn signature(&self, signature: &Signature) -> String {
        let [inputs, outputs] = [&signature.inputs, &signature.outputs]
            .map(|types| listed(types.iter().map(|ty| self.ty(ty))));
        format!("{} {}", flow(&inputs, &outputs), spelling(DETERMINISMS, &signature.determinism))
    }

    pub fn constant(&self, constant: &Constant, expected: Option<&Type>) -> String {
        let value = self.value(&constant.value, &constant.ty);
        let implied = expected.cloned().or_else(|| default_type(&constant.value));
        if implied.as_ref() == Some(&constant.ty) {
            value
        } else {
            format!("{value}:{}", self.ty(&constant.ty))
        }
    }

    pub fn value(&self, value: &Value, ty: &Type) -> String {
        match value {
            Value::Int(int) => int.to_string(),
            Value::Real(bits) => format!("{:?}", f64::from_bits(*bits)),
            Value::String(units) => string(units.iter().copied()),
            Value::Bytes(bytes) => format!("bytes({})", listed(bytes.iter().map(u8::to_string))),
            Value::Functor(functor, fields) => {
                let types = self.field_types(ty, *functor);
                let fields = fields.iter().enumerate();
                let fields = fields.map(|(index, field)| self.constant(field, types.get(index)));
                applied(&self.functor(ty, *functor), fields)
            }
            Value::List(items) => {
                let types = self.field_types(ty, 1);
                format!("[{}]", listed(items.iter().map(|item| self.constant(item, types.first()))))
            }
            Value::TypeHandle(ty) => format!("type_handle({})", self.ty(ty)),
        }
    }
}

pub fn flow(inputs: &str, outputs: &str) -> String {
    if outputs.is_empty() { format!("({inputs})") } else { format!("({inputs}) -> ({outputs})") }
}

fn string(units: impl Iterator<Item = u16>) -> String {
    let escape = |unit: u16| match char::from_u32(unit.into()) {
        Some('\n') => "\\n".to_owned(),
        Some(plain) if !plain.is_control() && plain != '"' && plain != '\\' => plain.to_string(),
        _ => format!("\\{unit:04x}"),
    };
    format!("\"{}\"", units.map(escape).collect::<String>())
}
