//! Products of arithmetic progressions, as factorials and binomial coefficients where they can be.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::Integer;
use dashu_base::{Abs, Gcd, Signed};

use super::axis::Axis;
use crate::Rational;
use crate::expression::{Expression, Function};
use crate::sequences::formulas::{
    Expanded, as_polynomial, as_word, fraction, raised, rational_value,
};
use crate::sequences::series::Strict;

/// A factorial up to this is written as a number. It also bounds how far a product is moved.
const SMALL: i64 = 12;

/// `slope·j + offset`, for the `j` of an axis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Line {
    pub(super) slope: Rational,
    pub(super) offset: Rational,
}

impl Line {
    pub(super) fn constant(offset: Rational) -> Self {
        Self { slope: Rational::ZERO, offset }
    }

    pub(super) fn times(&self, factor: &Rational) -> Self {
        Self { slope: &self.slope * factor, offset: &self.offset * factor }
    }

    fn plus(&self, offset: impl Into<Rational>) -> Self {
        Self { slope: self.slope.clone(), offset: &self.offset + offset.into() }
    }

    pub(super) fn on(&self, axis: &Axis) -> Expression {
        axis.line(self.slope.clone(), self.offset.clone())
    }
}

/// A power of `start·(start + 1)⋯`, with `count` factors.
#[derive(Clone, Debug)]
pub(super) struct Rising {
    pub(super) start: Expression,
    pub(super) count: Line,
    pub(super) exponent: Rational,
}

/// A product, on its way to a formula.
#[derive(Clone, Default)]
pub(super) struct Pieces {
    pub(super) risings: Vec<Rising>,
    /// Constants, each with its exponent.
    pub(super) constants: Vec<(Expression, Line)>,
    pub(super) factors: Vec<(Expression, Rational)>,
    factorials: Vec<(Line, Rational)>,
}

impl Pieces {
    /// Turns all risings into factors and constants.
    pub(super) fn finish(&mut self, axis: &Axis, index: &str) {
        for i in 0..self.risings.len() {
            self.count_from_zero(i);
        }
        while self.merge_fractions() {}
        let mut left = Vec::new();
        for rising in std::mem::take(&mut self.risings) {
            match rising.start.as_number().filter(|start| start.is_int()).cloned() {
                Some(start) if start.exceeds_zero() => {
                    let before = start - Rational::ONE;
                    self.add_factorial(rising.count.plus(before.clone()), &rising.exponent);
                    self.add_factorial(Line::constant(before), &-rising.exponent);
                }
                // (−N)(1 − N)⋯ ends in zeros, as only a binomial coefficient does.
                Some(_) => self.add_binomial(&rising, axis, index),
                None => left.push(rising),
            }
        }
        for rising in left {
            let symbols = Expanded::of(&rising.start).without_constant_term();
            let is_divisor =
                |(of, e): &(Line, Rational)| *of == rising.count && *e == -&rising.exponent;
            if !symbols.is_zero()
                && symbols.has_only_negative_terms()
                && self.factorials.iter().any(is_divisor)
            {
                self.add_binomial(&rising, axis, index);
            } else {
                let call =
                    Expression::call(Function::Pochhammer, [rising.start, rising.count.on(axis)]);
                self.add_factor(call, &rising.exponent);
            }
        }
        self.absorb_linear_factors(axis, index);
        self.find_binomials(axis);
        self.factorials.arrange_by_key(|(of, _)| (-&of.slope, of.offset.clone()));
        for (of, exponent) in std::mem::take(&mut self.factorials) {
            let factorial = Expression::call(Function::Factorial, [of.on(axis)]);
            match rational_value(&factorial, &[]).filter(|_| of.offset <= SMALL.into()) {
                Some(value) => {
                    self.constants.push((Expression::Number(value), Line::constant(exponent)))
                }
                None => self.add_factor(factorial, &exponent),
            }
        }
    }

    pub(super) fn expressions(&self) -> Vec<Expression> {
        self.factors.iter().map(|(base, exponent)| raised(base.clone(), exponent)).collected()
    }

    pub(super) fn add_factor(&mut self, factor: Expression, exponent: &Rational) {
        add(&mut self.factors, factor, exponent);
    }

    fn add_factorial(&mut self, of: Line, exponent: &Rational) {
        add(&mut self.factorials, of, exponent);
    }

    /// `(a)_c = (−1)^c·binomial(−a, c)·c!`.
    fn add_binomial(
        &mut self,
        Rising { start, count, exponent }: &Rising,
        axis: &Axis,
        index: &str,
    ) {
        let top = Expanded::of(start).scaled(&Rational::NEG_ONE).expression(index);
        self.add_factor(Expression::call(Function::Binomial, [top, count.on(axis)]), exponent);
        self.add_factorial(count.clone(), exponent);
        self.constants.push((Expression::number(-1), count.times(exponent)));
    }

    /// Prefers `(1/2)_j` to `(3/2)_(j−1)`.
    fn count_from_zero(&mut self, i: usize) {
        let Rising { start, count, .. } = &self.risings[i];
        let (Some(start), Some(offset)) = (start.as_number(), as_word(&count.offset)) else {
            return;
        };
        if !start.is_int() && offset.abs() <= SMALL && (start + &count.offset).exceeds_zero() {
            self.risings[i] = self.moved(self.risings[i].clone(), offset);
        }
    }

    /// The same end, with a numeric start that is greater by `distance`.
    fn moved(&mut self, rising: Rising, distance: i64) -> Rising {
        let start = rising.start.as_number().expect("the start is a number");
        let passed = (distance.min(0)..distance.max(0)).map(|i| start + Rational::from(i));
        let passed = passed.fold(Rational::ONE, |product, factor| product * factor);
        let exponent = &rising.exponent * Rational::from(distance.signum());
        self.constants.push((Expression::Number(passed), Line::constant(exponent)));
        Rising { start: rising.start.plus(distance), count: rising.count.plus(-distance), ..rising }
    }

