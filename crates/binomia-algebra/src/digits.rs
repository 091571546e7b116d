//! Long numbers in decimal, without long division.
//!
//! Short pieces of the binary number are converted alone, and neighbours are joined as `high·2^k + low`
//! in decimal arithmetic, level by level. All products of a level share the factor `2^k`, so each
//! costs two number-theoretic transforms, where a division costs several products.

use std::fmt;

use dashu_base::{BitTest, Sign, UnsignedAbs};

use crate::integer::small;
use crate::{Integer, Natural, Rational};

/// A limb has this many digits.
const DIGITS: usize = 6;
const BASE: u64 = 10u64.pow(DIGITS as u32);

/// The limbs of a piece, and the most bytes that they can hold.
const PIECE_LIMBS: usize = 2048;
const PIECE_BYTES: usize = 5102;

/// Below this, dashu is as fast.
const LEAST_BITS: usize = 1 << 18;

/// Factors then have at most 2^21 limbs, so the sums of their products stay below the prime.
const MOST_BITS: usize = 8 * PIECE_BYTES * ((1 << 22) / PIECE_LIMBS);

/// `29·2^57 + 1`, of which 3 is a primitive root. Four times it fits in a word.
const PRIME: u64 = 4_179_340_454_199_820_289;

/// Its inverse modulo 2^64.
const PRIME_INVERSE: u64 = 2u64.wrapping_sub(PRIME);

/// Shows a number as its own `Display` does, but faster for one word or millions of digits.
pub struct Digits<'a, T>(pub &'a T);

impl fmt::Display for Digits<'_, Natural> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match u64::try_from(self.0) {
            Ok(word) => word.fmt(f),
            Err(_) if is_long(self.0) => f.pad_integral(true, "", &digits(self.0)),
            Err(_) => self.0.fmt(f),
        }
    }
}

impl fmt::Display for Digits<'_, Integer> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match small(self.0) {
            Some(word) => word.fmt(f),
            None if is_long(self.0) => {
                f.pad_integral(self.0.sign() == Sign::Positive, "", &digits(&self.0.unsigned_abs()))
            }
            None => self.0.fmt(f),
        }
    }
}

impl fmt::Display for Digits<'_, Rational> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", Digits(self.0.numerator()))?;
        if self.0.is_int() { Ok(()) } else { write!(f, "/{}", Digits(self.0.denominator())) }
    }
}

fn is_long(number: &impl BitTest) -> bool {
    (LEAST_BITS..MOST_BITS).contains(&number.bit_len())
}

/// For a positive number.
fn digits(number: &Natural) -> String {
    let bytes = number.to_le_bytes();
    let mut limbs: Vec<u64> = bytes
        .chunks(PIECE_BYTES)
        .flat_map(|piece| limbs_of(Natural::from_le_bytes(piece)))
        .collect();
    let transform = Transform::new(limbs.len().next_power_of_two());
    let (mut power, mut product) = (limbs_of(Natural::ONE << (8 * PIECE_BYTES)), Vec::new());
    while power.len() < limbs.len() {
        let half = power.len();
        power.resize(2 * half, 0);
        transform.forward(&mut power, 0);
        // The factor also undoes the length of the transform, and the division in `times`.
        let scale = in_form(in_form(PRIME - (PRIME - 1) / (2 * half) as u64));
        let factor: Vec<u64> = power.iter().map(|&x| below(PRIME, times(x, scale))).collect();
        for pair in limbs.chunks_mut(2 * half).filter(|pair| pair.len() > half) {
            product.clear();
            product.extend_from_slice(&pair[half..]);
            product.resize(2 * half, 0);
            pair[half..].fill(0);
            transform.forward(&mut product, 0);
            transform.add_product(pair, &mut product, &factor);
        }
        let mut square = vec![0; 2 * half];
        if 2 * half < limbs.len() {
            transform.add_product(&mut square, &mut power, &factor);
        }
        power = square;
    }
    let mut text = Vec::with_capacity(DIGITS * limbs.len());
    for &limb in limbs.iter().rev() {
        let digit = |place: usize| b'0' + (limb as u32 / 10u32.pow(place as u32) % 10) as u8;
        text.extend(std::array::from_fn::<_, DIGITS, _>(|place| digit(DIGITS - 1 - place)));
    }
    text.drain(..text.iter().take_while(|&&digit| digit == b'0').count());
    String::from_utf8(text).expect("digits are ASCII")
}

fn limbs_of(piece: Natural) -> Vec<u64> {
    let limb = |text: &[u8]| text.iter().fold(0, |limb, digit| 10 * limb + u64::from(digit - b'0'));
    let mut limbs: Vec<u64> = piece.to_string().as_bytes().rchunks(DIGITS).map(limb).collect();
    limbs.resize(PIECE_LIMBS, 0);
    limbs
}

/// The roots of unity for transforms up to some length, in the order in which blocks use them.
///
/// Block `k` is a polynomial modulo `x^2m − r²` for root `k`. It splits into the blocks `2k` and
/// `2k + 1`, modulo `x^m − r` and `x^m + r`. Residues are only kept below four times the prime.
struct Transform {
    roots: Vec<u64>,
    inverses: Vec<u64>,
}

