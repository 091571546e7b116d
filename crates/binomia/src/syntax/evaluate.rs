//! An expression as a sum of terms: its sums and products. See also `powers`, `symbols` and
//! `coefficients`.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use dashu_ratio::RBig;
use foldhash::HashMap;

use super::budget::Budget;
use super::builtin::{Builtin, called};
use super::fault::{Fault, Note, Parsed};
use super::names::NameId;
use super::number;
use super::scope::Scope;
use super::terms::{Product, Term, add_numbers, gather};
use super::tree::{Expr, Link, Shape};
use super::univariate::{Place, Reader};
use crate::constants::expansion::{FIRST_GATHERING, Summand, Univariate, to_shift};
use crate::expression::Expression;
use crate::{Constant, Integer, Natural};

/// The steps that one term costs beyond its weight, for the memory that it takes.
const TERM_STEPS: usize = 4;

pub(super) struct Evaluator<'a> {
    pub(super) scope: &'a Scope,
    pub(super) budget: Budget<'a>,
    pub(super) notes: Vec<Note>,
    /// By variable, whether it is divided by.
    pub(super) nonzero: Vec<bool>,
    /// The sums of parameters that were taken to be nonzero.
    pub(super) assumed: Vec<Constant>,
    /// Whether this is a polynomial in the names of a system. Then `y[1]` is a shift even beside
    /// `y(n)`, and sums of constants are multiplied out.
    pub(super) is_polynomial: bool,
    /// The formulas that the field has worked out. There are none in the usual input.
    pub(super) germs: HashMap<Expression, Option<Constant>>,
    /// Whether the field has made a constant since this was last cleared, which it may not admit.
    pub(super) is_general: bool,
    /// The variables of the products that are being read.
    pub(super) bound: Vec<NameId>,
    /// The names that only initial values have.
    pub(super) free: Vec<NameId>,
    /// The index of a recurrence that is read as written.
    pub(super) counter: Option<Arc<str>>,
    /// The `a` and `k` of the last statement, if that was `a[k] = 5`.
    pub(super) last_numbered: Option<(NameId, i64)>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(scope: &'a Scope, budget: Budget<'a>, notes: Vec<Note>) -> Evaluator<'a> {
        Evaluator {
            scope,
            budget,
            notes,
            nonzero: vec![false; scope.variables.len()],
            assumed: Vec::new(),
            is_polynomial: false,
            germs: HashMap::default(),
            is_general: false,
            bound: Vec::new(),
            free: Vec::new(),
            counter: None,
            last_numbered: None,
        }
    }

    /// The gathered terms of an expression. There are none if it is zero.
    pub(super) fn evaluate(&mut self, expr: Expr) -> Parsed<Vec<Term>> {
        match expr.shape() {
            Shape::Number => self.number(expr),
            Shape::Name => self.symbol(expr, 0),
            Shape::Group(_) => {
                self.check_floor(expr);
                self.evaluate(expr.first())
            }
            Shape::Sum => self.sum(expr),
            Shape::Product => self.product(expr),
            Shape::Power => self.power(expr),
            Shape::Apply(_) => self.apply(expr),
            Shape::Root => self.root(expr),
            Shape::Shift => self.shift(expr),
            Shape::Call(_) | Shape::DoubleFactorial | Shape::ProductOver => self.coefficient(expr),
            Shape::List(_)
            | Shape::Range
            | Shape::Equation
            | Shape::Unequal
            | Shape::Bound
            | Shape::Labelled => Err(not_a_value(expr)),
        }
    }

    pub(super) fn polynomial(
        &mut self,
        expr: Expr,
        unknown: Option<NameId>,
        place: Place,
    ) -> Parsed<Univariate> {
        Reader { unknown, place, names: &self.scope.names, budget: &mut self.budget }.read(expr)
    }

    /// A whole number, such as a shift or the order of a root.
    pub(super) fn integer(&mut self, expr: Expr, purpose: &str) -> Parsed<Integer> {
        let number = match expr.first_name() {
            None => self.polynomial(expr, None, Place::Exponent)?.as_number().filter(RBig::is_int),
            Some(_) => None,
        };
        self.budget.span = expr.span();
        number.map(|number| number.into_parts().0).ok_or_else(|| {
            Fault::refuse(
                expr.span(),
                format!("{purpose} must be an integer"),
                format!(
                    "write a number in place of `{}`; `--set` puts numbers for names",
                    expr.quote()
                ),
            )
        })
    }

    pub(super) fn positive_integer(&mut self, expr: Expr, purpose: &str) -> Parsed<Natural> {
        let positive =
            Natural::try_from(self.integer(expr, purpose)?).ok().filter(|n| !n.is_zero());
        positive.ok_or_else(|| {
            Fault::refuse(expr.span(), format!("{purpose} must be positive"), "use 1 or more")
        })
    }

    fn number(&mut self, expr: Expr) -> Parsed<Vec<Term>> {
        if let Some(value) = expr.value() {
            return Ok(Summand::number(value.clone()).map(Term::constant).into_iter().collected());
        }
        let (digits, exponent) = number::scientific(expr)?;
        let Some(mantissa) = Summand::number(digits.into()) else { return Ok(Vec::new()) };
        if exponent.is_zero() {
            return Ok(vec![Term::constant(mantissa)]);
        }
        self.budget.span = expr.span();
        let mut scale = Summand::number(10.into()).unwrap_or(Summand::ONE);
        scale.raise(&exponent.into(), &self.scope.field, &mut self.budget)?;
        Ok(vec![Term::constant(mantissa.times(&scale, &mut self.budget)?)])
    }

    fn sum(&mut self, sum: Expr) -> Parsed<Vec<Term>> {
        let (mut terms, mut next_gathering) = (Vec::new(), FIRST_GATHERING);
        for summand in sum.children() {
            let mut value = self.evaluate(summand)?;
            self.budget.span = sum.span();
            self.budget.spend_beyond_free(value.len() * TERM_STEPS)?;
            if summand.link() == Link::Minus {
                value.iter_mut().for_each(Term::negate);
            }
            terms.append(&mut value);
            if terms.len() >= next_gathering {
                add_numbers(&mut terms, &mut self.budget)?;
                self.budget.spend(terms.len() * TERM_STEPS)?;
                next_gathering = FIRST_GATHERING.max(2 * terms.len());
            }
        }
        gather(terms, &self.scope.field, &mut self.budget)
    }

    fn product(&mut self, product: Expr) -> Parsed<Vec<Term>> {
        let (mut single, mut sums) = (Box::new(Product::new()), None::<Vec<Term>>);
        let mut before = None;
        for factor in product.children() {
            if let Some(before) = before.replace(factor) {
                self.check_juxtaposition(before, factor)?;
            }
            let mut value = self.evaluate(factor)?;
            if factor.link() == Link::Over {
                value = self.raise(value, &RBig::NEG_ONE, factor, factor)?;
            }
            self.budget.span = product.span();
            value = self.compacted(value)?;
            match (value.len(), &sums) {
                (1, _) => single.push(value.remove(0), &mut self.budget)?,
                (_, None) => sums = Some(value),
                (_, Some(earlier)) => sums = Some(self.multiply_out(earlier, &value)?),
            }
        }
        let single = vec![single.finish(&mut self.budget)?];
        match sums {
            Some(sums) => self.multiply_out(&sums, &single),
            None => Ok(single),
        }
    }

    pub(super) fn multiply_out(&mut self, a: &[Term], b: &[Term]) -> Parsed<Vec<Term>> {
        let steps = |own: &[Term], other: &[Term]| {
            own.iter().map(Term::weight).sum::<usize>().saturating_mul(other.len())
        };
        self.budget.spend_beyond_free(steps(a, b).saturating_add(steps(b, a)))?;
        let mut terms = Vec::with_capacity(a.len() * b.len());
        for left in a {
            for right in b {
                terms.push(left.times(right, &mut self.budget)?);
            }
        }
        gather(terms, &self.scope.field, &mut self.budget)
    }

    fn apply(&mut self, call: Expr) -> Parsed<Vec<Term>> {
        if let Some(function) = called(call, &self.scope.names) {
            return match (function, call.second()) {
                (Builtin::Root(degree), Some(radicand)) if call.children().count() == 2 => {
                    self.take_root(radicand, degree.into(), call)
                }
                _ => self.coefficient(call),
            };
        }
        let Some((factor, group)) = self.as_product(call)? else {
            let shift = self.shift_in(call)?;
            return self.symbol(call.first(), shift);
        };
        let (factor, group) = (self.evaluate(factor)?, self.evaluate(group)?);
        let group = self.compacted(group)?;
        self.multiply_out(&factor, &group)
    }

    /// The number of times that `σ^k(…)` applies σ.
    pub(super) fn shift_count(&mut self, shift: Expr) -> Parsed<i64> {
        self.check_sigma(shift)?;
        let count = shift.second().map(|count| self.integer(count, "a power of σ")).transpose()?;
        self.budget.span = shift.span();
        to_shift(&count.unwrap_or(Integer::ONE), &self.budget)
    }

    fn shift(&mut self, shift: Expr) -> Parsed<Vec<Term>> {
        let value = self.evaluate(shift.first())?;
        let count = self.shift_count(shift)?;
        self.shift_terms(value, count)
    }

    pub(super) fn shift_terms(&mut self, terms: Vec<Term>, count: i64) -> Parsed<Vec<Term>> {
        self.budget.spend_beyond_free(terms.len() * TERM_STEPS)?;
        terms
            .into_iter()
            .map(|term| term.shifted(count, &self.scope.field, &mut self.budget))
            .collected()
    }
}

#[cold]
pub(super) fn not_a_value(expr: Expr) -> Fault {
    let message = format!("`{}` is a list or an equation, where a value is needed", expr.quote());
    Fault::refuse(
        expr.span(),
        message,
        "check the commas and brackets; decimals are written with a point",
    )
}
