//! A formula for a sequence of exponents, from its first terms and an annihilator.

use std::rc::Rc;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_algebra::primes::split_small_primes;
use binomia_lattice::{Control, Integer, Poly};
use dashu_base::{BitTest, Signed, UnsignedAbs};
use foldhash::HashMap;

use super::axis::{Axis, Multiple, sum_of};
use super::basis::{Basis, Block, Layers};
use super::named::Dictionary;
use super::periodic;
use crate::expression::{Expression, Function};
use crate::sequences::formulas::{fibonacci, fraction, scaled, smallest, term};
use crate::sequences::series;
use crate::{Rational, Result};

/// How far beyond the degree a shift is looked for that makes a formula shorter.
const REACH: i64 = 12;

/// `Fibonacci(k*n)` is recognised up to this `k`.
const MAX_GOLDEN_POWER: i64 = 12;

pub(super) struct Writer<'a> {
    pub(super) dictionary: Dictionary,
    bases: HashMap<Poly, Rc<Basis>>,
    written: HashMap<(Axis, Poly, Vec<Rational>), Expression>,
    pub(super) control: &'a Control,
}

impl<'a> Writer<'a> {
    pub(super) fn new(dictionary: Dictionary, control: &'a Control) -> Self {
        Self { dictionary, bases: HashMap::default(), written: HashMap::default(), control }
    }

    pub(super) fn basis(&mut self, annihilator: &Poly) -> Result<Rc<Basis>> {
        if !self.bases.contains_key(annihilator) {
            self.bases.insert(annihilator.clone(), Basis::new(annihilator, self.control)?.into());
        }
        Ok(self.bases[annihilator].clone())
    }

    /// The constant term of the polynomial part, in the index.
    pub(super) fn constant_term(
        &mut self,
        terms: &[Rational],
        annihilator: &Poly,
        axis: &Axis,
    ) -> Result<Rational> {
        let basis = self.basis(annihilator)?;
        let layers = basis.0.iter().filter(|b| b.order == Some(1)).flat_map(|b| b.layers(terms));
        let polynomial = axis.in_index(&layers.flatten().collected::<Vec<_>>());
        Ok(polynomial.into_iter().next().unwrap_or_default())
    }

    pub(super) fn formula(
        &mut self,
        terms: &[Rational],
        annihilator: &Poly,
        axis: &Axis,
    ) -> Result<Expression> {
        self.control.check()?;
        let key = (axis.clone(), annihilator.clone(), terms.to_vec());
        if let Some(known) = self.written.get(&key) {
            return Ok(known.clone());
        }
        let basis = self.basis(annihilator)?;
        let (periodic, mut others): (Vec<_>, Vec<_>) =
            basis.parts(terms).into_iter().partition(|(block, _)| block.order.is_some());
        others.arrange_by_cached_key(|(block, _)| {
            let [low, .., high] = block.factor.coefficients() else { return Default::default() };
            std::cmp::Reverse((
                series::degree(&block.factor),
                Rational::from_parts(low * low, (high * high).unsigned_abs()),
            ))
        });
        let mut growing = Vec::new();
        for (block, layers) in others {
            growing.push_all(self.part(block, &in_index(&layers, axis), axis)?);
        }
        let forms = periodic::forms(&periodic, axis, self.control)?;
        let formula =
            smallest(forms.into_iter().map(|rest| sum_of(&[&growing[..], &rest].concat())));
        self.written.insert(key, formula.clone());
        Ok(formula)
    }

    fn part(&mut self, block: &Block, layers: &Layers, axis: &Axis) -> Result<Vec<Multiple>> {
        let (factor, control) = (&block.factor, self.control);
        let times = |layers: &Layers, s: usize, expression: Expression| {
            let (content, polynomial) = axis.factored(&column(layers, s), control)?;
            Ok((content, Expression::product([polynomial, expression])))
        };
        if let Some((power, sign)) = golden_power(factor) {
            let (terms, shift) = fibonacci_terms(layers, power, sign, axis.origin);
            let sign = (sign < 0).then(|| Expression::number(-1).pow(axis.line(1, 0)));
            let call = |function, s: i64| {
                let call = Expression::call(function, [axis.line(power, shift + s)]);
                Expression::product(sign.clone().into_iter().chain([call]))
            };
            return match is_lucas(&terms) {
                true => Ok(vec![times(&terms, 0, call(Function::Lucas, 0).negated())?]),
                false => [1, 0]
                    .into_iter()
                    .map(|s| times(&terms, s, call(Function::Fibonacci, s as i64)))
                    .collected(),
            };
        }
        match factor.coefficients() {
            [low, high] => {
                let (layers, shift) = simplest(layers, factor, axis.origin, &cost);
                let root = Expression::Number(Rational::from(-low) / high);
                Ok(vec![times(&layers, 0, root.pow(axis.line(1, shift)))?])
            }
            [low, middle, high] => {
                let roots = Roots::of(low, middle, high);
                let (layers, shift) =
                    simplest(layers, factor, axis.origin, &|l| cost(&roots.weights(l)));
                roots.terms(&roots.weights(&layers), &axis.line(1, shift), axis, &times)
            }
            _ => {
                let (layers, shift) = simplest(layers, factor, axis.origin, &cost);
                let name = self.dictionary.name(factor);
                let used = (0..series::degree(factor))
                    .rev()
                    .filter(|s| layers.iter().any(|l| !l[*s].is_zero()));
                used.map(|s| times(&layers, s, term(&name, axis.line(1, shift + s as i64))))
                    .collected()
            }
        }
    }
}

