//! LPs built around a known outcome. The checker judges each witness.

mod guided;
mod solves;

use num_traits::Signed;
use pretty_assertions::assert_eq;
use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    exact::int,
    lp,
    problem::{Bounds, Goal},
    solve::{Options, Start},
    testing::{rat, rats, seeded},
};

/// What is planted for one column or row: its shape of bounds, and a multiplier's size.
type Plan = (u8, i8);

fn matrix() -> impl Strategy<Value = (Vec<Vec<i8>>, Vec<i8>, Vec<Plan>)> {
    (1..7usize, 0..7usize).prop_flat_map(|(n, m)| {
        let entry = prop_oneof![Just(0), -3..4i8];
        (vec(vec(entry, n), m), vec(-3..4i8, n), vec((0..6u8, 0..3i8), n + m))
    })
}

fn dot(row: &[i8], x: &[BigRational]) -> BigRational {
    row.iter().zip(x).map(|(a, x)| int(*a) * x).sum()
}

/// Bounds that hold at `level`, and a multiplier that is complementary to them when minimising.
fn planted(level: BigRational, (shape, size): Plan) -> (Bounds, BigRational) {
    let (below, above) = (Some(&level - int(2)), Some(&level + int(1)));
    match shape {
        0 => (Bounds::free(), int(0)),
        1 => (Bounds::at_least(level), int(size)),
        2 => (Bounds::at_most(level), int(-size)),
        3 => (Bounds::exactly(level), int(size - 1)),
        4 => (Bounds { lower: below, upper: above }, int(0)),
        _ => (Bounds { lower: below, upper: Some(level) }, int(-size)),
    }
}

/// An LP whose minimum is at `point / 2`, and that minimum.
fn with_optimum(a: &[Vec<i8>], point: &[i8], plans: &[Plan]) -> (Lp, BigRational) {
    let x: Vec<_> = point.iter().map(|x| int(*x) / int(2)).collect();
    let levels = x.iter().cloned().chain(a.iter().map(|row| dot(row, &x)));
    let (bounds, weights): (Vec<_>, Vec<_>) =
        levels.zip(plans).map(|(l, p)| planted(l, *p)).unzip();
    let mut lp = Lp::new(Goal::Minimize);
    for j in 0..x.len() {
        let column: Vec<_> = a.iter().map(|row| row[j]).collect();
        let cost = &weights[j] + dot(&column, &weights[x.len()..]);
        lp.add_column(format!("x{j}"), cost, bounds[j].clone());
    }
    for (row, bounds) in a.iter().zip(&bounds[x.len()..]) {
        lp.add_row("r", row.iter().map(|a| int(*a)).enumerate(), bounds.clone());
    }
    let value = lp.columns.iter().zip(&x).map(|(c, x)| &c.cost * x).sum();
    (lp, value)
}

fn certified(lp: &Lp) -> Outcome {
    let from = |start| lp::solve(lp, &Options { start, ..Options::default() }).unwrap();
    let (guessed, slack) = (from(None), from(Some(Start::Slack)));
    assert_eq!(guessed.verdict.to_string(), slack.verdict.to_string());
    slack.outcome
}

/// Whether the rows, under these multipliers, add up to something that no point can meet.
fn refutes(lp: &Lp, farkas: &[BigRational]) -> bool {
    let mut reduced = vec![int(0); lp.columns.len()];
    for (row, y) in lp.rows.iter().zip(farkas) {
        row.terms.iter().for_each(|(j, a)| reduced[*j] -= a * y);
    }
    let bounds = lp.rows.iter().map(|r| &r.bounds).chain(lp.columns.iter().map(|c| &c.bounds));
    let used = farkas.iter().chain(&reduced).zip(bounds).filter(|(y, _)| **y != int(0));
    let least = used.map(|(y, b)| {
        Some(y * if y.is_positive() { b.lower.as_ref()? } else { b.upper.as_ref()? })
    });
    least.sum::<Option<BigRational>>().is_some_and(|least| least.is_positive())
}

