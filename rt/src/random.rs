//! Pseudo-random numbers. Each thread has a generator, which starts differently in every run.

#[unsafe(no_mangle)]
pub extern "C" fn hornc_random_seed(seed: u64) {
    fastrand::seed(seed);
}

/// Uniform in `[0, 1)`.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_random_real() -> f64 {
    fastrand::f64()
}

/// Uniform in `[0, limit)`, or 0 if that is empty.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_random_below(limit: u32) -> u32 {
    fastrand::u32(..limit.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Programs that call `randomInit` rely on getting the same numbers from later releases.
    #[test]
    fn a_seed_fixes_the_sequence() {
        hornc_random_seed(42);
        assert_eq!(
            [1000, 1000, 1000, 0].map(|limit| hornc_random_below(limit)),
            [463, 320, 729, 0]
        );
        assert!((0..1000).all(|_| (0.0..1.0).contains(&hornc_random_real())));
    }
}
