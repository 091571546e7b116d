//! The exact proof of a relation, at a cost that follows the digits of its exponents.
//!
//! Rational factors do not matter, so elements are primitive integer vectors. All powers are raised
//! together, bit by bit. After each bit the exponents are `e/2^k`, rounded. If the relation `e` is true,
//! `e/2^k` itself contributes nothing to the height modulo `T`, and only the rounding does. So no
//! product along the way is much larger than all the factors together.

use dashu_base::BitTest;

use crate::compact::{Arrange, PushAll};
use crate::cyclotomic::prime_divisors;
use crate::number::tower::Tower;
use crate::{Control, Natural, Poly, Result};

/// An order to which the product of the powers is rational, or `None` if none was found.
///
/// `torsion` lists primes whose product kills the roots of unity. The products of a false relation do
/// grow, so they are given up at a size that doubles with `patience`.
pub(super) fn confirm(
    tower: &Tower,
    factors: &[(Poly, Natural)],
    mut torsion: Vec<u64>,
    patience: usize,
    control: &Control,
) -> Result<Option<Natural>> {
    let size: usize = factors.iter().map(|(base, _)| height(base) + 64).sum();
    let limit = (size * tower.degree()).saturating_mul(4 << patience.min(30));
    let Some(mut product) = power_product(tower, factors, limit, control)? else { return Ok(None) };
    // For an element of `T`, the power to the degree is its norm times a root of unity.
    for prime in prime_divisors(tower.degree()) {
        let parts = std::iter::successors(Some(tower.degree()), |rest| Some(rest / prime));
        torsion.push_all(parts.take_while(|rest| rest % prime == 0).map(|_| prime as u64));
    }
    torsion.arrange_by(|a, b| b.cmp(a));
    let mut order = Natural::ONE;
    while product.degree() != Some(0) {
        let Some(prime) = torsion.pop() else { return Ok(None) };
        let Some(power) = power_product(tower, &[(product, prime.into())], limit, control)? else {
            return Ok(None);
        };
        (product, order) = (power, order * prime);
    }
    Ok(Some(order))
}

fn height(a: &Poly) -> usize {
    a.coefficients().iter().map(BitTest::bit_len).max().unwrap_or(0)
}

/// The product up to a rational factor, unless it outgrows `limit` bits on the way.
fn power_product(
    tower: &Tower,
    factors: &[(Poly, Natural)],
    limit: usize,
    control: &Control,
) -> Result<Option<Poly>> {
    let mut product = Poly::new([1]);
    for bit in (0..factors.iter().map(|(_, exponent)| exponent.bit_len()).max().unwrap_or(0)).rev()
    {
        product = tower.product(&product, &product);
        for (base, _) in factors.iter().filter(|(_, exponent)| exponent.bit(bit)) {
            control.check()?;
            product = tower.product(&product, base);
        }
        control.check()?;
        product = product.primitive_part();
        if height(&product) > limit {
            return Ok(None);
        }
    }
    Ok(Some(product))
}
