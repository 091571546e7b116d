//! JSON in. What format 1 writes must stay readable for ever.

mod document;
mod read;
mod report;
mod schema;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Lattice};

use document::Content;
pub use document::Document;

use crate::render::declaring;
use crate::{Component, Constant, Field, Format, LaurentIdeal, Report, Result, System};

/// An object with a versioned JSON form, which every later release can read.
///
/// Ideals and components do not know the names of their variables, and call them `y1`, `y2`, ….
/// To keep names, write a [`Report`] and read a [`Document`].
///
/// ```
/// use binomia::{Control, Json, System};
///
/// let (system, control) = ("y[1] = sqrt(2)*y".parse::<System>()?, Control::new());
/// assert_eq!(System::from_json(&system.to_json(&control)?, &control)?, system);
/// # Ok::<(), binomia::Error>(())
/// ```
pub trait Json: Sized + sealed::Sealed {
    /// A self-contained document of format 1.
    ///
    /// # Errors
    /// If `control` stops the work.
    fn to_json(&self, control: &Control) -> Result<String>;

    /// Reads and validates a document.
    ///
    /// # Errors
    /// Those of [`Document::parse`], and if the document holds another kind of object.
    fn from_json(json: &str, control: &Control) -> Result<Self>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for crate::System {}
    impl Sealed for binomia_lattice::Lattice {}
    impl Sealed for crate::LaurentIdeal {}
    impl Sealed for crate::Component {}
    impl Sealed for crate::Constant {}
}

impl Json for System {
    fn to_json(&self, control: &Control) -> Result<String> {
        Report::system(self).render(Format::Json, control)
    }

    fn from_json(json: &str, control: &Control) -> Result<Self> {
        Document::parse(json, control)?.to_system(control)
    }
}

impl Json for Lattice {
    fn to_json(&self, control: &Control) -> Result<String> {
        Report::lattice(self).render(Format::Json, control)
    }

    fn from_json(json: &str, control: &Control) -> Result<Self> {
        let (rows, generators) = Document::parse(json, control)?.to_generators()?;
        Ok(Self::new(rows, generators, control)?)
    }
}

impl Json for LaurentIdeal {
    fn to_json(&self, control: &Control) -> Result<String> {
        let values = self.character().map_or(&[][..], |rho| rho.values());
        let names = default_names(self.variables(), &declaring(&[], self.field(), values)?);
        Report::ideal(&names, self, control)?.render(Format::Json, control)
    }

    fn from_json(json: &str, control: &Control) -> Result<Self> {
        Self::from_system(&System::from_json(json, control)?, control)
    }
}

impl Json for Component {
    fn to_json(&self, control: &Control) -> Result<String> {
        let rho = self.character();
        let names =
            default_names(rho.lattice().rows(), &declaring(&[], rho.field(), rho.values())?);
        Report::component(&names, self)?.render(Format::Json, control)
    }

    fn from_json(json: &str, control: &Control) -> Result<Self> {
        let document = Document::parse(json, control)?;
        match document.components() {
            Some([component]) => Ok(component.clone()),
            _ => Err(document.mismatch("one component")),
        }
    }
}

impl Json for Constant {
    fn to_json(&self, control: &Control) -> Result<String> {
        Report::constant_over(self, &Field::least([self])?).render(Format::Json, control)
    }

    fn from_json(json: &str, control: &Control) -> Result<Self> {
        let document = Document::parse(json, control)?;
        match document.content {
            Content::Constant(constant) => Ok(constant),
            _ => Err(document.mismatch("a constant")),
        }
    }
}

/// `y1`, `y2`, …, with more `y`s if the field has a name of that form.
fn default_names(count: usize, field: &Field) -> Vec<String> {
    let symbols = field.constants().iter().chain(field.sequences()).map(String::as_str);
    let stems = symbols.chain(field.shift_variable()).filter_map(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem.len() < name.len() && stem.bytes().all(|byte| byte == b'y')).then_some(stem.len())
    });
    let stem = "y".repeat(stems.max().unwrap_or(0) + 1);
    (1..=count).map(|number| format!("{stem}{number}")).collected()
}
