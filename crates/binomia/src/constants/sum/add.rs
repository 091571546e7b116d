//! The value of a sum of constants, where it is a constant again.

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Collected, SortedMap};
use binomia_algebra::rational::fractional_part;
use binomia_lattice::Control;
use dashu_base::Abs;

use super::add_rational_multiples;
use crate::constants::constant::HALF;
use crate::constants::general::{Log, combine, settle};
use crate::constants::{Base, Constant, Field};
use crate::expression::Expression;
use crate::{Error, Rational, Result, Stop};

impl Field {
    /// The sum, or `None` if it is zero. Only what is left after the common factor is multiplied out.
    ///
    /// # Errors
    ///
    /// If what is left is no polynomial in the index, parameters, sequences and exponentials.
    pub(crate) fn add(&self, terms: &[Constant], control: &Control) -> Result<Option<Constant>> {
        let mut sums = independent_sums(terms, control)?;
        let [first, second, ..] = &sums[..] else { return Ok(sums.pop()) };
        let sum = Expression::Sum(vec![first.expression(), second.expression()]);
        let ratio = first.times(&second.inverse(), control)?;
        let culprits = class(&Log::from(&ratio));
        let has = |test: fn(&Base) -> bool| culprits.iter().any(|(base, _)| test(base));
        let (what, help) = if has(Base::is_periodic) {
            (
                "a root of unity to a power of the index",
                "`terms` takes such a sum, one index at a time",
            )
        } else if has(|base| matches!(base, Base::Product(_)) && !base.is_exponential()) {
            (
                "a factorial or a product",
                "only polynomials in the index, parameters, sequences and exponentials can be added",
            )
        } else {
            (
                "a root of an expression with names",
                "for `sqrt(a)`, write `b`, and `b^2` for the parameter `a`; roots of the index cannot be added",
            )
        };
        Err(Error::invalid_with_help(
            format!("the sum `{sum}` is not supported, since its terms differ by {what}"),
            help,
        ))
    }
}

/// Adds the terms whose quotients are rational functions of the atoms. The nonzero sums that this
/// leaves are linearly independent over those functions.
pub(super) fn independent_sums(terms: &[Constant], control: &Control) -> Result<Vec<Constant>> {
    let terms = add_rational_multiples(terms.iter());
    if terms.len() <= 1 {
        return Ok(terms);
    }
    // Numbers are first taken as they were written, which keeps their field small and their look.
    let is_number = |base: &Base| matches!(base, Base::Algebraic(_));
    let logs: Vec<Log> = terms.iter().map(Log::from).collected();
    let others = settle(logs.iter().map(|log| log.without(is_number)).collected(), control)?;
    let as_written =
        others.into_iter().zip(&logs).map(|(other, log)| other.plus(log.part(is_number)));
    match add_by_class(as_written.collected(), control) {
        Err(Error::Stopped(Stop::Limit(_)))
            if logs.iter().any(|log| !log.part(is_number).factors.is_empty()) =>
        {
            add_by_class(settle(logs, control)?, control)
        }
        sums => sums,
    }
}

fn add_by_class(logs: Vec<Log>, control: &Control) -> Result<Vec<Constant>> {
    let mut classes: SortedMap<_, Vec<_>> = SortedMap::new();
    for log in logs {
        classes.entry(class(&log)).or_default().push((Algebraic::ONE, log));
    }
    let mut sums = Vec::new();
    for terms in classes.into_values().rev() {
        if let Some(sum) = combine(terms, control)? {
            sums.push(with_signs_outside(sum, control)?.into_constant(control)?);
        }
    }
    Ok(sums)
}

/// Moving `2+sqrt(3)` across an equals sign should not make `-2-sqrt(3)` a base, whose roots are not
/// real. The approximation only chooses between two ways to write the same constant.
fn with_signs_outside(mut log: Log, control: &Control) -> Result<Log> {
    for (base, exponent) in log.factors.iter_mut().filter(|(_, exponent)| exponent.is_int()) {
        let Base::Algebraic(number) = base else { continue };
        let (real, imaginary) = number.0.approximate(16, control)?;
        if -real > imaginary.abs() * Rational::from(1000) {
            number.0 = -number.0.clone();
            log.turn += &*exponent * HALF;
        }
    }
    Ok(log)
}

/// The part of a term that no polynomial in the atoms can hold.
fn class(log: &Log) -> Vec<(Base, Rational)> {
    let rest = |(base, exponent): &(Base, Rational)| {
        let rest = match base {
            _ if base.is_number() || base.is_exponential_of_number() => return None,
            Base::Product(_) if !base.is_exponential() && !base.is_periodic() => exponent.clone(),
            _ => fractional_part(exponent),
        };
        (!rest.is_zero()).then(|| (base.clone(), rest))
    };
    log.factors.iter().filter_map(rest).collected()
}
