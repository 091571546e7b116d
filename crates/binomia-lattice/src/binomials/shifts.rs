//! Shifts of difference variables, numbered as ordinary variables.

use binomia_algebra::compact::{Arrange, Collected};

use super::ring::bounded;
use crate::{Result, Term, Vector};

/// Pairs of a shift and a variable, in increasing order.
#[derive(Debug)]
pub struct Shifts(Vec<(usize, usize)>);

impl Shifts {
    pub fn up_to(top: usize, variables: usize) -> Self {
        Self((0..=top).flat_map(|shift| (0..variables).map(move |row| (shift, row))).collected())
    }

    pub(super) fn used_by(vectors: &[Vector]) -> Self {
        let terms = vectors.iter().flat_map(Vector::terms);
        let mut used: Vec<_> = terms.map(|term| (term.degree, term.row)).collected();
        used.arrange();
        used.dedup();
        Self(used)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The difference variable of which each is a shift.
    pub fn variables(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|&(_, row)| row)
    }

    fn place(&self, term: &Term) -> usize {
        self.0.partition_point(|&shift| shift < (term.degree, term.row))
    }

    /// The integer vector with a row for each shift.
    pub(super) fn flatten(&self, vector: &Vector) -> Vector {
        let moved = |term: &Term| Term::new(self.place(term), 0, term.coefficient.clone());
        Vector::from_terms(vector.terms().iter().map(moved))
    }

    pub(super) fn unflatten(&self, vector: &Vector) -> Vector {
        Vector::from_terms(vector.terms().iter().map(|term| {
            let (degree, row) = self.0[term.row];
            Term::new(row, degree, term.coefficient.clone())
        }))
    }

    /// The exponent of each shift, as a machine word.
    pub fn dense(&self, vector: &Vector) -> Result<Vec<i64>> {
        let mut exponents = vec![0; self.count()];
        for term in vector.terms() {
            exponents[self.place(term)] = bounded(&term.coefficient)?;
        }
        Ok(exponents)
    }

    pub fn sparse(&self, exponents: &[i64]) -> Vector {
        let used = self.0.iter().zip(exponents).filter(|&(_, &power)| power != 0);
        Vector::from_terms(used.map(|(&(degree, row), &power)| Term::new(row, degree, power)))
    }
}
