//! A trial elimination that finds how many shifts of each generator are needed.
//!
//! The trial gives each generator endless shifts, and clears the rows from the top by Euclid's
//! algorithm, until one generator holds the gcd of the row. The shifts that this used up tell how
//! far all must be shifted for the matrix to hold every gcd, which is the Hermite form over `Q[x]`.
//!
//! A plan is only a guess: all that rests on it is checked later. Only [`Plan::bits_of_minors`] is
//! part of a proof, and it holds for any shifts.

use binomia_algebra::compact::Collected;
use dashu_base::BitTest;

use super::elimination::{Elimination, Shifts, Step};
use super::line::{CELL_COST, Column, require_cells};
use super::norms::{PARTS_OF_BIT, Squares, logarithm};
use super::probes::Probes;
use crate::control::Meter;
use crate::words::{BATCH_BITS, Batch};
use crate::{Control, Stop, Vector};

/// A degree that no trial reaches, and to which a few others can be added without overflow.
const ENDLESS: usize = usize::MAX / 4;

/// Recovering one integer from `k` batches costs about this much times `k²`: a batch has 8 words,
/// so the product tree and the last division each take `64·k²` products, and allocation as much.
const RECOVERY_COST: u64 = 200;

/// The gcds and products of the later steps cost about as much as recovering this many integers.
const GCDS_AS_NUMBERS: usize = 16;

/// Keeping the pivot rows for back substitution costs about as much as this many passes over them,
/// as the `closures` rows of the benchmark show. The unit tests take that way on small input too.
const KEEPING_AS_PASSES: usize = if cfg!(test) { 0 } else { 8 };

pub(crate) struct Plan {
    /// The leading monomials of the Hermite form over `Q[x]`, in increasing order.
    pub(super) diagonal: Vec<Column>,
    pub(super) shifts: Vec<Shifts>,
    /// The work of the trial.
    work: u64,
    /// About how many entries an echelon row has outside the pivot columns.
    pub(crate) free_columns: usize,
    /// The first batch of primes that has not been found unlucky.
    pub(super) batch: usize,
}

