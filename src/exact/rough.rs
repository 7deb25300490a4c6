//! The leading bits of a rational, as two integers, with a known bound on the error.
//!
//! Most signs and comparisons are settled by these bits. Where they are not, the answer is `None`
//! and the caller works with the whole numbers.

use std::{cmp::Ordering, ops::Neg};

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

/// About `mantissa * 2^exponent`, with the exact sign. The mantissa has 62 bits, or is zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rough {
    mantissa: i64,
    exponent: i64,
}

/// The first 64 bits of a positive integer.
pub(super) fn leading(x: &BigUint) -> u128 {
    let mut words = x.iter_u64_digits().rev().map(u128::from);
    let top = words.next().unwrap_or(0) << 64 | words.next().unwrap_or(0);
    top << top.leading_zeros() >> 64
}

impl Rough {
    pub(crate) const ZERO: Self = Self { mantissa: 0, exponent: i64::MIN / 4 };
    pub(crate) const ONE: Self = Self { mantissa: 1 << 61, exponent: -61 };

    fn new(mantissa: i128, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let spare = mantissa.unsigned_abs().leading_zeros();
        let size = (mantissa.unsigned_abs() << spare >> 66) as i64;
        let exponent = exponent + 66 - i64::from(spare);
        Self { mantissa: if mantissa < 0 { -size } else { size }, exponent }
    }

    /// Off by less than one part in 2^59.
    pub(crate) fn of(x: &BigRational) -> Self {
        if x.is_zero() {
            return Self::ZERO;
        }
        let (numer, denom) = (x.numer().magnitude(), x.denom().magnitude());
        if let (Some(whole), 1) = (x.numer().to_i64(), denom.bits()) {
            return Self::new(whole.into(), 0);
        }
        let size = ((leading(numer) << 63) / leading(denom)) as i128;
        let exponent = numer.bits() as i64 - denom.bits() as i64 - 63;
        Self::new(if x.numer().is_negative() { -size } else { size }, exponent)
    }

    pub(crate) fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    pub(crate) fn sign(self) -> Ordering {
        self.mantissa.cmp(&0)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let product = i128::from(self.mantissa) * i128::from(other.mantissa);
        Self::new(product, self.exponent + other.exponent)
    }

    /// The sum, to one part in 2^30, of terms that are each a product of at most two numbers.
    /// `None` if they cancel too far for that.
    pub(crate) fn sum(terms: impl IntoIterator<Item = Self>) -> Option<Self> {
        let (mut total, mut exponent, mut count) = (0i128, Self::ZERO.exponent, 0u128);
        for term in terms.into_iter().filter(|term| !term.is_zero()) {
            let common = exponent.max(term.exponent);
            let aligned = |mantissa: i128, own: i64| mantissa >> (common - own).min(127);
            total = aligned(total, exponent) + aligned(term.mantissa.into(), term.exponent);
            (exponent, count) = (common, count + 1);
        }
        // Each term is off by less than 2^5 units of the last place.
        (total.unsigned_abs() >= count << 35).then(|| Self::new(total, exponent))
    }

    /// About 2^20 times the binary logarithm of the size. It is off by less than 2^17, grows with
    /// the size, and for two sizes within one part in 2^29 it differs by at most 1.
    pub(crate) fn rank(self) -> i64 {
        match self.mantissa {
            0 => Self::ZERO.exponent,
            mantissa => ((self.exponent + 60) << 20) + (mantissa.abs() >> 41),
        }
    }

    /// [`Rough::rank`] of the quotient. The divisor is not zero.
    pub(crate) fn rank_over(self, divisor: Self) -> i64 {
        let quotient = (i128::from(self.mantissa) << 62) / i128::from(divisor.mantissa);
        Self::new(quotient, self.exponent - divisor.exponent - 62).rank()
    }

    /// This times `2^shift`, as a double whose size is cut to the range from 2^-300 to 2^300.
    pub(crate) fn to_f64(self, shift: i64) -> f64 {
        let exponent = (self.exponent + shift).clamp(-361, 238);
        self.mantissa as f64 * f64::from_bits(((exponent + 1023) as u64) << 52)
    }
}

impl Neg for Rough {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}
