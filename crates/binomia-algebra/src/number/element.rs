//! Elements of a number field as vectors: all that does not need the field.

use std::ops::{Add, Neg, Sub};

use dashu_base::{BitTest, Gcd};

use crate::compact::Collected;
use crate::integer::lcm;
use crate::rational::{common_denominator, numerator_over};
use crate::{Integer, Natural, Poly, Rational};

/// The coordinates of an element, in lowest terms and without trailing zeros.
///
/// The basis of a field starts with that of the field below it, so an element also belongs to every
/// field that is built on its own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) numerator: Poly,
    pub(super) denominator: Natural,
}

impl Element {
    pub fn zero() -> Self {
        Self::integral(Poly::zero())
    }

    pub fn one() -> Self {
        Self::integral(Poly::new([1]))
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.denominator.is_one() && self.entries() == [Integer::ONE]
    }

    pub fn as_rational(&self) -> Option<Rational> {
        (self.entries().len() <= 1).then(|| self.coordinate(0))
    }

    #[must_use]
    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(&self.numerator * factor.numerator(), &self.denominator * factor.denominator())
    }

    pub(super) fn new(numerator: Poly, denominator: Natural) -> Self {
        let mut common = denominator.clone();
        for entry in numerator.coefficients() {
            if common.is_one() {
                break;
            }
            common = (&common).gcd(entry);
        }
        if common.is_one() {
            return Self { numerator, denominator };
        }
        let numerator = Poly::new(numerator.coefficients().iter().map(|entry| entry / &common));
        Self { numerator, denominator: denominator / common }
    }

    pub(super) fn integral(numerator: Poly) -> Self {
        Self { numerator, denominator: Natural::ONE }
    }

    pub(super) fn from_coordinates(coordinates: &[Rational]) -> Self {
        let denominator = common_denominator(coordinates);
        let numerator = Poly::new(coordinates.iter().map(|q| numerator_over(q, &denominator)));
        Self { numerator, denominator }
    }

    pub(super) fn coordinate(&self, index: usize) -> Rational {
        let entry = self.entries().get(index).cloned().unwrap_or_default();
        Rational::from_parts(entry, self.denominator.clone())
    }

    pub(super) fn entries(&self) -> &[Integer] {
        self.numerator.coefficients()
    }

    /// The bits of the longest integer in it.
    pub(super) fn height(&self) -> usize {
        self.entries().iter().map(BitTest::bit_len).fold(self.denominator.bit_len(), usize::max)
    }

    /// Its coefficients over a lower field of this degree.
    pub(super) fn blocks(&self, degree: usize) -> Vec<Self> {
        let block =
            |entries: &[Integer]| Self::new(Poly::new(entries.to_vec()), self.denominator.clone());
        self.entries().chunks(degree).map(block).collected()
    }
}

impl Default for Element {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<Rational> for Element {
    fn from(q: Rational) -> Self {
        let (numerator, denominator) = q.into_parts();
        Self { numerator: Poly::new([numerator]), denominator }
    }
}

impl Add for &Element {
    type Output = Element;

    fn add(self, other: &Element) -> Element {
        if self.denominator == other.denominator {
            return Element::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let denominator = lcm(&self.denominator, &other.denominator);
        let [a, b] =
            [self, other].map(|x| &x.numerator * &Integer::from(&denominator / &x.denominator));
        Element::new(&a + &b, denominator)
    }
}

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        Element { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Sub for &Element {
    type Output = Element;

    fn sub(self, other: &Element) -> Element {
        self + &-other
    }
}
