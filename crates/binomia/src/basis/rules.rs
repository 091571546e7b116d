//! Binomials as rules that rewrite monomials.
//!
//! Coefficients are left out: in the ideals at hand a character gives them from the exponents.

use std::cmp::Ordering;

use binomia_lattice::Control;

use super::MonomialOrder;
use super::divisors::{Divisors, Powers};
use crate::limits::{BASIS_EXPONENT, BASIS_SIZE};
use crate::{Error, Result};

/// The memory that a term of a `Vector` takes, with its copies, in exponents of a dense list.
pub(super) const SPARSE_POWER: usize = 8;

/// A polynomial ring with a monomial order. The first variable is the least.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ring {
    pub(super) variables: usize,
    /// The length of a list of exponents. Those after the variables are only carried along.
    pub(super) width: usize,
    pub(super) order: MonomialOrder,
    /// Whether the last variable is greater than every monomial without it.
    pub(super) eliminates_last: bool,
}

/// The two monomials of a binomial. In a basis the first is the greater.
pub(super) type Sides = [Vec<i64>; 2];

#[derive(Debug)]
pub(super) struct Rule {
    pub(super) lead: Powers,
    /// The other monomial minus the leading one.
    step: Powers,
    /// Whether no later rule's lead divides this one's.
    pub(super) is_minimal: bool,
}

#[derive(Debug)]
pub(super) struct Rules {
    pub(super) ring: Ring,
    pub(super) list: Vec<Rule>,
    /// The leads of the minimal rules.
    divisors: Divisors,
}

impl Ring {
    pub(super) fn new(variables: usize, order: MonomialOrder) -> Self {
        Self { variables, width: variables, order, eliminates_last: false }
    }

    pub(super) fn degree(&self, monomial: &[i64]) -> i64 {
        monomial[..self.variables].iter().sum()
    }

    pub(super) fn compare(&self, a: &[i64], b: &[i64]) -> Ordering {
        let (a, b) = (&a[..self.variables], &b[..self.variables]);
        let last = if self.eliminates_last { a.last().cmp(&b.last()) } else { Ordering::Equal };
        last.then_with(|| match self.order {
            MonomialOrder::Lex => a.iter().rev().cmp(b.iter().rev()),
            MonomialOrder::DegRevLex => self.degree(a).cmp(&self.degree(b)).then_with(|| b.cmp(a)),
        })
    }
}

impl Rule {
    /// Rewrites a multiple of the lead `times` times.
    pub(super) fn apply(&self, monomial: &mut [i64], times: i64) -> Result<()> {
        for &(variable, change) in &self.step {
            monomial[variable] =
                bounded(monomial[variable].saturating_add(change.saturating_mul(times)))?;
        }
        Ok(())
    }
}

impl Rules {
    pub(super) fn new(ring: Ring) -> Self {
        Self { ring, list: Vec::new(), divisors: Divisors::new() }
    }

    /// Adds a rule whose lead cannot be rewritten.
    pub(super) fn push(&mut self, [lead, tail]: &Sides) -> Result<()> {
        require_size(self.list.len() + 1, self.ring.width)?;
        let step = sparse(tail.iter().zip(lead).map(|(t, l)| t - l));
        let lead = sparse(lead[..self.ring.variables].iter().copied());
        self.divisors.set(&lead, Some(self.list.len()));
        self.list.push(Rule { lead, step, is_minimal: true });
        Ok(())
    }

    /// Stops using a rule whose lead is a multiple of another's.
    pub(super) fn retire(&mut self, index: usize) {
        self.list[index].is_minimal = false;
        self.divisors.set(&self.list[index].lead, None);
    }

    /// A minimal rule that `accept` agrees to and whose lead divides `monomial`.
    pub(super) fn divisor(
        &mut self,
        monomial: &[i64],
        accept: impl Fn(usize, &Rule) -> bool,
    ) -> Option<usize> {
        self.divisors.find(monomial, |index| accept(index, &self.list[index]))
    }

    /// Rewrites by one rule, as often as its lead divides. Says whether there was such a rule.
    pub(super) fn rewrite(&mut self, monomial: &mut [i64]) -> Result<bool> {
        let Some(index) = self.divisor(monomial, |_, _| true) else { return Ok(false) };
        let rule = &self.list[index];
        let times = rule.lead.iter().map(|&(variable, power)| monomial[variable] / power).min();
        rule.apply(monomial, times.unwrap_or(1))?;
        Ok(true)
    }

    pub(super) fn normalize(&mut self, monomial: &mut [i64], control: &Control) -> Result<()> {
        while self.rewrite(monomial)? {
            control.check()?;
        }
        Ok(())
    }

    /// The minimal rules, each with its lower side in normal form.
    pub(super) fn into_reduced(mut self, control: &Control) -> Result<Vec<Sides>> {
        let mut reduced = Vec::new();
        for index in 0..self.list.len() {
            if self.list[index].is_minimal {
                let mut lead = vec![0; self.ring.width];
                self.list[index].lead.iter().for_each(|&(variable, power)| lead[variable] = power);
                let mut tail = lead.clone();
                self.normalize(&mut tail, control)?;
                reduced.push([lead, tail]);
            }
        }
        Ok(reduced)
    }
}

fn sparse(exponents: impl Iterator<Item = i64>) -> Powers {
    exponents.enumerate().filter(|&(_, power)| power != 0).collect()
}

pub(super) fn bounded(exponent: i64) -> Result<i64> {
    if exponent.unsigned_abs() <= BASIS_EXPONENT {
        return Ok(exponent);
    }
    Err(Error::limit(format!(
        "the Gröbner basis needs an exponent past the limit of {BASIS_EXPONENT}; try a lower order"
    )))
}

/// Refuses to hold `count` things of this `width` if that is past the limit.
pub(super) fn require_size(count: usize, width: usize) -> Result<()> {
    if count.saturating_mul(width) <= BASIS_SIZE {
        return Ok(());
    }
    Err(Error::limit(format!(
        "the Gröbner basis is past the size limit of {BASIS_SIZE} exponents or waiting pairs; \
         try a lower order"
    )))
}
