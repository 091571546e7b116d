//! The options that Python gives by name.

use binomia::lattice::Saturation;
use binomia::{Closure, Control, Error, Format, MonomialOrder, Notation, Report, Result, Scope};

fn choose<T, const N: usize>(what: &str, name: &str, choices: [(&str, T); N]) -> Result<T> {
    let names = choices.each_ref().map(|&(name, _)| name);
    choices.into_iter().find(|&(known, _)| known == name).map(|(_, value)| value).ok_or_else(|| {
        Error::invalid(format!("{name:?} is not {what}; choose from {}", names.join(", ")))
    })
}

pub(crate) fn format(name: &str) -> Result<Format> {
    let choices = [
        ("text", Format::Text),
        ("json", Format::Json),
        ("latex", Format::Latex),
        ("maple", Format::Maple),
        ("mathematica", Format::Mathematica),
        ("singular", Format::Singular),
        ("macaulay2", Format::Macaulay2),
        ("dot", Format::Dot),
        ("svg", Format::Svg),
    ];
    choose("a format", name, choices)
}

/// The notation that is named, or else the object's `own`.
pub(crate) fn notation(name: Option<&str>, own: Notation) -> Result<Notation> {
    let choices = [
        ("shift", Notation::Shift),
        ("recurrence", Notation::Recurrence),
        ("exponent", Notation::Exponent),
    ];
    name.map_or(Ok(own), |name| choose("a notation", name, choices))
}

pub(crate) fn scope(name: &str) -> Result<Scope> {
    let choices =
        [("minimal", Scope::Minimal), ("laurent", Scope::Laurent), ("cells", Scope::Cells)];
    choose("a scope", name, choices)
}

pub(crate) fn closure(name: &str) -> Result<Closure> {
    let choices = [
        ("reflexive", Closure::Reflexive),
        ("well-mixed", Closure::WellMixed),
        ("perfect", Closure::Perfect),
    ];
    choose("a closure", &name.replace('_', "-"), choices)
}

pub(crate) fn saturation(name: &str, unity: &str) -> Result<Saturation> {
    let unity: binomia::Unity = unity.parse()?;
    let choices = [
        ("z", Saturation::Z),
        ("x", Saturation::X),
        ("xz", Saturation::XZ),
        ("m", Saturation::M(unity.clone())),
        ("p", Saturation::P(unity)),
        ("toric", Saturation::Toric),
    ];
    choose("a saturation", &name.to_lowercase(), choices)
}

/// Whether a witness is asked for against x-saturation, rather than Z-saturation.
pub(crate) fn is_x(name: &str) -> Result<bool> {
    choose("a saturation with a witness", &name.to_lowercase(), [("x", true), ("z", false)])
}

pub(crate) fn monomial_order(name: &str) -> Result<MonomialOrder> {
    let choices = [("lex", MonomialOrder::Lex), ("degrevlex", MonomialOrder::DegRevLex)];
    choose("a monomial order", name, choices)
}

/// A format and perhaps a notation, as every `render` takes them.
pub(crate) type Style = (String, Option<String>);

/// Writes a report whose `own` notation holds unless the style names another.
pub(crate) fn render(
    report: Report,
    own: Notation,
    (format_name, notation_name): &Style,
    control: &Control,
) -> Result<String> {
    let notation = notation(notation_name.as_deref(), own)?;
    report.with_notation(notation).render(format(format_name)?, control)
}
