//! The options that choose a machine, and what is said when its tools are missing.

use crate::sandbox::{Sandbox, printing, program};

const WINDOWS: &str = "--target i686-pc-windows-gnu";

#[test]
fn a_missing_tool_comes_with_the_way_to_get_it() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a"))]);
    let bare = |arguments: &str| {
        let mut command = sandbox.command(arguments);
        command.env("PATH", sandbox.path("none")).env("HORNC_RUNTIMES", sandbox.path("none"));
        sandbox.finish(&mut command)
    };
    let listed = bare("targets").stdout;
    for fragment in ["aarch64-unknown-linux-gnu", "gcc-mingw-w64-i686", "setup --cross", "wine64"] {
        assert!(listed.contains(fragment), "{listed}");
    }
    bare(&format!("build a.pro {WINDOWS}")).says(1, "cargo xtask setup --cross");
    bare(&format!("run a.pro {WINDOWS}")).says(1, "wine32:i386");
    bare(&format!("build a.pro {WINDOWS} --emit obj")).prints("");
    bare("build a.pro --target sparc").says(2, "x86_64-pc-windows-gnu");
}

#[test]
fn the_processor_decides_the_instructions() {
    let source = program("stdio::write(math::random() * 3)");
    let sandbox = Sandbox::with(&[("a.pro", source)]);
    let build = "build a.pro --target x86_64-pc-windows-gnu --emit asm -o -";
    assert!(!sandbox.hornc(build).stdout.contains("vmulsd"));
    assert!(sandbox.hornc(&format!("{build} --target-cpu haswell")).stdout.contains("vmulsd"));
    for unfit in ["hasswell", "pentium4", "neoverse-n1"] {
        sandbox.hornc(&format!("{build} --target-cpu {unfit}")).says(2, "is not a processor for");
    }
    assert_eq!(sandbox.hornc("run a.pro --target-cpu native").status, Some(0));
}

#[test]
fn a_library_needs_something_to_export() {
    let sandbox = Sandbox::with(&[("a.pro", printing("a")), ("b.pl", "b.".into())]);
    sandbox.hornc("build --lib a.pro").says(1, "the library exports nothing");
    sandbox.hornc("build --lib b.pl").says(2, "--lib is for");
}
