//! Signs that a name which no header declares was not meant as a variable.

use binomia_algebra::compact::Collected;
use foldhash::HashMap;

use super::characters::{greek_word, is_greek_word};
use super::fault::{Fault, Note, Parsed};
use super::input::Unshifted;
use super::names::NameId;
use super::scope::Scope;
use crate::names::{listing, nearest, typeset_key};

/// Names are compared in pairs only in a system of about a page.
const MAX_COMPARED: usize = 100;

const FOR_THE_NUMBER: &str = "for the number, declare it under `constants:`";

/// Functions that the OEIS and others write as if they were unknown sequences.
#[rustfmt::skip]
const SEQUENCES: [&str; 14] = [
    "prime", "primepi", "phi", "eulerphi", "totient", "tau", "moebius", "omega", "bigomega", "catalan",
    "catalannumber", "bernoulli", "harmonic", "bell",
];

/// Advice for a name that is often an algebraic number. As a parameter it would lose its relations.
pub(super) fn famous_number(name: &str) -> Option<&'static str> {
    match name {
        "i" | "j" => Some("the imaginary unit is `I`; a parameter is declared under `constants:`"),
        "phi" | "varphi" | "φ" | "ϕ" => {
            Some("the golden ratio is `GoldenRatio`; a parameter is declared under `constants:`")
        }
        _ => None,
    }
}

fn stem(name: &str) -> &str {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('_')
}

fn is_greek(name: &str) -> bool {
    is_greek_word(name) || name.parse().ok().and_then(greek_word).is_some()
}

pub(super) fn is_usual_index(name: &str) -> bool {
    matches!(name, "n" | "k" | "m" | "t" | "i" | "j")
}

/// Whether a name is like an English word, and not like a symbol.
pub(super) fn is_word(name: &str) -> bool {
    name.len() >= 3 && name.chars().all(char::is_alphabetic) && !is_greek(name)
}

fn is_known(text: &str, scope: &Scope) -> bool {
    scope.names.find(text).is_some_and(|id| {
        scope.names.role(id).is_some()
            || scope.survey.usage[id.index()].first.is_some()
            || scope.index() == Some(id)
    })
}

/// The other names of the input that `name` is made of, if it is.
pub(super) fn split_into_names(name: NameId, scope: &Scope) -> Option<Vec<&str>> {
    let text = scope.names.text(name);
    let is_cut =
        |&(at, c): &(usize, char)| at > 0 && c.is_alphabetic() && !text[..at].ends_with('_');
    let mut ends: Vec<usize> =
        text.char_indices().filter(is_cut).map(|(at, _)| at).take(16).collected();
    if ends.is_empty() {
        return None;
    }
    ends.push(text.len());
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let fits = |&&end: &&usize| {
            end > start && end - start < text.len() && is_known(&text[start..end], scope)
        };
        let end = *ends.iter().rev().find(fits)?;
        pieces.push(&text[start..end]);
        start = end;
    }
    Some(pieces)
}

/// `y1y2` beside `y1` and `y2`, or `na` beside `a` and the index `n`, is surely a product.
pub(super) fn refuse_glued_names(names: &[NameId], scope: &Scope) -> Parsed<()> {
    let is_symbol = |piece: &&str| {
        scope
            .names
            .find(piece)
            .is_some_and(|id| scope.names.role(id).is_some() || scope.index() == Some(id))
    };
    for &name in names {
        let Some(pieces) = split_into_names(name, scope) else { continue };
        if pieces.iter().any(|piece| is_symbol(piece) || stem(piece) != *piece) {
            let message = format!("`{}` may be one name or a product", scope.names.text(name));
            let help =
                format!("write `{}`, or list the names in a `variables:` header", pieces.join("*"));
            return Err(Fault::refuse(scope.first_use(name), message, help));
        }
    }
    Ok(())
}

