//! What the form of a function of the index proves about its values.

use binomia_algebra::compact::Collected;
use binomia_algebra::integer::lcm;
use binomia_algebra::rational::common_denominator;
use binomia_lattice::Natural;
use dashu_base::Signed;

use super::{as_polynomial, as_word, rational_value};
use crate::Rational;
use crate::expression::{Expression, Function};
use crate::sequences::series;
use crate::sequences::series::Strict;

/// Beyond these, a closed form would be too long to read, and a product is shown instead.
const MAX_ORDER: usize = 200;
const MAX_PERIOD: usize = 120;

/// Whether it is plainly positive from the index `first` on, if parameters are positive.
pub(in crate::sequences) fn is_positive(expression: &Expression, index: &str, first: i64) -> bool {
    // The least value, if a polynomial plainly increases.
    let least = |part: &Expression| {
        let moved = series::composed(&as_polynomial(part, index)?, &Rational::ONE, &first.into());
        let least = moved.first().cloned().unwrap_or_default();
        (!moved.iter().skip(1).any(Signed::is_negative)).then_some(least)
    };
    if let Some(least) = least(expression) {
        return least.exceeds_zero();
    }
    let positive = |part: &Expression| is_positive(part, index, first);
    let natural = |part: &Expression| least(part).is_some_and(|least| !least.is_negative());
    match expression {
        Expression::Name(_) | Expression::Term { .. } | Expression::Sequence { .. } => true,
        Expression::Sum(terms) => {
            terms.iter().any(positive) && terms.iter().all(|term| positive(term) || natural(term))
        }
        Expression::Product(factors) => factors.iter().all(positive),
        Expression::Power(base, _) => positive(base),
        Expression::Call(function, arguments) => match function {
            Function::Factorial | Function::Lucas => natural(&arguments[0]),
            Function::Gamma | Function::Fibonacci => least(&arguments[0]) > Some(Rational::ZERO),
            Function::Pochhammer => positive(&arguments[0]) && natural(&arguments[1]),
            Function::Binomial => {
                let rest = Expression::sum([arguments[0].clone(), arguments[1].clone().negated()]);
                natural(&arguments[1]) && natural(&rest)
            }
            Function::QPochhammer | Function::Floor => false,
        },
        Expression::ProductOver(range) => {
            let from = least(&range.from).and_then(|from| as_word(&from));
            let length = Expression::sum([range.to.clone(), range.from.clone().negated()]).plus(1);
            !range.body.mentions(index)
                && natural(&length)
                && from.is_some_and(|from| is_positive(&range.body, &range.variable, from))
        }
        Expression::Cases { cases, .. } => cases.iter().all(positive),
        Expression::Number(_)
        | Expression::Unity(_)
        | Expression::Root { .. }
        | Expression::SumOver(_)
        | Expression::RootSum { .. } => false,
    }
}

/// A bound on the order of a linear recurrence with constant coefficients that it plainly obeys.
pub(in crate::sequences) fn order_bound(expression: &Expression, index: &str) -> Option<usize> {
    if let Some(polynomial) = as_polynomial(expression, index) {
        return Some(polynomial.len().max(1));
    }
    let bound = |part: &Expression| order_bound(part, index);
    let is_linear = |part: &Expression| as_polynomial(part, index).is_some_and(|f| f.len() <= 2);
    let order = if let Expression::Sum(terms) = expression {
        terms.iter().map(bound).sum::<Option<usize>>()?
    } else if let Expression::Product(factors) = expression {
        factors.iter().try_fold(1_usize, |order, factor| order.checked_mul(bound(factor)?))?
    } else if let Expression::Cases { cases, .. } = expression
        && let Some(period) = selector_period(expression, index)
    {
        period * cases.iter().map(bound).sum::<Option<usize>>()?.min(MAX_ORDER)
    } else if let Some(period) = period(expression, index) {
        period
    } else if let Expression::Power(base, exponent) = expression {
        match rational_value(exponent, &[]) {
            Some(count) => bound(base)?.checked_pow(as_word(&count)?.try_into().ok()?)?,
            None => (!base.mentions(index) && is_linear(exponent)).then_some(1)?,
        }
    } else if let Expression::Call(Function::Fibonacci | Function::Lucas, arguments) = expression {
        is_linear(&arguments[0]).then_some(2)?
    } else if let Expression::Call(Function::Floor, arguments) = expression {
        // The fractional part has the common denominator as a period.
        let polynomial = as_polynomial(&arguments[0], index)?;
        usize::try_from(common_denominator(&polynomial)).ok()?.checked_add(polynomial.len())?
    } else {
        return None;
    };
    let order = period(expression, index).map_or(order, |period| period.min(order));
    (order <= MAX_ORDER).then_some(order)
}

/// A period that it plainly has.
pub(in crate::sequences) fn period(expression: &Expression, index: &str) -> Option<usize> {
    if !expression.mentions(index) {
        return Some(1);
    }
    let (own, parts) = if let Expression::Power(base, exponent) = expression
        && let Some(turn) = turn(base)
        && let Some(polynomial) = as_polynomial(exponent, index)
    {
        (common_denominator(&series::scaled(&polynomial, &turn)), Vec::new())
    } else if let Expression::Cases { cases, .. } = expression {
        (selector_period(expression, index)?.into(), cases.iter().collected())
    } else if matches!(expression, Expression::Name(_)) {
        return None;
    } else {
        (Natural::ONE, expression.parts())
    };
    let common =
        parts.iter().try_fold(own, |all, part| Some(lcm(&all, &period(part, index)?.into())));
    usize::try_from(common?).ok().filter(|period| *period <= MAX_PERIOD)
}

fn selector_period(expression: &Expression, index: &str) -> Option<usize> {
    let Expression::Cases { selector, cases } = expression else { return None };
    as_polynomial(selector, index)?.iter().all(Rational::is_int).then_some(cases.len())
}

fn turn(base: &Expression) -> Option<Rational> {
    if let Expression::Unity(turn) = base {
        return Some(turn.clone());
    }
    (*base == Expression::number(-1)).then(|| super::fraction(1, 2))
}
