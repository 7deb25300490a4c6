//! What the tests of the three readers share, and the properties of all three.

mod cplex;
mod mps;
mod side;

use proptest::{collection::vec, prelude::*, sample::select};

use super::*;
use crate::{
    problem::{Bounds, Row},
    testing::seeded,
};

fn range(Bounds { lower, upper }: &Bounds) -> String {
    let [lower, upper] =
        [lower, upper].map(|x| x.as_ref().map_or(String::new(), |x| x.to_string()));
    format!("[{lower}..{upper}]")
}

fn row_text(row: &Row, name: impl Fn(usize) -> String) -> String {
    let terms: String = row.terms.iter().map(|(j, a)| format!("{a} {} ", name(*j))).collect();
    format!("{}: {terms}{}", row.name, range(&row.bounds))
}

/// The whole LP on a line: `Minimize 0; 1 x [0..]; c1: 2 x [..3]`.
pub(crate) fn summary(lp: &Lp) -> String {
    let columns =
        lp.columns.iter().map(|x| format!("; {} {} {}", x.cost, x.name, range(&x.bounds)));
    let rows =
        lp.rows.iter().map(|row| format!("; {}", row_text(row, |j| lp.columns[j].name.clone())));
    format!("{:?} {}{}", lp.goal, lp.constant, columns.chain(rows).collect::<String>())
}

/// Here `|` stands for a line break.
fn parse(text: &str) -> Result<LpFile, Error> {
    read(text.replace('|', "\n").as_bytes(), &Limits::default())
}

/// Asserts that `text` has this summary, and a warning for each of `warnings` that starts so.
#[track_caller]
fn reads(text: &str, expected: &str, warnings: &[&str]) {
    let file = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(summary(&file.lp), expected, "{text}");
    let alike = file.warnings.iter().zip(warnings).all(|(w, start)| w.starts_with(start));
    assert!(alike && file.warnings.len() == warnings.len(), "{text}: {:?}", file.warnings);
}

#[track_caller]
fn names_line_and_cause(error: &Error, line: usize, cause: &str) {
    let message = error.to_string();
    let place = message.split([':', ',']).next();
    assert!(place == Some(&format!("line {line}")) && message.contains(cause), "{message}");
}

#[track_caller]
fn refused(text: &str, line: usize, cause: &str) {
    names_line_and_cause(&parse(text).expect_err(text), line, cause);
}

#[test]
fn no_kind_of_line_break_lets_a_comment_swallow_a_row() {
    for end in ["\r\n", "\r", "\u{2028}"] {
        let text = "\u{feff}min|x|st \\ rows|x >= 1|end".replace('|', end);
        reads(&text, "Minimize 0; 1 x [0..]; c1: 1 x [1..]", &[]);
        refused(&text.replace(">=", "<>"), 4, "`<>`");
    }
}

#[test]
fn each_limit_holds() {
    let limits = Limits { input_mb: 1, digits: 50, work: 0, ..Limits::default() };
    for (text, flag) in [
        (" ".repeat(1_000_001), "--max-input-mb"),
        ("min\n1e-999999999 x\nend".into(), "--max-exponent"),
        (format!("ROWS\n N c\nCOLUMNS\n x c {}\nENDATA", "7".repeat(51)), "--max-digits"),
        ("min\nx + x\nend".into(), "--max-work"),
    ] {
        let error = read(text.as_bytes(), &limits).unwrap_err();
        assert!(matches!(error, Error::Limit { flag: found, .. } if found == flag), "{error}");
    }
    assert!(matches!(read_constraints(b"", usize::MAX, &limits), Err(Error::Limit { .. })));
}

#[test]
fn a_flood_of_warnings_is_counted() {
    let warnings = parse(&format!("min|x|bounds|{}end", "x <= 1|".repeat(101))).unwrap().warnings;
    assert_eq!((warnings.len(), &*warnings[20]), (21, "and 80 more"));
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    for text in [
        "max\n 3 x + 2 y\nst\n a: x + y <= 45\nbounds\n y <= 10\nend",
        "NAME\nROWS\n N c\n L a\nCOLUMNS\n x c 3 a 1\nRHS\n B a 45\nBOUNDS\n UP B x 10\nENDATA",
    ] {
        assert!(parse(text).is_ok());
        assert!((0..text.len()).all(|cut| parse(&text[..cut]).is_err()));
    }
}

const STARTS: [&str; 4] = ["", "min\n", "max\nx\nst\n", "ROWS\n N c\n E x\nCOLUMNS\n"];
const WORDS: &str = "\n,\n,\n, , ,    ,x,c,y1,z0,1,0,2e1,1e30,.,/,+,-,<=,>=,=,:,*,[,\\,#,$,é,\u{1b},\
    inf,free,st,bounds,bin,end,RHS,RANGES,BOUNDS,UP,FR,ENDATA";

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gives_an_lp_or_a_printable_error(
        start in select(&STARTS[..]),
        words in vec(select(WORDS.split(',').collect::<Vec<_>>()), 0..16),
        end in select(&["", "\nend", "\nENDATA"][..]),
    ) {
        let (text, limits) = ([start, &words.concat(), end].concat(), Limits::default());
        let lp = read(text.as_bytes(), &limits).map(|file| file.lp.validate().unwrap());
        let rows = read_constraints(text.as_bytes(), 2, &limits).map(drop);
        for error in [lp, rows].into_iter().filter_map(Result::err) {
            prop_assert!(!error.to_string().contains(char::is_control), "{error}");
        }
    }
}
