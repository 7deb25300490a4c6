//! Judges an answer exactly, against a certified [`Solution`](crate::Solution) or
//! [`GameSolution`](crate::game::GameSolution).
//!
//! ```
//! use oddscert::{Instance, Options, grade};
//!
//! let options = Options::default();
//! let solution = oddscert::solve(&Instance::secretary(5)?, &options)?;
//!
//! // Passing over one candidate is one too few.
//! let guess = solution.model.threshold_policy(2)?;
//! let grade = grade::policy(&solution, &guess, &options.limits)?;
//! assert_eq!(grade.regret.to_string(), "1/60");
//! assert_eq!(grade.losses[0].trial, 2);
//! # Ok::<(), oddscert::Error>(())
//! ```

mod constrained;
mod improve;
mod point;
mod policy;
#[cfg(test)]
mod tests;
mod threshold;

pub use improve::{Improvement, Step};
pub use point::{PointGrade, Row, Violation, point};
pub use policy::{Loss, PolicyGrade, game_policy, policy};

pub(crate) use self::{
    constrained::{Broken, ConstrainedGrade, under},
    point::admit_point,
    policy::{admit_policy, against},
    threshold::{as_policy, threshold_rule},
};
use crate::{
    error::Error,
    limits::{Limit, Limits},
};

/// At least the decimal digits of a number of so many bits.
fn digits(bits: u128) -> u128 {
    bits * 30_103 / 100_000 + 1
}

/// Refuses an answer that adds `bits` to the numbers of each of `n` trials or moves, if that is too much.
/// What the instance itself costs is for `solve` to refuse.
fn afford(n: usize, bits: u128, gcds_per_trial: u128, limits: &Limits) -> Result<(), Error> {
    let (n, words) = (n as u128, bits / 64 + 1);
    let work = (words.saturating_mul(words) / 3).saturating_mul(n * gcds_per_trial);
    limits.allow(Limit::Work, "grading could take", work)?;
    limits.allow(Limit::CertificateBytes, "the grade could take", 2 * n * digits(bits))
}
