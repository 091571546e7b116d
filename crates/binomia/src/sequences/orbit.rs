//! Plain iteration, in any kind of arithmetic.

use std::collections::VecDeque;

use binomia_lattice::{Control, Integer};

use super::formulas::shifted;
use super::gather::{Equality, Monomial};
use super::problem::Problem;
use super::series::Strict;
use crate::expression::Expression;
use crate::{Error, Rational, Result};

/// A multiplicative group in which terms are computed. `None` stands for zero.
pub(super) trait Arithmetic {
    type Value: Clone;

    fn one(&self) -> Self::Value;
    /// The value of an expression without the index.
    fn constant(&mut self, formula: &Expression) -> Result<Option<Self::Value>>;
    fn coefficient(&mut self, monomial: &Monomial, step: &Integer) -> Result<Option<Self::Value>>;
    fn product(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value>;
    fn power(&self, base: &Self::Value, exponent: &Integer) -> Result<Self::Value>;
    /// The principal value of a fractional power.
    fn root(&self, base: &Self::Value, exponent: &Rational) -> Result<Self::Value>;
}

/// The terms of each variable at the last steps, the newest first.
pub(super) type Window<V> = VecDeque<Vec<Option<V>>>;

/// The solution, step by step, in memory that does not grow with the steps.
pub(super) struct Orbit<'a, A: Arithmetic> {
    pub(super) problem: &'a Problem,
    pub(super) arithmetic: A,
    /// The newest step that is done.
    pub(super) step: Integer,
    pub(super) window: Window<A::Value>,
    /// Whether 1 is put for each zero. That changes no nonzero term, since those have no zero factor.
    ignores_zeros: bool,
    pub(super) control: &'a Control,
}

impl<'a, A: Arithmetic> Orbit<'a, A> {
    /// The orbit before its first step.
    pub(super) fn new(problem: &'a Problem, arithmetic: A, control: &'a Control) -> Self {
        let row = vec![Some(arithmetic.one()); problem.variables.len()];
        let window = vec![row; problem.scheme.depth].into();
        let step = (problem.first_step() - 1).into();
        Self { problem, arithmetic, step, window, ignores_zeros: false, control }
    }

    pub(super) fn ignoring_zeros(self) -> Self {
        Self { ignores_zeros: true, ..self }
    }

    pub(super) fn advance(&mut self) -> Result<()> {
        self.step += Integer::ONE;
        self.window.rotate_right(1);
        let near = i64::try_from(&self.step).unwrap_or(i64::MAX);
        // Reading the clock costs as much as a step modulo a prime.
        if near % 16 == 0 || near == i64::MAX {
            self.control.check()?;
        }
        let problem = self.problem;
        for &variable in &problem.scheme.order {
            let term = if near < problem.starts[variable] {
                Ok(Some(self.arithmetic.one()))
            } else if near < problem.firsts[variable] {
                self.arithmetic.constant(&problem.initial_value(variable, near))
            } else {
                self.next_term(variable, near)
            };
            let term = term.map_err(|error| self.located(error, variable, near))?;
            if term.is_none() {
                self.allow_zero(variable, near)?;
            }
            self.window[0][variable] = self.or_one(term);
        }
        Ok(())
    }

    pub(super) fn advance_to(&mut self, step: &Integer) -> Result<()> {
        while self.step < *step {
            self.advance()?;
        }
        Ok(())
    }

    /// The terms of each variable at the next `count` steps.
    pub(super) fn take(&mut self, count: usize) -> Result<Vec<Vec<Option<A::Value>>>> {
        let mut terms = vec![Vec::with_capacity(count); self.problem.variables.len()];
        for _ in 0..count {
            self.advance()?;
            terms.iter_mut().zip(&self.window[0]).for_each(|(all, term)| all.push(term.clone()));
        }
        Ok(terms)
    }

    /// The term of a variable whose index is the present step.
    pub(super) fn term(&self, variable: usize) -> &Option<A::Value> {
        &self.window[self.problem.scheme.offsets[variable] as usize][variable]
    }

    pub(super) fn sides(&mut self, equality: &Equality) -> Result<[Option<A::Value>; 2]> {
        let sides =
            self.monomial(&equality.left).and_then(|l| Ok([l, self.monomial(&equality.right)?]));
        sides.map_err(|error| self.as_written(error, equality))
    }

