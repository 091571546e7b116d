//! A lattice with a character: the canonical form of a proper Laurent binomial ideal.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Term, Vector};

use super::{Binomial, order};
use crate::constants::Presentation;
use crate::{Constant, Field, Result};

/// A homomorphism `ρ` from a lattice to the nonzero constants, with `ρ(x·f) = σ(ρ(f))`.
///
/// These correspond one to one to the proper Laurent binomial ideals: `Y^f − c` is in the ideal
/// exactly when `f` is in the lattice and `c = ρ(f)`. A character is got from
/// [`LaurentIdeal::character`](super::LaurentIdeal::character) or from a component.
///
/// ```
/// use binomia::{Binomial, Constant, Control, Field, LaurentIdeal, lattice::Vector};
///
/// let control = Control::new();
/// // y[1] = a*y
/// let equation = Binomial::new(Vector::from_rows([[-1, 1]]), Constant::symbol("a"));
/// let ideal = LaurentIdeal::new(1, &Field::default(), &[equation], &control)?;
/// let character = ideal.character().unwrap();
///
/// // y[3] = a^3*y
/// let value = character.evaluate(&Vector::from_rows([[-1, 0, 0, 1]]), &control)?;
/// assert_eq!(value, Some(Constant::symbol("a").pow(&3.into())));
/// assert_eq!(character.evaluate(&Vector::from_rows([[1]]), &control)?, None);
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PartialCharacter {
    domain: Arc<Domain>,
    values: Vec<Constant>,
}

/// What all characters of one lattice share.
#[derive(Debug)]
struct Domain {
    lattice: Lattice,
    field: Field,
    links: OnceLock<Vec<Link>>,
    order: OnceLock<usize>,
}

/// An exponent of the chain: the basis vector in the same place plus a combination of lower ones.
#[derive(Debug)]
struct Link {
    exponent: Arc<Vector>,
    correction: Vector,
}

impl PartialCharacter {
    /// From values on the basis that are known to respect its syzygies.
    pub(crate) fn new(lattice: Lattice, field: &Field, values: Vec<Constant>) -> Self {
        let (links, order) = (OnceLock::new(), OnceLock::new());
        Self { domain: Arc::new(Domain { lattice, field: field.clone(), links, order }), values }
    }

    /// Another character of the same lattice.
    pub(crate) fn with_values(&self, values: Vec<Constant>) -> Self {
        Self { domain: Arc::clone(&self.domain), values }
    }

    fn trivial(lattice: Lattice, field: &Field) -> Self {
        let values = vec![Constant::one(); lattice.basis().len()];
        Self::new(lattice, field, values)
    }

    /// The character of the ideal of `binomials`, or `None` if that is the unit ideal.
    pub(crate) fn from_binomials(
        variables: usize,
        field: &Field,
        binomials: &[Binomial],
        control: &Control,
    ) -> Result<Option<Self>> {
        Ok(Self::or_clash(variables, field, binomials, control)?.ok())
    }

    /// The same, but for the unit ideal a constant other than 1 that the binomials equate with 1.
    ///
    /// The constants go into extra lowest rows, so that one normal form carries them along. The
    /// ideal is the unit ideal exactly when those rows gain a relation.
    pub(super) fn or_clash(
        variables: usize,
        field: &Field,
        binomials: &[Binomial],
        control: &Control,
    ) -> Result<std::result::Result<Self, Constant>> {
        binomials.iter().try_for_each(|binomial| binomial.require_variables(variables))?;
        if binomials.iter().all(|binomial| binomial.constant().is_one()) {
            let exponents = binomials.iter().map(|binomial| binomial.exponent().clone());
            return Ok(Ok(Self::trivial(Lattice::new(variables, exponents, control)?, field)));
        }
        let constants: Vec<Constant> = binomials.iter().map(|b| b.constant().clone()).collected();
        let presentation = Presentation::new(field, &constants, control)?;
        let extra = presentation.rows();
        let stacked = binomials.iter().enumerate().map(|(index, binomial)| {
            let raised = binomial.exponent().terms().iter();
            let raised = raised.map(|term| Term { row: term.row + extra, ..term.clone() });
            Vector::from_terms(presentation.vector(index).terms().iter().cloned().chain(raised))
        });
        let generators = presentation.relations().iter().cloned().chain(stacked);
        let whole = Lattice::new(extra + variables, generators, control)?;

        let mut values = Vec::new();
        for vector in whole.basis() {
            control.check()?;
            let constant = presentation.constant(vector, control)?;
            if lead(vector).row >= extra {
                values.push(constant);
            } else if !constant.is_one() {
                return Ok(Err(constant));
            }
        }
        Ok(Ok(Self::new(whole.without_lowest_rows(extra), field, values)))
    }

    /// The lattice on which the character is defined: the support lattice of its ideal.
    pub fn lattice(&self) -> &Lattice {
        &self.domain.lattice
    }

    /// The values on [`Lattice::basis`].
    pub fn values(&self) -> &[Constant] {
        &self.values
    }

    /// The difference field of the values.
    pub fn field(&self) -> &Field {
        &self.domain.field
    }

    /// Whether every value is 1.
    pub fn is_trivial(&self) -> bool {
        self.values.iter().all(Constant::is_one)
    }

    /// The value at `vector`, or `None` if that is not in the lattice.
    pub fn evaluate(&self, vector: &Vector, control: &Control) -> Result<Option<Constant>> {
        if self.is_trivial() {
            return Ok(self.lattice().contains(vector, control)?.then(Constant::one));
        }
        let division = self.lattice().divide(vector, control)?;
        if !division.remainder.is_zero() {
            return Ok(None);
        }
        power_product(self.field(), &self.values, &division.quotient, control).map(Some)
    }

