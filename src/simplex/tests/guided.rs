//! Floating point finds the basis where it can, and does no harm where it cannot.

use num_bigint::BigInt;
use pretty_assertions::assert_eq;

use super::*;
use crate::simplex::rational::state::{Aim, State};

/// Sparse enough for presolve to bite, and large enough for the factors to be updated.
fn sparse() -> impl Strategy<Value = (Vec<Vec<i8>>, Vec<i8>, Vec<Plan>)> {
    (20..60usize, 20..60usize, 4..25u32).prop_flat_map(|(n, m, zeros)| {
        let entry = prop_oneof![zeros => Just(0), 1 => -9..10i8];
        (vec(vec(entry, n), m), vec(-3..4i8, n), vec((0..6u8, 0..3i8), n + m))
    })
}

fn guided(lp: &Lp) -> lp::LpSolution {
    lp::solve(lp, &Options::default()).unwrap()
}

fn power_of_ten(exponent: i32) -> BigRational {
    int(10).pow(exponent)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn plain_numbers_need_no_exact_pivot((a, x, plans) in sparse()) {
        let (mut lp, best) = with_optimum(&a, &x, &plans);
        let solution = guided(&lp);
        assert_eq!((value(solution.outcome), solution.pivots), (best.clone(), 0));
        assert_eq!(solution.certificate, guided(&lp).certificate);
        lp.rows.reverse();
        assert_eq!(value(guided(&lp).outcome), best);

        let costs: Vec<_> = lp.columns.iter().map(|c| c.cost.clone()).enumerate().collect();
        lp.add_row("better", costs, Bounds::at_most(best - int(1)));
        let solution = guided(&lp);
        assert!(matches!(solution.outcome, Outcome::Infeasible { .. }) && solution.pivots == 0);
    }

    #[test]
    fn units_beyond_a_doubles_range_change_nothing(
        (a, x, plans) in matrix(),
        exponents in vec(-400..400, 12),
    ) {
        let (mut lp, best) = with_optimum(&a, &x, &plans);
        let units: Vec<_> = exponents.into_iter().map(power_of_ten).collect();
        let rescale = |bounds: &mut Bounds, by: &BigRational| {
            bounds.lower.iter_mut().chain(&mut bounds.upper).for_each(|bound| *bound *= by);
        };
        for (column, unit) in lp.columns.iter_mut().zip(&units) {
            column.cost /= unit;
            rescale(&mut column.bounds, unit);
        }
        for (row, unit) in lp.rows.iter_mut().zip(&units[6..]) {
            row.terms.iter_mut().for_each(|(j, a)| *a *= unit / &units[*j]);
            rescale(&mut row.bounds, unit);
        }
        assert_eq!(value(guided(&lp).outcome), best);
    }

    #[test]
    fn entries_that_no_scaling_can_tame_are_solved_exactly(
        (a, x, plans) in matrix(),
        exponents in vec(prop_oneof![Just(0), -20..20, -400..400], 36),
    ) {
        let (mut lp, _) = with_optimum(&a, &x, &plans);
        let entries = lp.rows.iter_mut().flat_map(|row| &mut row.terms);
        entries.zip(exponents).for_each(|((_, a), exponent)| *a *= power_of_ten(exponent));
        certified(&lp);
    }

    #[test]
    fn the_tableau_of_any_basis_leads_to_the_optimum(
        (a, x, plans) in sparse(),
        basic in vec(any::<bool>(), 120),
    ) {
        let (lp, best) = with_optimum(&a, &x, &plans);
        let (system, meter) = (&System::new(&lp), &Meter::unlimited());
        let wanted = |v: usize| if basic[v] { Status::Basic } else { Status::Lower };
        let status = system.variables().map(|v| system.possible(v, wanted(v))).collect();
        let mut state = State::new(system, status, false, meter).unwrap();
        state.price(Aim::Objective).unwrap();
        let (view, margins) = (views::tableau(&state).unwrap(), views::residuals(&state));
        let mut guide = view.guides(system, &margins).next().unwrap();
        let guess = guide.search(Some(&state.status), &margins, meter);
        let found = State::new(system, guess.status, false, meter).unwrap();
        assert!(found.is_feasible());
        assert_eq!(lp.objective(&found.x.exact), best);
    }
}

