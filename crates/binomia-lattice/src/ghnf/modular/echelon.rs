//! Two ways from the pivot rows of an elimination to some rows of the reduced echelon form.
//!
//! [`ByRows`] passes over the pivot rows once for each row that is wanted, and [`ByColumns`] once
//! for each column without a pivot. The form is unique, so they differ only in cost.

use binomia_algebra::compact::Collected;

use super::elimination::{Observer, Pivot};
use super::line::{CELL_COST, Column, Layout, Line, require_cells, trim};
use crate::Stop;
use crate::control::Meter;
use crate::words::{Batch, Lanes};

/// A row of the reduced echelon form.
pub(super) struct EchelonRow {
    pub(super) pivot: Column,
    /// The nonzero entries outside the pivot columns, in any order.
    pub(super) tail: Vec<(Column, Lanes)>,
    pub(super) probes: Vec<Lanes>,
}

pub(super) trait Echelon: Observer {
    /// The wanted rows in increasing order.
    fn finish(self, batch: &Batch, meter: &mut Meter<'_>) -> Result<Vec<EchelonRow>, Stop>;
}

/// Jordan's way: each pivot row at once clears its column in the wanted rows above it.
#[derive(Default)]
pub(super) struct ByRows {
    /// Each row's entries in the rows of the lattice that are done, and in those that are left.
    rows: Vec<(EchelonRow, Line)>,
}

impl Observer for ByRows {
    fn pivot(&mut self, pivot: &Pivot<'_>, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let at = pivot.layout.top(pivot.column.1);
        for (_, line) in &mut self.rows {
            if let Some(&entry) = line.cells.get(at).filter(|entry| !entry.is_zero()) {
                meter.spend(pivot.clear(line, &entry, pivot.shift))?;
            }
        }
        if pivot.is_wanted {
            let probes = vec![Lanes::ZERO; pivot.line.probes.len()];
            let mut line = Line { cells: Vec::new(), probes };
            meter.spend(pivot.clear(
                &mut line,
                &pivot.batch.neg(&pivot.batch.one()),
                pivot.shift,
            ))?;
            line.cells[at] = Lanes::ZERO;
            let row = EchelonRow { pivot: pivot.column, tail: Vec::new(), probes: Vec::new() };
            self.rows.push((row, line));
        }
        Ok(())
    }

    fn drop_top_row(&mut self, layout: Layout, meter: &mut Meter<'_>) -> Result<(), Stop> {
        for (row, line) in &mut self.rows {
            let top = line.cells.iter_mut().skip(layout.top(0)).step_by(layout.width).enumerate();
            for (degree, entry) in top.filter(|(_, entry)| !entry.is_zero()) {
                row.tail.push(((layout.rows - 1, degree), std::mem::replace(entry, Lanes::ZERO)));
            }
            meter.spend(line.drop_top_row(layout))?;
        }
        Ok(())
    }

    fn cells(&self) -> usize {
        self.rows.iter().map(|(row, line)| row.tail.len() + line.cells.len()).sum()
    }
}

impl Echelon for ByRows {
    fn finish(self, _: &Batch, _: &mut Meter<'_>) -> Result<Vec<EchelonRow>, Stop> {
        let rows = self.rows.into_iter().rev();
        Ok(rows.map(|(row, line)| EchelonRow { probes: line.probes, ..row }).collected())
    }
}

/// Back substitution: the pivot rows are kept, and reduced from the lowest up by those before.
#[derive(Default)]
pub(super) struct ByColumns {
    lines: Vec<KeptLine>,
    pivots: Vec<KeptPivot>,
    cells: usize,
    /// For each row of the lattice, a bound on the degrees in the pivot rows.
    lengths: Vec<usize>,
}

/// A generator as it was for a run of pivots, without its zeros.
struct KeptLine {
    columns: Vec<Column>,
    entries: Vec<Lanes>,
    probes: Vec<Lanes>,
    inverse: Lanes,
}

struct KeptPivot {
    column: Column,
    line: usize,
    shift: usize,
    probe_offset: usize,
    is_wanted: bool,
}

#[derive(Clone)]
enum Slot {
    /// No wanted row depends on this column.
    Unused,
    Needed,
    /// It has no pivot, and this place in the reduced rows.
    Free(usize),
    /// The reduced row of its pivot: the probes, and then the free columns.
    Reduced(Vec<Lanes>),
}

impl Observer for ByColumns {
    fn pivot(&mut self, pivot: &Pivot<'_>, meter: &mut Meter<'_>) -> Result<(), Stop> {
        let Pivot { column, shift, is_wanted, layout, line, .. } = *pivot;
        if self.pivots.is_empty() && !is_wanted {
            return Ok(());
        }
        if self.pivots.is_empty() || !pivot.is_repeated {
            meter.spend(line.cells.len())?;
            self.lengths.resize(self.lengths.len().max(layout.rows), 0);
            let column = |place: usize| (place % layout.width, place / layout.width);
            let columns: Vec<Column> = match pivot.places {
                Some(places) => places.iter().map(|&place| column(place as usize)).collect(),
                None => (0..line.cells.len())
                    .filter(|&at| !line.cells[at].is_zero())
                    .map(column)
                    .collect(),
            };
            for &(row, degree) in &columns {
                // The shifts of a run fall, so its first is the greatest.
                self.lengths[row] = self.lengths[row].max(degree + shift + 1);
            }
            let entry = |&(row, degree): &Column| line.cells[degree * layout.width + row];
            let (entries, probes) = (columns.iter().map(entry).collect(), line.probes.clone());
            self.cells += columns.len();
            self.lines.push(KeptLine { columns, entries, probes, inverse: pivot.inverse });
        }
        let (line, probe_offset) = (self.lines.len() - 1, shift * pivot.probe_stride);
        self.pivots.push(KeptPivot { column, line, shift, probe_offset, is_wanted });
        Ok(())
    }

