//! Exact solves by p-adic lifting (Dixon): one factorisation modulo a prime gives every digit.
//!
//! The digits of a fraction never end, but they reveal its denominator. With the right side
//! multiplied by that, they do end, and the residual of zero proves the solution.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::{
    error::Error,
    exact::{
        PRIME, Residue, denominator, exact_quotient, from_digits, lcm, over_one_denominator,
        to_digits,
    },
    simplex::{
        chance,
        meter::{Meter, quadratic},
        sparse::{lines::Lines, lu::Lu},
    },
};

/// A square matrix with its rows and columns multiplied up to integers, which are written in base [`PRIME`].
pub(super) struct Lifting {
    /// Those of the rows, and those of the columns.
    scales: [Vec<BigInt>; 2],
    /// The entries' lowest digits, by row and by column.
    lowest: [Lines<i64>; 2],
    /// Their other digits, each with its place.
    higher: [Lines<(u32, i64)>; 2],
    /// The most digits in one entry.
    width: usize,
    /// Hadamard's bound on the bits of the determinant.
    bound: u64,
    pub lu: Lu<Residue>,
}

/// A lifting under way.
struct Digits {
    /// The solution's digits, one vector after another.
    found: Vec<i64>,
    /// The residual, divided by the power of the prime that has been reached.
    carries: Vec<i128>,
    steps: usize,
    /// How many of the last vectors are zero.
    zeros: usize,
}

/// Each row takes the common denominator of its entries, unless that is far longer than any of them,
/// as in `x_1 / 1 + x_2 / 2 + ...`. Then each column takes its own entry's.
fn scales(rows: &Lines<&BigRational>) -> [Vec<BigInt>; 2] {
    let mut of_columns = vec![BigInt::one(); rows.len()];
    let of_row = |row: &[(u32, &BigRational)]| {
        let most = 62 + 2 * row.iter().map(|(_, a)| a.denom().bits()).max().unwrap_or(0);
        let grown = |common, (_, a): &(u32, &BigRational)| {
            Some(lcm(&common, a.denom())).filter(|c| c.bits() <= most)
        };
        row.iter().try_fold(BigInt::one(), grown).unwrap_or_else(|| {
            for (j, a) in row {
                of_columns[*j as usize] = lcm(&of_columns[*j as usize], a.denom());
            }
            BigInt::one()
        })
    };
    [rows.iter().map(of_row).collect(), of_columns]
}

impl Lifting {
    pub(super) fn new(rows: &Lines<&BigRational>) -> Self {
        let (mut lowest, mut higher) = (Lines::default(), Lines::default());
        let (scales, mut width, mut bound) = (scales(rows), 1, 0);
        for (row, scale) in rows.iter().zip(&scales[0]) {
            let mut longest = 0;
            for (j, a) in row {
                let entry = a.numer() * (scale * &scales[1][*j as usize] / a.denom());
                let digits = to_digits(&entry);
                (width, longest) = (width.max(digits.len()), longest.max(entry.bits()));
                for (place, digit) in (0..).zip(digits).filter(|(_, digit)| *digit != 0) {
                    match place {
                        0 => lowest.add(*j as usize, digit),
                        _ => higher.add(*j as usize, (place, digit)),
                    }
                }
            }
            lowest.close();
            higher.close();
            bound += longest + u64::from(row.len().ilog2() / 2 + 1);
        }
        let (columns, higher_columns) =
            (lowest.transposed(rows.len()), higher.transposed(rows.len()));
        let residues = columns.iter().map(|c| c.iter().map(|&(r, a)| (r, Residue::of(a))));
        let lu = Lu::new(&residues.collect());
        Self {
            scales,
            lowest: [lowest, columns],
            higher: [higher, higher_columns],
            width,
            bound,
            lu,
        }
    }

    /// `x` with `K x = b`, or with `x K = b` if `transposed`. The matrix is regular modulo the prime.
    pub(super) fn solve(
        &self,
        b: &[BigRational],
        transposed: bool,
        meter: &Meter,
    ) -> Result<Vec<BigRational>, Error> {
        let side = usize::from(transposed);
        let common = b.iter().fold(BigInt::one(), |common, b| lcm(&common, b.denom()));
        let whole = |(b, scale): (&BigRational, &BigInt)| match b.is_zero() {
            true => BigInt::zero(),
            false => b.numer() * (&common / b.denom()) * scale,
        };
        let b: Vec<_> = b.iter().zip(&self.scales[side]).map(whole).collect();
        meter.charge(b.iter().map(|b| quadratic(b.bits() / 64 + 1)).sum())?;
        let b: Vec<_> = b.iter().map(to_digits).collect();
        let (mut numerators, denominator) = self.lift(&b, transposed, meter)?;
        numerators.iter_mut().zip(&self.scales[1 - side]).for_each(|(x, scale)| *x *= scale);
        let denominator = denominator * common;
        meter.charge(b.len() as u64 * quadratic(denominator.bits() / 64 + 1))?;
        Ok(over_one_denominator(numerators, &denominator))
    }

