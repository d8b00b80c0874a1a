//! Compares compiled programs with a plain evaluator, on generated [Visual Prolog](visual) and
//! [Actor Prolog](actor), and with other systems, on generated [ISO Prolog](iso).
//!
//! `HORNC_SEEDS=FIRST..END` chooses the programs. One that differs is kept under `target/tmp`.

mod actor;
mod harness;
mod iso;
mod visual;
