//! Witnesses: nested data that is built without the interpreter lock, and converted afterwards.

use binomia::{Binomial, DifferencePolynomial, Natural, Term};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyTuple};

use crate::component::Component;
use crate::constant::Constant;
use crate::formula::{Body, Formula};
use crate::integer::Int;
use crate::system::System;
use crate::vector::Vector;

/// Whether something holds, and the record that shows why.
pub(crate) type Verdict = (bool, Item);

pub(crate) enum Item {
    Nothing,
    Bool(bool),
    Int(Int),
    Text(String),
    Vector(Vector),
    Constant(Constant),
    Formula(Formula),
    Component(Component),
    System(System),
    Tuple(Vec<Item>),
    Record(Vec<(&'static str, Item)>),
}

impl Item {
    pub(crate) fn record<const N: usize>(members: [(&'static str, Self); N]) -> Self {
        Self::Record(members.into())
    }

    pub(crate) fn tuple<T>(items: impl IntoIterator<Item = T>, item: impl Fn(T) -> Self) -> Self {
        Self::Tuple(items.into_iter().map(item).collect())
    }

    pub(crate) fn natural(number: impl Into<Natural>) -> Self {
        Self::Int(number.into().into())
    }

    pub(crate) fn vector(vector: &binomia::lattice::Vector, rows: usize) -> Self {
        Self::Vector(Vector::of(vector.clone(), rows))
    }

    pub(crate) fn poly(poly: &binomia::lattice::Poly) -> Self {
        Self::tuple(Int::coefficients(poly), Self::Int)
    }

    pub(crate) fn link(frame: &System, link: &Binomial) -> Self {
        Self::Formula(Formula::of(frame, Body::Link(link.clone())))
    }

    pub(crate) fn monomial(frame: &System, exponent: &binomia::lattice::Vector) -> Self {
        let term = Term::new(binomia::Constant::one(), exponent.clone());
        Self::Formula(Formula::of(frame, Body::Sum(DifferencePolynomial::new([term]))))
    }

    pub(crate) fn component(frame: &System, component: &binomia::Component) -> Self {
        Self::Component(Component::of(frame, component.clone()))
    }
}

/// "Yes", unless there is a witness against it.
pub(crate) fn unless(witness: Option<Item>) -> Verdict {
    (witness.is_none(), witness.unwrap_or(Item::record([])))
}

impl<'py> IntoPyObject<'py> for Item {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self {
            Self::Nothing => Ok(py.None().into_bound(py)),
            Self::Bool(value) => value.into_bound_py_any(py),
            Self::Int(value) => value.into_bound_py_any(py),
            Self::Text(value) => value.into_bound_py_any(py),
            Self::Vector(value) => value.into_bound_py_any(py),
            Self::Constant(value) => value.into_bound_py_any(py),
            Self::Formula(value) => value.into_bound_py_any(py),
            Self::Component(value) => value.into_bound_py_any(py),
            Self::System(value) => value.into_bound_py_any(py),
            Self::Tuple(items) => Ok(PyTuple::new(py, items)?.into_any()),
            Self::Record(members) => Ok(members.into_py_dict(py)?.into_any()),
        }
    }
}
