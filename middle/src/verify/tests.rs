use super::verify;
use crate::text::parse;

fn flaw(body: &str) -> String {
    let text = format!(
        "data t = a | b(i32)
         proc q(X: i32) -> (Y: i32) nondet {{ Y = X }}
         proc p(T: t) -> (R: i32) nondet {{ {body} }}"
    );
    let message = verify(&parse(&text).unwrap()).map_or_else(|flaw| flaw.message, |()| "".into());
    message.replace("in p: ", "")
}

#[test]
fn variables_are_bound_once_on_every_path() {
    assert_eq!(flaw("either { R = 1 } or { fail } or { match T b(R) }"), "");
    assert_eq!(flaw("if { match T b(X), fail } then {} else {}, X = 1, R = X"), "");
    assert_eq!(flaw(""), "R (variable 1) is not bound");
    assert_eq!(flaw("R = 1, R = 2"), "R (variable 1) is bound twice on one path");
    assert_eq!(flaw("either { R = 1 } or {}"), "R (variable 1) is not bound on every path");
    assert_eq!(
        flaw("if { match T b(X) } then { R = X } else { R = X }"),
        "X (variable 2) is not bound"
    );
}

#[test]
fn cuts_and_restarts_stand_where_they_may() {
    assert_eq!(flaw("scope { R = 1, ! }"), "");
    assert_eq!(flaw("scope { R = 1, commit { ! } }"), "a cut has no scope");
    let misplaced = "a restart is not last in its loop";
    assert_eq!(flaw("loop (I = 0) { either { R = I } or { again(1) nondet } }"), "");
    assert_eq!(flaw("loop (I = 0) { either { again(1) nondet } or { R = I } }"), misplaced);
    assert_eq!(flaw("loop (I = 0) { call q(I) -> (J), again(J) nondet }"), misplaced);
}

#[test]
fn representations_agree() {
    assert_eq!(flaw("call q(T) -> (R)"), "a call's inputs do not fit");
    assert_eq!(flaw("R = 1.5"), "a copy changes representation");
    assert_eq!(flaw("R = add!(1, 1:u32)"), "arithmetic does not fit its type");
    assert_eq!(flaw("match T b(R, X: i32)"), "a pattern does not fit its functor");
    assert_eq!(flaw("R = 1, X = 300:u8"), "a constant does not fit its type");
    let weak = "F: closure() -> (i32) det = closure q(1), call F() -> (R)";
    assert_eq!(flaw(weak), "a closure does not fit its procedure");
}
