//! What an export will cost, known before any of it is built.
//!
//! An LP takes far more room in memory than in a file, so the estimates of bytes are for memory.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::{
    error::Error,
    formulations::{Form, Model},
    limits::{Limit, Limits},
    problem::{Instance, Size},
};

const BYTES: &str = "building the export could take";
const WORK: &str = "the export could take";

/// The model, if its LP can be written as a file within the limits.
pub(super) fn model_to_write(
    instance: &Instance,
    form: Form,
    limits: &Limits,
) -> Result<Model, Error> {
    let size = Size::of(instance, limits)?;
    let shape = Shape::of(instance, form);
    limits.allow(Limit::CertificateBytes, BYTES, shape.bytes(220))?;
    // Rewards that are given or are i/n cost nothing to work out, however long the solution is.
    let given = instance.is_secretary() || instance.window().is_none();
    let rewards = if given { 0 } else { size.reduced_work(0) };
    limits.allow(Limit::Work, WORK, rewards.saturating_add(shape.printing()))?;
    Model::new(instance, &Limits { certificate_mb: u64::MAX, work: u64::MAX, ..limits.clone() })
}

/// The model, if its LP can be solved, checked and written within the limits.
pub(super) fn model_to_solve(
    instance: &Instance,
    form: Form,
    limits: &Limits,
) -> Result<Model, Error> {
    let size = Size::of(instance, limits)?;
    // The solution is held as numbers, as text, as a certificate and in the checker.
    let bytes =
        Shape::of(instance, form).bytes(500).saturating_add(size.full_bytes.saturating_mul(4));
    limits.allow(Limit::CertificateBytes, BYTES, bytes)?;
    // Each row of BJS is a pass over the trials.
    let passes = if form == Form::Bjs { instance.n() as u128 } else { 1 };
    limits.allow(Limit::Work, WORK, size.reduced_work(passes))?;
    Model::new(instance, limits)
}

/// Refuses an SMT script that is past the limits.
pub(super) fn allow_script(instance: &Instance, limits: &Limits) -> Result<(), Error> {
    let (size, shape) = (Size::of(instance, limits)?, Shape::of(instance, Form::P));
    // The distribution of each N_i has a variable and an equation for every count that matters.
    let counts = instance.window().map_or(0, |(_, l)| l.min(instance.n())) as u128;
    let distribution = (shape.n * counts).saturating_mul(300 + 4 * shape.p);
    // The queries repeat the certificate's numbers.
    let bytes = [shape.bytes(500), distribution, size.full_bytes.saturating_mul(16)];
    limits.allow(
        Limit::CertificateBytes,
        BYTES,
        bytes.into_iter().fold(0, u128::saturating_add),
    )?;
    limits.allow(Limit::Work, WORK, size.reduced_work(1))
}

/// Upper estimates for one LP.
struct Shape {
    n: u128,
    coefficients: u128,
    /// The digits of the longest probability, and of the longest reward.
    p: u128,
    reward: u128,
}

fn digits(x: &BigInt) -> u128 {
    u128::from(x.bits()) * 31 / 100 + 1
}

fn both_parts(x: &BigRational) -> u128 {
    digits(x.numer()) + digits(x.denom())
}

impl Shape {
    fn of(instance: &Instance, form: Form) -> Self {
        let n = instance.n() as u128;
        let p = || (1..=instance.n()).map(|i| instance.p(i));
        let reward = match instance.window() {
            None => instance.given_rewards().iter().map(both_parts).max().unwrap_or(0),
            Some(_) if instance.is_secretary() => 2 * digits(&n.into()),
            Some(_) => p().map(|p| u128::from(p.denom().bits())).sum::<u128>() * 31 / 100 + 1,
        };
        // Names, bounds and rows weigh as much as ten more coefficients a trial.
        let coefficients = 16 * n + if form == Form::Bjs { n * (n + 1) / 2 } else { 0 };
        Self { n, coefficients, p: p().map(|p| both_parts(&p)).max().unwrap_or(0), reward }
    }

    /// `each` is the measured cost of holding a short coefficient, with all its copies.
    fn bytes(&self, each: u128) -> u128 {
        // A common denominator can make every reward twice as long as the longest.
        self.coefficients.saturating_mul(each + 3 * self.p) + self.n * 6 * self.reward
    }

    /// Word operations to scale and print every number.
    fn printing(&self) -> u128 {
        let square = |digits: u128| (digits / 19 + 1).pow(2);
        self.coefficients.saturating_mul(square(self.p)) + self.n * square(self.reward)
    }
}
