//! Gauss–Jordan elimination on the shifted generators, modulo one batch of primes.
//!
//! The matrix has a row `x^k · g_j` for each generator and each `k` up to its *budget*, and a
//! column for each monomial, the greatest first. It is never written out. When the columns so far
//! are cleared, only the top shift of a generator can have an entry in the next. Of those, the one
//! with the greatest budget is the pivot, so that subtracting one polynomial multiple of it clears
//! all the shifts of another generator at once. Then the pivot's budget drops by one. These are row
//! operations of determinant one, so the pivots multiply to the determinant.

use super::probes::Probes;
use crate::control::{Meter, require_room};
use crate::words::{Batch, Lanes};
use crate::{Stop, Vector};

/// A monomial, as `(row, degree)`.
pub(super) type Column = (usize, usize);

/// The cost of one operation on [`Lanes`], in the units of [`Meter`].
pub(super) const CELL_COST: usize = 3;

pub(super) fn require_cells(cells: usize) -> Result<(), Stop> {
    require_room(cells.saturating_mul(size_of::<Lanes>()))
}

/// The shifts `x^k · generator` for `k` from `first` on, `count` in all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Shifts {
    pub(super) first: usize,
    pub(super) count: usize,
}

/// A vector of polynomials in the rows that are left, and its probe columns.
#[derive(Clone)]
struct Line {
    /// The coefficient of `x^degree · e_row` is at `degree · width + row`.
    cells: Vec<Lanes>,
    probes: Vec<Lanes>,
}

struct Generator {
    line: Line,
    /// The number of shifts that are not yet pivots: the budget plus one.
    shifts: usize,
    /// What `shifts` was when the line last changed.
    shifts_when_changed: usize,
    /// The degree in the top row.
    degree: Option<usize>,
    /// The inverse of the leading coefficient, while the line is unchanged.
    inverse: Option<Lanes>,
}

/// A row of the reduced echelon form that is wanted.
struct Target {
    pivot: Column,
    line: Line,
    finished: Vec<(Column, Lanes)>,
}

/// A row of the reduced echelon form, times the determinant.
pub(super) struct ReducedRow {
    pub(super) pivot: Column,
    /// The nonzero entries outside the pivot columns, in decreasing order.
    pub(super) tail: Vec<(Column, Lanes)>,
    pub(super) probes: Vec<Lanes>,
}

