//! The sections of an MPS file.

use super::{
    LpFile,
    cards::{self, Card, Section},
    context::{Context, INTEGER, SOS},
    matrix::Matrix,
};
use crate::{check::words::quoted, error::Error, limits::Limits, problem::Goal};

/// Fixed columns come first, since only they tell a space in a name from one between fields.
/// If both readings fail, the one that came further knows the cause.
pub(super) fn read(text: &str, limits: &Limits) -> Result<LpFile, Error> {
    let attempt = |fixed| {
        let mut reader = Reader {
            fixed,
            context: Context::new(limits),
            matrix: Matrix::default(),
            sections: Vec::new(),
            goal: None,
            name: "",
        };
        let read = reader.lines(text);
        let reached = reader.context.line;
        read.and_then(|()| reader.finish()).map_err(|error| (reached, error))
    };
    attempt(true).or_else(|fixed| {
        attempt(false).map_err(|free| if fixed.0 > free.0 { fixed.1 } else { free.1 })
    })
}

struct Reader<'t, 'l> {
    fixed: bool,
    context: Context<'l>,
    matrix: Matrix<'t>,
    /// Those met so far. The last is the current one.
    sections: Vec<Section>,
    goal: Option<Goal>,
    /// The column or the set last named in this section, which a blank field repeats.
    name: &'t str,
}

impl<'t> Reader<'t, '_> {
    fn lines(&mut self, text: &'t str) -> Result<(), Error> {
        let mut sense_in_comment = None;
        for (number, line) in (1..).zip(text.lines()) {
            if line.starts_with("*SENSE:Max") {
                sense_in_comment = Some(number);
            }
            if line.starts_with('*') || line.trim().is_empty() {
                continue;
            }
            self.context.line = number;
            match (self.sections.last(), cards::heading(line, self.sections.is_empty())) {
                (Some(Section::End), _) => return self.context.fail("text follows ENDATA"),
                (_, Some((section, rest))) => {
                    self.enter(section)?;
                    if !rest.is_empty() && section != Section::Name {
                        self.data(section, rest)?;
                    }
                }
                (Some(&section), None) => self.data(section, line)?,
                (None, None) => return self.context.fail("expected NAME or ROWS"),
            }
        }
        if self.sections.last() != Some(&Section::End) {
            return self.context.fail("expected ENDATA, but the file is cut off");
        }
        if let (Some(line), None) = (sense_in_comment, self.goal) {
            self.context.line = line;
            self.context.warn("this is only a comment: without OBJSENSE MAX, the LP is minimised");
        }
        Ok(())
    }

    fn finish(mut self) -> Result<LpFile, Error> {
        let lp = self.matrix.into_lp(self.goal.unwrap_or(Goal::Minimize), &mut self.context)?;
        Ok(LpFile { lp, warnings: self.context.into_warnings() })
    }

    fn enter(&mut self, section: Section) -> Result<(), Error> {
        let seen = |section| self.sections.contains(&section);
        let cause = match (self.sections.last(), section) {
            (_, Section::Unsupported(parts)) => return self.context.refuse(parts),
            (Some(Section::Sense), _) if self.goal.is_none() => "OBJSENSE needs MIN or MAX",
            (Some(Section::ObjectiveName), _) if self.matrix.objective_name.is_none() => {
                "OBJNAME needs the name of a row"
            }
            _ if seen(section) => "this section comes twice",
            (_, Section::Name | Section::ObjectiveName) if seen(Section::Rows) => {
                "this section must come before ROWS"
            }
            (_, Section::Columns) if !seen(Section::Rows) => "ROWS must come before COLUMNS",
            (_, Section::Rhs | Section::Ranges | Section::Bounds | Section::End)
                if !seen(Section::Columns) =>
            {
                "COLUMNS must come before this section"
            }
            _ => {
                self.sections.push(section);
                self.name = "";
                return Ok(());
            }
        };
        self.context.fail(cause)
    }

    fn data(&mut self, section: Section, line: &'t str) -> Result<(), Error> {
        let shape = match section {
            Section::Sense if self.goal.is_none() => return self.sense(line.trim()),
            Section::ObjectiveName if self.matrix.objective_name.is_none() => {
                self.matrix.objective_name = Some((line.trim(), self.context.line));
                return Ok(());
            }
            Section::Rows => "a type and a row",
            Section::Columns if line.contains("'MARKER'") => {
                return self.context.refuse(if line.contains("'SOS") { SOS } else { INTEGER });
            }
            Section::Columns => "a column, then one or two rows, each with a number",
            Section::Rhs | Section::Ranges => "a set, then one or two rows, each with a number",
            Section::Bounds => "a type, a set, a column and a number",
            _ => "a section such as ROWS",
        };
        let card = if self.fixed {
            cards::fixed(line)
        } else {
            cards::free(line, section, |name| self.matrix.columns.find(name).is_some())
        };
        match card {
            Some(card) if self.card(section, card)? => Ok(()),
            _ => self.context.fail(format!("expected {shape}, found {}", quoted(line.trim()))),
        }
    }

    fn sense(&mut self, word: &str) -> Result<(), Error> {
        self.goal = Some(match word.to_ascii_uppercase().as_str() {
            "MIN" | "MINIMIZE" | "MINIMISE" => Goal::Minimize,
            "MAX" | "MAXIMIZE" | "MAXIMISE" => Goal::Maximize,
            _ => return self.context.fail(format!("expected MIN or MAX, found {}", quoted(word))),
        });
        Ok(())
    }

    /// Takes in the card, if it has the fields that the section needs.
    fn card(&mut self, section: Section, card: Card<'t>) -> Result<bool, Error> {
        match (section, card, card.map(|field| !field.is_empty())) {
            (Section::Rows, [code, row, ..], [true, true, false, false, false, false]) => {
                self.matrix.row(code, row, &mut self.context)?;
            }
            (Section::Bounds, [code, set, column, value, ..], [true, _, true, _, false, false]) => {
                self.set(set)?;
                self.matrix.bound(code, column, value, &mut self.context)?;
            }
            (
                Section::Columns | Section::Rhs | Section::Ranges,
                [_, name, row, a, second, b],
                [false, _, true, true, has_second, has_b],
            ) if has_second == has_b => {
                if section != Section::Columns {
                    self.set(name)?;
                } else if !name.is_empty() {
                    self.name = name;
                } else if self.name.is_empty() {
                    return Ok(false);
                }
                for (row, value) in [(row, a)].into_iter().chain(has_second.then_some((second, b)))
                {
                    let (matrix, context) = (&mut self.matrix, &mut self.context);
                    match section {
                        Section::Columns => matrix.entry(self.name, row, value, context)?,
                        _ => matrix.side(section == Section::Ranges, row, value, context)?,
                    }
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Several sets are several LPs, and programs disagree on which to solve.
    fn set(&mut self, name: &'t str) -> Result<(), Error> {
        if self.name.is_empty() {
            self.name = name;
        } else if !name.is_empty() && name != self.name {
            let (first, second) = (quoted(self.name), quoted(name));
            return self.context.fail(format!("{second} is a second set after {first}; keep one"));
        }
        Ok(())
    }
}
