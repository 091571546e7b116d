//! Factors and roots modulo a prime, by the method of Cantor and Zassenhaus.

use super::{PrimeField, Residues};
use crate::compact::{Collected, PushAll};
use crate::{Control, Result};

impl PrimeField {
    /// The irreducible factors of a monic squarefree polynomial.
    pub fn factor(self, f: Residues, control: &Control) -> Result<Vec<Residues>> {
        if f.len() <= 2 {
            return Ok(vec![f]);
        }
        let frobenius = Frobenius::new(self, &f, control)?;
        let mut factors = Vec::new();
        for (block, degree) in frobenius.blocks(f, control)? {
            factors.push_all(frobenius.split(block, degree, control)?);
        }
        Ok(factors)
    }

    /// The degrees of those factors, for a polynomial of degree 2 or more.
    pub fn factor_degrees(self, f: Residues, control: &Control) -> Result<Vec<usize>> {
        let blocks = Frobenius::new(self, &f, control)?.blocks(f, control)?.into_iter();
        Ok(blocks.flat_map(|(block, d)| std::iter::repeat_n(d, (block.len() - 1) / d)).collected())
    }

    /// The simple roots of a monic polynomial.
    pub fn simple_roots(self, f: &[u64]) -> Vec<u64> {
        let half_power =
            |shift: u64, modulus: &[u64]| self.power_modulo(&[shift, 1], self.prime / 2, modulus);
        // Zero, the squares and the other residues are the roots of `x` and of `x^((p−1)/2) ∓ 1`.
        let character = half_power(0, f);
        let opposite = self.multiply(&character, &[self.prime - 1]);
        let mut pending: Vec<_> =
            [vec![0, 1], self.minus_monomial(character, 0), self.minus_monomial(opposite, 0)]
                .into_iter()
                .map(|g| self.gcd(f.to_vec(), g))
                .collected();
        let (mut roots, mut shift) = (Vec::new(), 0);
        while let Some(g) = pending.pop() {
            if g.len() == 2 {
                roots.push((self.prime - g[0]) % self.prime);
            } else if g.len() > 2 {
                shift = (shift + 1) % self.prime;
                let part = self.gcd(g.clone(), self.minus_monomial(half_power(shift, &g), 0));
                pending.push_all([self.divide(g, &part).0, part]);
            }
        }
        roots.retain(|&root| {
            let terms = f.iter().enumerate().skip(1).rev();
            terms.fold(0, |slope, (k, c)| (slope * root + k as u64 * c) % self.prime) != 0
        });
        roots
    }
}

/// The matrix of the `p`-th power map modulo a polynomial.
struct Frobenius {
    field: PrimeField,
    images: Vec<Residues>,
}

impl Frobenius {
    fn new(field: PrimeField, modulus: &[u64], control: &Control) -> Result<Self> {
        let step = field.power_modulo(&[0, 1], field.prime, modulus);
        let mut images = vec![vec![1]];
        for k in 1..modulus.len() - 1 {
            control.check()?;
            images.push(field.multiply_modulo(&images[k - 1], &step, modulus));
        }
        Ok(Self { field, images })
    }

    /// `f^p` modulo a divisor of the modulus.
    fn apply(&self, f: &[u64], divisor: &[u64]) -> Residues {
        let mut sum = vec![0; self.images.len()];
        for (&c, image) in f.iter().zip(&self.images) {
            self.field.add_multiple(&mut sum, c, image);
        }
        self.field.divide(sum, divisor).1
    }

    /// For each degree, the product of the modulus's irreducible factors of that degree.
    fn blocks(&self, modulus: Residues, control: &Control) -> Result<Vec<(Residues, usize)>> {
        let (field, mut blocks, mut rest) = (self.field, Vec::new(), modulus);
        let (mut power, mut degree) = (vec![0, 1], 1);
        while rest.len() > 2 * degree {
            control.check()?;
            power = self.apply(&power, &rest);
            let block = field.gcd(rest.clone(), field.minus_monomial(power.clone(), 1));
            if block.len() > 1 {
                rest = field.divide(rest, &block).0;
                blocks.push((block, degree));
            }
            degree += 1;
        }
        let degree = rest.len() - 1;
        blocks.push_all((degree > 0).then_some((rest, degree)));
        Ok(blocks)
    }

    /// Splits a product of irreducibles that all have the given degree.
    fn split(&self, block: Residues, degree: usize, control: &Control) -> Result<Vec<Residues>> {
        let field = self.field;
        let (mut factors, mut pending, mut seed) = (Vec::new(), vec![block], 0_u64);
        while let Some(f) = pending.pop() {
            if f.len() == degree + 1 {
                factors.push(f);
                continue;
            }
            let trial = (1..f.len()).map(|_| {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9e37_79b9_7f4b);
                seed >> 24
            });
            let mut conjugate = field.normalized(trial.collected());
            let mut norm = conjugate.clone();
            control.check()?;
            for _ in 1..degree {
                control.check()?;
                conjugate = self.apply(&conjugate, &f);
                norm = field.multiply_modulo(&norm, &conjugate, &f);
            }
            let character = field.power_modulo(&norm, field.prime / 2, &f);
            let part = field.gcd(f.clone(), field.minus_monomial(character, 0));
            let rest = field.divide(f, &part).0;
            pending.push_all([part, rest].into_iter().filter(|piece| piece.len() > 1));
        }
        Ok(factors)
    }
}
