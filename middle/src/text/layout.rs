//! The text of a [`CLayout`]: clauses such as `with pack 2` after a type's functors.

use hornc_abi::types::Inline;

use super::lexer::{Parsed, Tokens};
use crate::mir::{CLayout, DataId, Overlay};

pub fn print(layout: &CLayout, name: impl Fn(DataId) -> String) -> String {
    let mut clauses = Vec::from_iter(layout.pack.map(|bytes| format!("pack {bytes}")));
    clauses.extend(layout.inline.iter().enumerate().filter_map(|(index, inline)| {
        Some(match (*inline)? {
            Inline::Struct => format!("inline {index} struct"),
            Inline::Text { units, unit_bytes } => {
                format!("inline {index} text {units} {unit_bytes}")
            }
            Inline::Bytes(bytes) => format!("inline {index} bytes {bytes}"),
        })
    }));
    match &layout.overlay {
        Some(Overlay::Union(all)) => {
            clauses.extend(all.iter().map(|&it| format!("alternative {}", name(it))))
        }
        Some(Overlay::AlternativeOf(union)) => clauses.push(format!("union {}", name(*union))),
        None => {}
    }
    clauses.iter().map(|clause| format!(" with {clause}")).collect()
}

pub fn parse(tokens: &mut Tokens, find: impl Fn(&str) -> Option<DataId>) -> Parsed<CLayout> {
    let (mut layout, mut alternatives) = (CLayout::default(), Vec::new());
    let data = |tokens: &mut Tokens| tokens.take("a type", |token| find(token.name()?));
    while tokens.eat("with") {
        if tokens.eat("pack") {
            layout.pack = Some(tokens.number()?);
        } else if tokens.eat("alternative") {
            alternatives.push(data(tokens)?);
            layout.overlay = Some(Overlay::Union(alternatives.clone()));
        } else if tokens.eat("union") {
            layout.overlay = Some(Overlay::AlternativeOf(data(tokens)?));
        } else {
            tokens.expect("inline")?;
            layout.inline.resize(tokens.number()?, None);
            layout.inline.push(Some(if tokens.eat("text") {
                Inline::Text { units: tokens.number()?, unit_bytes: tokens.number()? }
            } else if tokens.eat("bytes") {
                Inline::Bytes(tokens.number()?)
            } else {
                tokens.expect("struct").map(|()| Inline::Struct)?
            }));
        }
    }
    Ok(layout)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_clause_reads_back() {
        for text in [
            " with pack 2 with inline 1 struct with inline 2 text 8 2 with inline 5 bytes 3 with union t",
            " with alternative t with alternative t",
        ] {
            let layout = parse(&mut Tokens::new(text), |_| Some(DataId::new(0))).unwrap();
            assert_eq!(print(&layout, |_| "t".into()), text);
        }
    }
}
