//! The paper's formulations of one instance: the DP, the decision process, Q, P, FF, P1 and BJS.

mod agreement;
mod policy;
mod process;
mod programs;
mod rules;
mod stages;
#[cfg(test)]
mod tests;

use num_rational::BigRational;
use num_traits::Zero;
pub use policy::Flow;
pub use programs::Form;

pub(crate) use self::{
    agreement::{BJS_CHECKED, section_4_3},
    policy::require_policy,
    rules::Rule,
    stages::Stages,
};
use crate::{
    error::Error,
    exact::{Exact, int},
    limits::Limits,
    problem::{Decision, Instance, Size},
};

/// An instance with its rewards worked out: the source of every formulation in the paper.
///
/// Vectors over the trials start at trial 1, so `p()[0]` is `p_1`. The vectors `w` and `z` start at
/// index 0. Every number that a model returns is in lowest terms.
#[derive(Clone, Debug)]
pub struct Model {
    instance: Instance,
    pub(crate) p: Vec<BigRational>,
    pub(crate) q: Vec<BigRational>,
    pub(crate) rewards: Vec<BigRational>,
}

impl Model {
    /// Works out the rewards.
    ///
    /// # Errors
    /// If the instance is past the `limits` for a full certificate.
    pub fn new(instance: &Instance, limits: &Limits) -> Result<Self, Error> {
        Size::of(instance, limits)?.allow_full(limits)?;
        let p: Vec<_> = (1..=instance.n()).map(|i| instance.p(i).lowest_terms()).collect();
        let q: Vec<_> = p.iter().map(Exact::complement).collect();
        let rewards = match instance.window() {
            Some(window) => rewards(&p, &q, window),
            None => instance.given_rewards().iter().map(Exact::lowest_terms).collect(),
        };
        Ok(Self { instance: instance.clone(), p, q, rewards })
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The number of trials.
    pub fn n(&self) -> usize {
        self.p.len()
    }

    /// `p_1..p_n`.
    pub fn p(&self) -> &[BigRational] {
        &self.p
    }

    /// `R_1..R_n`.
    pub fn rewards(&self) -> &[BigRational] {
        &self.rewards
    }

    /// The DP's `w_0..w_n`: `w_n = 0` and `w_{i-1} = max(q_i w_i + p_i R_i, w_i)`.
    pub fn dp(&self) -> Vec<BigRational> {
        let mut w = vec![BigRational::zero(); self.n() + 1];
        for i in (1..=self.n()).rev() {
            let stops = self.decision(i, &w[i]) == Decision::Stop;
            w[i - 1] = if stops { self.stopping(i, &w[i]) } else { w[i].clone() };
        }
        w
    }

    /// `q_i w_i + p_i R_i`: the worth of meeting trial `i` resolved to stop on a success.
    pub(crate) fn stopping(&self, i: usize, w_i: &BigRational) -> BigRational {
        self.q[i - 1].times(w_i).plus(&self.p[i - 1].times(&self.rewards[i - 1]))
    }

    fn decision(&self, i: usize, w_i: &BigRational) -> Decision {
        match self.p[i - 1].is_zero() {
            true => Decision::Either,
            false => Decision::from_order(self.rewards[i - 1].compare(w_i)),
        }
    }

    /// The best decision at each trial, given the DP's `w`.
    pub(crate) fn decisions(&self, w: &[BigRational]) -> Vec<Decision> {
        (1..=self.n()).map(|i| self.decision(i, &w[i])).collect()
    }
}

/// `R_i = Pr[k - 1 <= N_i <= l - 1]`, from the distribution of `N_i`.
fn rewards(p: &[BigRational], q: &[BigRational], (k, l): (usize, usize)) -> Vec<BigRational> {
    let mut rewards = vec![BigRational::zero(); p.len()];
    let mut chance = vec![int(1)];
    for i in (0..p.len()).rev() {
        rewards[i] = chance.iter().skip(k - 1).fold(BigRational::zero(), |sum, c| sum.plus(c));
        if chance.len() < l {
            chance.push(BigRational::zero());
        }
        for h in (1..chance.len()).rev() {
            chance[h] = q[i].times(&chance[h]).plus(&p[i].times(&chance[h - 1]));
        }
        chance[0] = q[i].times(&chance[0]);
    }
    rewards
}
