//! Powers, to a number or to a polynomial in the index.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::Integer;
use dashu_base::Signed;

use super::{Evaluator, Value, division_by_zero, unsupported};
use crate::constants::general::{Log, accumulated, binomial, principal};
use crate::constants::{Base, Constant};
use crate::expression::Expression;
use crate::{Error, Rational, Result, limits};

/// Fails unless this power of zero is zero.
pub(super) fn of_zero(exponent: &Rational, formula: &Expression) -> Result<()> {
    if exponent.is_zero() {
        return Err(Error::invalid(format!("`{formula}` is zero to the power zero")));
    }
    if exponent.is_negative() { Err(division_by_zero(formula)) } else { Ok(()) }
}

impl Evaluator<'_> {
    pub(super) fn power(
        &self,
        base: &Expression,
        exponent: &Expression,
        formula: &Expression,
    ) -> Result<Value> {
        let value = self.constant(base)?;
        if let Some(exponent) = self.rational(exponent)? {
            let Some(value) = value else { return of_zero(&exponent, formula).map(|()| None) };
            if exponent.is_negative() {
                self.pass_zeros_of(&value)?;
            }
            if !exponent.is_int() {
                self.require_steady_branch(&value, formula)?;
            }
            return self.field.raise(&value, &exponent, self.control).map(Some);
        }
        if value.as_ref().is_some_and(Constant::is_one) {
            return Ok(value);
        }
        let polynomial = self.constant(exponent)?.unwrap_or_default();
        let is_polynomial = polynomial.factors().iter().all(|(base, e)| match base {
            Base::Integer(_) => e.is_int(),
            other => matches!(other, Base::Polynomial { .. }) && e.is_int() && e.is_positive(),
        });
        let is_real = (polynomial.turn() * Rational::from(2)).is_int();
        match (self.index.filter(|_| is_polynomial && is_real), value) {
            (Some(_), _) if self.field.shift_ratio().is_some() => Err(Error::invalid_with_help(
                format!("`{formula}` needs an index that σ increases by one"),
                "under a q-shift, the shift variable itself stands for the exponential",
            )),
            (Some(index), Some(value)) => {
                self.exponential(&value, &polynomial, index, formula).map(Some)
            }
            (Some(_), None) if polynomial.turn().is_zero() => Ok(None),
            (Some(_), None) => Err(division_by_zero(formula)),
            (None, _) => {
                let names = crate::constants::Names::of([&polynomial]).parameters;
                let message = format!(
                    "the exponent in `{formula}` is not a rational number or a polynomial in the index"
                );
                Err(match names.first() {
                    Some(name) => Error::invalid_with_help(
                        message,
                        format!("give `{name}` a value, as in `--set {name}=2`"),
                    ),
                    None => Error::invalid(message),
                })
            }
        }
    }

    /// `c^C(n,d)` is the product of depth `d`, so the exponent is written in Newton's basis.
    fn exponential(
        &self,
        base: &Constant,
        exponent: &Constant,
        index: &Arc<str>,
        formula: &Expression,
    ) -> Result<Constant> {
        let mut layers =
            vec![(0, principal(Log::from(base), self.control)?.without(|b| !b.is_fixed()))];
        for (base, e) in base.factors().iter().filter(|(base, _)| !base.is_fixed()) {
            let Base::Product(own) = base else { return Err(unsupported(formula)) };
            if !own.is_power() {
                return Err(unsupported(formula));
            }
            layers.push((own.depth(), own.at_depth(0).scaled(e)));
        }
        let polynomials = || {
            exponent.factors().iter().filter_map(|(base, e)| {
                let Base::Polynomial { polynomial, .. } = base else { return None };
                Some((polynomial, e.numerator()))
            })
        };
        let depth = layers.iter().map(|layer| layer.0).max().unwrap_or(0);
        let degree: Integer =
            polynomials().map(|(p, e)| e * p.degree().unwrap_or(0)).sum::<Integer>() + depth;
        let degree = usize::try_from(degree)
            .ok()
            .filter(|&degree| degree <= limits::PRODUCT_DEPTH)
            .ok_or_else(|| {
                Error::limit(format!(
                    "the exponent in `{formula}` passes the degree limit of {}",
                    limits::PRODUCT_DEPTH
                ))
            })?;
        let content =
            Log::from(exponent).without(|base| !base.is_fixed()).into_constant(self.control)?;
        let content = content.to_rational(self.control)?.unwrap_or(Rational::ONE);
        let at = |n: usize| {
            let powers = polynomials()
                .map(|(p, e)| p.evaluate(&n.into()).pow(usize::try_from(e).unwrap_or(0)));
            &content * powers.product::<Integer>()
        };
        if depth > 0 && !(0..=degree).all(|n| at(n).is_int()) {
            self.field.require_principal_roots(base, self.control)?;
        }

        let mut log = Log::default();
        for (depth, layer) in layers {
            let mut values: Vec<Rational> =
                (0..=degree).map(|n| at(n) * binomial(&n.into(), depth)).collected();
            for order in 0..=degree {
                log.add(&accumulated(&layer, index, order), &values[0]);
                values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collected();
            }
        }
        log.into_constant(self.control)
    }
}
