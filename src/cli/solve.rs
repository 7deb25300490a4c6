//! `oddscert solve`.

use std::path::PathBuf;

use clap::{
    Args,
    builder::{PossibleValuesParser, TypedValueParser},
};
use num_traits::{Signed, Zero};
use serde_json::{Value, json};

use super::{
    Exit,
    files::Output,
    instance::{self, InstanceArgs, Named},
    policy::PolicyOutput,
    progress, terminal,
};
use crate::{
    certificate::{Certificate, numbers},
    check::words::fraction,
    error::Error,
    exact::Exact,
    limits::Limits,
    policy_file::Policy,
    problem::{Game, Grid, Size},
    solve::{
        self, CompactSolution, ConstrainedOutcome, ConstrainedSolution, Options, Solution, Start,
        game::GameSolution,
    },
    words::{self, Labels, headed, listed},
};

/// Solve an instance exactly, prove the theorems for it, and write a checked certificate
#[derive(Args)]
#[command(after_help = "\
Examples:
  oddscert solve --secretary 100 -o secretary.json
  oddscert solve --p 1/6 --n 12 --mth-last 2 --json
  oddscert solve --secretary 1000000 --compact")]
pub(super) struct Solve {
    /// Save the certificate; `-` prints it in place of the answer
    #[arg(short, long, value_name = "CERT")]
    output: Option<PathBuf>,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// Where the simplex starts [default: slack up to 300 trials, then dp]
    #[arg(long, value_parser = starts())]
    start: Option<Start>,
    /// Use the DP alone, for a certificate of linear size
    #[arg(long, conflicts_with_all = ["start", "constraints"])]
    compact: bool,
    /// Add the rows in this file to FF, one a line, such as `cap3: y3 <= 1/20`
    #[arg(long, value_name = "FILE")]
    constraints: Option<PathBuf>,
    /// Save the whole rule as CSV; `-` prints it in place of the answer
    #[arg(long, value_name = "RULE.csv")]
    policy: Option<PathBuf>,
    #[command(flatten)]
    instance: InstanceArgs,
}

pub(super) fn starts() -> impl TypedValueParser<Value = Start> {
    PossibleValuesParser::new(["slack", "dp"])
        .map(|name| if name == "dp" { Start::Dp } else { Start::Slack })
}

/// What a solver has to show.
pub(super) enum Shown {
    Json(Value),
    Lines(Vec<String>),
}

impl Shown {
    /// Puts the notes about the input into the JSON.
    pub(super) fn noting(mut self, notes: &[String]) -> Self {
        if let Self::Json(value) = &mut self {
            value["notes"] = notes.into();
        }
        self
    }

    /// The certificate is safe on disk before any success is reported.
    pub(super) fn deliver(
        self,
        certificate: &Certificate,
        output: &Output<'_>,
    ) -> Result<Exit, Error> {
        output.write(certificate.as_bytes())?;
        output.warn_unless_named("json", "a certificate in JSON");
        match self {
            _ if output.is_standard() => {}
            Self::Json(value) => terminal::print_json(&value)?,
            Self::Lines(lines) => terminal::print_lines(
                &[lines, vec![String::new(), output.certificate_line()]].concat(),
            )?,
        }
        Ok(Exit::Done)
    }
}

impl Solve {
    pub(super) fn run(self, limits: &Limits) -> Result<Exit, Error> {
        let inputs = [self.instance.path(), self.constraints.as_deref()];
        let output = Output::new(&self.output, &inputs)?;
        let mut policy = PolicyOutput::new(&self.policy, &self.output, &inputs, limits)?;
        let Named { game, labels, notes } = self.instance.read(limits)?;
        let constraints = instance::constraints(self.constraints.as_deref(), game.n(), limits)?;
        let (shown, certificate) = progress::during(limits, |options| {
            let options = Options { start: self.start, ..options };
            if constraints.is_none() && !self.compact {
                let fits = Size::of_game(&game, limits)?.allow_full(limits);
                fits.map_err(|error| error.or_use("solve --compact"))?;
            }
            Ok::<_, Error>(match (&constraints, game.paper()) {
                (Some(constraints), _) => {
                    let solution = solve::solve_game_constrained(&game, constraints, &options)?;
                    policy.keep_constrained(&game, &labels, &solution);
                    (self.constrained(&game, &solution, &labels), solution.certificate)
                }
                (None, Some(instance)) if self.compact => {
                    let solution = solve::solve_compact(instance, &options)?;
                    policy.keep(&game, &labels, Policy::Decisions(&solution.decisions));
                    (self.compact(&solution, instance, &labels), solution.certificate)
                }
                (None, Some(instance)) => {
                    let solution = solve::solve(instance, &options)?;
                    policy.keep(&game, &labels, Policy::Decisions(&solution.decisions));
                    (self.full(&solution, &labels), solution.certificate)
                }
                (None, None) => {
                    let job =
                        if self.compact { solve::game::solve_compact } else { solve::game::solve };
                    let solution = job(&game, &options)?;
                    policy.keep(&game, &labels, Policy::Decisions(&solution.decisions));
                    (self.game(&game, &solution, &labels), solution.certificate)
                }
            })
        })?;
        policy
            .deliver(&certificate, &output, || shown.noting(&notes).deliver(&certificate, &output))
    }

