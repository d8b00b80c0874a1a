//! Finds each target's run-time library. The host's is part of the compiler; the others are files.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use anyhow::{Context, Result, bail};
use hornc_targets::Target;

/// The host's, which build.rs made.
const EMBEDDED: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.a"));

/// Differs for every version of the run time's sources, so that a stale library is never linked.
const FINGERPRINT: &str = env!("HORNC_RUNTIME_FINGERPRINT");

pub const ADVICE: &str =
    "install hornc from a package, or run `cargo xtask setup --cross` in its source folder";

/// Where the library for a target other than the host belongs.
pub fn path(target: &Target) -> Result<PathBuf> {
    let folder = match env::var_os("HORNC_RUNTIMES") {
        Some(folder) => PathBuf::from(folder),
        None => {
            let compiler = env::current_exe().context("cannot tell where hornc is")?;
            compiler.ancestors().nth(2).unwrap_or(Path::new("/")).join("lib/hornc")
        }
    };
    Ok(folder.join(FINGERPRINT).join(format!("{}.a", target.triple)))
}

pub fn exists(target: &Target) -> bool {
    target.is_host() || path(target).is_ok_and(|path| path.is_file())
}

pub fn load(target: &Target) -> Result<Cow<'static, [u8]>> {
    if target.is_host() {
        return Ok(Cow::Borrowed(EMBEDDED));
    }
    let path = path(target)?;
    match fs::read(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => bail!(
            "the run-time library for {} is missing (`{}`); {ADVICE}, \
             or set HORNC_RUNTIMES to the `target/lib/hornc` that it made",
            target.triple,
            path.display()
        ),
        read => Ok(read.with_context(|| format!("cannot read `{}`", path.display()))?.into()),
    }
}
