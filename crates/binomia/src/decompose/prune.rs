//! Proves from a partial pattern that every cell below it lies in the closure of larger cells.
//!
//! Let `D` be some of the vanishing variables. Freeing them *revives* the equations in which they
//! are all the vanishing variables of a term; the others go on losing both terms, whatever else
//! vanishes. Two facts then serve.
//!
//! - If fewer equations are revived than `D` has variables, the cell is redundant. For put `x = 1`
//!   and take generic coefficients: by Krull's theorem the origin of `D` is not an isolated
//!   solution, so a part of `D` can be freed such that the equations that come alive have
//!   independent exponents there, orthogonal to a positive vector. Independent equations can be
//!   solved at every point of the cell, and the solutions have that point as a limit.
//! - If there are as many, and freeing `D` leaves a cell, the same holds when their exponents in
//!   `D` are independent and span no nonnegative vector. This needs shifts.
//!
//! The search for `D` is greedy. What it misses is left to the exact test.

use std::collections::HashMap;

use binomia_lattice::{Control, Lattice};

use super::blocks::Block;
use super::pattern::{Pattern, Value};
use crate::Result;

/// Which cells the search may leave out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pruning {
    Nothing,
    /// Those with a variable that can be freed without reviving any equation.
    Evident,
    /// Any that are proved redundant.
    Redundant,
}

/// Variables of a set this large are not tried again, which keeps long chains linear.
const LARGE_SET: usize = 32;

/// Longer equations are not scanned at each of their variables, which would be quadratic.
const LONG_EQUATION: usize = 64;

pub(super) struct Pruner<'a> {
    block: &'a Block,
    pruning: Pruning,
    freed: Vec<usize>,
    is_freed: Vec<bool>,
    /// For each side, how many of its variables are freed.
    freed_in: Vec<usize>,
    /// One side, without vanishing variables, of each revived equation.
    revived: Vec<usize>,
    round: u64,
    /// The last round that tried each variable, and each equation.
    variable_rounds: Vec<u64>,
    equation_rounds: Vec<u64>,
    square_verdicts: HashMap<(Vec<usize>, Vec<usize>), bool>,
}

impl<'a> Pruner<'a> {
    pub(super) fn new(block: &'a Block, pruning: Pruning) -> Self {
        let incidence = &block.incidence;
        Self {
            block,
            pruning,
            freed: Vec::new(),
            is_freed: vec![false; incidence.variable_count()],
            freed_in: vec![0; incidence.sides.len()],
            revived: Vec::new(),
            round: 0,
            variable_rounds: vec![0; incidence.variable_count()],
            equation_rounds: vec![0; incidence.equation_count()],
            square_verdicts: HashMap::new(),
        }
    }

