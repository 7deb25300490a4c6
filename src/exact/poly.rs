//! Sparse polynomials with rational coefficients. Indeterminates go by number.

use std::ops::{Add, Mul, Sub};

use num_rational::BigRational;
use num_traits::Zero;

use super::{Exact, add_like_terms, int};

/// Up to four indeterminates with their exponents, in descending order and filled up with zeros.
type Monomial = [(u32, u32); 4];

/// Terms in ascending order of their monomials, none with a zero coefficient.
#[derive(Clone, Debug, Default)]
pub(crate) struct Poly(Vec<(Monomial, BigRational)>);

impl Poly {
    pub(crate) fn constant(c: &BigRational) -> Self {
        Self::collect(vec![(Monomial::default(), c.clone())])
    }

    /// Indeterminate number `x`, raised to `exponent`.
    pub(crate) fn power(x: usize, exponent: u32) -> Self {
        let mut monomial = Monomial::default();
        if exponent > 0 {
            monomial[0] = (u32::try_from(x + 1).expect("no LP has so many columns"), exponent);
        }
        Self(vec![(monomial, int(1))])
    }

    pub(crate) fn variable(x: usize) -> Self {
        Self::power(x, 1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn scaled(&self, c: &BigRational) -> Self {
        Self::collect(self.0.iter().map(|(m, a)| (*m, a.times(c))).collect())
    }

    /// The coefficient of the monomial that `term`, a single term, has.
    pub(crate) fn coefficient(&self, term: &Self) -> BigRational {
        let found = self.0.iter().find(|(m, _)| term.0.iter().any(|(t, _)| t == m));
        found.map_or_else(BigRational::zero, |(_, a)| a.clone())
    }

    fn collect(mut terms: Vec<(Monomial, BigRational)>) -> Self {
        add_like_terms(&mut terms);
        Self(terms)
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len()
            && self.0.iter().zip(&other.0).all(|(s, t)| s.0 == t.0 && s.1.equals(&t.1))
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: Self) -> Poly {
        Poly::collect([&self.0[..], &other.0[..]].concat())
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: Self) -> Poly {
        let negated = other.0.iter().map(|(m, a)| (*m, -a));
        Poly::collect(self.0.iter().cloned().chain(negated).collect())
    }
}

impl std::iter::Sum for Poly {
    fn sum<I: Iterator<Item = Self>>(polys: I) -> Self {
        Self::collect(polys.flat_map(|poly| poly.0).collect())
    }
}

fn product(a: &Monomial, b: &Monomial) -> Monomial {
    let mut all = *a;
    for &(x, exponent) in b.iter().take_while(|(x, _)| *x > 0) {
        let place = all.iter_mut().find(|(y, _)| *y == x || *y == 0);
        let place = place.expect("no step of a proof multiplies five indeterminates");
        *place = (x, place.1 + exponent);
    }
    all.sort_unstable_by(|s, t| t.cmp(s));
    all
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: Self) -> Poly {
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (m, a) in &self.0 {
            for (k, b) in &other.0 {
                terms.push((product(m, k), a.times(b)));
            }
        }
        Poly::collect(terms)
    }
}
