//! The wanted rows of the reduced echelon form, modulo more and more batches of primes.

use std::sync::atomic::{AtomicU64, Ordering};

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::BitTest;

use super::echelon::{ByColumns, ByRows, Echelon, EchelonRow};
use super::elimination::{Elimination, Step};
use super::line::{Column, require_cells};
use super::plan::Plan;
use super::probes::Probes;
use crate::control::{Meter, if_room};
use crate::parallel::map_range;
use crate::words::crt::Reconstruction;
use crate::words::{BATCH_BITS, Batch, Lanes};
use crate::{Control, Stop, Vector};

/// What to eliminate. The lowest echelon rows are wanted in each row below `kept`.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub(super) rows: usize,
    pub(super) kept: usize,
    pub(super) generators: &'a [Vector],
    pub(super) plan: &'a Plan,
    pub(super) probes: Probes,
    pub(super) control: &'a Control,
}

/// What all lucky primes agree on.
#[derive(PartialEq, Eq)]
pub(super) struct Shape {
    pub(super) pivots: Vec<Column>,
    /// The pivot of each wanted row, and the columns of its tail, all in increasing order.
    pub(super) support: Vec<(Column, Vec<Column>)>,
    is_independent: bool,
}

/// The result of one elimination.
pub(super) struct Image {
    pub(super) batch: Batch,
    pub(super) determinant: Lanes,
    /// Each wanted row's tail and probes.
    pub(super) entries: Vec<Lanes>,
}

/// Images of one shape, in which the planned shifts are independent.
pub(super) struct Images<'a> {
    task: Task<'a>,
    pub(super) shape: Shape,
    pub(super) all: Vec<Image>,
    next_batch: usize,
}

impl<'a> Images<'a> {
    /// The image for the batch of the plan; `None` if that is unlucky.
    pub(super) fn new(task: Task<'a>) -> Result<Option<Self>, Stop> {
        let first = task.image(task.plan.batch)?.filter(|(shape, _)| shape.is_independent);
        Ok(first.map(|(shape, image)| Self {
            task,
            shape,
            all: vec![image],
            next_batch: task.plan.batch + 1,
        }))
    }

    /// The product of the primes is at least two to this power.
    pub(super) fn bits(&self) -> usize {
        self.all.iter().map(|image| image.batch.product().bit_len() - 1).sum()
    }

    /// Goes on to so many bits. Says whether the batches agree; if not, some were unlucky in all
    /// their primes.
    pub(super) fn extend_to(&mut self, bits: usize) -> Result<bool, Stop> {
        require_cells(self.all[0].entries.len().saturating_mul(bits / BATCH_BITS))?;
        while let missing @ 1.. = bits.saturating_sub(self.bits()).div_ceil(BATCH_BITS - 1) {
            let done = AtomicU64::new(0);
            let more = map_range(missing, self.task.plan.work_of_image(), |index| {
                let count = done.fetch_add(1, Ordering::Relaxed);
                self.task.control.report("eliminating modulo primes", count, Some(missing as u64));
                let found = self.task.image(self.next_batch + index)?;
                Ok(found.map(|(shape, image)| (shape == self.shape).then_some(image)))
            })?;
            let Some(more) = more.into_iter().flatten().collected::<Option<Vec<_>>>() else {
                return Ok(false);
            };
            self.all.push_all(more);
            self.next_batch += missing;
        }
        Ok(true)
    }

    pub(super) fn reconstruction(&self) -> Result<Reconstruction, Stop> {
        let batches: Vec<Batch> = self.all.iter().map(|image| image.batch.clone()).collected();
        Reconstruction::new(&batches, &mut Meter::new(self.task.control))
    }
}

impl Task<'_> {
    /// `None` if a pivot vanishes for some of the primes only.
    fn image(&self, batch: usize) -> Result<Option<(Shape, Image)>, Stop> {
        if self.plan.has_few_free_columns(self.kept)
            && let Some(found) = if_room(self.image_by::<ByColumns>(batch))?
        {
            return Ok(found);
        }
        self.image_by::<ByRows>(batch)
    }

    fn image_by<E: Echelon + Default>(&self, batch: usize) -> Result<Option<(Shape, Image)>, Stop> {
        let Self { rows, kept, generators, plan, probes, control } = *self;
        let (batch, meter) = (Batch::new(batch), &mut Meter::new(control));
        let wanted = |(row, degree): Column| {
            let place = plan.diagonal.binary_search_by_key(&row, |&(row, _)| row);
            row < kept
                && place.is_ok_and(|place| degree <= plan.diagonal[place].1 + probes.reach(place))
        };
        let mut elimination =
            Elimination::new(&batch, rows, generators, &plan.shifts, probes, meter)?;
        let mut echelon = E::default();
        while elimination.top_row().is_some() {
            match elimination.step(wanted, &mut echelon, meter)? {
                Step::Done => {}
                Step::RowClear => elimination.next_row(&mut echelon, meter)?,
                Step::Unlucky => return Ok(None),
            }
        }
        let is_independent = elimination.unused().all(|count| count == 0);
        let (determinant, pivots) = elimination.finish();
        let (mut support, mut entries) = (Vec::new(), Vec::new());
        for EchelonRow { pivot, mut tail, probes } in echelon.finish(&batch, meter)? {
            tail.arrange_by_cached_key(|(column, _)| *column);
            support.push((pivot, tail.iter().map(|(column, _)| *column).collected()));
            entries.push_all(tail.into_iter().map(|(_, entry)| entry).chain(probes));
        }
        Ok(Some((Shape { pivots, support, is_independent }, Image { batch, determinant, entries })))
    }
}
