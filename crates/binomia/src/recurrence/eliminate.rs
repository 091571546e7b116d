//! What an ideal says about some of its variables.

use binomia_algebra::compact::{Collected, PushAll, SortedSet};
use binomia_lattice::{Control, Lattice};

use crate::{Binomial, Closure, Constant, Error, LaurentIdeal, PartialCharacter, Result};

impl LaurentIdeal {
    /// The part of the ideal that is free of the variables in `drop` and their shifts.
    ///
    /// The result is an ideal in the remaining variables, which keep their order and are numbered
    /// from 0. Its lattice is the part of this one that is zero in the dropped rows, and costs one
    /// normal form.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let control = Control::new();
    /// let ideal = |text: &str| LaurentIdeal::from_system(&System::parse(text)?, &control);
    /// let pair = ideal("variables: z, w\nz[1] = z^2*w^3\nw[1] = z*w^2")?;
    /// assert_eq!(pair.eliminate(&[1], &control)?, ideal("z[2] = z[1]^4/z")?);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an index is not that of a variable.
    pub fn eliminate(&self, drop: &[usize], control: &Control) -> Result<Self> {
        let variables = self.variables();
        if let Some(index) = drop.iter().find(|&&index| index >= variables) {
            return Err(Error::invalid(format!(
                "there is no variable with index {index} among {variables} variables"
            )));
        }
        let dropped: SortedSet<usize> = drop.iter().copied().collected();
        let kept: Vec<usize> = (0..variables).filter(|row| !dropped.contains(row)).collected();
        match self.character() {
            Some(character) => Ok(about(character, &kept, control)?.into()),
            None => {
                let absurd = Binomial::new(Default::default(), -Constant::one());
                Self::new(kept.len(), self.field(), &[absurd], control)
            }
        }
    }

    /// All relations among the other variables, where the equations give them as terms in the
    /// free `parameters`.
    ///
    /// This is the reflexive closure of [`eliminate`](Self::eliminate). The closure matters only
    /// where an equation gives a shift of a variable, as in `y[1] = s`.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System};
    ///
    /// let control = Control::new();
    /// let ideal = |text: &str| LaurentIdeal::from_system(&System::parse(text)?, &control);
    /// let curve = ideal("variables: s, y1, y2\ny1 = s^2\ny2 = s[1]")?;
    /// assert_eq!(curve.implicitize(&[0], &control)?, ideal("y2^2 = y1[1]")?);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an index is not that of a variable, or the ideal is proper and relates the parameters
    /// among themselves.
    pub fn implicitize(&self, parameters: &[usize], control: &Control) -> Result<Self> {
        let relations = self.eliminate(parameters, control)?;
        if let Some(character) = self.character() {
            let sorted = Vec::from_iter(parameters.iter().copied().collected::<SortedSet<_>>());
            if about(character, &sorted, control)?.lattice().rank() > 0 {
                return Err(Error::invalid_with_help(
                    "the parameters are not free: the equations imply a relation among them",
                    "to remove variables that are not free, use `eliminate`",
                ));
            }
        }
        relations.closure(Closure::Reflexive, control)
    }
}

/// The relations among the variables `kept`, which are in order, renumbered from 0.
pub(super) fn about(
    character: &PartialCharacter,
    kept: &[usize],
    control: &Control,
) -> Result<PartialCharacter> {
    // Only the equations that the kept variables depend on can contribute.
    let mut needed: SortedSet<usize> = kept.iter().copied().collected();
    let mut pending = kept.to_vec();
    while let Some(row) = pending.pop() {
        let used = character.lattice().basis_in_row(row).iter().flat_map(|vector| vector.rows());
        pending.push_all(used.map(|(row, _)| row).filter(|&row| needed.insert(row)));
    }
    let needed: Vec<usize> = needed.into_iter().collected();
    let closed = select(character, &needed, control)?;
    if needed.len() == kept.len() {
        return Ok(closed);
    }
    let kept: Vec<usize> = kept.iter().filter_map(|row| needed.binary_search(row).ok()).collected();
    let part = closed.lattice().supported_on(|row| kept.binary_search(&row).is_ok(), control)?;
    select(&closed.restrict(part, control)?, &kept, control)
}

/// The basis vectors that lead in `rows`, which must hold all of their terms.
fn select(
    character: &PartialCharacter,
    rows: &[usize],
    control: &Control,
) -> Result<PartialCharacter> {
    let lattice = character.lattice();
    if rows.len() == lattice.rows() {
        return Ok(character.clone());
    }
    let (mut basis, mut values) = (Vec::new(), Vec::new());
    for &row in rows {
        let first = first_in_row(lattice, row);
        for (vector, value) in lattice.basis_in_row(row).iter().zip(&character.values()[first..]) {
            basis.push(vector.map_rows(|row| rows.binary_search(&row).ok()));
            values.push(value.clone());
        }
    }
    // The vectors are still in normal form, so they keep their values.
    Ok(PartialCharacter::new(Lattice::new(rows.len(), basis, control)?, character.field(), values))
}

/// The index of the first basis vector that leads in `row` or above.
pub(super) fn first_in_row(lattice: &Lattice, row: usize) -> usize {
    lattice
        .basis()
        .partition_point(|vector| vector.leading_term().is_some_and(|lead| lead.row < row))
}
