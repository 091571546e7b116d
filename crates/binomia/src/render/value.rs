//! The things that a report can hold.

use std::borrow::Cow;
use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Integer, Natural, Poly, Vector};

use super::lines::Line;
use super::listing::Listing;
use super::sequences::{Formula, Statement};
use crate::Terms;
use crate::system::InitialValue;
use crate::{Binomial, Component, Constant, DifferencePolynomial, Equation, Term};

/// Something that a [`Report`](crate::Report) can write in each of its formats.
///
/// Most values are made by `into()`. `None` is JSON's `null`, and a `Vec` is a list.
#[derive(Clone, Debug)]
pub(crate) struct Value(pub(crate) Kind);

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Null,
    Bool(bool),
    /// A number that is never large, and so is a number in JSON.
    Size(usize),
    Integer(Integer),
    Word(String),
    Variable(usize),
    Poly(Poly),
    Vector(Vector, usize),
    Matrix(Vec<Vector>, usize),
    Constant(Constant),
    Term(Term),
    Polynomial(DifferencePolynomial),
    Binomial(Binomial),
    Equation(Equation),
    Initial(InitialValue),
    Component(Component),
    Listing(Listing),
    Formula(Box<Formula>),
    Statement(Statement),
    Line(Line),
    /// They are computed while they are written.
    Terms(Arc<Terms>),
    List(Vec<Value>),
    Record(Vec<(Cow<'static, str>, Value)>),
    /// The JSON of another report.
    Document(String),
}

impl Value {
    /// The variable of the report that has this index.
    pub(crate) fn variable(index: usize) -> Self {
        Self(Kind::Variable(index))
    }

    /// An element of `Z[x]^rows`.
    pub(crate) fn vector(vector: Vector, rows: usize) -> Self {
        Self(Kind::Vector(vector, rows))
    }

    /// Elements of `Z[x]^rows`: one a line in text, and the columns of a matrix in LaTeX.
    pub(crate) fn matrix(vectors: impl Into<Vec<Vector>>, rows: usize) -> Self {
        Self(Kind::Matrix(vectors.into(), rows))
    }

    /// Named values: an object in JSON.
    pub(crate) fn record(members: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        Self(Kind::Record(members.into_iter().map(|(key, value)| (key.into(), value)).collected()))
    }

    pub(crate) fn variables(indices: impl IntoIterator<Item = usize>) -> Self {
        Self(Kind::List(indices.into_iter().map(Self::variable).collected()))
    }

    /// The items of a list, or else the value alone.
    pub(crate) fn items(&self) -> &[Self] {
        match &self.0 {
            Kind::List(items) => items,
            _ => std::slice::from_ref(self),
        }
    }
}

macro_rules! values_from {
    ($($type:ty => $kind:ident),* $(,)?) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self(Kind::$kind(value.into()))
            }
        }
    )*};
}

values_from! {
    bool => Bool,
    usize => Size,
    Integer => Integer,
    Natural => Integer,
    &str => Word,
    String => Word,
    Poly => Poly,
    Constant => Constant,
    Term => Term,
    DifferencePolynomial => Polynomial,
    Binomial => Binomial,
    Equation => Equation,
    InitialValue => Initial,
    Component => Component,
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self(Kind::Null), Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self(Kind::List(items.into_iter().map(Into::into).collected()))
    }
}