impl Transform {
    fn new(length: usize) -> Self {
        let table = |generator: u64| {
            let mut roots = vec![in_form(1)];
            while roots.len() < length / 2 {
                let root = in_form(raised(generator, (PRIME - 1) / (4 * roots.len()) as u64));
                for known in 0..roots.len() {
                    roots.push(below(PRIME, times(roots[known], root)));
                }
            }
            roots
        };
        Self { roots: table(3), inverses: table(raised(3, PRIME - 2)) }
    }

    /// Two levels at a time, which halves the loads and stores.
    fn forward(&self, block: &mut [u64], number: usize) {
        let split = |x: u64, y: u64, root: u64| {
            let (x, y) = (below(2 * PRIME, x), times(y, root));
            (x + y, x + 2 * PRIME - y)
        };
        let root = self.roots[number];
        if let [x, y] = block {
            (*x, *y) = split(*x, *y, root);
            return;
        }
        let (left, right) = (self.roots[2 * number], self.roots[2 * number + 1]);
        for_quarters(block, |[a, b, c, d]| {
            let ((a, c), (b, d)) = (split(a, c, root), split(b, d, root));
            let ((a, b), (c, d)) = (split(a, b, left), split(c, d, right));
            [a, b, c, d]
        });
        if block.len() > 4 {
            for (part, quarter) in block.chunks_exact_mut(block.len() / 4).enumerate() {
                self.forward(quarter, 4 * number + part);
            }
        }
    }

    /// Undoes `forward` but for a factor of the length, on residues below twice the prime.
    fn backward(&self, block: &mut [u64], number: usize) {
        let join = |x: u64, y: u64, root| (below(2 * PRIME, x + y), times(x + 2 * PRIME - y, root));
        let root = self.inverses[number];
        if let [x, y] = block {
            (*x, *y) = join(*x, *y, root);
            return;
        }
        if block.len() > 4 {
            for (part, quarter) in block.chunks_exact_mut(block.len() / 4).enumerate() {
                self.backward(quarter, 4 * number + part);
            }
        }
        let (left, right) = (self.inverses[2 * number], self.inverses[2 * number + 1]);
        for_quarters(block, |[a, b, c, d]| {
            let ((a, b), (c, d)) = (join(a, b, left), join(c, d, right));
            let ((a, c), (b, d)) = (join(a, c, root), join(b, d, root));
            [a, b, c, d]
        });
    }

    /// Adds the product of two transformed numbers to `sum`, which must have room for it.
    fn add_product(&self, sum: &mut [u64], transformed: &mut [u64], factor: &[u64]) {
        transformed.iter_mut().zip(factor).for_each(|(x, &factor)| *x = times(*x, factor));
        self.backward(transformed, 0);
        let mut carry = 0;
        for (limb, &gained) in sum.iter_mut().zip(&*transformed) {
            let total = *limb + below(PRIME, gained) + carry;
            (*limb, carry) = (total % BASE, total / BASE);
        }
    }
}

#[inline(always)]
fn for_quarters(block: &mut [u64], step: impl Fn([u64; 4]) -> [u64; 4]) {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = step([*a, *b, *c, *d]);
    }
}

/// For `x` below twice the bound.
#[inline(always)]
fn below(bound: u64, x: u64) -> u64 {
    x.min(x.wrapping_sub(bound))
}

/// Montgomery's product `x·y/2^64`, below twice the prime, for `y` below the prime.
#[inline(always)]
fn times(x: u64, y: u64) -> u64 {
    let high = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
    high(x, y) + PRIME - high(x.wrapping_mul(y.wrapping_mul(PRIME_INVERSE)), PRIME)
}

/// `x·2^64`, so that `times` multiplies by `x`.
fn in_form(x: u64) -> u64 {
    ((u128::from(x) << 64) % u128::from(PRIME)) as u64
}

fn raised(base: u64, exponent: u64) -> u64 {
    let product = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64;
    (0..u64::BITS).rev().fold(1, |power, bit| {
        product(product(power, power), if exponent >> bit & 1 == 1 { base } else { 1 })
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_digits_are_those_of_division() {
        for pieces in [1, 2, 3, 5] {
            let bits = 8 * PIECE_BYTES * pieces;
            let powers = [
                Natural::ONE << bits,
                Natural::from(10u8).pow(bits * 3 / 10),
                Natural::from(3u8).pow(bits / 2),
            ];
            for number in powers.into_iter().flat_map(|power| [&power - 1u8, power]) {
                assert_eq!(digits(&number), number.to_string());
            }
        }
    }

    #[test]
    fn signs_and_denominators_are_kept() {
        let powers = |n: &Integer| [1, 22, 23, 100_001].map(|exponent| n.pow(exponent));
        for number in [0, 7, -7].map(Integer::from).iter().flat_map(powers) {
            assert_eq!(Digits(&number).to_string(), number.to_string());
            let size = (&number).unsigned_abs();
            assert_eq!(Digits(&size).to_string(), size.to_string());
            let half = Rational::from_parts(number, 2u8.into());
            assert_eq!(Digits(&half).to_string(), half.to_string());
        }
    }
}
