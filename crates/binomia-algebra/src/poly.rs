//! Dense polynomials in one variable over the integers.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{DivRem, Sign, UnsignedAbs};

use crate::compact::Collected;
use crate::control::{Meter, OVERHEAD};
use crate::{Control, Integer, Natural, Stop, integer};

/// A polynomial in `Z[x]`, stored densely.
///
/// ```
/// use binomia_algebra::Poly;
///
/// let p = Poly::new([1, 1]);
/// assert_eq!((&p * &Poly::new([-1, 1])).to_string(), "x^2-1");
/// assert_eq!(p.evaluate(&4.into()), 5.into());
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Poly(Vec<Integer>);

impl Poly {
    /// The polynomial with these coefficients, from degree 0 up.
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> Self {
        let mut coefficients: Vec<Integer> = coefficients.into_iter().map(Into::into).collected();
        while coefficients.last().is_some_and(Integer::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The zero polynomial.
    pub fn zero() -> Self {
        Self::default()
    }

    /// `coefficient · x^degree`.
    pub fn monomial(coefficient: impl Into<Integer>, degree: usize) -> Self {
        Self::new(std::iter::repeat_n(Integer::ZERO, degree).chain([coefficient.into()]))
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The coefficients from degree 0 up, without trailing zeros.
    pub fn coefficients(&self) -> &[Integer] {
        &self.0
    }

    /// The leading coefficient; `None` for zero.
    pub fn leading_coefficient(&self) -> Option<&Integer> {
        self.0.last()
    }

    /// The value at an integer.
    pub fn evaluate(&self, point: &Integer) -> Integer {
        self.0.iter().rev().fold(Integer::ZERO, |value, c| value * point + c)
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        Self::new(self.0.iter().enumerate().skip(1).map(|(degree, c)| c * degree))
    }

    /// The greatest common divisor of the coefficients; zero for zero.
    pub fn content(&self) -> Natural {
        integer::content(&self.0)
    }

    /// The quotient by the content, with a positive leading coefficient; zero for zero.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        let Some(leading) = self.0.last() else { return Self::zero() };
        let divisor = Integer::from_parts(leading.sign(), self.content());
        Self(self.0.iter().map(|c| c / &divisor).collected())
    }

    /// The quotient by `divisor`, if that is not zero and divides this polynomial in `Z[x]`.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        self.quotient(divisor, &mut Meter::new(&Control::new())).ok().flatten()
    }

    /// [`div_exact`](Self::div_exact) that can be stopped.
    #[doc(hidden)]
    pub fn quotient(&self, divisor: &Self, meter: &mut Meter<'_>) -> Result<Option<Self>, Stop> {
        let Some((leading, lower)) = divisor.0.split_last() else { return Ok(None) };
        let terms: Vec<_> = lower.iter().enumerate().filter(|(_, c)| !c.is_zero()).collected();
        let size: usize = terms.iter().map(|(_, c)| OVERHEAD + integer::words(c)).sum();
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        while let Some(shift) = rest.len().checked_sub(divisor.0.len()) {
            let (factor, remainder) = rest.remove(shift + lower.len()).div_rem(leading);
            if !remainder.is_zero() {
                return Ok(None);
            }
            if !factor.is_zero() {
                meter.spend(size * integer::words(&factor))?;
                terms.iter().for_each(|&(degree, c)| rest[shift + degree] -= &factor * c);
            }
            quotient.push(factor);
        }
        Ok(rest.iter().all(Integer::is_zero).then(|| Self::new(quotient.into_iter().rev())))
    }

    /// The greatest common divisor in `Z[x]`, with a positive leading coefficient; zero for two zeros.
    ///
    /// It is found modulo word primes, and proved by dividing.
    pub fn gcd(&self, other: &Self, control: &Control) -> crate::Result<Self> {
        Ok(self.common_divisor(other, &mut Meter::new(control))?)
    }

    #[doc(hidden)]
    pub fn common_divisor(&self, other: &Self, meter: &mut Meter<'_>) -> Result<Self, Stop> {
        let primitive = if self.is_zero() || other.is_zero() {
            (self + other).primitive_part()
        } else {
            crate::words::gcd::primitive_gcd(self, other, meter)?
        };
        Ok(&primitive * &Integer::from(integer::gcd(&self.content(), &other.content())))
    }

    /// The bits of the largest coefficient.
    fn height(&self) -> usize {
        self.0.iter().map(dashu_base::BitTest::bit_len).max().unwrap_or(0)
    }
}

/// The value at `2^bits`.
pub fn pack(coefficients: &[Integer], bits: usize) -> Integer {
    match coefficients {
        [] => Integer::ZERO,
        [only] => only.clone(),
        _ => {
            let (low, high) = coefficients.split_at(coefficients.len() / 2);
            pack(low, bits) + (pack(high, bits) << (bits * low.len()))
        }
    }
}

/// The inverse of [`pack`] for `count` coefficients of absolute value below `2^(bits − 1)`.
fn unpack(value: Integer, bits: usize, count: usize, digits: &mut Vec<Integer>) {
    if count == 1 {
        return digits.push(value);
    }
    let low_bits = bits * (count / 2);
    let high = ((&value >> (low_bits - 1)) + 1u8) >> 1;
    unpack(value - (&high << low_bits), bits, count / 2, digits);
    unpack(high, bits, count - count / 2, digits);
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        let (long, short) =
            if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut sum = long.0.clone();
        sum.iter_mut().zip(&short.0).for_each(|(s, c)| *s += c);
        Poly::new(sum)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: &Poly) -> Poly {
        self + &-other
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        Poly(self.0.iter().map(|c| -c).collected())
    }
}

impl Mul<&Integer> for &Poly {
    type Output = Poly;

    fn mul(self, factor: &Integer) -> Poly {
        Poly::new(self.0.iter().map(|c| c * factor))
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: &Poly) -> Poly {
        let length = (self.0.len() + other.0.len()).saturating_sub(1);
        let support = |p: &'_ Poly| (0..p.0.len()).filter(|&i| !p.0[i].is_zero()).collected();
        let (left, right): (Vec<usize>, Vec<usize>) = (support(self), support(other));
        // Packing into one integer costs about as much as this many products a coefficient.
        const PACKING_COST: usize = 16;
        let mut product = Vec::new();
        if left.len() * right.len() > PACKING_COST * length {
            let bits = self.height() + other.height() + length.ilog2() as usize + 3;
            unpack(pack(&self.0, bits) * pack(&other.0, bits), bits, length, &mut product);
        } else {
            product.resize(length, Integer::ZERO);
            for &i in &left {
                right.iter().for_each(|&j| {
                    integer::add_product(&mut product[i + j], &self.0[i], &other.0[j])
                });
            }
        }
        Poly::new(product)
    }
}

/// Writes terms, given as `(degree, coefficient)` from the highest down, like `3*x^2-x+1`.
pub fn write_terms<'a>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (usize, &'a Integer)>,
) -> fmt::Result {
    let mut first = true;
    for (degree, coefficient) in terms.filter(|(_, c)| !c.is_zero()) {
        match coefficient.sign() {
            Sign::Negative => f.write_str("-")?,
            Sign::Positive if !first => f.write_str("+")?,
            Sign::Positive => {}
        }
        first = false;
        let size = coefficient.unsigned_abs();
        match (degree, size.is_one()) {
            (0, _) => write!(f, "{size}")?,
            (_, true) => f.write_str("x")?,
            (_, false) => write!(f, "{size}*x")?,
        }
        if degree > 1 {
            write!(f, "^{degree}")?;
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}

impl fmt::Display for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.0.iter().enumerate().rev())
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
