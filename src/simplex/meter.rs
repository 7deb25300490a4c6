//! How long an LP's numbers will grow is not known beforehand, so the work is measured as it goes.

use std::cell::Cell;

use num_rational::BigRational;

use crate::{
    error::Error,
    limits::{Limit, Limits},
};

/// The machine words in the longer part of a number.
pub(super) fn words(x: &BigRational) -> u64 {
    x.numer().bits().max(x.denom().bits()) / 64 + 1
}

/// The work of an operation on a number of so many words and a short one.
pub(super) fn linear(words: u64) -> u64 {
    60 + 20 * words
}

/// The work of reducing a fraction of so many words.
pub(super) fn quadratic(words: u64) -> u64 {
    (400 + 2 * words) * (words - 1)
}

/// A count of operations on machine words. It depends on the input alone, unlike a clock.
pub(super) struct Meter {
    limits: Limits,
    work: Cell<u64>,
}

impl Meter {
    pub(super) fn new(limits: &Limits) -> Self {
        Self { limits: limits.clone(), work: Cell::new(0) }
    }

    pub(super) fn unlimited() -> Self {
        Self::new(&Limits { digits: u64::MAX, work: u64::MAX, ..Limits::default() })
    }

    pub(super) fn work(&self) -> u64 {
        self.work.get()
    }

    /// How much more work the limit allows.
    pub(super) fn left(&self) -> u64 {
        let most = u64::try_from(self.limits.most(Limit::Work)).unwrap_or(u64::MAX);
        most.saturating_sub(self.work())
    }

    /// Counts work, and leaves it to the next [`Meter::charge`] to object.
    pub(super) fn add(&self, work: u64) {
        self.work.set(self.work().saturating_add(work));
    }

    pub(super) fn charge(&self, work: u64) -> Result<(), Error> {
        self.add(work);
        self.limits.allow(Limit::Work, "the simplex has done about", self.work().into())
    }

    pub(super) fn allow_bits(&self, bits: u64) -> Result<(), Error> {
        let digits = u128::from(bits) * 3 / 10;
        self.limits.allow(Limit::Digits, "a number in the simplex has at least", digits)
    }

    /// Passes on a number that has just been worked out.
    pub(super) fn admit(&self, x: BigRational) -> Result<BigRational, Error> {
        self.allow_bits(x.numer().bits().max(x.denom().bits()))?;
        self.charge(linear(words(&x))).map(|()| x)
    }
}
