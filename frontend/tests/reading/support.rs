use hornc_frontend::diagnostics::{Diagnostic, Format, render};
use hornc_frontend::visual::Platform;
use hornc_frontend::visual::syntax::ast::{Item, Scope};
use hornc_frontend::visual::syntax::parse;
use hornc_frontend::visual::syntax::term::{
    Literal, Path, Qualifier, ScopeRef, Term, TermKind, TypeExpr, TypeKind,
};
use hornc_middle::source::SourceMap;

pub struct Parsed {
    pub items: Vec<Item>,
    pub errors: Vec<Diagnostic>,
    pub map: SourceMap,
}

impl Parsed {
    pub fn new(text: &str) -> Parsed {
        let mut map = SourceMap::default();
        let (items, errors) = parse(map.add("a.pro", text), text);
        Parsed { items, errors, map }
    }

    pub fn shown(&self, format: Format) -> String {
        render(&self.errors, &self.map, format, false)
    }
}

pub fn platform() -> Platform {
    Platform { pointer_bits: 64, name: "Linux 64bits".into(), now: "2030-01-02 03:04:05".into() }
}

#[track_caller]
pub fn items(text: &str) -> Vec<Item> {
    let parsed = Parsed::new(text);
    assert_eq!(parsed.shown(Format::Short), "");
    parsed.items
}

#[track_caller]
pub fn scope(text: &str) -> Scope {
    let Item::Scope(scope) = items(text).remove(0) else { panic!("no scope in {text}") };
    *scope
}

#[track_caller]
pub fn term(text: &str) -> Term {
    let Item::Goal(goal) = items(&format!("goal {text} .")).remove(0) else { unreachable!() };
    goal
}

/// A term with its structure spelled out.
pub fn show(term: &Term) -> String {
    let node =
        |head: &str, parts: &[&Term]| format!("({head} {})", list(parts.iter().copied(), " "));
    match &term.kind {
        TermKind::Literal(Literal::Int(value)) => value.to_string(),
        TermKind::Literal(Literal::Real(value)) => format!("{value:?}"),
        TermKind::Literal(Literal::Char(unit)) => {
            format!("'{}'", String::from_utf16_lossy(&[*unit]))
        }
        TermKind::Literal(Literal::String(units)) => {
            format!("{:?}", String::from_utf16_lossy(units))
        }
        TermKind::Literal(Literal::Binary(bytes)) => format!("${bytes:?}"),
        TermKind::Variable(name) => format!("?{name}"),
        TermKind::Name(path) => show_path(path),
        TermKind::Member { receiver, member } => {
            format!("<{}:{}>", show(receiver), show_path(member))
        }
        TermKind::Call { callee, args } => {
            let named = args.named.iter().map(|(name, term)| format!("{name}={}", show(term)));
            let original = args.original.iter().map(|term| format!("|{}", show(term)));
            let all: Vec<_> =
                args.positional.iter().map(show).chain(named).chain(original).collect();
            format!("{}({})", show(callee), all.join(", "))
        }
        TermKind::Type(ty) => format!("type {}", show_type(ty)),
        TermKind::List { items, tail: None } => format!("[{}]", list(items, ", ")),
        TermKind::List { items, tail: Some(tail) } => {
            format!("[{} | {}]", list(items, ", "), show(tail))
        }
        TermKind::Comprehension { element, generator } => node("all", &[element, generator]),
        TermKind::Bytes(items) => format!("(bytes {})", list(items, " ")),
        TermKind::Unary(operator, operand) => node(&format!("{operator:?}"), &[operand]),
        TermKind::Binary(operator, left, right) => node(&format!("{operator:?}"), &[left, right]),
        TermKind::And(parts) => format!("(and {})", list(parts, " ")),
        TermKind::Or(parts) => format!("(or {})", list(parts, " ")),
        TermKind::If { condition, then, otherwise: None } => node("if", &[condition, then]),
        TermKind::If { condition, then, otherwise: Some(other) } => {
            node("if", &[condition, then, other])
        }
        TermKind::Foreach { generator, body } => node("foreach", &[generator, body]),
        TermKind::Catch { body, exception, handler } => {
            node(&format!("catch:{exception}"), &[body, handler])
        }
        TermKind::Finally { body, handler } => node("finally", &[body, handler]),
        TermKind::Lambda(lambda) => {
            let params = lambda.params.as_ref().map_or("any".into(), |params| list(params, " "));
            format!("{{{params} = {} :- {}}}", list(&lambda.result, ""), list(&lambda.body, ""))
        }
        TermKind::Include { binary, path } => node(if *binary { "bin" } else { "text" }, &[path]),
        other @ (TermKind::Cut | TermKind::Ellipsis | TermKind::Erroneous | TermKind::Error) => {
            format!("{other:?}")
        }
    }
}

pub fn list<'a>(terms: impl IntoIterator<Item = &'a Term>, separator: &str) -> String {
    terms.into_iter().map(show).collect::<Vec<_>>().join(separator)
}

fn show_path(path: &Path) -> String {
    match &path.qualifier {
        Qualifier::None => path.name.to_string(),
        Qualifier::Global => format!("::{}", path.name),
        Qualifier::Scope(scope) => format!("{}::{}", show_scope(scope), path.name),
    }
}

pub fn show_scope(scope: &ScopeRef) -> String {
    format!("{}{}", scope.path, type_arguments(&scope.args))
}

fn type_arguments(args: &[TypeExpr]) -> String {
    let shown: Vec<_> = args.iter().map(show_type).collect();
    if shown.is_empty() { String::new() } else { format!("{{{}}}", shown.join(", ")) }
}

pub fn show_type(ty: &TypeExpr) -> String {
    match &ty.kind {
        TypeKind::Named { path, args } => show_path(path) + &type_arguments(args),
        TypeKind::Namespaced(scope) => show_scope(scope),
        TypeKind::List(element) => format!("{}*", show_type(element)),
        TypeKind::Variable(name) => format!("?{name}"),
        TypeKind::ScopeVariable(name) => format!("@{name}"),
    }
}
