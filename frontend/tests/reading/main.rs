//! Tests of the stages that read Visual Prolog, and of how their diagnostics are shown.

mod constants;
mod declarations;
mod limits;
mod loading;
mod recovery;
mod rendering;
mod support;
mod terms;
