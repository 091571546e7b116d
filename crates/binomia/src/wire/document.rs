//! A JSON document that was read and validated.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural, Vector};
use serde::Deserialize;

use super::read::{self, Reader};
use super::schema;
use crate::diagnostic::{Diagnostic, InputError, Location};
use crate::render::{FORMAT, scope_name};
use crate::{Binomial, Component, Constant, Equation, Error, Field, Result, Scope, System, limits};

/// A system, lattice, ideal, component, decomposition or constant, read from our own JSON.
///
/// It is held to the same [`limits`] as text. For one object without the names of its variables,
/// [`Json`](crate::Json) is shorter.
///
/// ```
/// use binomia::{Control, Document};
///
/// let json = r#"{"format": 1, "variables": ["y"], "chain":
///     [{"exponent": [["-1", "1"]], "constant": {"turn": "1/2", "factors": []}}]}"#;
/// let system = Document::parse(json, &Control::new())?.to_system(&Control::new())?;
/// assert_eq!(system, "nonzero: y\ny[1] = -y".parse()?);
/// # Ok::<(), binomia::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    /// The variables, field, notation and assumptions.
    pub(super) frame: System,
    pub(super) content: Content,
}

#[derive(Clone, Debug)]
pub(super) enum Content {
    System(Box<System>),
    Generators(usize, Vec<Vector>),
    /// `None` for the unit ideal.
    Chain(Option<Vec<Binomial>>),
    Component(Component),
    Listing(Saved),
    Constant(Constant),
}

/// The part of a decomposition that was listed.
#[derive(Clone, Debug)]
pub(super) struct Saved {
    pub(super) scope: Scope,
    pub(super) minimal: bool,
    pub(super) count: Natural,
    pub(super) skip: Natural,
    pub(super) components: Vec<Component>,
}

/// The kinds of answer that hold something to read.
const READABLE: [&str; 9] = [
    "system",
    "lattice",
    "generators",
    "ideal",
    "basis",
    "toric",
    "component",
    "decomposition",
    "constant",
];

impl Document {
    /// Whether `text` starts as a JSON object does, which no system or lattice does.
    pub fn is_json(text: &str) -> bool {
        let key =
            text.trim_start().strip_prefix('{').and_then(|t| t.trim_start().strip_prefix('"'));
        key.and_then(|key| key.split_once('"'))
            .is_some_and(|(_, t)| t.trim_start().starts_with(':'))
    }

    /// Reads format 1.
    ///
    /// # Errors
    /// If the text is not such a document, is of a newer format, or passes a limit.
    pub fn parse(json: &str, control: &Control) -> Result<Self> {
        if json.len() > limits::INPUT_BYTES {
            let limit = limits::INPUT_BYTES >> 20;
            return Err(Error::limit(format!("the input is past the size limit of {limit} MiB")));
        }
        check_version(deserialize(json)?)?;
        let mut wire: schema::Document = deserialize(json)?;
        let named = wire.variables.is_some();
        let variables = wire.variables.take().unwrap_or_default();
        let field = std::mem::take(&mut wire.field);
        let assumed = std::mem::take(&mut wire.assumed_nonzero);
        let frame = read::frame(variables, field, wire.notation.as_deref(), assumed, control)?;
        let content = if let Some(vectors) = wire.basis.take().filter(|_| !named) {
            generators(wire.rows, vectors)?
        } else if named || wire.constant.is_some() {
            content(wire, &frame, control)?
        } else {
            return Err(Error::invalid("the JSON has neither `variables` nor a lattice's `basis`"));
        };
        Ok(Self { frame, content })
    }

    /// The names of the variables. A lattice and a constant have none.
    pub fn variables(&self) -> &[String] {
        self.frame.variables()
    }

    /// The field of the constants.
    pub fn field(&self) -> &Field {
        self.frame.field()
    }

    /// The components that a decomposition lists, or the one component. `None` for other objects.
    pub fn components(&self) -> Option<&[Component]> {
        match &self.content {
            Content::Component(component) => Some(std::slice::from_ref(component)),
            Content::Listing(saved) => Some(&saved.components),
            _ => None,
        }
    }

