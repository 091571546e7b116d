//! The components of a system as products of those of its blocks, put together on demand.

use std::sync::Arc;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::internal::try_map;
use binomia_lattice::{Control, Lattice, Natural};

use super::blocks::{Block, Blocks};
use super::cell::Cell;
use super::prune::Pruning;
use super::sieve::{Fate, count_products, select_product};
use crate::{Component, Field, PartialCharacter, Result, System};

/// Fewer blocks than this are mostly solved in a millisecond.
const BLOCKS_FOR_THREADS: usize = 128;

/// The cells of one block.
#[derive(Debug)]
pub(super) struct Factor {
    pub(super) variables: Vec<usize>,
    pub(super) cells: Vec<Cell>,
    /// For each cell, the numbers of kept and of dropped components up to its end.
    ends: Vec<[Natural; 2]>,
}

impl Factor {
    fn new(variables: Vec<usize>, cells: Vec<Cell>) -> Self {
        let ends = cells.iter().scan([Natural::ZERO; 2], |end, cell| {
            end[0] += cell.count(Fate::Kept);
            end[1] += cell.count(Fate::Dropped);
            Some(end.clone())
        });
        Self { variables, ends: ends.collected(), cells }
    }

    pub(super) fn count(&self, fate: Fate) -> Natural {
        self.start(self.cells.len(), fate)
    }

    /// The number of components in the cells before the given one.
    pub(super) fn start(&self, cell: usize, fate: Fate) -> Natural {
        self.ends[..cell].last().map_or(Natural::ZERO, |end| of_fate(end, fate))
    }

    fn choose(&self, fate: Fate, rank: Natural) -> Choice {
        let cell = self.ends.partition_point(|end| of_fate(end, fate) <= rank);
        let characters = self.cells[cell].characters(fate, &(&rank - self.start(cell, fate)));
        Choice { rank, cell, characters }
    }
}

fn of_fate([kept, dropped]: &[Natural; 2], fate: Fate) -> Natural {
    match fate {
        Fate::Kept => kept.clone(),
        Fate::Dropped => dropped.clone(),
        Fate::Any => kept + dropped,
    }
}

/// One component of a block.
#[derive(Clone, Debug)]
struct Choice {
    rank: Natural,
    cell: usize,
    characters: Vec<PartialCharacter>,
}

#[derive(Debug)]
pub(super) struct Product {
    pub(super) rows: usize,
    pub(super) field: Field,
    /// The variables that vanish on every solution.
    pub(super) zero: Vec<usize>,
    pub(super) factors: Vec<Factor>,
}

impl Product {
    pub(super) fn new(
        system: &System,
        nonzero: &[usize],
        pruning: Pruning,
        control: &Control,
    ) -> Result<Self> {
        let (rows, field) = (system.variables().len(), system.field().clone());
        // A block without solutions ends the work as an error does, but with none to report.
        let factor = |block: Block| match block.cells(pruning, control)? {
            cells if cells.is_empty() => Err(None),
            cells => Ok(Factor::new(block.variables, cells)),
        };
        if let Some(Blocks { zero, mut blocks }) = Blocks::new(system, nonzero, control)? {
            // One block without solutions settles the matter, so the small ones go first.
            blocks.arrange_by_key(|block| block.variables.len());
            let factors = if blocks.len() < BLOCKS_FOR_THREADS {
                blocks.into_iter().map(factor).collected()
            } else {
                try_map(blocks, factor)
            };
            match factors {
                Ok(mut factors) => {
                    factors.arrange_by_key(|factor| factor.variables[0]);
                    return Ok(Self { rows, field, zero, factors });
                }
                Err(Some(error)) => return Err(error),
                Err(None) => {}
            }
        }
        let empty = Factor::new(Vec::new(), Vec::new());
        Ok(Self { rows, field, zero: Vec::new(), factors: vec![empty] })
    }

    pub(super) fn count(&self, fate: Fate) -> Natural {
        count_products(&self.factors, Factor::count, fate)
    }

    /// The increasing variables that vanish when each block takes the given cell.
    pub(super) fn zero_set(&self, cells: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut zero = self.zero.clone();
        for (factor, cell) in self.factors.iter().zip(cells) {
            zero.push_all(
                factor.cells[cell].zero.ones().map(|variable| factor.variables[variable]),
            );
        }
        zero.arrange();
        zero
    }
}

/// What the components of one cell of the whole system share.
#[derive(Clone, Debug)]
struct Frame {
    zero: Arc<[usize]>,
    template: PartialCharacter,
    /// For each basis vector: its block, its piece, and its place in the basis there.
    sources: Vec<(usize, usize, usize)>,
}

impl Frame {
    fn new(product: &Product, choices: &[Choice]) -> Self {
        let (mut parts, mut sources) = (Vec::new(), Vec::new());
        for (block, (factor, choice)) in product.factors.iter().zip(choices).enumerate() {
            for (index, piece) in factor.cells[choice.cell].pieces.iter().enumerate() {
                let rows: Vec<usize> =
                    piece.variables.iter().map(|&v| factor.variables[v]).collected();
                let leads = piece.lattice().basis().iter().filter_map(|f| f.leading_term());
                sources.push_all(
                    leads.enumerate().map(|(i, lead)| (rows[lead.row], (block, index, i))),
                );
                parts.push((piece.lattice(), rows));
            }
        }
        sources.arrange();
        let parts: Vec<_> = parts.iter().map(|(lattice, rows)| (*lattice, &rows[..])).collected();
        let lattice = Lattice::direct_sum(product.rows, &parts);
        Self {
            zero: product.zero_set(choices.iter().map(|choice| choice.cell)).into(),
            template: PartialCharacter::new(lattice, &product.field, Vec::new()),
            sources: sources.into_iter().map(|(_, source)| source).collected(),
        }
    }
}

/// A component of the whole system, from which the next kept one is a small step.
#[derive(Clone, Debug)]
pub(super) struct Cursor {
    product: Arc<Product>,
    choices: Vec<Choice>,
    frame: Frame,
}

impl Cursor {
    /// At the component with the given rank among those of a fate, which must exist.
    pub(super) fn new(product: &Arc<Product>, fate: Fate, rank: &Natural) -> Self {
        let ranks = select_product(&product.factors, Factor::count, fate, rank);
        let pairs = product.factors.iter().zip(ranks);
        let choices: Vec<Choice> =
            pairs.map(|(factor, (fate, rank))| factor.choose(fate, rank)).collected();
        Self { product: Arc::clone(product), frame: Frame::new(product, &choices), choices }
    }

    pub(super) fn component(&self) -> Component {
        let Frame { zero, template, sources } = &self.frame;
        let value = |&(block, piece, place): &(usize, usize, usize)| {
            self.choices[block].characters[piece].values()[place].clone()
        };
        Component::new(
            Arc::clone(zero),
            template.with_values(sources.iter().map(value).collected()),
        )
    }

    /// Steps from a kept component to the next, unless it is the last.
    pub(super) fn advance(&mut self) -> bool {
        let mut cell_changed = false;
        for (factor, choice) in self.product.factors.iter().zip(&mut self.choices).rev() {
            let rank = (&choice.rank + 1u8) % factor.count(Fate::Kept);
            if rank != choice.rank {
                let next = factor.choose(Fate::Kept, rank);
                cell_changed |= next.cell != choice.cell;
                *choice = next;
            }
            if !choice.rank.is_zero() {
                if cell_changed {
                    self.frame = Frame::new(&self.product, &self.choices);
                }
                return true;
            }
        }
        false
    }
}
