//! Gaussian elimination on the shifted generators, modulo one batch of primes.
//!
//! The matrix has a row `x^k · g_j` for each generator and each `k` up to its *budget*, and a
//! column for each monomial, the greatest first. It is never written out. When the columns so far
//! are cleared, only the top shift of a generator can have an entry in the next. Of those, the one
//! with the greatest budget is the pivot, so that subtracting one polynomial multiple of it clears
//! all the shifts of another generator at once. Then the pivot's budget drops by one. These are row
//! operations of determinant one, so the pivots multiply to the determinant.

use binomia_algebra::compact::{Collected, PushAll};

use super::line::{CELL_COST, Column, Layout, Line, require_cells, trim};
use super::probes::Probes;
use crate::control::Meter;
use crate::words::{Batch, Lanes};
use crate::{Stop, Vector};

/// The shifts `x^k · generator` for `k` from `first` on, `count` in all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Shifts {
    pub(super) first: usize,
    pub(super) count: usize,
}

struct Generator {
    line: Line,
    /// The number of shifts that are not yet pivots: the budget plus one.
    shifts: usize,
    /// What `shifts` was when the line last changed.
    shifts_when_changed: usize,
    /// The degree in the top row.
    degree: Option<usize>,
    /// Set once it is a pivot, and kept while the line is unchanged.
    prepared: Option<Prepared>,
}

struct Prepared {
    /// The inverse of the leading coefficient.
    inverse: Lanes,
    places: Option<Vec<u32>>,
}

/// A pivot row: `x^shift` times `line`.
pub(super) struct Pivot<'a> {
    pub(super) batch: &'a Batch,
    pub(super) layout: Layout,
    pub(super) probe_stride: usize,
    pub(super) column: Column,
    pub(super) line: &'a Line,
    /// Its [`Line::sparse_places`].
    pub(super) places: Option<&'a [u32]>,
    pub(super) shift: usize,
    /// The inverse of the leading coefficient.
    pub(super) inverse: Lanes,
    /// Whether the pivot before had the same line.
    pub(super) is_repeated: bool,
    /// Whether its row of the reduced echelon form is asked for.
    pub(super) is_wanted: bool,
}

impl Pivot<'_> {
    /// Cancels `entry` in `other` by a shift of the line, and returns the work done.
    pub(super) fn clear(&self, other: &mut Line, entry: &Lanes, shift: usize) -> usize {
        let Self { batch, line, places, .. } = *self;
        let (factor, offset) = (batch.mul(entry, &self.inverse), shift * self.layout.width);
        if other.cells.len() < offset + line.cells.len() {
            other.cells.resize(offset + line.cells.len(), Lanes::ZERO);
        }
        match places {
            Some(places) => {
                batch.sub_scaled_at(&mut other.cells[offset..], &factor, &line.cells, places)
            }
            None => batch.sub_scaled(&mut other.cells[offset..], &factor, &line.cells),
        }
        if let Some(probes @ [_, ..]) = other.probes.get_mut(shift * self.probe_stride..) {
            batch.sub_scaled(probes, &factor, &line.probes);
        }
        trim(&mut other.cells);
        // The factor, the probes and the calls cost about as much as 8 cells.
        CELL_COST * (places.map_or(line.cells.len(), <[u32]>::len) + 8)
    }
}

/// What is done with the pivot rows. The unit type does nothing.
pub(super) trait Observer {
    fn pivot(&mut self, _pivot: &Pivot<'_>, _meter: &mut Meter<'_>) -> Result<(), Stop> {
        Ok(())
    }

    fn drop_top_row(&mut self, _layout: Layout, _meter: &mut Meter<'_>) -> Result<(), Stop> {
        Ok(())
    }

    /// The cells that it holds.
    fn cells(&self) -> usize {
        0
    }
}

impl Observer for () {}

pub(super) struct Elimination<'a> {
    batch: &'a Batch,
    probes: Probes,
    layout: Layout,
    generators: Vec<Generator>,
    /// The generators that have an entry in the top row, in increasing order.
    active: Vec<usize>,
    last_chosen: Option<usize>,
    pivots: Vec<Column>,
    determinant: Lanes,
}

/// What one pivot step came to.
pub(super) enum Step {
    Done,
    /// The top row is clear.
    RowClear,
    /// A pivot vanishes for some of the primes only, so those are unlucky.
    Unlucky,
}

impl<'a> Elimination<'a> {
    pub(super) fn new(
        batch: &'a Batch,
        rows: usize,
        generators: &[Vector],
        shifts: &[Shifts],
        probes: Probes,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        let layout = Layout { rows, width: rows };
        let mut loaded = Vec::with_capacity(generators.len());
        for (index, (vector, shifts)) in generators.iter().zip(shifts).enumerate() {
            let terms = if shifts.count == 0 { &[] } else { vector.terms() };
            let length = terms.iter().map(|t| (t.degree + shifts.first) * rows + t.row + 1).max();
            let mut cells = vec![Lanes::ZERO; length.unwrap_or(0)];
            meter.spend(CELL_COST * cells.len())?;
            for term in terms {
                meter.spend(4 * CELL_COST * crate::integer::words(&term.coefficient))?;
                cells[(term.degree + shifts.first) * rows + term.row] =
                    batch.residues(&term.coefficient);
            }
            trim(&mut cells);
            let line = Line {
                cells,
                probes: probes.entries(index).map(|c| batch.residues(&c)).collected(),
            };
            let (shifts, degree) = (shifts.count, line.top_degree(layout, usize::MAX));
            loaded.push(Generator {
                line,
                shifts,
                shifts_when_changed: shifts,
                degree,
                prepared: None,
            });
        }
        Ok(Self {
            batch,
            probes,
            layout,
            active: (0..loaded.len()).filter(|&j| loaded[j].degree.is_some()).collected(),
            generators: loaded,
            last_chosen: None,
            pivots: Vec::new(),
            determinant: batch.one(),
        })
    }

