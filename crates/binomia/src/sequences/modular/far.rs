//! Far terms modulo a prime.
//!
//! Exponents count modulo `p − 1`, so exponential coefficients cost a few squarings. With other
//! coefficients, a far term is found in the first of these ways that applies:
//!
//! 1. If no rule divides, a term that is a multiple of `p` passes that on.
//! 2. A closed form in factorials has a value by Wilson's theorem, and a product of the values of a
//!    polynomial by a resultant.
//! 3. A coefficient that is never a multiple of `p` has a period, and one pass over that is enough.

use std::cell::RefCell;
use std::collections::BTreeSet;

use binomia_algebra::compact::Collected;
use binomia_algebra::modular::word_residue;
use binomia_lattice::{Integer, Natural, Poly};
use dashu_base::UnsignedAbs;

use super::polynomial::Rootless;
use super::{Modular, Prime, Residue};
use crate::expression::{Expression, Function};
use crate::sequences::closed::Solution;
use crate::sequences::coefficient::constant_factors;
use crate::sequences::far::{
    Far, Jump, far_exponents, has_only_exponentials, is_near, iterated_to,
};
use crate::sequences::formulas::{as_polynomial, contains, rational_value};
use crate::sequences::orbit::{Orbit, Window};
use crate::sequences::problem::Problem;
use crate::sequences::series::Strict;
use crate::sequences::series::{self, Quotient};
use crate::sequences::zeros::Zeros;
use crate::{Error, Rational, Result, Stop};

/// Iterating so far takes less time than finding a closed form can.
const ITERATED: u64 = 20_000;

type Terms = Vec<Option<Residue>>;

/// Brings an orbit to a step.
pub(in crate::sequences) fn reached(orbit: &mut Orbit<Modular>, step: &Integer) -> Result<()> {
    let problem = orbit.problem;
    let has_factors = || problem.coefficients.iter().any(|c| !c.factors.is_empty());
    if is_near(orbit, step) || (has_factors() && step - &orbit.step <= ITERATED.into()) {
        return orbit.advance_to(step);
    }
    if has_jumped(orbit, step)? { Ok(()) } else { iterated_to(orbit, step) }
}

pub(in crate::sequences) fn has_jumped(orbit: &mut Orbit<Modular>, step: &Integer) -> Result<bool> {
    let problem = orbit.problem;
    let Some(mut jump) = Jump::new(orbit, step)? else { return Ok(false) };
    let zeros = known_zeros(orbit, step)?;
    let (mut window, mut solution, mut periodic) = (orbit.window.clone(), None, None);
    for variable in 0..problem.variables.len() {
        let terms = if zeros.iter().all(|row| row[variable].is_none()) {
            Some(vec![None; zeros.len()])
        } else if has_only_exponentials(problem, &problem.scheme.upstream([variable])) {
            jump.terms(variable)?.map(|terms| terms.into_iter().map(Some).collected())
        } else if let Some(terms) = by_formula(orbit, &mut solution, variable, step)? {
            Some(terms)
        } else {
            if periodic.is_none() {
                periodic = by_period(orbit, &jump, step)?;
            }
            periodic.as_ref().map(|terms| terms[variable].clone())
        };
        let Some(terms) = terms else { return Ok(false) };
        for ((row, zeros), term) in window.iter_mut().zip(&zeros).zip(terms.into_iter().rev()) {
            row[variable] = zeros[variable].and(term);
        }
    }
    (orbit.window, orbit.step) = (window, step.clone());
    Ok(true)
}

/// The terms of a window that are zero, or are shown to be multiples of `p` by their factors.
fn known_zeros(orbit: &Orbit<Modular>, step: &Integer) -> Result<Window<()>> {
    let (problem, modular) = (orbit.problem, RefCell::new(orbit.arithmetic.again(orbit.problem)));
    let is_multiple = |formula: &Expression| {
        let mut factors = constant_factors(formula).into_iter();
        orbit.arithmetic.never_divides
            && factors.any(|(base, exponent)| {
                exponent.exceeds_zero() && modular.borrow_mut().is_multiple(&base)
            })
    };
    let zeros = Zeros::new(problem, orbit.control);
    Ok(zeros.imposing(multiples(orbit, step), &is_multiple).at(step)?.clone())
}

