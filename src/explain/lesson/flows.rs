//! Theorem 4.1, from the prover's witnesses.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Block, Row, Step, Table};
use crate::{
    exact::Exact,
    explain::Explanation,
    words::{
        self,
        prose::{Prose, prose},
    },
};

impl Explanation {
    pub(in crate::explain) fn theorem_4_1(&self) -> Vec<Block> {
        vec![
            Block::Paragraph(prose!(
                "A policy goes on after a success at trial $i$ with some probability $pi_i$. The \
                 search for the best $pi$, program Q, is not linear. The theorem says that \
                 policies and the flows of FF give exactly the same $y$, so the linear FF can \
                 stand in for Q."
            )),
            Block::Heading("Every policy gives a flow"),
            Block::Steps(policy_to_flow()),
            Block::Table(self.shares()),
            Block::Heading("Every flow comes from a policy"),
            Block::Steps(flow_to_policy()),
            Block::Table(self.recovered()),
            Block::Heading("What happens at p = 1 and p = 0"),
            Block::Paragraph(self.undetermined()),
        ]
    }

    fn shares(&self) -> Table {
        let rows = self.excerpt("trials", |i| {
            let step = &self.solution.proofs.theorem_4_1[i - 1];
            Row::plain(vec![
                i.into(),
                linear(&step.y, i),
                linear(&step.z, i),
                linear(&step.slack, i),
            ])
        });
        let head = ["$i$", "$y_i / z_{i-1}$", "$z_i / z_{i-1}$", "cap's slack $/ z_{i-1}$"];
        Table { title: "The flow of any policy", head: head.map(|h| prose!(h)).into(), rows }
    }

    fn recovered(&self) -> Table {
        let solution = &self.solution;
        let rows = self.excerpt("trials", |i| {
            let cap = solution.model.p[i - 1].times(&solution.flow.z[i - 1]);
            let pi = &solution.pi[i - 1];
            let (pi, meaning) = match solution.proofs.undetermined.binary_search(&i) {
                Ok(_) => ("any".into(), "no choice arises"),
                Err(_) if pi.is_zero() => (pi.into(), "stop"),
                Err(_) if pi.is_one() => (pi.into(), "go on"),
                Err(_) => (pi.into(), "draw lots"),
            };
            let y = &solution.flow.y[i - 1];
            Row::plain(vec![i.into(), (&cap).into(), y.into(), pi, meaning.into()])
        });
        let head = ["$i$", "$p_i z_{i-1}$", "$y_i$", "$pi_i$", "policy"];
        Table {
            title: "The policy of the optimal flow",
            head: head.map(|h| prose!(h)).into(),
            rows,
        }
    }

    fn undetermined(&self) -> Prose {
        let here = match &self.solution.proofs.undetermined[..] {
            [] => "The optimal flow here has no such trial.".into(),
            idle => prose!(
                "The optimal flow here meets this at #, where the certificate puts $pi_i = 1$.",
                words::trials(&words::runs(idle.iter().copied()))
            ),
        };
        prose!(
            "The formula for $pi_i$ is 0/0 where $p_i z_{i-1} = 0$: at a trial that cannot \
             succeed, or after a stop on a certain success. The cap then forces $y_i = 0$, and \
             every $pi_i$ gives just that, so the theorem stands. #",
            here
        )
    }
}

fn policy_to_flow() -> Vec<Step> {
    vec![
        Step::new(
            prose!(
                "Start with $z_0 = 1$. A player who reaches trial $i$ stops only on a success \
                 that the policy takes:"
            ),
            [prose!("$y_i = z_{i-1} p_i (1 - pi_i)$ and $z_i = z_{i-1} (q_i + p_i pi_i)$")],
        ),
        Step::new(
            prose!(
                "These add up to $z_{i-1}$, which is the flow row. They leave the cap a slack of \
                 $z_{i-1} p_i pi_i$."
            ),
            [],
        ),
        Step::new(
            prose!(
                "For $0 <= pi_i <= 1$ no factor is negative, so the flow is feasible. The table \
                 has this instance's numbers, for every policy at once."
            ),
            [],
        ),
    ]
}

fn flow_to_policy() -> Vec<Step> {
    vec![
        Step::new(
            "Go on with the share of the cap that the flow leaves unused:".into(),
            [prose!("$pi_i = 1 - y_i / (p_i z_{i-1})$")],
        ),
        Step::new(prose!("FF demands $0 <= y_i <= p_i z_{i-1}$, so this is a probability."), []),
        Step::new(
            prose!(
                "Put into the formulas above, it returns $y_i$ and $z_i$, trial after trial. The \
                 table does this for the optimal flow."
            ),
            [],
        ),
    ]
}

/// `a + b pi_i`.
fn linear([a, b]: &[BigRational; 2], i: usize) -> Prose {
    let size = b.abs();
    let term = if size.is_one() { prose!("$pi_#$", i) } else { prose!("$# pi_#$", &size, i) };
    match (a.is_zero(), b.is_negative()) {
        _ if b.is_zero() => a.into(),
        (true, false) => term,
        (_, negative) => prose!("$# # #$", a, if negative { "-" } else { "+" }, term),
    }
}
