//! A reader of VIPR files that shares nothing with the writer.

use num_traits::{Signed, Zero};
use oddscert::BigRational;
use pretty_assertions::assert_eq;

/// The words of a VIPR file, read as its specification says.
struct Words<'a>(std::str::SplitWhitespace<'a>);

impl Words<'_> {
    fn next<T: std::str::FromStr<Err: std::fmt::Debug> + ToString>(&mut self) -> T {
        let word = self.0.next().unwrap();
        let read: T = word.parse().unwrap();
        assert_eq!(read.to_string(), word, "viprchk needs lowest terms");
        read
    }

    fn expect(&mut self, words: &str) {
        words.split(' ').for_each(|word| assert_eq!(self.0.next(), Some(word)));
    }

    fn skip(&mut self) {
        self.0.next();
    }

    fn vector(&mut self, length: usize) -> Vec<BigRational> {
        let mut vector = vec![BigRational::zero(); length];
        for _ in 0..self.next::<usize>() {
            let index: usize = self.next();
            vector[index] = self.next();
        }
        vector
    }

    /// 1 for `>=`, 0 for `=` and -1 for `<=`.
    fn sense(&mut self) -> BigRational {
        BigRational::from_integer((("LEG".find(self.next::<char>()).unwrap() as i32) - 1).into())
    }
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).filter(|(a, _)| !a.is_zero()).map(|(a, b)| a * b).sum()
}

/// The file proves that `value` is optimal or, for `None`, that no point is feasible.
pub fn verify(file: &str, value: Option<&str>) {
    let (comments, body) = file.split_once("VER 1.1\n").unwrap();
    assert!(comments.lines().all(|line| line.starts_with('%')));
    let mut words = Words(body.split_whitespace());
    words.expect("VAR");
    let n: usize = words.next();
    (0..n).for_each(|_| words.skip());
    words.expect("INT 0 OBJ");
    let bound = if words.next::<String>() == "min" { "G" } else { "L" };
    let costs = words.vector(n);
    words.expect("CON");
    let (m, bounds): (usize, usize) = (words.next(), words.next());
    let row = |_| {
        words.skip();
        (words.sense(), words.next::<BigRational>(), words.vector(n))
    };
    let rows: Vec<_> = (0..m).map(row).collect();
    assert!(rows[..bounds].iter().all(|row| row.2.iter().filter(|a| !a.is_zero()).count() == 1));
    let (mut left, mut right, bound): (_, BigRational, _) = if let Some(value) = value {
        assert!(!costs.iter().all(Zero::is_zero), "viprchk aborts on an empty objective");
        words.expect(&format!("RTP range {value} {value} SOL 1 optimum"));
        let point = words.vector(n);
        assert_eq!(dot(&costs, &point).to_string(), value);
        for (sense, rhs, row) in &rows {
            let slack = dot(row, &point) - rhs;
            assert!(slack.is_zero() || slack.signum() == *sense);
        }
        words.expect(&format!("DER 1 dual_bound {bound} {value} OBJ {{ lin"));
        (costs, value.parse().unwrap(), bound)
    } else {
        words.expect("RTP infeas SOL 0 DER 1 contradiction G");
        let least: BigRational = words.next();
        assert!(least.is_positive());
        words.expect("0 { lin");
        (vec![BigRational::zero(); n], least, "G")
    };
    let multipliers = words.vector(m);
    words.expect("} -1");
    assert_eq!(words.0.next(), None);

    for ((sense, rhs, row), multiplier) in rows.iter().zip(&multipliers) {
        let side = sense * multiplier;
        assert!(side.is_zero() || side.is_positive() == (bound == "G"));
        left.iter_mut()
            .zip(row)
            .filter(|(_, a)| !a.is_zero())
            .for_each(|(left, a)| *left -= a * multiplier);
        right -= rhs * multiplier;
    }
    assert!(left.iter().chain([&right]).all(Zero::is_zero));
}
