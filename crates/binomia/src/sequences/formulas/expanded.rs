//! Expressions multiplied out, so that they can be compared and their like terms gathered.

use binomia_algebra::compact::{Arrange, Collected, SortedMap};
use dashu_base::{Signed, SquareRoot, UnsignedAbs};

use super::{as_word, smallest};
use crate::Rational;
use crate::expression::Expression;
use crate::sequences::series::Strict;

/// A larger product is left as it is, as one unknown.
const MAX_TERMS: usize = 256;
const MAX_POWER: i64 = 16;

/// A polynomial over the rationals, whose unknowns are all parts that are no sums or products.
#[derive(Clone, Debug, Default)]
pub(in crate::sequences) struct Expanded {
    /// A monomial lists the keys of its unknowns in order, each as often as it divides.
    terms: SortedMap<Vec<String>, Rational>,
    unknowns: SortedMap<String, Expression>,
}

impl Expanded {
    pub(in crate::sequences) fn of(expression: &Expression) -> Self {
        let one = || Self::number(Rational::ONE);
        let expanded = if let Expression::Number(number) = expression {
            Some(Self::number(number.clone()))
        } else if let Expression::Sum(terms) = expression {
            Some(terms.iter().fold(Self::default(), |sum, term| sum.plus(&Self::of(term))))
        } else if let Expression::Product(factors) = expression {
            factors.iter().try_fold(one(), |product, factor| product.times(&Self::of(factor)))
        } else if let Expression::Power(base, exponent) = expression
            && let Some(count @ 1..=MAX_POWER) = exponent.as_number().and_then(as_word)
        {
            let base = Self::of(base);
            (0..count).try_fold(one(), |power, _| power.times(&base))
        } else {
            None
        };
        expanded.unwrap_or_else(|| {
            let unknown = expression.with_parts(&|part| Self::of(part).expression(""));
            if let Some(number) = unknown.as_number() {
                return Self::number(number.clone());
            }
            let key = format!("{unknown:?}");
            let terms = [(vec![key.clone()], Rational::ONE)].into();
            Self { terms, unknowns: [(key, unknown)].into() }
        })
    }

    fn number(number: Rational) -> Self {
        let terms = (!number.is_zero()).then(|| (Vec::new(), number));
        Self { terms: terms.into_iter().collected(), unknowns: SortedMap::new() }
    }

