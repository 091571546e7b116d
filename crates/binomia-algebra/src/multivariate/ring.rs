//! Sums, products, exact quotients and substitutions.

use std::collections::btree_map::{BTreeMap, Entry};

use dashu_base::{BitTest, Gcd};

use super::powers::Powers;
use super::{Monomial, Polynomial, limits};
use crate::compact::{Collected, SortedMap};
use crate::control::Meter;
use crate::{Algebraic, Control, Integer, Rational, Result};

/// The cost of one product of terms, in the units of [`Meter`].
const TERM_COST: usize = 512;

/// The size of a coefficient, roughly.
fn bits(number: &Algebraic) -> u64 {
    let size = |q: &Rational| (q.numerator().bit_len() + q.denominator().bit_len()) as u64;
    match number.as_rational() {
        Some(rational) => size(rational),
        None => number.terms().iter().map(|term| size(&term.coefficient)).sum(),
    }
}

/// A sum of terms in the making.
struct Accumulator<'a> {
    terms: BTreeMap<Powers, Algebraic>,
    meter: Meter<'a>,
    control: &'a Control,
}

impl<'a> Accumulator<'a> {
    fn new(control: &'a Control) -> Self {
        Self { terms: BTreeMap::new(), meter: Meter::new(control), control }
    }

    /// Adds `number · powers · terms`.
    fn add(
        &mut self,
        number: &Algebraic,
        powers: &Powers,
        terms: &[(Powers, Algebraic)],
    ) -> Result<()> {
        for (monomial, coefficient) in terms {
            self.meter.spend(TERM_COST)?;
            let product = number.mul(coefficient, self.control)?;
            match self.terms.entry(powers.times(monomial)) {
                Entry::Vacant(place) => drop(place.insert(product)),
                Entry::Occupied(mut place) => {
                    *place.get_mut() = place.get().add(&product, self.control)?;
                    if place.get().is_zero() {
                        place.remove();
                    }
                }
            }
        }
        Ok(limits::terms(self.control, self.terms.len() as u64)?)
    }

    fn finish(self) -> Result<Polynomial> {
        Polynomial::sum(self.terms.into_iter().rev().collected(), self.control)
    }
}

impl Polynomial {
    #[must_use]
    pub fn neg(&self) -> Self {
        Self { terms: self.terms.iter().map(|(m, c)| (m.clone(), -c)).collected() }
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        Self::sum([&self.terms[..], &other.terms[..]].concat(), control)
    }

    pub fn sub(&self, other: &Self, control: &Control) -> Result<Self> {
        self.add(&other.neg(), control)
    }

    pub fn scale(&self, factor: &Algebraic, control: &Control) -> Result<Self> {
        let (mut terms, mut meter) = (Vec::with_capacity(self.len()), Meter::new(control));
        for (powers, coefficient) in self.terms.iter().filter(|_| !factor.is_zero()) {
            meter.spend(TERM_COST)?;
            terms.push((powers.clone(), coefficient.mul(factor, control)?));
        }
        Ok(Self { terms })
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        limits::products(control, self.len() as u64 * other.len() as u64)?;
        let mut product = Accumulator::new(control);
        for (powers, coefficient) in &self.terms {
            product.add(coefficient, powers, &other.terms)?;
        }
        product.finish()
    }

    /// The power, with `0^0 = 1`.
    pub fn pow(&self, exponent: u64, control: &Control) -> Result<Self> {
        match &self.terms[..] {
            _ if exponent == 0 => return Ok(Self::one()),
            [] => return Ok(Self::zero()),
            [(powers, coefficient)] => {
                let powers = powers.map(|_, e| e.saturating_mul(exponent));
                return Self::sum(
                    vec![(powers, coefficient.pow(&exponent.into(), control)?)],
                    control,
                );
            }
            _ => {}
        }
        let terms = self.terms_of_power(exponent);
        limits::terms(control, terms)?;
        limits::products(control, terms.saturating_mul(exponent))?;
        let size = self.numbers().map(bits).max().unwrap_or(0);
        limits::bits(control, terms.saturating_mul(exponent).saturating_mul(size))?;
        // For sparse polynomials, squaring costs more than all of these products.
        (1..exponent).try_fold(self.clone(), |power, _| self.mul(&power, control))
    }

    /// At least the number of terms of a power: that of the choices of terms, or of exponents.
    fn terms_of_power(&self, exponent: u64) -> u64 {
        let choices = (1..self.len() as u64)
            .try_fold(1_u64, |count, k| Some(count.checked_mul(exponent.checked_add(k)?)? / k));
        let (steps, degrees) = (Self::steps(&[self]), self.degrees());
        let range = |&(v, e): &(usize, u64)| (e / steps.exponent(v)).saturating_mul(exponent);
        let ranges = degrees.pairs().iter().map(|pair| range(pair).saturating_add(1));
        ranges.fold(1, u64::saturating_mul).min(choices.unwrap_or(u64::MAX))
    }

    /// For each variable, the gcd of its exponents.
    pub(super) fn steps(all: &[&Self]) -> Powers {
        let mut steps = SortedMap::new();
        for &(variable, exponent) in all.iter().flat_map(|f| f.monomials()).flat_map(Powers::pairs)
        {
            let step = steps.entry(variable).or_insert(exponent);
            *step = Gcd::gcd(*step, exponent);
        }
        Powers::new(steps.into_iter().collected())
    }

    /// The quotient, or `None` if there is a remainder or the divisor is zero.
    pub fn div_exact(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.short_quotient(divisor, usize::MAX, control)
    }

