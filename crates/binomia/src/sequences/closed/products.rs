//! What a factor `f` of the coefficients that is no exponential puts into the general term.
//!
//! Its value at the step `k` has the exponent `g(t − k)` in the term of the step `t`. The first few
//! values of `g` give single factors. From then on `g` obeys the recurrence of the exponents, and
//! where it is periodic, the product splits into progressions.

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::{Control, Poly};

use super::axis::Axis;
use super::exponents::Writer;
use super::factorials::{Line, Pieces, Rising};
use crate::expression::{Expression, Function};
use crate::sequences::coefficient::{Factor, constant_factors};
use crate::sequences::formulas::{Expanded, as_polynomial, as_word, fraction, is_symbolic};
use crate::sequences::formulas::{product_over, raised, scaled, shifted, smallest, tidied};
use crate::sequences::linear::{Input, Linear, Response};
use crate::sequences::problem::Problem;
use crate::sequences::series;
use crate::{Rational, Result};

/// Shifts of one factor that are further apart count as different factors. `(n+100)/n` then gives a
/// binomial coefficient, and not a hundred factors.
const MAX_DISTANCE: i64 = 6;

/// The shifts of one function of the index that the coefficients have.
pub(super) struct Family {
    /// The latest of those shifts.
    pub(super) base: Expression,
    /// Each has its rule, the steps by which it lags behind the base, and its exponent.
    pub(super) members: Vec<(usize, i64, Rational)>,
}

impl Family {
    pub(super) fn all(problem: &Problem) -> Vec<Self> {
        let (index, mut families) = (problem.index(), Vec::<Self>::new());
        for (rule, coefficient) in
            problem.coefficients[..problem.variables.len()].iter().enumerate()
        {
            for Factor { base, exponent } in &coefficient.factors {
                // Shifts of a factor with a zero would cancel as 0/0.
                let vanishes = |base: &Expression| {
                    let line = as_polynomial(base, index).filter(|f| f.len() == 2);
                    let root = line.and_then(|f| as_word(&-(&f[0] / &f[1])));
                    root.is_some_and(|root| root >= problem.firsts[rule])
                };
                let related = families.iter_mut().find_map(|family| {
                    let ahead = distance(&family.base, base, index)?;
                    (ahead == 0 || !(vanishes(base) || vanishes(&family.base)))
                        .then_some((ahead, family))
                });
                let Some((ahead, family)) = related else {
                    families.push(Self {
                        base: base.clone(),
                        members: vec![(rule, 0, exponent.clone())],
                    });
                    continue;
                };
                if ahead > 0 {
                    family.base = base.clone();
                    family.members.iter_mut().for_each(|(_, lag, _)| *lag += ahead);
                }
                family.members.push((rule, (-ahead).max(0), exponent.clone()));
            }
        }
        families
    }

    /// The value at a step.
    pub(super) fn at(&self, index: &str, step: i64) -> Expression {
        tidied(&self.base.substituted(index, &Expression::number(step)), index)
    }

    /// A number of steps after which `g` obeys the recurrence.
    pub(super) fn transient(&self, linear: &Linear) -> usize {
        linear.transient + self.members.iter().map(|(_, lag, _)| *lag as usize).max().unwrap_or(0)
    }

    /// `g`, for each variable.
    pub(super) fn response(
        &self,
        linear: &Linear,
        length: usize,
        control: &Control,
    ) -> Result<Response> {
        let rules: Vec<_> = self.members.iter().map(|(rule, ..)| *rule).collected();
        linear.response(&rules, length, control, |variable, step| {
            let now = self
                .members
                .iter()
                .filter(|(rule, lag, _)| (*rule, *lag) == (variable, step as i64));
            Ok(Input::Added(now.fold(Rational::ZERO, |sum, (.., exponent)| sum + exponent)))
        })
    }
}

