//! Short vectors of the lattice, read off the probe columns.
//!
//! Let `A` be the `m` planned shifts, and `Δ` their determinant on the pivot columns. Take the
//! `c` in `Q^m` for which `c·A` is integral in those columns, modulo `Z^m`. They form a group `G`
//! of order `Δ`. Each echelon row is `E_i = c_i·A` for an element `c_i` of it, and if `Σ u_i·c_i`
//! is zero in `G`, then `Σ u_i·E_i` is an integer combination of shifts, so it is in the lattice.
//!
//! We do not know the `c_i`, but for each probe column `b` we know `c_i·b` modulo 1. Together the
//! probes give a homomorphism `χ` from `G` to `(Q/Z)^k`. Call a prime *separated* if the group
//! that the `χ(c_i)` generate has as many factors of it in its order as `Δ` has.
//!
//! **Claim.** Let `D` be the part of `Δ` at some separated primes. If the order of `Σ u_i·χ(c_i)`
//! is coprime to `D`, then `(Δ/D)·Σ u_i·E_i` is in the lattice.
//!
//! *Proof.* The part of `G` at those primes has `D` elements, and so has its image, so `χ` is
//! injective there. Hence `Σ u_i·c_i` has no component in that part, and `Δ/D` kills it. ∎
//!
//! On random input the relations among the `χ(c_i)` yield `x − a` and the like at once, where
//! Euclid's algorithm modulo `Δ` would need a quadratic number of huge products. Poor probes only
//! leave more primes unseparated.

use binomia_algebra::compact::Collected;
use dashu_base::{BitTest, UnsignedAbs};

use super::minors::Minors;
use crate::control::Meter;
use crate::ghnf::completion::Completion;
use crate::integer::{gcd, lcm, small_parts, split_by_primes_of};
use crate::kernel::tagged;
use crate::parallel::map_range;
use crate::{Control, Integer, Natural, Stop, Vector};

/// Arithmetic modulo a number of one word is so cheap that nothing is gained by saving any.
const CHEAP_BITS: usize = 64;

/// The lattice's coordinates at some separated primes.
pub(super) struct Separated {
    /// The lattice holds `modulus · e_i` locally at these primes, and `modulus` has no others.
    pub(super) modulus: Natural,
    /// The part of `Δ` at these primes.
    pub(super) order: Natural,
    /// The vectors of the claim, for a basis of the relations.
    pub(super) short_vectors: Vec<Vector>,
}

pub(super) struct Torsion {
    pub(super) separated: Vec<Separated>,
    /// The lattice holds this multiple of each `e_i`, locally at all other primes.
    pub(super) unseparated: Natural,
    /// The multiple that the probes ask for. It is proved to suffice only at separated primes.
    pub(super) probed_exponent: Natural,
}

/// `coordinates` are those of `minors.vectors`, the `Δ·E_i`.
pub(super) fn analyse(
    minors: &Minors,
    coordinates: &[Vector],
    control: &Control,
) -> Result<Torsion, Stop> {
    let meter = &mut Meter::new(control);
    // The probe entries are the `Δ·χ(c_i)`, so in lowest terms `χ(c_i) = numerators[i] / denominator`.
    let Exponents { everywhere: mut unseparated, probed: probed_exponent, cancelled } =
        exponents(minors, coordinates, meter)?;
    let denominator = &minors.determinant / &cancelled;
    let numerator = |row: &Vec<Integer>| Vector::from_rows(row.iter().map(|n| [n / &cancelled]));
    let numerators: Vec<Vector> = minors.probes.iter().map(numerator).collected();

    let mut separated = Vec::new();
    for part in small_parts(&denominator) {
        let group_order = split_by_primes_of(&minors.determinant, &part.value).0;
        let (primes, relations) = relations(&numerators, &part.value, &group_order, control)?;
        if primes.is_one() {
            continue;
        }
        // This is the `D` of the claim.
        let divisor = split_by_primes_of(&group_order, &primes).0;
        let short_vectors =
            map_range(relations.len(), (divisor.bit_len() / 64).pow(2) as u64, |index| {
                relations[index].combine(coordinates).divided_by(&divisor, &mut Meter::new(control))
            })?;
        let modulus = split_by_primes_of(&probed_exponent, &primes).0;
        separated.push(Separated { modulus, order: divisor, short_vectors });
        unseparated = split_by_primes_of(&unseparated, &primes).1;
    }
    Ok(Torsion { separated, unseparated, probed_exponent })
}

