//! The sequences that an answer defines by their recurrences, since they have no short formula.

use std::cell::RefCell;
use std::collections::VecDeque;

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer, Poly};

use super::basis::fundamental;
use crate::Rational;
use crate::expression::Expression;
use crate::sequences::formulas::{as_word, contains, rewritten, scaled, term};
use crate::sequences::problem::Problem;
use crate::sequences::series;

/// The sequence over all integers that an irreducible polynomial of degree `d` annihilates, and whose
/// terms from 0 to `d − 1` are `0, …, 0, 1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NamedSequence {
    pub(crate) name: String,
    pub(crate) polynomial: Poly,
}

impl NamedSequence {
    /// Its term at the index, in the earlier ones.
    pub(crate) fn recurrence(&self, index: &str) -> Expression {
        let (f, degree) = (series::from_poly(&self.polynomial), series::degree(&self.polynomial));
        let earlier = (1..=degree).map(|lag| {
            let index = Expression::name(index).plus(-(lag as i64));
            (-&f[degree - lag] / &f[degree], term(&self.name, index))
        });
        super::axis::sum_of(&earlier.collected::<Vec<_>>())
    }

    pub(crate) fn order(&self) -> usize {
        series::degree(&self.polynomial)
    }

    /// The sum of `weight·e(index + shift)`. By Euler's identity, `e(i)` is the sum of `r^i/f′(r)` over
    /// the roots of the monic `f`.
    fn root_sum(
        &self,
        index: &Expression,
        weights: &[(usize, Expression)],
        root: &str,
    ) -> Expression {
        /// SymPy evaluates a sum hundreds of times as fast if its body is a polynomial of low degree.
        /// Above this order, the coefficients of that are too long, and SymPy too slow in any case.
        const MAX_POLYNOMIAL_ORDER: usize = 8;
        let (variable, f) = (Expression::name(root), series::from_poly(&self.polynomial));
        let slope = series::from_poly(&self.polynomial.derivative());
        let slope = series::scaled(&slope, &(Rational::ONE / &f[self.order()]));
        let written = |f: &[Rational]| {
            let (content, part) = series::primitive(f);
            scaled(content, Expression::polynomial(&part, &variable))
        };
        let inverse = (self.order() <= MAX_POLYNOMIAL_ORDER)
            .then(|| series::inverse(&slope, &f, &Control::new()));
        let (unit, lowered, divisor) = match inverse {
            Some(Ok(inverse)) => {
                let lowered =
                    (split(index).1 + self.order() as i64 - 1).clamp(0, 4 * self.order() as i64);
                (inverse, lowered, Expression::number(1))
            }
            _ => (vec![Rational::ONE], 0, written(&slope).inverse()),
        };
        let (mut plain, mut others) = (Vec::new(), Vec::new());
        for (shift, weight) in weights {
            let mut power = Vec::new();
            series::add_multiple(&mut power, &Rational::ONE, shift + lowered as usize, &unit);
            let [_, power] = series::divided(power, &f);
            match weight.as_number() {
                Some(weight) => plain = series::sum(&plain, &series::scaled(&power, weight)),
                None => others.push(Expression::product([weight.clone(), written(&power)])),
            }
        }
        let weight = Expression::sum(others.into_iter().chain([written(&plain)]));
        let body = Expression::product([
            weight,
            variable.clone().pow(index.clone().plus(-lowered)),
            divisor,
        ]);
        Expression::RootSum {
            polynomial: self.polynomial.clone(),
            variable: root.into(),
            body: body.into(),
        }
    }
}

/// The terms that were needed so far, and the index of the first of them.
type Known = (VecDeque<Rational>, i64);

pub(super) struct Dictionary {
    taken: Vec<String>,
    entries: Vec<(NamedSequence, RefCell<Known>)>,
}

impl Dictionary {
    pub(super) fn new(problem: &Problem) -> Self {
        let symbols =
            [&problem.variables[..], problem.field.constants(), problem.field.sequences()];
        let taken = symbols.concat().into_iter().chain([problem.index().into()]).collected();
        Self { taken, entries: Vec::new() }
    }

    /// The first of these names that is free, or else the first with a number.
    pub(super) fn fresh(&self, letters: &[&str]) -> String {
        let numbered = (1..).map(|i| format!("{}{i}", letters[0]));
        let mut names = letters.iter().map(|letter| (*letter).to_owned()).chain(numbered);
        names.find(|name| !self.taken.contains(name)).expect("there are names without end")
    }

