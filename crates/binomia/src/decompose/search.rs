//! Finds the cells of a block that hold solutions, depth first and without recursion.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use binomia_algebra::compact::Arrange;
use binomia_lattice::Control;

use super::blocks::Block;
use super::cell::{Cell, Survivors};
use super::lifting::{Lifter, Verdict};
use super::pattern::{Pattern, Value};
use super::pieces::Pieces;
use super::prune::{Pruner, Pruning};
use super::span::{Rows, Span};
use crate::{Error, Result};

/// A search gives a branch away after this many steps, which take about a millisecond. Smaller
/// searches never start the thread pool.
const STEPS_BEFORE_SHARING: usize = 2048;
const STEPS_FOR_A_CELL: usize = 16;

impl Block {
    /// The cells with solutions: those with the fewest vanishing variables first, and then in
    /// lexicographic order. Unless nothing is pruned, their survivors are marked.
    pub(crate) fn cells(&self, pruning: Pruning, control: &Control) -> Result<Vec<Cell>> {
        let Some(root) = Pattern::new(&self.incidence) else { return Ok(Vec::new()) };
        if root.is_whole() {
            let found = Pieces::new(self).of(|v| root.value(v) == Value::Nonzero, control)?;
            return Ok(Vec::from_iter(found.map(|found| Cell::new(root.zero_set(), found))));
        }
        let shared = Shared {
            block: self,
            pruning,
            control,
            order: self.incidence.local_order(),
            rows: Rows::new(self, control)?,
            pieces: Pieces::new(self),
            cells: Mutex::default(),
            found: 0.into(),
            error: OnceLock::new(),
        };
        let mut search = Search::new(&shared, &root, Vec::new());
        if let Some(branch) = search.run()? {
            rayon::scope(|scope| {
                search.share(branch, scope);
                search.finish(scope);
            });
        }
        if let Some(error) = shared.error.into_inner() {
            return Err(error);
        }
        let mut cells = shared.cells.into_inner().unwrap_or_else(PoisonError::into_inner);
        cells.arrange_by(Cell::compare);
        self.settle(&mut cells, control)?;
        cells.retain(|cell| pruning.keeps(cell));
        Ok(cells)
    }
}

impl Pruning {
    fn keeps(self, cell: &Cell) -> bool {
        self != Self::Redundant || !matches!(cell.survivors, Survivors::None)
    }
}

struct Shared<'a> {
    block: &'a Block,
    pruning: Pruning,
    control: &'a Control,
    /// The order in which variables are decided, unless one is urgent.
    order: Vec<usize>,
    rows: Rows,
    pieces: Pieces<'a>,
    cells: Mutex<Vec<Cell>>,
    found: AtomicU64,
    error: OnceLock<Error>,
}

#[derive(Clone, Copy)]
struct Decision {
    variable: usize,
    /// All variables before this place in the order were decided before it.
    place: usize,
    value: Value,
    /// The length of the trail before it.
    start: usize,
    /// Whether the variable has yet to be tried as zero.
    pending: bool,
}

struct Search<'a> {
    shared: &'a Shared<'a>,
    root: &'a Pattern<'a>,
    /// All decisions but the last are made in it.
    pattern: Pattern<'a>,
    decisions: Vec<Decision>,
    pruner: Pruner,
    span: Span<'a>,
    lifter: Lifter,
    cells: Vec<Cell>,
    /// Whether the last equations that were solved had no solution.
    in_doubt: bool,
}

impl<'a> Search<'a> {
    fn new(shared: &'a Shared<'a>, root: &'a Pattern<'a>, decisions: Vec<Decision>) -> Self {
        let mut pattern = root.clone();
        for decision in decisions.split_last().map_or(&[][..], |(_, earlier)| earlier) {
            pattern.decide(decision.variable, decision.value);
        }
        Self {
            shared,
            root,
            pattern,
            decisions,
            pruner: Pruner::new(root, shared.pruning),
            span: Span::new(&shared.rows),
            lifter: Lifter::new(root),
            cells: Vec::new(),
            in_doubt: false,
        }
    }

    fn share(&self, branch: Vec<Decision>, scope: &rayon::Scope<'a>) {
        let (shared, root) = (self.shared, self.root);
        scope.spawn(move |scope| Self::new(shared, root, branch).finish(scope));
    }

    fn finish(mut self, scope: &rayon::Scope<'a>) {
        while self.shared.error.get().is_none() {
            match self.run() {
                Ok(Some(branch)) => self.share(branch, scope),
                Ok(None) => return,
                Err(error) => drop(self.shared.error.set(error)),
            }
        }
    }

