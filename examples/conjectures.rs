//! Puts five conjectures to the test, and prints a shrunk counterexample to each false one.
//!
//! `cargo run --example conjectures --features proptest`

use std::{error::Error, fmt::Display};

use num_bigint::BigInt;
use oddscert::{
    BigRational, Certificate, Instance, Options, Solution,
    game::{self, Game, Horizon, Trials},
    solve,
    strategies::{Problem, games, instances},
};
use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner},
};

const CASES: u32 = 1000;
const SEED: u64 = 2021;

struct Conjecture {
    claim: &'static str,
    problems: &'static [Problem],
    most_trials: usize,
    /// Which instances the claim is about.
    premise: fn(&Instance) -> bool,
    /// Why a certified solution refutes the claim, if it does.
    objection: fn(&Solution) -> Option<String>,
}

const N_OVER_E: Conjecture = Conjecture {
    claim: "In the secretary problem it is optimal to pass over floor(n/e) candidates.",
    problems: &[Problem::Secretary],
    most_trials: 40,
    premise: |_| true,
    objection: |solution| {
        let passed = floor_over_e(solution.model.n());
        let wins = &solution.model.threshold_values()[passed];
        (!solution.thresholds.contains(&(passed + 1))).then(|| {
            let (best, value) = (solution.thresholds[0] - 1, &solution.value);
            format!("passing over {passed} wins with {wins}, but passing over {best} with {value}")
        })
    },
};

const SOME_THRESHOLD: Conjecture = Conjecture {
    claim: "Some threshold rule is always optimal.",
    problems: Problem::ALL,
    most_trials: 8,
    premise: |_| true,
    objection: |solution| {
        solution.thresholds.is_empty().then(|| {
            let values: Vec<_> =
                solution.model.threshold_values().iter().map(ToString::to_string).collect();
            format!("the optimum is {}, but the rules give {}", solution.value, values.join(", "))
        })
    },
};

const ONE_OPTIMUM: Conjecture = Conjecture {
    claim: "P always has one optimum.",
    problems: Problem::ALL,
    most_trials: 8,
    premise: |_| true,
    objection: |solution| {
        (!solution.unique).then(|| "the certificate's `second_optimum` gives another".into())
    },
};

const BRUSS_BOUND: Conjecture = Conjecture {
    claim: "If the odds add up to at least 1, the last success is caught with probability above 1/e.",
    problems: &[Problem::LastSuccess],
    most_trials: 12,
    premise: odds_reach_one,
    objection: |Solution { value, .. }| {
        (!exceeds_one_over_e(value.numer(), value.denom())).then(|| format!("the value is {value}"))
    },
};

/// Whether `a / b > 1 / e`, for `b > 0`.
///
/// `s / m! < e < (s + 1) / m!` for `s = m! (1/0! + .. + 1/m!)`. As e is irrational, some `m` decides.
fn exceeds_one_over_e(a: &BigInt, b: &BigInt) -> bool {
    let (mut m, mut factorial, mut s) = (1u32, BigInt::from(1), BigInt::from(2));
    loop {
        if a * &s >= b * &factorial {
            return true;
        }
        if a * (&s + 1) <= b * &factorial {
            return false;
        }
        m += 1;
        (factorial, s) = (factorial * m, s * m + 1);
    }
}

fn floor_over_e(n: usize) -> usize {
    (1..=n).take_while(|&k| !exceeds_one_over_e(&k.into(), &n.into())).count()
}

/// A certain success has infinite odds: it makes the denominator of the sum 0.
fn odds_reach_one(instance: &Instance) -> bool {
    let (mut numer, mut denom) = (BigInt::from(0), BigInt::from(1));
    for p in (1..=instance.n()).map(|i| instance.p(i)) {
        let failures = p.denom() - p.numer();
        (numer, denom) = (numer * &failures + p.numer() * &denom, denom * failures);
    }
    numer >= denom
}

/// A shrunk counterexample and the objection to it, if the search finds one.
type Found<T> = Result<Option<(T, String)>, Box<dyn Error>>;

fn search<S: Strategy<Value: 'static>>(
    strategy: S,
    seed: u64,
    test: impl Fn(S::Value) -> Result<(), TestCaseError>,
) -> Found<S::Value> {
    let rng_seed = RngSeed::Fixed(seed);
    let config = Config { cases: CASES, rng_seed, failure_persistence: None, ..Config::default() };
    match TestRunner::new(config).run(&strategy, test) {
        Ok(()) => Ok(None),
        Err(TestError::Fail(why, case)) => Ok(Some((case, why.to_string()))),
        Err(aborted) => Err(aborted.into()),
    }
}

fn report(claim: &str, found: Option<(impl Display, String, Certificate)>) -> String {
    let finding = match found {
        Some((case, why, certificate)) => {
            let certificate = String::from_utf8_lossy(certificate.as_bytes());
            let one_line: String = certificate.lines().map(str::trim).collect();
            format!("False for {case}: {why}.\n  Certificate: {one_line}")
        }
        None => format!(
            "No counterexample in {CASES} instances. A search that finds nothing is no proof."
        ),
    };
    format!("{claim}\n  {finding}\n")
}

