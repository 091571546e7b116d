//! How the function field of a component grows with the order.

use binomia_lattice::{Control, Natural, Poly};
use dashu_base::UnsignedAbs;

use crate::{Component, Result};

impl Component {
    /// The polynomial in `t` that gives, for all large `t`, the number of algebraically independent
    /// elements among the variables and their first `t` shifts. It is
    /// [`dimension`](Self::dimension)`·(t + 1) + `[`order`](Self::order).
    ///
    /// ```
    /// use binomia::{Control, System};
    ///
    /// let control = Control::new();
    /// let component = System::parse("y[2] = y*z[1]")?.decompose(&control)?.iter().next().unwrap();
    /// assert_eq!(component.dimension_polynomial(&control)?.to_string(), "x+3");
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn dimension_polynomial(&self, control: &Control) -> Result<Poly> {
        Ok(Poly::new([self.dimension() + self.order(control)?, self.dimension()]))
    }

    /// Cohn's limit degree, if the dimension is 0: the degree of the field that the first `t + 1`
    /// shifts of a generic solution generate, over that of the first `t`, for all large `t`.
    ///
    /// It is multiplicative in towers, so it is the product of the least leading coefficients that
    /// the lattice has in each row.
    ///
    /// ```
    /// use binomia::{Control, System};
    ///
    /// let system = System::parse("nonzero: y\ny[1]^3 = y^2")?;
    /// let component = system.decompose(&Control::new())?.iter().next().unwrap();
    /// assert_eq!(component.limit_degree(), Some(3_u8.into()));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn limit_degree(&self) -> Option<Natural> {
        let lattice = self.character().lattice();
        let leads =
            (0..lattice.rows()).filter_map(|row| lattice.basis_in_row(row).last()?.leading_term());
        (self.dimension() == 0)
            .then(|| leads.map(|lead| (&lead.coefficient).unsigned_abs()).product())
    }
}
