//! Whether a union of components is the zero set of binomials.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedMap, SortedSet};
use binomia_lattice::{Control, Vector};
use foldhash::{HashMap, HashSet};

use crate::decompose::face;
use crate::{Component, Error, Result};

/// The most pairs of a family and a cell that are examined.
const MOST_FACES: usize = 200_000;

/// Why a union `X` of components is not a binomial variety. See [`binomial_obstruction`].
///
/// A *cell* is the set of points at which just the given variables vanish.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Obstruction {
    /// Condition 1: in one cell, `X` has two components with different lattices. The components
    /// of a Laurent binomial ideal all have the same.
    #[non_exhaustive]
    DifferentLattices {
        /// The two components.
        components: [Component; 2],
    },
    /// Condition 1: in one cell, `X` has components `A`, `B` and `C` but not `A·B/C`, on which every
    /// binomial vanishes that vanishes on those.
    #[non_exhaustive]
    MissingTranslate {
        /// `A`, `B` and `C`, of which the first two may be equal.
        components: [Component; 3],
        /// `A·B/C`.
        missing: Component,
    },
    /// Condition 2: `X` meets two cells, but not the one where the vanishing variables of both vanish.
    #[non_exhaustive]
    MissingCell {
        /// The vanishing variables of the two cells.
        cells: [Vec<usize>; 2],
        /// Their union.
        missing: Vec<usize>,
    },
    /// Condition 3: setting more variables of a component to zero leads into a cell that `X` meets,
    /// but out of `X`.
    #[non_exhaustive]
    MissingProjection {
        /// One of the given components.
        component: Component,
        /// The closure of its image in the cell.
        missing: Component,
    },
}

impl Obstruction {
    /// The number of the condition that fails: 1, 2 or 3.
    pub fn condition(&self) -> u8 {
        match self {
            Self::DifferentLattices { .. } | Self::MissingTranslate { .. } => 1,
            Self::MissingCell { .. } => 2,
            Self::MissingProjection { .. } => 3,
        }
    }
}

/// Why the union `X` of `components` is not the zero set of binomials, or `None` if it is.
///
/// Points where a variable in `nonzero` vanishes are left out of the space. By the structure
/// theorem of Gao, Huang and Yuan, `X` is binomial exactly when
///
/// 1. its part in each cell is binomial;
/// 2. the sets of vanishing variables of its points are closed under union;
/// 3. setting more variables of a point of `X` to zero gives a point of `X`, if `X` meets that cell.
///
/// The first condition that fails is reported. The cost follows the number of cells that `X` meets,
/// but the search ends at the first in which condition 1 fails.
///
/// ```
/// use binomia::{Control, System, binomial_obstruction};
///
/// let control = Control::new();
/// let roots: Vec<_> = System::parse("y^3 = 1")?.decompose(&control)?.iter().collect();
/// assert_eq!(binomial_obstruction(&roots, &[], &control)?, None);
/// let obstruction = binomial_obstruction(&roots[..2], &[], &control)?;
/// assert_eq!(obstruction.map(|found| found.condition()), Some(1));
/// # Ok::<(), binomia::Error>(())
/// ```
///
/// # Errors
/// If the components differ in their number of variables or their field; if the answer needs more
/// than 200,000 pairs of a lattice and a cell; or if `control` stops the work.
pub fn binomial_obstruction(
    components: &[Component],
    nonzero: &[usize],
    control: &Control,
) -> Result<Option<Obstruction>> {
    let Some(first) = components.first().map(Component::character) else { return Ok(None) };
    let variables = first.lattice().rows();
    components
        .iter()
        .try_for_each(|component| component.require_space(variables, first.field()))?;
    if let Some(index) = nonzero.iter().find(|&&index| index >= variables) {
        let message = format!("there is no variable of index {index} among {variables}");
        return Err(Error::invalid(message));
    }
    let in_space = |component: &&Component| !nonzero.iter().any(|&v| component.vanishes(v));
    let components: Vec<&Component> = components.iter().filter(in_space).collected();
    if components.len() <= 1 {
        return Ok(None);
    }

    let families: Vec<Family<'_>> = components
        .chunk_by(|a, b| a.zero() == b.zero() && a.character().lattice() == b.character().lattice())
        .collected();
    let all = every_cell(&families, nonzero, control)?;
    let is_complete = all.is_some();
    let mut cells = Vec::new();
    for ((_, zero), visitors) in all.map_or_else(|| likely_cells(&families, control), Ok)? {
        let parts = parts_in(&zero, &visitors, control)?;
        if !parts.is_empty() {
            if let Some(obstruction) = outside_one_coset(&parts, control)? {
                return Ok(Some(obstruction));
            }
            cells.push((zero, parts));
        }
    }
    if !is_complete {
        return Err(Error::limit(format!(
            "the components meet more than {MOST_FACES} cells in all, which is the limit"
        )));
    }
    match missing_union(&cells, control)? {
        None => missing_projection(&families, &cells, control),
        found => Ok(found),
    }
}

