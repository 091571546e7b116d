//! Sparse vectors of polynomials.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_algebra::integer::{add_product, times};

use crate::control::Meter;
use crate::{Integer, Natural, Poly, Stop, integer, poly};

/// One term `coefficient · x^degree · e_row` of a [`Vector`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    /// The row, counted from 0.
    pub row: usize,
    /// The power of `x`.
    pub degree: usize,
    /// The coefficient.
    pub coefficient: Integer,
}

impl Term {
    /// The term `coefficient · x^degree · e_row`.
    pub fn new(row: usize, degree: usize, coefficient: impl Into<Integer>) -> Self {
        Self { row, degree, coefficient: coefficient.into() }
    }

    #[inline]
    pub(crate) fn monomial(&self) -> (usize, usize) {
        (self.row, self.degree)
    }
}

/// An element of `Z[x]^n`, stored as its nonzero terms. It does not know `n`.
///
/// Monomials are ordered by row first, the last row greatest, and then by degree.
///
/// ```
/// use binomia_lattice::{Term, Vector};
///
/// let v = Vector::from_rows([vec![2, 1], vec![], vec![0, 0, -3]]);
/// assert_eq!(v.display(4).to_string(), "[x+2, 0, -3*x^2, 0]");
/// assert_eq!(v.leading_term(), Some(&Term::new(2, 2, -3)));
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Vector(Vec<Term>);

impl Vector {
    /// The zero vector.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// The vector `coefficient · x^degree · e_row`.
    pub fn monomial(row: usize, degree: usize, coefficient: impl Into<Integer>) -> Self {
        Self::from_terms([Term::new(row, degree, coefficient)])
    }

