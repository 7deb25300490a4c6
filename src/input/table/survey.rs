//! The first pass over the rows. It does no arithmetic on the numbers, so a refusal comes at once.

use super::{
    cells::Separator,
    commas::Commas,
    index::Index,
    layout::Layout,
    names::{Column, Role},
    rows::Rows,
};
use crate::{
    check::words::quoted,
    error::Error,
    input::{
        Numbers,
        number::{Marks, Spelled, Style, known_cause},
    },
    limits::Limits,
};

const SUMMARIES: [&str; 9] =
    ["total", "totals", "grand total", "sum", "summe", "gesamt", "mean", "average", "avg"];

/// What the rows show when taken together.
pub(super) struct Survey {
    pub trials: usize,
    /// The decimal marks of p and of the rewards.
    pub marks: [Marks; 2],
    /// The column that names the trials.
    pub label: Option<usize>,
}

pub(super) fn survey(
    layout: &Layout,
    limits: &Limits,
    notes: &mut Vec<String>,
) -> Result<Survey, Error> {
    let columns = &layout.header.columns;
    let numbered = |(_, column): &(_, &Column)| matches!(column.role, Role::Index | Role::Key);
    let indices = columns.iter().enumerate().filter(numbered);
    let mut indices: Vec<Index> = indices.map(|(at, column)| Index::new(at, column)).collect();
    // A header of thousands of index columns is not worth a visit to each in every row.
    indices.truncate(8);
    let mut filled = vec![false; columns.len()];
    let mut tally =
        Tally { numbers: Numbers::new(limits), marks: Default::default(), currency: None };
    let mut commas = Commas::new(layout);
    let (mut summary, mut blank, mut last_line) = (None, None, 0);

    let mut rows = Rows::new(layout);
    while rows.advance()? {
        for (which, at) in layout.numeric().enumerate() {
            tally.see(&rows, at, which)?;
        }
        summary = None;
        for (at, filled) in filled.iter_mut().enumerate().take(rows.width()) {
            if layout.is_numeric(at) {
                continue;
            }
            let cell = rows.cell(at).trim_end_matches(':');
            *filled |= !cell.is_empty();
            if SUMMARIES.iter().any(|word| word.eq_ignore_ascii_case(cell)) {
                let cure = "remove the row, or rename it if it is a trial";
                let cause = format!("{} may sum up the rows above; {cure}", quoted(cell));
                summary = Some(Error::input(rows.place(), cause)).filter(|_| rows.trial > 1);
            }
        }
        for index in &mut indices {
            index.see(&rows).map_err(|disorder| summary.take().unwrap_or(disorder))?;
        }
        if layout.header.separator == Separator::COMMA {
            commas.see(&rows)?;
        }
        if columns.len() == 1 && rows.trial > 1 && rows.line > last_line + 1 {
            blank.get_or_insert(last_line + 1);
        }
        last_line = rows.line;
    }
    if rows.trial == 0 {
        let place = layout.header.line.map_or("the table".into(), |line| line.place());
        return Err(Error::input(place, "no trial follows the header; give one a line"));
    }
    summary.map_or(Ok(()), Err)?;
    commas.finish()?;

    let mut label = layout.label.filter(|&at| filled[at]);
    if let (None, Some(index)) = (label, indices.iter().find(|index| index.has_names)) {
        notes.push(format!("read column {} as the labels", columns[index.at].title(index.at)));
        label = Some(index.at);
    }
    let used = |at: usize| {
        let counts = |index: &Index| index.at == at && index.is_numbers();
        layout.is_numeric(at) || label == Some(at) || indices.iter().any(counts)
    };
    let ignored =
        (0..columns.len()).filter(|&at| !used(at) && (filled[at] || !columns[at].name.is_empty()));
    notes.extend(ignored_note(ignored.map(|at| columns[at].title(at)).collect()));
    notes.extend(indices.into_iter().filter_map(|index| index.note));
    notes.extend(
        rows.commented_out.map(|line| format!("skipped the trial in the comment on line {line}")),
    );
    // In a single column an empty row and an empty cell look the same.
    let blank = blank.filter(|&line| Some(line) != rows.commented_out);
    notes.extend(
        blank.map(|line| format!("skipped line {line}, which has no number, between two trials")),
    );
    Ok(Survey { trials: rows.trial, marks: tally.marks, label })
}

fn ignored_note(mut titles: Vec<String>) -> Option<String> {
    const SHOWN: usize = 20;
    let noun = if titles.len() == 1 { "column" } else { "columns" };
    if titles.len() > SHOWN + 1 {
        titles[SHOWN] = format!("and {} more", titles.len() - SHOWN);
        titles.truncate(SHOWN + 1);
    }
    (!titles.is_empty()).then(|| format!("ignored {noun} {}", titles.join(", ")))
}

/// The numbers so far.
struct Tally<'a> {
    numbers: Numbers<'a>,
    marks: [Marks; 2],
    currency: Option<char>,
}

impl Tally<'_> {
    /// `which` is 0 for p and 1 for the reward.
    fn see(&mut self, rows: &Rows, at: usize, which: usize) -> Result<(), Error> {
        let mut spelled = spell(rows, at, which, Style::ANY)?;
        spelled.admit(&mut self.numbers).map_err(|error| error.within(rows.place()))?;
        // No probability is in the thousands.
        if which == 0
            && !spelled.is_fraction()
            && let Some(mark) = spelled.marks.open.take()
        {
            spelled.marks.show(mark);
        }
        self.marks[which] = self.marks[which].and(spelled.marks);
        match (self.currency, spelled.currency) {
            (Some(first), Some(this)) if first != this => {
                let cause = format!("the rewards are in {first} and in {this}; use one currency");
                return Err(Error::input(rows.place(), cause));
            }
            (first, this) => self.currency = first.or(this),
        }
        Ok(())
    }
}

/// The number in a cell of the current row. `which` is 0 for p and 1 for the reward.
pub(super) fn spell<'r>(
    rows: &'r Rows,
    at: usize,
    which: usize,
    style: Style,
) -> Result<Spelled<'r>, Error> {
    let (name, cell) = (["p", "reward"][which], rows.cell(at));
    Spelled::new(cell, Style { money: which == 1, ..style }).map_err(|cause| {
        let cause = if cell.is_empty() {
            format!("the cell for {name} is empty; fill it in, or remove the row")
        } else if Column::new(cell).role == Role::P {
            "the header is repeated; keep one table in a file".into()
        } else {
            format!("{name} = {cause}")
        };
        let wordy = (0..rows.width()).all(|at| !rows.cell(at).contains(char::is_numeric));
        let units = rows.trial == 1 && wordy && (rows.width() > 1 || known_cause(cell).is_none());
        let hint = if units { " (units belong in the header, not in a row below it)" } else { "" };
        Error::input(rows.place(), cause + hint)
    })
}
