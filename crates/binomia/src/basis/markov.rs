//! Generators of a lattice ideal, by the project-and-lift method of Hemmecke and Malkin.
//!
//! On its pivot coordinates alone, a Hermite basis without positive entries off the diagonal
//! generates the ideal. The other coordinates are brought back one at a time, each by saturating
//! with respect to that one variable.

use binomia_lattice::Control;

use super::MonomialOrder;
use super::buchberger::{CommonFactors, complete};
use super::rules::{Ring, Sides, bounded};
use crate::Result;

/// Vectors whose binomials generate the ideal of the lattice with such a Hermite basis.
pub(super) fn generators(
    mut vectors: Vec<Vec<i64>>,
    width: usize,
    control: &Control,
) -> Result<Vec<Vec<i64>>> {
    let pivots = vectors.iter().filter_map(|vector| vector.iter().rposition(|&entry| entry != 0));
    let mut lifted: Vec<usize> = pivots.collect();
    let mut hidden: Vec<usize> = (0..width).filter(|c| lifted.binary_search(c).is_err()).collect();
    loop {
        // The vectors are a Gröbner basis, so a variable that is in no lead is no zero divisor.
        let in_leads = |&column: &usize| vectors.iter().filter(|vector| vector[column] > 0).count();
        lifted.extend(hidden.extract_if(.., |column| in_leads(column) == 0));
        let Some(place) = (0..hidden.len()).min_by_key(|&place| in_leads(&hidden[place])) else {
            return Ok(vectors);
        };
        let column = hidden.remove(place);
        vectors = lift(&vectors, column, &lifted, &hidden, control)?;
        lifted.push(column);
    }
}

/// Saturates by the variable `column`. After homogenizing, it is enough to make that the least
/// variable of a reverse lexicographic order, and cancel it wherever it is a common factor.
fn lift(
    vectors: &[Vec<i64>],
    column: usize,
    lifted: &[usize],
    hidden: &[usize],
    control: &Control,
) -> Result<Vec<Vec<i64>>> {
    let (variables, width) = (lifted.len() + 2, lifted.len() + hidden.len() + 2);
    let ring = Ring { width, ..Ring::new(variables, MonomialOrder::DegRevLex) };
    // Place 1 is the homogenizing variable.
    let places =
        || std::iter::once((0, column)).chain((2..).zip(lifted.iter().chain(hidden).copied()));
    let mut binomials = Vec::with_capacity(vectors.len());
    for vector in vectors {
        let mut arranged = vec![0; width];
        places().for_each(|(place, column)| arranged[place] = vector[column]);
        arranged[1] = bounded(-ring.degree(&arranged))?;
        binomials.push(sides(&arranged));
    }
    let restore = |[lead, tail]: Sides| {
        let mut vector = vec![0; width - 1];
        places().for_each(|(place, column)| vector[column] = lead[place] - tail[place]);
        vector
    };
    Ok(complete(ring, binomials, CommonFactors::Cancel, control)?
        .into_iter()
        .map(restore)
        .collect())
}

/// The positive and the negative part.
pub(super) fn sides(vector: &[i64]) -> Sides {
    [1, -1].map(|sign| vector.iter().map(|entry| (sign * entry).max(0)).collect())
}
