//! Whether a lattice holds a nonzero vector without negative coefficients.
//!
//! The answer is the same over `Q[x, 1/x]`, so generators may be scaled and shifted freely.

mod presolve;
mod roots;
mod sweep;
mod tableau;

use binomia_algebra::compact::{Collected, PushAll};

use crate::control::Meter;
use crate::{Control, Lattice, Result, Vector};

impl Lattice {
    /// Whether the lattice holds a nonzero vector without negative coefficients.
    ///
    /// By a theorem of Einsiedler, Mouat and Tuncel, there is one that is nonzero in every row
    /// exactly when the values of the lattice at each real `r > 0` span a strictly positive vector.
    /// Where they do not, linear programming names rows in which every such vector is zero, and
    /// the question is put again without them. A solution at one `r` serves up to the next root of
    /// one of its entries, so only finitely many real algebraic points are tried. All arithmetic is
    /// exact, and no bound on the degree is involved. Without shifts this is linear programming
    /// over the rationals.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let ideal = |p: &[i32]| Lattice::new(1, [Vector::from_rows([p.to_vec()])], &control);
    /// // (x^2 - x + 1)(x + 1) = x^3 + 1
    /// assert!(ideal(&[1, -1, 1])?.has_nonnegative_vector(&control)?);
    /// // Every multiple of (x^2 - 2)^2 vanishes at a positive number.
    /// assert!(!ideal(&[4, 0, -4, 0, 1])?.has_nonnegative_vector(&control)?);
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn has_nonnegative_vector(&self, control: &Control) -> Result<bool> {
        let meter = &mut Meter::new(control);
        if self.basis().iter().any(has_one_sign) {
            return Ok(true);
        }
        let mut pending = presolve::independent_parts(self.basis(), self.rows(), meter)?;
        while let Some(part) = pending.pop() {
            if part.generators.iter().any(has_one_sign) {
                return Ok(true);
            }
            let Some(blocked) = sweep::blocked_rows(&part, meter)? else { return Ok(true) };
            if blocked.contains(&false) {
                let rows = part.rows;
                let raise = |row: usize| Some(if blocked[row] { rows + row } else { row });
                let raised = part.generators.iter().map(|vector| vector.map_rows(raise));
                let rest = Self::eliminate(2 * rows, rows, raised.collected(), control)?;
                pending.push_all(presolve::independent_parts(rest.basis(), rows, meter)?);
            }
        }
        Ok(false)
    }
}

/// Of a nonzero vector.
fn has_one_sign(vector: &Vector) -> bool {
    vector.terms().iter().all(|term| term.coefficient.sign() == vector.lead().coefficient.sign())
}
