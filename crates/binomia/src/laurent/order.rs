//! The order of a lattice: the greatest degree of a maximal minor of a basis over `Q[x]`.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Lattice, Natural, Term, Vector};
use dashu_base::Gcd;

use super::character::lead;
use crate::Result;

/// Brings a basis over `Q[x]` into weak Popov form (Mulders and Storjohann), in which the order is
/// the sum of the degrees.
pub(super) fn order(lattice: &Lattice, control: &Control) -> Result<usize> {
    let firsts = || (0..lattice.rows()).filter_map(|row| lattice.basis_in_row(row).first());
    let is_square =
        firsts().flat_map(Vector::rows).all(|(row, _)| !lattice.basis_in_row(row).is_empty());
    if is_square || firsts().all(|vector| summit(vector) == lead(vector)) {
        return Ok(firsts().map(|vector| lead(vector).degree).sum());
    }

    let mut settled: SortedMap<usize, Vector> = SortedMap::new();
    let mut pending: Vec<Vector> = firsts().cloned().collected();
    while !pending.is_empty() {
        let rivals: Vec<Vector> =
            pending.iter().filter_map(|vector| settled.remove(&summit(vector).row)).collected();
        let mut round = std::mem::take(&mut pending);
        round.push_all(rivals);
        round.arrange_by_cached_key(|vector| (summit(vector).row, summit(vector).degree));
        for group in round.chunk_by(|a, b| summit(a).row == summit(b).row) {
            settled.insert(summit(&group[0]).row, group[0].clone());
            // Neighbours in degree cancel best: `e_i − x^i·e_0` is done in one step, not in `i`.
            for pair in group.windows(2) {
                control.check()?;
                pending.push(cancel_summit(&pair[1], &pair[0]));
            }
        }
    }
    Ok(settled.values().map(|vector| summit(vector).degree).sum())
}

/// The last term of the greatest degree.
fn summit(vector: &Vector) -> &Term {
    vector.terms().iter().max_by_key(|term| term.degree).expect("the vectors are independent")
}

/// The primitive combination of the two in which the summit of `high` cancels.
fn cancel_summit(high: &Vector, low: &Vector) -> Vector {
    let (a, b) = (summit(high), summit(low));
    let common = (&a.coefficient).gcd(&b.coefficient);
    let raised = &low.shifted(a.degree - b.degree) * &(&a.coefficient / &common);
    let terms = (&(high * &(&b.coefficient / &common)) - &raised).into_terms();
    let content = terms.iter().fold(Natural::ZERO, |content, term| content.gcd(&term.coefficient));
    let divided = |term: Term| Term { coefficient: term.coefficient / &content, ..term };
    Vector::from_terms(terms.into_iter().map(divided))
}
