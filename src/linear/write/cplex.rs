//! The text of a CPLEX LP file.

use super::plain::{Plain, Relation, Variable};
use crate::problem::Goal;

const WIDTH: usize = 80;

pub(super) fn text(plain: &Plain) -> String {
    let Plain { variables, rows, .. } = plain;
    let mut page = Page::default();
    page.line(&[if plain.goal == Goal::Maximize { "Maximize" } else { "Minimize" }]);

    // A variable exists only if a sum names it.
    let mut in_a_row = vec![false; variables.len()];
    rows.iter().flat_map(|row| &row.terms).for_each(|(j, _)| in_a_row[*j] = true);
    let listed = variables.iter().enumerate().filter(|(j, x)| x.cost != "0" || !in_a_row[*j]);
    page.sum(&plain.objective, listed.map(|(j, x)| (j, &*x.cost)), variables);
    page.line(&[]);

    page.line(&["Subject To"]);
    for row in rows {
        page.sum(&row.name, row.terms.iter().map(|(j, a)| (*j, &**a)), variables);
        let relation = match row.relation {
            Relation::AtLeast => " >= ",
            Relation::AtMost => " <= ",
            Relation::Equal => " = ",
        };
        page.wrapped(&[relation, &row.rhs]);
        page.line(&[]);
    }

    let is_default = |x: &&Variable| x.lower.as_deref() == Some("0") && x.upper.is_none();
    for (i, x) in variables.iter().filter(|x| !is_default(x)).enumerate() {
        if i == 0 {
            page.line(&["Bounds"]);
        }
        match (&x.lower, &x.upper) {
            (None, None) => page.line(&[" ", &x.name, " free"]),
            // QSopt_ex has no `>=` in this section.
            (Some(l), None) => page.line(&[" ", l, " <= ", &x.name]),
            (None, Some(u)) => page.line(&[" -inf <= ", &x.name, " <= ", u]),
            (Some(l), Some(u)) if l == u => page.line(&[" ", &x.name, " = ", l]),
            (Some(l), Some(u)) => page.line(&[" ", l, " <= ", &x.name, " <= ", u]),
        }
    }
    page.line(&["End"]);
    page.text
}

#[derive(Default)]
struct Page {
    text: String,
    line_start: usize,
}

impl Page {
    /// Adds the `parts` and ends the line.
    fn line(&mut self, parts: &[&str]) {
        self.text.extend(parts.iter().copied().chain(["\n"]));
        self.line_start = self.text.len();
    }

    /// Adds the `parts`, on a new line if this one has no room.
    fn wrapped(&mut self, parts: &[&str]) {
        let length: usize = parts.iter().map(|part| part.len()).sum();
        if self.text.len() - self.line_start + length > WIDTH {
            self.line(&[]);
            self.text.push_str("  ");
        }
        self.text.extend(parts.iter().copied());
    }

    /// `name: 2 x - y`. The format has no empty sum, so that is `0 x`.
    fn sum<'a>(
        &mut self,
        name: &str,
        terms: impl Iterator<Item = (usize, &'a str)>,
        variables: &[Variable],
    ) {
        self.text.extend([" ", name, ":"]);
        let mut terms = terms.peekable();
        let filler = terms.peek().is_none().then_some((0, "0"));
        for (i, (j, coefficient)) in terms.chain(filler).enumerate() {
            let (sign, size) = match coefficient.strip_prefix('-') {
                Some(size) => (" - ", size),
                None => (if i == 0 { " " } else { " + " }, coefficient),
            };
            let (size, space) = if size == "1" { ("", "") } else { (size, " ") };
            let term = [sign, size, space, &variables[j].name];
            if i == 0 { self.text.extend(term) } else { self.wrapped(&term) }
        }
    }
}
