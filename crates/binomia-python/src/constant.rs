//! Constants.

use std::collections::HashMap;

use binomia::{Base, Error, Field, Integer, Json, Natural, Notation, Printer, Rational};
use binomia::{Report, Result};
use dashu_base::BitTest;
use pyo3::prelude::*;

use crate::answer::Item;
use crate::formula::dialect;
use crate::integer::Int;
use crate::names::{self, Style};
use crate::work::run;

#[pyclass(module = "binomia._native", frozen, eq, hash, from_py_object)]
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Constant(pub(crate) binomia::Constant);

/// A numerator and a denominator.
type Fraction = (Int, Int);

#[pymethods]
impl Constant {
    #[new]
    fn new(py: Python<'_>, value: Fraction) -> PyResult<Self> {
        let value = rational(value)?;
        run(py, move |_| {
            let constant = binomia::Constant::from_rational(value);
            constant.map(Self).ok_or_else(|| Error::invalid("a constant is never zero"))
        })
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, json: String) -> PyResult<Self> {
        run(py, move |control| binomia::Constant::from_json(&json, control).map(Self))
    }

    fn turn(&self) -> Fraction {
        fraction(self.0.turn())
    }

    /// Each base and its exponent. A base is an integer, the name of a symbol, a sequence's name
    /// and shift, or the shift variable's name and a polynomial's coefficients.
    fn factors(&self) -> Vec<(Item, Fraction)> {
        let named = |name: &str, detail| Item::Tuple(vec![Item::Text(name.into()), detail]);
        let base = |base: &Base| match base {
            Base::Integer(number) => Item::natural(number.clone()),
            Base::Symbol(name) => Item::Text(name.to_string()),
            Base::Sequence { name, shift } => named(name, Item::Int(Int((*shift).into()))),
            Base::Polynomial { variable, polynomial } => named(variable, Item::poly(polynomial)),
            _ => Item::Nothing,
        };
        self.0.factors().iter().map(|(b, exponent)| (base(b), fraction(exponent))).collect()
    }

    /// If the absolute value is rational, it is the product of these integer powers.
    fn integer_powers(&self) -> Option<Vec<(Int, Int)>> {
        let power = |(base, exponent): &(Base, Rational)| {
            let Base::Integer(base) = base else { return None };
            let degree = usize::try_from(exponent.denominator()).ok()?;
            if degree > base.bit_len() {
                return None;
            }
            let root = base.nth_root(degree);
            (root.pow(degree) == *base).then(|| (root.into(), Int(exponent.numerator().clone())))
        };
        self.0.factors().iter().map(power).collect()
    }

    fn times(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        let constant = self.0.clone();
        run(py, move |_| {
            let product = constant * other.0;
            least_field(&product)?;
            Ok(Self(product))
        })
    }

    fn power(&self, py: Python<'_>, exponent: Fraction) -> PyResult<Self> {
        let (constant, exponent) = (self.0.clone(), rational(exponent)?);
        run(py, move |_| Ok(Self(constant.pow_rational(&exponent))))
    }

    fn render(&self, py: Python<'_>, style: Style) -> PyResult<String> {
        let constant = self.0.clone();
        run(py, move |control| {
            let notation = names::notation(style.1.as_deref(), Notation::default())?;
            let Some(dialect) = dialect(names::format(&style.0)?) else {
                return names::render(Report::constant(&constant), notation, &style, control);
            };
            Ok(Printer::new(&[], &least_field(&constant)?, notation, dialect).constant(&constant))
        })
    }
}

/// The field that declares just the names in a constant. Constants of unrelated systems can be
/// multiplied in Python, so there may be none.
fn least_field(constant: &binomia::Constant) -> Result<Field> {
    let mut field = Field::default();
    let (mut constants, mut sequences, mut roles) = (Vec::new(), Vec::new(), HashMap::new());
    for (base, _) in constant.factors() {
        let name = match base {
            Base::Polynomial { variable: name, .. }
            | Base::Symbol(name)
            | Base::Sequence { name, .. } => &**name,
            _ => continue,
        };
        let role = std::mem::discriminant(base);
        match (roles.insert(name, role), base, field.shift_variable()) {
            (Some(earlier), ..) if earlier == role => {}
            (Some(_), ..) => {
                return Err(Error::invalid(format!("the constants give `{name}` two meanings")));
            }
            (None, Base::Symbol(_), _) => constants.push(name),
            (None, Base::Sequence { .. }, _) => sequences.push(name),
            (None, _, None) => field = field.with_shift(name),
            (None, _, Some(other)) => {
                let message = format!("the constants have two shift variables: {other} and {name}");
                return Err(Error::invalid(message));
            }
        }
    }
    Ok(field.with_constants(constants).with_sequences(sequences))
}

fn fraction(value: &Rational) -> Fraction {
    (Int(value.numerator().clone()), value.denominator().clone().into())
}

fn rational((numerator, denominator): Fraction) -> PyResult<Rational> {
    let (numerator, denominator): (Integer, Natural) = (numerator.0, denominator.natural()?);
    Ok(Rational::from_parts(numerator, denominator))
}
