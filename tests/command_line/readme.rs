//! The README shows what the compiler really says. `docs.rs` runs its examples.

use crate::sandbox::Sandbox;

fn block(language: &str) -> &'static str {
    let (_, rest) =
        include_str!("../../README.md").split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn its_error_message_is_the_real_one() {
    let sandbox = Sandbox::with(&[("family.pro", block("prolog").replace("nondeterm", "determ"))]);
    assert_eq!(sandbox.hornc("check family.pro").stderr.trim_end(), block("text").trim_end());
}
