//! The values of numbers as written. Decimals are exact.

use binomia_algebra::compact::Collected;
use dashu_ratio::RBig;

use super::budget::Budget;
use super::characters::{fold, subscript, superscript};
use super::fault::{Fault, Limit, Parsed};
use super::tree::{Expr, Shape};
use crate::{Integer, limits};

/// A number as its digits and a power of ten, which may be too large to multiply out.
pub(super) fn scientific(number: Expr) -> Parsed<(Integer, Integer)> {
    if let Ok(small) = number.text().parse::<u64>() {
        return Ok((small.into(), Integer::ZERO));
    }
    let plain = |c| superscript(c).or_else(|| subscript(c)).unwrap_or_else(|| fold(c));
    let text: String = number.text().chars().map(plain).collected();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if (whole.len() + decimals.len()).max(exponent.len()) > limits::DIGITS {
        return Err(Fault::exceed(number.span(), Limit::Digits));
    }
    match ([whole, decimals].concat().parse::<Integer>(), exponent.parse::<Integer>()) {
        (Ok(digits), Ok(exponent)) => Ok((digits, exponent - decimals.len())),
        _ => Err(Fault::refuse(
            number.span(),
            "this is not a number",
            "write it as `12`, `1.5` or `3/2`",
        )),
    }
}

pub(super) fn rational(number: Expr, budget: &mut Budget) -> Parsed<RBig> {
    if let Some(value) = number.value() {
        return Ok(value.clone());
    }
    let (digits, exponent) = scientific(number)?;
    if exponent.is_zero() {
        return Ok(digits.into());
    }
    budget.span = number.span();
    let scale = budget.raise(&RBig::from(10), &exponent)?;
    budget.multiply(&digits.into(), &scale)
}

/// The value of an integer as written, with or without a minus sign, if it is of ordinary size.
pub(super) fn small_integer(expr: Expr) -> Option<i64> {
    if !expr.is_integer() {
        return None;
    }
    if expr.shape() == Shape::Sum {
        return small_integer(expr.first()).map(|magnitude| -magnitude);
    }
    let integer = match expr.value() {
        Some(value) => value.numerator().clone(),
        None => scientific(expr).ok()?.0,
    };
    i64::try_from(integer).ok().filter(|integer| integer.unsigned_abs() < 1 << 62)
}
