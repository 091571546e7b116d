//! Toric ideals and their monomial parametrizations.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Poly, Saturation, Vector, kernel};

use super::{point, stack, transpose};
use crate::{Binomial, Field, LaurentIdeal, Result, Term};

/// The answer of [`LaurentIdeal::toric`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Toricity {
    /// The ideal is toric: it holds all the relations among these monomials.
    Toric(Parametrization),
    /// The ideal becomes toric once each variable is divided by a constant.
    #[non_exhaustive]
    Translate {
        /// The ideal holds all the relations among these terms.
        parametrization: Parametrization,
        /// A binomial of the ideal whose constant is not 1.
        witness: Binomial,
    },
    /// The ideal is neither: `Y^(multiplier·exponent)` is a constant, but `Y^exponent` is not.
    #[non_exhaustive]
    Unsaturated {
        /// A vector outside the lattice.
        exponent: Vector,
        /// A nonzero polynomial that takes it into the lattice.
        multiplier: Poly,
        /// The resulting binomial of the ideal.
        witness: Binomial,
    },
    /// The ideal is the unit ideal.
    Unit,
}

/// The variables as terms in free difference parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parametrization {
    parameters: usize,
    terms: Vec<Term>,
}

impl Parametrization {
    /// The number of parameters, which is the dimension.
    pub fn parameters(&self) -> usize {
        self.parameters
    }

    /// The value of each variable. The rows of the exponents belong to the parameters.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    fn implicitize(&self, field: &Field, control: &Control) -> Result<LaurentIdeal> {
        let variables = self.terms.len();
        let equation = |(row, term): (usize, &Term)| {
            let exponent = stack(&Vector::monomial(row, 0, 1), variables, &-&term.exponent);
            Binomial::new(exponent, term.coefficient.clone())
        };
        let equations: Vec<Binomial> = self.terms.iter().enumerate().map(equation).collected();
        let all = variables + self.parameters;
        let parameters: Vec<usize> = (variables..all).collected();
        LaurentIdeal::new(all, field, &equations, control)?.eliminate(&parameters, control)
    }
}

impl LaurentIdeal {
    /// Whether the ideal is toric or a translate of a toric ideal, with a parametrization if so and
    /// a witness if not.
    ///
    /// It is a translate if its lattice holds `f` whenever it holds `p·f` for a polynomial `p ≠ 0`,
    /// and toric if its character is trivial too. The exponents of the parametrization span the
    /// vectors orthogonal to the lattice, and it is checked to implicitize back to the ideal.
    ///
    /// ```
    /// use binomia::{Control, LaurentIdeal, System, Toricity};
    ///
    /// let control = Control::new();
    /// let ideal = LaurentIdeal::from_system(&System::parse("y2^2 = y1[1]")?, &control)?;
    /// let Toricity::Toric(map) = ideal.toric(&control)? else { panic!("it is toric") };
    /// let powers: Vec<_> = map.terms().iter().map(|y| y.exponent.row(0).to_string()).collect();
    /// assert_eq!(powers, ["2", "x"]); // y1 = s^2, y2 = s[1]
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn toric(&self, control: &Control) -> Result<Toricity> {
        let Some(character) = self.character() else { return Ok(Toricity::Unit) };
        let lattice = character.lattice();
        for exponent in lattice.saturate(Saturation::Toric, control)?.basis() {
            if !lattice.contains(exponent, control)? {
                let multiplier = least_multiplier(lattice, exponent, control)?;
                let multiple = exponent * &multiplier;
                let value = character.evaluate(&multiple, control)?.expect("it is in the lattice");
                let (exponent, witness) = (exponent.clone(), Binomial::new(multiple, value));
                return Ok(Toricity::Unsaturated { exponent, multiplier, witness });
            }
        }

        let variables = lattice.rows();
        let columns = transpose(independent(lattice), variables);
        let orthogonal = kernel(lattice.rank(), &columns, control)?;
        let exponents = transpose(independent(&orthogonal), variables);
        let coefficients = point::on(character, &columns, control)?;
        let terms =
            coefficients.into_iter().zip(exponents).map(|(c, f)| Term::new(c, f)).collected();
        let parametrization = Parametrization { parameters: orthogonal.rank(), terms };
        assert!(
            parametrization.implicitize(self.field(), control)? == *self,
            "a parametrization implicitizes back to its ideal"
        );
        Ok(match character.binomials().into_iter().find(|b| !b.constant().is_one()) {
            Some(witness) => Toricity::Translate { parametrization, witness },
            None => Toricity::Toric(parametrization),
        })
    }
}

/// The first basis vector that leads in each row. Together they are a basis over `Q[x]`.
pub(super) fn independent(lattice: &Lattice) -> impl Iterator<Item = &Vector> {
    (0..lattice.rows()).filter_map(|row| lattice.basis_in_row(row).first())
}

/// The least polynomial that takes `vector`, which is in the toric saturation, into the lattice.
fn least_multiplier(lattice: &Lattice, vector: &Vector, control: &Control) -> Result<Poly> {
    let raised = lattice.basis().iter().map(|g| stack(&Vector::zero(), 1, g));
    let generators = raised.chain([stack(&Vector::monomial(0, 0, 1), 1, vector)]);
    Ok(Lattice::new(lattice.rows() + 1, generators, control)?.basis()[0].row(0))
}
