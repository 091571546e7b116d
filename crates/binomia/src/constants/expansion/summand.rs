//! Coefficients while they are being worked out, and their products.

use std::cmp::Ordering;

use binomia_algebra::compact::{Collected, SortedMap};
use binomia_lattice::{Poly, Term};
use dashu_ratio::RBig;

use super::budget::{Budget, height, size, weight};
use super::{Univariate, add_shifts, to_shift};
use crate::diagnostic::fault::{Limit, Parsed};
use crate::{Constant, Field, Integer, limits};

/// Numbers stay multiplied out up to four words, which multiply faster than constants do.
const SMALL_BITS: usize = 256;

/// `number · t^degree · rest`, where `t` is a shift variable to which σ adds 1.
#[derive(Clone, Debug)]
pub(crate) struct Summand {
    /// Zero only for the moment after [`add_number`](Self::add_number).
    pub(super) number: RBig,
    pub(super) degree: i64,
    pub(super) rest: Constant,
}

impl From<Constant> for Summand {
    fn from(rest: Constant) -> Self {
        Self { rest, ..Self::ONE }
    }
}

impl Summand {
    pub(crate) const ONE: Self = Self { number: RBig::ONE, degree: 0, rest: Constant::one() };
    pub(crate) const INDEX: Self = Self { number: RBig::ONE, degree: 1, rest: Constant::one() };

    /// A number, unless it is zero.
    pub(crate) fn number(number: RBig) -> Option<Self> {
        (!number.is_zero()).then_some(Self { number, ..Self::ONE })
    }

    pub(crate) fn negate(&mut self) {
        self.number = -std::mem::take(&mut self.number);
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.number.is_zero()
    }

    /// The steps that copying it takes.
    pub(crate) fn weight(&self) -> usize {
        size(&self.number) + weight(&self.rest)
    }

    /// The sums of parameters that must not vanish if this is not to.
    pub(crate) fn parameter_factors(&self) -> Vec<Constant> {
        self.rest.parameter_factors()
    }

    /// Summands that are equal in this order differ in their numbers only.
    pub(crate) fn written_order(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.rest, &other.rest);
        (a.factors(), a.turn(), self.degree).cmp(&(b.factors(), b.turn(), other.degree))
    }

    /// Adds a summand that is equal in the written order.
    pub(crate) fn add_number(&mut self, other: &Self, budget: &mut Budget) -> Parsed<()> {
        self.number = budget.add(&self.number, &other.number)?;
        Ok(())
    }

    /// The three parts as one constant.
    pub(crate) fn constant(&self, field: &Field, budget: &mut Budget) -> Parsed<Constant> {
        let number = number_constant(&self.number, budget)?;
        let mut value = budget.multiply_constants(&self.rest, &number)?;
        if let Some(name) = field.shift_variable().filter(|_| self.degree != 0) {
            let t = Constant::from_polynomial(name, &Poly::monomial(1, 1)).unwrap_or_default();
            value = budget.multiply_constants(&value, &t.pow(&self.degree.into()))?;
        }
        Ok(value)
    }

    /// The principal value of a power.
    pub(crate) fn raise(&mut self, power: &RBig, field: &Field, budget: &mut Budget) -> Parsed<()> {
        let integer = power.numerator();
        let growth = height(&self.number) - 1;
        let is_small = |k: i32| (k.unsigned_abs() as usize).saturating_mul(growth) <= SMALL_BITS;
        let stays_small = growth == 0 || i32::try_from(integer).is_ok_and(is_small);
        // This is far past any degree that a sum could use.
        let stays_low = self.degree == 0 || i16::try_from(integer * self.degree).is_ok();
        if power.is_int() && (stays_small && stays_low || *integer == Integer::NEG_ONE) {
            if !self.number.is_one() {
                self.number = budget.raise(&self.number, integer)?;
            }
            self.degree = to_shift(&(integer * self.degree), budget)?;
        } else {
            *self = self.constant(field, budget)?.into();
        }
        self.rest = budget.raise_constant(&self.rest, power, field)?;
        Ok(())
    }

    /// The power by a polynomial in the shift, which must have integer coefficients.
    pub(crate) fn raised_by_shifts(
        &self,
        exponent: &Univariate,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Self> {
        let (base, terms) = (self.constant(field, budget)?, exponent.terms());
        if base.is_one() {
            return Ok(Self::ONE);
        }
        let degree = terms.last().map_or(0, |&(degree, _)| degree as usize);
        if degree > limits::ORDER {
            return Err(budget.exceed(Limit::Order));
        }
        let longest = terms.iter().map(|(_, c)| size(c)).max().unwrap_or(0);
        budget.spend_on_shifts(&base, degree as u64, terms.len().saturating_mul(longest))?;
        let sparse: Vec<_> =
            terms.iter().map(|(k, c)| Term::new(0, *k as usize, c.numerator().clone())).collected();
        budget.blame(field.power_by_terms(&base, &sparse, budget.control)).map(Self::from)
    }

    /// Applies `σ^count`.
    pub(crate) fn shift(&mut self, count: i64, field: &Field, budget: &mut Budget) -> Parsed<()> {
        if self.degree != 0 {
            *self = self.constant(field, budget)?.into();
        }
        budget.spend_on_shifts(&self.rest, count.unsigned_abs(), 1)?;
        self.rest = budget.blame(field.shift(&self.rest, count, budget.control))?;
        Ok(())
    }

    pub(crate) fn times(&self, other: &Self, budget: &mut Budget) -> Parsed<Self> {
        Ok(Self {
            number: budget.multiply(&self.number, &other.number)?,
            degree: add_shifts(self.degree, other.degree, budget)?,
            rest: budget.multiply_constants(&self.rest, &other.rest)?,
        })
    }
}

