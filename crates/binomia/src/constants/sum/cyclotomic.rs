//! Sums of roots of unity times square roots of primes, reduced to rational sums.
//!
//! Take an odd prime `p`, and the field `K` that the roots of unity of order coprime to `p` and the
//! square roots of the other primes generate. The only relations over `K` among `√p` and the roots
//! of unity of `p`-power order are `Σ ζ_p^j = 0` and the Gauss sum for `√p`. By Chebotarev's theorem
//! on the minors of the Fourier matrix, every such relation involves more than `(p − 1)/2` powers of
//! `ζ_p`. So a short sum can cancel through small primes only, however large its orders are.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap};
use binomia_lattice::{Integer, Natural};
use dashu_ratio::RBig;

use super::all_zero;
use super::rational::RationalSums;
use crate::Result;
use crate::constants::constant::HALF;
use binomia_algebra::modular::{word_power, word_residue};
use binomia_algebra::rational::{common_denominator, fractional_part};

/// `multiple · exp(2πi·turn) · ∏ √square_roots`, times the rational function numbered `powers`.
#[derive(Clone, Debug)]
pub(super) struct Summand {
    pub(super) turn: RBig,
    pub(super) square_roots: Vec<u64>,
    pub(super) powers: usize,
    pub(super) multiple: Integer,
}

impl Summand {
    fn rotated(&self, turn: &RBig) -> Self {
        Self { turn: fractional_part(&(&self.turn + turn)), ..self.clone() }
    }

    fn take_square_root(&mut self, prime: u64) -> bool {
        self.square_roots.pop_if(|last| *last == prime).is_some()
    }
}

/// `primes` lists, in order, all primes up to twice the number of summands, plus one.
pub(super) fn is_zero(sum: Vec<Summand>, primes: &[u64], rationals: &RationalSums) -> Result<bool> {
    let primes = &primes[..primes.partition_point(|&p| p <= 2 * sum.len() as u64 + 1)];
    let mut order = Natural::from(8_u8);
    let mut denominators: Vec<&Natural> = sum.iter().map(|s| s.turn.denominator()).collected();
    denominators.arrange();
    denominators.dedup();
    for &p in primes.iter().skip(1) {
        rationals.control.check()?;
        if denominators.iter().any(|&d| d % p == 0) {
            order *= p;
        }
    }
    // Different cosets of the roots of unity of this order are independent.
    let mut cosets: SortedMap<RBig, Vec<Summand>> = SortedMap::new();
    for summand in sum {
        let coset = fractional_part(&(&summand.turn * &order));
        let reduced = summand.rotated(&-(&coset / &order));
        cosets.entry(coset).or_default().push(reduced);
    }
    all_zero(cosets.into_values(), |coset| descend(coset, primes, rationals))
}

/// Removes the largest prime. The orders of the roots of unity have only the given primes, and no
/// odd square factor.
fn descend(sum: Vec<Summand>, primes: &[u64], rationals: &RationalSums) -> Result<bool> {
    rationals.control.check()?;
    let sum = gathered(sum);
    if sum.len() <= 1 {
        return Ok(sum.is_empty());
    }
    let order = common_denominator(sum.iter().map(|s| &s.turn));
    let in_orders = primes.iter().rev().copied().find(|&p| &order % p == 0);
    let in_roots = sum.iter().filter_map(|s| s.square_roots.last().copied()).max();
    let Some(p) = in_orders.max(in_roots).filter(|&p| p > 2) else {
        return with_eighth_roots(sum, rationals);
    };
    let smaller = &primes[..primes.partition_point(|&q| q < p)];

    // The coefficients of ζ_p^j and of √p·ζ_p^j.
    let mut by_power: SortedMap<u64, [Vec<Summand>; 2]> = SortedMap::new();
    for mut summand in sum {
        let j = power_of_zeta(&summand.turn, p);
        let has_root = summand.take_square_root(p);
        let rest = summand.rotated(&-RBig::from_parts(j.into(), p.into()));
        by_power.entry(j).or_default()[usize::from(has_root)].push(rest);
    }
    if by_power.len() as u64 <= p / 2 {
        let coefficients = by_power.into_values().flatten();
        return all_zero(coefficients, |sum| descend(sum, smaller, rationals));
    }

    // With √p = Σ (a/p)·ζ_p^a, divided by i if p ≡ 3 mod 4, all p coefficients must be equal.
    let phase = if p % 4 == 3 { -HALF * HALF } else { RBig::ZERO };
    let phases = [&phase + HALF, phase];
    let coefficient = |j: u64| {
        let mut sum = by_power.get(&j).map(|[plain, _]| plain.clone()).unwrap_or_default();
        for (&k, [_, rooted]) in by_power.iter().filter(|(k, [_, r])| **k != j && !r.is_empty()) {
            let is_square = word_power((j + p - k) % p, p / 2, p) == 1;
            sum.push_all(rooted.iter().map(|s| s.rotated(&phases[usize::from(is_square)])));
        }
        sum
    };
    let shortest = (0..p).min_by_key(|j| by_power.get(j).map_or(0, |[plain, _]| plain.len()));
    let subtracted: Vec<_> =
        coefficient(shortest.unwrap_or(0)).iter().map(|s| s.rotated(&HALF)).collected();
    all_zero(0..p, |j| descend([coefficient(j), subtracted.clone()].concat(), smaller, rationals))
}

/// The `j` for which `turn − j/p` has a denominator coprime to `p`.
fn power_of_zeta(turn: &RBig, p: u64) -> u64 {
    if turn.denominator() % p != 0 {
        return 0;
    }
    let inverse = word_power(turn.denominator() / p % p, p - 2, p);
    word_residue(&(turn.numerator() * inverse), p)
}

/// The last step: `√2 = ζ_8 + 1/ζ_8`, and `1, ζ_8, ζ_8², ζ_8³` are independent.
fn with_eighth_roots(sum: Vec<Summand>, rationals: &RationalSums) -> Result<bool> {
    let eighth = RBig::from_parts(Integer::ONE, 8_u8.into());
    let mut expanded = Vec::new();
    for mut summand in sum {
        if summand.take_square_root(2) {
            expanded.push_all([summand.rotated(&eighth), summand.rotated(&-&eighth)]);
        } else {
            expanded.push(summand);
        }
    }
    all_zero(gathered(expanded).chunk_by(|a, b| a.turn == b.turn), |same| {
        rationals.is_zero(same.iter().map(|s| (s.powers, &s.multiple)))
    })
}

/// Brings the turns below 1/2, sorts by them, and adds like summands.
fn gathered(sum: Vec<Summand>) -> Vec<Summand> {
    let mut multiples: SortedMap<_, Integer> = SortedMap::new();
    for Summand { mut turn, square_roots, powers, mut multiple } in sum {
        if turn >= HALF {
            (turn, multiple) = (turn - HALF, -multiple);
        }
        *multiples.entry((turn, square_roots, powers)).or_default() += multiple;
    }
    let nonzero = multiples.into_iter().filter(|(_, multiple)| !multiple.is_zero());
    nonzero
        .map(|((turn, square_roots, powers), multiple)| Summand {
            turn,
            square_roots,
            powers,
            multiple,
        })
        .collected()
}
