//! The file of side constraints.

use std::collections::HashSet;

use super::{
    algebra::{Parser, Variables},
    context::{Context, unused},
    tokens::{Kind, Tokens},
};
use crate::{check::words::quoted, error::Error, limits::Limits, problem::Constraints};

pub(super) fn read(text: &str, n: usize, limits: &Limits) -> Result<Constraints, Error> {
    // What a failed script leaves must not pass for a problem with no constraints.
    if text.trim().is_empty() {
        let cause = "the file is empty; write one constraint a line, such as `y3 <= 1/20`";
        return Err(Error::input("line 1", cause));
    }
    let (tokens, context) = (Tokens::new("", 1), Context::new(limits));
    let mut parser = Parser { tokens, context, variables: Flows { n } };
    let (mut rows, mut names, mut unnamed) = (Vec::new(), HashSet::new(), Vec::new());
    for (line, text) in (1..).zip(text.lines()) {
        parser.tokens = Tokens::new(text.split_once('#').map_or(text, |(row, _)| row), line);
        if parser.tokens.next.kind == Kind::Eof {
            continue;
        }
        let name = parser.label();
        match name {
            Some(name) => parser.context.declare(&mut names, name)?,
            None => unnamed.push((rows.len(), line)),
        }
        rows.push(parser.row(name.unwrap_or_default().into())?);
        if parser.tokens.next.kind != Kind::Eof {
            return parser.expected("`+`, `-` or the end of the line");
        }
    }
    for (i, line) in unnamed {
        rows[i].name = unused(format!("line{line}"), &names);
    }
    Ok(Constraints { n, rows })
}

/// The variables of FF.
struct Flows {
    n: usize,
}

impl Variables<'_> for Flows {
    const ONE_LINE: bool = true;

    fn column(&mut self, name: &str, _line: usize) -> Result<usize, String> {
        let n = self.n;
        let index = |letter| name.strip_prefix(letter)?.parse::<usize>().ok().filter(|i| *i <= n);
        let column =
            index('y').and_then(|i| i.checked_sub(1)).or_else(|| index('z')?.checked_add(n));
        column.ok_or_else(|| {
            let hint = name.rsplit_once('/').map_or(String::new(), |(stem, divisor)| {
                format!("; to divide, write {}", quoted(&format!("1/{divisor} {stem}")))
            });
            format!("{} is not one of the variables y1..y{n} and z0..z{n}{hint}", quoted(name))
        })
    }
}
