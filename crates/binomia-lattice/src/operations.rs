//! Sums, intersections and restrictions of lattices.

use binomia_algebra::compact::Collected;

use crate::kernel::stack;
use crate::{Control, Error, Lattice, Result, Vector};

impl Lattice {
    /// The least lattice that holds both.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let a = Lattice::new(1, [Vector::monomial(0, 0, 4)], &control)?;
    /// let b = Lattice::new(1, [Vector::monomial(0, 1, 6)], &control)?;
    /// assert_eq!(a.sum(&b, &control)?.to_string(), "[4]\n[2*x]");
    /// assert_eq!(a.intersection(&b, &control)?.to_string(), "[12*x]");
    /// assert!(!b.is_sublattice_of(&a, &control)?);
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn sum(&self, other: &Self, control: &Control) -> Result<Self> {
        self.require_same_rows(other)?;
        Ok(self.extended(other.basis().to_vec(), control)?)
    }

    /// The vectors that are in both, by eliminating the second half of `(f | f)` and `(0 | g)`.
    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Self> {
        self.require_same_rows(other)?;
        let rows = self.rows();
        let [own, others] = [self, other].map(|l| l.short_generators().unwrap_or(l.basis()));
        let doubled = own.iter().map(|f| stack(f, rows, f));
        let raised = others.iter().map(|g| stack(&Vector::zero(), rows, g));
        Ok(Self::eliminate(2 * rows, rows, doubled.chain(raised).collected(), control)?)
    }

    /// Whether every vector of this lattice is in `other`.
    pub fn is_sublattice_of(&self, other: &Self, control: &Control) -> Result<bool> {
        self.require_same_rows(other)?;
        for vector in self.basis() {
            if !other.contains(vector, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The image when all rows but those that `keep` accepts are set to zero. Rows keep their numbers.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let generators = [Vector::from_rows([[2], [1]]), Vector::from_rows([[3], [0]])];
    /// let lattice = Lattice::new(2, generators, &control)?;
    /// assert_eq!(lattice.project(|row| row == 1, &control)?.to_string(), "[0, 1]");
    /// assert_eq!(lattice.supported_on(|row| row == 1, &control)?.to_string(), "[0, 3]");
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn project(&self, keep: impl Fn(usize) -> bool, control: &Control) -> Result<Self> {
        let images = self.basis().iter().map(|f| f.map_rows(|row| keep(row).then_some(row)));
        Self::new(self.rows(), images, control)
    }

    /// The vectors that are zero outside the rows that `keep` accepts. Rows keep their numbers.
    pub fn supported_on(&self, keep: impl Fn(usize) -> bool, control: &Control) -> Result<Self> {
        let rows = self.rows();
        // A vector that leads above every kept row cannot take part.
        let reach = (0..rows).rfind(|&row| keep(row)).map_or(0, |row| row + 1);
        let low = self.basis().iter().take_while(|f| f.extent() <= reach);
        let moved = low.map(|f| f.map_rows(|row| Some(if keep(row) { row } else { rows + row })));
        Ok(Self::eliminate(rows + reach, rows, moved.collected(), control)?)
    }

    fn require_same_rows(&self, other: &Self) -> Result<()> {
        let (mine, theirs) = (self.rows(), other.rows());
        if mine == theirs {
            return Ok(());
        }
        Err(Error::Invalid(format!("one lattice has {mine} rows and the other has {theirs}")))
    }
}
