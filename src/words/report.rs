//! What `solve` prints: the answer, and then what was proved.

use super::{
    constrained,
    game::game_answer,
    labels::Labels,
    lines::{broken, headed, listed},
    solution::answer,
};
use crate::{problem::Game, solve::Solved};

/// What was proved takes a line or two, unless it is `verbose`.
pub(crate) fn report(game: &Game, solved: &Solved, labels: &Labels, verbose: bool) -> Vec<String> {
    let verdict = solved.proof().1;
    let of_paper = |decisions, value| {
        verdict
            .instance()
            .map(|instance| answer(instance, decisions, value, labels))
            .unwrap_or_default()
    };
    let (lines, steps) = match solved {
        Solved::Full(full) => {
            let mut lines = of_paper(&full.decisions, &full.value);
            lines.extend(
                full.published_rules()
                    .into_iter()
                    .filter(|(agrees, _)| !agrees)
                    .map(|(_, said)| ("", said)),
            );
            (headed(lines), full.proved())
        }
        Solved::Compact(compact) => {
            (headed(of_paper(&compact.decisions, &compact.value)), verdict.proved(None))
        }
        Solved::Game(solution) => {
            let lines = game_answer(game, solution, labels).into_iter().flat_map(broken);
            (headed(lines), solution.proved())
        }
        Solved::Constrained(solution) => {
            (constrained::answer(game, solution, labels), solution.proved())
        }
    };
    let proved = if verbose { steps } else { summary(solved) };
    [lines, listed(&format!("Proved for {}", verdict.subject()), proved)].concat()
}

fn summary(solved: &Solved) -> Vec<String> {
    let (best, method) = match (solved, solved.proof().1.unique()) {
        (Solved::Constrained(_), _) if solved.value().is_none() => {
            return vec!["these rows cannot be met, by a Farkas proof".into()];
        }
        (Solved::Constrained(_), _) => {
            return vec![
                "this policy meets the rows, and the prices show that none does better".into(),
            ];
        }
        (_, None) => {
            ("by the DP alone", "no LP was solved, and the paper's theorems are not claimed")
        }
        (_, Some(true)) => ("and the DP and both LPs agree exactly", "Theorems 3.1 and 4.1 hold"),
        (_, Some(false)) => (
            "and the DP and both LPs agree exactly",
            "Theorem 4.1 holds, and the LP of Theorem 3.1 has a second optimum",
        ),
    };
    vec![format!("no strategy does better, {best}"), format!("{method}; --verbose lists the steps")]
}
