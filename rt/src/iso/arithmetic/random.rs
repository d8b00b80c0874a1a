//! Random numbers, which differ in each run unless the program sets a seed.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};

use dashu_int::IBig;
use fastrand::Rng;

use super::number::{Evaluated, Number};
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

thread_local!(static GENERATOR: RefCell<Rng> = RefCell::new(Rng::with_seed(RandomState::new().hash_one(0))));

pub fn set_seed(_: &mut Machine, seed: Term) -> Outcome {
    let seed = seed.expect_integer()?;
    GENERATOR.with_borrow_mut(|generator| generator.seed(seed as u64));
    Ok(true)
}

pub fn fraction() -> Number {
    Number::Float(GENERATOR.with_borrow_mut(Rng::f64))
}

pub fn below(limit: Number) -> Evaluated {
    if let Number::Int(limit @ 1..) = limit {
        return Ok(Number::Int(GENERATOR.with_borrow_mut(|generator| generator.i64(0..limit))));
    }
    let limit = limit.into_integer()?;
    if limit <= IBig::ZERO {
        return Err(Error::evaluation("undefined"));
    }
    // One word more than the limit has makes the remainder's bias negligible.
    let words = limit.as_sign_words().1.len() + 1;
    let word = || GENERATOR.with_borrow_mut(|generator| generator.u64(..));
    Ok(((0..words).fold(IBig::ZERO, |drawn, _| (drawn << 64) + word()) % limit).into())
}
