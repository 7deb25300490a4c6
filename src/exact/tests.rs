//! Every shortcut against the stock operators.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use pretty_assertions::assert_eq;
use proptest::prelude::*;

use super::*;
use crate::testing::{numbers::*, seeded};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn gcd_is_the_stock_gcd(a in positive(), b in positive(), shared in positive()) {
        prop_assert_eq!(gcd::gcd(&a, &b), a.gcd(&b));
        prop_assert_eq!(gcd::gcd(&(&a * &shared), &(&b * &shared)), a.gcd(&b) * shared);
        prop_assert_eq!(lcm(&a.clone().into(), &b.clone().into()), a.lcm(&b).into());
    }

    #[test]
    fn operations_give_the_stock_lowest_terms((a, b) in pair()) {
        prop_assert_eq!(parts(a.plus(&b)), parts(&a + &b));
        prop_assert_eq!(parts(a.minus(&b)), parts(&a - &b));
        prop_assert_eq!(parts(a.times(&b)), parts(&a * &b));
        prop_assert_eq!(parts(a.complement()), parts(int(1) - &a));
        if !b.is_zero() {
            prop_assert_eq!(parts(a.over(&b)), parts(&a / &b));
        }
        prop_assert_eq!(a.compare(&b), stock_order(&a, &b));
    }

    #[test]
    fn unreduced_operands_give_the_right_value((a, b) in pair(), k in positive()) {
        let k = BigInt::from(k);
        let padded = BigRational::new_raw(a.numer() * &k, a.denom() * &k);
        prop_assert_eq!(parts(padded.lowest_terms()), parts(a.clone()));
        prop_assert!(padded.equals(&a));
        prop_assert_eq!(padded.compare(&b), stock_order(&a, &b));
        prop_assert!(same(padded.plus(&b), &a + &b));
        prop_assert!(same(padded.times(&b), &a * &b));
        let dot = unreduced_dot([(&a, &b), (&padded, &a), (&b, &a), (&b, &b)]);
        prop_assert!(same(dot, (&a + &b) * (&a + &b)));
    }

    #[test]
    fn leading_bits_give_a_sum_or_nothing((a, b) in pair(), c in rational()) {
        let exact = (&a - &b) * &c;
        let terms = [&a, &-&b].map(|x| Rough::of(x).times(Rough::of(&c)));
        if let Some(sum) = Rough::sum(terms) {
            prop_assert_eq!(sum.sign(), exact.numer().cmp(&BigInt::ZERO));
            prop_assert!((sum.rank() - Rough::of(&exact).rank()).abs() <= 1);
        } else {
            prop_assert!(stock_order(&((&a - &b).abs() * int(1 << 20)), &a.abs()).is_lt());
        }
        if !b.is_zero() {
            let rank = Rough::of(&a).rank_over(Rough::of(&b));
            prop_assert!((rank - Rough::of(&(&a / &b)).rank()).abs() <= 1);
        }
    }

    #[test]
    fn digits_in_the_primes_base_spell_the_number(x in rational()) {
        let digits = to_digits(x.numer());
        prop_assert!(digits.iter().all(|digit| digit.unsigned_abs() <= PRIME / 2));
        let spelled = digits.iter().rev().fold(BigInt::ZERO, |sum, digit| sum * PRIME + digit);
        prop_assert_eq!(&spelled, x.numer());
        prop_assert_eq!(from_digits(digits.iter().map(|d| i128::from(*d) * -77)), spelled * -77);
    }

    #[test]
    fn a_fraction_is_found_from_its_residue(x in rational()) {
        let modulus = BigInt::from(PRIME).pow((x.numer().bits() + x.denom().bits()) as u32 / 61 + 2);
        let residue = x.numer() * x.denom().modinv(&modulus).unwrap() % &modulus;
        prop_assert_eq!(denominator(&residue, &modulus, u64::MAX), Some(x.denom().clone()));
    }
}

#[test]
fn polynomials_multiply_and_cancel() {
    let (x, y) = (Poly::variable(0), Poly::variable(1));
    assert_eq!(&(&x + &y) * &(&x - &y), &Poly::power(0, 2) - &Poly::power(1, 2));
    assert!(&x * &y != &x * &x && x != x.scaled(&int(2)) && x != &x + &y);
    assert!((&x - &x).is_zero() && x.scaled(&int(0)).is_zero() && !x.is_zero());
    let square = &(&x + &Poly::constant(&int(3))) * &(&x + &Poly::constant(&int(3)));
    assert_eq!([square.coefficient(&x), square.coefficient(&y)], [int(6), int(0)]);
}
