//! The reports of components and decompositions.

use std::sync::Arc;

use binomia_algebra::compact::Collected;
use binomia_lattice::{Natural, Vector};

use super::listing::{Listing, Source};
use super::objects::{counted, declaring, require_names};
use super::picture::{Graph, Label, Picture};
use super::value::Kind;
use super::{Ground, Report, Value, scope_name};
use crate::{Component, ContainmentGraph, Decomposition, Result, Scope, System};

impl Report {
    /// One component. Its text is a system whose solutions are dense in it, and its picture is the
    /// staircase of its lattice.
    ///
    /// # Errors
    /// If there is not one name for each variable.
    pub fn component(variables: &[String], component: &Component) -> Result<Self> {
        let character = component.character();
        require_names(variables, character.lattice().rows())?;
        let picture = Some(Picture::Staircase(character.lattice().clone()));
        let nonzero =
            (0..variables.len()).filter(|row| component.zero().binary_search(row).is_err());
        Ok(Self { picture, ..Self::new("component") }
            .over(variables, &declaring(variables, character.field(), character.values())?)
            .readable(true)
            .headers(nonzero)
            .show("component", component.clone()))
    }

    /// The count of a decomposition of `system`, and at most `limit` of its components after the
    /// first `skip`.
    ///
    /// ```
    /// use binomia::{Control, Format, Report, System};
    ///
    /// let (system, control) = ("y^2 = 2".parse::<System>()?, Control::new());
    /// let report = Report::decomposition(&system, &system.decompose(&control)?, &1u8.into(), None);
    /// assert!(report.render(Format::Latex, &control)?.contains(r"y = -\sqrt{2}"));
    /// # Ok::<(), binomia::Error>(())
    /// ```
    pub fn decomposition(
        system: &System,
        decomposition: &Decomposition,
        skip: &Natural,
        limit: Option<&Natural>,
    ) -> Self {
        let report = Self::components_of(system, decomposition, skip, limit);
        // It prints as its saved form does, which cannot tell why there is no solution.
        if decomposition.count().is_zero() {
            report.resting_on(Ground::Settled(true))
        } else {
            report
        }
    }

    /// The same, as the answer to a question about `system`.
    pub(crate) fn components_of(
        system: &System,
        decomposition: &Decomposition,
        skip: &Natural,
        limit: Option<&Natural>,
    ) -> Self {
        let count = decomposition.count();
        let left = if skip < count { count - skip } else { Natural::ZERO };
        let length = limit.map_or(&left, |limit| limit.min(&left)).clone();
        let source = Source::Lazy(Arc::new(decomposition.clone()));
        let listing = Listing { source, skip: skip.clone(), length };
        let scope = decomposition.scope();
        let report = Self::listing(system, scope, decomposition.is_minimal(), count, listing);
        // Without shifts the components are those of ordinary algebra.
        let report =
            if has_shifts(system) { report } else { report.resting_on(Ground::Settled(false)) };
        report.solving(system, scope != Scope::Laurent)
    }

    /// The components after the first `skip` of a decomposition that has `count`.
    pub(crate) fn saved(
        frame: &System,
        scope: Scope,
        minimal: bool,
        count: &Natural,
        skip: Natural,
        components: Vec<Component>,
    ) -> Self {
        // Only the components that are at hand can show that σ does not matter.
        let is_whole = !count.is_zero() && *count == components.len().into();
        let length = components.len().into();
        let listing = Listing { source: Source::Saved(components), skip, length };
        let report = Self::listing(frame, scope, minimal, count, listing);
        if is_whole { report } else { report.resting_on(Ground::Settled(true)) }
    }

    fn listing(
        frame: &System,
        scope: Scope,
        minimal: bool,
        count: &Natural,
        listing: Listing,
    ) -> Self {
        let (skip, length) = (listing.skip.clone(), listing.length.clone());
        let mut report = Self::new("decomposition")
            .about(frame)
            .say(summary(scope, count), [])
            .headers(frame.nonzero().iter().copied())
            .field("scope", scope_name(scope))
            .field("count", count.clone())
            .field("minimal", minimal)
            .field("truncated", length < *count)
            .field("skip", skip.clone())
            .show("components", Value(Kind::Listing(listing)));
        if !length.is_zero() {
            report = report.say(
                match scope {
                    Scope::Cells => "\nEach part holds where its other variables are nonzero.",
                    _ => {
                        "\nThe equations describe a component where its other variables are \
                         nonzero;\nthe component is the closure of that set."
                    }
                },
                [],
            );
        }
        let (first, last) = (&skip + 1u8, &skip + &length);
        if length.is_zero() && !skip.is_zero() && skip >= *count {
            report.say(format!("There is no component {first}."), [])
        } else if !length.is_zero() && length < *count {
            let listed = match length.is_one() {
                true => format!("Only component {first} is"),
                false => format!("Only components {first} to {last} are"),
            };
            report.say(format!("{listed} listed, of {count}."), [])
        } else {
            report
        }
    }

    /// Gives the report a picture of components, which are the first of `total`.
    ///
    /// # Errors
    /// If the report does not have one name for each of their variables.
    pub fn with_graph(self, graph: ContainmentGraph, total: Natural) -> Result<Self> {
        let labels = Label::counting(false, &Natural::ZERO).take(graph.components().len());
        self.with_labelled_graph(graph, labels.collected(), total)
    }

    pub(crate) fn with_labelled_graph(
        self,
        graph: ContainmentGraph,
        labels: Vec<Label>,
        total: Natural,
    ) -> Result<Self> {
        if let Some(component) = graph.components().first() {
            require_names(self.names(), component.character().lattice().rows())?;
        }
        Ok(Self { picture: Some(Picture::Graph(Graph { graph, labels, total })), ..self })
    }
}

fn has_shifts(system: &System) -> bool {
    let equations = system.equations().iter();
    let mut sides = equations.flat_map(|it| [Some(it.left()), it.right().map(|(_, side)| side)]);
    sides.any(|side| side.and_then(Vector::degree) > Some(0))
}

fn summary(scope: Scope, count: &Natural) -> String {
    let components = counted(count, "reflexive prime component");
    match scope {
        Scope::Laurent if count.is_zero() => {
            "No solution: no difference field that extends this σ holds one with all variables nonzero.".into()
        }
        _ if count.is_zero() => "No solution: no difference field that extends this σ holds one.".into(),
        Scope::Minimal if count.is_one() => format!("{components}."),
        Scope::Minimal => format!("{components}, none inside another."),
        Scope::Laurent => format!("{components} on which no variable vanishes."),
        Scope::Cells => format!("{components} in all cells: a partition of the solutions."),
    }
}
