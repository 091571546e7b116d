//! Terms of difference polynomials, and their products.

use std::collections::BTreeMap;

use binomia_lattice::Poly;
use dashu_base::Signed;
use dashu_ratio::RBig;

use super::budget::{Budget, height, size, weight, words};
use super::fault::{Limit, Parsed};
use super::univariate::{FIRST_GATHERING, Univariate, add_shifts, to_shift};
use crate::{Constant, Field, Integer, lattice, limits};

/// Numbers and powers of the shift variable stay multiplied out up to this size.
const SMALL_BITS: usize = 256;

/// A power of one shift of a variable: variable, shift and exponent. It sorts in that order.
pub(crate) type Power = (usize, i64, Integer);

/// `number · t^degree · rest · ∏ powers`, where `t` is the shift variable.
///
/// The coefficient is in three parts so that the usual sums, of numbers and of powers of `t`,
/// need no arithmetic of constants.
#[derive(Clone, Debug)]
pub(super) struct Term {
    /// Never zero.
    pub(super) number: RBig,
    pub(super) degree: i64,
    pub(super) rest: Constant,
    /// Sorted, without repeats or zero exponents.
    pub(super) powers: Vec<Power>,
}

impl Term {
    pub(super) const ONE: Term =
        Term { number: RBig::ONE, degree: 0, rest: Constant::one(), powers: Vec::new() };

    pub(super) fn constant(rest: Constant) -> Term {
        Term { rest, ..Term::ONE }
    }

    pub(super) fn negate(&mut self) {
        self.number = -std::mem::take(&mut self.number);
    }

    /// The steps that copying it takes.
    pub(super) fn weight(&self) -> usize {
        size(&self.number)
            + weight(&self.rest)
            + self.powers.iter().map(|power| words(&power.2)).sum::<usize>()
    }

    /// The whole coefficient as one constant.
    pub(super) fn coefficient(&self, field: &Field, budget: &mut Budget) -> Parsed<Constant> {
        let number = number_constant(&self.number, budget)?;
        let mut value = budget.multiply_constants(&self.rest, &number)?;
        if let Some(name) = field.shift_variable().filter(|_| self.degree != 0) {
            let variable =
                Constant::from_polynomial(name, &Poly::monomial(1, 1)).unwrap_or_default();
            value = budget.multiply_constants(&value, &variable.pow(&self.degree.into()))?;
        }
        Ok(value)
    }

    /// Moves the whole coefficient into `rest`.
    fn folded(self, field: &Field, budget: &mut Budget) -> Parsed<Term> {
        Ok(Term { rest: self.coefficient(field, budget)?, powers: self.powers, ..Term::ONE })
    }

