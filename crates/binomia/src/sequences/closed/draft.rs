//! Formulas for the terms of one variable, not yet checked.
//!
//! The exponent of each constant is found by iterating the linear recurrence. It may have a simpler
//! formula on each residue class of the index, so some moduli are tried.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_algebra::integer::{gcd, lcm};
use binomia_lattice::{Control, Natural, Poly};
use foldhash::HashMap;

use super::Assumptions;
use super::axis::Axis;
use super::basis::{Basis, fundamental};
use super::exponents::Writer;
use super::factorials::Pieces;
use super::growth::Growth;
use super::powers::{Assembler, Factored, Power};
use super::products::{Convolution, Family};
use crate::expression::Expression;
use crate::sequences::coefficient::{Exponential, constant_factors};
use crate::sequences::linear::{Input, Linear, Response, common_multiple};
use crate::sequences::problem::Problem;
use crate::sequences::series;
use crate::sequences::zeros::Pattern;
use crate::{Constant, Error, Rational, Result};

/// The most cases by residue that are tried, unless the order is larger still.
const MAX_CASES: usize = 60;

/// The limit on the number of exponents that are computed, over all constants, variables and steps.
const MAX_EXPONENTS: usize = 4_000_000;

/// How a constant enters the term of a variable.
enum Source<'a> {
    Initial { step: i64, exponent: Rational },
    Once { step: i64, exponent: Rational },
    Always(&'a Exponential),
}

/// The formulas for one residue class of the index.
pub(super) struct Class {
    pub(super) axis: Axis,
    /// A formula of this kind that is right at so many indices of the class is right at all.
    pub(super) samples: usize,
    pub(super) forms: Vec<Expression>,
}

pub(super) struct Draft<'a> {
    problem: &'a Problem,
    linear: Linear<'a>,
    /// The constants, each with the exponents that it has from the first step on.
    constants: Vec<(Expression, Constant, Response)>,
    families: Vec<(Family, Response)>,
    annihilators: Vec<Poly>,
    assumptions: Assumptions,
    control: &'a Control,
}

impl<'a> Draft<'a> {
    pub(super) fn new(problem: &'a Problem, control: &'a Control) -> Result<Self> {
        let linear = Linear::new(problem, control)?;
        let annihilators =
            (0..problem.variables.len()).map(|v| linear.full_annihilator(v, control));
        let annihilators = annihilators.collected::<Result<Vec<_>>>()?;
        let order = annihilators.iter().map(series::degree).max().unwrap_or(0);
        let (families, first) = (Family::all(problem), problem.first_step());
        let length = (linear.settled_step() - first) as usize + order + 1;
        let (mut constants, mut count) = (Vec::new(), 0);
        for (base, sources) in sources(problem, &families) {
            // A zero is taken for 1, and the terms that it reaches are put right afterwards.
            let value = match problem.evaluator(control).constant(&base) {
                Ok(Some(value)) if !value.is_one() => value,
                Ok(_) | Err(Error::Input(_)) => continue,
                Err(other) => return Err(other),
            };
            let variables: Vec<_> = sources.iter().map(|(variable, _)| *variable).collected();
            let response = linear.response(&variables, length, control, |variable, step| {
                input(problem, &sources, variable, first + step as i64)
            })?;
            count += response.iter().map(Vec::len).sum::<usize>();
            if count > MAX_EXPONENTS {
                return Err(Error::limit(format!(
                    "the general term needs more than the limit of {MAX_EXPONENTS} exponents"
                )));
            }
            constants.push((base, value, response));
        }
        let families = families.into_iter().map(|family| {
            let response =
                family.response(&linear, family.transient(&linear) + order + 1, control)?;
            Ok((family, response))
        });
        let families = families.collected::<Result<_>>()?;
        let assumptions = Assumptions::of(problem);
        Ok(Self { problem, linear, constants, families, annihilators, assumptions, control })
    }

