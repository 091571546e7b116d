//! Polynomials and sums in the index, as people write them.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_algebra::factor::factor;
use binomia_algebra::integer::content;
use binomia_algebra::rational::common_denominator;
use binomia_lattice::Control;

use crate::expression::{Expression, Function};
use crate::sequences::formulas::{fraction, scaled, smallest};
use crate::sequences::series;
use crate::sequences::series::Strict;
use crate::{Rational, Result};

/// A number times an expression.
pub(super) type Multiple = (Rational, Expression);

/// Where a sequence is sampled: at `index = stride·j + residue`, for `j = origin, origin + 1, …`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Axis {
    pub(super) index: Expression,
    pub(super) stride: i64,
    pub(super) residue: i64,
    pub(super) origin: i64,
}

impl Axis {
    /// The index of a sample.
    pub(super) fn at(&self, sample: usize) -> i64 {
        self.stride * (self.origin + sample as i64) + self.residue
    }

    /// A polynomial in the number of the sample, as one in the index.
    pub(super) fn in_index(&self, f: &[Rational]) -> Vec<Rational> {
        series::composed(f, &fraction(1, self.stride), &fraction(-self.at(0), self.stride))
    }

    /// `slope·j + offset`.
    pub(super) fn line(
        &self,
        slope: impl Into<Rational>,
        offset: impl Into<Rational>,
    ) -> Expression {
        let slope = slope.into() / Rational::from(self.stride);
        let offset = offset.into() - &slope * Rational::from(self.residue);
        let index = match &self.index {
            Expression::Sum(terms) if slope.is_int() => terms.clone(),
            whole => vec![whole.clone()],
        };
        let terms = index.into_iter().map(|term| (slope.clone(), term));
        let terms: Vec<_> = terms.chain([(offset, Expression::number(1))]).collected();
        over_common_denominator(&terms, false)
    }

    /// The monomials of a polynomial in the index, the highest first.
    pub(super) fn monomials(&self, f: &[Rational]) -> Vec<Multiple> {
        let power = |degree: usize| match degree {
            0 => Expression::number(1),
            _ => self.index.clone().pow(Expression::number(degree)),
        };
        f.iter().enumerate().rev().map(|(degree, c)| (c.clone(), power(degree))).collected()
    }

    /// A polynomial in the index as one product, factored if that is about as short.
    pub(super) fn factored(&self, f: &[Rational], control: &Control) -> Result<Multiple> {
        let (content, part) = series::primitive(f);
        let (degree, whole) = (series::degree(&part), Expression::polynomial(&part, &self.index));
        if degree < 2 {
            return Ok((content, whole));
        }
        let mut factors = factor(&part, control)?;
        // `n*(n-1)*(n-2)` and `n*(n+1)*(n+2)`.
        factors.arrange_by_key(|(f, _)| {
            let low = &f.coefficients()[0];
            (series::degree(f), f.leading_coefficient().cloned(), low * low)
        });
        let mut offsets: Vec<_> = factors
            .iter()
            .filter_map(|(f, _)| match f.coefficients() {
                [low, high] if high.is_one() => Some(low),
                _ => None,
            })
            .collected();
        offsets.arrange();
        if degree > 2
            && offsets.len() == degree
            && offsets[degree - 1] - offsets[0] == (degree - 1).into()
        {
            let top = self.index.clone().plus(offsets[degree - 1].clone());
            let binomial = Expression::call(Function::Binomial, [top, Expression::number(degree)]);
            let factorial = (1..=degree).fold(content, |product, i| product * Rational::from(i));
            return Ok((factorial, binomial));
        }
        let powers = factors.iter().map(|(f, count)| {
            Expression::polynomial(f, &self.index).pow(Expression::number(*count))
        });
        let product = Expression::product(powers);
        let splits = factors.iter().all(|(f, _)| series::degree(f) == 1);
        Ok((content, if splits { product } else { smallest([product, whole]) }))
    }
}

/// The sum, with its first positive term in front.
pub(super) fn sum_of(terms: &[Multiple]) -> Expression {
    smallest([false, true].map(|takes_content| over_common_denominator(terms, takes_content)))
}

fn over_common_denominator(terms: &[Multiple], takes_content: bool) -> Expression {
    let mut terms: Vec<_> = terms.iter().filter(|(c, _)| !c.is_zero()).collected();
    if let [(coefficient, only)] = terms[..] {
        return scaled(coefficient.clone(), only.clone());
    }
    let above = match takes_content && !terms.is_empty() {
        true => content(terms.iter().map(|(c, _)| c.numerator())).into(),
        false => 1.into(),
    };
    let mut common = Rational::from_parts(above, common_denominator(terms.iter().map(|(c, _)| c)));
    match terms.iter().position(|(c, _)| c.exceeds_zero()) {
        Some(positive) => terms[..=positive].rotate_right(1),
        None if terms.is_empty() => {}
        None => common = -common,
    }
    scaled(
        common.clone(),
        Expression::sum(terms.iter().map(|(c, t)| scaled(c / &common, t.clone()))),
    )
}
