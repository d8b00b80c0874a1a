use super::{parse, print};
use crate::verify::verify;

const EVERY_FORM: &str = r#"data list as list = nil | cons(#0, list(#0))
data shape = dot | circle(f64, string = "none") | `two words`(i32[0, 9], list(shape))
data counter = counter(u64)
global seen = [dot, circle(1.5, "a\n\0022")]:list(shape)
extern sqrt(f64) -> (f64) det pure
entry main
fault_handler on_fault
threaded

proc main() det {
  C: counter = allocate(0)
  N: u64 = load field(C, counter, 0)
  _1 = add!(N, 1)
  store field(C, counter, 0) = _1
  Shapes = load global(seen)
  F: closure() -> (shape) nondet = closure each(Shapes)
  try {
    collect { call F() -> (S) } yield S into All: list(shape)
    store global(seen) = All
  } catch E: address { raise E }
}

proc each(L: list(shape)) -> (S: shape) nondet {
  loop (Rest = L) {
    match Rest cons(H, T)
    either { S = H } or { again(T) nondet }
  }
}

proc size(S: shape) -> (N: i32) semidet {
  scope {
    either {
      switch S {
        circle(R, Name) {
          test Name != ""
          call sqrt(R) -> (Root)
          N = convert?(Root)
        }
        _ { fail }
      }
      !
    } or {
      infallible { match S dot }
      if { test 1 < 2 } then { N = order(bytes(1, 2), bytes()) } else if {
        commit { fail }
      } then { N = shift_left(-1, 2:u32) } else { N = reinterpret(type_handle(list(char))) }
    }
  }
}

proc on_fault(Fault: i32, Position: string) erroneous {
  L: list(string) = make cons(Position, 0)
  Hole = address_of field(L, cons, 1)
  store hole(Hole) = nil:list(string)
  X: u8 = load element(Hole, 0:u32)
  unreachable
}
"#;

#[test]
fn every_form_reads_back_as_it_prints() {
    let program = parse(EVERY_FORM).unwrap();
    assert_eq!(verify(&program), Ok(()));
    assert_eq!(print(&program), EVERY_FORM);
}

#[test]
fn equal_names_are_told_apart() {
    let mut program = parse("proc p(X: i32, Y: i32) det {} proc q() det { call p(1, 2) }").unwrap();
    program.procs[1].name = "p".into();
    program.procs[0].vars[1].name = Some("X".into());
    let text = print(&program);
    assert!(text.contains("proc p(X: i32, X'2: i32) det") && text.contains("proc p'2() det"));
    assert_eq!(print(&parse(&text).unwrap()), text);
}

#[test]
fn errors_give_the_line() {
    let error = |text| parse(text).unwrap_err().to_string();
    assert_eq!(error("proc p() det {\n call q() }"), "line 2: expected a callee, found `q`");
    assert_eq!(error("proc p() det { X = Y }"), "line 1: expected a bound variable, found `Y`");
    assert_eq!(error("proc p() det {"), "line 1: expected `}`, found the end");
}

#[test]
fn the_example_in_the_manual_is_valid() {
    let manual = include_str!("../../../docs/mir.md");
    let (_, example) = manual.split_once("```mir\n").unwrap();
    let program = parse(example.split("```").next().unwrap()).unwrap();
    assert_eq!(verify(&program), Ok(()));
}
