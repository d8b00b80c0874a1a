//! The text of a [`CFunction`], such as `call "printf" c (in, variadic, in) -> out`.

use super::lexer::{Parsed, Tokens};
use crate::mir::{CConvention, CFunction, CRole, LinkName, Passing};

const CONVENTIONS: [(&str, CConvention); 3] =
    [("c", CConvention::C), ("stdcall", CConvention::Stdcall), ("thiscall", CConvention::Thiscall)];

const PASSINGS: [(&str, Passing); 4] = [
    ("in", Passing::In),
    ("in_struct", Passing::InStruct),
    ("out", Passing::Out),
    ("out_struct", Passing::OutStruct),
];

/// Stands where the `...` of a variadic function does.
const ELLIPSIS: &str = "variadic";

pub fn print(function: &CFunction) -> String {
    let name = |name: &LinkName| match &name.decorated {
        Some(decorated) => format!("{:?} or {decorated:?}", name.symbol),
        None => format!("{:?}", name.symbol),
    };
    let role = match &function.role {
        CRole::Call(callee) => format!("call {}", name(callee)),
        CRole::CallAddress => "call_address".into(),
        CRole::Callback => "callback".into(),
        CRole::Export { name: own, error } => format!("export {} {error:?}", name(own)),
    };
    let mut params: Vec<&str> = function.params.iter().map(|it| word(&PASSINGS, it)).collect();
    function.fixed_params.into_iter().for_each(|at| params.insert(at, ELLIPSIS));
    let result = function.result.map(|it| format!(" -> {}", word(&PASSINGS, &it)));
    let convention = word(&CONVENTIONS, &function.convention);
    format!("{role} {convention} ({}){}", params.join(", "), result.unwrap_or_default())
}

pub fn parse(tokens: &mut Tokens) -> Parsed<CFunction> {
    let role = if tokens.eat("call") {
        CRole::Call(link_name(tokens)?)
    } else if tokens.eat("call_address") {
        CRole::CallAddress
    } else if tokens.eat("callback") {
        CRole::Callback
    } else {
        tokens.expect("export")?;
        CRole::Export { name: link_name(tokens)?, error: text(tokens)? }
    };
    let convention = one_of(tokens, &CONVENTIONS)?;
    let (mut params, mut fixed_params) = (Vec::new(), None);
    tokens.expect("(")?;
    while !tokens.eat(")") {
        match tokens.eat(ELLIPSIS) {
            true => fixed_params = Some(params.len()),
            false => params.push(one_of(tokens, &PASSINGS)?),
        }
        tokens.eat(",");
    }
    let result = tokens.eat("->").then(|| one_of(tokens, &PASSINGS)).transpose()?;
    Ok(CFunction { role, convention, params, result, fixed_params })
}

fn link_name(tokens: &mut Tokens) -> Parsed<LinkName> {
    let symbol = text(tokens)?;
    Ok(LinkName { symbol, decorated: tokens.eat("or").then(|| text(tokens)).transpose()? })
}

fn text(tokens: &mut Tokens) -> Parsed<String> {
    Ok(String::from_utf16_lossy(&tokens.string()?))
}

fn word<T: PartialEq>(words: &[(&'static str, T)], value: &T) -> &'static str {
    words.iter().find(|(_, own)| own == value).expect("every value has a word").0
}

fn one_of<T: Copy>(tokens: &mut Tokens, words: &[(&str, T)]) -> Parsed<T> {
    let found = words.iter().find(|(word, _)| tokens.eat(word));
    found.map(|&(_, value)| value).ok_or_else(|| tokens.expected(words[0].0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_role_reads_back() {
        for text in [
            r#"call "printf" c (in, variadic, in_struct) -> out"#,
            "call_address thiscall (in, out_struct)",
            "callback stdcall () -> out_struct",
            r#"export "_f" or "_f@4" "_k_Error" stdcall (out)"#,
        ] {
            assert_eq!(print(&parse(&mut Tokens::new(text)).unwrap()), text);
        }
    }
}
