//! Integers in the base of a word prime, with centred digits.

use binomia_algebra::compact::Collected;

use crate::Integer;
use crate::integer::{div_rem_nearest, small};
use crate::words::matrix::Prime;

#[inline]
pub(super) fn residue(number: &Integer, prime: Prime) -> i32 {
    prime.reduce(small(number).unwrap_or_else(|| number % i64::from(prime.value)))
}

/// Gives each digit to `take` with its place, the lowest first.
#[inline]
pub(super) fn for_each_digit(number: &Integer, prime: Prime, mut take: impl FnMut(usize, i32)) {
    let mut place = 0;
    let mut last = small(number).unwrap_or_else(|| {
        let mut rest = number.clone();
        loop {
            let digit;
            (rest, digit) = div_rem_nearest(rest, &prime.value.into());
            take(place, residue(&digit, prime));
            place += 1;
            if let Some(last) = small(&rest) {
                return last;
            }
        }
    });
    while last != 0 {
        let digit;
        (last, digit) = prime.div_rem(last);
        take(place, digit);
        place += 1;
    }
}

/// Up to this many digits, Horner's rule on words beats products of halves.
const HORNER_DIGITS: usize = 256;

/// The powers of the prime with which digits are put together by halves.
pub(super) struct Radix {
    prime: Prime,
    /// `prime^(HORNER_DIGITS · 2^k)`.
    powers: Vec<Integer>,
}

impl Radix {
    /// For up to `length` digits.
    pub(super) fn new(prime: Prime, length: usize) -> Self {
        let mut powers: Vec<Integer> = Vec::new();
        while HORNER_DIGITS << powers.len() < length {
            powers.push(
                powers
                    .last()
                    .map_or_else(|| Integer::from(prime.value).pow(HORNER_DIGITS), |p| p * p),
            );
        }
        Self { prime, powers }
    }

    /// The digits may fill a word.
    pub(super) fn evaluate(&self, digits: &[i64]) -> Integer {
        if digits.len() > HORNER_DIGITS {
            let level = ((digits.len() - 1) / HORNER_DIGITS).ilog2() as usize;
            let (low, high) = digits.split_at(HORNER_DIGITS << level);
            return self.evaluate(high) * &self.powers[level] + self.evaluate(low);
        }
        // In two's complement, two digits at a time. `top` is the signed rest above the words.
        let prime = i128::from(self.prime.value);
        let square = (prime * prime) as u64;
        let (mut words, mut top) = (Vec::<u64>::with_capacity(digits.len() / 2 + 2), 0i64);
        for pair in digits.chunks(2).rev() {
            let mut carry =
                i128::from(pair[0]) + pair.get(1).map_or(0, |&high| i128::from(high) * prime);
            for word in &mut words {
                carry += (u128::from(*word) * u128::from(square)).cast_signed();
                (*word, carry) = (carry as u64, carry >> 64);
            }
            carry += i128::from(top) * i128::from(square);
            top = i64::try_from(carry).unwrap_or_else(|_| {
                words.push(carry as u64);
                (carry >> 64) as i64
            });
        }
        words.push(top.cast_unsigned());
        Integer::from_le_bytes(
            words.iter().map(|word| word.to_le_bytes()).collected::<Vec<_>>().as_flattened(),
        )
    }
}

#[test]
fn digits_give_the_number_back() {
    let prime = Prime::all().next().unwrap();
    for exponent in [0, 1, 9, 22, 23, 700, 2371, 2372, 9001] {
        let (number, mut digits) = (Integer::from(-7).pow(exponent), Vec::new());
        for_each_digit(&number, prime, |_, digit| digits.push(i64::from(digit) << 30));
        assert_eq!(Radix::new(prime, digits.len()).evaluate(&digits), number << 30);
    }
}
