//! The linear recurrence that the exponents obey.
//!
//! Taking logarithms makes each rule linear, with the logarithm of its coefficient as an input. Any
//! sequence of exponents is a sum of shifted responses to a single 1 put into one rule. So what
//! annihilates those, and the inputs, annihilates it too.

use binomia_algebra::compact::{Collected, SortedMap};
use binomia_lattice::{Control, Poly};

use super::gather::Place;
use super::problem::Problem;
use super::series;
use crate::{Error, Rational, Result};

/// The limit on the number of earlier terms that one variable depends on, however indirectly.
pub(super) const MAX_ORDER: usize = 2_000;

/// For each variable, its exponents step by step. Those of a variable that is not reached are empty.
pub(super) type Response = Vec<Vec<Rational>>;

pub(super) enum Input {
    /// The exponent itself, as for an initial value.
    Fixed(Rational),
    /// What the coefficient adds to the exponent that the rule gives.
    Added(Rational),
}

pub(super) struct Linear<'a> {
    problem: &'a Problem,
    weights: Vec<Vec<(Place, Rational)>>,
    /// For each variable, those whose rules use it.
    users: Vec<Vec<usize>>,
    annihilators: Vec<Poly>,
    /// The steps after an impulse from which the annihilators apply.
    pub(super) transient: usize,
}

impl<'a> Linear<'a> {
    pub(super) fn new(problem: &'a Problem, control: &Control) -> Result<Self> {
        let (scheme, count) = (&problem.scheme, problem.variables.len());
        let weights = scheme.rules.iter().map(|rule| {
            rule.equality
                .exponents()
                .into_iter()
                .map(|(place, e)| (place, -e))
                .collected::<Vec<_>>()
        });
        let weights: Vec<_> = weights.collected();
        let (mut users, mut lags) = (vec![Vec::new(); count], vec![1; count]);
        let mut classes = SortedMap::<_, Vec<usize>>::new();
        for (variable, weights) in weights.iter().enumerate() {
            control.check()?;
            for (place, _) in weights {
                users[place.variable].push(variable);
                lags[place.variable] = lags[place.variable].max(-place.shift as usize);
            }
            classes.entry(scheme.upstream([variable])).or_default().push(variable);
        }
        let annihilators = vec![Poly::zero(); count];
        let mut linear = Self { problem, weights, users, annihilators, transient: 0 };
        for (upstream, members) in classes {
            let order: usize = upstream.iter().map(|variable| lags[*variable]).sum();
            if order > MAX_ORDER {
                return Err(Error::limit(format!(
                    "the order is {order}, and the limit for formulas and far terms is {MAX_ORDER}"
                )));
            }
            let mut found = Poly::new([1]);
            for source in upstream {
                let impulse = linear.impulse(source, 2 * order, control)?;
                for &member in &members {
                    if series::degree(&found) < order {
                        found = series::annihilator(&found, &impulse[member], control)?;
                    }
                }
                if series::degree(&found) == order {
                    break;
                }
            }
            let (annihilator, transient) = series::without_transient(&found);
            linear.transient = linear.transient.max(transient);
            members
                .into_iter()
                .for_each(|member| linear.annihilators[member] = annihilator.clone());
        }
        Ok(linear)
    }

    /// What annihilates the exponents of the initial values in a variable. Its roots are not 0.
    pub(super) fn annihilator(&self, variable: usize) -> &Poly {
        &self.annihilators[variable]
    }

    /// What annihilates the exponents of the exponentials in the coefficients too.
    pub(super) fn full_annihilator(&self, variable: usize, control: &Control) -> Result<Poly> {
        let upstream = self.problem.scheme.upstream([variable]).into_iter();
        let inputs = upstream.flat_map(|source| &self.problem.coefficients[source].exponentials);
        Ok(self.annihilator(variable) * &common_multiple(inputs.map(|e| &e.annihilator), control)?)
    }

    /// A step from which the annihilators apply.
    pub(super) fn settled_step(&self) -> i64 {
        self.problem.running_step() + (self.problem.scheme.depth + self.transient) as i64
    }

    pub(super) fn impulse(
        &self,
        source: usize,
        length: usize,
        control: &Control,
    ) -> Result<Response> {
        let input =
            |variable, step| Ok(Input::Added(u8::from((variable, step) == (source, 0)).into()));
        self.response(&[source], length, control, input)
    }

    /// The exponents at the first steps, which count from 0, for inputs to these variables only.
    pub(super) fn response(
        &self,
        sources: &[usize],
        length: usize,
        control: &Control,
        input: impl Fn(usize, usize) -> Result<Input>,
    ) -> Result<Response> {
        let mut is_reached = vec![false; self.weights.len()];
        let mut open = sources.to_vec();
        while let Some(variable) = open.pop() {
            if !std::mem::replace(&mut is_reached[variable], true) {
                open.extend_from_slice(&self.users[variable]);
            }
        }
        let order = self.problem.scheme.order.iter().copied().filter(|v| is_reached[*v]);
        let order: Vec<_> = order.collected();
        let mut response: Response = vec![Vec::new(); self.weights.len()];
        for step in 0..length {
            control.check()?;
            for &variable in &order {
                let exponent = match input(variable, step)? {
                    Input::Fixed(exponent) => exponent,
                    Input::Added(added) => {
                        let earlier =
                            self.weights[variable].iter().filter_map(|(place, weight)| {
                                let step = step.checked_sub(-place.shift as usize)?;
                                Some(
                                    response[place.variable].get(step).filter(|e| !e.is_zero())?
                                        * weight,
                                )
                            });
                        earlier.fold(added, |sum, part| sum + part)
                    }
                };
                response[variable].push(exponent);
            }
        }
        Ok(response)
    }
}

/// The least common multiple of primitive polynomials.
pub(super) fn common_multiple<'a>(
    polynomials: impl IntoIterator<Item = &'a Poly>,
    control: &Control,
) -> Result<Poly> {
    polynomials.into_iter().try_fold(Poly::new([1]), |multiple, f| {
        let new = f.div_exact(&multiple.gcd(f, control)?).expect("a gcd divides");
        Ok((&multiple * &new).primitive_part())
    })
}
