//! A vector that takes many additions in place.

use crate::control::OVERHEAD;
use crate::integer::{small, words};
use crate::{Integer, Term, Vector};

/// The cost of a product of two small numbers, in the units of a `Meter`.
const SMALL_COST: usize = 4;

/// Gives up its terms from the greatest down.
#[derive(Default)]
pub(crate) struct Accumulator {
    /// Sorted by row, and each row by degree. Coefficients may be zero.
    rows: Vec<(usize, Vec<Entry>)>,
}

/// The coefficient is `small + big`: most products fit the first, which is several times faster.
struct Entry {
    degree: usize,
    small: i128,
    big: Integer,
}

impl Entry {
    fn new(degree: usize, big: Integer) -> Self {
        Self { degree, small: 0, big }
    }

    /// Adds `factor · coefficient`, and returns the work beyond that of a small product.
    #[inline(always)]
    fn add(&mut self, factor: &Integer, small_factor: Option<i64>, coefficient: &Integer) -> usize {
        let product =
            small_factor.and_then(|a| Some(i128::from(a) * i128::from(small(coefficient)?)));
        if let Some(sum) = product.and_then(|product| self.small.checked_add(product)) {
            self.small = sum;
            return 0;
        }
        self.big += factor * coefficient;
        2 * OVERHEAD + words(factor) * words(coefficient)
    }

    #[inline]
    fn into_term(self, row: usize) -> Option<Term> {
        let coefficient = match (self.small, self.big.is_zero()) {
            (0, true) => return None,
            (0, false) => self.big,
            (small, true) => small.into(),
            (small, false) => self.big + Integer::from(small),
        };
        (!coefficient.is_zero()).then_some(Term { row, degree: self.degree, coefficient })
    }
}

impl Accumulator {
    pub(crate) fn new(vector: Vector) -> Self {
        let mut rows = Vec::new();
        let mut terms = vector.into_terms().into_iter();
        while let Some(row) = terms.as_slice().first().map(|term| term.row) {
            let count = terms.as_slice().iter().take_while(|term| term.row == row).count();
            let entries = terms.by_ref().take(count).map(|t| Entry::new(t.degree, t.coefficient));
            rows.push((row, entries.collect()));
        }
        Self { rows }
    }

    /// Adds `factor · x^shift` times the sorted `terms`, and returns the work done.
    pub(crate) fn add_multiple(
        &mut self,
        factor: &Integer,
        shift: usize,
        mut terms: &[Term],
    ) -> usize {
        let small_factor = small(factor);
        let mut work = OVERHEAD + SMALL_COST * terms.len();
        let mut from = 0;
        while let Some(&Term { row, degree: lowest, .. }) = terms.first() {
            from = seek(&self.rows, from, |(own, _)| *own < row);
            if self.rows.get(from).is_none_or(|(own, _)| *own != row) {
                self.rows.insert(from, (row, Vec::new()));
            }
            let entries = &mut self.rows[from].1;
            let end = entries.len();
            // Where the lowest term belongs if the row has no gaps above it; gaps put it later.
            let dense =
                entries.last().and_then(|top| (end + lowest + shift).checked_sub(top.degree + 1));
            let start =
                seek(entries, dense.unwrap_or(0).min(end), |entry| entry.degree < lowest + shift);
            let (mut at, mut used) = (start, 0);
            for term in terms.iter().take_while(|term| term.row == row) {
                used += 1;
                let degree = term.degree + shift;
                at = seek(&entries[..end], at, |entry| entry.degree < degree);
                if at < end && entries[at].degree == degree {
                    work += entries[at].add(factor, small_factor, &term.coefficient);
                    at += 1;
                } else {
                    let mut entry = Entry::new(degree, Integer::ZERO);
                    work += entry.add(factor, small_factor, &term.coefficient);
                    entries.push(entry);
                }
            }
            if start < end
                && entries.get(end).is_some_and(|new| new.degree < entries[end - 1].degree)
            {
                entries[start..].sort_by_key(|entry| entry.degree);
            }
            terms = &terms[used..];
            from += 1;
        }
        work
    }

    /// Multiplies by `factor`, and returns the work done.
    pub(crate) fn scale(&mut self, factor: &Integer) -> usize {
        let mut work = 0;
        for entry in self.rows.iter_mut().flat_map(|(_, entries)| entries) {
            entry.big += Integer::from(std::mem::take(&mut entry.small));
            entry.big *= factor;
            work += OVERHEAD + words(&entry.big) * words(factor);
        }
        work
    }

    /// Removes the greatest nonzero term.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Term> {
        loop {
            let (row, entries) = self.rows.last_mut()?;
            match entries.pop().map(|entry| entry.into_term(*row)) {
                Some(Some(term)) => return Some(term),
                Some(None) => {}
                None => drop(self.rows.pop()),
            }
        }
    }

    pub(crate) fn into_vector(self) -> Vector {
        let terms = self.rows.into_iter().flat_map(|(row, entries)| {
            entries.into_iter().filter_map(move |entry| entry.into_term(row))
        });
        Vector::from_sorted(terms.collect())
    }
}

/// The first place from `from` on that is not `before`; mostly `from` itself.
#[inline]
fn seek<T>(items: &[T], from: usize, before: impl Fn(&T) -> bool) -> usize {
    if items.get(from).is_some_and(&before) {
        from + items[from..].partition_point(before)
    } else {
        from
    }
}