    /// Searches until the end, or until there is a branch to give away.
    fn run(&mut self) -> Result<Option<Vec<Decision>>> {
        let control = self.shared.control;
        let mut steps = 0;
        let branch = loop {
            control.check()?;
            steps += 1;
            if steps > STEPS_BEFORE_SHARING + self.decisions.len() {
                steps = 0;
                if let Some(branch) = self.give_away() {
                    break Some(branch);
                }
            }
            if self.enter()? {
                if self.pattern.is_whole() {
                    steps += STEPS_FOR_A_CELL;
                    self.record()?;
                } else if self.branch()? {
                    continue;
                }
            }
            if !self.backtrack() {
                break None;
            }
        };
        let count = self.cells.len() as u64;
        let found = self.shared.found.fetch_add(count, Ordering::Relaxed) + count;
        control.report("finding cells", found, None);
        self.shared.cells.lock().unwrap_or_else(PoisonError::into_inner).append(&mut self.cells);
        Ok(branch)
    }

    /// Makes the last decision, and says whether there may be a cell worth keeping below it.
    fn enter(&mut self) -> Result<bool> {
        let Shared { pieces, control, .. } = self.shared;
        if let Some(&Decision { variable, value, start, .. }) = self.decisions.last()
            && (!self.pattern.decide(variable, value)
                || self.pruner.is_redundant(&self.pattern, start))
        {
            return Ok(false);
        }
        if !self.span.follow(&self.pattern, control)? {
            return Ok(false);
        }
        // A contradiction may lie in earlier decisions, and would then recur in every cell below.
        if self.in_doubt && !self.pattern.is_whole() {
            let is_nonzero = |variable| self.pattern.value(variable) == Value::Nonzero;
            self.in_doubt = pieces.of(is_nonzero, control)?.is_none();
            return Ok(!self.in_doubt);
        }
        Ok(true)
    }

    /// Adds a decision, unless all cells below are redundant. A variable on which a proof of that
    /// depends goes first, so that the proof is not found again under each choice of the others.
    fn branch(&mut self) -> Result<bool> {
        let Shared { order, pruning, control, .. } = self.shared;
        let mut chosen = None;
        if *pruning == Pruning::Redundant {
            match self.lifter.judge(&self.pattern, &mut self.span, control)? {
                Verdict::Redundant => return Ok(false),
                Verdict::Undecided { urgent, .. } => chosen = urgent,
            }
        }
        let mut place = self.decisions.last().map_or(0, |last| last.place);
        while self.pattern.value(order[place]) != Value::Open {
            place += 1;
        }
        let (variable, start) = (chosen.unwrap_or(order[place]), self.pattern.trail().len());
        let value = Value::Nonzero;
        self.decisions.push(Decision { variable, place, value, start, pending: true });
        Ok(true)
    }

    fn record(&mut self) -> Result<()> {
        let &Shared { block, pruning, ref pieces, control, .. } = self.shared;
        let verdict = match pruning {
            Pruning::Nothing => None,
            Pruning::Evident if self.pruner.is_redundant(&self.pattern, 0) => return Ok(()),
            Pruning::Evident | Pruning::Redundant => {
                Some(self.lifter.judge(&self.pattern, &mut self.span, control)?)
            }
        };
        if pruning == Pruning::Redundant && matches!(verdict, Some(Verdict::Redundant)) {
            return Ok(());
        }
        let found =
            pieces.of(|variable| self.pattern.value(variable) == Value::Nonzero, control)?;
        self.in_doubt = found.is_none();
        let Some(found) = found else { return Ok(()) };
        let mut cell = Cell::new(self.pattern.zero_set(), found);
        cell.survivors = match verdict {
            None => Survivors::All,
            Some(Verdict::Redundant) => Survivors::None,
            Some(Verdict::Undecided { doubts, .. }) => {
                block.resolve(&cell, &doubts, pieces, control)?
            }
        };
        if pruning.keeps(&cell) {
            pieces.reserve(3 * size_of::<Cell>() + 8 * cell.pieces.len() + cell.zero.len() / 8)?;
            self.cells.push(cell);
        }
        Ok(())
    }

    /// Turns the last pending decision to zero, unless there is none.
    fn backtrack(&mut self) -> bool {
        while let Some(decision) = self.decisions.pop() {
            if decision.pending {
                self.pattern.undo(decision.start);
                self.lifter.undo(decision.start);
                self.span.undo(decision.start, &self.pattern);
                self.decisions.push(Decision { value: Value::Zero, pending: false, ..decision });
                return true;
            }
        }
        false
    }

    /// The pending branch nearest to the root, which is likely to be the largest.
    fn give_away(&mut self) -> Option<Vec<Decision>> {
        let depth = self.decisions.iter().position(|decision| decision.pending)?;
        self.decisions[depth].pending = false;
        let mut branch = self.decisions[..=depth].to_vec();
        branch[depth].value = Value::Zero;
        Some(branch)
    }
}
