//! Systems, and the questions about their solutions.

use std::sync::Arc;

use binomia::{Binomial, Chain, Control, Document, Equation, Error, Obstruction, Report};
use binomia::{Result, Unity, Within};
use pyo3::prelude::*;

use crate::answer::{Item, Verdict, unless};
use crate::errors::warning;
use crate::formula::{Body, Formula};
use crate::names::{self, Style};
use crate::work::run;

/// For the test that holds all components in memory, and compares them.
const MOST_AT_ONCE: usize = 10_000;

/// A system. One without equations is a *frame*: the variables, field and notation of other handles.
#[pyclass(module = "binomia._native", frozen, eq, hash, from_py_object)]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct System(pub(crate) Arc<binomia::System>);

impl System {
    pub(crate) fn of(system: binomia::System) -> Self {
        Self(Arc::new(system))
    }

    /// A system with the field and the notation of this one.
    pub(crate) fn with(&self, variables: &[String], equations: Vec<Equation>) -> Result<Self> {
        let system = binomia::System::new(variables, self.0.field().clone(), equations)?;
        Ok(Self::of(system.with_notation(self.0.notation())))
    }

    pub(crate) fn bare(&self) -> Result<Self> {
        self.with(self.0.variables(), Vec::new())
    }

    /// The system in which just the variables `zero` vanish, and `links` hold.
    pub(crate) fn cell(&self, zero: &[usize], links: &[Binomial]) -> Result<Self> {
        let equations = zero.iter().map(|&row| vanishing(row)).chain(links.iter().map(cleared));
        let system = self.with(self.0.variables(), equations.collect::<Result<_>>()?)?;
        let nonzero = (0..self.0.variables().len()).filter(|row| zero.binary_search(row).is_err());
        Ok(Self::of(Arc::unwrap_or_clone(system.0).with_nonzero(nonzero)?))
    }

    /// What two objects must share to be equal. Their constants name their own symbols, so it
    /// does not matter what else a field declares.
    pub(crate) fn space(&self) -> (&[String], &Unity) {
        (self.0.variables(), self.0.field().unity())
    }

    pub(crate) fn names(&self, rows: &[usize]) -> Vec<String> {
        rows.iter().map(|&row| self.0.variables()[row].clone()).collect()
    }

    fn work<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&binomia::System, &Self, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let system = self.clone();
        run(py, move |control| job(&system.0, &system.bare()?, control))
    }
}

#[pymethods]
impl System {
    #[new]
    fn new(py: Python<'_>, text: String) -> PyResult<Self> {
        run(py, move |control| match Document::is_json(&text) {
            true => Document::parse(&text, control)?.to_system(control).map(Self::of),
            false => binomia::System::parse_with(&text, control).map(Self::of),
        })
    }

    #[staticmethod]
    fn aligned(py: Python<'_>, systems: Vec<Self>) -> PyResult<Vec<Self>> {
        run(py, move |_| Ok(align(&systems)?.into_iter().map(Self::of).collect()))
    }

    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    fn nonzero(&self) -> Vec<String> {
        self.names(self.0.nonzero())
    }

    fn constants(&self) -> &[String] {
        self.0.field().constants()
    }

    fn sequences(&self) -> &[String] {
        self.0.field().sequences()
    }

    fn shift(&self) -> Option<&str> {
        self.0.field().shift_variable()
    }

    fn unity(&self) -> String {
        self.0.field().unity().to_string()
    }

    fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        self.0.warnings().iter().map(|each| warning(py, each)).collect()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.work(py, |system, _, _| Ok(system.to_string()))
    }

    fn equations(&self, py: Python<'_>) -> PyResult<Vec<Formula>> {
        self.work(py, |system, frame, _| {
            let equations = system.equations().iter().cloned();
            Ok(equations.map(|equation| Formula::of(frame, Body::Written(equation))).collect())
        })
    }

    fn polynomial(&self, py: Python<'_>, text: String) -> PyResult<Formula> {
        self.work(py, move |system, frame, control| {
            Ok(Formula::of(frame, Body::Sum(system.parse_polynomial(&text, control)?)))
        })
    }

    fn member(&self, py: Python<'_>, text: String, laurent: bool) -> PyResult<Verdict> {
        self.work(py, move |system, frame, control| {
            let within = if laurent { Within::NonzeroSolutions } else { Within::Solutions };
            let found =
                system.member(&system.parse_polynomial(&text, control)?, within, control)?;
            let witness = found.component().map(|part| ("component", Item::component(frame, part)));
            Ok((found.is_member(), Item::Record(witness.into_iter().collect())))
        })
    }

    fn lies_in(&self, py: Python<'_>, other: Self) -> PyResult<Verdict> {
        let systems = [self.clone(), other];
        run(py, move |control| {
            let systems = align(&systems)?;
            let frame = Self::of(systems[0].clone()).bare()?;
            let outer = systems[1].decompose(control)?;
            if systems[0] == systems[1] {
                return Ok(unless(None));
            }
            for part in &systems[0].decompose(control)? {
                control.check()?;
                if outer.find_container(&part, control)?.is_none() {
                    return Ok((
                        false,
                        Item::record([("component", Item::component(&frame, &part))]),
                    ));
                }
            }
            Ok(unless(None))
        })
    }

    fn is_coherent_chain(&self, py: Python<'_>) -> PyResult<Verdict> {
        self.work(py, |system, frame, control| {
            let chain = match Chain::from_system(system) {
                Ok(chain) => chain,
                Err(defect) => {
                    return Ok((false, Item::record([("defect", Item::Text(defect.to_string()))])));
                }
            };
            let cancelled = chain.cancelled_equation().map(|at| ("cancelled", Item::natural(at)));
            let mut members = Vec::from_iter(cancelled);
            let incoherence = chain.incoherence(control)?;
            if let Some(found) = &incoherence {
                members.extend([
                    ("equations", Item::tuple([found.link, found.link + 1], Item::natural)),
                    ("delta", Item::link(frame, &found.delta)),
                    ("remainder", Item::link(frame, &found.remainder)),
                ]);
            }
            Ok((incoherence.is_none(), Item::Record(members)))
        })
    }

    fn remainder(&self, py: Python<'_>, text: String, laurent: bool) -> PyResult<Formula> {
        self.work(py, move |system, frame, control| {
            let polynomial = system.parse_polynomial(&text, control)?;
            let chain = Chain::from_system(system).map_err(|defect| {
                Error::invalid(format!(
                    "the equations are not a chain: {defect}; `LaurentIdeal.chain` makes one"
                ))
            })?;
            let body = match (laurent, polynomial.terms()) {
                (false, _) => Body::Sum(chain.pseudo_remainder(&polynomial, control)?),
                (true, [a, b]) => {
                    let constant = -(&b.coefficient / &a.coefficient);
                    let binomial = Binomial::new(&a.exponent - &b.exponent, constant);
                    Body::Link(chain.remainder(&binomial, control)?)
                }
                (true, _) => return Err(Error::invalid("a Laurent binomial must have two terms")),
            };
            Ok(Formula::of(frame, body))
        })
    }

    fn basis(&self, py: Python<'_>, order: usize, ranking: String) -> PyResult<Vec<Formula>> {
        self.work(py, move |system, frame, control| {
            let ranking = names::monomial_order(&ranking)?;
            Ok(Formula::sums(frame, system.groebner_basis(order, ranking, control)?))
        })
    }

    fn render(&self, py: Python<'_>, style: Style) -> PyResult<String> {
        self.work(py, move |system, _, control| {
            names::render(Report::system(system), system.notation(), &style, control)
        })
    }
}

pub(crate) fn vanishing(row: usize) -> Result<Equation> {
    Equation::monomial(binomia::lattice::Vector::monomial(row, 0, 1))
}

/// A Laurent binomial without its denominators.
pub(crate) fn cleared(link: &Binomial) -> Result<Equation> {
    let (left, right) = link.exponent().split_signs();
    Equation::binomial(left, link.constant().clone(), right)
}

fn align(systems: &[System]) -> Result<Vec<binomia::System>> {
    binomia::System::aligned(&systems.iter().map(|each| (*each.0).clone()).collect::<Vec<_>>())
}

#[pyfunction]
pub(crate) fn decode(py: Python<'_>, data: Vec<u8>) -> PyResult<String> {
    run(py, move |_| binomia::decode(&data))
}

#[pyfunction]
pub(crate) fn is_json(text: &str) -> bool {
    Document::is_json(text)
}

#[pyfunction]
pub(crate) fn binomial_obstruction(py: Python<'_>, systems: Vec<System>) -> PyResult<Verdict> {
    run(py, move |control| {
        let systems = align(&systems)?;
        let Some(first) = systems.first() else { return Ok(unless(None)) };
        let mut components = Vec::new();
        for system in &systems {
            let found = system.decompose(control)?;
            if found.count() + components.len() > MOST_AT_ONCE.into() {
                let message = format!("the union is past the limit of {MOST_AT_ONCE} components");
                return Err(Error::limit(message));
            }
            components.extend(found.iter());
        }
        let frame = System::of(first.clone()).bare()?;
        let obstruction = binomia::binomial_obstruction(&components, &[], control)?;
        Ok(unless(obstruction.map(|obstruction| obstructed(&frame, &obstruction))))
    })
}

fn obstructed(frame: &System, obstruction: &Obstruction) -> Item {
    let part = |component| Item::component(frame, component);
    let cell = |zero: &Vec<usize>| Item::tuple(frame.names(zero), Item::Text);
    let mut members = vec![("condition", Item::natural(obstruction.condition()))];
    members.extend(match obstruction {
        Obstruction::DifferentLattices { components, .. } => {
            vec![("components", Item::tuple(components, part))]
        }
        Obstruction::MissingTranslate { components, missing, .. } => {
            vec![("components", Item::tuple(components, part)), ("missing", part(missing))]
        }
        Obstruction::MissingProjection { component, missing, .. } => {
            vec![("components", Item::tuple([component], part)), ("missing", part(missing))]
        }
        Obstruction::MissingCell { cells, missing, .. } => {
            vec![("cells", Item::tuple(cells, cell)), ("missing", cell(missing))]
        }
        _ => Vec::new(),
    });
    Item::Record(members)
}
