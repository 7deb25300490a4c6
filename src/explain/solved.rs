//! The certified run: the paper's job for its problems, and the general one for other games.

use num_rational::BigRational;

use crate::{
    certificate::Certificate,
    error::Error,
    formulations::{Flow, Form, Stages},
    problem::{Decision, Game, Grid, Lp},
    solve::{
        self, Options, Solution, Start,
        game::{GameSolution, Programs},
    },
    words::{self, Labels},
};

pub(super) enum Solved {
    Paper(Box<Solution>),
    Game(Box<GameSolution>),
}

/// What the LPs add to a solution that is not compact.
pub(super) fn programs(solution: &GameSolution) -> &Programs {
    solution.programs.as_deref().expect("a full solution has its programs")
}

impl Solved {
    pub(super) fn new(game: &Game, options: &Options) -> Result<Self, Error> {
        Ok(match game.paper() {
            Some(instance) => Self::Paper(Box::new(solve::solve(instance, options)?)),
            None => Self::Game(Box::new(solve::game::solve(game, options)?)),
        })
    }

    /// The value and the certificate of a separate pass of the DP.
    pub(super) fn compact(
        game: &Game,
        options: &Options,
    ) -> Result<(BigRational, Certificate), Error> {
        match game.paper() {
            Some(of) => solve::solve_compact(of, options).map(|s| (s.value, s.certificate)),
            None => solve::game::solve_compact(game, options).map(|s| (s.value, s.certificate)),
        }
    }

    pub(super) fn stages(&self) -> Stages {
        match self {
            Self::Paper(solution) => {
                let model = solution.model.clone();
                let game = Game::from(model.instance().clone());
                Stages {
                    grid: Grid::new(&game),
                    game,
                    p: model.p,
                    rewards: model.rewards,
                    q: model.q,
                }
            }
            Self::Game(solution) => programs(solution).stages.clone(),
        }
    }

    pub(super) fn lp(&self, form: Form) -> Lp {
        match self {
            Self::Paper(solution) => solution.model.lp(form),
            Self::Game(solution) if form == Form::P => programs(solution).stages.program_p(),
            Self::Game(solution) => programs(solution).stages.program_ff(),
        }
    }

    pub(super) fn w(&self) -> &[BigRational] {
        match self {
            Self::Paper(solution) => &solution.w,
            Self::Game(solution) => &programs(solution).w,
        }
    }

    pub(super) fn decisions(&self) -> &[Decision] {
        match self {
            Self::Paper(solution) => &solution.decisions,
            Self::Game(solution) => &solution.decisions,
        }
    }

    /// The moves of the rule that [`Self::answer`] states. That is the earliest optimal threshold
    /// rule for the paper's problems, while other games pass at a tie.
    pub(super) fn picked(&self) -> Vec<bool> {
        let from = match self {
            Self::Paper(solution) => solution.thresholds.first().copied().unwrap_or(1),
            Self::Game(_) => usize::MAX,
        };
        let picks = |(m, decision): (usize, &Decision)| match decision {
            Decision::Either => m >= from,
            decided => *decided == Decision::Stop,
        };
        (1..).zip(self.decisions()).map(picks).collect()
    }

    /// The optimum of FF that the simplex found.
    pub(super) fn found(&self) -> &Flow {
        match self {
            Self::Paper(solution) => &solution.flow,
            Self::Game(solution) => &programs(solution).flow,
        }
    }

    pub(super) fn start(&self) -> Start {
        match self {
            Self::Paper(solution) => solution.start,
            Self::Game(solution) => programs(solution).start,
        }
    }

    pub(super) fn prophet(&self) -> Option<&BigRational> {
        if let Self::Game(solution) = self { solution.prophet.as_ref() } else { None }
    }

    pub(super) fn certificate(&self) -> &Certificate {
        match self {
            Self::Paper(solution) => &solution.certificate,
            Self::Game(solution) => &solution.certificate,
        }
    }

    pub(super) fn answer(&self, labels: &Labels) -> Vec<(&'static str, String)> {
        match self {
            Self::Paper(of) => words::answer(of.model.instance(), &of.decisions, &of.value, labels),
            Self::Game(of) => words::game_answer(&programs(of).stages.game, of, labels),
        }
    }

    pub(super) fn proved(&self) -> Vec<String> {
        match self {
            Self::Paper(solution) => solution.proved(),
            Self::Game(solution) => solution.proved(),
        }
    }
}
