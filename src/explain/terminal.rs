//! The lesson as lines of plain text.

use super::{
    Explanation,
    lesson::{Block, Entry, IN_FULL, Line, Table},
};
use crate::words::prose::{Prose, Span, Style, prose};

const WIDTH: usize = 88;
/// A fraction with a longer numerator or denominator is rounded.
const DIGITS: usize = 20;
/// A space at which no line ends. Labels are inert, so none holds this character.
const GLUE: char = '\0';

impl Explanation {
    /// The worked solution, from the DP to the theorems.
    pub(crate) fn worked_lines(&self) -> Vec<String> {
        let mut out = Lines::default();
        if self.n() > IN_FULL {
            out.paragraph(&prose!(
                "The tables show # of the # trials: both ends, and where the decision changes.",
                self.shown.len(),
                self.n()
            ));
        }
        out.heading("Working backwards", '=');
        out.paragraph(&self.game());
        out.blocks(&self.recursion());
        out.blocks(&self.trials());
        out.heading("Threshold rules", '=');
        out.paragraph(&self.threshold_rules());
        out.table(&self.threshold_table(&self.solution.model.threshold_values()));
        out.heading("The two linear programs", '=');
        self.write_programs(&mut out);
        out.heading("Why the two objectives meet", '=');
        out.blocks(&self.meeting());
        out.heading("Theorem 3.1: P and the DP", '=');
        out.blocks(&self.theorem_3_1());
        out.heading("Theorem 4.1: policies and flows", '=');
        out.blocks(&self.theorem_4_1());
        out.finish()
    }

    /// Every pivot that was kept.
    pub(crate) fn pivot_lines(&self) -> Vec<String> {
        let mut out = Lines::default();
        out.heading("The pivots", '=');
        out.paragraph(&self.about_pivots());
        let tables = [&self.ff, &self.p].map(|p| (p.form, p.pivot_table(p.trace.steps.iter())));
        if tables.iter().any(|(_, table)| !table.rows.is_empty()) {
            out.paragraph(&Self::pivot_key());
            for (form, table) in &tables {
                out.heading(&format!("On {form}"), '-');
                out.table(table);
            }
        }
        out.finish()
    }

    fn write_programs(&self, out: &mut Lines) {
        let ([start, end], pairs) = (self.outer_pairs(), self.pairs());
        let cells = |line: &Line, partner: Option<&Line>| {
            let partner = partner.filter(|_| line.slack.is_some()).map(|other| {
                let name = if other.name.is_empty() {
                    other.formula.clone()
                } else {
                    (&*other.name).into()
                };
                prose!("pairs with # (#)", name, other.state())
            });
            let (name, formula) = ((&*line.name).into(), line.formula.clone());
            Entry::Shown(vec![name, formula, line.state(), partner.unwrap_or_default()])
        };
        let (mut p, mut ff) = (Vec::new(), vec![cells(&start.ff, None)]);
        for entry in &pairs {
            match entry {
                Entry::Shown((_, pairs)) => {
                    p.extend(pairs[..2].iter().map(|pair| cells(&pair.p, Some(&pair.ff))));
                    ff.extend(pairs.iter().map(|pair| cells(&pair.ff, None)));
                }
                Entry::Gap(gap) => {
                    p.push(Entry::Gap(gap.clone()));
                    ff.push(Entry::Gap(gap.clone()));
                }
            }
        }
        p.push(cells(&end.p, None));
        out.paragraph(&Self::about_p());
        out.paragraph(&prose!("P: minimise # over free $w$, subject to", self.p.objective()));
        out.columns(&p);
        out.paragraph(&Self::about_ff());
        out.paragraph(&prose!(
            "FF: maximise # over $y$ and free $z$, subject to",
            self.ff.objective()
        ));
        out.columns(&ff);
    }
}

#[derive(Default)]
struct Lines {
    lines: Vec<String>,
    /// Whether a number was rounded.
    rounded: bool,
}

