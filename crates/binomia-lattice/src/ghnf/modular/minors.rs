//! The exact reduced echelon rows of the shifted generators, from their images modulo primes.
//!
//! Let `A` be the planned shifts, and `Δ` its determinant on the pivot columns. By Cramer's rule,
//! `Δ` times a reduced echelon row is an integer combination of the rows of `A`, so it is in the
//! lattice, and its entries are minors. The primes exceed Hadamard's bound, so those are exact.

use binomia_algebra::compact::Collected;
use dashu_base::UnsignedAbs;

use super::image::{Image, Images, Task};
use crate::integer::words;
use crate::parallel::map_range;
use crate::words::Lanes;
use crate::words::crt::Reconstruction;
use crate::{Control, Integer, Natural, Stop, Term, Vector};

pub(crate) struct Minors {
    /// `|Δ|`.
    pub(crate) determinant: Natural,
    /// `|Δ|` times the lowest echelon rows that lead in each row, in increasing order.
    pub(crate) vectors: Vec<Vector>,
    /// Their entries in the probe columns.
    pub(crate) probes: Vec<Vec<Integer>>,
    /// How many of the first generators are rows of `A` with no other shift, if `A` has no others
    /// and all its echelon rows are here. Otherwise 0.
    pub(crate) complete: usize,
    /// If known, a number away from whose primes `|Δ|` is the index of the lattice in `Z[x]^rows`.
    pub(crate) is_index_beside: Option<Natural>,
}

/// `None` if the batches disagree, which shows that some were unlucky in all their primes.
pub(super) fn minors(task: Task<'_>) -> Result<Option<Minors>, Stop> {
    let Task { rows, generators, plan, probes, control, .. } = task;
    let Some(mut images) = Images::new(task)? else { return Ok(None) };
    // One bit for the sign, and one so that no minor is exactly half of the modulus.
    if !images.extend_to(plan.bits_of_minors(rows, generators, &images.shape.pivots) + 2)? {
        return Ok(None);
    }
    let (crt, all) = (images.reconstruction()?, &images.all);
    let residue = |batch: usize, index: usize| {
        let Image { batch, determinant, entries } = &all[batch];
        index.checked_sub(1).map_or(*determinant, |index| batch.mul(&entries[index], determinant))
    };
    let (determinant, mut numbers) = recover(&crt, 1 + all[0].entries.len(), residue, control)?;
    let mut minors = Minors {
        determinant,
        vectors: Vec::new(),
        probes: Vec::new(),
        complete: 0,
        is_index_beside: None,
    };
    for (pivot, tail) in &images.shape.support {
        let lead = Term::new(pivot.0, pivot.1, minors.determinant.clone());
        let tail =
            tail.iter().zip(numbers.by_ref()).map(|(&(row, degree), c)| Term::new(row, degree, c));
        minors.vectors.push(Vector::from_sorted(tail.chain([lead]).collected()));
        minors.probes.push(numbers.by_ref().take(probes.stride() * probes.depth).collected());
    }
    Ok(Some(minors))
}

/// `|Δ|` and the other minors with the same change of sign, from `residue(batch, index)`. There are
/// `count` numbers, of which `Δ` is the first.
pub(super) fn recover(
    crt: &Reconstruction,
    count: usize,
    residue: impl Fn(usize, usize) -> Lanes + Sync,
    control: &Control,
) -> Result<(Natural, impl Iterator<Item = Integer>), Stop> {
    let length = words(crt.modulus());
    let numbers = map_range(count, (length * (length + 32)) as u64, |index| {
        control.check()?;
        Ok(crt.integer(&|batch| residue(batch, index)))
    })?;
    let (sign, determinant) = (numbers[0].sign(), (&numbers[0]).unsigned_abs());
    Ok((determinant, numbers.into_iter().skip(1).map(move |number| number * sign)))
}
