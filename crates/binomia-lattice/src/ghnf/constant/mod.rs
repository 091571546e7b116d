//! Large dense lattices whose upper rows are free of `x`: integer matrices, their kernels, and
//! systems without shifts that carry their constants in the lowest rows.
//!
//! Such rows need no shifts, so a few exact solutions by [`lifting`] give all that the modular
//! path would find by eliminating modulo many primes.

mod digits;
mod hermite;
mod lifting;
mod square;

use binomia_algebra::compact::{Arrange, Collected};
use dashu_base::BitTest;

use super::{groebner_basis, normal_form};
use crate::kernel::{Flattening, divisible_combinations};
use crate::words::matrix::{DIGIT_BITS, MAX_LENGTH, PRODUCTS_PER_UNIT, Prime};
use crate::{Control, Integer, Stop, Term, Vector};
use hermite::hermite_form;
use square::{Column, Square};

/// Below this size one or two batches of primes are enough, and as fast.
const LEAST_SIZE: usize = 24;

/// The work on generators whose rows from `base` on are constant.
pub(super) struct Constant<'a> {
    rows: usize,
    base: usize,
    /// The generators that lead in those rows, and the others.
    upper: Vec<&'a Vector>,
    lower: Vec<&'a Vector>,
}

impl<'a> Constant<'a> {
    /// `None` unless the constant rows are many, most of the problem, and not yet triangular.
    pub(super) fn new(rows: usize, generators: &'a [Vector]) -> Option<Self> {
        let constant = Self::of_any_size(rows, generators);
        let size = constant.size();
        let mut leads: Vec<usize> = constant.upper.iter().map(|g| g.extent()).collected();
        leads.arrange();
        leads.dedup();
        // With more digits than rows, the products of a lifting cost more than new eliminations.
        let is_worthwhile =
            size >= LEAST_SIZE && size > constant.lower.len() && size >= constant.digits();
        let is_triangular = leads.len() == constant.upper.len();
        (is_worthwhile && size <= MAX_LENGTH && !is_triangular).then_some(constant)
    }

    pub(super) fn of_any_size(rows: usize, generators: &'a [Vector]) -> Self {
        let shifted = generators.iter().flat_map(Vector::terms).filter(|term| term.degree > 0);
        let base = shifted.map(|term| term.row + 1).max().unwrap_or(0);
        let (upper, lower) = generators.iter().partition(|g| g.extent() > base);
        Self { rows, base, upper, lower }
    }

    fn size(&self) -> usize {
        self.upper.len().min(self.rows - self.base)
    }

    fn digits(&self) -> usize {
        let terms = self.upper.iter().flat_map(|g| g.terms());
        terms.map(|term| term.coefficient.bit_len()).max().unwrap_or(0) / DIGIT_BITS + 1
    }

    /// An estimate of the work: about `size · digits` steps for each of some 8 right sides and
    /// those that have no pivot, each step with a product for each digit of the matrix.
    pub(super) fn cost(&self) -> u64 {
        let (size, digits) = (self.size() as u64, self.digits() as u64);
        let sides = 8 + self.rows as u64 - size;
        [size.pow(3), digits, digits, sides].into_iter().fold(1, u64::saturating_mul)
            / PRODUCTS_PER_UNIT as u64
    }

    /// A minimal strong Gröbner basis, which may stop at row `kept`.
    pub(super) fn groebner_basis(
        &self,
        kept: usize,
        control: &Control,
    ) -> Result<Vec<Vector>, Stop> {
        let lower = self.lower.iter().copied().cloned();
        let cut = kept.max(self.base);
        if cut < self.rows {
            let generators = lower.chain(self.zero_from(cut, control)?).collected();
            return groebner_basis(cut, kept, generators, None, control);
        }
        if self.base > 0 {
            let generators = lower.chain(self.triangular(control)?).collected();
            return groebner_basis(self.rows, kept, generators, None, control);
        }
        for prime in Prime::all() {
            if let Some(basis) = hermite_form(self.rows, &self.upper, prime, control)? {
                return Ok(basis);
            }
        }
        unreachable!("the input cannot hold millions of primes")
    }

    /// Other generators for the span of the upper ones: their Hermite form, in which each monomial
    /// counts as a row of its own.
    fn triangular(&self, control: &Control) -> Result<Vec<Vector>, Stop> {
        let flattening = Flattening::new(self.upper.iter().copied());
        let flat = self.upper.iter().map(|g| flattening.flatten(g)).collected();
        let basis = normal_form(flattening.rows(), flattening.rows(), flat, None, control)?;
        Ok(basis.iter().map(|g| flattening.restore(g)).collected())
    }

    /// Generators of the combinations of the upper generators that are zero from row `cut` on.
    ///
    /// Each generator that depends on those before it gives a relation with the determinant as its
    /// own factor. The integer relations are the combinations of these that the determinant divides.
    fn zero_from(&self, cut: usize, control: &Control) -> Result<Vec<Vector>, Stop> {
        // With the lowest rows as the key, the relations of a kernel come out triangular.
        let mut generators = self.upper.clone();
        generators.arrange_by_key(|g| g.terms().iter().rfind(|t| t.row < cut).map(Term::monomial));
        let matrix: Vec<Column<'_>> = generators
            .iter()
            .map(|g| {
                g.terms()
                    .iter()
                    .filter_map(|t| Some((t.row.checked_sub(cut)?, &t.coefficient)))
                    .collected()
            })
            .collected();
        for prime in Prime::all() {
            let square = Square::new(self.rows - cut, &matrix, prime, control)?;
            let dependent: Vec<usize> = square.other_columns(matrix.len()).collected();
            if dependent.is_empty() {
                return Ok(Vec::new());
            }
            let determinant = square.determinant(control)?;
            let sides: Vec<Column<'_>> = dependent.iter().map(|&j| matrix[j].clone()).collected();
            let relation = |(&j, solution): (&usize, Vec<Integer>)| {
                let others = square.columns.iter().zip(solution).map(|(&i, c)| Term::new(i, 0, -c));
                Vector::from_terms(others.chain([Term::new(j, 0, determinant.clone())]))
            };
            let relations: Vec<Vector> = dependent
                .iter()
                .zip(square.solve(&determinant, &sides, control)?)
                .map(relation)
                .collected();
            // They hold in the rows of the square. If they fail in another, the rank was too low.
            let is_open = |row: usize| row < cut || !square.has_row(row - cut);
            let open: Vec<Vector> =
                generators.iter().map(|g| g.map_rows(|r| is_open(r).then_some(r))).collected();
            let relations = if determinant.is_one() {
                relations
            } else {
                divisible_combinations(&relations, &determinant, control)?
            };
            let mut found = Vec::new();
            for relation in relations {
                control.check()?;
                found.push(relation.combine(&open));
            }
            if found.iter().all(|vector| vector.extent() <= cut) {
                found.retain(|vector| !vector.is_zero());
                return Ok(found);
            }
        }
        unreachable!("the input cannot hold millions of primes")
    }
}
