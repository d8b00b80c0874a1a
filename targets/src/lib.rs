//! The machines that hornc compiles for, and the tools that link and run their programs here.
//! The compiler, `cargo xtask` and the tests all ask this one table.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq, Eq)]
pub struct Target {
    pub triple: &'static str,
    pub architecture: Architecture,
    pub system: System,
    /// The triple as GNU tools spell it.
    gnu_name: &'static str,
    cross_compiler_packages: &'static [&'static str],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    X86_64,
    X86,
    Aarch64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Linux,
    Windows,
}

/// How this machine runs a target's programs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runner {
    Direct,
    Qemu(&'static str),
    Wine,
}

pub static TARGETS: [Target; 5] = [
    Target {
        triple: "x86_64-unknown-linux-gnu",
        architecture: Architecture::X86_64,
        system: System::Linux,
        gnu_name: "x86_64-linux-gnu",
        cross_compiler_packages: &["gcc-x86-64-linux-gnu", "libc6-dev-amd64-cross"],
    },
    Target {
        triple: "i686-unknown-linux-gnu",
        architecture: Architecture::X86,
        system: System::Linux,
        gnu_name: "i686-linux-gnu",
        cross_compiler_packages: &["gcc-i686-linux-gnu", "libc6-dev-i386-cross"],
    },
    Target {
        triple: "aarch64-unknown-linux-gnu",
        architecture: Architecture::Aarch64,
        system: System::Linux,
        gnu_name: "aarch64-linux-gnu",
        cross_compiler_packages: &["gcc-aarch64-linux-gnu", "libc6-dev-arm64-cross"],
    },
    Target {
        triple: "x86_64-pc-windows-gnu",
        architecture: Architecture::X86_64,
        system: System::Windows,
        gnu_name: "x86_64-w64-mingw32",
        cross_compiler_packages: &["gcc-mingw-w64-x86-64-win32"],
    },
    Target {
        triple: "i686-pc-windows-gnu",
        architecture: Architecture::X86,
        system: System::Windows,
        gnu_name: "i686-w64-mingw32",
        cross_compiler_packages: &["gcc-mingw-w64-i686-win32"],
    },
];

/// Distributions that install several versions of LLVM add a number to the name.
const LLD_NAMES: [&str; 2] = ["ld.lld-22", "ld.lld"];

const X86_LOADER: &str = "/lib/ld-linux.so.2";

/// Debian keeps Wine's two loaders in packages of their own.
const DEBIAN_WINE_FOLDER: &str = "/usr/lib/wine";

