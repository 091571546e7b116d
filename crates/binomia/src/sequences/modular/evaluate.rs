//! Coefficients and formulas modulo a prime, at a cost that does not grow from one index to the next.

use binomia_algebra::compact::Collected;
use binomia_algebra::modular::{residue, word_residue};
use binomia_lattice::{Integer, Natural};
use dashu_base::{BitTest, UnsignedAbs};
use foldhash::HashMap;

use super::{Prime, Residue};
use crate::constants::Bindings;
use crate::expression::{Expression, Function};
use crate::sequences::exact::Evaluator;
use crate::sequences::formulas::{fibonacci, is_symbolic, rational_value};
use crate::sequences::gather::Monomial;
use crate::sequences::orbit::Arithmetic;
use crate::sequences::remembered::Remembered;
use crate::sequences::series::Strict;
use crate::sequences::{coefficient::constant_factors, problem::Problem, scheme::Rule};
use crate::{Base, Error, Rational, Result};

pub(super) type Names<'a> = [(&'a str, &'a Integer)];

pub(in crate::sequences) struct Modular<'a> {
    pub(super) prime: Prime,
    pub(super) evaluator: Evaluator<'a>,
    coefficients: Remembered<Option<Residue>>,
    /// The last rising factorials, each with its start and its number of factors.
    pub(super) rising: Vec<(Rational, Integer, Residue)>,
    /// The last value of each product whose body is free of the index, with its bounds.
    pub(super) products: HashMap<Expression, ([Integer; 2], Option<Residue>)>,
    /// Whether only the sign of a valuation matters, as when no rule divides.
    pub(super) never_divides: bool,
    /// Whether the multiples of `p` follow from the constant factors alone, as zeros do.
    pub(super) tracks_multiples: bool,
    /// Whether a coefficient that depends on the index had a valuation, or a divisor in it.
    pub(super) met_multiple: bool,
}

impl<'a> Modular<'a> {
    pub(in crate::sequences) fn new(
        problem: &Problem,
        prime: Prime,
        evaluator: Evaluator<'a>,
    ) -> Self {
        let mut modular = Self {
            prime,
            evaluator,
            coefficients: Remembered::new(problem.scheme.slots),
            rising: Vec::new(),
            products: HashMap::default(),
            never_divides: super::far::never_divides(problem, prime),
            tracks_multiples: false,
            met_multiple: false,
        };
        let exponentials = problem.coefficients.iter().flat_map(|c| &c.exponentials);
        let mut moving = exponentials.filter(|e| e.exponent.as_number().is_none());
        let is_plain = |rule: &Rule| {
            let factors = constant_factors(&rule.equality.right.coefficient);
            factors.iter().all(|(base, _)| {
                !matches!(base, Expression::Sum(_) | Expression::Cases { .. })
                    || !base.mentions(problem.index())
            })
        };
        modular.tracks_multiples = modular.never_divides
            && !moving.any(|exponential| modular.is_multiple(&exponential.base))
            && problem
                .scheme
                .rules
                .iter()
                .zip(&problem.coefficients)
                .all(|(rule, c)| !c.factors.is_empty() || is_plain(rule));
        modular
    }

    /// Whether it is free of the index, and a multiple of `p`.
    pub(super) fn is_multiple(&mut self, formula: &Expression) -> bool {
        !formula.mentions(self.evaluator.index())
            && matches!(self.value(formula, &[]), Ok(Some(value)) if value.valuation.exceeds_zero())
    }

    pub(super) fn at(&mut self, formula: &Expression, index: &Integer) -> Result<Option<Residue>> {
        self.value(formula, &[(self.evaluator.index(), index)])
    }

    pub(super) fn value(&mut self, formula: &Expression, names: &Names) -> Result<Option<Residue>> {
        let prime = self.prime;
        match formula {
            Expression::Number(number) => Ok(prime.of_rational(number)),
            Expression::Name(name) => match names.iter().find(|(known, _)| **known == **name) {
                Some((_, value)) => Ok(prime.of_integer(value)),
                None => self.exactly(formula, names),
            },
            Expression::Product(factors) => {
                factors.iter().try_fold(Some(Residue::ONE), |product, factor| {
                    Ok(product.zip(self.value(factor, names)?).map(|(a, b)| prime.product(&a, &b)))
                })
            }
            Expression::Sum(terms) => match self.sum(terms, names) {
                Ok(Some(sum)) => Ok(Some(sum)),
                Ok(None) | Err(Error::Input(_)) => self.exactly(formula, names),
                Err(other) => Err(other),
            },
            Expression::Power(base, exponent) => {
                let is_moving = names.iter().any(|(name, _)| base.mentions(name));
                let Ok(Some(base)) = self.value(base, names) else {
                    return self.exactly(formula, names);
                };
                let order = base.valuation.is_zero().then(|| Natural::from(prime.0 - 1));
                match whole_number(exponent, names, order.as_ref()) {
                    Some(exponent) => {
                        self.met_multiple |= is_moving && order.is_none() && exponent < 0.into();
                        Ok(Some(prime.power(&base, &exponent)))
                    }
                    None => self.exactly(formula, names),
                }
            }
            Expression::Call(function, arguments) => {
                match self.call(*function, arguments, names)? {
                    Some(value) => Ok(value),
                    None => self.exactly(formula, names),
                }
            }
            Expression::ProductOver(range) => self.product_over(range, names),
            Expression::Cases { selector, cases } => match whole_number(selector, names, None) {
                Some(i) => self.value(&cases[word_residue(&i, cases.len() as u64) as usize], names),
                None => self.exactly(formula, names),
            },
            Expression::Unity(_)
            | Expression::Root { .. }
            | Expression::Sequence { .. }
            | Expression::Term { .. }
            | Expression::SumOver(_)
            | Expression::RootSum { .. } => self.exactly(formula, names),
        }
    }

