//! Folders of MPS files, each with ten seconds on one core.

use std::fs;

use crate::{
    bench::{Bench, heading, number, shown},
    programs,
    run::{Measured, Terms},
    solvers::Peer,
};

const TERMS: Terms = Terms { patience: 10, one_core: true, runs: 3 };

/// The `N` rows stay in front, since the first of them is the objective.
fn rows_shuffled(mps: &str) -> String {
    let (head, rest) = mps.split_once("\nROWS").unwrap();
    let (rows, tail) = rest.split_once("\nCOLUMNS").unwrap();
    let (free, bound): (Vec<_>, Vec<_>) =
        rows.lines().skip(1).partition(|row| row.trim_start().starts_with('N'));
    format!("{head}\nROWS\n{}\n{}COLUMNS{tail}", free.join("\n"), programs::shuffled(bound))
}

impl Bench<'_> {
    pub fn netlib(&self) {
        self.folder("ODDSCERT_NETLIB", str::to_owned);
    }

    pub fn shuffled(&self) {
        self.folder("ODDSCERT_NETLIB", rows_shuffled);
    }

    /// Many of these are unbounded.
    pub fn maximised(&self) {
        self.folder("ODDSCERT_NETLIB", |mps| {
            mps.replacen("\nROWS", "\nOBJSENSE\n    MAX\nROWS", 1)
        });
    }

    pub fn infeasible(&self) {
        self.folder("ODDSCERT_INFEASIBLE", str::to_owned);
    }

    /// Our run, QSopt_ex's and SoPlex's.
    fn all_three(&self, file: &str) -> [Option<Measured>; 3] {
        let peers = [Peer::QsoptEx, Peer::Soplex];
        let Some(ours) = self.attempt(&format!("lp {file} -o certificate.json"), TERMS) else {
            let [qsopt, soplex] = peers.map(|peer| Some(peer.answer(self.0, file, TERMS)?.0));
            return [None, qsopt, soplex];
        };
        // The peers may leave out the objective's constant.
        let certificate = self.certificate();
        let both = number(&certificate["value"]).zip(number(&certificate["lp"]["constant"]));
        let values = both.map_or(Vec::new(), |(value, constant)| vec![&value - constant, value]);
        let [qsopt, soplex] = peers.map(|peer| peer.solve(self.0, file, &values, TERMS));
        [Some(ours), qsopt, soplex]
    }

    /// Each file of the folder that `variable` names, after a `change`.
    fn folder(&self, variable: &str, change: fn(&str) -> String) {
        let Some(source) = std::env::var_os(variable) else {
            return println!("Set {variable} to a folder of MPS files.");
        };
        let mut paths: Vec<_> = fs::read_dir(source).unwrap().map(|e| e.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|e| e == "mps"));
        paths.sort();
        heading(
            "file | oddscert, ms | QSopt_ex, ms | SoPlex, ms | oddscert, MB | QSopt_ex, MB | SoPlex, MB",
        );
        let (mut all, mut without_optimum) = (Vec::new(), 0);
        for path in &paths {
            self.write("netlib.mps", change(&fs::read_to_string(path).unwrap()));
            let runs = self.all_three("netlib.mps");
            let each = |figure: fn(&Measured) -> f64| {
                runs.each_ref().map(|run| shown(run.as_ref().map(figure))).join(" | ")
            };
            let (name, times) =
                (path.file_stem().unwrap().display(), each(|run| 1e3 * run.seconds));
            println!("| {name} | {times} | {} |", each(|run| run.megabytes));
            without_optimum +=
                usize::from(runs[0].is_some() && self.certificate()["value"].is_null());
            all.push(runs);
        }
        println!(
            "\noddscert finishes {} of {}, and {without_optimum} of those have no optimum.\n",
            all.iter().flat_map(|runs| &runs[0]).count(),
            all.len()
        );
        heading(
            "peer | it finishes | both finish | oddscert is faster on | times faster, geometric mean | over twice its memory + 50 MB",
        );
        for (k, name) in [(1, "QSopt_ex"), (2, "SoPlex")] {
            let both: Vec<_> =
                all.iter().filter_map(|runs| runs[0].as_ref().zip(runs[k].as_ref())).collect();
            let logs = || both.iter().map(|(ours, theirs)| (theirs.seconds / ours.seconds).ln());
            println!(
                "| {name} | {} | {} | {} | {:.1} | {} |",
                all.iter().flat_map(|runs| &runs[k]).count(),
                both.len(),
                logs().filter(|log| *log > 0.0).count(),
                (logs().sum::<f64>() / both.len() as f64).exp(),
                both.iter()
                    .filter(|(ours, theirs)| ours.megabytes > 2.0 * theirs.megabytes + 50.0)
                    .count(),
            );
        }
    }
}
