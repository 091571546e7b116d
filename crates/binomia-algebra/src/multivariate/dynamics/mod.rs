//! How polynomials move under a substitution that translates one variable and scales others.

mod distances;
mod heights;
mod polygon;
mod scalings;
mod shadow;
mod translations;
mod zeros;

use super::powers::Powers;
use super::{Polynomial, scatter};
use crate::compact::{Collected, SortedMap};
use crate::{Algebraic, Control, Error, Integer, Rational, Result};

/// A nonzero number times integer powers of nonzero polynomials in the parameters.
#[derive(Clone, Debug)]
pub struct Ratio {
    pub number: Algebraic,
    pub factors: Vec<(Polynomial, i64)>,
}

/// The map `φ` that adds 1 to the index, multiplies each *scaled* variable by its ratio, and fixes
/// the others, the *parameters*. No product of powers of the ratios may be a root of unity, unless
/// all the exponents are zero.
#[derive(Clone, Debug, Default)]
pub struct Substitution {
    pub index: Option<usize>,
    pub ratios: SortedMap<usize, Ratio>,
}

/// Exponents of either sign for some scaled variables.
type Direction = Vec<(usize, Integer)>;

fn direction(powers: &Powers) -> Direction {
    powers.pairs().iter().map(|&(variable, exponent)| (variable, exponent.into())).collected()
}

/// Values for the parameters.
type Point = SortedMap<usize, Polynomial>;

impl Substitution {
    fn is_scaled(&self, variable: usize) -> bool {
        self.ratios.contains_key(&variable)
    }

    fn is_parameter(&self, variable: usize) -> bool {
        self.index != Some(variable) && !self.is_scaled(variable)
    }

    fn factors(&self) -> impl Iterator<Item = &Polynomial> {
        self.ratios.values().flat_map(|ratio| &ratio.factors).map(|factor| &factor.0)
    }

    fn validate(&self) -> Result<()> {
        let is_fixed = |f: &Polynomial| f.variables().into_iter().all(|v| self.is_parameter(v));
        let is_valid = self.factors().all(|f| !f.is_zero() && is_fixed(f))
            && self.ratios.iter().all(|(&v, c)| self.index != Some(v) && !c.number.is_zero());
        let cause = "a variable can be scaled only by a nonzero function of the parameters";
        if is_valid { Ok(()) } else { Err(Error::Invalid(cause.into())) }
    }

    /// The degree in the parameters, under weights that make chance ties rare.
    fn weight(&self, powers: &Powers) -> Integer {
        let parameters = powers.pairs().iter().filter(|pair| self.is_parameter(pair.0));
        parameters.map(|&(v, e)| Integer::from(e) * (1 + (scatter(0, v as u64) >> 32))).sum()
    }

    fn degree(&self, f: &Polynomial) -> Integer {
        f.monomials().map(|powers| self.weight(powers)).max().unwrap_or_default()
    }

    /// The weighted degree of the ratio of a monomial.
    fn degree_of_ratio(&self, direction: &Direction) -> Integer {
        let of =
            |v| self.ratios[v].factors.iter().map(|(f, e)| self.degree(f) * e).sum::<Integer>();
        direction.iter().map(|(variable, exponent)| of(variable) * exponent).sum()
    }

    /// The ratio of a monomial at a point; `None` if a factor vanishes there.
    fn ratio_at(
        &self,
        direction: &Direction,
        point: &Point,
        control: &Control,
    ) -> Result<Option<Algebraic>> {
        let mut product = Algebraic::ONE;
        for (variable, exponent) in direction {
            let mut ratio = self.ratios[variable].number.clone();
            for (factor, power) in &self.ratios[variable].factors {
                let value = value_at(factor, point, control)?;
                if value.is_zero() {
                    return Ok(None);
                }
                ratio = ratio.mul(&value.pow(&(*power).into(), control)?, control)?;
            }
            product = product.mul(&ratio.pow(&exponent.clone().into(), control)?, control)?;
        }
        Ok(Some(product))
    }

    /// Points for all the parameters in these polynomials and in the ratios, each more general than
    /// the last. Values are fractions, so that `n + a` and `n + b` do not come to differ by an
    /// integer. But a parameter with high powers starts with integers as small as can be.
    fn points<'a>(
        &'a self,
        polynomials: impl Iterator<Item = &'a Polynomial>,
    ) -> impl Iterator<Item = Point> {
        /// A power of a fraction then has at most some thousands of bits.
        const LOW_DEGREE: u64 = 100;
        /// By then, a point is all but sure to avoid any hypersurface within the limits.
        const COUNT: u64 = 40;
        let monomials = polynomials.chain(self.factors()).flat_map(Polynomial::monomials);
        let degrees = Powers::envelope(monomials).only(|v| self.is_parameter(v));
        (0..COUNT).map(move |attempt| {
            let value = |&(variable, degree): &(usize, u64)| {
                let word = scatter(attempt, variable as u64);
                let value = if degree <= LOW_DEGREE {
                    Rational::from_parts((1 + (word >> 48)).into(), (1 + word % 1024).into())
                } else {
                    let sign = if attempt % 2 == 0 { 1 } else { -1 };
                    Rational::from(Integer::from(1 + word % (1 << (attempt / 2))) * sign)
                };
                (variable, Polynomial::constant(value.into()))
            };
            degrees.pairs().iter().map(value).collected()
        })
    }
}

/// The value of a polynomial in the parameters alone.
fn value_at(f: &Polynomial, point: &Point, control: &Control) -> Result<Algebraic> {
    Ok(f.substitute_all(point, control)?.as_constant().expect("each parameter has a value"))
}

fn dependent() -> Error {
    Error::Invalid("a product of powers of the exponentials' ratios is a root of unity".into())
}
