//! Bounds on Weil's absolute logarithmic height `h`, in bits.
//!
//! It has `h(γ^k) = |k|·h(γ)` and `h(α/β) ≤ h(α) + h(β)`, and vanishes only at zero and the roots of
//! unity. If the coefficients of a polynomial with `t` terms have joint height `H`, its roots have
//! height at most `H + 1`, and its value at an integer `k ≠ 0` at most `H + log t + degree·log |k|`.

use dashu_base::BitTest;
use dashu_base::UnsignedAbs;

use crate::compact::Collected;
use crate::rational::{common_denominator, numerator_over};
use crate::{Algebraic, Control, Integer, Natural, Poly, Rational, Result};

fn bits(coefficients: &[Integer]) -> usize {
    coefficients.iter().map(|c| c.unsigned_abs().bit_len()).max().unwrap_or(0)
}

/// At least the joint height of the numbers and 1.
pub(super) fn upper<'a>(
    numbers: impl Iterator<Item = &'a Algebraic> + Clone,
    control: &Control,
) -> Result<usize> {
    let rationals = numbers.clone().filter_map(Algebraic::as_rational);
    let denominator = common_denominator(rationals.clone());
    let numerators: Vec<_> = rationals.map(|q| numerator_over(q, &denominator)).collected();
    let mut height = bits(&numerators).max(denominator.bit_len());
    for number in numbers.filter(|c| c.as_rational().is_none()) {
        // The height is `log M / d`, and Mahler's measure `M` is at most the Euclidean norm.
        let minimal = number.minimal_polynomial(control)?;
        height += bits(minimal.coefficients()).div_ceil(minimal.coefficients().len() - 1) + 1;
    }
    Ok(height)
}

/// A positive lower bound on the height of a nonzero number; `None` for a root of unity.
///
/// Squaring the roots squares Mahler's measure `M`, which is at least `2^−d` times any coefficient.
/// Unless it is 1, `log M ≥ 1/(4d)` (Dimitrov), which says how many squarings can be needed.
pub(super) fn lower(number: &Algebraic, control: &Control) -> Result<Option<Rational>> {
    let mut f = number.minimal_polynomial(control)?;
    let degree = f.coefficients().len() - 1;
    for squarings in 0..=(4 * degree * (3 * degree + 4)).ilog2() as usize + 1 {
        control.check()?;
        let size = bits(f.coefficients());
        if size > 2 * degree + 2 {
            let scale = Natural::from(degree) << squarings;
            return Ok(Some(Rational::from_parts((size - 1 - degree).into(), scale)));
        }
        let signed = |(k, c): (usize, &Integer)| if k % 2 == 0 { c.clone() } else { -c };
        let mirror = Poly::new(f.coefficients().iter().enumerate().map(signed));
        f = Poly::new((&f * &mirror).coefficients().iter().step_by(2).cloned());
    }
    Ok(None)
}
