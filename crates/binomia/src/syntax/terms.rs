//! Terms of difference polynomials: the monomials here, and the coefficients in `constants`.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::Signed;
use dashu_ratio::RBig;

use super::budget::{Budget, words};
use super::fault::Parsed;
use crate::constants::expansion::{
    self, FIRST_GATHERING, Factors, Summand, Univariate, add_shifts,
};
use crate::{Field, Integer};

/// A power of one shift of a variable: variable, shift and exponent. It sorts in that order.
pub(crate) type Power = (usize, i64, Integer);

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub(super) coefficient: Summand,
    /// Sorted, without repeats or zero exponents.
    pub(super) powers: Vec<Power>,
}

impl Term {
    pub(super) const ONE: Term = Term { coefficient: Summand::ONE, powers: Vec::new() };

    pub(super) fn constant(coefficient: impl Into<Summand>) -> Term {
        Term { coefficient: coefficient.into(), powers: Vec::new() }
    }

    pub(super) fn negate(&mut self) {
        self.coefficient.negate();
    }

    /// The steps that copying it takes.
    pub(super) fn weight(&self) -> usize {
        self.coefficient.weight() + self.powers.iter().map(|power| words(&power.2)).sum::<usize>()
    }

    /// Raises to a power, which must be an integer if there are variables.
    pub(super) fn raise(
        &mut self,
        exponent: &RBig,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<()> {
        self.coefficient.raise(exponent, field, budget)?;
        budget.spend_beyond_free(self.powers.len())?;
        for (_, _, own) in &mut self.powers {
            *own = budget.multiply_integers(own, exponent.numerator())?;
        }
        self.powers.retain(|power| !power.2.is_zero());
        Ok(())
    }

    /// The power by a polynomial in the shift, which must have integer coefficients.
    pub(super) fn raised_by_shifts(
        &self,
        exponent: &Univariate,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Term> {
        let coefficient = self.coefficient.raised_by_shifts(exponent, field, budget)?;
        let terms = exponent.terms();
        budget.spend_beyond_free(self.powers.len().saturating_mul(terms.len()))?;
        let mut powers = Vec::with_capacity(self.powers.len() * terms.len());
        for (variable, shift, own) in &self.powers {
            for (k, c) in terms {
                let power = budget.multiply_integers(own, c.numerator())?;
                powers.push((*variable, add_shifts(*shift, *k, budget)?, power));
            }
        }
        gather_powers(&mut powers);
        Ok(Term { coefficient, powers })
    }

    /// The image under `σ^count`.
    pub(super) fn shifted(
        mut self,
        count: i64,
        field: &Field,
        budget: &mut Budget,
    ) -> Parsed<Term> {
        self.coefficient.shift(count, field, budget)?;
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
        Ok(Term { coefficient: self.coefficient.times(&other.coefficient, budget)?, powers })
    }
}

pub(super) fn gather_powers(powers: &mut Vec<Power>) {
    powers.arrange_by_key(|&(variable, shift, _)| (variable, shift));
    powers.dedup_by(|next, kept| {
        let alike = (next.0, next.1) == (kept.0, kept.1);
        if alike {
            kept.2 += &next.2;
        }
        alike
    });
    powers.retain(|power| !power.2.is_zero());
}

/// Sorts terms by their monomials, and adds those that differ in their numbers only.
pub(super) fn add_numbers(terms: &mut Vec<Term>, budget: &mut Budget) -> Parsed<()> {
    let order = |a: &Term, b: &Term| {
        a.powers.cmp(&b.powers).then_with(|| a.coefficient.written_order(&b.coefficient))
    };
    terms.arrange_by(order);
    let mut kept = 0;
    for next in 1..terms.len() {
        let (earlier, later) = terms.split_at_mut(next);
        if order(&earlier[kept], &later[0]).is_eq() {
            earlier[kept].coefficient.add_number(&later[0].coefficient, budget)?;
        } else {
            kept += 1;
            terms.swap(kept, next);
        }
    }
    terms.truncate(kept + 1);
    terms.retain(|term| !term.coefficient.is_zero());
    Ok(())
}

/// Gathers a sum as far as that is cheap. A monomial may be left with several terms.
pub(super) fn gather(
    mut terms: Vec<Term>,
    field: &Field,
    budget: &mut Budget,
) -> Parsed<Vec<Term>> {
    add_numbers(&mut terms, budget)?;
    if !has_like_terms(&terms) {
        return Ok(terms);
    }
    let mut gathered = Vec::new();
    for like in terms.chunk_by(|a, b| a.powers == b.powers) {
        if let [only] = like {
            gathered.push(only.clone());
            continue;
        }
        let summands: Vec<&Summand> = like.iter().map(|term| &term.coefficient).collected();
        let sums = expansion::gather(&summands, field, budget)?.into_iter();
        gathered
            .push_all(sums.map(|coefficient| Term { coefficient, powers: like[0].powers.clone() }));
    }
    Ok(gathered)
}

/// Whether a monomial comes twice in a sum that is sorted either way.
pub(super) fn has_like_terms(terms: &[Term]) -> bool {
    terms.windows(2).any(|pair| pair[0].powers == pair[1].powers)
}

pub(super) fn is_constant(terms: &[Term]) -> bool {
    terms.iter().all(|term| term.powers.is_empty())
}

/// A product of any number of terms, in time nearly linear in that number.
pub(super) struct Product {
    coefficient: Factors,
    powers: Vec<Power>,
    next_gathering: usize,
}

impl Product {
    pub(super) fn new() -> Product {
        Product { coefficient: Factors::NONE, powers: Vec::new(), next_gathering: FIRST_GATHERING }
    }

    pub(super) fn push(&mut self, mut factor: Term, budget: &mut Budget) -> Parsed<()> {
        budget.spend_beyond_free(factor.powers.len())?;
        if self.powers.is_empty() {
            self.powers = factor.powers;
        } else {
            self.powers.append(&mut factor.powers);
        }
        if self.powers.len() >= self.next_gathering {
            gather_powers(&mut self.powers);
            budget.spend(self.powers.len())?;
            self.next_gathering = FIRST_GATHERING.max(2 * self.powers.len());
        }
        self.coefficient.push(factor.coefficient, budget)
    }

    pub(super) fn finish(mut self, budget: &mut Budget) -> Parsed<Term> {
        gather_powers(&mut self.powers);
        Ok(Term { coefficient: self.coefficient.finish(budget)?, powers: self.powers })
    }
}

/// Whether raising to this polynomial divides by the base, or by one of its shifts.
pub(super) fn divides(exponent: &Univariate) -> bool {
    exponent.terms().iter().any(|(_, coefficient)| coefficient.is_negative())
}
