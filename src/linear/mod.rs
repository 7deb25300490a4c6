//! Building, reading, writing and transforming LPs. `lp` is their public path.

mod build;
mod read;
pub(crate) mod transform;
mod write;

#[cfg(feature = "cli")]
pub(crate) use read::read_with_sense;
pub use read::{LpFile, read, read_constraints};
pub(crate) use write::{Written, portable_names, write_lp, write_mps};
