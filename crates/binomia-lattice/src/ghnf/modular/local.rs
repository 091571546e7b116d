//! Gröbner bases modulo coprime integers, and the basis that they make together.

use binomia_algebra::compact::{Collected, SortedSet};
use dashu_base::{Gcd, UnsignedAbs};

use super::pieces::{Piece, pieces};
use super::prime_power;
use crate::control::Meter;
use crate::ghnf::completion::Completion;
use crate::integer::{extended_gcd, gcd, lcm, split_by_primes_of};
use crate::parallel::map_range;
use crate::powers::is_far;
use crate::reduce::{Modulus, Range, Staircase, by_rows, pseudo_divide, reduce, reduce_tail};
use crate::{Control, Integer, Natural, Stop, Vector};

/// A minimal strong Gröbner basis of `L + modulus · Z[x]^rows`.
pub(super) struct LocalBasis {
    modulus: Natural,
    steps: Vec<Vec<Vector>>,
}

impl LocalBasis {
    /// The `hints` go in first: when they are short, the generators then only need reducing. If the
    /// hints alone have the `index` that the basis is known to have, not even that.
    pub(super) fn new(
        rows: usize,
        modulus: Natural,
        hints: Vec<Vector>,
        generators: &[Vector],
        index: Option<&Natural>,
        control: &Control,
    ) -> Result<Self, Stop> {
        let mut completion = Completion::modulo(rows, &modulus, control);
        completion.complete(hints)?;
        if index.is_none() || index != index_of(completion.steps()).as_ref() {
            completion.complete(remainders(completion.steps(), &modulus, generators, control)?)?;
        }
        Ok(Self { modulus, steps: by_rows(rows, completion.into_basis()) })
    }

    /// The basis at the primes of `bound`, where `L` holds `bound · e_i`. Far less often suffices,
    /// and `guess` is a number that probably does.
    pub(super) fn search(
        rows: usize,
        bound: &Natural,
        guess: &Natural,
        generators: &[Vector],
        control: &Control,
    ) -> Result<Self, Stop> {
        let pieces = pieces(rows, bound, guess, generators);
        let work = generators.iter().map(Vector::bytes).sum::<usize>().saturating_mul(rows) as u64;
        let parts = map_range(pieces.len(), work, |index| {
            Self::ascend(rows, &pieces[index], generators, control)
        })?;
        let (none, meter) = (
            Self::new(rows, Natural::ONE, Vec::new(), &[], None, control)?,
            &mut Meter::new(control),
        );
        parts.into_iter().try_fold(none, |joined, part| joined.join(part, meter))
    }

    /// Raises the modulus until it suffices: to the next trial, and then by squaring.
    fn ascend(
        rows: usize,
        Piece { bound, prime, trials }: &Piece,
        generators: &[Vector],
        control: &Control,
    ) -> Result<Self, Stop> {
        let mut trials = trials.iter();
        let mut modulus = Natural::ONE;
        loop {
            let next = trials.find(|trial| **trial > modulus).cloned();
            modulus = gcd(bound, &next.unwrap_or_else(|| modulus.sqr()));
            let on_words = prime.map(|p| {
                prime_power::shorten(rows, p, &modulus, generators, &mut Meter::new(control))
            });
            let short = match on_words.transpose()?.flatten() {
                Some(short) => short,
                // With one row, the order by degree is the usual one.
                None if rows == 1 => generators.to_vec(),
                None => Completion::shorten(rows, &modulus, generators, control)?,
            };
            let basis = Self::new(rows, modulus.clone(), short, &[], None, control)?;
            if modulus == *bound {
                return Ok(basis);
            }
            // If a lower power of p than the modulus has kills the quotient, then by Nakayama's
            // lemma a higher one would change nothing.
            let slack = &modulus / basis.exponent(control)?;
            if split_by_primes_of(&(bound / &modulus), &slack).1.is_one() {
                return Ok(basis);
            }
        }
    }