    /// A power, whose exponent must be an integer if there are variables.
    pub(super) fn raised(
        mut self,
        exponent: &RBig,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Term> {
        let integer = exponent.numerator();
        let growth = (height(&self.number) - 1).max(
            self.degree.unsigned_abs().min(1 << 32) as usize / 64 + usize::from(self.degree != 0),
        );
        let stays_small = growth == 0
            || i32::try_from(integer)
                .is_ok_and(|k| (k.unsigned_abs() as usize).saturating_mul(growth) <= SMALL_BITS);
        // Powers of t alone are cheap to any degree that a sum could use.
        let is_plain_power =
            height(&self.number) == 1 && i16::try_from(integer * self.degree).is_ok();
        if exponent.is_int() && (stays_small || is_plain_power || integer == &Integer::NEG_ONE) {
            if !self.number.is_one() {
                self.number = budget.raise(&self.number, integer)?;
            }
            self.degree = to_shift(&(integer * self.degree), budget)?;
        } else {
            self = self.folded(field, budget)?;
        }
        self.rest = budget.raise_constant(&self.rest, exponent)?;
        budget.spend_beyond_free(self.powers.len())?;
        for (_, _, own) in &mut self.powers {
            *own = budget.multiply_integers(own, integer)?;
        }
        self.powers.retain(|power| !power.2.is_zero());
        Ok(self)
    }

    /// The power by a polynomial in the shift, which must have integer coefficients.
    pub(super) fn raised_by_shifts(
        self,
        exponent: &Univariate,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Term> {
        let Term { mut rest, powers: own, .. } = self.folded(field, budget)?;
        let terms = exponent.terms();
        if !rest.is_one() {
            let degree = terms.last().map_or(0, |&(degree, _)| degree as usize);
            if degree > limits::ORDER {
                return Err(budget.exceed(Limit::Order));
            }
            let longest = terms.iter().map(|(_, c)| size(c)).max().unwrap_or(0);
            budget.spend_on_shifts(&rest, degree as u64, terms.len().saturating_mul(longest))?;
            let sparse: Vec<_> = terms
                .iter()
                .map(|(k, c)| lattice::Term::new(0, *k as usize, c.numerator().clone()))
                .collect();
            rest = field.power_by_terms(&rest, &sparse, budget.control)?;
        }
        budget.spend_beyond_free(own.len().saturating_mul(terms.len()))?;
        let mut powers = Vec::with_capacity(own.len() * terms.len());
        for (variable, shift, own) in &own {
            for (k, c) in terms {
                powers.push((
                    *variable,
                    add_shifts(*shift, *k, budget)?,
                    budget.multiply_integers(own, c.numerator())?,
                ));
            }
        }
        gather_powers(&mut powers);
        Ok(Term { rest, powers, ..Term::ONE })
    }

    /// The image under `σ^count`.
    pub(super) fn shifted(
        mut self,
        count: i64,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Term> {
        if self.degree != 0 {
            self = self.folded(field, budget)?;
        }
        budget.spend_on_shifts(&self.rest, count.unsigned_abs(), 1)?;
        self.rest = field.shift(&self.rest, count, budget.control)?;
        budget.spend_beyond_free(self.powers.len())?;
        for (_, shift, _) in &mut self.powers {
            *shift = add_shifts(*shift, count, budget)?;
        }
        Ok(self)
    }

    /// One of the products that multiplying out two sums takes.
    pub(super) fn times(&self, other: &Term, budget: &mut Budget) -> Parsed<Term> {
        let mut powers = [&self.powers[..], &other.powers[..]].concat();
        gather_powers(&mut powers);
        Ok(Term {
            number: budget.multiply(&self.number, &other.number)?,
            degree: add_shifts(self.degree, other.degree, budget)?,
            rest: budget.multiply_constants(&self.rest, &other.rest)?,
            powers,
        })
    }
}

/// A nonzero number as a constant.
pub(super) fn number_constant(number: &RBig, budget: &mut Budget) -> Parsed<Constant> {
    if number.is_one() {
        return Ok(Constant::one());
    }
    // Dividing out the small primes takes a pass for each.
    budget.spend_beyond_free(8 * size(number))?;
    Ok(Constant::from_rational(number.clone()).unwrap_or_default())
}

pub(super) fn gather_powers(powers: &mut Vec<Power>) {
    powers.sort_by_key(|&(variable, shift, _)| (variable, shift));
    powers.dedup_by(|next, kept| {
        let alike = (next.0, next.1) == (kept.0, kept.1);
        if alike {
            kept.2 += &next.2;
        }
        alike
    });
    powers.retain(|power| !power.2.is_zero());
}

/// A product of any number of terms, in time nearly linear in that number.
pub(super) struct Product {
    term: Term,
    next_gathering: usize,
    /// The numbers that would have made a large one, and how often each came.
    numbers: BTreeMap<RBig, usize>,
    /// A binary counter of partial products, which keeps the sides of each product balanced.
    constants: Vec<Constant>,
    constants_seen: usize,
}

impl Product {
    pub(super) fn new() -> Product {
        Product {
            term: Term::ONE,
            next_gathering: FIRST_GATHERING,
            numbers: BTreeMap::new(),
            constants: Vec::new(),
            constants_seen: 0,
        }
    }

    pub(super) fn push(&mut self, mut factor: Term, budget: &mut Budget) -> Parsed<()> {
        budget.spend_beyond_free(factor.powers.len())?;
        if self.term.number.is_one() {
            self.term.number = factor.number;
        } else if !factor.number.is_one() {
            let heights = [&self.term.number, &factor.number].map(height);
            if heights[0] + heights[1] > SMALL_BITS && heights[0].min(heights[1]) > 1 {
                let count = self.numbers.entry(factor.number).or_default();
                *count += 1;
                budget.spend(if *count == 1 { 4 } else { 0 })?;
            } else {
                self.term.number = budget.multiply(&self.term.number, &factor.number)?;
            }
        }
        self.term.degree = add_shifts(self.term.degree, factor.degree, budget)?;
        if self.term.powers.is_empty() {
            self.term.powers = factor.powers;
        } else {
            self.term.powers.append(&mut factor.powers);
        }
        if self.term.powers.len() >= self.next_gathering {
            gather_powers(&mut self.term.powers);
            budget.spend(self.term.powers.len())?;
            self.next_gathering = FIRST_GATHERING.max(2 * self.term.powers.len());
        }
        self.push_constant(factor.rest, budget)
    }

    fn push_constant(&mut self, mut constant: Constant, budget: &mut Budget) -> Parsed<()> {
        if constant.is_one() {
            return Ok(());
        }
        self.constants_seen += 1;
        for _ in 0..self.constants_seen.trailing_zeros() {
            constant =
                budget.multiply_constants(&constant, &self.constants.pop().unwrap_or_default())?;
        }
        self.constants.push(constant);
        Ok(())
    }

    pub(super) fn finish(mut self, budget: &mut Budget) -> Parsed<Term> {
        for (number, count) in std::mem::take(&mut self.numbers) {
            self.push_constant(number_constant(&number, budget)?.pow(&count.into()), budget)?;
        }
        while let Some(constant) = self.constants.pop() {
            self.term.rest = budget.multiply_constants(&self.term.rest, &constant)?;
        }
        gather_powers(&mut self.term.powers);
        Ok(self.term)
    }
}

/// Whether raising to this polynomial divides by the base, or by one of its shifts.
pub(super) fn divides(exponent: &Univariate) -> bool {
    exponent.terms().iter().any(|(_, coefficient)| coefficient.is_negative())
}
