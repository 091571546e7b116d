//! Sums of products of integer powers of integers and polynomials, which may be far too large to
//! multiply out.
//!
//! A value that is not zero modulo a prime proves "no". For "yes", the terms are grouped by
//! nearness, and each group is multiplied out once its common factor is gone.

use binomia_algebra::compact::{Collected, PushAll, SortedMap};
use binomia_algebra::poly::pack;
use binomia_lattice::{Control, Integer, Natural};
use dashu_base::{BitTest, UnsignedAbs};

use crate::constants::Base;
use crate::{Error, Result};
use binomia_algebra::integer::product;
use binomia_algebra::modular::{word_power, word_residue};

/// One product of this size takes a fraction of a second.
const MAX_BITS: usize = 1 << 25;

/// Primes, each with a value for the shift variable.
const PROBES: [(u64, u64); 3] = [
    (0xffff_ffff_ffff_ffc5, 0x243f_6a88_85a3_08d3),
    (0xffff_ffff_ffff_ffad, 0x1319_8a2e_0370_7344),
    (0xffff_ffff_ffff_ffa1, 0xa409_3822_299f_31d0),
];

/// Nonzero exponents, by the index of their base.
pub(super) type Powers = SortedMap<usize, Integer>;

type Term<'a> = (&'a Powers, Integer);

pub(super) struct RationalSums<'a> {
    /// Only integers and polynomials are raised to powers.
    pub(super) bases: Vec<Base>,
    pub(super) powers: Vec<Powers>,
    pub(super) control: &'a Control,
}

