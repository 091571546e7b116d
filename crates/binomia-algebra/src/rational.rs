//! Denominators, fractional parts and exact roots.

use crate::integer::{self, lcm};
use crate::{Integer, Natural, Rational};

pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Natural {
    let fractions = numbers.into_iter().filter(|q| !q.is_int());
    fractions.fold(Natural::ONE, |common, q| lcm(&common, q.denominator()))
}

/// `q·denominator`, which must be an integer.
pub fn numerator_over(q: &Rational, denominator: &Natural) -> Integer {
    q.numerator() * (denominator / q.denominator())
}

/// `a·b`. Most exponents are integers, which this and the next two spare the gcds of fractions.
pub fn times(a: &Rational, b: &Rational) -> Rational {
    if a.is_int() && b.is_int() {
        integer::times(a.numerator(), b.numerator()).into()
    } else {
        a * b
    }
}

/// `sum += term`.
pub fn add_to(sum: &mut Rational, term: &Rational) {
    if sum.is_int() && term.is_int() {
        *sum = (sum.numerator() + term.numerator()).into();
    } else {
        *sum += term;
    }
}

/// `sum += a·b`.
pub fn add_product(sum: &mut Rational, a: &Rational, b: &Rational) {
    if sum.is_int() && a.is_int() && b.is_int() {
        let (mut whole, _) = std::mem::take(sum).into_parts();
        integer::add_product(&mut whole, a.numerator(), b.numerator());
        *sum = whole.into();
    } else {
        *sum += a * b;
    }
}

/// `q` modulo 1, in `[0, 1)`.
pub fn fractional_part(q: &Rational) -> Rational {
    match q.numerator().as_ubig() {
        _ if q.is_int() => Rational::ZERO,
        Some(numerator) if numerator < q.denominator() => q.clone(),
        _ => q - q.floor(),
    }
}

/// The nonnegative root of this index, if it is rational.
pub fn exact_root(q: &Rational, index: usize) -> Option<Rational> {
    let root = |n: &Natural| Some(n.nth_root(index)).filter(|root| root.pow(index) == *n);
    Some(Rational::from_parts(root(q.numerator().as_ubig()?)?.into(), root(q.denominator())?))
}

/// Rewrites `q^(1/index)`, for `q > 0`, with the least index.
pub fn least_radical(mut q: Rational, mut index: usize) -> (Rational, usize) {
    for prime in crate::cyclotomic::prime_divisors(index) {
        while let Some(root) = index.is_multiple_of(prime).then(|| exact_root(&q, prime)).flatten()
        {
            (q, index) = (root, index / prime);
        }
    }
    (q, index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fractional_part_is_below_one_and_not_negative() {
        for (q, part) in [("-3", "0"), ("-1/3", "2/3"), ("0", "0"), ("2/3", "2/3"), ("4/3", "1/3")]
        {
            assert_eq!(fractional_part(&q.parse().unwrap()).to_string(), part);
        }
    }

    #[test]
    fn products_are_added_exactly_on_both_sides_of_a_word() {
        let sizes = [0, 1, 61, 62, 63, 64, 127, 128].map(|bits| Integer::ONE << bits);
        let integers = sizes.iter().flat_map(|n| [n - 1, n.clone(), 1 - n]).map(Rational::from);
        let numbers: Vec<_> = integers.chain(["-2/3", "1/6"].map(|q| q.parse().unwrap())).collect();
        for old in &numbers {
            for (a, b) in numbers.iter().flat_map(|a| numbers.iter().map(move |b| (a, b))) {
                let [mut at_once, mut in_turn] = [old.clone(), old.clone()];
                add_product(&mut at_once, a, b);
                add_to(&mut in_turn, &times(a, b));
                assert_eq!([&at_once, &in_turn], [&(old + a * b); 2]);
            }
        }
    }
}
