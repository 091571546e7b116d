//! A vector that takes many additions in place.

use crate::control::OVERHEAD;
use crate::integer::{small, words};
use crate::{Integer, Term, Vector};

/// The cost of a product of two small numbers, in the units of a `Meter`.
const SMALL_COST: usize = 4;

/// Gives up its terms from the greatest down.
#[derive(Default)]
pub(crate) struct Accumulator {
    /// Sorted by index.
    rows: Vec<Row>,
}

#[derive(Default)]
struct Row {
    index: usize,
    /// Sorted by degree. Coefficients may be zero.
    entries: Vec<Entry>,
    /// Entries of other degrees, which wait until there are enough to pay for moving the rest.
    late: Vec<Entry>,
    /// The least and the greatest degree in `late`.
    late_span: Option<(usize, usize)>,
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

impl Row {
    /// Adds `factor · x^shift` times those of the `terms` that are in this row, which come first.
    /// Returns their number and the extra work.
    #[inline]
    fn add_multiple(&mut self, factor: &Integer, shift: usize, terms: &[Term]) -> (usize, usize) {
        let (small_factor, entries) = (small(factor), &mut self.entries);
        // Where the lowest term belongs if the row has no gaps above it; gaps put it later.
        let dense = entries
            .last()
            .and_then(|top| (entries.len() + terms[0].degree + shift).checked_sub(top.degree + 1));
        let mut at = dense.unwrap_or(0).min(entries.len());
        let (mut used, mut work) = (0, 0);
        for term in terms.iter().take_while(|term| term.row == self.index) {
            used += 1;
            let degree = term.degree + shift;
            at = seek(entries, at, |entry| entry.degree < degree);
            if at == entries.len() {
                entries.push(Entry::new(degree, Integer::ZERO));
            }
            if entries[at].degree == degree {
                work += entries[at].add(factor, small_factor, &term.coefficient);
                at += 1;
            } else {
                let mut entry = Entry::new(degree, Integer::ZERO);
                work += entry.add(factor, small_factor, &term.coefficient);
                self.late.push(entry);
                let (low, high) = self.late_span.unwrap_or((degree, degree));
                self.late_span = Some((low.min(degree), high.max(degree)));
            }
        }
        if !self.late.is_empty() && 8 * self.late.len() >= self.entries.len() {
            self.merge();
        }
        (used, work)
    }

    /// Puts the late entries in their places.
    fn merge(&mut self) {
        let Some((low, _)) = self.late_span.take() else { return };
        let start = self.entries.partition_point(|entry| entry.degree < low);
        self.late.sort_by_key(|entry| entry.degree);
        self.late.dedup_by(|next, kept| {
            let alike = next.degree == kept.degree;
            if alike {
                kept.big += &next.big + Integer::from(next.small);
            }
            alike
        });
        self.entries.append(&mut self.late);
        self.entries[start..].sort_by_key(|entry| entry.degree);
    }

    #[inline]
    fn pop(&mut self) -> Option<Entry> {
        let top = self.entries.pop()?;
        // The greatest entry is never a late one, so that a new one cannot repeat its degree.
        if self
            .late_span
            .is_some_and(|(_, high)| self.entries.last().is_none_or(|next| next.degree < high))
        {
            self.merge();
        }
        Some(top)
    }
}

impl Accumulator {
    pub(crate) fn new(vector: Vector) -> Self {
        let mut rows = Vec::new();
        let mut terms = vector.into_terms().into_iter();
        while let Some(index) = terms.as_slice().first().map(|term| term.row) {
            let count = terms.as_slice().iter().take_while(|term| term.row == index).count();
            let entries = terms.by_ref().take(count).map(|t| Entry::new(t.degree, t.coefficient));
            rows.push(Row { index, entries: entries.collect(), ..Row::default() });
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
        let mut work = OVERHEAD + SMALL_COST * terms.len();
        let mut at = 0;
        while let Some(index) = terms.first().map(|term| term.row) {
            at = seek(&self.rows, at, |row| row.index < index);
            if self.rows.get(at).is_none_or(|row| row.index != index) {
                work += self.rows.len() - at;
                self.rows.insert(at, Row { index, ..Row::default() });
            }
            let (used, extra) = self.rows[at].add_multiple(factor, shift, terms);
            (terms, work, at) = (&terms[used..], work + extra, at + 1);
        }
        work
    }

    /// Multiplies by `factor`, and returns the work done.
    pub(crate) fn scale(&mut self, factor: &Integer) -> usize {
        let mut work = 0;
        for entry in
            self.rows.iter_mut().flat_map(|row| row.entries.iter_mut().chain(&mut row.late))
        {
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
            let row = self.rows.last_mut()?;
            match row.pop().map(|entry| entry.into_term(row.index)) {
                Some(Some(term)) => return Some(term),
                Some(None) => {}
                None => drop(self.rows.pop()),
            }
        }
    }

    pub(crate) fn into_vector(self) -> Vector {
        let terms = self.rows.into_iter().flat_map(|mut row| {
            row.merge();
            row.entries.into_iter().filter_map(move |entry| entry.into_term(row.index))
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
