//! `hornc new`

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::report::WrongUsage;
use crate::sources::paths::{self, shown};

const PROJECT_FILE: &str = include_str!("../template/project.vipprj");

const OTHER_FILES: &[(&str, &str)] = &[
    ("main.pack", include_str!("../template/main.pack")),
    ("main.ph", include_str!("../template/main.ph")),
    ("main.cl", include_str!("../template/main.cl")),
    ("main.pro", include_str!("../template/main.pro")),
    (".gitignore", "/exe\n"),
];

pub fn execute(folder: &Path) -> Result<()> {
    let name = shown(folder);
    if folder.exists() && !paths::entries(folder).is_ok_and(|entries| entries.is_empty()) {
        bail!(WrongUsage(format!("`{name}` exists already; choose another name")));
    }
    create(folder).with_context(|| format!("cannot create `{name}`"))?;
    let argument = if name.contains(' ') { format!("\"{name}\"") } else { name.clone() };
    let _ = writeln!(io::stderr(), "Created `{name}`. Try: hornc run {argument}");
    Ok(())
}

fn create(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    let mut project_file = folder.canonicalize()?.file_name().unwrap_or_default().to_owned();
    project_file.push(".vipprj");
    fs::write(folder.join(project_file), PROJECT_FILE)?;
    OTHER_FILES.iter().try_for_each(|(name, contents)| fs::write(folder.join(name), contents))
}