/// The polynomial that multiplies one shift.
fn column(layers: &Layers, shift: usize) -> Vec<Rational> {
    series::trimmed(layers.iter().map(|layer| layer[shift].clone()).collected())
}

/// The same layers, for powers of the index in place of powers of the number of the sample.
fn in_index(layers: &Layers, axis: &Axis) -> Layers {
    if layers.len() == 1 {
        return layers.clone();
    }
    let columns: Vec<_> =
        (0..layers[0].len()).map(|s| axis.in_index(&column(layers, s))).collected();
    let layer =
        |k: usize| columns.iter().map(|f| f.get(k).cloned().unwrap_or_default()).collected();
    (0..layers.len()).map(layer).collected()
}

/// Each term counts most, and then the bits of its coefficient.
fn cost(layers: &Layers) -> usize {
    let bits = |c: &Rational| c.numerator().unsigned_abs().bit_len() + c.denominator().bit_len();
    layers.iter().flatten().filter(|c| !c.is_zero()).map(|c| 6 + bits(c)).sum()
}

/// The same part in shifts of `e(j + shift)`, for the shift that makes it simplest. It is given in
/// shifts of `e(j − origin)`.
fn simplest(
    layers: &Layers,
    factor: &Poly,
    origin: i64,
    cost: &dyn Fn(&Layers) -> usize,
) -> (Layers, i64) {
    let (f, degree) = (series::from_poly(factor), series::degree(factor));
    let rank = |layers: &Layers, shift: i64| {
        let top = (0..degree).rev().find(|s| layers.iter().any(|layer| !layer[*s].is_zero()));
        let last = shift + top.unwrap_or(0) as i64;
        (2 * cost(layers) + usize::from(last != 0), last.unsigned_abs())
    };
    let mut best = (rank(layers, -origin), layers.clone(), -origin);
    for direction in [-1, 1] {
        let mut layers = layers.clone();
        // Far enough to reach `e(j)` itself, unless the sequence starts far from 0.
        for steps in 1..=REACH + (direction * origin).clamp(degree as i64, 100.max(degree as i64)) {
            for layer in &mut layers {
                // The term that leaves the window is a combination of the others and the new one.
                let leaving = if direction > 0 { 0 } else { degree };
                layer.insert(degree - leaving, Rational::ZERO);
                let multiple = -&layer[leaving] / &f[leaving];
                series::add_multiple(layer, &multiple, 0, &f);
                layer.remove(leaving);
            }
            let shift = direction * steps - origin;
            let rank = rank(&layers, shift);
            if rank < best.0 {
                best = (rank, layers.clone(), shift);
                // A single term of a named sequence stays that, however far the window moves.
                if degree > 2 && layers.iter().flatten().filter(|c| !c.is_zero()).count() == 1 {
                    return (layers, shift);
                }
            }
        }
    }
    (best.1, best.2)
}

/// `k` and the sign, if the roots are `±φ^k` and its conjugate, for the golden ratio `φ`.
fn golden_power(factor: &Poly) -> Option<(i64, i64)> {
    let mut candidates = (1..=MAX_GOLDEN_POWER).flat_map(|k| [(k, 1), (k, -1)]);
    candidates.find(|&(k, sign)| {
        series::degree(factor) == 2 && {
            let [this, next] = fibonacci(&k.into(), None);
            let norm = Integer::from(if k % 2 == 0 { 1 } else { -1 });
            *factor == Poly::new([norm, (this - next * 2) * sign, Integer::ONE])
        }
    })
}

