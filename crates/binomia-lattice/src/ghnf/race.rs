//! The choice between the algorithms, for generators that completion did not finish at once.
//!
//! Completion wins on sparse input, and the modular path on dense input. No formula tells them
//! apart, so completion gets a share of what the modular path is expected to cost.

use binomia_algebra::compact::Collected;
use dashu_base::Gcd;

use super::completion::Completion;
use super::constant::Constant;
use super::far::{Gap, Nearer};
use super::modular::{self, Check, Plan, Triangular};
use crate::control::{OVERHEAD, if_room, out_of_room};
use crate::integer::words;
use crate::saturate::by_integers;
use crate::{Control, Lattice, Natural, Stop, Term, Vector};

/// Completion gets the modular path's expected cost divided by this. Its unit of work takes about
/// three times as long, so this wastes a fortieth of the time.
const SHARE: u64 = 128;

/// While its numbers have not swollen, it is likely to win, and goes on up to this share. That
/// wastes about an eighth of the time, on the `interlocked` rows of the benchmark.
const HOPEFUL_SHARE: u64 = 32;

/// The same against lifting. A matrix that does not swell has a determinant far below Hadamard's
/// bound, which costs lifting much more than its estimate.
const CONSTANT_SHARE: u64 = 8;

/// The estimate is too low for small sparse input, so completion first gets this many times its
/// first budget. That halves the time of the `sparse/20x20-b` row.
const SPARSE_HEAD_START: u64 = 16;

/// While the two take turns, completion gets as many units as planning up to this many, which is
/// some tens of milliseconds. From there on it gets as much time, which is a quarter of the units.
const EVEN_TURNS: u64 = 1 << 24;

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
    check: Option<Check<'_>>,
    control: &Control,
) -> Result<Vec<Vector>, Stop> {
    let mut completion = Some(completion);
    if let Some(check) = check
        && kept < rows
        && Constant::new(rows, &generators).is_none()
    {
        let cost = |plan: &Plan| plan.cost_of_relations(&generators);
        let by_relations = |plan| {
            let found = modular::spanning_relations(rows, kept, &generators, plan, check, control)?;
            let Some(found) = found else { return Ok(None) };
            let spanned = Lattice::eliminate(kept, kept, found, control)?;
            Ok(Some(by_integers::saturate(&spanned, control)?.basis().to_vec()))
        };
        if let Some(basis) =
            against_plan(rows, &generators, &mut completion, spent, control, cost, by_relations)?
        {
            return Ok(basis);
        }
    }
    let (contents, generators) = without_row_contents(rows, generators);
    let restore = |basis| map_coefficients(basis, |term| &term.coefficient * &contents[term.row]);
    let gap = if_room(Gap::new(rows, &generators, control))?.flatten();
    if let Some(gap) = &gap
        && let Some(quotient) = gap.quotient()
        && if_room(gap.swells(control))? == Some(true)
        && let Some(basis) = if_room(quotient.groebner_basis(kept, &generators, control))?.flatten()
    {
        return Ok(restore(basis));
    }
    let inside = match if_room(gap.map_or(Ok(None), |gap| gap.lower(control)))?.flatten() {
        Some(Nearer::Equal(nearer)) => {
            return super::groebner_basis(rows, kept, nearer, None, control).map(restore);
        }
        Some(Nearer::Inside(nearer)) => Some(nearer),
        None => None,
    };
    if inside.is_none()
        && let Some(triangular) = if_room(Triangular::new(rows, &generators, control))?.flatten()
    {
        let terms = generators.iter().flat_map(Vector::terms);
        let pass: usize = terms.map(|t| OVERHEAD + words(&t.coefficient).pow(2)).sum();
        return match resume(&mut completion, spent + TRIANGULAR_PASSES * pass as u64)? {
            Some(basis) => Ok(basis),
            None => triangular.groebner_basis(kept, control).map(restore),
        };
    }

    if let Some(constant) = Constant::new(rows, &generators) {
        let cost = constant.cost();
        if let Some(basis) = resume_up_to(&mut completion, cost / SHARE, cost / CONSTANT_SHARE)? {
            return Ok(basis);
        }
        if let Some(basis) = if_room(constant.groebner_basis(kept, control))? {
            return Ok(restore(basis));
        }
    }

    let spanning = inside.as_ref().unwrap_or(&generators);
    let cost = |plan: &Plan| plan.cost(spanning);
    let by_minors = |plan| {
        modular::from_plan(rows, kept, &generators, spanning, plan, control).map(restore).map(Some)
    };
    match against_plan(rows, spanning, &mut completion, spent, control, cost, by_minors)? {
        Some(basis) => Ok(basis),
        None => resume(&mut completion, u64::MAX)?.ok_or_else(out_of_room),
    }
}

/// Plans for the `spanning` vectors, gives completion its share of the `cost`, and then runs
/// `modular`. `None` if that gives up, or has no room.
fn against_plan(
    rows: usize,
    spanning: &[Vector],
    completion: &mut Option<Completion<'_>>,
    spent: u64,
    control: &Control,
    cost: impl Fn(&Plan) -> u64,
    modular: impl Fn(Plan) -> Result<Option<Vec<Vector>>, Stop>,
) -> Result<Option<Vec<Vector>>, Stop> {
    let terms: usize = spanning.iter().map(|g| g.terms().len()).sum();
    let lengths: usize = spanning.iter().map(|g| g.degree().unwrap_or(0) + 1).sum();
    let is_dense = 4 * terms >= lengths.saturating_mul(rows);
    // On sparse input even planning may cost more than completion, so the two take turns.
    let mut budget = if is_dense { u64::MAX } else { 4 * spent };
    if !is_dense && let Some(basis) = resume(completion, SPARSE_HEAD_START * spent)? {
        return Ok(Some(basis));
    }
    while let Some(plan) = if_room(Plan::new(rows, spanning, 0, budget, control))? {
        budget = plan.as_ref().map_or(budget.saturating_mul(4), |plan| cost(plan) / HOPEFUL_SHARE);
        let turn = if plan.is_some() { budget } else { budget.min(EVEN_TURNS.max(budget / 4)) };
        if let Some(basis) = resume_up_to(completion, turn / (SHARE / HOPEFUL_SHARE), turn)? {
            return Ok(Some(basis));
        }
        if let Some(plan) = plan {
            return Ok(if_room(modular(plan))?.flatten());
        }
    }
    Ok(None)
}

/// Resumes with what is `allowed` in any case, and up to `budget` for as long as
/// its numbers have not swollen.
fn resume_up_to(
    completion: &mut Option<Completion<'_>>,
    mut allowed: u64,
    budget: u64,
) -> Result<Option<Vec<Vector>>, Stop> {
    loop {
        let basis = resume(completion, allowed)?;
        if allowed >= budget || completion.as_ref().is_none_or(Completion::has_swollen) {
            return Ok(basis);
        }
        allowed = budget.min(2 * allowed + 1);
    }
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
    vectors
        .into_iter()
        .map(|g| Vector::from_sorted(g.terms().iter().map(term).collected()))
        .collected()
}