    /// The scope of a decomposition that lists all its components. `None` for other objects.
    pub fn complete_scope(&self) -> Option<Scope> {
        match &self.content {
            Content::Listing(saved) if saved.count == saved.components.len().into() => {
                Some(saved.scope)
            }
            _ => None,
        }
    }

    /// The system, or the equations of an ideal or of a lone component. The variables of an ideal,
    /// and those that do not vanish on a component, are then nonzero.
    ///
    /// # Errors
    /// If the document holds something else.
    pub fn to_system(&self, control: &Control) -> Result<System> {
        match (&self.content, self.components()) {
            (Content::System(system), _) => Ok((**system).clone()),
            (Content::Chain(Some(chain)), _) => self.frame.cell(&[], chain),
            (Content::Chain(None), _) => {
                self.contradiction()?.with_nonzero(0..self.variables().len())
            }
            (_, Some([component])) => self.frame.cell(component.zero(), &component.chain(control)?),
            (_, Some(components)) => Err(Error::invalid_with_help(
                format!("the JSON lists {} components, and one system is needed", components.len()),
                "pick one when you decompose, with `--skip N --limit 1`",
            )),
            _ => Err(self.mismatch("a system")),
        }
    }

    /// Systems whose solutions together are dense in what the document describes: one for each
    /// listed component, or else [the only one](Self::to_system).
    ///
    /// # Errors
    /// If it is a lattice or a constant.
    pub fn to_systems(&self, control: &Control) -> Result<Vec<System>> {
        let system =
            |component: &Component| self.frame.cell(component.zero(), &component.chain(control)?);
        match self.components() {
            Some([]) => Ok(vec![self.contradiction()?]),
            Some(components) => components.iter().map(system).collected(),
            None => Ok(vec![self.to_system(control)?]),
        }
    }

    /// The number of rows and the generators of a lattice, or of the support lattice of a proper
    /// ideal or a lone component.
    ///
    /// # Errors
    /// If the document holds something else.
    pub fn to_generators(&self) -> Result<(usize, Vec<Vector>)> {
        let rows = self.variables().len();
        match (&self.content, self.components()) {
            (Content::Generators(rows, generators), _) => Ok((*rows, generators.clone())),
            (Content::Chain(Some(chain)), _) => {
                Ok((rows, chain.iter().map(|link| link.exponent().clone()).collected()))
            }
            (_, Some([component])) => Ok((rows, component.character().lattice().basis().to_vec())),
            _ => Err(self.mismatch("a lattice")),
        }
    }

    pub(super) fn mismatch(&self, wanted: &str) -> Error {
        let found = match &self.content {
            Content::System(_) => "a system".into(),
            Content::Generators(..) => "a lattice".into(),
            Content::Chain(Some(_)) => "an ideal".into(),
            Content::Chain(None) => "the unit ideal".into(),
            Content::Component(_) => "a component".into(),
            Content::Listing(saved) => format!("a list of {} components", saved.components.len()),
            Content::Constant(_) => "a constant".into(),
        };
        Error::invalid(format!("the JSON holds {found}, and {wanted} is needed"))
    }

    fn contradiction(&self) -> Result<System> {
        self.frame.with_equations(vec![Equation::monomial(Vector::zero())?])
    }
}

fn deserialize<'a, T: Deserialize<'a>>(json: &'a str) -> Result<T> {
    serde_json::from_str(json).map_err(|error| {
        let said = error.to_string();
        let cause = said.rsplit_once(" at line ").map_or(said.as_str(), |(cause, _)| cause);
        let cause: String = cause.chars().take(200).collected();
        let lines_before = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let start =
            (0..=offset.min(json.len())).rfind(|&at| json.is_char_boundary(at)).unwrap_or(0);
        let end = start + json[start..].chars().next().map_or(0, char::len_utf8);
        let help = match error.is_eof() {
            true => "the text ends early; the run that wrote it may have been stopped",
            false => "JSON input is what `--format json` writes",
        };
        let (message, location) =
            (format!("invalid JSON: {cause}"), Location::new(json, start..end));
        let diagnostic = Diagnostic { message, help: Some(help.into()), location: Some(location) };
        InputError(Box::new(diagnostic)).into()
    })
}

