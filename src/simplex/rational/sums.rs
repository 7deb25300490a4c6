//! Sums of products, with as few gcds of long numbers as may be.

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use crate::{
    error::Error,
    exact::{Exact, int, unreduced_dot},
    simplex::meter::{Meter, linear, quadratic, words},
};

pub(super) fn zeros(length: usize) -> Vec<BigRational> {
    std::iter::repeat_with(BigRational::zero).take(length).collect()
}

/// `x - y`, with no copy where one of them is zero.
fn difference(x: BigRational, y: BigRational) -> BigRational {
    match (x.is_zero(), y.is_zero()) {
        (_, true) => x,
        (true, _) => -y,
        _ => x.minus(&y),
    }
}

/// `x / divisor`, with no copy for a divisor of 1 or -1.
pub(super) fn quotient(
    x: BigRational,
    divisor: &BigRational,
    meter: &Meter,
) -> Result<BigRational, Error> {
    meter.add(quadratic(words(divisor).min(words(&x))));
    meter.admit(match (divisor.numer().to_i8(), divisor.denom().is_one()) {
        (Some(1), true) => x,
        (Some(-1), true) => -x,
        _ => x.over(divisor),
    })
}

/// `start` less the sum of the products, in lowest terms.
///
/// Adding a short fraction to a long one takes linear time. Several long ones are added unreduced,
/// so that there is one long gcd in all.
pub(super) fn less_products<'a>(
    start: BigRational,
    pairs: impl Iterator<Item = (&'a BigRational, &'a BigRational)>,
    meter: &Meter,
) -> Result<BigRational, Error> {
    const SHORT: u64 = 2;
    let (mut short, mut long, mut others, mut work) = (BigRational::zero(), None, Vec::new(), 0);
    for (a, x) in pairs.filter(|(_, x)| !x.is_zero()) {
        let (m, n) = (words(a), words(x));
        work += linear(m + n) + m * n;
        if m + n <= 1 + SHORT && words(&short) <= SHORT {
            short = difference(short, a.times(x));
        } else {
            others.extend(long.replace((a, x)));
        }
    }
    meter.charge(work)?;
    let rest = difference(start, -short);
    let Some((a, x)) = long else { return Ok(rest) };
    if others.is_empty() {
        meter.charge(quadratic(words(a).max(words(&rest)).min(words(x))))?;
        return Ok(difference(rest, a.times(x)));
    }
    let minus_one = int(-1);
    let terms = others.iter().map(|&(a, x)| (a, x)).chain([(a, x), (&minus_one, &rest)]);
    let sum = unreduced_dot(terms);
    meter.charge(if sum.is_zero() { 0 } else { quadratic(words(&sum)) })?;
    Ok(-sum.lowest_terms())
}