pub(super) struct Elimination<'a> {
    batch: &'a Batch,
    probes: Probes,
    /// The number of rows that are left; the top one is being cleared.
    width: usize,
    generators: Vec<Generator>,
    targets: Vec<Target>,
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
            let line =
                Line { cells, probes: probes.entries(index).map(|c| batch.residues(&c)).collect() };
            let (shifts, degree) = (shifts.count, line.top_degree(rows, usize::MAX));
            loaded.push(Generator {
                line,
                shifts,
                shifts_when_changed: shifts,
                degree,
                inverse: None,
            });
        }
        let (targets, pivots, determinant) = (Vec::new(), Vec::new(), batch.one());
        Ok(Self { batch, probes, width: rows, generators: loaded, targets, pivots, determinant })
    }

    /// The row that is being cleared.
    pub(super) fn top_row(&self) -> Option<usize> {
        self.width.checked_sub(1)
    }

    fn require_room(&self) -> Result<(), Stop> {
        let targets = self.targets.iter().map(|t| t.line.cells.len() + t.finished.len());
        require_cells(self.generators.iter().map(|g| g.line.cells.len()).chain(targets).sum())
    }

    /// If just one generator is left with an entry in the top row, drops it, and returns its
    /// degree there and the number of shifts that it had when it got that entry.
    pub(super) fn take_gcd(&mut self) -> Option<(usize, usize)> {
        let mut active = self.generators.iter_mut().filter(|g| g.degree.is_some());
        let last = active.next().filter(|_| active.next().is_none())?;
        // Otherwise the next step reports the unlucky prime.
        last.line.cells[(last.degree? + 1) * self.width - 1].is_unit().then_some(())?;
        (last.shifts, last.line.cells) = (0, Vec::new());
        Some((last.degree.take()?, last.shifts_when_changed))
    }

    /// Clears the next column. Its pivot row is kept, and reduced from now on, if `wanted` says so.
    pub(super) fn step(
        &mut self,
        wanted: impl Fn(Column) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<Step, Stop> {
        if self.pivots.len().is_multiple_of(8) {
            self.require_room()?;
        }
        let (batch, width, stride) = (self.batch, self.width, self.probes.stride());
        let place = |g: &Generator| Some((g.degree? + g.shifts - 1, g.shifts));
        // A tie goes to the first generator. That keeps the row operations unitriangular, which is
        // why the plan may drop the lowest shifts of a generator that became zero.
        let candidates =
            self.generators.iter().enumerate().rev().filter_map(|(j, g)| Some((place(g)?, j)));
        let Some(((column, shifts), chosen)) = candidates.max_by_key(|(place, _)| *place) else {
            return Ok(Step::RowClear);
        };
        let at = |degree: usize| degree * width + width - 1;
        let (before, rest) = self.generators.split_at_mut(chosen);
        let Some((pivot, after)) = rest.split_first_mut() else { return Ok(Step::RowClear) };
        let leading = pivot.line.cells[at(column + 1 - shifts)];
        if !leading.is_unit() {
            return Ok(Step::Unlucky);
        }
        // The pivot row moves up past the remaining rows of the generators before it.
        let odd = before.iter().fold(false, |odd, g| odd ^ (g.shifts % 2 == 1));
        self.determinant =
            batch.mul(&self.determinant, &if odd { batch.neg(&leading) } else { leading });
        self.pivots.push((width - 1, column));

        let inverse = *pivot.inverse.get_or_insert_with(|| batch.inverse(&leading));
        let mut clear = |line: &mut Line, factor: Lanes, shift: usize| {
            line.subtract(
                batch,
                &batch.mul(&factor, &inverse),
                &pivot.line,
                shift * width,
                shift * stride,
            );
            meter.spend(CELL_COST * (pivot.line.cells.len() + 8))
        };
        for other in before.iter_mut().chain(after) {
            if place(other).is_some_and(|(own, _)| own == column) {
                let degree = column + 1 - other.shifts;
                let entry = other.line.cells[at(degree)];
                clear(&mut other.line, entry, shifts - other.shifts)?;
                other.degree = other.line.top_degree(width, degree);
                (other.shifts_when_changed, other.inverse) = (other.shifts, None);
            }
        }
        for target in &mut self.targets {
            if let Some(&entry) = target.line.cells.get(at(column)).filter(|entry| !entry.is_zero())
            {
                clear(&mut target.line, entry, shifts - 1)?;
            }
        }
        if wanted((width - 1, column)) {
            let mut line =
                Line { cells: Vec::new(), probes: vec![Lanes::ZERO; pivot.line.probes.len()] };
            clear(&mut line, batch.neg(&batch.one()), shifts - 1)?;
            line.cells[at(column)] = Lanes::ZERO;
            self.targets.push(Target { pivot: (width - 1, column), line, finished: Vec::new() });
        }
        pivot.shifts -= 1;
        if pivot.shifts == 0 {
            (pivot.degree, pivot.line.cells) = (None, Vec::new());
        }
        meter.spend(self.generators.len() + 16 * CELL_COST).map(|()| Step::Done)
    }

    /// Drops the top row, which is clear.
    pub(super) fn next_row(&mut self, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let width = self.width;
        self.width -= 1;
        for target in &mut self.targets {
            let top = target.line.cells.iter().skip(width - 1).step_by(width).enumerate().rev();
            let entries = top.filter(|(_, entry)| !entry.is_zero());
            target.finished.extend(entries.map(|(degree, entry)| ((width - 1, degree), *entry)));
            meter.spend(target.line.drop_top_row(width))?;
        }
        for generator in &mut self.generators {
            meter.spend(generator.line.drop_top_row(width))?;
            generator.degree = generator.line.top_degree(width - 1, usize::MAX);
            generator.inverse = None;
        }
        Ok(())
    }

    /// For each generator, how many of its lowest shifts did not become pivots.
    pub(super) fn unused(&self) -> impl Iterator<Item = usize> {
        self.generators.iter().map(|generator| generator.shifts)
    }

    /// The determinant, the pivot columns, and the wanted rows in increasing order.
    pub(super) fn finish(self) -> (Lanes, Vec<Column>, Vec<ReducedRow>) {
        let scale = |entry: &Lanes| self.batch.mul(entry, &self.determinant);
        let rows = self.targets.iter().rev().map(|target| ReducedRow {
            pivot: target.pivot,
            tail: target.finished.iter().map(|(column, entry)| (*column, scale(entry))).collect(),
            probes: target.line.probes.iter().map(scale).collect(),
        });
        let rows = rows.collect();
        (self.determinant, self.pivots, rows)
    }
}

impl Line {
    /// The degree in the top row, which is known to be below `bound`.
    fn top_degree(&self, width: usize, bound: usize) -> Option<usize> {
        let degrees = self.cells.len().checked_div(width)?.min(bound);
        (0..degrees).rfind(|degree| !self.cells[degree * width + width - 1].is_zero())
    }

    fn subtract(
        &mut self,
        batch: &Batch,
        factor: &Lanes,
        other: &Self,
        offset: usize,
        probe_offset: usize,
    ) {
        if self.cells.len() < offset + other.cells.len() {
            self.cells.resize(offset + other.cells.len(), Lanes::ZERO);
        }
        batch.sub_scaled(&mut self.cells[offset..], factor, &other.cells);
        if probe_offset < self.probes.len() {
            batch.sub_scaled(&mut self.probes[probe_offset..], factor, &other.probes);
        }
        self.trim();
    }

    fn trim(&mut self) {
        while self.cells.last().is_some_and(Lanes::is_zero) {
            self.cells.pop();
        }
    }

    /// Returns the work done.
    fn drop_top_row(&mut self, width: usize) -> usize {
        let length = self.cells.len();
        for start in (width..length).step_by(width) {
            self.cells.copy_within(start..length.min(start + width - 1), start - start / width);
        }
        self.cells.truncate(length - length / width);
        self.trim();
        1 + length.saturating_sub(width)
    }
}
