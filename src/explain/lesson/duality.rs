//! P and FF row by row, and why their objectives meet.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Block, Entry, Step, factor};
use crate::{
    exact::{Exact, int},
    explain::{Explanation, Program},
    problem::Decision,
    words::{
        self,
        prose::{Prose, Style, prose},
    },
};

/// The most terms that a sum spells out.
const TERMS: usize = 12;

/// A row or a bound of an LP, at the optimum.
pub(in crate::explain) struct Line {
    /// A row's name. A bound has none.
    pub name: String,
    pub formula: Prose,
    /// `None` unless it is an inequality.
    pub slack: Option<BigRational>,
}

impl Line {
    pub(in crate::explain) fn is_tight(&self) -> bool {
        self.slack.as_ref().is_some_and(Zero::is_zero)
    }

    pub(in crate::explain) fn state(&self) -> Prose {
        match &self.slack {
            None => Prose::default(),
            Some(slack) if slack.is_zero() => "tight".into(),
            Some(slack) => prose!("slack #", slack),
        }
    }

    fn free(variable: Prose) -> Self {
        Self { name: String::new(), formula: prose!("# free", variable), slack: None }
    }
}

/// A line of P and the line of FF that is its multiplier.
pub(in crate::explain) struct Pair {
    pub p: Line,
    pub ff: Line,
}

impl Program {
    /// Column `y3` as `y_3`.
    pub(super) fn column(&self, j: usize) -> Prose {
        let (letter, index) = self.lp.columns[j].name.split_at(1);
        prose!("$#_#$", letter, index)
    }

    /// `a x + b y - c`, where `None` stands for the constant.
    fn sum<'a>(&self, terms: impl Iterator<Item = (Option<usize>, &'a BigRational)>) -> Vec<Prose> {
        let term = |(k, (j, a)): (usize, (Option<usize>, &BigRational))| {
            let sign = [["", "-"], ["+ ", "- "]][usize::from(k > 0)][usize::from(a.is_negative())];
            let size = a.abs();
            let term = match j {
                None => prose!("##", sign, &size),
                Some(j) if size.is_one() => prose!("##", sign, self.column(j)),
                Some(j) => prose!("## #", sign, &size, self.column(j)),
            };
            term.styled(Style::Maths)
        };
        let terms: Vec<_> = terms.filter(|(_, a)| !a.is_zero()).enumerate().map(term).collect();
        if terms.is_empty() { vec![prose!("$0$")] } else { terms }
    }

    /// The row as the paper writes it, with its negative terms on the right.
    fn line<'a>(&self, r: usize, point: impl Fn(usize) -> &'a BigRational) -> Line {
        let row = &self.lp.rows[r];
        let left = || row.terms.iter().fold(int(0), |sum, (j, a)| sum.plus(&a.times(point(*j))));
        let zero = int(0);
        let (sense, bound, slack) = match (row.bounds.fixed(), &row.bounds.lower, &row.bounds.upper)
        {
            (Some(bound), ..) => ("=", bound, None),
            (_, Some(bound), _) => (">=", bound, Some(left().minus(bound))),
            (_, _, upper) => {
                let bound = upper.as_ref().unwrap_or(&zero);
                ("<=", bound, Some(bound.minus(&left())))
            }
        };
        let (kept, moved): (Vec<_>, Vec<_>) = row.terms.iter().partition(|(_, a)| a.is_positive());
        let moved: Vec<_> = moved.iter().map(|(j, a)| (Some(*j), -a)).collect();
        let left = self.sum(kept.iter().map(|(j, a)| (Some(*j), a)));
        let right = self.sum(moved.iter().map(|(j, a)| (*j, a)).chain([(None, bound)]));
        let formula = Prose::join([left, vec![prose!("$#$", sense)], right].concat(), " ");
        Line { name: row.name.clone(), formula, slack }
    }

    /// The objective, with the middle of a long one left out.
    pub(in crate::explain) fn objective(&self) -> Prose {
        let costs = self.lp.columns.iter().enumerate().map(|(j, column)| (Some(j), &column.cost));
        let mut costs: Vec<_> = costs.filter(|(_, cost)| !cost.is_zero()).collect();
        let long = costs.len() > TERMS;
        if long {
            costs.drain(2..costs.len() - 2);
        }
        let mut terms = self.sum(costs.into_iter());
        if long {
            terms.insert(2, prose!("$+ ...$"));
        }
        Prose::join(terms, " ")
    }
}

impl Explanation {
    fn p_line(&self, r: usize) -> Line {
        self.p.line(r, |j| &self.solution.w[j])
    }

    fn ff_line(&self, r: usize) -> Line {
        let flow = &self.solution.flow;
        self.ff.line(r, |j| flow.y.get(j).unwrap_or_else(|| &flow.z[j - flow.y.len()]))
    }

    /// The rows `start` of FF and `end` of P, with their partners.
    pub(in crate::explain) fn outer_pairs(&self) -> [Pair; 2] {
        let at = self.solution.model.layout();
        [
            Pair { p: Line::free(self.p.column(0)), ff: self.ff_line(at.flow(0)) },
            Pair { p: self.p_line(at.end()), ff: Line::free(self.ff.column(at.z(self.n()))) },
        ]
    }

