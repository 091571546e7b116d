//! Decides by elimination whether the solutions of a pattern are limits of others.
//!
//! **Lifting lemma.** Let the variables `F` vanish at a point `P`, and take equations `Y^f = c` whose
//! other variables are nonzero there. Let the parts of the exponents in the rows `F` be independent,
//! and span no nonzero vector without negative coefficients. Then `P` is a limit of solutions of the
//! equations that differ from it only in `F`, and are nonzero there.
//!
//! *Proof.* Put in the values of the other variables, and set some of `F` to 1 so that a square
//! system is left, with determinant `d ≠ 0`. Each `z^d = c` has a solution in some difference field,
//! so Cramer's rule solves the system. A binomial that holds on a component of all solutions in `F`
//! has an exponent with coefficients of both signs, so both its terms vanish at the origin. ∎
//!
//! **A whole cell.** For a vanishing variable `s`, let `F(s)` be the [least set](super::revival) that
//! can be freed with it. If `P` is a limit of solutions that free `s`, it is also one of solutions
//! that free just `F(s)`: set the other freed variables back to zero, which leaves each equation both
//! terms or neither. So compare the equations that `F(s)` revives with those that are *alive*, which
//! have no vanishing variable.
//!
//! - Eliminate `F(s)` from them. If the equations that are alive imply all that is left, the cell is
//!   redundant by the lemma, unless the exponents in `F(s)` span a nonnegative vector.
//! - If they do, a product of powers of `F(s)` equals a monomial in the nonzero variables, and cannot
//!   tend to zero. If what is left contradicts the equations that are alive, nothing frees `s`. If it
//!   is outside the saturation of their lattice, it holds on no component of the cell. In these cases
//!   `s` vanishes on whatever contains such a component.
//!
//! So a cell is judged alone. Only where roots of unity may matter, or the numbers outgrow words, is
//! it [compared](super::minimal) with the cell that frees `F(s)`.
//!
//! **A partial pattern.** The first argument holds for all cells below at once, if it does not matter
//! which open variables vanish. An open variable that is alone with nonzero ones in a term is
//! *defined* by that equation, and vanishes just when the other term does. So is a vanishing variable
//! that [follows](Role::Follows) a revived term. Taking such definitions without a cycle leaves some
//! *basic* variables, and each term vanishes just when one of a set of these does: its *support*. Let
//! both terms of each revived equation have the same support, and add the definitions of the open
//! variables to the equations that are alive.
//!
//! Given a solution `P`, put 1 for the basic variables that vanish, and solve the definitions of the
//! open ones that vanished with them. By the lemma, this point is a limit of points that satisfy the
//! revived equations. In all these points set to zero again what has a vanishing variable in its
//! support. Each revived equation loses both terms or neither, and every other term has its value at
//! `P` again. So these are solutions, in which the seed is nonzero, and their limit is `P`.

use binomia_algebra::compact::PushAll;
use binomia_lattice::Control;

use super::echelon::{Echelon, Entry, Reduced};
use super::pattern::{Pattern, Value};
use super::prune::LARGE_SET;
use super::revival::{Obstacle, Revival, Role};
use super::span::{Span, Standing};
use super::supports::Supports;
use crate::Result;

/// What freeing one seed shows.
enum Outcome {
    Redundant,
    /// For a whole cell: what frees this seed holds none of it, unless through an earlier seed.
    Nothing,
    /// The same, because of the remainder that is left in the span.
    NewCondition,
    /// It depends on this open variable.
    Open(usize),
    Unknown,
}

/// What freeing each vanishing variable shows.
pub(super) enum Verdict {
    Redundant,
    Undecided {
        /// The open variable on which the latest seed depends.
        urgent: Option<usize>,
        /// For a whole cell: only the cells that free one of these sets may hold its components.
        doubts: Vec<Vec<usize>>,
    },
}

