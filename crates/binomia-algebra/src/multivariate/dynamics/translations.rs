//! Roots in the index that differ by integers.
//!
//! If `f(n)` and `g(n + k)` share a factor, they still do at any values of the parameters that keep
//! their degrees, and so do their norms down to the rationals. Then an irreducible factor of one
//! norm is a translate of a factor of the other, and `k` is the difference of the means of their
//! roots. So the cost does not depend on the size of `k`.

use super::distances::Meetings;
use super::{Substitution, value_at};
use crate::compact::{Collected, SortedMap};
use crate::factor::factor;
use crate::multivariate::reduction::field_of;
use crate::multivariate::{Polynomial, limits};
use crate::rational::{common_denominator, numerator_over};
use crate::univariate::translate;
use crate::{Control, Error, Integer, Poly, Rational, Result};

/// Factoring takes cubic time: a few seconds at this degree.
pub(super) const MAX_FACTORED_DEGREE: u64 = 1000;

impl Substitution {
    pub(super) fn translations(&self, all: &[Polynomial], found: &mut Meetings<'_>) -> Result<()> {
        let (Some(index), control) = (self.index, found.control) else { return Ok(()) };
        let content = |f: &Polynomial| Ok(f.content(|v| self.is_scaled(v), control)?.0);
        let contents: Vec<_> = all.iter().map(content).collected::<Result<_>>()?;
        let mut classes = SortedMap::<_, Vec<_>>::new();
        for (i, factors) in self.rational_factors(&contents, index, control)?.iter().enumerate() {
            for f in factors {
                let position = mean_of_roots(f).floor();
                classes.entry(translate(f, &position)).or_default().push((i, position));
            }
        }
        found.propose_classes(classes, index)
    }

    /// Includes the integers at which a nonzero polynomial without scaled variables vanishes.
    pub(super) fn integer_roots(&self, f: &Polynomial, control: &Control) -> Result<Vec<Integer>> {
        let Some(index) = self.index else { return Ok(Vec::new()) };
        // Each coefficient of the parameters must vanish, so the simplest will do.
        let parts = f.coefficients(&|v| v != index).into_values();
        let Some(part) = parts.min_by_key(|part| part.degree(index)) else { return Ok(Vec::new()) };
        let factors = self.rational_factors(&[part.split_monomial().1], index, control)?.concat();
        let linear = factors.iter().filter(|f| f.degree() == Some(1));
        Ok(linear.map(|f| mean_of_roots(f).floor()).chain([Integer::ZERO]).collected())
    }

    /// The irreducible factors of each norm, at one point that keeps all the degrees.
    fn rational_factors(
        &self,
        all: &[Polynomial],
        index: usize,
        control: &Control,
    ) -> Result<Vec<Vec<Poly>>> {
        let moving = || all.iter().filter(|f| f.degree(index) > 0);
        'points: for point in self.points(moving()) {
            for f in moving() {
                if value_at(&f.leading_in(index), &point, control)?.is_zero() {
                    continue 'points;
                }
            }
            let factors = |f: &Polynomial| {
                if f.degree(index) == 0 {
                    return Ok(Vec::new());
                }
                let norm = norm(&f.substitute_all(&point, control)?, index, control)?;
                Ok(factor(&norm, control)?.into_iter().map(|(factor, _)| factor).collected())
            };
            return all.iter().map(factors).collected();
        }
        Err(Error::Invalid("no values of the parameters were found that keep the degrees".into()))
    }
}

fn mean_of_roots(f: &Poly) -> Rational {
    let (c, degree) = (f.coefficients(), f.coefficients().len() - 1);
    Rational::from(-&c[degree - 1]) / Rational::from(&c[degree] * degree)
}

/// A multiple of the product of the conjugates of a polynomial in one variable.
fn norm(f: &Polynomial, variable: usize, control: &Control) -> Result<Poly> {
    let f = f.normalized(control)?;
    let conjugates = field_of(f.numbers(), control)?.degree();
    let degree = f.degree(variable).saturating_mul(conjugates as u64);
    let what = "the degree of a polynomial in the shift variable, times that of its coefficients,";
    limits::at_most(control, degree, MAX_FACTORED_DEGREE, what)?;
    let mut values = vec![Rational::ZERO; degree as usize + 1];
    if conjugates == 1 {
        for (powers, c) in &f.terms {
            values[powers.exponent(variable) as usize] = c.norm(control)?;
        }
    } else {
        for (k, value) in values.iter_mut().enumerate() {
            let point = [(variable, Polynomial::constant(Integer::from(k).into()))];
            let point = point.into_iter().collected();
            let number = value_at(&f, &point, control)?;
            *value = number.norm(control)?.pow((conjugates / number.degree(control)?) as _);
        }
        interpolate(&mut values, control)?;
    }
    let denominator = common_denominator(&values);
    Ok(Poly::new(values.iter().map(|c| numerator_over(c, &denominator))))
}

/// Turns the values at `0, 1, …` into coefficients, by way of Newton's divided differences.
fn interpolate(values: &mut [Rational], control: &Control) -> Result<()> {
    for order in 1..values.len() {
        control.check()?;
        for k in (order..values.len()).rev() {
            values[k] = (&values[k] - &values[k - 1]) / Rational::from(order);
        }
    }
    for node in (0..values.len() - 1).rev() {
        control.check()?;
        for k in node..values.len() - 1 {
            values[k] = &values[k] - &values[k + 1] * Rational::from(node);
        }
    }
    Ok(())
}
