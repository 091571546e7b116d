//! Gordan's alternative by the simplex method, without fractions.
//!
//! Entries are integers, or polynomials that take their sign at a real point. Every row stays a
//! combination of the generators with polynomial multipliers, so a solution that is found at one
//! point is a vector of the lattice, and serves wherever it is positive.

use std::cmp::Ordering;

use binomia_algebra::compact::Collected;

use crate::control::Meter;
use crate::{Integer, Poly, Stop, integer};

/// The ring of the entries.
pub(super) trait Entry: Clone + Default + PartialEq {
    fn one() -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// The quotient by a divisor.
    fn over(self, divisor: &Self) -> Self;
    fn words(&self) -> usize;
}

impl Entry for Integer {
    fn one() -> Self {
        Self::ONE
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(self, divisor: &Self) -> Self {
        self / divisor
    }

    fn words(&self) -> usize {
        integer::words(self)
    }
}

impl Entry for Poly {
    fn one() -> Self {
        Self::new([1])
    }

    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn negated(&self) -> Self {
        -self
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(self, divisor: &Self) -> Self {
        self.div_exact(divisor).expect("the entries are minors, by Sylvester's identity")
    }

    fn words(&self) -> usize {
        self.coefficients().iter().map(|c| 1 + integer::words(c)).sum()
    }
}

/// Exactly one of these exists.
pub(super) enum Alternative<T> {
    /// A combination of the generators that is positive in every place.
    Positive(Vec<T>),
    /// The support of a nonzero `w ≥ 0` that is orthogonal to every generator.
    Blocked(Vec<bool>),
}

/// Nonzero entries by increasing column.
pub(super) type Entries<T> = Vec<(usize, T)>;

struct Row<T> {
    entries: Entries<T>,
    /// The determinant when the row last changed. Bareiss's method would rescale every row at every
    /// step; putting that off keeps sparse problems sparse.
    level: T,
    /// The column in which only this row is nonzero.
    basic: Option<usize>,
}

impl<T> Row<T> {
    fn get(&self, column: usize) -> Option<&T> {
        let place = self.entries.binary_search_by_key(&column, |entry| entry.0).ok()?;
        Some(&self.entries[place].1)
    }
}

struct Tableau<T> {
    rows: Vec<Row<T>>,
    /// For each column, at least the rows that are nonzero there.
    holders: Vec<Vec<usize>>,
    /// Of the basis, and positive.
    determinant: T,
}

/// Decides the alternative for `generators`, each with `columns` places.
pub(super) fn solve<T: Entry>(
    generators: Vec<Entries<T>>,
    columns: usize,
    mut sign: impl FnMut(&T, &mut Meter<'_>) -> Result<Ordering, Stop>,
    meter: &mut Meter<'_>,
) -> Result<Alternative<T>, Stop> {
    let mut tableau = Tableau::new(generators, columns);
    tableau.choose_basis(&mut sign, meter)?;
    // Basic places are set to 1, and Bland's rule brings the others to at least 1 without cycling.
    loop {
        let mut raisers = vec![None; columns];
        for (index, row) in tableau.rows.iter().enumerate() {
            for (column, entry) in &row.entries {
                let earlier = raisers[*column].is_none_or(|(basic, _)| row.basic < basic);
                if earlier && sign(entry, meter)?.is_gt() {
                    raisers[*column] = Some((row.basic, index));
                }
            }
        }
        let Some(raisers) = raisers.iter().copied().collected::<Option<Vec<_>>>() else {
            let stuck = raisers.iter().map(Option::is_none).collected();
            return Ok(Alternative::Blocked(tableau.support_of(stuck, &mut sign, meter)?));
        };
        let values = tableau.sum_of_rows(meter)?;
        let (minus_one, mut low, mut positive) = (tableau.determinant.negated(), None, true);
        for (column, value) in values.iter().enumerate() {
            if low.is_none() && sign(&value.plus(&minus_one), meter)?.is_lt() {
                low = Some(column);
            }
            positive = positive && (low.is_none() || sign(value, meter)?.is_gt());
        }
        match low {
            Some(column) if !positive => tableau.pivot(raisers[column].1, column, meter)?,
            _ => return Ok(Alternative::Positive(values)),
        }
    }
}

impl<T: Entry> Tableau<T> {
    fn new(generators: Vec<Entries<T>>, columns: usize) -> Self {
        let mut holders = vec![Vec::new(); columns];
        for (index, entries) in generators.iter().enumerate() {
            entries.iter().for_each(|(column, _)| holders[*column].push(index));
        }
        let row = |entries| Row { entries, level: T::one(), basic: None };
        Self { rows: generators.into_iter().map(row).collected(), holders, determinant: T::one() }
    }

    /// Gauss-Jordan elimination. Rows that vanish at the point are emptied.
    fn choose_basis(
        &mut self,
        sign: &mut impl FnMut(&T, &mut Meter<'_>) -> Result<Ordering, Stop>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        for index in 0..self.rows.len() {
            let entries = &mut self.rows[index].entries;
            let mut best: Option<(usize, Ordering)> = None;
            for (column, entry) in entries.iter() {
                let fill = |column: usize| self.holders[column].len();
                if best.is_none_or(|(other, _)| fill(*column) < fill(other)) {
                    let sign = sign(entry, meter)?;
                    best = if sign.is_eq() { best } else { Some((*column, sign)) };
                }
            }
            let Some((column, sign)) = best else {
                entries.clear();
                continue;
            };
            if sign.is_lt() {
                entries.iter_mut().for_each(|(_, entry)| *entry = entry.negated());
            }
            self.pivot(index, column, meter)?;
        }
        Ok(())
    }

    /// Makes `column` basic in row `index`, where its entry is positive.
    fn pivot(&mut self, index: usize, column: usize, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let mut pivot_row = std::mem::take(&mut self.rows[index].entries);
        for (_, entry) in &mut pivot_row {
            *entry = self.rescaled(entry, &self.rows[index].level, meter)?;
        }
        let pivot = &pivot_row[pivot_row.partition_point(|entry| entry.0 < column)].1;
        for other in std::mem::replace(&mut self.holders[column], vec![index]) {
            let row = &mut self.rows[other];
            let Some(factor) = row.get(column).map(T::negated) else { continue };
            let mut mine = std::mem::take(&mut row.entries).into_iter().peekable();
            let mut theirs = pivot_row.iter().peekable();
            while let Some(place) =
                mine.peek().into_iter().chain(theirs.peek().copied()).map(|entry| entry.0).min()
            {
                let kept = mine.next_if(|entry| entry.0 == place).map(|entry| entry.1.times(pivot));
                let added = theirs.next_if(|entry| entry.0 == place).map(|e| e.1.times(&factor));
                if kept.is_none() {
                    self.holders[place].push(other);
                }
                let sum = kept.unwrap_or_default().plus(&added.unwrap_or_default());
                meter.spend(16 + sum.words() * pivot.words())?;
                if sum != T::default() {
                    row.entries.push((place, sum.over(&row.level)));
                }
            }
            row.level = pivot.clone();
        }
        self.determinant = pivot.clone();
        self.rows[index] = Row { level: pivot.clone(), entries: pivot_row, basic: Some(column) };
        Ok(())
    }

    fn rescaled(&self, entry: &T, level: &T, meter: &mut Meter<'_>) -> Result<T, Stop> {
        meter.spend(16 + entry.words() * self.determinant.words())?;
        let current = *level == self.determinant;
        Ok(if current { entry.clone() } else { entry.times(&self.determinant).over(level) })
    }

    /// The combination that has the determinant in every basic place.
    fn sum_of_rows(&self, meter: &mut Meter<'_>) -> Result<Vec<T>, Stop> {
        let mut sum = vec![T::default(); self.holders.len()];
        for row in &self.rows {
            for (column, entry) in &row.entries {
                sum[*column] = sum[*column].plus(&self.rescaled(entry, &row.level, meter)?);
            }
        }
        Ok(sum)
    }

    /// A column without a positive entry is a `w`: 1 there, and minus its entries in the basic places.
    fn support_of(
        &self,
        stuck: Vec<bool>,
        sign: &mut impl FnMut(&T, &mut Meter<'_>) -> Result<Ordering, Stop>,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<bool>, Stop> {
        let mut support = stuck.clone();
        for row in &self.rows {
            let Some(basic) = row.basic else { continue };
            for (column, entry) in &row.entries {
                if stuck[*column] && !support[basic] {
                    support[basic] = sign(entry, meter)?.is_lt();
                }
            }
        }
        Ok(support)
    }
}
