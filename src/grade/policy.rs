//! A policy's value, and its regret split over the trials.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{afford, digits};
use crate::{
    check::words::brief,
    error::Error,
    exact::Exact,
    formulations::require_policy,
    limits::{Limit, Limits},
    problem::Decision,
    solve::Solution,
};

/// How good a policy is. Its numbers are in lowest terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PolicyGrade {
    /// The policy's expected reward.
    pub value: BigRational,
    /// The optimal value minus the policy's.
    pub regret: BigRational,
    /// The trials at which it loses, ascending. Their amounts add up to the regret.
    pub losses: Vec<Loss>,
    /// The trials at which it would decide wrongly, but which it never reaches.
    pub unreached: Vec<usize>,
}

impl PolicyGrade {
    /// Whether the regret is zero.
    pub fn is_optimal(&self) -> bool {
        self.regret.is_zero()
    }
}

/// What the wrong decision at one trial costs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loss {
    /// The trial `i`, from 1.
    pub trial: usize,
    /// What is best on a success there; never [`Decision::Either`].
    pub best: Decision,
    /// The probability that the policy reaches the trial, sees a success and decides otherwise.
    pub chance: BigRational,
    /// `|R_i - w_i|`: what that decision loses against best play.
    pub gap: BigRational,
    /// The chance times the gap.
    pub amount: BigRational,
}

/// Grades the policy `pi_1..pi_n`, the probabilities of continuing on a success.
///
/// [`Model::threshold_policy`](crate::Model::threshold_policy) turns a threshold into a policy.
///
/// # Errors
/// Unless `pi` has one probability for each trial, and its numbers are within the `limits`.
pub fn policy(
    solution: &Solution,
    pi: &[BigRational],
    limits: &Limits,
) -> Result<PolicyGrade, Error> {
    let Solution { model, w, decisions, .. } = solution;
    admit_policy(model.n(), pi, limits)?;
    let (value, flow) = (model.value(pi)?, model.flow(pi)?);
    let (mut losses, mut unreached) = (Vec::new(), Vec::new());
    // The losses are z_{i-1} w_{i-1} - z_i w_i - R_i y_i, whose sum telescopes to w_0 - value.
    for (i, &best) in (1..).zip(decisions) {
        let errs = match best {
            Decision::Stop => pi[i - 1].lowest_terms(),
            Decision::Continue => pi[i - 1].lowest_terms().complement(),
            Decision::Either => continue,
        };
        let chance = model.p[i - 1].times(&errs).times(&flow.z[i - 1]);
        if chance.is_positive() {
            let gap = model.rewards[i - 1].minus(&w[i]).abs();
            losses.push(Loss { trial: i, best, amount: chance.times(&gap), chance, gap });
        } else if errs.is_positive() {
            unreached.push(i);
        }
    }
    let regret = solution.value.minus(&value);
    let total = losses.iter().fold(BigRational::zero(), |sum, loss| sum.plus(&loss.amount));
    if !total.equals(&regret) {
        let (total, regret) = (brief(&total), brief(&regret));
        return Err(Error::Internal(format!("the losses add up to {total}, not to {regret}")));
    }
    Ok(PolicyGrade { value, regret, losses, unreached })
}

/// The refusals that need no solution, so that the program can make them at once.
pub(crate) fn admit_policy(n: usize, pi: &[BigRational], limits: &Limits) -> Result<(), Error> {
    require_policy(n, pi)?;
    // The denominators multiply in z.
    let bits = pi.iter().map(|x| u128::from((x.denom() - 1u8).bits())).sum();
    limits.allow(Limit::Digits, "the policy's value could have", digits(bits))?;
    afford(n, bits, 4, limits)
}
