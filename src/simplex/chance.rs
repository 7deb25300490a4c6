//! Numbers that look random, and are the same on every run.

/// The next number of a SplitMix64 sequence.
pub(super) fn next(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let mixed = (*seed ^ *seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

/// The next number from 1 up to 2.
pub(super) fn factor(seed: &mut u64) -> f64 {
    1.0 + (next(seed) >> 11) as f64 / (1u64 << 53) as f64
}