    /// `None` if the terms of least valuation cancel, so that the sum has a higher one.
    fn sum(&mut self, terms: &[Expression], names: &Names) -> Result<Option<Residue>> {
        let mut sum: Option<Residue> = None;
        for term in terms {
            let Some(term) = self.value(term, names)? else { continue };
            match &mut sum {
                Some(sum) if sum.valuation == term.valuation => {
                    sum.unit = self.prime.add(sum.unit, term.unit);
                }
                Some(sum) if sum.valuation < term.valuation => {}
                _ => sum = Some(term),
            }
        }
        Ok(sum.filter(|sum| sum.unit != 0))
    }

    /// From the exact value, which must be rational.
    pub(super) fn exactly(&self, formula: &Expression, names: &Names) -> Result<Option<Residue>> {
        if let Some(value) = rational_value(formula, names) {
            return Ok(self.prime.of_rational(&value));
        }
        let Evaluator { field, control } = self.evaluator;
        let names: Vec<_> = names.iter().map(|(name, value)| (*name, (*value).clone())).collected();
        let value =
            field.value(formula, Bindings { names: &names, ..Bindings::default() }, control)?;
        let Some(value) = value else { return Ok(None) };
        let sign = value.turn() * Rational::from(2);
        let sign =
            sign.is_int().then(|| Residue::unit(if sign.is_zero() { 1 } else { self.prime.0 - 1 }));
        let product = value.factors().iter().fold(sign, |product, (base, exponent)| {
            let Base::Integer(base) = base else { return None };
            let base = self.prime.of_integer(base.as_ibig()).filter(|_| exponent.is_int())?;
            Some(self.prime.product(&product?, &self.prime.power(&base, exponent.numerator())))
        });
        product.map(Some).ok_or_else(|| {
            let message = format!("`{formula}` is no rational number, so it has no residue");
            match is_symbolic(&value.expression(), "") {
                true => Error::invalid_with_help(
                    message,
                    "give all initial values, and numbers for the parameters with `--set`",
                ),
                false => Error::invalid_with_help(message, "write the residue that you mean"),
            }
        })
    }
}

/// The value if it is plainly an integer. With a modulus, any integer congruent to it.
pub(super) fn whole_number(
    formula: &Expression,
    names: &Names,
    modulus: Option<&Natural>,
) -> Option<Integer> {
    let congruent = |modulus: &Natural| {
        let part = |part: &Expression| whole_number(part, names, Some(modulus));
        if let Expression::Sum(terms) = formula {
            terms.iter().map(part).sum()
        } else if let Expression::Product(factors) = formula {
            factors.iter().map(part).product()
        } else if let Expression::Power(base, exponent) = formula {
            let count = whole_number(exponent, names, None).filter(Strict::exceeds_zero)?;
            let (base, count) = (part(base)?, count.unsigned_abs());
            Some((0..count.bit_len()).rev().fold(Integer::ONE, |power, bit| {
                let square = &power * &power;
                residue(&if count.bit(bit) { square * &base } else { square }, modulus).into()
            }))
        } else if let Expression::Call(function @ (Function::Fibonacci | Function::Lucas), index) =
            formula
        {
            let [this, next] = fibonacci(&whole_number(&index[0], names, None)?, Some(modulus));
            Some(if *function == Function::Lucas { next * 2 - this } else { this })
        } else {
            None
        }
    };
    modulus.and_then(congruent).or_else(|| {
        rational_value(formula, names).filter(Rational::is_int).map(|value| value.into_parts().0)
    })
}

impl Arithmetic for Modular<'_> {
    type Value = Residue;

    fn one(&self) -> Residue {
        Residue::ONE
    }

    fn constant(&mut self, formula: &Expression) -> Result<Option<Residue>> {
        self.value(formula, &[])
    }

    fn coefficient(&mut self, monomial: &Monomial, step: &Integer) -> Result<Option<Residue>> {
        if let Some(known) = self.coefficients.get(monomial) {
            return Ok(known.clone());
        }
        let value = self.at(&monomial.coefficient, step)?;
        self.coefficients.offer(monomial, self.evaluator.index(), &value);
        let depends_on_index = self.coefficients.get(monomial).is_none();
        self.met_multiple |=
            depends_on_index && value.as_ref().is_none_or(|value| !value.valuation.is_zero());
        Ok(value)
    }

    fn product(&self, a: &Residue, b: &Residue) -> Result<Residue> {
        /// Each step then takes about ten microseconds.
        const MAX_VALUATION_BITS: usize = 1 << 17;
        let mut product = self.prime.product(a, b);
        if self.never_divides {
            product.valuation = product.valuation.signum();
        } else if product.valuation.bit_len() > MAX_VALUATION_BITS {
            return Err(Error::limit(format!(
                "the exponent of {} in a term passes the limit of {MAX_VALUATION_BITS} bits",
                self.prime.0
            )));
        }
        Ok(product)
    }

    fn power(&self, base: &Residue, exponent: &Integer) -> Result<Residue> {
        Ok(self.prime.power(base, exponent))
    }

    fn root(&self, _: &Residue, _: &Rational) -> Result<Residue> {
        Err(Error::invalid("its equation takes a root, and none is principal modulo a prime"))
    }
}
