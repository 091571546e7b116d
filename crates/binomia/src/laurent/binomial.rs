//! One Laurent binomial.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::Vector;

use crate::{Constant, Equation, Error, Result, System};

/// The Laurent binomial `Y^exponent − constant`, or the equation `Y^exponent = constant`.
///
/// Row `i` of the exponent belongs to variable `i`, and `x` stands for the shift.
///
/// ```
/// use binomia::{Binomial, Constant, lattice::Vector};
///
/// // y[1] = a*y^2
/// let binomial = Binomial::new(Vector::from_rows([[-2, 1]]), Constant::symbol("a"));
/// assert_eq!(binomial.exponent().row(0).to_string(), "x-2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binomial {
    /// Shared, since all components of a cell have the same exponents.
    exponent: Arc<Vector>,
    constant: Constant,
}

impl Binomial {
    /// The equation `Y^exponent = constant`. With a zero exponent it says `1 = constant`.
    pub fn new(exponent: Vector, constant: Constant) -> Self {
        Self::shared(Arc::new(exponent), constant)
    }

    /// What an equation says where no variable vanishes, or `None` if it is a monomial.
    pub fn from_equation(equation: &Equation) -> Option<Self> {
        let (constant, right) = equation.right()?;
        Some(Self::new(equation.left() - right, constant.clone()))
    }

    /// The binomials of all equations, or else the position of the first monomial.
    pub(crate) fn from_system(system: &System) -> Result<Vec<Self>, usize> {
        let equations = system.equations().iter().enumerate();
        equations.map(|(place, equation)| Self::from_equation(equation).ok_or(place)).collected()
    }

    pub(super) fn shared(exponent: Arc<Vector>, constant: Constant) -> Self {
        Self { exponent, constant }
    }

    /// The exponent, which the paper calls the support.
    pub fn exponent(&self) -> &Vector {
        &self.exponent
    }

    /// The value of `Y^exponent`.
    pub fn constant(&self) -> &Constant {
        &self.constant
    }

    /// Refuses a binomial that has more than the given number of variables.
    pub(super) fn require_variables(&self, variables: usize) -> Result<()> {
        match self.exponent.leading_term() {
            Some(lead) if lead.row >= variables => Err(Error::invalid(format!(
                "a binomial uses the variable of index {}, but there are only {variables} variables",
                lead.row
            ))),
            _ => Ok(()),
        }
    }
}
