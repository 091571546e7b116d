//! Saturation by `x`.

use binomia_algebra::compact::{Collected, PushAll};

use super::by_integers::{pivot_multiple, rank_defect};
use crate::ghnf::Triangular;
use crate::integer::lcm;
use crate::kernel::{divisible_combinations, relations, stack};
use crate::{Control, Lattice, Natural, Result, Vector};

/// Rounds that divide by `x` alone are cheap, and most lattices need at most this many.
const PLAIN_ROUNDS: usize = 4;

/// A round on short generators costs about a hundredth of a normal form. Powers of `x` beyond this
/// are better found by doubling.
const GENERATOR_ROUNDS: usize = 64;

pub(super) fn saturate(lattice: &Lattice, control: &Control) -> Result<Lattice> {
    let mut lattice = match lattice.short_generators() {
        Some(generators) => match on_generators(lattice, generators, control)? {
            (saturated, true) => return Ok(saturated),
            (larger, false) => larger,
        },
        None => lattice.clone(),
    };
    for round in 0.. {
        control.report("saturating by x", round as u64, None);
        let found = quotients(&lattice, control)?;
        if found.is_empty() {
            break;
        }
        let mut more: Vec<Vector> = found.iter().map(|v| v.unshifted(valuation(v))).collected();
        if round > 0 {
            more.push_all(integer_torsion(&lattice, &found, control)?);
        }
        lattice = lattice.extended(more, control)?;
        if round >= PLAIN_ROUNDS {
            lattice = colon(&lattice, 4 << (round - PLAIN_ROUNDS), control)?;
        }
    }
    Ok(lattice)
}

/// A lattice between this one and its saturation, found on its short `generators` with no normal
/// form on the way, and whether it is the saturation.
///
/// If `x·f` is a combination of generators, its factors at `x = 0` are a relation `h` among the
/// generators at `x = 0`, and `f` is `h·generators/x` up to the lattice. So each round adds those
/// vectors, for the relations that use a vector of the round before. If there is none, all is found.
/// Dependent generators always have some, so we also stop once they have full rank at `x = 0`.
fn on_generators(
    lattice: &Lattice,
    generators: &[Vector],
    control: &Control,
) -> Result<(Lattice, bool)> {
    let divided = |v: &Vector| v.unshifted(valuation(v));
    let mut found: Vec<Vector> =
        generators.iter().filter(|g| !g.is_zero()).map(divided).collected();
    let (mut old, mut is_saturated) = (0, false);
    for _ in 0..GENERATOR_ROUNDS {
        let vanishing = relations(&found.iter().map(at_zero).collected::<Vec<_>>(), control)?;
        let fresh: Vec<&Vector> = vanishing.basis().iter().filter(|h| h.extent() > old).collected();
        is_saturated = fresh.is_empty();
        if is_saturated || found.len() - vanishing.rank() == lattice.rank() {
            break;
        }
        let more: Vec<Vector> = fresh.iter().map(|h| h.combine(&found)).collected();
        // A generator with the factor 1 in a relation follows from the new vector and those before.
        for h in fresh.iter().filter(|h| h.lead().coefficient.is_one()) {
            found[h.lead().row] = Vector::zero();
        }
        found.retain(|g| !g.is_zero());
        old = found.len();
        found.push_all(more.iter().filter(|v| !v.is_zero()).map(divided));
    }
    let is_same = found == generators;
    Ok((
        if is_same { lattice.clone() } else { Lattice::new(lattice.rows(), found, control)? },
        is_saturated,
    ))
}

/// The value at `x = 0`.
fn at_zero(vector: &Vector) -> Vector {
    Vector::from_terms(vector.terms().iter().filter(|t| t.degree == 0).cloned())
}

/// In one go, the part of the saturation that the primes of the orders of `found` also put in
/// the lattice. After that, rounds are only needed for torsion over `Q[x]`.
fn integer_torsion(lattice: &Lattice, found: &[Vector], control: &Control) -> Result<Vec<Vector>> {
    let mut multiplier = Natural::ONE;
    for vector in found {
        multiplier = lcm(&multiplier, &lattice.order_of(vector, control)?.unwrap_or(Natural::ONE));
    }
    if multiplier.is_one() {
        return Ok(Vec::new());
    }
    let triangular = Triangular::new(lattice.rows(), lattice.basis(), control)?;
    let vectors = triangular.map(|t| t.saturate_by_x(&multiplier, control)).transpose()?;
    Ok(lattice.outsiders(vectors.into_iter().flatten(), control)?)
}

/// The greatest power of `x` that divides a nonzero vector.
fn valuation(vector: &Vector) -> usize {
    vector.terms().iter().map(|term| term.degree).min().unwrap_or(0)
}

/// Vectors outside the lattice whose shifts are inside; none exactly when it is saturated.
pub(super) fn quotients(lattice: &Lattice, control: &Control) -> Result<Vec<Vector>> {
    let basis = lattice.basis();
    let divisible = basis.iter().filter(|vector| valuation(vector) > 0);
    let obvious = lattice.outsiders(divisible.map(|v| v.unshifted(1)), control)?;
    if !obvious.is_empty() {
        return Ok(obvious);
    }
    let keeps_rank =
        lattice.staircases().all(|steps| steps[0].row_terms(steps[0].lead().row)[0].degree == 0);
    // The integer relations among the basis vectors at x = 0, apart from those of the syzygies.
    let vanishing = if keeps_rank {
        // Then the syzygies span them over Q, and only primes of the pivots can divide.
        let syzygies: Vec<Vector> = lattice.syzygies(control)?.iter().map(at_zero).collected();
        let modulus = rank_defect(&syzygies, &pivot_multiple(lattice), control)?;
        divisible_combinations(&syzygies, &modulus, control)?
    } else {
        relations(&basis.iter().map(at_zero).collected::<Vec<_>>(), control)?.basis().to_vec()
    };
    Ok(lattice.outsiders(vanishing.iter().map(|h| h.combine(basis).unshifted(1)), control)?)
}

/// All `f` with `x^power · f` in the lattice: the part of the span of the `(0 | g)` and the
/// `(e_j | x^power · e_j)` whose second half is zero.
fn colon(lattice: &Lattice, power: usize, control: &Control) -> Result<Lattice> {
    let rows = lattice.rows();
    let zero = Vector::zero();
    // The lattice lies in the answer, and in the first half it keeps that half reduced.
    let known = lattice.basis().iter().flat_map(|g| [g.clone(), stack(&zero, rows, g)]);
    let graph =
        (0..rows).map(|j| stack(&Vector::monomial(j, 0, 1), rows, &Vector::monomial(j, power, 1)));
    Ok(Lattice::eliminate(2 * rows, rows, known.chain(graph).collected(), control)?)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::on_generators;
    use crate::ghnf::tests::inputs::{generators, seeded, span};
    use crate::ghnf::tests::oracle;
    use crate::{Control, Poly};

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn rounds_on_generators_agree_with_the_oracle((rows, generators) in generators(3, 2)) {
            let (lattice, x, control) = (span(rows, &generators), Poly::monomial(1, 1), Control::new());
            let expected = oracle::saturate(rows, lattice.basis(), &x);
            let (found, is_saturated) = on_generators(&lattice, &generators, &control).unwrap();
            prop_assert!(lattice.is_sublattice_of(&found, &control).unwrap());
            prop_assert!(!is_saturated || found.basis() == expected);
            prop_assert_eq!(oracle::saturate(rows, found.basis(), &x), expected);
        }
    }
}