    /// Tries the vanishing variables that share an equation with the trail from `start` on.
    pub(super) fn is_redundant(
        &mut self,
        pattern: &Pattern<'_>,
        start: usize,
        control: &Control,
    ) -> Result<bool> {
        if self.pruning == Pruning::Nothing {
            return Ok(false);
        }
        self.round += 1;
        let incidence = pattern.incidence;
        for &changed in &pattern.trail()[start..] {
            if self.try_from(changed, pattern, control)? {
                return Ok(true);
            }
            for &side in &incidence.occurrences[changed] {
                let last = std::mem::replace(&mut self.equation_rounds[side / 2], self.round);
                let length = incidence.sides[side].len() + incidence.sides[side ^ 1].len();
                if last == self.round
                    || length > LONG_EQUATION
                    || pattern.zeros(side) + pattern.zeros(side ^ 1) == 0
                {
                    continue;
                }
                for seed in incidence.variables_of(side / 2) {
                    if self.try_from(seed, pattern, control)? {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    fn try_from(&mut self, seed: usize, pattern: &Pattern<'_>, control: &Control) -> Result<bool> {
        if pattern.value(seed) != Value::Zero
            || std::mem::replace(&mut self.variable_rounds[seed], self.round) == self.round
        {
            return Ok(false);
        }
        let verdict = self.grow(seed, pattern, control);
        let is_large = self.freed.len() >= LARGE_SET;
        for variable in self.freed.drain(..) {
            self.is_freed[variable] = false;
            pattern.incidence.occurrences[variable]
                .iter()
                .for_each(|&side| self.freed_in[side] = 0);
            if is_large {
                self.variable_rounds[variable] = self.round;
            }
        }
        self.revived.clear();
        verdict
    }

    /// Grows `D` from `seed`, paying for each revived equation with a variable of its other term.
    fn grow(&mut self, seed: usize, pattern: &Pattern<'_>, control: &Control) -> Result<bool> {
        self.free(seed, pattern);
        if self.pruning == Pruning::Evident {
            return Ok(self.revived.is_empty());
        }
        let (mut next, mut unpaid) = (0, 0);
        while let Some(&side) = self.revived.get(next) {
            next += 1;
            let others = pattern.incidence.sides[side ^ 1].iter().copied();
            let others = others.filter(|&v| pattern.value(v) == Value::Zero && !self.is_freed[v]);
            match others.min_by_key(|&variable| self.cost(variable, pattern)) {
                Some(variable) => self.free(variable, pattern),
                None if unpaid == 0 && self.block.has_shifts => unpaid = 1,
                None => return Ok(false),
            }
        }
        Ok(unpaid == 0 || self.frees_square(pattern, control)?)
    }

    /// Whether freeing one more variable of `side` revives its equation.
    fn would_revive(&self, side: usize, pattern: &Pattern<'_>) -> bool {
        let opposite = self.freed_in[side ^ 1];
        let already = opposite > 0 && opposite == pattern.zeros(side ^ 1);
        !already && self.freed_in[side] + 1 == pattern.zeros(side)
    }

    fn cost(&self, variable: usize, pattern: &Pattern<'_>) -> usize {
        let sides = &pattern.incidence.occurrences[variable];
        sides.iter().filter(|&&side| self.would_revive(side, pattern)).count()
    }

    fn free(&mut self, variable: usize, pattern: &Pattern<'_>) {
        self.freed.push(variable);
        self.is_freed[variable] = true;
        for &side in &pattern.incidence.occurrences[variable] {
            if self.would_revive(side, pattern) {
                self.revived.push(side);
            }
            self.freed_in[side] += 1;
        }
    }

    /// The test for as many revived equations as freed variables.
    fn frees_square(&mut self, pattern: &Pattern<'_>, control: &Control) -> Result<bool> {
        let sides = &pattern.incidence.sides;
        // An open variable of both terms can only take the equation away, which does no harm.
        let stays_balanced = |side: usize| {
            let harmless = |v: &usize| {
                pattern.value(*v) != Value::Open || sides[side ^ 1].binary_search(v).is_ok()
            };
            self.freed_in[side] == pattern.zeros(side) && sides[side].iter().all(harmless)
        };
        if !self.revived.iter().all(|&side| stays_balanced(side) && stays_balanced(side ^ 1)) {
            return Ok(false);
        }
        let mut freed = self.freed.clone();
        freed.sort_unstable();
        let key = (freed, self.revived.iter().map(|side| side / 2).collect());
        if let Some(&verdict) = self.square_verdicts.get(&key) {
            return Ok(verdict);
        }
        let projection = self.block.projection(&key.0, &key.1, control)?;
        let verdict =
            projection.rank() == key.1.len() && !projection.has_nonnegative_vector(control)?;
        self.square_verdicts.insert(key, verdict);
        Ok(verdict)
    }
}

impl Block {
    /// The span of the exponents of `equations`, in the rows of the increasing `variables`.
    pub(super) fn projection(
        &self,
        variables: &[usize],
        equations: &[usize],
        control: &Control,
    ) -> Result<Lattice> {
        let binomials = equations.iter().filter_map(|&equation| self.binomials[equation].as_ref());
        let images = binomials.map(|b| b.exponent().map_rows(|v| variables.binary_search(&v).ok()));
        Ok(Lattice::new(variables.len(), images, control)?)
    }
}