/// The vanishing variables of a cell, and the components of the union there.
type CellParts = (Vec<usize>, Vec<Component>);

/// Components that differ only in their constants, and so meet the same cells.
type Family<'a> = &'a [&'a Component];

/// Cells by the number and the list of their vanishing variables, with the families that may meet them.
type Visits<'a> = SortedMap<(usize, Vec<usize>), Vec<Family<'a>>>;

/// `None` if there are too many.
fn every_cell<'a>(
    families: &[Family<'a>],
    nonzero: &[usize],
    control: &Control,
) -> Result<Option<Visits<'a>>> {
    // A variable that no component mentions only doubles every cell, so it is kept nonzero.
    let mut may_vanish = vec![false; families[0][0].character().lattice().rows()];
    for family in families {
        let rows = family[0].character().lattice().basis().iter().flat_map(Vector::rows);
        rows.map(|(row, _)| row)
            .chain(family[0].zero().iter().copied())
            .for_each(|v| may_vanish[v] = true);
    }
    nonzero.iter().for_each(|&variable| may_vanish[variable] = false);
    let nonzero: Vec<usize> = (0..may_vanish.len()).filter(|&v| !may_vanish[v]).collected();

    let (mut found, mut left) = (Vec::new(), MOST_FACES);
    for &family in families {
        let Some(cells) = family[0].possible_cells(&nonzero, left, control)? else {
            return Ok(None);
        };
        left -= cells.len();
        found.push_all(cells.into_iter().map(|zero| (zero, family)));
    }
    let mut visits = Visits::new();
    for (zero, family) in found {
        visits.entry((zero.len(), zero)).or_default().push(family);
    }
    Ok(Some(visits))
}

/// The cells of the components themselves, and then the first in which two of them can meet.
fn likely_cells<'a>(families: &[Family<'a>], control: &Control) -> Result<Visits<'a>> {
    let zero = |index: usize| families[index][0].zero();
    let indices = 0..families.len();
    let pairs = indices.clone().flat_map(|i| (0..i).map(move |j| (i, j)));
    let (mut visits, mut examined) = (Visits::new(), 0);
    for (i, j) in indices.map(|i| (i, i)).chain(pairs).take(MOST_FACES) {
        control.check()?;
        let both: SortedSet<_> = [zero(i), zero(j)].concat().into_iter().collected();
        visits.entry((both.len(), both.iter().copied().collected())).or_insert_with(|| {
            let may_meet = |family: &Family<'_>| family[0].zero().iter().all(|v| both.contains(v));
            examined += families.len();
            families.iter().copied().filter(may_meet).collected()
        });
        if examined > MOST_FACES {
            break;
        }
    }
    Ok(visits)
}

/// The components of the union in one cell.
fn parts_in(zero: &[usize], visitors: &[Family<'_>], control: &Control) -> Result<Vec<Component>> {
    let mut parts = Vec::new();
    for &family in visitors {
        control.check()?;
        let vanishes = |row| !family[0].vanishes(row) && zero.binary_search(&row).is_ok();
        let Some(lattice) = face(family[0].character().lattice(), vanishes, control)? else {
            continue;
        };
        for component in family {
            let character = component.character().restrict(lattice.clone(), control)?;
            parts.push(Component::new(zero.into(), character));
        }
    }
    maximal(&parts, control)
}

/// Of components in one cell, those that lie in no other.
fn maximal<'a>(parts: &'a [Component], control: &Control) -> Result<Vec<Component>> {
    let mut seen = HashSet::default();
    let is_new =
        |part: &&'a Component| seen.insert((part.character().lattice(), part.character().values()));
    let parts: Vec<&Component> = parts.iter().filter(is_new).collected();
    let alike = |a: &&Component, b: &&Component| a.character().lattice() == b.character().lattice();
    let families: Vec<Family<'_>> = parts.chunk_by(alike).collected();
    let mut kept = Vec::new();
    for &family in &families {
        let mut left = family.to_vec();
        for &outer in families.iter().filter(|outer| !alike(&outer[0], &family[0])) {
            left = outside(left, outer, control)?;
        }
        kept.push_all(left.into_iter().cloned());
    }
    Ok(kept)
}