/// The coefficients of `sign^j` times `F(k·j + shift)` and the next Fibonacci number, and the shift.
fn fibonacci_terms(layers: &Layers, k: i64, sign: i64, origin: i64) -> (Layers, i64) {
    // e(i) = sign^(i−1)·F(k·i)/F(k), and F(k·i + k) = F(k−1)·F(k·i) + F(k)·F(k·i + 1).
    let [before, at] = fibonacci(&(k - 1).into(), None);
    let at_origin = Rational::from(if origin % 2 == 0 { 1 } else { sign });
    let converted = layers.iter().map(|layer| {
        let low = (&layer[0] * Rational::from(sign) + &layer[1] * &before) / &at;
        series::scaled(&[low, layer[1].clone()], &at_origin)
    });
    let lucas_cost = |layers: &Layers| match is_lucas(layers) {
        true => 1 + cost(&layers.iter().map(|layer| layer[..1].to_vec()).collected()),
        false => cost(layers),
    };
    simplest(&converted.collected(), &Poly::new([-1, -1, 1]), k * origin, &lucas_cost)
}

/// `L(t) = 2·F(t + 1) − F(t)`.
fn is_lucas(layers: &Layers) -> bool {
    layers.iter().all(|layer| layer[1] == -(&layer[0] + &layer[0]))
}

/// The two numbers `centre ± width·√radicand`.
struct Roots {
    centre: Rational,
    width: Rational,
    radicand: Integer,
}

impl Roots {
    fn of(low: &Integer, middle: &Integer, high: &Integer) -> Self {
        let discriminant: Integer = middle * middle - low * high * 4;
        let (mut outside, mut radicand) = (Integer::ONE, discriminant.signum());
        for (prime, count) in split_small_primes(discriminant.unsigned_abs()) {
            outside *= prime.pow(count / 2);
            radicand *= prime.pow(count % 2);
        }
        let half = fraction(1, 2) / high;
        Self { centre: &half * -middle, width: half * outside, radicand }
    }

    /// The coefficients of `r^i + s^i` and of `(r^i − s^i)/√radicand`, as `e(i) = (r^i − s^i)/(r − s)`.
    fn weights(&self, layers: &Layers) -> Layers {
        let half = fraction(1, 2);
        let weights = |layer: &Vec<Rational>| {
            vec![&layer[1] * &half, (&layer[0] + &layer[1] * &self.centre) * &half / &self.width]
        };
        layers.iter().map(weights).collected()
    }

    fn surd(&self) -> Expression {
        let unit = self.radicand.is_negative().then(|| Expression::Unity(fraction(1, 4)));
        let real = (&self.radicand).unsigned_abs();
        let real = (!real.is_one())
            .then(|| Expression::number(real).pow(Expression::Number(fraction(1, 2))));
        Expression::product(unit.into_iter().chain(real))
    }

    /// `rational + multiple·√radicand`, in that order.
    fn number(&self, rational: Vec<Multiple>, multiple: Vec<Multiple>) -> Multiple {
        let irrational =
            multiple.into_iter().map(|(c, t)| (c, Expression::product([t, self.surd()])));
        let terms: Vec<_> =
            rational.into_iter().chain(irrational).filter(|(c, _)| !c.is_zero()).collected();
        let common = binomia_algebra::rational::common_denominator(terms.iter().map(|(c, _)| c));
        let mut terms: Vec<_> = terms.into_iter().map(|(c, t)| scaled(c * &common, t)).collected();
        let sum = if terms.len() == 1 { terms.remove(0) } else { Expression::Sum(terms) };
        (Rational::from_parts(Integer::ONE, common), sum)
    }

    fn terms(
        &self,
        weights: &Layers,
        exponent: &Expression,
        axis: &Axis,
        times: &dyn Fn(&Layers, usize, Expression) -> Result<Multiple>,
    ) -> Result<Vec<Multiple>> {
        let one = |c: &Rational| vec![(c.clone(), Expression::number(1))];
        let [plus, minus] = [self.width.clone(), -&self.width].map(|width| {
            let (content, sum) = self.number(one(&self.centre), one(&width));
            scaled(content, sum).pow(exponent.clone())
        });
        let [even, odd] = [0, 1].map(|s| column(weights, s));
        if odd.is_empty() {
            return Ok(vec![times(weights, 0, Expression::sum([plus, minus]))?]);
        }
        if even.is_empty() {
            let difference = Expression::sum([plus, minus.negated()]);
            return Ok(vec![times(
                weights,
                1,
                Expression::product([difference, self.surd().inverse()]),
            )?]);
        }
        let term = |(sign, power): (i32, Expression)| {
            let odd = series::scaled(&odd, &(Rational::from(sign) / &self.radicand));
            let (content, sum) = self.number(axis.monomials(&even), axis.monomials(&odd));
            (content, Expression::product([sum, power]))
        };
        Ok([(1, plus), (-1, minus)].map(term).into())
    }
}