    /// For each trial: the pairs of row `stop`, of row `continue`, and of the free `w_i`.
    pub(in crate::explain) fn pairs(&self) -> Vec<Entry<(usize, [Pair; 3])>> {
        let at = self.solution.model.layout();
        self.excerpt("trials", |i| {
            let slack = Some(self.solution.flow.y[i - 1].clone());
            let sign = Line { name: String::new(), formula: prose!("$y_# >= 0$", i), slack };
            let pairs = [
                Pair { p: self.p_line(at.stop(i)), ff: sign },
                Pair { p: self.p_line(at.go_on(i)), ff: self.ff_line(at.cap(i)) },
                Pair { p: Line::free(self.p.column(i)), ff: self.ff_line(at.flow(i)) },
            ];
            (i, pairs)
        })
    }

    pub(in crate::explain) fn about_p() -> Prose {
        prose!(
            "*P* loosens the DP's maximum into two inequalities, one for stopping and one for \
             going on, and pushes $w_0$ down. Any $w$ that meets them is a ceiling on what a \
             player can earn."
        )
    }

    pub(in crate::explain) fn about_ff() -> Prose {
        prose!(
            "*FF* sends one unit of probability along the trials. Of the $z_{i-1}$ that reaches \
             trial $i$, the part $y_i$ stops and earns $R_i$, and the rest, $z_i$, flows on. Only \
             a success can be taken, which caps $y_i$ at $p_i z_{i-1}$."
        )
    }

    /// Weak duality by a telescoping sum, then complementary slackness at this optimum.
    pub(in crate::explain) fn meeting(&self) -> Vec<Block> {
        let idle = self.solution.model.p.iter().any(Zero::is_zero);
        let steps = vec![
            Step::new(
                prose!(
                    "Take any $w$ that is feasible for P and any flow that is feasible for FF. \
                     Split $z_{i-1}$ into $lambda_i = y_i / p_i$, the share that would stop on a \
                     success, and the rest, $mu_i$. FF's two inequalities say just that neither \
                     share is negative.#",
                    if idle { prose!(" Where $p_i = 0$, any split serves.") } else { "".into() }
                ),
                [],
            ),
            Step::new(
                prose!(
                    "Let $a_i$ be the slack of P's stop row and $b_i$ that of its continue row. \
                     Weigh them by the two shares, and multiply out:"
                ),
                [prose!("$lambda_i a_i + mu_i b_i$ $= z_{i-1} w_{i-1} - z_i w_i - R_i y_i$")],
            ),
            Step::new(
                prose!(
                    "Add over the trials. The terms $z_i w_i$ cancel, but for $z_0 w_0 = w_0$ and \
                     $z_n w_n = 0$. So *no flow earns more than any feasible $w_0$*:"
                ),
                [prose!("$w_0 - sum R_i y_i$ $= sum (lambda_i a_i + mu_i b_i) >= 0$")],
            ),
            Step::new(self.tight_rows(), []),
            Step::new(
                prose!(
                    "So every product is 0 and the gap closes. This flow earns the ceiling. Every \
                     policy is a flow (Theorem 4.1), so *no policy can do better*:"
                ),
                [self.earnings()],
            ),
        ];
        vec![Block::Steps(steps)]
    }

    fn tight_rows(&self) -> Prose {
        let at = |wanted: Decision| {
            let trials = (1..=self.n()).filter(|i| self.solution.decisions[i - 1] == wanted);
            Some(words::runs(trials)).filter(|runs| !runs.is_empty()).map(|r| words::trials(&r))
        };
        let cases = [
            at(Decision::Continue).map(|trials| {
                prose!(
                    "At #, going on is better: the continue row is tight ($b_i = 0$), and no flow \
                     stops ($lambda_i = 0$).",
                    trials
                )
            }),
            at(Decision::Either).map(|trials| {
                prose!("At #, both of P's rows are tight, so any split costs nothing.", trials)
            }),
            at(Decision::Stop).map(|trials| {
                prose!(
                    "At #, stopping is better: the stop row is tight ($a_i = 0$), and the flow \
                     fills its cap ($mu_i = 0$).",
                    trials
                )
            }),
        ];
        prose!(
            "Now take the DP's $w$ and the optimal flow. #",
            Prose::join(cases.into_iter().flatten(), " ")
        )
    }

    /// `sum R_i y_i` in numbers, without its zero terms.
    fn earnings(&self) -> Prose {
        let (rewards, y) = (&self.solution.model.rewards, &self.solution.flow.y);
        let mut stops: Vec<_> = (0..self.n()).filter(|&k| !y[k].is_zero()).map(Some).collect();
        if stops.len() > TERMS / 2 {
            stops.splice(2..stops.len() - 1, [None]);
        }
        let terms = stops.iter().enumerate().map(|(place, k)| {
            let term = k.map_or("...".into(), |k| prose!("$# * #$", factor(&rewards[k]), &y[k]));
            prose!("$# #$", if place == 0 { "=" } else { "+" }, term)
        });
        let total = [prose!("$= w_0 = #$", &self.solution.value)];
        Prose::join([prose!("$sum R_i y_i$")].into_iter().chain(terms).chain(total), " ")
    }
}
