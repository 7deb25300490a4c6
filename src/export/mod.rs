//! An instance in the formats of other solvers and checkers. No number is rounded.
//!
//! ```
//! use oddscert::{Form, Instance, Options, export};
//!
//! let file = export::vipr(&Instance::secretary(5)?, Form::P, &Options::default())?;
//! assert!(file.text.contains("RTP range 13/30 13/30"));
//! # Ok::<(), oddscert::Error>(())
//! ```

mod size;
mod smt;
mod vipr;

use crate::{
    error::Error,
    formulations::Form,
    linear::{Written, write_lp, write_mps},
    problem::{Instance, Lp},
    solve::{Event, Options, Start},
};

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
    program(instance, form, options, '\\', write_lp)
}

/// One of the paper's linear programs in free MPS format, with its value unscaled.
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits.
pub fn mps(instance: &Instance, form: Form, options: &Options) -> Result<Export, Error> {
    program(instance, form, options, '*', write_mps)
}

/// A VIPR 1.1 certificate of the optimal value of one of the paper's linear programs.
///
/// The simplex starts from the basis of the DP's policy, whatever [`Options::start`] says, and
/// [`check`](crate::check::check()) accepts its primal and dual before they are written.
///
/// # Errors
/// [`Error::Limit`] if the job is past the limits. [`Error::Internal`] if two computations disagree.
pub fn vipr(instance: &Instance, form: Form, options: &Options) -> Result<Export, Error> {
    let model = size::model_to_solve(instance, form, &options.limits)?;
    let text = vipr::certificate(heading('%', form, instance), &model, form, options)?;
    Ok(Export { text, warnings: Vec::new() })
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
    let text = smt::script(heading(';', "Proofs", instance), &solution);
    Ok(Export { text, warnings: Vec::new() })
}

fn program(
    instance: &Instance,
    form: Form,
    options: &Options,
    comment: char,
    write: fn(&Lp) -> Written,
) -> Result<Export, Error> {
    options.tell(Event::Stage("writing the LP"));
    let lp = size::model_to_write(instance, form, &options.limits)?.lp(form);
    let Written { mut text, warnings } = write(&lp);
    text.insert_str(0, &heading(comment, form, instance));
    Ok(Export { text, warnings })
}

/// Comment lines that say what a file holds. They are short, since some readers limit a line.
fn heading(comment: char, subject: impl std::fmt::Display, instance: &Instance) -> String {
    let (mut text, mut width) = (comment.to_string(), 1);
    for word in format!("{subject} for {instance}").split(' ') {
        if width + word.len() >= 80 {
            text.extend(['\n', comment]);
            width = 1;
        }
        text.extend([" ", word]);
        width += 1 + word.len();
    }
    text + "\n"
}
