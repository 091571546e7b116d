//! A partial choice of the variables that vanish, closed under what the equations force.
//!
//! An equation must lose both its terms or neither. Equation `e` has the sides `2e` and `2e + 1`,
//! so `side ^ 1` is the opposite one. The second side of a monomial equation is always zero.

use binomia_algebra::compact::{Collected, PushAll};
use fixedbitset::FixedBitSet;

/// Which variables occur in which terms.
pub(super) struct Incidence {
    /// The increasing variables of each side.
    pub(super) sides: Vec<Vec<usize>>,
    /// The increasing sides of each variable.
    pub(super) occurrences: Vec<Vec<usize>>,
    monomial: Vec<bool>,
    pub(super) nonzero: Vec<usize>,
}

impl Incidence {
    pub(super) fn new(
        variables: usize,
        sides: Vec<Vec<usize>>,
        monomial: Vec<bool>,
        nonzero: Vec<usize>,
    ) -> Self {
        let mut occurrences = vec![Vec::new(); variables];
        for (side, members) in sides.iter().enumerate() {
            members.iter().for_each(|&variable| occurrences[variable].push(side));
        }
        Self { sides, occurrences, monomial, nonzero }
    }

    pub(super) fn variable_count(&self) -> usize {
        self.occurrences.len()
    }

    pub(super) fn equation_count(&self) -> usize {
        self.monomial.len()
    }

    /// The number of variables in both terms together.
    pub(super) fn length(&self, equation: usize) -> usize {
        self.sides[2 * equation].len() + self.sides[2 * equation + 1].len()
    }

    /// With repeats.
    pub(super) fn variables_of(&self, equation: usize) -> impl Iterator<Item = usize> {
        self.sides[2 * equation..][..2].iter().flatten().copied()
    }

    /// The variables breadth first from a far one, so that neighbourhoods are decided early.
    pub(super) fn local_order(&self) -> Vec<usize> {
        let from = |start: usize| {
            let mut reached = FixedBitSet::with_capacity(self.variable_count());
            let mut used = FixedBitSet::with_capacity(self.equation_count());
            reached.insert(start);
            let (mut order, mut next) = (vec![start], 0);
            while let Some(&variable) = order.get(next) {
                for side in self.occurrences[variable].iter().filter(|&side| !used.put(side / 2)) {
                    order
                        .push_all(self.variables_of(side / 2).filter(|&other| !reached.put(other)));
                }
                next += 1;
            }
            order
        };
        from(0).last().map(|&far| from(far)).unwrap_or_default()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Open,
    Zero,
    Nonzero,
}

/// The number of a side's variables that vanish, and that are undecided.
#[derive(Clone, Copy)]
struct Tally {
    zeros: usize,
    open: usize,
}

#[derive(Clone)]
pub(super) struct Pattern<'a> {
    pub(super) incidence: &'a Incidence,
    values: Vec<Value>,
    tallies: Vec<Tally>,
    /// The decided variables, in the order of deciding.
    trail: Vec<usize>,
}

impl<'a> Pattern<'a> {
    /// What holds in every cell, or `None` if there is no cell.
    pub(super) fn new(incidence: &'a Incidence) -> Option<Self> {
        let tally = |(side, members): (usize, &Vec<usize>)| Tally {
            zeros: usize::from(side % 2 == 1 && incidence.monomial[side / 2]),
            open: members.len(),
        };
        let mut pattern = Self {
            incidence,
            values: vec![Value::Open; incidence.variable_count()],
            tallies: incidence.sides.iter().enumerate().map(tally).collected(),
            trail: Vec::new(),
        };
        incidence.nonzero.iter().for_each(|&variable| pattern.set(variable, Value::Nonzero));
        let sound = (0..incidence.equation_count()).all(|equation| pattern.balance(equation));
        (sound && pattern.propagate(0)).then_some(pattern)
    }

    pub(super) fn value(&self, variable: usize) -> Value {
        self.values[variable]
    }

    pub(super) fn zeros(&self, side: usize) -> usize {
        self.tallies[side].zeros
    }

    pub(super) fn open(&self, side: usize) -> usize {
        self.tallies[side].open
    }

    pub(super) fn open_variables(&self, side: usize) -> impl Iterator<Item = usize> {
        self.incidence.sides[side].iter().copied().filter(|&v| self.values[v] == Value::Open)
    }

    /// Whether every variable is decided.
    pub(super) fn is_whole(&self) -> bool {
        self.trail.len() == self.values.len()
    }

    pub(super) fn trail(&self) -> &[usize] {
        &self.trail
    }

    pub(super) fn zero_set(&self) -> FixedBitSet {
        let mut zero = FixedBitSet::with_capacity(self.values.len());
        zero.extend((0..self.values.len()).filter(|&v| self.values[v] == Value::Zero));
        zero
    }

    /// Decides an open variable with all that follows, and says whether some cell is left.
    pub(super) fn decide(&mut self, variable: usize, value: Value) -> bool {
        let start = self.trail.len();
        self.set(variable, value);
        self.propagate(start)
    }

    /// Takes back all but the first `length` decided variables.
    pub(super) fn undo(&mut self, length: usize) {
        for variable in self.trail.drain(length..) {
            let value = std::mem::replace(&mut self.values[variable], Value::Open);
            for &side in &self.incidence.occurrences[variable] {
                self.tallies[side].open += 1;
                self.tallies[side].zeros -= usize::from(value == Value::Zero);
            }
        }
    }

    /// Does nothing to a variable that is decided.
    fn set(&mut self, variable: usize, value: Value) {
        if self.values[variable] == Value::Open {
            self.values[variable] = value;
            self.trail.push(variable);
            for &side in &self.incidence.occurrences[variable] {
                self.tallies[side].open -= 1;
                self.tallies[side].zeros += usize::from(value == Value::Zero);
            }
        }
    }

    fn propagate(&mut self, mut next: usize) -> bool {
        while let Some(&variable) = self.trail.get(next) {
            if !self.incidence.occurrences[variable].iter().all(|side| self.balance(side / 2)) {
                return false;
            }
            next += 1;
        }
        true
    }

    fn balance(&mut self, equation: usize) -> bool {
        for side in [2 * equation, 2 * equation + 1] {
            let (this, other) = (self.tallies[side], self.tallies[side ^ 1]);
            let forced = match (this.zeros, this.open, other.zeros, other.open) {
                (1.., _, 0, 0) => return false,
                (1.., _, 0, 1) => Value::Zero,
                (0, 0, 0, 1..) => Value::Nonzero,
                _ => continue,
            };
            self.incidence.sides[side ^ 1].iter().for_each(|&variable| self.set(variable, forced));
        }
        true
    }
}
