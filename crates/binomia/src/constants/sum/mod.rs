//! The exact test whether a sum of constants is zero. [`add`] finds its value.
//!
//! A sum of plain constants is never multiplied out. It is split into parts that are linearly independent, in three steps: by radicals that lie
//! in no cyclotomic field (here), by roots of unity and square roots ([`cyclotomic`]), and by the
//! sizes of the rational functions that remain ([`rational`]).

mod add;
mod cyclotomic;
mod like;
mod rational;

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Integer, Natural};
use dashu_ratio::RBig;

use super::coprime::common_base;
use super::{Base, Constant};
use crate::{Error, Result};
use binomia_algebra::primes::{extract_root, primes_from};
use binomia_algebra::rational::{common_denominator, fractional_part};
use cyclotomic::Summand;
pub(crate) use like::add_rational_multiples;
use rational::{Powers, RationalSums};

/// Whether the constants add up to zero. An empty sum does.
///
/// It is a limit if terms cancel to all appearances, but only multiplying out powers of millions of
/// digits could prove it.
pub(crate) fn sum_is_zero(terms: &[Constant], control: &Control) -> Result<bool> {
    match terms {
        [] => return Ok(true),
        [_] => return Ok(false),
        [a, b] => return Ok(*a == -b),
        _ => {}
    }
    if !terms.iter().all(Constant::is_plain) {
        return Ok(add::independent_sums(terms, control)?.is_empty());
    }
    // Larger primes take part in no relation among so few terms.
    let largest_prime = 2 * terms.len() as u64 + 1;
    let primes: Vec<u64> = primes_from(2).take_while(|&p| p <= largest_prime).collected();
    let mut constants = terms.to_vec();
    if terms.iter().flat_map(Constant::factors).any(|(b, e)| !b.is_irreducible() && !e.is_int()) {
        constants.push_all(primes.iter().filter_map(|&p| Constant::from_rational(p.into())));
    }

    let mut bases = Vec::new();
    let mut parts = vec![Part::default(); terms.len()];
    for (mut base, mut column) in common_base(&constants, control)? {
        control.check()?;
        column.retain(|(index, _)| *index < terms.len());
        if let Base::Integer(n) = &mut base {
            // Afterwards, a power of the base is rational only if its exponent is an integer.
            let (root, power) = extract_root(n, &common_denominator(column.iter().map(|(_, e)| e)));
            column.iter_mut().for_each(|(_, e)| *e *= RBig::from(power));
            *n = root;
        }
        for (index, exponent) in column {
            parts[index].include(bases.len(), &base, exponent, largest_prime);
        }
        bases.push(base);
    }

    let mut powers = Vec::new();
    let mut classes: SortedMap<_, Vec<Summand>> = SortedMap::new();
    for (term, part) in terms.iter().zip(parts) {
        classes.entry(part.independent).or_default().push(Summand {
            turn: term.turn().clone(),
            square_roots: part.square_roots,
            multiple: Integer::ONE,
            powers: powers.len(),
        });
        powers.push(part.powers);
    }
    let rationals = RationalSums { bases, powers, control };
    all_zero(classes.into_values(), |class| cyclotomic::is_zero(class, &primes, &rationals))
}

/// A term's factors, sorted by the step that deals with them.
#[derive(Clone, Default)]
struct Part {
    /// Terms that differ here are linearly independent over the rest.
    independent: Vec<(usize, RBig)>,
    /// Small primes, in order, that occur to half an odd power.
    square_roots: Vec<u64>,
    powers: Powers,
}

impl Part {
    fn include(&mut self, index: usize, base: &Base, exponent: RBig, largest_prime: u64) {
        let (whole, mut rest) = match base {
            Base::Integer(_) | Base::Polynomial { .. } => {
                (exponent.floor(), fractional_part(&exponent))
            }
            Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Algebraic(_)
            | Base::Sum(_)
            | Base::Product(_) => (Integer::ZERO, exponent),
        };
        if let Base::Integer(n) = base
            && *n <= Natural::from(largest_prime)
            && rest >= super::constant::HALF
        {
            rest -= super::constant::HALF;
            self.square_roots.push_all(u64::try_from(n));
        }
        if !whole.is_zero() {
            self.powers.insert(index, whole);
        }
        if !rest.is_zero() {
            self.independent.push((index, rest));
        }
    }
}

/// Whether all parts are zero. One that is not settles it, even if another reached a limit.
fn all_zero<T>(
    parts: impl IntoIterator<Item = T>,
    mut is_zero: impl FnMut(T) -> Result<bool>,
) -> Result<bool> {
    let mut verdict = Ok(true);
    for part in parts {
        match is_zero(part) {
            Ok(true) => {}
            limit @ Err(Error::Stopped(binomia_lattice::Stop::Limit { .. })) => verdict = limit,
            settled => return settled,
        }
    }
    verdict
}
