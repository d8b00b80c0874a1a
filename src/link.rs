//! Links object files with the run-time library, through the system's C compiler.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use anyhow::{Context, Result, bail};

use crate::output::cleanup::Temporary;

/// The host's, which build.rs made.
const RUNTIME: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.a"));

/// Distributions that install several versions of LLVM add a number to the name.
const LLD_NAMES: &[&str] = &["ld.lld", "ld.lld-22"];

const MAX_MESSAGE_LINES: usize = 40;

/// How to link for one target.
pub struct Linker {
    driver: OsString,
    /// Tells the user how to get the driver.
    advice: &'static str,
    runtime: &'static [u8],
    flags: Vec<OsString>,
}

impl Linker {
    pub fn for_host() -> Linker {
        let flags = [
            "-Wl,--gc-sections,--strip-debug,--as-needed",
            // Every shared library that a program loads adds to the time it takes to start.
            "-static-libgcc",
            "-lm",
            "-lpthread",
            "-ldl",
        ];
        Linker {
            driver: env::var_os("HORNC_CC").unwrap_or("cc".into()),
            advice: "install a C compiler (on Debian or Ubuntu: `sudo apt-get install gcc libc6-dev`), \
                     or name one in HORNC_CC",
            runtime: RUNTIME,
            flags: flags.into_iter().map(OsString::from).chain(lld_flags()).collect(),
        }
    }

    pub fn link(&self, objects: &[Vec<u8>], executable: &Path) -> Result<()> {
        let scratch = Temporary::folder()?;
        let mut command = Command::new(&self.driver);
        let objects =
            objects.iter().enumerate().map(|(index, it)| (format!("unit{index}.o"), &it[..]));
        for (name, contents) in objects.chain([("libhornc_rt.a".into(), self.runtime)]) {
            let file = scratch.path().join(name);
            fs::write(&file, contents)
                .with_context(|| format!("cannot write `{}`", file.display()))?;
            command.arg(file);
        }
        command.args(&self.flags).arg("-o").arg(executable).env("TMPDIR", scratch.path());

        let driver = self.driver.to_string_lossy();
        let output = match command.stdin(Stdio::null()).output() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                bail!("cannot find the linker `{driver}`; {}", self.advice)
            }
            output => output.with_context(|| format!("cannot start the linker `{driver}`"))?,
        };
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            let messages: Vec<&str> = messages.lines().take(MAX_MESSAGE_LINES).collect();
            bail!("linking with `{driver}` failed ({}):\n{}", output.status, messages.join("\n"));
        }
        Ok(())
    }
}

/// Chooses lld, which is several times as fast as the default linker, if it is installed.
fn lld_flags() -> Vec<OsString> {
    let path = env::var_os("PATH").unwrap_or_default();
    let folders: Vec<PathBuf> = env::split_paths(&path).collect();
    let candidates = LLD_NAMES.iter().flat_map(|name| folders.iter().map(move |it| it.join(name)));
    // The driver knows only the plain name, which is in the folder that a numbered link leads to.
    let mut homes = candidates.filter_map(|it| Some(it.canonicalize().ok()?.parent()?.to_owned()));
    match homes.find(|home| home.join("ld.lld").is_file()) {
        Some(home) => vec!["-fuse-ld=lld".into(), "-B".into(), home.into()],
        None => Vec::new(),
    }
}
