//! The type, and what can be read off its terms.

use super::limits;
use super::powers::Powers;
use crate::compact::{Arrange, Collected, SortedMap};
use crate::integer::content;
use crate::rational::{common_denominator, numerator_over};
use crate::{Algebraic, Control, Result};

/// Variables with their exponents. Those given out are sorted, without repeats or zero exponents.
pub type Monomial = Vec<(usize, u64)>;

/// A polynomial with algebraic coefficients in numbered variables, stored by its terms.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polynomial {
    /// By decreasing monomial, with nonzero coefficients.
    pub(super) terms: Vec<(Powers, Algebraic)>,
}

impl Polynomial {
    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self::constant(Algebraic::ONE)
    }

    pub fn constant(value: Algebraic) -> Self {
        Self { terms: if value.is_zero() { vec![] } else { vec![(Powers::default(), value)] } }
    }

    pub fn variable(variable: usize) -> Self {
        Self { terms: vec![(Powers::new(vec![(variable, 1)]), Algebraic::ONE)] }
    }

    /// The sum of the terms, which may come in any order and repeat.
    pub fn from_terms(
        terms: impl IntoIterator<Item = (Monomial, Algebraic)>,
        control: &Control,
    ) -> Result<Self> {
        Self::sum(terms.into_iter().map(|(m, c)| (Powers::new(m), c)).collected(), control)
    }

    pub(super) fn sum(mut all: Vec<(Powers, Algebraic)>, control: &Control) -> Result<Self> {
        let exponents = all.iter().flat_map(|(powers, _)| powers.pairs()).map(|pair| pair.1);
        limits::exponent(control, exponents.max().unwrap_or(0))?;
        all.arrange_by(|a, b| b.0.cmp(&a.0));
        let mut terms: Vec<(Powers, Algebraic)> = Vec::with_capacity(all.len());
        for (powers, coefficient) in all {
            match terms.last_mut().filter(|last| last.0 == powers) {
                Some(last) => {
                    control.check()?;
                    last.1 = last.1.add(&coefficient, control)?;
                }
                None => terms.push((powers, coefficient)),
            }
        }
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        limits::terms(control, terms.len() as u64)?;
        Ok(Self { terms })
    }

    /// The terms in decreasing lexicographic order, with the least variable the most significant.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (Monomial, &Algebraic)> {
        self.terms.iter().map(|(powers, coefficient)| (powers.pairs().to_vec(), coefficient))
    }

    pub(super) fn monomials(&self) -> impl Iterator<Item = &Powers> + Clone {
        self.terms.iter().map(|term| &term.0)
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = &Algebraic> + Clone {
        self.terms.iter().map(|term| &term.1)
    }

    /// The number of terms.
    #[allow(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.monomials().all(Powers::is_one)
    }

    pub fn as_constant(&self) -> Option<Algebraic> {
        self.is_constant().then(|| self.numbers().next().cloned().unwrap_or(Algebraic::ZERO))
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> Vec<usize> {
        self.degrees().pairs().iter().map(|pair| pair.0).collected()
    }

    pub(super) fn degrees(&self) -> Powers {
        Powers::envelope(self.monomials())
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree(&self, variable: usize) -> u64 {
        self.monomials().map(|powers| powers.exponent(variable)).max().unwrap_or(0)
    }

    pub fn total_degree(&self) -> u64 {
        let degree = |m: &Powers| m.pairs().iter().fold(0, |sum, pair| pair.1.saturating_add(sum));
        self.monomials().map(degree).max().unwrap_or(0)
    }

    /// The greatest monomial that divides it, and the quotient.
    pub fn monomial_content(&self) -> (Monomial, Self) {
        let (common, rest) = self.split_monomial();
        (common.pairs().to_vec(), rest)
    }

    pub(super) fn common_monomial(&self) -> Powers {
        let last = self.terms.last().map(|term| term.0.clone()).unwrap_or_default();
        self.monomials().fold(last, |common, powers| common.gcd(powers))
    }

    pub(super) fn split_monomial(&self) -> (Powers, Self) {
        let common = self.common_monomial();
        let rest = self.map_monomials(|powers| powers.over(&common));
        (common, rest)
    }

    /// Applies a map that keeps the order of the monomials.
    pub(super) fn map_monomials(&self, new: impl Fn(&Powers) -> Powers) -> Self {
        Self { terms: self.terms.iter().map(|(m, c)| (new(m), c.clone())).collected() }
    }

    /// The coefficient of each monomial in the main variables.
    pub(super) fn coefficients(&self, is_main: &dyn Fn(usize) -> bool) -> SortedMap<Powers, Self> {
        let mut groups = SortedMap::<Powers, Self>::new();
        for (powers, coefficient) in &self.terms {
            let group = groups.entry(powers.only(is_main)).or_default();
            group.terms.push((powers.only(|v| !is_main(v)), coefficient.clone()));
        }
        groups
    }

    /// The coefficient of the highest power of one variable.
    pub(super) fn leading_in(&self, variable: usize) -> Self {
        let degree = self.degree(variable);
        let top = self.terms.iter().filter(|(powers, _)| powers.exponent(variable) == degree);
        Self { terms: top.map(|(m, c)| (m.only(|v| v != variable), c.clone())).collected() }
    }

    /// The same multiple for all that differ by a constant factor: the primitive one with integer
    /// coefficients and a positive first term if there is one, or else the monic one.
    pub fn normalized(&self, control: &Control) -> Result<Self> {
        let Some(lead) = self.numbers().next() else { return Ok(Self::zero()) };
        if let Some(primitive) = self.primitive() {
            return Ok(primitive);
        }
        let monic = self.scale(&lead.inverse(control)?, control)?;
        Ok(monic.primitive().unwrap_or(monic))
    }

    fn primitive(&self) -> Option<Self> {
        let rationals: Vec<_> =
            self.numbers().map(Algebraic::as_rational).collected::<Option<_>>()?;
        let denominator = common_denominator(rationals.iter().copied());
        let integers: Vec<_> =
            rationals.iter().map(|q| numerator_over(q, &denominator)).collected();
        let divisor = integers.first()?.signum() * content(&integers);
        let numbers = integers.into_iter().map(|n| Algebraic::from(n / &divisor));
        Some(Self { terms: self.monomials().cloned().zip(numbers).collected() })
    }
}