struct Exponents {
    /// A multiple of each `e_i` that the lattice holds, and one that it holds at separated primes.
    everywhere: Natural,
    probed: Natural,
    /// The common factor of `Δ` and all the probe entries.
    cancelled: Natural,
}

/// The lowest `Δ·E_i` of a row lies on that row's axis, so its coordinates are `length · e_i`.
/// If `Δ·χ(c_i)` and `Δ` have the common factor `excess`, then `χ(c_i)` has order `Δ/excess`, and
/// by the claim `length/excess` is enough. `cancelled` divides every `excess`.
fn exponents(
    minors: &Minors,
    coordinates: &[Vector],
    meter: &mut Meter<'_>,
) -> Result<Exponents, Stop> {
    let common = |first: &Natural, others: &mut dyn Iterator<Item = &Integer>| {
        others.fold(first.clone(), |common, n| {
            if common.is_one() { common } else { gcd(&common, &n.unsigned_abs()) }
        })
    };
    let (mut everywhere, mut probed, mut cancelled) = (Natural::ONE, Natural::ONE, None::<Natural>);
    for (vector, probes) in coordinates.iter().zip(&minors.probes).rev() {
        if vector.terms().len() == 1 && vector.lead().degree == 0 {
            let length = (&vector.lead().coefficient).unsigned_abs();
            meter.spend(length.bit_len())?;
            // One division mostly shows that this axis asks for nothing new, and saves the gcds.
            if cancelled
                .as_ref()
                .is_none_or(|cancelled| !(&probed * cancelled).is_multiple_of(&length))
            {
                let excess = common(&minors.determinant, &mut probes.iter());
                probed = lcm(&probed, &(&length / gcd(&length, &excess)));
                cancelled
                    .get_or_insert_with(|| common(&excess, &mut minors.probes.iter().flatten()));
            }
            everywhere = lcm(&everywhere, &length);
        }
    }
    // With no axis, the lattice is zero.
    Ok(Exponents { everywhere, probed, cancelled: cancelled.unwrap_or(Natural::ONE) })
}

/// The part of `modulus` at its separated primes, and a basis of the relations among the
/// `numerators` modulo `modulus`. At the primes of `modulus`, `G` has `group_order` elements.
///
/// Any of the probes will do for `χ`. One mostly separates, so more are added by doubling.
fn relations(
    numerators: &[Vector],
    modulus: &Natural,
    group_order: &Natural,
    control: &Control,
) -> Result<(Natural, Vec<Vector>), Stop> {
    let available = numerators.iter().map(Vector::extent).max().unwrap_or(0);
    // Each probe takes at most `modulus` values, so fewer than this cannot separate.
    let fewest = (group_order.bit_len() - 1) / modulus.bit_len() + 1;
    let mut used = if modulus.bit_len() <= CHEAP_BITS { available } else { fewest };
    loop {
        let values: Vec<Vector> =
            numerators.iter().map(|v| v.map_rows(|row| (row < used).then_some(row))).collected();
        let (rows, generators) = tagged(&values);
        let mut completion = Completion::modulo(rows, modulus, control);
        // One at a time, so that each relation is in terms of the lowest echelon rows.
        generators.into_iter().try_for_each(|generator| completion.complete([generator]))?;
        // All have degree 0, so each row has one step, and the relations are those of the tags.
        let mut relations = completion.into_basis();
        relations.truncate(numerators.len());
        // The group that the values generate has the index of their relations as its order.
        let image_order: Natural =
            relations.iter().map(|u| (&u.lead().coefficient).unsigned_abs()).product();
        let (missed, separated) = split_by_primes_of(modulus, &(group_order / image_order));
        if used >= available || missed.bit_len() <= CHEAP_BITS {
            return Ok((separated, relations));
        }
        used *= 2;
    }
}
