//! Terms modulo a prime.
//!
//! A rational term is `p^v` times a unit, and both are kept. So a term is right even if an earlier
//! one was divisible by `p` and a later coefficient divides by `p`, as for the Catalan numbers.

mod evaluate;
mod far;
mod polynomial;
mod products;

use binomia_algebra::modular::word_residue;
use binomia_lattice::{Control, Integer, Natural};
use dashu_base::{Signed, UnsignedAbs};

pub(super) use evaluate::Modular;
#[cfg(test)]
pub(super) use far::has_jumped;
pub(super) use far::reached;

use crate::{Error, Rational, Result};

/// `p^valuation · unit`, with the unit known modulo `p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Residue {
    unit: u64,
    valuation: Integer,
}

impl Residue {
    const ONE: Self = Self::unit(1);

    const fn unit(unit: u64) -> Self {
        Self { unit, valuation: Integer::ZERO }
    }

    /// The residue of the number, unless `p` divides its denominator.
    pub(super) fn reduced(&self) -> Option<u64> {
        (!self.valuation.is_negative())
            .then(|| if self.valuation.is_zero() { self.unit } else { 0 })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Prime(u64);

impl Prime {
    pub(super) fn new(modulus: &Natural, control: &Control) -> Result<Self> {
        let Ok(word) = u64::try_from(modulus) else {
            return Err(Error::limit("the modulus is past the limit of 2^64"));
        };
        control.check()?;
        if !binomia_algebra::primes::is_prime(word) {
            return Err(Error::invalid(format!("the modulus must be a prime, and {word} is not")));
        }
        Ok(Self(word))
    }

    pub(super) fn get(self) -> u64 {
        self.0
    }

    fn add(self, a: u64, b: u64) -> u64 {
        if a >= self.0 - b { a - (self.0 - b) } else { a + b }
    }

    fn multiply(self, a: u64, b: u64) -> u64 {
        match a.checked_mul(b) {
            Some(product) => product % self.0,
            None => (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64,
        }
    }

    fn raise(self, base: u64, exponent: u64) -> u64 {
        let Some(top) = exponent.checked_ilog2() else { return 1 };
        (0..top).rev().fold(base % self.0, |power, bit| {
            let square = self.multiply(power, power);
            if exponent >> bit & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }

    fn invert(self, unit: u64) -> u64 {
        if unit == 1 { 1 } else { self.raise(unit, self.0 - 2) }
    }

    fn product(self, a: &Residue, b: &Residue) -> Residue {
        let valuation = if a.valuation.is_zero() && b.valuation.is_zero() {
            Integer::ZERO
        } else {
            &a.valuation + &b.valuation
        };
        Residue { unit: self.multiply(a.unit, b.unit), valuation }
    }

    fn power(self, base: &Residue, exponent: &Integer) -> Residue {
        let unit = match u64::try_from(exponent) {
            _ if base.unit == 1 => 1,
            Ok(small) => self.raise(base.unit, small),
            Err(_) => self.raise(base.unit, word_residue(exponent, self.0 - 1)),
        };
        if base.valuation.is_zero() {
            Residue::unit(unit)
        } else {
            Residue { unit, valuation: &base.valuation * exponent }
        }
    }

    fn quotient(self, a: &Residue, b: &Residue) -> Residue {
        self.product(a, &self.power(b, &Integer::NEG_ONE))
    }

    fn of_integer(self, number: &Integer) -> Option<Residue> {
        let unit = word_residue(number, self.0);
        if unit != 0 {
            return Some(Residue::unit(unit));
        }
        let mut rest = number.unsigned_abs();
        let valuation = rest.remove(&self.0.into())?.into();
        Some(Residue { unit: word_residue(&(number.signum() * rest), self.0), valuation })
    }

    fn of_rational(self, number: &Rational) -> Option<Residue> {
        let above = self.of_integer(number.numerator())?;
        if number.is_int() {
            return Some(above);
        }
        Some(self.quotient(&above, &self.of_integer(number.denominator().as_ibig())?))
    }

    /// The product of `start + i·step` for `0 ≤ i < count`, in at most `p/2` multiplications for
    /// each digit of `count` in base `p`. No factor may be zero, and the two are coprime.
    fn progression(
        self,
        start: &Integer,
        step: &Integer,
        count: &Integer,
        control: &Control,
    ) -> Result<Residue> {
        let (first, stride) = (word_residue(start, self.0), word_residue(step, self.0));
        if stride == 0 || count.is_zero() {
            return Ok(self.power(&Residue::unit(first), count));
        }
        // The units of one period multiply to −1, by Wilson's theorem.
        let (periods, rest) = (count / self.0, word_residue(count, self.0));
        let minus_one = Residue::unit(self.0 - 1);
        let units = if rest <= self.0 / 2 {
            self.units(first, stride, rest, control)?
        } else {
            let next = self.add(first, self.multiply(rest, stride));
            self.multiply(
                self.0 - 1,
                self.invert(self.units(next, stride, self.0 - rest, control)?),
            )
        };
        let units = self.product(&self.power(&minus_one, &periods), &Residue::unit(units));
        // The multiples of p are p times another progression.
        let lead = self.multiply(self.0 - first, self.invert(stride));
        let multiples = periods + u8::from(lead < rest);
        let inner =
            self.progression(&((start + step * lead) / self.0), step, &multiples, control)?;
        Ok(self.product(&inner, &Residue { valuation: multiples, ..units }))
    }

    /// The product of the nonzero residues among `count` of a progression.
    fn units(self, mut next: u64, stride: u64, count: u64, control: &Control) -> Result<u64> {
        /// A few seconds' work.
        const MAX_FACTORS: u64 = 1 << 30;
        if count > MAX_FACTORS {
            return Err(Error::limit(format!(
                "a factorial modulo {} needs {count} multiplications, and the limit is {MAX_FACTORS}",
                self.0
            )));
        }
        // Independent products keep the processor's divider busy.
        let mut lanes = [1; 4];
        for i in 0..count {
            if i % (1 << 20) == 0 {
                control.check()?;
            }
            let lane = &mut lanes[i as usize % 4];
            (*lane, next) = (self.multiply(*lane, next.max(1)), self.add(next, stride));
        }
        Ok(lanes.into_iter().fold(1, |product, lane| self.multiply(product, lane)))
    }
}
