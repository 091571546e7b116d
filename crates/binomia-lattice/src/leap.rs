//! Taking far terms off a vector before it is divided by a staircase.
//!
//! A step such as `2·x − 6` is not monic, but it is in terms of `2·e`. So a term is split into a
//! multiple of the pivot, which [`Squaring`] lowers in those terms, and a remainder that stays.

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use dashu_base::BitTest;

use crate::accumulator::Accumulator;
use crate::control::Meter;
use crate::powers::{STEPS_PER_SQUARING, Squaring, is_far};
use crate::reduce::{Range, Staircase, divide_term};
use crate::{Stop, Term, Vector};

/// Below this degree, division by a step that is not monic takes milliseconds at most.
const LEAST_DEGREE: usize = if cfg!(test) { 512 } else { 4096 };

/// A congruent vector, in which high terms are lowered if squaring can do that.
pub(crate) fn without_far_terms(
    basis: &impl Staircase,
    vector: Vector,
    range: Range<'_>,
    meter: &mut Meter<'_>,
) -> Result<Vector, Stop> {
    if !basis.keeps_rows() || !is_far(&vector) {
        return Ok(vector);
    }
    if let Some(squaring) = Squaring::new(basis, &vector).filter(Squaring::is_monic) {
        return Ok(squaring.lower(vector, range, meter)?.vector);
    }
    // Counted in steps of division, all this may cost as much as one pass over the degrees.
    let Some(mut allowance) = vector.degree().filter(|&degree| degree >= LEAST_DEGREE) else {
        return Ok(vector);
    };
    let (mut rest, mut kept) = (Accumulator::new(vector), Vec::new());
    while let Some(mut term) = rest.pop() {
        let cost = STEPS_PER_SQUARING * term.degree.bit_len();
        if term.degree >= LEAST_DEGREE
            && allowance >= cost
            && let Some((place, step)) = basis.reducer(term.row, term.degree)
            && !range.surely_holds(&term.coefficient, &step.lead().coefficient)
        {
            // Such a step leaves few terms for the same step to divide.
            if step.row_terms(term.row).len() == 1 || step.lead().degree >= term.degree / 2 {
                allowance = allowance.saturating_sub(cost.max(step.terms().len()));
                meter.spend(divide_term(&mut term, step, range, &mut rest).1)?;
            } else if let Some(scaled) = Scaled::new(basis, term.row, place, allowance / cost) {
                allowance -= cost * scaled.size;
                scaled.lower(&mut term, &mut rest, range, meter)?;
            } else {
                allowance -= cost;
            }
        }
        kept.push(term);
    }
    Ok(Vector::from_terms(kept))
}

/// The low steps of some rows, in terms of the `pivot · e_row` for the last of them.
struct Scaled {
    /// The row and the pivot of each place in `steps`.
    units: Vec<Term>,
    steps: Vec<Vec<Vector>>,
    /// The steps of division that a product costs.
    size: usize,
}

impl Scaled {
    /// With the steps of `row` up to `place`, and low ones of the rows that they reach. `None` if
    /// the size would be over `affordable`, or a pivot does not divide all the entries in its row.
    fn new(basis: &impl Staircase, row: usize, place: usize, affordable: usize) -> Option<Self> {
        let (mut chosen, mut waiting, mut degrees) = (SortedMap::new(), vec![row], 0);
        while let Some(next) = waiting.pop() {
            if chosen.contains_key(&next) {
                continue;
            }
            let last = if next == row { place } else { basis.reducer(next, affordable)?.0 };
            let steps = &basis.steps(next)[..=last];
            chosen.insert(next, steps);
            degrees += steps[last].lead().degree + 1;
            if degrees.saturating_mul(chosen.len()) > affordable {
                return None;
            }
            waiting.push_all(steps.iter().flat_map(Vector::rows).map(|(row, _)| row));
        }
        let unit = |steps: &&[Vector]| Term { degree: 0, ..steps[steps.len() - 1].lead().clone() };
        let units: Vec<Term> = chosen.values().map(unit).collected();
        let term = |t: &Term| {
            let place = units.partition_point(|unit| unit.row < t.row);
            let pivot = &units[place].coefficient;
            t.coefficient
                .is_multiple_of(pivot)
                .then(|| Term::new(place, t.degree, &t.coefficient / pivot))
        };
        let step = |g: &Vector| {
            g.terms().iter().map(term).collected::<Option<_>>().map(Vector::from_sorted)
        };
        let steps = chosen
            .values()
            .map(|steps| steps.iter().map(step).collected())
            .collected::<Option<_>>()?;
        Some(Self { size: degrees * units.len(), units, steps })
    }

    /// Puts `term`, which is in the top row, in range, and adds what that leaves to `rest`.
    fn lower(
        &self,
        term: &mut Term,
        rest: &mut Accumulator,
        range: Range<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        let top = self.units.len() - 1;
        let (quotient, remainder) =
            range.divide(term.coefficient.clone(), &self.units[top].coefficient);
        let power = Vector::monomial(top, term.degree, quotient);
        let Some(squaring) = Squaring::new(&self.steps, &power) else { return Ok(()) };
        let lowered = squaring.lower(power, range, meter)?.vector;
        if !meter.is_exhausted() {
            term.coefficient = remainder;
            for Term { row, degree, coefficient } in lowered.terms() {
                meter.spend(rest.add_multiple(coefficient, *degree, &self.units[*row..=*row]))?;
            }
        }
        Ok(())
    }
}