#[test]
fn one_tiny_or_huge_entry_does_not_spoil_the_guess() {
    const SIZE: usize = 40;
    for exponent in [-400, -60, 400] {
        let (mut lp, mut seed) = (Lp::new(Goal::Maximize), 0);
        let mut digit = || int(1 + chance::next(&mut seed) % 9);
        for j in 0..SIZE {
            lp.add_column(format!("x{j}"), digit(), Bounds::at_least(int(0)));
        }
        for r in 0..SIZE {
            let terms = [0, 1, 3, 7, 16].map(|gap| ((r + gap) % SIZE, digit()));
            lp.add_row("r", terms, Bounds::at_most(int(10) * digit()));
        }
        lp.rows[0].terms[1].1 *= power_of_ten(exponent);
        certified(&lp);
        assert_eq!(guided(&lp).pivots, 0, "1e{exponent}");
    }
}

#[test]
fn costs_that_doubles_cannot_tell_apart_are_told_apart() {
    let (large, larger) = ("-100000000000000000000", "-100000000000000000001");
    for costs in [[large, larger], [larger, large]] {
        let lp = standard(&costs.join(" "), &["1 1 1"], &[0, 1]);
        assert_eq!(value(guided(&lp).outcome), rat(larger));
    }
}

/// `minimise x_links` with `x_0 >= 1` and `x_i >= factor x_{i-1}`.
fn chain(links: usize, factor: &BigRational) -> Lp {
    let mut lp = Lp::new(Goal::Minimize);
    for i in 0..=links {
        let least = Bounds::at_least(int(u8::from(i == 0)));
        lp.add_column(format!("x{i}"), int(u8::from(i == links)), least);
    }
    for i in 1..=links {
        lp.add_row("link", [(i, int(1)), (i - 1, -factor)], Bounds::at_least(int(0)));
    }
    lp
}

#[test]
fn a_chain_of_huge_factors_is_solved_or_refused_with_no_exact_pivot() {
    let factor = int(3) * power_of_ten(400);
    let solution = guided(&chain(12, &factor));
    assert_eq!(solution.pivots, 0);
    assert_eq!(value(solution.outcome), int(BigInt::from(3).pow(12)) * power_of_ten(4800));

    let (lp, limits) = (chain(200, &factor), Limits { digits: 5000, ..Limits::default() });
    let run = Simplex::new(&lp).guided().limits(&limits).observe(|_| panic!("a pivot")).run();
    assert!(matches!(run, Err(Error::Limit { flag: "--max-digits", .. })));
}

#[test]
fn the_slack_start_makes_no_pivot_in_floating_point() {
    let lp = standard("-4 -2 -1", &["1 1 1 5", "4 1 2 9", "1 4 3 11"], &[0, 1, 2]);
    let slack =
        lp::solve(&lp, &Options { start: Some(Start::Slack), ..Options::default() }).unwrap();
    assert!(slack.float_pivots == 0 && slack.pivots > 0);
    let solution = guided(&lp);
    assert!(solution.float_pivots > 0 && solution.pivots == 0);
    assert_eq!(value(solution.outcome), value(slack.outcome));
}

#[test]
fn an_answer_that_is_too_long_to_check_is_refused() {
    let limits = Limits { work: 1, ..Limits::default() };
    let options = Options { limits, ..Options::default() };
    let error = lp::solve(&chain(16, &power_of_ten(9999)), &options).unwrap_err().to_string();
    assert!(error.starts_with("writing and checking the answer could take"), "{error}");
}

#[test]
fn an_lp_may_have_no_columns() {
    let mut lp = Lp::new(Goal::Maximize);
    assert_eq!(value(certified(&lp)), int(0));
    lp.add_row("never", [], Bounds::at_least(int(1)));
    assert!(matches!(certified(&lp), Outcome::Infeasible { .. }));
}
