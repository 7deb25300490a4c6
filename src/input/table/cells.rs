//! Text to lines, and lines to cells.

use std::{
    borrow::Cow,
    io::{Cursor, SeekFrom},
};

use crate::input::number::is_error_value;

/// The widest sheet that Excel and LibreOffice write.
const MOST_COLUMNS: usize = 16_384;
const TOO_WIDE: &str = "the row has more than 16384 cells; give each trial a row of its own";
const UNCLOSED: &str = "a quote opens a cell and is not closed at its end; close it, \
                        and write a quote inside a quoted cell twice";
const PADDED: &str = "a quote opens after a space and is not closed before the next separator; \
                      remove the space or the quote";

/// A line that is not blank, and the text from there on. Lines end with `\n`.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    onward: &'a str,
}

impl<'a> Line<'a> {
    pub(super) fn first(text: &'a str) -> Option<Self> {
        Self::from(text, 1)
    }

    fn from(text: &'a str, number: usize) -> Option<Self> {
        let blank = &text[..text.find(|c: char| !c.is_whitespace())?];
        let start = blank.bytes().rposition(|b| b == b'\n').map_or(0, |at| at + 1);
        let onward = &text[start..];
        let text = &onward[..onward.find('\n').unwrap_or(onward.len())];
        Some(Self { number: number + breaks(blank), text, onward })
    }

    pub(super) fn next(self) -> Option<Self> {
        Self::from(&self.onward[self.text.len()..], self.number + breaks(self.text))
    }

    /// The line without its first `bytes`.
    pub(super) fn skip(self, bytes: usize) -> Self {
        Self { number: self.number, text: &self.text[bytes..], onward: &self.onward[bytes..] }
    }

    /// The line with nothing after it for a quote to run on to.
    pub(super) fn alone(self) -> Self {
        Self { onward: self.text, ..self }
    }

    pub(super) fn place(self) -> String {
        format!("line {}", self.number)
    }
}

pub(super) fn breaks(text: &str) -> usize {
    text.bytes().filter(|&b| b == b'\n').count()
}

/// What follows the `#` or `//` of a comment line, or the fence of a Markdown block.
pub(super) fn comment_text(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let text = ["#", "//", "```"].into_iter().find_map(|mark| line.strip_prefix(mark));
    text.filter(|_| !is_error_value(line))
}

/// A line across a typed, a printed or a Markdown table.
pub(super) fn is_rule(line: &str) -> bool {
    let drawn = |c| "-=+|:,; \t".contains(c) || is_box_drawing(c);
    line.chars().all(drawn) && line.matches(|c| "-=─━═".contains(c)).nth(2).is_some()
}

fn is_box_drawing(c: char) -> bool {
    ('\u{2500}'..='\u{257f}').contains(&c)
}

/// The text with `|` for the upright lines of a drawn frame.
pub(super) fn with_plain_frame(text: Cow<'_, str>) -> Cow<'_, str> {
    const UPRIGHT: [char; 4] = ['│', '┃', '║', '┆'];
    let framed = |line: &str| line.trim_start().starts_with(UPRIGHT);
    if text.is_ascii() || !text.lines().any(framed) {
        return text;
    }
    let plain = |line: &str| if framed(line) { line.replace(UPRIGHT, "|") } else { line.into() };
    text.split_inclusive('\n').map(plain).collect::<String>().into()
}

/// What stands between two cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Byte(u8),
    /// A tab, or two spaces or more.
    Gaps,
    Spaces,
}

impl Separator {
    pub(super) const COMMA: Self = Self::Byte(b',');
    pub(super) const SEMICOLON: Self = Self::Byte(b';');
    pub(super) const TAB: Self = Self::Byte(b'\t');
    /// For a single column: decoded text has no zero byte.
    pub(super) const NONE: Self = Self::Byte(0);
    pub(super) const USUAL: [Self; 6] =
        [Self::TAB, Self::SEMICOLON, Self::COMMA, Self::Byte(b'|'), Self::Gaps, Self::Spaces];

    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Gaps | Self::Spaces)
    }
}

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