/// The shift that takes one function to the other.
fn distance(from: &Expression, to: &Expression, index: &str) -> Option<i64> {
    if let Some(((slope, low), (other_slope, high))) = line(from, index).zip(line(to, index)) {
        let ratio = high.plus(&low.scaled(&Rational::NEG_ONE)).ratio(&slope)?;
        return as_word(&ratio).filter(|d| d.abs() <= MAX_DISTANCE && slope.equals(&other_slope));
    }
    let target = Expanded::of(to);
    (-MAX_DISTANCE..=MAX_DISTANCE).find(|d| Expanded::of(&shifted(from, index, *d)).equals(&target))
}

/// The slope and the offset of a linear function.
fn line(function: &Expression, index: &str) -> Option<(Expanded, Expanded)> {
    let [offset, slope] = Expanded::of(function).in_powers_of(index)?.try_into().ok()?;
    Some((slope, offset))
}

/// The product of `f(k)^g(t − k)` from the step `first` on, in the term of one variable.
pub(super) struct Convolution<'a> {
    base: &'a Expression,
    index: &'a str,
    first: i64,
    /// The index of the variable, less the step.
    offset: i64,
    /// The values of `g` before it obeys the recurrence, and those from then on.
    head: Vec<Rational>,
    pub(super) tail: Vec<Rational>,
    annihilator: &'a Poly,
}

impl<'a> Convolution<'a> {
    /// `None` if the family does not reach the variable.
    pub(super) fn new(
        problem: &'a Problem,
        linear: &'a Linear,
        family: &'a Family,
        g: &[Rational],
        variable: usize,
    ) -> Option<Self> {
        if g.iter().all(Rational::is_zero) {
            return None;
        }
        let annihilator = linear.annihilator(variable);
        let f = series::from_poly(annihilator);
        let settled = (0..family.transient(linear)).rfind(|d| !series::dot(&f, &g[*d..]).is_zero());
        let (head, tail) = g.split_at(settled.map_or(0, |d| d + 1));
        Some(Self {
            base: &family.base,
            index: problem.index(),
            first: problem.running_step(),
            offset: problem.scheme.offsets[variable],
            head: head.to_vec(),
            tail: tail.to_vec(),
            annihilator,
        })
    }

    /// The first step at which the formula holds without any convention on empty products.
    pub(super) fn settled_step(&self) -> i64 {
        self.first + self.head.len() as i64 - 1
    }

    /// The least period of the tail that divides `multiple`.
    pub(super) fn period(&self, multiple: usize) -> Option<usize> {
        let order = series::degree(self.annihilator);
        let g = series::continued(self.tail.clone(), self.annihilator, multiple + order);
        (1..=multiple).find(|p| multiple.is_multiple_of(*p) && g[..order] == g[*p..p + order])
    }

    /// Adds the product, on the indices of an axis.
    pub(super) fn add_to(
        &self,
        pieces: &mut Pieces,
        axis: &Axis,
        writer: &mut Writer,
    ) -> Result<()> {
        for (lag, exponent) in self.head.iter().enumerate().rev() {
            pieces.add_factor(self.shifted(-self.offset - lag as i64), exponent);
        }
        let variable = writer.dictionary.fresh(&["k", "j", "i", "m"]);
        let Some(period) = self.period(axis.stride as usize) else {
            pieces.add_factor(self.general(&variable, Some(writer))?, &Rational::ONE);
            return Ok(());
        };
        let g = series::continued(self.tail.clone(), self.annihilator, period);
        let period = period as i64;
        for (lag, exponent) in (self.head.len() as i64..).zip(&g[..period as usize]) {
            if exponent.is_zero() {
                continue;
            }
            // The steps from `first` up to `stride·j + last` that are congruent to that.
            let last = axis.residue - self.offset - lag;
            let start = self.first + (last - self.first).rem_euclid(period);
            let count = Line {
                slope: fraction(axis.stride, period),
                offset: fraction(last - start + period, period),
            };
            let at =
                |step: Expression| tidied(&self.base.substituted(self.index, &step), &variable);
            if let Some((slope, offset)) = line(self.base, self.index) {
                let first = offset.clone().plus(&slope.scaled(&start.into()));
                let step = slope.scaled(&period.into());
                let stride = step.expression(self.index);
                let over_stride = |above: &Expanded| {
                    Expression::product([above.expression(self.index), stride.clone().inverse()])
                };
                let start = first.over_term(&step, self.index).unwrap_or_else(|| {
                    let apart = over_stride(&offset).plus(fraction(start, period));
                    smallest([apart, over_stride(&first)])
                });
                let strides = constant_factors(&stride).into_iter();
                pieces
                    .constants
                    .push_all(strides.map(|(base, e)| (base, count.times(&(e * exponent)))));
                pieces.add_rising(Rising { start, count, exponent: exponent.clone() });
            } else if let Some((term, ratio)) = self.geometric() {
                let first = folded(&term.substituted(self.index, &Expression::number(start)));
                let arguments = [first, folded(&raised(ratio, &period.into())), count.on(axis)];
                pieces.add_factor(Expression::call(Function::QPochhammer, arguments), exponent);
            } else if period == 1 {
                pieces.add_factor(self.general(&variable, None)?, exponent);
            } else {
                let body = at(scaled(period, Expression::name(&variable)).plus(start - period));
                pieces.add_factor(
                    product_over(body, &variable, Expression::number(1), count.on(axis)),
                    exponent,
                );
            }
        }
        Ok(())
    }

