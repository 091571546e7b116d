//! The reflexive prime components of a Laurent binomial ideal.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Integer, Lattice, Natural, Saturation};
use dashu_base::{DivRem, UnsignedAbs};
use dashu_ratio::RBig;

use super::extensions::Extensions;
use super::{Binomial, PartialCharacter};
use crate::{Constant, Field, Result};

/// The reflexive prime components of a Laurent binomial ideal, as a lazy sequence.
///
/// They are the extensions of the ideal's character to the saturation of its lattice, and differ
/// only by roots of unity. Their number is the index of a lattice, and each is computed directly
/// from its position. See [`LaurentIdeal::components`](super::LaurentIdeal::components).
#[derive(Clone, Debug)]
pub struct LaurentComponents {
    extensions: Option<Arc<Extensions>>,
    count: Natural,
}

impl LaurentComponents {
    pub(super) fn new(character: Option<&PartialCharacter>, control: &Control) -> Result<Self> {
        let extensions = match character {
            Some(character) => {
                let saturated = character.lattice().saturate(Saturation::XZ, control)?;
                Extensions::new(character, saturated, control)?
            }
            None => None,
        };
        let count = extensions.as_ref().map_or(Natural::ZERO, |found| found.turns.count());
        Ok(Self { extensions: extensions.map(Arc::new), count })
    }

    /// The components of the ideal of `binomials`.
    pub(crate) fn from_binomials(
        variables: usize,
        field: &Field,
        binomials: &[Binomial],
        control: &Control,
    ) -> Result<Self> {
        let character = PartialCharacter::from_binomials(variables, field, binomials, control)?;
        Self::new(character.as_ref(), control)
    }

    /// The number of components; 0 if there is no solution in any difference field.
    pub fn count(&self) -> &Natural {
        &self.count
    }

    /// The saturated lattice of every component, or `None` if there are none.
    pub fn lattice(&self) -> Option<&Lattice> {
        self.extensions.as_ref().map(|extensions| extensions.roots.lattice())
    }

    /// The component at a position, counted from 0.
    pub fn get(&self, index: &Natural) -> Option<PartialCharacter> {
        self.iter_from(index).next()
    }

    /// All components, in constant memory.
    pub fn iter(&self) -> impl Iterator<Item = PartialCharacter> + Send + Sync + use<> {
        self.iter_from(&Natural::ZERO)
    }

    /// The components from a position on, which is reached without listing those before it.
    pub fn iter_from(
        &self,
        index: &Natural,
    ) -> impl Iterator<Item = PartialCharacter> + Send + Sync + use<> {
        let extensions = self.extensions.as_ref().filter(|_| *index < self.count);
        extensions.map(|extensions| Odometer::new(extensions, index)).into_iter().flatten()
    }

    /// The radices above 1 in which a position is written, least significant first.
    ///
    /// Each digit has a twist, a character with roots of unity as values: a component is the first
    /// one times each twist to the power of its digit. A twist to the power of its radix is a
    /// product of less significant twists.
    pub(crate) fn radices(&self) -> Vec<Natural> {
        let Some(extensions) = &self.extensions else { return Vec::new() };
        let places = (0..extensions.roots.values().len()).rev();
        let radices = places.map(|place| extensions.turns.choices(place).unsigned_abs());
        radices.filter(|radix| !radix.is_one()).collected()
    }

    /// The character of the perfect closure, which is the intersection of the components.
    pub(crate) fn common_part(&self, control: &Control) -> Result<Option<PartialCharacter>> {
        self.extensions.as_ref().map(|extensions| extensions.common_part(control)).transpose()
    }
}

/// Runs through the choices of a turn for each basis vector, the last one fastest.
struct Odometer {
    extensions: Arc<Extensions>,
    choices: Vec<Integer>,
    /// The turns of the first choices, as far as those have not changed since the last component.
    turns: Vec<RBig>,
    /// The values that go with `turns`.
    values: Vec<Constant>,
    finished: bool,
}

impl Odometer {
    fn new(extensions: &Arc<Extensions>, index: &Natural) -> Self {
        let mut choices = vec![Integer::ZERO; extensions.roots.values().len()];
        let mut rest = Integer::from(index.clone());
        for (place, choice) in choices.iter_mut().enumerate().rev() {
            let radix = extensions.turns.choices(place);
            if !radix.is_one() {
                (rest, *choice) = rest.div_rem(radix);
            }
        }
        let (turns, values) =
            (Vec::with_capacity(choices.len()), Vec::with_capacity(choices.len()));
        Self { extensions: Arc::clone(extensions), choices, turns, values, finished: false }
    }

    /// Steps to the next choices, unless these were the last.
    fn advance(&mut self) -> bool {
        for (place, choice) in self.choices.iter_mut().enumerate().rev() {
            self.turns.pop();
            self.values.pop();
            *choice += 1;
            if &*choice < self.extensions.turns.choices(place) {
                return true;
            }
            *choice = Integer::ZERO;
        }
        false
    }
}

impl Iterator for Odometer {
    type Item = PartialCharacter;

    fn next(&mut self) -> Option<PartialCharacter> {
        if self.finished {
            return None;
        }
        for choice in &self.choices[self.turns.len()..] {
            self.values.push(self.extensions.next_value(&mut self.turns, choice));
        }
        let component = self.extensions.roots.with_values(self.values.clone());
        self.finished = !self.advance();
        Some(component)
    }
}
