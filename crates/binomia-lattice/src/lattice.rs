//! The lattice type, and what its normal form tells of a vector.

use std::fmt;

use binomia_algebra::compact::{Arrange, Collected};

use crate::control::Meter;
use crate::ghnf;
use crate::origin::Origin;
use crate::reduce::{Range, Staircase, pseudo_divide, reduce, reduce_recording, s_vector};
use crate::{Control, Error, Integer, Natural, Result, Stop, Term, Vector};

/// A submodule of `Z[x]^rows`, held in generalized Hermite normal form.
///
/// The *pivot* at a monomial is the least positive leading coefficient that an element has there.
/// The basis is the minimal strong Gröbner basis, sorted upwards, with positive leading
/// coefficients, and every other coefficient that has a pivot `c` in `[0, c)`. It is unique, so
/// `==` is equality of lattices. On integer matrices it is the column Hermite form.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Lattice {
    basis: Vec<Vector>,
    /// The basis vectors that lead in row `i` are those from `starts[i]` up to `starts[i + 1]`.
    starts: Vec<usize>,
    origin: Origin,
}

/// The result of [`Lattice::divide`]: the vector is `quotient.combine(basis) + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// Row `i` is the multiplier of basis vector `i`.
    pub quotient: Vector,
    /// The normal form of the vector; zero exactly when it is in the lattice.
    pub remainder: Vector,
}

impl Lattice {
    /// The lattice that `generators` span in `Z[x]^rows`. They may be zero or redundant.
    ///
    /// Small input goes by Buchberger's completion, and large input by sparse elimination and then
    /// by elimination modulo word primes. See the [crate] page for an example.
    ///
    /// # Errors
    /// If a generator has a term beyond `rows`, `control` stops the work, or the normal form
    /// would fill more than 400 MB.
    pub fn new(
        rows: usize,
        generators: impl IntoIterator<Item = Vector>,
        control: &Control,
    ) -> Result<Self> {
        let generators: Vec<Vector> = generators.into_iter().collected();
        generators.iter().try_for_each(|generator| require_fit(generator, rows))?;
        let origin = Origin::new(&generators);
        let lattice = Self::eliminate(rows, rows, generators, control)?;
        Ok(Self { origin: origin.if_far_below(&lattice.basis), ..lattice })
    }

    /// The zero lattice in `Z[x]^rows`.
    pub fn zero(rows: usize) -> Self {
        Self::from_normal_form(rows, Vec::new())
    }

    /// All of `Z[x]^rows`.
    pub fn full(rows: usize) -> Self {
        Self::from_normal_form(rows, (0..rows).map(|row| Vector::monomial(row, 0, 1)).collected())
    }

    /// The vectors in the span of `generators` that lie in the first `kept` of the `rows`.
    pub(crate) fn eliminate(
        rows: usize,
        kept: usize,
        generators: Vec<Vector>,
        control: &Control,
    ) -> Result<Self, Stop> {
        Self::eliminate_checked(rows, kept, generators, None, control)
    }

    /// The same, with the `check` of [`ghnf::normal_form`].
    pub(crate) fn eliminate_checked(
        rows: usize,
        kept: usize,
        generators: Vec<Vector>,
        check: Option<ghnf::Check<'_>>,
        control: &Control,
    ) -> Result<Self, Stop> {
        Ok(Self::from_normal_form(kept, ghnf::normal_form(rows, kept, generators, check, control)?))
    }

    /// The sum of this lattice and the span of `more`.
    pub(crate) fn extended(&self, mut more: Vec<Vector>, control: &Control) -> Result<Self, Stop> {
        more.extend_from_slice(&self.basis);
        Self::eliminate(self.rows(), self.rows(), more, control)
    }

    /// Puts lattices side by side, each in the increasing rows given, which no two may share.
    #[doc(hidden)]
    pub fn direct_sum(rows: usize, parts: &[(&Self, &[usize])]) -> Self {
        let placed = parts.iter().flat_map(|(part, target)| {
            part.basis.iter().map(|vector| vector.map_rows(|row| Some(target[row])))
        });
        let mut basis: Vec<Vector> = placed.collected();
        basis.arrange_by_key(|vector| vector.lead().monomial());
        Self::from_normal_form(rows, basis)
    }

    /// The image on the rows from `count` on, which are numbered from 0.
    #[doc(hidden)]
    pub fn without_lowest_rows(&self, count: usize) -> Self {
        let upper = self.basis.iter().filter(|vector| vector.extent() > count);
        let basis = upper.map(|vector| vector.map_rows(|row| row.checked_sub(count))).collected();
        let origin = self.origin.without_lowest_rows(count);
        Self { origin, ..Self::from_normal_form(self.rows().saturating_sub(count), basis) }
    }

