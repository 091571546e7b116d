//! An explicit system with all its initial values: where it starts, and from what.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Integer};

use super::Recurrence;
use super::coefficient::{Coefficient, constant_factors};
use super::conditions::{Outcome, verdict};
use super::exact::{Evaluator, Exactly};
use super::formulas::{is_positive, raised, term};
use super::gather::{Equality, equalities};
use super::given::{Values, first_steps, first_use, fixed_term, given_values, resolved};
use super::orbit::Orbit;
use super::radicands::Radicands;
use super::scheme::Scheme;
use crate::expression::Expression;
use crate::{Constant, Error, Field, Result, limits};

#[derive(Clone, Debug)]
pub(super) struct Problem {
    pub(super) variables: Vec<String>,
    pub(super) field: Field,
    pub(super) nonzero: Vec<usize>,
    pub(super) scheme: Scheme,
    /// For each variable, the step of its first term.
    pub(super) starts: Vec<i64>,
    /// For each variable, the first step at which its rule applies.
    pub(super) firsts: Vec<i64>,
    /// The values that are given, by the variable and the step.
    pub(super) given: Values,
    /// The coefficient of each rule, and then that of each condition.
    pub(super) coefficients: Vec<Coefficient>,
    /// The scheme and the given values have symbols in place of these.
    pub(super) radicands: Radicands,
}

impl Recurrence {
    /// Fails unless the equations are binomial, can be solved for the newest terms, and have
    /// coefficients with values. Any further equations must hold. It does not look for poles.
    ///
    /// # Errors
    ///
    /// The reason against it.
    pub fn require_explicit(&self, control: &Control) -> Result<()> {
        let values = given_values(self, control)?;
        let resolve = |formula: &Expression| resolved(self, &values, formula);
        let equalities = equalities(self, &resolve, control)?;
        let evaluator = Evaluator { field: &self.field, control };
        for (coefficient, _) in equalities.iter().flat_map(Equality::coefficients) {
            // Any indices would do that are unlikely all to be poles.
            let at = |index: i64| evaluator.at(coefficient, &index.into());
            at(12).or_else(|_| at(1)).or_else(|_| at(101))?;
        }
        if !Scheme::new(self, equalities, control)?.conditions.is_empty() {
            Problem::new(self, control)?;
        }
        Ok(())
    }
}

impl Problem {
    /// Makes the system explicit, and proves that its solution meets all equations and given values.
    pub(super) fn new(recurrence: &Recurrence, control: &Control) -> Result<Self> {
        if *recurrence.field.unity() != crate::Unity::default() {
            return Err(Error::invalid_with_help(
                "a `unity:` header has no meaning for sequences of numbers",
                "remove it, or use a command about difference fields, such as `decompose`",
            ));
        }
        let values = given_values(recurrence, control)?;
        let together = Self::settled(recurrence, values.clone(), false, control);
        match together {
            // `u(0) = 1; v(1) = 4` may mean that `v` has no term before `v(1)`.
            Err(Error::Input(_)) if recurrence.variables.len() > 1 => {
                Self::settled(recurrence, values, true, control).or(together)
            }
            other => other,
        }
    }

    /// An initial value that was left open may follow from a later value, or from a condition.
    fn settled(
        recurrence: &Recurrence,
        mut values: Values,
        start_apart: bool,
        control: &Control,
    ) -> Result<Self> {
        let mut starts = None;
        loop {
            let resolve = |formula: &Expression| resolved(recurrence, &values, formula);
            let scheme =
                Scheme::new(recurrence, equalities(recurrence, &resolve, control)?, control)?;
            let starts = starts.get_or_insert_with(|| first_steps(&scheme, &values, start_apart));
            let given = values.iter().map(|(&(variable, index), value)| {
                Ok(((variable, index - scheme.offsets[variable]), resolve(value)?))
            });
            let given = given.collected::<Result<_>>()?;
            let problem = Self::assembled(recurrence, scheme, starts.clone(), given, control)?;
            match verdict(&problem, control)? {
                Outcome::Holds => return Ok(problem),
                Outcome::Needs { variable, index, value } => {
                    values.insert((variable, index), problem.radicands.restored(&value))
                }
            };
        }
    }

    fn assembled(
        recurrence: &Recurrence,
        scheme: Scheme,
        starts: Vec<i64>,
        given: Values,
        control: &Control,
    ) -> Result<Self> {
        let firsts: Vec<_> =
            scheme.rules.iter().map(|r| first_use(&r.equality, &starts)).collected();
        if firsts
            .iter()
            .max()
            .zip(starts.iter().min())
            .is_some_and(|(last, start)| last - start > 2 * limits::ORDER as i64)
        {
            return Err(Error::limit(format!(
                "the equations begin too long after the first term: the order limit is {}",
                limits::ORDER
            )));
        }
        let mut problem = Self {
            variables: recurrence.variables.clone(),
            field: recurrence.field.clone(),
            nonzero: recurrence.nonzero.clone(),
            scheme,
            starts,
            firsts,
            given,
            coefficients: Vec::new(),
            radicands: Radicands::default(),
        };
        problem.require_only_initial_terms()?;
        problem.hide_radicands();
        problem.read_coefficients(control)?;
        Ok(problem)
    }

    fn hide_radicands(&mut self) {
        self.radicands = Radicands::of(self);
        if self.radicands.is_empty() {
            return;
        }
        let hide = |formula: &mut Expression| *formula = self.radicands.hidden(formula);
        self.given.unordered_values_mut().for_each(hide);
        let rules = self.scheme.rules.iter_mut().map(|rule| &mut rule.equality);
        for Equality { left, right, .. } in rules.chain(&mut self.scheme.conditions) {
            for side in [left, right] {
                side.update(&mut |layer| hide(&mut layer.coefficient));
            }
        }
    }

