//! Trial division, and the roots of what it leaves.

use std::sync::LazyLock;

use dashu_base::BitTest;

use crate::Natural;
use crate::compact::Collected;

/// Primes below 2 to this power are split off by trial division.
pub const TRIAL_BITS: usize = 10;

static TRIAL_PRIMES: LazyLock<Vec<u64>> =
    LazyLock::new(|| primes_from(2).take_while(|&p| p < 1 << TRIAL_BITS).collected());

/// The primes from `start` on, by trial division.
pub fn primes_from(start: u64) -> impl Iterator<Item = u64> {
    (start.max(2)..).filter(|&n| (2..).take_while(|d| d * d <= n).all(|d| n % d != 0))
}

/// Whether a factor from [`split_small_primes`] is so small that trial division has proved it prime.
pub fn is_below_trial_square(n: &Natural) -> bool {
    n.bit_len() <= 2 * TRIAL_BITS
}

/// The small primes of `n > 0` with their multiplicities, in order, and then what is left.
pub fn split_small_primes(mut n: Natural) -> Vec<(Natural, usize)> {
    let mut factors = Vec::new();
    for &p in TRIAL_PRIMES.iter() {
        if n < Natural::from(p * p) {
            break;
        }
        if &n % p == 0 {
            let p = Natural::from(p);
            let multiplicity = n.remove(&p).expect("a prime exceeds 1");
            factors.push((p, multiplicity));
        }
    }
    if !n.is_one() {
        factors.push((n, 1));
    }
    factors
}

/// Writes a factor from [`split_small_primes`] as `root^power`, where `root` is no `k`-th power for
/// any prime `k` that divides `degree`.
pub fn extract_root(base: &Natural, degree: &Natural) -> (Natural, usize) {
    let (mut root, mut power) = (base.clone(), 1);
    let mut k = 2;
    // A root has no small prime, so it has more than `TRIAL_BITS` bits.
    while k * TRIAL_BITS < root.bit_len() && Natural::from(k) <= *degree {
        match (degree % k == 0).then(|| root.nth_root(k)).filter(|r| r.pow(k) == root) {
            Some(smaller) => (root, power) = (smaller, power * k),
            None => k += 1,
        }
    }
    (root, power)
}