    /// Uses Gauss's `(z)_c·(z + 1/q)_c⋯(z + (q−1)/q)_c = (q·z)_(q·c)/q^(q·c)`, if all the starts with the
    /// denominator `q` are there. Those with a smaller one are divided out.
    fn merge_fractions(&mut self) -> bool {
        let numeric =
            |rising: &Rising| rising.start.as_number().filter(|s| s.exceeds_zero()).cloned();
        let denominator = |start: &Rational| as_word(&start.denominator().clone().into());
        for lowest in self.risings.clone() {
            let Some(start) = numeric(&lowest) else { continue };
            let Some(q @ 2..=SMALL) = denominator(&start) else { continue };
            let step = fraction(1, q);
            // The earlier of the two possible windows gives (2j+1)!/j!, not (2j+2)!/(j+1)!.
            let earlier = Some(&start - &step).filter(|z| z.exceeds_zero() && q == 2);
            let z = earlier.unwrap_or(start);
            let starts: Vec<_> = (0..q).map(|i| &z + &step * Rational::from(i)).collected();
            let is_primitive = |start: &&Rational| {
                (*start * Integer::from(q)).numerator().gcd(Integer::from(q)).is_one()
            };
            let is_there = |start: &Rational| {
                self.risings.iter().any(|other| {
                    other.start.as_number() == Some(start)
                        && other.count == lowest.count
                        && &other.exponent / &lowest.exponent >= Rational::ONE
                })
            };
            if !starts.iter().filter(is_primitive).all(is_there) {
                continue;
            }
            for start in starts {
                self.add_rising(Rising {
                    start: Expression::Number(start),
                    exponent: -&lowest.exponent,
                    ..lowest.clone()
                });
            }
            let (q, exponent) = (Rational::from(q), lowest.exponent);
            let count = lowest.count.times(&q);
            self.constants.push((Expression::Number(q.clone()), count.times(&-&exponent)));
            self.add_rising(Rising { start: Expression::Number(z * q), count, exponent });
            return true;
        }
        false
    }

    pub(super) fn add_rising(&mut self, rising: Rising) {
        match self.risings.iter_mut().find(|r| r.start == rising.start && r.count == rising.count) {
            Some(same) => same.exponent += rising.exponent,
            None => self.risings.push(rising),
        }
        self.risings.retain(|rising| !rising.exponent.is_zero());
    }

    /// `(n+1)·n! = (n+1)!`, and `n!/n = (n−1)!`.
    fn absorb_linear_factors(&mut self, axis: &Axis, index: &str) {
        while let Some((factor, of, new, exponent)) =
            self.factors.iter().find_map(|(factor, power)| {
                let line = as_polynomial(factor, index)?;
                let equals =
                    |other: &Line| as_polynomial(&other.on(axis), index).as_ref() == Some(&line);
                self.factorials
                    .iter()
                    .filter(|(_, e)| e.clone().abs() >= power.clone().abs())
                    .find_map(|(of, e)| {
                        let is_like = e.exceeds_zero() == power.exceeds_zero();
                        let (next, exponent) = if is_like {
                            (of.plus(1), power.clone())
                        } else {
                            (of.plus(-1), -power)
                        };
                        // A factorial that moves down must not get a pole at the start.
                        let is_safe = is_like
                            || !(&next.slope * Rational::from(axis.origin - 1) + &next.offset)
                                .is_negative();
                        (is_safe && equals(if is_like { &next } else { of }))
                            .then(|| (factor.clone(), of.clone(), next, exponent))
                    })
            })
        {
            self.factors.retain(|(other, _)| *other != factor);
            self.add_factorial(of, &-&exponent);
            self.add_factorial(new, &exponent);
        }
    }

    /// `a!/(b!·c!)` with `a = b + c`.
    fn find_binomials(&mut self, axis: &Axis) {
        let is_large = |of: &Line| !of.slope.is_zero() || of.offset > SMALL.into();
        while let Some((lines, sign)) = self.factorials.iter().find_map(|(top, e)| {
            let sign = Rational::from(e.numerator().signum());
            let power = |line: &Line| {
                self.factorials.iter().find(|(of, _)| of == line).map(|(_, e)| -e * &sign)
            };
            let mut lower = self
                .factorials
                .iter()
                .filter(|(of, _)| !of.slope.is_zero() && e.clone().abs() >= Rational::ONE);
            lower.find_map(|(low, _)| {
                let rest =
                    Line { slope: &top.slope - &low.slope, offset: &top.offset - &low.offset };
                let needed = Rational::from(if rest == *low { 2 } else { 1 });
                let is_there = is_large(&rest) && power(low)? >= needed && power(&rest)? >= needed;
                is_there.then(|| ([top.clone(), low.clone(), rest], sign.clone()))
            })
        }) {
            let [top, low, rest] = lines;
            let least =
                if (&rest.slope, &rest.offset) < (&low.slope, &low.offset) { &rest } else { &low };
            self.add_factor(
                Expression::call(Function::Binomial, [top.on(axis), least.on(axis)]),
                &sign,
            );
            self.add_factorial(top, &-&sign);
            [low, rest].into_iter().for_each(|of| self.add_factorial(of, &sign));
        }
    }
}

fn add<T: PartialEq>(powers: &mut Vec<(T, Rational)>, base: T, exponent: &Rational) {
    match powers.iter_mut().find(|(other, _)| *other == base) {
        Some((_, sum)) => *sum += exponent,
        None => powers.push((base, exponent.clone())),
    }
    powers.retain(|(_, exponent)| !exponent.is_zero());
}
