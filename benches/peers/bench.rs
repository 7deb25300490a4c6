//! What the parts share: running the program, and printing tables.

use std::{fs, path::Path};

use oddscert::BigRational;
use serde_json::Value;

use crate::run::{Measured, Terms, USUAL, measure};

pub fn heading(columns: &str) {
    println!("| {columns} |\n{}|", "|---".repeat(columns.split('|').count()));
}

pub fn shown(figure: Option<f64>) -> String {
    figure.map_or("-".into(), |x| format!("{x:.2}"))
}

pub fn ratio(above: Option<f64>, below: Option<f64>) -> String {
    above.zip(below).map_or("-".into(), |(a, b)| format!("{:.1}", a / b))
}

pub fn json(run: &Measured) -> Value {
    serde_json::from_str(&run.output).unwrap()
}

pub fn number(text: &Value) -> Option<BigRational> {
    let (numer, denom) = text.as_str().map(|text| text.split_once('/').unwrap_or((text, "1")))?;
    Some(BigRational::new_raw(numer.parse().unwrap(), denom.parse().unwrap()))
}

pub fn value(run: &Measured) -> Option<BigRational> {
    number(&json(run)["value"])
}

/// The folder in which everything runs.
pub struct Bench<'a>(pub &'a Path);

impl Bench<'_> {
    pub fn attempt(&self, arguments: &str, terms: Terms) -> Option<Measured> {
        let command: Vec<_> =
            [env!("CARGO_BIN_EXE_oddscert")].into_iter().chain(arguments.split(' ')).collect();
        measure(self.0, &command, terms)
    }

    pub fn ours(&self, arguments: &str) -> Measured {
        self.attempt(arguments, USUAL).unwrap_or_else(|| panic!("oddscert {arguments} failed"))
    }

    pub fn write(&self, file: &str, text: impl AsRef<[u8]>) {
        fs::write(self.0.join(file), text).unwrap();
    }

    pub fn certificate(&self) -> Value {
        serde_json::from_slice(&fs::read(self.0.join("certificate.json")).unwrap()).unwrap()
    }

    pub fn solve(&self, arguments: &str) -> Measured {
        self.ours(&format!("solve {arguments} --json -o certificate.json"))
    }

    pub fn certificate_megabytes(&self) -> f64 {
        fs::metadata(self.0.join("certificate.json")).unwrap().len() as f64 / 1e6
    }
}
