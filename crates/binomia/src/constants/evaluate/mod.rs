//! The exact value of a formula: at one index, or as the index grows.

mod functions;
mod numbers;
mod powers;
mod ranges;

use std::cell::RefCell;
use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer};
use foldhash::HashMap;

use super::{Base, Constant, Field};
use crate::expression::Expression;
use crate::{Error, Rational, Result};
pub(super) use functions::GAMMA;
use numbers::Effort;

/// An exact value, which may be zero.
#[derive(Clone, Debug)]
pub(crate) enum Exact {
    Rational(Rational),
    Constant(Constant),
}

impl Exact {
    /// `None` for zero.
    pub(crate) fn into_constant(self) -> Option<Constant> {
        match self {
            Self::Rational(value) => Constant::from_rational(value),
            Self::Constant(constant) => Some(constant),
        }
    }
}

/// Gives the term of a named sequence at an index, if it is known.
type Terms<'a> = &'a dyn Fn(&str, &Integer) -> Result<Option<Exact>>;

/// What the names and terms of an expression stand for. Any other stays a symbol.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bindings<'a> {
    pub(crate) names: &'a [(&'a str, Integer)],
    pub(crate) terms: Option<Terms<'a>>,
    /// Where to keep the values of the parts that have none of these names.
    pub(crate) known: Option<&'a KnownValues>,
}

/// A product over a range has most of its factors again at the next index.
pub(crate) type KnownValues = RefCell<HashMap<Expression, Value>>;

/// `None` is zero.
type Value = Option<Constant>;

#[derive(Clone, Copy)]
struct Evaluator<'a> {
    field: &'a Field,
    /// The name that grows, if a germ is wanted.
    index: Option<&'a Arc<str>>,
    bindings: Bindings<'a>,
    /// In the factor of a product: an index from which its germ is known to give its values.
    regular_from: Option<&'a RefCell<Integer>>,
    control: &'a Control,
}

impl Field {
    /// What a formula equals for all large values of the shift variable; `None` if that is zero.
    /// Any other name is a parameter.
    ///
    /// A value of Γ is left as a symbol, since it may cancel against that in another formula.
    /// [`admit`](Self::admit) refuses those that remain.
    pub(crate) fn germ(&self, formula: &Expression, control: &Control) -> Result<Option<Constant>> {
        let index = self.shift_variable.as_ref();
        Evaluator { index, ..self.evaluator(Bindings::default(), control) }.constant(formula)
    }

    /// The value of a formula; `None` if it is zero. A name that is not bound is a parameter, and a
    /// term that is not known is a symbol such as `a(0)`.
    pub(crate) fn value(
        &self,
        formula: &Expression,
        bindings: Bindings,
        control: &Control,
    ) -> Result<Option<Constant>> {
        let value = self.evaluator(bindings, control).constant(formula)?;
        super::admit::refuse_gamma(&value)?;
        Ok(value)
    }

    fn evaluator<'a>(&'a self, bindings: Bindings<'a>, control: &'a Control) -> Evaluator<'a> {
        Evaluator { field: self, index: None, bindings, regular_from: None, control }
    }
}

