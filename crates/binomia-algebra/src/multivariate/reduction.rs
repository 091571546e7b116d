//! Images in one variable modulo a prime that is small enough to factor them quickly.
//!
//! The map from the coefficients to `F_p` extends to a valuation ring. So Gauss's lemma applies:
//! where the image of a polynomial keeps its degree, the image of each factor does too, and
//! divides it.

use std::collections::BTreeMap;

use super::powers::Powers;
use super::{Polynomial, scatter};
use crate::compact::Collected;
use crate::finite_field::{PrimeField, Residues};
use crate::modular::{word_power, word_residue};
use crate::number::{self, NumberField};
use crate::{Algebraic, Control, Result};

/// The terms of a polynomial modulo the prime, with those that vanish.
pub(super) type Reduced<'a> = Vec<(&'a Powers, u64)>;

pub(super) fn field_of<'a>(
    numbers: impl Iterator<Item = &'a Algebraic>,
    control: &Control,
) -> Result<NumberField> {
    let irrational: Vec<_> = numbers.filter(|c| c.as_rational().is_none()).cloned().collected();
    Ok(NumberField::containing(&irrational, control)?.0)
}

pub(super) struct Reduction {
    pub(super) field: PrimeField,
    source: NumberField,
    map: number::Reduction,
}

impl Reduction {
    pub(super) fn all(source: &NumberField) -> impl Iterator<Item = Self> {
        let new = |map: number::Reduction| Self {
            field: PrimeField::new(map.prime()),
            source: source.clone(),
            map,
        };
        source.reductions().map(new)
    }

    /// The nonzero value that a variable usually gets.
    pub(super) fn value(&self, variable: usize) -> u64 {
        1 + scatter(self.field.prime(), variable as u64) % (self.field.prime() - 1)
    }

    /// `None` if the prime divides a denominator, or the number is not from this field.
    pub(super) fn number(&self, number: &Algebraic, control: &Control) -> Result<Option<u64>> {
        let prime = self.field.prime();
        Ok(match number.as_rational().filter(|q| q.is_int()) {
            Some(integer) => Some(word_residue(integer.numerator(), prime)),
            None => self.source.locate(number, control)?.and_then(|e| self.map.image(&e)),
        })
    }

    pub(super) fn reduce<'a>(
        &self,
        f: &'a Polynomial,
        control: &Control,
    ) -> Result<Option<Reduced<'a>>> {
        f.terms.iter().map(|(m, c)| Ok(self.number(c, control)?.map(|c| (m, c)))).collected()
    }

    pub(super) fn evaluate(&self, f: &Reduced<'_>, point: &dyn Fn(usize) -> u64) -> u64 {
        f.iter().fold(0, |sum, term| (sum + self.term(term, point)) % self.field.prime())
    }

    fn term(&self, &(powers, c): &(&Powers, u64), point: &dyn Fn(usize) -> u64) -> u64 {
        let prime = self.field.prime();
        let power = |v, e| if e == 1 { point(v) } else { word_power(point(v), e, prime) };
        powers.pairs().iter().fold(c, |product, &(v, e)| product * power(v, e) % prime)
    }

    /// The nonzero coefficients of the powers of the main variable.
    pub(super) fn sparse_image(
        &self,
        f: &Reduced<'_>,
        main: usize,
        point: &dyn Fn(usize) -> u64,
    ) -> BTreeMap<u64, u64> {
        let mut image = BTreeMap::new();
        for term in f {
            let value = self.term(term, &|v| if v == main { 1 } else { point(v) });
            let sum = image.entry(term.0.exponent(main)).or_insert(0);
            *sum = (*sum + value) % self.field.prime();
        }
        image.retain(|_, c| *c != 0);
        image
    }

    /// The monic image, unless its degree drops or exceeds the bound.
    pub(super) fn image(
        &self,
        f: &Reduced<'_>,
        main: usize,
        bound: u64,
        point: &dyn Fn(usize) -> u64,
    ) -> Option<Residues> {
        let degree = f.iter().map(|term| term.0.exponent(main)).max().filter(|&d| d <= bound)?;
        let sparse = self.sparse_image(f, main, point);
        let (&lead, prime) = (sparse.get(&degree)?, self.field.prime());
        let inverse = if lead == 1 { 1 } else { self.field.inverse(lead) };
        Some((0..=degree).map(|e| sparse.get(&e).map_or(0, |c| c * inverse % prime)).collected())
    }
}
