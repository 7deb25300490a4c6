//! Certificates for any LP: optimal, infeasible or unbounded.

use std::cmp::Ordering;

use super::{
    budget,
    frac::Frac,
    read::Reader,
    require::{Result, at_least, at_most, equal, for_each, rejection, require},
    schema::{LpInfeasible, LpOptimal, LpUnbounded},
    verdict::{Claim, LpResult},
    words::{quoted, shown},
};
use crate::{
    limits::Limits,
    problem::{Bounds, Goal, Lp},
};

pub(super) fn check_optimal(file: &LpOptimal<'_>, read: Reader<'_>) -> Result<Claim> {
    let (lp, value) = (read.lp(&file.lp)?, read.number("value", &file.value)?);
    let primal = read.vector("primal", &file.primal, lp.columns.len())?;
    optimal(&lp, &primal, &read.vector("dual", &file.dual, lp.rows.len())?, &value, read.limits)?;
    Ok(Claim::Lp { lp, result: LpResult::Optimal(value) })
}

pub(super) fn check_infeasible(file: &LpInfeasible<'_>, read: Reader<'_>) -> Result<Claim> {
    let lp = read.lp(&file.lp)?;
    infeasible(&lp, &read.vector("farkas", &file.farkas, lp.rows.len())?, read.limits)?;
    Ok(Claim::Lp { lp, result: LpResult::Infeasible })
}

pub(super) fn check_unbounded(file: &LpUnbounded<'_>, read: Reader<'_>) -> Result<Claim> {
    let lp = read.lp(&file.lp)?;
    feasible(&lp, &read.vector("primal", &file.primal, lp.columns.len())?, read.limits)?;
    let ray = read.vector("ray", &file.ray, lp.columns.len())?;
    // A direction stays feasible for ever if it respects the bounds with each of them put at zero.
    within(&lp, &ray, "ray at ", |_| Frac::zero(), read.limits)?;
    let change = objective(&lp, &ray);
    let detail = format!("it must improve the objective, but changes it by {}", shown(&change));
    require("ray", change.sign() == better(lp.goal), detail)?;
    Ok(Claim::Lp { lp, result: LpResult::Unbounded })
}

/// `x` is feasible and is worth `value`, and the multipliers show that nothing is better.
pub(super) fn optimal(
    lp: &Lp,
    x: &[Frac],
    multipliers: &[Frac],
    value: &Frac,
    limits: &Limits,
) -> Result {
    feasible(lp, x, limits)?;
    let costs = lp.columns.iter().map(|column| Frac::from(&column.cost)).collect();
    let (reached, best) =
        (objective(lp, x), dual_bound(lp, costs, multipliers, better(lp.goal), limits)?);
    equal("equal objectives", "the primal objective = the dual bound", &reached, &best)?;
    equal("the value", "value = the objective", value, &(&reached + &Frac::from(&lp.constant)))
}

/// Some range is empty, or the multipliers prove that the objective 0 is positive (Farkas).
pub(super) fn infeasible(lp: &Lp, multipliers: &[Frac], limits: &Limits) -> Result {
    if multipliers.iter().all(|m| m.sign().is_eq()) && ranges(lp).iter().any(|(_, b)| is_empty(b)) {
        return Ok(());
    }
    let least =
        dual_bound(lp, vec![Frac::zero(); lp.columns.len()], multipliers, Ordering::Less, limits)?;
    let detail = format!("the rows add up to 0 >= {}, which is no contradiction", shown(&least));
    require("Farkas proof", least.sign().is_gt(), detail)
}

pub(super) fn is_empty(bounds: &Bounds) -> bool {
    let both = bounds.lower.as_ref().zip(bounds.upper.as_ref());
    both.is_some_and(|(lower, upper)| Frac::from(lower) > Frac::from(upper))
}

fn better(goal: Goal) -> Ordering {
    if goal == Goal::Maximize { Ordering::Greater } else { Ordering::Less }
}

/// The name and the range of every row, then of every column.
fn ranges(lp: &Lp) -> Vec<(String, &Bounds)> {
    let rows = lp.rows.iter().map(|r| (format!("row {}", quoted(&r.name)), &r.bounds));
    let columns = lp.columns.iter().map(|c| (format!("column {}", quoted(&c.name)), &c.bounds));
    rows.chain(columns).collect()
}

fn objective(lp: &Lp, x: &[Frac]) -> Frac {
    Frac::sum(0..x.len(), &|j| &Frac::from(&lp.columns[j].cost) * &x[j])
}

fn feasible(lp: &Lp, x: &[Frac], limits: &Limits) -> Result {
    within(lp, x, "", |bound| bound, limits)
}

fn within(lp: &Lp, x: &[Frac], prefix: &str, adjust: fn(Frac) -> Frac, limits: &Limits) -> Result {
    budget::for_point(limits, lp, x)?;
    let activities = for_each(lp.rows.len(), |k| {
        let terms = &lp.rows[k - 1].terms;
        Ok(Frac::sum(0..terms.len(), &|t| &Frac::from(&terms[t].1) * &x[terms[t].0]))
    })?;
    for ((name, bounds), level) in ranges(lp).into_iter().zip(activities.iter().chain(x)) {
        let rule = format!("{prefix}{name}");
        if let Some(lower) = &bounds.lower {
            at_least(&rule, "its value >= its lower bound", level, &adjust(lower.into()))?;
        }
        if let Some(upper) = &bounds.upper {
            at_most(&rule, "its value <= its upper bound", level, &adjust(upper.into()))?;
        }
    }
    Ok(())
}

/// A bound on `costs . x` over all feasible `x`: from above for `Greater`, from below for `Less`.
///
/// With `d = costs - sum of m_i (row i)`, `costs . x = sum of m_i (row i) . x + d . x`, and each
/// term on the right is extreme at one end of its range.
fn dual_bound(
    lp: &Lp,
    costs: Vec<Frac>,
    multipliers: &[Frac],
    side: Ordering,
    limits: &Limits,
) -> Result<Frac> {
    budget::for_multipliers(limits, lp, multipliers)?;
    let mut parts: Vec<_> = costs.into_iter().map(|cost| vec![cost]).collect();
    for (row, multiplier) in lp.rows.iter().zip(multipliers) {
        for (j, a) in &row.terms {
            parts[*j].push(multiplier * &-&Frac::from(a));
        }
    }
    let total = |terms: &[Frac]| Frac::sum(0..terms.len(), &|k| terms[k].clone());
    let reduced = for_each(parts.len(), |k| Ok(total(&parts[k - 1])))?;
    let mut extremes = Vec::new();
    for ((name, bounds), weight) in ranges(lp).into_iter().zip(multipliers.iter().chain(&reduced)) {
        let (end, which) = match weight.sign() {
            Ordering::Equal => continue,
            sign if sign == side => (&bounds.upper, "upper"),
            _ => (&bounds.lower, "lower"),
        };
        let Some(end) = end else {
            let detail = format!("it is {}, which needs a finite {which} bound", shown(weight));
            return Err(rejection(format_args!("multiplier of {name}"), detail));
        };
        extremes.push(weight * &Frac::from(end));
    }
    budget::for_sum(limits, &extremes)?;
    Ok(total(&extremes))
}