/// Whether `p` is in no denominator: of a rule, of a coefficient or of an initial value.
pub(super) fn never_divides(problem: &Problem, prime: Prime) -> bool {
    let is_unit = |n: &Integer| word_residue(n, prime.0) != 0;
    let may_divide = |part: &Expression| {
        let is_natural = |exponent: &Expression| {
            let first = problem.firsts.iter().copied().min().unwrap_or(0);
            crate::sequences::formulas::is_positive(
                &exponent.clone().plus(1),
                problem.index(),
                first,
            )
        };
        if let Expression::Number(number) = part {
            !is_unit(number.denominator().as_ibig())
        } else if let Expression::Power(base, exponent) = part {
            let base = rational_value(base, &[]);
            !base.is_some_and(|base| is_unit(base.numerator())) && !is_natural(exponent)
        } else {
            matches!(
                part,
                Expression::ProductOver(_)
                    | Expression::Call(Function::Pochhammer | Function::QPochhammer, _)
            )
        }
    };
    let rules = problem.scheme.rules.iter().map(|rule| &rule.equality);
    problem.scheme.divisors().next().is_none()
        && rules.clone().all(|rule| {
            let left = rational_value(&rule.left.coefficient, &[]);
            left.is_some_and(|left| is_unit(left.numerator()))
        })
        && !rules
            .map(|rule| &rule.right.coefficient)
            .chain(problem.given.values())
            .any(|formula| contains(formula, &may_divide))
}

/// Some steps at which `p` divides a coefficient, given by its slot, if that is all that matters:
/// the first few, which are enough to reach each residue class that any can, and the last.
fn multiples(orbit: &Orbit<Modular>, end: &Integer) -> BTreeSet<(Integer, usize)> {
    let (problem, prime) = (orbit.problem, orbit.arithmetic.prime);
    let mut steps = BTreeSet::new();
    let rules = problem.scheme.rules.iter().zip(&problem.coefficients);
    for (rule, coefficient) in rules.filter(|_| orbit.arithmetic.never_divides) {
        for factor in coefficient.factors.iter().filter(|factor| factor.exponent.exceeds_zero()) {
            let running = Integer::from(problem.running_step());
            let firsts = if let Expression::Call(Function::Factorial, argument) = &factor.base {
                // It is a multiple of p once its argument reaches p.
                let line = as_polynomial(&argument[0], problem.index());
                let Some([low, high]) =
                    line.as_deref().filter(|f| f.last().is_some_and(Strict::exceeds_zero))
                else {
                    continue;
                };
                vec![((Rational::from(prime.0) - low) / high).ceil().max(running)]
            } else {
                let Some(f) = as_polynomial(&factor.base, problem.index()) else { continue };
                let first = |root: u64| word_residue(&(root - &running), prime.0) + &running;
                prime.roots(&f).into_iter().map(first).collected()
            };
            for first in firsts {
                let last = end - word_residue(&(end - &first), prime.0);
                let early = (0..problem.scheme.depth * problem.variables.len())
                    .map(|i| &first + Integer::from(prime.0) * i);
                let found = early.chain([last]).filter(|step| (&first..=end).contains(&step));
                steps.extend(found.map(|step| (step, rule.equality.right.slot)));
            }
        }
    }
    steps
}

/// The window of a variable, oldest first, if its general term has no product that must be multiplied out.
fn by_formula(
    orbit: &mut Orbit<Modular>,
    solution: &mut Option<Option<Solution>>,
    variable: usize,
    step: &Integer,
) -> Result<Option<Terms>> {
    let problem = orbit.problem;
    if solution.is_none() {
        *solution = Some(Solution::if_found(problem, orbit.control)?);
    }
    let newest = step + problem.scheme.offsets[variable];
    let oldest = &newest + Integer::ONE - problem.scheme.depth;
    let formula = solution.iter().flatten().find_map(|s| s.proved_formula(variable, &oldest));
    let prime = orbit.arithmetic.prime;
    let is_range = |part: &Expression| {
        matches!(part, Expression::ProductOver(range) if Rootless::of(range, prime).is_none())
            || matches!(part, Expression::Call(Function::QPochhammer, _))
    };
    let Some(formula) = formula.filter(|formula| !contains(formula, &is_range)) else {
        return Ok(None);
    };
    let terms = (0..problem.scheme.depth).map(|i| orbit.arithmetic.at(formula, &(&oldest + i)));
    match terms.collected() {
        Err(Error::Input(_)) => Ok(None),
        Err(Error::Stopped(Stop::Limit(_))) if step - &orbit.step <= Modular::MAX_STEPS.into() => {
            Ok(None)
        }
        terms => terms.map(Some),
    }
}

