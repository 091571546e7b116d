//! Recurrences as they were written.

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use super::formulas::term;
use crate::expression::Expression;
use crate::system::InitialValue;
use crate::{Constant, Field, System, Warning};

/// Equations between the terms of sequences of complex numbers, with initial values.
///
/// Unlike a [`System`](crate::System), it keeps its coefficients as they were written, since their
/// value at each single index matters: `(n-4)*a(n) = (n-4)*a(n-1)` says nothing about `a(4)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Recurrence {
    pub(crate) variables: Vec<String>,
    /// Its shift variable is the index, and is always there. Its constants are the parameters.
    pub(crate) field: Field,
    /// The variables that were declared nonzero, in increasing order.
    pub(crate) nonzero: Vec<usize>,
    pub(crate) relations: Vec<Relation>,
    pub(crate) initial_values: Vec<InitialValue>,
    pub(crate) warnings: Vec<Warning>,
}

/// `left = right`. A variable occurs as an [`Expression::Term`] at the index plus an integer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Relation {
    pub(crate) left: Expression,
    pub(crate) right: Expression,
    /// The least value of the index, if the input states one.
    pub(crate) from: Option<i64>,
}

impl Recurrence {
    /// The names of the sequences.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The name of the index.
    pub fn index(&self) -> &str {
        self.field.shift_variable().unwrap_or("n")
    }

    /// The field of the coefficients. Its constants are the parameters.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// What the parser read by its conventions, but may have been meant otherwise.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

/// A system keeps only how its coefficients end, so a factor that cancelled has left no zero or pole.
impl From<&System> for Recurrence {
    fn from(system: &System) -> Self {
        let (given, variables) = (system.field(), system.variables());
        let own = given.shift_variable().filter(|_| given.shift_ratio().is_none());
        let is_free = |name: &String| {
            let mut taken = variables.iter().chain(given.constants()).chain(given.sequences());
            given.shift_variable() != Some(name) && !taken.any(|other| other == name)
        };
        let mut fresh = ["n".into(), "k".into()].into_iter().chain((1..).map(|i| format!("n{i}")));
        let index = own.map(str::to_owned).or_else(|| fresh.find(is_free)).unwrap_or_default();
        // Under a q-shift, the shift variable becomes its value at 0 times a power of the ratio.
        let scaled = given.shift_variable().zip(given.shift_ratio());
        let coefficient = |constant: &Constant| match &scaled {
            Some((name, ratio)) => {
                let power = ratio.expression().pow(Expression::name(&index));
                constant
                    .expression()
                    .substituted(name, &Expression::product([Expression::name(name), power]))
            }
            None => constant.expression(),
        };
        let monomial = |exponent: &Vector| {
            Expression::product(exponent.terms().iter().map(|power| {
                let term = term(&variables[power.row], Expression::name(&index).plus(power.degree));
                term.pow(Expression::number(power.coefficient.clone()))
            }))
        };
        let relations = system.equations().iter().map(|equation| Relation {
            left: monomial(equation.left()),
            right: equation.right().map_or(Expression::number(0), |(constant, exponent)| {
                Expression::product([coefficient(constant), monomial(exponent)])
            }),
            from: None,
        });
        let parameters = given
            .constants()
            .iter()
            .map(String::as_str)
            .chain(scaled.as_ref().map(|(name, _)| *name));
        let field = Field::default().with_unity(given.unity().clone()).with_shift(&index);
        Self {
            variables: variables.to_vec(),
            field: field.with_constants(parameters).with_sequences(given.sequences()),
            nonzero: system.nonzero().to_vec(),
            relations: relations.collected(),
            initial_values: system.initial_values().to_vec(),
            warnings: Vec::new(),
        }
    }
}
