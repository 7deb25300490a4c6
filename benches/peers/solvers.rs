//! The other solvers: their command lines, and whether their values are ours.

use std::{fs, path::Path};

use num_traits::ToPrimitive;
use oddscert::BigRational;

use crate::run::{Measured, Terms, USUAL, installed, measure};

/// SoPlex's settings for an exact solve.
const EXACT: [&str; 6] =
    ["--readmode=1", "--solvemode=2", "--int:syncmode=1", "--int:checkmode=2", "-f0", "-o0"];

#[derive(Clone, Copy)]
pub enum Peer {
    QsoptEx,
    Soplex,
    Glpk,
}

impl Peer {
    pub fn name(self) -> &'static str {
        match self {
            Self::QsoptEx => "esolver",
            Self::Soplex => "soplex",
            Self::Glpk => "glpsol",
        }
    }

    pub fn seconds(self, folder: &Path, file: &str, value: Option<&BigRational>) -> Option<f64> {
        let values: Vec<_> = value.into_iter().cloned().collect();
        self.solve(folder, file, &values, USUAL).map(|run| run.seconds)
    }

    /// Its run on `file`, or `None` if it is absent, gives up or is too slow.
    ///
    /// Panics if it reports an optimum that is none of `values`. With no `values`, it must find none.
    pub fn solve(
        self,
        folder: &Path,
        file: &str,
        values: &[BigRational],
        terms: Terms,
    ) -> Option<Measured> {
        let (run, optimum) = self.answer(folder, file, terms)?;
        let is = |theirs: &str, ours: &BigRational| match self {
            // It cuts a very long number short.
            Self::QsoptEx => {
                let ours = ours.to_string();
                ours == theirs || theirs.len() > 1000 && ours.starts_with(&theirs[..1000])
            }
            _ => {
                let (theirs, ours) = (theirs.parse::<f64>().unwrap(), ours.to_f64().unwrap());
                (theirs - ours).abs() <= 1e-8 * ours.abs()
            }
        };
        let agrees =
            optimum.map_or(values.is_empty(), |theirs| values.iter().any(|ours| is(&theirs, ours)));
        assert!(agrees, "{} has another value for {file}", self.name());
        Some(run)
    }

    /// Its run and the optimum as it prints it, or no optimum if it finds that there is none.
    pub fn answer(
        self,
        folder: &Path,
        file: &str,
        terms: Terms,
    ) -> Option<(Measured, Option<String>)> {
        installed(self.name()).then_some(())?;
        let is_lp = file.ends_with(".lp");
        let options = match self {
            Self::QsoptEx if is_lp => vec!["-L", "-O", "solution"],
            Self::QsoptEx => vec!["-O", "solution"],
            Self::Soplex => EXACT.to_vec(),
            Self::Glpk => vec!["--exact", "-w", "solution", if is_lp { "--lp" } else { "--mps" }],
        };
        let _ = fs::remove_file(folder.join("solution"));
        let run = measure(folder, &[&[self.name()], &options[..], &[file]].concat(), terms)?;
        let solution = fs::read_to_string(folder.join("solution")).unwrap_or_default();
        let verdicts = ["INFEASIBLE", "NO FEASIBLE", "UNBOUNDED", "[infeasible]", "[unbounded]"];
        let said = |verdict: &&str| solution.contains(verdict) || run.output.contains(verdict);
        let after =
            |text: &str, key| Some(text.split_once(key)?.1.split_whitespace().next()?.to_owned());
        let optimum = match self {
            Self::QsoptEx => after(&solution, "Value ="),
            Self::Soplex if !run.output.contains("[optimal]") => None,
            Self::Soplex => after(&run.output, "Objective value     :"),
            Self::Glpk => (solution.lines().find(|line| line.starts_with("s ")))
                .and_then(|line| Some(line.rsplit(' ').next()?.into())),
        };
        (optimum.is_some() || verdicts.iter().any(said)).then_some((run, optimum))
    }
}
