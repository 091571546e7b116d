//! The choice between the algorithms, for generators that completion did not finish at once.
//!
//! Completion wins on sparse input, and the modular path on dense input. No formula tells them
//! apart, so completion gets a share of what the modular path is expected to cost.

use dashu_base::Gcd;

use super::completion::Completion;
use super::modular::{self, Plan, Triangular};
use crate::control::{OVERHEAD, if_room, out_of_room};
use crate::integer::words;
use crate::{Control, Natural, Stop, Term, Vector};

/// Completion gets the modular path's expected cost divided by these. It never wins a `dense` row
/// of the benchmark, and wins the `sparse` rows by more than this.
const DENSE_SHARE: u64 = 64;
const SPARSE_SHARE: u64 = 4;

/// The estimate is too low for small sparse input, so completion first gets this many times its
/// first budget. That halves the time of the `sparse/20x20-b` row.
const SPARSE_HEAD_START: u64 = 16;

/// Completion may pass this often over triangular input before coordinates take over, which cost
/// about as much.
const TRIANGULAR_PASSES: u64 = 32;

/// A minimal strong Gröbner basis, which may stop at row `kept`. `completion` has spent `spent`.
pub(super) fn finish(
    rows: usize,
    kept: usize,
    generators: Vec<Vector>,
    completion: Completion<'_>,
    spent: u64,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut completion = Some(completion);
    let (contents, generators) = without_row_contents(rows, generators);
    let restore = |basis| map_coefficients(basis, |term| &term.coefficient * &contents[term.row]);
    if let Some(triangular) = Triangular::new(rows, &generators, control)? {
        let terms = generators.iter().flat_map(Vector::terms);
        let pass: usize = terms.map(|t| OVERHEAD + words(&t.coefficient).pow(2)).sum();
        return match resume(&mut completion, spent + TRIANGULAR_PASSES * pass as u64)? {
            Some(basis) => Ok(basis),
            None => triangular.groebner_basis(kept, control).map(restore),
        };
    }

    let terms: usize = generators.iter().map(|g| g.terms().len()).sum();
    let lengths: usize = generators.iter().map(|g| g.degree().unwrap_or(0) + 1).sum();
    let is_dense = 4 * terms >= lengths.saturating_mul(rows);
    // On sparse input even planning may cost more than completion, so the two take turns.
    let (mut budget, share) =
        if is_dense { (u64::MAX, DENSE_SHARE) } else { (4 * spent, SPARSE_SHARE) };
    if !is_dense && let Some(basis) = resume(&mut completion, SPARSE_HEAD_START * spent)? {
        return Ok(basis);
    }
    while let Some(plan) = if_room(Plan::new(rows, &generators, 0, budget, control))? {
        budget =
            plan.as_ref().map_or(budget.saturating_mul(4), |plan| plan.cost(&generators) / share);
        if let Some(basis) = resume(&mut completion, budget)? {
            return Ok(basis);
        }
        if let Some(plan) = plan {
            match if_room(modular::from_plan(rows, kept, &generators, plan, control))? {
                Some(basis) => return Ok(restore(basis)),
                None => break,
            }
        }
    }
    resume(&mut completion, u64::MAX)?.ok_or_else(out_of_room)
}

/// The complete basis, if `budget` suffices. A completion that outgrows the memory is dropped.
fn resume(
    completion: &mut Option<Completion<'_>>,
    budget: u64,
) -> Result<Option<Vec<Vector>>, Stop> {
    let Some(mut running) = completion.take() else { return Ok(None) };
    match if_room(running.run(budget))? {
        Some(true) => return Ok(Some(running.into_basis())),
        Some(false) => *completion = Some(running),
        None => {}
    }
    Ok(None)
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
    let divided = map_coefficients(generators, |term| &term.coefficient / &contents[term.row]);
    (contents, divided)
}

fn map_coefficients(vectors: Vec<Vector>, change: impl Fn(&Term) -> crate::Integer) -> Vec<Vector> {
    let term = |term: &Term| Term { coefficient: change(term), ..*term };
    vectors.into_iter().map(|g| Vector::from_sorted(g.terms().iter().map(term).collect())).collect()
}
