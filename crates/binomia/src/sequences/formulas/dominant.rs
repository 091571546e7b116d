//! The zeros of sums such as `2^n-n^3`, in which one term outgrows the others.

use binomia_algebra::compact::{Arrange, Collected};
use dashu_base::Abs;

use super::{as_polynomial, as_word, rational_value};
use crate::Rational;
use crate::expression::Expression;
use crate::sequences::coefficient::constant_factors;

/// The search gives up if no term has taken over by this index.
const MAX_INDEX: i64 = 500;

/// Larger powers of the index, and larger steps of an exponent, are not multiplied out.
const MAX_POWER: u64 = 64;

/// `coefficient·n^degree·ratio^n`.
struct Growing {
    coefficient: Rational,
    degree: isize,
    ratio: Rational,
}

impl Growing {
    fn of(term: &Expression, index: &str) -> Option<Self> {
        let small = |q: &Rational| {
            as_word(q).filter(|word| word.unsigned_abs() <= MAX_POWER).map(|word| word as isize)
        };
        let mut growing = Self { coefficient: Rational::ONE, degree: 0, ratio: Rational::ONE };
        for (base, power) in constant_factors(term) {
            if !base.mentions(index) {
                growing.coefficient *= rational_value(&base.pow(Expression::Number(power)), &[])?;
            } else if let Expression::Power(base, exponent) = base {
                let [offset, slope] = as_polynomial(&exponent, index)?.try_into().ok()?;
                let base = rational_value(&base, &[]).filter(|base| !base.is_zero())?;
                growing.coefficient *= base.pow(small(&(offset * &power))?);
                growing.ratio *= base.pow(small(&(slope * &power))?);
            } else if matches!(base, Expression::Name(_)) {
                growing.degree += small(&power).filter(|degree| *degree > 0)?;
            } else {
                return None;
            }
        }
        Some(growing)
    }

    fn at(&self, n: i64) -> Rational {
        &self.coefficient * Rational::from(n).pow(self.degree) * self.ratio.pow(n as isize)
    }
}

/// All the indices from `first` on at which such a sum with rational numbers is zero.
///
/// The quotient of another term by the dominant one has a ratio `(1+1/n)^d·r` from step to step. Once
/// that is at most 1 it stays so, and once those quotients add up to less than 1 there is no more zero.
pub(in crate::sequences) fn zeros_of_sum(
    sum: &Expression,
    index: &str,
    first: i64,
) -> Option<Vec<i64>> {
    let Expression::Sum(terms) = sum else { return None };
    let mut terms: Vec<_> = terms.iter().map(|t| Growing::of(t, index)).collected::<Option<_>>()?;
    terms.retain(|term| !term.coefficient.is_zero());
    terms.arrange_by_key(|term| (term.ratio.clone().abs(), term.degree));
    let (top, others) = terms.split_last().filter(|_| first >= -MAX_INDEX)?;
    let mut zeros = Vec::new();
    for n in first..MAX_INDEX {
        let (lead, values) = (top.at(n), others.iter().map(|term| term.at(n)));
        if values.clone().fold(lead.clone(), |sum, value| sum + value).is_zero() {
            zeros.push(n);
        }
        let falls = |term: &Growing| {
            let excess = Rational::from_parts((n + 1).into(), n.unsigned_abs().into());
            excess.pow((term.degree - top.degree).max(0)) * term.ratio.clone().abs()
                <= top.ratio.clone().abs()
        };
        if n > 0
            && values.fold(Rational::ZERO, |sum, value| sum + value.abs()) < lead.abs()
            && others.iter().all(falls)
        {
            return Some(zeros);
        }
    }
    None
}