/// The windows of all variables. If the coefficients other than exponentials have the period `T`,
/// then `y(n + T)/y(n)` obeys the recurrence that `y` would obey without them.
fn by_period(
    orbit: &Orbit<Modular>,
    jump: &Jump<Modular>,
    step: &Integer,
) -> Result<Option<Vec<Terms>>> {
    let (problem, control, prime) = (orbit.problem, orbit.control, orbit.arithmetic.prime);
    let factors = problem.coefficients.iter().flat_map(|coefficient| &coefficient.factors);
    let uses = factors.map(|factor| uses_of_index(&factor.base, problem.index()));
    let Some([plain, in_exponent]) = uses.fold(Some([false; 2]), merged) else { return Ok(None) };
    let period =
        Natural::from(if plain { prime.0 } else { 1 }) * if in_exponent { prime.0 - 1 } else { 1 };
    let depth = problem.scheme.depth;
    let distance = (step + Integer::ONE - depth - jump.linear.settled_step()).unsigned_abs();
    if distance <= &period * 2_u8 || &period * 2_u8 > Modular::MAX_STEPS.into() {
        return Ok(None);
    }
    let annihilators =
        (0..problem.variables.len()).map(|v| jump.linear.full_annihilator(v, control));
    let annihilators = annihilators.collected::<Result<Vec<_>>>()?;
    let length = depth + annihilators.iter().map(series::degree).max().unwrap_or(0);
    let mut stretches = Vec::new();
    for periods in 0..2_u8 {
        // Two passes, since the stretches may overlap.
        let mut shadow =
            Orbit::new(problem, orbit.arithmetic.again(problem), control).ignoring_zeros();
        let start =
            Integer::from(&distance % &period + &period * periods) + jump.linear.settled_step();
        shadow.advance_to(&(start - 1))?;
        let terms = shadow.take(length)?;
        if shadow.arithmetic.met_multiple
            || terms.iter().flatten().flatten().any(|term| !term.valuation.is_zero())
        {
            return Ok(None);
        }
        stretches.push(terms);
    }
    let order = Natural::from(prime.0 - 1);
    let windows = annihilators.iter().enumerate().map(|(variable, monic)| {
        let ring = Quotient { monic, modulus: Some(&order), control };
        let weights = ring.geometric_sum(&ring.power_of_x(&period)?, &(&distance / &period))?;
        let [early, late] = [0, 1].map(|i| stretches[i][variable].iter().flatten());
        let ratios: Vec<_> = late.zip(early.clone()).map(|(a, b)| prime.quotient(a, b)).collected();
        let term =
            |(i, early)| Some(prime.product(early, &power_product(prime, &ratios[i..], &weights)));
        Ok(early.take(depth).enumerate().map(term).collected())
    });
    windows.collected::<Result<_>>().map(Some)
}

fn merged(a: Option<[bool; 2]>, b: Option<[bool; 2]>) -> Option<[bool; 2]> {
    a.zip(b).map(|(a, b)| [a[0] || b[0], a[1] || b[1]])
}

/// Whether the index is there plainly, and in an exponent; `None` if it is there in another way.
fn uses_of_index(formula: &Expression, index: &str) -> Option<[bool; 2]> {
    if !formula.mentions(index) {
        Some([false; 2])
    } else if let Expression::Name(_) = formula {
        Some([true, false])
    } else if let Expression::Sum(parts) | Expression::Product(parts) = formula {
        parts.iter().map(|part| uses_of_index(part, index)).fold(Some([false; 2]), merged)
    } else if let Expression::Power(base, exponent) = formula {
        let exponent = as_polynomial(exponent, index).filter(|f| f.iter().all(Rational::is_int))?;
        merged(uses_of_index(base, index), Some([false, exponent.len() > 1]))
    } else {
        None
    }
}

fn power_product(prime: Prime, bases: &[Residue], exponents: &Poly) -> Residue {
    let powers = bases.iter().zip(exponents.coefficients());
    let powers = powers.map(|(base, e)| prime.power(&Residue::unit(base.unit), e));
    powers.fold(Residue::ONE, |product, power| prime.product(&product, &power))
}

impl Far for Modular<'_> {
    /// About a minute's work.
    const MAX_STEPS: u64 = 300_000_000;

    fn again(&self, problem: &Problem) -> Self {
        let mut again = Self::new(problem, self.prime, self.evaluator);
        again.never_divides = false;
        again
    }

    fn extrapolated(
        &self,
        first: &[Residue],
        annihilator: &Poly,
        distance: &Natural,
        count: usize,
    ) -> Result<Option<Vec<Residue>>> {
        if !annihilator.leading_coefficient().is_some_and(Integer::is_one) {
            return Ok(None);
        }
        let (control, order) = (self.evaluator.control, Natural::from(self.prime.0 - 1));
        let ring = Quotient { monic: annihilator, modulus: Some(&order), control };
        let weights = ring.shifts(ring.power_of_x(distance)?, count)?;
        let valuations: Vec<_> =
            first
                .iter()
                .map(|term| {
                    if self.tracks_multiples {
                        Rational::ZERO
                    } else {
                        term.valuation.clone().into()
                    }
                })
                .collected();
        let valuations =
            far_exponents(&[&valuations], annihilator, distance, count, control)?.remove(0);
        let term = |(weights, valuation): (&Poly, Rational)| Residue {
            valuation: valuation.into_parts().0,
            ..power_product(self.prime, first, weights)
        };
        Ok(Some(weights.iter().zip(valuations).map(term).collected()))
    }
}
