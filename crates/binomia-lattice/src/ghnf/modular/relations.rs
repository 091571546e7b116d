//! Relations among generators, from as few primes as their own size asks for.
//!
//! A relation can be checked by multiplying out, so it needs no bound and no determinant. The
//! echelon rows that lead in the tags are guessed as fractions, with twice the primes each time.
//!
//! Once they pass the check, they span all relations over `Q[x]`. Let `p` be a prime of the plan.
//! They have its diagonal as leading monomials, with coefficients prime to `p`, so they divide any
//! relation locally at `p`. A remainder other than zero, made primitive, would be a relation modulo
//! `p` with no term on or above the diagonal, and there is none. The relations are Z-saturated, so
//! that is all that the caller has left to do.

use binomia_algebra::compact::Collected;
use dashu_base::{BitTest, UnsignedAbs};

use super::image::{Images, Task};
use super::plan::Plan;
use super::probes::Probes;
use crate::control::Meter;
use crate::integer::{div_rem_nearest, gcd, lcm, short_fraction};
use crate::kernel::{Flattening, divisible_combinations};
use crate::{Control, Integer, Natural, Stop, Term, Vector};

/// Says whether a vector is a relation.
pub(crate) type Check<'a> = &'a dyn Fn(&Vector) -> Result<bool, Stop>;

/// One relation is saturated by its content. Saturating several takes rounds of normal forms, and
/// with longer denominators than this, the probes of the whole modular path do better.
const MOST_DENOMINATOR_BITS: usize = 32;

enum Outcome {
    Proved(Vec<Vector>),
    Unlucky,
    TooLarge,
}

/// Vectors whose Z-saturation is the part of the lattice below row `kept`, which `check` knows.
/// `None` if they would be too hard to saturate.
pub(crate) fn spanning_relations(
    rows: usize,
    kept: usize,
    generators: &[Vector],
    mut plan: Plan,
    check: Check<'_>,
    control: &Control,
) -> Result<Option<Vec<Vector>>, Stop> {
    loop {
        let task =
            Task { rows, kept, generators, plan: &plan, probes: Probes::WITHOUT_COLUMNS, control };
        match checked_rows(task, check)? {
            Outcome::Proved(vectors) => return with_short_vectors(vectors, control).map(Some),
            Outcome::Unlucky => plan = plan.again(rows, generators, control)?,
            Outcome::TooLarge => return Ok(None),
        }
    }
}

fn checked_rows(task: Task<'_>, check: Check<'_>) -> Result<Outcome, Stop> {
    let Some(mut images) = Images::new(task)? else { return Ok(Outcome::Unlucky) };
    let diagonal = task.plan.diagonal_below(task.kept);
    let is_found =
        |lead| images.shape.support.binary_search_by_key(lead, |(pivot, _)| *pivot).is_ok();
    if !diagonal.iter().all(is_found) {
        return Ok(Outcome::Unlucky);
    }
    let (is_single, primes) = (diagonal.len() == 1, images.all[0].batch.product());
    loop {
        if let Some(vectors) = guess(&images, task.control)? {
            let mut is_proved = true;
            for vector in &vectors {
                let leading = (&vector.lead().coefficient).unsigned_abs();
                is_proved = is_proved
                    && (is_single || leading.bit_len() <= MOST_DENOMINATOR_BITS)
                    && gcd(&leading, &primes).is_one()
                    && check(vector)?;
            }
            if is_proved {
                return Ok(Outcome::Proved(vectors));
            }
        }
        if !is_single {
            return Ok(Outcome::TooLarge);
        }
        if !images.extend_to(2 * images.bits())? {
            return Ok(Outcome::Unlucky);
        }
    }
}

/// The wanted rows with their denominators cleared, if all entries look like short fractions.
fn guess(images: &Images<'_>, control: &Control) -> Result<Option<Vec<Vector>>, Stop> {
    let (crt, meter) = (images.reconstruction()?, &mut Meter::new(control));
    // A random residue passes for a fraction of two such numbers once in 2^32 times.
    let bits = images.bits() / 2 - 16;
    // The rows share most of their denominator, so few entries need Euclid's algorithm.
    let (mut denominator, mut index, mut vectors) = (Integer::ONE, 0, Vec::new());
    for ((row, degree), tail) in &images.shape.support {
        let mut terms: Vec<Term> = Vec::new();
        for &(row, degree) in tail {
            meter.spend(bits.pow(2) / 256)?;
            let entry = crt.integer(&|batch| images.all[batch].entries[index]);
            let entry = div_rem_nearest(entry * &denominator, crt.modulus()).1;
            let (numerator, missing) = short_fraction(entry, crt.modulus(), bits, meter)?;
            if !missing.is_one() {
                denominator *= &missing;
                terms.iter_mut().for_each(|term| term.coefficient *= &missing);
            }
            if denominator.bit_len() > bits {
                return Ok(None);
            }
            terms.push(Term::new(row, degree, numerator));
            index += 1;
        }
        terms.push(Term::new(*row, *degree, denominator.clone()));
        vectors.push(Vector::from_terms(terms).primitive_part());
    }
    Ok(Some(vectors))
}

/// Adds the integer vectors in the span over `Q`. Like the short vectors of [`torsion`], they
/// mostly leave nothing to saturate.
///
/// [`torsion`]: super::torsion
fn with_short_vectors(vectors: Vec<Vector>, control: &Control) -> Result<Vec<Vector>, Stop> {
    let leading = |vector: &Vector| (&vector.lead().coefficient).unsigned_abs();
    let common = vectors.iter().fold(Natural::ONE, |common, vector| lcm(&common, &leading(vector)));
    if common.is_one() {
        return Ok(vectors);
    }
    // In reduced echelon form, an integer vector is an integer combination of the monic rows.
    let flattening = Flattening::new(&vectors);
    let scaled = |v: &Vector| flattening.flatten(&(v * &Integer::from(&common / leading(v))));
    let found = divisible_combinations(
        &vectors.iter().map(scaled).collected::<Vec<_>>(),
        &common,
        control,
    )?;
    Ok(found.iter().map(|vector| flattening.restore(vector)).collected())
}