/// Warns about the names that are parameters because they are never shifted.
pub(super) fn check_parameter_names(scope: &Scope, notes: &mut Vec<Note>) {
    for &name in &scope.parameters {
        let text = scope.names.text(name);
        if let Some(help) = suspicion(name, scope).filter(|help| help != FOR_THE_NUMBER) {
            Note::add(
                notes,
                scope.first_use(name),
                format!("`{text}` is read as a parameter"),
                help,
            );
        }
    }
}

/// Warns about the variables of an input that has no `variables:` header.
pub(super) fn check_variables(scope: &Scope, unshifted: Unshifted, notes: &mut Vec<Note>) {
    let mut unremarkable = Vec::new();
    let mut lookalikes = HashMap::default();
    for &name in &scope.variables {
        let text = scope.names.text(name);
        let twin = lookalikes.insert(lookalike_key(text), text);
        match suspicion(name, scope)
            .or_else(|| twin.map(|twin| format!("is it the same as `{twin}`?")))
        {
            Some(help) => Note::add(
                notes,
                scope.first_use(name),
                format!("`{text}` is read as a variable of its own"),
                help,
            ),
            None => unremarkable.push(name),
        }
    }
    if unshifted == Unshifted::Variables {
        check_parameters(&unremarkable, scope, notes);
    }
    if let Some((index, span)) =
        scope.survey.index.filter(|&(index, _)| scope.names.role(index).is_none())
    {
        let (text, usage) = (scope.names.text(index), &scope.survey.usage);
        let is_recurrent = scope.variables.iter().any(|name| {
            usage[name.index()].indexed
                && usage[name.index()].bare.is_none()
                && usage[name.index()].count > 1
        });
        if !is_usual_index(text) && !is_recurrent {
            Note::add(
                notes,
                span,
                format!("`{text}` is read as an index"),
                "for a product, write `*` before the bracket",
            );
        }
    }
}

/// A name without the differences that are easily typed and hard to see.
fn lookalike_key(name: &str) -> String {
    let mut key = typeset_key(name);
    if key.len() > 1 {
        key.make_ascii_lowercase();
    }
    let same = |(at, c)| match c {
        'l' if at > 0 => '1',
        'o' if at > 0 => '0',
        _ if char::is_ascii(&c) => c,
        // Cyrillic letters that look Latin.
        _ => "аеорсух"
            .chars()
            .zip("aeopcyx".chars())
            .find(|&(other, _)| other == c)
            .map_or(c, |(_, latin)| latin),
    };
    key.char_indices().map(same).collected()
}

