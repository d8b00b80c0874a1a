//! Compiles MIR text, links it with a small run time in C, and runs it.

use std::fs;
use std::mem::offset_of;
use std::process::Command;

use hornc_abi::machine::Mutator;
use hornc_backend_llvm::{Emit, OptLevel, Options, compile};
use hornc_middle::source::SourceMap;
use hornc_middle::{text, verify};

/// Put on the first line, so that errors give the right one.
const PRELUDE: &str = "
data list as list = nil | cons(#0, list(#0))
extern show(i32) det
extern show_long(i64) det
extern show_real(f64) det
extern show_text(string) det
fault_handler on_fault
proc on_fault(Fault: i32, Position: string) erroneous { E: address = reinterpret(Fault), raise E }
";

pub fn build(source: &str, options: &Options, emit: Emit) -> Vec<Vec<u8>> {
    let source = format!("{} {source}", PRELUDE.replace('\n', " "));
    let program = text::parse(&source).unwrap();
    verify::verify(&program).unwrap();
    let mut sources = SourceMap::default();
    sources.add("test.mir", source);
    compile(&program, &sources, options, emit).unwrap()
}

pub fn run(source: &str, opt_level: OptLevel) -> String {
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("program");
    let mut link = Command::new("cc");
    link.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/support/runtime.c"));
    link.arg(format!("-DRUNS_OFFSET={}", offset_of!(Mutator, runs)));
    link.arg(format!("-DEXCEPTION_OFFSET={}", offset_of!(Mutator, exception)));
    let objects = build(source, &Options { opt_level, ..Options::default() }, Emit::Objects);
    for (index, object) in objects.iter().enumerate() {
        let path = folder.path().join(format!("{index}.o"));
        fs::write(&path, object).unwrap();
        link.arg(path);
    }
    assert!(link.arg("-lm").arg("-o").arg(&program).status().unwrap().success());
    let output = Command::new(program).output().unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{} at {opt_level:?} after:\n{printed}", output.status);
    printed
}
