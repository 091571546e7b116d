//! Homomorphisms from a tower to prime fields.
//!
//! Each `X` goes to a simple root of its polynomial. By Hensel's lemma the map then comes from an
//! embedding of the whole field in the `p`-adic numbers.

use super::Element;
use super::tower::{Level, Tower};
use crate::compact::Collected;
use crate::cyclotomic::prime_divisors;
use crate::finite_field::PrimeField;
use crate::integer::lcm;
use crate::modular::{word_inverse, word_power, word_residue};
use crate::primes::is_prime;
use crate::{Natural, Poly};

/// A homomorphism from the elements of a number field whose denominators a prime does not divide.
#[derive(Clone, Debug)]
pub struct Reduction {
    prime: u64,
    /// The images of the basis.
    basis: Vec<u64>,
}

impl Reduction {
    pub fn prime(&self) -> u64 {
        self.prime
    }

    /// `None` if the prime divides the denominator.
    pub fn image(&self, a: &Element) -> Option<u64> {
        let denominator = Some(&a.denominator % self.prime).filter(|&rest| rest != 0)?;
        Some(self.integral_image(&a.numerator) * word_inverse(denominator, self.prime) % self.prime)
    }

    pub(super) fn integral_image(&self, a: &Poly) -> u64 {
        let pairs = a.coefficients().iter().zip(&self.basis).filter(|(entry, _)| !entry.is_zero());
        pairs.fold(0, |sum, (entry, image)| {
            (sum + word_residue(entry, self.prime) * image) % self.prime
        })
    }

    fn extensions(&self, level: &Level) -> Vec<Self> {
        let prime = self.prime;
        let roots = match level.order {
            Some(order) => primitive_roots(order, prime),
            None => {
                let lower = level.modulus.iter().map(|c| self.integral_image(c));
                PrimeField::new(prime).simple_roots(&lower.chain([1]).collected::<Vec<_>>())
            }
        };
        let extension = |root: u64| {
            let mut basis = self.basis.clone();
            for k in 0..self.basis.len() * (level.modulus.len() - 1) {
                basis.push(basis[k] * root % prime);
            }
            Self { prime, basis }
        };
        roots.into_iter().map(extension).collected()
    }
}

/// The residues of exactly this order.
fn primitive_roots(order: usize, prime: u64) -> Vec<u64> {
    if prime % order as u64 != 1 {
        return Vec::new();
    }
    let divisors = prime_divisors(order);
    let is_primitive =
        |&root: &u64| divisors.iter().all(|q| word_power(root, (order / q) as u64, prime) != 1);
    let root = (2..).map(|a| word_power(a, (prime - 1) / order as u64, prime)).find(is_primitive);
    let powers = std::iter::successors(root, |power| Some(power * root? % prime));
    powers
        .zip(1..order)
        .filter(|(_, k)| divisors.iter().all(|q| k % q != 0))
        .map(|pair| pair.0)
        .collected()
}

impl Tower {
    /// All homomorphisms to the field of an odd prime.
    pub(super) fn reductions_at(&self, prime: u64) -> Vec<Reduction> {
        let Some(level) = self.top() else { return vec![Reduction { prime, basis: vec![1] }] };
        level.base.reductions_at(prime).iter().flat_map(|lower| lower.extensions(level)).collected()
    }

    /// A prime with a homomorphism is 1 modulo this.
    pub(super) fn prime_step(&self) -> u64 {
        let orders = self.levels().filter_map(|level| level.order);
        let step = orders.fold(Natural::from(2_u8), |step, order| lcm(&step, &order.into()));
        u64::try_from(step).unwrap_or(PrimeField::BOUND)
    }

    /// The primes beyond `start` that may have a homomorphism, and are 1 modulo an odd `modulus`.
    pub(super) fn primes(&self, start: u64, modulus: u64) -> impl Iterator<Item = u64> + use<> {
        let step = self.prime_step().saturating_mul(modulus).min(PrimeField::BOUND);
        let candidates = start.next_multiple_of(step) + 1..PrimeField::BOUND;
        candidates.step_by(step as usize).filter(|&n| is_prime(n))
    }
}
