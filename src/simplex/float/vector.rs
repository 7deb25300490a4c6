//! A vector that knows where its entries are, so that work on it is in proportion to them.

/// Smaller entries are taken for rounding errors.
pub(super) const NEGLIGIBLE: f64 = 1e-14;

/// A set of small integers.
#[derive(Clone, Default)]
pub(super) struct Marks(pub Vec<u64>);

impl Marks {
    pub(super) fn new(length: usize) -> Self {
        Self(vec![0; length.div_ceil(64)])
    }

    #[inline]
    pub(super) fn insert(&mut self, k: usize) {
        self.0[k / 64] |= 1 << (k % 64);
    }

    #[inline]
    pub(super) fn set(&mut self, k: usize, member: bool) {
        let word = &mut self.0[k / 64];
        *word = *word & !(1 << (k % 64)) | u64::from(member) << (k % 64);
    }

    /// Visits the members in ascending order, and keeps those for which `visit` says so.
    #[inline]
    pub(super) fn retain(&mut self, mut visit: impl FnMut(usize) -> bool) {
        for (k, word) in self.0.iter_mut().enumerate() {
            let mut waiting = *word;
            while waiting != 0 {
                let bit = waiting.trailing_zeros();
                *word ^= u64::from(!visit(64 * k + bit as usize)) << bit;
                waiting &= waiting - 1;
            }
        }
    }

    #[inline]
    fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (k, mut word) in self.0.iter().copied().enumerate() {
            while word != 0 {
                visit(64 * k + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

pub(super) struct Vector {
    pub values: Vec<f64>,
    /// While the vector is built: the entries that may not be zero, unless it is `dense`.
    pub marks: Marks,
    /// Whether so many entries are expected that marking them does not pay.
    pub dense: bool,
    /// Once it is built: the first `count` are the places of its entries, in ascending order.
    places: Vec<u32>,
    count: usize,
    /// The share of its entries that were not zero, on average lately.
    density: f64,
}

impl Vector {
    pub(super) fn new(length: usize) -> Self {
        let (values, marks, places) = (vec![0.0; length], Marks::new(length), vec![0; length + 1]);
        Self { values, marks, dense: false, places, count: 0, density: 0.0 }
    }

    pub(super) fn places(&self) -> &[u32] {
        &self.places[..self.count]
    }

    #[inline]
    pub(super) fn entries(&self) -> impl Iterator<Item = (usize, f64)> {
        self.places().iter().map(|&k| (k as usize, self.values[k as usize]))
    }

    pub(super) fn clear(&mut self) {
        if 8 * self.count > self.values.len() {
            self.values.fill(0.0);
        } else {
            self.places[..self.count].iter().for_each(|&k| self.values[k as usize] = 0.0);
        }
        (self.count, self.dense) = (0, self.density > 0.3);
    }

    #[inline]
    pub(super) fn add(&mut self, k: usize, amount: f64) {
        self.values[k] += amount;
        self.marks.insert(k);
    }

    /// Takes a multiple of `line` away.
    #[inline]
    pub(super) fn subtract(&mut self, line: &[(u32, f64)], multiple: f64) {
        let values = &mut self.values[..];
        if self.dense {
            line.iter().for_each(|&(k, a)| values[k as usize] -= a * multiple);
        } else {
            for &(k, a) in line {
                values[k as usize] -= a * multiple;
                self.marks.insert(k as usize);
            }
        }
    }

    #[inline]
    pub(super) fn dot(&self, line: &[(u32, f64)]) -> f64 {
        // Four sums, so that no addition waits for the one before.
        let product = |&(k, a): &(u32, f64)| a * self.values[k as usize];
        let (fours, rest) = line.as_chunks::<4>();
        let mut sums = [0.0; 4];
        for four in fours {
            sums = std::array::from_fn(|k| sums[k] + product(&four[k]));
        }
        rest.iter()
            .fold((sums[0] + sums[1]) + (sums[2] + sums[3]), |sum, entry| sum + product(entry))
    }

    /// Lists the entries so far, which lie below `end`, and drops the negligible ones.
    pub(super) fn list(&mut self, end: usize) {
        let (values, places, mut count) = (&mut self.values[..], &mut self.places[..], 0);
        let mut visit = |k: usize| {
            let counts = values[k].abs() > NEGLIGIBLE;
            values[k] = f64::from_bits(values[k].to_bits() & 0u64.wrapping_sub(counts.into()));
            places[count] = k as u32;
            count += usize::from(counts);
        };
        if self.dense {
            (0..end).for_each(visit)
        } else {
            self.marks.for_each(&mut visit)
        }
        self.count = count;
    }

    /// Ends the building of a vector whose entries lie below `end`.
    pub(super) fn finish(&mut self, end: usize) {
        self.list(end);
        self.marks.0.fill(0);
        self.density += 0.1 * (self.count as f64 / (end + 1) as f64 - self.density);
    }
}
