//! The gcd `G` of two polynomials that are primitive in a main variable, by sparse interpolation.
//!
//! Let `Γ` be the gcd of the leading coefficients of `f` and `g`. The monic gcd of two images, times
//! `Γ`, is an image of the polynomial `Γ·G/lc(G)`, and the two cofactors are images of `lc(G)·f/G`
//! and `lc(G)·g/G`. Whichever of these three *targets* proves sparsest is recovered. Along a
//! geometric sequence of points, each entry of its images is a sum of geometric sequences, one for
//! each term (Ben-Or and Tiwari). Moving the first point by a root of unity multiplies a weight by
//! a power of that root, whose logarithm spells out the exponents. Further primes reuse the
//! monomials. The cost depends on the number of terms, and hardly on that of the variables.
//!
//! None of this needs to be right. An image that keeps the degree of `f` has a gcd of at least the
//! degree of `G`, so a primitive common divisor of that degree is `G`; and division checks that.
//! Each failure needs a prime or a point from a thin set, and the next attempt draws others.

use dashu_base::BitTest;

use super::euclid::Ring;
use super::field::Field;
use super::fractions::fractions;
use super::images::Images;
use super::prony::{Recurrence, weights};
use super::span::{Integral, Span};
use crate::compact::{Collected, PushAll};
use crate::control::Meter;
use crate::multivariate::powers::Powers;
use crate::multivariate::{Polynomial, limits, scatter};
use crate::{Control, Natural, Rational, Result};

/// Finding the ratios is quadratic: about ten seconds for so many.
const MAX_ORDER: u64 = 4000;

/// The logarithms have at least so many bits, which leaves thousands of primes to draw from.
pub(super) const LOGARITHM_BITS: u32 = 44;

/// Ends an attempt that has had bad luck.
macro_rules! lucky {
    ($option:expr) => {
        match $option {
            Some(value) => value,
            None => return Ok(None),
        }
    };
}

pub(super) fn primitive_gcd(
    [f, g]: [&Polynomial; 2],
    main: usize,
    control: &Control,
) -> Result<Polynomial> {
    let scale = f.leading_in(main).gcd(&g.leading_in(main), control)?;
    let (span, inputs) = Span::of([f, g, &scale], control)?;
    let mut problem = Problem {
        pair: [f, g],
        inputs,
        degrees: Powers::envelope(f.monomials().chain(g.monomials())).only(|v| v != main),
        main,
        span: &span,
        seed: 0,
        control,
    };
    loop {
        control.check()?;
        problem.seed += 1;
        if let Some(gcd) = problem.attempt()? {
            return Ok(gcd);
        }
    }
}

