//! Algebraic numbers and their arithmetic.

use std::borrow::Cow;
use std::ops::Neg;
use std::sync::{Arc, OnceLock};

use super::{Element, Generator, NumberField};
use crate::compact::Collected;
use crate::enclosure::Ball;
use crate::univariate::{cofactor, common_factor};
use crate::{Control, Error, Integer, Poly, Rational, Result, cyclotomic};

/// An exact complex algebraic number. It is compared, ordered and hashed by value.
///
/// ```
/// use binomia_algebra::{Algebraic, Control, Rational};
///
/// let (control, half) = (Control::new(), Rational::from_parts(1.into(), 2_u8.into()));
/// let unit = Algebraic::from(2).pow(&half, &control)?.add(&Algebraic::ONE, &control)?;
/// assert_eq!(unit.mul(&unit, &control)?.pow(&half, &control)?, unit);
/// assert_eq!(unit.minimal_polynomial(&control)?.to_string(), "x^2-2*x-1");
/// # Ok::<(), binomia_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebraic(pub(super) Form);

#[derive(Clone)]
pub(super) enum Form {
    Rational(Rational),
    Irrational(Arc<Irrational>),
}

/// An element that needs the top level of its field, and what has been worked out about it.
pub(super) struct Irrational {
    pub(super) field: NumberField,
    pub(super) element: Element,
    pub(super) fingerprint: OnceLock<u64>,
    /// The enclosure at the least precision, which decides most comparisons.
    pub(super) rough: OnceLock<Ball>,
    polynomial: OnceLock<Poly>,
    norm_and_inverse: OnceLock<(Rational, Element)>,
}

pub(super) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

impl Irrational {
    pub(super) fn polynomial(&self, control: &Control) -> Result<&Poly> {
        cached(&self.polynomial, || {
            let power = self.field.tower.characteristic_polynomial(&self.element, control)?;
            Ok(cofactor(&power, &common_factor(&power, &power.derivative(), control)?))
        })
    }

    /// The norm is that of its field.
    pub(super) fn norm_and_inverse(&self, control: &Control) -> Result<&(Rational, Element)> {
        cached(&self.norm_and_inverse, || self.field.tower.norm_and_inverse(&self.element, control))
    }
}

impl Algebraic {
    pub const ZERO: Self = Self(Form::Rational(Rational::ZERO));
    pub const ONE: Self = Self(Form::Rational(Rational::ONE));

