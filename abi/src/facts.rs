//! What generated code knows of fact tables: how it names an index, hashes a key and reads a link.
//!
//! The first word of a link is the next link, null at the end, or the link itself once its fact is
//! retracted. Its *payload* follows at [`payload_offset`].

use crate::machine::GRANULE;

/// The payload is a copy of the row, which saves a cache miss. For a larger row it is a pointer.
pub const LARGEST_COPIED_ROW: u32 = 32;

/// A link starts with three pointers and a 64-bit number.
pub const fn payload_offset(pointer_bytes: u32) -> u32 {
    (3 * pointer_bytes).next_multiple_of(GRANULE as u32) + 8
}

/// 2^64 over the golden ratio, whose multiples spread evenly.
pub const HASH_FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// Adds a word to the hash of a key, which starts at zero. The word for an integer, a character or
/// an enumeration is its bits, and for any other value `hornc_hash` of it from zero.
pub fn fold(hash: u64, word: u64) -> u64 {
    hash.wrapping_mul(HASH_FACTOR).wrapping_add(word)
}

/// What a key does with the next field of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum KeyStep {
    Skip,
    /// Hashes it.
    Take,
    /// Hashes the index of its functor, and goes on with that functor's fields.
    Enter,
    /// Goes on after the field last entered.
    Leave,
}

const STEPS: [KeyStep; 4] = [KeyStep::Skip, KeyStep::Take, KeyStep::Enter, KeyStep::Leave];

/// The parts of a row that an index hashes. Each step is a run of as many ones as its number, ended
/// by a zero. The empty key stands for no index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(transparent)]
pub struct Key(pub u64);

impl Iterator for Key {
    type Item = KeyStep;

    fn next(&mut self) -> Option<KeyStep> {
        let ones = (self.0 != 0).then(|| self.0.trailing_ones())?;
        self.0 >>= ones + 1;
        Some(STEPS[ones as usize])
    }
}

#[derive(Default)]
pub struct KeyBuilder {
    pub key: Key,
    used_bits: u32,
}

impl KeyBuilder {
    /// Returns whether the step had room. An index on the first parts only is still correct.
    pub fn push(&mut self, step: KeyStep) -> bool {
        let start = self.used_bits;
        self.used_bits = start.saturating_add(step as u32 + 1);
        let fits = self.used_bits <= u64::BITS;
        if fits {
            self.key.0 |= ((1 << step as u32) - 1) << start;
        }
        fits
    }
}

#[test]
fn a_key_gives_back_the_steps_that_had_room() {
    let mut builder = KeyBuilder::default();
    let kept: Vec<KeyStep> =
        STEPS.into_iter().cycle().take(100).filter(|&step| builder.push(step)).collect();
    assert_eq!(kept.len(), 26);
    assert_eq!(builder.key.collect::<Vec<_>>(), kept);
}
