//! The scaled matrix `A x - s`, with each row's entries parted into basic and not.

use crate::simplex::sparse::lines::Lines;

pub(super) struct Matrix {
    pub n: usize,
    pub m: usize,
    /// For every variable, the rows' own among them.
    pub columns: Lines<f64>,
    /// The first `outside[r]` entries of row `r` are those of the variables outside the basis.
    rows: Lines<f64>,
    outside: Vec<u32>,
}

impl Matrix {
    pub(super) fn new(columns: Lines<f64>, m: usize) -> Self {
        let (n, rows) = (columns.len() - m, columns.transposed(m));
        Self { n, m, outside: rows.iter().map(|row| row.len() as u32).collect(), columns, rows }
    }

    pub(super) fn row(&self, r: usize) -> &[(u32, f64)] {
        &self.rows[r]
    }

    #[inline]
    pub(super) fn outside(&self, r: usize) -> &[(u32, f64)] {
        &self.rows[r][..self.outside[r] as usize]
    }

    pub(super) fn inside(&self, r: usize) -> &[(u32, f64)] {
        &self.rows[r][self.outside[r] as usize..]
    }

    /// Parts all rows anew.
    pub(super) fn part(&mut self, basic: impl Fn(usize) -> bool) {
        for r in 0..self.m {
            let (row, mut count) = (&mut self.rows[r], 0);
            for k in 0..row.len() {
                if !basic(row[k].0 as usize) {
                    row.swap(k, count);
                    count += 1;
                }
            }
            self.outside[r] = count as u32;
        }
    }

    /// Moves a variable's entries into the basic part, or out of it.
    pub(super) fn shift(&mut self, v: usize, enters: bool) {
        for &(r, _) in &self.columns[v] {
            let (row, outside) = (&mut self.rows[r as usize], &mut self.outside[r as usize]);
            let from = if enters { 0 } else { *outside as usize };
            let at = row[from..].iter().position(|(other, _)| *other as usize == v);
            *outside -= u32::from(enters);
            row.swap(from + at.expect("the rows hold the columns' entries"), *outside as usize);
            *outside += u32::from(!enters);
        }
    }
}
