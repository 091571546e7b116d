//! The part of bounded order of the perfect closure in the polynomial ring.
//!
//! Call the supports of the components, and their intersections, *cells*. A monomial is in the
//! ideal if no cell holds its variables. Two others make a binomial of the ideal exactly when the
//! least cell that holds them is the same, and their quotient is in the lattice of that cell. So
//! the binomials come from the lattice ideals of the cells, each cut down to multiples of
//! variables that a smaller cell lacks. Those cuts are binomial, unlike general intersections.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap, SortedSet};
use binomia_lattice::binomials::{
    Order, ReducedBasis, Ring, SPARSE_POWER, Shifts, Sides, complete, lattice_basis, require_size,
};
use binomia_lattice::{Control, Vector};
use fixedbitset::FixedBitSet;

use super::Element;
use crate::limits::BASIS_CELLS;
use crate::{Binomial, Error, LaurentComponents, PartialCharacter, Result, System};

/// The variables that vanish on a cell.
type Zeros = FixedBitSet;

/// The reduced Gröbner basis, in no particular order.
pub(super) fn basis(
    system: &System,
    top: usize,
    order: Order,
    control: &Control,
) -> Result<Vec<Element>> {
    let variables = system.variables().len();
    let as_set = |zero: Vec<usize>| {
        let mut set = Zeros::with_capacity(variables);
        set.extend(zero);
        set
    };
    let outer: Vec<Zeros> =
        system.decompose(control)?.zero_sets().take(BASIS_CELLS + 1).map(as_set).collected();
    let mut cells = SortedMap::new();
    for zeros in unions(&outer, control)? {
        cells.extend(perfect_closure(system, &zeros, control)?.map(|character| (zeros, character)));
    }
    let mut monomials = Vec::new();
    for set in transversals(&outer, variables, control)? {
        monomials = with_shifts_of(monomials, &set, top)?;
    }
    let mut basis = Vec::new();
    if cells.len() <= 1 {
        for character in cells.values() {
            basis = super::normal_basis(character, top, order, control)?;
        }
        basis.push_all(monomials.into_iter().map(Element::monomial));
        return Ok(basis);
    }

    require_size(variables, top + 1)?;
    let shifts = Shifts::up_to(top, variables);
    let space = Space { ring: Ring::new(shifts.count(), order), shifts, top, outer, cells };
    let mut binomials = Vec::new();
    for (zeros, character) in &space.cells {
        let found = space.binomials_of(zeros, character, control)?;
        binomials.push_all(found.into_iter().map(|sides| (sides, character)));
        require_size(binomials.len(), space.ring.width)?;
    }
    // Together they are a Gröbner basis already, and only need to be reduced.
    binomials.arrange_by(|a, b| space.ring.compare(&a.0[0], &b.0[0]));
    let mut reduced = ReducedBasis::new(space.ring);
    for (sides, character) in binomials {
        control.check()?;
        if let Some(sides) = reduced.add(&sides, control)? {
            let [lead, tail] = sides.map(|side| space.shifts.sparse(&side));
            basis.push(Element::binomial(lead, tail, character, control)?);
        }
    }
    for monomial in monomials {
        control.check()?;
        if !reduced.rewrites(&space.shifts.dense(&monomial)?)? {
            basis.push(Element::monomial(monomial));
        }
    }
    Ok(basis)
}

struct Space {
    ring: Ring,
    shifts: Shifts,
    top: usize,
    /// The cells of the components.
    outer: Vec<Zeros>,
    cells: SortedMap<Zeros, PartialCharacter>,
}

impl Space {
    /// A Gröbner basis of an ideal inside the perfect closure, which holds all binomials of that
    /// whose least cell is the given one.
    fn binomials_of(
        &self,
        zeros: &Zeros,
        character: &PartialCharacter,
        control: &Control,
    ) -> Result<Vec<Sides>> {
        let vectors = lattice_basis(character.lattice(), self.top, self.ring.order, control)?;
        require_size(vectors.len(), self.ring.width)?;
        let mut basis = Vec::new();
        for (lead, tail) in vectors.iter().map(Vector::split_signs) {
            basis.push([self.shifts.dense(&lead)?, self.shifts.dense(&tail)?]);
        }
        // On another cell these binomials behave as on its intersection with this one.
        let mut smaller: Vec<Zeros> = self.outer.iter().map(|other| other | zeros).collected();
        smaller.arrange_by_key(|other| (other.count_ones(..), other.clone()));
        smaller.dedup();
        for other in smaller.iter().filter(|&other| other != zeros) {
            basis = self.cut(basis, zeros, other, control)?;
        }
        Ok(basis)
    }

