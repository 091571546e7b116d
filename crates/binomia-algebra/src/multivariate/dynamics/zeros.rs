//! The integers at which `Σ a_m(k)·γ_m^k` vanishes, where `γ_m` is the ratio of the monomial `m`.
//!
//! If the ratios have distinct degrees in the parameters, then at a zero either the top part of some
//! `a_m(k)` vanishes, or two summands tie for the highest degree. Both give finitely many `k`.
//!
//! Otherwise give the parameters values, which loses no zero. Apart from the integer roots of one
//! coefficient, the [heights](super::heights) of the `a_m(k)` then bound `k`, since they grow only
//! like `log k`. With two summands, they bound `k` times the height of the quotient of the ratios.
//! With more, one ratio must be greatest in absolute value; a nonzero number of degree `D` and
//! height `h` lies between `2^(−Dh)` and `2^(Dh)`, so its summand soon outweighs the others.
//!
//! Without such a ratio this is Skolem's problem, for which no method is known in general.

use dashu_base::BitTest;

use super::polygon::ties;
use super::shadow::Shadow;
use super::{Substitution, direction, heights};
use crate::compact::{Arrange, Collected, PushAll, SortedMap, SortedSet};
use crate::multivariate::powers::Powers;
use crate::multivariate::reduction::field_of;
use crate::multivariate::{Polynomial, limits};
use crate::{Algebraic, Control, Error, Integer, Natural, Rational, Result};

/// Terms evaluated modulo a prime: about ten seconds.
const MAX_TRIALS: u64 = 30_000_000;

/// Absolute values that agree to so many bits count as equal, which can only cause a refusal.
const PRECISIONS: [usize; 2] = [64, 1024];

/// The coefficient of each monomial in the scaled variables.
type Summands = SortedMap<Powers, Polynomial>;

/// Every zero is in the list, or else below the bound.
type Candidates = (Vec<Integer>, Option<Integer>);

impl Substitution {
    /// The integers `k ≥ start`, in order, at which `f` vanishes for all values of the parameters,
    /// when the index is `k` and each scaled variable the `k`-th power of its ratio.
    pub fn integer_zeros(
        &self,
        f: &Polynomial,
        start: &Integer,
        control: &Control,
    ) -> Result<Vec<Integer>> {
        self.validate()?;
        if f.is_zero() {
            return Err(Error::Invalid("the zero polynomial vanishes at every index".into()));
        }
        let summands = f.coefficients(&|v| self.is_scaled(v));
        let (listed, bound) = match self.by_degrees(&summands, control)? {
            Some(listed) => (listed, None),
            None => self.by_heights(&summands, control)?,
        };
        let count = bound.map_or(Integer::ZERO, |bound| (bound - start).max(Integer::ZERO));
        let count = u64::try_from(count).unwrap_or(u64::MAX);
        let what = "the number of steps to find the zeros of a sum of exponentials";
        limits::at_most(control, count.saturating_mul(f.len() as u64), MAX_TRIALS, what)?;
        let shadow = Shadow::new(self, std::slice::from_ref(f), control)?;
        let mut zeros = SortedSet::new();
        for k in listed.into_iter().filter(|k| k >= start).chain((0..count).map(|k| start + k)) {
            control.check()?;
            if shadow.may_vanish(&k) && self.vanishes(&summands, &k, control)? {
                zeros.insert(k);
            }
        }
        Ok(zeros.into_iter().collected())
    }

    fn by_degrees(&self, summands: &Summands, control: &Control) -> Result<Option<Vec<Integer>>> {
        let lines: SortedMap<_, _> = summands
            .iter()
            .map(|(m, a)| (self.degree_of_ratio(&direction(m)), self.degree(a)))
            .collected();
        if lines.len() < summands.len() {
            return Ok(None);
        }
        let mut listed: Vec<_> = ties(lines.into_iter()).iter().map(Rational::floor).collected();
        for coefficient in summands.values() {
            let degree = self.degree(coefficient);
            let top = coefficient.terms.iter().filter(|term| self.weight(&term.0) == degree);
            listed.push_all(
                self.integer_roots(&Polynomial { terms: top.cloned().collected() }, control)?,
            );
        }
        Ok(Some(listed))
    }

