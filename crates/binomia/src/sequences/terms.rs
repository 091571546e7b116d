//! A stretch of terms.

use binomia_algebra::compact::{Arrange, Collected};
use binomia_lattice::{Control, Integer};
use dashu_base::Signed;

use super::closed::{Assumptions, Solution};
use super::decimal::Decimal;
use super::exact::Exactly;
use super::far::{has_only_exponentials, moved_to};
use super::formulas::{contains, term};
use super::modular::{Modular, Prime, reached};
use super::orbit::Orbit;
use super::problem::Problem;
use super::shown::{SequenceTerm, Shown, folded};
use super::zeros::Zeros;
use super::{Recurrence, Stretch};
use crate::expression::{Expression, Function};
use crate::{Error, Field, Rational, Result, Term};

/// After this many steps, a term with factorials is written with them, and is not iterated.
const ITERATED: i64 = 100;

/// Consecutive terms of the sequences of a [`Recurrence`]. They are computed while they are read.
#[derive(Clone, Debug)]
pub struct Terms {
    problem: Problem,
    start: Integer,
    count: u64,
    prime: Option<Prime>,
    digits: Option<usize>,
    /// The formulas that stand in for iteration, if the stretch reaches far and has factorials.
    solution: Option<Solution>,
}

impl Recurrence {
    /// Terms of the sequences. An initial value that is not given is a symbol, such as `a(0)`.
    ///
    /// Powers are not multiplied out. With constant or exponential coefficients, the term at `k`
    /// costs `log k` squarings. Roots of terms are principal ones.
    ///
    /// ```
    /// use binomia::{Control, Recurrence, Stretch};
    ///
    /// let recurrence = Recurrence::parse("a(n) = a(n-1)*a(n-2); a(0) = 1; a(1) = 2")?;
    /// let control = Control::new();
    /// let terms = recurrence.terms(&Stretch::new().with_start(30).with_count(1), &control)?;
    /// let row = terms.rows(&control).next().unwrap()?;
    /// assert_eq!(row[0].to_string(), "2^832040");
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the system is not explicit, if given values or equations conflict, or if a term up to the
    /// last that is wanted has no value. The error names the index.
    pub fn terms(&self, stretch: &Stretch, control: &Control) -> Result<Terms> {
        stretch.check()?;
        let Stretch { start, count, modulus, digits } = stretch.clone();
        let prime = modulus.map(|modulus| Prime::new(&modulus, control)).transpose()?;
        let problem = Problem::new(self, control)?;
        let start = start.unwrap_or_else(|| problem.start().into());
        if start < problem.start().into() {
            return Err(Error::invalid_with_help(
                format!("there is no term at {start}: the sequences start at {}", problem.start()),
                "give the initial values at an earlier index",
            ));
        }
        let last = &start + count - 1_u8;
        Zeros::new(&problem, control).at(&last)?;
        let all: Vec<_> = (0..problem.variables.len()).collected();
        let is_far = prime.is_none() && last > (problem.running_step() + ITERATED).into();
        let solution = match is_far && !has_only_exponentials(&problem, &all) {
            true => Solution::if_found(&problem, control)?,
            false => None,
        };
        Ok(Terms { problem, start, count, prime, digits, solution })
    }

    /// The value of a monomial at the index 0, in the initial values. Its row `i` belongs to the
    /// variable `i`, and its shift by `k` is thus the term at `k`.
    ///
    /// # Errors
    ///
    /// As for [`terms`](Self::terms), or if the monomial divides by a term that is zero.
    pub fn evaluate(&self, monomial: &Term, control: &Control) -> Result<SequenceTerm> {
        let problem = Problem::new(self, control)?;
        let mut product =
            problem.evaluator(control).at(&monomial.coefficient.expression(), &Integer::ZERO)?;
        let (mut orbit, mut powers) = (problem.orbit(control), monomial.exponent.terms().to_vec());
        powers.arrange_by_key(|power| power.degree);
        for binomia_lattice::Term { row, degree, coefficient } in powers {
            let name = self
                .variables
                .get(row)
                .ok_or_else(|| Error::invalid("the term has too many variables"))?;
            let name = term(name, Expression::number(degree));
            if Integer::from(degree) < problem.start_of(row).into() {
                return Err(Error::invalid(format!(
                    "there is no `{name}`: it starts at {}",
                    problem.start_of(row)
                )));
            }
            moved_to(&mut orbit, &degree.into())?;
            let power = match orbit.term(row) {
                None if coefficient.is_negative() => {
                    return Err(Error::invalid(format!("division by `{name}`, which is zero")));
                }
                term => term.as_ref().map(|term| term.pow(&coefficient)),
            };
            product = product.zip(power).map(|(a, b)| a.times(&b, control)).transpose()?;
        }
        Ok(SequenceTerm(Shown::of(product, &problem.radicands)))
    }
}

impl Terms {
    /// The names of the sequences.
    pub fn variables(&self) -> &[String] {
        &self.problem.variables
    }

    /// The index of the first row.
    pub fn start(&self) -> &Integer {
        &self.start
    }

