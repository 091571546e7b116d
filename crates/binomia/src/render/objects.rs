//! The reports of systems, lattices, ideals and constants.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice, Vector};

use super::picture::Picture;
use super::report::{Part, Sentence};
use super::{Report, Value};
use crate::{Binomial, Constant, Equation, Error, Field, LaurentIdeal};
use crate::{Result, System};

impl Report {
    /// Adds the variables, those of them that are `nonzero`, and the field. In text these are the
    /// headers of a system.
    #[must_use]
    pub(crate) fn headers(self, nonzero: impl IntoIterator<Item = usize>) -> Self {
        self.with(Part::Headers(nonzero.into_iter().collected()))
    }

    /// Whether the sentences are comments in text, so that the text can be read as input.
    #[must_use]
    pub(crate) fn readable(self, readable: bool) -> Self {
        Self { readable, ..self }
    }

    /// Puts a sentence before all else.
    #[must_use]
    pub(crate) fn titled(mut self, words: impl Into<String>) -> Self {
        self.parts.insert(0, Part::Sentence(Sentence(words.into(), Vec::new())));
        self
    }

    /// A system as it was understood.
    pub fn system(system: &System) -> Self {
        let nonzero = system.nonzero().iter().copied();
        let report = Self::new("system")
            .about(system)
            .solving(system, true)
            .readable(true)
            .headers(nonzero.clone())
            .field("nonzero", Value::variables(nonzero))
            .show("equations", system.equations().to_vec());
        match system.initial_values() {
            [] => report,
            values => report.show("initial_values", values.to_vec()),
        }
    }

    /// A lattice by its normal form. Its picture is the staircase of its pivots.
    pub fn lattice(lattice: &Lattice) -> Self {
        let (rank, rows, basis) = (lattice.rank(), lattice.rows(), lattice.basis());
        let sizes = format!("{}, {}", counted(rows, "row"), counted(basis.len(), "basis vector"));
        Self { picture: Some(Picture::Staircase(lattice.clone())), ..Self::new("lattice") }
            .readable(true)
            .say(format!("Rank {rank}, {sizes}:"), [])
            .field("rows", rows)
            .field("rank", rank)
            .show("basis", Value::matrix(basis, rows))
    }

    /// Generators of a lattice, as they were understood.
    pub(crate) fn generators(rows: usize, generators: &[Vector]) -> Self {
        let sizes =
            format!("{}, {}:", counted(rows, "row"), counted(generators.len(), "generator"));
        Self::new("generators")
            .readable(true)
            .say(sizes, [])
            .field("rows", rows)
            .show("generators", Value::matrix(generators, rows))
    }

    /// A Laurent ideal by its characteristic set. Its picture is the staircase of its lattice.
    ///
    /// # Errors
    /// If there is not one name for each variable, or `control` stops the work.
    pub fn ideal(variables: &[String], ideal: &LaurentIdeal, control: &Control) -> Result<Self> {
        Self::ideal_by(variables, ideal, ideal.chain(control)?.unwrap_or_default())
    }

    /// A Laurent ideal by some `generators` of it other than its characteristic set.
    ///
    /// # Errors
    /// If there is not one name for each variable.
    pub(crate) fn ideal_by(
        variables: &[String],
        ideal: &LaurentIdeal,
        generators: Vec<Binomial>,
    ) -> Result<Self> {
        require_names(variables, ideal.variables())?;
        let values = ideal.character().map_or(&[][..], |rho| rho.values());
        let picture = ideal.character().map(|rho| Picture::Staircase(rho.lattice().clone()));
        let report = Self { picture, ideal: Some(ideal.clone()), ..Self::new("ideal") }
            .over(variables, &declaring(variables, ideal.field(), values)?)
            .readable(true)
            .headers(0..variables.len())
            .field("unit", ideal.is_unit());
        Ok(if ideal.is_unit() {
            report
                .say("This is the unit ideal: no difference field that extends this σ holds a solution with all variables nonzero.", [])
                .display(Equation::monomial(Vector::zero())?)
                .field("chain", Vec::<Binomial>::new())
        } else {
            report.show("chain", generators)
        })
    }

    /// A constant, over the least field that names its symbols. If it gives a name two meanings
    /// there is none, and no name is declared.
    pub fn constant(constant: &Constant) -> Self {
        Self::constant_over(constant, &Field::least([constant]).unwrap_or_default())
    }

    pub(crate) fn constant_over(constant: &Constant, field: &Field) -> Self {
        Self::new("constant").over(&[], field).readable(true).show("constant", constant.clone())
    }
}

/// The field, with any symbols of `values` that it lacks. An ideal can be built without declaring
/// them, but what is written about it must read back.
pub(crate) fn declaring(variables: &[String], field: &Field, values: &[Constant]) -> Result<Field> {
    if field.require_declared(values).is_ok() {
        return Ok(field.clone());
    }
    let wider = field.joined(&Field::least(values)?.with_unity(field.unity().clone()))?;
    Ok(System::new(variables, wider, Vec::new())?.field().clone())
}

pub(super) fn require_names(names: &[String], count: usize) -> Result<()> {
    if names.len() == count {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{} for {}",
        counted(names.len(), "name"),
        counted(count, "variable")
    )))
}

pub(super) fn counted(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
