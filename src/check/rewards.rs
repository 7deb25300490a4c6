//! The rewards that an instance defines, in the checker's arithmetic.

use super::frac::Frac;
use crate::problem::Instance;

impl Instance {
    /// `(i, p_i, R_i)` for `i = n, n - 1, .., 1`, one at a time.
    pub(crate) fn trials_backward(&self) -> impl Iterator<Item = (usize, Frac, Frac)> {
        let n = self.n();
        let (k, l) = self.window().unwrap_or((1, 1));
        // count[h] = Pr[N_i = h]. All of them have the same denominator, so sums stay short.
        let mut count = vec![Frac::zero(); l.min(n)];
        count[0] = Frac::one();
        (1..=n).rev().map(move |i| {
            let p = Frac::from(&self.p(i));
            if self.is_secretary() {
                return (i, p, Frac::new(i, n));
            }
            if let Some(reward) = self.given_rewards().get(i - 1) {
                return (i, p, reward.into());
            }
            let reward = count.iter().skip(k - 1).fold(Frac::zero(), |sum, c| &sum + c);
            let q = &Frac::one() - &p;
            let mut one_fewer = &count[0] * &Frac::zero();
            for c in &mut count {
                let next = &(&q * c) + &(&p * &one_fewer);
                one_fewer = std::mem::replace(c, next);
            }
            (i, p, reward)
        })
    }
}
