//! Gathering like terms, which means adding coefficients whose ratio is a rational function.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use binomia_lattice::Poly;
use dashu_base::{Gcd, Signed, UnsignedAbs};
use dashu_ratio::RBig;

use super::budget::{Budget, words};
use super::fault::{Limit, Parsed};
use super::terms::Term;
use super::univariate::Univariate;
use crate::{Base, Constant, Field, Integer, Natural, limits};

/// Terms that are next to each other in this order can be added without thought.
fn written_order(a: &Term, b: &Term) -> Ordering {
    fn coefficient(term: &Term) -> (&[(Base, RBig)], &RBig, i64) {
        (term.rest.factors(), term.rest.turn(), term.degree)
    }
    a.powers.cmp(&b.powers).then_with(|| coefficient(a).cmp(&coefficient(b)))
}

fn is_written_alike(a: &Constant, b: &Constant) -> bool {
    a.turn() == b.turn() && a.factors() == b.factors()
}

/// Sorts terms by their monomials, and adds those that differ in their numbers only.
pub(super) fn add_numbers(terms: &mut Vec<Term>, budget: &mut Budget) -> Parsed<()> {
    terms.sort_unstable_by(written_order);
    let mut kept = 0;
    for next in 1..terms.len() {
        if written_order(&terms[kept], &terms[next]).is_eq() {
            terms[kept].number = budget.add(&terms[kept].number, &terms[next].number)?;
        } else {
            kept += 1;
            terms.swap(kept, next);
        }
    }
    terms.truncate(kept + 1);
    terms.retain(|term| !term.number.is_zero());
    Ok(())
}

/// Gathers a sum. A monomial is left with several terms only if their sum is not a product.
pub(super) fn gather(
    mut terms: Vec<Term>,
    field: &Field,
    budget: &mut Budget,
) -> Parsed<Vec<Term>> {
    add_numbers(&mut terms, budget)?;
    if terms.is_sorted_by(|a, b| a.powers != b.powers) {
        return Ok(terms);
    }
    let mut gathered = Vec::new();
    for like in terms.chunk_by(|a, b| a.powers == b.powers) {
        if let [only] = like {
            gathered.push(only.clone());
            continue;
        }
        let mut kinds: BTreeMap<_, Vec<Class>> = BTreeMap::new();
        'runs: for run in like.chunk_by(|a, b| is_written_alike(&a.rest, &b.rest)) {
            let sum = Univariate::from_terms(
                run.iter().map(|term| (term.degree, term.number.clone())).collect(),
                budget,
            )?;
            let classes = kinds.entry(kind(&run[0].rest)).or_default();
            for class in classes.iter_mut() {
                if class.absorb(&run[0].rest, &sum, budget)? {
                    continue 'runs;
                }
            }
            classes.push(Class { inverse_unit: run[0].rest.inverse(), sum });
        }
        for class in kinds.into_values().flatten() {
            let coefficient = class.into_term(field, budget)?;
            gathered
                .extend(coefficient.map(|term| Term { powers: like[0].powers.clone(), ..term }));
        }
    }
    Ok(gathered)
}

/// What constants have in common if their ratio is a rational function: their symbols, and their
/// turn up to a sign.
fn kind(constant: &Constant) -> (&[(Base, RBig)], RBig) {
    let factors = constant.factors();
    let symbols = factors
        .partition_point(|(base, _)| matches!(base, Base::Integer(_) | Base::Polynomial { .. }));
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
        if !ratio.factors().iter().all(|(_, exponent)| exponent.is_int()) {
            return Ok(false);
        }
        let sign = if ratio.turn().is_zero() { RBig::ONE } else { RBig::NEG_ONE };
        let mut added = sum.times(&Univariate::monomial(0, sign), budget)?;
        for (base, exponent) in ratio.factors() {
            let exponent = exponent.numerator();
            match base {
                Base::Integer(n) => {
                    let power = budget.raise(&n.clone().into(), exponent)?;
                    added = added.times(&Univariate::monomial(0, power), budget)?;
                }
                Base::Polynomial { variable, polynomial } => {
                    let size = Integer::from(exponent.unsigned_abs());
                    if &size * polynomial.degree().unwrap_or(0) > limits::DEGREE.into() {
                        return Err(budget.exceed(Limit::Degree));
                    }
                    let power = Univariate::from_poly(polynomial).raised(&size, budget)?;
                    if exponent.is_positive() {
                        added = added.times(&power, budget)?;
                    } else {
                        self.sum = self.sum.times(&power, budget)?;
                        let denominator =
                            polynomial_constant(variable, polynomial, budget)?.pow(&size);
                        self.inverse_unit =
                            budget.multiply_constants(&self.inverse_unit, &denominator)?;
                    }
                }
                _ => {}
            }
        }
        let mut terms = std::mem::take(&mut self.sum).into_terms();
        budget.spend_beyond_free(terms.len())?;
        terms.extend(added.into_terms());
        self.sum = Univariate::from_terms(terms, budget)?;
        Ok(true)
    }

    /// The class as a term without variables, unless it is zero.
    fn into_term(self, field: &Field, budget: &mut Budget) -> Parsed<Option<Term>> {
        let unit = self.inverse_unit.inverse();
        let (low, high) = match self.sum.terms() {
            [] => return Ok(None),
            [(degree, number)] => {
                return Ok(Some(Term {
                    number: number.clone(),
                    degree: *degree,
                    ..Term::constant(unit)
                }));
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
        Ok(Some(Term { number: budget.invert(&scale)?, degree: low, ..Term::constant(rest) }))
    }
}

fn polynomial_constant(variable: &str, polynomial: &Poly, budget: &mut Budget) -> Parsed<Constant> {
    budget.spend_on_factors(polynomial.coefficients().iter().map(|c| words(c).max(1)).sum())?;
    Ok(Constant::from_polynomial(variable, polynomial).unwrap_or_default())
}