    fn read_coefficients(&mut self, control: &Control) -> Result<()> {
        let read = |equality| {
            Coefficient::new(equality, first_use(equality, &self.starts), self.evaluator(control))
        };
        self.coefficients = self.equalities().map(read).collected::<Result<_>>()?;
        Ok(())
    }

    /// A term that a coefficient or a given value names stands for itself, so nothing may define it.
    fn require_only_initial_terms(&self) -> Result<()> {
        let coefficients = self.equalities().flat_map(Equality::coefficients).map(|(c, _)| c);
        let mut open: Vec<&Expression> = coefficients.chain(self.given.values()).collected();
        while let Some(part) = open.pop() {
            if let Some((variable, index)) = fixed_term(&self.variables, part)
                && index - self.scheme.offsets[variable] >= self.firsts[variable]
            {
                return Err(Error::invalid(format!(
                    "`{part}` follows from the equations, so it cannot be part of a coefficient \
                     or of a given value"
                )));
            }
            open.push_all(part.parts());
        }
        Ok(())
    }

    /// The same solution, begun anew from the window of an orbit.
    pub(super) fn restarted(orbit: &Orbit<Exactly>) -> Result<Self> {
        let (mut problem, mut given) = (orbit.problem.clone(), Values::new());
        let newest = i64::try_from(&orbit.step).expect("iteration does not get so far");
        for (lag, row) in (0..).zip(&orbit.window) {
            for (variable, value) in row.iter().enumerate() {
                let value = value.as_ref().map_or(Expression::number(0), Constant::expression);
                given.insert((variable, newest - lag), value);
            }
        }
        problem.starts.fill(newest + 1 - problem.scheme.depth as i64);
        problem.firsts.fill(newest + 1);
        problem.given = given;
        Ok(problem)
    }

    /// The rules, and then the conditions.
    pub(super) fn equalities(&self) -> impl Iterator<Item = &Equality> {
        self.scheme.rules.iter().map(|rule| &rule.equality).chain(&self.scheme.conditions)
    }

    pub(super) fn index(&self) -> &str {
        self.field.shift_variable().unwrap_or("n")
    }

    pub(super) fn evaluator<'a>(&'a self, control: &'a Control) -> Evaluator<'a> {
        Evaluator { field: &self.field, control }
    }

    pub(super) fn orbit<'a>(&'a self, control: &'a Control) -> Orbit<'a, Exactly<'a>> {
        Orbit::new(self, Exactly::new(self.evaluator(control), self.scheme.slots), control)
    }

    pub(super) fn first_step(&self) -> i64 {
        self.starts.iter().copied().min().unwrap_or(0)
    }

    /// The first step at which all rules apply.
    pub(super) fn running_step(&self) -> i64 {
        self.firsts.iter().copied().max().unwrap_or(0)
    }

    /// The index of the first term of a variable.
    pub(super) fn start_of(&self, variable: usize) -> i64 {
        self.starts[variable] + self.scheme.offsets[variable]
    }

    /// The index of the first term of any variable.
    pub(super) fn start(&self) -> i64 {
        (0..self.variables.len()).map(|variable| self.start_of(variable)).min().unwrap_or(0)
    }

    /// The name of the term that is found at a step.
    pub(super) fn term(&self, variable: usize, step: &Integer) -> Expression {
        term(&self.variables[variable], Expression::number(step + self.scheme.offsets[variable]))
    }

    pub(super) fn initial_value(&self, variable: usize, step: i64) -> Expression {
        let given = self.given.get(&(variable, step)).cloned();
        given.unwrap_or_else(|| self.term(variable, &step.into()))
    }

    /// The initial values and coefficients that the terms under roots are made of.
    pub(super) fn under_roots(&self) -> Vec<(Expression, i64)> {
        let places = self.scheme.radicands().flat_map(|radicand| radicand.occurrences());
        let upstream = self.scheme.upstream(places.map(|(place, _)| place.variable));
        let mut parts = Vec::new();
        for &variable in &upstream {
            let first = self.firsts[variable];
            parts.push_all(
                (self.starts[variable]..first).map(|t| (self.initial_value(variable, t), t)),
            );
            // Signs that both sides have must cancel.
            let Equality { left, right, .. } = &self.scheme.rules[variable].equality;
            let quotient = [right.coefficient.clone(), left.coefficient.clone().inverse()];
            let factors = constant_factors(&Expression::product(quotient)).into_iter();
            parts.push((Expression::product(factors.map(|(base, e)| raised(base, &e))), first));
        }
        let first = self.firsts.iter().copied().min().unwrap_or(0);
        let layers = self.scheme.radicands().flat_map(|radicand| radicand.layers());
        parts.push_all(layers.map(|(layer, _)| (layer.coefficient.clone(), first)));
        parts
    }

    /// A reason why roots may not be multiplicative here: a part of a radicand that may be negative
    /// or complex. Without one, the exponents obey linear recurrences.
    pub(super) fn nonpositive_under_root(&self, control: &Control) -> Result<Option<Expression>> {
        for (part, first) in self.under_roots() {
            let is_positive = is_positive(&part, self.index(), first)
                || !part.mentions(self.index())
                    && match self.evaluator(control).constant(&part)? {
                        Some(value) => value.is_positive(control)?,
                        None => true,
                    };
            if !is_positive {
                return Ok(Some(part));
            }
        }
        Ok(None)
    }
}
