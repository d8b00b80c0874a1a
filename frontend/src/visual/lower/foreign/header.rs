//! The C declarations of a library's exports, and of the types that they mention.

use std::collections::VecDeque;

use hornc_middle::mir::{CConvention, Passing, RealType};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Shape;
use crate::visual::lower::Lowerer;
use crate::visual::syntax::ast::DomainBody;
use crate::visual::syntax::name::Name;
use crate::visual::types::{CONS, CompoundId, LIST, Scalar, Ty};
use crate::visual::world::{PredicateId, find_attribute};

/// A type with more constructors is one of endlessly many, which recursion at other arguments makes.
const LARGEST_TYPE: usize = 12;

const CONVENTION_MACROS: &str = "\
#if defined(_WIN32) && !defined(_WIN64)
#define HORNC_CALL(convention) __##convention
#else
#define HORNC_CALL(convention)
#endif
";

#[derive(Default)]
pub struct Header {
    names: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    /// The structs that have a name but no definition yet.
    undefined: VecDeque<(Ty, String)>,
    typedefs: String,
    structs: String,
    functions: String,
}

impl Header {
    pub(super) fn declare(
        &mut self,
        program: &mut Lowerer,
        id: PredicateId,
        name: &str,
        shape: &Shape,
    ) {
        let signature = program.world.signature(id);
        let names: Vec<Option<Name>> = signature.params.iter().map(|it| it.name.clone()).collect();
        let function =
            self.function(program, &format!("{}{name}", convention(shape)), shape, &names);
        self.functions += &format!("{function};\n");
        while let Some((ty, name)) = self.undefined.pop_front() {
            self.define_struct(program, &ty, &name);
        }
    }

    pub(super) fn declare_error(&mut self, name: &str) {
        self.functions +=
            "/* The exception that ended this thread's last call, in UTF-8, or NULL. */\n";
        self.functions += &format!("const char *{name}(void);\n\n");
    }

    pub(super) fn finish(self) -> String {
        let mut parts = [String::new(), self.typedefs, self.structs, self.functions];
        if parts.iter().any(|part| part.contains("HORNC_CALL")) {
            parts[0] += CONVENTION_MACROS;
        }
        let parts = parts.iter().map(|part| part.trim_end()).filter(|part| !part.is_empty());
        parts.collect::<Vec<_>>().join("\n\n")
    }

    fn function(
        &mut self,
        program: &mut Lowerer,
        declarator: &str,
        shape: &Shape,
        names: &[Option<Name>],
    ) -> String {
        let mut params = Vec::new();
        for (index, (passing, ty)) in shape.params.iter().enumerate() {
            let ty =
                self.operand(program, *passing, ty) + if passing.is_input() { "" } else { "*" };
            let name = names.get(index).and_then(Option::as_ref);
            params.push(
                format!("{ty}{}", name.map(identifier).unwrap_or_default()).trim_end().to_owned(),
            );
        }
        let params = if params.is_empty() { "void".to_owned() } else { params.join(", ") };
        let result = shape.result.as_ref().map(|(passing, ty)| self.operand(program, *passing, ty));
        format!("{}{declarator}({params})", result.as_deref().unwrap_or("void "))
    }

    fn operand(&mut self, program: &mut Lowerer, passing: Passing, ty: &Ty) -> String {
        if passing.is_struct() { self.name(program, ty) + " " } else { self.c_type(program, ty) }
    }

    /// Ends in a space or a star, so that a name can follow.
    fn c_type(&mut self, program: &mut Lowerer, ty: &Ty) -> String {
        match ty {
            Ty::Scalar(Scalar::Int(int), _) => {
                format!("{}int{}_t ", if int.signed { "" } else { "u" }, int.bits)
            }
            Ty::Scalar(Scalar::Real(real), _) if real.width == RealType::Single => "float ".into(),
            Ty::Scalar(Scalar::Real(_), _) => "double ".into(),
            Ty::Scalar(Scalar::Char, _) => "char16_t ".into(),
            Ty::Scalar(Scalar::String, _) => "const char16_t *".into(),
            Ty::Scalar(Scalar::String8, _) => "const char *".into(),
            Ty::Scalar(Scalar::Binary, _) => "const uint8_t *".into(),
            Ty::Predicate(_) => self.name(program, ty) + " ",
            Ty::Data(..) if program.is_enumeration(ty) => self.name(program, ty) + " ",
            Ty::Data(..) if ty.size() <= LARGEST_TYPE => {
                format!("const {} *", self.name(program, ty))
            }
            _ => "void *".into(),
        }
    }

