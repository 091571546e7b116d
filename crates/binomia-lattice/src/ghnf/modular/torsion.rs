//! Short vectors of the lattice, read off the probe columns.
//!
//! The rational combinations of the planned shifts that are integers in the pivot columns, modulo
//! the integer combinations, form a group of order `Δ`. Each probe column is a character of it.
//! Where the characters take `Δ_p` different values they tell all of the `p`-part apart, so a
//! combination of echelon rows on which they vanish is in the lattice, locally at `p`. On random
//! input this yields `x − a` and the like at once, where Euclid's algorithm modulo `Δ` would need
//! a quadratic number of huge products.

use dashu_base::{BitTest, ExtendedGcd, Gcd, UnsignedAbs};

use super::minors::Minors;
use crate::control::Meter;
use crate::integer::{content, gcd, lcm, split_by_primes_of, words};
use crate::reduce::Modulus;
use crate::{Integer, Natural, Stop, Vector};

/// The lattice's coordinates at some of the primes of `Δ`.
pub(super) struct Part {
    /// It holds `modulus · e_i` there, and `modulus` has no other primes.
    pub(super) modulus: Natural,
    /// Vectors that it holds there.
    pub(super) hints: Vec<Vector>,
}

pub(super) struct Torsion {
    pub(super) parts: Vec<Part>,
    /// A modulus for the primes that are in no part.
    pub(super) rest: Natural,
    /// A number that is probably a multiple of the least such modulus.
    pub(super) guess: Natural,
}

/// `coordinates` are those of `minors.vectors`.
pub(super) fn analyse(
    minors: &Minors,
    coordinates: &[Vector],
    meter: &mut Meter<'_>,
) -> Result<Torsion, Stop> {
    let determinant = Integer::from(minors.determinant.clone());
    let common = content([&determinant].into_iter().chain(minors.probes.iter().flatten()));
    let exponent = &minors.determinant / &common;

    // `whole · e_i` is in the lattice. So is `guess · e_i`, at the primes of the parts.
    let (mut whole, mut guess) = (Natural::ONE, Natural::ONE);
    let on_axis = coordinates
        .iter()
        .zip(&minors.probes)
        .rev()
        .filter(|(q, _)| q.terms().len() == 1 && q.lead().degree == 0);
    for (axis, probes) in on_axis {
        let length = (&axis.lead().coefficient).unsigned_abs();
        meter.spend(axis.cost_of_product())?;
        if !(&guess * &common).is_multiple_of(&length) {
            let spare = content([&determinant].into_iter().chain(probes));
            guess = lcm(&guess, &(&length / gcd(&length, &spare)));
        }
        whole = lcm(&whole, &length);
    }

    // Gaussian elimination modulo `open`, which loses each prime at which a pivot is no unit.
    let mut values: Vec<Vec<Integer>> =
        minors.probes.iter().map(|row| row.iter().map(|w| w / &common).collect()).collect();
    let mut combinations: Vec<Vector> =
        (0..values.len()).map(|a| Vector::monomial(a, 0, 1)).collect();
    let (mut open, mut unexplained) = (exponent.clone(), minors.determinant.clone());
    let (mut parts, mut rest) = (Vec::new(), whole);
    while let Some((pivot, column, units)) = choose_pivot(&values, &open, meter)? {
        open = units;
        unexplained /= &open;
        let (later, explained) = split_by_primes_of(&open, &unexplained);
        let modulus = Modulus::new(&open);
        let (pivot_values, pivot_combination) = (values.remove(pivot), combinations.remove(pivot));
        let inverse = (&pivot_values[column]).gcd_ext(&modulus.value).1;
        for (row, combination) in values.iter_mut().zip(&mut combinations) {
            meter.spend((2 + row.len()) * words(&modulus.value).pow(2))?;
            let factor = -modulus.shrink(&row[column] * &inverse);
            let terms =
                combination.linear(&Integer::ONE, &factor, 0, &pivot_combination).into_terms();
            *combination = Vector::from_terms(terms.into_iter().map(|t| modulus.shrink_term(t)));
            if !later.is_one() {
                row.iter_mut()
                    .zip(&pivot_values)
                    .for_each(|(own, p)| *own = modulus.shrink(&factor * p + &*own));
            }
        }
        if !explained.is_one() {
            let local = split_by_primes_of(&minors.determinant, &explained).0;
            let mut hints = Vec::with_capacity(combinations.len());
            for combination in &combinations {
                let multiple = combination.combine(coordinates);
                meter.spend(multiple.cost_of_product())?;
                hints.push(multiple.divided(&local, 0));
            }
            rest = split_by_primes_of(&rest, &explained).1;
            parts.push(Part { modulus: split_by_primes_of(&guess, &explained).0, hints });
        }
        open = later;
    }
    Ok(Torsion { parts, rest, guess })
}

/// The first row with an entry that is a unit modulo most of `modulus`, that entry's column, and
/// the part of `modulus` in question.
fn choose_pivot(
    values: &[Vec<Integer>],
    modulus: &Natural,
    meter: &mut Meter<'_>,
) -> Result<Option<(usize, usize, Natural)>, Stop> {
    /// Further columns seldom save a prime that this many have lost.
    const COLUMNS_TRIED: usize = 3;
    if modulus.is_one() {
        return Ok(None);
    }
    let mut best: Option<(usize, usize, Natural)> = None;
    for (row, entries) in values.iter().enumerate() {
        for (column, entry) in
            entries.iter().enumerate().filter(|(_, e)| !e.is_zero()).take(COLUMNS_TRIED)
        {
            meter.spend(8 * words(entry).pow(2))?;
            let units = split_by_primes_of(modulus, &modulus.gcd(entry)).1;
            if units == *modulus {
                return Ok(Some((row, column, units)));
            }
            if best.as_ref().map_or(&Natural::ONE, |best| &best.2) < &units {
                best = Some((row, column, units));
            }
        }
        if best.as_ref().is_some_and(|best| 2 * best.2.bit_len() > modulus.bit_len()) {
            break;
        }
    }
    Ok(best)
}