/// Splits rows into cells, which it trims and unquotes.
pub(super) struct Splitter<'a> {
    pub cells: Cells<'a>,
    /// Bytes in a row with quotes, so that an open quote cannot take all the memory.
    longest: usize,
    /// A reader takes long to build, so one is kept for each separator.
    readers: Vec<(u8, csv::Reader<Cursor<&'a [u8]>>)>,
    record: csv::StringRecord,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(longest: usize) -> Self {
        Self { cells: Vec::new(), longest, readers: Vec::new(), record: csv::StringRecord::new() }
    }

    /// Fills `cells`, and returns the line together with those that a quoted cell runs on to.
    pub(super) fn split(
        &mut self,
        line: Line<'a>,
        at: Separator,
    ) -> Result<Line<'a>, &'static str> {
        self.cells.clear();
        let mut row = line;
        match at {
            Separator::Byte(byte) if line.text.contains('"') => {
                row.text = &line.onward[..self.split_quoted(line.onward, byte)?];
            }
            Separator::Byte(byte) => {
                let cells = line.text.split(char::from(byte)).take(MOST_COLUMNS + 1);
                self.cells.extend(cells.map(|cell| Cow::Borrowed(cell.trim())));
            }
            _ => self.split_blank(line.text, at == Separator::Gaps)?,
        }
        if self.cells.len() > MOST_COLUMNS { Err(TOO_WIDE) } else { Ok(row) }
    }

    /// Returns the length of the row.
    fn split_quoted(&mut self, text: &'a str, separator: u8) -> Result<usize, &'static str> {
        let known = self.readers.iter().position(|(byte, _)| *byte == separator);
        let at = known.unwrap_or_else(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(separator).has_headers(false).flexible(true).buffer_capacity(256);
            self.readers.push((separator, builder.from_reader(Cursor::default())));
            self.readers.len() - 1
        });
        let reader = &mut self.readers[at].1;
        *reader.get_mut() = Cursor::new(&text.as_bytes()[..text.len().min(self.longest)]);
        reader.seek_raw(SeekFrom::Start(0), csv::Position::new()).map_err(|_| UNCLOSED)?;
        reader.read_record(&mut self.record).map_err(|_| UNCLOSED)?;
        if self.record.len() > MOST_COLUMNS {
            return Err(TOO_WIDE);
        }

        // The reader forgives every fault: `"0.5"3` is 0.53, and an open quote swallows the rows
        // below. So each cell must be found again, well formed, in the text.
        let mut rest = text;
        for (i, field) in self.record.iter().enumerate() {
            if i > 0 {
                rest = rest.strip_prefix(char::from(separator)).ok_or(UNCLOSED)?;
            }
            let cell;
            if rest.starts_with('"') {
                (cell, rest) = unquoted(rest).ok_or(UNCLOSED)?;
                rest = rest.trim_start_matches(|c| c == ' ' && separator != b' ');
            } else {
                let written;
                (written, rest) = rest.split_at_checked(field.len()).ok_or(UNCLOSED)?;
                cell = match written.trim() {
                    padded if padded.starts_with('"') => {
                        unquoted(padded).filter(|(_, after)| after.is_empty()).ok_or(PADDED)?.0
                    }
                    bare => bare.into(),
                };
            }
            self.cells.push(cell);
        }
        let ended = rest.is_empty() || rest.starts_with('\n');
        if ended { Ok(text.len() - rest.len()) } else { Err(UNCLOSED) }
    }

    fn split_blank(&mut self, line: &'a str, wide: bool) -> Result<(), &'static str> {
        // No-break spaces group thousands.
        const BLANK: [char; 2] = [' ', '\t'];
        let mut rest = line.trim();
        while !rest.is_empty() && self.cells.len() <= MOST_COLUMNS {
            let cell;
            if rest.starts_with('"') {
                let ends = |(_, after): &(_, &str)| after.is_empty() || after.starts_with(BLANK);
                (cell, rest) = unquoted(rest).filter(ends).ok_or(UNCLOSED)?;
            } else {
                let ends = |at: &usize| {
                    let after = &rest[*at..];
                    !wide || after.starts_with('\t') || after[1..].starts_with(BLANK)
                };
                let end = rest.match_indices(BLANK).map(|(at, _)| at).find(ends);
                let written;
                (written, rest) = rest.split_at(end.unwrap_or(rest.len()));
                cell = written.trim_end().into();
            }
            self.cells.push(cell);
            rest = rest.trim_start();
        }
        Ok(())
    }
}

/// The trimmed content of the quotes that `text` starts with, and the text after them.
fn unquoted(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let cell = inside[..end].trim();
    let cell = if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() };
    Some((cell, &inside[end + 1..]))
}
