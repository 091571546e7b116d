//! The values of the coefficients that are free of the index, so that each is found once.

use super::gather::Monomial;

#[derive(Clone)]
enum Known<V> {
    Nothing,
    DependsOnIndex,
    Value(V),
}

/// What is known of each coefficient of a scheme, by slot.
pub(super) struct Remembered<V>(Vec<Known<V>>);

impl<V: Clone> Remembered<V> {
    pub(super) fn new(slots: usize) -> Self {
        Self(vec![Known::Nothing; slots])
    }

    pub(super) fn get(&self, monomial: &Monomial) -> Option<&V> {
        match &self.0[monomial.slot] {
            Known::Value(value) => Some(value),
            Known::Nothing | Known::DependsOnIndex => None,
        }
    }

    /// Keeps the value that a coefficient had at some step, unless it depends on the index.
    pub(super) fn offer(&mut self, monomial: &Monomial, index: &str, value: &V) {
        if let known @ Known::Nothing = &mut self.0[monomial.slot] {
            *known = match monomial.coefficient.mentions(index) {
                true => Known::DependsOnIndex,
                false => Known::Value(value.clone()),
            };
        }
    }
}