    /// The columns and the reduced rows take as much again, and each thread has its own.
    fn cells(&self) -> usize {
        4 * self.cells
    }
}

impl Echelon for ByColumns {
    fn finish(self, batch: &Batch, meter: &mut Meter<'_>) -> Result<Vec<EchelonRow>, Stop> {
        let mut slots: Vec<Vec<Slot>> =
            self.lengths.iter().map(|&n| vec![Slot::Unused; n]).collected();
        let mut needed = Vec::new();
        for pivot in &self.pivots {
            if pivot.is_wanted || matches!(slots[pivot.column.0][pivot.column.1], Slot::Needed) {
                let columns = &self.lines[pivot.line].columns;
                meter.spend(columns.len())?;
                columns.iter().for_each(|&(row, k)| slots[row][k + pivot.shift] = Slot::Needed);
                needed.push(pivot);
            }
        }

        let (mut free, mut rows, mut cells) = (Vec::new(), Vec::new(), self.cells);
        for pivot in needed.into_iter().rev() {
            let line = &self.lines[pivot.line];
            let probes = line.probes.len();
            let mut sum = vec![Lanes::ZERO; pivot.probe_offset.min(probes)];
            sum.extend_from_slice(&line.probes[..probes - sum.len()]);
            sum.resize(probes + free.len(), Lanes::ZERO);
            let minus_one = batch.neg(&batch.one());
            for (&(row, degree), entry) in line.columns.iter().zip(&line.entries) {
                let column = (row, degree + pivot.shift);
                match &mut slots[row][column.1] {
                    Slot::Reduced(lower) => {
                        batch.sub_scaled(&mut sum, entry, lower);
                        meter.spend(CELL_COST * (lower.len() + 2))?;
                    }
                    Slot::Free(at) => batch.sub_scaled(&mut sum[*at..], &minus_one, &[*entry]),
                    // All lower pivots are reduced by now, so any other column has none.
                    slot @ (Slot::Unused | Slot::Needed) if column != pivot.column => {
                        *slot = Slot::Free(sum.len());
                        free.push(column);
                        sum.push(*entry);
                    }
                    Slot::Unused | Slot::Needed => {}
                }
            }
            let mut reduced = vec![Lanes::ZERO; sum.len()];
            batch.sub_scaled(&mut reduced, &batch.neg(&line.inverse), &sum);
            if pivot.is_wanted {
                let tail = free.iter().copied().zip(reduced[probes..].iter().copied());
                let tail = tail.filter(|(_, entry)| !entry.is_zero()).collected();
                rows.push(EchelonRow {
                    pivot: pivot.column,
                    tail,
                    probes: reduced[..probes].to_vec(),
                });
            }
            cells += reduced.len();
            require_cells(2 * cells)?;
            trim(&mut reduced);
            slots[pivot.column.0][pivot.column.1] = Slot::Reduced(reduced);
        }
        Ok(rows)
    }
}
