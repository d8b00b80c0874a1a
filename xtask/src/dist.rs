//! Builds the tarball and the Debian package, and tries out what each unpacks to.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use hornc_targets::{Architecture, TARGETS, Target};

use crate::cross;
use crate::shell::{self, is_on_path, workspace};

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// What hornc prints when given these arguments, and where that goes.
const GENERATED: [(&str, &str); 4] = [
    ("manual-page", "share/man/man1/hornc.1"),
    ("completions bash", "share/bash-completion/completions/hornc"),
    ("completions zsh", "share/zsh/vendor-completions/_hornc"),
    ("completions fish", "share/fish/vendor_completions.d/hornc.fish"),
];

/// Takes a compiler that has the run times of all targets.
pub fn run(hornc: &Path) -> Result<()> {
    let folder = shell::target_folder()?.join("dist");
    fs::create_dir_all(&folder)?;
    let scratch = tempfile::tempdir()?;
    let name = format!("hornc-{VERSION}-{}", Target::host().triple);
    let tree = scratch.path().join(&name);
    lay_out(hornc, &tree)?;

    let tarball = folder.join(format!("{name}.tar.gz"));
    let mut tar = Command::new("tar");
    tar.args(["--create", "--gzip", "--sort=name", "--owner=0", "--group=0", "--numeric-owner"]);
    tar.arg(format!("--mtime=@{}", timestamp())).arg("--file").arg(&tarball);
    shell::run(tar.arg("--directory").arg(scratch.path()).arg(&name))?;
    try_out(
        Command::new("tar").arg("--extract").arg("--file").arg(&tarball).arg("--directory"),
        &name,
    )?;
    println!("{}", tarball.display());

    if !is_on_path("dpkg-deb") {
        eprintln!("warning: there is no dpkg-deb, so no Debian package was built");
        return Ok(());
    }
    let package = debian_package(&tree, &folder)?;
    try_out(Command::new("dpkg-deb").arg("--extract").arg(&package), "usr")?;
    println!("{}", package.display());
    Ok(())
}

/// Fills a folder that stands for `/usr` or `/usr/local`.
fn lay_out(hornc: &Path, prefix: &Path) -> Result<()> {
    let place = |path: &Path| {
        let file = prefix.join(path);
        fs::create_dir_all(file.parent().unwrap_or(prefix)).map(|()| file)
    };
    let installed = place("bin/hornc".as_ref())?;
    fs::copy(hornc, &installed)?;
    for target in cross::others() {
        let library = place(&cross::runtime_path(&installed, target)?)?;
        fs::copy(cross::runtime_path(hornc, target)?, library)?;
    }
    for (arguments, path) in GENERATED {
        let text = shell::output(Command::new(hornc).args(arguments.split(' ')));
        fs::write(place(path.as_ref())?, text.context("hornc does not run")?)?;
    }
    shell::run(Command::new("gzip").arg("-9n").arg(prefix.join(GENERATED[0].1)))?;
    let manual = prefix.join("share/doc/hornc");
    fs::create_dir_all(&manual)?;
    let mut copy = Command::new("cp");
    copy.current_dir(workspace()).args(["-R", "README.md", "LICENSE", "docs", "examples"]);
    shell::run(copy.arg(&manual))?;
    fs::copy(workspace().join("LICENSE"), manual.join("copyright"))?;
    shell::run(Command::new("chmod").args(["-R", "u=rwX,go=rX"]).arg(prefix))
}

fn debian_package(tree: &Path, folder: &Path) -> Result<PathBuf> {
    let architecture = match Target::host().architecture {
        Architecture::X86_64 => "amd64",
        Architecture::X86 => "i386",
        Architecture::Aarch64 => "arm64",
    };
    let suggested: Vec<&str> =
        cross::others().flat_map(Target::c_compiler_packages).copied().collect();
    let root = tree.with_file_name("debian");
    fs::create_dir_all(root.join("DEBIAN"))?;
    fs::rename(tree, root.join("usr"))?;
    let usage = shell::output(Command::new("du").args(["-sk", "--apparent-size"]).arg(&root));
    let kilobytes = usage.as_deref().and_then(|it| it.split_whitespace().next()).unwrap_or("0");
    let control = format!(
        "Package: hornc\nVersion: {VERSION}\nArchitecture: {architecture}\nSection: devel\n\
         Priority: optional\nMaintainer: The hornc project\nInstalled-Size: {kilobytes}\n\
         Depends: libllvm22, lld-22, gcc, libc6-dev\nSuggests: {}\n\
         Description: optimizing Prolog compiler\n \
         Compiles Prolog programs to native executables for Linux and Windows.\n",
        suggested.join(", ")
    );
    fs::write(root.join("DEBIAN/control"), control)?;
    shell::run(Command::new("chmod").arg("755").args([&root, &root.join("DEBIAN")]))?;
    let package = folder.join(format!("hornc_{VERSION}_{architecture}.deb"));
    let mut build = Command::new("dpkg-deb");
    build.args(["--root-owner-group", "--build"]).args([&root, &package]);
    shell::run(build.env("SOURCE_DATE_EPOCH", timestamp()).stdout(std::io::stderr()))?;
    Ok(package)
}

/// The date of the packages' files: that of the last commit, so that two builds agree.
fn timestamp() -> String {
    let mut last_commit = Command::new("git");
    last_commit.current_dir(workspace()).args(["log", "-1", "--format=%ct"]);
    let seconds = env::var("SOURCE_DATE_EPOCH").ok().or_else(|| shell::output(&mut last_commit));
    seconds.map_or("0".into(), |seconds| seconds.trim().into())
}

/// Has `unpack` fill a new folder, and there runs one example of each language and links it for
/// every target.
fn try_out(unpack: &mut Command, prefix: &str) -> Result<()> {
    let folder = tempfile::tempdir()?;
    shell::run(unpack.arg(folder.path()))?;
    let prefix = folder.path().join(prefix);
    let hornc = |command: &str, example: &Path| {
        let mut hornc = Command::new(prefix.join("bin/hornc"));
        hornc.arg(command).arg(example).current_dir(&prefix).env_remove("HORNC_RUNTIMES");
        hornc
    };
    let examples = fs::read_dir(prefix.join("share/doc/hornc/examples"))?;
    let mut examples: Vec<PathBuf> = examples.flatten().map(|entry| entry.path()).collect();
    let has = |file: &Path, extension| file.with_extension(extension).is_file();
    examples.retain(|it| {
        it.is_file() && *it != it.with_extension("out") && has(it, "out") && !has(it, "in")
    });
    examples.sort_by_key(|it| (it.extension().map(ToOwned::to_owned), it.clone()));
    examples.dedup_by_key(|it| it.extension().map(ToOwned::to_owned));
    ensure!(!examples.is_empty(), "the package has no example");
    for example in examples {
        let expected = fs::read_to_string(example.with_extension("out"))?;
        let printed = shell::output(&mut hornc("run", &example));
        ensure!(printed == Some(expected), "{} printed {printed:?}", example.display());
        for target in &TARGETS {
            shell::run(hornc("build", &example).args(["-O0", "--target", target.triple]))?;
        }
    }
    Ok(())
}
