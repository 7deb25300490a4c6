//! The values of flags: counts, lists and formulas, with the notes that they earn.

use std::{fmt, ops::RangeInclusive};

use num_rational::BigRational;

use crate::{
    cli::{terminal, usage},
    error::Error,
    input::{is_formula, parse_formula, parse_noted_list},
    limits::{Limit, Limits},
};

pub(super) fn positive(text: &str) -> Result<usize, &'static str> {
    text.trim().parse().ok().filter(|&m| m > 0).ok_or("it must be a whole number, 1 or more")
}

/// Says a note about `source`, and keeps it for the JSON and the page: standard error gets lost.
pub(in crate::cli) fn note(source: &str, text: &str, notes: &mut Vec<String>) {
    let note = format!("{source}: {text}");
    terminal::note_once(&note);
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
    let is_group = |entry: &&str| {
        entry.len() == 3 && entry.starts_with('0') && entry.bytes().all(|b| b.is_ascii_digit())
    };
    if let Some(entry) = list.split(',').skip(1).find(is_group).filter(|_| !list.contains(';')) {
        note(
            flag,
            &format!("`{entry}` is an entry of its own; write thousands with no comma"),
            notes,
        );
    }
    Ok(values)
}

/// A list, or else a formula for `i = 1..=n`.
pub(super) fn series(
    flag: &str,
    text: &str,
    noun: &str,
    n: Option<usize>,
    limits: &Limits,
    notes: &mut Vec<String>,
) -> Result<Vec<BigRational>, Error> {
    match noted_list(flag, text, noun, limits, notes) {
        Err(Error::Input { .. }) if is_formula(text) => {
            let n = n.ok_or_else(|| {
                Error::input(flag, "a formula needs the number of trials; add --n N")
            })?;
            parse_formula(text, n, limits).map_err(|error| error.within(flag))
        }
        listed => listed,
    }
}

/// One number `n` times; a longer list stays as it is.
pub(super) fn repeated(
    list: Vec<BigRational>,
    n: Option<usize>,
    limits: &Limits,
) -> Result<Vec<BigRational>, Error> {
    let ([one], Some(n)) = (&list[..], n) else { return Ok(list) };
    let digits = u128::from(one.numer().bits() + one.denom().bits()) * 3 / 10 + 1;
    let subject = "written out, the numbers take";
    limits.allow(Limit::InputBytes, subject, digits * n as u128).map_err(|e| e.within("--n"))?;
    Ok(vec![one.clone(); n])
}

/// A number of trials, or for a sweep a range of them with both ends.
#[derive(Clone, Copy)]
pub(super) struct Count(u128, Option<u128>);

impl From<usize> for Count {
    fn from(n: usize) -> Self {
        Self(n as u128, None)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)?;
        self.1.map_or(Ok(()), |last| write!(f, "..{last}"))
    }
}

impl Count {
    pub(super) fn parse(text: &str) -> Result<Self, &'static str> {
        let Some((first, last)) = text.split_once("..") else {
            return Ok(Self(usage::count(text)?, None));
        };
        let (first, last) = (usage::count(first)?, usage::count(last.trim_start_matches('='))?);
        if first <= last {
            Ok(Self(first, Some(last)))
        } else {
            Err("a range must not end before it starts")
        }
    }

    pub(super) fn one(self, flag: &str, limits: &Limits) -> Result<usize, Error> {
        match self.1 {
            Some(_) => Err(Error::input(flag, "a range of n is for `oddscert sweep`")),
            None => self.range(flag, limits).map(|range| *range.start()),
        }
    }

    pub(super) fn range(self, flag: &str, limits: &Limits) -> Result<RangeInclusive<usize>, Error> {
        let last = self.1.unwrap_or(self.0);
        limits.allow(Limit::Trials, "the instance has", last).map_err(|e| e.within(flag))?;
        match (usize::try_from(self.0), usize::try_from(last)) {
            (Ok(first @ 1..), Ok(last)) => Ok(first..=last),
            _ => Err(Error::input(flag, "it needs at least one trial")),
        }
    }
}
