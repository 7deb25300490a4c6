//! Sums of products, with as few gcds of long numbers as may be.

use num_rational::BigRational;
use num_traits::Zero;

use crate::{
    error::Error,
    exact::{Exact, unreduced_dot},
    simplex::meter::{Meter, linear, quadratic, words},
};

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
    let (mut short, mut long, mut work) = (BigRational::zero(), Vec::new(), 0);
    for (a, x) in pairs.filter(|(_, x)| !x.is_zero()) {
        let (m, n) = (words(a), words(x));
        work += linear(m + n) + m * n;
        if m + n <= 1 + SHORT && words(&short) <= SHORT {
            short = short.minus(&a.times(x));
        } else {
            long.push((a, x));
        }
    }
    meter.charge(work)?;
    let rest = start.plus(&short);
    match long[..] {
        [] => Ok(rest),
        [(a, x)] => {
            meter.charge(quadratic(words(a).max(words(&rest)).min(words(x))))?;
            Ok(rest.minus(&a.times(x)))
        }
        _ => {
            let minus_one = -BigRational::from_integer(1.into());
            let terms = long.iter().map(|&(a, x)| (a, x)).chain([(&minus_one, &rest)]);
            let sum = unreduced_dot(terms);
            meter.charge(if sum.is_zero() { 0 } else { quadratic(words(&sum)) })?;
            Ok(-sum.lowest_terms())
        }
    }
}
