//! Readers for CPLEX LP, MPS and side constraints. What they cannot read as meant, they refuse.

mod algebra;
mod cards;
mod columns;
mod context;
mod cplex;
mod doubts;
mod matrix;
mod mps;
mod names;
mod side;
mod source;
#[cfg(test)]
pub(super) mod tests;
mod tokens;

use self::{doubts::Doubt, source::Source};
use crate::{
    error::Error,
    limits::{Limit, Limits},
    problem::{Constraints, Goal, Lp},
};

/// What [`read`] found in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LpFile {
    /// The linear program.
    pub lp: Lp,
    /// The places that other programs may read differently, each with the reading taken here.
    pub warnings: Vec<String>,
}

/// Reads a file in CPLEX LP, fixed MPS or free MPS format, told apart by content. It may be
/// packed with gzip.
///
/// No number is rounded, and a fraction `p/q` may stand wherever a number may.
///
/// ```
/// use oddscert::{Limits, lp};
///
/// let file = lp::read(b"max\n 1/3 x + y\nst\n cap: x + y <= 0.1\nend", &Limits::default())?;
/// assert!(file.lp.column_names().eq(["x", "y"]));
/// assert!(file.lp.row_names().eq(["cap"]));
/// # Ok::<(), oddscert::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Input`], with the line, for a malformed file or one with parts that are not linear
/// and continuous. [`Error::Limit`] for one past the `limits`.
pub fn read(bytes: &[u8], limits: &Limits) -> Result<LpFile, Error> {
    read_with_sense(bytes, None, limits)
}

/// [`read`], with the `sense` in the place of the file's own.
pub(crate) fn read_with_sense(
    bytes: &[u8],
    sense: Option<Goal>,
    limits: &Limits,
) -> Result<LpFile, Error> {
    let has_comment =
        |line: &str| line.starts_with('*') || line.contains('\\') || line.contains(" $");
    let Source { text, long_comments } = Source::new(bytes, limits, has_comment)?;
    let read = if cards::is_mps(&text) { mps::read } else { cplex::read };
    let (lp, mut warnings) = read(&text, sense, limits)?;
    long_comments.into_iter().for_each(|line| warnings.add(line, Doubt::BreakInComment));
    Ok(LpFile { lp, warnings: warnings.into_list() })
}

/// Reads side constraints for an instance of `n` trials: one a line, such as `cap3: y3 <= 1/20`.
///
/// The variables are `y1..yn` and `z0..zn`. A row with no name is named after its line: `line3`.
///
/// # Errors
///
/// [`Error::Input`], with the line, for anything else. [`Error::Limit`] past the `limits`.
pub fn read_constraints(bytes: &[u8], n: usize, limits: &Limits) -> Result<Constraints, Error> {
    limits.allow(Limit::Trials, "the instance has", n as u128)?;
    let source = Source::new(bytes, limits, |line| line.contains(['#', '\\']))?;
    side::read(&source.text, n, limits)
}
