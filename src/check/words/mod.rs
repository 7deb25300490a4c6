//! What a verdict says, from its numbers up. Every other sentence is built from these parts.

mod instance;
mod list;
mod number;
mod row;
mod text;
mod verdict;

pub(crate) use list::{count, list, ranges, runs, thresholds, trials};
pub(crate) use number::{brief, decimal, fraction, shown, value};
pub(crate) use text::{bare_name, clipped, inert, is_active, name, quoted};