fn check_version(version: schema::Version) -> Result<()> {
    match (version.format, version.kind) {
        (None, _) => Err(Error::invalid_with_help(
            "the JSON has no `format`",
            "give a whole answer of `--format json`, which starts with `\"format\": 1`",
        )),
        (Some(0), _) => Err(Error::invalid("there is no JSON format 0")),
        (Some(format), _) if format > FORMAT => Err(Error::invalid_with_help(
            format!("the JSON is of format {format}, and this version reads format {FORMAT}"),
            "it was written by a newer binomia: upgrade to read it",
        )),
        (_, Some(kind)) if !READABLE.contains(&kind.as_str()) => Err(Error::invalid_with_help(
            format!("JSON of the kind {} cannot be used as input", read::excerpt(&kind)),
            "systems, lattices, ideals, components and decompositions can",
        )),
        _ => Ok(()),
    }
}

fn generators(rows: Option<usize>, vectors: Vec<schema::Vector>) -> Result<Content> {
    let rows = rows.or(vectors.first().map(Vec::len));
    let rows =
        rows.ok_or_else(|| Error::invalid("a lattice with an empty `basis` needs `rows`"))?;
    if rows > limits::VARIABLES {
        let limit = limits::VARIABLES;
        return Err(Error::limit(format!("the lattice is past the limit of {limit} rows")));
    }
    let vectors = vectors.into_iter().map(|vector| read::vector(vector, rows));
    Ok(Content::Generators(rows, vectors.collected::<Result<_>>()?))
}

fn content(mut wire: schema::Document, frame: &System, control: &Control) -> Result<Content> {
    let mut reader = Reader::new(frame, control);
    if let Some(equations) = wire.equations {
        let equations =
            equations.into_iter().map(|e| reader.equation(e)).collected::<Result<_>>()?;
        let values = wire.initial_values.into_iter().map(|value| reader.initial_value(value));
        let system =
            frame.with_equations(equations)?.with_initial_values(values.collected::<Result<_>>()?);
        Ok(Content::System(system.with_nonzero(reader.indices(&wire.nonzero)?)?.into()))
    } else if let Some(components) = wire.components.take() {
        let components = components.into_iter().map(|c| reader.component(c));
        saved(wire, components.collected::<Result<_>>()?).map(Content::Listing)
    } else if let Some(component) = wire.component {
        reader.component(component).map(Content::Component)
    } else if wire.unit {
        Ok(Content::Chain(None))
    } else if let Some(chain) = wire.chain {
        Ok(Content::Chain(Some(reader.chain(chain)?)))
    } else if let Some(constant) = wire.constant {
        reader.constant(constant).map(Content::Constant)
    } else {
        Err(Error::invalid("the JSON has no `equations`, `chain` or `components`"))
    }
}

fn saved(wire: schema::Document, components: Vec<Component>) -> Result<Saved> {
    let skip = wire.skip.map_or(Ok(Natural::ZERO), |skip| read::natural(skip, "skip"))?;
    let end = &skip + components.len();
    let count = wire.count.map_or(Ok(end.clone()), |count| read::natural(count, "count"))?;
    if end > count && !components.is_empty() {
        return Err(Error::invalid("the JSON lists more components than its `count` allows"));
    }
    let minimal = wire.minimal.unwrap_or(false);
    let scope = match wire.scope {
        None if minimal => Scope::Minimal,
        None => Scope::Cells,
        Some(name) => [Scope::Minimal, Scope::Laurent, Scope::Cells]
            .into_iter()
            .find(|&scope| scope_name(scope) == name)
            .ok_or_else(|| Error::invalid(format!("{} is not a `scope`", read::excerpt(&name))))?,
    };
    Ok(Saved { scope, minimal, count, skip, components })
}
