//! Hashes values, so that those which compare equal hash alike.

use super::types::Kind;
use super::view::{Fields, Value, View};
use super::walk::Walk;

/// Folds `value` into `seed`. Every bit of the result is well mixed.
#[inline]
pub fn hash(seed: u64, value: Value) -> u64 {
    match value.ty.kind {
        Kind::Int { .. } | Kind::Char | Kind::Address => mix(seed, value.bits()),
        _ => hash_parts(seed, value),
    }
}

fn hash_parts(mut hash: u64, mut value: Value) -> u64 {
    let mut walk = Walk::<Fields>::new();
    loop {
        hash = match value.view() {
            View::Int(_) | View::Char(_) | View::Address(_) | View::Nil => mix(hash, value.bits()),
            View::Real(real) => mix(hash, real_bits(real)),
            View::Real32(real) => mix(hash, real_bits(real.into())),
            View::String(units) => mix_all::<_, 4>(hash, units),
            View::String8(bytes) | View::Binary(bytes) => mix_all::<_, 8>(hash, bytes),
            View::Any(inner) => {
                value = inner;
                continue;
            }
            View::Cons(fields) => {
                walk.enter(fields);
                mix(hash, 1)
            }
            View::Term(functor, fields) => {
                walk.enter(fields);
                mix(hash, functor.index.into())
            }
        };
        let Some(next) = walk.next_part() else { return hash };
        value = next;
    }
}

/// One pattern for both zeros, and one for every not-a-number.
fn real_bits(real: f64) -> u64 {
    if real.is_nan() { u64::MAX } else { (real + 0.0).to_bits() }
}

fn mix_all<T: Copy + Into<u64>, const PER_WORD: usize>(hash: u64, items: &[T]) -> u64 {
    let word = |items: &[T]| {
        items.iter().rev().fold(0, |word, &item| word << (64 / PER_WORD) | item.into())
    };
    let (words, rest) = items.as_chunks::<PER_WORD>();
    let hash = words.iter().fold(hash, |hash, items| mix(hash, word(items)));
    mix(hash.wrapping_add(items.len() as u64).rotate_left(32), word(rest))
}

/// The finalizer of SplitMix64, which is one to one, applied to a sum of the two.
#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    let x = hash.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(word);
    let x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31
}
