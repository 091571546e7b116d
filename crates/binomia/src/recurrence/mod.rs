//! The questions people ask of a multiplicative recurrence, one to a file.

mod cyclotomic;
mod eliminate;
mod growth;
mod invariants;
mod period;
mod point;
mod reduce;
mod toric;

use binomia_lattice::{Term, Vector};

pub use invariants::Invariant;
pub use toric::{Parametrization, Toricity};

/// The vector with `low` in the first `rows` rows and `high` after them.
fn stack(low: &Vector, rows: usize, high: &Vector) -> Vector {
    low + &high.map_rows(|row| Some(row + rows))
}

/// The columns of the matrix whose rows are `vectors`.
fn transpose<'a>(vectors: impl IntoIterator<Item = &'a Vector>, columns: usize) -> Vec<Vector> {
    let mut terms = vec![Vec::new(); columns];
    for (row, vector) in vectors.into_iter().enumerate() {
        for term in vector.terms() {
            terms[term.row].push(Term { row, ..term.clone() });
        }
    }
    terms.into_iter().map(Vector::from_terms).collect()
}