/// A nonzero number as a constant.
fn number_constant(number: &RBig, budget: &mut Budget) -> Parsed<Constant> {
    if number.is_one() {
        return Ok(Constant::one());
    }
    // Dividing out the small primes takes a pass for each.
    budget.spend_beyond_free(8 * size(number))?;
    Ok(Constant::from_rational(number.clone()).unwrap_or_default())
}

/// A product of any number of summands, in time nearly linear in that number.
pub(crate) struct Factors {
    product: Summand,
    /// The numbers that would have made a large one, and how often each came.
    numbers: SortedMap<RBig, usize>,
    /// A binary counter of partial products, which keeps the sides of each product balanced.
    constants: Vec<Constant>,
    constants_seen: usize,
}

impl Factors {
    pub(crate) const NONE: Self = Self {
        product: Summand::ONE,
        numbers: SortedMap::new(),
        constants: Vec::new(),
        constants_seen: 0,
    };

    pub(crate) fn push(&mut self, factor: Summand, budget: &mut Budget) -> Parsed<()> {
        if self.product.number.is_one() {
            self.product.number = factor.number;
        } else if !factor.number.is_one() {
            let heights = [&self.product.number, &factor.number].map(height);
            if heights[0] + heights[1] > SMALL_BITS && heights[0].min(heights[1]) > 1 {
                let count = self.numbers.entry(factor.number).or_default();
                *count += 1;
                // An entry of the map takes about four words.
                budget.spend(if *count == 1 { 4 } else { 0 })?;
            } else {
                self.product.number = budget.multiply(&self.product.number, &factor.number)?;
            }
        }
        self.product.degree = add_shifts(self.product.degree, factor.degree, budget)?;
        self.push_constant(factor.rest, budget)
    }

    fn push_constant(&mut self, mut constant: Constant, budget: &mut Budget) -> Parsed<()> {
        if constant.is_one() {
            return Ok(());
        }
        self.constants_seen += 1;
        for _ in 0..self.constants_seen.trailing_zeros() {
            let earlier = self.constants.pop().unwrap_or_default();
            constant = budget.multiply_constants(&constant, &earlier)?;
        }
        self.constants.push(constant);
        Ok(())
    }

    pub(crate) fn finish(mut self, budget: &mut Budget) -> Parsed<Summand> {
        for (number, count) in std::mem::take(&mut self.numbers) {
            self.push_constant(number_constant(&number, budget)?.pow(&count.into()), budget)?;
        }
        while let Some(constant) = self.constants.pop() {
            self.product.rest = budget.multiply_constants(&self.product.rest, &constant)?;
        }
        Ok(self.product)
    }
}
