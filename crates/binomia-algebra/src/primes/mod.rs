//! Primality, and proved prime factorizations within a fixed effort.

mod trial;

use dashu_base::{BitTest, Gcd};
use dashu_int::fast_div::ConstDivisor;

use crate::compact::PushAll;
use crate::modular::word_power;
use crate::{Control, Natural, Result};
pub use trial::{TRIAL_BITS, extract_root, is_below_trial_square, primes_from, split_small_primes};

/// Above this, even one modular power would keep an interruption waiting.
const MAX_BITS: usize = 4096;

/// Enough steps of Pollard's method for prime factors of about 12 digits.
const RHO_STEPS: usize = 1 << 22;

/// No composite of this many bits passes the strong test to the first 13 prime bases (Sorenson and
/// Webster).
const STRONG_TEST_BITS: usize = 81;

/// The primes of `n > 0` with multiplicities, or `None` if they were not all found and proved.
/// A prime may be listed more than once.
pub fn factor(n: Natural, control: &Control) -> Result<Option<Vec<(Natural, usize)>>> {
    let (mut primes, mut pending) = (Vec::new(), split_small_primes(n));
    while let Some((n, multiplicity)) = pending.pop() {
        if is_below_trial_square(&n) {
            primes.push((n, multiplicity));
        } else if n.bit_len() > MAX_BITS {
            return Ok(None);
        } else if passes_strong_tests(&n) {
            if n.bit_len() > STRONG_TEST_BITS && !has_lucas_proof(&n, control)? {
                return Ok(None);
            }
            primes.push((n, multiplicity));
        } else if let (root, power @ 2..) = extract_root(&n, &(2..=20_u64).product::<u64>().into())
        {
            pending.push((root, multiplicity * power));
        } else if let Some(divisor) = find_divisor(&n, control)? {
            pending.push_all([(n / &divisor, multiplicity), (divisor, multiplicity)]);
        } else {
            return Ok(None);
        }
    }
    Ok(Some(primes))
}

fn passes_strong_tests(n: &Natural) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let (one, order) = (ring.reduce(1_u8), n - 1_u8);
    let twos = order.trailing_zeros().unwrap_or(0);
    primes_from(2).take(13).all(|base| {
        let start = ring.reduce(base).pow(&(&order >> twos));
        passes_strong_test(start, twos, [&one, &-&one], |a| a.sqr())
    })
}

/// The test of Miller and Rabin. If the modulus is `odd·2^twos + 1`, `start` is `base^odd`.
fn passes_strong_test<T: PartialEq>(
    start: T,
    twos: usize,
    [one, minus_one]: [&T; 2],
    square: impl Fn(&T) -> T,
) -> bool {
    start == *one
        || std::iter::successors(Some(start), |a| Some(square(a)))
            .take(twos)
            .any(|a| a == *minus_one)
}

/// Whether a word is prime.
pub fn is_prime(n: u64) -> bool {
    const SMALL: [u64; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];
    if n < 2 || SMALL.iter().any(|&p| n.is_multiple_of(p)) {
        return SMALL.contains(&n);
    }
    if n >> 32 != 0 {
        return passes_strong_tests(&n.into());
    }
    let twos = (n - 1).trailing_zeros() as usize;
    // These bases leave no composite below `2^32` (Jaeschke, 1993).
    [2, 7, 61].into_iter().all(|base| {
        passes_strong_test(word_power(base, (n - 1) >> twos, n), twos, [&1, &(n - 1)], |a| {
            a * a % n
        })
    })
}

/// Shows that the units modulo `n` have order `n − 1`.
fn has_lucas_proof(n: &Natural, control: &Control) -> Result<bool> {
    let ring = ConstDivisor::new(n.clone());
    let (one, order) = (ring.reduce(1_u8), n - 1_u8);
    let Some(primes) = factor(order.clone(), control)? else { return Ok(false) };
    'primes: for (q, _) in primes {
        for base in primes_from(2).take(200) {
            control.check()?;
            let power = ring.reduce(base).pow(&(&order / &q));
            if power != one && power.pow(&q) == one {
                continue 'primes;
            }
        }
        return Ok(false);
    }
    Ok(true)
}

/// Pollard's rho method, with Brent's search for the cycle.
fn find_divisor(n: &Natural, control: &Control) -> Result<Option<Natural>> {
    let ring = ConstDivisor::new(n.clone());
    let steps = RHO_STEPS / n.bit_len().div_ceil(128).pow(2);
    let mut batch = 64;
    'attempts: for increment in (1..=8_u8).map(|c| ring.reduce(c)) {
        let (mut walker, mut mark) = (ring.reduce(2_u8), ring.reduce(2_u8));
        let mut differences = ring.reduce(1_u8);
        for step in 1..steps {
            walker = walker.sqr() + &increment;
            differences *= &walker - &mark;
            if step % batch == 0 {
                control.check()?;
                let divisor = differences.residue().gcd(n);
                if divisor == *n {
                    batch = 1;
                    continue 'attempts;
                }
                if !divisor.is_one() {
                    return Ok(Some(divisor));
                }
            }
            if step.is_power_of_two() {
                mark = walker.clone();
            }
        }
        break;
    }
    Ok(None)
}
