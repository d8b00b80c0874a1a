//! Builds the run-time library that the compiler embeds and links into every program.
//!
//! It takes a cargo of its own, because the library is optimised and aborts on panic whatever the
//! compiler's profile is.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

const MANIFESTS: [&str; 3] = ["Cargo.toml", "Cargo.lock", "rt/Cargo.toml"];

fn main() {
    let target = variable("TARGET");
    let profile = if variable("PROFILE") == "release" { "runtime" } else { "runtime-dev" };
    // `OUT_DIR` differs between cargo's commands. This folder above it lets them share one build.
    let out_dir = PathBuf::from(variable("OUT_DIR"));
    let target_dir = out_dir.ancestors().nth(2).unwrap_or(&out_dir).join("hornc-runtime");

    let status = Command::new(variable("CARGO"))
        .args(["rustc", "--package", "hornc-rt", "--lib", "--crate-type", "staticlib"])
        .args(["--profile", profile, "--target", &target, "--target-dir"])
        .arg(&target_dir)
        .env_remove("RUSTC_WORKSPACE_WRAPPER")
        .env_remove("CARGO_BUILD_BUILD_DIR")
        .status()
        .expect("cargo can be started");
    assert!(status.success(), "the run-time library did not build");

    let library = target_dir.join(target).join(profile).join("libhornc_rt.a");
    fs::copy(&library, out_dir.join("runtime.a")).expect("the run-time library can be copied");

    let rule = fs::read_to_string(library.with_extension("d")).expect("cargo lists the sources");
    let mut inputs = prerequisites(&rule);
    // The host's build does not read the other targets' files.
    inputs.extend(files_in("rt/src"));
    let mut fingerprint = DefaultHasher::new();
    for input in inputs.into_iter().chain(MANIFESTS.map(String::from)) {
        fs::read(&input).unwrap_or_default().hash(&mut fingerprint);
        println!("cargo::rerun-if-changed={input}");
    }
    println!("cargo::rustc-env=HORNC_RUNTIME_FINGERPRINT={profile}-{:016x}", fingerprint.finish());
}

/// The files in and below a folder, in a fixed order.
fn files_in(folder: &str) -> Vec<String> {
    let Ok(entries) = fs::read_dir(folder) else { return vec![folder.into()] };
    let mut paths: Vec<String> =
        entries.flatten().map(|entry| entry.path().display().to_string()).collect();
    paths.sort();
    paths.iter().flat_map(|path| files_in(path)).collect()
}

/// The files that a Makefile rule depends on. A backslash keeps a space inside a name.
fn prerequisites(rule: &str) -> Vec<String> {
    let rule = rule.trim_end().replace("\\ ", "\0");
    rule.split(' ').skip(1).map(|name| name.replace('\0', " ")).collect()
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
