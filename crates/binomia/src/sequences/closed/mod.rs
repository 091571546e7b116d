//! The general term.
//!
//! `draft` finds the exponent of each constant and the products that the other factors of the
//! coefficients give. `exponents`, `powers` and `products` write those in several ways, and `check`
//! keeps the shortest that agrees with iteration.

mod assumptions;
mod axis;
mod basis;
mod check;
mod draft;
mod exponents;
mod factorials;
mod growth;
mod named;
mod periodic;
mod powers;
mod products;
mod signs;

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer};

pub(crate) use assumptions::Assumptions;
pub(crate) use growth::Growth;
pub(crate) use named::NamedSequence;

use self::check::Checker;
use self::draft::{Class, Draft};
use self::exponents::Writer;
use self::named::Dictionary;
use super::Recurrence;
use super::formulas::{contains, is_symbolic, size};
use super::problem::Problem;
use super::shown::written;
use super::zeros::{Pattern, Zeros};
use crate::expression::Expression;
use crate::{Error, Rational, Result, Stop};

/// The most terms that are listed before a formula holds.
const MAX_EARLY_TERMS: i64 = 100;

/// Up to this order, the sums over roots that stand for a named sequence are evaluated too. They
/// follow from its formula term by term, and cost far more to evaluate.
const MAX_CHECKED_ROOTS: usize = 6;

/// The general terms of the sequences of a [`Recurrence`].
#[derive(Clone, Debug)]
pub struct Solution {
    variables: Vec<String>,
    terms: Vec<GeneralTerm>,
    pub(crate) sequences: Vec<NamedSequence>,
    pub(crate) assumptions: Assumptions,
    /// Whether all zeros and poles of the coefficients are known.
    knows_zeros: bool,
}

/// The formula for one sequence. It displays as text.
#[derive(Clone, Debug)]
pub struct GeneralTerm {
    pub(crate) formula: Expression,
    /// The same with sums over roots in place of the sequences that the solution names.
    pub(crate) closed: Expression,
    valid_from: i64,
    /// The index of the first term.
    pub(crate) start: i64,
    /// The first terms, as far as the formula does not give them and up to a limit.
    pub(crate) early: Vec<Expression>,
    /// The index from which all terms are zero.
    pub(crate) zero_from: Option<i64>,
    pub(crate) growth: Option<Growth>,
}

impl Recurrence {
    /// The general term of each sequence, in the initial values.
    ///
    /// The exponent of each initial value and of each constant obeys a linear recurrence, which is
    /// solved over the factors of its polynomial. Other coefficients give factorials or a product.
    /// Each formula is checked against iteration, at enough indices to prove it.
    ///
    /// ```
    /// use binomia::{Control, Recurrence};
    ///
    /// let recurrence = Recurrence::parse("a(n) = a(n-1)*a(n-2); a(0) = 1; a(1) = 2")?;
    /// let solution = recurrence.solve(&Control::new())?;
    /// assert_eq!(solution.general_terms()[0].to_string(), "2^Fibonacci(n)");
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the system is not explicit, if a term has no value, if given values or equations conflict,
    /// or if a root is taken of something that is not positive.
    pub fn solve(&self, control: &Control) -> Result<Solution> {
        Solution::new(&Problem::new(self, control)?, control)
    }
}

impl Solution {
    /// The names of the sequences.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The formulas, in the order of the variables.
    pub fn general_terms(&self) -> &[GeneralTerm] {
        &self.terms
    }

    /// The index from which all the formulas hold.
    pub fn valid_from(&self) -> i64 {
        self.terms.iter().map(GeneralTerm::valid_from).max().unwrap_or(0)
    }

