//! The part of bounded order of a normal binomial ideal, which is an ordinary lattice ideal.

use binomia_algebra::compact::{Collected, PushAll};

use super::markov;
use super::ring::{Order, Ring, SPARSE_POWER, require_size};
use super::shifts::Shifts;
use crate::partition::connected;
use crate::{Control, Lattice, Result, Term, Vector};

/// The reduced Gröbner basis, as vectors whose positive parts are the leading monomials.
pub fn basis(
    lattice: &Lattice,
    top: usize,
    order: Order,
    control: &Control,
) -> Result<Vec<Vector>> {
    let (hermite, all) = hermite_basis(lattice, top, control)?;
    let supports = hermite.iter().map(|vector| vector.terms().iter().map(|term| term.row));
    let mut basis = Vec::new();
    for block in connected(all.count(), 0..all.count(), supports.enumerate()).parts {
        let vectors: Vec<Vector> =
            block.links.iter().map(|&index| all.unflatten(&hermite[index])).collected();
        // Solved for distinct leaders, with nothing to divide by: the leads are coprime.
        let is_solved = |vector: &Vector| vector.split_signs().0.terms().len() == 1;
        if vectors.is_empty() || order == Order::Lex && vectors.iter().all(is_solved) {
            basis.push_all(vectors);
            continue;
        }
        let shifts = Shifts::used_by(&vectors);
        require_size(vectors.len(), shifts.count())?;
        let dense = vectors.iter().map(|vector| shifts.dense(vector)).collected::<Result<_>>()?;
        let found = markov::basis(dense, Ring::new(shifts.count(), order), control)?;
        basis.push_all(found.iter().map(|vector| shifts.sparse(vector)));
    }
    Ok(basis)
}

/// The integer Hermite basis of the vectors of degree at most `top`, with each shift of a variable
/// in a row of its own, and with the entries off the diagonal in `(−pivot, 0]`.
fn hermite_basis(
    lattice: &Lattice,
    top: usize,
    control: &Control,
) -> Result<(Vec<Vector>, Shifts)> {
    let spanning = spanning_shifts(lattice, top, control)?;
    let shifts = Shifts::used_by(&spanning);
    let flat = Lattice::new(shifts.count(), spanning.iter().map(|v| shifts.flatten(v)), control)?;
    let mut basis = Vec::new();
    for vector in flat.basis() {
        let head = Vector::from_terms(vector.leading_term().cloned());
        if shifts.unflatten(&head).degree() <= Some(top) {
            basis.push(markov::solved(&flat, vector, control)?);
        }
    }
    Ok((basis, shifts))
}

/// Shifts of the basis whose integer span holds every vector of degree at most `top`: all that a
/// division of such a vector could use.
fn spanning_shifts(lattice: &Lattice, top: usize, control: &Control) -> Result<Vec<Vector>> {
    let mut reach = vec![top; lattice.rows()];
    let (mut spanning, mut size) = (Vec::new(), 0);
    for row in (0..lattice.rows()).rev() {
        let mut end = reach[row] + 1;
        for vector in lattice.basis_in_row(row).iter().rev() {
            control.check()?;
            let degree = vector.leading_term().map_or(0, |lead| lead.degree);
            let Some(last) = end.checked_sub(degree + 1) else { continue };
            size += (last + 1) * vector.terms().len();
            require_size(size, SPARSE_POWER)?;
            spanning.push_all((0..=last).map(|shift| vector.shifted(shift)));
            for Term { row, degree, .. } in vector.terms() {
                reach[*row] = reach[*row].max(degree + last);
            }
            end = degree;
        }
    }
    Ok(spanning)
}
