//! A trial elimination that finds how many shifts of each generator are needed.
//!
//! A plan is only a guess: all that rests on it is checked later.

use dashu_base::BitTest;

use super::elimination::{CELL_COST, Column, Elimination, Shifts, Step, require_cells};
use super::probes::Probes;
use crate::control::Meter;
use crate::words::{Batch, LANES};
use crate::{Control, Natural, Stop, Vector};

pub(crate) struct Plan {
    /// The leading monomials of the Hermite form over `Q[x]`, in increasing order.
    pub(super) diagonal: Vec<Column>,
    pub(super) shifts: Vec<Shifts>,
    /// The work of one elimination.
    pub(super) work: u64,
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
        let degrees: Vec<usize> = generators.iter().map(|g| g.degree().unwrap_or(0)).collect();
        let cells = degrees
            .iter()
            .map(|degree| (degree + 1).saturating_mul(rows))
            .fold(0, usize::saturating_add);
        require_cells(cells)?;
        if (cells * CELL_COST) as u64 > budget {
            return Ok(None);
        }
        // Shifts up to a degree that is never reached; then see how many were used.
        const ENDLESS: usize = usize::MAX / 4;
        let up_to = |top: usize| -> Vec<Shifts> {
            degrees
                .iter()
                .map(|&d| Shifts { first: 0, count: (top + 1).saturating_sub(d) })
                .collect()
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
                    top = top.max(ENDLESS + 1 - shifts);
                }
                match trial.step(|_| false, meter)? {
                    Step::Done => {}
                    Step::RowClear => trial.next_row(meter)?,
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
            let shifts = up_to(top).into_iter().zip(trial.unused()).map(trim).collect();
            return Ok(Some(Self { diagonal, shifts, work: meter.spent(), batch }));
        }
    }

    /// An estimate of the work of the whole modular path.
    pub(crate) fn cost(&self, generators: &[Vector]) -> u64 {
        let height =
            |g: &Vector| g.terms().iter().map(|t| t.coefficient.bit_len()).max().unwrap_or(0);
        let bits: usize =
            generators.iter().zip(&self.shifts).map(|(g, s)| (height(g) + 2) * s.count).sum();
        let batches = (bits / (31 * LANES) + 1) as u64;
        let rows = generators.iter().map(Vector::extent).max().unwrap_or(0);
        let longest = self.shifts.iter().map(|shifts| shifts.count).max().unwrap_or(0);
        let free = (rows - self.diagonal.len()) * longest
            + self.diagonal.iter().map(|(_, d)| d).sum::<usize>();
        let numbers = (self.diagonal.len() * (free + 4)) as u64;
        batches.saturating_mul(self.work.saturating_add(numbers.saturating_mul(200 * batches)))
    }

    /// A bound on the bits of every maximal minor of the matrix with at most one probe column.
    ///
    /// It is Hadamard's, by rows or by columns, whichever is less. Any other column takes the
    /// place of one of the `pivots`, and a minor is expanded along a probe column.
    pub(super) fn bits_of_minors(
        &self,
        rows: usize,
        generators: &[Vector],
        pivots: &[Column],
    ) -> usize {
        let mut column_norms = vec![Natural::ZERO; rows];
        let mut by_rows = 0;
        for (generator, shifts) in generators.iter().zip(&self.shifts).filter(|(_, s)| s.count > 0)
        {
            let mut norm = Natural::ZERO;
            for (row, terms) in generator.rows() {
                let part: Natural = terms.iter().map(|term| term.coefficient.sqr()).sum();
                column_norms[row] += &part;
                norm += part;
            }
            by_rows += sixteenths_of_bits(&norm) * shifts.count;
        }
        let columns: Vec<usize> = column_norms.iter().map(sixteenths_of_bits).collect();
        let largest = columns.iter().max().unwrap_or(&0);
        let by_columns = pivots.iter().map(|&(row, _)| columns[row]).sum::<usize>() + largest;
        by_rows.min(by_columns).div_ceil(32)
            + Probes::BITS
            + (pivots.len() + 1).ilog2() as usize
            + 1
    }
}

/// An upper bound on `16 · log2(number)`.
fn sixteenths_of_bits(number: &Natural) -> usize {
    let dropped = number.bit_len().saturating_sub(16);
    let top = (number >> dropped) + u8::from(dropped > 0);
    top.pow(16).bit_len() + 16 * dropped
}
