//! Timing one command, with its peak memory.

use std::{
    fs,
    path::Path,
    process::{Command, Stdio},
    time::Instant,
};

#[derive(Clone, Copy)]
pub struct Terms {
    /// A run that takes more seconds counts as not finished.
    pub patience: u32,
    pub one_core: bool,
    /// How often a run of under a second is made.
    pub runs: u32,
}

pub const USUAL: Terms = Terms { patience: 20, one_core: false, runs: 3 };

pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    pub output: String,
}

pub fn installed(program: &str) -> bool {
    let folders = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&folders).any(|folder| folder.join(program).is_file())
}

/// The fastest of several runs, or one run if it is slow. `None` if it fails or does not finish.
pub fn measure(folder: &Path, command: &[&str], terms: Terms) -> Option<Measured> {
    let mut best = once(folder, command, terms)?;
    for _ in 1..if best.seconds < 1.0 { terms.runs } else { 1 } {
        let next = once(folder, command, terms)?;
        best.seconds = best.seconds.min(next.seconds);
        best.megabytes = best.megabytes.max(next.megabytes);
    }
    Some(best)
}

fn once(folder: &Path, command: &[&str], terms: Terms) -> Option<Measured> {
    let start = Instant::now();
    let run = Command::new("time")
        .args([
            "-f",
            "%M",
            "-o",
            "kilobytes",
            "timeout",
            "--foreground",
            "-s",
            "KILL",
            &terms.patience.to_string(),
        ])
        .args(if terms.one_core { &["taskset", "-c", "0"][..] } else { &[] })
        .args(command)
        .current_dir(folder)
        .stderr(Stdio::null())
        .output()
        .expect("the benchmark needs GNU time");
    let seconds = start.elapsed().as_secs_f64();
    run.status.success().then_some(())?;
    let kilobytes: f64 = fs::read_to_string(folder.join("kilobytes")).ok()?.trim().parse().ok()?;
    let output = String::from_utf8_lossy(&run.stdout).into_owned();
    Some(Measured { seconds, megabytes: kilobytes * 1024e-6, output })
}
