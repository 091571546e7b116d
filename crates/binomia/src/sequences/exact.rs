//! Exact arithmetic, with powers left as they are.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer};
use dashu_base::BitTest;

use super::gather::Monomial;
use super::orbit::Arithmetic;
use super::remembered::Remembered;
use crate::constants::Bindings;
use crate::expression::Expression;
use crate::{Constant, Error, Field, Rational, Result};

/// The limit on the exponents of one term together: 16 MB.
const MAX_TERM_BITS: usize = 1 << 27;

/// Finds the values of expressions.
#[derive(Clone, Copy)]
pub(super) struct Evaluator<'a> {
    pub(super) field: &'a Field,
    pub(super) control: &'a Control,
}

impl<'a> Evaluator<'a> {
    pub(super) fn index(self) -> &'a str {
        self.field.shift_variable().unwrap_or("n")
    }

    pub(super) fn constant(self, formula: &Expression) -> Result<Option<Constant>> {
        match formula.as_number() {
            Some(number) => Ok(Constant::from_rational(number.clone())),
            None => self.field.value(formula, Bindings::default(), self.control),
        }
    }

    pub(super) fn at(self, formula: &Expression, index: &Integer) -> Result<Option<Constant>> {
        let names = &[(self.index(), index.clone())];
        self.field.value(formula, Bindings { names, ..Bindings::default() }, self.control)
    }

    /// Whether it has a nonzero value for one choice of the parameters, and so for generic ones.
    /// That is far quicker to see than its value in them, which may have a high degree.
    pub(super) fn is_plainly_nonzero(self, formula: &Expression, index: &Integer) -> bool {
        let parameters = self.field.constants().iter().filter(|name| formula.mentions(name));
        // Any numbers will do that are unlikely to be zeros.
        let numbers = (1_u64..).map(|i| Integer::from(97 * i * i + 4));
        let mut names: Vec<_> = parameters.map(String::as_str).zip(numbers).collected();
        if names.is_empty() {
            return false;
        }
        names.push((self.index(), index.clone()));
        let bindings = Bindings { names: &names, ..Bindings::default() };
        matches!(self.field.value(formula, bindings, self.control), Ok(Some(_)))
    }
}

pub(super) struct Exactly<'a> {
    pub(super) evaluator: Evaluator<'a>,
    coefficients: Remembered<Option<Constant>>,
}

impl<'a> Exactly<'a> {
    pub(super) fn new(evaluator: Evaluator<'a>, slots: usize) -> Self {
        Self { evaluator, coefficients: Remembered::new(slots) }
    }
}

impl Arithmetic for Exactly<'_> {
    type Value = Constant;

    fn one(&self) -> Constant {
        Constant::one()
    }

    fn constant(&mut self, formula: &Expression) -> Result<Option<Constant>> {
        self.evaluator.constant(formula)
    }

    fn coefficient(&mut self, monomial: &Monomial, step: &Integer) -> Result<Option<Constant>> {
        if let Some(known) = self.coefficients.get(monomial) {
            return Ok(known.clone());
        }
        let value = self.evaluator.at(&monomial.coefficient, step)?;
        self.coefficients.offer(monomial, self.evaluator.index(), &value);
        Ok(value)
    }

    fn product(&self, a: &Constant, b: &Constant) -> Result<Constant> {
        let product = a.times(b, self.evaluator.control)?;
        let bits = |(_, e): &(_, Rational)| e.numerator().bit_len() + e.denominator().bit_len();
        if product.factors().iter().map(bits).sum::<usize>() > MAX_TERM_BITS {
            return Err(Error::limit(format!(
                "a term is too large: its exponents pass the limit of {MAX_TERM_BITS} bits"
            )));
        }
        Ok(product)
    }

    fn power(&self, base: &Constant, exponent: &Integer) -> Result<Constant> {
        Ok(base.pow(exponent))
    }

    fn root(&self, base: &Constant, exponent: &Rational) -> Result<Constant> {
        self.evaluator.field.raise(base, exponent, self.evaluator.control)
    }
}

/// Some constants over common bases.
pub(super) struct Logarithms {
    /// Each base, with its exponent in each of the constants.
    pub(super) bases: Vec<(Expression, Vec<Rational>)>,
    /// The turn of each constant, in `(−1/2, 1/2]`.
    pub(super) turns: Vec<Rational>,
}

impl Logarithms {
    pub(super) fn of(constants: &[&Constant]) -> Self {
        let mut bases = Vec::new();
        let mut places = std::collections::HashMap::new();
        for (i, constant) in constants.iter().enumerate() {
            for (base, exponent) in constant.written_factors() {
                let place = *places.entry(base).or_insert_with_key(|base: &Expression| {
                    bases.push((base.clone(), vec![Rational::ZERO; constants.len()]));
                    bases.len() - 1
                });
                bases[place].1[i] += exponent;
            }
        }
        Self { bases, turns: constants.iter().map(|c| least_turn(c.turn())).collected() }
    }
}

/// The turn in `(−1/2, 1/2]` that differs from this one by an integer.
pub(super) fn least_turn(turn: &Rational) -> Rational {
    turn - (turn - super::formulas::fraction(1, 2)).ceil()
}
