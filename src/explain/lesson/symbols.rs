//! The symbols of a game. One pick drops the index `j` and one outcome `k`, which leaves the paper's.

use crate::{
    explain::Explanation,
    problem::Turn,
    words::prose::{Prose, prose},
};

pub(in crate::explain) struct Symbols {
    pub p: Prose,
    pub reward: Prose,
    /// The worths before a trial, after it, and at the start.
    pub before: Prose,
    pub w: Prose,
    pub start: Prose,
    /// What an outcome must earn to be worth a pick.
    pub bar: Prose,
    pub y: Prose,
    /// The flow that reaches a trial, and that after it.
    pub reach: Prose,
    pub z: Prose,
    pub alpha: Prose,
    pub pi: Prose,
    /// The sign of a sum over the outcomes, with its space.
    pub sum: Prose,
}

/// `w` and `3_2` as `w_{3,2}`.
pub(super) fn indexed(letter: &str, index: &str) -> Prose {
    prose!("$#_#$", letter, index.replace('_', ","))
}

impl Explanation {
    pub(in crate::explain) fn symbols(&self) -> Symbols {
        let j = if self.grid().picks > 1 { ",j" } else { "" };
        let k = if self.has_outcomes() { ",k" } else { "" };
        let of_move = |letter| indexed(letter, &format!("i{j}{k}"));
        let w = indexed("w", &format!("i{j}"));
        Symbols {
            p: indexed("p", &format!("i{k}")),
            reward: indexed("R", &format!("i{k}")),
            before: indexed("w", &format!("i-1{j}")),
            start: self.of_state("w", [0, self.grid().picks]),
            bar: if j.is_empty() { w.clone() } else { prose!("$w_{i,j} - w_{i,j-1}$") },
            w,
            y: of_move("y"),
            reach: indexed("z", &format!("i-1{j}")),
            z: indexed("z", &format!("i{j}")),
            alpha: of_move("alpha"),
            pi: of_move("pi"),
            sum: if k.is_empty() { Prose::default() } else { prose!("$sum_k $") },
        }
    }

    pub(in crate::explain) fn of_state(&self, letter: &str, state: [usize; 2]) -> Prose {
        indexed(letter, &self.grid().state_name(state))
    }

    pub(super) fn of_move(&self, letter: &str, turn: &Turn, m: usize) -> Prose {
        indexed(letter, &self.grid().move_name(turn, m))
    }
}
