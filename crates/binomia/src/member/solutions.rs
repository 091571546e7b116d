//! The search for a component on which a polynomial does not vanish.
//!
//! The solutions are a product over independent blocks of variables. On one cell of a block, the
//! monomials in normal form modulo its perfect closure are linearly independent functions. So the
//! polynomial vanishes there exactly when the coefficient of each does, and those coefficients are
//! polynomials in the later blocks.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Integer, Vector};
use dashu_ratio::RBig;
use foldhash::HashSet;

use super::cancelled;
use crate::decompose::{Block, Blocks, Cell, Pruning};
use crate::{
    Binomial, Component, Constant, Field, LaurentIdeal, PartialCharacter, Result, System, Term,
};

/// The terms of a polynomial. Its variables are numbered block after block.
type Terms = Vec<Term>;

/// A minimal component, among those without a zero in `nonzero`, where the terms do not cancel.
pub(super) fn counterexample(
    system: &System,
    mut nonzero: Vec<usize>,
    terms: &[Term],
    control: &Control,
) -> Result<Option<Component>> {
    let powers = || terms.iter().flat_map(|term| term.exponent.terms());

    nonzero.arrange();
    nonzero.dedup();
    let Some(Blocks { mut zero, blocks }) = Blocks::new(system, &nonzero, control)? else {
        return Ok(None);
    };

    let used: HashSet<usize> = powers().map(|power| power.row).collected();
    let mut search = Search { stages: Vec::new(), control };
    let mut places = SortedMap::new();
    for block in &blocks {
        let mut cells = block.cells(Pruning::Redundant, control)?;
        if cells.is_empty() {
            return Ok(None);
        }
        if !block.variables.iter().any(|variable| used.contains(variable)) {
            cells.truncate(1);
        }
        let start = places.len();
        places.extend(block.variables.iter().copied().zip(start..));
        let cells = cells.iter().map(|cell| Stratum::new(block, cell, system.field(), control));
        search.stages.push(Stage {
            start,
            end: places.len(),
            cells: cells.collected::<Result<_>>()?,
        });
    }
    let alive =
        terms.iter().filter(|term| term.exponent.rows().all(|(row, _)| places.contains_key(&row)));
    let renumbered = |term: &Term| {
        Term::new(term.coefficient.clone(), term.exponent.map_rows(|row| places.get(&row).copied()))
    };
    let mut terms = cancelled(alive.map(renumbered).collected(), control)?;
    if !search.survives(&terms)? {
        return Ok(None);
    }

    let mut binomials = Vec::new();
    for (stage, block) in search.stages.iter().zip(&blocks) {
        let (cell, ideal);
        (cell, ideal, terms) = search.choose(stage, terms)?;
        zero.push_all(cell.zero.iter().map(|&row| block.variables[row]));
        let component = ideal.components(control)?.iter().next().expect("a cell has solutions");
        binomials.push_all(placed(&component, &block.variables));
    }
    zero.arrange();
    let variables = system.variables().len();
    let character =
        PartialCharacter::from_binomials(variables, system.field(), &binomials, control)?;
    Ok(character.map(|character| Component::new(zero.into(), character)))
}

/// The binomials of a character, with each row `i` moved to `rows[i]`.
fn placed(character: &PartialCharacter, rows: &[usize]) -> impl Iterator<Item = Binomial> {
    let pairs = character.lattice().basis().iter().zip(character.values());
    pairs.map(|(f, value)| Binomial::new(f.map_rows(|row| Some(rows[row])), value.clone()))
}

/// A block, whose variables have the numbers from `start` up to `end`.
struct Stage {
    start: usize,
    end: usize,
    /// No cell lies in the closure of a later one.
    cells: Vec<Stratum>,
}

/// A cell of a block, in the block's own numbers.
struct Stratum {
    zero: Vec<usize>,
    perfect: LaurentIdeal,
}

impl Stratum {
    fn new(block: &Block, cell: &Cell, field: &Field, control: &Control) -> Result<Self> {
        let mut binomials = Vec::new();
        for piece in &cell.pieces {
            let perfect = piece.components.common_part(control)?.expect("a piece has solutions");
            binomials.push_all(placed(&perfect, &piece.variables));
        }
        let perfect = LaurentIdeal::new(block.variables.len(), field, &binomials, control)?;
        Ok(Self { zero: cell.zero.ones().collected(), perfect })
    }
}

/// A monomial of one block, with its coefficient in the later blocks.
type Part = (Vector, Terms);

struct Search<'a> {
    stages: Vec<Stage>,
    control: &'a Control,
}

