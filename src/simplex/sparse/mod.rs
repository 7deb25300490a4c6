//! Sparse matrices and their LU factorisation, for doubles, residues and rationals alike.

pub(super) mod field;
pub(super) mod lines;
pub(super) mod lu;
mod markowitz;