    /// The number of rows.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// For each index, the term of each variable. The memory does not grow from row to row. After an
    /// error there are no more rows.
    pub fn rows<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Vec<SequenceTerm>>> + 'a {
        let problem = &self.problem;
        let mut source = match self.prime {
            Some(prime) => {
                let modular = Modular::new(problem, prime, problem.evaluator(control));
                Source::Modular(Orbit::new(problem, modular, control), prime)
            }
            None => Source::Exact(problem.orbit(control)),
        };
        let mut has_failed = false;
        (0..self.count).map_while(move |i| {
            let row = (!has_failed).then(|| self.row(&mut source, &(&self.start + i), control))?;
            has_failed = row.is_err();
            Some(row)
        })
    }

    pub(crate) fn field(&self) -> &Field {
        &self.problem.field
    }

    /// The prime, if the terms are residues.
    pub fn modulus(&self) -> Option<u64> {
        self.prime.map(Prime::get)
    }

    pub(crate) fn digits(&self) -> Option<usize> {
        self.digits
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        Assumptions::of(&self.problem).restored(&self.problem)
    }

    fn row(
        &self,
        source: &mut Source,
        index: &Integer,
        control: &Control,
    ) -> Result<Vec<SequenceTerm>> {
        let (problem, mut row) = (&self.problem, Vec::new());
        for variable in 0..problem.variables.len() {
            let name = || term(&problem.variables[variable], Expression::number(index.clone()));
            let shown = match source {
                _ if *index < problem.start_of(variable).into() => Shown::Formula(name()),
                Source::Modular(orbit, prime) => {
                    if orbit.step != *index {
                        reached(orbit, index)?;
                    }
                    let residue =
                        orbit.term(variable).as_ref().map_or(Some(0), |term| term.reduced());
                    Shown::Residue(residue.ok_or_else(|| {
                        let (name, prime) = (name(), prime.get());
                        Error::invalid(format!(
                            "`{name}` has no residue: its denominator is zero modulo {prime}"
                        ))
                    })?)
                }
                Source::Exact(orbit) => {
                    let shown = match self.by_formula(variable, index) {
                        Some(formula) => Shown::Formula(formula),
                        None => {
                            moved_to(orbit, index)?;
                            Shown::of(orbit.term(variable).clone(), &problem.radicands)
                        }
                    };
                    match self.digits {
                        Some(digits) => {
                            let value = SequenceTerm(shown).exact(&problem.field, control)?;
                            let decimal = Decimal::new(value.as_ref(), digits, control)?;
                            Shown::Decimal(decimal.ok_or_else(|| no_number(&name(), "decimal"))?)
                        }
                        None => shown,
                    }
                }
            };
            row.push(SequenceTerm(shown));
        }
        Ok(row)
    }

    /// The general term at an index, if it then has only what the input may have.
    fn by_formula(&self, variable: usize, index: &Integer) -> Option<Expression> {
        let is_far = *index > (self.problem.running_step() + ITERATED).into();
        let formula = self.solution.as_ref().filter(|_| is_far)?.proved_formula(variable, index)?;
        let formula =
            folded(&formula.substituted(self.problem.index(), &Expression::number(index.clone())));
        let is_foreign = |part: &Expression| {
            matches!(
                part,
                Expression::Cases { .. }
                    | Expression::Call(Function::Floor | Function::Fibonacci | Function::Lucas, _)
            )
        };
        // An exponent with square roots is an integer, and should be shown as one.
        let is_unevaluated = |part: &Expression| {
            matches!(part, Expression::Power(_, exponent)
                if exponent.as_number().is_none() && !contains(exponent, &|e| matches!(e, Expression::Name(_))))
        };
        (!contains(&formula, &|part| is_foreign(part) || is_unevaluated(part))).then_some(formula)
    }

    /// The natural logarithm of the absolute value of each term, to about 15 digits; `None` for zero.
    pub(crate) fn logarithms(&self, control: &Control) -> Result<Vec<Vec<Option<Rational>>>> {
        let exact = Self { digits: None, ..self.clone() };
        let row = |(i, row): (usize, Result<Vec<SequenceTerm>>)| {
            let logarithm = |(name, shown): (&String, SequenceTerm)| {
                let Some(value) = shown.exact(self.field(), control)? else { return Ok(None) };
                let name = || term(name, Expression::number(&self.start + i));
                Ok(Some(
                    value
                        .logarithm(50, control)?
                        .ok_or_else(|| no_number(&name(), "place in a plot"))?
                        .0,
                ))
            };
            self.variables().iter().zip(row?).map(logarithm).collected()
        };
        exact.rows(control).enumerate().map(row).collected()
    }
}

enum Source<'a> {
    Exact(Orbit<'a, Exactly<'a>>),
    Modular(Orbit<'a, Modular<'a>>, Prime),
}

fn no_number(name: &Expression, what: &str) -> Error {
    Error::invalid_with_help(
        format!("`{name}` is symbolic, so it has no {what}"),
        "give all initial values, and numbers for the parameters with `--set`",
    )
}
