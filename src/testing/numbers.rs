//! Numbers to try arithmetic on, and the stock operators to hold it to.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use proptest::prelude::*;

/// Positive integers of the shapes that the shortcuts look for, and of no shape.
pub(crate) fn positive() -> impl Strategy<Value = BigUint> {
    let plain =
        |words| prop::collection::vec(any::<u32>(), 0..words).prop_map(|w| BigUint::new(w) + 1u8);
    let edge = (prop::sample::select(&[31u32, 32, 63, 64, 128][..]), 0u32..3)
        .prop_map(|(bits, k)| (BigUint::from(1u8) << bits) + k - 1u8);
    let power = (prop::sample::select(&[3u8, 5, 6, 7, 10, 15][..]), 0u32..900, plain(12))
        .prop_map(|(base, exponent, rest)| BigUint::from(base).pow(exponent) * rest);
    let low_power = (0u32..45, plain(60)).prop_map(|(k, x)| BigUint::from(105u8).pow(k) * x);
    prop_oneof![(1u32..50).prop_map(BigUint::from), edge, plain(4), plain(60), power, low_power]
}

pub(crate) fn rational() -> impl Strategy<Value = BigRational> {
    (-1i8..=2, positive(), positive()).prop_map(|(sign, numer, denom)| {
        BigRational::new(BigInt::from(numer) * sign.signum(), denom.into())
    })
}

/// Unrelated numbers, multiples of each other, and numbers that differ far down.
pub(crate) fn pair() -> impl Strategy<Value = (BigRational, BigRational)> {
    let multiple = (rational(), -9i32..9, 1i32..9)
        .prop_map(|(a, k, d)| (a.clone(), a * BigRational::new(k.into(), d.into())));
    let close = (rational(), -3i32..3, 25u32..70).prop_map(|(a, k, bits)| {
        (a.clone(), &a + &a * BigRational::new(k.into(), BigInt::from(1) << bits))
    });
    prop_oneof![(rational(), rational()), multiple, close]
}

pub(crate) fn parts(x: BigRational) -> (BigInt, BigInt) {
    x.into_raw()
}

pub(crate) fn stock_order(x: &BigRational, y: &BigRational) -> std::cmp::Ordering {
    (x - y).numer().cmp(&BigInt::ZERO)
}

/// The stock `==` overflows the stack on equal numbers in different terms.
pub(crate) fn same(x: BigRational, y: BigRational) -> bool {
    x.numer() * y.denom() == y.numer() * x.denom()
}
