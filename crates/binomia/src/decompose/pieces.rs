//! The lattice work of a cell. Its equations fall into independent pieces, which cells share.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Natural};

use super::blocks::{Block, renumbered};
use super::memo::Memo;
use crate::{Binomial, Error, LaurentComponents, PartialCharacter, Result};
use binomia_lattice::partition::{Part, connected};

/// The memory for the cells of one block, which are all held at once.
const MOST_MEGABYTES: usize = 600;

/// Pieces of more equations are seldom alike, and their shapes would take most of the memory.
const SMALL_PIECE: usize = 16;

/// Connected Laurent equations that have a solution.
#[derive(Debug)]
pub(crate) struct Piece {
    /// The block's numbers of the rows of `components`, increasing.
    pub(crate) variables: Vec<usize>,
    pub(crate) components: LaurentComponents,
    pub(super) rank: usize,
    generators: OnceLock<Box<[PartialCharacter]>>,
}

impl Piece {
    /// `None` without a solution.
    pub(super) fn new(variables: Vec<usize>, components: LaurentComponents) -> Option<Arc<Self>> {
        let rank = components.lattice()?.rank();
        Some(Arc::new(Self { variables, components, rank, generators: OnceLock::new() }))
    }

    /// The first component, and those with a single digit 1, least significant first.
    pub(super) fn generators(&self) -> (&PartialCharacter, &[PartialCharacter]) {
        let all = self.generators.get_or_init(|| {
            let mut positions = vec![Natural::ZERO, Natural::ONE];
            for radix in self.components.radices() {
                positions.push(&positions[positions.len() - 1] * radix);
            }
            positions.iter().filter_map(|position| self.components.get(position)).collect()
        });
        (&all[0], &all[1..])
    }

    /// The binomials that hold on all components and have no variable that `vanishes`, in the
    /// block's numbers. A character extends to a component just when it satisfies these.
    pub(super) fn shared_without(
        &self,
        vanishes: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Vec<Binomial>> {
        let common = self.components.common_part(control)?.expect("a piece has a solution");
        let shared =
            common.lattice().supported_on(|row| !vanishes(self.variables[row]), control)?;
        let binomials = common.restrict(shared, control)?.binomials();
        Ok(binomials.iter().map(|binomial| renumbered(binomial, &self.variables)).collected())
    }

    pub(super) fn lattice(&self) -> &Lattice {
        self.components.lattice().expect("a piece has a solution")
    }
}

/// The pieces of one block that have been met.
pub(super) struct Pieces<'a> {
    block: &'a Block,
    by_equations: Memo<Vec<usize>, Option<Arc<Piece>>>,
    /// Pieces in different variables are often alike.
    by_shape: Memo<Vec<Binomial>, LaurentComponents>,
    bytes: AtomicUsize,
}

impl<'a> Pieces<'a> {
    pub(super) fn new(block: &'a Block) -> Self {
        Self { block, by_equations: Memo::new(), by_shape: Memo::new(), bytes: 0.into() }
    }

    /// The pieces of the equations in the nonzero variables, or `None` if one has no solution.
    pub(super) fn of(
        &self,
        is_nonzero: impl Fn(usize) -> bool,
        control: &Control,
    ) -> Result<Option<Box<[Arc<Piece>]>>> {
        let count = self.block.variables.len();
        let is_alive = |equation| self.block.incidence.variables_of(equation).all(&is_nonzero);
        let alive = self.block.binomials.iter().enumerate().filter(|(e, _)| is_alive(*e));
        let links = alive.filter_map(|(equation, binomial)| {
            Some((equation, binomial.as_ref()?.exponent().rows().map(|(row, _)| row)))
        });
        let nonzero = (0..count).filter(|&variable| is_nonzero(variable));
        let partition = connected(count, nonzero, links);
        let mut pieces = Vec::new();
        for Part { variables, links } in partition.parts {
            if !links.is_empty() {
                let solve =
                    |links: &Vec<_>| self.solve(variables, links, &partition.places, control);
                let Some(piece) = self.by_equations.get(links, solve)? else { return Ok(None) };
                pieces.push(piece);
            }
        }
        Ok(Some(pieces.into()))
    }

    fn solve(
        &self,
        variables: Vec<usize>,
        equations: &[usize],
        places: &[usize],
        control: &Control,
    ) -> Result<Option<Arc<Piece>>> {
        let binomials = equations.iter().filter_map(|&e| self.block.binomials[e].as_ref());
        let shape = binomials.map(|binomial| renumbered(binomial, places)).collected();
        let solve = |shape: &Vec<Binomial>| {
            let field = &self.block.field;
            let found = LaurentComponents::from_binomials(variables.len(), field, shape, control)?;
            let basis = found.lattice().map_or(&[][..], Lattice::basis);
            self.reserve(1000 + basis.iter().map(|f| 250 + 50 * f.terms().len()).sum::<usize>())?;
            Ok(found)
        };
        let is_small = equations.len() <= SMALL_PIECE;
        let components = if is_small { self.by_shape.get(shape, solve)? } else { solve(&shape)? };
        self.reserve(200 + 8 * (variables.len() + equations.len()))?;
        Ok(Piece::new(variables, components))
    }

    /// Counts an estimate of memory against the limit.
    pub(super) fn reserve(&self, bytes: usize) -> Result<()> {
        if self.bytes.fetch_add(bytes, Ordering::Relaxed) > MOST_MEGABYTES << 20 {
            return Err(Error::limit(format!(
                "the cells of one connected block of {} variables pass the limit of \
                 {MOST_MEGABYTES} MB; declaring variables nonzero leaves fewer cells",
                self.block.variables.len()
            )));
        }
        Ok(())
    }
}
