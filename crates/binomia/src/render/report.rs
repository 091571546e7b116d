//! One model of an answer, from which every format is written.

use std::borrow::Cow;

use binomia_algebra::compact::{Collected, PushAll};
use binomia_lattice::Control;
use foldhash::HashSet;

use super::output::Output;
use super::picture::Picture;
use super::{
    Dialect, Ground, Kind, Notation, Printer, Value, assignments, json, latex, rings, sequences,
    text,
};
use crate::sequences::Claim;
use crate::{Constant, Error, Field, LaurentIdeal, Result, System};

/// A way to write a [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Sentences and equations, for a person.
    #[default]
    Text,
    /// One JSON object with `"format": 1`.
    Json,
    /// A piece of a LaTeX document that uses `amsmath`.
    Latex,
    /// Maple assignments.
    Maple,
    /// Mathematica assignments.
    Mathematica,
    /// A Singular ring with ideals or modules.
    Singular,
    /// A Macaulay2 ring with ideals or matrices.
    Macaulay2,
    /// A Graphviz graph of components and their containments.
    Dot,
    /// A picture of a lattice's staircase, of components and their containments, or of terms.
    Svg,
    /// A table of terms, with a row for each index.
    Csv,
}

/// An answer, ready to be written in any [`Format`].
///
/// There is a constructor for each kind of object, and [`answers`](crate::answers) has a function
/// for each question. The components of a decomposition are computed
/// only while they are written.
///
/// ```
/// use binomia::{Control, Format, LaurentIdeal, Report, System};
///
/// let (system, control) = ("y[1]*y = 2".parse::<System>()?, Control::new());
/// let ideal = LaurentIdeal::from_system(&system, &control)?;
/// let report = Report::ideal(system.variables(), &ideal, &control)?;
/// assert!(report.render(Format::Text, &control)?.ends_with("y[1] = 2/y\n"));
/// assert!(report.render(Format::Maple, &control)?.contains("[y(n+1) = 2/y(n)]"));
/// # Ok::<(), binomia::Error>(())
/// ```
// Inside, it is a sequence of sentences and displayed values, which a person reads, and of named
// fields, which a program reads. A value must refer only to variables that the report names.
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) kind: &'static str,
    /// `None` for an answer about lattices.
    pub(crate) variables: Option<Vec<String>>,
    pub(crate) field: Field,
    pub(crate) notation: Notation,
    pub(crate) parts: Vec<Part>,
    pub(super) assumed: Vec<Constant>,
    /// Whether the text is valid input, with its sentences as comments.
    pub(super) readable: bool,
    pub(super) color: bool,
    pub(super) picture: Option<Picture>,
    /// The ideal, if it is the report of one.
    pub(crate) ideal: Option<LaurentIdeal>,
    pub(super) attached: Vec<(&'static str, Value)>,
    /// What it says of solutions in fields, which may not hold for sequences.
    pub(super) claims: Vec<Claim>,
    pub(super) grounds: Vec<Ground>,
    /// Whether the headers say what σ does to numbers.
    pub(super) states_unity: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Part {
    Sentence(Sentence),
    /// The variables, those of them that are nonzero, and the field.
    Headers(Vec<usize>),
    /// The place for a sentence on σ.
    Sigma,
    Value {
        key: Option<&'static str>,
        displayed: bool,
        value: Value,
    },
}

/// Words with a `{}` for each value.
#[derive(Clone, Debug)]
pub(crate) struct Sentence(pub(super) String, pub(super) Vec<Value>);

impl Sentence {
    pub(super) fn fill(
        &self,
        words: impl Fn(&str) -> String,
        value: impl Fn(&Value) -> String,
    ) -> String {
        let mut values = self.1.iter().map(value);
        let mut pieces = self.0.split("{}").map(words);
        let first = pieces.next().unwrap_or_default();
        pieces.fold(first, |text, piece| text + &values.next().unwrap_or_default() + &piece)
    }
}

impl Report {
    /// An empty report. `kind` says in JSON what it answers.
    pub(crate) fn new(kind: &'static str) -> Self {
        Self {
            kind,
            variables: None,
            field: Field::default(),
            notation: Notation::Shift,
            parts: Vec::new(),
            assumed: Vec::new(),
            readable: false,
            color: false,
            picture: None,
            ideal: None,
            attached: Vec::new(),
            claims: Vec::new(),
            grounds: Vec::new(),
            states_unity: true,
        }
    }

    /// Takes the variables, the field, the notation and the assumptions from a system.
    #[must_use]
    pub(crate) fn about(self, system: &System) -> Self {
        self.over(system.variables(), system.field()).derived_from(system)
    }

    /// Takes the notation from the system that the object came from, and states what that
    /// [takes to be nonzero](System::assumed_nonzero).
    #[must_use]
    pub fn derived_from(self, system: &System) -> Self {
        self.with_notation(system.notation())
            .with_coefficients_of(system)
            .assuming(system.assumed_nonzero().iter().cloned())
    }

    /// Also states that these expressions in the parameters are taken to be nonzero.
    #[must_use]
    pub(crate) fn assuming(mut self, more: impl IntoIterator<Item = Constant>) -> Self {
        self.parts.truncate(self.parts.len() - self.closing_parts());
        let mut seen: HashSet<Constant> = self.assumed.iter().cloned().collected();
        self.assumed.push_all(more.into_iter().filter(|sum| seen.insert(sum.clone())));
        if !self.assumed.is_empty() {
            let value = Value::from(self.assumed.clone());
            self.parts.push_all([
                Part::Sentence(Sentence("Taken to be nonzero: {}.".into(), vec![value.clone()])),
                Part::Value { key: Some("assumed_nonzero"), displayed: false, value },
            ]);
        }
        self
    }

    /// The statement of the assumptions stays last, whatever is added.
    fn closing_parts(&self) -> usize {
        if self.assumed.is_empty() { 0 } else { 2 }
    }

    /// Names the variables and the field that the values refer to.
    #[must_use]
    pub(crate) fn over(self, variables: &[String], field: &Field) -> Self {
        Self { variables: Some(variables.to_vec()), field: field.clone(), ..self }
    }

    /// Chooses how shifts are written.
    #[must_use]
    pub fn with_notation(self, notation: Notation) -> Self {
        Self { notation, ..self }
    }

    /// Whether [`Format::Text`] uses the escape codes of a terminal.
    #[must_use]
    pub fn with_color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Adds a sentence, in which each `{}` stands for the next of `values`. JSON leaves it out.
    #[must_use]
    pub(crate) fn say(
        self,
        words: impl Into<String>,
        values: impl IntoIterator<Item = Value>,
    ) -> Self {
        self.with(Part::Sentence(Sentence(words.into(), values.into_iter().collected())))
    }

    /// Adds a value on lines of its own. JSON leaves it out.
    #[must_use]
    pub(crate) fn display(self, value: impl Into<Value>) -> Self {
        self.with(Part::Value { key: None, displayed: true, value: value.into() })
    }

    /// Adds a member of the JSON object. Text and LaTeX leave it out.
    #[must_use]
    pub(crate) fn field(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.with(Part::Value { key: Some(key), displayed: false, value: value.into() })
    }

    /// Both [`display`](Self::display) and [`field`](Self::field).
    #[must_use]
    pub(crate) fn show(self, key: &'static str, value: impl Into<Value>) -> Self {
        self.with(Part::Value { key: Some(key), displayed: true, value: value.into() })
    }

    /// Adds an [entry](Self::entry) that no format writes: another form of what is shown.
    #[must_use]
    pub(crate) fn attach(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.attached.push((key, value.into()));
        self
    }

    /// Lets the text end with a sentence on the sequences that the claim misses, if there are any.
    #[must_use]
    pub(crate) fn claiming(mut self, claim: Claim) -> Self {
        self.claims.push(claim);
        self
    }

    pub(super) fn with(mut self, part: Part) -> Self {
        self.parts.insert(self.parts.len() - self.closing_parts(), part);
        self
    }

    /// The whole report as one string.
    ///
    /// # Errors
    /// If the format cannot express the report, or `control` stops the work.
    pub fn render(&self, format: Format, control: &Control) -> Result<String> {
        let mut whole = String::new();
        self.write(format, control, |piece| {
            whole.push_str(piece);
            Ok::<(), Error>(())
        })?;
        Ok(whole)
    }

    /// Hands the report to `sink` in pieces of about 64 kB, so a listing takes constant memory.
    ///
    /// # Errors
    /// Those of `sink` and of [`render`](Self::render). A format refuses before it writes anything.
    pub fn write<E: From<Error>>(
        &self,
        format: Format,
        control: &Control,
        mut sink: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        let report = match format {
            Format::Json => Cow::Borrowed(self),
            _ => self.with_sigma_worded(control)?,
        };
        let mut failure = None;
        let mut accept = |piece: &str| {
            failure = sink(piece).err();
            failure.is_none()
        };
        let written = report.write_to(format, &mut Output::new(control, &mut accept));
        failure.map_or_else(|| Ok(written?), Err)
    }

    fn write_to(&self, format: Format, out: &mut Output<'_>) -> Result<()> {
        match (format, &self.picture) {
            (Format::Text, _) => text::write(self, out),
            (Format::Json, _) => json::write(self, out),
            (Format::Latex, _) => latex::write(self, out),
            (Format::Maple, _) => assignments::write(self, &assignments::MAPLE, out),
            (Format::Mathematica, _) => assignments::write(self, &assignments::MATHEMATICA, out),
            (Format::Singular | Format::Macaulay2, _) if self.has_formulas() => {
                Err(Error::invalid(
                    "that program has no sequences or formulas; use maple, mathematica or json for this answer",
                ))
            }
            (Format::Singular, _) => rings::write(self, &rings::SINGULAR, out),
            (Format::Macaulay2, _) => rings::write(self, &rings::MACAULAY2, out),
            (Format::Csv, _) => sequences::write_csv(self, out),
            (Format::Dot, Some(Picture::Graph(graph))) => graph.write_dot(self, out),
            (Format::Dot, _) => Err(Error::invalid(
                "the dot format draws only a decomposition; use text or json for this answer",
            )),
            (Format::Svg, Some(picture)) => picture.write_svg(self, out),
            (Format::Svg, None) => Err(Error::invalid(
                "the svg format draws only a lattice, a proper ideal, a decomposition or terms; \
                 use text or json for this answer",
            )),
        }?;
        if matches!(format, Format::Text | Format::Latex) {
            let mut missed =
                self.claims.iter().filter_map(|claim| claim.missed(out.control).transpose());
            if let Some(words) = missed.next().transpose()? {
                let note = Self::new(self.kind).say(words, []);
                if format == Format::Text {
                    text::write(&note, out)
                } else {
                    latex::write(&note, out)
                }?;
            }
        }
        out.flush()
    }

    fn has_formulas(&self) -> bool {
        if matches!(self.kind, "cycles" | "relations") {
            return true;
        }

        let mut items = self.displayed().flat_map(Value::items);
        items.any(|item| matches!(item.0, Kind::Formula(_) | Kind::Statement(_) | Kind::Terms(_)))
    }

    pub(crate) fn names(&self) -> &[String] {
        self.variables.as_deref().unwrap_or_default()
    }

    pub(crate) fn printer(&self, dialect: Dialect) -> Printer {
        Printer::new(self.names(), &self.field, self.notation, dialect)
    }

    pub(super) fn displayed(&self) -> impl Iterator<Item = &Value> {
        self.parts.iter().filter_map(|part| match part {
            Part::Value { displayed: true, value, .. } => Some(value),
            _ => None,
        })
    }
}
