//! FF with side constraints, which backward induction cannot take.

use num_rational::BigRational;

use super::{Event, Options, Start, own_fault};
use crate::{
    certificate::{Certificate, instance_text, numbers, row_text},
    check::{Verdict, schema, words::brief},
    error::Error,
    exact::Exact,
    formulations::{Flow, Form, Model},
    problem::{Constraints, Instance},
    simplex::{Outcome, Status},
};

/// An instance solved under side constraints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedSolution {
    /// The optimum, or why there is none.
    pub outcome: ConstrainedOutcome,
    /// The optimal value without the constraints.
    pub free_value: BigRational,
    /// Where the simplex started.
    pub start: Start,
    /// How many pivots it made.
    pub pivots: u64,
    /// The certificate.
    pub certificate: Certificate,
    /// What the checker made of the certificate.
    pub verdict: Verdict,
}

/// Whether side constraints can be met.
#[derive(Clone, Debug)]
pub enum ConstrainedOutcome {
    /// They can, and this is the best way.
    Optimal(Box<ConstrainedOptimum>),
    /// They cannot.
    #[non_exhaustive]
    Infeasible {
        /// The names of the added rows in the Farkas proof.
        conflict: Vec<String>,
    },
}

/// The best policy that meets the side constraints.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedOptimum {
    /// Its expected reward.
    pub value: BigRational,
    /// Its flow.
    pub flow: Flow,
    /// `pi_1..pi_n`: the probability of continuing on a success. It may lie strictly inside (0, 1).
    pub pi: Vec<BigRational>,
    /// Each row's name and dual value: the change in `value` for a unit added to its right side.
    pub prices: Vec<(String, BigRational)>,
}

/// Solves FF with the added rows, and writes and checks a certificate.
///
/// # Errors
/// If the constraints were read for another n, the job is past the limits, or two computations
/// disagree. Rows that cannot be met are an outcome, not an error.
pub fn solve_constrained(
    instance: &Instance,
    constraints: &Constraints,
    options: &Options,
) -> Result<ConstrainedSolution, Error> {
    let (n, rows) = (instance.n(), &constraints.rows);
    if constraints.n != n {
        let cause = format!("they are for {} trials, and the instance has {n}", constraints.n);
        return Err(Error::input("the constraints", cause));
    }
    let start = Start::choose(instance, options)?;
    let model = Model::new(instance, &options.limits)?;
    let mut w = model.dp();
    let mut basis = model.basis(Form::Ff, &model.decisions(&w));
    let free_value = w.swap_remove(0);
    drop(w);
    let mut lp = model.lp(Form::Ff);
    lp.rows.extend(rows.iter().cloned());
    basis.rows.resize(lp.rows.len(), Status::Basic);

    options.tell(Event::Stage("solving FF with the added rows"));
    let run = options.simplex(Some(Form::Ff), &lp, (start == Start::Dp).then_some(&basis))?;
    let (format, instance) = (schema::FORMAT, instance_text(instance));
    let constraints = rows.iter().map(row_text).collect();
    let (outcome, (certificate, verdict)) = match run.outcome {
        Outcome::Optimal { value, primal, mut dual } => {
            let flow = Flow::from_columns(primal);
            let pi = model.policy(&flow).map_err(own_fault)?;
            let by_q = model.value(&pi).map_err(own_fault)?;
            if !by_q.equals(&value) {
                let (by_q, value) = (brief(&by_q), brief(&value));
                return Err(Error::Internal(format!("Q gives {by_q}, but FF gives {value}")));
            }
            let certified = options.certify(schema::Constrained {
                format,
                kind: "constrained".into(),
                instance,
                constraints,
                value: (&value).into(),
                free_value: (&free_value).into(),
                rewards: numbers(&model.rewards),
                y: numbers(&flow.y),
                z: numbers(&flow.z),
                pi: numbers(&pi),
                dual: multipliers(&dual, n),
            })?;
            let prices =
                rows.iter().map(|row| row.name.clone()).zip(dual.drain(2 * n + 1..)).collect();
            (
                ConstrainedOutcome::Optimal(Box::new(ConstrainedOptimum {
                    value,
                    flow,
                    pi,
                    prices,
                })),
                certified,
            )
        }
        Outcome::Infeasible { farkas } => {
            let (kind, farkas) = ("constrained-infeasible".into(), multipliers(&farkas, n));
            let certified = options.certify(schema::ConstrainedInfeasible {
                format,
                kind,
                instance,
                constraints,
                farkas,
            })?;
            let conflict = certified.1.conflict().iter().map(|&k| rows[k].name.clone()).collect();
            (ConstrainedOutcome::Infeasible { conflict }, certified)
        }
        Outcome::Unbounded { .. } => {
            return Err(Error::Internal("the simplex finds FF unbounded".into()));
        }
    };
    Ok(ConstrainedSolution { outcome, free_value, start, pivots: run.pivots, certificate, verdict })
}

fn multipliers(by_row: &[BigRational], n: usize) -> schema::Multipliers<'_> {
    schema::Multipliers {
        w: numbers(&by_row[..=n]),
        cap: numbers(&by_row[n + 1..=2 * n]),
        constraints: numbers(&by_row[2 * n + 1..]),
    }
}
