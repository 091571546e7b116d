//! Generators of a far higher degree than the others.
//!
//! [`Squaring`] brings them down over `Z`. Where that would make their numbers huge, the
//! [`Quotient`] does it modulo primes instead.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::BitTest;

use super::modular::Quotient;
use super::normal_form;
use crate::control::Meter;
use crate::integer::lcm;
use crate::powers::{Lowered, Squaring, is_far};
use crate::reduce::{Range, by_rows};
use crate::{Control, Integer, Natural, Stop, Vector};

/// Squaring by a staircase of degree `d` pays from a degree of about `50·d` on.
const GAP: usize = 32;

/// The growth of `x^k` modulo a polynomial is read off at this many times its degree plus 16. There
/// a power of `k`, which repeated roots of unity give, no longer looks exponential.
const SAMPLE: usize = 64;

/// Generators of lower degree.
pub(super) enum Nearer {
    /// They span the same lattice.
    Equal(Vec<Vector>),
    /// They lie in the lattice, and span it over `Q[x]`.
    Inside(Vec<Vector>),
}

/// The generators below and above the first wide gap in the degrees.
pub(super) struct Gap<'a> {
    near: Vec<Vector>,
    /// The normal form of the near ones.
    steps: Vec<Vec<Vector>>,
    far: Vec<&'a Vector>,
}

impl<'a> Gap<'a> {
    pub(super) fn new(
        rows: usize,
        generators: &'a [Vector],
        control: &Control,
    ) -> Result<Option<Self>, Stop> {
        let degree = |g: &Vector| g.degree().unwrap_or(0);
        let mut sorted: Vec<&Vector> = generators.iter().collected();
        sorted.arrange_by_cached_key(|g| degree(g));
        let is_gap =
            |at: &usize| is_far(sorted[*at]) && degree(sorted[*at]) / GAP > degree(sorted[at - 1]);
        let Some(gap) = (1..sorted.len()).find(is_gap) else { return Ok(None) };
        let far = sorted.split_off(gap);
        let near: Vec<Vector> = sorted.into_iter().cloned().collected();
        let steps = by_rows(rows, normal_form(rows, rows, near.clone(), None, control)?);
        Ok(Some(Self { near, steps, far }))
    }

    /// `None` unless the near generators have full rank, and leave something over `Q`.
    pub(super) fn quotient(&self) -> Option<Quotient<'_>> {
        let quotient = Quotient { near: &self.near, steps: &self.steps, far: &self.far };
        (self.steps.iter().all(|steps| !steps.is_empty()) && quotient.dimension() > 0)
            .then_some(quotient)
    }

    /// Whether lowering makes numbers grow exponentially with the degree, by so much that a
    /// determinant of them gains half a bit a degree. Less takes fewer primes than the quotient.
    pub(super) fn swells(&self, control: &Control) -> Result<bool, Stop> {
        for first in self.steps.iter().filter_map(|steps| steps.first()) {
            let lead = first.lead();
            let diagonal =
                vec![vec![first.map_rows(|row| (row == lead.row).then_some(0)).primitive_part()]];
            let sample = Vector::monomial(0, SAMPLE * (lead.degree + 16), 1);
            let Some(squaring) = Squaring::new(&diagonal, &sample) else { continue };
            let Lowered { multiplier, vector } =
                squaring.lower(sample.clone(), Range::Centred(None), &mut Meter::new(control))?;
            let bits = vector
                .terms()
                .iter()
                .map(|t| t.coefficient.bit_len())
                .fold(multiplier.bit_len(), usize::max);
            if 2 * bits * lead.degree > sample.lead().degree {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `None` if no far generator can be lowered.
    pub(super) fn lower(&self, control: &Control) -> Result<Option<Nearer>, Stop> {
        // Over Q[x] the first step of each row is enough. Its content would be squared with the rest,
        // so it is taken out, and put back once at the end.
        let (mut contents, mut axes) = (Natural::ONE, vec![Vec::new(); self.steps.len()]);
        for first in self.steps.iter().filter_map(|steps| steps.first()) {
            contents = lcm(&contents, &first.content());
            axes[first.lead().row].push(first.clone().primitive_part());
        }
        let (meter, range) = (&mut Meter::new(control), Range::Centred(None));
        let (mut nearer, mut is_lower, mut is_equal) = (self.near.clone(), false, true);
        for &generator in &self.far {
            let mut vector = generator.clone();
            if let Some(squaring) = Squaring::new(&self.steps, generator).filter(Squaring::is_monic)
            {
                vector = squaring.lower(vector, range, meter)?.vector;
            } else if let Some(squaring) = Squaring::new(&axes, generator) {
                let Lowered { vector: lowered, .. } = squaring.lower(vector, range, meter)?;
                (vector, is_equal) = (&lowered * &Integer::from(contents.clone()), false);
            }
            is_lower |= vector != *generator;
            nearer.push_all((!vector.is_zero()).then_some(vector));
        }
        Ok(is_lower.then_some(if is_equal {
            Nearer::Equal(nearer)
        } else {
            Nearer::Inside(nearer)
        }))
    }
}
