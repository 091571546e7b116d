//! Far terms without iteration.
//!
//! If the coefficients are exponentials, the terms of a variable obey a multiplicative recurrence
//! without a coefficient, given by a polynomial `f`. The remainder of `x^N` by `f` then lists the
//! powers of the first terms whose product is the term `N`.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_algebra::rational::{common_denominator, numerator_over};
use binomia_lattice::{Integer, Natural, Poly};
use dashu_base::UnsignedAbs;

use super::exact::{Exactly, Logarithms};
use super::linear::Linear;
use super::orbit::{Arithmetic, Orbit};
use super::problem::Problem;
use super::series::{self, Quotient};
use super::zeros::Zeros;
use crate::{Constant, Error, Rational, Result};

/// Up to this many steps for each unit of depth, iterating is about as fast as jumping.
const NEAR: usize = 64;

pub(super) trait Far: Arithmetic + Sized {
    /// The most steps that are iterated to reach a term.
    const MAX_STEPS: u64;

    /// The same arithmetic, for a second orbit.
    fn again(&self, problem: &Problem) -> Self;

    /// The terms at `count` places from `distance` on, of a sequence that `annihilator` annihilates.
    /// `None` if this arithmetic cannot tell them.
    fn extrapolated(
        &self,
        first: &[Self::Value],
        annihilator: &Poly,
        distance: &Natural,
        count: usize,
    ) -> Result<Option<Vec<Self::Value>>>;
}

/// Brings an orbit to a step, by a jump if that is possible and pays.
pub(super) fn moved_to<A: Far>(orbit: &mut Orbit<A>, step: &Integer) -> Result<()> {
    if is_near(orbit, step) || !has_jumped(orbit, step)? {
        iterated_to(orbit, step)?;
    }
    Ok(())
}

pub(super) fn is_near<A: Arithmetic>(orbit: &Orbit<A>, step: &Integer) -> bool {
    let Problem { scheme, variables, .. } = orbit.problem;
    let from = orbit.step.clone().max(orbit.problem.running_step().into());
    step - from <= Integer::from((NEAR + 2 * variables.len()) * scheme.depth)
}

pub(super) fn iterated_to<A: Far>(orbit: &mut Orbit<A>, step: &Integer) -> Result<()> {
    if step - &orbit.step > Integer::from(A::MAX_STEPS) {
        return Err(Error::limit(format!(
            "the term at {step} can be reached only step by step, and the limit for that is {} steps",
            A::MAX_STEPS
        )));
    }
    orbit.advance_to(step)
}

pub(super) fn has_only_exponentials(problem: &Problem, variables: &[usize]) -> bool {
    variables.iter().all(|variable| problem.coefficients[*variable].factors.is_empty())
}

fn has_jumped<A: Far>(orbit: &mut Orbit<A>, step: &Integer) -> Result<bool> {
    let (problem, control) = (orbit.problem, orbit.control);
    let mut window = Zeros::new(problem, control).at(step)?.clone();
    let alive = (0..problem.variables.len()).filter(|v| window.iter().any(|row| row[*v].is_some()));
    let alive: Vec<_> = alive.collected();
    if !has_only_exponentials(problem, &problem.scheme.upstream(alive.iter().copied()))
        || problem.nonpositive_under_root(control)?.is_some()
    {
        return Ok(false);
    }
    let Some(mut jump) = Jump::new(orbit, step)? else { return Ok(false) };
    let mut rows = vec![vec![None; problem.variables.len()]; window.len()];
    for variable in alive {
        let Some(terms) = jump.terms(variable)? else { return Ok(false) };
        for ((row, zeros), term) in rows.iter_mut().zip(&mut window).zip(terms.into_iter().rev()) {
            row[variable] = zeros[variable].map(|()| term);
        }
    }
    (orbit.window, orbit.step) = (rows.into(), step.clone());
    Ok(true)
}

/// The first terms after the exponents have settled, with 1 for each zero, and what follows.
pub(super) struct Jump<'a, A: Far> {
    pub(super) linear: Linear<'a>,
    shadow: Orbit<'a, A>,
    first: Vec<Vec<A::Value>>,
    /// From the first of those terms to the oldest of the window that is wanted.
    distance: Natural,
}

