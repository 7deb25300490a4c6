//! `oddscert export`, as far as it can be tested with no other solver. See also `peers.rs`.
#![cfg(feature = "cli")]

#[path = "exports/cases.rs"]
mod cases;

use std::fs;

use cases::{CASES, FORMS, export, oddscert};
use num_traits::{Signed, Zero};
use oddscert::{BigRational, Form, Instance, Options};
use pretty_assertions::assert_eq;
use serde_json::Value;

#[test]
fn our_own_reader_finds_the_value_in_every_lp_and_mps_file() {
    for (instance, value) in CASES {
        for form in FORMS {
            for format in ["lp", "mps"] {
                let file = export(&format!("{instance} --form {form} --format {format}"));
                let run = oddscert("lp - --json").write_stdin(file).assert().success().stderr("");
                let answer: Value = serde_json::from_slice(&run.get_output().stdout).unwrap();
                assert_eq!(answer["value"], value, "{instance}, {form}, {format}");
            }
        }
    }
}

/// The words of a VIPR file, read as its specification says.
struct Words<'a>(std::str::SplitWhitespace<'a>);

impl Words<'_> {
    fn next<T: std::str::FromStr<Err: std::fmt::Debug> + ToString>(&mut self) -> T {
        let word = self.0.next().unwrap();
        let read: T = word.parse().unwrap();
        assert_eq!(read.to_string(), word, "viprchk needs lowest terms");
        read
    }

    fn expect(&mut self, words: &str) {
        words.split(' ').for_each(|word| assert_eq!(self.0.next(), Some(word)));
    }

    fn skip(&mut self) {
        self.0.next();
    }

    fn vector(&mut self, length: usize) -> Vec<BigRational> {
        let mut vector = vec![BigRational::zero(); length];
        for _ in 0..self.next::<usize>() {
            let index: usize = self.next();
            vector[index] = self.next();
        }
        vector
    }

    /// 1 for `>=`, 0 for `=` and -1 for `<=`.
    fn sense(&mut self) -> BigRational {
        BigRational::from_integer((("LEG".find(self.next::<char>()).unwrap() as i32) - 1).into())
    }
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn verify_vipr(file: &str, value: &str) {
    let (comments, body) = file.split_once("VER 1.1\n").unwrap();
    assert!(comments.lines().all(|line| line.starts_with('%')));
    let mut words = Words(body.split_whitespace());
    words.expect("VAR");
    let n: usize = words.next();
    (0..n).for_each(|_| words.skip());
    words.expect("INT 0 OBJ");
    let bound = if words.next::<String>() == "min" { "G" } else { "L" };
    let costs = words.vector(n);
    assert!(!costs.iter().all(Zero::is_zero), "viprchk aborts on an empty objective");
    words.expect("CON");
    let (m, bounds): (usize, usize) = (words.next(), words.next());
    let row = |_| {
        words.skip();
        (words.sense(), words.next::<BigRational>(), words.vector(n))
    };
    let rows: Vec<_> = (0..m).map(row).collect();
    assert!(rows[..bounds].iter().all(|row| row.2.iter().filter(|a| !a.is_zero()).count() == 1));
    words.expect(&format!("RTP range {value} {value} SOL 1 optimum"));
    let point = words.vector(n);
    words.expect(&format!("DER 1 dual_bound {bound} {value} OBJ {{ lin"));
    let multipliers = words.vector(m);
    words.expect("} -1");
    assert_eq!(words.0.next(), None);

    assert_eq!(dot(&costs, &point).to_string(), value);
    let (mut left, mut right) = (costs, value.parse::<BigRational>().unwrap());
    for ((sense, rhs, row), multiplier) in rows.iter().zip(&multipliers) {
        let slack = dot(row, &point) - rhs;
        assert!(slack.is_zero() || slack.signum() == *sense);
        let side = sense * multiplier;
        assert!(side.is_zero() || side.is_positive() == (bound == "G"));
        left.iter_mut().zip(row).for_each(|(left, a)| *left -= a * multiplier);
        right -= rhs * multiplier;
    }
    assert!(left.iter().chain([&right]).all(Zero::is_zero));
}

#[test]
fn every_vipr_file_proves_the_value() {
    for (instance, value) in CASES {
        for form in FORMS {
            verify_vipr(&export(&format!("{instance} --form {form} --format vipr")), value);
        }
    }
}