    fn new(problem: &Problem, control: &Control) -> Result<Self> {
        let zeros = Zeros::new(problem, control).eventually()?;
        if let Some(part) = problem.nonpositive_under_root(control)? {
            return Err(Error::invalid_with_help(
                format!(
                    "a formula needs positive numbers under the roots, and `{part}` may not be one"
                ),
                "`binomia terms` takes the principal root at each step",
            ));
        }
        let mut solver = Solver {
            problem,
            zeros: &zeros,
            checker: Checker::new(problem, &zeros, control),
            writer: Writer::new(Dictionary::new(problem), control),
            terms: vec![None; problem.variables.len()],
        };
        // A formula that passes through the zeros of a coefficient is best, as binomial(3, n) is.
        match Zeros::new(problem, control).ignoring_suspects().eventually() {
            Ok(regular) => solver.attempt(problem, &regular)?,
            Err(Error::Input(_)) => {}
            Err(other) => return Err(other),
        }
        solver.attempt_after_zeros()?;
        let terms: Option<Vec<_>> = solver.terms.into_iter().collected();
        let mut terms = terms.ok_or_else(|| {
            Error::invalid_with_help(
                "no formula was found that passes its check",
                "`binomia terms` lists the terms",
            )
        })?;
        let mut assumptions = Assumptions::of(problem);
        terms.iter().for_each(|term| {
            assumptions.add_divisors(&term.formula, term.valid_from, problem.index())
        });
        for GeneralTerm { formula, closed, early, .. } in &mut terms {
            for formula in [formula, closed].into_iter().chain(early) {
                *formula = problem.radicands.restored(formula);
            }
        }
        Ok(Self {
            variables: problem.variables.clone(),
            sequences: solver.writer.dictionary.used_in(terms.iter().map(|term| &term.formula)),
            knows_zeros: problem
                .coefficients
                .iter()
                .flat_map(|c| &c.unproved)
                .all(|f| is_symbolic(f, problem.index())),
            terms,
            assumptions: assumptions.restored(problem),
        })
    }

    /// The solution, unless there is a reason against it or a limit.
    pub(super) fn if_found(problem: &Problem, control: &Control) -> Result<Option<Self>> {
        match Self::new(problem, control) {
            Err(Error::Input(_) | Error::Stopped(Stop::Limit(_))) => Ok(None),
            solution => solution.map(Some),
        }
    }

    /// The formula of a variable, if it holds from this index on with no assumption on numbers, and
    /// names no sequence.
    pub(super) fn proved_formula(&self, variable: usize, index: &Integer) -> Option<&Expression> {
        static ZERO: Expression = Expression::Number(Rational::ZERO);
        let GeneralTerm { formula, closed, valid_from, zero_from, .. } = &self.terms[variable];
        if zero_from.is_some_and(|from| *index >= from.into()) {
            return self.knows_zeros.then_some(&ZERO);
        }
        (self.knows_zeros && formula == closed && *index >= (*valid_from).into()).then_some(formula)
    }
}

impl GeneralTerm {
    /// The index from which the formula holds.
    pub fn valid_from(&self) -> i64 {
        self.valid_from
    }
}

impl std::fmt::Display for GeneralTerm {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.formula.fmt(f)
    }
}

struct Solver<'a> {
    problem: &'a Problem,
    zeros: &'a Pattern,
    checker: Checker<'a>,
    writer: Writer<'a>,
    terms: Vec<Option<GeneralTerm>>,
}

