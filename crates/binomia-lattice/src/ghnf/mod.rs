//! The generalized Hermite normal form: the choice between the algorithms.
//!
//! Completion wins on small and sparse input, and the modular path on dense input. No formula
//! tells them apart, so completion gets a share of what the modular path is expected to cost.

pub(crate) mod completion;
mod modular;
#[cfg(test)]
mod tests;

use dashu_base::Gcd;

use crate::control::{Meter, OVERHEAD, out_of_room};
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
    let mut completion = Some(completion);
    let budget = FIRST_BUDGET + (generators.len() * 64 * OVERHEAD) as u64;
    if let Some(basis) = Completion::try_finish(&mut completion, budget)? {
        return Ok(basis);
    }

    let (contents, generators) = without_row_contents(rows, generators);
    let restore = |basis: Vec<Vector>| {
        let scale = |t: Term| Term { coefficient: t.coefficient * &contents[t.row], ..t };
        basis
            .into_iter()
            .map(|g| Vector::from_sorted(g.into_terms().into_iter().map(scale).collect()))
            .collect()
    };
    if let Some(triangular) = Triangular::new(rows, &generators, control)? {
        let terms = generators.iter().flat_map(Vector::terms);
        let pass: usize = terms.map(|t| OVERHEAD + words(&t.coefficient).pow(2)).sum();
        return match Completion::try_finish(
            &mut completion,
            budget + TRIANGULAR_PASSES * pass as u64,
        )? {
            Some(basis) => Ok(basis),
            None => triangular.groebner_basis(kept, control).map(restore),
        };
    }

    let terms: usize = generators.iter().map(|g| g.terms().len()).sum();
    let lengths: usize = generators.iter().map(|g| g.degree().unwrap_or(0) + 1).sum();
    let is_dense = 4 * terms >= lengths.saturating_mul(rows);
    // On sparse input even planning may cost more than completion, so the two take turns.
    let (mut budget, share) =
        if is_dense { (u64::MAX, DENSE_SHARE) } else { (budget, SPARSE_SHARE) };
    loop {
        let plan = Plan::new(rows, &generators, 0, budget, control)?;
        let is_last_turn = budget == u64::MAX || plan.is_some();
        budget =
            plan.as_ref().map_or(budget.saturating_mul(4), |plan| plan.cost(&generators) / share);
        if let Some(basis) = Completion::try_finish(&mut completion, budget)? {
            return Ok(basis);
        }
        if let Some(plan) = plan
            && let Some(basis) = modular::from_plan(rows, kept, &generators, plan, control)?
        {
            return Ok(restore(basis));
        }
        if is_last_turn {
            return Completion::try_finish(&mut completion, u64::MAX)?.ok_or_else(out_of_room);
        }
        if completion.is_none() {
            budget = u64::MAX;
        }
    }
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
