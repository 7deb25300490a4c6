//! Long integers from machine words.

use num_bigint::BigUint;

/// The integer with these words, lowest first.
pub(super) fn from_words(words: &[u64]) -> BigUint {
    if let [word] = *words {
        return word.into();
    }
    let halves: Vec<_> =
        words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect();
    BigUint::from_slice(&halves)
}
