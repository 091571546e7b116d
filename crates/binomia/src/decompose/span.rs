//! The consequences of the equations that are sure to be alive, carried down the search.

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::{Control, Lattice};

use super::blocks::Block;
use super::echelon::{Echelon, Entry, Reduced, entries, vector};
use super::memo::Memo;
use super::pattern::{Pattern, Value};
use crate::constants::Presentation;
use crate::{Binomial, Constant, Result};

/// Questions recur within one branch of the search, and this many take a few megabytes.
const MOST_KEPT: usize = 1 << 12;

/// The Laurent equations of a block as rows: a column for each variable, and then the constant.
pub(super) struct Rows {
    /// `None` for a monomial equation, and for one that does not fit in words.
    equations: Vec<Option<Vec<Entry>>>,
    variables: usize,
    constants: Option<Presentation>,
    ones: Memo<Vec<Entry>, bool>,
    nonnegative: Memo<Vec<Vec<Entry>>, bool>,
}

impl Rows {
    pub(super) fn new(block: &Block, control: &Control) -> Result<Self> {
        let constant = |binomial: &Option<Binomial>| {
            binomial.as_ref().map_or_else(Constant::one, |b| b.constant().clone())
        };
        let mut constants = None;
        if block.binomials.iter().flatten().any(|binomial| !binomial.constant().is_one()) {
            let all: Vec<Constant> = block.binomials.iter().map(constant).collected();
            constants = Some(Presentation::new(&block.field, &all, control)?);
        }
        let variables = block.variables.len();
        let row = |(index, binomial): (usize, &Option<Binomial>)| {
            let mut row = entries(binomial.as_ref()?.exponent(), 0)?;
            if let Some(constants) = &constants {
                row.push_all(entries(constants.vector(index), variables)?);
            }
            Some(row)
        };
        let equations = block.binomials.iter().enumerate().map(row).collected();
        let (ones, nonnegative) = (Memo::of_at_most(MOST_KEPT), Memo::of_at_most(MOST_KEPT));
        Ok(Self { equations, variables, constants, ones, nonnegative })
    }

    pub(super) fn get(&self, equation: usize) -> Option<&[Entry]> {
        self.equations[equation].as_deref()
    }

    /// Whether a row without variables stands for the constant 1.
    fn is_one(&self, row: &[Entry], control: &Control) -> Result<bool> {
        let Some(constants) = self.constants.as_ref().filter(|_| !row.is_empty()) else {
            return Ok(true);
        };
        let lowered = |e: &Entry| Entry { column: e.column - self.variables as u32, ..*e };
        self.ones.get(row.iter().map(lowered).collected(), |row| {
            Ok(constants.constant(&vector(row), control)?.is_one())
        })
    }

    /// Whether the exponents of some equations, in the variables that `keep` accepts, span a nonzero
    /// vector without negative coefficients. The equations must have rows.
    pub(super) fn span_nonnegative(
        &self,
        equations: &[usize],
        keep: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<bool> {
        let projections = equations.iter().map(|&equation| {
            let row = self.get(equation).expect("the equation was reduced");
            row.iter().copied().filter(|entry| keep(entry.column as usize))
        });
        // If every row sums to zero at `x = 1`, so does every vector of their span.
        let sum = |sum: i128, entry: Entry| sum + i128::from(entry.coefficient);
        if projections.clone().all(|row| row.fold(0, sum) == 0) {
            return Ok(false);
        }
        let rows = projections.map(Vec::from_iter).filter(|row| !row.is_empty());
        let rows = renumbered(rows.collected());
        self.nonnegative.get(rows, |rows| {
            let columns = rows.iter().flatten().map(|entry| entry.column as usize + 1).max();
            let vectors = rows.iter().map(|row| vector(row));
            let lattice = Lattice::new(columns.unwrap_or(0), vectors, control)?;
            Ok(lattice.has_nonnegative_vector(control)?)
        })
    }
}

/// Without the empty columns, so that like rows in other variables are equal.
fn renumbered(mut rows: Vec<Vec<Entry>>) -> Vec<Vec<Entry>> {
    let mut columns: Vec<u32> = rows.iter().flatten().map(|entry| entry.column).collected();
    columns.arrange();
    columns.dedup();
    for entry in rows.iter_mut().flatten() {
        entry.column = columns.partition_point(|&column| column < entry.column) as u32;
    }
    rows
}

/// How a row stands to the rows of a [`Span`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It holds wherever they do.
    Implied,
    /// They have no common solution.
    Contradicted,
    /// Its exponent is outside the saturation of their lattice.
    Outside,
    /// Only a power of it is seen to follow, or the words gave out.
    Unknown,
}