impl Solver<'_> {
    /// Finds the formulas that are missing, from the start of `anchor` and with these zeros.
    fn attempt(&mut self, anchor: &Problem, zeros: &Pattern) -> Result<()> {
        let draft = Draft::new(anchor, self.writer.control)?;
        for variable in 0..self.terms.len() {
            if self.terms[variable].is_some() {
                continue;
            }
            let mut ways = draft.forms(variable, zeros, &mut self.writer)?;
            ways.arrange_by_cached_key(|classes| rank(classes, &self.writer.dictionary));
            for classes in ways {
                let chosen = self.checker.chosen(variable, &classes, &self.writer.dictionary)?;
                if let Some((formula, from)) = chosen {
                    let growth = draft.growth(variable, &mut self.writer)?;
                    self.accept(variable, formula, from, growth)?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Starts again after the last irregular zero.
    fn attempt_after_zeros(&mut self) -> Result<()> {
        for variable in 0..self.terms.len() {
            if self.terms[variable].is_none() && self.zeros.is_always_zero(variable) {
                self.accept(variable, Expression::number(0), i64::MAX, None)?;
            }
        }
        if self.terms.iter().all(Option::is_some) {
            return Ok(());
        }
        if self.zeros.from - self.problem.running_step() > check::MAX_STEPS {
            return Err(Error::limit(format!(
                "a coefficient vanishes more than the limit of {} steps after the start",
                check::MAX_STEPS
            )));
        }
        let mut orbit = self.problem.orbit(self.writer.control);
        orbit.advance_to(&(self.zeros.from + self.problem.scheme.depth as i64).into())?;
        self.attempt(&Problem::restarted(&orbit)?, self.zeros)
    }

    fn accept(
        &mut self,
        variable: usize,
        mut formula: Expression,
        mut from: i64,
        mut growth: Option<Growth>,
    ) -> Result<()> {
        let (problem, start) = (self.problem, self.problem.start_of(variable));
        let zero_from = self.zero_from(variable)?;
        if let Some(zero_from) = zero_from {
            growth = None;
            // A long formula is not worth having for one or two terms.
            let count = usize::try_from(zero_from.saturating_sub(from)).unwrap_or(0);
            if count.saturating_mul(check::EARLY_TERM_SIZE) < size(&formula) && count <= 2 {
                (formula, from) = (Expression::number(0), zero_from);
            }
        }
        let names = &self.writer.dictionary;
        let closed = names.without_names(&formula);
        let order: usize =
            names.used_in([&formula].into_iter()).iter().map(NamedSequence::order).sum();
        if (1..=MAX_CHECKED_ROOTS).contains(&order) {
            let first = from.max(problem.running_step() + problem.scheme.offsets[variable]);
            for index in (first..).take(order) {
                if !self.checker.holds(variable, &closed, index, names)? {
                    return Ok(());
                }
            }
        }
        let early = (start..from.min(start + MAX_EARLY_TERMS))
            .map(|index| Ok(written(self.checker.term(variable, index)?.as_ref())));
        let early = early.collected::<Result<_>>()?;
        self.terms[variable] = Some(GeneralTerm {
            formula,
            closed,
            valid_from: from,
            start,
            early,
            zero_from,
            growth,
        });
        Ok(())
    }

    /// The index after the last nonzero term, if there is a last.
    fn zero_from(&self, variable: usize) -> Result<Option<i64>> {
        if !self.zeros.is_always_zero(variable) {
            return Ok(None);
        }
        let (problem, control) = (self.problem, self.writer.control);
        let (mut end, start) = (self.zeros.from, problem.starts[variable]);
        // Windows are searched backwards, up to a distance that any delay of a zero is within.
        for _ in 0..MAX_EARLY_TERMS {
            let mut zeros = Zeros::new(problem, control);
            let window = zeros.at(&end.into())?;
            match window.iter().position(|row| row[variable].is_some()) {
                Some(lag) => {
                    end -= lag as i64;
                    break;
                }
                None => end -= window.len() as i64,
            }
        }
        Ok(Some((end + 1).max(start) + problem.scheme.offsets[variable]))
    }
}

/// The size of the whole answer.
fn rank(classes: &[Class], names: &Dictionary) -> usize {
    /// Even a dozen cases with factorials are better than a product over a range.
    const RANGE: usize = 1000;
    /// The lines that define a named sequence.
    const DEFINITION: usize = 40;
    /// People prefer two cases to exponents such as `(1+(-1)^n)/2`.
    const ALTERNATING: usize = 14;
    fn alternations(formula: &Expression, is_exponent: bool) -> usize {
        let Expression::Power(base, exponent) = formula else {
            return formula.parts().into_iter().map(|part| alternations(part, is_exponent)).sum();
        };
        let own = usize::from(is_exponent && **base == Expression::number(-1));
        own + alternations(base, is_exponent) + alternations(exponent, true)
    }
    let cases = classes.iter().filter_map(|class| class.forms.iter().min_by_key(|form| size(form)));
    let mut cases: Vec<_> = cases.cloned().collected();
    cases.dedup();
    let selector = Expression::number(0).into();
    let whole =
        if cases.len() == 1 { cases.remove(0) } else { Expression::Cases { selector, cases } };
    let definitions = names.used_in([&whole].into_iter()).len();
    let has_range = contains(&whole, &|part| matches!(part, Expression::ProductOver(_)));
    let size = size(&whole) + DEFINITION * definitions + ALTERNATING * alternations(&whole, false);
    size + RANGE * usize::from(has_range)
}
