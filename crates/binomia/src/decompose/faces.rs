//! The cells that the closure of a component may meet.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Vector};

use super::pattern::{Incidence, Pattern, Value};
use crate::{Component, Result};

impl Component {
    /// The sets of vanishing variables at which no binomial of the basis loses just one term, or
    /// `None` if there are more than `most`. The closure meets those that have a [`face`](super::face).
    ///
    /// The variables in `nonzero` stay so, and must not vanish on the component.
    pub(crate) fn possible_cells(
        &self,
        nonzero: &[usize],
        most: usize,
        control: &Control,
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let lattice = self.character().lattice();
        let variables = |term: Vector| term.rows().map(|(row, _)| row).collected();
        let terms = lattice.basis().iter().flat_map(|f| <[Vector; 2]>::from(f.split_signs()));
        let (sides, monomial) =
            (terms.map(variables).collected(), vec![false; lattice.basis().len()]);
        let incidence = Incidence::new(lattice.rows(), sides, monomial, nonzero.to_vec());
        let mut pattern = Pattern::new(&incidence).expect("the component has points");
        // They are in no binomial, so nothing follows.
        self.zero().iter().for_each(|&variable| _ = pattern.decide(variable, Value::Zero));

        // Each variable that has yet to be tried as zero, after the length of the trail before it.
        let mut pending: Vec<(usize, usize)> = Vec::new();
        let (mut cells, mut next, mut is_possible) = (Vec::new(), 0, true);
        loop {
            control.check()?;
            if is_possible {
                if let Some(open) =
                    (next..lattice.rows()).find(|&v| pattern.value(v) == Value::Open)
                {
                    pending.push((pattern.trail().len(), open));
                    (next, is_possible) = (open, pattern.decide(open, Value::Nonzero));
                    continue;
                }
                if cells.len() == most {
                    return Ok(None);
                }
                cells.push(pattern.zero_set());
            }
            let Some((length, variable)) = pending.pop() else { break };
            pattern.undo(length);
            (next, is_possible) = (variable, pattern.decide(variable, Value::Zero));
        }
        Ok(Some(cells.iter().map(|zero| zero.ones().collected()).collected()))
    }
}