    /// Shrinks an ideal `J` of a cell until it vanishes on the `smaller` cell, but keeps its part
    /// in the ideal `P` of the variables that vanish only there. That part is what `t·J + (1−t)·P`
    /// holds without `t`.
    fn cut(
        &self,
        basis: Vec<Sides>,
        zeros: &Zeros,
        smaller: &Zeros,
        control: &Control,
    ) -> Result<Vec<Sides>> {
        let mut vanishing = Vec::with_capacity(basis.len());
        for sides in &basis {
            vanishing.push(self.vanishes_on(sides, smaller, control)?);
        }
        if !vanishing.contains(&false) {
            return Ok(basis);
        }
        let with_t = |side: &[i64], power: i64| [side, &[power]].concat();
        let pairs = basis.iter().zip(vanishing);
        let mut generators: Vec<Sides> = pairs
            .map(|(sides, vanishes)| {
                sides.each_ref().map(|side| with_t(side, i64::from(!vanishes)))
            })
            .collected();
        for (place, variable) in self.shifts.variables().enumerate() {
            if smaller.contains(variable) && !zeros.contains(variable) {
                require_size(generators.len(), self.ring.width)?;
                let mut shift = vec![0; self.ring.width];
                shift[place] = 1;
                generators.push([with_t(&shift, 1), with_t(&shift, 0)]);
            }
        }
        let ring = Ring {
            first: Some(self.ring.width),
            ..Ring::new(self.ring.width + 1, self.ring.order)
        };
        let mut found = complete(ring, &generators, control)?;
        found.retain_mut(|[lead, tail]| [lead.pop(), tail.pop()] == [Some(0); 2]);
        Ok(found)
    }

    /// For a binomial of a larger cell. Where both lattices hold its exponent, the characters agree.
    fn vanishes_on(&self, [lead, tail]: &Sides, zeros: &Zeros, control: &Control) -> Result<bool> {
        control.check()?;
        let is_zero = |side: &[i64]| {
            self.shifts.variables().zip(side).any(|(v, &power)| power > 0 && zeros.contains(v))
        };
        Ok(match (is_zero(lead), is_zero(tail)) {
            (false, false) => {
                let exponent = &self.shifts.sparse(lead) - &self.shifts.sparse(tail);
                self.cells[zeros].lattice().contains(&exponent, control)?
            }
            (first, second) => first && second,
        })
    }
}

/// The unions of one or more of the sets. Each is again the zero set of some solutions.
fn unions(sets: &[Zeros], control: &Control) -> Result<SortedSet<Zeros>> {
    let mut all = SortedSet::new();
    for set in sets {
        control.check()?;
        let joined: Vec<Zeros> = all.iter().map(|known| known | set).collected();
        all.extend(joined);
        all.insert(set.clone());
        if all.len() > BASIS_CELLS {
            return Err(Error::limit(format!(
                "the components and their intersections lie in more than {BASIS_CELLS} cells, \
                 which is the limit for a Gröbner basis"
            )));
        }
    }
    Ok(all)
}

/// The perfect Laurent ideal of the equations that keep their terms on a cell that has solutions.
fn perfect_closure(
    system: &System,
    zeros: &Zeros,
    control: &Control,
) -> Result<Option<PartialCharacter>> {
    let equations = system.equations().iter();
    let kept = equations.filter(|e| e.left().rows().all(|(row, _)| !zeros.contains(row)));
    let binomials: Vec<Binomial> = kept.filter_map(Binomial::from_equation).collected();
    LaurentComponents::from_binomials(zeros.len(), system.field(), &binomials, control)?
        .common_part(control)
}

/// The minimal sets that meet each of the given ones, by Berge's method.
fn transversals(sets: &[Zeros], variables: usize, control: &Control) -> Result<Vec<Zeros>> {
    let mut minimal = vec![Zeros::with_capacity(variables)];
    for set in sets {
        let missing: Vec<Zeros> =
            minimal.extract_if(.., |known| known.is_disjoint(set)).collected();
        // Only a set that meets the new one in a single variable can lie in an enlarged one.
        let mut rivals = vec![Vec::new(); variables];
        for known in minimal.iter().filter(|known| known.intersection_count(set) == 1) {
            known.intersection(set).for_each(|variable| rivals[variable].push(known.clone()));
        }
        for (known, variable) in missing.iter().flat_map(|k| set.ones().map(move |v| (k, v))) {
            control.check()?;
            let mut larger = known.clone();
            larger.insert(variable);
            if !rivals[variable].iter().any(|other| other.is_subset(&larger)) {
                minimal.push(larger);
                require_size(minimal.len(), variables.div_ceil(32))?;
            }
        }
    }
    Ok(minimal)
}

/// Appends the products of one shift of each variable of `set`.
fn with_shifts_of(mut monomials: Vec<Vector>, set: &Zeros, top: usize) -> Result<Vec<Vector>> {
    let mut products = vec![Vector::zero()];
    for variable in set.ones() {
        let count = products.len().saturating_mul(top + 1).saturating_add(monomials.len());
        require_size(count, set.count_ones(..) * SPARSE_POWER)?;
        let times = |product: &Vector, shift| product + &Vector::monomial(variable, shift, 1);
        products = products.iter().flat_map(|p| (0..=top).map(move |k| times(p, k))).collected();
    }
    monomials.append(&mut products);
    Ok(monomials)
}
