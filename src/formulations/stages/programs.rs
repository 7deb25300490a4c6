//! P and FF of a game, and the bases that a policy gives them.

use num_rational::BigRational;

use super::Stages;
use crate::{
    exact::int,
    problem::{Bounds, Decision, Goal, Lp},
    simplex::{Basis, Status},
};

/// Where things stand. In P, column `s` is `w` of state `s` and row `m` is `stop` of move `m`. In
/// FF, column `m` is `y` of move `m` and row `s` is `flow` into state `s`.
impl Stages {
    pub(crate) fn alpha(&self, m: usize) -> usize {
        self.grid.state_count() + m
    }

    /// Row `link` of a state, or its row `end` after the last trial.
    pub(crate) fn link(&self, state: usize) -> usize {
        self.grid.move_count() + state
    }

    pub(crate) fn z(&self, state: usize) -> usize {
        self.grid.move_count() + state
    }

    pub(crate) fn cap(&self, m: usize) -> usize {
        self.grid.state_count() + m
    }

    /// P, in the shape of the paper's P1. A forced pick has no `w_ij`, and its alpha is free.
    pub(crate) fn program_p(&self) -> Lp {
        let (mut lp, grid) = (Lp::new(Goal::Minimize), &self.grid);
        for (s, state) in grid.states().enumerate() {
            lp.add_column(
                format!("w{}", grid.state_name(state)),
                int(u8::from(s == 0)),
                Bounds::free(),
            );
        }
        let term = |state: Option<usize>, sign: i8| state.map(|s| (s, int(sign)));
        for turn in grid.turns() {
            for (m, _, reward) in self.moves(&turn) {
                let name = grid.move_name(&turn, m);
                let range = turn.pass.map_or_else(Bounds::free, |_| Bounds::at_least(int(0)));
                let alpha = lp.add_column(format!("alpha{name}"), int(0), range);
                let terms = [term(turn.pass, 1), term(turn.pick, -1), term(Some(alpha), 1)];
                lp.add_row(
                    format!("stop{name}"),
                    terms.into_iter().flatten(),
                    Bounds::at_least(reward.clone()),
                );
            }
        }
        for turn in grid.turns() {
            let alphas = self.moves(&turn).map(|(m, p, _)| (self.alpha(m), -p));
            let terms = [(turn.state, int(1))].into_iter().chain(term(turn.pass, -1)).chain(alphas);
            let name = format!("link{}", grid.state_name([turn.i, turn.j]));
            lp.add_row(name, terms, Bounds::at_least(int(0)));
        }
        for (s, state) in grid.states().enumerate().skip(grid.states_at(grid.n).start) {
            lp.add_row(
                format!("end{}", grid.state_name(state)),
                [(s, int(1))],
                Bounds::exactly(int(0)),
            );
        }
        lp
    }

    /// FF. With one pick and one outcome it is the paper's, name for name.
    pub(crate) fn program_ff(&self) -> Lp {
        let (mut lp, grid) = (Lp::new(Goal::Maximize), &self.grid);
        let mut flows: Vec<Vec<(usize, BigRational)>> =
            (0..grid.state_count()).map(|s| vec![(self.z(s), int(1))]).collect();
        for turn in grid.turns() {
            for (m, _, reward) in self.moves(&turn) {
                lp.add_column(
                    format!("y{}", grid.move_name(&turn, m)),
                    reward.clone(),
                    Bounds::at_least(int(0)),
                );
            }
            if let Some(pass) = turn.pass {
                flows[pass].extend(turn.moves.clone().map(|m| (m, int(1))));
                flows[pass].push((self.z(turn.state), int(-1)));
            }
            if let Some(pick) = turn.pick {
                flows[pick].extend(turn.moves.clone().map(|m| (m, int(-1))));
            }
        }
        for ((s, state), terms) in grid.states().enumerate().zip(flows) {
            let name = grid.state_name(state);
            lp.add_column(format!("z{name}"), int(0), Bounds::free());
            let name = if s == 0 { "start".into() } else { format!("flow{name}") };
            lp.add_row(name, terms, Bounds::exactly(int(u8::from(s == 0))));
        }
        for turn in grid.turns() {
            let range = if turn.pass.is_some() { Bounds::at_most } else { Bounds::exactly };
            for (m, p, _) in self.moves(&turn) {
                let terms = [(m, int(1)), (self.z(turn.state), -p)];
                lp.add_row(format!("cap{}", grid.move_name(&turn, m)), terms, range(int(0)));
            }
        }
        lp
    }

    /// The bases of P and of FF for the policy that picks where that is forced or strictly better.
    pub(crate) fn bases(&self, decisions: &[Decision]) -> [Basis; 2] {
        use Status::{Basic, Lower, Upper};
        let states = |status| vec![status; self.grid.state_count()];
        let moves = |picked, passed| -> Vec<_> {
            decisions.iter().map(|d| if *d == Decision::Stop { picked } else { passed }).collect()
        };
        let basis = |columns: [Vec<_>; 2], rows: [Vec<_>; 2]| Basis {
            columns: columns.concat(),
            rows: rows.concat(),
        };
        [
            basis([states(Basic), moves(Basic, Lower)], [moves(Lower, Basic), states(Lower)]),
            basis([moves(Basic, Lower), states(Basic)], [states(Lower), moves(Upper, Basic)]),
        ]
    }
}
