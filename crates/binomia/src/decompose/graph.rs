//! The containments among some components, as a graph.

use std::collections::hash_map::Entry;

use binomia_algebra::compact::{Arrange, Collected, PushAll};
use binomia_lattice::Control;
use fixedbitset::FixedBitSet;
use foldhash::HashMap;

use crate::{Component, Result};

/// Components, ordered by containment: a Hasse diagram.
///
/// ```
/// use binomia::{ContainmentGraph, Control, Scope, System};
///
/// let control = Control::new();
/// let cells = System::parse("y*z = 0")?.decompose_with(Scope::Cells, &control)?;
/// let graph = ContainmentGraph::new(cells.iter(), &control)?;
/// // The two axes, and the origin on both.
/// assert_eq!(graph.edges(), [(0, 2), (1, 2)]);
/// assert!(graph.is_maximal(0) && !graph.is_maximal(2));
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContainmentGraph {
    components: Vec<Component>,
    edges: Vec<(usize, usize)>,
    /// For each component, those that properly contain it.
    above: Vec<FixedBitSet>,
}

impl ContainmentGraph {
    /// Compares each two components, unless the answer follows from others. The lattice work is
    /// done once for each two cells.
    ///
    /// # Errors
    /// As for [`Component::contains`].
    pub fn new(components: impl IntoIterator<Item = Component>, control: &Control) -> Result<Self> {
        let components: Vec<Component> = components.into_iter().collected();
        let mut numbers = HashMap::default();
        let mut cells = Vec::new();
        for component in &components {
            let first = components[0].character();
            component.require_space(first.lattice().rows(), first.field())?;
            let next = numbers.len();
            cells.push(
                *numbers.entry((component.zero(), component.character().lattice())).or_insert(next),
            );
        }
        // A proper part has more vanishing variables, or else a larger lattice.
        let mut order: Vec<usize> = (0..components.len()).collected();
        order.arrange_by_key(|&index| components[index].zero().len());

        let mut above = vec![FixedBitSet::with_capacity(components.len()); components.len()];
        let mut faces = HashMap::default();
        for (done, &inner) in order.iter().enumerate() {
            control.report("testing containments", done as u64, Some(order.len() as u64));
            control.check()?;
            let (small, mut found) = (&components[inner], above[inner].clone());
            for &outer in order.iter().rev() {
                let large = &components[outer];
                if cells[outer] == cells[inner]
                    || found.contains(outer)
                    || !large.zero().iter().all(|&variable| small.vanishes(variable))
                {
                    continue;
                }
                let face = match faces.entry((cells[outer], cells[inner])) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(large.face_under(small, control)?),
                };
                if let Some(face) = face
                    && large.agrees_on(face, small, control)?
                {
                    found.insert(outer);
                    found.union_with(&above[outer]);
                }
            }
            above[inner] = found;
        }

        let mut edges = Vec::new();
        for (inner, outers) in above.iter().enumerate() {
            control.check()?;
            let mut direct = outers.clone();
            outers.ones().for_each(|outer| direct.difference_with(&above[outer]));
            edges.push_all(direct.ones().map(|outer| (outer, inner)));
        }
        edges.arrange();
        Ok(Self { components, edges, above })
    }

    /// The components, in the order given.
    pub fn components(&self) -> &[Component] {
        &self.components
    }

    /// The sorted pairs `(outer, inner)` of positions where the first properly contains the
    /// second, with none of the components between them.
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    /// Whether there is a component at this position, and no other properly contains it.
    pub fn is_maximal(&self, position: usize) -> bool {
        self.above.get(position).is_some_and(FixedBitSet::is_clear)
    }
}
