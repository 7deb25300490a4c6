//! FF with added rows. The checker writes FF down and treats the whole as any LP.

use super::{
    compact::backward_induction,
    frac::Frac,
    full::{policy_gives_the_flow, rewards_are_the_problems},
    linear,
    read::Reader,
    require::{Result, equal},
    schema::{Constrained, ConstrainedInfeasible, Multipliers},
    trials::Trials,
    verdict::Claim,
};
use crate::problem::{Bounds, Column, Goal, Lp, Row};

pub(super) fn check_optimal(file: &Constrained<'_>, read: Reader<'_>) -> Result<Claim> {
    let instance = read.instance(&file.instance)?;
    let n = instance.n();
    let rows = read.rows(&file.constraints, 2 * n + 1)?;
    let value = read.number("value", &file.value)?;
    let free_value = read.number("free_value", &file.free_value)?;
    let rewards = read.vector("rewards", &file.rewards, n)?;
    let y = read.vector("y", &file.y, n)?;
    let z = read.vector("z", &file.z, n + 1)?;
    let pi = read.vector("pi", &file.pi, n)?;
    let dual = multipliers("dual", &file.dual, n, rows.len(), read)?;
    let trials = Trials::new(&instance);

    rewards_are_the_problems(&instance, &rewards)?;
    linear::optimal(
        &ff(&trials, &rewards, &rows),
        &[&y[..], &z].concat(),
        &dual,
        &value,
        read.limits,
    )?;
    policy_gives_the_flow(&trials, &pi, &y, &z)?;
    equal("the free optimum", "free_value = w_0", &free_value, &backward_induction(&instance).0)?;
    Ok(Claim::Constrained { instance, rows, value, free_value })
}

pub(super) fn check_infeasible(
    file: &ConstrainedInfeasible<'_>,
    read: Reader<'_>,
) -> Result<Claim> {
    let instance = read.instance(&file.instance)?;
    let n = instance.n();
    let rows = read.rows(&file.constraints, 2 * n + 1)?;
    let farkas = multipliers("farkas", &file.farkas, n, rows.len(), read)?;
    linear::infeasible(
        &ff(&Trials::new(&instance), &vec![Frac::zero(); n], &rows),
        &farkas,
        read.limits,
    )?;
    let used =
        |&k: &usize| farkas[2 * n + 1 + k].sign().is_ne() || linear::is_empty(&rows[k].bounds);
    let conflict = (0..rows.len()).filter(used).collect();
    Ok(Claim::Conflict { instance, rows, conflict })
}

fn multipliers(
    key: &str,
    text: &Multipliers<'_>,
    n: usize,
    added: usize,
    read: Reader<'_>,
) -> Result<Vec<Frac>> {
    let part = |name, texts, length| read.vector(&format!("{key}.{name}"), texts, length);
    let (w, cap) = (part("w", &text.w, n + 1)?, part("cap", &text.cap, n)?);
    Ok([w, cap, part("constraints", &text.constraints, added)?].concat())
}

/// Columns `y_1..y_n, z_0..z_n`; rows `start`, `flow_1..n`, `cap_1..n`, then the added ones.
fn ff(trials: &Trials, rewards: &[Frac], added: &[Row]) -> Lp {
    let n = trials.n;
    let whole = |k: i8| Frac::new(k, 1).to_ratio();
    let (y, z) = (|i: usize| i - 1, |i: usize| n + i);
    let column = |name, cost, bounds| Column { name, cost, bounds };
    let row = |name, terms, bounds| Row { name, terms, bounds };
    let ys = (1..=n)
        .map(|i| column(format!("y{i}"), rewards[i - 1].to_ratio(), Bounds::at_least(whole(0))));
    let zs = (0..=n).map(|i| column(format!("z{i}"), whole(0), Bounds::free()));
    let start = row("start".into(), vec![(z(0), whole(1))], Bounds::exactly(whole(1)));
    let flows = (1..=n).map(|i| {
        let terms = vec![(y(i), whole(1)), (z(i - 1), whole(-1)), (z(i), whole(1))];
        row(format!("flow{i}"), terms, Bounds::exactly(whole(0)))
    });
    let caps = (1..=n).map(|i| {
        let terms = vec![(y(i), whole(1)), (z(i - 1), (-&trials.p[i - 1]).to_ratio())];
        row(format!("cap{i}"), terms, Bounds::at_most(whole(0)))
    });
    let rows = [start].into_iter().chain(flows).chain(caps).chain(added.iter().cloned()).collect();
    Lp { goal: Goal::Maximize, constant: whole(0), columns: ys.chain(zs).collect(), rows }
}
