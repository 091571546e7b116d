//! Polynomials modulo a prime: their roots, and products of their values.

use binomia_algebra::compact::Collected;
use binomia_algebra::finite_field::PrimeField;
use binomia_algebra::modular::word_residue;
use binomia_lattice::{Control, Integer};

use super::Prime;
use crate::expression::Range;
use crate::sequences::formulas::as_polynomial;
use crate::{Rational, Result};

impl Prime {
    fn field(self) -> Option<PrimeField> {
        (3..PrimeField::BOUND).contains(&self.0).then(|| PrimeField::new(self.0))
    }

    fn residue(self, number: &Rational) -> Option<u64> {
        self.of_rational(number).map_or(Some(0), |number| number.reduced())
    }

    /// The monic image of a polynomial, and its leading coefficient, unless that is lost.
    fn monic(self, f: &[Rational]) -> Option<(Vec<u64>, u64)> {
        let lead = self.residue(f.last()?).filter(|lead| *lead != 0)?;
        let inverse = self.invert(lead);
        let monic = f.iter().map(|c| Some(self.multiply(self.residue(c)?, inverse)));
        Some((monic.collected::<Option<_>>()?, lead))
    }

    /// Roots of a polynomial. It may have more, if they are multiple or the prime is large.
    pub(super) fn roots(self, f: &[Rational]) -> Vec<u64> {
        match f {
            [] | [_] => Vec::new(),
            [low, high] => self.residue(&(-low / high)).into_iter().collected(),
            _ => (self.field().zip(self.monic(f)))
                .map_or(Vec::new(), |(field, (monic, _))| field.simple_roots(&monic)),
        }
    }
}

/// A polynomial whose values are all units.
pub(super) struct Rootless {
    prime: Prime,
    monic: Vec<u64>,
    lead: u64,
    /// The product of the values of `monic` at all residues.
    period: u64,
}

impl Rootless {
    /// The body of a product, if it is one.
    pub(super) fn of(range: &Range, prime: Prime) -> Option<Self> {
        let f = as_polynomial(&range.body, &range.variable).filter(|f| f.len() > 2)?;
        let (field, (monic, lead)) = prime.field().zip(prime.monic(&f))?;
        // Over all `k`, the factors `k − α` of a root `α` multiply to `α − α^p`.
        let mut power = field.power_modulo(&[0, 1], prime.0, &monic);
        power.resize(power.len().max(2), 0);
        power[1] = prime.add(power[1], prime.0 - 1);
        let negated: Vec<_> = power.into_iter().map(|c| -Integer::from(c)).collected();
        let period = field.norm(monic.clone(), field.image(&negated));
        (period != 0).then_some(Self { prime, monic, lead, period })
    }

    /// The product of `count` values from `first` on, in at most `p/2` steps.
    pub(super) fn product(
        &self,
        first: &Integer,
        count: &Integer,
        control: &Control,
    ) -> Result<u64> {
        let prime = self.prime;
        let raised = |base, count: &Integer| prime.raise(base, word_residue(count, prime.0 - 1));
        let (first, rest) = (word_residue(first, prime.0), word_residue(count, prime.0));
        let part = if rest <= prime.0 / 2 {
            self.run(first, rest, control)?
        } else {
            let others = self.run(prime.add(first, rest), prime.0 - rest, control)?;
            prime.multiply(self.period, prime.invert(others))
        };
        let whole =
            prime.multiply(raised(self.period, &(count / prime.0)), raised(self.lead, count));
        Ok(prime.multiply(whole, part))
    }

    /// The product of consecutive values of `monic`, each from the last by a table of differences.
    fn run(&self, first: u64, count: u64, control: &Control) -> Result<u64> {
        let (prime, length) = (self.prime, self.monic.len());
        let value = |k: u64| {
            let terms = self.monic.iter().rev();
            terms.fold(0, |sum, c| prime.add(prime.multiply(sum, k), *c))
        };
        let mut table: Vec<_> = (first..).take(length).map(value).collected();
        for order in 1..length {
            for i in (order..length).rev() {
                table[i] = (table[i] + prime.0 - table[i - 1]) % prime.0;
            }
        }
        // Independent products keep the processor's divider busy.
        let mut lanes = [1; 4];
        for i in 0..count {
            if i % (1 << 16) == 0 {
                control.check()?;
            }
            let lane = &mut lanes[i as usize % 4];
            *lane = prime.multiply(*lane, table[0]);
            (1..length).for_each(|k| table[k - 1] = prime.add(table[k - 1], table[k]));
        }
        Ok(lanes.into_iter().fold(1, |product, lane| prime.multiply(product, lane)))
    }
}
