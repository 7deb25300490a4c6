//! Why the simplex ends: when a basis comes round again, Bland's rule takes over.

use std::{
    collections::HashSet,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
};

use crate::simplex::Status;

/// The bases seen since the objective last moved.
///
/// It moves one way within a phase, so only a run of degenerate pivots can cycle. Within
/// one the objective is fixed, and Bland's rule cannot cycle. Two bases with one hash merely call
/// the rule in early.
#[derive(Default)]
pub(super) struct Stall {
    seen: HashSet<u64>,
    pub bland: bool,
}

impl Stall {
    pub(super) fn record(&mut self, status: &[Status], moved: bool) {
        if moved {
            *self = Self::default();
        }
        let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(status);
        self.bland = self.bland || !self.seen.insert(hash);
    }
}
