//! Checks literal format strings against their arguments.

use hornc_abi::format::{self, Field, Piece};
use hornc_middle::source::Span;

use super::Checker;
use super::relate::Argument;
use crate::diagnostics::{Code, Diagnostic};
use crate::visual::types::{Scalar, Ty};
use crate::visual::world::describe;

pub struct FormatUse {
    pub text: Vec<u16>,
    pub span: Span,
    pub args: Vec<Argument>,
}

impl Checker<'_, '_> {
    pub(super) fn check_formats(&mut self) {
        for usage in std::mem::take(&mut self.formats) {
            let types: Vec<Ty> =
                usage.args.iter().map(|arg| self.unknowns.shallow(&arg.ty)).collect();
            if types.iter().any(Ty::is_ellipsis) {
                continue;
            }
            let fields = format::parse(&usage.text).filter_map(|piece| match piece {
                Piece::Field(field) => Some(field),
                Piece::Text(_) => None,
            });
            let fields: Vec<Field> = fields.collect();
            if fields.len() != usage.args.len() {
                self.report(wrong_count(&usage, fields.len()));
                continue;
            }
            for ((field, arg), ty) in fields.iter().zip(&usage.args).zip(&types) {
                let Some(wanted) = field.conversion.and_then(|conversion| unmet(conversion, ty))
                else {
                    continue;
                };
                let (field, found) =
                    (String::from_utf16_lossy(&usage.text[field.span.clone()]), self.describe(ty));
                let error = Diagnostic::new(
                    Code::BadFormat,
                    arg.span,
                    format!("`{field}` needs {wanted}, not {found}"),
                )
                .here(format!("this is {found}"))
                .label(usage.span, format!("`{field}` is in this format"))
                .help("a bare `%` writes a value of any type");
                self.report(error);
            }
        }
    }
}

/// What a conversion needs, if a value of this type will not do.
fn unmet(conversion: char, ty: &Ty) -> Option<&'static str> {
    let scalar = ty.scalar();
    let (fits, wanted) = match conversion {
        'f' | 'e' | 'g' => (ty.is_number(), "a number"),
        'd' | 'D' | 'u' | 'U' | 'x' | 'X' | 'o' | 'O' => (
            ty.is_number()
                || matches!(scalar, Some(Scalar::Char | Scalar::Pointer | Scalar::Handle)),
            "a number",
        ),
        'c' => (matches!(scalar, Some(Scalar::Char | Scalar::Int(_))), "a character"),
        'B' => (scalar == Some(Scalar::Binary), "a binary"),
        _ => return None,
    };
    (!fits && !matches!(ty, Ty::Param(_) | Ty::Error)).then_some(wanted)
}

fn wrong_count(usage: &FormatUse, fields: usize) -> Diagnostic {
    let (has, gets) =
        (describe::count(fields, "field"), describe::count(usage.args.len(), "argument"));
    let error = Diagnostic::new(
        Code::BadFormat,
        usage.span,
        format!("this format has {has} but gets {gets}"),
    )
    .here(has);
    match usage.args.get(fields) {
        Some(extra) => {
            error.label(extra.span, "no field writes this").help("add a `%` for each argument")
        }
        None => error.help("each `%` takes an argument; write `%%` for a percent sign"),
    }
}
