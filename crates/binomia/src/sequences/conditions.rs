//! Whether the solution of the rules also meets the other equations and the later given values.
//!
//! The quotient of the two sides of a condition is a product of terms. So it obeys a multiplicative
//! recurrence, whose coefficient is a product of shifts of all the coefficients. If that is 1 for
//! large indices, the quotient is 1 for ever once it is 1 at as many steps as the order.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer, Poly};

use super::coefficient::constant_factors;
use super::far::moved_to;
use super::formulas::{contains, raised, shifted};
use super::gather::{Equality, Monomial};
use super::given::{first_use, fixed_term};
use super::linear::{Linear, common_multiple};
use super::problem::Problem;
use super::series;
use super::shown::written;
use super::zeros::Zeros;
use crate::expression::Expression;
use crate::{Constant, Error, Rational, Result};

/// The most steps over which conditions are checked one by one.
const MAX_STEPS: i64 = 20_000;

pub(super) enum Outcome {
    Holds,
    /// It can hold only with this value for an initial value that was left open.
    Needs {
        variable: usize,
        index: i64,
        value: Expression,
    },
}

pub(super) fn verdict(problem: &Problem, control: &Control) -> Result<Outcome> {
    let mut later: Vec<_> = problem.given.iter().collected();
    later.retain(|&(&(variable, step), _)| step >= problem.firsts[variable]);
    later.arrange_by_key(|&(&(_, step), _)| step);
    let mut orbit = problem.orbit(control);
    for (&(variable, step), value) in later {
        moved_to(&mut orbit, &step.into())?;
        let sides =
            [orbit.window[0][variable].clone(), problem.evaluator(control).constant(value)?];
        if sides[0] != sides[1] {
            let name = problem.term(variable, &step.into());
            let [found, given] = sides.each_ref().map(|side| written(side.as_ref()));
            let conflict =
                format!("`{name}` is given as {given}, but the equations make it {found}");
            let is_open = |part: &Expression| fixed_term(&problem.variables, part).is_some();
            let help = "give the missing initial values: a later term decides one only if it leaves no choice";
            return solved(problem, &sides).ok_or_else(|| match contains(&found, &is_open) {
                true => Error::invalid_with_help(conflict, help),
                false => Error::invalid(conflict),
            });
        }
    }
    if problem.scheme.conditions.is_empty() {
        Ok(Outcome::Holds)
    } else {
        of_conditions(problem, control)
    }
}

fn of_conditions(problem: &Problem, control: &Control) -> Result<Outcome> {
    let (scheme, linear) = (&problem.scheme, Linear::new(problem, control)?);
    let pattern = Zeros::new(problem, control).eventually()?;
    let rules = (0..scheme.rules.len()).map(|variable| linear.annihilator(variable));
    let homogeneous = common_multiple(rules, control)?;
    let inputs = problem.coefficients.iter().flat_map(|c| &c.exponentials).map(|e| &e.annihilator);
    let order = series::degree(&homogeneous) + series::degree(&common_multiple(inputs, control)?);
    let firsts: Vec<_> =
        scheme.conditions.iter().map(|c| first_use(c, &problem.starts)).collected();
    let settled = firsts.iter().copied().fold(linear.settled_step().max(pattern.from), i64::max);
    let last = settled + (scheme.depth + (order + 1) * pattern.period) as i64;
    let mut orbit = problem.orbit(control);
    for step in problem.first_step()..=last.min(problem.first_step() + MAX_STEPS) {
        orbit.advance()?;
        for (condition, _) in scheme.conditions.iter().zip(&firsts).filter(|(_, f)| step >= **f) {
            let place =
                format!("{} at {} = {}", name(condition), problem.index(), step + condition.delay);
            let sides = orbit.sides(condition).map_err(|error| match error {
                Error::Input(cause) => Error::invalid(format!("{place}: {}", cause.message())),
                other => other,
            })?;
            if sides[0] != sides[1] {
                return solved(problem, &sides).ok_or_else(|| failure(&place, &sides));
            }
        }
    }
    let is_linear = problem.nonpositive_under_root(control)?.is_none();
    for (i, condition) in scheme.conditions.iter().enumerate() {
        let upstream = scheme.upstream(condition.places.iter().map(|place| place.variable));
        let mut sources = upstream.into_iter().chain([scheme.rules.len() + i]);
        let vanishes = |side: &Monomial| {
            side.occurrences().iter().any(|(place, _)| pattern.is_always_zero(place.variable))
        };
        let is_proved = last <= problem.first_step() + MAX_STEPS
            && is_linear
            && (sources.all(|source| problem.coefficients[source].factors.is_empty())
                || condition.sides().into_iter().any(vanishes)
                || ends_as_one(problem, &linear, &homogeneous, condition, control)?);
        if !is_proved {
            return Err(Error::invalid_with_help(
                format!(
                    "{} holds for the first terms, but is not proved for all of them",
                    name(condition)
                ),
                "leave it out to get the solution of the other equations",
            ));
        }
    }
    Ok(Outcome::Holds)
}

