//! Recovers a sum of geometric sequences `Σ weight·ratio^j` from its first values.

use super::euclid::Ring;
use super::field::Field;
use crate::Stop;
use crate::compact::{Collected, PushAll};
use crate::control::Meter;

/// The shortest linear recurrence of the values so far (Berlekamp and Massey).
#[derive(Clone)]
pub(super) struct Recurrence {
    pub(super) values: Vec<u64>,
    pub(super) order: usize,
    /// The coefficients, that of the latest value first, up to a factor that saves inverses.
    current: Vec<u64>,
    /// The coefficients before the order last grew, their error, and the number of values then.
    previous: (Vec<u64>, u64, usize),
}

impl Recurrence {
    pub(super) fn new(field: Field) -> Self {
        let one = vec![field.one];
        Self { values: Vec::new(), order: 0, current: one.clone(), previous: (one, field.one, 0) }
    }

    pub(super) fn push(&mut self, value: u64, field: Field) {
        self.values.push(value);
        let count = self.values.len();
        let error = field.dot(self.current.iter().zip(self.values.iter().rev()));
        if error == 0 {
            return;
        }
        let (older, older_error, then) = &self.previous;
        let mut next: Vec<_> = self.current.iter().map(|&c| field.mul(c, *older_error)).collected();
        next.resize(next.len().max(count - then + older.len()), 0);
        field.sub_scaled(&mut next[count - then..], error, older);
        let replaced = std::mem::replace(&mut self.current, next);
        if 2 * self.order < count {
            (self.order, self.previous) = (count - self.order, (replaced, error, count));
        }
    }

    /// Whether it has foretold a value, which a wrong one is most unlikely to do.
    pub(super) fn is_settled(&self) -> bool {
        self.values.len() > 2 * self.order
    }

    /// The ratios, if they are distinct and lie in the field (Cantor and Zassenhaus).
    pub(super) fn ratios(
        &self,
        field: Field,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<u64>>, Stop> {
        /// A product of distinct linear factors resists so many splittings once in `2^40` times.
        const PATIENCE: usize = 40;
        let ring = Ring::prime(field);
        let coefficient = |k| self.current.get(k).copied().unwrap_or(0);
        let whole = ring.monic((0..=self.order).rev().map(coefficient).collected());
        let mut pending: Vec<_> = whole.map(|f| (f, 0)).into_iter().collected();
        let (mut roots, mut trial) = (Vec::new(), 0);
        while let Some((f, failures)) = pending.pop() {
            match f[..] {
                [_] => continue,
                [constant, _] => {
                    roots.push(field.sub(0, constant));
                    continue;
                }
                _ if failures == PATIENCE => return Ok(None),
                _ => trial += 1,
            }
            let linear = [field.random(0, trial), field.one];
            let mut character = field.pow_modulo(&linear, field.prime / 2, &f, meter)?;
            character[0] = field.sub(character[0], field.one);
            let Some(part) = ring.gcd(f.clone(), character, meter)? else { return Ok(None) };
            if part.len() == 1 || part.len() == f.len() {
                pending.push((f, failures + 1));
            } else {
                pending.push_all([(ring.divide(f, &part, meter)?.0, 0), (part, 0)]);
            }
        }
        Ok(Some(roots))
    }
}

/// The weights for known ratios. `None` if two ratios are equal, or if there is a spare value and
/// it does not fit.
pub(super) fn weights(
    field: Field,
    ratios: &[u64],
    values: &[u64],
    meter: &mut Meter<'_>,
) -> Result<Option<Vec<u64>>, Stop> {
    // The polynomial with these roots, from the top down.
    let mut master = vec![field.one];
    for &ratio in ratios {
        meter.spend(master.len())?;
        master.push(0);
        for k in (1..master.len()).rev() {
            master[k] = field.sub(master[k], field.mul(ratio, master[k - 1]));
        }
    }
    if values.len() > ratios.len() && field.dot(master.iter().rev().zip(values)) != 0 {
        return Ok(None);
    }
    let mut weights = Vec::with_capacity(ratios.len());
    for &ratio in ratios {
        meter.spend(3 * ratios.len())?;
        // The quotient of that polynomial by `z − ratio` annihilates all the other sequences.
        let (mut digit, mut sum, mut at_ratio) = (0, 0, 0);
        for (&coefficient, &value) in master.iter().zip(values[..ratios.len()].iter().rev()) {
            digit = field.add(field.mul(digit, ratio), coefficient);
            sum = field.add(sum, field.mul(digit, value));
            at_ratio = field.add(field.mul(at_ratio, ratio), digit);
        }
        if at_ratio == 0 {
            return Ok(None);
        }
        weights.push(field.mul(sum, field.inverse(at_ratio)));
    }
    Ok(Some(weights))
}
