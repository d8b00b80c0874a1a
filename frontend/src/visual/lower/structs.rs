//! Domains that lie in memory as C wants them: `align`, `[pack]`, `[inline]` and `[union]`.
//!
//! Each alternative of a union is a struct of its own, and the union itself a struct of plain words
//! that covers them all. A value changes between the two unchecked, so no pass assumes a functor.

use hornc_abi::types::Inline;
use hornc_middle::layout::{self, Representation};
use hornc_middle::mir::{
    self, CLayout, DataDef, DataId, Field, Functor, IntType, Operand, Overlay, Type,
};
use hornc_middle::source::Span;

use super::Lowerer;
use super::builder::{Builder, Value};
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::syntax::ast::{Attribute, DomainBody};
use crate::visual::syntax::term::{Literal, Term};
use crate::visual::types::{CompoundId, DomainId, Scalar, ScopeId, Ty};
use crate::visual::world::{Entity, Home, Param, find_attribute};

/// The most bytes in a struct with inline parts.
const LARGEST_STRUCT: u32 = 1 << 20;

/// The 32-bit System V ABI aligns no field further.
const X86_LINUX_PACK: u32 = 4;

impl Lowerer<'_> {
    /// Checks the layouts of a scope's domains, also those that no clause uses.
    pub(super) fn check_layouts(&mut self, scope: ScopeId) {
        for entity in self.world.scopes[scope].entities() {
            if let Entity::Functor(compound, 0) = entity {
                self.data_id(compound);
            }
        }
    }

    /// Applies what a domain says of its layout to a definition that has its functors.
    pub(super) fn arrange(&mut self, compound: CompoundId, id: DataId) {
        let Some(domain) = self.world.compounds[compound].domain else { return };
        let (home, syntax) =
            (self.world.domains[domain].home, self.world.domains[domain].syntax.clone());
        let (pack, fields) = (self.pack(domain), self.world.compound_fields(compound));
        let union = find_attribute(&syntax.attributes, "union");
        if let Some(union) = union.filter(|_| !self.is_union(compound)) {
            let message =
                "a union needs several functors, all with arguments, and no type parameters";
            self.misfit(union.name.span, message.into());
        }
        let is_c = self.is_union(compound) || fields.len() == 1;
        let mut layouts = Vec::new();
        for fields in fields.iter() {
            let inline =
                fields.iter().map(|field| self.inline(home, compound, field, is_c)).collect();
            layouts.push(CLayout { pack, inline, overlay: None });
        }
        if self.is_union(compound) {
            let alternatives = std::mem::take(&mut self.data[id].functors).into_iter().zip(layouts);
            let alternatives = alternatives.map(|(functor, layout)| {
                let layout = CLayout { overlay: Some(Overlay::AlternativeOf(id)), ..layout };
                let (name, role) = (functor.name.clone(), self.data[id].role);
                self.data.push(DataDef { name, role, functors: vec![functor], layout })
            });
            let overlay = Some(Overlay::Union(alternatives.collect()));
            self.data[id].layout = CLayout { overlay, ..CLayout::default() };
            self.set_words(id, 1, 1);
        } else if is_c && self.data[id].role == hornc_abi::types::Role::Plain {
            self.data[id].layout = layouts.remove(0);
        }
        if self.data[id].layout.is_irregular(self.pointer_bytes()) {
            self.unmeasured.push((id, domain));
        }
    }

    /// Does what takes sizes, which are known once no definition is under way.
    pub(super) fn measure_structs(&mut self) {
        for (id, domain) in std::mem::take(&mut self.unmeasured) {
            // Any pointer will do for a type parameter.
            let params = self.world.domains[domain].syntax.params.len();
            let (ty, word) =
                (Type::Data(id, vec![Type::String; params].into()), self.pointer_bytes());
            let span = self.world.domains[domain].syntax.name.span;
            let measured = layout::c_struct(&ty, &self.data, word);
            let name = self.data[id].name.clone();
            if measured.bytes > LARGEST_STRUCT {
                self.misfit(span, format!("`{name}` has more than {LARGEST_STRUCT} bytes"));
            } else if self.misplaces_a_reference(&ty, 0) {
                let message = format!(
                    "`{name}` is packed so that the collector would miss a string or a term in it"
                );
                let error = Diagnostic::new(Code::BadAttribute, span, message).here("here");
                self.world.report(
                    error.help("make that field a `pointer`, and keep what it points at in a fact"),
                );
            } else if let Some(Overlay::Union(_)) = self.data[id].layout.overlay {
                self.set_words(id, measured.align, measured.bytes / measured.align);
            }
        }
    }

    fn set_words(&mut self, union: DataId, bytes: u32, count: u32) {
        let word = Field { ty: Type::Int(IntType::new(bytes as u8 * 8, false)), default: None };
        let (name, fields) = (self.data[union].name.clone(), vec![word; count as usize]);
        self.data[union].functors = vec![Functor { name, fields, retired: false }];
    }

    /// The collector reads only whole, aligned words.
    fn misplaces_a_reference(&self, ty: &Type, start: u32) -> bool {
        let (Type::Data(id, _), word) = (ty, self.pointer_bytes()) else { return false };
        let def = &self.data[*id];
        if let Some(Overlay::Union(alternatives)) = &def.layout.overlay {
            return alternatives
                .iter()
                .any(|&it| self.misplaces_a_reference(&Type::Data(it, [].into()), start));
        }
        let offsets = layout::CellLayout::of(ty, 0, &self.data, word).offsets;
        let mut fields = ty.field_types(&self.data, 0).into_iter().zip(offsets).enumerate();
        fields.any(|(index, (ty, offset))| match def.layout.inline(index) {
            Some(Inline::Struct) => self.misplaces_a_reference(&ty, start + offset),
            Some(_) => false,
            None => {
                let is_reference = ty != Type::Address
                    && Representation::of(&ty, &self.data) == Representation::Pointer;
                is_reference && !(start + offset).is_multiple_of(word)
            }
        })
    }

    pub(super) fn is_union(&mut self, compound: CompoundId) -> bool {
        let Some(domain) = self.world.compounds[compound].domain else { return false };
        let syntax = self.world.domains[domain].syntax.clone();
        find_attribute(&syntax.attributes, "union").is_some() && syntax.params.is_empty() && {
            let fields = self.world.compound_fields(compound);
            fields.len() > 1 && fields.iter().all(|fields| !fields.is_empty())
        }
    }

    pub(super) fn is_struct(&mut self, ty: &Ty) -> bool {
        let Ty::Data(id, _) = *ty else { return false };
        self.is_union(id)
            || matches!(&self.world.compound_fields(id)[..], [only] if !only.is_empty())
    }

    /// The furthest that a domain's fields are aligned.
    fn pack(&mut self, domain: DomainId) -> Option<u32> {
        let (home, syntax) =
            (self.world.domains[domain].home, self.world.domains[domain].syntax.clone());
        let header = self.world.part(home).header.clone();
        let attribute = find_attribute(&syntax.attributes, "pack")
            .or(find_attribute(&header.attributes, "pack"));
        let powers = "1, 2, 4, 8 or 16";
        let is_power = |bytes: &u32| bytes.is_power_of_two() && *bytes <= 16;
        let stated = match (&syntax.body, attribute) {
            (DomainBody::Compound { align: Some(term), .. }, _) => {
                self.count(home, term, powers, is_power)
            }
            (_, Some(Attribute { args, .. })) if args.len() == 1 => {
                self.count(home, &args[0], powers, is_power)
            }
            (_, Some(attribute)) => {
                self.misfit(
                    attribute.name.span,
                    "`pack` takes one number, as in `[pack(2)]`".into(),
                );
                None
            }
            (_, None) => None,
        };
        let platform = self.world.platform;
        let own = (platform.pointer_bits == 32 && !platform.is_windows()).then_some(X86_LINUX_PACK);
        stated.into_iter().chain(own).min()
    }

    fn inline(
        &mut self,
        home: Home,
        owner: CompoundId,
        field: &Param,
        is_c: bool,
    ) -> Option<Inline> {
        let attribute = find_attribute(&field.attributes, "inline")?;
        let size = |this: &mut Self, term| {
            this.count(home, term, "a size", |size| (1..=LARGEST_STRUCT).contains(size))
        };
        let fault = match (field.ty.scalar(), &attribute.args[..]) {
            _ if field.ty == Ty::Error => return None,
            _ if !is_c => "`[inline]` is for a domain of one functor, or a union",
            (Some(Scalar::String), [term]) => {
                return size(self, term).map(|units| Inline::Text { units, unit_bytes: 2 });
            }
            (Some(Scalar::String8), [term]) => {
                return size(self, term).map(|units| Inline::Text { units, unit_bytes: 1 });
            }
            (Some(Scalar::Pointer), [term]) => return size(self, term).map(Inline::Bytes),
            (None, [])
                if !self.is_struct(&field.ty)
                    || field.ty.contains(&|it| matches!(it, Ty::Param(_))) =>
            {
                "only a struct without type variables can be inlined"
            }
            (None, []) if self.holds_inline(&field.ty, owner, &mut Vec::new()) => {
                "a struct cannot hold itself inline"
            }
            (None, []) => return Some(Inline::Struct),
            _ => {
                "write `[inline]` on a struct, or `[inline(Size)]` on a `string`, a `string8` or a `pointer`"
            }
        };
        self.misfit(attribute.name.span, fault.into());
        None
    }

    /// Whether `inner` is the type, or lies inline somewhere in it.
    fn holds_inline(&mut self, ty: &Ty, inner: CompoundId, seen: &mut Vec<CompoundId>) -> bool {
        let Ty::Data(outer, _) = *ty else { return false };
        if outer == inner || seen.contains(&outer) {
            return outer == inner;
        }
        seen.push(outer);
        let fields = self.world.compound_fields(outer);
        let mut inlined =
            fields.iter().flat_map(|fields| fields.iter()).filter(|field| field.has("inline"));
        inlined.any(|field| self.holds_inline(&field.ty, inner, seen))
    }

    fn count(
        &mut self,
        home: Home,
        term: &Term,
        what: &str,
        suits: impl Fn(&u32) -> bool,
    ) -> Option<u32> {
        let count = match self.world.evaluate_number(home, term)? {
            Literal::Int(count) => u32::try_from(count).ok().filter(suits),
            _ => None,
        };
        if count.is_none() {
            self.misfit(term.span, format!("this is not {what}"));
        }
        count
    }

    fn misfit(&mut self, span: Span, message: String) {
        self.world.report(Diagnostic::new(Code::BadAttribute, span, message).here("here"));
    }

    /// The struct that stands for one functor of a union.
    pub(super) fn alternative(&self, ty: &Type, functor: usize) -> Option<Type> {
        match ty {
            Type::Data(id, _) if let Some(Overlay::Union(all)) = &self.data[*id].layout.overlay => {
                Some(Type::Data(all[functor], [].into()))
            }
            _ => None,
        }
    }
}

