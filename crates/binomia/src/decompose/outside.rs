//! Finds a component of one system that is no part of the solutions of another, and lists none.
//!
//! A component lies in the solutions of the outer system just when each equation holds on it. That
//! depends on which terms vanish in its cell, and else on the value of one exponent, which is
//! the first component's value times a root of unity for each digit of the position.
//!
//! Whole cells are searched, with the components that they lose to others. The first cell that
//! fails does so only with survivors, since a container would fail too and has an earlier cell.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap};
use binomia_lattice::{Control, Natural, Term, Vector};
use dashu_base::DivRem;
use fixedbitset::FixedBitSet;
use foldhash::HashSet;

use super::blocks::{Block, Blocks, renumbered};
use super::cell::Cell;
use super::containment::face;
use super::coset::Coset;
use super::pieces::Piece;
use super::product::{Factor, Product};
use super::prune::Pruning;
use super::sieve::{Fate, Sieve};
use crate::{Binomial, Component, Constant, Result, System};

impl System {
    /// A minimal component that lies in no component of `outer`, which has the same variables.
    #[doc(hidden)]
    pub fn component_outside(&self, outer: &Self, control: &Control) -> Result<Option<Component>> {
        let found = self.decompose(control)?;
        let blocks = Blocks::new(outer, outer.nonzero(), control)?;
        let Some(Blocks { zero, blocks }) = blocks.filter(|_| !found.count().is_zero()) else {
            return Ok(found.iter().next());
        };
        let inner = Inner::new(&found.product, control);
        // An equation that both have needs no test.
        let own = Blocks::new(self, self.nonzero(), control)?.into_iter().flat_map(|b| b.blocks);
        let own: HashSet<Condition> = own.flat_map(|block| conditions(&block)).collected();
        let monomial = |variable| Condition { sides: [vec![variable], Vec::new()], binomial: None };
        let mut failures = Vec::new();
        for condition in zero.into_iter().map(monomial).chain(blocks.iter().flat_map(conditions)) {
            if !own.contains(&condition) {
                failures.push_all(inner.first_violating(&condition)?);
            }
        }
        if failures.is_empty() {
            for block in &blocks {
                failures.push_all(inner.first_beyond_closure(block)?);
            }
        }
        Ok(failures.iter().min().and_then(|position| found.get(position)))
    }
}

/// An equation in the variables of the system. Without a binomial, its first term must vanish.
#[derive(PartialEq, Eq, Hash)]
struct Condition {
    sides: [Vec<usize>; 2],
    binomial: Option<Binomial>,
}

fn conditions(block: &Block) -> Vec<Condition> {
    let placed = |side: &Vec<usize>| side.iter().map(|&v| block.variables[v]).collected();
    let pairs = block.incidence.sides.chunks(2).zip(&block.binomials);
    let condition = |(sides, binomial): (&[Vec<usize>], &Option<Binomial>)| Condition {
        sides: [placed(&sides[0]), placed(&sides[1])],
        binomial: binomial.as_ref().map(|binomial| renumbered(binomial, &block.variables)),
    };
    pairs.map(condition).collected()
}

/// One component of one factor.
#[derive(Clone)]
struct Place {
    factor: usize,
    cell: usize,
    position: Natural,
}

/// What an equation sees of a choice of components in some factors.
#[derive(Clone)]
struct Sample {
    vanishes: [bool; 2],
    /// Of the exponent's share in those factors; `None` if that is not constant.
    value: Option<Constant>,
    places: Vec<Place>,
}

/// The first sample for each way in which the terms vanish, and where neither does, also the first
/// with another value. Whatever fails with a later sample fails with one of these in its place.
#[derive(Default)]
struct Samples(Vec<Sample>);

impl Samples {
    fn wants(&self, vanishes: [bool; 2]) -> bool {
        let most = if vanishes == [false; 2] { 2 } else { 1 };
        self.0.iter().filter(|known| known.vanishes == vanishes).count() < most
    }

    fn offer(&mut self, vanishes: [bool; 2], value: Option<Constant>, places: &[&[Place]]) {
        let is_known = |known: &Sample| known.vanishes == vanishes && known.value == value;
        if self.wants(vanishes) && !self.0.iter().any(is_known) {
            self.0.push(Sample { vanishes, value, places: places.concat() });
        }
    }
}

