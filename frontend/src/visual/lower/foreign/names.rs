//! Link names. Only 32-bit Windows decorates them with an underscore and the size of the arguments.

use hornc_middle::layout;
use hornc_middle::mir::{CConvention, LinkName, Passing};

use super::Shape;
use crate::visual::lower::Lowerer;
use crate::visual::types::{Scalar, ScopeId, Ty};
use crate::visual::world::{Decoration, Naming, PredicateId};

/// On 32-bit Windows every argument takes a multiple of this on the stack.
const STACK_SLOT: u32 = 4;

pub struct Names {
    /// As C source has it.
    pub plain: String,
    pub link: LinkName,
    /// The spellings under which a shared library may export it.
    pub exported: Vec<String>,
}

impl Lowerer<'_> {
    /// `is_shared` tells that the predicate's class is exported or imported.
    pub(super) fn link_names(&mut self, id: PredicateId, shape: &Shape, is_shared: bool) -> Names {
        let Naming { written, decoration } = self.world.naming(id);
        if let Some((plain, symbol)) =
            written.as_deref().and_then(|it| Some((undecorated(it)?, it)))
        {
            let symbol = if self.decorates() { symbol } else { plain };
            return Names::new(plain, symbol.to_owned(), None);
        }
        let name = match written {
            Some(written) => written,
            None if is_shared && self.world.signature(id).c.is_none() => self.qualified_name(id),
            None => self.world.predicates[id].name.text.to_string(),
        };
        let suffix = match decoration {
            Decoration::None => None,
            Decoration::Suffix(suffix) => Some(suffix),
            Decoration::ByTypes => Some(text_suffix(shape)),
        };
        let plain = suffix.map_or(name.clone(), |suffix| capitalised(&name) + suffix);
        // Microsoft's C++ names start with a question mark, and are complete.
        if !self.decorates() || plain.starts_with('?') {
            return Names::new(&plain, plain.clone(), None);
        }
        let decorated = format!("_{plain}@{}", self.argument_bytes(shape));
        match suffix {
            Some(_) => Names::new(&plain, decorated, None),
            None => {
                let is_stdcall = shape.convention == CConvention::Stdcall;
                Names::new(&plain, format!("_{plain}"), is_stdcall.then_some(decorated))
            }
        }
    }

    /// `class_predicate`, with the arity too if the class has several of that name.
    fn qualified_name(&mut self, id: PredicateId) -> String {
        let arity = self.world.signature(id).params.len();
        let world = &self.world;
        let (name, class) = (&world.predicates[id].name, world.predicates[id].home.scope);
        let siblings = world.public_predicates(class).into_iter();
        let qualified = format!("{}_{name}", world.scopes[class].name);
        match siblings.filter(|&other| world.predicates[other].name.key == name.key).count() {
            1 => qualified,
            _ => format!("{qualified}_{arity}"),
        }
    }

    /// The function that tells why a call of an exported class failed. No predicate has its name.
    pub(super) fn error_name(&self, class: ScopeId) -> String {
        format!("{}_Error", self.world.scopes[class].name)
    }

    pub(super) fn error_symbol(&self, class: ScopeId) -> String {
        format!("{}{}", if self.decorates() { "_" } else { "" }, self.error_name(class))
    }

    fn decorates(&self) -> bool {
        self.world.platform.is_windows() && self.world.platform.pointer_bits == 32
    }

    fn argument_bytes(&mut self, shape: &Shape) -> u32 {
        let bytes = shape.params.iter().map(|(passing, ty)| match passing {
            Passing::In => self.size_of(ty),
            Passing::InStruct => {
                layout::c_struct(&self.mir_type(ty), &self.data, self.pointer_bytes()).bytes
            }
            Passing::Out | Passing::OutStruct => STACK_SLOT,
        });
        bytes.map(|bytes| bytes.next_multiple_of(STACK_SLOT)).sum()
    }
}

impl Names {
    fn new(plain: &str, symbol: String, decorated: Option<String>) -> Names {
        let mut exported = vec![plain.to_owned()];
        for symbol in [&symbol].into_iter().chain(&decorated).filter(|symbol| *symbol != plain) {
            exported
                .extend([symbol.clone(), symbol.strip_prefix('_').unwrap_or(symbol).to_owned()]);
        }
        Names { plain: plain.to_owned(), link: LinkName { symbol, decorated }, exported }
    }
}

/// `Name`, for a symbol of the form `_Name@8`.
fn undecorated(symbol: &str) -> Option<&str> {
    let (name, bytes) = symbol.strip_prefix('_')?.split_once('@')?;
    bytes.parse::<u32>().is_ok().then_some(name)
}

fn capitalised(name: &str) -> String {
    let mut rest = name.chars();
    rest.next().into_iter().flat_map(char::to_uppercase).chain(rest).collect()
}

/// Windows has a `W` and an `A` version of each function that deals with text.
fn text_suffix(shape: &Shape) -> &'static str {
    let has = |scalar: Scalar| {
        shape.operands().any(|(_, ty): &(Passing, Ty)| ty.scalar() == Some(scalar))
    };
    if has(Scalar::String) {
        "W"
    } else if has(Scalar::String8) {
        "A"
    } else {
        ""
    }
}