/// Those of some components with one lattice whose character extends none of those of `outer`.
fn outside<'a>(
    parts: Vec<&'a Component>,
    outer: Family<'_>,
    control: &Control,
) -> Result<Vec<&'a Component>> {
    let present: HashSet<_> = outer.iter().map(|part| part.character().values()).collected();
    let mut left = Vec::new();
    for &part in &parts {
        control.check()?;
        let basis = outer[0].character().lattice().basis().iter();
        let values = basis.map(|vector| part.character().evaluate(vector, control));
        // If one is not defined on the outer lattice, none is.
        let Some(values) = values.collected::<Result<Option<Vec<_>>>>()? else { return Ok(parts) };
        left.push_all((!present.contains(&values[..])).then_some(part));
    }
    Ok(left)
}

/// Condition 1: the characters must be a coset of a group, which is then finite.
fn outside_one_coset(parts: &[Component], control: &Control) -> Result<Option<Obstruction>> {
    let base = parts[0].character();
    if let Some(other) = parts.iter().find(|part| part.character().lattice() != base.lattice()) {
        let components = [parts[0].clone(), other.clone()];
        return Ok(Some(Obstruction::DifferentLattices { components }));
    }
    let places: HashMap<_, usize> =
        parts.iter().map(|part| part.character().values()).zip(0..).collected();
    // Only generators of the group are tried, and each at least doubles the part that is reached.
    let (mut reached, mut is_reached) = (vec![0], vec![false; parts.len()]);
    is_reached[0] = true;
    while let Some(generator) = is_reached.iter().position(|known| !known) {
        let (a, mut products) = (&parts[generator], Vec::with_capacity(parts.len()));
        for b in parts {
            control.check()?;
            let pairs = a.character().values().iter().zip(b.character().values());
            let values: Vec<_> =
                pairs.zip(base.values()).map(|((a, b), c)| &(a * b) / c).collected();
            let Some(&place) = places.get(&values[..]) else {
                return Ok(Some(Obstruction::MissingTranslate {
                    components: [a, b, &parts[0]].map(Component::clone),
                    missing: Component::new(a.zero().into(), base.with_values(values)),
                }));
            };
            products.push(place);
        }
        let mut next = 0;
        while let Some(product) = reached.get(next).map(|&place| products[place]) {
            reached
                .push_all((!std::mem::replace(&mut is_reached[product], true)).then_some(product));
            next += 1;
        }
    }
    Ok(None)
}

/// Condition 2. Cells that are unions of smaller ones need not be joined to the others again.
fn missing_union(cells: &[CellParts], control: &Control) -> Result<Option<Obstruction>> {
    let present: HashSet<&Vec<usize>> = cells.iter().map(|(zero, _)| zero).collected();
    let (mut closed, mut in_closed) = (Vec::<&Vec<usize>>::new(), HashSet::default());
    for (zero, _) in cells {
        if !in_closed.insert(zero) {
            continue;
        }
        for index in 0..closed.len() {
            control.check()?;
            let mut union = [&closed[index][..], zero].concat();
            union.arrange();
            union.dedup();
            let Some(&found) = present.get(&union) else {
                let cells = [closed[index].clone(), zero.clone()];
                return Ok(Some(Obstruction::MissingCell { cells, missing: union }));
            };
            closed.push_all(in_closed.insert(found).then_some(found));
        }
        closed.push(zero);
    }
    Ok(None)
}

/// Condition 3. It is enough to project whole components, and an image is irreducible.
fn missing_projection(
    families: &[Family<'_>],
    cells: &[CellParts],
    control: &Control,
) -> Result<Option<Obstruction>> {
    for (zero, parts) in cells {
        let vanishes = |variable: &usize| zero.binary_search(variable).is_ok();
        let parts: Vec<&Component> = parts.iter().collected();
        for family in families.iter().filter(|family| family[0].zero().iter().all(vanishes)) {
            control.check()?;
            let Some(&component) = outside(family.to_vec(), &parts, control)?.first() else {
                continue;
            };
            let character = component.character();
            let lattice = character.lattice().supported_on(|row| !vanishes(&row), control)?;
            let missing = Component::new(zero[..].into(), character.restrict(lattice, control)?);
            return Ok(Some(Obstruction::MissingProjection {
                component: component.clone(),
                missing,
            }));
        }
    }
    Ok(None)
}