    fn from_normal_form(rows: usize, basis: Vec<Vector>) -> Self {
        let mut starts = vec![0; rows + 1];
        basis.iter().for_each(|vector| starts[vector.extent()] += 1);
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);
        Self { basis, starts, origin: Origin::default() }
    }

    /// Generators that are far shorter than the basis, if the lattice was made from some.
    pub(crate) fn short_generators(&self) -> Option<&[Vector]> {
        self.origin.generators()
    }

    /// The `n` of `Z[x]^n`.
    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    /// The rank over `Q(x)`: the number of rows in which a basis vector leads.
    pub fn rank(&self) -> usize {
        self.staircases().count()
    }

    /// The generalized Hermite normal form.
    pub fn basis(&self) -> &[Vector] {
        &self.basis
    }

    /// The basis vectors that lead in `row`. Their degrees rise, and each leading coefficient
    /// properly divides the one before.
    pub fn basis_in_row(&self, row: usize) -> &[Vector] {
        if row < self.rows() { &self.basis[self.starts[row]..self.starts[row + 1]] } else { &[] }
    }

    /// The nonempty ones among [`Lattice::basis_in_row`].
    pub(crate) fn staircases(&self) -> impl Iterator<Item = &[Vector]> {
        self.basis.chunk_by(|a, b| a.extent() == b.extent())
    }

    /// The first basis vector of each row that has one: a basis over `Q[x]`.
    pub(crate) fn leaders(&self) -> Vec<Vector> {
        self.staircases().map(|steps| steps[0].clone()).collected()
    }

    /// The one vector congruent to `vector` whose coefficients with a pivot `c` are in `[0, c)`.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let lattice = Lattice::new(1, [Vector::from_rows([[-1, -1, 1]])], &control)?;
    /// let remainder = lattice.remainder(&Vector::monomial(0, 10, 1), &control)?;
    /// assert_eq!(remainder.row(0).to_string(), "55*x+34");
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn remainder(&self, vector: &Vector, control: &Control) -> Result<Vector> {
        require_fit(vector, self.rows())?;
        Ok(reduce(self, vector.clone(), Range::Nonnegative, &mut Meter::new(control))?)
    }

    /// Whether `vector` is in the lattice.
    pub fn contains(&self, vector: &Vector, control: &Control) -> Result<bool> {
        require_fit(vector, self.rows())?;
        Ok(pseudo_divide(self, vector, false, None, &mut Meter::new(control))?.is_some())
    }

    /// The remainder of `vector`, with the combination of the basis that was taken off.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let lattice = Lattice::new(1, [Vector::from_rows([[-1, 1]])], &control)?;
    /// let division = lattice.divide(&Vector::monomial(0, 2, 1), &control)?;
    /// assert_eq!(division.quotient.row(0).to_string(), "x+1");
    /// assert_eq!(division.remainder.row(0).to_string(), "1");
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn divide(&self, vector: &Vector, control: &Control) -> Result<Division> {
        require_fit(vector, self.rows())?;
        Ok(self.division(vector, control)?)
    }

    fn division(&self, vector: &Vector, control: &Control) -> Result<Division, Stop> {
        let mut quotient = Vec::new();
        let record =
            |place, step: Term| quotient.push(Term { row: self.starts[step.row] + place, ..step });
        let meter = &mut Meter::new(control);
        let remainder = reduce_recording(self, vector.clone(), Range::Nonnegative, meter, record)?;
        Ok(Division { quotient: Vector::from_terms(quotient), remainder })
    }

    /// The least `m > 0` with `m · vector` in the lattice, if there is one.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let lattice = Lattice::new(1, [Vector::monomial(0, 1, 12)], &control)?;
    /// assert_eq!(lattice.order_of(&Vector::monomial(0, 3, 8), &control)?, Some(3u8.into()));
    /// assert_eq!(lattice.order_of(&Vector::monomial(0, 0, 8), &control)?, None);
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn order_of(&self, vector: &Vector, control: &Control) -> Result<Option<Natural>> {
        require_fit(vector, self.rows())?;
        Ok(pseudo_divide(self, vector, true, None, &mut Meter::new(control))?)
    }

    /// A basis of the relations among the basis vectors: row `i` multiplies basis vector `i`.
    ///
    /// By Schreyer's theorem there is one for each two neighbours that lead in the same row.
    ///
    /// ```
    /// # use binomia_lattice::{Control, Lattice, Vector};
    /// # let control = Control::new();
    /// let generators = [Vector::monomial(0, 0, 2), Vector::monomial(0, 1, 1)];
    /// let syzygies = Lattice::new(1, generators, &control)?.syzygies(&control)?;
    /// assert_eq!(syzygies[0].display(2).to_string(), "[x, -2]");
    /// # Ok::<(), binomia_lattice::Error>(())
    /// ```
    pub fn syzygies(&self, control: &Control) -> Result<Vec<Vector>> {
        Ok(self.schreyer(control)?)
    }

    pub(crate) fn schreyer(&self, control: &Control) -> Result<Vec<Vector>, Stop> {
        let mut syzygies = Vec::new();
        for (index, pair) in self.basis.windows(2).enumerate() {
            let (lower, upper) = (pair[0].lead(), pair[1].lead());
            if lower.row == upper.row {
                let head = Vector::from_terms([
                    Term::new(index, upper.degree - lower.degree, Integer::ONE),
                    Term::new(index + 1, 0, -&lower.coefficient / &upper.coefficient),
                ]);
                syzygies
                    .push(&head - &self.division(&s_vector(&pair[0], &pair[1]), control)?.quotient);
            }
        }
        Ok(syzygies)
    }
}

impl Staircase for Lattice {
    fn steps(&self, row: usize) -> &[Vector] {
        self.basis_in_row(row)
    }
}

pub(crate) fn require_fit(vector: &Vector, rows: usize) -> Result<()> {
    match vector.leading_term() {
        Some(lead) if lead.row >= rows => Err(Error::Invalid(format!(
            "a vector has an entry in row {}, but the lattice has {rows} rows",
            lead.row as u128 + 1
        ))),
        _ => Ok(()),
    }
}

/// One basis vector a line, like `[x^2+2*x-2, 0]`. The zero lattice shows the zero vector.
impl fmt::Display for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let zero = [Vector::zero()];
        let shown = if self.basis.is_empty() { &zero } else { self.basis.as_slice() };
        for (index, vector) in shown.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "\n" }, vector.display(self.rows()))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lattice").field("rows", &self.rows()).field("basis", &self.basis).finish()
    }
}