    /// The exact quotient, if there is one with at most so many terms.
    pub(super) fn short_quotient(
        &self,
        divisor: &Self,
        max_terms: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let Some(((top, lead), tail)) = divisor.terms.split_first() else { return Ok(None) };
        let Some((bottom, _)) = self.terms.last() else { return Ok(Some(Self::zero())) };
        let (own, other) = (self.degrees(), divisor.degrees());
        let least = tail.last().map_or(top, |term| &term.0);
        if !other.divides(&own) || !least.divides(bottom) {
            return Ok(None);
        }
        let (highest, lowest) = (own.over(&other), bottom.over(least));
        let inverse = lead.inverse(control)?;
        let (mut quotient, mut size) = (Vec::new(), 0);
        let mut remainder = Accumulator::new(control);
        remainder.terms = self.terms.iter().cloned().collect();
        while let Some((powers, coefficient)) = remainder.terms.pop_last() {
            let powers = top.divides(&powers).then(|| powers.over(top));
            let powers = powers.filter(|m| m.divides(&highest) && *m >= lowest);
            let Some(powers) = powers.filter(|_| quotient.len() < max_terms) else {
                return Ok(None);
            };
            remainder.meter.spend(TERM_COST)?;
            let digit = coefficient.mul(&inverse, control)?;
            remainder.add(&-&digit, &powers, tail)?;
            // A division that fails in the end can build up large coefficients on its way.
            size += bits(&digit);
            quotient.push((powers, digit));
            limits::terms(control, quotient.len() as u64)?;
            limits::bits(control, size)?;
        }
        Ok(Some(Self { terms: quotient }))
    }

    /// The quotient by a known factor.
    pub(super) fn over(&self, factor: &Self, control: &Control) -> Result<Self> {
        Ok(self.div_exact(factor, control)?.expect("a factor divides"))
    }

    pub fn derivative(&self, variable: usize, control: &Control) -> Result<Self> {
        let (mut terms, mut meter) = (Vec::new(), Meter::new(control));
        for (powers, coefficient) in self.terms.iter().filter(|t| t.0.exponent(variable) > 0) {
            meter.spend(TERM_COST)?;
            let coefficient = coefficient.scaled(&powers.exponent(variable).into());
            terms.push((powers.map(|v, e| e - u64::from(v == variable)), coefficient));
        }
        Ok(Self { terms })
    }

    /// Replaces at once all the variables that have a value.
    pub fn substitute(
        &self,
        mut value: impl FnMut(usize) -> Option<Self>,
        control: &Control,
    ) -> Result<Self> {
        let values = self.variables().into_iter().filter_map(|v| Some((v, value(v)?)));
        self.substitute_all(&values.collected(), control)
    }

    pub(super) fn substitute_all(
        &self,
        values: &SortedMap<usize, Self>,
        control: &Control,
    ) -> Result<Self> {
        let (mut sum, mut known) = (Accumulator::new(control), BTreeMap::new());
        for (replaced, mut product) in self.coefficients(&|v| values.contains_key(&v)) {
            for &(variable, exponent) in replaced.pairs() {
                let power = match known.entry((variable, exponent)) {
                    Entry::Occupied(place) => place.into_mut(),
                    Entry::Vacant(place) => place.insert(values[&variable].pow(exponent, control)?),
                };
                product = product.mul(power, control)?;
            }
            sum.add(&Algebraic::ONE, &Powers::default(), &product.terms)?;
        }
        sum.finish()
    }

    /// Replaces `variable` by `variable + distance`.
    pub fn translate(
        &self,
        variable: usize,
        distance: &Algebraic,
        control: &Control,
    ) -> Result<Self> {
        if distance.is_zero() {
            return Ok(self.clone());
        }
        let degree = self.degree(variable);
        limits::dense_degree(control, degree)?;
        limits::bits(control, degree.saturating_pow(2).saturating_mul(bits(distance)))?;
        limits::products(control, self.monomials().map(|m| m.exponent(variable)).sum())?;
        let (mut sum, mut powers) = (Accumulator::new(control), vec![Algebraic::ONE]);
        for (monomial, coefficient) in self.coefficients(&|v| v == variable) {
            let (degree, mut binomial) = (monomial.exponent(variable), Integer::ONE);
            for k in 0..=degree {
                if powers.len() as u64 == k {
                    powers.push(powers[powers.len() - 1].mul(distance, control)?);
                }
                let number = powers[k as usize].scaled(&binomial.clone().into());
                sum.add(&number, &monomial.map(|_, e| e - k), &coefficient.terms)?;
                binomial = binomial * (degree - k) / (k + 1);
            }
        }
        sum.finish()
    }

    /// Renames the variables. Several may get the same name.
    pub fn rename(&self, mut name: impl FnMut(usize) -> usize, control: &Control) -> Result<Self> {
        self.map_powers(|variable| vec![(name(variable), 1)], control)
    }

    /// Replaces each variable by a monomial.
    pub fn map_powers(
        &self,
        mut image: impl FnMut(usize) -> Monomial,
        control: &Control,
    ) -> Result<Self> {
        let mut terms = Vec::with_capacity(self.len());
        for (powers, coefficient) in &self.terms {
            let raised = powers.pairs().iter().flat_map(|&(variable, exponent)| {
                image(variable).into_iter().map(move |(v, e)| (v, e.saturating_mul(exponent)))
            });
            terms.push((Powers::new(raised.collected()), coefficient.clone()));
        }
        Self::sum(terms, control)
    }
}