    /// The name of a type, which is declared at its first mention.
    fn name(&mut self, program: &mut Lowerer, ty: &Ty) -> String {
        let ty = ty.anonymous();
        if let Some(name) = self.names.get(&ty) {
            return name.clone();
        }
        let mut name = spelling(program, &ty);
        while !self.taken.insert(name.clone()) {
            name.insert(name.len() - "_t".len(), '_');
        }
        self.names.insert(ty.clone(), name.clone());
        let declaration = match &ty {
            Ty::Predicate(predicate) => match program.try_shape(predicate) {
                Ok(shape) => {
                    self.function(program, &format!("({}*{name})", convention(&shape)), &shape, &[])
                }
                Err(_) => format!("void *{name}"),
            },
            Ty::Data(id, _) if program.is_enumeration(&ty) => {
                let stem = name.strip_suffix('t').unwrap_or(&name);
                let values =
                    program.world.compounds[*id].functors.iter().map(|it| format!("{stem}{it}"));
                format!("uint32_t {name};\nenum {{ {} }}", values.collect::<Vec<_>>().join(", "))
            }
            _ => {
                self.undefined.push_back((ty, name.clone()));
                format!("struct {name} {name}")
            }
        };
        self.typedefs += &format!("typedef {declaration};\n");
        name
    }

    /// A domain of several functors, or with a layout of its own, stays an incomplete type.
    fn define_struct(&mut self, program: &mut Lowerer, ty: &Ty, name: &str) {
        let Ty::Data(id, _) = *ty else { return };
        let (functor, names): (usize, Vec<String>) = if id == LIST {
            (CONS, vec!["head".into(), "tail".into()])
        } else if program.is_struct(ty) && has_plain_layout(program, id) {
            let fields = program.world.compound_fields(id)[0].clone();
            let mut seen = FxHashSet::default();
            let own = fields.iter().map(|field| field.name.as_ref().map(identifier));
            let own = own.map(|name| name.filter(|name| seen.insert(name.clone())));
            (0, own.zip(1..).map(|(name, at)| name.unwrap_or(format!("field{at}"))).collect())
        } else {
            return;
        };
        let mut text = format!("struct {name} {{\n");
        for (ty, name) in program.world.field_types(ty, functor).iter().zip(names) {
            text += &format!("    {}{name};\n", self.c_type(program, ty));
        }
        self.structs += &(text + "};\n\n");
    }
}

fn has_plain_layout(program: &mut Lowerer, id: CompoundId) -> bool {
    let is_inlined = program.world.compound_fields(id)[0].iter().any(|field| field.has("inline"));
    let Some(domain) = program.world.compounds[id].domain else { return true };
    let (world, domain) = (&program.world, &program.world.domains[domain]);
    let owners = [&domain.syntax.attributes, &world.part(domain.home).header.attributes];
    !is_inlined
        && find_attribute(&domain.syntax.attributes, "union").is_none()
        && owners.iter().all(|attributes| find_attribute(attributes, "pack").is_none())
        && !matches!(domain.syntax.body, DomainBody::Compound { align: Some(_), .. })
}

/// Such as `geometry_point_t` or `list_integer_t`.
fn spelling(program: &Lowerer, ty: &Ty) -> String {
    let world = &program.world;
    let stem =
        |part: &Ty| spelling(program, part).strip_suffix("_t").unwrap_or_default().to_owned();
    let own = match ty {
        Ty::Data(id, _) => match world.compounds[*id].domain.map(|domain| &world.domains[domain]) {
            Some(domain) => {
                format!("{}_{}", world.scopes[domain.home.scope].name, domain.syntax.name)
            }
            None => "list".into(),
        },
        Ty::Predicate(_) => "callback".into(),
        _ => world.show_type(ty, &[]).chars().filter(|c| c.is_alphanumeric()).collect(),
    };
    std::iter::once(own).chain(ty.parts().map(stem)).collect::<Vec<_>>().join("_") + "_t"
}

fn convention(shape: &Shape) -> &'static str {
    match shape.convention {
        CConvention::C => "",
        CConvention::Stdcall => "HORNC_CALL(stdcall) ",
        CConvention::Thiscall => "HORNC_CALL(thiscall) ",
    }
}

/// A name that starts with a capital is no keyword, but one without small letters may be a macro.
fn identifier(name: &Name) -> String {
    let may_be_macro =
        name.text == "I" || name.text.len() > 2 && !name.text.contains(char::is_lowercase);
    format!("{name}{}", if may_be_macro { "_" } else { "" })
}
