//! Claims to binomial equations.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{self as lattice, Vector};

use super::budget::{weight, words};
use super::claims::Sides;
use super::evaluate::Evaluator;
use super::fault::{Fault, Limit, Note, Parsed};
use super::terms::{Power, Term, gather, gather_powers, is_constant};
use super::token::Span;
use super::tree::Expr;
use crate::{Base, Constant, Equation, Integer, limits};

/// The allocator's share of an array.
const OVERHEAD_BYTES: usize = 16;

impl Evaluator<'_> {
    /// Adds the equations between some sides, but none for `0 = 0`.
    pub(super) fn chain(&mut self, sides: Sides, equations: &mut Vec<Equation>) -> Parsed<()> {
        let Sides { first, span, .. } = sides;
        let mut left = self.evaluate(first)?;
        if sides.count == 1 {
            left.arrange_by(|a, b| b.powers.iter().rev().cmp(a.powers.iter().rev()));
            return self.equation(left, first, span, equations);
        }
        for (read, side) in (1..).zip(sides.iter()).skip(1) {
            let right = self.evaluate(side)?;
            let next = if read < sides.count { right.clone() } else { Vec::new() };
            let keeps_order = only_monomial(&left)
                .zip(only_monomial(&right))
                .is_some_and(|(left, right)| !left.is_empty() && left < right);
            let mut difference = self.subtract(std::mem::replace(&mut left, next), right, span)?;
            if !keeps_order {
                difference.reverse();
            }
            self.equation(difference, first, span, equations)?;
        }
        Ok(())
    }

    pub(super) fn subtract(
        &mut self,
        mut left: Vec<Term>,
        mut right: Vec<Term>,
        span: Span,
    ) -> Parsed<Vec<Term>> {
        right.iter_mut().for_each(Term::negate);
        left.append(&mut right);
        self.budget.span = span;
        gather(left, &self.scope.field, &mut self.budget)
    }

    /// Adds `terms = 0`, with the first term on the left. `first` is the first side as written.
    fn equation(
        &mut self,
        terms: Vec<Term>,
        first: Expr,
        span: Span,
        equations: &mut Vec<Equation>,
    ) -> Parsed<()> {
        self.budget.span = span;
        let mut terms =
            if is_constant(&terms) { self.unless_zero(terms)? } else { self.merged(terms)? };
        if terms.is_empty() {
            return Ok(());
        }
        if is_constant(&terms) {
            self.check_contradiction(first, span)?;
        }
        if terms.len() > 2 {
            return Err(self.not_binomial(&terms, first, span));
        }
        terms.iter().for_each(|term| self.assume_nonzero(term));
        clear_denominators(&mut terms);
        let mut terms = self.shift_up(terms)?.into_iter();
        let Some(left) = terms.next() else { return Ok(()) };
        let equation = match terms.next() {
            None => Equation::monomial(self.exponent(left.powers)?)?,
            Some(right) => {
                let constant = self.quotient(&right, &left)?;
                Equation::binomial(
                    self.exponent(left.powers)?,
                    constant,
                    self.exponent(right.powers)?,
                )?
            }
        };
        self.budget.push(equations, equation)
    }

    fn check_contradiction(&mut self, first: Expr, span: Span) -> Parsed<()> {
        if first.name().is_some() && first.name() == self.scope.index() {
            let message = format!("`{}` is the index, and cannot be given a value", first.quote());
            return Err(Fault::refuse(
                span,
                message,
                "leave this out: equations hold at every index",
            ));
        }
        let help = "declared symbols are generic; `--set` puts numbers for them";
        Note::add(&mut self.notes, span, "this equation has no variable, and is false", help);
        Ok(())
    }

    #[cold]
    fn not_binomial(&self, terms: &[Term], first: Expr, span: Span) -> Fault {
        let scope = self.scope;
        let variables =
            || terms.iter().flat_map(|term| &term.powers).map(|power| scope.variables[power.0]);
        let mut monomials: Vec<Vec<&Power>> = terms
            .iter()
            .map(|term| {
                term.powers
                    .iter()
                    .filter(|power| !scope.may_be_parameter(scope.variables[power.0]))
                    .collected()
            })
            .collected();
        monomials.arrange();
        monomials.dedup();
        let header = (monomials.len() <= 2
            && monomials.iter().any(|monomial| !monomial.is_empty()))
        .then(|| {
            self.header_for(variables().filter(|&name| scope.may_be_parameter(name)).collected())
        });
        let is_named = first.name().is_some_and(|name| scope.survey.usage[name.index()].count == 1)
            && terms.len() == 3;
        let help = header.flatten().unwrap_or_else(|| match is_named {
            true => format!(
                "at most two terms may remain; if `{}` only names the binomial, leave it out",
                first.quote()
            ),
            false => "after like terms are gathered, at most two may remain".to_owned(),
        });
        Fault::refuse(
            span,
            format!("this equation has {} terms, so it is not binomial", terms.len()),
            help,
        )
    }

    /// Applies σ until no variable has a negative shift.
    pub(super) fn shift_up(&mut self, terms: Vec<Term>) -> Parsed<Vec<Term>> {
        match terms.iter().flat_map(|term| &term.powers).map(|power| power.1).min() {
            Some(lowest) if lowest < 0 => self.shift_terms(terms, -lowest),
            _ => Ok(terms),
        }
    }

    /// `-right/left`, of the coefficients.
    fn quotient(&mut self, right: &Term, left: &Term) -> Parsed<Constant> {
        let [right, left] = [right, left]
            .map(|term| term.coefficient.constant(&self.scope.field, &mut self.budget));
        let quotient = -self.budget.multiply_constants(&right?, &left?.inverse())?;
        self.keep_constant(&quotient)?;
        Ok(quotient)
    }

    pub(super) fn keep_constant(&mut self, constant: &Constant) -> Parsed<()> {
        let is_far = |base: &Base| matches!(base, Base::Sequence { shift, .. } if shift.unsigned_abs() > limits::ORDER as u64);
        if constant.factors().iter().any(|(base, _)| is_far(base)) {
            return Err(self.budget.exceed(Limit::Order));
        }
        self.budget.keep(size_of_val(constant.factors()) + size_of::<Integer>() * weight(constant))
    }

    pub(super) fn exponent(&mut self, powers: Vec<Power>) -> Parsed<Vector> {
        if powers.iter().any(|power| power.1 > limits::ORDER as i64) {
            return Err(self.budget.exceed(Limit::Order));
        }
        self.budget.keep(
            OVERHEAD_BYTES
                + powers
                    .iter()
                    .map(|power| size_of::<Power>() + 8 * words(&power.2))
                    .sum::<usize>(),
        )?;
        let mut terms: Vec<_> = powers
            .into_iter()
            .map(|(row, shift, c)| lattice::Term::new(row, shift as usize, c))
            .collected();
        terms.shrink_to_fit();
        Ok(Vector::from_terms(terms))
    }
}

/// The monomial of a sorted sum, if it has just one.
fn only_monomial(terms: &[Term]) -> Option<&[Power]> {
    Some(&terms.first()?.powers[..])
        .filter(|&first| terms.last().is_some_and(|last| last.powers == first))
}

/// Multiplies by the least monomial that leaves no negative exponent.
fn clear_denominators(terms: &mut [Term]) {
    let mut lowest: Vec<Power> = terms
        .iter()
        .flat_map(|term| &term.powers)
        .filter(|power| power.2 < Integer::ZERO)
        .cloned()
        .collected();
    if lowest.is_empty() {
        return;
    }
    lowest.arrange();
    lowest.dedup_by_key(|power| (power.0, power.1));
    for term in terms {
        term.powers.push_all(
            lowest.iter().map(|(variable, shift, exponent)| (*variable, *shift, -exponent)),
        );
        gather_powers(&mut term.powers);
    }
}