    pub(super) fn name(&mut self, polynomial: &Poly) -> String {
        if let Some((known, _)) = self.entries.iter().find(|(s, _)| s.polynomial == *polynomial) {
            return known.name.clone();
        }
        let name = self.fresh(&["e", "f", "g", "h"]);
        let first = fundamental(polynomial, 0).into();
        let sequence = NamedSequence { name: name.clone(), polynomial: polynomial.clone() };
        self.entries.push((sequence, RefCell::new((first, 0))));
        self.taken.push(name.clone());
        name
    }

    /// A term of a named sequence, from its definition.
    pub(super) fn value(&self, name: &str, index: &Integer) -> Option<Rational> {
        let (sequence, known) = self.entries.iter().find(|(sequence, _)| sequence.name == name)?;
        let (index, (terms, first)) = (i64::try_from(index).ok()?, &mut *known.borrow_mut());
        while !(*first..*first + terms.len() as i64).contains(&index) {
            let (f, order) = (series::from_poly(&sequence.polynomial), sequence.order());
            if index < *first {
                terms.push_front(-series::dot(&f[1..], &*terms) / &f[0]);
                *first -= 1;
            } else {
                terms.push_back(-series::dot(&f, terms.range(terms.len() - order..)) / &f[order]);
            }
        }
        Some(terms[(index - *first) as usize].clone())
    }

    /// The sequences that these formulas use.
    pub(super) fn used_in<'a>(
        &self,
        formulas: impl Iterator<Item = &'a Expression> + Clone,
    ) -> Vec<NamedSequence> {
        let sequences = self.entries.iter().map(|(sequence, _)| sequence);
        let is_used = |sequence: &&NamedSequence| {
            let is_own = |part: &Expression| matches!(part, Expression::Term { name, .. } if **name == *sequence.name);
            formulas.clone().any(|formula| contains(formula, &is_own))
        };
        sequences.filter(is_used).cloned().collected()
    }

    /// The formula with sums over roots in place of the named sequences.
    pub(super) fn without_names(&self, formula: &Expression) -> Expression {
        let root = self.fresh(&["r", "z", "w"]);
        rewritten(formula, &|part| {
            let Expression::Sum(terms) = part else {
                let (sequence, index, weight) = self.multiple(part)?;
                return Some(sequence.root_sum(index, &[(0, weight)], &root));
            };
            // The terms of one sum are shifts of one index, the last of them the least.
            let mut groups: Vec<(&NamedSequence, &Expression, Vec<_>)> = Vec::new();
            let mut others = Vec::new();
            for term in terms {
                let Some((sequence, index, weight)) = self.multiple(term) else {
                    others.push(self.without_names(term));
                    continue;
                };
                let shift = |base: &Expression| distance(base, index);
                match groups
                    .iter_mut()
                    .find_map(|g| Some((shift(g.1).filter(|_| g.0 == sequence)?, g)))
                {
                    Some((shift, group)) => group.2.push((shift, index, weight)),
                    None => groups.push((sequence, index, vec![(0, index, weight)])),
                }
            }
            let sums = groups.into_iter().filter_map(|(sequence, _, mut terms)| {
                terms.arrange_by_key(|(shift, ..)| -shift);
                let &(least, index, _) = terms.last()?;
                let weights: Vec<_> =
                    terms.into_iter().map(|(s, _, w)| ((s - least) as usize, w)).collected();
                Some(sequence.root_sum(index, &weights, &root))
            });
            Some(Expression::sum(sums.chain(others)))
        })
    }

    /// A named sequence, its index and its weight, if the expression is a multiple of one term.
    fn multiple<'a>(
        &self,
        part: &'a Expression,
    ) -> Option<(&NamedSequence, &'a Expression, Expression)> {
        let factors = if let Expression::Product(factors) = part {
            factors
        } else {
            std::slice::from_ref(part)
        };
        let (Expression::Term { name, index }, weights) = factors.split_last()? else {
            return None;
        };
        let (sequence, _) = self.entries.iter().find(|(sequence, _)| *sequence.name == **name)?;
        Some((sequence, index, Expression::product(weights.iter().cloned())))
    }
}

/// An index without the integer at its end, and that integer.
fn split(index: &Expression) -> (Expression, i64) {
    if let Expression::Sum(terms) = index
        && let Some((last, rest)) = terms.split_last()
        && let Some(offset) = last.as_number().and_then(as_word)
    {
        return (Expression::sum(rest.iter().cloned()), offset);
    }
    (index.clone(), 0)
}

/// `to − from`, for two indices that differ only in the integer at their end.
fn distance(from: &Expression, to: &Expression) -> Option<i64> {
    let ((from, a), (to, b)) = (split(from), split(to));
    (from == to).then_some(b - a)
}
