//! Integers of any size, to and from Python.

use binomia::lattice::Poly;
use binomia::{Error, Integer, Natural};
use pyo3::exceptions::PyValueError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};

use crate::work::run;

/// Crosses as bytes: Python's decimal conversion is quadratic, and refuses over 4,300 digits.
#[derive(Clone)]
pub(crate) struct Int(pub(crate) Integer);

impl Int {
    pub(crate) fn natural(self) -> PyResult<Natural> {
        self.0.try_into().map_err(|_| PyValueError::new_err("a count is negative"))
    }

    pub(crate) fn coefficients(poly: &Poly) -> Vec<Self> {
        poly.coefficients().iter().cloned().map(Self).collect()
    }
}

impl From<Natural> for Int {
    fn from(number: Natural) -> Self {
        Self(number.into())
    }
}

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let (py, number) = (object.py(), object.cast::<PyInt>()?);
        if let Ok(small) = number.extract::<i64>() {
            return Ok(Self(small.into()));
        }
        let bits: usize = number.call_method0(intern!(py, "bit_length"))?.extract()?;
        let signed = [("signed", true)].into_py_dict(py)?;
        let bytes = number.call_method("to_bytes", (bits / 8 + 1, "little"), Some(&signed))?;
        Ok(Self(Integer::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(small) = i64::try_from(&self.0) {
            return Ok(PyInt::new(py, small).into_any());
        }
        let bytes = PyBytes::new(py, &self.0.to_le_bytes());
        let signed = [("signed", true)].into_py_dict(py)?;
        py.get_type::<PyInt>().call_method("from_bytes", (bytes, "little"), Some(&signed))
    }
}

#[pyfunction]
pub(crate) fn to_decimal(py: Python<'_>, number: Int) -> PyResult<String> {
    run(py, move |_| Ok(number.0.to_string()))
}

#[pyfunction]
pub(crate) fn from_decimal(py: Python<'_>, text: String) -> PyResult<Int> {
    run(py, move |_| {
        text.parse().map(Int).map_err(|_| Error::invalid("a string is not an integer"))
    })
}
