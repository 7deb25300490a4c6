//! Rational reconstruction: the fraction that a residue stands for.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// A quotient of this many bits is hardly ever met by chance.
const TELLING: u64 = 32;

/// The denominator of a fraction that is congruent to `residue` and much shorter than `modulus`.
///
/// Euclid's algorithm meets such a fraction just before a huge quotient, however its length is
/// shared between its two parts. The search ends at denominators of `most` bits.
pub(crate) fn denominator(residue: &BigInt, modulus: &BigInt, most: u64) -> Option<BigInt> {
    let mut remainders = (modulus.clone(), residue.abs() % modulus);
    let mut cofactors = (BigInt::zero(), BigInt::one());
    while !remainders.1.is_zero() && cofactors.1.bits() <= most {
        if remainders.0.bits() > remainders.1.bits() + TELLING {
            return Some(cofactors.1.abs());
        }
        if let Some([a, b, c, d]) = leading_steps(&remainders) {
            let stepped = |(x, y): &(BigInt, BigInt)| (x * a + y * b, x * c + y * d);
            (remainders, cofactors) = (stepped(&remainders), stepped(&cofactors));
        } else {
            let (quotient, rest) = remainders.0.div_rem(&remainders.1);
            let next = &cofactors.0 - quotient * &cofactors.1;
            (remainders, cofactors) = ((remainders.1, rest), (cofactors.1, next));
        }
    }
    residue.is_zero().then(BigInt::one)
}

/// The steps that the leading bits alone decide (Lehmer), as a matrix. They stop at a huge quotient.
fn leading_steps((x, y): &(BigInt, BigInt)) -> Option<[i64; 4]> {
    let dropped = x.bits().saturating_sub(124);
    let (mut x, mut y) = ((x >> dropped).to_i128()?, (y >> dropped).to_i128()?);
    let [mut a, mut b, mut c, mut d] = [1i128, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        let telling = quotient >> (TELLING - 1) > 0;
        if telling || quotient != (x + b) / (y + d) || (b - quotient * d).abs() >> 62 > 0 {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then(|| [a, b, c, d].map(|entry| entry as i64))
}
