//! `oddscert grade`.

use clap::Args;
use num_rational::BigRational;
use serde_json::{Value, json};

use super::{
    Exit,
    instance::{InstanceArgs, Named, noted_list},
    progress, terminal,
};
use crate::{
    certificate::numbers,
    check::words::fraction,
    error::Error,
    grade::{self, Loss, PointGrade, PolicyGrade, Step, Violation},
    limits::Limits,
    problem::Decision,
    solve::{Options, Start},
    words::Report,
};

/// Judge a threshold, a policy or a point of P exactly; exit 0 means that it is optimal
#[derive(Args)]
#[command(after_help = "\
Examples:
  oddscert grade --p 1/6 --n 12 --threshold 10
  oddscert grade --secretary 4 --pi 1,1/2,0,0 --json
  oddscert grade --p 1/2,1/3 --w 2/3,2/3,0")]
pub(super) struct Grade {
    #[command(flatten)]
    answer: AnswerFlags,
    /// Print the grade as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    instance: InstanceArgs,
}

#[derive(Args)]
#[group(required = true, multiple = false)]
struct AnswerFlags {
    /// The rule that takes the first success at trial S or later; n + 1 never stops
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = whole)]
    threshold: Option<usize>,
    /// A policy: for each trial, the probability of continuing on a success
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pi: Option<String>,
    /// A point of P: the n + 1 numbers w_0 to w_n
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    w: Option<String>,
}

fn whole(text: &str) -> Result<usize, &'static str> {
    text.trim().parse().map_err(|_| "it must be a whole number from 1 to n + 1")
}

enum Answer {
    Threshold(usize),
    Policy(Vec<BigRational>),
    Point(Vec<BigRational>),
}

impl AnswerFlags {
    /// Refuses an answer that does not fit `n` trials, before the instance is solved.
    fn read(&self, n: usize, limits: &Limits, notes: &mut Vec<String>) -> Result<Answer, Error> {
        match (self.threshold, &self.pi, &self.w) {
            (_, Some(list), _) => {
                let pi = noted_list("--pi", list, "trial", limits, notes)?;
                grade::admit_policy(n, &pi, limits).map_err(|error| error.within("--pi"))?;
                Ok(Answer::Policy(pi))
            }
            (.., Some(list)) => {
                let w = noted_list("--w", list, "entry", limits, notes)?;
                grade::admit_point(n, &w, limits).map_err(|error| error.within("--w"))?;
                Ok(Answer::Point(w))
            }
            (Some(s), ..) if (1..=n + 1).contains(&s) => Ok(Answer::Threshold(s)),
            _ => {
                Err(Error::input("--threshold", format!("it must be from 1 to n + 1 = {}", n + 1)))
            }
        }
    }
}

enum Graded {
    Policy(PolicyGrade),
    Point(Vec<BigRational>, PointGrade),
}

impl Grade {
    pub(super) fn run(self, limits: &Limits) -> Result<Exit, Error> {
        let named = self.instance.read(limits)?;
        let (instance, Named { labels, mut notes, .. }) = (named.paper()?, named);
        let answer = self.answer.read(instance.n(), limits, &mut notes)?;
        let (solution, graded) = progress::during(limits, |options| {
            let solution =
                crate::solve::solve(&instance, &Options { start: Some(Start::Dp), ..options })?;
            let policy = |pi: Vec<_>| grade::policy(&solution, &pi, limits).map(Graded::Policy);
            let graded = match answer {
                Answer::Threshold(s) => policy(solution.model.threshold_policy(s)?),
                Answer::Policy(pi) => policy(pi),
                Answer::Point(w) => {
                    grade::point(&solution, &w, limits).map(|g| Graded::Point(w, g))
                }
            }?;
            Ok::<_, Error>((solution, graded))
        })?;
        let report = Report { solution: &solution, labels: &labels };
        let print_json = |mut json: Value| {
            json["notes"] = notes.into();
            terminal::print_json(&json)
        };
        match (&graded, self.json) {
            (Graded::Policy(grade), true) => print_json(policy_json(&report, grade)),
            (Graded::Point(w, grade), true) => print_json(point_json(&report, w, grade)),
            (Graded::Policy(grade), false) => {
                terminal::print_lines(&report.policy(self.answer.threshold, grade))
            }
            (Graded::Point(w, grade), false) => terminal::print_lines(&report.point(w, grade)),
        }?;
        let optimal = match graded {
            Graded::Policy(grade) => grade.is_optimal(),
            Graded::Point(_, grade) => grade.is_optimal(),
        };
        Ok(if optimal { Exit::Done } else { Exit::Wrong })
    }
}

fn policy_json(report: &Report<'_>, grade: &PolicyGrade) -> Value {
    let loss = |loss: &Loss| {
        json!({
            "trial": loss.trial,
            "label": report.labels.get(loss.trial),
            "best": if loss.best == Decision::Stop { "stop" } else { "continue" },
            "chance": fraction(&loss.chance),
            "gap": fraction(&loss.gap),
            "amount": fraction(&loss.amount),
        })
    };
    json!({
        "optimal": grade.is_optimal(),
        "value": fraction(&grade.value),
        "optimum": fraction(&report.solution.value),
        "regret": fraction(&grade.regret),
        "losses": grade.losses.iter().map(loss).collect::<Value>(),
        "unreached": grade.unreached,
    })
}

fn point_json(report: &Report<'_>, w: &[BigRational], grade: &PointGrade) -> Value {
    let mut json = json!({
        "optimal": grade.is_optimal(),
        "feasible": !matches!(grade, PointGrade::Infeasible(_)),
        "objective": fraction(&w[0]),
        "optimum": fraction(&report.solution.value),
        "violations": [],
        "improvement": null,
    });
    match grade {
        PointGrade::Optimal => {}
        PointGrade::Infeasible(rows) => {
            let row = |Violation { row, left, right }: &Violation| json!({"row": row.to_string(), "left": fraction(left), "right": fraction(right)});
            json["violations"] = rows.iter().map(row).collect();
        }
        PointGrade::Improvable(found) => {
            json["improvement"] = json!({
                "index": found.index,
                "slack": fraction(&found.slack),
                "certain": found.certain,
                "eps_bound": fraction(&found.eps_bound),
                "eps": fraction(&found.eps),
                "step": if found.step == Step::Perturbation { "perturbation" } else { "tightening" },
                "better": numbers(&found.better),
            });
        }
    }
    json
}