    fn add_term(&mut self, monomial: Vec<String>, coefficient: Rational) {
        let sum = self.terms.remove(&monomial).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.terms.insert(monomial, sum);
        }
    }

    pub(in crate::sequences) fn plus(mut self, other: &Self) -> Self {
        self.unknowns.extend(other.unknowns.clone());
        other.terms.iter().for_each(|(monomial, c)| self.add_term(monomial.clone(), c.clone()));
        self
    }

    pub(in crate::sequences) fn scaled(&self, factor: &Rational) -> Self {
        let terms = self.terms.iter().map(|(monomial, c)| (monomial.clone(), c * factor));
        self.with_terms(terms.filter(|(_, c)| !c.is_zero()))
    }

    pub(in crate::sequences) fn times(&self, other: &Self) -> Option<Self> {
        if self.terms.len() * other.terms.len() > MAX_TERMS {
            return None;
        }
        let mut product = self.with_terms([]);
        product.unknowns.extend(other.unknowns.clone());
        for (left, a) in &self.terms {
            for (right, b) in &other.terms {
                let mut monomial = [&left[..], right].concat();
                monomial.arrange();
                product.add_term(monomial, a * b);
            }
        }
        Some(product)
    }

    fn with_terms(&self, terms: impl IntoIterator<Item = (Vec<String>, Rational)>) -> Self {
        Self { terms: terms.into_iter().collected(), unknowns: self.unknowns.clone() }
    }

    pub(in crate::sequences) fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub(in crate::sequences) fn equals(&self, other: &Self) -> bool {
        self.terms == other.terms
    }

    pub(in crate::sequences) fn without_constant_term(&self) -> Self {
        self.with_terms(self.terms.clone().into_iter().filter(|(monomial, _)| !monomial.is_empty()))
    }

    pub(in crate::sequences) fn has_only_negative_terms(&self) -> bool {
        self.terms.values().all(Signed::is_negative)
    }

    /// The number by which `other` must be multiplied to give this, if there is one.
    pub(in crate::sequences) fn ratio(&self, other: &Self) -> Option<Rational> {
        let (monomial, coefficient) = other.terms.iter().next()?;
        let ratio = self.terms.get(monomial).cloned().unwrap_or_default() / coefficient;
        self.equals(&other.scaled(&ratio)).then_some(ratio)
    }

    /// The quotient by a single term, with their common unknowns cancelled.
    pub(in crate::sequences) fn over_term(
        &self,
        divisor: &Self,
        index: &str,
    ) -> Option<Expression> {
        let (below, scale) = divisor.terms.iter().next().filter(|_| divisor.terms.len() == 1)?;
        let terms = self.terms.iter().map(|(monomial, coefficient)| {
            let (mut above, mut left) = (monomial.clone(), Vec::new());
            for key in below {
                match above.iter().position(|own| own == key) {
                    Some(place) => drop(above.remove(place)),
                    None => left.push(key.clone()),
                }
            }
            let above = self.with_terms([(above, coefficient / scale)]).expression(index);
            let left = divisor.with_terms([(left, Rational::ONE)]).expression(index);
            Expression::product([above, left.inverse()])
        });
        Some(Self::of(&Expression::sum(terms)).expression(index))
    }

    /// The coefficients from degree 0 up, if it is a polynomial in `name`.
    pub(in crate::sequences) fn in_powers_of(&self, name: &str) -> Option<Vec<Self>> {
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in &self.terms {
            let (own, others): (Vec<_>, Vec<_>) =
                monomial.iter().cloned().partition(|key| self.unknowns[key].mentions(name));
            if own.iter().any(|key| !matches!(self.unknowns[key], Expression::Name(_))) {
                return None;
            }
            coefficients.resize(coefficients.len().max(own.len() + 1), self.with_terms([]));
            coefficients[own.len()].add_term(others, coefficient.clone());
        }
        Some(coefficients)
    }

    /// A polynomial of degree 1 whose square this is. Its coefficients show in the terms that one
    /// of its unknowns divides.
    pub(in crate::sequences) fn linear_square_root(&self) -> Option<Self> {
        let (square, leading) = self.terms.iter().find(|(m, _)| m.len() == 2 && m[0] == m[1])?;
        let above = leading.numerator().unsigned_abs().sqrt();
        let leading = Rational::from_parts(above.into(), leading.denominator().sqrt());
        let root = self.with_terms(self.terms.iter().filter_map(|(monomial, coefficient)| {
            let mut rest = monomial.clone();
            rest.remove(monomial.iter().position(|key| *key == square[0])?);
            let count = Rational::from(if monomial == square { 1 } else { 2 });
            Some((rest, coefficient / (&leading * count)))
        }));
        root.times(&root)?.equals(self).then_some(root)
    }

    /// The sum, with the terms that mention `index` first, and then those of higher degree.
    pub(in crate::sequences) fn expression(&self, index: &str) -> Expression {
        let mut terms: Vec<_> = self.terms.iter().collected();
        terms.arrange_by_key(|(monomial, coefficient)| {
            let moving = monomial.iter().filter(|key| self.unknowns[*key].mentions(index)).count();
            std::cmp::Reverse((moving, monomial.len(), coefficient.exceeds_zero()))
        });
        Expression::sum(terms.into_iter().map(|(monomial, coefficient)| {
            let powers = monomial.chunk_by(|a, b| a == b).map(|same| {
                let unknown = self.unknowns[&same[0]].with_parts(&|part| tidied(part, index));
                unknown.pow(Expression::number(same.len()))
            });
            super::scaled(coefficient.clone(), Expression::product(powers))
        }))
    }
}

/// Multiplies out each sum that gets no longer by it, as `2*(n+1)-1`.
pub(in crate::sequences) fn tidied(expression: &Expression, index: &str) -> Expression {
    let plain = expression.with_parts(&|part| tidied(part, index));
    if !matches!(plain, Expression::Sum(_)) {
        return plain;
    }
    let expanded = Expanded::of(&plain).expression(index);
    smallest([plain, expanded])
}

/// The expression at `index + distance`.
pub(in crate::sequences) fn shifted(
    expression: &Expression,
    index: &str,
    distance: i64,
) -> Expression {
    if distance == 0 {
        return expression.clone();
    }
    expression.substituted(index, &Expression::name(index).plus(distance))
}
