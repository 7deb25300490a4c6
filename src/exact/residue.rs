//! Integers modulo one prime, and integers written in that base.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// A prime of 62 bits with no pattern, so that data has no reason to meet its multiples.
pub(crate) const PRIME: u64 = 4_321_098_765_432_109_891;

/// The inverse of the prime modulo 2^128, by Newton's iteration.
const INVERSE: u128 = {
    let mut inverse = 1u128;
    while inverse.wrapping_mul(PRIME as u128) != 1 {
        inverse = inverse.wrapping_mul(2u128.wrapping_sub(inverse.wrapping_mul(PRIME as u128)));
    }
    inverse
};

/// 2^128 modulo the prime.
const SQUARE: u64 = ((u128::MAX % PRIME as u128 + 1) % PRIME as u128) as u64;

/// A residue times 2^64 (Montgomery's form), in which a product needs no division.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Residue(u64);

impl Residue {
    pub(crate) fn of(digit: i64) -> Self {
        Self::shrunk(i128::from(digit) * i128::from(SQUARE))
    }

    /// The residue of `x / 2^128`, for `|x| < 2^124`. It is cheaper than that of `x`, and serves in a
    /// linear computation that ends with [`Residue::grown`].
    pub(crate) fn shrunk(x: i128) -> Self {
        let multiple = i128::from((x as i64).wrapping_mul(INVERSE as i64)) * i128::from(PRIME);
        Self::from_signed((x >> 64) as i64 - (multiple >> 64) as i64)
    }

    /// This times 2^128, as the digit nearest to zero.
    pub(crate) fn grown(self) -> i64 {
        let Self(digit) = self.times(Self(SQUARE));
        digit as i64 - if digit > PRIME / 2 { PRIME as i64 } else { 0 }
    }

    fn from_signed(x: i64) -> Self {
        Self((x + (x >> 63 & PRIME as i64)) as u64)
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self::from_signed(self.0 as i64 - other.0 as i64)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        Self::shrunk(i128::from(self.0 as i64) * i128::from(other.0 as i64))
    }

    /// The inverse of a residue that is not zero.
    pub(crate) fn inverse(self) -> Self {
        let (mut remainders, mut cofactors) = ((PRIME, self.0), (0i64, 1i64));
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 - quotient as i64 * cofactors.1);
        }
        Self::of(cofactors.1).times(Self(SQUARE))
    }
}

/// `x / PRIME` for a multiple of the prime. It is right if only the quotient fits, so `x` may have
/// wrapped round.
pub(crate) fn exact_quotient(x: i128) -> i128 {
    x.wrapping_mul(INVERSE as i128)
}

/// The digits of `x` in base [`PRIME`], lowest first, each at most half the prime in size.
pub(crate) fn to_digits(x: &BigInt) -> Vec<i64> {
    if let Some(digit) = x.to_i64().filter(|digit| digit.unsigned_abs() <= PRIME / 2) {
        return if digit == 0 { Vec::new() } else { vec![digit] };
    }
    let (mut rest, base, mut digits) = (x.magnitude().clone(), BigUint::from(PRIME), Vec::new());
    let (sign, mut carry) = (if x.is_negative() { -1 } else { 1 }, 0);
    while !rest.is_zero() || carry > 0 {
        let (quotient, digit) = rest.div_rem(&base);
        let digit = digit.to_i64().expect("a remainder is below its modulus") + carry;
        (rest, carry) = (quotient, i64::from(digit > PRIME as i64 / 2));
        digits.push(sign * (digit - carry * PRIME as i64));
    }
    digits
}

/// The integer with these digits in base [`PRIME`], lowest first. A digit may have up to 120 bits.
pub(crate) fn from_digits(digits: impl DoubleEndedIterator<Item = i128>) -> BigInt {
    // Two's complement: `top` is signed and stands above the words.
    let (mut words, mut top) = (Vec::<u64>::with_capacity(digits.size_hint().0 + 2), 0i128);
    for digit in digits.rev() {
        let mut carry = digit;
        for word in &mut words {
            carry += (u128::from(*word) * u128::from(PRIME)) as i128;
            (*word, carry) = (carry as u64, carry >> 64);
        }
        top = top * i128::from(PRIME) + carry;
        while !(-1..=0).contains(&top) {
            words.push(top as u64);
            top >>= 64;
        }
    }
    if top < 0 {
        words.iter_mut().for_each(|word| *word = !*word);
    }
    let size = BigInt::from(from_words(&words));
    if top < 0 { -(size + 1u8) } else { size }
}

/// The integer with these words, lowest first.
fn from_words(words: &[u64]) -> BigUint {
    if let [word] = *words {
        return word.into();
    }
    let halves: Vec<_> =
        words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect();
    BigUint::from_slice(&halves)
}
