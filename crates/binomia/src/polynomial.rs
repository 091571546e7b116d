//! Difference polynomials with any number of terms.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::Vector;
use dashu_base::Signed;

use crate::Constant;

/// The term `coefficient · Y^exponent`. Row `i` of the exponent belongs to variable `i`, and `x^k`
/// there stands for its `k`-th shift.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The constant factor.
    pub coefficient: Constant,
    /// The powers of the variables and their shifts, which may be negative.
    pub exponent: Vector,
}

impl Term {
    /// The term `coefficient · Y^exponent`.
    pub fn new(coefficient: Constant, exponent: Vector) -> Self {
        Self { coefficient, exponent }
    }
}

/// A sum of terms, as written.
///
/// A sum of constants is rarely a [`Constant`], so an exponent may occur several times, as in
/// `a*y + b*y`. For the same reason `==` compares the lists of terms, and not the values.
///
/// ```
/// use binomia::lattice::Vector;
/// use binomia::{Constant, DifferencePolynomial, Term};
///
/// // y[1] - a*y
/// let polynomial = DifferencePolynomial::new([
///     Term::new(Constant::one(), Vector::monomial(0, 1, 1)),
///     Term::new(-Constant::symbol("a"), Vector::monomial(0, 0, 1)),
/// ]);
/// assert_eq!(polynomial.terms().len(), 2);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DifferencePolynomial {
    terms: Vec<Term>,
    /// Variables that were divided by, though no term shows it any more.
    cancelled: Vec<usize>,
}

impl DifferencePolynomial {
    /// The sum of the terms; zero if there are none.
    pub fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        Self { terms: terms.into_iter().collected(), cancelled: Vec::new() }
    }

    /// Records that these variables, given in increasing order, were divided by.
    pub(crate) fn divided_by(mut self, variables: impl Iterator<Item = usize>) -> Self {
        let shown = self.denominators();
        self.cancelled
            .push_all(variables.filter(|variable| shown.binary_search(variable).is_err()));
        self
    }

    /// The variables that it divides by, in increasing order. It is undefined where one vanishes.
    /// A division that cancels, as in the text `y*z/y`, still counts.
    pub fn denominators(&self) -> Vec<usize> {
        let powers = self.terms.iter().flat_map(|term| term.exponent.terms());
        let shown = powers.filter(|power| power.coefficient.is_negative()).map(|power| power.row);
        let mut variables: Vec<usize> = shown.chain(self.cancelled.iter().copied()).collected();
        variables.arrange();
        variables.dedup();
        variables
    }

    /// The terms, in the order given.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }
}

impl FromIterator<Term> for DifferencePolynomial {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Self::new(terms)
    }
}