    fn full(&self, solution: &Solution, labels: &Labels) -> Shown {
        if self.json {
            return Shown::Json(json!({
                "kind": solution.verdict.kind(),
                "value": fraction(&solution.value),
                "thresholds": solution.thresholds,
                "unique": solution.unique,
                "start": solution.start.to_string(),
                "pivots": {"p": solution.pivots.p, "ff": solution.pivots.ff},
                "float_pivots": {"p": solution.pivots.float_p, "ff": solution.pivots.float_ff},
            }));
        }
        let instance = solution.model.instance();
        let answer = words::answer(instance, &solution.decisions, &solution.value, labels);
        Shown::Lines(
            [headed(answer), listed(&format!("Proved for {instance}"), solution.proved())].concat(),
        )
    }

    fn compact(
        &self,
        solution: &CompactSolution,
        instance: &crate::problem::Instance,
        labels: &Labels,
    ) -> Shown {
        if self.json {
            let (kind, value) = (solution.verdict.kind(), fraction(&solution.value));
            return Shown::Json(
                json!({"kind": kind, "value": value, "thresholds": solution.thresholds}),
            );
        }
        let answer = words::answer(instance, &solution.decisions, &solution.value, labels);
        Shown::Lines(
            [
                headed(answer),
                listed(&format!("Proved for {instance}"), solution.verdict.proved(None)),
            ]
            .concat(),
        )
    }

    fn game(&self, game: &Game, solution: &GameSolution, labels: &Labels) -> Shown {
        if !self.json {
            let proved = listed(&format!("Proved for {game}"), solution.proved());
            return Shown::Lines(
                [headed(words::game_answer(game, solution, labels)), proved].concat(),
            );
        }
        let mut json = json!({
            "kind": solution.verdict.kind(),
            "value": fraction(&solution.value),
            "measure": format!("{:?}", game.measure().0).to_lowercase(),
            "rule": solution.rule,
        });
        if game.play.picks == 1 && (1..=game.n()).all(|i| game.outcomes(i) == 1) {
            json["stop"] = solution.rule.iter().map(|stretch| json!(stretch.trials)).collect();
        }
        if let Some(prophet) = &solution.prophet {
            json["prophet"] = fraction(prophet).into();
            json["ratio"] =
                prophet.is_positive().then(|| fraction(&solution.value.over(prophet))).into();
        }
        if let Some(programs) = &solution.programs {
            json["unique"] = solution.verdict.unique().into();
            json["start"] = programs.start.to_string().into();
            json["pivots"] = json!({"p": programs.pivots.p, "ff": programs.pivots.ff});
            json["float_pivots"] =
                json!({"p": programs.pivots.float_p, "ff": programs.pivots.float_ff});
        }
        Shown::Json(json)
    }

    fn constrained(&self, game: &Game, solution: &ConstrainedSolution, labels: &Labels) -> Shown {
        if self.json {
            return Shown::Json(constrained_json(game, solution));
        }
        Shown::Lines(words::constrained(game, solution, labels))
    }
}

fn constrained_json(game: &Game, solution: &ConstrainedSolution) -> Value {
    let mut json = json!({
        "kind": solution.verdict.kind(),
        "value": null,
        "pi": null,
        "free_value": fraction(&solution.free_value),
        "start": solution.start.to_string(),
        "pivots": {"ff": solution.pivots},
        "float_pivots": {"ff": solution.float_pivots},
    });
    match &solution.outcome {
        ConstrainedOutcome::Optimal(optimum) => {
            let prices = optimum
                .prices
                .iter()
                .map(|(name, price)| json!({"name": name, "price": fraction(price)}));
            json["status"] = "optimal".into();
            json["value"] = fraction(&optimum.value).into();
            json["pi"] = json!(numbers(&optimum.pi));
            json["prices"] = prices.collect();
            json["cost"] = fraction(&solution.free_value.minus(&optimum.value).abs()).into();
            let grid = Grid::new(game);
            let moves = grid
                .turns()
                .flat_map(|turn| (1..).zip(turn.moves).map(move |(k, m)| (turn.i, turn.j, k, m)));
            let made = moves.filter(|&(.., m)| !optimum.flow.y[m].is_zero()).map(|(i, j, k, m)| {
                json!({"trial": i, "left": j, "outcome": k, "stop": fraction(&optimum.pi[m].complement())})
            });
            json["policy"] = made.collect();
        }
        ConstrainedOutcome::Infeasible { conflict: names } => {
            json["status"] = "infeasible".into();
            json["conflict"] = json!(names);
            json["conflict_rows"] = solution.verdict.conflict().iter().map(|k| k + 1).collect();
        }
    }
    json
}
