//! High powers of `x` modulo a low staircase, by squaring.
//!
//! If `x^k·e_i ≡ v_i` for each row `i`, then `x^(2k)·e_i ≡ x^k·v_i`, which is `v_i` with each
//! `e_j` replaced by `v_j`. So a term of degree `k` costs `log k` products, where division takes
//! `k` steps on numbers of the same length. If the top step of a row is not monic, only a multiple
//! of `x^k·e_i` is congruent to a vector of low degree, and we carry the multiplier along.

use binomia_algebra::compact::{Collected, PushAll, SortedMap, SortedSet};
use dashu_base::{BitTest, Gcd};

use crate::accumulator::Accumulator;
use crate::control::{Meter, require_room};
use crate::integer::lcm;
use crate::reduce::{Range, Staircase, reduce};
use crate::{Integer, Natural, Stop, Term, Vector};

/// Below this degree, division takes microseconds.
const LEAST_DEGREE: usize = 256;

/// A squaring is a product and a division, each of about two steps for each degree of the staircase.
pub(crate) const STEPS_PER_SQUARING: usize = 4;

/// Some vector, times `multiplier`, is congruent to `vector`.
pub(crate) struct Lowered {
    pub(crate) multiplier: Natural,
    pub(crate) vector: Vector,
}

/// A way to lower the high terms of one vector.
pub(crate) struct Squaring<'a, S> {
    basis: &'a S,
    /// The rows that the high terms can reach. Each has a step.
    rows: SortedSet<usize>,
}

/// Whether `vector` has so few terms for its degree that squaring may beat division.
pub(crate) fn is_far(vector: &Vector) -> bool {
    affordable_size(vector) > 0
}

/// The size of staircase up to which squaring takes fewer steps than division.
fn affordable_size(vector: &Vector) -> usize {
    let degree = vector.degree().unwrap_or(0);
    if degree < LEAST_DEGREE {
        return 0;
    }
    let high = vector.terms().iter().filter(|term| term.degree >= LEAST_DEGREE).count();
    degree / (STEPS_PER_SQUARING * degree.bit_len() * high)
}

impl<'a, S: Staircase> Squaring<'a, S> {
    /// `None` if division is as good, or no high term can be lowered.
    pub(crate) fn new(basis: &'a S, vector: &Vector) -> Option<Self> {
        let affordable = Some(affordable_size(vector)).filter(|&size| size > 0)?;
        let has_steps = |t: &&Term| t.degree >= LEAST_DEGREE && !basis.steps(t.row).is_empty();
        let mut waiting: Vec<usize> =
            vector.terms().iter().filter(has_steps).map(|t| t.row).collected();
        let (mut rows, mut degrees) = (SortedSet::new(), 0);
        while let Some(row) = waiting.pop() {
            if rows.insert(row) {
                degrees += basis.steps(row).last()?.lead().degree + 1;
                if degrees.saturating_mul(rows.len()) > affordable {
                    return None;
                }
                waiting
                    .push_all(basis.steps(row).iter().flat_map(Vector::rows).map(|(row, _)| row));
            }
        }
        (!rows.is_empty()).then_some(Self { basis, rows })
    }

    /// Whether the multiplier will be 1.
    pub(crate) fn is_monic(&self) -> bool {
        self.rows.iter().all(|&row| self.top(row).coefficient.is_one())
    }

    fn top(&self, row: usize) -> &Term {
        let steps = self.basis.steps(row);
        steps[steps.len() - 1].lead()
    }

    /// Replaces the high terms. If the budget of `meter` runs out, it leaves `vector` as it is.
    pub(crate) fn lower(
        &self,
        vector: Vector,
        range: Range<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Lowered, Stop> {
        let is_high = |t: &&Term| t.degree >= LEAST_DEGREE && self.rows.contains(&t.row);
        let low = vector.terms().iter().filter(|t| !is_high(t)).cloned().collected();
        let mut sum = Lowered { multiplier: Natural::ONE, vector: Vector::from_sorted(low) };
        for term in vector.terms().iter().filter(is_high) {
            let Some(power) = self.power(term, range, meter)? else {
                return Ok(Lowered { multiplier: Natural::ONE, vector });
            };
            let multiplier = lcm(&sum.multiplier, &power.multiplier);
            let factor = &term.coefficient * (&multiplier / power.multiplier);
            let vector = sum.vector.linear(
                &(&multiplier / sum.multiplier).into(),
                &factor,
                0,
                &power.vector,
            );
            sum = Lowered { multiplier, vector };
        }
        Ok(sum)
    }

    /// The monomial of `term`, lowered; `None` if the budget runs out.
    fn power(
        &self,
        term: &Term,
        range: Range<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Lowered>, Stop> {
        let unit =
            |&row| (row, Lowered { multiplier: Natural::ONE, vector: Vector::monomial(row, 0, 1) });
        let mut powers: SortedMap<usize, Lowered> =
            self.rows.iter().take_while(|&&row| row <= term.row).map(unit).collected();
        for bit in (0..term.degree.bit_len()).rev() {
            let mut squares = SortedMap::new();
            for (&row, power) in powers.iter().filter(|(row, _)| bit > 0 || **row == term.row) {
                // The square is twice as long.
                require_room(2 * powers.len() * power.vector.bytes())?;
                let square = substitute(power, &powers, term.degree >> bit & 1, meter)?;
                squares.insert(row, self.below_tops(square, range, meter)?);
                if meter.is_exhausted() {
                    return Ok(None);
                }
            }
            powers = squares;
        }
        Ok(powers.remove(&term.row))
    }

    /// Reduces, and multiplies whenever a term is left at the degree of a top step or above.
    fn below_tops(
        &self,
        Lowered { mut multiplier, mut vector }: Lowered,
        range: Range<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Lowered, Stop> {
        loop {
            vector = reduce(self.basis, vector, range, meter)?;
            let stuck = vector.terms().iter().rfind(|t| t.degree >= self.top(t.row).degree);
            let Some(stuck) = stuck.filter(|_| !meter.is_exhausted()) else {
                return Ok(Lowered { multiplier, vector });
            };
            let pivot = &self.top(stuck.row).coefficient;
            let missing: Integer = pivot / pivot.gcd(&stuck.coefficient);
            vector = &vector * &missing;
            multiplier *= missing.into_parts().1;
        }
    }
}

/// `x^shift` times `outer` with each `e_j` replaced by `inner[j]`.
fn substitute(
    outer: &Lowered,
    inner: &SortedMap<usize, Lowered>,
    shift: usize,
    meter: &mut Meter<'_>,
) -> Result<Lowered, Stop> {
    let multipliers = outer.vector.rows().map(|(row, _)| &inner[&row].multiplier);
    let common = multipliers.fold(Natural::ONE, |common, own| lcm(&common, own));
    let mut sum = Accumulator::default();
    for term in outer.vector.terms() {
        let Lowered { multiplier, vector } = &inner[&term.row];
        let factor = &term.coefficient * (&common / multiplier);
        meter.spend(sum.add_multiple(&factor, term.degree + shift, vector.terms()))?;
    }
    Ok(Lowered { multiplier: &outer.multiplier * common, vector: sum.into_vector() })
}