/// An echelon form that follows a pattern. It catches up only when it is asked to.
pub(super) struct Span<'a> {
    pub(super) rows: &'a Rows,
    pub(super) echelon: Echelon,
    /// The part of the pattern's trail that is taken in, each variable with the state before it.
    steps: Vec<Step>,
    /// For each variable that is taken in, its place there.
    places: Vec<usize>,
    /// For each equation, how often its variables that are taken in and nonzero occur in it.
    nonzero: Vec<usize>,
    is_complete: bool,
}

struct Step {
    /// Unless it vanishes.
    variable: Option<usize>,
    changes: usize,
    was_complete: bool,
}

impl<'a> Span<'a> {
    pub(super) fn new(rows: &'a Rows) -> Self {
        Self {
            rows,
            echelon: Echelon::new(rows.variables),
            steps: Vec::new(),
            places: vec![0; rows.variables],
            nonzero: vec![0; rows.equations.len()],
            is_complete: true,
        }
    }

    /// Whether the rows span all the equations that are alive, over `Q[x, 1/x]`.
    pub(super) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Takes in the equations that have come alive. `false` proves that they have no solution.
    pub(super) fn follow(&mut self, pattern: &Pattern<'_>, control: &Control) -> Result<bool> {
        let incidence = pattern.incidence;
        let mut is_consistent = true;
        while is_consistent && let Some(&variable) = pattern.trail().get(self.steps.len()) {
            self.places[variable] = self.steps.len();
            let variable = Some(variable).filter(|&v| pattern.value(v) == Value::Nonzero);
            let (changes, was_complete) = (self.echelon.changes(), self.is_complete);
            self.steps.push(Step { variable, changes, was_complete });
            for side in variable.iter().flat_map(|&variable| &incidence.occurrences[variable]) {
                self.nonzero[side / 2] += 1;
                if self.nonzero[side / 2] == incidence.length(side / 2) {
                    is_consistent &= self.take_in(side / 2, control)?;
                }
            }
        }
        Ok(is_consistent)
    }

    fn take_in(&mut self, equation: usize, control: &Control) -> Result<bool> {
        let Some(reduced) = self.rows.get(equation).and_then(|row| self.echelon.merge(row)) else {
            self.is_complete = false;
            return Ok(true);
        };
        let standing = self.standing(reduced, control)?;
        if standing == Standing::Outside {
            // With the latest variable as its pivot, few earlier rows lead on to this one.
            self.echelon.push_remainder(|variable| Some(self.places[variable]));
        }
        Ok(standing != Standing::Contradicted)
    }

    /// Goes back with [`Pattern::undo`].
    pub(super) fn undo(&mut self, length: usize, pattern: &Pattern<'_>) {
        while let Some(step) = (self.steps.len() > length).then(|| self.steps.pop()).flatten() {
            for side in step.variable.iter().flat_map(|&v| &pattern.incidence.occurrences[v]) {
                self.nonzero[side / 2] -= 1;
            }
            self.echelon.undo(step.changes);
            self.is_complete = step.was_complete;
        }
    }

    /// Adds an equation that is solved for a new variable, unless the variable cancels from it.
    pub(super) fn define(&mut self, variable: usize, equation: usize) {
        if let Some(row) = self.rows.get(equation)
            && row.iter().any(|entry| entry.column as usize == variable)
            && self.echelon.merge(row).is_some()
        {
            self.echelon.push_remainder(|column| (column == variable).then_some(0));
        }
    }

    /// Leaves the remainder of the row in the echelon form.
    pub(super) fn compare(&mut self, row: &[Entry], control: &Control) -> Result<Standing> {
        self.echelon
            .divide(row)
            .map_or(Ok(Standing::Unknown), |found| self.standing(found, control))
    }

    fn standing(&self, reduced: Reduced, control: &Control) -> Result<Standing> {
        let remainder = self.echelon.remainder();
        if remainder.first().is_some_and(|entry| (entry.column as usize) < self.rows.variables) {
            return Ok(Standing::Outside);
        }
        Ok(match (self.rows.is_one(remainder, control)?, reduced) {
            (false, _) => Standing::Contradicted,
            (true, Reduced::Itself) => Standing::Implied,
            (true, Reduced::Multiple) => Standing::Unknown,
        })
    }
}
