//! The file of side constraints.

use std::collections::HashSet;

use super::{
    algebra::{Parser, Position, RANGE, Variables},
    context::{Context, End, unused},
    tokens::{Kind, Tokens},
};
use crate::{
    check::words::quoted,
    error::Error,
    limits::Limits,
    problem::{Constraints, Row},
};

pub(super) fn read(text: &str, n: usize, limits: &Limits) -> Result<Constraints, Error> {
    // What a failed script leaves must not pass for a problem with no constraints.
    if text.trim().is_empty() {
        let cause = "the file is empty; write one constraint a line, such as `y3 <= 1/20`";
        return Err(Error::input("line 1", cause));
    }
    let text = in_ascii(text);
    let (tokens, context) = (Tokens::new("", 1), Context::new(limits));
    let mut parser = Parser { tokens, context, variables: Flows { n } };
    let (mut rows, mut names, mut unnamed) = (Vec::new(), HashSet::new(), Vec::new());
    for (line, text) in (1..).zip(text.lines()) {
        parser.tokens = Tokens::new(text.split_once('#').map_or(text, |(row, _)| row), line);
        if parser.tokens.next.kind == Kind::Eof {
            continue;
        }
        let label = parser.label();
        if let Some(name) = label.filter(|name| !names.insert(name.to_string())) {
            return parser.context.repeated_row(name);
        }
        let stem = label.map_or_else(|| format!("line{line}"), String::from);
        for (k, row) in (1..).zip(parser.chain()?) {
            if label.is_none() || k > 1 {
                unnamed.push(rows.len());
            }
            let name = if k == 1 { stem.clone() } else { format!("{stem}_{k}") };
            rows.push(Row { name, ..row });
        }
    }
    for i in unnamed {
        rows[i].name = unused(std::mem::take(&mut rows[i].name), &mut names);
    }
    Ok(Constraints { n, rows })
}

/// Typeset mathematics, as it is typed.
fn in_ascii(text: &str) -> String {
    let mut ascii = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '≤' | '≦' | '⩽' => ascii.push_str("<="),
            '≥' | '≧' | '⩾' => ascii.push_str(">="),
            '−' | '–' => ascii.push('-'),
            '×' | '·' | '⋅' => ascii.push('*'),
            _ => ascii.push(c),
        }
    }
    ascii
}

impl Parser<'_, '_, Flows> {
    /// The rest of the line: a range, or one row for each relation. The rows have no names.
    fn chain(&mut self) -> Result<Vec<Row>, Error> {
        let (mut sums, mut ends) = (vec![self.sum(Position::Left)?], Vec::new());
        while ends.is_empty() || self.at_relation() {
            ends.push(self.relation()?);
            sums.push(self.sum(Position::Right)?);
        }
        if self.tokens.next.kind != Kind::Eof {
            return self.expected("`+`, `-` or the end of the line");
        }
        if ends.contains(&End::Lower) && ends.contains(&End::Upper) {
            return self.context.fail("the relations of one line must point the same way");
        }
        let inner = &sums[1..ends.len()];
        if inner.iter().any(|sum| sum.terms.is_empty()) {
            return self.context.fail(RANGE);
        }
        if let ([low, middle, high], [end @ (End::Lower | End::Upper), second]) =
            (&sums[..], &ends[..])
            && low.terms.is_empty()
            && high.terms.is_empty()
            && end == second
        {
            return Ok(vec![self.range(low.clone(), *end, middle.clone(), high.clone())?]);
        }
        // `y1 <= 1 y2 <= 1`
        if inner.iter().any(|sum| sum.has_spaced_factor) {
            return self.context.fail(
                "with two relations this may be two rows; give each its own line, or write a \
                 product as `2*y1`",
            );
        }
        let links = sums.windows(2).zip(ends);
        links.map(|(pair, end)| self.comparison(pair[0].clone(), end, pair[1].clone())).collect()
    }
}

/// The variables of FF.
struct Flows {
    n: usize,
}

impl Variables<'_> for Flows {
    const ONE_LINE: bool = true;

    fn column(&mut self, name: &str, _line: usize) -> Result<usize, String> {
        let n = self.n;
        let index = |letter| subscript(name.strip_prefix(letter)?).filter(|i| *i <= n);
        let column =
            index('y').and_then(|i| i.checked_sub(1)).or_else(|| index('z')?.checked_add(n));
        column.ok_or_else(|| {
            let hint = match name.rsplit_once('/') {
                _ if name.starts_with('(') => "; multiply out the brackets".into(),
                Some((stem, divisor)) => {
                    format!("; to divide, write {}", quoted(&format!("1/{divisor} {stem}")))
                }
                None => String::new(),
            };
            format!("{} is not one of the variables y1..y{n} and z0..z{n}{hint}", quoted(name))
        })
    }
}

/// The 3 of `y3`, `y_3`, `y_{3}`, `y[3]` or `y(3)`.
fn subscript(text: &str) -> Option<usize> {
    let text = text.strip_prefix('_').unwrap_or(text);
    let between = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let digits = [('{', '}'), ('[', ']'), ('(', ')')].into_iter().find_map(between).unwrap_or(text);
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}