pub(super) struct Lifter {
    revival: Revival,
    supports: Supports,
    /// The revived equations, with pivots in the variables that have a role.
    revived: Echelon,
    /// Those that changed it, whose exponents span the others in these variables.
    solved: Vec<usize>,
    round: u64,
    /// The last round in which each variable was a seed.
    rounds: Vec<u64>,
    /// For a seed that showed nothing in a part of this pattern, the variables on which that rested.
    /// It rests until one is decided or, if it was nonzero, becomes a pivot. This only saves time.
    resting: Vec<Option<Vec<(usize, Value)>>>,
    /// Those seeds, each after the length of the trail at the time.
    history: Vec<(usize, usize)>,
}

impl Lifter {
    pub(super) fn new(pattern: &Pattern<'_>) -> Self {
        let count = pattern.incidence.variable_count();
        let (revival, supports) = (Revival::new(pattern), Supports::new(count));
        Self {
            revival,
            supports,
            revived: Echelon::new(count),
            solved: Vec::new(),
            round: 0,
            rounds: vec![0; count],
            resting: vec![None; count],
            history: Vec::new(),
        }
    }

    /// Goes back with [`Pattern::undo`].
    pub(super) fn undo(&mut self, length: usize) {
        while let Some((_, seed)) = self.history.pop_if(|(since, _)| *since > length) {
            self.resting[seed] = None;
        }
    }

    fn is_resting(&self, seed: usize, pattern: &Pattern<'_>, span: &Span<'_>) -> bool {
        let is_same =
            |&(v, value): &(usize, Value)| pattern.value(v) == value && !span.echelon.is_pivot(v);
        self.resting[seed].as_ref().is_some_and(|watched| watched.iter().all(is_same))
    }

    fn rest(&mut self, seed: usize, condition: &[Entry], pattern: &Pattern<'_>) {
        let mut watched = Vec::new();
        for side in self.revival.sides.iter().flat_map(|&side| [side, side ^ 1]) {
            if pattern.open(side) > 0 {
                pattern.open_variables(side).for_each(|v| watched.push((v, Value::Open)));
            }
        }
        watched.push_all(variables(condition, pattern).map(|v| (v, pattern.value(v))));
        self.resting[seed] = Some(watched);
        self.history.push((pattern.trail().len(), seed));
    }

    /// `span` must have followed `pattern`.
    pub(super) fn judge(
        &mut self,
        pattern: &Pattern<'_>,
        span: &mut Span<'_>,
        control: &Control,
    ) -> Result<Verdict> {
        self.round += 1;
        let (mut urgent, mut doubts) = (None, Vec::new());
        let changes = span.echelon.changes();
        for &seed in pattern.trail().iter().rev().filter(|&&v| pattern.value(v) == Value::Zero) {
            if std::mem::replace(&mut self.rounds[seed], self.round) == self.round
                || (!pattern.is_whole() && self.is_resting(seed, pattern, span))
            {
                continue;
            }
            let outcome = self.try_from(seed, pattern, span, control)?;
            let freed = &self.revival.variables;
            if freed.len() >= LARGE_SET {
                control.check()?;
                let follows = |&&v: &&usize| self.revival.roles[v] != Role::Freed;
                freed.iter().filter(follows).for_each(|&v| self.rounds[v] = self.round);
            }
            match outcome {
                Outcome::Open(variable) => urgent = urgent.or(Some(variable)),
                Outcome::Unknown if pattern.is_whole() => doubts.push(freed.clone()),
                Outcome::Redundant => {}
                _ if pattern.is_whole() => {}
                Outcome::NewCondition => self.rest(seed, span.echelon.remainder(), pattern),
                Outcome::Nothing | Outcome::Unknown => self.rest(seed, &[], pattern),
            }
            span.echelon.undo(changes);
            self.revived.undo(0);
            self.revival.clear(pattern);
            self.supports.clear();
            if matches!(outcome, Outcome::Redundant) {
                return Ok(Verdict::Redundant);
            }
        }
        Ok(Verdict::Undecided { urgent, doubts })
    }

