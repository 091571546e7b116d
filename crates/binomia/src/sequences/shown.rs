//! Single terms, as they are shown.

use std::fmt;

use binomia_algebra::compact::Collected;
use binomia_algebra::modular::word_residue;
use binomia_lattice::{Control, Integer};
use dashu_base::{BitTest, UnsignedAbs};

use super::decimal::Decimal;
use super::exact::Evaluator;
use super::formulas::{raised, rational_value};
use super::radicands::Radicands;
use super::series::Strict;
use crate::expression::Expression;
use crate::{Base, Constant, Field, Rational, Result};

/// A number of up to about 80 digits is written out, which is one line.
const ORDINARY_BITS: usize = 266;

/// One term of a sequence. It displays as text that can be read back.
#[derive(Clone, Debug)]
pub struct SequenceTerm(pub(crate) Shown);

#[derive(Clone, Debug)]
pub(crate) enum Shown {
    /// `None` is zero.
    Value(Option<Constant>),
    Formula(Expression),
    Residue(u64),
    Decimal(Decimal),
}

impl Shown {
    pub(super) fn of(value: Option<Constant>, radicands: &Radicands) -> Self {
        match radicands.is_empty() {
            true => Self::Value(value),
            false => Self::Formula(radicands.restored(&written(value.as_ref()))),
        }
    }
}

impl SequenceTerm {
    /// The value, if it is a residue, or a rational number that is written out.
    pub fn as_rational(&self) -> Option<Rational> {
        self.expression()?.as_number().cloned()
    }

    /// `None` for a decimal.
    pub(crate) fn expression(&self) -> Option<Expression> {
        match &self.0 {
            Shown::Value(value) => Some(written(value.as_ref())),
            Shown::Formula(formula) => Some(formula.clone()),
            Shown::Residue(residue) => Some(Expression::number(*residue)),
            Shown::Decimal(_) => None,
        }
    }

    pub(super) fn exact(self, field: &Field, control: &Control) -> Result<Option<Constant>> {
        match self.0 {
            Shown::Value(value) => Ok(value),
            _ => {
                Evaluator { field, control }.constant(&self.expression().expect("it is no decimal"))
            }
        }
    }
}

impl fmt::Display for SequenceTerm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Shown::Value(value) => written(value.as_ref()).fmt(f),
            Shown::Formula(formula) => formula.fmt(f),
            Shown::Residue(residue) => residue.fmt(f),
            Shown::Decimal(decimal) => decimal.fmt(f),
        }
    }
}

/// A constant with its rational factor written out, unless that is longer than a line and than its
/// powers. `None` is zero.
pub(super) fn written(value: Option<&Constant>) -> Expression {
    let Some(value) = value else { return Expression::number(0) };
    let (mut numbers, mut bits, mut as_powers) = (Vec::new(), Integer::ZERO, 0);
    for (base, exponent) in value.factors() {
        if let Base::Integer(base) = base
            && exponent.is_int()
        {
            // The base has between b − 1 and b bits, and most bases are small.
            bits += exponent.numerator().unsigned_abs() * (base.pow(8).bit_len() - 1);
            as_powers += base.bit_len() + exponent.numerator().bit_len() + 7;
            numbers.push((base, exponent.numerator()));
        }
    }
    if numbers.is_empty() || bits / 8_u8 > ORDINARY_BITS.max(as_powers).into() {
        return value.expression();
    }
    let part = |sign: bool| {
        let powers = numbers.iter().filter(|(_, e)| e.exceeds_zero() == sign);
        let powers: Vec<_> =
            powers.map(|(base, e)| base.pow(e.unsigned_abs().try_into().unwrap_or(0))).collected();
        binomia_algebra::integer::product(&powers.iter().collected::<Vec<_>>())
    };
    let number = Rational::from_parts(part(true).into(), part(false));
    let rest = value / &Constant::from_rational(number.clone()).unwrap_or_default();
    Expression::product([Expression::Number(number), rest.expression()])
}

/// Evaluates the exponents, the cases and the short numbers of a formula without the index.
pub(super) fn folded(formula: &Expression) -> Expression {
    let number = |part: &Expression| rational_value(part, &[]);
    if let Expression::Cases { selector, cases } = formula
        && let Some(selector) = number(selector)
    {
        return folded(&cases[word_residue(selector.numerator(), cases.len() as u64) as usize]);
    }
    if let Expression::Power(base, exponent) = formula
        && let Some(exponent) = number(exponent)
    {
        let power = match &**base {
            Expression::Unity(turn) if exponent.is_int() => {
                Constant::from_turn(turn * exponent).expression()
            }
            _ => raised(folded(base), &exponent),
        };
        return short(power);
    }
    short(formula.with_parts(&folded))
}

fn short(formula: Expression) -> Expression {
    let is_short =
        |q: &Rational| q.numerator().bit_len() + q.denominator().bit_len() <= ORDINARY_BITS;
    rational_value(&formula, &[]).filter(is_short).map_or(formula, Expression::Number)
}
