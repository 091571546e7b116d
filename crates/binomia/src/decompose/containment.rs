//! Whether one component lies in another.

use binomia_lattice::{Control, Lattice, Natural};

use super::Decomposition;
use super::product::Factor;
use super::sieve::Fate;
use crate::{Binomial, Component, Error, Field, Result};

/// The vectors of `lattice` that are zero in the rows that `vanishes` accepts, if the closure of
/// its solutions has points where just those of its variables vanish.
///
/// A binomial must never lose just one of its terms there, and those that lose none describe the
/// points.
pub(crate) fn face(
    lattice: &Lattice,
    vanishes: impl Fn(usize) -> bool,
    control: &Control,
) -> Result<Option<Lattice>> {
    let projection = lattice.project(&vanishes, control)?;
    if projection.basis().is_empty() {
        Ok(Some(lattice.clone()))
    } else if projection.has_nonnegative_vector(control)? {
        Ok(None)
    } else if projection.rank() == lattice.rank() {
        Ok(Some(Lattice::zero(lattice.rows())))
    } else {
        Ok(Some(lattice.supported_on(|row| !vanishes(row), control)?))
    }
}

impl Component {
    /// Whether every solution of `other` is one of this component. As ideals it is the reverse.
    ///
    /// With vanishing variables `Z` here and `Z'` there, that holds exactly when `Z ⊆ Z'`; the
    /// binomials of this component that are free of `Z'` hold on `other`; and the projection of
    /// its lattice to `Z'` has no [nonnegative vector](Lattice::has_nonnegative_vector).
    ///
    /// ```
    /// use binomia::{Control, Scope, System};
    ///
    /// let control = Control::new();
    /// let cells = System::parse("y[1] = y^2")?.decompose_with(Scope::Cells, &control)?;
    /// let found: Vec<_> = cells.iter().collect();
    /// // y = 0 is a limit of the nonzero solutions.
    /// assert!(found[0].contains(&found[1], &control)?);
    /// assert!(!found[1].contains(&found[0], &control)?);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the two differ in their number of variables or their field, or `control` stops the work.
    pub fn contains(&self, other: &Self, control: &Control) -> Result<bool> {
        other.require_space(self.character().lattice().rows(), self.character().field())?;
        match self.face_under(other, control)? {
            Some(face) => self.agrees_on(&face, other, control),
            None => Ok(false),
        }
    }

    /// The part of the test that depends only on the two cells.
    pub(super) fn face_under(&self, other: &Self, control: &Control) -> Result<Option<Lattice>> {
        if self.dimension() < other.dimension() || !self.zero().iter().all(|&v| other.vanishes(v)) {
            return Ok(None);
        }
        face(self.character().lattice(), |row| other.vanishes(row), control)
    }

    /// Whether `other` is defined on a part of this lattice, with the same values.
    pub(crate) fn agrees_on(
        &self,
        part: &Lattice,
        other: &Self,
        control: &Control,
    ) -> Result<bool> {
        for vector in part.basis() {
            let theirs = other.character().evaluate(vector, control)?;
            if theirs.is_none() || theirs != self.character().evaluate(vector, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(crate) fn vanishes(&self, variable: usize) -> bool {
        self.zero().binary_search(&variable).is_ok()
    }

    pub(crate) fn require_space(&self, variables: usize, field: &Field) -> Result<()> {
        let (own, own_field) = (self.character().lattice().rows(), self.character().field());
        if own != variables {
            let message =
                format!("a component in {own} variables is compared with one in {variables}");
            Err(Error::invalid(message))
        } else if own_field.unity() != field.unity() {
            Err(Error::invalid("the components differ in how σ acts on the roots of unity"))
        } else {
            Ok(())
        }
    }
}

impl Decomposition {
    /// The position of a component that [contains](Component::contains) the given one, if any does.
    ///
    /// It is found by solving congruences, without listing components. See
    /// [`System::dropped_components`](crate::System::dropped_components) for an example.
    ///
    /// # Errors
    /// As for [`Component::contains`].
    pub fn find_container(
        &self,
        component: &Component,
        control: &Control,
    ) -> Result<Option<Natural>> {
        component.require_space(self.product.rows, &self.product.field)?;
        self.find(component, false, control)
    }

    /// The position of exactly this component, if it is one. Nothing is listed.
    ///
    /// ```
    /// use binomia::{Control, Natural, System};
    ///
    /// let control = Control::new();
    /// let found = System::parse("y^(10^30) = 1")?.decompose(&control)?;
    /// let index = Natural::from(7u8).pow(30);
    /// assert_eq!(found.position(&found.get(&index).unwrap(), &control)?, Some(index));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn position(&self, component: &Component, control: &Control) -> Result<Option<Natural>> {
        if component.require_space(self.product.rows, &self.product.field).is_err() {
            return Ok(None);
        }
        let position = self.find(component, true, control)?;
        Ok(position.filter(|position| self.get(position).as_ref() == Some(component)))
    }

    fn find(
        &self,
        inner: &Component,
        same_cell: bool,
        control: &Control,
    ) -> Result<Option<Natural>> {
        if !self.product.zero.iter().all(|&variable| inner.vanishes(variable)) {
            return Ok(None);
        }
        let mut position = Natural::ZERO;
        for factor in &self.product.factors {
            let Some(rank) = factor.find(inner, same_cell, control)? else { return Ok(None) };
            position = position * factor.count(Fate::Kept) + rank;
        }
        Ok(Some(position))
    }
}

impl Factor {
    /// A container in the first cell that has one is kept, or an earlier cell would have one too.
    fn find(
        &self,
        inner: &Component,
        same_cell: bool,
        control: &Control,
    ) -> Result<Option<Natural>> {
        let vanishes = |variable: usize| inner.vanishes(self.variables[variable]);
        let size = (0..self.variables.len()).filter(|&variable| vanishes(variable)).count();
        'cells: for (index, cell) in self.cells.iter().enumerate() {
            control.check()?;
            if (same_cell && cell.size != size) || !cell.zero.ones().all(vanishes) {
                continue;
            }
            let Some(face) = face(&cell.lattice(), vanishes, control)? else { continue };
            let mut conditions = Vec::new();
            for vector in face.basis() {
                let placed = vector.map_rows(|row| Some(self.variables[row]));
                let Some(value) = inner.character().evaluate(&placed, control)? else {
                    continue 'cells;
                };
                conditions.push(Binomial::new(vector.clone(), value));
            }
            if let Some(coset) = cell.satisfying(&conditions, control)? {
                return Ok(Some(self.start(index, Fate::Kept) + cell.rank_of(&coset.first())));
            }
        }
        Ok(None)
    }
}
