//! The generalized Hermite normal form: the choice between the algorithms.

pub(crate) mod completion;

use crate::control::Meter;
use crate::reduce::normalize;
use crate::{Control, Stop, Vector};
use completion::Completion;

/// A minimal strong Gröbner basis, sorted upwards.
pub(crate) fn groebner_basis(
    rows: usize,
    generators: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut completion = Completion::new(rows, control);
    completion.complete(generators)?;
    Ok(completion.into_basis())
}

/// The normal form of the part of the lattice that is zero from row `kept` on.
pub(crate) fn normal_form(
    rows: usize,
    kept: usize,
    generators: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let basis = groebner_basis(rows, generators, control)?;
    normalize(kept, basis.into_iter().filter(|g| g.extent() <= kept), &mut Meter::new(control))
}
