//! The field of the coefficients, written as `Q(θ)`.

use crate::compact::Collected;
use crate::multivariate::powers::Powers;
use crate::multivariate::{Polynomial, scatter};
use crate::number::{Element, NumberField};
use crate::rational::{common_denominator, numerator_over};
use crate::{Algebraic, Control, Integer, Poly, Rational, Result};

/// The terms of a multiple of a polynomial, with integer polynomials in `θ` for coefficients.
pub(super) type Integral<'a> = Vec<(&'a Powers, Vec<Integer>)>;

pub(super) struct Span {
    theta: Algebraic,
    /// The minimal polynomial of `θ`.
    pub(super) defining: Poly,
}

impl Span {
    pub(super) fn of<'a, const N: usize>(
        polynomials: [&'a Polynomial; N],
        control: &Control,
    ) -> Result<(Self, [Integral<'a>; N])> {
        let numbers = polynomials.iter().flat_map(|f| f.numbers());
        let irrational: Vec<_> = numbers.filter(|c| c.as_rational().is_none()).cloned().collected();
        let (field, elements) = NumberField::containing(&irrational, control)?;
        let basis = PowerBasis::find(&field, control)?;
        let coordinates = elements.iter().map(|element| basis.coordinates(element, control));
        let coordinates: Vec<_> = coordinates.collected::<Result<_>>()?;
        let mut coordinates = coordinates.iter();
        let integral = |f: &'a Polynomial| {
            let row = |c: &'a Algebraic| match c.as_rational() {
                Some(rational) => std::slice::from_ref(rational),
                None => coordinates.next().expect("each has its coordinates"),
            };
            let rows: Vec<_> = f.numbers().map(row).collected();
            let denominator = common_denominator(rows.iter().copied().flatten());
            let cleared =
                |row: &[_]| row.iter().map(|c| numerator_over(c, &denominator)).collected();
            f.monomials().zip(rows.into_iter().map(cleared)).collected()
        };
        let theta = field.number(&basis.theta);
        let defining = theta.minimal_polynomial(control)?;
        Ok((Self { theta, defining }, polynomials.map(integral)))
    }

    pub(super) fn degree(&self) -> usize {
        self.defining.coefficients().len() - 1
    }

    /// The sum of the terms `monomial · θ^k · fraction`.
    pub(super) fn assemble(
        &self,
        terms: impl Iterator<Item = ((Powers, usize), Rational)>,
        control: &Control,
    ) -> Result<Polynomial> {
        let mut powers = vec![Algebraic::ONE];
        for k in 1..self.degree() {
            powers.push(powers[k - 1].mul(&self.theta, control)?);
        }
        let terms = terms.map(|((monomial, k), fraction)| (monomial, powers[k].scaled(&fraction)));
        Polynomial::sum(terms.collected(), control)
    }
}

struct PowerBasis<'a> {
    field: &'a NumberField,
    theta: Element,
    /// A basis in echelon form: a pivot, and the coordinates followed by those over the powers.
    rows: Vec<(usize, Vec<Rational>)>,
}

impl<'a> PowerBasis<'a> {
    fn find(field: &'a NumberField, control: &Control) -> Result<Self> {
        let (degree, mut attempt) = (field.degree(), 0);
        loop {
            // In the basis of a tower, the generators stand at divisors of the degree. The first
            // or their sum usually serves, and has a small polynomial. Nearly any element serves.
            let weight = |k: usize| match attempt {
                0 => u64::from(k == 1),
                1 => u64::from(k > 0 && degree.is_multiple_of(k)),
                _ => scatter(attempt, k as u64) % attempt,
            };
            let coordinates: Vec<_> = (0..degree).map(|k| Rational::from(weight(k))).collected();
            if let Some(basis) = Self::new(field, field.element(&coordinates), control)? {
                return Ok(basis);
            }
            attempt += 1;
        }
    }

    /// `None` unless the element generates the field.
    fn new(field: &'a NumberField, theta: Element, control: &Control) -> Result<Option<Self>> {
        let (mut basis, mut power) = (Self { field, theta, rows: Vec::new() }, Element::one());
        for k in 0..field.degree() {
            let mut row = basis.reduced(&power, control)?;
            let pivot = row[..field.degree()].iter().position(|c| !c.is_zero());
            let Some(pivot) = pivot else { return Ok(None) };
            row[field.degree() + k] = Rational::ONE;
            let lead = row[pivot].clone();
            basis.rows.push((pivot, row.into_iter().map(|c| c / &lead).collected()));
            power = field.mul(&power, &basis.theta);
        }
        Ok(Some(basis))
    }

    /// What the rows leave of an element, followed by minus the combination of powers taken away.
    fn reduced(&self, element: &Element, control: &Control) -> Result<Vec<Rational>> {
        let mut rest = self.field.coordinates(element);
        rest.resize(2 * self.field.degree(), Rational::ZERO);
        for (pivot, row) in &self.rows {
            let factor = rest[*pivot].clone();
            if !factor.is_zero() {
                control.check()?;
                let entries = rest.iter_mut().zip(row).filter(|(_, c)| !c.is_zero());
                entries.for_each(|(entry, c)| *entry -= &factor * c);
            }
        }
        Ok(rest)
    }

    fn coordinates(&self, element: &Element, control: &Control) -> Result<Vec<Rational>> {
        Ok(self.reduced(element, control)?.drain(self.field.degree()..).map(|c| -c).collected())
    }
}
