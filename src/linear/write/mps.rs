//! The text of an MPS file: free format, which is also fixed format where the fields fit.

use super::plain::{Plain, Relation};
use crate::problem::Goal;

pub(super) fn text(plain: &Plain) -> String {
    let Plain { objective, variables, rows, .. } = plain;
    let mut text = String::from("NAME          oddscert\n");
    if plain.goal == Goal::Maximize {
        text.push_str("OBJSENSE\n    MAX\n");
    }

    text.extend(["ROWS\n N  ", objective, "\n"]);
    let mut entries = vec![Vec::new(); variables.len()];
    for row in rows {
        let code = match row.relation {
            Relation::AtLeast => " G  ",
            Relation::AtMost => " L  ",
            Relation::Equal => " E  ",
        };
        text.extend([code, &row.name, "\n"]);
        row.terms.iter().for_each(|(j, a)| entries[*j].push((&row.name, a)));
    }

    text.push_str("COLUMNS\n");
    for (x, entries) in variables.iter().zip(entries) {
        // A column exists only if it has an entry.
        let cost = (x.cost != "0" || entries.is_empty()).then_some((objective, &x.cost));
        for (row, a) in cost.into_iter().chain(entries) {
            card(&mut text, "", &x.name, row, a);
        }
    }

    text.push_str("RHS\n");
    for row in rows.iter().filter(|row| row.rhs != "0") {
        card(&mut text, "", "RHS", &row.name, &row.rhs);
    }

    text.push_str("BOUNDS\n");
    for x in variables {
        let mut bound = |code, value: &str| card(&mut text, code, "BND", &x.name, value);
        match (x.lower.as_deref(), x.upper.as_deref()) {
            (None, None) => bound("FR", ""),
            (Some(lower), Some(upper)) if lower == upper => bound("FX", lower),
            (lower, upper) => {
                match lower {
                    None => bound("MI", ""),
                    Some("0") => {}
                    Some(lower) => bound("LO", lower),
                }
                upper.into_iter().for_each(|upper| bound("UP", upper));
            }
        }
    }
    text + "ENDATA\n"
}

fn card(text: &mut String, code: &str, first: &str, second: &str, number: &str) {
    text.push_str(format!(" {code:2} {first:8}  {second:8}  {number}").trim_end());
    text.push('\n');
}
