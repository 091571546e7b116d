//! What comes back when some vanishing variables are freed.
//!
//! A term is *revived* when it has vanishing variables and all of them are freed. If the other term
//! of its equation still vanishes, the variables that make it do so must be freed too. Doing that
//! from one *seed* until nothing changes gives the least set that can be freed with the seed.

use super::pattern::{Pattern, Value};

/// What becomes of a variable that vanishes in the pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Unchanged,
    /// It is nonzero afterwards, whatever the open variables are.
    Freed,
    /// It is alone with nonzero variables on this side, and vanishes when the other side does.
    Follows(usize),
}

/// Why a set was not grown to its end.
pub(super) enum Obstacle {
    /// It would free a variable that was a seed before.
    EarlierSeed,
    /// It would revive a monomial that must vanish.
    Monomial,
    /// It would need this open variable to be nonzero.
    Open(usize),
}

pub(super) struct Revival {
    /// The variables with a role, each after those that it follows.
    pub(super) variables: Vec<usize>,
    pub(super) roles: Vec<Role>,
    /// One revived side of each equation that has one.
    pub(super) sides: Vec<usize>,
    /// For each side, how many of its variables have a role.
    counts: Vec<usize>,
    /// Revived sides that may vanish through open variables. They wait, in case a variable across
    /// from them is found to follow another side.
    waiting: Vec<usize>,
}

impl Revival {
    pub(super) fn new(pattern: &Pattern<'_>) -> Self {
        Self {
            variables: Vec::new(),
            roles: vec![Role::Unchanged; pattern.incidence.variable_count()],
            sides: Vec::new(),
            counts: vec![0; pattern.incidence.sides.len()],
            waiting: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self, pattern: &Pattern<'_>) {
        for variable in self.variables.drain(..) {
            self.roles[variable] = Role::Unchanged;
            pattern.incidence.occurrences[variable].iter().for_each(|&side| self.counts[side] = 0);
        }
        self.sides.clear();
        self.waiting.clear();
    }

    /// Whether the side has a vanishing variable without a role.
    #[inline(always)]
    pub(super) fn still_vanishes(&self, side: usize, pattern: &Pattern<'_>) -> bool {
        self.counts[side] < pattern.zeros(side)
    }

    /// Whether giving a role to one more variable of `side` revives a new equation.
    #[inline(always)]
    pub(super) fn would_revive(&self, side: usize, pattern: &Pattern<'_>) -> bool {
        self.counts[side] + 1 == pattern.zeros(side)
            && (self.counts[side ^ 1] == 0 || self.still_vanishes(side ^ 1, pattern))
    }

    pub(super) fn add(&mut self, variable: usize, role: Role, pattern: &Pattern<'_>) {
        self.variables.push(variable);
        self.roles[variable] = role;
        for &side in &pattern.incidence.occurrences[variable] {
            if self.would_revive(side, pattern) {
                self.sides.push(side);
            }
            self.counts[side] += 1;
        }
    }

    /// Whether the variable vanishes and has no role.
    #[inline(always)]
    pub(super) fn is_left(&self, variable: usize, pattern: &Pattern<'_>) -> bool {
        pattern.value(variable) == Value::Zero && self.roles[variable] == Role::Unchanged
    }

    /// Grows the set from `seed` until no revived side faces one that still vanishes.
    pub(super) fn close(
        &mut self,
        seed: usize,
        was_seed: impl Fn(usize) -> bool,
        pattern: &Pattern<'_>,
    ) -> Result<(), Obstacle> {
        let members = &pattern.incidence.sides;
        self.add(seed, Role::Freed, pattern);
        let mut next = 0;
        loop {
            let fresh = self.sides.get(next).copied();
            next += usize::from(fresh.is_some());
            let Some(side) = fresh.or_else(|| self.waiting.pop()) else { return Ok(()) };
            let other = side ^ 1;
            if !self.still_vanishes(other, pattern) {
                continue;
            }
            if members[other].is_empty() {
                return Err(Obstacle::Monomial);
            }
            let follows = |&v: &usize| matches!(self.roles[v], Role::Follows(_));
            let mut role = Role::Freed;
            if pattern.open(side) == 0 && !members[side].iter().any(follows) {
                if let Some(open) = pattern.open_variables(other).next() {
                    return Err(Obstacle::Open(open));
                }
            } else if pattern.zeros(other) == 1 && pattern.open(other) == 0 {
                role = Role::Follows(other);
            } else if fresh.is_some() {
                self.waiting.push(side);
                continue;
            }
            for &variable in &members[other] {
                if self.is_left(variable, pattern) {
                    if role == Role::Freed && was_seed(variable) {
                        return Err(Obstacle::EarlierSeed);
                    }
                    self.add(variable, role, pattern);
                }
            }
        }
    }
}
