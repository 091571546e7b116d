//! The reduced form of a Gröbner basis that is already complete.

use super::ring::{Kind, Ring, Sides};
use super::rules::{Rules, Scratch};
use crate::{Control, Result};

pub struct ReducedBasis {
    rules: Rules<i64>,
    scratch: Scratch<i64>,
}

impl ReducedBasis {
    pub fn new(ring: Ring) -> Self {
        Self { rules: Rules::new(ring, Kind::Any), scratch: Scratch::new() }
    }

    /// Takes the binomials in increasing order of their leads, and gives back those that are
    /// needed, with the other monomial in normal form.
    pub fn add(&mut self, sides: &Sides, control: &Control) -> Result<Option<Sides>> {
        let mut binomial = self.rules.of_sides(sides)?;
        if self.rules.rewrites(&binomial) {
            return Ok(None);
        }
        self.rules.reduce_tail(&mut binomial, 0, &mut self.scratch, control)?;
        self.rules.push(&binomial);
        Ok(Some(self.rules.sides_of(&binomial)))
    }

    /// Whether a lead divides the monomial.
    pub fn rewrites(&self, monomial: &[i64]) -> Result<bool> {
        Ok(self.rules.rewrites(&self.rules.packed(monomial, &[])?))
    }
}