    fn shifted(&self, distance: i64) -> Expression {
        match as_polynomial(self.base, self.index) {
            Some(f) => {
                let moved =
                    series::primitive(&series::composed(&f, &Rational::ONE, &distance.into()));
                scaled(moved.0, Expression::polynomial(&moved.1, &Expression::name(self.index)))
            }
            None => tidied(&shifted(self.base, self.index, distance), self.index),
        }
    }

    /// The product over a range, with the exponents if there is a writer for them.
    fn general(&self, variable: &str, mut writer: Option<&mut Writer>) -> Result<Expression> {
        let (index, k, lag) =
            (Expression::name(self.index), Expression::name(variable), self.head.len() as i64);
        // The variable of the range may run ahead of the step, to make the body or a bound simple.
        let own = as_polynomial(self.base, self.index).filter(|f| f.len() == 2);
        let own = own.and_then(|f| as_word(&(&f[0] / &f[1]))).filter(|d| d.abs() <= MAX_DISTANCE);
        let mut forms = Vec::new();
        for ahead in own.into_iter().chain([self.offset + lag, 0, 1, -1]) {
            let mut body = self.shifted(-ahead).substituted(self.index, &k);
            if let Some(writer) = &mut writer {
                let index = Expression::sum([index.clone(), k.clone().negated()]);
                let axis = Axis { index, stride: 1, residue: 0, origin: lag + self.offset - ahead };
                body = body.pow(writer.formula(&self.tail, self.annihilator, &axis)?);
            }
            let (from, to) = (self.first + ahead, index.clone().plus(ahead - self.offset - lag));
            forms.push(product_over(body, variable, Expression::number(from), to));
        }
        Ok(smallest(forms))
    }

    /// `c·q^n` and `q`, if the factor is `1 − c·q^n` with a symbolic ratio.
    fn geometric(&self) -> Option<(Expression, Expression)> {
        let Expression::Sum(terms) = self.base else { return None };
        let ([one @ Expression::Number(_), term] | [term, one]) = &terms[..] else { return None };
        let mut ratio = Vec::new();
        for (factor, power) in
            constant_factors(term).into_iter().filter(|(f, _)| f.mentions(self.index))
        {
            let Expression::Power(base, exponent) = factor else { return None };
            let line =
                as_polynomial(&exponent, self.index).filter(|f| f.iter().all(Rational::is_int))?;
            let [_, slope] = &line[..] else { return None };
            ratio.push(raised(
                Some(*base).filter(|base| !base.mentions(self.index))?,
                &(slope * power),
            ));
        }
        let ratio = Expression::product(ratio);
        (*one == Expression::number(1) && is_symbolic(&ratio, self.index))
            .then(|| (term.clone().negated(), ratio))
    }
}

/// A product with its like bases gathered.
fn folded(product: &Expression) -> Expression {
    let mut pieces = Pieces::default();
    constant_factors(product).into_iter().for_each(|(base, e)| pieces.add_factor(base, &e));
    Expression::product(pieces.factors.iter().map(|(base, e)| super::powers::small_power(base, e)))
}
