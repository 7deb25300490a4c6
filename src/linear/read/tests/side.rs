use super::{names_line_and_cause, row_text};
use crate::{error::Error, limits::Limits, linear::read_constraints};

/// The rows for n = 3, where y1..y3 are columns 0..2 and z0..z3 are columns 3..6.
fn rows(text: &str) -> Result<Vec<String>, Error> {
    let constraints = read_constraints(text.as_bytes(), 3, &Limits::default())?;
    assert_eq!(constraints.n, 3);
    Ok(constraints.rows.iter().map(|row| row_text(row, |j| format!("#{j}"))).collect())
}

#[test]
fn rows_are_read_as_meant() {
    for (text, expected) in [
        ("y1 = y2", "line1: 1 #0 -1 #1 [0..0]"),
        ("cap3: y3 <= 1/20 # five percent", "cap3: 1 #2 [..1/20]"),
        ("1/3 y1 + 2 z0 >= y2 - 1", "line1: 1/3 #0 -1 #1 2 #3 [-1..]"),
        ("\\ a range\n\n0.1 <= y3 <= 0.2", "line3: 1 #2 [1/10..1/5]"),
        ("1/2 >= z3 + 1/4", "line1: 1 #6 [..1/4]"),
        ("end: 2*y1 + 1 <= y1 + 2e1y2", "end: 1 #0 -20 #1 [..-1]"),
        ("y_1 <= 10%", "line1: 1 #0 [..1/10]"),
        ("y1 ≤ 0.1", "line1: 1 #0 [..1/10]"),
        ("y_{1} − 2·y[2] ≥ 2.5 % + 50%z(0)", "line1: 1 #0 -2 #1 -1/2 #3 [1/40..]"),
        ("1 >= 2 y1 >= 0", "line1: 2 #0 [0..1]"),
        ("y1 >= y1 + 1", "line1: [1..]"),
        ("y1 <= 1e30", "line1: 1 #0 [..1000000000000000000000000000000]"),
    ] {
        assert_eq!(rows(text).unwrap(), [expected]);
    }
    assert!(rows("# none\n").unwrap().is_empty());
    let clash = rows("y1 = 0\nline1: y2 = 0").unwrap();
    assert_eq!(clash, ["line1_: 1 #0 [0..0]", "line1: 1 #1 [0..0]"]);
}

#[test]
fn a_chain_is_one_row_for_each_relation() {
    let equal = ["line1: 1 #0 -1 #1 [0..0]", "line1_2: 1 #1 -1 #2 [0..0]"];
    assert_eq!(rows("y1 = y2 = y3").unwrap(), equal);
    let rising = ["a: 1 #0 [0..]", "a_2_: 1 #0 -2 #1 [..0]", "a_3: 2 #1 [..1]", "a_2: 1 #2 [0..0]"];
    assert_eq!(rows("a: 0 <= y1 <= 2*y2 <= 1\na_2: y3 = 0").unwrap(), rising);
}

#[test]
fn a_row_with_i_stands_for_each_i_at_which_its_indexes_exist() {
    for (text, expected) in [
        ("y_i = y_{i+1}", &["line1_1: 1 #0 -1 #1 [0..0]", "line1_2: 1 #1 -1 #2 [0..0]"][..]),
        ("a: y[i-2] <= 1/(2*n*(i-2))", &["a_3: 1 #0 [..1/6]"]),
        ("0 <= z_{3*i - 3} <= i", &["line1_1: 1 #3 [0..1]", "line1_2: 1 #6 [0..2]"]),
        ("y_{i/2} >= y_n", &["line1_2: 1 #0 -1 #2 [0..]"]),
        ("y_{i+n} = 0", &[]),
        ("y_n-y1-1 <= y_n - 1", &["line1: -1 #0 [..0]"]),
        ("sum(i * y_i) <= n/4", &["line1: 1 #0 2 #1 3 #2 [..3/4]"]),
        ("sum(y_{i+1}/i + 1) = 2 (y1 + y2)/n", &["line1: -2/3 #0 1/3 #1 1/2 #2 [-2..-2]"]),
        ("y_{i+2} <= sum(y_i)/n", &["line1_1: -1/3 #0 -1/3 #1 2/3 #2 [..0]"]),
        ("-inf <= y1/2 <= 1", &["line1: 1/2 #0 [..1]"]),
    ] {
        assert_eq!(rows(text).unwrap(), expected, "{text}");
    }
    let error = rows("y1 <= 1\ny_i <= 1/(i - 2)").unwrap_err().to_string();
    assert_eq!(error, "line 2, i = 2: division by zero");
    assert!(rows("cap: y1 <= x").unwrap_err().to_string().starts_with("line 1, character 12: `x`"));
}

#[test]
fn an_empty_file_is_refused() {
    for text in ["", "\u{feff} \r\n\n"] {
        names_line_and_cause(&rows(text).unwrap_err(), 1, "the file is empty");
    }
}

#[test]
fn bad_rows_are_refused() {
    for (row, cause) in [
        ("y0 <= 1", "`y0` is not one of the variables y1..y3 and z0..z3"),
        ("y4 <= 1", "`y4` is not one of"),
        ("z4 <= 1", "`z4` is not one of"),
        ("w1 <= 1", "`w1` is not one of"),
        ("y99999999999999999999 <= 1", "is not one of"),
        ("1/y1 <= 1", "cannot be a divisor"),
        ("y_i <= 1/(i - 2)", "division by zero"),
        ("sum(sum(y_i)) <= 1", "cannot hold another"),
        ("y_{n+1} <= 1", "`y4` is not one of"),
        ("y_i >= y_i-1", "part of the index"),
        ("y_n-i <= 0", "part of the index"),
        ("y_2i <= 0", "part of the index"),
        ("y <= 1", "needs an index"),
        ("y1^2 <= 1", "cannot hold a variable"),
        ("y1 >= inf", "infinite bound"),
        ("y1 +\ny2 <= 1", "the line ends"),
        ("y1", "the line ends"),
        ("y1 <= 1 y2 <= 1", "two relations"),
        ("y1 <= y2 >= y3", "the same way"),
        ("y1 <= 1 <= 2", "between numbers"),
        ("y1 * y2 <= 1", "quadratic"),
        ("a: y2 <= 1", "also named `a`"),
    ] {
        names_line_and_cause(&rows(&format!("a: y1 <= 1\n{row}")).expect_err(row), 2, cause);
    }
}
