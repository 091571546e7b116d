//! Polynomials whose monomials alone show that they are irreducible over the complex numbers.
//!
//! Say that a variable *singles out* a term if it has one exponent in all the other terms, and
//! another in that one. Up to a monomial, the polynomial is then `x^e·M + B` with `e ≠ 0`, a
//! monomial `M`, and no `x` in `M` or `B`. Monomials are units among Laurent polynomials, so there
//! it is irreducible if `e = ±1`, and by Eisenstein's criterion if `B` has a simple factor. That is
//! so if `B` has several terms and a variable `y` singles out one: for then, up to a monomial,
//! `∂B/∂y` is a unit. Both conditions survive when variables are replaced by their powers.

use dashu_base::Gcd;

use super::Polynomial;
use super::powers::Powers;
use crate::compact::{Arrange, Collected, SortedMap};

impl Polynomial {
    /// True only if it stays irreducible over the complex numbers when each variable is replaced by
    /// any positive power of itself, as `a + b + c` does and `a + b` does not.
    pub fn is_plainly_irreducible(&self) -> bool {
        let all: Vec<_> = self.monomials().collected();
        // Where one choice of the first term succeeds, so does any: its variable, or the second
        // one, still singles out a term of the rest.
        let is_eisenstein = |&(term, _): &(usize, u64)| {
            !singled_out(&[&all[..term], &all[term + 1..]].concat()).is_empty()
        };
        self.common_monomial().is_one() && singled_out(&all).first().is_some_and(is_eisenstein)
    }

    /// True only if it is irreducible over the complex numbers.
    pub fn is_plainly_irreducible_as_is(&self) -> bool {
        let all: Vec<_> = self.monomials().collected();
        if all.len() == 1 || !self.common_monomial().is_one() {
            return self.total_degree() == 1;
        }
        let gaps = singled_out(&all).into_iter().map(|(_, gap)| gap);
        if all.len() == 2 {
            // A change of coordinates on the torus makes this binomial linear.
            return gaps.reduce(Gcd::gcd) == Some(1);
        }
        gaps.min() == Some(1) || self.is_plainly_irreducible()
    }
}

/// For each variable that singles out a term, that term and the difference of the exponents.
fn singled_out(monomials: &[&Powers]) -> Vec<(usize, u64)> {
    let mut occurrences = SortedMap::<usize, Vec<u64>>::new();
    for &(variable, exponent) in monomials.iter().flat_map(|powers| powers.pairs()) {
        occurrences.entry(variable).or_default().push(exponent);
    }
    let lone = |(variable, mut exponents): (usize, Vec<u64>)| {
        if exponents.len() > 1 && exponents.len() + 1 < monomials.len() {
            return None;
        }
        exponents.resize(monomials.len().min(exponents.len() + 2), 0);
        exponents.arrange();
        let [low, .., high] = exponents[..] else { return None };
        let count = |e: u64| exponents.iter().filter(|&&other| other == e).count();
        let (odd, _) = [(low, high), (high, low)]
            .into_iter()
            .find(|&(_, usual)| count(usual) + 1 == exponents.len())?;
        Some((monomials.iter().position(|m| m.exponent(variable) == odd)?, high - low))
    };
    occurrences.into_iter().filter_map(lone).collected()
}