    /// An error quotes the coefficient, and should do so in the index of the input.
    fn as_written(&self, error: Error, equality: &Equality) -> Error {
        let (evaluator, index) =
            (self.problem.evaluator(self.control), &self.step + equality.delay);
        let mut errors = equality.coefficients().into_iter().filter_map(|(coefficient, _)| {
            evaluator.at(&shifted(coefficient, evaluator.index(), -equality.delay), &index).err()
        });
        let is_input = |error: &Error| matches!(error, Error::Input(_));
        if is_input(&error) { errors.find(is_input).unwrap_or(error) } else { error }
    }

    fn or_one(&self, value: Option<A::Value>) -> Option<A::Value> {
        value.or_else(|| self.ignores_zeros.then(|| self.arithmetic.one()))
    }

    fn next_term(&mut self, variable: usize, near: i64) -> Result<Option<A::Value>> {
        let problem = self.problem;
        match self.sides(&problem.scheme.rules[variable].equality)? {
            [Some(left), Some(right)] => {
                let inverse = self.arithmetic.power(&left, &Integer::NEG_ONE)?;
                self.arithmetic.product(&inverse, &right).map(Some)
            }
            [Some(_), None] => Ok(None),
            [None, Some(_)] => Err(Error::invalid("division by zero")),
            [None, None] => match problem.given.get(&(variable, near)) {
                Some(value) => self.arithmetic.constant(value),
                None => Err(Error::invalid_with_help(
                    "both sides of its equation are zero, whatever it is",
                    format!("give it as an initial value: `{} = …`", self.name(variable)),
                )),
            },
        }
    }

    fn monomial(&mut self, monomial: &Monomial) -> Result<Option<A::Value>> {
        let coefficient = self.arithmetic.coefficient(monomial, &self.step)?;
        let mut product = self.or_one(coefficient);
        for (place, exponent) in &monomial.powers {
            let power = match &self.window[-place.shift as usize][place.variable] {
                Some(term) => Some(self.arithmetic.power(term, exponent)?),
                None if exponent.exceeds_zero() => None,
                None => {
                    let term = self.problem.term(place.variable, &(&self.step + place.shift));
                    return Err(Error::invalid(format!("division by `{term}`, which is zero")));
                }
            };
            product = self.times(product, power)?;
        }
        for (radicand, exponent) in &monomial.roots {
            let root = match self.monomial(radicand)? {
                Some(value) => Some(self.arithmetic.root(&value, exponent)?),
                None if exponent.exceeds_zero() => None,
                None => return Err(Error::invalid("division by zero")),
            };
            product = self.times(product, root)?;
        }
        Ok(product)
    }

    fn times(&self, a: Option<A::Value>, b: Option<A::Value>) -> Result<Option<A::Value>> {
        let (Some(a), Some(b)) = (&a, &b) else { return Ok(None) };
        self.arithmetic.product(a, b).map(Some)
    }

    fn name(&self, variable: usize) -> Expression {
        self.problem.term(variable, &self.step)
    }

    fn allow_zero(&self, variable: usize, near: i64) -> Result<()> {
        let Problem { scheme, firsts, nonzero, .. } = self.problem;
        let conflict = if nonzero.contains(&variable) {
            "it is declared nonzero"
        } else if scheme.rules[variable].divides_by_result && near >= firsts[variable] {
            "its equation divides by it"
        } else if scheme.is_combined {
            "the equations must be divided by one another to give the next terms"
        } else {
            return Ok(());
        };
        Err(Error::invalid(format!("`{}` is zero, but {conflict}", self.name(variable))))
    }

    fn located(&self, error: Error, variable: usize, near: i64) -> Error {
        let Error::Input(cause) = &error else { return error };
        let index = &self.step + self.problem.scheme.rules[variable].equality.delay;
        let place = match near < self.problem.firsts[variable] {
            true => String::new(),
            false => format!(" at {} = {index}", self.problem.index()),
        };
        let message = format!("`{}` has no value{place}: {}", self.name(variable), cause.message());
        match cause.help() {
            Some(help) => Error::invalid_with_help(message, help),
            None if self.problem.given.is_empty() => Error::invalid_with_help(
                message,
                format!(
                    "the sequences start at {}; if they should start later, give an initial value such as `{} = 1`",
                    self.problem.start(),
                    self.name(variable)
                ),
            ),
            None => Error::invalid(message),
        }
    }
}
