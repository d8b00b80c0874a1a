//! Reads the project files of the vendor's IDE: `.vipprj`, which is XML, and the older `.prj6`.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs::Encoding;
use roxmltree::Document;

use super::{DEFAULT_OUTPUT_FOLDER, Project, output_folder};
use crate::sources::paths::{self, extension, folder_of, shown};
use crate::sources::{cannot_read, read_text};

/// The vendor's installation, for which our library stands in.
const VENDOR_VARIABLE: &str = "prodir";

/// What a project file says, with its paths as they are written.
#[derive(Default)]
struct Settings {
    items: Vec<String>,
    include_folders: Vec<String>,
    output_folder: Option<String>,
    is_gui: bool,
}

pub fn read(file: &Path, encoding: Option<&'static Encoding>) -> Result<Project> {
    let text = read_text(file, encoding)?;
    let settings = match extension(file).as_str() {
        "prj6" => parse_prj6(&text),
        _ => parse_vipprj(&text).with_context(|| cannot_read(file))?,
    };
    if settings.is_gui {
        bail!(
            "`{}` is a GUI project, and hornc lacks the vendor's GUI package (pfc\\gui, pfc\\vpi); \
             it builds console programs",
            shown(file)
        );
    }

    let folder = folder_of(file);
    let mut project = Project::in_folder(folder, Vec::new());
    project.name = file.file_stem().unwrap_or_default().to_owned();
    project.project_file = Some(file.to_owned());
    let includes = settings.include_folders.iter().filter_map(|it| expand(it));
    project
        .include_folders
        .splice(..0, includes.filter_map(|it| paths::find(folder, &it, Path::is_dir)));
    let output = settings.output_folder.as_deref().and_then(expand).filter(|it| is_relative(it));
    project.output_folder =
        Some(output_folder(folder, output.as_deref().unwrap_or(DEFAULT_OUTPUT_FOLDER)));

    for item in settings.items.iter().filter(|item| is_own_pack(item)) {
        match expand(item).and_then(|it| paths::find(folder, &it, Path::is_file)) {
            Some(pack) => project.roots.push(pack),
            None => project.warnings.push(format!(
                "`{}` lists `{item}`, which cannot be found; going on without it",
                shown(file)
            )),
        }
    }
    if project.roots.is_empty() {
        let pack = paths::find(folder, "main.pack", Path::is_file).with_context(|| {
            format!(
                "`{}` lists no package that can be found, and has no main.pack beside it",
                shown(file)
            )
        })?;
        project.roots.push(pack);
    }
    Ok(project)
}

fn parse_vipprj(text: &str) -> Result<Settings> {
    let document = Document::parse(text.trim_start()).context("it is not valid XML")?;
    let root = document.root_element();
    ensure!(root.has_tag_name("projectData-map"), "it has no `projectData-map` element");
    let all = |tag: &'static str| root.descendants().filter(move |node| node.has_tag_name(tag));
    Ok(Settings {
        items: all("item-map")
            .filter_map(|it| it.attribute("filename"))
            .map(String::from)
            .collect(),
        include_folders: all("include_directory")
            .filter_map(|it| it.text())
            .map(|it| it.trim().into())
            .collect(),
        output_folder: root.attribute("final_directory").map(String::from),
        is_gui: root.attribute("rules").is_some_and(|rules| rules.eq_ignore_ascii_case("gui")),
    })
}

/// The file is a saved fact database, where a member's path is a string inside `st(..)`.
fn parse_prj6(text: &str) -> Settings {
    let strings = text.split("st(\"").skip(1).filter_map(|rest| rest.split_once('"'));
    let items = strings.map(|(string, _)| string.replace("\\\\", "\\")).collect();
    Settings { items, ..Settings::default() }
}

fn is_own_pack(item: &str) -> bool {
    let item = item.to_lowercase();
    let is_vendors =
        item.starts_with(&format!("$({VENDOR_VARIABLE})")) || item.starts_with("pfc\\");
    item.ends_with(".pack") && !is_vendors
}

fn is_relative(written: &str) -> bool {
    !written.is_empty() && !written.starts_with(['/', '\\']) && !written.contains(':')
}

/// A path may start with one of the IDE's `$(Variables)`, a folder that we take from the environment.
fn expand(written: &str) -> Option<String> {
    let Some(variable) = written.strip_prefix("$(") else { return Some(written.into()) };
    let (name, rest) = variable.split_once(')')?;
    let folder =
        std::env::var(name).ok().filter(|_| !name.eq_ignore_ascii_case(VENDOR_VARIABLE))?;
    Some(format!("{folder}/{rest}"))
}