struct Inner<'a> {
    product: &'a Product,
    /// The factor of each variable and its number there, unless it vanishes on every solution.
    homes: Vec<Option<(usize, usize)>>,
    control: &'a Control,
}

impl<'a> Inner<'a> {
    fn new(product: &'a Product, control: &'a Control) -> Self {
        let mut homes = vec![None; product.rows];
        for (index, factor) in product.factors.iter().enumerate() {
            factor.variables.iter().zip(0..).for_each(|(&v, own)| homes[v] = Some((index, own)));
        }
        Self { product, homes, control }
    }

    /// The position of the survivor that is the first in each factor without a place.
    fn position(&self, places: &[Place]) -> Natural {
        let mut places = places.iter().peekable();
        self.product.factors.iter().enumerate().fold(Natural::ZERO, |high, (index, factor)| {
            let rank = places.next_if(|place| place.factor == index).map(|place| {
                let (cell, mut rest) = (&factor.cells[place.cell], place.position.clone());
                let digits: Vec<_> = cell.radices().iter().map(|r| split(&mut rest, r)).collected();
                factor.start(place.cell, Fate::Kept) + cell.rank_of(&digits)
            });
            high * factor.count(Fate::Kept) + rank.unwrap_or_default()
        })
    }

    fn first_violating(
        &self,
        Condition { sides, binomial }: &Condition,
    ) -> Result<Option<Natural>> {
        let mut vanishes = [false, binomial.is_none()];
        let mut shares: SortedMap<usize, ([Vec<usize>; 2], Vec<Term>)> = SortedMap::new();
        for (side, variables) in sides.iter().enumerate() {
            for &variable in variables {
                match self.homes[variable] {
                    Some((factor, own)) => shares.entry(factor).or_default().0[side].push(own),
                    None => vanishes[side] = true,
                }
            }
        }
        for term in binomial.iter().flat_map(|binomial| binomial.exponent().terms()) {
            if let Some((factor, row)) = self.homes[term.row] {
                shares.entry(factor).or_default().1.push(Term { row, ..term.clone() });
            }
        }
        let mut samples = Samples::default();
        samples.offer(vanishes, Some(Constant::one()), &[]);
        for (factor, (sides, terms)) in shares {
            let own = self.samples(factor, &sides, &Vector::from_terms(terms))?;
            for earlier in std::mem::take(&mut samples).0 {
                for later in &own.0 {
                    let vanishes = [0, 1].map(|side| earlier.vanishes[side] | later.vanishes[side]);
                    let values = earlier.value.as_ref().zip(later.value.as_ref());
                    let value = values.map(|(a, b)| a.times(b, self.control)).transpose()?;
                    samples.offer(vanishes, value, &[&earlier.places, &later.places]);
                }
            }
        }
        let fails = |sample: &&Sample| match sample.vanishes {
            [false, false] => sample.value.as_ref() != binomial.as_ref().map(Binomial::constant),
            [left, right] => left != right,
        };
        Ok(samples.0.iter().find(fails).map(|sample| self.position(&sample.places)))
    }

    fn samples(&self, factor: usize, sides: &[Vec<usize>; 2], share: &Vector) -> Result<Samples> {
        let mut samples = Samples::default();
        for (index, cell) in self.product.factors[factor].cells.iter().enumerate() {
            self.control.check()?;
            let vanishes = sides.each_ref().map(|side| side.iter().any(|&v| cell.zero.contains(v)));
            if !samples.wants(vanishes) {
                continue;
            }
            let mut offer = |value, position: Natural| {
                // The first component needs no place, which keeps a long equation's samples short.
                let is_first = index == 0 && position.is_zero();
                let place = (!is_first).then_some(Place { factor, cell: index, position });
                samples.offer(vanishes, value, &[place.as_slice()]);
            };
            let values = (vanishes == [false; 2]).then(|| cell.values(share, self.control));
            let Some((first, twists)) = values.transpose()?.flatten() else {
                offer(None, Natural::ZERO);
                continue;
            };
            offer(Some(first.clone()), Natural::ZERO);
            if let Some((digit, turn)) = twists.into_iter().find(|(_, turn)| !turn.is_int()) {
                let position = cell.radices()[..digit].iter().product();
                offer(Some(&first * &Constant::from_turn(turn)), position);
            }
        }
        Ok(samples)
    }