    pub(super) fn irrational(field: NumberField, element: Element) -> Self {
        let (fingerprint, rough, polynomial, norm_and_inverse) = Default::default();
        Self(Form::Irrational(Arc::new(Irrational {
            field,
            element,
            fingerprint,
            rough,
            polynomial,
            norm_and_inverse,
        })))
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Form::Rational(q) => Some(q),
            Form::Irrational(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.as_rational().is_some_and(Rational::is_one)
    }

    /// The field that it was built in, and the element there.
    pub(super) fn spelling(&self) -> (NumberField, Cow<'_, Element>) {
        match &self.0 {
            Form::Rational(q) => (NumberField::rationals(), Cow::Owned(q.clone().into())),
            Form::Irrational(a) => (a.field.clone(), Cow::Borrowed(&a.element)),
        }
    }

    /// The generators that occur in it, each with its level.
    pub(super) fn generators(&self) -> Vec<(usize, &Generator)> {
        let Form::Irrational(a) = &self.0 else { return Vec::new() };
        let (mut generators, mut above) = (Vec::new(), a.field.degree());
        for (level, step) in a.field.steps().into_iter().enumerate().rev() {
            let mut entries = a.element.entries().iter().enumerate();
            if entries.any(|(index, entry)| !entry.is_zero() && index % above >= step.base.degree())
            {
                generators.insert(0, (level, &step.generator));
            }
            above = step.base.degree();
        }
        generators
    }

    fn combine(
        &self,
        other: &Self,
        control: &Control,
        operation: impl Fn(&NumberField, &Element, &Element) -> Element,
    ) -> Result<Self> {
        let ((first, a), (second, b)) = (self.spelling(), other.spelling());
        if let Some(field) = [&first, &second]
            .into_iter()
            .find(|field| field.extends(&first) && field.extends(&second))
        {
            return Ok(field.number(&operation(field, &a, &b)));
        }
        let (field, elements) = NumberField::containing(&[self.clone(), other.clone()], control)?;
        Ok(field.number(&operation(&field, &elements[0], &elements[1])))
    }

    pub fn add(&self, other: &Self, control: &Control) -> Result<Self> {
        match self.as_rational().zip(other.as_rational()) {
            Some((a, b)) => Ok((a + b).into()),
            None => self.combine(other, control, |_, a, b| a + b),
        }
    }

    pub fn sub(&self, other: &Self, control: &Control) -> Result<Self> {
        self.add(&-other, control)
    }

    pub fn mul(&self, other: &Self, control: &Control) -> Result<Self> {
        match (self.as_rational(), other.as_rational()) {
            (_, Some(q)) => Ok(self.scaled(q)),
            (Some(q), None) => Ok(other.scaled(q)),
            (None, None) => self.combine(other, control, NumberField::mul),
        }
    }

    /// Division by zero is invalid.
    pub fn div(&self, other: &Self, control: &Control) -> Result<Self> {
        self.mul(&other.inverse(control)?, control)
    }

    pub fn inverse(&self, control: &Control) -> Result<Self> {
        match &self.0 {
            Form::Rational(q) if q.is_zero() => Err(Error::Invalid("division by zero".into())),
            Form::Rational(q) => Ok((Rational::ONE / q).into()),
            Form::Irrational(a) => Ok(a.field.number(&a.norm_and_inverse(control)?.1)),
        }
    }

    #[must_use]
    pub fn scaled(&self, factor: &Rational) -> Self {
        match &self.0 {
            Form::Rational(q) => crate::rational::times(q, factor).into(),
            Form::Irrational(_) if factor.is_one() => self.clone(),
            Form::Irrational(a) => a.field.number(&a.element.scaled(factor)),
        }
    }

    /// The complex conjugate.
    pub fn conjugate(&self, control: &Control) -> Result<Self> {
        self.map(&mut |generator| generator.conjugate(control), control)
    }

    /// The value of its [terms](Self::terms) when each generator is replaced by its image. The images
    /// must satisfy the generators' equations. Radicands are the caller's to map.
    pub fn map(
        &self,
        image: &mut dyn FnMut(&Generator) -> Result<Self>,
        control: &Control,
    ) -> Result<Self> {
        let images = self.generators().into_iter().map(|(_, generator)| image(generator));
        let (field, images) =
            NumberField::containing(&images.collected::<Result<Vec<_>>>()?, control)?;
        Ok(field.number(&field.substitute(self, &images)))
    }

    /// Primitive, with a positive leading coefficient.
    pub fn minimal_polynomial(&self, control: &Control) -> Result<Poly> {
        match &self.0 {
            Form::Rational(q) => Ok(Poly::new([-q.numerator(), q.denominator().clone().into()])),
            Form::Irrational(a) => a.polynomial(control).cloned(),
        }
    }

    pub fn degree(&self, control: &Control) -> Result<usize> {
        Ok(self.minimal_polynomial(control)?.coefficients().len() - 1)
    }

    /// The degree of the field that it is written in, which is a multiple of its own and costs nothing.
    pub fn field_degree(&self) -> usize {
        self.spelling().0.degree()
    }

    /// The product of its conjugates.
    pub fn norm(&self, control: &Control) -> Result<Rational> {
        let f = self.minimal_polynomial(control)?;
        let (degree, f) = (f.coefficients().len() - 1, f.coefficients());
        Ok(Rational::from_parts_signed(
            if degree % 2 == 0 { f[0].clone() } else { -&f[0] },
            f[degree].clone(),
        ))
    }

    /// Its order, if it is a root of unity.
    pub fn order(&self, control: &Control) -> Result<Option<usize>> {
        cyclotomic::index(&self.minimal_polynomial(control)?, control)
    }
}

impl From<Rational> for Algebraic {
    fn from(q: Rational) -> Self {
        Self(Form::Rational(q))
    }
}

impl From<Integer> for Algebraic {
    fn from(n: Integer) -> Self {
        Rational::from(n).into()
    }
}

impl From<i64> for Algebraic {
    fn from(n: i64) -> Self {
        Rational::from(n).into()
    }
}

impl Neg for &Algebraic {
    type Output = Algebraic;

    fn neg(self) -> Algebraic {
        match &self.0 {
            Form::Rational(q) => (-q).into(),
            Form::Irrational(a) => Algebraic::irrational(a.field.clone(), -&a.element),
        }
    }
}

impl Neg for Algebraic {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
