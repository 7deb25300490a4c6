//! P and FF row by row, each line beside its partner.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Entry, Tone, symbols::indexed};
use crate::{
    exact::{Exact, int},
    explain::{Explanation, Program},
    problem::Turn,
    words::prose::{Prose, Style, prose},
};

/// The most terms that a sum spells out.
pub(super) const TERMS: usize = 12;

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

    fn sign(variable: Prose, value: &BigRational) -> Self {
        Self {
            name: String::new(),
            formula: prose!("$# >= 0$", variable),
            slack: Some(value.clone()),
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

/// The pairs of one turn.
pub(in crate::explain) struct Group {
    pub tone: Tone,
    pub title: Prose,
    pub pairs: Vec<Pair>,
}

impl Program {
    /// Column `y3` as `y_3`.
    pub(super) fn column(&self, j: usize) -> Prose {
        let name = &self.lp.columns[j].name;
        let (letter, index) = name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        indexed(letter, index)
    }

    /// `a x + b y - c`, where `None` stands for the constant. A long sum loses its middle.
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
        let mut terms: Vec<_> = terms.filter(|(_, a)| !a.is_zero()).collect();
        let long = terms.len() > TERMS;
        if long {
            terms.drain(2..terms.len() - 2);
        }
        let mut terms: Vec<_> = terms.into_iter().enumerate().map(term).collect();
        if long {
            terms.insert(2, prose!("$+ ...$"));
        }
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

    pub(in crate::explain) fn objective(&self) -> Prose {
        let costs = self.lp.columns.iter().enumerate().map(|(j, column)| (Some(j), &column.cost));
        Prose::join(self.sum(costs), " ")
    }
}

impl Explanation {
    /// Row `r` of P, at the DP's `w` and the least `alpha` of this turn.
    fn p_line(&self, r: usize, turn: Option<&Turn>) -> Line {
        let alphas: Vec<_> = turn.map(|turn| self.alphas(turn)).unwrap_or_default();
        let first = turn.map_or(0, |turn| self.stages.alpha(turn.moves.start));
        self.p.line(r, |j| self.w().get(j).unwrap_or_else(|| &alphas[j - first]))
    }

    fn alphas(&self, turn: &Turn) -> Vec<BigRational> {
        let (bar, after) =
            (self.bar(turn), turn.pick.map_or_else(|| int(0), |s| self.w()[s].clone()));
        let alpha = |(m, _, reward): (usize, _, &BigRational)| match &bar {
            None => reward.plus(&after),
            Some(bar) if self.picked[m] => reward.minus(bar),
            Some(_) => int(0),
        };
        self.stages.moves(turn).map(alpha).collect()
    }

    fn ff_line(&self, r: usize) -> Line {
        let flow = &self.flow;
        self.ff.line(r, |j| flow.y.get(j).unwrap_or_else(|| &flow.z[j - flow.y.len()]))
    }

    /// The free worth of a state, and the row of FF for the flow into it.
    fn state_pair(&self, state: usize) -> Pair {
        Pair { p: Line::free(self.p.column(state)), ff: self.ff_line(state) }
    }

    /// The pairs of FF's row `start`, and of P's rows `end`.
    pub(in crate::explain) fn outer_pairs(&self) -> [Vec<Pair>; 2] {
        let end = |state: usize| {
            let row = self.paper().map_or(self.stages.link(state), |of| of.model.layout().end());
            Pair { p: self.p_line(row, None), ff: Line::free(self.ff.column(self.stages.z(state))) }
        };
        [vec![self.state_pair(0)], self.grid().states_at(self.n()).take(TERMS).map(end).collect()]
    }

    /// The pairs of each turn that is shown.
    pub(in crate::explain) fn pairs(&self) -> Vec<Entry<Group>> {
        self.by_turn(|turn| {
            let ((tone, decision), alphas) = (self.decision(turn), self.alphas(turn));
            let mut pairs = Vec::new();
            for m in self.shown_moves(turn) {
                let sign = Line::sign(self.ff.column(m), &self.flow.y[m]);
                pairs.push(Pair { p: self.p_line(m, Some(turn)), ff: sign });
                let p = match (self.paper(), turn.pass) {
                    (Some(of), _) => self.p_line(of.model.layout().go_on(turn.i), None),
                    (None, None) => Line::free(self.of_move("alpha", turn, m)),
                    _ => Line::sign(self.of_move("alpha", turn, m), &alphas[m - turn.moves.start]),
                };
                pairs.push(Pair { p, ff: self.ff_line(self.stages.cap(m)) });
            }
            if self.paper().is_none() {
                let reach = self.ff.column(self.stages.z(turn.state));
                let p = self.p_line(self.stages.link(turn.state), Some(turn));
                pairs.push(Pair { p, ff: Line::free(reach) });
            }
            // A state that only a pick leads to has no turn of its own before it.
            let only_by_pick =
                turn.pick.filter(|_| self.grid().state(turn.i - 1, turn.j - 1).is_none());
            pairs.extend(
                turn.pass.into_iter().chain(only_by_pick).map(|state| self.state_pair(state)),
            );
            [Group { tone, title: prose!("At #: #", self.turn_name(turn), decision), pairs }]
        })
    }
}
