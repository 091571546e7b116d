//! The numbers that `--set` puts for names.

use binomia_algebra::compact::Collected;

use super::budget::Budget;
use super::fault::{Fault, Parsed};
use super::formulas::parse_expression;
use super::names::Names;
use crate::diagnostic::Diagnostic;
use crate::expression::Expression;
use crate::names::is_valid_name;
use crate::{Control, Error, Field, Rational, Warning};

impl Names {
    /// A table in which each of these names stands for the number that is written beside it.
    pub(super) fn with_values(values: &[(String, String)], control: &Control) -> Parsed<Names> {
        let mut names = Names::default();
        for (name, text) in values {
            let refusal = |message: String| {
                let help = "give numbers for names, as in `--set k=3,q=1/2,c=sqrt(2)`";
                Fault::from(Error::invalid_with_help(message, help))
            };
            if !is_valid_name(name) {
                return Err(refusal(format!("`{}` is not a name", name.escape_debug())));
            }
            let value = match parse_expression(text, &[], &Field::default(), control) {
                Ok(value) if !has_name(&value) => value,
                Err(stop @ Error::Stopped(_)) => return Err(stop.into()),
                Ok(_) | Err(Error::Input(_)) => {
                    return Err(refusal(format!("the value of `{name}` is not a number")));
                }
            };
            let rational = rational(&value, &mut Budget::new(text, 0, control));
            names.put(name, rational.map_or(value, Expression::Number));
        }
        Ok(names)
    }
}

fn has_name(value: &Expression) -> bool {
    matches!(value, Expression::Name(_)) || value.parts().into_iter().any(has_name)
}

/// The value of an expression such as `10^6/3`, unless it is too large to write out.
fn rational(value: &Expression, budget: &mut Budget) -> Option<Rational> {
    let parts: Option<Vec<Rational>> =
        value.parts().into_iter().map(|part| rational(part, budget)).collected();
    match (value, &parts?[..]) {
        (Expression::Number(number), _) => Some(number.clone()),
        (Expression::Sum(_), terms) => {
            terms.iter().try_fold(Rational::ZERO, |a, b| budget.add(&a, b).ok())
        }
        (Expression::Product(_), factors) => {
            factors.iter().try_fold(Rational::ONE, |a, b| budget.multiply(&a, b).ok())
        }
        (Expression::Power(..), [base, power]) if power.is_int() && !base.is_zero() => {
            budget.raise(base, power.numerator()).ok()
        }
        _ => None,
    }
}

/// A warning for each name that was given a value in vain.
pub(super) fn unused(names: &Names) -> impl Iterator<Item = Warning> {
    names.unused_values().map(|name| {
        let message = format!("`{name}` is given a value, but the input has no such name");
        Warning(Box::new(Diagnostic { message, help: None, location: None }))
    })
}
