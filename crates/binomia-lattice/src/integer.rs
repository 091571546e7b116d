//! Integer helpers that are total where the library's own would panic on zero.

use dashu_base::{BitTest, DivRemEuclid, Gcd, UnsignedAbs};

use crate::{Integer, Natural};

pub(crate) fn gcd(a: &Natural, b: &Natural) -> Natural {
    if a.is_zero() { b.clone() } else { a.gcd(b) }
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: &Natural, b: &Natural) -> Natural {
    if a == b { a.clone() } else { a / gcd(a, b) * b }
}

/// The greatest common divisor of all the numbers; zero if there are none.
pub(crate) fn content<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Natural {
    let mut common = Natural::ZERO;
    for number in numbers {
        if common.is_zero() {
            common = number.unsigned_abs();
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
pub(crate) fn split_by_primes_of(number: &Natural, other: &Natural) -> (Natural, Natural) {
    let mut rest = number.clone();
    let mut common = gcd(number, other);
    while !common.is_one() {
        rest /= &common;
        common = gcd(&rest, &common.sqr());
    }
    (number / &rest, rest)
}

/// Division by `divisor > 0` that leaves the remainder of least absolute value.
pub(crate) fn div_rem_nearest(number: Integer, divisor: &Integer) -> (Integer, Integer) {
    if number.bit_len() + 1 < divisor.bit_len() {
        return (Integer::ZERO, number);
    }
    let (quotient, remainder) = number.div_rem_euclid(divisor);
    let remainder = Integer::from(remainder);
    if remainder.bit_len() + 1 >= divisor.bit_len() && (&remainder << 1) > *divisor {
        (quotient + 1u8, remainder - divisor)
    } else {
        (quotient, remainder)
    }
}

/// The length in machine words, for estimates of cost.
pub(crate) fn words(number: &Integer) -> usize {
    number.as_sign_words().1.len()
}
