//! Short vectors of the lattice, read off the probe columns.
//!
//! The rational combinations of the planned shifts that are integers in the pivot columns, modulo
//! the integer combinations, form a group of order `Δ`. Each probe column is a character of it.
//! Where the characters take `Δ_p` different values they tell all of the `p`-part apart, so a
//! combination of echelon rows on which they vanish is in the lattice, locally at `p`. On random
//! input this yields `x − a` and the like at once, where Euclid's algorithm modulo `Δ` would need
//! a quadratic number of huge products.

use dashu_base::{BitTest, UnsignedAbs};

use super::minors::Minors;
use crate::control::Meter;
use crate::ghnf::completion::Completion;
use crate::integer::{content, gcd, lcm, small_parts, split_by_primes_of};
use crate::kernel::tagged;
use crate::{Control, Integer, Natural, Stop, Vector};

/// The lattice's coordinates at some of the primes of `Δ`.
pub(super) struct Hinted {
    /// It holds `modulus · e_i` there, and `modulus` has no other primes.
    pub(super) modulus: Natural,
    /// Vectors that it holds there.
    pub(super) hints: Vec<Vector>,
}

pub(super) struct Torsion {
    pub(super) parts: Vec<Hinted>,
    /// A modulus for the primes that are in no part.
    pub(super) rest: Natural,
    /// A number that is probably a multiple of the least such modulus.
    pub(super) guess: Natural,
}

/// `coordinates` are those of `minors.vectors`.
pub(super) fn analyse(
    minors: &Minors,
    coordinates: &[Vector],
    control: &Control,
) -> Result<Torsion, Stop> {
    let meter = &mut Meter::new(control);
    let determinant = Integer::from(minors.determinant.clone());
    let common = content([&determinant].into_iter().chain(minors.probes.iter().flatten()));

    // `rest · e_i` is in the lattice. So is `guess · e_i`, at the primes of the parts.
    let (mut rest, mut guess) = (Natural::ONE, Natural::ONE);
    for (axis, probes) in coordinates.iter().zip(&minors.probes).rev() {
        if axis.terms().len() == 1 && axis.lead().degree == 0 {
            let length = (&axis.lead().coefficient).unsigned_abs();
            meter.spend(length.bit_len())?;
            if !(&guess * &common).is_multiple_of(&length) {
                let spare = content([&determinant].into_iter().chain(probes));
                guess = lcm(&guess, &(&length / gcd(&length, &spare)));
            }
            rest = lcm(&rest, &length);
        }
    }

    // The characters' values are `values / exponent`.
    let value = |row: &Vec<Integer>| Vector::from_rows(row.iter().map(|entry| [entry / &common]));
    let values: Vec<Vector> = minors.probes.iter().map(value).collect();
    let mut parts = Vec::new();
    for exponent in small_parts(&(&minors.determinant / &common)) {
        let order = split_by_primes_of(&minors.determinant, &exponent.value).0;
        let Some((primes, relations)) = relations(&values, &exponent.value, &order, control)?
        else {
            continue;
        };
        let local = split_by_primes_of(&order, &primes).0;
        let hints = relations.iter().map(|r| r.combine(coordinates).divided_by(&local, meter));
        let hints = hints.collect::<Result<_, _>>()?;
        rest = split_by_primes_of(&rest, &primes).1;
        parts.push(Hinted { modulus: split_by_primes_of(&guess, &primes).0, hints });
    }
    Ok(Torsion { parts, rest, guess })
}

/// The part of `modulus` at whose primes the `values` generate a group of the given `order`, and
/// a basis of their relations there. One character mostly does it, so more are added by doubling.
fn relations(
    values: &[Vector],
    modulus: &Natural,
    order: &Natural,
    control: &Control,
) -> Result<Option<(Natural, Vec<Vector>)>, Stop> {
    let all = values.iter().map(Vector::extent).max().unwrap_or(0);
    // Fewer characters than this cannot take so many values.
    let mut count =
        if modulus.bit_len() <= 64 { all } else { (order.bit_len() - 1) / modulus.bit_len() + 1 };
    loop {
        let first: Vec<Vector> =
            values.iter().map(|v| v.map_rows(|row| (row < count).then_some(row))).collect();
        let (rows, generators) = tagged(&first);
        let mut completion = Completion::modulo(rows, modulus, control);
        // One at a time, so that each relation is in terms of the lowest echelon rows.
        generators.into_iter().try_for_each(|generator| completion.complete([generator]))?;
        let mut relations = completion.into_basis();
        relations.truncate(values.len());
        let index: Natural =
            relations.iter().map(|r| (&r.lead().coefficient).unsigned_abs()).product();
        let (missed, primes) = split_by_primes_of(modulus, &(order / index));
        if count >= all || missed.bit_len() <= 64 {
            return Ok((!primes.is_one()).then_some((primes, relations)));
        }
        count *= 2;
    }
}