    /// The least positive integer that kills the quotient.
    fn exponent(&self, control: &Control) -> Result<Natural, Stop> {
        let meter = &mut Meter::new(control);
        (0..self.steps.len()).try_fold(Natural::ONE, |exponent, row| {
            let order =
                pseudo_divide(&self.steps, &Vector::monomial(row, 0, 1), true, None, meter)?;
            Ok(lcm(&exponent, order.as_ref().unwrap_or(&self.modulus)))
        })
    }

    /// The basis modulo the product of two coprime moduli: at each monomial the pivots multiply.
    pub(super) fn join(self, other: Self, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        if self.modulus.is_one() || other.modulus.is_one() {
            return Ok(if self.modulus.is_one() { other } else { self });
        }
        debug_assert!((&self.modulus).gcd(&other.modulus).is_one());
        let own = extended_gcd(&self.modulus.clone().into(), &other.modulus.clone().into()).2
            * &other.modulus;
        let theirs = Integer::ONE - &own;
        let modulus = &self.modulus * &other.modulus;
        let divisor = Modulus::new(&modulus);
        let mut steps = vec![Vec::new(); self.steps.len()];
        for row in 0..steps.len() {
            let both = self.steps[row].iter().chain(&other.steps[row]);
            let degrees: SortedSet<usize> = both.map(|g| g.lead().degree).collected();
            for degree in degrees {
                // Each row starts at degree 0, with the modulus or a divisor of it.
                let Some(((_, f), (_, g))) =
                    self.steps.reducer(row, degree).zip(other.steps.reducer(row, degree))
                else {
                    continue;
                };
                let (a, b) = (&own * &g.lead().coefficient, &theirs * &f.lead().coefficient);
                let step =
                    f.shifted(degree - f.lead().degree).linear(&a, &b, degree - g.lead().degree, g);
                let step = reduce_tail(&steps, step, Range::Centred(Some(&divisor)), meter)?;
                steps[row].push(step);
            }
        }
        Ok(Self { modulus, steps })
    }

    pub(super) fn into_basis(self) -> impl Iterator<Item = Vector> {
        self.steps.into_iter().flatten()
    }
}

/// The order of the quotient by a staircase that starts at degree 0 in each row, if that is finite.
fn index_of(basis: &[Vec<Vector>]) -> Option<Natural> {
    let is_finite =
        basis.iter().all(|steps| steps.last().is_some_and(|g| g.lead().coefficient.is_one()));
    let order = |pair: &[Vector]| {
        (&pair[0].lead().coefficient)
            .unsigned_abs()
            .pow(pair[1].lead().degree - pair[0].lead().degree)
    };
    is_finite.then(|| basis.iter().flat_map(|steps| steps.windows(2)).map(order).product())
}

/// Vectors congruent to the `generators` modulo a complete `basis`, which holds `modulus · e_i`.
///
/// If the quotient is finite, extra steps every `√degree` shifts let the small coefficients jump
/// down, so that only about `2·√degree` products a row are of two large numbers.
fn remainders(
    basis: &[Vec<Vector>],
    modulus: &Natural,
    generators: &[Vector],
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let degree = generators.iter().filter_map(Vector::degree).max().unwrap_or(0);
    let gap = (degree / generators.len().max(1)).isqrt();
    let is_short = |g: &Vector| g.lead().coefficient.is_one() && g.lead().degree < gap;
    let is_finite = basis.iter().all(|steps| steps.last().is_some_and(is_short));
    // Sparse generators do better by squaring.
    if !is_finite || generators.iter().all(|g| g.degree() < Some(gap) || is_far(g)) {
        return Ok(generators.to_vec());
    }
    let (meter, modulus) = (&mut Meter::new(control), Modulus::new(modulus));
    let range = Range::Centred(Some(&modulus));
    let mut jumps = basis.to_vec();
    for row in 0..jumps.len() {
        let mut power = Vector::monomial(row, 0, 1);
        for reach in (gap..=degree).step_by(gap) {
            power = reduce(&jumps, power.shifted(gap), range, meter)?;
            jumps[row].push(&Vector::monomial(row, reach, 1) - &power);
        }
    }
    generators.iter().map(|g| reduce(&jumps, g.clone(), range, meter)).collected()
}
