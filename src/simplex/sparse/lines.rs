//! The rows, or the columns, of a sparse matrix in one allocation.

use std::ops::{Index, IndexMut};

/// Each line is a list of entries `(index, value)`.
#[derive(Clone)]
pub(crate) struct Lines<T> {
    starts: Vec<u32>,
    entries: Vec<(u32, T)>,
}

impl<T> Default for Lines<T> {
    fn default() -> Self {
        Self { starts: vec![0], entries: Vec::new() }
    }
}

impl<T> Lines<T> {
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// How many entries there are in all.
    pub(crate) fn size(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn clear(&mut self) {
        self.starts.truncate(1);
        self.entries.clear();
    }

    /// Adds an entry to the line that the next [`Lines::close`] ends.
    pub(crate) fn add(&mut self, index: usize, value: T) {
        self.entries.push((index as u32, value));
    }

    pub(crate) fn close(&mut self) {
        self.starts.push(u32::try_from(self.entries.len()).expect("under 2^32 entries"));
    }

    pub(crate) fn push(&mut self, line: impl IntoIterator<Item = (u32, T)>) {
        self.entries.extend(line);
        self.close();
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &[(u32, T)]> + ExactSizeIterator {
        self.starts.windows(2).map(|ends| &self.entries[ends[0] as usize..ends[1] as usize])
    }

    /// Gives every entry a new index.
    pub(crate) fn renumber(&mut self, new: impl Fn(usize) -> u32) {
        self.entries.iter_mut().for_each(|(index, _)| *index = new(*index as usize));
    }

    /// The same matrix by its other lines, of which there are `count`. Their indices ascend.
    pub(crate) fn transposed(&self, count: usize) -> Self
    where
        T: Copy,
    {
        let mut other = Self::default();
        self.transpose_into(count, &mut other);
        other
    }

    pub(crate) fn transpose_into(&self, count: usize, Self { starts, entries }: &mut Self)
    where
        T: Copy,
    {
        starts.clear();
        starts.resize(count + 2, 0);
        self.entries.iter().for_each(|(index, _)| starts[*index as usize + 2] += 1);
        (2..count + 2).for_each(|k| starts[k] += starts[k - 1]);
        entries.clone_from(&self.entries);
        for (k, line) in self.iter().enumerate() {
            for &(index, value) in line {
                let next = &mut starts[index as usize + 1];
                entries[*next as usize] = (k as u32, value);
                *next += 1;
            }
        }
        starts.pop();
    }
}

impl<T> Index<usize> for Lines<T> {
    type Output = [(u32, T)];

    #[inline]
    fn index(&self, k: usize) -> &[(u32, T)] {
        &self.entries[self.starts[k] as usize..self.starts[k + 1] as usize]
    }
}

impl<T> IndexMut<usize> for Lines<T> {
    #[inline]
    fn index_mut(&mut self, k: usize) -> &mut [(u32, T)] {
        &mut self.entries[self.starts[k] as usize..self.starts[k + 1] as usize]
    }
}

impl<T, L: IntoIterator<Item = (u32, T)>> FromIterator<L> for Lines<T> {
    fn from_iter<I: IntoIterator<Item = L>>(all: I) -> Self {
        let mut lines = Self::default();
        all.into_iter().for_each(|line| lines.push(line));
        lines
    }
}
