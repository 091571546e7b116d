//! Reading polynomials and terms in the names of a system.

use binomia_algebra::compact::Collected;

use super::budget::Budget;
use super::evaluate::Evaluator;
use super::fault::{Fault, Parsed};
use super::foreign::Source;
use super::grammar::{self, Document, Subject};
use super::header::Headers;
use super::names::{Names, Role};
use super::reading::Reading;
use super::scope::Scope;
use super::survey::Survey;
use super::terms::{Power, Term};
use super::token::Span;
use super::tree::Shape;
use crate::{Constant, Control, DifferencePolynomial, Error, Field, Result, System};

/// A term whose shifts may be negative, or far past the order limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SparseTerm {
    pub(crate) coefficient: Constant,
    /// Variable, shift and exponent, sorted.
    pub(crate) powers: Vec<Power>,
}

impl System {
    /// Reads a difference polynomial with any number of terms, in this system's names.
    ///
    /// An equation stands for the difference of its sides. Denominators are kept, as negative
    /// exponents. A polynomial with negative shifts of variables is shifted up until it has none.
    ///
    /// ```
    /// use binomia::{Control, System};
    ///
    /// let system = System::parse("y^3 = 1")?;
    /// let polynomial = system.parse_polynomial("(y + y[1])^2", &Control::new())?;
    /// assert_eq!(polynomial.terms().len(), 3);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`parse_with`](Self::parse_with), or if a name is not one of the system's.
    pub fn parse_polynomial(&self, text: &str, control: &Control) -> Result<DifferencePolynomial> {
        Reading::new().polynomial(self, text, control)
    }

    pub(super) fn read_polynomial(
        &self,
        source: &Source,
        control: &Control,
    ) -> Parsed<DifferencePolynomial> {
        self.read_terms(source, control, |evaluator, terms, _| {
            let terms = evaluator.shift_up(terms)?.into_iter().rev().map(|term| {
                let coefficient = term.coefficient.constant(self.field(), &mut evaluator.budget)?;
                evaluator.keep_constant(&coefficient)?;
                Ok(crate::Term::new(coefficient, evaluator.exponent(term.powers)?))
            });
            let polynomial: DifferencePolynomial = terms.collect::<Parsed<_>>()?;
            Ok(polynomial.divided_by(
                (0..evaluator.nonzero.len()).filter(|&variable| evaluator.nonzero[variable]),
            ))
        })
    }

    /// Reads one term, with its shifts as written.
    pub(crate) fn parse_term(
        &self,
        text: &str,
        reading: &Reading,
        control: &Control,
    ) -> Result<SparseTerm> {
        let source = Source::of_polynomial(text, reading, self, control)?;
        let term = self.read_terms(&source, control, |evaluator, terms, span| {
            let terms = evaluator.merged(terms)?;
            let Ok([term]) = <[Term; 1]>::try_from(terms) else {
                return Err(Fault::refuse(
                    span,
                    "this is not one nonzero term",
                    "give a product of shifts, such as `y[100]` or `y[5]/z^2`",
                ));
            };
            Ok(SparseTerm {
                coefficient: term.coefficient.constant(self.field(), &mut evaluator.budget)?,
                powers: term.powers,
            })
        });
        term.map_err(|fault| source.locate(fault))
    }

    fn read_terms<T>(
        &self,
        source: &Source,
        control: &Control,
        finish: impl FnOnce(&mut Evaluator, Vec<Term>, Span) -> Parsed<T>,
    ) -> Parsed<T> {
        let (text, mut names) = (source.text(), Names::with_values(source.values(), control)?);
        let headers = declare(&mut names, self.variables(), self.field())?;
        let Document { tree, statements, names, headers: own, .. } =
            grammar::parse_from(text, names, Subject::Equations, source.program(), control)?;
        let item = match (&statements[..], own.any) {
            ([only], None) => tree.get(only.node).ungrouped(),
            (_, Some(header)) => {
                return Err(Fault::refuse(
                    header,
                    "a polynomial has no headers",
                    "put them in the system",
                ));
            }
            ([], _) => {
                return Err(Error::invalid_with_help(
                    "the polynomial is empty",
                    "write one such as `y[1] - 2*y`",
                )
                .into());
            }
            ([_, second, ..], _) => {
                return Err(Fault::refuse(
                    tree.get(second.node).span(),
                    "a second polynomial",
                    "give one at a time",
                ));
            }
        };
        let mut survey = Survey::new(&names);
        survey.add(item, &names)?;
        let mut scope = Scope::new(names, &headers, survey, |_, _| Ok(Vec::new()))?;
        scope.field = self.field().clone();
        let mut evaluator =
            Evaluator::new(&scope, Budget::new(text, tree.bytes(), control), Vec::new());
        evaluator.is_polynomial = true;
        evaluator.budget.start_item(item.span());
        let mut terms = match (item.shape(), item.second()) {
            (Shape::Equation, Some(right)) if item.children().count() == 2 => {
                let (left, right) = (evaluator.evaluate(item.first())?, evaluator.evaluate(right)?);
                evaluator.subtract(left, right, item.span())?
            }
            _ => evaluator.evaluate(item)?,
        };
        evaluator.budget.span = item.span();
        if evaluator.is_general {
            let constants = terms
                .iter()
                .map(|term| term.coefficient.constant(self.field(), &mut evaluator.budget));
            let mut constants: Vec<Constant> = constants.collected::<Parsed<_>>()?;
            evaluator.budget.blame(self.field().admit(&mut constants, control))?;
            terms
                .iter_mut()
                .zip(constants)
                .for_each(|(term, constant)| term.coefficient = constant.into());
        }
        finish(&mut evaluator, terms, item.span())
    }
}

/// The names of some variables and a field, as if headers had just declared them.
pub(super) fn declare(names: &mut Names, variables: &[String], field: &Field) -> Parsed<Headers> {
    let mut declare_all = |texts: &[String], role| {
        let declare = |text: &String| {
            let id = names.intern(text);
            if names.value(id).is_some() {
                let message =
                    format!("`{text}` is {} of the system, and takes no value", Role::noun(role));
                return Err(Error::invalid(message).into());
            }
            names.declare(id, role);
            Ok(id)
        };
        texts.iter().map(declare).collected::<Parsed<Vec<_>>>()
    };
    let mut headers = Headers::default();
    headers.variables = Some(declare_all(variables, Role::Variable)?);
    headers.constants = declare_all(field.constants(), Role::Constant)?;
    headers.sequences = declare_all(field.sequences(), Role::Sequence)?;
    headers.shift =
        declare_all(field.shift_variable().map(str::to_owned).as_slice(), Role::Shift)?.pop();
    names.has_q_shift = field.shift_ratio().is_some();
    Ok(headers)
}
