//! Sparse elimination of single rows, for as long as the vectors stay short.
//!
//! Complete the generators that have an entry in the top row, in that row alone. The steps and
//! the vectors that fall out below span the same lattice, and by Schreyer's theorem the fallen
//! ones, with the other generators, span all of it that is zero in that row. So the steps complete
//! any Gröbner basis of the rest to one of the whole, and the rest is a smaller problem.
//!
//! Rows that the caller eliminates may go in any order, so the cheapest go first.

use std::borrow::Cow;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use dashu_base::BitTest;

use super::completion::{Completion, Split};
use crate::{Control, Stop, Term, Vector};

/// A row goes only if the vectors stay within these terms, bits and degree. Past them, what the
/// modular path saves in rows it loses in primes: on the `interlocked` rows of the benchmark, the
/// time is flat from 30 to 60 terms, and doubles at 200.
const MOST_TERMS: usize = 40;
const MOST_BITS: usize = 8;
const MOST_DEGREE: usize = 32;

/// The work that a row may take for each term: about ten passes. More means that numbers swell.
const WORK_PER_TERM: usize = 400;

struct Peeler<'a> {
    /// A generator that has been used up is zero.
    generators: Vec<Cow<'a, Vector>>,
    /// For each row, the generators that have had an entry there.
    users: Vec<Vec<usize>>,
    /// It works in a spare row above all the others.
    completion: Completion<'a>,
}

/// Takes off the rows from `kept` on, whose steps it drops, and then those below; `None` if no row goes.
pub(super) fn peel(
    rows: usize,
    kept: usize,
    generators: &[Vector],
    control: &Control,
) -> Result<Option<Split>, Stop> {
    let mut peeler = Peeler {
        generators: Vec::new(),
        users: vec![Vec::new(); rows],
        completion: Completion::new(rows + 1, control),
    };
    generators.iter().for_each(|generator| peeler.add(Cow::Borrowed(generator)));
    let mut eliminated: Vec<usize> = (kept..rows).rev().collected();
    let mut is_blocked = false;
    let mut limit = 1;
    while !eliminated.is_empty() {
        let mut waiting = Vec::new();
        for row in eliminated {
            if peeler.fill(row) > limit {
                waiting.push(row);
            } else {
                is_blocked |= peeler.take_row(row)?.is_none();
            }
        }
        (eliminated, limit) = (waiting, 2 * limit);
    }
    let mut basis = Vec::new();
    for row in (0..kept).rev().filter(|_| !is_blocked) {
        let Some(steps) = peeler.take_row(row)? else { break };
        basis.push_all(steps);
    }
    let has_changed = peeler.generators.iter().any(|generator| generator.is_zero());
    let left = peeler.generators.into_iter().filter(|generator| !generator.is_zero());
    Ok(has_changed.then(|| Split { steps: basis, below: left.map(Cow::into_owned).collected() }))
}

fn is_short(vector: &Vector) -> bool {
    let is_small = |t: &Term| t.coefficient.bit_len() <= MOST_BITS && t.degree <= MOST_DEGREE;
    vector.terms().len() <= MOST_TERMS && vector.terms().iter().all(is_small)
}

impl<'a> Peeler<'a> {
    fn add(&mut self, generator: Cow<'a, Vector>) {
        generator.rows().for_each(|(row, _)| self.users[row].push(self.generators.len()));
        self.generators.push(generator);
    }

    /// Markowitz's estimate of the terms that eliminating `row` adds.
    fn fill(&self, row: usize) -> usize {
        let lengths = self.users[row].iter().map(|&j| self.generators[j].terms().len());
        let lengths = lengths.filter(|&length| length > 0);
        lengths.clone().min().unwrap_or(0) * lengths.count().saturating_sub(1)
    }

    /// Replaces the generators that have an entry in `row` by ones that have none, and returns
    /// the steps. If that would make the rest harder, it changes nothing.
    fn take_row(&mut self, row: usize) -> Result<Option<Vec<Vector>>, Stop> {
        let spare = self.users.len();
        self.users[row].retain(|&j| !self.generators[j].is_zero());
        if self.users[row].len() > 1
            && !self.users[row].iter().all(|&j| is_short(&self.generators[j]))
        {
            return Ok(None);
        }
        let raise =
            |&j: &usize| self.generators[j].map_rows(|r| Some(if r == row { spare } else { r }));
        let mut raised: Vec<Vector> = self.users[row].iter().map(raise).collected();
        // The first one reduces the others, so it should be the simplest.
        raised
            .arrange_by_key(|g| (g.lead().degree, g.lead().coefficient.bit_len(), g.terms().len()));
        let count = raised.len();
        let terms: usize = raised.iter().map(|g| g.terms().len()).sum();
        let budget = (WORK_PER_TERM * (terms + MOST_TERMS)) as u64;
        let Some(Split { steps, below: fallen }) = self.completion.top_row(raised, budget)? else {
            return Ok(None);
        };
        // More fallen vectors than the rank accounts for would multiply from row to row.
        if fallen.len() > count.saturating_sub(1) || !fallen.iter().all(is_short) {
            return Ok(None);
        }
        std::mem::take(&mut self.users[row])
            .into_iter()
            .for_each(|j| self.generators[j] = Cow::default());
        fallen.into_iter().for_each(|generator| self.add(Cow::Owned(generator)));
        Ok(Some(
            steps
                .iter()
                .map(|g| g.map_rows(|r| Some(if r == spare { row } else { r })))
                .collected(),
        ))
    }
}
