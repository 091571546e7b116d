//! Documents shown again.

use binomia_algebra::compact::Collected;
use binomia_lattice::{Control, Natural};

use super::document::{Content, Document};
use crate::{LaurentIdeal, Report, Result};

impl Report {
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
            Content::Listing(saved) => {
                let small = |number: &Natural| usize::try_from(number).unwrap_or(usize::MAX);
                let chosen = saved.components.iter().skip(small(skip));
                let chosen = chosen.take(limit.map_or(usize::MAX, small)).cloned().collected();
                let (frame, skip) = (&document.frame, &saved.skip + skip);
                Self::saved(frame, saved.scope, saved.minimal, &saved.count, skip, chosen)
            }
            Content::Constant(constant) => Self::constant(constant),
        };
        Ok(report.derived_from(&document.frame))
    }
}
