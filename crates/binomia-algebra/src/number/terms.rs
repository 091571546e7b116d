//! A number as a sum of monomials in its generators.

use std::fmt;

use super::algebraic::Form;
use super::{Algebraic, Generator};
use crate::compact::{Collected, SortedMap};
use crate::integer::content;
use crate::rational::common_denominator;
use crate::{Integer, Rational, cyclotomic};

/// A nonzero rational times positive powers of distinct generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub coefficient: Rational,
    pub powers: Vec<(Generator, usize)>,
}

impl Algebraic {
    /// Terms that add up to the number, the constant one first; none for zero.
    ///
    /// They follow the way in which the number was built, so equal numbers may differ in them.
    pub fn terms(&self) -> Vec<Term> {
        let (field, element) = self.spelling();
        let steps = field.steps();
        // The exponents are listed from the top level down.
        let mut sum = SortedMap::new();
        for index in
            (0..element.entries().len()).filter(|&index| !element.entries()[index].is_zero())
        {
            let (mut coefficient, mut exponents, mut rest) =
                (element.coordinate(index), Vec::new(), index);
            for step in steps.iter().rev() {
                exponents.push(rest / step.base.degree());
                coefficient *= Rational::from(step.scale.pow(rest / step.base.degree()));
                rest %= step.base.degree();
            }
            sum.insert(exponents, coefficient);
        }
        for (place, step) in steps.iter().rev().enumerate() {
            if let Generator::Unity(order) = step.generator {
                sum = shortened(sum, place, order);
            }
        }
        let term = |(exponents, coefficient): (Vec<usize>, Rational)| {
            let powers =
                steps.iter().zip(exponents.into_iter().rev()).filter(|(_, exponent)| *exponent > 0);
            Term {
                coefficient,
                powers: powers
                    .map(|(step, exponent)| (step.generator.clone(), exponent))
                    .collected(),
            }
        };
        sum.into_iter().map(term).collected()
    }

    /// The positive gcd of the coefficients of its [terms](Self::terms); zero for zero.
    pub fn content(&self) -> Rational {
        let terms = self.terms();
        let numerator = content(terms.iter().map(|term| term.coefficient.numerator()));
        Rational::from_parts(
            numerator.into(),
            common_denominator(terms.iter().map(|term| &term.coefficient)),
        )
    }
}

type Sum = SortedMap<Vec<usize>, Rational>;

/// Uses high powers of a root of unity where they save terms, so that `1 − ζ₇⁶` is not written with six.
fn shortened(sum: Sum, place: usize, order: usize) -> Sum {
    let degree = cyclotomic::totient(order);
    // If the order is a power of 2, every power is a single term already.
    if sum.len() < 2 || order.is_power_of_two() {
        return sum;
    }
    let mut groups = SortedMap::<Vec<usize>, Vec<Rational>>::new();
    for (mut exponents, coefficient) in sum {
        let exponent = std::mem::take(&mut exponents[place]);
        groups.entry(exponents).or_insert_with(|| vec![Rational::ZERO; order])[exponent] =
            coefficient;
    }
    let (modulus, mut powers) = (cyclotomic::polynomial(order), Vec::new());
    let mut power: Vec<Integer> = (1..=degree).map(|k| u8::from(k == degree).into()).collected();
    for exponent in degree..if order.is_multiple_of(2) { order / 2 } else { order } {
        power.insert(0, Integer::ZERO);
        let top = power.pop().expect("it was just lengthened");
        power.iter_mut().zip(modulus.coefficients()).for_each(|(entry, c)| *entry -= &top * c);
        powers.push((
            exponent,
            power.iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collected(),
        ));
    }
    let mut shorter = Sum::new();
    for (mut exponents, mut coefficients) in groups {
        while let Some((exponent, power, multiple)) = best_power(&coefficients, &powers) {
            power.iter().for_each(|(k, c)| coefficients[*k] -= &multiple * c);
            coefficients[exponent] += multiple;
        }
        for (exponent, coefficient) in
            coefficients.into_iter().enumerate().filter(|(_, c)| !c.is_zero())
        {
            exponents[place] = exponent;
            shorter.insert(exponents.clone(), coefficient);
        }
    }
    shorter
}

/// The nonzero coordinates of a power of a root of unity.
type Power = Vec<(usize, Integer)>;

/// The multiple of a high power that saves the most terms, if any saves one.
fn best_power<'a>(
    coefficients: &[Rational],
    powers: &'a [(usize, Power)],
) -> Option<(usize, &'a Power, Rational)> {
    let choices = powers.iter().rev().filter_map(|(exponent, power)| {
        let mut counts = SortedMap::<Rational, usize>::new();
        let mut added = 1;
        for (k, c) in power {
            match &coefficients[*k] {
                own if own.is_zero() => added += 1,
                own => *counts.entry(own / c).or_default() += 1,
            }
        }
        let (multiple, removed) = counts.into_iter().max_by_key(|pair| pair.1)?;
        (removed > added).then(|| (removed - added, (*exponent, power, multiple)))
    });
    choices.max_by_key(|choice| choice.0).map(|choice| choice.1)
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Form::Rational(q) = &self.0 {
            return write!(f, "{q}");
        }
        for (k, term) in self.terms().iter().enumerate() {
            write!(f, "{}{}", if k == 0 { "" } else { " + " }, term.coefficient)?;
            for (generator, exponent) in &term.powers {
                match generator {
                    Generator::Unity(order) => write!(f, "*zeta({order})^{exponent}"),
                    Generator::Radical { radicand, index } => {
                        write!(f, "*({radicand:?})^({exponent}/{index})")
                    }
                    Generator::Root(root) => {
                        let (re, im) = root.point();
                        write!(f, "*root({}, {re} + {im}*I)^{exponent}", root.polynomial())
                    }
                }?;
            }
        }
        Ok(())
    }
}