struct Problem<'a> {
    pair: [&'a Polynomial; 2],
    /// `f`, `g` and `Γ`.
    inputs: [Integral<'a>; 3],
    /// Bounds the exponents of the other variables in each target.
    degrees: Powers,
    main: usize,
    span: &'a Span,
    seed: u64,
    control: &'a Control,
}

/// The monomials in each entry of the images of one target.
struct Shape {
    /// 0 or 1 for the cofactor of `f` or `g`, and [`GCD`] for the gcd.
    target: usize,
    /// The degree of the gcd of the images.
    degree: u64,
    entries: Vec<Vec<Powers>>,
}

const GCD: usize = 2;

/// The images of the three targets, point after point.
struct Samples {
    ring: Ring,
    inputs: [Images; 3],
}

impl Samples {
    fn next(&mut self, meter: &mut Meter<'_>) -> Result<Option<[Vec<u64>; 3]>> {
        let [f, g, scale] = &mut self.inputs;
        let (f, g, ring) = (f.next(meter)?, g.next(meter)?, &self.ring);
        let mut gcd = lucky!(ring.gcd(f.clone(), g.clone(), meter)?);
        let (f, g) = (ring.divide(f, &gcd, meter)?.0, ring.divide(g, &gcd, meter)?.0);
        ring.scale(&mut gcd, &scale.next(meter)?);
        Ok(Some([f, g, gcd]))
    }

    /// The next values of each entry of one target.
    fn values(
        mut self,
        shape: &Shape,
        count: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        let mut values = vec![Vec::with_capacity(count); shape.entries.len()];
        for _ in 0..count {
            let images = lucky!(self.next(meter)?);
            let image = lucky!(images.get(shape.target).filter(|f| f.len() == values.len()));
            values.iter_mut().zip(image).for_each(|(values, &value)| values.push(value));
        }
        Ok(Some(values))
    }
}

impl Problem<'_> {
    fn attempt(&self) -> Result<Option<Polynomial>> {
        let meter = &mut Meter::new(self.control);
        let shape = lucky!(self.shape(meter)?);
        let mut residues = vec![Natural::ZERO; shape.entries.iter().map(Vec::len).sum()];
        let mut modulus = Natural::ONE;
        for count in 1_u64.. {
            let field = Field::new(Field::MIN_TWOS, scatter(self.seed, count));
            let known = field.reduce(modulus.as_ibig());
            if known == 0 {
                continue;
            }
            let inverse = field.inverse(known);
            let images = lucky!(self.coefficients(&shape, field, meter)?);
            for (residue, image) in residues.iter_mut().zip(images) {
                meter.spend(modulus.bit_len() / 16)?;
                let error = field.sub(image, field.reduce(residue.as_ibig()));
                *residue += &modulus * field.word(field.mul(error, inverse));
            }
            modulus *= field.prime;
            if count.is_power_of_two()
                && let Some(fractions) = fractions(&residues, &modulus, meter)?
                && let Some(gcd) = self.confirm(&shape, fractions)?
            {
                return Ok(Some(gcd));
            }
        }
        Ok(None)
    }

    fn step(&self, field: Field) -> impl Fn(usize) -> u64 {
        move |variable| field.random(self.seed, variable)
    }

    fn samples(&self, field: Field, start: &dyn Fn(usize) -> u64) -> Option<Samples> {
        let ring = Ring::new(field, &self.span.defining)?;
        let images = |f| Images::new(f, self.main, &ring, [start, &self.step(field)]);
        Some(Samples { inputs: self.inputs.each_ref().map(images), ring })
    }

    fn shape(&self, meter: &mut Meter<'_>) -> Result<Option<Shape>> {
        let bits = self.degrees.pairs().iter().map(|&(_, degree)| degree.bit_len() as u32);
        let field = Field::new(bits.fold(LOGARITHM_BITS, u32::max), self.seed);
        let (mut shape, recurrences) = lucky!(self.sparsest(field, meter)?);
        let mut sums = Vec::with_capacity(recurrences.len());
        for recurrence in &recurrences {
            let ratios = lucky!(recurrence.ratios(field, meter)?);
            sums.push((lucky!(weights(field, &ratios, &recurrence.values, meter)?), ratios));
        }
        let count = shape.entries.iter().map(Vec::len).max().unwrap_or(0);
        for digits in self.digits(field) {
            let start = |v| {
                let turn = field.pow(field.generator, digits.exponent(v));
                field.mul(self.step(field)(v), turn)
            };
            let values = lucky!(lucky!(self.samples(field, &start)).values(&shape, count, meter)?);
            for ((entry, (before, ratios)), values) in
                shape.entries.iter_mut().zip(&sums).zip(values)
            {
                let after = lucky!(weights(field, ratios, &values, meter)?);
                for ((powers, &before), after) in entry.iter_mut().zip(before).zip(after) {
                    meter.spend(field.twos.pow(2) as usize)?;
                    let packed = lucky!(field.logarithm(field.mul(after, field.inverse(before))));
                    let exponent = |v, place| packed / place % (self.degrees.exponent(v) + 1);
                    *powers = powers.times(&digits.map(exponent));
                }
            }
        }
        Ok(Some(shape))
    }

    /// Groups of variables whose exponents fit in one logarithm, each with its place value there.
    fn digits(&self, field: Field) -> Vec<Powers> {
        let (mut groups, mut place) = (Vec::<Vec<_>>::new(), u64::MAX);
        for &(variable, degree) in self.degrees.pairs() {
            if place.saturating_mul(degree + 1) > 1 << field.twos {
                groups.push(Vec::new());
                place = 1;
            }
            groups.last_mut().expect("the first variable opens a group").push((variable, place));
            place *= degree + 1;
        }
        groups.into_iter().map(Powers::new).collected()
    }

    /// The first target whose recurrences all settle, with its monomials still to be found.
    fn sparsest(
        &self,
        field: Field,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Shape, Vec<Recurrence>)>> {
        let mut samples = lucky!(self.samples(field, &self.step(field)));
        let mut images = lucky!(samples.next(meter)?);
        let mut targets = images.each_ref().map(|f| vec![Recurrence::new(field); f.len()]);
        let degree = (images[GCD].len() / samples.ring.width - 1) as u64;
        for count in 1_u64.. {
            for target in (0..=GCD).rev() {
                let recurrences = &mut targets[target];
                if recurrences.len() != images[target].len() {
                    return Ok(None);
                }
                for (recurrence, &value) in recurrences.iter_mut().zip(&images[target]) {
                    meter.spend(3 * recurrence.order + 1)?;
                    recurrence.push(value, field);
                }
                if recurrences.iter().all(Recurrence::is_settled) {
                    let entries = recurrences.iter().map(|r| vec![Powers::default(); r.order]);
                    let shape = Shape { target, degree, entries: entries.collected() };
                    return Ok(Some((shape, std::mem::take(recurrences))));
                }
            }
            let what = "the number of terms of a common factor and of both its cofactors";
            limits::at_most(self.control, count / 2, MAX_ORDER, what)?;
            images = lucky!(samples.next(meter)?);
        }
        Ok(None)
    }

    /// The coefficients of all the monomials modulo one prime, checked at one spare point.
    fn coefficients(
        &self,
        shape: &Shape,
        field: Field,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<u64>>> {
        let step = self.step(field);
        let count = shape.entries.iter().map(Vec::len).max().unwrap_or(0) + 1;
        let values = lucky!(lucky!(self.samples(field, &step)).values(shape, count, meter)?);
        let mut coefficients = Vec::new();
        for (entry, values) in shape.entries.iter().zip(values) {
            let ratios: Vec<_> =
                entry.iter().map(|powers| field.monomial(powers, &step)).collected();
            let weights = lucky!(weights(field, &ratios, &values, meter)?);
            coefficients
                .push_all(weights.iter().zip(ratios).map(|(&w, r)| field.mul(w, field.inverse(r))));
        }
        Ok(Some(coefficients))
    }

    /// The gcd, if these coefficients of the target lead to it.
    fn confirm(&self, shape: &Shape, fractions: Vec<Rational>) -> Result<Option<Polynomial>> {
        let (control, width) = (self.control, self.span.degree());
        let places = shape.entries.iter().enumerate().flat_map(|(place, entry)| {
            let power = Powers::new(vec![(self.main, (place / width) as u64)]);
            entry.iter().map(move |powers| (powers.times(&power), place % width))
        });
        let target = self.span.assemble(places.zip(fractions), control)?;
        let mut gcd = target.content(|v| v == self.main, control)?.1;
        if let Some(multiple) = self.pair.get(shape.target) {
            gcd = lucky!(multiple.div_exact(&gcd, control)?);
        }
        let mut is_right = gcd.degree(self.main) == shape.degree;
        for (_, multiple) in self.pair.iter().enumerate().filter(|&(k, _)| k != shape.target) {
            is_right = is_right && multiple.div_exact(&gcd, control)?.is_some();
        }
        Ok(is_right.then_some(gcd))
    }
}
