//! The vectors of a lattice that are not negative on some coordinates, by the simplex method.
//!
//! By Farkas's lemma, either one of them is positive on a given further coordinate, or that
//! coordinate is *bounded*: some nonnegative weights on it and the others, positive on it, give all
//! vectors degree zero. The arithmetic is exact, and Bland's rule prevents cycling.

use binomia_algebra::compact::Collected;
use binomia_algebra::integer::{content, div_rem_nearest};
use binomia_algebra::lll;
use dashu_base::BitTest;

use super::ring::{Vectors, bounded};
use crate::{Control, Integer, Result, Term, Vector};

/// Reducing a basis takes the square of its rank times its width: a second for this much.
const MOST_REDUCED: usize = 1 << 28;

/// Independent vectors of the lattice, as many as its rank, called *edges*. Each is positive on a
/// coordinate of its own, on which the others are zero.
#[derive(Clone)]
pub(super) struct Cone {
    /// The coordinates of each edge, and from row `width` on its coefficients in `basis`.
    edges: Vec<Vector>,
    own: Vec<usize>,
    basis: Vectors,
    width: usize,
}

/// Which of the two holds.
enum Bound {
    /// The edge of this number is a vector as wanted.
    Ray(usize),
    Weights(Vec<(usize, f64)>),
}

impl Cone {
    /// The lattice must have full rank on the `pivots`. The columns of each later question must
    /// include them, and those of the questions before it.
    pub(super) fn new(basis: &Vectors, pivots: &[usize], control: &Control) -> Result<Self> {
        let (mut basis, rank, width) = (basis.clone(), basis.len(), basis[0].len());
        if rank * rank * width <= MOST_REDUCED && basis.iter().flatten().any(|e| e.abs() > 1) {
            lll::reduce(&mut basis, control)?;
        }
        let edge = |(number, vector): (usize, &Vec<i64>)| {
            let entries = vector.iter().copied().enumerate().filter(|&(_, entry)| entry != 0);
            let entries = entries.chain([(width + number, 1)]);
            Vector::from_terms(entries.map(|(row, entry)| Term::new(row, 0, entry)))
        };
        let edges = basis.iter().enumerate().map(edge).collected();
        let mut cone = Self { edges, own: vec![0; rank], basis, width };
        for (done, &pivot) in pivots.iter().enumerate() {
            let edge = (done..rank).find(|&edge| !entry(&cone.edges[edge], pivot).is_zero());
            cone.edges.swap(done, edge.expect("the pivots are independent"));
            cone.pivot(done, pivot, control)?;
        }
        Ok(cone)
    }

    /// A basis of the lattice, of short vectors as a rule.
    pub(super) fn into_basis(self) -> Vectors {
        self.basis
    }

    /// Makes `column` the own coordinate of an edge.
    fn pivot(&mut self, edge: usize, column: usize, control: &Control) -> Result<()> {
        let mut chosen = std::mem::take(&mut self.edges[edge]);
        if *entry(&chosen, column) < Integer::ZERO {
            chosen = -chosen;
        }
        for other in self.edges.iter_mut().filter(|other| !entry(other, column).is_zero()) {
            control.check()?;
            *other = &(&*other * entry(&chosen, column)) - &(&chosen * entry(other, column));
            let common = content(other.terms().iter().rev().map(|term| &term.coefficient));
            if !common.is_one() {
                let divided = |term: &Term| Term::new(term.row, 0, &term.coefficient / &common);
                *other = Vector::from_terms(other.terms().iter().map(divided));
            }
        }
        (self.edges[edge], self.own[edge]) = (chosen, column);
        Ok(())
    }

    /// `columns` must be in increasing order.
    fn bound(&mut self, target: usize, columns: &[usize], control: &Control) -> Result<Bound> {
        loop {
            let rises = |&edge: &usize| *entry(&self.edges[edge], target) > Integer::ZERO;
            let rising = (0..self.edges.len()).filter(rises);
            let Some(edge) = rising.min_by_key(|&edge| self.own[edge]) else { break };
            let mut falls =
                self.edges[edge].terms().iter().filter(|t| t.coefficient < Integer::ZERO);
            match falls.find(|term| columns.binary_search(&term.row).is_ok()) {
                Some(term) => self.pivot(edge, term.row, control)?,
                None => return Ok(Bound::Ray(edge)),
            }
        }
        let edges = self.edges.iter().zip(&self.own);
        let falling = edges.filter(|(edge, _)| !entry(edge, target).is_zero());
        let others =
            falling.map(|(edge, &own)| (own, ratio(entry(edge, target), entry(edge, own))));
        Ok(Bound::Weights(others.chain([(target, 1.0)]).collected()))
    }