    fn by_heights(&self, summands: &Summands, control: &Control) -> Result<Candidates> {
        'points: for point in self.points(summands.values()) {
            let mut numeric = Vec::new();
            for (powers, coefficient) in summands {
                let ratio = self.ratio_at(&direction(powers), &point, control)?;
                let Some(ratio) = ratio else { continue 'points };
                let coefficient = coefficient.substitute_all(&point, control)?;
                numeric.push_all((!coefficient.is_zero()).then_some((ratio, coefficient)));
            }
            if let Some(candidates) = self.bound(&numeric, control)? {
                return Ok(candidates);
            }
            if point.is_empty() {
                break;
            }
        }
        Err(Error::Invalid(
            "the zeros of a sum of exponentials cannot be bounded, because no base in it is greater \
             in absolute value than all the others"
                .into(),
        ))
    }

    fn bound(
        &self,
        sum: &[(Algebraic, Polynomial)],
        control: &Control,
    ) -> Result<Option<Candidates>> {
        let numbers = sum.iter().flat_map(|(_, a)| a.numbers());
        // Unless the top coefficient vanishes, `k·rate` is at most `weight` times a height.
        let (top, rate, weight) = match sum {
            [] => return Ok(None),
            [(_, only)] => return Ok(Some((self.integer_roots(only, control)?, None))),
            [(a, _), (b, _)] => (0, heights::lower(&a.div(b, control)?, control)?, 2),
            _ => {
                let (top, gap) = dominant(sum, control)?;
                (top, gap, 2 * field_of(numbers.clone(), control)?.degree() + 1)
            }
        };
        let Some(rate) = rate else { return Ok(None) };
        let height = heights::upper(numbers.clone(), control)? + numbers.count().bit_len();
        let degree = sum.iter().map(|(_, a)| a.total_degree()).max().unwrap_or(0);
        // With 2 added to the logarithm, the left side also grows faster from here on.
        let is_beyond = |bits: &usize| {
            let height = Natural::from(degree) * (bits + 2) + height;
            &rate * Rational::from(Natural::ONE << *bits) > Rational::from(height * weight)
        };
        let bound = (0..).find(is_beyond).map(|bits| Integer::ONE << bits);
        Ok(Some((self.integer_roots(&sum[top].1, control)?, bound)))
    }

    fn vanishes(&self, summands: &Summands, k: &Integer, control: &Control) -> Result<bool> {
        let point =
            self.index.map(|v| (v, Polynomial::constant(k.clone().into()))).into_iter().collected();
        let mut terms = Vec::new();
        for (powers, coefficient) in summands {
            let value = coefficient.substitute_all(&point, control)?;
            terms.push_all((!value.is_zero()).then_some((powers, value)));
        }
        if terms.len() < 2 {
            return Ok(terms.is_empty());
        }
        for (&variable, ratio) in &self.ratios {
            let number = (Polynomial::constant(ratio.number.clone()), 1);
            for (factor, multiplicity) in ratio.factors.iter().chain([&number]) {
                let exponent = |powers: &Powers| k * powers.exponent(variable) * multiplicity;
                let least = terms.iter().map(|term| exponent(term.0)).min().unwrap_or_default();
                for (powers, value) in terms.iter_mut().filter(|_| *factor != Polynomial::one()) {
                    let exponent = u64::try_from(exponent(powers) - &least).unwrap_or(u64::MAX);
                    limits::exponent(control, exponent)?;
                    *value = value.mul(&factor.pow(exponent, control)?, control)?;
                }
            }
        }
        let all = terms.into_iter().flat_map(|(_, value)| value.terms);
        Ok(Polynomial::sum(all.collected(), control)?.is_zero())
    }
}

/// The greatest ratio, and a positive lower bound on its logarithm's lead over the others.
fn dominant(
    sum: &[(Algebraic, Polynomial)],
    control: &Control,
) -> Result<(usize, Option<Rational>)> {
    for bits in PRECISIONS {
        let logarithm =
            |(k, (ratio, _)): (usize, &(Algebraic, _))| Ok((ratio.log(bits, control)?.0, k));
        let mut all: Vec<_> = sum.iter().enumerate().map(logarithm).collected::<Result<_>>()?;
        all.arrange_by(|a, b| b.cmp(a));
        let error = Rational::from_parts(2.into(), Natural::ONE << bits);
        let gap = &all[0].0 - &all[1].0 - &error;
        if gap > error {
            return Ok((all[0].1, Some(gap)));
        }
    }
    Ok((0, None))
}
