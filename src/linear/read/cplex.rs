//! The sections of a CPLEX LP file.

use std::collections::HashSet;

use num_rational::BigRational;
use num_traits::Zero;

use super::{
    LpFile,
    algebra::{Parser, Position, Variables},
    columns::Columns,
    context::{Context, End, Value, is_infinity, unused},
    tokens::{Kind, Section, Tokens},
};
use crate::{
    check::words::quoted,
    error::Error,
    limits::Limits,
    problem::{Goal, Lp, Row},
};

pub(super) fn read(text: &str, limits: &Limits) -> Result<LpFile, Error> {
    let (tokens, context) = (Tokens::new(text, 1), Context::new(limits));
    let mut parser = Parser { tokens, context, variables: Columns::default() };
    let goal = parser.goal()?;
    let constant = parser.objective()?;
    let rows = if parser.enter(Section::Rows) { parser.rows()? } else { Vec::new() };
    parser.closing_sections()?;
    parser.review_columns()?;
    let lp = Lp { goal, constant, columns: parser.variables.list, rows };
    Ok(LpFile { lp, warnings: parser.context.into_warnings() })
}

impl<'t> Variables<'t> for Columns<'t> {
    const ONE_LINE: bool = false;

    /// The format allows punctuation in names, so `f(x + y)` and `y;` would pass as variables.
    fn column(&mut self, name: &'t str, line: usize) -> Result<usize, String> {
        if let Some(column) = self.find(name) {
            return Ok(column);
        }
        let unmatched = |open, close| name.matches(open).count() != name.matches(close).count();
        if unmatched('(', ')') || unmatched('[', ']') {
            return Err(format!("the name {} has an unmatched bracket", quoted(name)));
        }
        if name.ends_with([';', ',']) {
            return Err(format!("remove the punctuation at the end of {}", quoted(name)));
        }
        Ok(self.find_or_add(name, line))
    }
}

impl<'t> Parser<'t, '_, Columns<'t>> {
    fn goal(&mut self) -> Result<Goal, Error> {
        if self.tokens.next.kind == Kind::Eof {
            return self.context.fail("the file holds no LP");
        }
        // QSopt_ex starts its files with `Problem` and a name.
        if self.tokens.at("problem") {
            self.take();
            if self.tokens.keyword().is_none() {
                self.take();
            }
        }
        let Some((Section::Objective(goal), after)) = self.tokens.keyword() else {
            return self.expected("`Minimize` or `Maximize` (CPLEX LP), or `NAME` or `ROWS` (MPS)");
        };
        self.take();
        if after.at(":") {
            return self.context.fail("a colon here is lp_solve's format, which is not CPLEX LP");
        }
        Ok(goal)
    }

    /// Sets the costs and returns the constant.
    fn objective(&mut self) -> Result<BigRational, Error> {
        self.label();
        let mut constant = BigRational::zero();
        if self.tokens.section(true).is_none() {
            let sum = self.sum(Position::Objective)?;
            for (column, cost) in sum.terms {
                self.variables.list[column].cost = cost;
            }
            if let Value::Finite(x) | Value::Huge(x) = sum.constant {
                constant = x;
            }
        }
        if self.tokens.section(true).is_none() {
            return self.expected("`+`, `-`, or `Subject To` at the start of a line");
        }
        Ok(constant)
    }

    /// Takes the keyword of `section` if it comes next.
    fn enter(&mut self, section: Section) -> bool {
        let found = self.tokens.section(true).filter(|(next, _)| *next == section);
        found.map(|(_, after)| self.tokens = after).is_some()
    }

    fn in_section(&self) -> bool {
        self.tokens.next.kind != Kind::Eof && self.tokens.section(false).is_none()
    }

    fn rows(&mut self) -> Result<Vec<Row>, Error> {
        let (mut rows, mut names) = (Vec::new(), HashSet::new());
        while self.in_section() {
            let name = self.label();
            if let Some(name) = name {
                self.context.declare(&mut names, name)?;
            }
            rows.push(self.row(name.unwrap_or_default().into())?);
            if !self.tokens.next.starts_line && !self.tokens.at_label() {
                return self.expected("a new line after the row");
            }
        }
        for (i, row) in rows.iter_mut().enumerate().filter(|(_, row)| row.name.is_empty()) {
            row.name = unused(format!("c{}", i + 1), &names);
        }
        Ok(rows)
    }