/// Advice for a variable that looks like something else.
fn suspicion(name: NameId, scope: &Scope) -> Option<String> {
    let (text, usage) = (scope.names.text(name), scope.survey.usage[name.index()]);
    let among = |others: &[&str]| others.iter().any(|other| is_known(other, scope));
    let fixed = match text {
        "x" if scope.survey.exponent_x.is_some() && !usage.shifted => {
            Some("in an exponent `x` is the shift; write `y^(2*x)` with brackets")
        }
        _ if usage.indexed && !usage.subscripted && usage.count == 1 && is_known_sequence(text) => {
            Some(
                "it is not the known sequence of that name; write that out, or give its recurrence",
            )
        }
        _ if usage.shifted => None,
        "i" | "j" if !among(&["h", "k"]) => Some("the imaginary unit is `I`"),
        "phi" | "varphi" | "φ" | "ϕ" if !among(&["psi", "ψ", "theta", "θ"]) => {
            famous_number(text)
        }
        "pi" | "Pi" | "π" => Some(FOR_THE_NUMBER),
        "e" | "E" if !among(&["d", "f", "D", "F"]) => Some(FOR_THE_NUMBER),
        "n" | "t"
            if scope.index().is_none()
                && scope.field.shift_variable().is_none()
                && !among(&["m", "s"]) =>
        {
            return Some(format!("if σ adds 1 to it, add the header `shift: {text}`"));
        }
        _ if matches!(stem(text), "zeta" | "sqrt") => {
            Some("write `zeta(8)` and `sqrt(2)` with brackets")
        }
        _ => None,
    };
    if let Some(help) = fixed {
        return Some(help.to_owned());
    }
    if let Some(pieces) = split_into_names(name, scope) {
        return Some(format!("for a product, write `{}`", pieces.join("*")));
    }
    if !usage.shifted
        && text
            .as_bytes()
            .windows(2)
            .any(|pair| pair[0].is_ascii_digit() && pair[1].is_ascii_alphabetic())
    {
        return Some("write `*` between factors and `^` before exponents; for Singular's `x2y`, give `--from singular`".to_owned());
    }
    if looks_glued(text, scope) {
        return Some(
            "for a product, write `*` between the factors and `^` before each exponent".to_owned(),
        );
    }
    let base = stem(text);
    let is_sequence =
        scope.names.find(base).is_some_and(|base| scope.survey.usage[base.index()].indexed);
    if base != text && is_sequence && !usage.shifted {
        let number = text[base.len()..].trim_start_matches('_');
        return Some(format!("for an initial value, write `{base}({number})`"));
    }
    if base != text
        && !usage.shifted
        && is_known(base, scope)
        && !among(&[&format!("{base}1"), &format!("{base}_1")])
    {
        return Some(format!(
            "for a power, write `{base}^{}`",
            text[base.len()..].trim_start_matches('_')
        ));
    }
    if usage.count == 1 && text.len() > 3 && scope.variables.len() <= MAX_COMPARED {
        let others = scope
            .variables
            .iter()
            .map(|&other| scope.names.text(other))
            .filter(|&other| stem(other) != base);
        if let Some(other) = nearest(text, others.filter(|_| is_word(base))) {
            return Some(format!("did you mean `{other}`?"));
        }
    }
    None
}

fn is_known_sequence(name: &str) -> bool {
    let is_numbered = name.len() == "A000045".len() && stem(name) == "A";
    is_numbered || SEQUENCES.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// `y1y2`, Singular's `x2y`, or a letter and another name, as in `cy`.
fn looks_glued(text: &str, scope: &Scope) -> bool {
    let digit_then_letter = text
        .as_bytes()
        .windows(2)
        .any(|pair| pair[0].is_ascii_digit() && pair[1].is_ascii_alphabetic());
    let Some((second, _)) = text.char_indices().nth(1) else { return false };
    let (first, rest) = text.split_at(second);
    let is_short = rest.starts_with(char::is_alphabetic) && stem(rest).chars().count() == 1;
    digit_then_letter
        || (is_short
            && (is_known(first, scope)
                || is_known(rest, scope)
                || text.chars().all(|c| "xyzw".contains(c))))
}

/// Names that are never shifted, and are either bare in a recurrence or lettered like parameters.
fn check_parameters(candidates: &[NameId], scope: &Scope, notes: &mut Vec<Note>) {
    let is_parameter = |name: &NameId| {
        let base = stem(scope.names.text(*name));
        let is_lettered = is_greek(base) || (base.len() == 1 && "abcdkpqrABCK".contains(base));
        !scope.survey.usage[name.index()].shifted && (is_lettered || scope.index().is_some())
    };
    let parameters: Vec<NameId> = candidates.iter().copied().filter(is_parameter).collected();
    let is_plainly_variable = |name: &NameId| {
        scope.survey.usage[name.index()].shifted
            || matches!(stem(scope.names.text(*name)), "x" | "y" | "z" | "u" | "v" | "w")
    };
    let Some(&first) =
        parameters.first().filter(|_| scope.variables.iter().any(is_plainly_variable))
    else {
        return;
    };
    let list =
        listing(&parameters.iter().map(|&name| scope.names.text(name)).collected::<Vec<_>>());
    let message = match parameters.len() {
        1 => format!("`{list}` looks like a parameter, but is read as a variable"),
        _ => format!("`{list}` look like parameters, but are read as variables"),
    };
    Note::add(
        notes,
        scope.first_use(first),
        message,
        format!("add the header `constants: {list}`, or a `variables:` header"),
    );
}
