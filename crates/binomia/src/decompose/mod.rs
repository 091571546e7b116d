//! The reflexive prime components of a system in the polynomial ring.
//!
//! A system splits into independent *blocks*. A *cell* of a block is a choice of the variables
//! that vanish; the equations left there are Laurent, and split into *pieces*. The search finds
//! the cells with their *survivors*, the components that lie in no other. Components are built only
//! on demand.

mod blocks;
mod cell;
mod containment;
mod coset;
mod dropped;
mod echelon;
mod faces;
mod graph;
mod lifting;
mod memo;
mod minimal;
mod outside;
pub(crate) mod pattern;
mod pieces;
mod product;
mod prune;
mod revival;
mod search;
mod sieve;
mod span;
mod supports;

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural};

pub(crate) use self::blocks::{Block, Blocks};
pub(crate) use self::cell::Cell;
pub(crate) use self::containment::face;
pub use self::dropped::DroppedComponents;
pub use self::graph::ContainmentGraph;
use self::product::{Cursor, Product};
pub(crate) use self::prune::Pruning;
use self::sieve::Fate;
use crate::{Component, Result, System};

/// Which components a [`Decomposition`] holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// Those that lie in no other: the unique irredundant decomposition.
    #[default]
    Minimal,
    /// Those on which no variable vanishes.
    Laurent,
    /// Those of every choice of vanishing variables. Each solution satisfies just one of them with
    /// its other variables nonzero.
    Cells,
}

/// The reflexive prime components of a system, as a lazy sequence.
///
/// Components are counted without being listed, and each is built directly from its position. The
/// order is the same on every run. No component of [`Scope::Cells`] lies in a later one.
#[derive(Clone, Debug)]
pub struct Decomposition {
    product: Arc<Product>,
    count: Natural,
    scope: Scope,
}

impl System {
    /// The minimal reflexive prime components of the perfect ideal of the system.
    ///
    /// This is algorithm DecBinomial of Gao, Huang and Yuan, without its redundant components.
    /// Independent blocks of variables are solved apart. The search for the variables that vanish
    /// cuts off redundant cells by exact elimination, mostly before all their variables are decided.
    ///
    /// ```
    /// use binomia::{Control, System};
    ///
    /// let system = System::parse("y1[2] = y1^2; y2[2] = y2^2; y1*y3^2 = y2[1]")?;
    /// let found = system.decompose(&Control::new())?;
    /// let dimensions: Vec<usize> = found.iter().map(|component| component.dimension()).collect();
    /// assert_eq!(dimensions, [0, 0, 1]);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `control` stops the work, or the cells of one block would take more than 600 MB.
    pub fn decompose(&self, control: &Control) -> Result<Decomposition> {
        self.decompose_with(Scope::Minimal, control)
    }

    /// The components of the given scope.
    ///
    /// ```
    /// use binomia::{Control, Scope, System};
    ///
    /// let (system, control) = (System::parse("y^2 = z^2")?, Control::new());
    /// assert_eq!(*system.decompose_with(Scope::Laurent, &control)?.count(), 2u8.into());
    /// assert_eq!(*system.decompose_with(Scope::Cells, &control)?.count(), 3u8.into());
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`decompose`](Self::decompose).
    pub fn decompose_with(&self, scope: Scope, control: &Control) -> Result<Decomposition> {
        let nonzero = match scope {
            Scope::Laurent => (0..self.variables().len()).collected(),
            Scope::Minimal | Scope::Cells => self.nonzero().to_vec(),
        };
        let pruning = if scope == Scope::Minimal { Pruning::Redundant } else { Pruning::Nothing };
        let product = Product::new(self, &nonzero, pruning, control)?;
        Ok(Decomposition { count: product.count(Fate::Kept), product: Arc::new(product), scope })
    }
}

impl Decomposition {
    /// The number of components; 0 if there is no solution in any difference field.
    pub fn count(&self) -> &Natural {
        &self.count
    }

    /// Which components these are.
    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Whether it is proved that no component lies in another, as for all scopes but the cells.
    pub fn is_minimal(&self) -> bool {
        self.scope != Scope::Cells
    }

    /// The component at a position, counted from 0.
    pub fn get(&self, index: &Natural) -> Option<Component> {
        self.iter_from(index).next()
    }

    /// All components, in constant memory.
    pub fn iter(&self) -> Components {
        self.iter_from(&Natural::ZERO)
    }

    /// The components from a position on, which is reached without listing those before it.
    pub fn iter_from(&self, index: &Natural) -> Components {
        let cursor = (*index < self.count).then(|| Cursor::new(&self.product, Fate::Kept, index));
        Components { cursor, started: false }
    }

    /// The distinct sets of vanishing variables of the components.
    pub(crate) fn zero_sets(&self) -> impl Iterator<Item = Vec<usize>> {
        let factors = &self.product.factors;
        let first = (!self.count.is_zero()).then(|| vec![0; factors.len()]);
        let choices = std::iter::successors(first, |cells| {
            let block = (0..cells.len()).rfind(|&b| cells[b] + 1 < factors[b].cells.len())?;
            let mut next = cells.clone();
            next[block] += 1;
            next[block + 1..].fill(0);
            Some(next)
        });
        choices.map(|cells| self.product.zero_set(cells.into_iter()))
    }
}

impl IntoIterator for &Decomposition {
    type Item = Component;
    type IntoIter = Components;

    fn into_iter(self) -> Components {
        self.iter()
    }
}

/// An iterator over a [`Decomposition`]. It does not borrow from it.
#[derive(Clone, Debug)]
pub struct Components {
    cursor: Option<Cursor>,
    started: bool,
}

impl Iterator for Components {
    type Item = Component;

    fn next(&mut self) -> Option<Component> {
        if std::mem::replace(&mut self.started, true) {
            self.cursor.take_if(|cursor| !cursor.advance());
        }
        self.cursor.as_ref().map(Cursor::component)
    }
}

impl std::iter::FusedIterator for Components {}