    fn convolutions(&self, variable: usize) -> Vec<Convolution<'_>> {
        let families = self.families.iter();
        families
            .filter_map(|(f, g)| {
                Convolution::new(self.problem, &self.linear, f, &g[variable], variable)
            })
            .collected()
    }

    fn reaching(
        &self,
        variable: usize,
    ) -> impl Iterator<Item = (&Expression, &Constant, &[Rational])> {
        let constants =
            self.constants.iter().map(move |(base, value, r)| (base, value, &r[variable][..]));
        constants.filter(|(.., exponents)| !exponents.is_empty())
    }

    /// The first step from which the annihilator applies, but none before all rules do.
    fn settled_step(&self, variable: usize) -> i64 {
        let (f, first) =
            (series::from_poly(&self.annihilators[variable]), self.problem.first_step());
        let is_early = |step: &i64| {
            self.reaching(variable)
                .any(|(.., e)| !series::dot(&f, &e[(step - first) as usize..]).is_zero())
        };
        let running = self.problem.running_step();
        let settled =
            (running..self.linear.settled_step()).rfind(is_early).map_or(running, |s| s + 1);
        self.convolutions(variable).iter().map(Convolution::settled_step).fold(settled, i64::max)
    }

    /// The powers of the constants in a variable, at `length` steps from `step` on.
    fn powers(&self, variable: usize, step: i64, length: usize) -> Vec<Power> {
        let from = (step - self.problem.first_step()) as usize;
        let power = |(base, value, exponents): (&Expression, &Constant, &[Rational])| {
            let exponents =
                series::continued(exponents.to_vec(), &self.annihilators[variable], from + length);
            Power {
                base: base.clone(),
                value: value.clone(),
                exponents: exponents[from..from + length].to_vec(),
            }
        };
        self.reaching(variable).map(power).collected()
    }

    /// For each modulus that is worth trying, the formulas for each of its classes.
    pub(super) fn forms(
        &self,
        variable: usize,
        zeros: &Pattern,
        writer: &mut Writer,
    ) -> Result<Vec<Vec<Class>>> {
        let (annihilator, convolutions) =
            (&self.annihilators[variable], self.convolutions(variable));
        let (basis, offset) = (writer.basis(annihilator)?, self.problem.scheme.offsets[variable]);
        let settled = self.settled_step(variable);
        let mut all = Vec::new();
        for modulus in
            moduli(&basis, &convolutions, zeros.period_of(variable), series::degree(annihilator))
        {
            let mut section = section(annihilator, modulus, self.control)?;
            // Constant terms may be split off, and progressions bring exponentials of their own.
            let extra =
                if convolutions.is_empty() { Poly::new([-1, 1]) } else { Poly::new([1, -2, 1]) };
            section = common_multiple([&section, &extra], self.control)?;
            let samples = series::degree(&section) + 3;
            let powers = self.powers(variable, settled, modulus * samples);
            let mut classes = Vec::new();
            for residue in 0..modulus as i64 {
                let (stride, index) = (modulus as i64, Expression::name(self.problem.index()));
                let skipped = (residue - settled - offset).rem_euclid(stride);
                let origin = (settled + offset + skipped).div_euclid(stride);
                let axis = Axis { index, stride, residue, origin };
                if zeros.is_zero(variable, settled + skipped) {
                    classes.push(Class { axis, samples, forms: vec![Expression::number(0)] });
                    continue;
                }
                let sampled = powers.iter().filter_map(|Power { base, value, exponents }| {
                    let exponents = exponents[skipped as usize..].iter().step_by(modulus);
                    let is_there = !exponents.clone().all(Rational::is_zero);
                    is_there.then(|| Power {
                        base: base.clone(),
                        value: value.clone(),
                        exponents: exponents.cloned().collected(),
                    })
                });
                let (mut powers, mut pieces): (Vec<_>, _) =
                    (sampled.collected(), Pieces::default());
                convolutions.iter().try_for_each(|c| c.add_to(&mut pieces, &axis, writer))?;
                pieces.finish(&axis, self.problem.index());
                for (base, line) in &pieces.constants {
                    let exponents = (origin..)
                        .take(samples)
                        .map(|j| &line.slope * Rational::from(j) + &line.offset);
                    let value =
                        self.problem.evaluator(self.control).constant(base)?.unwrap_or_default();
                    powers.push(Power {
                        base: base.clone(),
                        value,
                        exponents: exponents.collected(),
                    });
                }
                let mut assembler = Assembler {
                    writer,
                    annihilator: &section,
                    axis: &axis,
                    length: samples,
                    assumptions: &self.assumptions,
                };
                let forms = assembler.forms(&powers, &pieces.expressions())?;
                classes.push(Class { axis, samples, forms });
            }
            all.push(classes);
        }
        Ok(all)
    }

    pub(super) fn growth(&self, variable: usize, writer: &mut Writer) -> Result<Option<Growth>> {
        let (annihilator, convolutions) =
            (&self.annihilators[variable], self.convolutions(variable));
        let length = series::degree(annihilator);
        let powers = self.powers(variable, self.settled_step(variable), length);
        let of_constants =
            Factored::over_primes(&powers, length).powers.into_iter().map(|(_, e)| e);
        let homogeneous = self.linear.annihilator(variable);
        let of_factors =
            convolutions.iter().map(|c| series::continued(c.tail.clone(), homogeneous, length));
        let sequences: Vec<_> = of_constants.chain(of_factors).collected();
        let growth = Growth::of(&*writer.basis(annihilator)?, &sequences, self.control)?;
        // In a product of factorials it is the bases that grow, and roots of unity do not grow.
        let is_telling =
            growth.is_exponential() || (convolutions.is_empty() && !growth.rate.is_zero());
        Ok(is_telling.then_some(growth))
    }
}

