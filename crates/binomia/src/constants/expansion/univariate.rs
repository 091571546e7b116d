//! Sparse polynomials in one name: exponents and lattice entries, indices, and the sums of powers of
//! the shift variable that make up a coefficient.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::Poly;
use dashu_ratio::RBig;

use super::budget::{Budget, size};
use crate::Integer;
use crate::diagnostic::fault::{Limit, Parsed};

/// A long sum gathers its terms whenever their number has doubled, starting here.
pub(crate) const FIRST_GATHERING: usize = 1024;

/// A Laurent polynomial over the rationals: its nonzero coefficients, by increasing degree.
#[derive(Clone, Debug, Default)]
pub(crate) struct Univariate(Vec<(i64, RBig)>);

impl Univariate {
    pub(crate) fn monomial(degree: i64, coefficient: RBig) -> Univariate {
        Univariate(if coefficient.is_zero() { Vec::new() } else { vec![(degree, coefficient)] })
    }

    pub(crate) fn from_poly(poly: &Poly) -> Univariate {
        let terms = (0..).zip(poly.coefficients()).filter(|(_, c)| !c.is_zero());
        Univariate(terms.map(|(degree, c)| (degree, c.clone().into())).collected())
    }

    /// The sum of some terms, in any order.
    pub(crate) fn from_terms(
        mut terms: Vec<(i64, RBig)>,
        budget: &mut Budget,
    ) -> Parsed<Univariate> {
        terms.arrange_by_key(|&(degree, _)| degree);
        let mut sum: Vec<(i64, RBig)> = Vec::with_capacity(terms.len().min(FIRST_GATHERING));
        for (degree, coefficient) in terms {
            match sum.last_mut() {
                Some((last, total)) if *last == degree => {
                    *total = budget.add(total, &coefficient)?
                }
                _ => sum.push((degree, coefficient)),
            }
        }
        sum.retain(|(_, coefficient)| !coefficient.is_zero());
        Ok(Univariate(sum))
    }

    pub(crate) fn terms(&self) -> &[(i64, RBig)] {
        &self.0
    }

    pub(crate) fn into_terms(self) -> Vec<(i64, RBig)> {
        self.0
    }

    pub(crate) fn as_number(&self) -> Option<RBig> {
        match &self.0[..] {
            [] => Some(RBig::ZERO),
            [(0, number)] => Some(number.clone()),
            _ => None,
        }
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.0.iter().all(|(_, coefficient)| coefficient.is_int())
    }

    pub(crate) fn times(&self, other: &Univariate, budget: &mut Budget) -> Parsed<Univariate> {
        let words = |p: &Univariate| p.0.iter().map(|(_, c)| size(c)).sum::<usize>();
        let steps = words(self)
            .saturating_mul(other.0.len())
            .saturating_add(words(other).saturating_mul(self.0.len()));
        budget.spend_beyond_free(steps / 2)?;
        let mut terms = Vec::with_capacity(self.0.len() * other.0.len());
        for (i, a) in &self.0 {
            for (j, b) in &other.0 {
                terms.push((add_shifts(*i, *j, budget)?, budget.multiply(a, b)?));
            }
        }
        if self.0.len().min(other.0.len()) <= 1 {
            Ok(Univariate(terms))
        } else {
            Univariate::from_terms(terms, budget)
        }
    }

    /// A power. Only a nonzero number may have a negative exponent.
    pub(crate) fn raised(&self, exponent: &Integer, budget: &mut Budget) -> Parsed<Univariate> {
        if let Some(number) = self.as_number() {
            return Ok(Univariate::monomial(0, budget.raise(&number, exponent)?));
        }
        if let [(degree, coefficient)] = &self.0[..] {
            let degree = to_shift(&(exponent * degree), budget)?;
            return Ok(Univariate::monomial(degree, budget.raise(coefficient, exponent)?));
        }
        let mut power = Univariate::monomial(0, RBig::ONE);
        for _ in 0..repetitions(exponent, budget)? {
            power = power.times(self, budget)?;
        }
        Ok(power)
    }
}

/// The exponent of a sum. Its k-th power has over k terms, and takes k² steps at the least.
pub(crate) fn repetitions(exponent: &Integer, budget: &mut Budget) -> Parsed<usize> {
    let count = usize::try_from(exponent).unwrap_or(usize::MAX);
    budget.spend(count.saturating_mul(count) / 2)?;
    Ok(count)
}

/// A shift or degree while it is being worked out. The order limit applies to the result alone.
pub(crate) fn to_shift(shift: &Integer, budget: &Budget) -> Parsed<i64> {
    i64::try_from(shift)
        .ok()
        .filter(|shift| shift.unsigned_abs() < 1 << 62)
        .ok_or_else(|| budget.exceed(Limit::Order))
}

pub(crate) fn add_shifts(a: i64, b: i64, budget: &Budget) -> Parsed<i64> {
    Some(a + b)
        .filter(|sum| sum.unsigned_abs() < 1 << 62)
        .ok_or_else(|| budget.exceed(Limit::Order))
}
