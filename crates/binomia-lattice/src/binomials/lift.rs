//! Generators of a lattice ideal, by the project-and-lift method of Hemmecke and Malkin.
//!
//! On its pivot coordinates alone, a Hermite basis generates the ideal if it has no positive entry
//! off the diagonal. The other coordinates are brought back, or *lifted*, so that the vectors always
//! generate the ideal of the lattice on the lifted coordinates. There are three ways:
//!
//! - Where some vector is positive on all coordinates, it generates the ideal with any basis.
//! - A coordinate that is in no lead of a Gröbner basis can be lifted as it is, since rewriting
//!   never lowers it.
//! - A [bounded](super::cone) coordinate allows an order in which less of it is greater. It is in
//!   no lead of the Gröbner basis for that order.

use binomia_algebra::compact::{Arrange, Collected, PushAll};

use super::buchberger::{Watch, complete_lattice};
use super::cone::Cone;
use super::ring::{Order, Ring, Vectors};
use crate::{Control, Result};

pub(super) struct Projection {
    vectors: Vectors,
    /// In increasing order.
    lifted: Vec<usize>,
    hidden: Vec<usize>,
    /// A grading of the lattice that is zero outside the lifted coordinates.
    weights: Vec<f64>,
    /// The order that is wanted in the end. Breaking ties by it keeps the bases near the last.
    order: Order,
}

/// The last of `columns` on which each vector is not zero.
pub(super) fn pivots(hermite: &Vectors, columns: &[usize]) -> Vec<usize> {
    hermite
        .iter()
        .filter_map(|vector| columns.iter().copied().rfind(|&c| vector[c] != 0))
        .collected()
}

impl Projection {
    /// From a nonempty Hermite basis for `columns`, on which the lattice must have a positive
    /// grading. Any other coordinates are carried along.
    pub(super) fn new(hermite: Vectors, columns: &[usize], order: Order) -> Self {
        let mut lifted = pivots(&hermite, columns);
        lifted.arrange();
        let hidden =
            columns.iter().copied().filter(|c| lifted.binary_search(c).is_err()).collected();
        Self { weights: vec![0.0; hermite[0].len()], vectors: hermite, lifted, hidden, order }
    }

    /// A reduced Gröbner basis on all the columns, for some order; `None` if `watch` gives up.
    pub(super) fn lift_all(
        mut self,
        watch: Watch<'_>,
        control: &Control,
    ) -> Result<Option<Vectors>> {
        let mut cone = Cone::new(&self.vectors, &self.lifted, control)?;
        let rank = self.lifted.len();
        for column in self.hidden.clone().into_iter().rev() {
            if !cone.is_bounded(column, &self.lifted, control)? {
                self.lift(column);
            }
        }
        if self.lifted.len() > rank {
            self.vectors = cone.clone().generators(&self.lifted, control)?;
        } else {
            self.vectors.push_all(cone.clone().into_basis());
        }
        // What is bounded stays so when more is lifted.
        let mut in_leads = self.in_leads();
        while let Some(&column) = self.hidden.iter().min_by_key(|&&column| in_leads[column]) {
            cone.grade(&self.lifted, &mut self.weights, control)?;
            if !self.complete_for(column, watch, control)? {
                return Ok(None);
            }
            in_leads = self.in_leads();
            for column in self.hidden.clone().into_iter().filter(|&column| in_leads[column] == 0) {
                self.lift(column);
            }
        }
        Ok(Some(self.vectors))
    }

    /// For each coordinate, how many vectors are positive on it.
    fn in_leads(&self) -> Vec<usize> {
        let mut counts = vec![0; self.weights.len()];
        for vector in &self.vectors {
            counts.iter_mut().zip(vector).for_each(|(count, &e)| *count += usize::from(e > 0));
        }
        counts
    }

    fn lift(&mut self, column: usize) {
        self.hidden.retain(|&other| other != column);
        self.lifted.insert(self.lifted.partition_point(|&other| other < column), column);
    }

    /// Makes the vectors a Gröbner basis that has a bounded coordinate in no lead, unless `watch`
    /// gives up.
    fn complete_for(&mut self, column: usize, watch: Watch<'_>, control: &Control) -> Result<bool> {
        let others = (0..self.weights.len()).filter(|c| self.lifted.binary_search(c).is_err());
        let places: Vec<usize> = self.lifted.iter().copied().chain(others).collected();
        let first = places.iter().position(|&other| other == column);
        let ring = Ring { width: places.len(), first, ..Ring::new(self.lifted.len(), self.order) };
        let weights: Vec<f64> = self.lifted.iter().map(|&column| self.weights[column]).collected();
        let mut old = vec![0; places.len()];
        for vector in &mut self.vectors {
            vector[column] = -vector[column];
            old.copy_from_slice(vector);
            vector.iter_mut().zip(&places).for_each(|(entry, &from)| *entry = old[from]);
        }
        let Some(found) = complete_lattice(ring, &weights, &self.vectors, watch, control)? else {
            return Ok(false);
        };
        self.vectors = found;
        for vector in &mut self.vectors {
            old.copy_from_slice(vector);
            old.iter().zip(&places).for_each(|(&entry, &to)| vector[to] = entry);
            vector[column] = -vector[column];
        }
        Ok(true)
    }
}
