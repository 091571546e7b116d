//! Adding the summands whose ratio is a rational function of the shift variable.

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_lattice::Poly;
use dashu_base::{Gcd, Signed, UnsignedAbs};
use dashu_ratio::RBig;

use super::budget::{Budget, words};
use super::{Summand, Univariate};
use crate::diagnostic::fault::{Limit, Parsed};
use crate::{Base, Constant, Field, Integer, Natural, limits};

/// Summands with the same sum, no two of which plainly have a rational function as their ratio.
/// Those given must be in [`Summand::written_order`].
pub(crate) fn gather(
    like: &[&Summand],
    field: &Field,
    budget: &mut Budget,
) -> Parsed<Vec<Summand>> {
    let is_written_alike =
        |a: &Constant, b: &Constant| a.turn() == b.turn() && a.factors() == b.factors();
    let mut kinds: SortedMap<_, Vec<Class>> = SortedMap::new();
    'runs: for run in like.chunk_by(|a, b| is_written_alike(&a.rest, &b.rest)) {
        let powers = run.iter().map(|summand| (summand.degree, summand.number.clone()));
        let sum = Univariate::from_terms(powers.collected(), budget)?;
        let classes = kinds.entry(kind(&run[0].rest)).or_default();
        for class in classes.iter_mut() {
            if class.absorb(&run[0].rest, &sum, budget)? {
                continue 'runs;
            }
        }
        classes.push(Class { inverse_unit: run[0].rest.inverse(), sum });
    }
    let classes = kinds.into_values().flatten();
    classes.filter_map(|class| class.into_summand(field, budget).transpose()).collected()
}

fn is_rational_function(base: &Base) -> bool {
    matches!(base, Base::Integer(_) | Base::Polynomial { .. })
}

/// What constants have in common if their ratio is a rational function: their symbols, and their
/// turn up to a sign.
fn kind(constant: &Constant) -> (&[(Base, RBig)], RBig) {
    let factors = constant.factors();
    let symbols = factors.iter().take_while(|(base, _)| is_rational_function(base)).count();
    (&factors[symbols..], (constant.turn() * Natural::from(2u8)).fract())
}

/// A polynomial in the shift variable, divided by a constant.
struct Class {
    inverse_unit: Constant,
    sum: Univariate,
}

impl Class {
    /// Adds `unit · sum`, which is of the same [`kind`], if its ratio to this class is a rational function.
    fn absorb(&mut self, unit: &Constant, sum: &Univariate, budget: &mut Budget) -> Parsed<bool> {
        budget.spend(4)?;
        let ratio = budget.multiply_constants(unit, &self.inverse_unit)?;
        if !ratio.factors().iter().all(|(base, power)| is_rational_function(base) && power.is_int())
        {
            return Ok(false);
        }
        let sign = if ratio.turn().is_zero() { RBig::ONE } else { RBig::NEG_ONE };
        let mut added = sum.times(&Univariate::monomial(0, sign), budget)?;
        for (base, exponent) in ratio.factors() {
            let exponent = exponent.numerator();
            if let Base::Integer(n) = base {
                let power = budget.raise(&n.clone().into(), exponent)?;
                added = added.times(&Univariate::monomial(0, power), budget)?;
            } else if let Base::Polynomial { variable, polynomial } = base {
                let size = Integer::from(exponent.unsigned_abs());
                if &size * polynomial.degree().unwrap_or(0) > limits::DEGREE.into() {
                    return Err(budget.exceed(Limit::Degree));
                }
                let power = Univariate::from_poly(polynomial).raised(&size, budget)?;
                if exponent.is_positive() {
                    added = added.times(&power, budget)?;
                } else {
                    self.sum = self.sum.times(&power, budget)?;
                    let denominator = polynomial_constant(variable, polynomial, budget)?.pow(&size);
                    self.inverse_unit =
                        budget.multiply_constants(&self.inverse_unit, &denominator)?;
                }
            }
        }
        let mut terms = std::mem::take(&mut self.sum).into_terms();
        budget.spend_beyond_free(terms.len())?;
        terms.push_all(added.into_terms());
        self.sum = Univariate::from_terms(terms, budget)?;
        Ok(true)
    }

    /// The class as one summand, unless it is zero.
    fn into_summand(self, field: &Field, budget: &mut Budget) -> Parsed<Option<Summand>> {
        let unit = self.inverse_unit.inverse();
        let (low, high) = match self.sum.terms() {
            [] => return Ok(None),
            [(degree, number)] => {
                return Ok(Some(Summand { number: number.clone(), degree: *degree, rest: unit }));
            }
            [(low, _), .., (high, _)] => (*low, *high),
        };
        if high - low > limits::DEGREE as i64 {
            return Err(budget.exceed(Limit::Degree));
        }
        let mut scale = RBig::ONE;
        for (_, number) in self.sum.terms().iter().filter(|(_, number)| !number.is_int()) {
            budget.spend_on_factors(number.denominator().as_words().len())?;
            let missing = number.denominator() / scale.numerator().gcd(number.denominator());
            scale = budget.multiply(&scale, &missing.into())?;
        }
        let mut dense = vec![Integer::ZERO; (high - low) as usize + 1];
        for (degree, number) in self.sum.terms() {
            dense[(degree - low) as usize] = budget.multiply(number, &scale)?.into_parts().0;
        }
        let polynomial = polynomial_constant(
            field.shift_variable().unwrap_or_default(),
            &Poly::new(dense),
            budget,
        )?;
        let rest = budget.multiply_constants(&unit, &polynomial)?;
        Ok(Some(Summand { number: budget.invert(&scale)?, degree: low, rest }))
    }
}

fn polynomial_constant(variable: &str, polynomial: &Poly, budget: &mut Budget) -> Parsed<Constant> {
    budget.spend_on_factors(polynomial.coefficients().iter().map(|c| words(c).max(1)).sum())?;
    Ok(Constant::from_polynomial(variable, polynomial).unwrap_or_default())
}
