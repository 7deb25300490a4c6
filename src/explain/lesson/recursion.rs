//! The game, the DP's table and the threshold rules.

use num_rational::BigRational;
use num_traits::Zero;

use super::{Block, Entry, Row, Step, Table, Tone, factor};
use crate::{
    check::words::{clipped, count},
    exact::Exact,
    explain::Explanation,
    problem::{Aim, Decision},
    words::{
        self,
        prose::{Prose, prose},
    },
};

impl Explanation {
    /// The rule, any ties and the value, as `solve` words them.
    pub(crate) fn answer(&self) -> Vec<(&'static str, String)> {
        let solution = &self.solution;
        words::answer(solution.model.instance(), &solution.decisions, &solution.value, &self.labels)
    }

    /// Whether `R_i = w_i` at a trial that can succeed.
    pub(in crate::explain) fn is_tie(&self, i: usize) -> bool {
        self.solution.decisions[i - 1] == Decision::Either
            && !self.solution.model.p[i - 1].is_zero()
    }

    pub(in crate::explain) fn label(&self, i: usize) -> Option<String> {
        self.labels.get(i).map(|label| clipped(label, 40))
    }

    pub(in crate::explain) fn decision(&self, i: usize) -> (Tone, &'static str) {
        match self.solution.decisions[i - 1] {
            Decision::Stop => (Tone::Stop, "stop"),
            Decision::Continue => (Tone::Plain, "go on"),
            Decision::Either if self.is_tie(i) => (Tone::Tie, "tie"),
            Decision::Either => (Tone::Plain, "never succeeds"),
        }
    }

    fn reward(&self) -> Prose {
        let instance = self.solution.model.instance();
        match instance.aim() {
            _ if instance.is_secretary() => prose!(
                "Here a success is a candidate who beats all earlier ones, and $R_i = i/n$ is the \
                 chance that this candidate is the best of all."
            ),
            Aim::Rewards(_) => "Here the rewards are given.".into(),
            _ => {
                let later = match instance.window().unwrap_or((1, 1)) {
                    (1, 1) => "no later trial succeeds".into(),
                    (k, l) if k == l => format!("the later successes number exactly {}", l - 1),
                    (1, l) => format!("the later successes number at most {}", l - 1),
                    (k, l) => format!("the later successes number from {} to {}", k - 1, l - 1),
                };
                prose!("Here $R_i$ is the chance that the stop wins, which it does if #.", later)
            }
        }
    }

    pub(in crate::explain) fn game(&self) -> Prose {
        prose!(
            "The player watches #, in order. Trial $i$ succeeds with probability $p_i$ and fails \
             with $q_i = 1 - p_i$, independently of the others. On a success the player may stop \
             and collect $R_i$; never stopping pays 0. #",
            count(self.n(), "trial"),
            self.reward()
        )
    }

    /// The DP, with one step of it in numbers.
    pub(in crate::explain) fn recursion(&self) -> Vec<Block> {
        let (model, w) = (&self.solution.model, &self.solution.w);
        let stops = |&i: &usize| self.solution.decisions[i - 1] == Decision::Stop;
        let i = (1..=self.n()).find(stops).unwrap_or(self.n());
        let (p, q, reward) = (&model.p[i - 1], &model.q[i - 1], &model.rewards[i - 1]);
        let steps = vec![
            Step::new(
                prose!(
                    "Let $w_i$ be what best play earns, on average, once trial $i$ has gone by. \
                     After the last trial nothing is left, so $w_# = 0$.",
                    self.n()
                ),
                [],
            ),
            Step::new(
                prose!(
                    "A success at trial $i$ offers a choice between $R_i$ and $w_i$. So *stop if \
                     $R_i > w_i$, and go on if $R_i < w_i$*. Working backwards, that is the \
                     equation of the dynamic program (DP):"
                ),
                [prose!("$w_{i-1} = max(q_i w_i + p_i R_i, w_i)$")],
            ),
            Step::new(
                prose!("At trial #, for example:", self.labels.number(i)),
                [prose!(
                    "$w_# = max(# * # + # * #, #)$ $= #$",
                    i - 1,
                    q,
                    &w[i],
                    p,
                    factor(reward),
                    &w[i],
                    &w[i - 1]
                )],
            ),
            Step::new(prose!("The last step gives the value of the game, $w_0 = #$.", &w[0]), []),
        ];
        vec![Block::Steps(steps)]
    }

