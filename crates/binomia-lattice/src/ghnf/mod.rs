//! The generalized Hermite normal form: the choice between the algorithms.
//!
//! Completion wins on small and sparse input, and the modular path on dense input. No formula
//! tells them apart, so completion gets a share of what the modular path is expected to cost.

pub(crate) mod completion;
mod modular;
#[cfg(test)]
mod tests;

use dashu_base::Gcd;

use crate::control::{Meter, OVERHEAD};
use crate::integer::words;
use crate::reduce::normalize;
use crate::{Control, Natural, Stop, Term, Vector};
use completion::Completion;
use modular::Plan;
pub(crate) use modular::{Triangular, coordinates, spans_over_rationals};

/// The fixed cost of the modular path, about 0.1 ms. Completion may always spend this much.
const FIRST_BUDGET: u64 = 40_000;

/// Completion gets the modular path's expected cost divided by these. It never wins a `dense` row
/// of the benchmark, and wins the `sparse` rows by more than this.
const DENSE_SHARE: u64 = 64;
const SPARSE_SHARE: u64 = 4;

/// Completion may pass this often over triangular input before coordinates take over, which cost
/// about as much.
const TRIANGULAR_PASSES: u64 = 32;

/// The normal form of the part of the lattice that is zero from row `kept` on.
pub(crate) fn normal_form(
    rows: usize,
    kept: usize,
    mut generators: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    generators.retain(|generator| !generator.is_zero());
    let basis = groebner_basis(rows, kept, generators, control)?;
    normalize(kept, basis.into_iter().filter(|g| g.extent() <= kept), &mut Meter::new(control))
}

/// A minimal strong Gröbner basis, sorted upwards, which may stop at row `kept`.
fn groebner_basis(
    rows: usize,
    kept: usize,
    generators: Vec<Vector>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut completion = Completion::new(rows, control);
    completion.eliminate_from(kept);
    completion.add(generators.iter().cloned());
    let mut budget = FIRST_BUDGET + (generators.len() * 64 * OVERHEAD) as u64;
    if completion.run(budget)? {
        return Ok(completion.into_basis());
    }
    let (contents, generators) = without_row_contents(rows, generators);
    let mut found = None;
    if let Some(triangular) = Triangular::new(rows, &generators, control)? {
        let size: usize = generators
            .iter()
            .flat_map(Vector::terms)
            .map(|t| OVERHEAD + words(&t.coefficient).pow(2))
            .sum();
        if completion.run(budget + TRIANGULAR_PASSES * size as u64)? {
            return Ok(completion.into_basis());
        }
        found = Some(triangular.groebner_basis(kept, control)?);
    }
    let terms: usize = generators.iter().map(|g| g.terms().len()).sum();
    let cells: usize =
        generators.iter().map(|g| g.degree().unwrap_or(0) + 1).sum::<usize>().saturating_mul(rows);
    let is_dense = 4 * terms >= cells;
    while found.is_none() {
        let plan =
            Plan::new(rows, &generators, 0, if is_dense { u64::MAX } else { budget }, control)?;
        let share = if is_dense { DENSE_SHARE } else { SPARSE_SHARE };
        budget =
            plan.as_ref().map_or(budget.saturating_mul(4), |plan| plan.cost(&generators) / share);
        if completion.run(budget)? {
            return Ok(completion.into_basis());
        }
        if let Some(plan) = plan {
            found = modular::from_plan(rows, kept, &generators, plan, control)?;
            budget = u64::MAX;
        }
    }
    let restore = |t: Term| Term { coefficient: t.coefficient * &contents[t.row], ..t };
    let basis = found.into_iter().flatten();
    Ok(basis
        .map(|g| Vector::from_sorted(g.into_terms().into_iter().map(restore).collect()))
        .collect())
}

/// The content of each row, and the generators without it. Scaling rows keeps a Gröbner basis one.
fn without_row_contents(rows: usize, generators: Vec<Vector>) -> (Vec<Natural>, Vec<Vector>) {
    let mut contents = vec![Natural::ZERO; rows];
    for term in generators.iter().flat_map(Vector::terms) {
        if !contents[term.row].is_one() {
            contents[term.row] = (&contents[term.row]).gcd(&term.coefficient);
        }
    }
    if contents.iter().all(|content| *content <= Natural::ONE) {
        return (contents, generators);
    }
    let divide = |t: Term| Term { coefficient: t.coefficient / &contents[t.row], ..t };
    let divided = generators
        .into_iter()
        .map(|g| Vector::from_sorted(g.into_terms().into_iter().map(divide).collect()));
    let divided = divided.collect();
    (contents, divided)
}
