//! The formulations against the paper's own formulas, in the stock arithmetic.

use num_traits::One;
use pretty_assertions::assert_eq;
use proptest::{collection::vec, prelude::*};

use super::*;
use crate::{
    exact::ratio,
    linear::transform,
    problem::Aim,
    simplex::{Outcome, Simplex},
    testing::{damaged, instances, model, rat, rats, seeded, subsets, with_rewards},
};

fn with_policy() -> impl Strategy<Value = (Model, Vec<BigRational>)> {
    instances(5).prop_flat_map(|instance| {
        let pi = vec((0..5).prop_map(|k| ratio(k, 4)), instance.n());
        (Just(model(&instance)), pi)
    })
}

/// `q_{i+1}..q_n` times the sum, over the subsets of the later trials with a wanted size, of the
/// product of their odds.
fn by_subsets(later: &[BigRational], (k, l): (usize, usize)) -> BigRational {
    let all_fail: BigRational = later.iter().map(|p| int(1) - p).product();
    let wanted =
        subsets(later.len()).filter(|set| (k - 1..l).contains(&set.iter().filter(|x| **x).count()));
    let odds = |set: Vec<bool>| -> BigRational {
        later.iter().zip(set).filter(|(_, member)| *member).map(|(p, _)| p / (int(1) - p)).product()
    };
    all_fail * wanted.map(odds).sum::<BigRational>()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_papers_subset_sums_equal_the_rewards(p in vec(1..7, 1..7), k in 1..4usize, more in 0..3usize) {
        let p: Vec<_> = p.into_iter().map(|k| ratio(k, 7)).collect();
        let aims = [(Aim::LastSuccess, 1, 1), (Aim::MthLast(k), k, k), (Aim::AnyOfLast(k), 1, k), (Aim::KOfLast(k, k + more), k, k + more)];
        for (aim, k, l) in aims {
            let instance = Instance::new(p.clone(), aim).unwrap();
            let expected: Vec<_> = (1..=p.len()).map(|i| by_subsets(&p[i..], (k, l))).collect();
            assert_eq!(model(&instance).rewards, expected);
            for (i, _, reward) in instance.trials_backward() {
                assert_eq!(reward.to_ratio().reduced(), expected[i - 1]);
            }
        }
    }

    #[test]
    fn record_probabilities_add_up_to_one_and_give_y((model, pi) in with_policy()) {
        let of_length = |length: usize| -> BigRational {
            let records = subsets(length - 1).map(|seen| [seen, vec![true]].concat());
            records.map(|record| model.record_probability(&pi, &record).unwrap()).sum()
        };
        let by_length: Vec<_> = (1..=model.n() + 1).map(of_length).collect();
        let Flow { y, z } = model.flow(&pi).unwrap();
        assert!(by_length.iter().sum::<BigRational>().is_one());
        assert_eq!(by_length, [&y[..], &z[model.n()..]].concat());
        assert_eq!(model.value(&pi).unwrap(), y.iter().zip(&model.rewards).map(|(y, r)| y * r).sum());
    }

    #[test]
    fn policy_and_flow_round_trip((model, pi) in with_policy()) {
        let flow = model.flow(&pi).unwrap();
        let recovered = model.policy(&flow).unwrap();
        for k in 0..model.n() {
            let offered = &model.p[k] * &flow.z[k];
            assert_eq!(recovered[k], if offered.is_zero() { int(1) } else { pi[k].clone() });
        }
        let again = model.flow(&recovered).unwrap();
        assert_eq!((again.y, again.z), (flow.y, flow.z));
    }

    #[test]
    fn all_four_programs_have_the_dps_value_from_either_start(instance in instances(6)) {
        let model = model(&instance);
        let w = model.dp();
        for form in [Form::P, Form::Ff, Form::P1, Form::Bjs] {
            let (lp, basis) = (model.lp(form), model.basis(form, &model.decisions(&w)));
            let warm = Simplex::new(&lp).start(&basis).run().unwrap();
            assert!(warm.pivots == 0 || model.p.iter().any(Zero::is_zero), "{form}");
            for run in [warm, Simplex::new(&lp).run().unwrap()] {
                assert!(matches!(run.outcome, Outcome::Optimal { value, .. } if value == w[0]), "{form}");
            }
        }
    }

    #[test]
    fn threshold_values_are_the_values_of_the_threshold_policies(instance in instances(6)) {
        let model = model(&instance);
        for (s, value) in (1..).zip(model.threshold_values()) {
            assert_eq!(value, model.value(&model.threshold_policy(s).unwrap()).unwrap());
        }
    }
}

#[test]
fn the_secretarys_rewards_are_i_over_n() {
    assert_eq!(model(&Instance::secretary(4).unwrap()).rewards, rats("1/4 1/2 3/4 1"));
}

#[test]
fn the_bjs_rows_of_the_secretary_are_the_published_ones() {
    // Buchbinder, Jain and Singh: 3 y_3 <= 1 - y_1 - y_2.
    let mut row = model(&Instance::secretary(3).unwrap()).lp(Form::Bjs).rows.remove(2);
    transform::scale(&mut row, &int(3));
    assert_eq!(row.terms, [(0, int(1)), (1, int(1)), (2, int(3))]);
    assert_eq!((row.bounds.lower, row.bounds.upper), (None, Some(int(1))));
}

#[test]
fn section_4_3_notices_any_changed_coefficient_or_bound() {
    let model = model(&with_rewards("1/3 1/4 2/5", "2 -1 3"));
    let (p, ff) = (model.lp(Form::P), model.lp(Form::Ff));
    section_4_3(&model, &p, &ff).unwrap();
    assert!(damaged(&p).iter().all(|p| section_4_3(&model, p, &ff).is_err()));
    assert!(damaged(&ff).iter().all(|ff| section_4_3(&model, &p, ff).is_err()));
}

#[test]
fn the_published_rules_notice_a_wrong_answer() {
    let dice = model(&Instance::new(vec![rat("1/6"); 12], Aim::LastSuccess).unwrap());
    let rules = dice.published_rules(&[7, 8], &rat("3125/7776")).unwrap();
    assert_eq!(rules.iter().map(|rule| rule.threshold).collect::<Vec<_>>(), [8, 8]);
    assert!(matches!(dice.published_rules(&[7], &rat("3125/7776")), Err(Error::Internal(_))));
    assert!(matches!(dice.published_rules(&[7, 8], &rat("2/5")), Err(Error::Internal(_))));
}

#[test]
fn what_is_no_policy_flow_or_record_is_refused() {
    let model = model(&with_rewards("1/2 1/2", "1 1"));
    let flow = |y, z| model.policy(&Flow { y: rats(y), z: rats(z) }).unwrap_err().to_string();
    assert!(flow("0 3/4", "1 1 1/4").starts_with("trial 2: the flow breaks"));
    assert!(flow("1/2 0", "1 1 1").starts_with("trial 1: the flow breaks"));
    assert!(flow("0 0", "2 2 2").ends_with("z_0 = 1"));
    assert!(flow("0", "1 1").ends_with("2 numbers y and 3 z"));
    assert!(model.value(&rats("0 3/2")).unwrap_err().to_string().starts_with("trial 2: pi = 3/2"));
    assert!(model.record_probability(&rats("0 0"), &[true, false]).is_err());
    assert!(model.threshold_policy(4).is_err());
}
