//! Whether a union of components is the zero set of binomials.

use std::collections::{BTreeMap, HashSet};

use binomia_lattice::{Control, Vector};

use crate::decompose::face;
use crate::{Component, Equation, Error, Result, Scope, System};

/// The most pairs of a component and a cell that are examined.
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
/// The first condition that fails is reported. The cost follows the number of cells that `X` meets.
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
/// If the components differ in their number of variables or their field; if there are more than
/// 200,000 pairs of a component and a cell to examine; or if `control` stops the work.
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
    let components: Vec<&Component> = components.iter().filter(in_space).collect();
    if components.len() <= 1 {
        return Ok(None);
    }

    let cells = parts_by_cell(&components, nonzero, control)?;
    for (_, parts) in &cells {
        if let Some(obstruction) = outside_one_coset(parts, control)? {
            return Ok(Some(obstruction));
        }
    }
    match missing_union(&cells, control)? {
        None => missing_projection(&components, &cells, control),
        found => Ok(found),
    }
}

/// The vanishing variables of a cell, and the components of the union there.
type CellParts = (Vec<usize>, Vec<Component>);

/// The cells that the union meets, those with the fewest vanishing variables first.
fn parts_by_cell(
    components: &[&Component],
    nonzero: &[usize],
    control: &Control,
) -> Result<Vec<CellParts>> {
    // A variable that no component mentions only doubles every cell, so it is kept nonzero.
    let mut may_vanish = vec![false; components[0].character().lattice().rows()];
    for component in components {
        let rows = component.character().lattice().basis().iter().flat_map(Vector::rows);
        rows.map(|(row, _)| row)
            .chain(component.zero().iter().copied())
            .for_each(|v| may_vanish[v] = true);
    }
    nonzero.iter().for_each(|&variable| may_vanish[variable] = false);

    let mut cells: BTreeMap<(usize, Vec<usize>), Vec<Component>> = BTreeMap::new();
    let mut examined = 0;
    for component in components {
        let character = component.character();
        let hull = basis_system(component, &may_vanish)?.decompose_with(Scope::Cells, control)?;
        examined += hull.zero_sets().take(MOST_FACES + 1).count();
        if examined > MOST_FACES {
            return Err(Error::limit(format!(
                "the components meet more than {MOST_FACES} cells in all, which is the limit"
            )));
        }
        for zero in hull.zero_sets() {
            control.check()?;
            let vanishes = |row| !component.vanishes(row) && zero.binary_search(&row).is_ok();
            if let Some(lattice) = face(character.lattice(), vanishes, control)? {
                let part = Component::new(zero[..].into(), character.restrict(lattice, control)?);
                cells.entry((zero.len(), zero)).or_default().push(part);
            }
        }
    }
    cells.into_iter().map(|((_, zero), parts)| Ok((zero, maximal(&parts, control)?))).collect()
}

/// Finitely many equations that hold on a component. Their solutions may meet more cells.
fn basis_system(component: &Component, may_vanish: &[bool]) -> Result<System> {
    let binomials = component.character().binomials().into_iter().map(|binomial| {
        let (plus, minus) = binomial.exponent().split_signs();
        Equation::binomial(plus, binomial.constant().clone(), minus)
    });
    let monomials = component.zero().iter().map(|&v| Equation::monomial(Vector::monomial(v, 0, 1)));
    let equations = binomials.chain(monomials).collect::<Result<Vec<_>>>()?;
    let (names, field) = (vec![String::new(); may_vanish.len()], component.character().field());
    System::from_checked(names, field.clone(), equations, Vec::new())
        .with_nonzero((0..may_vanish.len()).filter(|&variable| !may_vanish[variable]))
}

/// Of components in one cell, those that lie in no other.
fn maximal(parts: &[Component], control: &Control) -> Result<Vec<Component>> {
    let mut seen = HashSet::new();
    let mut kept = Vec::new();
    'parts: for part in parts {
        control.check()?;
        if !seen.insert((part.character().lattice(), part.character().values())) {
            continue;
        }
        for other in parts {
            let lattice = other.character().lattice();
            if lattice != part.character().lattice() && other.agrees_on(lattice, part, control)? {
                continue 'parts;
            }
        }
        kept.push(part.clone());
    }
    Ok(kept)
}

/// Condition 1: the characters must be a coset of a group, which is then finite.
fn outside_one_coset(parts: &[Component], control: &Control) -> Result<Option<Obstruction>> {
    let base = parts[0].character();
    if let Some(other) = parts.iter().find(|part| part.character().lattice() != base.lattice()) {
        let components = [parts[0].clone(), other.clone()];
        return Ok(Some(Obstruction::DifferentLattices { components }));
    }
    let present: HashSet<_> = parts.iter().map(|part| part.character().values()).collect();
    for (index, a) in parts.iter().enumerate().skip(1) {
        control.check()?;
        for b in &parts[1..=index] {
            let pairs = a.character().values().iter().zip(b.character().values());
            let values: Vec<_> = pairs.zip(base.values()).map(|((a, b), c)| &(a * b) / c).collect();
            if !present.contains(&values[..]) {
                return Ok(Some(Obstruction::MissingTranslate {
                    components: [a, b, &parts[0]].map(Component::clone),
                    missing: Component::new(a.zero().into(), base.with_values(values)),
                }));
            }
        }
    }
    Ok(None)
}

/// Condition 2. Cells that are unions of smaller ones need not be joined to the others again.
fn missing_union(cells: &[CellParts], control: &Control) -> Result<Option<Obstruction>> {
    let present: HashSet<&Vec<usize>> = cells.iter().map(|(zero, _)| zero).collect();
    let (mut closed, mut in_closed) = (Vec::<&Vec<usize>>::new(), HashSet::new());
    for (zero, _) in cells {
        if !in_closed.insert(zero) {
            continue;
        }
        for index in 0..closed.len() {
            control.check()?;
            let mut union = [&closed[index][..], zero].concat();
            union.sort_unstable();
            union.dedup();
            let Some(&found) = present.get(&union) else {
                let cells = [closed[index].clone(), zero.clone()];
                return Ok(Some(Obstruction::MissingCell { cells, missing: union }));
            };
            closed.extend(in_closed.insert(found).then_some(found));
        }
        closed.push(zero);
    }
    Ok(None)
}

/// Condition 3. It is enough to project whole components, and an image is irreducible.
fn missing_projection(
    components: &[&Component],
    cells: &[CellParts],
    control: &Control,
) -> Result<Option<Obstruction>> {
    for (zero, parts) in cells {
        let vanishes = |variable: &usize| zero.binary_search(variable).is_ok();
        'components: for &component in components.iter().filter(|c| c.zero().iter().all(vanishes)) {
            control.check()?;
            for part in parts {
                if part.agrees_on(part.character().lattice(), component, control)? {
                    continue 'components;
                }
            }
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
