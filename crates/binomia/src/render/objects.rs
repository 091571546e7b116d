//! The reports of systems, lattices, ideals and constants.

use binomia_lattice::{Control, Lattice, Natural, Vector};

use super::picture::Picture;
use super::report::Part;
use super::{Report, Value};
use crate::wire::Content;
use crate::{Base, Binomial, Constant, Document, Equation, Error, Field, LaurentIdeal};
use crate::{Result, System};

impl Report {
    /// Adds the variables, those of them that are `nonzero`, and the field. In text these are the
    /// headers of a system.
    #[must_use]
    #[doc(hidden)]
    pub fn headers(self, nonzero: impl IntoIterator<Item = usize>) -> Self {
        self.with(Part::Headers(nonzero.into_iter().collect()))
    }

    /// Whether the sentences are comments in text, so that the text can be read as input.
    #[must_use]
    #[doc(hidden)]
    pub fn readable(self, readable: bool) -> Self {
        Self { readable, ..self }
    }

    /// Puts a sentence before all else.
    #[must_use]
    #[doc(hidden)]
    pub fn titled(self, words: impl Into<String>) -> Self {
        let mut report = self.say(words, []);
        report.parts.rotate_right(1);
        report
    }

    /// A system as it was understood.
    pub fn system(system: &System) -> Self {
        let nonzero = system.nonzero().iter().copied();
        Self::new("system")
            .about(system)
            .readable(true)
            .headers(nonzero.clone())
            .field("nonzero", Value::variables(nonzero))
            .show("equations", system.equations().to_vec())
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
    #[doc(hidden)]
    pub fn generators(rows: usize, generators: &[Vector]) -> Self {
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
    #[doc(hidden)]
    pub fn ideal_by(
        variables: &[String],
        ideal: &LaurentIdeal,
        generators: Vec<Binomial>,
    ) -> Result<Self> {
        require_names(variables, ideal.variables())?;
        let picture = ideal.character().map(|rho| Picture::Staircase(rho.lattice().clone()));
        let report = Self { picture, ..Self::new("ideal") }
            .over(variables, ideal.field())
            .readable(true)
            .headers(0..variables.len())
            .field("unit", ideal.is_unit());
        Ok(if ideal.is_unit() {
            report
                .say("This is the unit ideal: no difference field that extends this σ holds a nonzero solution.", [])
                .display(Equation::monomial(Vector::zero())?)
                .field("chain", Vec::<Binomial>::new())
        } else {
            report.show("chain", generators)
        })
    }

    /// A constant, over the least field that names its symbols.
    pub fn constant(constant: &Constant) -> Self {
        let mut field = Field::default();
        let (mut constants, mut sequences) = (Vec::new(), Vec::new());
        for (base, _) in constant.factors() {
            match base {
                Base::Integer(_) => {}
                Base::Polynomial { variable, .. } => field = field.with_shift(&**variable),
                Base::Symbol(name) => constants.push(&**name),
                Base::Sequence { name, .. } => sequences.push(&**name),
            }
        }
        sequences.dedup();
        let field = field.with_constants(constants).with_sequences(sequences);
        Self::new("constant").over(&[], &field).readable(true).show("constant", constant.clone())
    }

    /// What a document holds. Of the components that it lists, `skip` are passed over, and at
    /// most `limit` are given.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn document(
        document: &Document,
        skip: &Natural,
        limit: Option<&Natural>,
        control: &Control,
    ) -> Result<Self> {
        let names = document.variables();
        let report = match &document.content {
            Content::System(system) => Self::system(system),
            Content::Generators(rows, generators) => Self::generators(*rows, generators),
            Content::Chain(chain) => {
                let ideal = LaurentIdeal::from_system(&document.to_system(control)?, control)?;
                Self::ideal_by(names, &ideal, chain.clone().unwrap_or_default())?
            }
            Content::Component(component) => Self::component(names, component)?,
            Content::Listing(saved) => Self::saved(&document.frame, saved, skip, limit),
            Content::Constant(constant) => Self::constant(constant),
        };
        Ok(report.with_notation(document.frame.notation()))
    }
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
