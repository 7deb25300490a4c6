//! A sparse primal and dual simplex in floating point. It decides nothing: it suggests a basis.
//!
//! It uses only the operations that IEEE 754 defines to the last bit, and measures its work by
//! counting, so it takes the same course on every run.

mod crash;
mod dual;
mod factor;
pub(super) mod guide;
mod matrix;
mod postsolve;
mod presolve;
mod primal;
mod ratio;
mod rounds;
mod scale;
mod state;
mod triangle;
mod vector;