    /// Everything after the rows.
    fn closing_sections(&mut self) -> Result<(), Error> {
        loop {
            let Some((section, after)) = self.tokens.section(false) else {
                return self.expected("`End`");
            };
            let keyword = self.take().text;
            self.tokens = after;
            match section {
                Section::Bounds => {
                    while self.in_section() {
                        self.bound()?;
                    }
                }
                // Some programs write these headings with nothing under them.
                Section::Unsupported(parts) => {
                    let lists_keyword = self.variables.find(after.next.text).is_some();
                    if self.in_section() || lists_keyword {
                        return self.context.refuse(parts);
                    }
                }
                Section::End if after.next.kind == Kind::Eof => return Ok(()),
                Section::End => return self.expected("nothing after `End`"),
                Section::Objective(_) | Section::Rows => {
                    let order = "one objective, then the rows, then the bounds";
                    return self
                        .context
                        .fail(format!("{} is out of place: {order}", quoted(keyword)));
                }
            }
        }
    }

    /// `x free`, `x <= 2`, `1 <= x` or `1 <= x <= 2`.
    fn bound(&mut self) -> Result<(), Error> {
        let first = self.tokens.next;
        if first.kind == Kind::Name && !is_infinity(first.text) {
            let column = self.bounded_variable()?;
            if self.tokens.at("free") {
                self.take();
                self.set(column, End::Both, None);
            } else if self.at_relation() {
                let (end, value) = (self.relation()?, self.value()?);
                self.set_value(column, end, value)?;
            } else {
                return self.expected("`<=`, `>=`, `=` or `free` in a bound");
            }
        } else {
            let value = self.value()?;
            if !self.at_relation() {
                return self.expected("`<=`, `>=` or `=` in a bound");
            }
            let (end, column) = (self.relation()?, self.bounded_variable()?);
            self.set_value(column, end.opposite(), value)?;
            if self.at_relation() {
                self.second_relation(end)?;
                let value = self.value()?;
                self.set_value(column, end, value)?;
            }
        }
        if self.tokens.next.starts_line { Ok(()) } else { self.expected("one bound a line") }
    }

    fn bounded_variable(&mut self) -> Result<usize, Error> {
        let known = self.variables.list.len();
        let column = self.variable()?;
        if column == known {
            let name = quoted(&self.variables.list[column].name);
            self.context.warn(format!("{name} has a bound, but is not in the objective or a row"));
        }
        Ok(column)
    }

    fn set_value(&mut self, column: usize, end: End, value: Value) -> Result<(), Error> {
        self.context.bound(value, end).map(|bound| self.set(column, end, bound))
    }

    fn set(&mut self, column: usize, end: End, bound: Option<BigRational>) {
        if let Some(line) = self.variables.set(column, end, bound, self.context.line) {
            let name = quoted(&self.variables.list[column].name);
            self.context.warn(format!("this bound on {name} replaces the one on line {line}"));
        }
    }

    /// Points out what the format reads one way and its author probably meant another.
    fn review_columns(&mut self) -> Result<(), Error> {
        for (column, lines) in self.variables.list.iter().zip(&self.variables.lines) {
            let Some((stem, divisor)) = column.name.rsplit_once('/') else { continue };
            if divisor.bytes().all(|b| b.is_ascii_digit() || b == b'.') {
                self.context.line = lines.first;
                let (name, meant) = (quoted(&column.name), quoted(&format!("1/{divisor} {stem}")));
                let cause = format!("{name} is one name in this format; to divide, write {meant}");
                if self.variables.find(stem).is_some() {
                    return self.context.fail(cause);
                }
                self.context.warn(cause);
            }
        }
        for (column, line) in self.variables.only_negative_upper() {
            self.context.line = line;
            let name = quoted(&column.name);
            self.context.warn(format!("{name} keeps its lower bound 0, above this upper bound"));
        }
        Ok(())
    }
}
