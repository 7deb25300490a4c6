//! Square systems with a known solution, through each way of solving exactly.

use pretty_assertions::assert_eq;

use super::*;
use crate::{
    exact::{Exact, PRIME, ratio},
    testing::numbers::{parts, rational},
};

/// Solves `K x = K point` and `y K = prices K` at the basis of all the columns, with no pivot.
fn solves(k: &[Vec<BigRational>], point: &[BigRational], prices: &[BigRational]) {
    let dot = |line: &mut dyn Iterator<Item = &BigRational>, x: &[BigRational]| {
        line.zip(x).fold(int(0), |sum, (a, x)| sum.plus(&a.times(x)))
    };
    let mut lp = Lp::new(Goal::Minimize);
    for j in 0..k.len() {
        lp.add_column("x", dot(&mut k.iter().map(|row| &row[j]), prices), Bounds::free());
    }
    for row in k {
        lp.add_row(
            "r",
            row.iter().cloned().enumerate(),
            Bounds::exactly(dot(&mut row.iter(), point)),
        );
    }
    let basis = Basis { columns: vec![Status::Basic; k.len()], rows: vec![Status::Lower; k.len()] };
    let run = Simplex::new(&lp).start(&basis).run().unwrap();
    let Outcome::Optimal { primal, dual, .. } = run.outcome else {
        panic!("the system is regular")
    };
    let terms = |x: &[BigRational]| x[..k.len()].iter().cloned().map(parts).collect::<Vec<_>>();
    assert_eq!((terms(&primal), terms(&dual)), (terms(point), terms(prices)));
    assert_eq!((run.pivots, run.basis), (0, basis));
}

fn small() -> impl Strategy<Value = BigRational> {
    (-99..99, 1..99).prop_map(|(numer, denom)| ratio(numer, denom))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_regular_system_is_solved_in_lowest_terms(
        size in 1..10usize,
        entries in vec(prop_oneof![20 => Just(int(0)), 10 => small(), 1 => rational()], 81),
        values in vec(prop_oneof![4 => small(), 1 => rational()], 18),
        turn in 0..9usize,
    ) {
        // A diagonal that outweighs each row makes the matrix regular.
        let mut k: Vec<_> = entries.chunks(9).take(size).map(|row| row[..size].to_vec()).collect();
        for (i, row) in k.iter_mut().enumerate() {
            row[i] = row.iter().fold(int(1), |sum, a| sum.plus(&a.abs().ceil()));
        }
        k.rotate_left(turn % size);
        solves(&k, &values[..9], &values[9..]);
    }
}

#[test]
fn a_determinant_that_the_prime_divides_is_no_obstacle() {
    let mut k = [rats("1 1 0"), rats("0 1 1"), rats("1 0 0")];
    k[2][2] = int(PRIME - 1);
    solves(&k, &rats("1/3 -2 5/7"), &rats("4 1/9 -1"));
}

#[test]
fn a_chain_may_be_closed_by_a_row_of_many_denominators() {
    let link = |i: usize| {
        (0..120).map(|j| int(u8::from(j == i)) - int(2 * u8::from(j + 1 == i))).collect()
    };
    let harmonic: Vec<_> = (1..=120).map(|i| ratio(1, i)).collect();
    let k: Vec<_> = (1..120).map(link).chain([harmonic.clone()]).collect();
    solves(&k, &harmonic, &harmonic);
}