#[test]
fn a_script_says_where_theorem_3_1_or_its_argument_fails() {
    let (only, second, gap) = ("is the only optimum", "has a second optimum", "does not apply");
    for (instance, expected) in [
        ("--p 1/6 --n 12", [true, false, false]),
        ("--secretary 5", [true, false, true]),
        ("--p 1,1/2 --reward 1,1", [false, true, true]),
    ] {
        let script = export(&format!("{instance} --format smt2"));
        assert_eq!([only, second, gap].map(|words| script.contains(words)), expected, "{instance}");
    }
}

#[test]
fn the_rewards_query_quotes_the_numbers_of_the_other_queries() {
    // R_1 = q_2 q_3 = 1/2, and p_1 R_1 = 1/10.
    let script = export("--p 1/5,1/3,1/4 --format smt2");
    let (rewards, others) = script.split_once("(reset)").unwrap();
    assert!(rewards.contains("(= R1 (/ 1 2))") && others.contains("(* (/ 1 2) y1)"));
    assert!(rewards.contains("(= (* (/ 1 5) R1) (/ 1 10))") && others.contains("w1)) (/ 1 10))"));
}

#[test]
fn a_file_is_the_same_on_disk_on_standard_output_and_from_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let (instance, options) = (Instance::secretary(7).unwrap(), Options::default());
    for (flags, file) in [
        ("--form ff --format lp", oddscert::export::lp(&instance, Form::Ff, &options)),
        ("--form P1 --format mps", oddscert::export::mps(&instance, Form::P1, &options)),
        ("--form bjs --format vipr", oddscert::export::vipr(&instance, Form::Bjs, &options)),
        ("--format smt2", oddscert::export::smt2(&instance, &options)),
    ] {
        let text = file.unwrap().text;
        assert!(text.lines().next().unwrap().ends_with("for the secretary problem, n = 7"));
        assert_eq!(export(&format!("--secretary 7 {flags}")), text);
        let mut command = oddscert(&format!("export --secretary 7 {flags} -o file"));
        command.current_dir(&folder).assert().success().stdout("").stderr("");
        assert_eq!(fs::read_to_string(folder.path().join("file")).unwrap(), text);
    }
}

#[test]
fn a_number_that_doubles_would_round_is_kept_and_warned_of() {
    let run = oddscert("export --p 1/3 --reward 9007199254740993 --form bjs --format lp").assert();
    let output = run.success().get_output().clone();
    assert!(String::from_utf8_lossy(&output.stdout).contains("9007199254740993 y1"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("uses doubles"));
}

#[test]
fn a_refusal_names_its_cause_and_leaves_the_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("file");
    fs::write(&file, "as it was").unwrap();
    for (arguments, cause) in [
        ("--secretary 5 --format lp", "--form: this format holds one LP"),
        ("--secretary 5 --form p --format smt2", "--form: smt2 covers"),
        ("--secretary 5 --form q --format lp", "p, ff, p1, bjs"),
        ("--secretary 5 --form p", "--format"),
        ("--p 3/2 --form p --format lp", "trial 1"),
        ("--secretary 10000 --form bjs --format lp", "--max-certificate-mb"),
        ("--secretary 2000000 --form bjs --format mps", "--max-certificate-mb"),
        ("--secretary 10000 --form bjs --format vipr", "--max-certificate-mb"),
        ("--secretary 1000 --form bjs --format vipr --max-work 0", "--max-work"),
        ("--secretary 1000000 --form p --format vipr", "--max-certificate-mb"),
        ("--secretary 1000000 --format smt2", "--max-certificate-mb"),
        ("--p 1/6 --n 100000 --form ff --format lp", "--max-certificate-mb"),
        ("--p 1/6 --n 5000 --any-of-last 5000 --form p --format lp", "--max-work"),
        ("--p 0 --n 5000 --any-of-last 5000 --format smt2", "--max-certificate-mb"),
    ] {
        let run = oddscert(&format!("export {arguments} -o file")).current_dir(&folder).assert();
        let message = run.code(2).stdout("").get_output().stderr.clone();
        let message = String::from_utf8(message).unwrap();
        assert!(message.contains(cause) && !message.contains("compact"), "{arguments}: {message}");
        assert_eq!(fs::read_to_string(&file).unwrap(), "as it was");
    }
}

#[test]
fn an_lp_with_short_numbers_is_written_where_its_solution_would_be_too_long() {
    let instance = "--secretary 10000 --max-certificate-mb 60";
    oddscert(&format!("solve {instance}")).assert().code(2);
    assert!(export(&format!("{instance} --form p --format lp")).contains(" stop10000: "));
}