impl Target {
    /// The machine that this code runs on.
    pub fn host() -> &'static Target {
        let is_host = |target: &&Target| {
            target.system == System::Linux && target.architecture.rust_name() == env::consts::ARCH
        };
        TARGETS.iter().find(is_host).expect("hornc runs on one of its Linux targets")
    }

    /// The error lists the targets.
    pub fn by_name(triple: &str) -> Result<&'static Target, String> {
        TARGETS.iter().find(|target| target.triple == triple).ok_or_else(|| {
            let triples: Vec<&str> = TARGETS.iter().map(|target| target.triple).collect();
            format!("the targets are {}", triples.join(", "))
        })
    }

    pub fn is_host(&self) -> bool {
        self == Target::host()
    }

    pub fn is_windows(&self) -> bool {
        self.system == System::Windows
    }

    pub fn pointer_bits(&self) -> u32 {
        if self.architecture == Architecture::X86 { 32 } else { 64 }
    }

    pub fn executable_suffix(&self) -> &'static str {
        if self.is_windows() { ".exe" } else { "" }
    }

    /// The variable that names another C compiler for this target.
    pub fn c_compiler_variable(&self) -> String {
        match self.is_host() {
            true => "HORNC_CC".into(),
            false => format!("HORNC_CC_{}", self.triple.replace('-', "_").to_uppercase()),
        }
    }

    /// The C compiler, which also drives the linker.
    pub fn c_compiler(&self) -> OsString {
        let usual = if self.is_host() { "cc".into() } else { format!("{}-gcc", self.gnu_name) };
        env::var_os(self.c_compiler_variable()).unwrap_or(usual.into())
    }

    /// Whether the C compiler is there, with the C library's development files.
    pub fn has_c_compiler(&self) -> bool {
        let start_file = if self.is_windows() { "crt2.o" } else { "crt1.o" };
        let mut command = Command::new(self.c_compiler());
        command.arg(format!("-print-file-name={start_file}")).stdin(Stdio::null());
        // A file that the compiler cannot find is printed as it was given.
        command.output().is_ok_and(|output| output.stdout.contains(&b'/'))
    }

    /// The Debian packages of the C compiler.
    pub fn c_compiler_packages(&self) -> &'static [&'static str] {
        if self.is_host() { &["gcc", "libc6-dev"] } else { self.cross_compiler_packages }
    }

    /// GNU ld 2.40 lists the offsets of thread-local variables among the addresses to relocate, so
    /// its output fails wherever Windows does not load it at its preferred address.
    pub fn needs_lld(&self) -> bool {
        self.is_windows()
    }

    pub fn runner(&self) -> Runner {
        match (self.system, self.architecture) {
            _ if self.is_host() => Runner::Direct,
            (System::Windows, _) => Runner::Wine,
            (_, Architecture::X86) if runs_x86_directly() => Runner::Direct,
            (_, Architecture::X86) => Runner::Qemu("qemu-i386"),
            (_, Architecture::X86_64) => Runner::Qemu("qemu-x86_64"),
            (_, Architecture::Aarch64) => Runner::Qemu("qemu-aarch64"),
        }
    }

    pub fn has_runner(&self) -> bool {
        match self.runner() {
            Runner::Direct => true,
            Runner::Qemu(program) => is_on_path(program),
            Runner::Wine => {
                let loader = if self.pointer_bits() == 32 { "wine" } else { "wine64" };
                let debian = Path::new(DEBIAN_WINE_FOLDER);
                let is_debians = debian.join("wineserver").exists();
                is_on_path("wine") && (!is_debians || debian.join(loader).exists())
            }
        }
    }

    /// The Debian packages of the emulator. One that ends in `:i386` needs that architecture added.
    pub fn runner_packages(&self) -> &'static [&'static str] {
        match (self.system, self.pointer_bits()) {
            (System::Linux, _) => &["qemu-user"],
            (System::Windows, 32) => &["wine", "wine32:i386"],
            (System::Windows, _) => &["wine", "wine64"],
        }
    }

    /// The command that runs one of this target's programs here.
    pub fn command(&self, program: &Path) -> Command {
        let runner = self.runner();
        let Some(emulator) = runner.program() else { return Command::new(program) };
        let mut command = Command::new(emulator);
        let (variable, value) = match runner {
            Runner::Wine => ("WINEDEBUG", "-all".into()),
            _ => ("QEMU_LD_PREFIX", format!("/usr/{}", self.gnu_name)),
        };
        if env::var_os(variable).is_none() {
            command.env(variable, &value);
        }
        if runner != Runner::Wine && env::var_os(variable).is_none() {
            // The loader would otherwise mix these libraries with the host's own for that target.
            command.arg("-E").arg(format!("LD_LIBRARY_PATH={value}/lib{}", library_path_tail()));
        }
        command.arg(program);
        command
    }
}

impl Architecture {
    fn rust_name(self) -> &'static str {
        match self {
            Architecture::X86_64 => "x86_64",
            Architecture::X86 => "x86",
            Architecture::Aarch64 => "aarch64",
        }
    }
}

impl Runner {
    pub fn program(self) -> Option<&'static str> {
        match self {
            Runner::Direct => None,
            Runner::Qemu(program) => Some(program),
            Runner::Wine => Some("wine"),
        }
    }
}

fn library_path_tail() -> String {
    env::var("LD_LIBRARY_PATH").map(|path| format!(":{path}")).unwrap_or_default()
}

/// Takes the 32-bit C library, and a kernel that runs such programs.
fn runs_x86_directly() -> bool {
    let loader = Command::new(X86_LOADER).arg("--version").stdin(Stdio::null()).output();
    loader.is_ok_and(|output| output.status.success())
}

/// The folder in which a C compiler finds `ld.lld`, if that is installed.
pub fn lld_folder() -> Option<PathBuf> {
    let folders: Vec<PathBuf> = env::split_paths(&env::var_os("PATH")?).collect();
    let candidates = LLD_NAMES.iter().flat_map(|name| folders.iter().map(move |it| it.join(name)));
    // The compiler knows only the plain name, which is in the folder that a numbered link leads to.
    let mut homes = candidates.filter_map(|it| Some(it.canonicalize().ok()?.parent()?.to_owned()));
    homes.find(|home| home.join("ld.lld").is_file())
}

pub fn is_on_path(program: &str) -> bool {
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| folder.join(program).is_file())
}
