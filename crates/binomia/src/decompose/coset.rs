//! Cosets in the finite group of a cell's components, as affine lattices of their digits.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer, Lattice, Natural, Term, Vector};
use dashu_base::UnsignedAbs;
use dashu_ratio::RBig;

use crate::Result;

/// The equation `Σ turn·digit = right` modulo 1.
pub(super) struct Congruence {
    pub(super) terms: Vec<(usize, RBig)>,
    pub(super) right: RBig,
}

/// The set `a + Λ` of integer vectors, held as the span of `(Λ, 0)` and `(a, 1)`.
///
/// `Λ` holds the carries of the digits, so it has a basis vector leading in every row, and its
/// [`step`](Self::step) there divides the radix.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Coset(Lattice);

impl Coset {
    pub(super) fn whole(digits: usize) -> Self {
        Self(Lattice::full(digits + 1))
    }

    /// The solutions, unless there are none.
    pub(super) fn solving(
        digits: usize,
        congruences: &[Congruence],
        control: &Control,
    ) -> Result<Option<Self>> {
        // Each congruence gets a row of its own, which is then eliminated.
        let mut generators: Vec<Vec<Term>> =
            (0..=digits).map(|row| vec![Term::new(row, 0, 1)]).collected();
        for Congruence { terms, right } in congruences {
            let right = [(digits, -right)];
            let terms = || terms.iter().chain(&right).filter(|(_, turn)| !turn.is_int());
            let modulus = terms().fold(Natural::ONE, |m, (_, turn)| (turn * &m).denominator() * m);
            if !modulus.is_one() {
                let row = generators.len();
                for (digit, turn) in terms() {
                    generators[*digit].push(Term::new(row, 0, (turn * &modulus).into_parts().0));
                }
                generators.push(vec![Term::new(row, 0, modulus)]);
            }
        }
        let all = Lattice::new(
            generators.len(),
            generators.into_iter().map(Vector::from_terms),
            control,
        )?;
        let solutions = Lattice::new(digits + 1, all.basis()[..=digits].to_vec(), control)?;
        Ok(Self::nonempty(solutions))
    }

    fn nonempty(lattice: Lattice) -> Option<Self> {
        Some(Self(lattice)).filter(|coset| coset.step(coset.digits()).is_one())
    }

    pub(super) fn intersection(&self, other: &Self, control: &Control) -> Result<Option<Self>> {
        Ok(Self::nonempty(self.0.intersection(&other.0, control)?))
    }

    pub(super) fn is_subset(&self, other: &Self, control: &Control) -> Result<bool> {
        Ok(self.0.is_sublattice_of(&other.0, control)?)
    }

    /// The digits on which membership depends.
    pub(super) fn constrained_digits(&self) -> impl Iterator<Item = usize> {
        (0..self.digits())
            .filter(|&d| self.0.basis()[d].terms().len() > 1 || !self.step(d).is_one())
    }

    /// The coset in some increasing digits, which must include the constrained ones.
    pub(super) fn restricted(&self, digits: &[usize], control: &Control) -> Result<Self> {
        let rows = [digits, &[self.digits()]].concat();
        let basis =
            rows.iter().map(|&row| self.0.basis()[row].map_rows(|r| rows.binary_search(&r).ok()));
        Ok(Self(Lattice::new(rows.len(), basis, control)?))
    }

    pub(super) fn digits(&self) -> usize {
        self.0.rows() - 1
    }

    /// The distance between the values that a digit can take, given the more significant ones.
    pub(super) fn step(&self, digit: usize) -> &Integer {
        let terms = self.0.basis()[digit].terms();
        &terms[terms.len() - 1].coefficient
    }

    /// The product of the steps.
    pub(super) fn index(&self) -> Integer {
        (0..self.digits()).map(|digit| self.step(digit)).product()
    }

    /// The least member.
    pub(super) fn first(&self) -> Vec<Natural> {
        let mut member = vec![Integer::ZERO; self.digits() + 1];
        self.advance(&mut member, self.digits(), &Integer::ONE);
        member[..self.digits()].iter().map(UnsignedAbs::unsigned_abs).collected()
    }

    /// Raises one digit of a member by some steps, keeping the more significant digits.
    pub(super) fn advance(&self, member: &mut [Integer], digit: usize, steps: &Integer) {
        for term in self.0.basis()[digit].terms() {
            member[term.row] += &term.coefficient * steps;
        }
    }
}
