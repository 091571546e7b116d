//! `decompose`, and saved answers shown again.

use binomia_algebra::compact::Collected;

use super::verify::claim;
use crate::render::{Label, Value};
use crate::sequences::Claim;
use crate::{Binomial, DroppedComponents, LaurentIdeal, Report, Result, Scope, System};
use crate::{Component, ContainmentGraph, Control, Decomposition, Document, Error, Natural};

/// For what must hold components in memory, or compare each two of them.
const MOST_AT_ONCE: usize = 10_000;

/// Which components [`decompose`] gives. The default is the first 1,000 minimal ones.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selection {
    /// Which decomposition.
    pub scope: Scope,
    /// How many components to pass over.
    pub skip: Natural,
    /// How many to list at most. `None` is all.
    pub limit: Option<Natural>,
    /// Whether to tell which minimal component contains each one that was dropped.
    pub explain: bool,
    /// Whether to draw them instead, with their containments. Beside the minimal ones it shows
    /// those that were dropped.
    pub picture: bool,
}

impl Default for Selection {
    fn default() -> Self {
        let (skip, limit) = (Natural::ZERO, Some(1000u16.into()));
        Self { scope: Scope::Minimal, skip, limit, explain: false, picture: false }
    }
}

/// The [components](System::decompose_with) of a system. They are computed as they are written.
pub fn decompose(system: &System, selection: &Selection, control: &Control) -> Result<Report> {
    let Selection { scope, skip, limit, explain, picture } = selection;
    let limit = limit.as_ref();
    if *explain && *scope != Scope::Minimal {
        return Err(Error::invalid("only the minimal components have dropped ones to explain"));
    }
    let decomposition = system.decompose_with(*scope, control)?;
    if *picture {
        return drawn(system, &decomposition, skip, limit, control);
    }
    let components = (*scope == Scope::Minimal).then(|| decomposition.count().clone());
    let claim = Claim { components, ..Claim::new(system, *scope != Scope::Laurent) };
    let mut report = Report::components_of(system, &decomposition, skip, limit).claiming(claim);
    let lacks_laurent = || decomposition.iter().next().is_none_or(|first| !first.zero().is_empty());
    if !system.field().constants().is_empty() && lacks_laurent() {
        let ideal = LaurentIdeal::from_system(system, control)?;
        report = report.assuming(ideal.assumed_nonzero(control)?);
    }
    if limit.is_some_and(|limit| !limit.is_zero() && skip + limit < *decomposition.count()) {
        report = report.say("There are more: use --skip N, or --limit N or all.", []);
    }
    if !explain {
        return Ok(report);
    }
    let dropped = system.dropped_components(control)?;
    explained(report, &Explanations { minimal: decomposition, dropped }, limit, control)
}

/// [`decompose`] for JSON. A saved decomposition must be whole and of the same scope.
pub fn decompose_saved(
    document: &Document,
    selection: &Selection,
    control: &Control,
) -> Result<Report> {
    if document.components().is_none_or(|components| components.len() == 1) {
        return decompose(&document.to_system(control)?, selection, control);
    }
    if selection.explain || document.complete_scope() != Some(selection.scope) {
        return Err(Error::invalid(
            "the JSON is a decomposition that is cut short or was made with other options; \
             `binomia show` prints it as it is",
        ));
    }
    show_saved(document, selection, control)
}

/// What a document holds. The selection says which of its components to list or to draw.
pub fn show_saved(document: &Document, selection: &Selection, control: &Control) -> Result<Report> {
    let limit = selection.limit.as_ref();
    let report = Report::document(document, &selection.skip, limit, control)?;
    let Some(all) = document.components().filter(|_| selection.picture) else { return Ok(report) };
    let taken = at_once(&all.len().into(), limit, "a picture")?;
    report
        .with_graph(ContainmentGraph::new(all[..taken].iter().cloned(), control)?, all.len().into())
}

/// A picture of some components in the variables of `system`, which are the first of `total`.
pub fn picture(
    system: &System,
    components: impl IntoIterator<Item = Component>,
    total: &Natural,
    control: &Control,
) -> Result<Report> {
    let labelled = Label::counting(false, &Natural::ZERO).zip(components);
    labelled_picture(system, labelled.collected(), total.clone(), control)
}

pub(super) fn labelled_picture(
    system: &System,
    components: Vec<(Label, Component)>,
    total: Natural,
    control: &Control,
) -> Result<Report> {
    let (labels, components): (_, Vec<_>) = components.into_iter().unzip();
    let graph = ContainmentGraph::new(components, control)?;
    Report::new("graph").about(system).with_labelled_graph(graph, labels, total)
}

