//! The standard libraries, embedded as source text.
//!
//! A Visual Prolog scope lives in `visual/<topic>/<scope>.pro`; the topic folder means nothing to the compiler.

struct Source {
    /// The scope's name in lower case, by which the table is sorted.
    key: &'static str,
    scope: &'static str,
    display_name: &'static str,
    text: &'static str,
}

static VISUAL: &[Source] = include!(concat!(env!("OUT_DIR"), "/visual.rs"));

/// The display name (such as `<library>/list.pro`) and the text of the file that holds a Visual Prolog scope.
pub fn visual(scope_in_lower_case: &str) -> Option<(&'static str, &'static str)> {
    let index = VISUAL.binary_search_by_key(&scope_in_lower_case, |source| source.key).ok()?;
    Some((VISUAL[index].display_name, VISUAL[index].text))
}

/// The names of all Visual Prolog scopes as they are declared (`mapM_redBlack`), sorted ignoring case.
pub fn visual_scopes() -> Vec<&'static str> {
    VISUAL.iter().map(|source| source.scope).collect()
}

macro_rules! files {
    ($folder:literal, $extension:literal: $($name:literal),*) => {
        &[$((
            concat!("<library>/", $name, $extension),
            include_str!(concat!("../", $folder, "/", $name, $extension)),
        )),*]
    };
}

/// The display name and the text of each file of the Actor Prolog library.
pub fn actor() -> &'static [(&'static str, &'static str)] {
    files!["actor", ".a": "kernel", "alpha", "text", "windows", "files", "database", "timer"]
}

/// The display name and the text of each file of the ISO Prolog library.
pub fn iso() -> &'static [(&'static str, &'static str)] {
    files!["iso", ".pl":
        "interpreter",
        "builtins",
        "extensions",
        "consult",
        "lists",
        "apply",
        "ordsets",
        "assoc",
        "strings",
        "grammars",
        "solutions",
        "tabling",
        "traditional"
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_file_declares_the_scope_it_is_named_after() {
        assert!(visual_scopes().contains(&"boolean"));
        for scope in visual_scopes() {
            let (display_name, text) = visual(&scope.to_lowercase()).unwrap();
            assert_eq!(display_name, format!("<library>/{scope}.pro"));
            let words: Vec<_> = text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
            let declares =
                |pair: &[&str]| matches!(pair[0], "class" | "interface") && pair[1] == scope;
            assert!(words.windows(2).any(declares), "{display_name} does not declare {scope}");
        }
    }

    #[test]
    fn an_unknown_scope_is_absent() {
        assert_eq!(visual("nosuchclass"), None);
    }
}
