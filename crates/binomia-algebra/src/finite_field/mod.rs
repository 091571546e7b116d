//! Polynomials modulo one odd prime below `2^31`.
//!
//! Euclid's algorithm is here and in [`words::gcd`](crate::words::gcd), for different ends. This one
//! follows the degrees of one prime wherever they go, as factoring needs. That one keeps sixteen
//! primes in step, and gives up when their degrees part.

mod factor;

use crate::compact::Collected;
use crate::modular::{word_inverse, word_power, word_residue};
use crate::primes::is_prime;
use crate::{Integer, Poly, univariate};

/// Coefficients from degree 0 up, without trailing zeros.
pub type Residues = Vec<u64>;

/// Sums of products are reduced only once, at the end.
#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    prime: u64,
}

impl PrimeField {
    pub const DEFAULT: Self = Self { prime: 1_048_583 };

    /// Keeps the number of products in a sum, and so the sum, far from overflow.
    const MAX_LENGTH: usize = 1 << 20;

    /// Every prime is below this.
    pub const BOUND: u64 = 1 << 31;

    pub fn new(prime: u64) -> Self {
        debug_assert!(prime % 2 == 1 && prime < Self::BOUND);
        Self { prime }
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (Self::DEFAULT.prime..Self::BOUND).filter(|&n| is_prime(n)).map(Self::new)
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    pub fn inverse(self, a: u64) -> u64 {
        word_inverse(a, self.prime)
    }

    /// The monic image of `f`, unless its degree drops or is too high.
    pub fn monic_image(self, f: &Poly) -> Option<Residues> {
        let (image, length) = (self.image(f.coefficients()), f.coefficients().len());
        (image.len() == length && (1..=Self::MAX_LENGTH).contains(&length))
            .then(|| self.monic(image))
    }

    pub fn image(self, coefficients: &[Integer]) -> Residues {
        self.normalized(coefficients.iter().map(|c| word_residue(c, self.prime)).collected())
    }

    fn monic(self, mut f: Residues) -> Residues {
        if let Some(&lead) = f.last().filter(|&&lead| lead != 1) {
            let scale = self.inverse(lead);
            f.iter_mut().for_each(|c| *c = *c * scale % self.prime);
        }
        f
    }

    fn normalized(self, mut f: Residues) -> Residues {
        f.iter_mut().for_each(|c| *c %= self.prime);
        while f.last() == Some(&0) {
            f.pop();
        }
        f
    }

    pub fn multiply(self, f: &[u64], g: &[u64]) -> Residues {
        let (short, long) = if f.len() < g.len() { (f, g) } else { (g, f) };
        let mut product = vec![0; f.len() + g.len()];
        for (k, &c) in short.iter().enumerate() {
            self.add_multiple(&mut product[k..], c, long);
        }
        self.normalized(product)
    }

    /// The quotient and remainder by a monic divisor.
    pub fn divide(self, mut f: Residues, divisor: &[u64]) -> (Residues, Residues) {
        let degree = divisor.len() - 1;
        for top in (degree..f.len()).rev() {
            f[top] %= self.prime;
            let digit = f[top];
            self.add_multiple(&mut f[top - degree..top], self.prime - digit, divisor);
        }
        let quotient = f.split_off(degree.min(f.len()));
        (quotient, self.normalized(f))
    }

    /// The monic gcd.
    pub fn gcd(self, mut f: Residues, mut g: Residues) -> Residues {
        while !g.is_empty() {
            g = self.monic(g);
            let remainder = self.divide(f, &g).1;
            (f, g) = (g, remainder);
        }
        self.monic(f)
    }

    /// The product of the values of `g` at the roots of the monic `f`, by Euclid's algorithm.
    pub fn norm(self, mut f: Residues, mut g: Residues) -> u64 {
        let (prime, mut product) = (self.prime, 1);
        while f.len() > 1 {
            let Some(&lead) = g.last() else { return 0 };
            product = product * word_power(lead, f.len() as u64 - 1, prime) % prime;
            if (f.len() - 1) * (g.len() - 1) % 2 == 1 {
                product = prime - product;
            }
            let monic = self.multiply(&g, &[self.inverse(lead)]);
            (g, f) = (self.divide(f, &monic).1, monic);
        }
        product
    }

    pub fn is_squarefree(self, f: &[u64]) -> bool {
        let derivative = f.iter().zip(0..).skip(1).map(|(c, k)| c * k).collected();
        self.gcd(f.to_vec(), self.normalized(derivative)).len() == 1
    }

    /// `f(t + distance)`.
    pub fn translate(self, mut f: Residues, distance: u64) -> Residues {
        let Ok(()) = univariate::taylor_shift(&mut f, |lower, upper| {
            *lower = (*lower + upper * distance) % self.prime;
            Ok::<_, std::convert::Infallible>(())
        });
        f
    }

    fn minus_monomial(self, mut f: Residues, degree: usize) -> Residues {
        f.resize(f.len().max(degree + 1), 0);
        f[degree] += self.prime - 1;
        self.normalized(f)
    }

    fn multiply_modulo(self, f: &[u64], g: &[u64], modulus: &[u64]) -> Residues {
        self.divide(self.multiply(f, g), modulus).1
    }

    pub fn power_modulo(self, f: &[u64], exponent: u64, modulus: &[u64]) -> Residues {
        let mut power = vec![1];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 {
                power = self.multiply_modulo(&power, f, modulus);
            }
        }
        power
    }

    /// The inverse of a unit modulo a monic polynomial, by Euclid's algorithm.
    pub fn inverse_modulo(self, f: &[u64], modulus: &[u64]) -> Residues {
        let (mut older, mut newer) = ((modulus.to_vec(), vec![]), (f.to_vec(), vec![1]));
        while let Some(&lead) = newer.0.last() {
            let scale = [self.inverse(lead)];
            newer = (self.multiply(&newer.0, &scale), self.multiply(&newer.1, &scale));
            let (quotient, remainder) = self.divide(older.0, &newer.0);
            let taken = self.multiply(&quotient, &newer.1);
            older.1.resize(older.1.len().max(taken.len()), 0);
            self.add_multiple(&mut older.1, self.prime - 1, &taken);
            (older, newer) = (newer, (remainder, self.normalized(older.1)));
        }
        older.1
    }

    /// Adds `scale·f` to the start of a sum whose entries are not reduced.
    fn add_multiple(self, sum: &mut [u64], scale: u64, f: &[u64]) {
        // Both fit in half a word, and saying so lets the loops be vectorized.
        let product = |c: u64| u64::from(scale as u32) * u64::from(c as u32);
        // `MAX_LENGTH` products of 42 bits cannot overflow.
        if self.prime >> 21 == 0 {
            return sum.iter_mut().zip(f).for_each(|(entry, &c)| *entry += product(c));
        }
        // A multiple of the prime between `2^62` and `2^63` keeps each entry below `2^63`.
        let excess = self.prime << (self.prime.leading_zeros() - 1);
        for (entry, &c) in sum.iter_mut().zip(f) {
            let total = *entry + product(c);
            *entry = total - (excess & (total >> 63).wrapping_neg());
        }
    }
}