impl<'a, A: Far> Jump<'a, A> {
    /// `None` if the order is past the limit, or the step is too early.
    pub(super) fn new(orbit: &Orbit<'a, A>, step: &Integer) -> Result<Option<Self>> {
        let (problem, control) = (orbit.problem, orbit.control);
        let linear = match Linear::new(problem, control) {
            Err(Error::Stopped(crate::Stop::Limit(_))) => return Ok(None),
            other => other?,
        };
        let distance = step + Integer::ONE - problem.scheme.depth - linear.settled_step();
        if distance < Integer::ZERO {
            return Ok(None);
        }
        let mut shadow =
            Orbit::new(problem, orbit.arithmetic.again(problem), control).ignoring_zeros();
        shadow.advance_to(&(linear.settled_step() - 1).into())?;
        let first = vec![Vec::new(); problem.variables.len()];
        Ok(Some(Self { linear, shadow, first, distance: distance.unsigned_abs() }))
    }

    /// The terms of the window, oldest first, of a variable that depends on exponentials only.
    pub(super) fn terms(&mut self, variable: usize) -> Result<Option<Vec<A::Value>>> {
        let annihilator = self.linear.full_annihilator(variable, self.shadow.control)?;
        let order = series::degree(&annihilator);
        let more = self.shadow.take(order.saturating_sub(self.first[variable].len()))?;
        self.first
            .iter_mut()
            .zip(more)
            .for_each(|(all, new)| all.push_all(new.into_iter().flatten()));
        let (first, depth) = (&self.first[variable][..order], self.shadow.problem.scheme.depth);
        self.shadow.arithmetic.extrapolated(first, &annihilator, &self.distance, depth)
    }
}

/// Extrapolates rational sequences by the least polynomial that they need. A fixed point of
/// `a(n) = a(n-1)^2/2` thus meets no power of 2.
pub(super) fn far_exponents(
    sequences: &[&[Rational]],
    annihilator: &Poly,
    distance: &Natural,
    count: usize,
    control: &crate::Control,
) -> Result<Vec<Vec<Rational>>> {
    let (order, mut least) = (series::degree(annihilator), Poly::new([1]));
    for sequence in sequences {
        if series::degree(&least) < order {
            let terms = series::continued(sequence.to_vec(), annihilator, 2 * order);
            least = series::annihilator(&least, &terms, control)?;
        }
    }
    let weights = series::far_weights(&least, distance, count, control)?;
    let far = |sequence: &&[Rational]| {
        control.check()?;
        Ok(weights.iter().map(|weights| series::dot(weights, *sequence)).collected())
    };
    sequences.iter().map(far).collected()
}

impl Far for Exactly<'_> {
    const MAX_STEPS: u64 = 100_000;

    fn again(&self, problem: &Problem) -> Self {
        Self::new(self.evaluator, problem.scheme.slots)
    }

    fn extrapolated(
        &self,
        first: &[Constant],
        annihilator: &Poly,
        distance: &Natural,
        count: usize,
    ) -> Result<Option<Vec<Constant>>> {
        let control = self.evaluator.control;
        let Logarithms { bases, turns } = Logarithms::of(&first.iter().collected::<Vec<_>>());
        let order = common_denominator(&turns);
        let mut terms = vec![Constant::one(); count];
        if !order.is_one() {
            if !annihilator.leading_coefficient().is_some_and(Integer::is_one) {
                return Ok(None);
            }
            let ring = Quotient { monic: annihilator, modulus: Some(&order), control };
            for (term, power) in
                terms.iter_mut().zip(ring.shifts(ring.power_of_x(distance)?, count)?)
            {
                let parts = power.coefficients().iter().zip(&turns);
                let sum: Integer = parts.map(|(c, turn)| c * numerator_over(turn, &order)).sum();
                *term = Constant::from_turn(Rational::from_parts(sum, order.clone()));
            }
        }
        let sequences: Vec<_> = bases.iter().map(|(_, exponents)| &exponents[..]).collected();
        let far = far_exponents(&sequences, annihilator, distance, count, control)?;
        for ((base, _), exponents) in bases.iter().zip(far) {
            let base = self.evaluator.constant(base)?.expect("a factor of a constant is not zero");
            for (term, exponent) in terms.iter_mut().zip(exponents) {
                *term = self.product(term, &self.root(&base, &exponent)?)?;
            }
        }
        Ok(Some(terms))
    }
}
