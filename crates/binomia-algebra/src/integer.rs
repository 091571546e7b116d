//! Integer helpers that are total where the library's own would panic on zero.

mod half_gcd;

use dashu_base::{AbsOrd, BitTest, DivRem, ExtendedGcd, Gcd, Sign, UnsignedAbs};

use crate::compact::PushAll;
use crate::control::Meter;
use crate::{Integer, Natural, Stop};

pub fn gcd(a: &Natural, b: &Natural) -> Natural {
    if a.is_zero() {
        b.clone()
    } else if a.min(b).bit_len() > half_gcd::LEAST_BITS {
        half_gcd::gcd(a, b, half_gcd::LEAST_BITS)
    } else {
        a.gcd(b)
    }
}

/// The gcd of two numbers that are not both zero, and `u` and `v` such that it is `u·a + v·b`.
pub fn extended_gcd(a: &Integer, b: &Integer) -> (Natural, Integer, Integer) {
    let least = half_gcd::LEAST_BITS / 2;
    if a.bit_len().min(b.bit_len()) <= least {
        return a.gcd_ext(b);
    }
    let (gcd, u, v) = half_gcd::extended_gcd(&a.unsigned_abs(), &b.unsigned_abs(), least);
    (gcd, u * a.sign(), v * b.sign())
}

/// The least common multiple of two positive numbers.
pub fn lcm(a: &Natural, b: &Natural) -> Natural {
    if a == b { a.clone() } else { a / gcd(a, b) * b }
}

/// The greatest common divisor of all the numbers; zero if there are none.
pub fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Natural {
    let mut common = Natural::ZERO;
    for number in numbers {
        if common.is_zero() || common.bit_len() > half_gcd::LEAST_BITS {
            common = gcd(&common, &number.unsigned_abs());
        } else {
            common = (&common).gcd(number);
        }
        if common.is_one() {
            break;
        }
    }
    common
}

/// Splits `number > 0` as `(shared, rest)`: the primes of `shared` divide `other`, and those of
/// `rest` do not.
pub fn split_by_primes_of(number: &Natural, other: &Natural) -> (Natural, Natural) {
    let (mut rest, mut common) = (number.clone(), gcd(number, other));
    // Powers of two are the most common, and need no gcd.
    if let Some(twos @ 1..) = common.trailing_zeros() {
        rest >>= rest.trailing_zeros().unwrap_or(0);
        common >>= twos;
    }
    while !common.is_one() {
        rest /= &common;
        common = gcd(&rest, &common.sqr());
    }
    (number / &rest, rest)
}

/// Division by `divisor > 0` that leaves the remainder of least absolute value. A tie goes to the
/// smaller quotient, so that `−1` stays as it is modulo 2.
pub fn div_rem_nearest(number: Integer, divisor: &Integer) -> (Integer, Integer) {
    if let Some((number, divisor)) = small(&number).zip(small(divisor)) {
        let quotient = (number + number.signum() * ((divisor - 1) / 2)) / divisor;
        return (quotient.into(), (number - quotient * divisor).into());
    }
    if number.bit_len() + 1 < divisor.bit_len() {
        return (Integer::ZERO, number);
    }
    let (quotient, remainder) = number.div_rem(divisor);
    if remainder.bit_len() + 1 >= divisor.bit_len()
        && (&remainder << 1usize).abs_cmp(divisor).is_gt()
    {
        let sign = remainder.signum();
        (quotient + &sign, remainder - sign * divisor)
    } else {
        (quotient, remainder)
    }
}

/// Wang's rational reconstruction: a fraction that is `residue` modulo `modulus`, whose numerator
/// has at most `bits`. If there is one whose denominator is below `modulus / 2^(bits + 1)`, this is it.
pub fn short_fraction(
    residue: Integer,
    modulus: &Integer,
    bits: usize,
    meter: &mut Meter<'_>,
) -> Result<(Integer, Natural), Stop> {
    if residue.bit_len() <= bits {
        return Ok((residue, Natural::ONE));
    }
    let (mut upper, mut lower) = ((modulus.clone(), Integer::ZERO), (residue, Integer::ONE));
    while lower.0.bit_len() > bits {
        meter.spend(4 * words(modulus))?;
        let (quotient, remainder) = upper.0.div_rem(&lower.0);
        let factor = upper.1 - quotient * &lower.1;
        (upper, lower) = (lower, (remainder, factor));
    }
    let (sign, denominator) = lower.1.into_parts();
    Ok((lower.0 * sign, denominator))
}

/// The number, if it is below `2^62` in absolute value, so that a few of them can be added.
#[inline]
pub fn small(number: &Integer) -> Option<i64> {
    match number.as_sign_words() {
        (_, []) => Some(0),
        (sign, &[word]) => {
            let size = i64::try_from(word).ok().filter(|size| *size < 1 << 62)?;
            Some(if sign == Sign::Negative { -size } else { size })
        }
        _ => None,
    }
}

/// `a·b`, in machine words where both are [`small`].
pub fn times(a: &Integer, b: &Integer) -> Integer {
    match (small(a), small(b)) {
        (Some(a), Some(b)) => (i128::from(a) * i128::from(b)).into(),
        _ => a * b,
    }
}

/// `sum += a·b`, in machine words where all three are [`small`].
pub fn add_product(sum: &mut Integer, a: &Integer, b: &Integer) {
    match (small(sum), small(a), small(b)) {
        (Some(old), Some(a), Some(b)) => {
            *sum = (i128::from(old) + i128::from(a) * i128::from(b)).into();
        }
        _ => *sum += a * b,
    }
}

/// Coprime factors of `number > 0`: its powers of the primes below 100, and all the rest.
///
/// Modulo a product of small primes, leading coefficients are so often zero divisors that it
/// pays to take the primes one by one.
pub fn small_parts(number: &Natural) -> Vec<Part> {
    const PRIMES: [u8; 25] = [
        2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89,
        97,
    ];
    let (mut parts, mut rest) = (Vec::new(), number.clone());
    for prime in PRIMES {
        if &rest % prime == 0 {
            let (value, others) = split_by_primes_of(&rest, &prime.into());
            parts.push(Part { value, prime: Some(prime) });
            rest = others;
        }
    }
    parts.push_all((!rest.is_one()).then_some(Part { value: rest, prime: None }));
    parts
}

/// One of [`small_parts`].
pub struct Part {
    pub value: Natural,
    pub prime: Option<u8>,
}

/// The length in machine words, for estimates of cost.
#[inline]
pub fn words(number: &Integer) -> usize {
    number.as_sign_words().1.len()
}

/// The product, in a balanced tree.
pub fn product(factors: &[&Natural]) -> Natural {
    if factors.len() <= 8 {
        return factors.iter().copied().product();
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    product(low) * product(high)
}
