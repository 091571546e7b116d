//! Euclid's algorithm over a number field modulo a prime.

use super::field::Field;
use crate::compact::Collected;
use crate::control::Meter;
use crate::{Poly, Stop};

/// The ring `F_p[z]/(modulus)`. An element has `width` entries, and a polynomial over the ring is
/// the run of its coefficients from degree 0 up.
///
/// It need not be a field. If all the leading coefficients met are units, Euclid's algorithm is
/// right in each of its residue fields, and otherwise it gives up.
pub(super) struct Ring {
    pub(super) field: Field,
    pub(super) width: usize,
    modulus: Vec<u64>,
}

impl Ring {
    pub(super) fn prime(field: Field) -> Self {
        Self { field, width: 1, modulus: vec![0, field.one] }
    }

    pub(super) fn new(field: Field, defining: &Poly) -> Option<Self> {
        let image: Vec<_> = defining.coefficients().iter().map(|c| field.reduce(c)).collected();
        let modulus = Self::prime(field).monic(image)?;
        Some(Self { field, width: modulus.len() - 1, modulus })
    }

    pub(super) fn scale(&self, f: &mut [u64], factor: &[u64]) {
        if let [factor] = *factor {
            f.iter_mut().for_each(|c| *c = self.field.mul(*c, factor));
        } else {
            for c in f.chunks_mut(self.width) {
                c.copy_from_slice(&self.field.mul_modulo(c, factor, &self.modulus));
            }
        }
    }

    fn trimmed(&self, mut f: Vec<u64>) -> Vec<u64> {
        let length = f.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
        f.truncate(length.next_multiple_of(self.width));
        f
    }

    fn inverse(&self, element: &[u64]) -> Option<Vec<u64>> {
        let (field, base) = (self.field, Self::prime(self.field));
        if let [element] = *element {
            return (element != 0).then(|| vec![field.inverse(element)]);
        }
        // Each pair is a remainder, and the multiple of the element that it is congruent to.
        let mut older = (self.modulus.clone(), vec![0; self.width]);
        let mut newer = (base.trimmed(element.to_vec()), vec![0; self.width]);
        newer.1[0] = field.one;
        loop {
            let inverse = field.inverse(*newer.0.last()?);
            if newer.0.len() == 1 {
                base.scale(&mut newer.1, &[inverse]);
                return Some(newer.1);
            }
            while let Some(shift) = older.0.len().checked_sub(newer.0.len()) {
                let digit = field.mul(older.0[older.0.len() - 1], inverse);
                field.sub_scaled(&mut older.0[shift..], digit, &newer.0);
                field.sub_scaled(&mut older.1[shift..], digit, &newer.1);
                older.0 = base.trimmed(older.0);
            }
            std::mem::swap(&mut older, &mut newer);
        }
    }

    /// `None` unless the last coefficient is a unit.
    pub(super) fn monic(&self, mut f: Vec<u64>) -> Option<Vec<u64>> {
        let inverse = self.inverse(f.rchunks(self.width).next()?)?;
        self.scale(&mut f, &inverse);
        Some(f)
    }

    /// The quotient and remainder by a monic divisor.
    pub(super) fn divide(
        &self,
        mut f: Vec<u64>,
        divisor: &[u64],
        meter: &mut Meter<'_>,
    ) -> Result<(Vec<u64>, Vec<u64>), Stop> {
        let tail = &divisor[..divisor.len() - self.width];
        for top in (tail.len()..f.len()).step_by(self.width).rev() {
            meter.spend(divisor.len() * self.width)?;
            let (low, digit) = f[top - tail.len()..top + self.width].split_at_mut(tail.len());
            if let [digit] = *digit {
                self.field.sub_scaled(low, digit, tail);
            } else {
                let mut multiple = tail.to_vec();
                self.scale(&mut multiple, digit);
                self.field.sub_scaled(low, self.field.one, &multiple);
            }
        }
        let quotient = f.split_off(tail.len().min(f.len()));
        Ok((quotient, self.trimmed(f)))
    }

    /// The monic gcd. `None` if the last coefficient of `f`, or one met later, is no unit.
    pub(super) fn gcd(
        &self,
        f: Vec<u64>,
        g: Vec<u64>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<u64>>, Stop> {
        let (mut divisor, mut dividend) = (f, g);
        while let Some(monic) = self.monic(divisor) {
            divisor = self.divide(dividend, &monic, meter)?.1;
            if divisor.is_empty() {
                return Ok(Some(monic));
            }
            dividend = monic;
        }
        Ok(None)
    }
}
