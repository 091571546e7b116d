//! Finds the cells of a block that hold solutions, depth first and without recursion.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use binomia_lattice::Control;

use super::blocks::Block;
use super::cell::Cell;
use super::pattern::{Pattern, Value};
use super::pieces::Pieces;
use super::prune::{Pruner, Pruning};
use crate::{Error, Result};

/// A search gives a branch away after this many steps, which take about a millisecond. Smaller
/// searches never start the thread pool.
const STEPS_BEFORE_SHARING: usize = 2048;
const STEPS_FOR_A_CELL: usize = 16;

impl Block {
    /// The cells with solutions: those with the fewest vanishing variables first, and then in
    /// lexicographic order.
    pub(crate) fn cells(&self, pruning: Pruning, control: &Control) -> Result<Vec<Cell>> {
        let Some(root) = Pattern::new(&self.incidence) else { return Ok(Vec::new()) };
        let shared = Shared {
            block: self,
            pruning,
            control,
            order: self.incidence.local_order(),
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
        cells.sort_unstable_by(Cell::compare);
        Ok(cells)
    }
}

struct Shared<'a> {
    block: &'a Block,
    pruning: Pruning,
    control: &'a Control,
    /// The order in which variables are decided.
    order: Vec<usize>,
    pieces: Pieces<'a>,
    cells: Mutex<Vec<Cell>>,
    found: AtomicU64,
    error: OnceLock<Error>,
}

#[derive(Clone, Copy)]
struct Decision {
    /// Of the variable in the order.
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
    pruner: Pruner<'a>,
    cells: Vec<Cell>,
    /// Whether the last equations that were solved had no solution.
    in_doubt: bool,
}

impl<'a> Search<'a> {
    fn new(shared: &'a Shared<'a>, root: &'a Pattern<'a>, decisions: Vec<Decision>) -> Self {
        let mut pattern = root.clone();
        for decision in decisions.split_last().map_or(&[][..], |(_, earlier)| earlier) {
            pattern.decide(shared.order[decision.place], decision.value);
        }
        let pruner = Pruner::new(shared.block, shared.pruning);
        Self { shared, root, pattern, decisions, pruner, cells: Vec::new(), in_doubt: false }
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
        let Shared { order, control, .. } = self.shared;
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
                let next = self.decisions.last().map_or(0, |last| last.place + 1);
                let is_open = |&place: &usize| self.pattern.value(order[place]) == Value::Open;
                if let Some(place) = (next..order.len()).find(is_open) {
                    let (value, start) = (Value::Nonzero, self.pattern.trail().len());
                    self.decisions.push(Decision { place, value, start, pending: true });
                    continue;
                }
                steps += STEPS_FOR_A_CELL;
                self.record()?;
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
        let Some(&Decision { place, value, start, .. }) = self.decisions.last() else {
            return Ok(true);
        };
        let Shared { order, pieces, control, .. } = self.shared;
        if !self.pattern.decide(order[place], value)
            || self.pruner.is_redundant(&self.pattern, start, control)?
        {
            return Ok(false);
        }
        // A contradiction may lie in earlier decisions, and would then recur in every cell below.
        if self.in_doubt && self.pattern.trail().len() < order.len() {
            self.in_doubt = pieces.of(&self.pattern, control)?.is_none();
            return Ok(!self.in_doubt);
        }
        Ok(true)
    }

    fn record(&mut self) -> Result<()> {
        let Shared { block, pieces, control, .. } = self.shared;
        if self.pruner.is_redundant(&self.pattern, 0, control)? {
            return Ok(());
        }
        let found = pieces.of(&self.pattern, control)?;
        self.in_doubt = found.is_none();
        if let Some(found) = found {
            pieces.reserve(3 * size_of::<Cell>() + 8 * found.len() + block.variables.len() / 8)?;
            self.cells.push(Cell::new(self.pattern.zero_set(), found));
        }
        Ok(())
    }

    /// Turns the last pending decision to zero, unless there is none.
    fn backtrack(&mut self) -> bool {
        while let Some(decision) = self.decisions.pop() {
            if decision.pending {
                self.pattern.undo(decision.start);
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
