//! Pairs the public declarations of a library file with their comments.
//!
//! The parser says where each declaration starts. It drops comments, so they come from the text.

use hornc_frontend::visual::syntax::ast::{self, Item, ScopeKind, SectionKind};
use hornc_frontend::visual::syntax::name::Name;
use hornc_frontend::visual::syntax::parse;
use hornc_middle::source::FileId;

/// Attributes that change nothing for a caller.
const HIDDEN_ATTRIBUTES: [&str; 5] =
    ["runtime", "pure", "threaded", "programPoint", "mandatoryOut"];

pub struct File {
    pub name: String,
    pub scopes: Vec<Scope>,
}

/// An interface or a class declaration.
pub struct Scope {
    /// Such as `class varM{@Type} : varM{@Type}`.
    pub heading: String,
    pub comment: Vec<String>,
    /// The interfaces that it supports or constructs.
    pub related: Vec<String>,
    pub groups: Vec<Group>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Domain,
    Constant,
    Constructor,
    Property,
    Predicate,
}

/// Declarations that share a comment.
pub struct Group {
    pub kind: Kind,
    /// That of the first declaration.
    pub name: String,
    pub comment: Vec<String>,
    pub declarations: Vec<String>,
}

impl File {
    pub fn read(name: &str, text: &str) -> File {
        let (items, errors) = parse(FileId::new(0), text);
        let errors: Vec<_> = errors
            .iter()
            .map(|e| {
                format!("line {}: {}", text[..e.span.start as usize].lines().count(), e.message)
            })
            .collect();
        assert!(errors.is_empty(), "{name}.pro: {errors:#?}");
        let scopes = items.iter().filter_map(|item| match item {
            Item::Scope(scope) if scope.kind != ScopeKind::Implementation => {
                Some(Scope::read(text, scope))
            }
            _ => None,
        });
        File { name: name.into(), scopes: scopes.collect() }
    }

    pub fn comment(&self) -> &[String] {
        &self.scopes[0].comment
    }

    pub fn is_internal(&self) -> bool {
        self.comment().first().is_some_and(|line| line.starts_with("Internal:"))
    }
}

impl Scope {
    fn read(text: &str, scope: &ast::Scope) -> Scope {
        let supported = scope.qualifications.iter().filter_map(|entry| match entry {
            ast::Qualification::Supports(interface) => Some(interface),
            _ => None,
        });
        let related = supported.chain(&scope.constructs).map(|it| it.path.name.to_string());
        let mut groups: Vec<Group> = Vec::new();
        for (kind, name, attributes) in scope.sections.iter().flat_map(|it| members(&it.kind)) {
            let comment = comment_above(text, name);
            let declaration = declaration(text, name, attributes);
            match groups.last_mut() {
                Some(group) if comment.is_empty() && group.admits(kind, name) => {
                    group.declarations.push(declaration);
                }
                _ => {
                    let declarations = vec![declaration];
                    groups.push(Group { kind, name: name.to_string(), comment, declarations });
                }
            }
        }
        Scope {
            heading: text[line_start(text, &scope.name)..].lines().next().unwrap().into(),
            comment: comment_above(text, &scope.name),
            related: related.collect(),
            groups,
        }
    }
}

impl Group {
    /// A predicate shares the comment above only as a variant: `sortBy` or `trySort` under `sort`.
    fn admits(&self, kind: Kind, name: &Name) -> bool {
        let stem = self.name.split('_').next().unwrap().to_lowercase();
        let is_variant = name.text.to_lowercase().contains(&stem);
        kind == self.kind && (is_variant || matches!(kind, Kind::Domain | Kind::Constant))
    }
}

fn members(section: &SectionKind) -> Vec<(Kind, &Name, &[ast::Attribute])> {
    fn callables(kind: Kind, all: &[ast::Predicate]) -> Vec<(Kind, &Name, &[ast::Attribute])> {
        all.iter().map(|it| (kind, &it.name, it.attributes.as_slice())).collect()
    }
    let plain = |kind, name| (kind, name, [].as_slice());
    match section {
        SectionKind::Domains(all) => all.iter().map(|it| plain(Kind::Domain, &it.name)).collect(),
        SectionKind::Constants(all) => {
            all.iter().map(|it| plain(Kind::Constant, &it.name)).collect()
        }
        SectionKind::Properties { properties, .. } => {
            properties.iter().map(|it| plain(Kind::Property, &it.name)).collect()
        }
        SectionKind::Constructors(all) => callables(Kind::Constructor, all),
        SectionKind::Predicates { predicates, .. } => callables(Kind::Predicate, predicates),
        _ => Vec::new(),
    }
}

fn line_start(text: &str, name: &Name) -> usize {
    text[..name.span.start as usize].rfind('\n').map_or(0, |at| at + 1)
}

fn comment_above(text: &str, name: &Name) -> Vec<String> {
    let above = text[..line_start(text, name)].lines().rev();
    let mut lines: Vec<_> =
        above.map_while(|line| Some(line.trim().strip_prefix('%')?.trim().to_owned())).collect();
    lines.reverse();
    lines
}

/// The text from `name` to the full stop that ends a line, with one level of indentation less.
fn declaration(text: &str, name: &Name, attributes: &[ast::Attribute]) -> String {
    let start = name.span.start as usize;
    let is_hidden = |it: &ast::Attribute| HIDDEN_ATTRIBUTES.iter().any(|name| it.name.is(name));
    let end = match attributes.first() {
        Some(first) if attributes.iter().all(is_hidden) => {
            text[..first.name.span.start as usize].rfind('[').unwrap()
        }
        _ => {
            let is_last =
                |(at, _): &(usize, &str)| text[start + at + 1..].starts_with(['\r', '\n']);
            start + text[start..].match_indices('.').find(is_last).unwrap().0
        }
    };
    let lines = text[start..end].trim_end().lines();
    let lines: Vec<_> = lines.map(|line| line.strip_prefix("    ").unwrap_or(line)).collect();
    lines.join("\n") + "."
}
