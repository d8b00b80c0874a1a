//! The names of files, as text.

use std::fmt::Write;
use std::path::{Component, Path, PathBuf};

use super::arguments::{choice, give, is_on, strings, text};
use crate::actor::data::{Data, fault, string, view};
use crate::io::path::resolve;
use crate::io::ports::{PortNumber, STANDARD_ERROR, STANDARD_INPUT, STANDARD_OUTPUT};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

/// What a name stands for.
pub enum Place {
    Standard(PortNumber),
    Local(String),
}

impl Place {
    pub fn of(name: Term) -> Result<Place, Error> {
        if let Data::Symbol(_) = view(name) {
            return Ok(Place::Standard(match choice(name, &["stdin", "stdout", "stderr"])? {
                "stdin" => STANDARD_INPUT,
                "stdout" => STANDARD_OUTPUT,
                _ => STANDARD_ERROR,
            }));
        }
        local(name).map(Place::Local)
    }
}

pub fn local(name: Term) -> Result<String, Error> {
    match text(name)? {
        url if is_remote(url) => {
            Err(fault("file_error", format_args!("{url} is not a local file")))
        }
        path => Ok(path.into()),
    }
}

/// One letter before a colon is a drive.
fn is_remote(name: &str) -> bool {
    name.split_once("://").is_some_and(|(scheme, _)| {
        let is_scheme = scheme.len() > 1 && scheme.chars().all(|it| it.is_ascii_alphanumeric());
        is_scheme && !scheme.eq_ignore_ascii_case("file")
    })
}

pub fn is_local(_: &mut Machine, name: Term) -> Outcome {
    Ok(name.is_atom() || !is_remote(text(name)?))
}

/// The path in a `file:` URL.
fn from_url(name: &str) -> Option<String> {
    let rest = name.get(..5).filter(|it| it.eq_ignore_ascii_case("file:")).map(|_| &name[5..])?;
    let rest = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).unwrap_or(rest);
    let has_drive = cfg!(windows) && rest.get(2..3) == Some(":");
    let mut pieces = rest[usize::from(has_drive && rest.starts_with('/'))..].split('%');
    let mut bytes = Vec::from(pieces.next()?);
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend([b'%'].iter().chain(piece.as_bytes())),
        }
    }
    Some(String::from_utf8_lossy(&bytes).into())
}

/// Where the last part of a name starts.
fn last_part(name: &str, backslash_separates: bool) -> usize {
    let is_separator = |it| matches!(it, '/' | ':') || (it == '\\' && backslash_separates);
    name.rfind(is_separator).map_or(0, |end| end + 1)
}

/// Where its extension starts, which is with the dot.
fn extension_start(name: &str, backslash_separates: bool) -> usize {
    let start = last_part(name, backslash_separates);
    name[start..].rfind('.').map_or(name.len(), |dot| start + dot)
}

fn with_extension(name: &str, extension: &str) -> String {
    let dot = if extension.is_empty() || extension.starts_with('.') { "" } else { "." };
    [name, dot, extension].concat()
}

/// Gives a name that has no extension this one. A standard stream stays as it is.
pub fn extended(machine: &mut Machine, result: Term, name: Term, extension: Term) -> Outcome {
    if name.is_atom() {
        return Place::of(name).and_then(|_| give(machine, result, name));
    }
    let name = text(name)?.trim();
    let is_bare = extension_start(name, true) == name.len() && last_part(name, true) < name.len();
    give(
        machine,
        result,
        string(&with_extension(name, if is_bare { text(extension)? } else { "" })),
    )
}

/// Gives the full name of a local file, which is relative to a directory.
pub fn located(machine: &mut Machine, result: Term, name: Term, directory: Term) -> Outcome {
    if name.is_atom() || is_remote(text(name)?) {
        return give(machine, result, name);
    }
    let name = text(name)?;
    let name = from_url(name).unwrap_or_else(|| name.into());
    let start = std::env::current_dir().unwrap_or_default().join(text(directory)?);
    let is_absolute = name.starts_with('\\');
    let joined = if is_absolute && cfg!(unix) { name.into() } else { start.join(name) };
    give(machine, result, path_term(&tidied(&resolve(&joined.to_string_lossy()))))
}

pub fn path_term(path: &Path) -> Term {
    string(&path.to_string_lossy())
}

/// Without `.`, and without `..` unless it follows a link.
fn tidied(path: &Path) -> PathBuf {
    let mut tidy = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir && tidy.file_name().is_some() && !tidy.is_symlink() {
            tidy.pop();
        } else {
            tidy.push(part);
        }
    }
    tidy
}

/// Takes a full name.
pub fn to_url(machine: &mut Machine, result: Term, name: Term) -> Outcome {
    if name.is_atom() || is_remote(text(name)?) {
        return give(machine, result, name);
    }
    let mut url = String::from("file:///");
    for byte in text(name)?.trim_start_matches('/').bytes() {
        match byte {
            b'\\' if cfg!(windows) => url.push('/'),
            _ if byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) => url.push(byte.into()),
            _ => _ = write!(url, "%{byte:02X}"),
        }
    }
    give(machine, result, string(&url))
}

/// Gives `[Directory, Name]`, which join to the whole.
pub fn split_path(machine: &mut Machine, result: Term, name: Term, backslash: Term) -> Outcome {
    let name = text(name)?;
    let at = last_part(name, is_on(backslash)?);
    give(machine, result, strings([&name[..at], &name[at..]]))
}

/// Gives `[Stem, Extension]` in the same way.
pub fn split_extension(
    machine: &mut Machine,
    result: Term,
    name: Term,
    backslash: Term,
) -> Outcome {
    let name = text(name)?;
    let at = extension_start(name, is_on(backslash)?);
    give(machine, result, strings([&name[..at], &name[at..]]))
}

pub fn add_extension(machine: &mut Machine, result: Term, stem: Term, extension: Term) -> Outcome {
    give(machine, result, string(&with_extension(text(stem)?, text(extension)?)))
}
