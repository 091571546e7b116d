//! Lattices.

use std::sync::Arc;

use binomia::lattice::{self, Witness};
use binomia::{Control, Document, Error, Notation, Report, Result, limits};
use pyo3::prelude::*;

use crate::answer::{Item, Verdict, unless};
use crate::names::{self, Style};
use crate::vector::Vector;
use crate::work::run;

#[pyclass(module = "binomia._native", frozen, eq, hash, from_py_object)]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Lattice(Arc<lattice::Lattice>);

impl Lattice {
    pub(crate) fn of(lattice: lattice::Lattice) -> Self {
        Self(Arc::new(lattice))
    }

    fn work<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&lattice::Lattice, &Control) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let lattice = self.0.clone();
        run(py, move |control| job(&lattice, control))
    }
}

#[pymethods]
impl Lattice {
    #[new]
    fn new(py: Python<'_>, rows: usize, generators: Vec<Vector>) -> PyResult<Self> {
        run(py, move |control| {
            Ok(Self::of(lattice::Lattice::new(rows, checked(rows, &generators)?, control)?))
        })
    }

    fn rows(&self) -> usize {
        self.0.rows()
    }

    fn rank(&self) -> usize {
        self.0.rank()
    }

    fn basis(&self) -> Vec<Vector> {
        Vector::all(self.0.basis().iter().cloned(), self.0.rows())
    }

    fn remainder(&self, py: Python<'_>, vector: Vector) -> PyResult<Vector> {
        self.work(py, move |lattice, control| {
            let rows = lattice.rows();
            Ok(Vector::of(lattice.remainder(vector.with_rows(rows)?, control)?, rows))
        })
    }

    fn quotient(&self, py: Python<'_>, vector: Vector) -> PyResult<Vector> {
        self.work(py, move |lattice, control| {
            let division = lattice.divide(vector.with_rows(lattice.rows())?, control)?;
            Ok(Vector::of(division.quotient, lattice.basis().len()))
        })
    }

    fn quotient_in(
        &self,
        py: Python<'_>,
        vector: Vector,
        rows: usize,
        generators: Vec<Vector>,
    ) -> PyResult<Vector> {
        self.work(py, move |lattice, control| {
            let (generated, columns) =
                lattice::transform(rows, &checked(rows, &generators)?, control)?;
            if generated != *lattice {
                return Err(Error::invalid("the generators give another lattice"));
            }
            let division = lattice.divide(vector.with_rows(rows)?, control)?;
            Ok(Vector::of(division.quotient.combine(&columns), generators.len()))
        })
    }

    fn sum(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.work(py, move |lattice, control| Ok(Self::of(lattice.sum(&other.0, control)?)))
    }

    fn intersection(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.work(py, move |lattice, control| {
            Ok(Self::of(lattice.intersection(&other.0, control)?))
        })
    }

    fn lies_in(&self, py: Python<'_>, other: Self) -> PyResult<bool> {
        self.work(py, move |lattice, control| Ok(lattice.is_sublattice_of(&other.0, control)?))
    }

    fn saturate(&self, py: Python<'_>, by: String, unity: String) -> PyResult<Self> {
        self.work(py, move |lattice, control| {
            Ok(Self::of(lattice.saturate(names::saturation(&by, &unity)?, control)?))
        })
    }

    fn is_saturated(&self, py: Python<'_>, by: String) -> PyResult<Verdict> {
        self.work(py, move |lattice, control| {
            let witness = match names::is_x(&by)? {
                true => lattice.x_witness(control)?,
                false => lattice.z_witness(control)?,
            };
            Ok(unless(witness.map(|Witness { vector, multiplier, combination, .. }| {
                Item::record([
                    ("vector", Item::vector(&vector, lattice.rows())),
                    ("multiplier", Item::poly(&multiplier)),
                    ("combination", Item::vector(&combination, lattice.basis().len())),
                ])
            })))
        })
    }

    fn has_nonnegative_vector(&self, py: Python<'_>) -> PyResult<bool> {
        self.work(py, |lattice, control| Ok(lattice.has_nonnegative_vector(control)?))
    }

    fn render(&self, py: Python<'_>, style: Style) -> PyResult<String> {
        self.work(py, move |lattice, control| {
            names::render(Report::lattice(lattice), Notation::default(), &style, control)
        })
    }
}

fn checked(rows: usize, generators: &[Vector]) -> Result<Vec<lattice::Vector>> {
    if rows > limits::VARIABLES {
        let limit = limits::VARIABLES;
        return Err(Error::limit(format!("the lattice is past the limit of {limit} rows")));
    }
    if generators.iter().any(|generator| generator.value.degree() > Some(limits::ORDER)) {
        let limit = limits::ORDER;
        return Err(Error::limit(format!("an entry is past the degree limit of {limit}")));
    }
    generators.iter().map(|generator| generator.with_rows(rows).cloned()).collect()
}

/// The number of rows and the generators, from text or JSON.
#[pyfunction]
pub(crate) fn parse_generators(py: Python<'_>, text: String) -> PyResult<(usize, Vec<Vector>)> {
    run(py, move |control| {
        let (rows, generators) = match Document::is_json(&text) {
            true => Document::parse(&text, control)?.to_generators()?,
            false => binomia::parse_generators(&text, control)?,
        };
        Ok((rows, Vector::all(generators, rows)))
    })
}

#[pyfunction]
pub(crate) fn kernel(py: Python<'_>, rows: usize, generators: Vec<Vector>) -> PyResult<Lattice> {
    run(py, move |control| {
        Ok(Lattice::of(lattice::kernel(rows, &checked(rows, &generators)?, control)?))
    })
}

#[pyfunction]
pub(crate) fn transform(
    py: Python<'_>,
    rows: usize,
    generators: Vec<Vector>,
) -> PyResult<(Lattice, Vec<Vector>)> {
    run(py, move |control| {
        let (lattice, columns) = lattice::transform(rows, &checked(rows, &generators)?, control)?;
        Ok((Lattice::of(lattice), Vector::all(columns, generators.len())))
    })
}