    pub(super) fn is_bounded(
        &mut self,
        target: usize,
        columns: &[usize],
        control: &Control,
    ) -> Result<bool> {
        Ok(matches!(self.bound(target, columns, control)?, Bound::Weights(_)))
    }

    /// Adds to `weights`, which are such weights or zero, until they are positive on all of
    /// `columns` that the others bound.
    pub(super) fn grade(
        &mut self,
        columns: &[usize],
        weights: &mut [f64],
        control: &Control,
    ) -> Result<()> {
        let mut is_unbounded = vec![false; self.width];
        for &target in columns {
            if is_unbounded[target] || weights[target] > 0.0 {
                continue;
            }
            match self.bound(target, columns, control)? {
                Bound::Ray(edge) => self.mark(edge, &mut is_unbounded),
                Bound::Weights(found) => {
                    let largest = found.iter().fold(0.0, |largest, pair| pair.1.max(largest));
                    found.iter().for_each(|&(column, weight)| weights[column] += weight / largest);
                }
            }
        }
        Ok(())
    }

    fn mark(&self, edge: usize, is_positive: &mut [bool]) {
        for term in self.edges[edge].terms().iter().take_while(|term| term.row < self.width) {
            is_positive[term.row] |= term.coefficient > Integer::ZERO;
        }
    }

    /// The basis, and a short vector that is positive on all of `columns`, of which none may be
    /// bounded. Together they generate the ideal of the lattice on those.
    pub(super) fn generators(mut self, columns: &[usize], control: &Control) -> Result<Vectors> {
        let (mut rays, mut is_positive) = (Vec::new(), vec![false; self.width]);
        for &target in columns {
            if !is_positive[target]
                && let Bound::Ray(edge) = self.bound(target, columns, control)?
            {
                self.mark(edge, &mut is_positive);
                let bits = columns.iter().map(|&c| entry(&self.edges[edge], c).bit_len()).max();
                rays.push((bits.unwrap_or(0), self.edges[edge].clone()));
            }
        }
        // A sum of rays of like length lies well inside the cone, and so does a fraction of it
        // after rounding, unless that is too short.
        let longest = rays.iter().map(|ray| ray.0).max().unwrap_or(0);
        let coefficient = |number: usize| {
            rays.iter().map(|(bits, ray)| entry(ray, self.width + number) << (longest - bits)).sum()
        };
        let sum: Vec<Integer> = (0..self.basis.len()).map(coefficient).collected();
        for halvings in (0..=sum.iter().map(BitTest::bit_len).max().unwrap_or(0)).rev() {
            control.check()?;
            let (divisor, mut vector) = (Integer::ONE << halvings, vec![Integer::ZERO; self.width]);
            for (coefficient, known) in sum.iter().zip(&self.basis) {
                let rounded = div_rem_nearest(coefficient.clone(), &divisor).0;
                for (entry, &known) in vector.iter_mut().zip(known).filter(|pair| *pair.1 != 0) {
                    *entry += &rounded * known;
                }
            }
            if columns.iter().all(|&column| vector[column] > Integer::ZERO) {
                self.basis.push(vector.iter().map(bounded).collected::<Result<_>>()?);
                return Ok(self.basis);
            }
        }
        unreachable!("the whole sum is positive")
    }
}

fn entry(vector: &Vector, row: usize) -> &Integer {
    static ZERO: Integer = Integer::ZERO;
    vector.row_terms(row).first().map_or(&ZERO, |term| &term.coefficient)
}

/// Roughly the absolute value of a quotient, kept far from zero and infinity.
fn ratio(numerator: &Integer, denominator: &Integer) -> f64 {
    let excess = numerator.bit_len().max(denominator.bit_len()).saturating_sub(256);
    let rough = |number: &Integer| (number >> excess).to_f64().value().abs().max(1.0);
    rough(numerator) / rough(denominator)
}