impl Builder<'_, '_> {
    /// Makes each value what its inline field will give back, so that passes may skip the cell.
    pub fn fit_inline(&mut self, ty: &Type, fields: &mut [Value]) {
        let Type::Data(id, _) = ty else { return };
        for (field, inline) in fields.iter_mut().zip(self.program.data[*id].layout.inline.clone()) {
            let size = |size: u32| Operand::int(Type::U32, size.into());
            match inline {
                _ if field.ty == Ty::Error => {}
                Some(Inline::Text { units, unit_bytes })
                    if constant_length(field).is_none_or(|it| it > units) =>
                {
                    let check = if unit_bytes == 1 { "checkInline8" } else { "checkInline" };
                    let inputs =
                        vec![self.program_point().operand, field.operand.clone(), size(units)];
                    self.call_library("foreign_api", check, &[], inputs);
                }
                Some(Inline::Bytes(bytes)) => {
                    let inputs = vec![field.operand.clone(), size(bytes)];
                    *field = self.call_library("foreign_api", "copyBytes", &[], inputs).remove(0);
                }
                _ => {}
            }
        }
    }
}

fn constant_length(text: &Value) -> Option<u32> {
    let Operand::Const(constant) = &text.operand else { return None };
    match &constant.value {
        mir::Value::String(units) => Some(units.len() as u32),
        mir::Value::Bytes(bytes) => Some(bytes.len() as u32),
        _ => None,
    }
}
