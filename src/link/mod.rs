//! Links object files with the run-time library, through the target's C compiler.

mod inputs;
pub mod runtime;

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use anyhow::{Context, Result, bail};
use hornc_targets::{System, Target, lld_folder};

pub use self::inputs::Inputs;
use crate::options::Linking;
use crate::output::cleanup::Temporary;

pub const LLD_ADVICE: &str =
    "install the linker lld (on Debian or Ubuntu: `sudo apt-get install lld-22`)";

const MAX_MESSAGE_LINES: usize = 40;

pub struct Linker<'a> {
    pub target: &'static Target,
    pub options: &'a Linking,
    pub inputs: &'a Inputs,
    pub is_library: bool,
}

impl Linker<'_> {
    pub fn link(&self, objects: &[Vec<u8>], output: &Path) -> Result<()> {
        let scratch = Temporary::folder()?;
        let write = |name: &str, contents: &[u8]| -> Result<PathBuf> {
            let file = scratch.path().join(name);
            fs::write(&file, contents)
                .with_context(|| format!("cannot write `{}`", file.display()))?;
            Ok(file)
        };
        let mut command = Command::new(self.target.c_compiler());
        for (index, object) in objects.iter().enumerate() {
            command.arg(write(&format!("unit{index}.o"), object)?);
        }
        command.args(self.inputs.arguments(self.options)?).args(self.loading_flags(output)?);
        if self.target.is_windows() {
            command.arg(write("random.s", random_source(self.target).as_bytes())?);
        }
        command.arg(write("libhornc_rt.a", &runtime::load(self.target)?)?);
        command.args(self.system_flags()).args(self.linker_choice(&write)?);
        // The scratch folder's name would make each build differ.
        command.arg(
            ["-fdebug-prefix-map=".as_ref(), scratch.path().as_os_str(), "=.".as_ref()]
                .join("".as_ref()),
        );
        command.arg("-o").arg(output).env("TMPDIR", scratch.path());
        self.run(&mut command)
    }

    /// How the output finds shared libraries, and is one.
    fn loading_flags(&self, output: &Path) -> Result<Vec<OsString>> {
        // These two are for the C sources among the inputs.
        let mut flags: Vec<OsString> = vec!["-O2".into(), "-fPIC".into()];
        let mut tell_linker = |words: &[&OsStr]| {
            flags.extend(words.iter().flat_map(|&word| ["-Xlinker".into(), word.to_owned()]))
        };
        let folders = self.inputs.library_folders(self.options)?;
        if self.target.is_windows() {
            // Finds the `stdcall` function `_name@8` in a DLL that exports it as `name`.
            tell_linker(&["--enable-stdcall-fixup".as_ref()]);
        } else if !self.options.is_static && !folders.is_empty() {
            let folders = [Path::new("$ORIGIN")].into_iter().chain(folders.iter().map(|it| &**it));
            folders.for_each(|folder| tell_linker(&["-rpath".as_ref(), folder.as_ref()]));
        }
        if self.is_library && !self.target.is_windows() {
            tell_linker(&["-soname".as_ref(), output.file_name().unwrap_or_default()]);
            // Each library keeps its run time to itself, and cannot be unloaded under its threads.
            flags.push("-Wl,--exclude-libs,ALL,-Bsymbolic,-z,defs,-z,nodelete".into());
        }
        flags.extend(self.is_library.then(|| "-shared".into()));
        Ok(flags)
    }

    fn system_flags(&self) -> Vec<&'static str> {
        // Every shared library that a program loads adds to the time it takes to start.
        let mut flags = vec!["-Wl,--gc-sections", "-static-libgcc"];
        flags.push(if self.options.has_debug_info { "-g" } else { "-Wl,--strip-debug" });
        flags.extend(self.options.is_static.then_some("-static"));
        flags.extend(match self.target.system {
            System::Linux => &["-Wl,--as-needed", "-lm", "-lpthread", "-ldl"][..],
            System::Windows => &["-Wl,--no-insert-timestamp", "-lntdll", "-luserenv", "-lws2_32"],
        });
        flags
    }

    /// Chooses lld, which is several times as fast as the default linker, if it is installed.
    fn linker_choice(
        &self,
        write: &dyn Fn(&str, &[u8]) -> Result<PathBuf>,
    ) -> Result<Vec<OsString>> {
        let mut flags: Vec<OsString> = match lld_folder() {
            Some(folder) => vec!["-B".into(), folder.into()],
            None if self.target.needs_lld() => {
                bail!("cannot link for {}; {LLD_ADVICE}", self.target.triple)
            }
            None => return Ok(Vec::new()),
        };
        if self.target.needs_lld() {
            // Debian's MinGW compilers are built with a fixed linker, and ignore `-fuse-ld`.
            let specs = write("lld.specs", b"*linker:\nld.lld\n")?;
            flags.extend(["-fno-use-linker-plugin".into(), "-specs".into(), specs.into()]);
        } else {
            flags.push("-fuse-ld=lld".into());
        }
        Ok(flags)
    }

    fn run(&self, command: &mut Command) -> Result<()> {
        let driver = command.get_program().to_string_lossy().into_owned();
        let output = match command.stdin(Stdio::null()).output() {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                bail!("cannot find the linker `{driver}`; {}", c_compiler_advice(self.target))
            }
            output => output.with_context(|| format!("cannot start the linker `{driver}`"))?,
        };
        if !output.status.success() {
            let messages = String::from_utf8_lossy(&output.stderr);
            let mut messages: Vec<&str> = messages.lines().take(MAX_MESSAGE_LINES).collect();
            let advice = c_compiler_advice(self.target);
            messages.extend((!self.target.has_c_compiler()).then_some(&*advice));
            if messages.iter().any(|line| line.contains("undefined ")) {
                messages.push(
                    "name the library that has a C function with -l, or give its file as a source",
                );
            }
            bail!("linking with `{driver}` failed ({}):\n{}", output.status, messages.join("\n"));
        }
        Ok(())
    }
}

/// Rust's standard library imports `ProcessPrng` from a DLL that Wine 8 lacks. This assembly defines
/// it as the older function that takes the same arguments, so that programs run there too.
fn random_source(target: &Target) -> String {
    let (older, word) = match target.pointer_bits() {
        32 => ("_SystemFunction036@8", ".long"),
        _ => ("SystemFunction036", ".quad"),
    };
    format!(
        ".globl ProcessPrng, __imp_ProcessPrng\n.text\nProcessPrng: jmp {older}\n\
         .data\n.balign 8\n__imp_ProcessPrng: {word} {older}\n"
    )
}

pub fn c_compiler_advice(target: &Target) -> String {
    format!(
        "install a C compiler for {} (on Debian or Ubuntu: `sudo apt-get install {}`), \
         or name one in {}",
        target.triple,
        target.c_compiler_packages().join(" "),
        target.c_compiler_variable()
    )
}
