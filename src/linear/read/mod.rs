//! Readers for CPLEX LP, MPS and side constraints. What they cannot read as meant, they refuse.

mod algebra;
mod cards;
mod columns;
mod context;
mod cplex;
mod matrix;
mod mps;
mod side;
#[cfg(test)]
pub(super) mod tests;
mod tokens;

use std::borrow::Cow;

use crate::{
    error::Error,
    input::decode,
    limits::{Limit, Limits},
    problem::{Constraints, Lp},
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

/// Reads a file in CPLEX LP, fixed MPS or free MPS format, told apart by content.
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
    let text = text(bytes, limits)?;
    if cards::is_mps(&text) { mps::read(&text, limits) } else { cplex::read(&text, limits) }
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
    side::read(&text(bytes, limits)?, n, limits)
}

/// The text, with `\n` for every line break, so that no comment swallows the next line.
fn text<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, str>, Error> {
    limits.allow(Limit::InputBytes, "the file has", bytes.len() as u128)?;
    let text = decode(bytes)?;
    if !text.contains(BREAKS) {
        return Ok(text);
    }
    Ok(text.replace("\r\n", "\n").replace(BREAKS, "\n").into())
}

const BREAKS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
