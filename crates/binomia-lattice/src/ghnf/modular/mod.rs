//! The modular path, for input on which completion over the integers swells.
//!
//! 1. [`plan`] and [`minors`] find a triangular `Q[x]`-basis, with multiples proved to be in the
//!    lattice, by elimination modulo word primes.
//! 2. [`frame`] divides the generators by it, which proves that it spans them.
//! 3. [`torsion`] finds short vectors modulo the large primes of the determinant.
//! 4. [`local`] completes the coordinates modulo each part of the determinant.
//!
//! A kernel of rank one, or with small numbers, takes only the first step: see [`relations`].
//! For generators of a very high degree, [`quotient`] replaces that step.
//!
//! Every step is exact, so an unlucky prime can cost a second attempt but not change the answer.

mod echelon;
mod elimination;
mod frame;
mod image;
mod line;
mod local;
mod minors;
mod norms;
mod pieces;
mod plan;
mod prime_power;
mod probes;
mod quotient;
mod relations;
mod torsion;
mod triangular;

use binomia_algebra::compact::Collected;
use dashu_base::BitTest;

use crate::control::{Meter, if_room};
use crate::integer::gcd;
use crate::parallel;
use crate::words::Batch;
use crate::{Control, Natural, Stop, Vector};
use frame::Frame;
use image::Task;
use local::LocalBasis;
pub(crate) use minors::Minors;
pub(crate) use norms::{PARTS_OF_BIT, Squares};
pub(crate) use plan::Plan;
pub(crate) use probes::Probes;
pub(crate) use quotient::Quotient;
pub(crate) use relations::{Check, spanning_relations};
use torsion::{Separated, Torsion};
pub(crate) use triangular::Triangular;

/// Completion without short vectors costs more than eliminating again with more probes, unless its
/// modulus has at most this many bits, or this fraction of the determinant's.
const CHEAP_MODULUS: usize = 256;
const CHEAP_SHARE: usize = 32;

/// The part below row `kept` of a minimal strong Gröbner basis. The `plan` is for `spanning`:
/// vectors of the lattice, mostly the `generators` themselves, that span it over `Q[x]`.
pub(crate) fn from_plan(
    rows: usize,
    kept: usize,
    generators: &[Vector],
    spanning: &[Vector],
    mut plan: Plan,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    from_minors(rows, kept, generators, control, |probes, was_unlucky| {
        if was_unlucky {
            plan = plan.again(rows, spanning, control)?;
        }
        minors::minors(Task {
            rows,
            kept: rows,
            generators: spanning,
            plan: &plan,
            probes,
            control,
        })
    })
}

/// The same from any source of [`Minors`], which is told if its last attempt was unlucky.
pub(crate) fn from_minors(
    rows: usize,
    kept: usize,
    generators: &[Vector],
    control: &Control,
    mut attempt: impl FnMut(Probes, bool) -> Result<Option<Minors>, Stop>,
) -> Result<Vec<Vector>, Stop> {
    let meter = &mut Meter::new(control);
    let (mut probes, mut was_unlucky) = (Probes::FEW, false);
    loop {
        let minors = attempt(probes, was_unlucky)?;
        let framed = match &minors {
            Some(minors) => {
                let vectors: Vec<&Vector> = generators.iter().chain(&minors.vectors).collected();
                Frame::new(rows, &minors.vectors, &vectors, control)?
            }
            None => None,
        };
        was_unlucky = framed.is_none();
        let Some((minors, (frame, coordinates))) = minors.zip(framed) else { continue };
        control.report("completing modulo the determinant", 0, None);
        let (given, echelon) = coordinates.split_at(generators.len());
        let torsion = torsion::analyse(&minors, echelon, control)?;
        let left_over = gcd(&torsion.unseparated, &torsion.probed_exponent).bit_len();
        let is_costly = left_over > CHEAP_MODULUS.max(minors.determinant.bit_len() / CHEAP_SHARE);
        if is_costly && probes == Probes::FEW {
            probes = Probes::many(frame.rank());
            continue;
        }
        // With all echelon rows of `A`, the short vectors have the index that its rows have, and so
        // span them at the separated primes.
        let (rank, others) = (frame.rank(), &given[minors.complete..]);
        let Torsion { separated, unseparated, probed_exponent } = torsion;
        let work = coordinates.iter().map(Vector::bytes).sum::<usize>().saturating_mul(rank) as u64;
        let (searched, parts) = parallel::join(
            work,
            || LocalBasis::search(rank, &unseparated, &probed_exponent, given, control),
            || {
                let complete = |part: Separated| {
                    let beside = minors.is_index_beside.as_ref();
                    let index =
                        beside.filter(|n| gcd(n, &part.modulus).is_one()).map(|_| &part.order);
                    LocalBasis::new(rank, part.modulus, part.short_vectors, others, index, control)
                };
                separated.into_iter().map(complete).collected::<Result<Vec<_>, _>>()
            },
        );
        let basis =
            parts?.into_iter().try_fold(searched?, |basis, more| basis.join(more, meter))?;
        return frame.vectors(basis.into_basis(), kept, control);
    }
}

/// Whether `generators` are seen to span `Q[x]^rows`; `false` proves nothing. One of their
/// maximal minors must have a leading coefficient whose primes all divide `leading`.
///
/// The gcd of the minors keeps its degree modulo any other prime, so one such prime can tell.
pub(crate) fn spans_over_rationals(
    rows: usize,
    generators: &[Vector],
    leading: &Natural,
    control: &Control,
) -> Result<bool, Stop> {
    let Some(plan) = if_room(Plan::new(rows, generators, 0, u64::MAX, control))?.flatten() else {
        return Ok(false);
    };
    let is_lucky = !Batch::new(plan.batch).residues(&leading.clone().into()).is_zero();
    Ok(is_lucky && plan.diagonal.iter().filter(|(_, degree)| *degree == 0).count() == rows)
}

/// The coordinates of `vectors` in a triangular `basis` of their span over `Q[x]`, with each
/// axis scaled to make them integers.
pub(crate) fn coordinates(
    rows: usize,
    basis: &[Vector],
    vectors: &[Vector],
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let framed = Frame::new(rows, basis, &vectors.iter().collected::<Vec<_>>(), control)?;
    Ok(framed.expect("the basis spans the vectors").1)
}