    /// The sum of some terms, in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = Term>) -> Self {
        // `collect` takes over a `Vec` without copying it.
        Self::sum_of(terms.into_iter().collect())
    }

    fn sum_of(mut terms: Vec<Term>) -> Self {
        if !terms.is_sorted_by(|a, b| a.monomial() < b.monomial()) {
            terms.arrange_by_key(Term::monomial);
            terms.dedup_by(|next, kept| {
                let alike = next.monomial() == kept.monomial();
                if alike {
                    kept.coefficient += &next.coefficient;
                }
                alike
            });
        }
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }

    /// The vector with these rows, each given by its coefficients from degree 0 up.
    pub fn from_rows(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Integer>>>,
    ) -> Self {
        let terms = rows.into_iter().enumerate().flat_map(|(row, coefficients)| {
            coefficients.into_iter().enumerate().map(move |(degree, c)| Term::new(row, degree, c))
        });
        Self(terms.filter(|term| !term.coefficient.is_zero()).collected())
    }

    /// The vector with these rows.
    pub fn from_polys<'a>(rows: impl IntoIterator<Item = &'a Poly>) -> Self {
        Self::from_rows(rows.into_iter().map(|row| row.coefficients().iter().cloned()))
    }

    /// From nonzero terms in strictly increasing order.
    pub(crate) fn from_sorted(terms: Vec<Term>) -> Self {
        debug_assert!(terms.is_sorted_by(|a, b| a.monomial() < b.monomial()));
        debug_assert!(terms.iter().all(|term| !term.coefficient.is_zero()));
        Self(terms)
    }

    /// Whether this is the zero vector.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The nonzero terms, in increasing order.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// The nonzero terms, in increasing order.
    pub fn into_terms(self) -> Vec<Term> {
        self.0
    }

    /// The greatest term; `None` for zero.
    pub fn leading_term(&self) -> Option<&Term> {
        self.0.last()
    }

    /// The greatest term of a vector that is known not to be zero.
    #[inline]
    pub(crate) fn lead(&self) -> &Term {
        &self.0[self.0.len() - 1]
    }

    /// The greatest degree in any row; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.iter().map(|term| term.degree).max()
    }

    /// The nonzero rows in increasing order, each with its terms.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = (usize, &[Term])> {
        self.0.chunk_by(|a, b| a.row == b.row).map(|terms| (terms[0].row, terms))
    }

    /// The terms in one row, in increasing order.
    pub fn row_terms(&self, row: usize) -> &[Term] {
        let rest = &self.0[self.0.partition_point(|term| term.row < row)..];
        &rest[..rest.partition_point(|term| term.row == row)]
    }

    /// One row, as a dense polynomial.
    pub fn row(&self, row: usize) -> Poly {
        let terms = self.row_terms(row);
        let mut dense = vec![Integer::ZERO; terms.last().map_or(0, |term| term.degree + 1)];
        terms.iter().for_each(|term| dense[term.degree] = term.coefficient.clone());
        Poly::new(dense)
    }

    /// The product by `x^shift`.
    #[must_use]
    pub fn shifted(&self, shift: usize) -> Self {
        Self(self.0.iter().map(|t| Term { degree: t.degree + shift, ..t.clone() }).collected())
    }

    /// Moves each row to `target(row)`, or drops it if that is `None`. Rows that meet are added.
    #[must_use]
    pub fn map_rows(&self, target: impl Fn(usize) -> Option<usize>) -> Self {
        let mut terms = Vec::with_capacity(self.0.len());
        terms.push_all(
            self.0.iter().filter_map(|t| Some(Term { row: target(t.row)?, ..t.clone() })),
        );
        terms.shrink_to_fit();
        Self::from_terms(terms)
    }

    /// The vectors `f⁺` and `f⁻` without negative coefficients or common terms, with `f = f⁺ − f⁻`.
    pub fn split_signs(&self) -> (Self, Self) {
        let (plus, minus) = self.0.iter().cloned().partition(|t| t.coefficient > Integer::ZERO);
        (Self(plus), -Self(minus))
    }

    /// The sum of row `i` of this vector times `vectors[i]`. Rows beyond the slice are ignored.
    #[must_use]
    pub fn combine(&self, vectors: &[Self]) -> Self {
        let mut sum = crate::accumulator::Accumulator::default();
        for term in &self.0 {
            if let Some(vector) = vectors.get(term.row) {
                sum.add_multiple(&term.coefficient, term.degree, &vector.0);
            }
        }
        sum.into_vector()
    }

    /// Shows the first `rows` rows, like `[x^2+2*x-2, 0]`.
    pub fn display(&self, rows: usize) -> impl fmt::Display + '_ {
        Shown(self, rows)
    }

    /// The least `n` for which this vector is in `Z[x]^n`.
    pub(crate) fn extent(&self) -> usize {
        self.0.last().map_or(0, |term| term.row + 1)
    }

    pub(crate) fn content(&self) -> Natural {
        integer::content(self.0.iter().rev().map(|term| &term.coefficient))
    }

    /// About the memory that it fills.
    pub(crate) fn bytes(&self) -> usize {
        let digits =
            self.0.iter().map(|term| integer::words(&term.coefficient)).filter(|&words| words > 2);
        self.0.capacity() * size_of::<Term>() + digits.map(|words| 9 * words + 24).sum::<usize>()
    }

    /// The nonzero vector or its negative, whichever has a positive leading coefficient.
    pub(crate) fn with_positive_lead(self) -> Self {
        if self.lead().coefficient < Integer::ZERO { -self } else { self }
    }

    /// The quotient by the content.
    pub(crate) fn primitive_part(mut self) -> Self {
        let content = self.content();
        self.0.iter_mut().for_each(|term| term.coefficient /= &content);
        self
    }

    /// The quotient by `divisor`, which must divide it.
    pub(crate) fn divided_by(
        mut self,
        divisor: &Natural,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Stop> {
        for term in self.0.iter_mut().filter(|_| !divisor.is_one()) {
            meter.spend(integer::words(&term.coefficient).pow(2))?;
            term.coefficient /= divisor;
        }
        Ok(self)
    }

    /// The quotient by `x^shift`, which must divide it.
    pub(crate) fn unshifted(&self, shift: usize) -> Self {
        Self(self.0.iter().map(|t| Term { degree: t.degree - shift, ..t.clone() }).collected())
    }

    /// `a · self + b · x^shift · other`.
    pub(crate) fn linear(&self, a: &Integer, b: &Integer, shift: usize, other: &Self) -> Self {
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let (mut left, mut right) = (self.0.as_slice(), other.0.as_slice());
        loop {
            let order = match (left.first(), right.first()) {
                (Some(l), Some(r)) => l.monomial().cmp(&(r.row, r.degree + shift)),
                (Some(_), None) => Ordering::Less,
                (None, Some(_)) => Ordering::Greater,
                (None, None) => return Self(sum),
            };
            let term = if order.is_gt() {
                Term::new(right[0].row, right[0].degree + shift, times(b, &right[0].coefficient))
            } else {
                let mut coefficient = times(a, &left[0].coefficient);
                if order.is_eq() {
                    add_product(&mut coefficient, b, &right[0].coefficient);
                }
                Term { coefficient, ..left[0] }
            };
            left = &left[usize::from(order.is_le())..];
            right = &right[usize::from(order.is_ge())..];
            if !term.coefficient.is_zero() {
                sum.push(term);
            }
        }
    }
}

/// Compares term by term, from the greatest down.
impl Ord for Vector {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Vector {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Vector {
    type Output = Vector;

    fn add(self, other: &Vector) -> Vector {
        self.linear(&Integer::ONE, &Integer::ONE, 0, other)
    }
}

impl Sub for &Vector {
    type Output = Vector;

    fn sub(self, other: &Vector) -> Vector {
        self.linear(&Integer::ONE, &Integer::NEG_ONE, 0, other)
    }
}

impl Neg for Vector {
    type Output = Vector;

    fn neg(mut self) -> Vector {
        self.0.iter_mut().for_each(|t| t.coefficient = -std::mem::take(&mut t.coefficient));
        self
    }
}

impl Neg for &Vector {
    type Output = Vector;

    fn neg(self) -> Vector {
        -self.clone()
    }
}

impl Mul<&Integer> for &Vector {
    type Output = Vector;

    fn mul(self, factor: &Integer) -> Vector {
        self.linear(factor, &Integer::ZERO, 0, &Vector::zero())
    }
}

impl Mul<&Poly> for &Vector {
    type Output = Vector;

    fn mul(self, factor: &Poly) -> Vector {
        Vector::from_polys([factor]).combine(std::slice::from_ref(self))
    }
}

struct Shown<'a>(&'a Vector, usize);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for row in 0..self.1 {
            f.write_str(if row == 0 { "" } else { ", " })?;
            let terms = self.0.row_terms(row).iter().rev();
            poly::write_terms(f, terms.map(|term| (term.degree, &term.coefficient)))?;
        }
        f.write_str("]")
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.display(self.extent()), f)
    }
}