fn value(outcome: Outcome) -> BigRational {
    let Outcome::Optimal { value, .. } = outcome else { panic!("not optimal: {outcome:?}") };
    value
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_planted_optimum_is_found((a, x, plans) in matrix(), maximize: bool) {
        let (mut lp, mut best) = with_optimum(&a, &x, &plans);
        if maximize {
            lp.columns.iter_mut().for_each(|c| c.cost = -&c.cost);
            (lp.goal, best) = (Goal::Maximize, -best);
        }
        assert_eq!(value(Simplex::new(&lp).run().unwrap().outcome), best);
        assert_eq!(value(certified(&lp)), best);
    }

    #[test]
    fn a_row_that_beats_the_optimum_is_infeasible((a, x, plans) in matrix()) {
        let (mut lp, best) = with_optimum(&a, &x, &plans);
        let costs: Vec<_> = lp.columns.iter().map(|c| c.cost.clone()).enumerate().collect();
        lp.add_row("better", costs, Bounds::at_most(best - rat("1/1000000000000000000000")));
        assert!(matches!(certified(&lp), Outcome::Infeasible { .. }));
    }

    #[test]
    fn a_planted_ray_is_unbounded((a, x, plans) in matrix()) {
        // A new column cancels column 0 in every row, and the two together gain 1.
        let mut plans = plans;
        plans[0] = (1, 0);
        let (mut lp, _) = with_optimum(&a, &x, &plans);
        let j = lp.add_column("twin", -&lp.columns[0].cost - int(1), Bounds::at_least(int(0)));
        for (row, entries) in lp.rows.iter_mut().zip(&a).filter(|(_, e)| e[0] != 0) {
            row.terms.push((j, int(-entries[0])));
        }
        assert!(matches!(certified(&lp), Outcome::Unbounded { .. }));
    }

    #[test]
    fn any_start_leads_to_the_optimum((a, x, plans) in matrix(), picks in vec(0..3usize, 12)) {
        let (lp, best) = with_optimum(&a, &x, &plans);
        let mut picks = picks.iter().map(|k| [Status::Basic, Status::Lower, Status::Upper][*k]);
        let columns = picks.by_ref().take(x.len()).collect();
        let basis = Basis { columns, rows: picks.take(a.len()).collect() };
        let run = Simplex::new(&lp).start(&basis).run().unwrap();
        assert_eq!(value(run.outcome), best);
        assert_eq!(Simplex::new(&lp).start(&run.basis).run().unwrap().pivots, 0);
    }

    #[test]
    fn added_rows_take_dual_pivots_only(
        (a, x, plans) in matrix(),
        cuts in vec((vec(-3..4i8, 6), -4..4i8), 1..4),
    ) {
        let (mut lp, mut last) = with_optimum(&a, &x, &plans);
        let mut basis = Simplex::new(&lp).run().unwrap().basis;
        for (row, bound) in cuts {
            lp.add_row("cut", row[..x.len()].iter().map(|a| int(*a)).enumerate(), Bounds::at_most(int(bound)));
            basis.rows.push(Status::Basic);
        }
        let watch = |pivot: &Pivot<'_>| {
            let reached = lp.objective(&pivot.point());
            assert!(pivot.phase() == Phase::Dual && reached >= last);
            last = reached;
        };
        let warm = Simplex::new(&lp).start(&basis).observe(watch).run().unwrap().outcome;
        match (warm, certified(&lp)) {
            (Outcome::Infeasible { farkas }, Outcome::Infeasible { .. }) => assert!(refutes(&lp, &farkas)),
            (warm, cold) => assert_eq!(value(warm), value(cold)),
        }
    }

    #[test]
    fn the_second_phase_never_worsens_the_objective((a, x, plans) in matrix()) {
        let (lp, best) = with_optimum(&a, &x, &plans);
        let mut seen = Vec::new();
        let watch = |pivot: &Pivot<'_>| {
            let ratios = pivot.ratios();
            let taken = ratios.iter().find(|(v, _)| *v == pivot.leaving()).map(|(_, step)| step);
            assert_eq!(taken, ratios.iter().map(|(_, step)| step).min());
            assert!(!taken.is_some_and(Signed::is_negative));
            seen.push((pivot.phase(), lp.objective(&pivot.point())));
        };
        let pivots = Simplex::new(&lp).observe(watch).run().unwrap().pivots;
        assert_eq!(pivots, seen.len() as u64);
        assert!(seen.windows(2).all(|s| s[1].0 != Phase::Optimality || s[1].1 <= s[0].1));
        assert!(seen.last().is_none_or(|(_, last)| *last == best));
    }
}

/// `minimise costs . x` over `x >= 0`; each row lists its coefficients and then its upper bound.
fn standard(costs: &str, rows: &[&str], order: &[usize]) -> Lp {
    let mut lp = Lp::new(Goal::Minimize);
    for &j in order {
        lp.add_column(format!("x{j}"), rats(costs)[j].clone(), Bounds::at_least(int(0)));
    }
    for row in rows.iter().map(|row| rats(row)) {
        let terms = order.iter().map(|&j| row[j].clone()).enumerate();
        lp.add_row("r", terms, Bounds::at_most(row[order.len()].clone()));
    }
    lp
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    let extend = |shorter: Vec<usize>| {
        (0..n).map(move |k| [&shorter[..k], &[n - 1], &shorter[k..]].concat())
    };
    if n == 0 { vec![vec![]] } else { permutations(n - 1).into_iter().flat_map(extend).collect() }
}

#[test]
fn beale_ends_in_every_order_and_needs_blands_rule_in_some() {
    let rows = ["1/4 -60 -1/25 9 0", "1/2 -90 -1/50 3 0", "0 0 1 0 1"];
    let mut longest = 0;
    for columns in permutations(4) {
        for order in permutations(3) {
            let rows: Vec<_> = order.iter().map(|&r| rows[r]).collect();
            let run = Simplex::new(&standard("-3/4 150 -1/50 6", &rows, &columns)).run().unwrap();
            assert_eq!(value(run.outcome), rat("-1/20"));
            longest = longest.max(run.pivots);
        }
    }
    assert!(longest > 6, "no order went round Beale's cycle of six");
}

#[test]
fn the_limit_on_pivots_is_an_error() {
    // The Klee-Minty cube, on which Dantzig's rule visits all eight corners.
    let lp = standard("-4 -2 -1", &["1 0 0 5", "4 1 0 25", "8 4 1 125"], &[0, 1, 2]);
    let run = |pivots| Simplex::new(&lp).limits(&Limits { pivots, ..Limits::default() }).run();
    assert_eq!(value(run(7).unwrap().outcome), rat("-125"));
    assert!(matches!(run(6), Err(Error::Limit { flag: "--max-pivots", .. })));
}

#[test]
fn a_basis_of_another_size_is_refused() {
    let basis = Basis { columns: vec![], rows: vec![] };
    let error = Simplex::new(&standard("1", &[], &[0])).start(&basis).run().unwrap_err();
    assert_eq!(error.to_string(), "the starting basis: the LP has 1 columns and 0 rows");
}

#[test]
fn an_empty_range_is_infeasible() {
    let mut lp = Lp::new(Goal::Minimize);
    lp.add_column("x", int(1), Bounds { lower: Some(int(1)), upper: Some(int(0)) });
    assert!(matches!(certified(&lp), Outcome::Infeasible { .. }));
}
