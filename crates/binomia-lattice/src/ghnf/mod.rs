//! The generalized Hermite normal form.
//!
//! Small input is finished by [`completion`]. Of other input, [`peel`] takes the rows that sparse
//! elimination can do, and the rest is split into independent sets of rows. In each, completion is
//! raced against the [`modular`] path, after [`far`] has lowered outlying degrees, or against
//! lifting if the rows are [`constant`].

pub(crate) mod completion;
mod constant;
mod far;
mod modular;
mod normalize;
mod peel;
mod race;
#[cfg(test)]
pub(crate) mod tests;

use crate::control::OVERHEAD;
use crate::partition::connected;
use crate::{Control, Stop, Vector};
use binomia_algebra::compact::{Arrange, Collected, PushAll};
use completion::{Completion, Split};
pub(crate) use modular::{Check, Triangular, coordinates, spans_over_rationals};
use normalize::normalize;

/// The fixed cost of the modular path, about 0.1 ms. Completion may always spend this much.
const FIRST_BUDGET: u64 = 40_000;

/// The normal form of the part of the lattice that is zero from row `kept` on.
///
/// If that part is Z-saturated, a `check` that knows its vectors opens a faster way.
pub(crate) fn normal_form(
    rows: usize,
    kept: usize,
    mut generators: Vec<Vector>,
    check: Option<Check<'_>>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    generators.retain(|generator| !generator.is_zero());
    let basis = groebner_basis(rows, kept, generators, check, control)?;
    normalize(kept, basis.into_iter().filter(|g| g.extent() <= kept), control)
}

/// A minimal strong Gröbner basis, sorted upwards, which may stop at row `kept`.
fn groebner_basis(
    rows: usize,
    kept: usize,
    generators: Vec<Vector>,
    check: Option<Check<'_>>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut completion = Completion::new(rows, control);
    completion.eliminate_from(kept);
    completion.add(generators.iter().cloned());
    let budget = FIRST_BUDGET + (generators.len() * 64 * OVERHEAD) as u64;
    if completion.run(budget)? {
        return Ok(completion.into_basis());
    }
    // Where most generators have most rows, none can go without filling the others.
    let entries: usize = generators.iter().map(|g| g.rows().count()).sum();
    let is_sparse = 2 * entries <= rows.saturating_mul(generators.len());
    let peeled = if is_sparse { peel::peel(rows, kept, &generators, control)? } else { None };
    let is_whole = peeled.is_none();
    let Split { steps: mut basis, below: generators } =
        peeled.unwrap_or(Split { steps: Vec::new(), below: generators });
    let (definitions, generators) = set_definitions_aside(rows, generators);
    basis.push_all(definitions);
    let links = generators.iter().map(|g| g.rows().map(|(row, _)| row)).enumerate();
    let partition = connected(rows, 0..rows, links);
    if partition.parts.len() == 1 && basis.is_empty() && is_whole {
        return race::finish(rows, kept, generators, completion, budget, check, control);
    }
    drop(completion);
    for part in
        partition.parts.iter().filter(|part| !part.links.is_empty() && part.variables[0] < kept)
    {
        let own =
            part.links.iter().map(|&j| generators[j].map_rows(|row| Some(partition.places[row])));
        let own_kept = part.variables.partition_point(|&row| row < kept);
        let restore = |g: &Vector| g.map_rows(|row| Some(part.variables[row]));
        let own_check = check.map(|check| move |g: &Vector| check(&restore(g)));
        let own_check = own_check.as_ref().map(|check| check as Check<'_>);
        let found =
            groebner_basis(part.variables.len(), own_kept, own.collected(), own_check, control)?;
        basis.push_all(found.iter().map(restore));
    }
    basis.arrange_by_key(|g| g.lead().monomial());
    Ok(basis)
}

/// Takes out, again and again, a generator that leads in a row where no other has an entry. Those
/// complete any Gröbner basis of the rest to one of the whole.
fn set_definitions_aside(rows: usize, mut generators: Vec<Vector>) -> (Vec<Vector>, Vec<Vector>) {
    let mut users = vec![0usize; rows];
    generators.iter().flat_map(Vector::rows).for_each(|(row, _)| users[row] += 1);
    // A generator only frees rows below its own, so one pass from the top finds all.
    generators.arrange_by_key(|g| std::cmp::Reverse(g.extent()));
    let (aside, mut rest): (Vec<_>, Vec<_>) = generators.into_iter().partition(|g| {
        let is_alone = users[g.lead().row] == 1;
        g.rows().for_each(|(row, _)| users[row] -= usize::from(is_alone));
        is_alone
    });
    rest.reverse();
    (aside.into_iter().map(Vector::with_positive_lead).collected(), rest)
}