fn name(condition: &Equality) -> String {
    condition.number.map_or("a combination of the equations".into(), |i| format!("equation {i}"))
}

fn failure(place: &str, sides: &[Option<Constant>; 2]) -> Error {
    let [left, right] = sides.each_ref().map(|side| written(side.as_ref()));
    Error::invalid_with_help(
        format!(
            "the terms that the other equations give do not satisfy {place}: it needs {left} = {right}"
        ),
        "give initial values that satisfy it; `binomia cycles` and `binomia decompose` find such values",
    )
}

/// Whether the coefficient of the recurrence for `right/left` is 1 for all large indices.
fn ends_as_one(
    problem: &Problem,
    linear: &Linear,
    annihilator: &Poly,
    condition: &Equality,
    control: &Control,
) -> Result<bool> {
    let mut reversed = series::from_poly(annihilator);
    reversed.reverse();
    let length = reversed.len() + linear.transient + problem.scheme.depth;
    let mut sources = vec![(condition, reversed.clone())];
    for (variable, rule) in problem.scheme.rules.iter().enumerate() {
        let (impulse, mut response) = (linear.impulse(variable, length, control)?, Vec::new());
        for (place, exponent) in condition.exponents() {
            let lag = -place.shift as usize;
            series::add_multiple(&mut response, &-exponent, lag, &impulse[place.variable]);
        }
        let mut weights = series::product(&reversed, &response);
        weights.truncate(length);
        sources.push((&rule.equality, weights));
    }
    // Like factors are gathered first, since most of them cancel whatever their kind.
    let mut factors: Vec<(Expression, Rational)> = Vec::new();
    for (equality, weights) in sources {
        for (coefficient, exponent) in equality.coefficients() {
            for (lag, weight) in (0_i64..).zip(&weights).filter(|(_, weight)| !weight.is_zero()) {
                let coefficient = shifted(coefficient, problem.index(), -lag);
                for (base, power) in constant_factors(&coefficient) {
                    let power = power * &exponent * weight;
                    match factors.iter_mut().find(|(other, _)| *other == base) {
                        Some((_, sum)) => *sum += power,
                        None => factors.push((base, power)),
                    }
                }
            }
        }
    }
    let product = Expression::product(factors.into_iter().map(|(base, e)| raised(base, &e)));
    match problem.field.germ(&product, control) {
        Err(Error::Input(_)) => Ok(false),
        germ => Ok(germ?.is_some_and(|germ| germ.is_one())),
    }
}

/// Makes two values equal by the choice of one open initial value, if that choice is unique.
fn solved(problem: &Problem, sides: &[Option<Constant>; 2]) -> Option<Outcome> {
    let quotient = sides[0].clone().unwrap_or_default() / sides[1].clone().unwrap_or_default();
    let factors = quotient.written_factors();
    let open = |part: &Expression| fixed_term(&problem.variables, part);
    let symbolic = |base: &Expression| contains(base, &|part| open(part).is_some());
    let unknowns: Vec<_> = factors.iter().filter(|(base, _)| symbolic(base)).collected();
    if sides.contains(&None) {
        let [(only, exponent)] = &unknowns[..] else { return None };
        let (variable, index) = open(only)?;
        let value = Expression::number(0);
        let is_factor = (*exponent > Rational::ZERO) == sides[0].is_some();
        return is_factor.then_some(Outcome::Needs { variable, index, value });
    }
    let solvable = unknowns.iter().filter_map(|(base, exponent)| {
        let uses = unknowns.iter().filter(|(other, _)| contains(other, &|part| part == base));
        let is_simple = (exponent * exponent).is_one() && uses.count() == 1;
        open(base).filter(|_| is_simple).map(|(variable, index)| (index, variable, base, exponent))
    });
    let (index, variable, base, exponent) = solvable.max_by_key(|&(i, v, ..)| (i, v))?;
    let sign: Integer = -exponent.numerator();
    let others = factors.iter().filter(|(other, _)| other != base);
    let others = others.map(|(other, e)| raised(other.clone(), &(e * &sign)));
    let unity = Constant::from_turn(quotient.turn() * &sign).expression();
    Some(Outcome::Needs {
        variable,
        index,
        value: Expression::product([unity].into_iter().chain(others)),
    })
}
