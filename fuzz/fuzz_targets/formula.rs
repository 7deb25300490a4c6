//! The reader of formulas in `i` and `n`.
#![no_main]

mod lp_common;

use lp_common::{assert_refusal, limits};
use oddscert::input::parse_formula;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let values = match parse_formula(text, 3, &limits()) {
        Ok(values) => values,
        Err(error) => return assert_refusal(&error),
    };
    for value in &values {
        assert_eq!(value.to_string(), value.reduced().to_string(), "not in lowest terms");
    }
    // Brackets change nothing, unless they pass a limit.
    if let Ok(negated) = parse_formula(&format!("0 - ({text})"), 3, &limits()) {
        assert!(values.iter().zip(negated).all(|(value, negated)| *value == -negated));
    }
});
