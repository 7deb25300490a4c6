//! Models written by other people's programs: `cargo test --test writers -- --ignored`.
//!
//! `python3` must have the packages in `writers/requirements.txt`, and `glpsol` must be installed.
//! Each file must give the optimum that its writer found for the model in memory. Where the file
//! does not state the model, a warning must say so, and following the warning must give it.
#![cfg(feature = "cli")]

mod common;

use std::process::Command;

use common::Folder;
use num_traits::ToPrimitive;
use oddscert::BigRational;
use serde_json::Value;

/// The optimum if there is one, and standard error.
fn solved(file: &str, flags: &str) -> (Option<f64>, String) {
    let run = Folder::new().run_with(&format!("lp - --json{flags}"), file);
    let output = run.get_output();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let value = answer["value"].as_str().map(|x| x.parse::<BigRational>().unwrap());
    (value.and_then(|x| x.to_f64()), String::from_utf8(output.stderr.clone()).unwrap())
}

/// The optimum for a user who does what the warnings say.
fn heeded(file: &str, sense: &str, writer: &str) -> (Option<f64>, String) {
    let (value, warnings) = solved(file, "");
    let mut lines: Vec<_> = file.lines().map(String::from).collect();
    let (mut flags, mut constant) = (String::new(), 0.0);
    for warning in warnings.lines().filter(|line| line.starts_with("warning")) {
        let (place, message) = warning.split_once(", line ").unwrap().1.split_once(": ").unwrap();
        let line = &mut lines[place.parse::<usize>().unwrap() - 1];
        if message.contains("--sense") {
            flags = format!(" --sense {sense}");
        } else if message.contains("put `-inf <=` in front") {
            line.insert_str(0, "-inf <= ");
        } else if message.contains("constant term") {
            constant = message.split('`').nth(1).unwrap().parse().unwrap();
        } else if message.contains("GLPK takes plus") && writer == "glpk" {
            constant = 2.0 * line.split_whitespace().nth(2).unwrap().parse::<f64>().unwrap();
        }
    }
    let is_same = flags.is_empty() && lines.iter().eq(file.lines());
    let value = if is_same { value } else { solved(&lines.join("\n"), &flags).0 };
    (value.map(|x| x + constant), warnings)
}

/// `unreadable` are the kinds of names that the writer puts into LP files against the format.
fn reads_back(writer: &str, unreadable: &[&str]) {
    let folder = Folder::new();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/writers/write.py");
    let run = Command::new("python3").args([script, writer]).arg(folder.path("")).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let list = folder.read("optima");
    assert!(list.lines().count() >= 64, "{list}");
    for entry in list.lines() {
        let [name, sense, optimum] = Vec::from_iter(entry.split(' '))[..] else {
            panic!("{entry}")
        };
        let (value, said) = heeded(&folder.read(name), sense, writer);
        if name.ends_with(".lp") && unreadable.iter().any(|kind| name.starts_with(kind)) {
            assert!(value.is_none() && said.contains("except in MPS"), "{name}: {said}");
        } else {
            let error = value.map(|x| (x - optimum.parse::<f64>().unwrap()).abs());
            assert!(error.is_some_and(|e| e < 1e-7), "{entry}: {value:?}\n{said}");
        }
    }
}

#[test]
#[ignore = "needs PuLP and highspy"]
fn pulp() {
    reads_back("pulp", &["numbers", "colons"]);
}

#[test]
#[ignore = "needs Pyomo and highspy"]
fn pyomo() {
    reads_back("pyomo", &[]);
}

#[test]
#[ignore = "needs OR-Tools"]
fn or_tools() {
    reads_back("ortools", &[]);
}

#[test]
#[ignore = "needs highspy"]
fn highs() {
    reads_back("highs", &["numbers"]);
}

#[test]
#[ignore = "needs glpsol (Debian: glpk-utils)"]
fn glpk() {
    reads_back("glpk", &[]);
}
