//! The proofs go through for the right formulations, and for no wrong one.

use pretty_assertions::assert_eq;
use proptest::prelude::*;

use super::*;
use crate::{
    exact::int,
    formulations::{Form, Model},
    problem::{Goal, Instance, Row},
    simplex::{Outcome, Simplex},
    testing::{damaged, instances, model, rats, seeded, with_rewards},
};

fn prove(model: &Model, p: &Lp) -> Result<Theorem31, Error> {
    let w = model.dp();
    theorem_3_1(model, p, &w, &model.decisions(&w))
}

fn sample() -> Model {
    model(&with_rewards("1/3 3/4 2/5", "2 -1 3"))
}

#[test]
fn theorem_3_1_fails_for_every_slip_in_p() {
    let (model, p) = (sample(), sample().lp(Form::P));
    assert_eq!(prove(&model, &p).unwrap().eps, rats("1 2/3 1/4"));
    for wrong in damaged(&p) {
        assert!(matches!(prove(&model, &wrong), Err(Error::Internal(_))), "{wrong:?}");
    }
}

#[test]
fn theorem_4_1_fails_for_every_slip_in_ff() {
    let (model, ff) = (sample(), sample().lp(Form::Ff));
    let step = theorem_4_1(&model, &ff).unwrap().remove(1);
    assert_eq!([step.y, step.z, step.slack].concat(), rats("3/4 -3/4 1/4 3/4 0 3/4"));
    for wrong in damaged(&ff) {
        assert!(matches!(theorem_4_1(&model, &wrong), Err(Error::Internal(_))), "{wrong:?}");
    }
}

#[test]
fn p_for_q_fails_at_its_own_trial() {
    let (model, mut wrong) = (sample(), sample());
    std::mem::swap(&mut wrong.p[1], &mut wrong.q[1]);
    let fault = prove(&model, &wrong.lp(Form::P)).unwrap_err().to_string();
    assert!(fault.contains("Theorem 3.1") && fault.contains("trial 2"), "{fault}");
    let fault = theorem_4_1(&model, &wrong.lp(Form::Ff)).unwrap_err().to_string();
    assert!(fault.contains("Theorem 4.1") && fault.contains("trial 2"), "{fault}");
}

#[test]
fn a_certain_success_ends_the_eps_argument_but_not_the_dual_proof() {
    let secretary = model(&Instance::secretary(4).unwrap());
    let Theorem31 { eps, optima } = prove(&secretary, &secretary.lp(Form::P)).unwrap();
    assert_eq!(eps, rats("1"));
    assert!(matches!(optima, Optima::One { dual_policy } if dual_policy == rats("1 0 0 0")));
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The DP's w is the least feasible point, so it is the only optimum unless the sum can rise.
    #[test]
    fn uniqueness_agrees_with_maximising_over_the_optimal_face(instance in instances(5)) {
        let model = model(&instance);
        let (w, mut face) = (model.dp(), model.lp(Form::P));
        let unique = matches!(prove(&model, &face).unwrap().optima, Optima::One { .. });
        face.rows.push(Row::new("optimal".into(), vec![(0, int(1))], Bounds::exactly(w[0].clone())));
        face.columns.iter_mut().for_each(|column| column.cost = int(1));
        face.goal = Goal::Maximize;
        let Outcome::Optimal { primal, .. } = Simplex::new(&face).run().unwrap().outcome else {
            panic!("w_0 bounds every w_i");
        };
        assert_eq!(unique, primal == w);
    }
}
