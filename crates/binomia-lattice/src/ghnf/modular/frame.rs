//! Coordinates in which the lattice has finite exponent.
//!
//! Given a triangular `Q[x]`-basis `h_i` of the lattice's span, write each vector as `Σ q_i·h_i`.
//! A triangular change keeps the order of leading terms, so a Gröbner basis of the coordinates is
//! one of the lattice. And as a multiple of each `h_i` is in the lattice, the coordinates can be
//! completed modulo an integer.

use std::sync::atomic::{AtomicBool, Ordering};

use binomia_algebra::compact::Collected;
use dashu_base::{Gcd, UnsignedAbs};

use crate::accumulator::Accumulator;
use crate::control::Meter;
use crate::integer::lcm;
use crate::parallel::map_range;
use crate::reduce::pseudo_divide;
use crate::{Control, Natural, Stop, Term, Vector};

/// The vector with coordinates `q` is `Σ q_i · scales[i] · axes[i] / denominator`.
pub(super) struct Frame {
    axes: Vec<Vector>,
    scales: Vec<Natural>,
    denominator: Natural,
}

impl Frame {
    /// The frame whose axes are the first of `leaders` in each row, and the integer coordinates
    /// of `vectors`; `None` if one of them is outside the span. `leaders` are sorted.
    pub(super) fn new(
        rows: usize,
        leaders: &[Vector],
        vectors: &[&Vector],
        control: &Control,
    ) -> Result<Option<(Self, Vec<Vector>)>, Stop> {
        let meter = &mut Meter::new(control);
        let mut staircase = vec![Vec::new(); rows];
        let mut axis_of_row = vec![0; rows];
        for (axis, same_row) in leaders.chunk_by(|a, b| a.extent() == b.extent()).enumerate() {
            let leader = &same_row[0];
            let primitive = leader.clone().divided_by(&leader.content(), meter)?;
            staircase[leader.lead().row].push(primitive.with_positive_lead());
            axis_of_row[leader.lead().row] = axis;
        }
        let is_unit = |(row, steps): (usize, &Vec<Vector>)| {
            steps.first() == Some(&Vector::monomial(row, 0, 1))
        };
        let standard = staircase.iter().enumerate().all(is_unit);
        // The first vector outside the span settles the answer.
        let is_outside = AtomicBool::new(false);
        let bytes = |vectors: &[&Vector]| vectors.iter().map(|v| v.bytes()).sum::<usize>();
        // A term costs a copy in the standard frame, and a pass over an axis in another.
        let own = bytes(vectors) / vectors.len().max(1);
        let work = if standard { own } else { staircase.iter().flatten().map(Vector::bytes).sum() };
        let fractions = map_range(vectors.len(), work as u64, |index| {
            if is_outside.load(Ordering::Relaxed) {
                return Ok(None);
            }
            let (vector, mut quotient) = (vectors[index], Vec::new());
            let multiple = if standard {
                quotient = vector.terms().to_vec();
                Some(Natural::ONE)
            } else {
                pseudo_divide(
                    &staircase,
                    vector,
                    true,
                    Some(&mut quotient),
                    &mut Meter::new(control),
                )?
            };
            is_outside.fetch_or(multiple.is_none(), Ordering::Relaxed);
            quotient.iter_mut().for_each(|term| term.row = axis_of_row[term.row]);
            Ok(multiple.map(|multiple| (quotient, multiple)))
        })?;
        let Some(mut fractions) = fractions.into_iter().collected::<Option<Vec<_>>>() else {
            return Ok(None);
        };

        let axes: Vec<Vector> = staircase.into_iter().flatten().collected();
        let denominator = fractions.iter().fold(Natural::ONE, |common, (_, own)| lcm(&common, own));
        let mut scales = vec![Natural::ZERO; axes.len()];
        for (terms, own) in &mut fractions {
            let factor = &denominator / &*own;
            for term in terms {
                if !factor.is_one() {
                    term.coefficient *= &factor;
                }
                meter.spend(crate::integer::words(&term.coefficient).pow(2))?;
                let scale = &mut scales[term.row];
                if scale.is_zero() {
                    *scale = (&term.coefficient).unsigned_abs();
                } else if !scale.is_one() {
                    *scale = (&*scale).gcd(&term.coefficient);
                }
            }
        }
        let mut coordinates = Vec::with_capacity(fractions.len());
        for (mut terms, _) in fractions {
            for term in terms.iter_mut().filter(|term| !scales[term.row].is_one()) {
                meter.spend(crate::integer::words(&term.coefficient).pow(2))?;
                term.coefficient /= &scales[term.row];
            }
            coordinates.push(Vector::from_sorted(terms));
        }
        Ok(Some((Self { axes, scales, denominator }, coordinates)))
    }

    pub(super) fn rank(&self) -> usize {
        self.axes.len()
    }

    /// The vectors that have these nonzero coordinates, as long as they lead below row `kept`.
    pub(super) fn vectors(
        &self,
        all: impl Iterator<Item = Vector>,
        kept: usize,
        control: &Control,
    ) -> Result<Vec<Vector>, Stop> {
        let wanted =
            all.take_while(|coordinates| self.axes[coordinates.lead().row].extent() <= kept);
        let wanted: Vec<Vector> = wanted.collected();
        let work = self.axes.iter().map(Vector::bytes).sum::<usize>() as u64;
        map_range(wanted.len(), work, |index| self.vector(&wanted[index], &mut Meter::new(control)))
    }

    fn vector(&self, coordinates: &Vector, meter: &mut Meter<'_>) -> Result<Vector, Stop> {
        let mut sum = Accumulator::default();
        for Term { row, degree, coefficient } in coordinates.terms() {
            meter.spend(sum.add_multiple(
                &(coefficient * &self.scales[*row]),
                *degree,
                self.axes[*row].terms(),
            ))?;
        }
        sum.into_vector().divided_by(&self.denominator, meter)
    }
}