impl Conjecture {
    fn search(&self, seed: u64) -> Found<Instance> {
        search(instances(self.problems, self.most_trials), seed, |instance| {
            if !(self.premise)(&instance) {
                return Err(TestCaseError::reject("the premise does not hold"));
            }
            let objection = (self.objection)(&solve(&instance, &Options::default())?);
            objection.map_or(Ok(()), |why| Err(TestCaseError::fail(why)))
        })
    }

    fn report(&self) -> Result<String, Box<dyn Error>> {
        let certified = self.search(SEED)?.map(|(instance, why)| {
            solve(&instance, &Options::default()).map(|found| (instance, why, found.certificate))
        });
        Ok(report(self.claim, certified.transpose()?))
    }
}

/// A conjecture about games: that the best rule always earns this `share` of a prophet's value.
fn against_a_prophet(share: &str) -> Result<String, Box<dyn Error>> {
    let (least, options): (BigRational, _) = (share.parse()?, Options::default());
    let premise = |game: &Game| {
        matches!(game.trials(), Trials::Offers(..) | Trials::Outcomes(_))
            && matches!(game.play().horizon, Horizon::Fixed)
            && !game.play().must_pick
    };
    let found = search(games(4).prop_filter("it is not about offers", premise), SEED, |game| {
        let solution = game::solve_compact(&game, &options)?;
        match (solution.value, solution.prophet) {
            (value, Some(prophet)) if value < &least * &prophet => Err(TestCaseError::fail(
                format!("the best rule earns {value}, and a prophet {prophet}"),
            )),
            _ => Ok(()),
        }
    })?;
    let certified = found.map(|(game, why)| {
        game::solve(&game, &options).map(|found| (game, why, found.certificate))
    });
    let claim = format!("The best rule for offers earns at least {share} of what a prophet does.");
    Ok(report(&claim, certified.transpose()?))
}

fn main() -> Result<(), Box<dyn Error>> {
    for conjecture in [N_OVER_E, SOME_THRESHOLD, ONE_OPTIMUM, BRUSS_BOUND] {
        println!("{}", conjecture.report()?);
    }
    println!("{}", against_a_prophet("4/5")?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use oddscert::{Aim, Limits, check};
    use pretty_assertions::assert_eq;

    use super::*;

    /// The instance that the printed certificate is about.
    fn refuted_by(conjecture: &Conjecture) -> String {
        let report = conjecture.report().unwrap();
        let (_, certificate) = report.split_once("Certificate: ").unwrap();
        check(certificate.as_bytes(), &Limits::default()).unwrap().instance().unwrap().to_string()
    }

    #[test]
    fn n_over_e_first_fails_at_five_from_any_seed() {
        assert_eq!(refuted_by(&N_OVER_E), "the secretary problem, n = 5");
        for seed in 0..5 {
            // Passing over k wins with (k/n) (1/k + .. + 1/(n-1)).
            let (_, why) = N_OVER_E.search(seed).unwrap().unwrap();
            assert_eq!(why, "passing over 1 wins with 5/12, but passing over 2 with 13/30");
        }
    }

    #[test]
    fn a_penalty_after_a_prize_defeats_every_threshold() {
        assert_eq!(refuted_by(&SOME_THRESHOLD), "given rewards, n = 2, p = (1/2, 1), R = (1, -1)");
    }

    #[test]
    fn a_certain_success_gives_p_many_optima() {
        assert_eq!(refuted_by(&ONE_OPTIMUM), "the last success, n = 2, p = (1, 0)");
    }

    #[test]
    fn the_bound_survives_but_not_without_its_premise() {
        assert!(BRUSS_BOUND.report().unwrap().contains("no proof"));
        let careless = Conjecture { premise: |_| true, ..BRUSS_BOUND };
        assert_eq!(refuted_by(&careless), "the last success, n = 1, p = (0)");
    }

    #[test]
    fn a_prophet_is_ahead_by_more_than_a_fifth_but_never_by_more_than_half() {
        let report = against_a_prophet("4/5").unwrap();
        let (_, certificate) = report.split_once("Certificate: ").unwrap();
        let verdict = check(certificate.as_bytes(), &Limits::default()).unwrap();
        let case = "a table of outcomes, n = 2: ((1 with p = 1), (2 with p = 1/2))";
        assert_eq!(verdict.game().unwrap().to_string(), case);
        assert!(report.contains("the best rule earns 1, and a prophet 3/2"));
        assert!(against_a_prophet("1/2").unwrap().contains("no proof"));
    }

    #[test]
    fn five_throws_of_a_die_have_odds_of_exactly_one() {
        let dice = |n| Instance::new(vec!["1/6".parse().unwrap(); n], Aim::LastSuccess).unwrap();
        assert!(odds_reach_one(&dice(5)) && !odds_reach_one(&dice(4)));
        assert!(odds_reach_one(&Instance::secretary(1).unwrap()));
    }

    #[test]
    fn e_is_decided_beyond_the_reach_of_doubles() {
        // e = 2.718281828459045235360287471352...
        let scale = BigInt::from(10).pow(30);
        let below: BigInt = "2718281828459045235360287471352".parse().unwrap();
        assert!(exceeds_one_over_e(&scale, &below) && !exceeds_one_over_e(&scale, &(below + 1)));
        assert_eq!([1, 2, 3, 5, 6, 19, 100].map(floor_over_e), [0, 0, 1, 1, 2, 6, 36]);
    }
}