/// The constants in the initial values and the coefficients, and where each enters.
fn sources<'a>(
    problem: &'a Problem,
    families: &[Family],
) -> Vec<(Expression, Vec<(usize, Source<'a>)>)> {
    let (mut all, mut places) = (Vec::<(Expression, Vec<_>)>::new(), HashMap::default());
    let mut add = |base: Expression, variable: usize, source: Source<'a>| {
        let place = *places.entry(base.clone()).or_insert(all.len());
        if place == all.len() {
            all.push((base, Vec::new()));
        }
        all[place].1.push((variable, source));
    };
    for variable in 0..problem.variables.len() {
        for exponential in &problem.coefficients[variable].exponentials {
            add(exponential.base.clone(), variable, Source::Always(exponential));
        }
        for step in problem.starts[variable]..problem.firsts[variable] {
            for (base, exponent) in constant_factors(&problem.initial_value(variable, step)) {
                add(base, variable, Source::Initial { step, exponent });
            }
        }
    }
    // The product of a family begins when all rules apply. Its earlier values are constants.
    for family in families {
        for (variable, lag, power) in &family.members {
            for step in problem.firsts[*variable]..problem.running_step() + lag {
                for (base, exponent) in constant_factors(&family.at(problem.index(), step - lag)) {
                    add(base, *variable, Source::Once { step, exponent: exponent * power });
                }
            }
        }
    }
    all
}

fn input(
    problem: &Problem,
    sources: &[(usize, Source)],
    variable: usize,
    now: i64,
) -> Result<Input> {
    let (is_initial, mut sum) = (now < problem.firsts[variable], Rational::ZERO);
    for (_, source) in sources.iter().filter(|(other, _)| *other == variable) {
        match source {
            Source::Initial { step, exponent } | Source::Once { step, exponent }
                if *step == now =>
            {
                sum += exponent
            }
            Source::Always(exponential) if !is_initial => {
                sum += exponential.exponent_at(problem.index(), now)?
            }
            Source::Initial { .. } | Source::Once { .. } | Source::Always(_) => {}
        }
    }
    Ok(if is_initial { Input::Fixed(sum) } else { Input::Added(sum) })
}

/// The zeros force their period. Multiples of it may make the products factorials, the exponents
/// polynomials, or the roots of `x^k − 2` rational.
fn moduli(basis: &Basis, convolutions: &[Convolution], forced: usize, order: usize) -> Vec<usize> {
    let multiple = |numbers: &mut dyn Iterator<Item = usize>| {
        let all = numbers.fold(Natural::from(forced), |all, number| lcm(&all, &number.into()));
        usize::try_from(all).ok().filter(|all| *all <= MAX_CASES.max(order))
    };
    let stride = |f: &Poly| {
        let degrees = f.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        let stride = degrees.fold(Natural::ZERO, |all, (degree, _)| gcd(&all, &degree.into()));
        usize::try_from(stride).unwrap_or(1)
    };
    let mut moduli = vec![forced];
    let is_long = |f: &Poly| series::degree(f) > 2 * stride(f) && series::degree(f) > 4;
    if !basis.0.iter().any(|block| block.order.is_none() && is_long(&block.factor)) {
        let periodic = multiple(&mut basis.0.iter().filter_map(|block| block.order));
        let of_products =
            periodic.and_then(|m| multiple(&mut convolutions.iter().filter_map(|c| c.period(m))));
        let all = multiple(
            &mut basis.0.iter().map(|block| block.order.unwrap_or_else(|| stride(&block.factor))),
        );
        moduli.push_all([of_products, periodic, all].into_iter().flatten());
    }
    moduli.arrange();
    moduli.dedup();
    moduli
}

/// What annihilates every `stride`-th term of the sequences that a polynomial annihilates.
fn section(annihilator: &Poly, stride: usize, control: &Control) -> Result<Poly> {
    let order = series::degree(annihilator);
    if stride == 1 || order == 0 {
        return Ok(annihilator.clone());
    }
    let terms = fundamental(annihilator, 2 * order * stride);
    (0..stride.min(order)).try_fold(Poly::new([1]), |known, residue| {
        let section: Vec<_> = terms[residue..].iter().step_by(stride).cloned().collected();
        series::annihilator(&known, &section, control)
    })
}