    /// The row that is being cleared.
    pub(super) fn top_row(&self) -> Option<usize> {
        self.layout.rows.checked_sub(1)
    }

    /// If just one generator is left with an entry in the top row, drops it, and returns its
    /// degree there and the number of shifts that it had when it got that entry.
    pub(super) fn take_gcd(&mut self) -> Option<(usize, usize)> {
        let &[last] = self.active.as_slice() else { return None };
        let last = &mut self.generators[last];
        // Otherwise the next step reports the unlucky prime.
        last.line.cells[self.layout.top(last.degree?)].is_unit().then_some(())?;
        self.active.clear();
        (last.shifts, last.line.cells) = (0, Vec::new());
        Some((last.degree.take()?, last.shifts_when_changed))
    }

    /// Clears the next column, and shows its pivot row to `observer`.
    pub(super) fn step(
        &mut self,
        wanted: impl Fn(Column) -> bool,
        observer: &mut impl Observer,
        meter: &mut Meter<'_>,
    ) -> Result<Step, Stop> {
        // Counting the cells costs as much as a step on short lines.
        if self.pivots.len().is_multiple_of(8) {
            let cells: usize = self.generators.iter().map(|g| g.line.cells.len()).sum();
            require_cells(cells + observer.cells())?;
        }
        let (batch, layout) = (self.batch, self.layout);
        let place = |g: &Generator| Some((g.degree? + g.shifts - 1, g.shifts));
        // A tie goes to the first generator. That keeps the row operations unitriangular, which is
        // why the plan may drop the lowest shifts of a generator that became zero.
        let candidates =
            self.active.iter().rev().filter_map(|&j| Some((place(&self.generators[j])?, j)));
        let Some(((degree, shifts), chosen)) = candidates.max_by_key(|(place, _)| *place) else {
            return Ok(Step::RowClear);
        };
        let leading = self.generators[chosen].line.cells[layout.top(degree + 1 - shifts)];
        if !leading.is_unit() {
            return Ok(Step::Unlucky);
        }
        // The pivot row moves up past the remaining rows of the generators before it.
        let odd = self.generators[..chosen].iter().fold(0, |sum, g| sum ^ g.shifts) % 2 == 1;
        self.determinant =
            batch.mul(&self.determinant, &if odd { batch.neg(&leading) } else { leading });
        let column = (layout.rows - 1, degree);
        self.pivots.push(column);

        let own = &mut self.generators[chosen];
        let line = std::mem::replace(&mut own.line, Line { cells: Vec::new(), probes: Vec::new() });
        let prepared = own.prepared.take().unwrap_or_else(|| Prepared {
            inverse: batch.inverse(&leading),
            places: line.sparse_places(layout),
        });
        let pivot = Pivot {
            batch,
            layout,
            probe_stride: self.probes.stride(),
            column,
            line: &line,
            shift: shifts - 1,
            places: prepared.places.as_deref(),
            inverse: prepared.inverse,
            is_repeated: self.last_chosen.replace(chosen) == Some(chosen),
            is_wanted: wanted(column),
        };
        for &j in self.active.iter().filter(|&&j| j != chosen) {
            let other = &mut self.generators[j];
            if place(other).is_some_and(|(own, _)| own == degree) {
                let own = degree + 1 - other.shifts;
                let entry = other.line.cells[layout.top(own)];
                meter.spend(pivot.clear(&mut other.line, &entry, shifts - other.shifts))?;
                other.degree = other.line.top_degree(layout, own);
                (other.shifts_when_changed, other.prepared) = (other.shifts, None);
            }
        }
        observer.pivot(&pivot, meter)?;
        let own = &mut self.generators[chosen];
        own.shifts -= 1;
        if own.shifts == 0 {
            own.degree = None;
        } else {
            (own.line, own.prepared) = (line, Some(prepared));
        }
        self.active.retain(|&j| self.generators[j].degree.is_some());
        // The share of an inverse, which takes 62 products.
        meter.spend(self.generators.len() + 16 * CELL_COST).map(|()| Step::Done)
    }

    /// Drops the top row, which is clear.
    pub(super) fn next_row(
        &mut self,
        observer: &mut impl Observer,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let (old, new) = (self.layout, self.layout.without_top_row());
        observer.drop_top_row(old, meter)?;
        (self.layout, self.last_chosen) = (new, None);
        for (j, generator) in self.generators.iter_mut().enumerate() {
            meter.spend(generator.line.drop_top_row(old))?;
            (generator.degree, generator.prepared) =
                (generator.line.top_degree(new, usize::MAX), None);
            self.active.push_all(generator.degree.map(|_| j));
        }
        Ok(())
    }

    /// For each generator, how many of its lowest shifts did not become pivots.
    pub(super) fn unused(&self) -> impl Iterator<Item = usize> {
        self.generators.iter().map(|generator| generator.shifts)
    }

    /// The determinant and the pivot columns.
    pub(super) fn finish(self) -> (Lanes, Vec<Column>) {
        (self.determinant, self.pivots)
    }
}
