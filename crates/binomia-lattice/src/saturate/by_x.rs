//! Saturation by `x`.

use crate::kernel::{relations, stack};
use crate::{Control, Lattice, Natural, Result, Saturated, Vector};

/// Rounds that divide by `x` alone are cheap, and most lattices need at most this many.
const PLAIN_ROUNDS: usize = 4;

pub(super) fn saturate(lattice: &Lattice, control: &Control) -> Result<Saturated> {
    let mut lattice = lattice.clone();
    let mut shift = 0;
    for round in 0.. {
        control.report("saturating by x", round as u64, None);
        let found = quotients(&lattice, control)?;
        if found.is_empty() {
            break;
        }
        shift += 1 + found.iter().map(valuation).max().unwrap_or(0);
        let divided = found.iter().map(|vector| vector.divided(&Natural::ONE, valuation(vector)));
        lattice = lattice.extended(divided.collect(), control)?;
        if round >= PLAIN_ROUNDS {
            let power = 4 << (round - PLAIN_ROUNDS);
            lattice = colon(&lattice, power, control)?;
            shift += power;
        }
    }
    Ok(Saturated { lattice, shift })
}

/// The greatest power of `x` that divides a nonzero vector.
fn valuation(vector: &Vector) -> usize {
    vector.terms().iter().map(|term| term.degree).min().unwrap_or(0)
}

/// Vectors outside the lattice whose shifts are inside; none exactly when it is saturated.
pub(super) fn quotients(lattice: &Lattice, control: &Control) -> Result<Vec<Vector>> {
    let basis = lattice.basis();
    let divisible = basis.iter().filter(|vector| valuation(vector) > 0);
    let obvious = lattice.outsiders(divisible.map(|v| v.divided(&Natural::ONE, 1)), control)?;
    // With a constant term on the diagonal of each, the basis is independent at x = 0.
    let triangular = |steps: &[Vector]| {
        steps.len() == 1 && steps[0].row_terms(steps[0].lead().row)[0].degree == 0
    };
    if !obvious.is_empty() || lattice.staircases().all(triangular) {
        return Ok(obvious);
    }
    let at_zero =
        |v: &Vector| Vector::from_terms(v.terms().iter().filter(|t| t.degree == 0).cloned());
    let vanishing = relations(&basis.iter().map(at_zero).collect::<Vec<_>>(), control)?;
    let divided = vanishing.basis().iter().map(|h| h.combine(basis).divided(&Natural::ONE, 1));
    lattice.outsiders(divided, control)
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
    Ok(Lattice::eliminate(2 * rows, rows, known.chain(graph).collect(), control)?)
}