impl RationalSums<'_> {
    /// Whether these multiples of the numbered products add up to zero.
    pub(super) fn is_zero<'m>(
        &self,
        sum: impl Iterator<Item = (usize, &'m Integer)>,
    ) -> Result<bool> {
        let mut multiples: SortedMap<&Powers, Integer> = SortedMap::new();
        for (index, multiple) in sum {
            *multiples.entry(&self.powers[index]).or_default() += multiple;
        }
        let mut terms: Vec<Term> = multiples.into_iter().filter(|(_, m)| !m.is_zero()).collected();
        if terms.len() <= 1 {
            return Ok(terms.is_empty());
        }
        let reduced = without_common_factor(&terms);
        for (prime, point) in PROBES {
            if self.probe(&reduced, prime, point)? != 0 {
                return Ok(false);
            }
        }
        if let Some(zero) = self.expands_to_zero(&reduced)? {
            return Ok(zero);
        }
        for nearness in [8, 12, 16, 20, 24].map(|k| Natural::ONE << k) {
            let (mut kept, mut nonzero, mut unknown) = (Vec::new(), 0, 0);
            for group in self.groups(terms, &nearness)? {
                match self.expands_to_zero(&without_common_factor(&group))? {
                    Some(true) => continue,
                    Some(false) => nonzero += 1,
                    None => unknown += 1,
                }
                kept.push_all(group);
            }
            if unknown == 0 && nonzero <= 1 {
                return Ok(nonzero == 0);
            }
            terms = kept;
        }
        Err(Error::limit(format!(
            "proving that a sum of constants is zero would need powers above the limit of {MAX_BITS} bits"
        )))
    }

    /// The value of the sum modulo a prime.
    fn probe(&self, terms: &[(Powers, Integer)], prime: u64, point: u64) -> Result<u64> {
        let mut sum = Integer::ZERO;
        for (powers, multiple) in terms {
            self.control.check()?;
            let mut value = multiple.clone();
            for (&index, exponent) in powers {
                let horner = |value, c| word_residue(&(Integer::from(value) * point + c), prime);
                let base = self.coefficients(index).iter().rev().fold(0, horner);
                // The exponent stays positive, so that a base divisible by the prime gives zero.
                let exponent = word_residue(&(exponent - 1), prime - 1) + 1;
                value = value * word_power(base, exponent, prime) % Integer::from(prime);
            }
            sum += value;
        }
        Ok(word_residue(&sum, prime))
    }

    /// Evaluates the sum at a power of two above all its coefficients, unless that is too large.
    /// Several variables get powers far enough apart.
    fn expands_to_zero(&self, terms: &[(Powers, Integer)]) -> Result<Option<bool>> {
        let (mut height, mut degrees) = (Integer::ZERO, SortedMap::new());
        for (powers, multiple) in terms {
            let mut bits = Integer::from(multiple.bit_len() + terms.len().bit_len() + 2);
            let mut own: SortedMap<&str, Integer> = SortedMap::new();
            for (&index, exponent) in powers {
                bits += exponent * self.norm_bits(index);
                if let Base::Polynomial { variable, polynomial } = &self.bases[index] {
                    *own.entry(variable).or_default() +=
                        exponent * (polynomial.coefficients().len() - 1);
                }
            }
            height = height.max(bits);
            for (variable, degree) in own {
                let highest: &mut Integer = degrees.entry(variable).or_default();
                *highest = degree.max(highest.clone());
            }
        }
        let (mut size, mut points) = (height, SortedMap::new());
        for (variable, degree) in degrees {
            points.insert(variable, size.clone());
            size *= degree + 1;
        }
        if size > MAX_BITS.into() {
            return Ok(None);
        }

        let small = |n: &Integer| usize::try_from(n).expect("it is below the size");
        let mut sum = Integer::ZERO;
        for (powers, multiple) in terms {
            let mut factors = Vec::new();
            for (&index, exponent) in powers {
                self.control.check()?;
                let point = match &self.bases[index] {
                    Base::Polynomial { variable, .. } => small(&points[&**variable]),
                    _ => 0,
                };
                // The point is beyond the roots, so the value is positive.
                let base = pack(self.coefficients(index), point).unsigned_abs();
                factors.push(base.pow(small(exponent)));
            }
            sum += multiple * product(&factors.iter().collected::<Vec<_>>());
        }
        Ok(Some(sum.is_zero()))
    }

    /// Links two terms whenever their quotient has at most `nearness` bits.
    fn groups<'t>(
        &self,
        mut terms: Vec<Term<'t>>,
        nearness: &Natural,
    ) -> Result<Vec<Vec<Term<'t>>>> {
        let mut groups = Vec::new();
        while let Some(first) = terms.pop() {
            let (mut group, mut next) = (vec![first], 0);
            while let Some(&(powers, _)) = group.get(next) {
                self.control.check()?;
                group.push_all(
                    terms.extract_if(.., |term| self.distance(powers, term.0) <= *nearness),
                );
                next += 1;
            }
            groups.push(group);
        }
        Ok(groups)
    }

    fn distance(&self, a: &Powers, b: &Powers) -> Natural {
        let indices = a.keys().chain(b.keys().filter(|index| !a.contains_key(index)));
        let difference =
            |i| a.get(i).unwrap_or(&Integer::ZERO) - b.get(i).unwrap_or(&Integer::ZERO);
        indices.map(|i| difference(i).unsigned_abs() * self.norm_bits(*i).max(1)).sum()
    }

    /// The sum of the base's coefficients, without their signs, is at most 2 to this power.
    fn norm_bits(&self, index: usize) -> usize {
        (self.coefficients(index).iter().map(|c| c.unsigned_abs()).sum::<Natural>() - 1_u8)
            .bit_len()
    }

    fn coefficients(&self, index: usize) -> &[Integer] {
        match &self.bases[index] {
            Base::Integer(n) => std::slice::from_ref(n.as_ibig()),
            Base::Polynomial { polynomial, .. } => polynomial.coefficients(),
            Base::Symbol(_)
            | Base::Sequence { .. }
            | Base::Algebraic(_)
            | Base::Sum(_)
            | Base::Product(_) => unreachable!("these have no powers here"),
        }
    }
}

/// The terms divided by their gcd, so that all exponents are positive.
fn without_common_factor(terms: &[Term]) -> Vec<(Powers, Integer)> {
    let mut lowest: SortedMap<usize, (usize, &Integer)> = SortedMap::new();
    for (&index, exponent) in terms.iter().flat_map(|(powers, _)| powers.iter()) {
        let (count, least) = lowest.entry(index).or_insert((0, exponent));
        (*count, *least) = (*count + 1, exponent.min(least));
    }
    lowest.retain(|_, (count, least)| *count == terms.len() || **least < Integer::ZERO);
    let divided = |(powers, multiple): &Term| {
        let mut powers = (*powers).clone();
        for (&index, (_, least)) in &lowest {
            *powers.entry(index).or_default() -= *least;
        }
        powers.retain(|_, exponent| !exponent.is_zero());
        (powers, multiple.clone())
    };
    terms.iter().map(divided).collected()
}
