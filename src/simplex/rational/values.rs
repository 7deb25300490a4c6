//! Vectors of long numbers, and the signs and sizes of sums over them.

use num_rational::BigRational;
use num_traits::Zero;

use crate::{
    exact::{Rough, unreduced_dot},
    simplex::{
        meter::{Meter, linear, words},
        system::{Number, System},
    },
};

/// Numbers in lowest terms, with their leading bits.
#[derive(Default)]
pub(crate) struct Values {
    pub exact: Vec<BigRational>,
    rough: Vec<Rough>,
}

/// A sum of products that has not been worked out.
pub(crate) struct Sum<I>(I);

impl<'a, I: Iterator<Item = (Number<'a>, Number<'a>)> + Clone> Sum<I> {
    /// Not in lowest terms.
    pub(crate) fn exact(self) -> BigRational {
        unreduced_dot(self.0.map(|(a, x)| (a.exact, x.exact)))
    }

    /// Its sign is exact. The whole numbers are needed only where the terms all but cancel.
    pub(crate) fn rough(self, meter: &Meter) -> Rough {
        meter.add(10 * self.0.size_hint().0 as u64);
        Rough::sum(self.0.clone().map(|(a, x)| a.rough.times(x.rough))).unwrap_or_else(|| {
            meter.add(
                self.0
                    .clone()
                    .map(|(a, x)| 2 * linear(words(x.exact)) + words(a.exact) * words(x.exact))
                    .sum(),
            );
            Rough::of(&self.exact())
        })
    }
}

impl Values {
    pub(super) fn new(exact: Vec<BigRational>) -> Self {
        Self { rough: exact.iter().map(Rough::of).collect(), exact }
    }

    pub(super) fn zeros(length: usize) -> Self {
        Self::new(vec![BigRational::zero(); length])
    }

    /// Whether that changed the entry.
    pub(super) fn set(&mut self, k: usize, value: BigRational) -> bool {
        let old = &self.exact[k];
        let changed = old.numer() != value.numer() || old.denom() != value.denom();
        if changed {
            (self.rough[k], self.exact[k]) = (Rough::of(&value), value);
        }
        changed
    }

    /// The product of this vector with a line of the matrix, plus one more product.
    pub(super) fn dot<'a>(
        &'a self,
        line: &'a [(u32, Number<'a>)],
        more: Option<(Number<'a>, Number<'a>)>,
    ) -> Sum<impl Iterator<Item = (Number<'a>, Number<'a>)> + Clone> {
        let entry = |k: usize| Number { exact: &self.exact[k], rough: self.rough[k] };
        Sum(line.iter().map(move |&(k, a)| (a, entry(k as usize))).chain(more))
    }

    /// At this point, given by column: the value of a variable less `bound`.
    pub(crate) fn beyond<'a>(
        &'a self,
        system: &'a System<'a>,
        v: usize,
        bound: &'a BigRational,
    ) -> Sum<impl Iterator<Item = (Number<'a>, Number<'a>)> + Clone> {
        let terms = v.checked_sub(system.n).map_or(&[][..], |r| system.terms(r));
        let own = (v < system.n).then(|| Number { exact: &self.exact[v], rough: self.rough[v] });
        let Sum(sum) = self.dot(terms, Some((Number::unit(true), Number::new(bound))));
        Sum(sum.chain(own.map(|x| (Number::unit(false), x))))
    }
}
