//! An instance or a game in the formats of other solvers and checkers. No number is rounded.
//!
//! ```
//! use oddscert::{Form, Instance, Options, export};
//!
//! let file = export::vipr(&Instance::secretary(5)?, Form::P, &Options::default())?;
//! assert!(file.text.contains("RTP range 13/30 13/30"));
//! # Ok::<(), oddscert::Error>(())
//! ```

mod coq;
mod heading;
mod programs;
mod size;
mod smt;
mod vipr;

use self::{heading::comment, programs::Program, size::Job};
use crate::{
    error::Error,
    formulations::Form,
    linear::{Written, write_lp, write_mps},
    problem::{Constraints, Game, Instance},
    solve::{Event, Options, Start},
};

/// A kind of file that holds one LP.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// CPLEX LP.
    Lp,
    /// Free MPS.
    Mps,
    /// VIPR 1.1: the LP, with a proof of its optimal value or that it has no feasible point.
    Vipr,
}

/// The text of a file. The same instance always gives the same text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The whole file, in ASCII.
    pub text: String,
    /// Which other programs would round its numbers or fail to read it.
    pub warnings: Vec<String>,
}

/// One of the paper's linear programs in CPLEX LP format, with its value unscaled.
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits.
pub fn lp(instance: &Instance, form: Form, options: &Options) -> Result<Export, Error> {
    program(&instance.clone().into(), None, form, Format::Lp, options)
}

/// One of the paper's linear programs in free MPS format, with its value unscaled.
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits.
pub fn mps(instance: &Instance, form: Form, options: &Options) -> Result<Export, Error> {
    program(&instance.clone().into(), None, form, Format::Mps, options)
}

/// A VIPR 1.1 certificate of the optimal value of one of the paper's linear programs.
///
/// The simplex starts from the basis of the DP's policy, whatever [`Options::start`] says, and
/// [`check`](crate::check::check()) accepts its primal and dual before they are written.
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits. [`Error::Internal`] if two computations disagree.
pub fn vipr(instance: &Instance, form: Form, options: &Options) -> Result<Export, Error> {
    program(&instance.clone().into(), None, form, Format::Vipr, options)
}

/// An SMT-LIB 2 script in which every `check-sat` must answer `unsat`. It covers the rewards, the
/// optimal value, Theorem 3.1 or a second optimum, and the steps of Theorem 4.1.
///
/// The claims are those of [`solve`](crate::solve::solve()), started from [`Start::Dp`].
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits. [`Error::Internal`] if two computations disagree.
pub fn smt2(instance: &Instance, options: &Options) -> Result<Export, Error> {
    size::allow_script(instance, &options.limits)?;
    let solution =
        crate::solve::solve(instance, &Options { start: Some(Start::Dp), ..options.clone() })?;
    options.tell(Event::Stage("writing the script"));
    let text = smt::script(comment(';', &[format!("Proofs for {instance}")]), &solution);
    Ok(Export { text, warnings: Vec::new() })
}

/// A Coq file that needs only Coq's standard library. Its theorem `optimal` says that a stated rule
/// earns the value and that no strategy earns more, in terms of the histories of the trials.
///
/// ```
/// use oddscert::{Instance, Options, export};
///
/// let file = export::coq(&Instance::secretary(5)?.into(), &Options::default())?;
/// assert!(file.text.contains("Definition value : Q := 13 # 30."));
/// # Ok::<(), oddscert::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`] for a count above 2,000 or a value that could have over 3,000 digits.
/// [`Error::Limit`] if Coq's work is past the limits. [`Error::Internal`] if two computations disagree.
pub fn coq(game: &Game, options: &Options) -> Result<Export, Error> {
    Ok(Export { text: coq::file(game, options)?, warnings: Vec::new() })
}

/// One linear program of a game, perhaps under side constraints. Its optimal value is the one that
/// [`game::solve`](crate::game::solve) states, so a least expected rank is positive.
///
/// For one of the paper's problems with no constraints, this is [`lp`], [`mps`] or [`vipr`].
/// Otherwise [`Form::P`] and [`Form::P1`] are the same LP: the dual of FF, in the shape of P1.
///
/// ```
/// use oddscert::{Form, Options, export::{self, Format}, game::{Game, Play, Ranks, Trials}};
///
/// let game = Game::new(Trials::Ranks(4, Ranks::Least), Play::default())?;
/// let file = export::program(&game, None, Form::Ff, Format::Vipr, &Options::default())?;
/// assert!(file.text.contains("RTP range 15/8 15/8"));
/// # Ok::<(), oddscert::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`] for [`Form::Bjs`] of a game or with constraints, for constraints that were read
/// for another n, and for P in VIPR where they cannot be met. [`Error::Limit`] if the job is past
/// the limits. [`Error::Internal`] if two computations disagree.
pub fn program(
    game: &Game,
    constraints: Option<&Constraints>,
    form: Form,
    format: Format,
    options: &Options,
) -> Result<Export, Error> {
    let (job, stage) = match format {
        Format::Lp | Format::Mps => (Job::Write, "writing the LP"),
        Format::Vipr => (Job::Solve, "solving the LP"),
    };
    options.tell(Event::Stage(stage));
    let program = Program::new(game, constraints, form, job, &options.limits)?;
    let (mark, Written { mut text, warnings }) = match format {
        Format::Lp => ('\\', write_lp(&program.lp()?)),
        Format::Mps => ('*', write_mps(&program.lp()?)),
        Format::Vipr => {
            let (lp, outcome) = program.solved(options)?;
            ('%', Written { text: vipr::certificate(lp, outcome, options)?, warnings: Vec::new() })
        }
    };
    text.insert_str(0, &comment(mark, &heading::of_program(game, constraints.is_some(), form)));
    Ok(Export { text, warnings })
}
