//! Where `solve --policy` writes the rule.

use std::path::{Path, PathBuf};

use super::{
    Exit,
    files::{self, Output},
    terminal,
};
use crate::{
    certificate::{Certificate, same_target},
    error::Error,
    limits::Limits,
    policy_file::{Policy, write_policy},
    problem::Game,
    solve::{ConstrainedOutcome, ConstrainedSolution},
    words::Labels,
};

pub(super) struct PolicyOutput<'a> {
    output: Output<'a>,
    /// `None` without the flag.
    path: Option<&'a Path>,
    /// The file, once the solution is there.
    table: Option<Result<Vec<u8>, Error>>,
    limits: &'a Limits,
}

impl<'a> PolicyOutput<'a> {
    /// Refuses, before the work starts, what [`Output`] does, and the place of the `certificate`.
    pub(super) fn new(
        path: &'a Option<PathBuf>,
        certificate: &Option<PathBuf>,
        inputs: &[Option<&Path>],
        limits: &'a Limits,
    ) -> Result<Self, Error> {
        let output = Output::flagged("--policy", path, inputs)?;
        if let (Some(path), Some(other)) = (path, certificate)
            && (path == other || !output.is_standard() && same_target(path, other))
        {
            let place = format!("--policy {}", output.file().unwrap_or("-".into()));
            return Err(Error::input(place, "the certificate goes there; choose another name"));
        }
        Ok(Self { output, path: path.as_deref(), table: None, limits })
    }

    pub(super) fn keep(&mut self, game: &Game, labels: &Labels, policy: Policy<'_>) {
        self.table = self.path.map(|_| write_policy(game, labels, policy, self.limits));
    }

    pub(super) fn keep_constrained(
        &mut self,
        game: &Game,
        labels: &Labels,
        solution: &ConstrainedSolution,
    ) {
        if let ConstrainedOutcome::Optimal(optimum) = &solution.outcome {
            self.keep(game, labels, Policy::Chances(&optimum.pi));
        }
    }

    /// Saves the certificate and the policy. `answer` does the first, and shows the answer unless
    /// the policy takes its place.
    pub(super) fn deliver(
        self,
        certificate: &Certificate,
        output: &Output<'_>,
        answer: impl FnOnce() -> Result<Exit, Error>,
    ) -> Result<Exit, Error> {
        match (self.table.transpose()?, self.path) {
            (Some(table), _) if self.output.is_standard() => {
                output.write(certificate.as_bytes())?;
                return self.output.write(&table).map(|()| Exit::Done);
            }
            (Some(table), _) => {
                self.output.write(&table)?;
                self.output.warn_unless_named("csv", "a policy in CSV");
            }
            (None, Some(path)) => {
                let name = if self.output.is_standard() { "one".into() } else { files::name(path) };
                let warning = format!("no policy meets the rows, so {name} was not written");
                terminal::say("warning", &warning);
            }
            (None, None) => {}
        }
        answer()
    }
}