impl Evaluator<'_> {
    fn constant(&self, formula: &Expression) -> Result<Value> {
        let is_kept = |_: &&KnownValues| {
            matches!(
                formula,
                Expression::Sum(_) | Expression::Call(..) | Expression::ProductOver(_)
            ) && !self.bindings.names.iter().any(|(name, _)| formula.mentions(name))
                && self.field.sequences().is_empty()
        };
        let Some(known) = self.bindings.known.filter(is_kept) else {
            return self.computed(formula);
        };
        if let Some(value) = known.borrow().get(formula) {
            return Ok(value.clone());
        }
        let value = self.computed(formula)?;
        known.borrow_mut().insert(formula.clone(), value.clone());
        Ok(value)
    }

    fn computed(&self, formula: &Expression) -> Result<Value> {
        self.control.check()?;
        if let Some(number) = self.number(formula, Effort::SmallRationals)? {
            return Ok(number.as_rational().cloned().and_then(Constant::from_rational));
        }
        match formula {
            Expression::Unity(turn) => Ok(Some(Constant::from_turn(turn.clone()))),
            Expression::Name(name) if self.index == Some(name) => {
                Ok(Some(Constant::from_base(Base::index(name))))
            }
            Expression::Name(name) => Ok(Some(Constant::symbol(name))),
            Expression::Sequence { name, shift } => {
                match self.field.shift_variable().and_then(|index| self.bound(index)) {
                    Some(index) => self.term(name, &(index + shift)).map(Exact::into_constant),
                    None => Ok(Some(Constant::sequence(name, *shift))),
                }
            }
            Expression::Term { name, index } => {
                self.term(name, &self.integer(index, formula)?).map(Exact::into_constant)
            }
            Expression::Sum(terms) => self.sum(terms.iter().map(|term| self.constant(term))),
            Expression::Product(factors) => self.product(factors.iter().map(|f| self.constant(f))),
            Expression::Power(base, exponent) => self.power(base, exponent, formula),
            Expression::Call(function, arguments) => self.call(*function, arguments, formula),
            Expression::ProductOver(range) => self.product_over(range, formula),
            Expression::SumOver(range) => {
                self.sum(self.summands(range, formula)?.map(|term| self.constant(&term)))
            }
            Expression::Cases { selector, cases } => {
                self.constant(self.case(selector, cases, formula)?)
            }
            Expression::Number(_) | Expression::Root { .. } | Expression::RootSum { .. } => {
                self.as_number(formula)
            }
        }
    }

    /// The value of a formula that only has one as a number.
    fn as_number(&self, formula: &Expression) -> Result<Value> {
        let number = self.number(formula, Effort::Whole)?.ok_or_else(|| unsupported(formula))?;
        (!number.is_zero())
            .then(|| super::general::of_number(&number).into_constant(self.control))
            .transpose()
    }

    fn sum(&self, terms: impl Iterator<Item = Result<Value>>) -> Result<Value> {
        let terms: Vec<Constant> = terms.filter_map(Result::transpose).collected::<Result<_>>()?;
        self.field.add(&terms, self.control)
    }

    /// All factors are evaluated, so that a zero hides no pole.
    fn product(&self, factors: impl Iterator<Item = Result<Value>>) -> Result<Value> {
        let factors: Option<Vec<Constant>> =
            factors.collected::<Result<Vec<_>>>()?.into_iter().collected();
        factors.map(|factors| Constant::product_of(factors, self.control)).transpose()
    }

    fn bound(&self, name: &str) -> Option<&Integer> {
        self.bindings.names.iter().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    fn term(&self, name: &str, index: &Integer) -> Result<Exact> {
        let known = self.bindings.terms.map(|terms| terms(name, index)).transpose()?.flatten();
        Ok(known.unwrap_or_else(|| Exact::Constant(Constant::symbol(format!("{name}({index})")))))
    }

    /// The index, if the formula grows with it.
    fn index_in(&self, formula: &Expression) -> Option<&Arc<str>> {
        self.index.filter(|index| formula.mentions(index))
    }

    /// The value, if it is rational.
    fn rational(&self, formula: &Expression) -> Result<Option<Rational>> {
        if let Some(number) = self.number(formula, Effort::Whole)? {
            return Ok(number.as_rational().cloned());
        }
        self.constant(formula)?.map_or(Ok(Some(Rational::ZERO)), |c| c.to_rational(self.control))
    }

    fn as_integer(&self, formula: &Expression) -> Result<Option<Integer>> {
        Ok(self.rational(formula)?.filter(Rational::is_int).map(|whole| whole.trunc()))
    }

    fn integer(&self, formula: &Expression, whole: &Expression) -> Result<Integer> {
        self.as_integer(formula)?.ok_or_else(|| {
            Error::invalid(format!("in `{whole}`, `{formula}` must be a fixed integer"))
        })
    }
}

fn unsupported(formula: &Expression) -> Error {
    Error::invalid_with_help(
        format!("`{formula}` is not a supported coefficient"),
        "coefficients are made of algebraic numbers, polynomials, exponentials, factorials and products",
    )
}

fn division_by_zero(formula: &Expression) -> Error {
    Error::invalid(format!("division by zero in `{formula}`"))
}
