//! Whether an answer about solutions in fields can miss solutions in sequences of numbers.

use binomia_algebra::compact::Collected;

use super::cycles::{first_cells, has_stray_zeros};
use crate::{Closure, Constant, Control, DifferencePolynomial, Error, LaurentIdeal, Natural};
use crate::{Result, Stop, System, Unity};

/// Each cell that is looked at costs about as much as the answer did.
const MAX_CELLS: usize = 8;

const ZEROS: &str = "This can miss sequences that are zero at some indices only: `binomia cycles` finds the periodic ones.";
const ROOTS: &str = "This misses sequences of numbers that lie in no field, as 1, -1, 1, -1, ... does: `binomia cycles` finds the periodic ones.";
const MOVING: &str = "This misses sequences of numbers that lie in no field: `binomia charset` describes all those without a zero.";
const START: &str = "This misses sequences whose first terms are exceptions: `binomia charset` describes all those without a zero.";

/// What an answer in fields speaks of. Only a person reads what it misses, so that is found when the
/// text is written.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(crate) system: System,
    /// The number of minimal components, if it is known.
    pub(crate) components: Option<Natural>,
    /// What vanishes on the solutions, if that is all that is claimed.
    pub(crate) polynomial: Option<DifferencePolynomial>,
}

impl Claim {
    /// About all solutions, or without `has_zeros` about those on which no variable vanishes.
    pub(crate) fn new(system: &System, has_zeros: bool) -> Self {
        let nonzero = (0..system.variables().len()).filter(|_| !has_zeros);
        let system = system.clone().with_nonzero(nonzero).expect("they are its variables");
        Self { system, components: None, polynomial: None }
    }

    /// The sentence on what it misses. A limit that is passed on the way does not cost the answer.
    pub(crate) fn missed(&self, control: &Control) -> Result<Option<&'static str>> {
        match self.find(control) {
            Err(Error::Stopped(Stop::Limit(_))) => Ok(None),
            other => other,
        }
    }

    fn find(&self, control: &Control) -> Result<Option<&'static str>> {
        let (system, field) = (&self.system, self.system.field());
        let constants: Vec<Constant> =
            system.equations().iter().filter_map(|it| Some(it.right()?.0.clone())).collected();
        let is_autonomous = field.fixes(&constants, control)?;
        if !is_autonomous && *field.unity() != Unity::default() {
            return Ok(None);
        }
        if has_stray_zeros(system) && !self.is_one_variety(control)? {
            return Ok(Some(ZEROS));
        }
        for (zero, binomials) in first_cells(system, MAX_CELLS) {
            // The Laurent ideal of a cell is all that vanishes on its sequences.
            let ideal = LaurentIdeal::new(zero.len(), field, &binomials, control)?;
            if let Some(polynomial) = &self.polynomial {
                let left = polynomial
                    .terms()
                    .iter()
                    .filter(|it| !it.exponent.rows().any(|(row, _)| zero[row]));
                if ideal.is_unit()
                    || ideal.remainder(&left.cloned().collect(), control)?.terms().is_empty()
                {
                    continue;
                }
            }
            let perfect = ideal.closure(Closure::Perfect, control)?;
            if perfect != ideal {
                let is_start = perfect == ideal.closure(Closure::Reflexive, control)?;
                return Ok(Some(if is_start {
                    START
                } else if is_autonomous {
                    ROOTS
                } else {
                    MOVING
                }));
            }
        }
        Ok(None)
    }

    /// Without shifts, a sequence is any point at each index. It can stray only between components.
    fn is_one_variety(&self, control: &Control) -> Result<bool> {
        let mut sides = self
            .system
            .equations()
            .iter()
            .flat_map(|it| [Some(it.left()), it.right().map(|(_, f)| f)]);
        if sides.any(|side| side.is_some_and(|side| side.degree() > Some(0))) {
            return Ok(false);
        }
        match &self.components {
            Some(count) => Ok(count.is_one()),
            None => Ok(self.system.decompose(control)?.count().is_one()),
        }
    }
}