impl Search<'_> {
    /// Whether the terms, of which none cancel, are nonzero on some solution.
    fn survives(&self, terms: &[Term]) -> Result<bool> {
        // Many choices of cells leave the same polynomial up to a factor. Each is kept once.
        let mut pending: SortedMap<usize, (Vec<Terms>, HashSet<Terms>)> = SortedMap::new();
        let defer = |pending: &mut SortedMap<_, (Vec<_>, HashSet<_>)>, terms: &[Term]| {
            let Some(first) = terms.first() else { return false };
            let rows = terms.iter().filter_map(|term| Some(term.exponent.terms().first()?.row));
            let Some(row) = rows.min() else { return true };
            let scale = first.coefficient.inverse();
            let monic =
                terms.iter().map(|t| Term::new(&t.coefficient * &scale, t.exponent.clone()));
            let monic: Terms = monic.collected();
            let stage = self.stages.partition_point(|stage| stage.end <= row);
            let (list, seen) = pending.entry(stage).or_default();
            if seen.insert(monic.clone()) {
                list.push(monic);
            }
            false
        };
        if defer(&mut pending, terms) {
            return Ok(true);
        }
        while let Some((stage, (list, _))) = pending.pop_first() {
            let stage = &self.stages[stage];
            for cell in &stage.cells {
                for terms in &list {
                    let parts = self.on_cell(stage, cell, terms)?;
                    if parts.iter().any(|(_, later)| defer(&mut pending, later)) {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(false)
    }

    fn on_cell(&self, stage: &Stage, cell: &Stratum, terms: &[Term]) -> Result<Vec<Part>> {
        let split = terms.iter().map(|term| {
            let own = term.exponent.map_rows(|row| (row < stage.end).then(|| row - stage.start));
            let later = term.exponent.map_rows(|row| (row >= stage.end).then_some(row));
            (own, Term::new(term.coefficient.clone(), later))
        });
        let vanishes =
            |own: &Vector| own.rows().any(|(row, _)| cell.zero.binary_search(&row).is_ok());
        self.reduced(&cell.perfect, split.filter(|(own, _)| !vanishes(own)))
    }

    /// Gathers products of a monomial and a later term by the normal form of the monomial.
    fn reduced(
        &self,
        ideal: &LaurentIdeal,
        products: impl Iterator<Item = (Vector, Term)>,
    ) -> Result<Vec<Part>> {
        let mut gathered: SortedMap<Vector, Terms> = SortedMap::new();
        for (own, Term { coefficient, exponent: later }) in products {
            self.control.check()?;
            if let Some(term) = ideal.reduce(&Term::new(coefficient, own), self.control)? {
                gathered.entry(term.exponent).or_default().push(Term::new(term.coefficient, later));
            }
        }
        gathered
            .into_iter()
            .map(|(own, later)| Ok((own, cancelled(later, self.control)?)))
            .collected()
    }

    /// Drops the parts before the first that survives.
    fn skip_vanishing(&self, mut parts: Vec<Part>) -> Result<Vec<Part>> {
        for index in 0..parts.len() {
            if self.survives(&parts[index].1)? {
                return Ok(parts.split_off(index));
            }
        }
        Ok(Vec::new())
    }

    /// For terms that survive: the first cell of the block where they do, an ideal on each of whose
    /// components they do, and a coefficient in the later blocks that must survive for that.
    fn choose<'s>(
        &self,
        stage: &'s Stage,
        terms: Terms,
    ) -> Result<(&'s Stratum, LaurentIdeal, Terms)> {
        let mut powers = terms.iter().flat_map(|term| term.exponent.terms());
        if powers.all(|power| power.row >= stage.end) {
            return Ok((&stage.cells[0], stage.cells[0].perfect.clone(), terms));
        }
        for cell in &stage.cells {
            let parts = self.skip_vanishing(self.on_cell(stage, cell, &terms)?)?;
            if !parts.is_empty() {
                let (ideal, later) = self.narrow(cell.perfect.clone(), parts)?;
                return Ok((cell, ideal, later));
            }
        }
        unreachable!("the terms survive on some cell")
    }

    /// Enlarges a perfect ideal until no other part can cancel the first, which survives.
    ///
    /// Only a part whose monomial differs from the first by a root of a constant can. Fixing that
    /// root merges the two, and by Vandermonde's determinant fewer consecutive choices than there
    /// are parts can cancel everything.
    fn narrow(
        &self,
        mut ideal: LaurentIdeal,
        mut parts: Vec<Part>,
    ) -> Result<(LaurentIdeal, Terms)> {
        let control = self.control;
        loop {
            let character = ideal.character().expect("the ideal has solutions");
            let (mut rivals, mut choice) = (vec![parts.remove(0)], None);
            for part in parts {
                let ratio = &part.0 - &rivals[0].0;
                if let Some(order) = character.lattice().order_of(&ratio, control)? {
                    choice.get_or_insert((ratio, order));
                    rivals.push(part);
                }
            }
            let Some((ratio, order)) = choice else { return Ok((ideal, rivals.remove(0).1)) };
            let power = character.evaluate(&(&ratio * order.as_ibig()), control)?;
            let mut root = power.expect("this is its order").root(&order);
            let fraction = RBig::from_parts(Integer::ONE, order);
            let mut binomials = character.binomials();
            (ideal, parts) = loop {
                binomials.push(Binomial::new(ratio.clone(), root.clone()));
                let larger =
                    LaurentIdeal::new(ideal.variables(), ideal.field(), &binomials, control)?;
                let products = rivals
                    .iter()
                    .flat_map(|(own, later)| later.iter().map(|t| (own.clone(), t.clone())));
                let parts = self.skip_vanishing(self.reduced(&larger, products)?)?;
                if !parts.is_empty() {
                    break (larger, parts);
                }
                binomials.pop();
                root *= &Constant::from_turn(fraction.clone());
            };
        }
    }
}