    /// The binomials whose exponents are the reduced Gröbner basis of the lattice.
    pub fn binomials(&self) -> Vec<Binomial> {
        let pairs = self.lattice().basis().iter().zip(&self.values);
        pairs.map(|(exponent, value)| Binomial::new(exponent.clone(), value.clone())).collected()
    }

    /// The characteristic set of the ideal: a regular and coherent chain that generates it.
    ///
    /// It has the leading terms of the basis, but every other coefficient with a pivot `c` is in
    /// `(−c, 0]`, so that each equation is solved for its leader.
    ///
    /// ```
    /// use binomia::{Binomial, Constant, Control, Field, LaurentIdeal, lattice::Vector};
    ///
    /// let control = Control::new();
    /// let one = |row: Vec<i32>| Binomial::new(Vector::from_rows([row]), Constant::one());
    /// // y^3 = 1 and y[1]*y = 1
    /// let ideal = LaurentIdeal::new(1, &Field::default(), &[one(vec![3]), one(vec![1, 1])], &control)?;
    /// // y^3 = 1 and y[1] = y^2
    /// assert_eq!(ideal.character().unwrap().chain(&control)?, [one(vec![3]), one(vec![-2, 1])]);
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn chain(&self, control: &Control) -> Result<Vec<Binomial>> {
        let links = cached(&self.domain.links, || links(self.lattice(), control))?;
        let mut chain = Vec::with_capacity(links.len());
        for (link, value) in links.iter().zip(&self.values) {
            let constant = if link.correction.is_zero() {
                value.clone()
            } else {
                let correction =
                    power_product(self.field(), &self.values, &link.correction, control)?;
                value.times(&correction, control)?
            };
            chain.push(Binomial::shared(Arc::clone(&link.exponent), constant));
        }
        Ok(chain)
    }

    /// Turns the coordinates of a vector in the basis into its coordinates in the chain.
    pub(super) fn over_chain(&self, coordinates: Vector, control: &Control) -> Result<Vector> {
        let links = cached(&self.domain.links, || links(self.lattice(), control))?;
        let (mut rest, mut done) = (coordinates, Vec::new());
        while let Some(row) = rest.leading_term().map(|term| term.row) {
            control.check()?;
            done.extend_from_slice(rest.row_terms(row));
            let link = &links[row].correction + &Vector::monomial(row, 0, 1);
            rest = &rest - &(&link * &rest.row(row));
        }
        Ok(Vector::from_terms(done))
    }

    /// The `r` for which the part of order at most `t` has dimension `(rows − rank)·(t + 1) + r`
    /// for all large `t`. If the rank is full, it is the number of free initial values.
    pub(crate) fn order(&self, control: &Control) -> Result<usize> {
        cached(&self.domain.order, || order::order(self.lattice(), control)).copied()
    }

    /// The character on a part of the lattice.
    pub(crate) fn restrict(&self, part: Lattice, control: &Control) -> Result<Self> {
        if self.is_trivial() {
            return Ok(Self::trivial(part, self.field()));
        }
        let mut values = Vec::with_capacity(part.basis().len());
        for vector in part.basis() {
            let quotient = self.lattice().divide(vector, control)?.quotient;
            values.push(power_product(self.field(), &self.values, &quotient, control)?);
        }
        Ok(Self::new(part, self.field(), values))
    }
}

impl PartialEq for PartialCharacter {
    fn eq(&self, other: &Self) -> bool {
        (self.lattice(), self.field(), &self.values)
            == (other.lattice(), other.field(), &other.values)
    }
}

impl Eq for PartialCharacter {}

impl Hash for PartialCharacter {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.lattice(), &self.values).hash(state);
    }
}

fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// Reducing the negated tail into `[0, c)` puts the tail into `(−c, 0]`.
fn links(lattice: &Lattice, control: &Control) -> Result<Vec<Link>> {
    let link = |vector: &Vector| {
        let head = Vector::from_terms([lead(vector).clone()]);
        let division = lattice.divide(&(&head - vector), control)?;
        Ok(Link { exponent: Arc::new(&head - &division.remainder), correction: division.quotient })
    };
    lattice.basis().iter().map(link).collected()
}

/// The leading term of a vector that is not zero.
pub(super) fn lead(vector: &Vector) -> &Term {
    vector.leading_term().expect("the vector is not zero")
}

/// The product of each `constants[i]` to the power of row `i`. Rows beyond the slice are ignored.
pub(crate) fn power_product(
    field: &Field,
    constants: &[Constant],
    exponents: &Vector,
    control: &Control,
) -> Result<Constant> {
    let used = exponents.rows().filter_map(|(row, terms)| Some((constants.get(row)?, terms)));
    let used = used.filter(|(constant, _)| !constant.is_one());
    // Many shifts make many bases, and comparing each with each would take quadratic time.
    const MANY_TERMS: usize = 256;
    if exponents.terms().len() > MANY_TERMS && field.shift_variable().is_some() {
        let (bases, powers): (Vec<Constant>, Vec<_>) =
            used.map(|(c, terms)| (c.clone(), terms)).unzip();
        return field.separated_product(
            Presentation::separate(field, &bases, control)?.iter().zip(powers),
            control,
        );
    }
    let powers = used.map(|(constant, terms)| field.power_by_terms(constant, terms, control));
    Constant::product_of(powers.collected::<Result<Vec<_>>>()?, control)
}
