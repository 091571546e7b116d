//! Laurent ideals.

mod check;
mod toric;

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use binomia::lattice;
use binomia::{Binomial, Control, DifferencePolynomial, Equation, LaurentIdeal, Report, Result};
use pyo3::prelude::*;

use crate::answer::{Item, Verdict};
use crate::constant::Constant;
use crate::formula::{Body, Formula};
use crate::integer::Int;
use crate::lattice::Lattice;
use crate::names::{self, Style};
use crate::system::System;
use crate::vector::Vector;
use crate::work::run;

#[pyclass(module = "binomia._native", frozen, eq, hash, from_py_object)]
#[derive(Clone)]
pub(crate) struct Ideal {
    #[pyo3(get)]
    frame: System,
    value: Arc<LaurentIdeal>,
    /// The system that it was made from, to which the witnesses of a unit ideal refer.
    source: Option<System>,
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Hash for Ideal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl Ideal {
    fn key(&self) -> impl Eq + Hash {
        (self.frame.space(), self.value.character().map(|rho| (rho.lattice(), rho.values())))
    }

    fn of(system: System, control: &Control) -> Result<Self> {
        let value = Arc::new(LaurentIdeal::from_system(&system.0, control)?);
        Ok(Self { frame: system.bare()?, value, source: Some(system) })
    }

    fn derived(frame: System, value: LaurentIdeal, control: &Control) -> Result<Self> {
        if value.is_unit() {
            return Self::of(frame.with(frame.0.variables(), vec![one_is_zero()?])?, control);
        }
        Ok(Self { frame, value: Arc::new(value), source: None })
    }

    /// The system of its chain, in which no variable vanishes.
    fn chain_system(&self, control: &Control) -> Result<System> {
        let contradiction =
            || vec![Binomial::new(lattice::Vector::zero(), -binomia::Constant::one())];
        self.frame.cell(&[], &self.value.chain(control)?.unwrap_or_else(contradiction))
    }

    /// The ideal that `remove` leaves over the variables other than `names`.
    fn without(
        &self,
        names: &[String],
        control: &Control,
        remove: impl Fn(&LaurentIdeal, &[usize], &Control) -> Result<LaurentIdeal>,
    ) -> Result<Self> {
        let rows = names.iter().map(|name| self.frame.0.variable_index(name));
        let mut rows = rows.collect::<Result<Vec<_>>>()?;
        rows.sort_unstable();
        rows.dedup();
        let kept = (0..self.rows()).filter(|row| rows.binary_search(row).is_err());
        let frame = self.frame.with(&self.frame.names(&kept.collect::<Vec<_>>()), Vec::new())?;
        Self::derived(frame, remove(&self.value, &rows, control)?, control)
    }

    fn rows(&self) -> usize {
        self.frame.0.variables().len()
    }

    fn work<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&Self, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let ideal = self.clone();
        run(py, move |control| job(&ideal, control))
    }
}

#[pymethods]
impl Ideal {
    #[new]
    fn new(py: Python<'_>, system: System) -> PyResult<Self> {
        run(py, move |control| Self::of(system, control))
    }

    fn is_unit(&self) -> bool {
        self.value.is_unit()
    }

    fn lattice(&self) -> Option<Lattice> {
        self.value.character().map(|character| Lattice::of(character.lattice().clone()))
    }

    fn system(&self, py: Python<'_>) -> PyResult<System> {
        self.work(py, Self::chain_system)
    }

    /// The characteristic set, or else the binomials of the lattice's basis.
    fn generators(&self, py: Python<'_>, chain: bool) -> PyResult<Vec<Formula>> {
        self.work(py, move |Self { frame, value, .. }, control| {
            Ok(match value.character() {
                None => vec![Formula::of(frame, Body::Written(one_is_zero()?))],
                Some(character) if chain => Formula::links(frame, character.chain(control)?),
                Some(character) => Formula::links(frame, character.binomials()),
            })
        })
    }

    fn evaluate(&self, py: Python<'_>, vector: Vector) -> PyResult<Option<Constant>> {
        self.work(py, move |ideal, control| {
            let vector = vector.with_rows(ideal.rows())?;
            let Some(character) = ideal.value.character() else { return Ok(None) };
            Ok(character.evaluate(vector, control)?.map(Constant))
        })
    }

    fn closure(&self, py: Python<'_>, kind: String) -> PyResult<Self> {
        self.work(py, move |Self { frame, value, .. }, control| {
            Self::derived(frame.clone(), value.closure(names::closure(&kind)?, control)?, control)
        })
    }

    fn check(&self, py: Python<'_>) -> PyResult<check::Checked> {
        self.work(py, check::check)
    }

    fn lies_in(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.work(py, move |ideal, control| ideal.value.is_subideal_of(&other.value, control))
    }

    fn remainder(&self, py: Python<'_>, text: String) -> PyResult<Formula> {
        self.work(py, move |Self { frame, value, .. }, control| {
            let polynomial = frame.0.parse_polynomial(&text, control)?;
            Ok(Formula::of(frame, Body::Sum(value.remainder(&polynomial, control)?)))
        })
    }

    fn reduce(&self, py: Python<'_>, text: String) -> PyResult<Formula> {
        self.work(py, move |ideal, control| {
            let system = ideal.source.clone().map_or_else(|| ideal.chain_system(control), Ok)?;
            let term = system.0.reduce(&text, control)?;
            Ok(Formula::of(&ideal.frame, Body::Sum(DifferencePolynomial::new(term))))
        })
    }

    fn basis(&self, py: Python<'_>, order: usize, ranking: String) -> PyResult<Vec<Formula>> {
        self.work(py, move |Self { frame, value, .. }, control| {
            let ranking = names::monomial_order(&ranking)?;
            Ok(Formula::sums(frame, value.groebner_basis(order, ranking, control)?))
        })
    }

    fn eliminate(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        self.work(py, move |it, control| it.without(&names, control, LaurentIdeal::eliminate))
    }

    fn implicitize(&self, py: Python<'_>, names: Vec<String>) -> PyResult<Self> {
        self.work(py, move |it, control| it.without(&names, control, LaurentIdeal::implicitize))
    }

    fn is_toric(&self, py: Python<'_>) -> PyResult<Verdict> {
        self.work(py, toric::toric)
    }

    fn period(&self, py: Python<'_>) -> PyResult<Option<Int>> {
        self.work(py, |ideal, control| Ok(ideal.value.period(control)?.map(Int::from)))
    }

    fn invariants(&self, py: Python<'_>) -> PyResult<Item> {
        self.work(py, |Self { frame, value, .. }, control| {
            Ok(Item::tuple(value.invariants(control)?.unwrap_or_default(), |invariant| {
                let order = invariant.order().cloned().map_or(Item::Nothing, Item::natural);
                Item::Tuple(vec![Item::monomial(frame, invariant.exponent()), order])
            }))
        })
    }

    fn render(&self, py: Python<'_>, style: Style) -> PyResult<String> {
        self.work(py, move |Self { frame, value, .. }, control| {
            let report = Report::ideal(frame.0.variables(), value, control)?;
            names::render(report, frame.0.notation(), &style, control)
        })
    }
}

fn one_is_zero() -> Result<Equation> {
    Equation::monomial(lattice::Vector::zero())
}
