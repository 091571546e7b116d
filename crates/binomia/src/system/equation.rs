//! One binomial equation.

use std::hash::{Hash, Hasher};

use binomia_algebra::compact::Collected;
use binomia_lattice::{Integer, Vector};

use crate::{Constant, Control, Error, Field, Result, limits};

/// An equation `Y^left = constant · Y^right`, or `Y^left = 0`, in the difference polynomial ring.
///
/// The exponents have no negative coefficient. Common factors of the two sides are kept, since
/// they give solutions with a vanishing variable. `left` is always the side with the leader,
/// though an equation is printed the way round that it was given.
/// `1 = 0` is the monomial equation whose exponent is zero.
#[derive(Clone, Debug)]
pub struct Equation {
    left: Vector,
    right: Option<(Constant, Vector)>,
    /// Whether it was given the other way round, and is to be printed so.
    is_reversed: bool,
}

impl PartialEq for Equation {
    fn eq(&self, other: &Self) -> bool {
        (&self.left, &self.right) == (&other.left, &other.right)
    }
}

impl Eq for Equation {}

impl Hash for Equation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.left, &self.right).hash(state);
    }
}

impl Equation {
    /// `Y^left = constant · Y^right`. The sides are exchanged if the leader is on the right. With
    /// equal exponents, and a constant other than 1, this is a monomial equation.
    ///
    /// # Errors
    ///
    /// If an exponent has a negative coefficient, or is past the order limit.
    pub fn binomial(left: Vector, constant: Constant, right: Vector) -> Result<Self> {
        check_exponent(&left)?;
        check_exponent(&right)?;
        Ok(match left.terms().iter().rev().cmp(right.terms().iter().rev()) {
            std::cmp::Ordering::Less => {
                Self { left: right, right: Some((constant.inverse(), left)), is_reversed: true }
            }
            std::cmp::Ordering::Equal if !constant.is_one() => {
                Self { left, right: None, is_reversed: false }
            }
            _ => Self { left, right: Some((constant, right)), is_reversed: false },
        })
    }

    /// `Y^exponent = 0`.
    ///
    /// # Errors
    ///
    /// As for [`binomial`](Self::binomial).
    pub fn monomial(exponent: Vector) -> Result<Self> {
        check_exponent(&exponent)?;
        Ok(Self { left: exponent, right: None, is_reversed: false })
    }

    /// The exponent of the left side.
    pub fn left(&self) -> &Vector {
        &self.left
    }

    /// The coefficient and exponent of the right side, unless that side is zero.
    pub fn right(&self) -> Option<(&Constant, &Vector)> {
        self.right.as_ref().map(|(constant, exponent)| (constant, exponent))
    }

    /// The sides the way round that they were given and are printed: `Y^left = constant · Y^right`.
    pub fn as_written(&self) -> (&Vector, Option<(Constant, &Vector)>) {
        match self.right() {
            Some((c, right)) if self.is_reversed => (right, Some((c.inverse(), &self.left))),
            right => (&self.left, right.map(|(c, right)| (c.clone(), right))),
        }
    }

    pub(crate) fn is_reversed(&self) -> bool {
        self.is_reversed
    }

    pub(super) fn is_trivial(&self) -> bool {
        self.right().is_some_and(|(_, right)| *right == self.left)
    }
}

fn check_exponent(exponent: &Vector) -> Result<()> {
    if exponent.terms().iter().any(|term| term.coefficient < Integer::ZERO) {
        return Err(Error::invalid_with_help(
            "an equation has a negative exponent",
            "clear the denominators, and list their variables as nonzero",
        ));
    }
    check_order(exponent.degree().unwrap_or(0) as u64)
}

fn check_order(shift: u64) -> Result<()> {
    if shift > limits::ORDER as u64 {
        return Err(Error::limit(format!("a shift is past the order limit of {}", limits::ORDER)));
    }
    Ok(())
}

/// Has the field check the coefficients of all the equations together, and bring them to one form.
pub(crate) fn admit(equations: &mut [Equation], field: &Field, control: &Control) -> Result<()> {
    let sides = equations.iter_mut().filter_map(|equation| equation.right.as_mut());
    let places: Vec<&mut Constant> = sides.map(|(constant, _)| constant).collected();
    let mut constants: Vec<Constant> =
        places.iter().map(|place| Constant::clone(place)).collected();
    field.admit(&mut constants, control)?;
    places.into_iter().zip(constants).for_each(|(place, constant)| *place = constant);
    Ok(())
}
