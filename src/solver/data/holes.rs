//! Which entries are missing, as one bit for each. Visiting the set bits is several times faster than testing
//! every entry, even when most are missing.

use std::ops::Range;

use crate::kernel::Scalar;

const WORD: usize = u64::BITS as usize;

/// The default has no holes, and takes no memory.
#[derive(Default)]
pub struct Holes(Vec<u64>);

impl Holes {
    /// The places of the entries that are NaN.
    pub fn of<T: Scalar>(entries: &[T]) -> Self {
        let word = |entries: &[T]| {
            entries.iter().rev().fold(0, |word: u64, entry| word << 1 | u64::from(entry.real().is_nan()))
        };
        Self(entries.chunks(WORD).map(word).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn contains(&self, at: usize) -> bool {
        self.0.get(at / WORD).is_some_and(|word| word >> (at % WORD) & 1 == 1)
    }

    /// Visits each hole in a range, counting from the start of that range.
    pub fn for_each_in(&self, Range { start, end }: Range<usize>, mut visit: impl FnMut(usize)) {
        for (index, &word) in self.0.iter().enumerate().take(end.div_ceil(WORD)).skip(start / WORD) {
            let mut left = word;
            while left != 0 {
                let at = index * WORD + left.trailing_zeros() as usize;
                if (start..end).contains(&at) {
                    visit(at - start);
                }
                left &= left - 1;
            }
        }
    }
}
