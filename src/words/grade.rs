//! A grade in words.

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    labels::Labels,
    lines::{first_few, headed, listed},
    solution::threshold_rule,
};
use crate::{
    check::words::{brief, value},
    exact::Exact,
    grade::{Improvement, Loss, PointGrade, PolicyGrade, Row, Step, Violation},
    problem::Decision,
    solve::Solution,
};

/// What a grade is measured against.
pub(crate) struct Report<'a> {
    pub solution: &'a Solution,
    pub labels: &'a Labels,
}

impl Report<'_> {
    pub(crate) fn policy(&self, threshold: Option<usize>, grade: &PolicyGrade) -> Vec<String> {
        let mut head =
            vec![("Grade", if grade.is_optimal() { "optimal" } else { "not optimal" }.into())];
        head.extend(threshold.map(|s| ("Rule", threshold_rule(s, self.solution.model.n()))));
        head.extend([
            ("Value", value(&grade.value)),
            ("Optimum", value(&self.solution.value)),
            ("Regret", value(&grade.regret)),
        ]);
        if !grade.unreached.is_empty() {
            let trials = self.labels.trials(&grade.unreached);
            head.push(("Harmless", format!("it would err at {trials}, but never gets there")));
        }
        let mut lines = headed(head);
        if !grade.is_optimal() {
            let heading = "The regret by trial, as the chance of the mistake times its cost";
            lines.extend(listed(heading, first_few(grade.losses.iter(), |loss| self.loss(loss))));
        }
        lines
    }

    fn loss(&self, Loss { trial: i, best, chance, gap, amount }: &Loss) -> String {
        let (does, sign) = if *best == Decision::Stop { ("goes on", '>') } else { ("stops", '<') };
        let (reward, w) = (brief(&self.solution.model.rewards[i - 1]), brief(&self.solution.w[*i]));
        format!(
            "trial {}: {does} although R_{i} = {reward} {sign} w_{i} = {w}, and loses {} * {} = {}",
            self.labels.number(*i),
            brief(chance),
            brief(gap),
            brief(amount)
        )
    }

    pub(crate) fn point(&self, w: &[BigRational], grade: &PointGrade) -> Vec<String> {
        let head = |grade: &str| {
            let (own, best) = (value(&w[0]), value(&self.solution.value));
            headed([("Grade", grade.into()), ("w_0", own), ("Optimum", best)])
        };
        match grade {
            PointGrade::Optimal => {
                let differs = (0..w.len()).find(|&k| !w[k].equals(&self.solution.w[k]));
                let note = differs.map(|k| {
                    let dp = brief(&self.solution.w[k]);
                    ("Note", format!("P has several optima; the DP's has w_{k} = {dp}"))
                });
                [head("optimal"), headed(note)].concat()
            }
            PointGrade::Infeasible(rows) => {
                let rows = first_few(rows.iter(), |row| self.violation(row));
                [head("not feasible"), listed("Rows of P that the point breaks", rows)].concat()
            }
            PointGrade::Improvable(found) => [
                head("feasible, but not optimal"),
                listed("The proof of Theorem 3.1 improves it", self.argument(found)),
                listed("The better point, checked against every row of P", changes(w, found)),
            ]
            .concat(),
        }
    }

    fn violation(&self, Violation { row, left, right }: &Violation) -> String {
        let (left, right) = (brief(left), brief(right));
        let (i, needs) = match *row {
            Row::Stop(i) => (i, format!("q_{i} w_{i} + p_{i} R_{i}")),
            Row::Continue(i) => (i, format!("w_{i}")),
            Row::End => {
                return format!("{row} needs w_{} = 0, but it is {left}", self.solution.model.n());
            }
        };
        let trial = self.labels.number(i);
        format!("{row}, at trial {trial}, needs w_{} >= {needs}, but {left} < {right}", i - 1)
    }

    fn argument(&self, found: &Improvement) -> Vec<String> {
        let (model, j) = (&self.solution.model, found.index);
        let (n, trial, delta) = (model.n(), self.labels.number(j), brief(&found.slack));
        let mut lines = vec![format!(
            "the slack index is j = {trial}: rows stop{j} and continue{j} are both slack, by at least delta = {delta}"
        )];
        if !found.certain.is_empty() {
            lines.push(format!(
                "q_k = 0 at {}, so the paper's argument does not apply as printed; the slack of the stop row there takes the place of q_k",
                self.labels.trials(&found.certain)
            ));
        } else if let Some(k) = (j..n).find(|&k| model.q[k - 1].is_zero()) {
            lines.push(format!(
                "q_{k} = 0, so the paper's argument does not apply as printed to a later index; at this one it does"
            ));
        }
        let terms = match j {
            1 => "1, delta",
            _ if found.certain.is_empty() => "1, delta, q_k for k < j",
            _ => "1, delta, q_k or that slack for k < j",
        };
        let (bound, eps) = (brief(&found.eps_bound), brief(&found.eps));
        lines
            .push(format!("any eps with 0 < eps < min({terms}) = {bound} works; take eps = {eps}"));
        lines.push(match found.step {
            Step::Perturbation => format!("for each k < j, lower w_k by eps^({n}-k)"),
            Step::Tightening => format!(
                "eps^{n} is too long to write out, so in place of lowering w_k by eps^({n}-k) for each k < j, lower it until a row is tight"
            ),
        });
        lines
    }
}

fn changes(w: &[BigRational], Improvement { index, better, .. }: &Improvement) -> Vec<String> {
    let change = |k: usize| format!("w_{k} = {}, down from {}", brief(&better[k]), brief(&w[k]));
    let kept = match w.len() - 1 {
        n if n == *index => format!("w_{n} stays as it is"),
        n if n == index + 1 => format!("w_{index} and w_{n} stay as they are"),
        n => format!("w_{index} to w_{n} stay as they are"),
    };
    [first_few(0..*index, change), vec![kept]].concat()
}
