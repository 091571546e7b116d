//! The boxes of a picture: components that differ only in roots of unity share one.

use binomia_algebra::compact::{Arrange, Collected, PushAll, SortedSet};
use binomia_lattice::{Control, Natural};
use dashu_base::Gcd;
use foldhash::HashMap;

use super::graph::{Graph, Label};
use crate::render::{Dialect, Printer, Report};
use crate::{Binomial, Constant, Result};

/// A tooltip spells out this many components of a box.
const MOST_MEMBERS: usize = 24;

pub(super) struct Group {
    /// The positions of its components in the graph.
    pub(super) members: Vec<usize>,
    /// The groups above. Each member lies in some component of each of them.
    pub(super) above: SortedSet<usize>,
    /// The numbers, the figures, and then the equations.
    pub(super) lines: Vec<String>,
    /// What the lines leave open about each member.
    pub(super) details: Vec<String>,
}

/// The groups, in the order of their first components.
pub(super) fn groups(of: &Graph, report: &Report, control: &Control) -> Result<Vec<Group>> {
    let components = of.graph.components();
    let chains = components.iter().map(|it| it.chain(control)).collected::<Result<Vec<_>>>()?;
    let mut outer = vec![Vec::new(); components.len()];
    of.graph.edges().iter().for_each(|&(upper, lower)| outer[lower].push(upper));
    // A proper part has more vanishing variables, so the groups above it are known by then.
    let mut order: Vec<usize> = (0..components.len()).collected();
    order.arrange_by_key(|&place| components[place].zero().len());
    let (mut firsts, mut first_of) =
        (HashMap::default(), (0..components.len()).collected::<Vec<_>>());
    for place in order {
        control.check()?;
        let shape: Vec<_> = chains[place]
            .iter()
            .map(|link| (link.exponent(), link.constant().factors()))
            .collected();
        let above: SortedSet<usize> = outer[place].iter().map(|&upper| first_of[upper]).collected();
        let key = (of.labels[place].is_dropped, components[place].zero(), shape, above);
        first_of[place] = *firsts.entry(key).or_insert(place);
    }
    let mut members = vec![Vec::new(); components.len()];
    first_of.iter().enumerate().for_each(|(place, &first)| members[first].push(place));
    members.retain(|own| !own.is_empty());
    let starts: Vec<usize> = members.iter().map(|own| own[0]).collected();
    let group_of = |&place: &usize| starts.partition_point(|&first| first < first_of[place]);

    let printer = report.printer(Dialect::Text);
    let mut groups = Vec::new();
    for members in members {
        control.check()?;
        let first = &components[members[0]];
        let figures = format!("dimension {}, order {}", first.dimension(), first.order(control)?);
        let mut lines = vec![heading(members.iter().map(|&place| &of.labels[place])), figures];
        if !first.zero().is_empty() {
            let zero = first.zero().iter().map(|&row| printer.vanishing(row));
            let sides = zero.map(|equation| equation.trim_end_matches('0').to_owned());
            lines.push(sides.collected::<String>() + "0");
        }
        let own: Vec<&[Binomial]> = members.iter().map(|&place| &chains[place][..]).collected();
        let varying = equations(&own, free_letter(report), &printer, &mut lines);
        let detail = |&place: &usize| {
            let links = varying.iter().map(|&at| &chains[place][at]);
            let links: Vec<_> =
                links.map(|it| printer.binomial(it.exponent(), it.constant())).collected();
            format!("{}: {}", heading([&of.labels[place]]), links.join(", "))
        };
        let listed = if varying.is_empty() { 0 } else { MOST_MEMBERS };
        let mut details: Vec<_> = members.iter().take(listed).map(detail).collected();
        details.push_all((!varying.is_empty() && members.len() > listed).then(|| "…".into()));
        let above = outer[members[0]].iter().map(group_of).collected();
        groups.push(Group { members, above, lines, details });
    }
    Ok(groups)
}

/// Such as `Components 1–4, 7`.
fn heading<'a>(labels: impl IntoIterator<Item = &'a Label>) -> String {
    let labels: Vec<_> = labels.into_iter().collected();
    let runs = labels.chunk_by(|a, b| &a.number + 1_u8 == b.number).map(|run| match run {
        [first, _, .., last] => format!("{}–{}", first.number, last.number),
        _ => run.iter().map(|it| it.number.to_string()).collected::<Vec<_>>().join(", "),
    });
    let noun = match (labels[0].is_dropped, labels.len()) {
        (true, _) => "Dropped",
        (false, 1) => "Component",
        (false, _) => "Components",
    };
    format!("{noun} {}", runs.collected::<Vec<_>>().join(", "))
}

/// Adds the links that some chains share, with a letter for each root of unity in which they
/// differ, and gives the places of those links.
fn equations(
    chains: &[&[Binomial]],
    letter: char,
    printer: &Printer,
    lines: &mut Vec<String>,
) -> Vec<usize> {
    let order = |place: usize| {
        let turn = |chain: &[Binomial]| chain[place].constant().turn().clone();
        chains.iter().fold(Natural::ONE, |order, chain| {
            let (_, own) = (turn(chain) - turn(chains[0])).into_parts();
            &own / (&order).gcd(&own) * order
        })
    };
    let orders: Vec<Natural> = (0..chains[0].len()).map(order).collected();
    let varying: Vec<usize> =
        (0..orders.len()).filter(|&place| !orders[place].is_one()).collected();
    let mut conditions = Vec::new();
    for (link, order) in chains[0].iter().zip(&orders) {
        let mut constant = link.constant().clone();
        if !order.is_one() {
            let name = match varying.len() {
                1 => letter.to_string(),
                _ => format!("{letter}{}", conditions.len() + 1),
            };
            constant = &constant * &Constant::symbol(&name);
            conditions.push(format!("{name}^{order}"));
        }
        lines.push(printer.binomial(link.exponent(), &constant));
    }
    if !varying.is_empty() {
        let is_all = orders.iter().product::<Natural>() == chains.len().into();
        let which = if is_all { String::new() } else { format!(", in {} ways", chains.len()) };
        lines.push(format!("where {} = 1{which}", conditions.join(" = ")));
    }
    varying
}

/// A letter that no name of the report starts with.
fn free_letter(report: &Report) -> char {
    let field = &report.field;
    let names = report.names().iter().chain(field.constants()).chain(field.sequences());
    let names = names.map(String::as_str).chain(field.shift_variable());
    let is_free = |letter: &char| names.clone().all(|name| !name.starts_with(*letter));
    "ωεηξθκ".chars().find(is_free).unwrap_or('ϖ')
}
