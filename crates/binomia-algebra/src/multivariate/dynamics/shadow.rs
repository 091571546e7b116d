//! The substitution modulo a prime, which refutes nearly all false candidates.

use super::Substitution;
use crate::compact::{Collected, SortedMap};
use crate::modular::{word_power, word_residue};
use crate::multivariate::Polynomial;
use crate::multivariate::reduction::{Reduced, Reduction, field_of};
use crate::{Control, Integer, Result};

/// Beyond this, a gcd of images costs more than a false candidate is likely to.
const MAX_COMPARED_DEGREE: u64 = 2000;

pub(super) struct Shadow<'a> {
    reduction: Reduction,
    index: Option<usize>,
    /// None is zero.
    ratios: SortedMap<usize, u64>,
    polynomials: Vec<Reduced<'a>>,
}

impl<'a> Shadow<'a> {
    pub(super) fn new(
        map: &Substitution,
        polynomials: &'a [Polynomial],
        control: &Control,
    ) -> Result<Self> {
        let numbers = polynomials.iter().chain(map.factors()).flat_map(Polynomial::numbers);
        let field = field_of(numbers.chain(map.ratios.values().map(|c| &c.number)), control)?;
        for reduction in Reduction::all(&field) {
            control.check()?;
            let images = polynomials.iter().map(|f| reduction.reduce(f, control));
            if let Some(polynomials) = images.collected::<Result<_>>()?
                && let Some(ratios) = Self::ratios(map, &reduction, control)?
            {
                return Ok(Self { reduction, index: map.index, ratios, polynomials });
            }
        }
        unreachable!("few primes are unlucky")
    }

    fn ratios(
        map: &Substitution,
        reduction: &Reduction,
        control: &Control,
    ) -> Result<Option<SortedMap<usize, u64>>> {
        let (prime, mut ratios) = (reduction.field.prime(), SortedMap::new());
        for (&variable, ratio) in &map.ratios {
            let mut product = reduction.number(&ratio.number, control)?.unwrap_or(0);
            for (factor, exponent) in &ratio.factors {
                let image = reduction.reduce(factor, control)?.unwrap_or_default();
                let value = reduction.evaluate(&image, &|v| reduction.value(v));
                // The exponent is made positive, so that a zero shows.
                let exponent = word_residue(&(*exponent).into(), prime - 1) + prime - 1;
                product = product * word_power(value, exponent, prime) % prime;
            }
            if product == 0 {
                return Ok(None);
            }
            ratios.insert(variable, product);
        }
        Ok(Some(ratios))
    }

    /// Where `φ^k` takes a point.
    fn moved(&self, k: &Integer, start: impl Fn(usize) -> u64) -> impl Fn(usize) -> u64 {
        let prime = self.reduction.field.prime();
        let (distance, exponent) = (word_residue(k, prime), word_residue(k, prime - 1));
        move |variable| match self.ratios.get(&variable) {
            Some(&ratio) => start(variable) * word_power(ratio, exponent, prime) % prime,
            None if self.index == Some(variable) => (start(variable) + distance) % prime,
            None => start(variable),
        }
    }

    /// False only if `f_i` and `φ^k(f_j)` share no factor that contains the main variable.
    pub(super) fn may_meet(&self, (i, j, k): &(usize, usize, Integer), main: usize) -> bool {
        let (reduction, field) = (&self.reduction, self.reduction.field);
        let usual = |v| reduction.value(v);
        let image = |of: usize, point: &dyn Fn(usize) -> u64| {
            reduction.image(&self.polynomials[of], main, MAX_COMPARED_DEGREE, point)
        };
        let images = image(*i, &usual).zip(image(*j, &self.moved(k, usual)));
        let Some((f, mut g)) = images else { return true };
        if self.index == Some(main) {
            g = field.translate(g, word_residue(k, field.prime()));
        } else {
            let (ratio, mut power) = (self.moved(k, |_| 1)(main), 1);
            for c in &mut g {
                (*c, power) = (*c * power % field.prime(), power * ratio % field.prime());
            }
        }
        field.gcd(g, f).len() > 1
    }

    /// False only if the first polynomial, as a sequence, is not zero at `k`.
    pub(super) fn may_vanish(&self, k: &Integer) -> bool {
        let origin = |variable| match self.ratios.contains_key(&variable) {
            true => 1,
            false if self.index == Some(variable) => 0,
            false => self.reduction.value(variable),
        };
        self.reduction.evaluate(&self.polynomials[0], &self.moved(k, origin)) == 0
    }
}
