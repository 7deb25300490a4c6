//! Shrinking that tries every simpler neighbour, and starts again after each one that fails.
//!
//! proptest's own bisects each part once. Failure here is not monotone (a rule can be wrong for
//! n = 5 and 8, yet right for 6 and 7), so bisection stops short of the smallest case.

use std::{fmt::Debug, vec::IntoIter};

use proptest::{
    strategy::{NewTree, Strategy, ValueTree},
    test_runner::TestRunner,
};

/// A case that can list its simpler neighbours.
pub(super) trait Editable: Clone + Debug {
    type Edit: Copy;
    /// Every step, the boldest first.
    fn edits(&self) -> Vec<Self::Edit>;
    fn edited(&self, edit: Self::Edit) -> Self;
}

/// Draws as the inner strategy does, and shrinks by [`Editable::edits`].
#[derive(Debug)]
pub(super) struct Shrinking<S>(pub S);

impl<S: Strategy<Value: Editable>> Strategy for Shrinking<S> {
    type Tree = Search<S::Value>;
    type Value = S::Value;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Search { failing: self.0.new_tree(runner)?.current(), untried: None, trying: None })
    }
}

pub(super) struct Search<T: Editable> {
    failing: T,
    /// The edits of `failing`, which are listed only once shrinking starts.
    untried: Option<IntoIter<T::Edit>>,
    trying: Option<T::Edit>,
}

impl<T: Editable> Search<T> {
    fn advance(&mut self) {
        self.trying = self.untried.get_or_insert_with(|| self.failing.edits().into_iter()).next();
    }
}

impl<T: Editable> ValueTree for Search<T> {
    type Value = T;

    fn current(&self) -> T {
        self.trying.map_or_else(|| self.failing.clone(), |edit| self.failing.edited(edit))
    }

    /// The current case failed.
    fn simplify(&mut self) -> bool {
        if self.trying.is_some() {
            (self.failing, self.untried) = (self.current(), None);
        }
        self.advance();
        self.trying.is_some()
    }

    /// The current case passed. After the last edit, the failing case is current again.
    fn complicate(&mut self) -> bool {
        let was_trying = self.trying.is_some();
        if was_trying {
            self.advance();
        }
        was_trying
    }
}