    fn try_from(
        &mut self,
        seed: usize,
        pattern: &Pattern<'_>,
        span: &mut Span<'_>,
        control: &Control,
    ) -> Result<Outcome> {
        let Self { revival, supports, round, rounds, .. } = self;
        // The least set of an earlier seed would be a part of this one, and has been tried.
        match revival.close(seed, |variable| rounds[variable] == *round, pattern) {
            Ok(()) => {}
            Err(Obstacle::EarlierSeed | Obstacle::Monomial) => return Ok(Outcome::Nothing),
            Err(Obstacle::Open(variable)) => return Ok(Outcome::Open(variable)),
        }
        if !pattern.is_whole()
            && let Err(variable) = supports.balance(revival, pattern)
        {
            return Ok(Outcome::Open(variable));
        }
        supports
            .definitions
            .iter()
            .for_each(|&(variable, equation)| span.define(variable, equation));
        self.eliminate(pattern, span, control)
    }

    /// Eliminates the variables with a role from the revived equations.
    ///
    /// The lemma needs independent equations that give all the revived ones, with those of `span`.
    /// The equations that get a pivot will do, since the rows follow from them. If another one only
    /// replaces rows, the rows themselves must do, and so none of them may be a mere multiple.
    fn eliminate(
        &mut self,
        pattern: &Pattern<'_>,
        span: &mut Span<'_>,
        control: &Control,
    ) -> Result<Outcome> {
        let Self { revival, revived, solved, .. } = self;
        solved.clear();
        let (mut is_sure, mut has_multiple) = (true, false);
        let has_role = |v: usize| revival.roles.get(v).is_some_and(|&role| role != Role::Unchanged);
        for equation in revival.sides.iter().map(|side| side / 2) {
            let changes = revived.changes();
            let Some(reduced) = span.rows.get(equation).and_then(|row| revived.merge(row)) else {
                is_sure = false;
                continue;
            };
            has_multiple |= reduced == Reduced::Multiple;
            if revived.push_remainder(|column| has_role(column).then_some(column)) {
                if has_one_sign(revived.remainder(), has_role) {
                    return Ok(Outcome::Nothing);
                }
                solved.push(equation);
                continue;
            }
            if revived.changes() > changes {
                is_sure &= !has_multiple;
                solved.push(equation);
            }
            match span.compare(revived.remainder(), control)? {
                Standing::Implied => is_sure &= reduced == Reduced::Itself,
                Standing::Unknown => is_sure = false,
                Standing::Contradicted => return Ok(Outcome::Nothing),
                Standing::Outside => return Ok(new_condition(pattern, span)),
            }
        }
        // Not the rows of the echelon form: a factor such as `x − 1` would hide a nonnegative vector.
        if span.rows.span_nonnegative(solved, has_role, control)? {
            return Ok(Outcome::Nothing);
        }
        Ok(if is_sure { Outcome::Redundant } else { Outcome::Unknown })
    }
}

/// Most nonnegative vectors turn up as remainders, which spares a lattice.
fn has_one_sign(row: &[Entry], keep: impl Fn(usize) -> bool) -> bool {
    let kept = row.iter().filter(|entry| keep(entry.column as usize));
    let mut signs = kept.map(|entry| entry.coefficient > 0);
    signs.next().is_some_and(|first| signs.all(|sign| sign == first))
}

fn variables(row: &[Entry], pattern: &Pattern<'_>) -> impl Iterator<Item = usize> {
    let columns = row.iter().map(|entry| entry.column as usize);
    columns.take_while(|&column| column < pattern.incidence.variable_count())
}

/// The remainder in `span` has variables, and none of them is freed.
fn new_condition(pattern: &Pattern<'_>, span: &Span<'_>) -> Outcome {
    let mut variables = variables(span.echelon.remainder(), pattern);
    match variables.find(|&variable| pattern.value(variable) == Value::Open) {
        Some(variable) => Outcome::Open(variable),
        None if span.is_complete() => Outcome::NewCondition,
        None => Outcome::Unknown,
    }
}