    /// The solution for a right side of integers, as numerators and their one denominator.
    fn lift(
        &self,
        b: &[Vec<i64>],
        transposed: bool,
        meter: &Meter,
    ) -> Result<(Vec<BigInt>, BigInt), Error> {
        let (size, length) = (b.len(), b.iter().map(Vec::len).max().unwrap_or(0));
        let entries = self.lowest[0].size() + 2 * self.higher[0].size() + 4 * size;
        let work = 2 * (self.lu.size() + (entries + b.iter().map(Vec::len).sum::<usize>()) as u64);
        let (mut residues, mut solution) =
            (vec![Residue::default(); size], vec![Residue::default(); size]);
        let (mut factor, mut attempt) = (BigInt::one(), length + self.width + 1);
        loop {
            let multiple = to_digits(&factor);
            let mut digits =
                Digits { found: Vec::new(), carries: vec![0; size], steps: 0, zeros: 0 };
            let more = loop {
                meter.charge(work)?;
                self.step(&mut digits, (b, &multiple), [&mut residues, &mut solution], transposed);
                let fed =
                    digits.steps + 1 >= length + multiple.len() && digits.zeros + 1 >= self.width;
                if fed && digits.carries.iter().all(|carry| *carry == 0) {
                    let entry = |j| {
                        from_digits(digits.found[j..].iter().step_by(size).map(|d| i128::from(*d)))
                    };
                    return Ok(((0..size).map(entry).collect(), factor));
                }
                if digits.steps >= attempt {
                    meter.allow_bits(30 * digits.steps as u64)?;
                    meter.charge(4 * quadratic(digits.steps as u64))?;
                    attempt = digits.steps + digits.steps / 4 + 1;
                    if let Some(more) = self.missing_factor(&digits) {
                        // The numerators have fewer digits than were needed to see them.
                        attempt = digits.steps + self.width + 1 - (more.bits() / 62) as usize;
                        break more;
                    }
                }
            };
            factor *= more;
        }
    }

    /// Finds the next digit of each unknown, for the right side `b * multiple`.
    fn step(
        &self,
        Digits { found, carries, steps, zeros }: &mut Digits,
        (b, multiple): (&[Vec<i64>], &[i64]),
        [residues, solution]: [&mut [Residue]; 2],
        transposed: bool,
    ) {
        let (size, side) = (b.len(), usize::from(transposed));
        for (r, higher) in self.higher[side].iter().enumerate() {
            // The sum may wrap round. Its residue is kept beside it, and its quotient fits.
            let (mut sum, mut residue) = (carries[r], Residue::shrunk(carries[r]));
            let mut subtract = |a: i64, x: i64| {
                let product = i128::from(a) * i128::from(x);
                (sum, residue) =
                    (sum.wrapping_sub(product), residue.minus(Residue::shrunk(product)));
            };
            for place in (*steps + 1).saturating_sub(multiple.len())..b[r].len().min(*steps + 1) {
                subtract(-b[r][place], multiple[*steps - place]);
            }
            for &(j, (place, a)) in higher {
                if let Some(earlier) = steps.checked_sub(place as usize) {
                    subtract(a, found[earlier * size + j as usize]);
                }
            }
            (carries[r], residues[r]) = (sum, residue);
        }
        self.lu.solve(residues, solution, transposed);
        found.extend(solution.iter().map(|x| x.grown()));
        let new = &found[*steps * size..];
        for (carry, line) in carries.iter_mut().zip(self.lowest[side].iter()) {
            let products = line.iter().map(|&(j, a)| i128::from(a) * i128::from(new[j as usize]));
            *carry = exact_quotient(products.fold(*carry, i128::wrapping_sub));
        }
        *zeros = if new.iter().all(|digit| *digit == 0) { *zeros + 1 } else { 0 };
        *steps += 1;
    }

    /// The denominator that the digits so far reveal, if any.
    ///
    /// A mixture of the unknowns is likely to have the denominator of them all. A few more mixtures
    /// catch the small primes that the first has lost.
    fn missing_factor(&self, Digits { found, carries, steps, .. }: &Digits) -> Option<BigInt> {
        const MIXTURES: usize = 5;
        let modulus = BigInt::from(PRIME).pow(*steps as u32);
        let (mut factor, mut seed) = (BigInt::one(), *steps as u64);
        for _ in 0..MIXTURES {
            let weight = |_| (chance::next(&mut seed) >> 48) as i64;
            let weights: Vec<_> = (0..carries.len()).map(weight).collect();
            let mixed = |digits: &[i64]| -> i128 {
                digits.iter().zip(&weights).map(|(d, w)| i128::from(*d) * i128::from(*w)).sum()
            };
            let mixture = from_digits(found.chunks(carries.len()).map(mixed)) * &factor;
            let Some(more) = denominator(&mixture, &modulus, self.bound) else { break };
            factor *= more;
        }
        (!factor.is_one()).then_some(factor)
    }
}
