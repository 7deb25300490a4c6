//! How much memory and arithmetic a check takes, which can be far more than its file suggests.
//!
//! These estimates can only refuse a file, so no verdict rests on them.

use num_rational::BigRational;

use super::{frac::Frac, require::Result};
use crate::{
    limits::{Limit, Limits},
    problem::Lp,
};

fn words(x: &BigRational) -> u128 {
    u128::from(x.numer().bits() + x.denom().bits()) / 64 + 1
}

fn lengths(vector: &[Frac]) -> Vec<u128> {
    vector.iter().map(|x| words(&x.to_ratio())).collect()
}

/// The file itself, and its entries, each of which takes more room in memory than in the file.
pub(super) fn for_file(limits: &Limits, file: &[u8]) -> Result {
    limits.allow(Limit::CertificateBytes, "the certificate has", file.len() as u128)?;
    let entries = file.iter().filter(|&&byte| byte == b',').count() as u128;
    limits.allow(Limit::CertificateBytes, "its entries could take", 100 * entries)
}

/// Each of `sums` is the length in words of all the products in one sum.
fn allow(limits: &Limits, sums: &[u128]) -> Result {
    let subject = "written out, the products in the check take";
    limits.allow(Limit::CertificateBytes, subject, 8 * sums.iter().sum::<u128>())?;
    // Multiplying by Toom's method takes about the power 3/2 of the length.
    limits.allow(Limit::Work, "the check could take", sums.iter().map(|t| 10 * t * t.isqrt()).sum())
}

/// Every row and the objective at the point `x`.
pub(super) fn for_point(limits: &Limits, lp: &Lp, x: &[Frac]) -> Result {
    let x = lengths(x);
    let objective = lp.columns.iter().zip(&x).map(|(column, x)| words(&column.cost) + x).sum();
    let rows = lp.rows.iter().map(|row| row.terms.iter().map(|(j, a)| words(a) + x[*j]).sum());
    allow(limits, &rows.chain([objective]).collect::<Vec<_>>())
}

/// Every column under the `multipliers`.
pub(super) fn for_multipliers(limits: &Limits, lp: &Lp, multipliers: &[Frac]) -> Result {
    let mut columns = vec![0; lp.columns.len()];
    for (row, length) in lp.rows.iter().zip(lengths(multipliers)) {
        row.terms.iter().for_each(|(j, a)| columns[*j] += words(a) + length);
    }
    allow(limits, &columns)
}

pub(super) fn for_sum(limits: &Limits, terms: &[Frac]) -> Result {
    allow(limits, &[lengths(terms).iter().sum()])
}
