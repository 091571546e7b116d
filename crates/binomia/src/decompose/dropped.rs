//! The components that the containment test takes out of a decomposition.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural};

use super::face;
use super::product::{Cursor, Product};
use super::prune::Pruning;
use super::sieve::Fate;
use crate::{Binomial, Component, Result, System};

/// Components of cells that lie in other components, as a lazy sequence.
/// See [`System::dropped_components`].
#[derive(Clone, Debug)]
pub struct DroppedComponents {
    product: Arc<Product>,
    count: Natural,
}

impl System {
    /// The components of the cells that are not in the minimal decomposition.
    ///
    /// Cells that are redundant at sight are left out: those where a vanishing variable can be
    /// freed, and every equation in which it occurs still loses both terms. All other cells are
    /// solved, so this can cost far more than [`decompose`](Self::decompose).
    ///
    /// ```
    /// use binomia::{Control, System};
    ///
    /// let control = Control::new();
    /// let system = System::parse("y1[2] = y1^2; y2[2] = y2^2; y1*y3^2 = y2[1]")?;
    /// let dropped: Vec<_> = system.dropped_components(&control)?.iter().collect();
    /// assert_eq!(dropped.len(), 1);
    /// assert_eq!(dropped[0].zero(), [1, 2]);
    /// let container = system.decompose(&control)?.find_container(&dropped[0], &control)?;
    /// assert_eq!(container, Some(0u8.into()));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`decompose`](Self::decompose).
    pub fn dropped_components(&self, control: &Control) -> Result<DroppedComponents> {
        let product = Product::new(self, self.nonzero(), Pruning::Evident, control)?;
        Ok(DroppedComponents { count: product.count(Fate::Dropped), product: Arc::new(product) })
    }
}

/// Why a dropped component lies in a kept one.
pub(crate) struct Limit {
    /// The variables that vanish only on the dropped one. No binomial of the kept one has them on
    /// just one side.
    pub(crate) vanishing: Vec<usize>,
    /// The characteristic set of the kept one's binomials that lack them. They hold on both.
    pub(crate) shared: Vec<Binomial>,
}

impl Component {
    /// The reason why this component [contains](Self::contains) the other, if it does.
    pub(crate) fn limit(&self, inner: &Self, control: &Control) -> Result<Option<Limit>> {
        let part = face(self.character().lattice(), |row| inner.vanishes(row), control)?;
        let Some(part) = part else { return Ok(None) };
        if !self.contains(inner, control)? {
            return Ok(None);
        }
        let vanishing = inner.zero().iter().copied().filter(|&row| !self.vanishes(row)).collected();
        let shared = self.character().restrict(part, control)?.chain(control)?;
        Ok(Some(Limit { vanishing, shared }))
    }
}

impl DroppedComponents {
    /// The number of components.
    pub fn count(&self) -> &Natural {
        &self.count
    }

    /// The component at a position, counted from 0.
    pub fn get(&self, index: &Natural) -> Option<Component> {
        (*index < self.count).then(|| Cursor::new(&self.product, Fate::Dropped, index).component())
    }

    /// All components, in constant memory.
    pub fn iter(&self) -> impl Iterator<Item = Component> + Send + Sync + use<> {
        let all = self.clone();
        let indices = std::iter::successors(Some(Natural::ZERO), |index| Some(index + 1u8));
        indices.map_while(move |index| all.get(&index))
    }
}
