//! Sharing work among threads, when there is enough to repay starting them.
//!
//! Work is counted in the units of a `Meter`. Results come in their order, whatever the threads.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use binomia_algebra::compact::Collected;
use rayon::prelude::*;

use crate::Stop;

/// Some milliseconds of work. Below this, threads gain nothing: see the `threads` group of the benchmark.
/// The unit tests share out even small jobs, so that the oracle checks those paths too.
const LEAST_WORK: u64 = if cfg!(test) { 4_000 } else { 8_000_000 };

/// The threads among which this much work is shared.
pub(crate) fn threads(work: u64) -> usize {
    if work > LEAST_WORK { rayon::current_num_threads() } else { 1 }
}

/// Runs `task` on each of `0..count`, which takes about `work` each time.
pub(crate) fn map_range<T: Send>(
    count: usize,
    work: u64,
    task: impl Fn(usize) -> Result<T, Stop> + Send + Sync,
) -> Result<Vec<T>, Stop> {
    if count > 1 && threads(work.saturating_mul(count as u64)) > 1 {
        try_map(0..count, task)
    } else {
        (0..count).map(task).collected()
    }
}

/// Runs `task` on each item, among threads. Of several errors, that of the first item is returned.
pub fn try_map<I: Send, T: Send, E: Send>(
    items: impl IntoIterator<Item = I>,
    task: impl Fn(I) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collected();
    until_failure(slots.len(), &|place| {
        let (item, outcome) = &mut *slots[place].lock().unwrap_or_else(PoisonError::into_inner);
        *outcome = item.take().map(&task);
        matches!(outcome, Some(Ok(_)))
    });
    let slots = slots.into_iter();
    slots.map_while(|slot| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1).collected()
}

/// Tries at least the places up to the first that fails. Not generic, so it is compiled once.
#[inline(never)]
fn until_failure(count: usize, succeeds: &(dyn Fn(usize) -> bool + Sync)) {
    let first_failure = AtomicUsize::new(count);
    (0..count).into_par_iter().for_each(|place| {
        if place < first_failure.load(Ordering::Relaxed) && !succeeds(place) {
            first_failure.fetch_min(place, Ordering::Relaxed);
        }
    });
}

/// Runs two tasks, of which the shorter takes about `work`.
pub(crate) fn join<A: Send, B: Send>(
    work: u64,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads(work) > 1 { rayon::join(first, second) } else { (first(), second()) }
}