/// The components that the text lists, and then those that `explain` does, with the same numbers.
fn drawn(
    system: &System,
    found: &Decomposition,
    skip: &Natural,
    limit: Option<&Natural>,
    control: &Control,
) -> Result<Report> {
    let is_minimal = found.scope() == Scope::Minimal;
    let dropped = is_minimal.then(|| system.dropped_components(control)).transpose()?;
    let total = dropped.iter().fold(found.count().clone(), |total, it| total + it.count());
    let kept = Label::counting(false, skip).zip(found.iter_from(skip));
    let dropped =
        Label::counting(true, &Natural::ZERO).zip(dropped.iter().flat_map(|it| it.iter()));
    let taken = kept.chain(dropped).take(at_once(&total, limit, "a picture")?).collected();
    labelled_picture(system, taken, total, control)
}

pub(super) fn at_once(count: &Natural, limit: Option<&Natural>, purpose: &str) -> Result<usize> {
    let wanted = limit.map_or(count, |limit| limit.min(count));
    usize::try_from(wanted).ok().filter(|&wanted| wanted <= MOST_AT_ONCE).ok_or_else(|| {
        let message =
            format!("{wanted} components are past the limit of {MOST_AT_ONCE} for {purpose}");
        Error::limit(message)
    })
}

/// A component that is not in the minimal decomposition, and why. See [`explanations`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The dropped component.
    pub dropped: Component,
    /// A minimal component that contains it.
    pub kept: Component,
    /// The position of that in the decomposition, counted from 0.
    pub position: Natural,
    /// The variables that vanish on the dropped component only. No binomial of the kept one has
    /// them on just one side, so they can tend to 0 on it.
    pub vanishing: Vec<usize>,
    /// The binomials of the kept component that lack those variables. They hold on both.
    pub shared: Vec<Binomial>,
}

/// What `decompose --explain` tells, as a lazy sequence.
#[derive(Clone, Debug)]
pub struct Explanations {
    minimal: Decomposition,
    dropped: DroppedComponents,
}

/// Each [dropped component](System::dropped_components), with the reason why it lies in another.
///
/// ```
/// use binomia::{Control, answers};
///
/// let control = Control::new();
/// let all = answers::explanations(&"y[1] = y^2".parse()?, &control)?;
/// let origin = all.get(&0u8.into(), &control)?.unwrap();
/// assert_eq!((origin.vanishing, origin.position), (vec![0], 0u8.into()));
/// # Ok::<(), binomia::Error>(())
/// ```
pub fn explanations(system: &System, control: &Control) -> Result<Explanations> {
    let (minimal, dropped) = (system.decompose(control)?, system.dropped_components(control)?);
    Ok(Explanations { minimal, dropped })
}

impl Explanations {
    /// The number of dropped components.
    pub fn count(&self) -> &Natural {
        self.dropped.count()
    }

    /// The one at a position, counted from 0.
    pub fn get(&self, index: &Natural, control: &Control) -> Result<Option<Explanation>> {
        let Some(dropped) = self.dropped.get(index) else { return Ok(None) };
        let position = self.minimal.find_container(&dropped, control)?;
        let kept = position.as_ref().and_then(|position| self.minimal.get(position));
        let limit = kept.as_ref().map(|it| it.limit(&dropped, control)).transpose()?.flatten();
        claim(limit.is_some(), "a kept component contains the dropped one");
        Ok(position.zip(kept).zip(limit).map(|((position, kept), limit)| {
            let (vanishing, shared) = (limit.vanishing, limit.shared);
            Explanation { dropped, kept, position, vanishing, shared }
        }))
    }
}

fn explained(
    mut report: Report,
    all: &Explanations,
    limit: Option<&Natural>,
    control: &Control,
) -> Result<Report> {
    let taken = at_once(all.count(), limit, "--explain")?;
    report = report.say(
        "\nComponents that were dropped, since they lie in others: {}.\n\
         That leaves out those on which a vanishing variable can plainly take any value; \
         --cells has all.",
        [all.count().clone().into()],
    );
    let mut records = Vec::new();
    for index in 0..taken {
        let Some(found) = all.get(&index.into(), control)? else { break };
        let Explanation { dropped, position, vanishing, shared, .. } = found;
        let tend = if vanishing.len() == 1 { "tends" } else { "tend" };
        let (inside, vanishing) = (Value::from(position + 1u8), Value::variables(vanishing));
        report = report
            .say("\nDropped {}, inside component {}:", [(index + 1).into(), inside.clone()])
            .display(dropped.clone());
        let words = format!(
            "It is a limit of component {{}} as {{}} {tend} to 0:\neach binomial there then loses both its sides"
        );
        let values = [inside.clone(), vanishing.clone()];
        report = match shared.is_empty() {
            true => report.say(format!("{words}."), values),
            false => report
                .say(format!("{words}, or is unchanged and holds here too:"), values)
                .display(shared.clone()),
        };
        records.push(Value::record([
            ("inside", inside),
            ("component", dropped.into()),
            ("vanishing", vanishing),
            ("shared", shared.into()),
        ]));
    }
    if *all.count() > taken.into() {
        report = report.say("\nOf those dropped, only {} are listed.", [taken.into()]);
    }
    Ok(report.field("dropped_count", all.count().clone()).field("dropped", records))
}