    /// Where a variable vanishes that `outer` takes to be nonzero, its equations are not enough: a
    /// component must be a limit of its solutions. Each such cell is sieved by those of `outer`.
    fn first_beyond_closure(&self, outer: &Block) -> Result<Option<Natural>> {
        let factors = &self.product.factors;
        let nonzero = || outer.incidence.nonzero.iter().map(|&v| outer.variables[v]);
        let may_vanish = |(factor, own): (usize, usize)| {
            factors[factor].cells.iter().any(|cell| cell.zero.contains(own))
        };
        if !nonzero().any(|variable| self.homes[variable].is_none_or(may_vanish)) {
            return Ok(None);
        }
        let containers = outer.cells(Pruning::Redundant, self.control)?;
        let mut touched: Vec<_> = outer.variables.iter().filter_map(|&v| self.homes[v]).collected();
        touched.arrange();
        touched.dedup_by_key(|(factor, _)| *factor);
        let first = |&(factor, _): &_| Place { factor, cell: 0, position: Natural::ZERO };
        let mut places: Vec<Place> = touched.iter().map(first).collected();
        loop {
            self.control.check()?;
            let cell = self.joined(&places);
            if nonzero().any(|variable| cell.zero.contains(variable))
                && let Some(mut rest) = self.first_uncovered(&cell, outer, &containers)?
            {
                for place in places.iter_mut().rev() {
                    let size = factors[place.factor].cells[place.cell].count(Fate::Any);
                    place.position = split(&mut rest, &size);
                }
                return Ok(Some(self.position(&places)));
            }
            let has_next = |place: &Place| place.cell + 1 < factors[place.factor].cells.len();
            let Some(last) = places.iter().rposition(has_next) else { return Ok(None) };
            places[last].cell += 1;
            places[last + 1..].iter_mut().for_each(|place| place.cell = 0);
        }
    }

    /// The product of the cells of some places, in the variables of the system.
    fn joined(&self, places: &[Place]) -> Cell {
        let (mut zero, mut pieces) = (FixedBitSet::with_capacity(self.product.rows), Vec::new());
        zero.extend(self.product.zero.iter().copied());
        for place in places {
            let Factor { variables, cells, .. } = &self.product.factors[place.factor];
            zero.extend(cells[place.cell].zero.ones().map(|own| variables[own]));
            pieces.push_all(cells[place.cell].pieces.iter().filter_map(|piece| {
                let variables = piece.variables.iter().map(|&own| variables[own]).collected();
                Piece::new(variables, piece.components.clone())
            }));
        }
        Cell::new(zero, pieces.into())
    }

    fn first_uncovered(
        &self,
        inner: &Cell,
        outer: &Block,
        containers: &[Cell],
    ) -> Result<Option<Natural>> {
        let (control, lattice) = (self.control, inner.lattice());
        let vanishes = |own: usize| inner.zero.contains(outer.variables[own]);
        let mut cosets: Vec<Coset> = Vec::new();
        'cells: for cell in containers.iter().filter(|cell| cell.zero.ones().all(vanishes)) {
            let Some(face) = face(&cell.lattice(), vanishes, control)? else { continue };
            for vector in face.basis() {
                if !lattice.contains(&vector.map_rows(|own| Some(outer.variables[own])), control)? {
                    continue 'cells;
                }
            }
            let mut conditions = Vec::new();
            for piece in &cell.pieces {
                let shared = piece.shared_without(vanishes, control)?;
                conditions.push_all(shared.iter().map(|b| renumbered(b, &outer.variables)));
            }
            match inner.satisfying(&conditions, control)? {
                Some(coset) if coset.index().is_one() => return Ok(None),
                coset => cosets.push_all(coset),
            }
        }
        let sieve = Sieve::new(inner.radices(), cosets, control)?;
        let is_left = !sieve.count(Fate::Kept).is_zero();
        Ok(is_left.then(|| sieve.select(Fate::Kept, &Natural::ZERO)))
    }
}

/// Takes the least significant digit off a number.
fn split(number: &mut Natural, radix: &Natural) -> Natural {
    let digit;
    (*number, digit) = (&*number).div_rem(radix);
    digit
}
