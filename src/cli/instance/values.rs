//! The values of flags: counts and lists, with the notes that they earn.

use num_rational::BigRational;

use crate::{
    cli::terminal,
    error::Error,
    input::parse_noted_list,
    limits::{Limit, Limits},
};

pub(super) fn positive(text: &str) -> Result<usize, &'static str> {
    text.trim().parse().ok().filter(|&m| m > 0).ok_or("it must be a whole number, 1 or more")
}

/// Says a note about `source`, and keeps it for the JSON and the page: standard error gets lost.
pub(in crate::cli) fn note(source: &str, text: &str, notes: &mut Vec<String>) {
    let note = format!("{source}: {text}");
    terminal::say("note", &note);
    notes.push(note);
}

/// The numbers after `flag`, each of which is a `noun`.
pub(in crate::cli) fn noted_list(
    flag: &str,
    list: &str,
    noun: &str,
    limits: &Limits,
    notes: &mut Vec<String>,
) -> Result<Vec<BigRational>, Error> {
    let (values, rounded) = parse_noted_list(list, noun, limits).map_err(|e| e.within(flag))?;
    rounded.iter().for_each(|text| note(flag, text, notes));
    Ok(values)
}

pub(super) fn trials(flag: &str, n: u128, limits: &Limits) -> Result<usize, Error> {
    limits.allow(Limit::Trials, "the instance has", n).map_err(|e| e.within(flag))?;
    usize::try_from(n)
        .ok()
        .filter(|&n| n > 0)
        .ok_or_else(|| Error::input(flag, "it needs at least one trial"))
}
