//! Lays out the pages of the reference.

use crate::outline::{File, Group, Kind, Scope};

const NOTICE: &str = "<!-- Generated from library/visual/; see docs/library.md. -->";

const SECTIONS: [(Kind, &str); 5] = [
    (Kind::Domain, "Domains"),
    (Kind::Constant, "Constants"),
    (Kind::Constructor, "Constructors"),
    (Kind::Property, "Properties"),
    (Kind::Predicate, "Predicates"),
];

pub fn index(files: &[File]) -> String {
    let rows = files.iter().map(|file| {
        let comment = file.comment().join(" ");
        let summary = comment.split_inclusive(". ").next().unwrap_or_default().trim();
        format!("| {} | {} |\n", link(&file.name), summary.replace('|', "\\|"))
    });
    format!(
        "{NOTICE}\n\n# The Visual Prolog library\n\n\
        Every class and interface here is visible without an include.\n\n\
        | Name | Purpose |\n|-|-|\n{}",
        rows.collect::<String>()
    )
}

pub fn page(file: &File) -> String {
    let mut blocks = vec![NOTICE.to_owned(), format!("# {}", file.name)];
    blocks.extend(file.scopes.iter().flat_map(|scope| scope_blocks(file, scope)));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

fn scope_blocks(file: &File, scope: &Scope) -> Vec<String> {
    let mut blocks = vec![format!("## `{}`", scope.heading), scope.comment.join("\n")];
    let others = scope.related.iter().filter(|&name| *name != file.name);
    let others: Vec<_> = others.map(|name| link(name)).collect();
    if !others.is_empty() {
        blocks.push(format!("Its objects have the members of {}.", others.join(" and ")));
    }
    for (kind, title) in SECTIONS {
        let mut groups = scope.groups.iter().filter(|group| group.kind == kind).peekable();
        blocks.extend(groups.peek().map(|_| format!("### {title}")));
        blocks.extend(groups.flat_map(group_blocks));
    }
    blocks
}

fn group_blocks(group: &Group) -> [String; 2] {
    [format!("```prolog\n{}\n```", group.declarations.join("\n")), group.comment.join("\n")]
}

fn link(name: &str) -> String {
    format!("[{name}]({name}.md)")
}