impl Lines {
    fn finish(mut self) -> Vec<String> {
        if self.rounded {
            self.paragraph(&"A number after ~ is rounded here; the computation was exact.".into());
        }
        self.lines.iter().map(|line| line.replace(GLUE, " ").trim_end().into()).collect()
    }

    fn text(&mut self, prose: &Prose) -> String {
        prose.0.iter().map(|span| self.span(span)).collect()
    }

    fn span(&mut self, span: &Span) -> String {
        match span {
            Span::Text(text) => text.clone(),
            Span::Number(number) => {
                let exact = number.exact(DIGITS);
                let rounded = exact.is_none() && number.rounded;
                self.rounded |= rounded;
                let about = if rounded { "~" } else { "" };
                let sign = if number.negative { "-" } else { "" };
                format!("{about}{sign}{}", exact.unwrap_or(&number.decimal))
            }
            Span::Styled(style, inner) => {
                let inner = self.text(inner);
                let simple = inner.chars().all(|c| c.is_ascii_alphanumeric());
                match style {
                    Style::Maths | Style::Code => inner.replace(' ', &GLUE.to_string()),
                    Style::Strong => inner,
                    Style::Below if simple => format!("_{inner}"),
                    Style::Below => format!("_{{{inner}}}"),
                    Style::Above if simple => format!("^{inner}"),
                    Style::Above => format!("^({inner})"),
                }
            }
        }
    }

    /// Wraps `text` after `lead`, with the later lines indented as far.
    fn wrap(&mut self, lead: &str, text: &str) {
        let (mut line, mut empty) = (lead.to_string(), true);
        for word in text.split(' ') {
            if !empty && line.chars().count() + word.chars().count() >= WIDTH {
                self.lines.push(std::mem::replace(&mut line, " ".repeat(lead.len())));
            } else if !empty {
                line.push(' ');
            }
            line += word;
            empty = false;
        }
        self.lines.push(line);
    }

    fn heading(&mut self, title: &str, rule: char) {
        self.lines.extend([String::new(), title.into(), rule.to_string().repeat(title.len())]);
    }

    fn paragraph(&mut self, prose: &Prose) {
        let text = self.text(prose);
        self.lines.push(String::new());
        self.wrap("", &text);
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            match block {
                Block::Heading(title) => self.heading(title, '-'),
                Block::Paragraph(prose) => self.paragraph(prose),
                Block::Table(table) => self.table(table),
                Block::Steps(steps) => {
                    self.lines.push(String::new());
                    for (number, step) in (1..).zip(steps) {
                        let text = self.text(&step.text);
                        self.wrap(&format!("  {number}. "), &text);
                        for formula in &step.formulas {
                            let formula = self.text(formula);
                            self.wrap("         ", &formula);
                        }
                    }
                }
            }
        }
    }

    fn table(&mut self, table: &Table) {
        let rows = table.rows.iter().map(|entry| match entry {
            Entry::Shown(row) => Entry::Shown(row.cells.clone()),
            Entry::Gap(gap) => Entry::Gap(gap.clone()),
        });
        self.columns(
            &[Entry::Shown(table.head.clone())].into_iter().chain(rows).collect::<Vec<_>>(),
        );
    }

    fn columns(&mut self, rows: &[Entry<Vec<Prose>>]) {
        let mut widths = Vec::new();
        let mut measured = |cells: &[Prose]| {
            let cells: Vec<_> = cells.iter().map(|cell| self.text(cell)).collect();
            widths.resize(cells.len(), 0);
            for (width, cell) in widths.iter_mut().zip(&cells) {
                *width = cell.chars().count().max(*width);
            }
            cells
        };
        let rows = rows.iter().map(|entry| match entry {
            Entry::Shown(cells) => measured(cells),
            Entry::Gap(gap) => vec![format!("... {gap}")],
        });
        let rows: Vec<_> = rows.collect();
        let aligned = |cells: &Vec<String>| {
            cells.iter().zip(&widths).map(|(cell, &width)| format!("  {cell:width$}")).collect()
        };
        self.lines.push(String::new());
        self.lines.extend(rows.iter().map(aligned));
    }
}
