//! Constants as formulas that a person would write.

mod numbers;
mod products;

use std::sync::Arc;

use binomia_algebra::Algebraic;
use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_algebra::integer::product;
use binomia_algebra::number::Generator;
use binomia_algebra::rational::fractional_part;
use binomia_lattice::{Integer, Natural};
use dashu_base::{BitTest, Signed, UnsignedAbs};

use super::Log;
use super::sums::{Summand, summands};
use crate::Rational;
use crate::constants::constant::HALF;
use crate::constants::{Base, Constant};
use crate::expression::Expression;
use numbers::with_plain_numbers;
use products::{powers_of_index, with_known_products};

/// Powers of integers are multiplied out if that adds about twelve digits at most.
const SMALL_BITS: usize = 40;

impl Constant {
    /// The constant as a person would write it.
    pub(crate) fn expression(&self) -> Expression {
        expression(Log::from(self))
    }

    /// Formulas whose principal powers, with the turn, multiply to the constant.
    pub(crate) fn written_factors(&self) -> Vec<(Expression, Rational)> {
        // A product that may be negative has no principal root, and a sign belongs with its product.
        let is_signed =
            |base: &Base| matches!(base, Base::Product(_)) && !base.is_plainly_positive();
        let log = Log::from(self);
        let has_signs = log.factors.iter().any(|(base, _)| is_signed(base));
        let is_together = |base: &Base| has_signs && matches!(base, Base::Product(_));
        let apart = log.without(is_together).factors.into_iter();
        let together = has_signs.then(|| (expression(log.part(is_together)), Rational::ONE));
        apart.map(|(base, exponent)| (base.expression(), exponent)).chain(together).collected()
    }
}

impl Base {
    pub(crate) fn expression(&self) -> Expression {
        match self {
            Self::Integer(n) => Expression::number(n.clone()),
            Self::Polynomial { variable, polynomial } => {
                Expression::polynomial(polynomial, &Expression::Name(variable.clone()))
            }
            Self::Symbol(name) => symbol(name),
            Self::Sequence { name, shift } => {
                Expression::Sequence { name: name.clone(), shift: *shift }
            }
            Self::Algebraic(number) => algebraic(&number.0),
            Self::Sum(sum) => sum_of(sum.terms().iter().map(summand).collected()),
            Self::Product(_) => expression(Log::of(self)),
        }
    }
}

/// A symbol such as `a(0)` is a term of a sequence.
fn symbol(name: &Arc<str>) -> Expression {
    let term = name.strip_suffix(')').and_then(|call| call.rsplit_once('('));
    let term = term.filter(|(name, _)| !name.is_empty());
    match term.and_then(|(name, index)| Some((name, index.parse::<Integer>().ok()?))) {
        Some((name, index)) => {
            Expression::Term { name: name.into(), index: Expression::number(index).into() }
        }
        None => Expression::Name(name.clone()),
    }
}

/// A sum that keeps its order, but starts with a positive term if it has one.
fn sum_of(mut terms: Vec<Expression>) -> Expression {
    let is_negative = |term: &Expression| {
        let first = if let Expression::Product(factors) = term { &factors[0] } else { term };
        first.as_number().is_some_and(Signed::is_negative)
    };
    if let Some(place) = terms.iter().position(|term| !is_negative(term)) {
        terms[..=place].rotate_right(1);
    }
    let flat = terms.into_iter().flat_map(|term| match term {
        Expression::Sum(inner) => inner,
        other => vec![other],
    });
    let mut terms: Vec<_> = flat.collected();
    if terms.len() == 1 { terms.remove(0) } else { Expression::Sum(terms) }
}

fn summand(term: &Summand) -> Expression {
    Expression::product([
        algebraic(&term.coefficient),
        expression(Log::from_factors(&term.monomial[..])),
    ])
}

fn algebraic(number: &Algebraic) -> Expression {
    if let Some(value) = number.as_rational() {
        return Expression::number(value.clone());
    }
    let power = |(generator, power): (Generator, usize)| {
        let over = |degree: usize| Rational::from_parts(power.into(), degree.into());
        match generator {
            Generator::Unity(order) => Expression::Unity(over(order)),
            Generator::Radical { radicand, index } => {
                algebraic(&radicand).pow(Expression::Number(over(index)))
            }
            Generator::Root(root) => {
                let near = [root.point().0.clone(), root.point().1.clone()];
                Expression::Root { polynomial: root.polynomial().clone(), near }
                    .pow(Expression::number(power))
            }
        }
    };
    let terms = number.terms().into_iter().map(|term| {
        let powers = term.powers.into_iter().map(power);
        Expression::product([Expression::Number(term.coefficient)].into_iter().chain(powers))
    });
    sum_of(terms.collected())
}

/// The constant of a logarithm whose bases are in order.
pub(in crate::constants) fn expression(log: Log) -> Expression {
    let (mut log, products) = with_known_products(log);
    let powers = powers_of_index(&log);
    log = with_plain_numbers(log.without(|base| matches!(base, Base::Product(_))));

    let mut others = Vec::new();
    let mut turn = fractional_part(&log.turn);
    for (base, exponent) in log.factors.iter().filter(|f| !matches!(f.0, Base::Integer(_))) {
        // `1 − q` rather than `−(q − 1)`.
        let terms = summands(base);
        let ends_in_minus =
            terms.last().and_then(|t| t.coefficient.as_rational()).is_some_and(Signed::is_negative);
        let written =
            if turn == HALF && ends_in_minus && exponent.is_int() && exponent.numerator().bit(0) {
                turn = Rational::ZERO;
                sum_of(terms.iter().rev().map(|term| summand(term).negated()).collected())
            } else {
                base.expression()
            };
        others.push(written.pow(Expression::Number(exponent.clone())));
    }
    let unity = if turn == HALF {
        Some(Expression::number(-1))
    } else {
        (!turn.is_zero()).then_some(Expression::Unity(turn))
    };
    let factors = integer_powers(&log).into_iter().chain(unity).chain(others);
    Expression::product(factors.chain(powers).chain(products))
}

/// Small powers are multiplied out, and bases with the same exponent are multiplied together.
fn integer_powers(log: &Log) -> Vec<Expression> {
    let integers = || {
        log.factors
            .iter()
            .filter_map(|(b, e)| if let Base::Integer(n) = b { Some((n, e)) } else { None })
    };
    let growth = integers()
        .map(|(n, e)| (e.trunc().unsigned_abs().max(Natural::ONE) - 1_u8) * (n.bit_len() - 1));
    let is_small = growth.sum::<Natural>() <= SMALL_BITS.into();
    let mut powers: SortedMap<Rational, Vec<&Natural>> = SortedMap::new();
    for (n, exponent) in integers() {
        let whole = if is_small { exponent.trunc() } else { Integer::ZERO };
        let count = usize::try_from((&whole).unsigned_abs()).unwrap_or(0);
        powers.entry(whole.signum().into()).or_default().push_all(std::iter::repeat_n(n, count));
        powers.entry(exponent - whole).or_default().push(n);
    }
    powers.remove(&Rational::ZERO);
    let powers = powers.into_iter().rev();
    powers
        .map(|(e, bases)| Expression::number(product(&bases)).pow(Expression::Number(e)))
        .collected()
}