    /// The table of `p_i`, `R_i`, `w_i`, `y_i`, `z_i` and the decision.
    pub(in crate::explain) fn trials(&self) -> Vec<Block> {
        let (model, w, flow) = (&self.solution.model, &self.solution.w, &self.solution.flow);
        let named = !self.labels.0.is_empty();
        let mut head: Vec<_> = ["$i$", "$p_i$", "$R_i$", "$w_i$", "$y_i$", "$z_i$", "on a success"]
            .map(|markup| prose!(markup))
            .into();
        head.extend(named.then(|| "label".into()));
        let mut start = vec![Prose::default(); head.len()];
        (start[0], start[3], start[5]) = (0.into(), (&w[0]).into(), (&flow.z[0]).into());
        let mut rows = vec![Entry::Shown(Row::plain(start))];
        rows.extend(self.excerpt("trials", |i| {
            let numbers =
                [&model.p[i - 1], &model.rewards[i - 1], &w[i], &flow.y[i - 1], &flow.z[i]];
            let (tone, decision) = self.decision(i);
            let reached = if flow.z[i - 1].is_zero() { " (not reached)" } else { "" };
            let mut cells = vec![i.into()];
            cells.extend(numbers.map(Prose::from));
            cells.push(prose!("##", decision, reached));
            cells.extend(named.then(|| self.label(i).unwrap_or_default().into()));
            Row { tone, cells }
        }));
        let note = prose!(
            "Under the optimal policy that the simplex found, $y_i$ is the chance of stopping at \
             trial $i$, and $z_i$ the chance of still playing after it.#",
            self.tie_note()
        );
        vec![Block::Table(Table { title: "The trials", head, rows }), Block::Paragraph(note)]
    }

    /// A sentence to append if there is a tie, which the flow may settle unlike the stated rule.
    pub(in crate::explain) fn tie_note(&self) -> Prose {
        let flow = &self.solution.flow;
        let tie = (1..=self.n()).find(|&i| self.is_tie(i) && !flow.z[i - 1].is_zero());
        tie.map_or_else(Prose::default, |i| {
            prose!(
                " At the tie $R_# = w_#$ this policy #; the other choice has another flow, and \
                 the same value.",
                i,
                i,
                if flow.y[i - 1].is_zero() { "goes on" } else { "stops" }
            )
        })
    }

    /// What a threshold rule is, and which are optimal.
    pub(in crate::explain) fn threshold_rules(&self) -> Prose {
        let outcome = match &self.solution.thresholds[..] {
            [] => "Here none is optimal: each takes a success that it should pass over, or passes \
                   over one that it should take."
                .into(),
            [s] => format!("Here only rule {s} reaches the value of the game."),
            all => {
                let rules = words::ranges(&words::runs(all.iter().copied()));
                format!("Here rules {rules} tie for the value of the game.")
            }
        };
        prose!(
            "Threshold rule $s$ takes the first success at trial $s$ or later; rule # never stops. #",
            self.n() + 1,
            outcome
        )
    }

    /// The `values` of the threshold rules, with what each loses.
    pub(in crate::explain) fn threshold_table(&self, values: &[BigRational]) -> Table {
        let row = |s: usize| {
            let optimal = self.solution.thresholds.binary_search(&s).is_ok();
            let (tone, loss) = match optimal {
                true => (Tone::Stop, "optimal".into()),
                false => (Tone::Plain, (&self.solution.value.minus(&values[s - 1])).into()),
            };
            Row { tone, cells: vec![s.into(), (&values[s - 1]).into(), loss] }
        };
        let mut rows = self.excerpt("rules", row);
        rows.push(Entry::Shown(row(self.n() + 1)));
        let head = vec![prose!("rule $s$"), "value".into(), "loss".into()];
        Table { title: "The threshold rules", head, rows }
    }
}
