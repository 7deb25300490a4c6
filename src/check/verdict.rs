//! What the checker proved.

use num_rational::BigRational;

use super::frac::Frac;
use crate::problem::{Instance, Lp, Row};

#[derive(Clone, Debug)]
pub(crate) enum Claim {
    Full {
        instance: Instance,
        value: Frac,
        thresholds: Vec<usize>,
        unique: bool,
        eps_through: usize,
    },
    Compact {
        instance: Instance,
        value: Frac,
        thresholds: Vec<usize>,
        stop: Vec<[usize; 2]>,
    },
    Constrained {
        instance: Instance,
        rows: Vec<Row>,
        value: Frac,
        free_value: Frac,
    },
    Conflict {
        instance: Instance,
        rows: Vec<Row>,
        /// Positions in `rows`.
        conflict: Vec<usize>,
    },
    Lp {
        lp: Lp,
        result: LpResult,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum LpResult {
    Optimal(Frac),
    Infeasible,
    Unbounded,
}

/// A claim that [`check`](crate::check) has proved. It displays as the claim in words.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(crate) kind: String,
    pub(crate) claim: Claim,
}

impl Verdict {
    /// The certificate's `kind`, such as `full`, `compact` or `lp-infeasible`.
    pub fn kind(&self) -> &str {
        &self.kind
    }

    /// The instance that the claim is about; `None` for a general LP.
    pub fn instance(&self) -> Option<&Instance> {
        match &self.claim {
            Claim::Full { instance, .. }
            | Claim::Compact { instance, .. }
            | Claim::Constrained { instance, .. }
            | Claim::Conflict { instance, .. } => Some(instance),
            Claim::Lp { .. } => None,
        }
    }

    /// The optimal value in lowest terms; `None` if the claim is that there is none.
    pub fn value(&self) -> Option<BigRational> {
        match &self.claim {
            Claim::Full { value, .. }
            | Claim::Compact { value, .. }
            | Claim::Constrained { value, .. }
            | Claim::Lp { result: LpResult::Optimal(value), .. } => Some(value.reduced()),
            Claim::Conflict { .. } | Claim::Lp { .. } => None,
        }
    }

    /// Every `s` whose threshold rule is optimal, if the certificate makes a claim about them.
    pub fn thresholds(&self) -> Option<&[usize]> {
        match &self.claim {
            Claim::Full { thresholds, .. } | Claim::Compact { thresholds, .. } => Some(thresholds),
            _ => None,
        }
    }

    /// Whether P has one optimum, if the certificate makes a claim about that.
    pub fn unique(&self) -> Option<bool> {
        if let Claim::Full { unique, .. } = self.claim { Some(unique) } else { None }
    }

    /// The positions, from 0, of side constraints that cannot be met together, if that is the claim.
    pub(crate) fn conflict(&self) -> &[usize] {
        if let Claim::Conflict { conflict, .. } = &self.claim { conflict } else { &[] }
    }
}
