//! A folder of MPS files, each with ten seconds on one core.

use std::fs;

use crate::{
    bench::{Bench, heading, number, shown},
    run::{Measured, Terms},
    solvers::Peer,
};

const TERMS: Terms = Terms { patience: 10, one_core: true };

impl Bench<'_> {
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

    pub fn netlib(&self) {
        let Some(source) = std::env::var_os("ODDSCERT_NETLIB") else {
            return println!("Set ODDSCERT_NETLIB to a folder of MPS files.");
        };
        let mut paths: Vec<_> = fs::read_dir(source).unwrap().map(|e| e.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|e| e == "mps"));
        paths.sort();
        heading(
            "file | oddscert, ms | QSopt_ex, ms | SoPlex, ms | oddscert, MB | QSopt_ex, MB | SoPlex, MB",
        );
        let mut all = Vec::new();
        for path in &paths {
            self.write("netlib.mps", fs::read(path).unwrap());
            let runs = self.all_three("netlib.mps");
            let each = |figure: fn(&Measured) -> f64| {
                runs.each_ref().map(|run| shown(run.as_ref().map(figure))).join(" | ")
            };
            let (name, times) =
                (path.file_stem().unwrap().display(), each(|run| 1e3 * run.seconds));
            println!("| {name} | {times} | {} |", each(|run| run.megabytes));
            all.push(runs);
        }
        println!(
            "\noddscert finishes {} of {}.\n",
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