impl Plan {
    /// Plans with the batches from `first_batch` on; `None` if that takes more than `budget`.
    pub(crate) fn new(
        rows: usize,
        generators: &[Vector],
        first_batch: usize,
        budget: u64,
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        let degrees: Vec<usize> = generators.iter().map(|g| g.degree().unwrap_or(0)).collected();
        let cells = degrees
            .iter()
            .map(|degree| (degree + 1).saturating_mul(rows))
            .fold(0, usize::saturating_add);
        require_cells(cells)?;
        if (cells * CELL_COST) as u64 > budget {
            return Ok(None);
        }
        let up_to = |top: usize| -> Vec<Shifts> {
            degrees
                .iter()
                .map(|&d| Shifts { first: 0, count: (top + 1).saturating_sub(d) })
                .collected()
        };
        let mut batch = first_batch;
        'batches: loop {
            let (primes, meter) = (Batch::new(batch), &mut Meter::new(control));
            let mut trial =
                Elimination::new(&primes, rows, generators, &up_to(ENDLESS), Probes::NONE, meter)?;
            let (mut diagonal, mut top) = (Vec::new(), 0);
            while let Some(row) = trial.top_row() {
                if meter.spent() > budget {
                    return Ok(None);
                }
                if let Some((degree, shifts)) = trial.take_gcd() {
                    diagonal.push((row, degree));
                    // The degree up to which all must be shifted to leave this one a shift.
                    top = top.max(ENDLESS + 1 - shifts);
                }
                match trial.step(|_| false, &mut (), meter)? {
                    Step::Done => {}
                    Step::RowClear => trial.next_row(&mut (), meter)?,
                    Step::Unlucky => {
                        batch += 1;
                        continue 'batches;
                    }
                }
            }
            diagonal.reverse();
            // A generator that became zero has no use for the shifts that it had left.
            let trim = |(all, left): (Shifts, usize)| {
                let first = (left + top).saturating_sub(ENDLESS);
                Shifts { first, count: all.count - first }
            };
            let shifts: Vec<Shifts> =
                up_to(top).into_iter().zip(trial.unused()).map(trim).collected();
            let free_columns = free_columns(&diagonal, &shifts);
            return Ok(Some(Self { diagonal, shifts, work: meter.spent(), free_columns, batch }));
        }
    }

    /// A new plan, for when the primes of this one were unlucky.
    pub(super) fn again(
        &self,
        rows: usize,
        generators: &[Vector],
        control: &Control,
    ) -> Result<Self, Stop> {
        Ok(Self::new(rows, generators, self.batch + 1, u64::MAX, control)?
            .expect("the budget is endless"))
    }

    pub(super) fn diagonal_below(&self, kept: usize) -> &[Column] {
        &self.diagonal[..self.diagonal.partition_point(|&(row, _)| row < kept)]
    }

    /// Whether back substitution is the cheaper way to the echelon rows. Half of the wanted rows lie
    /// above a pivot, but back substitution skips zeros, which are half of a line or more.
    pub(super) fn has_few_free_columns(&self, kept: usize) -> bool {
        self.free_columns + KEEPING_AS_PASSES < self.diagonal_below(kept).len()
    }

    /// An estimate of the work for one batch. A pivot row clears about 4 generators in the trial,
    /// and then passes once more for each wanted row above it. Back substitution passes for each
    /// free column, but on the `interlocked` rows of the benchmark 5 of 6 entries are zero.
    pub(super) fn work_of_image(&self) -> u64 {
        let passes = if self.has_few_free_columns(usize::MAX) {
            self.free_columns / 6
        } else {
            self.diagonal.len()
        };
        self.work.saturating_mul(1 + passes as u64 / 4)
    }

    /// An estimate of the work of the whole modular path.
    pub(crate) fn cost(&self, generators: &[Vector]) -> u64 {
        // Hadamard's bound by rows.
        let squares: usize =
            generators.iter().zip(&self.shifts).map(|(g, s)| logarithm(g) * s.count).sum();
        let batches = (squares / (2 * PARTS_OF_BIT * BATCH_BITS) + 1) as u64;
        let numbers = (self.diagonal.len() * self.free_columns + GCDS_AS_NUMBERS) as u64;
        let recovery = numbers.saturating_mul(RECOVERY_COST).saturating_mul(batches);
        batches.saturating_mul(self.work_of_image().saturating_add(recovery))
    }

    /// The same for relations alone. Their size is not known beforehand, so this is for 16 batches.
    pub(crate) fn cost_of_relations(&self, generators: &[Vector]) -> u64 {
        self.cost(generators).min(self.work.saturating_mul(16))
    }

    /// A bound on the bits of every maximal minor of the matrix with at most one probe column.
    ///
    /// Hadamard's bound is the product of the norms of the rows, or of the columns; we take the
    /// smaller. A shift has the norm of its generator. A column holds each coefficient of one row
    /// of the generators at most once, and a minor has the `pivots` with at most one exchanged.
    /// Expanded along a probe column, it is a sum of one smaller minor for each pivot, each times
    /// an entry of [`Probes::BITS`] bits.
    pub(super) fn bits_of_minors(
        &self,
        rows: usize,
        generators: &[Vector],
        pivots: &[Column],
    ) -> usize {
        let mut column_squares = vec![Squares::default(); rows];
        let mut by_rows = 0;
        for (generator, shifts) in generators.iter().zip(&self.shifts).filter(|(_, s)| s.count > 0)
        {
            let mut squares = Squares::default();
            for term in generator.terms() {
                squares.add(&term.coefficient);
                column_squares[term.row].add(&term.coefficient);
            }
            by_rows += squares.logarithm() * shifts.count;
        }
        let columns: Vec<usize> = column_squares.iter().map(Squares::logarithm).collected();
        let exchanged = columns.iter().max().unwrap_or(&0);
        let by_columns = pivots.iter().map(|&(row, _)| columns[row]).sum::<usize>() + exchanged;
        // Both bound the square of a minor.
        let hadamard = by_rows.min(by_columns).div_ceil(2 * PARTS_OF_BIT);
        hadamard + Probes::BITS + pivots.len().bit_len()
    }
}

/// The mean number of columns without a pivot below a monomial of the diagonal: those under the
/// diagonal's degrees, those of the rows that it skips, and the probes.
fn free_columns(diagonal: &[Column], shifts: &[Shifts]) -> usize {
    let longest = shifts.iter().map(|shifts| shifts.count).max().unwrap_or(0);
    let (mut degrees, mut total) = (0, 0);
    for (place, (row, degree)) in diagonal.iter().enumerate() {
        degrees += degree;
        total += degrees + (row - place) * longest;
    }
    total / diagonal.len().max(1) + Probes::FEW.stride()
}
