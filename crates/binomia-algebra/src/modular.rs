//! Integers modulo an integer, and the way back from residues to fractions.

use dashu_base::{BitTest, DivRem, ExtendedGcd, RemEuclid, SquareRoot, UnsignedAbs};

use crate::compact::Collected;
use crate::{Integer, Natural, Rational};

/// `n` modulo `modulus`, in `[0, modulus)`.
pub fn residue(n: &Integer, modulus: &Natural) -> Natural {
    n.rem_euclid(modulus.as_ibig())
}

/// `n` modulo a word, in `[0, modulus)`.
pub fn word_residue(n: &Integer, modulus: u64) -> u64 {
    let rest = n % i128::from(modulus);
    (if rest < 0 { rest + i128::from(modulus) } else { rest }) as u64
}

/// `base^exponent` modulo a word.
pub fn word_power(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let multiply = |a: u64, b: u64| match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    };
    let mut power = 1 % modulus;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = multiply(power, base);
        }
        (base, exponent) = (multiply(base, base), exponent / 2);
    }
    power
}

/// Whether the Jacobi symbol `(a/n)` is −1, for odd `n` coprime to `a`.
pub fn jacobi_is_negative(a: &Natural, n: &Natural) -> bool {
    let (mut a, mut n, mut negative) = (a % n, n.clone(), false);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        negative ^= twos % 2 == 1 && n.bit(1) != n.bit(2);
        negative ^= a.bit(1) && n.bit(1);
        (a, n) = (n % &a, a);
    }
    negative
}

/// The inverse of a unit modulo `modulus`.
pub fn inverse(unit: &Natural, modulus: &Natural) -> Natural {
    residue(&unit.gcd_ext(modulus).1, modulus)
}

/// The inverse of a unit modulo a modulus below `2^32`.
pub fn word_inverse(unit: u64, modulus: u64) -> u64 {
    let (mut older, mut newer) = ((modulus as u32, 0_i64), ((unit % modulus) as u32, 1_i64));
    while newer.0 != 0 {
        let quotient = i64::from(older.0 / newer.0);
        (older, newer) = (newer, (older.0 % newer.0, older.1 - quotient * newer.1));
    }
    older.1.rem_euclid(modulus as i64) as u64
}

/// The fraction with this residue whose numerator and denominator are at most `√(modulus/2)`.
pub fn rational_reconstruction(residue: &Natural, modulus: &Natural) -> Option<Rational> {
    let bound = (modulus >> 1_usize).sqrt();
    let (mut older, mut newer) =
        ((modulus.clone(), Integer::ZERO), (residue % modulus, Integer::ONE));
    while newer.0 > bound {
        let (quotient, remainder) = older.0.div_rem(&newer.0);
        let next = (remainder, older.1 - quotient * &newer.1);
        (older, newer) = (newer, next);
    }
    let size = (&newer.1).unsigned_abs();
    let fraction = Rational::from_parts_signed(newer.0.into(), newer.1);
    (size <= bound && *fraction.denominator() == size).then_some(fraction)
}

/// A vector of fractions, known modulo more and more primes.
pub struct Lift {
    residues: Vec<Natural>,
    modulus: Natural,
}

impl Lift {
    pub fn new(length: usize) -> Self {
        Self { residues: vec![Natural::ZERO; length], modulus: Natural::ONE }
    }

    /// Takes in the residues modulo a new prime below `2^32`.
    pub fn add(&mut self, residues: impl IntoIterator<Item = u64>, prime: u64) {
        let scale = word_inverse(&self.modulus % prime, prime);
        for (known, new) in self.residues.iter_mut().zip(residues) {
            *known += &self.modulus * ((new + prime - &*known % prime) % prime * scale % prime);
        }
        self.modulus *= prime;
    }

    /// The likeliest fractions, which are right once there are enough primes.
    pub fn guess(&self) -> Option<Vec<Rational>> {
        self.residues.iter().map(|r| rational_reconstruction(r, &self.modulus)).collected()
    }
}

/// Rows modulo a prime below `2^32`, in reduced echelon form.
pub struct Echelon {
    prime: u64,
    /// Each row with the column of its leading 1, in the order of those columns.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Echelon {
    pub fn new(prime: u64) -> Self {
        Self { prime, rows: Vec::new() }
    }

    pub fn rows(&self) -> &[(usize, Vec<u64>)] {
        &self.rows
    }

    /// Adds a row of residues, and says whether the rank grew.
    pub fn insert(&mut self, mut row: Vec<u64>) -> bool {
        let prime = self.prime;
        let clear = |target: &mut [u64], column: usize, source: &[u64]| {
            let scale = prime - target[column];
            if scale != prime {
                let pairs = target.iter_mut().zip(source).skip(column).filter(|(_, s)| **s != 0);
                pairs.for_each(|(t, s)| *t = (*t + scale * s) % prime);
            }
        };
        self.rows.iter().for_each(|(column, known)| clear(&mut row, *column, known));
        let Some(column) = row.iter().position(|&entry| entry != 0) else { return false };
        let scale = word_inverse(row[column], prime);
        row.iter_mut().for_each(|entry| *entry = *entry * scale % prime);
        self.rows.iter_mut().for_each(|(_, known)| clear(known, column, &row));
        self.rows.insert(self.rows.partition_point(|known| known.0 < column), (column, row));
        true
    }
}
