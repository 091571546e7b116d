//! What Singular prints: `I[1]=…` for each generator, and comments that describe the ring.

use binomia_algebra::compact::{Collected, PushAll};

use super::rewrite::{lines, span_in};
use super::ring::{self, Ring};
use super::run::Run;
use super::script::Script;
use super::spelling::first_short_monomial;
use super::tokens::tokenize;
use super::values::Form;
use super::variables::Variable;
use super::{Context, Program};
use crate::diagnostic::is_line_end;
use crate::syntax::fault::{Fault, Parsed};

/// One line of a listing.
pub(super) struct Entry<'a> {
    pub(super) name: Run<'a>,
    pub(super) row: usize,
    pub(super) column: Option<usize>,
    pub(super) value: Run<'a>,
}

pub(super) fn entry(statement: Run) -> Option<Entry> {
    let parts =
        statement.matches("$w [ $n ] = $").or_else(|| statement.matches("$w [ $n , $n ] = $"))?;
    let column = if parts.len() == 4 { Some(parts[2].text().parse().ok()?) } else { None };
    Some(Entry {
        name: parts[0],
        row: parts[1].text().parse().ok()?,
        column,
        value: parts[parts.len() - 1],
    })
}

/// Whether the first line that is no comment starts as a listing does.
pub(super) fn may_start(text: &str) -> bool {
    let mut rest = text.trim_start_matches('\u{feff}').trim_start();
    while rest.starts_with(['/', '#']) {
        rest = rest.trim_start_matches(|c| !is_line_end(c)).trim_start();
    }
    let rest = rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    ["[1]=", "[1,1]=", "[1]:"].iter().any(|start| rest.starts_with(start))
}

/// Whether the statements can only be a listing. `J[1]=x*y` alone says that σ(J) is `x*y`, as it
/// does anywhere else, and gets a warning if it looks like one.
pub(super) fn is_certain(statements: &[Run], context: &mut Context) -> bool {
    let Some(first) = statements.first().copied().and_then(entry) else { return false };
    let name = first.name.text();
    if name == "_" || first.column.is_some() || context.is_lattice {
        return true;
    }
    let is_next = |(i, &statement): (usize, &Run)| {
        entry(statement).is_some_and(|entry| {
            (entry.name.text(), entry.row) == (name, i + 1)
                && statement.is_attached(4)
                && entry.value.words().all(|(_, word)| word != name)
        })
    };
    let is_like_listing = statements.iter().enumerate().all(is_next);
    // As shifts, these would have three terms, or would shift the imaginary unit.
    let values = || statements.iter().map(|statement| statement.from(5));
    let is_no_system =
        name == "I" || values().any(|value| value.from(1).find(&["+", "-"]).is_some());
    let stands_out = name.starts_with(char::is_uppercase)
        && values().flat_map(Run::words).all(|(_, word)| word.starts_with(char::is_lowercase));
    if is_like_listing && is_no_system && (stands_out || statements.len() > 1) {
        return true;
    }
    if is_like_listing
        && context.program.is_none()
        && (statements.len() > 1 || name.starts_with(char::is_uppercase))
    {
        let message =
            format!("`{}` is read as an equation for the shift of `{name}`", statements[0].quote());
        context.warn(
            statements[0].span(),
            message,
            "if Singular listed an ideal here, give `--from singular`",
        );
    }
    false
}

/// `print` writes generators without a name, and short monomials then leave no sign of a product.
pub(super) fn check_bare(text: &str, context: &mut Context) -> Parsed<()> {
    let is_printed = |b: u8| b.is_ascii_alphanumeric() || b"+-/,\r\n".contains(&b);
    if context.is_lattice || !text.bytes().all(is_printed) || !text.contains(['+', '-']) {
        return Ok(());
    }
    let tokens = tokenize(text, None)?;
    if let Some(word) = first_short_monomial(&[Run { source: text, tokens: &tokens }]) {
        let help = "if Singular printed this, with `x2y` for `x^2*y`, give `--from singular`";
        context.warn(word.span(), format!("`{}` is read as one name", word.quote()), help);
    }
    Ok(())
}

/// The ring in lines such as `// coefficients: QQ(a)` and `//   : names x y z`.
pub(super) fn described_ring(text: &str) -> Parsed<Option<Ring>> {
    let (mut ring, mut has_field) = (Ring::default(), false);
    let variables = |list: &'_ str| -> Vec<Variable> {
        let names = list.split([' ', ',']).filter(|name| !name.is_empty());
        let variable = |name: &str| {
            let mut parts = name.split(['(', ')']);
            let stem = parts.next().unwrap_or_default().to_owned();
            Variable {
                stem,
                indices: parts.filter_map(|index| index.parse().ok()).collected(),
                span: span_in(text, name),
            }
        };
        names.map(variable).collected()
    };
    for comment in lines(text).filter_map(|line| line.trim().strip_prefix("//")) {
        let span = span_in(text, comment.trim());
        let (key, value) = comment.split_once(':').unwrap_or((comment, ""));
        match (key.trim(), value.trim()) {
            ("coefficients" | "characteristic", field) => {
                let field = field.split(" considered").next().unwrap_or(field);
                if field.starts_with("ZZ/") || field.parse::<u64>().is_ok_and(|p| p > 0) {
                    return Err(ring::positive_characteristic(span));
                } else if field.starts_with("QQ[") {
                    return Err(ring::quotient(span));
                }
                let parameters = field.strip_prefix("QQ(").and_then(|list| list.strip_suffix(')'));
                ring.parameters = parameters.map(variables).unwrap_or_default();
                (has_field, ring.is_over_integers, ring.span) = (true, field == "ZZ", span);
            }
            ("quotient ring from ideal", _) => return Err(ring::quotient(span)),
            ("minpoly", polynomial) if has_field && polynomial != "0" => {
                return Err(ring::quotient(span));
            }
            (key, list) if has_field && key.ends_with("parameter") => {
                ring.parameters = variables(list)
            }
            ("", list) if has_field => ring
                .variables
                .push_all(list.strip_prefix("names ").map(variables).unwrap_or_default()),
            _ => {}
        }
    }
    Ok(Some(ring).filter(|ring| !ring.variables.is_empty()))
}

impl<'a> Script<'a, '_, '_> {
    pub(super) fn is_listing(&self, entry: &Entry) -> bool {
        let name = entry.name.text();
        self.context.program == Some(Program::Singular)
            && !self.spelling.declared.contains(name)
            && !self.declared.contains(name)
            && entry.value.words().all(|(_, word)| word != name)
            && (self.is_printed || self.ring.is_some() || self.definitions.contains_key(name))
    }

    pub(super) fn list(&mut self, entry: &Entry<'a>, statement: Run<'a>) -> Parsed<()> {
        let place = (entry.row, entry.column.unwrap_or(1));
        let before = std::mem::replace(&mut self.listed, place);
        let form = if entry.column.is_some() { Form::Entries } else { Form::Ideal };
        let text = self.written(entry.value, true)?;
        if place == (1, 1) {
            let id = self.add(form, text, statement)?;
            self.define(entry.name, statement, id);
            return Ok(());
        }
        let follows = place == (before.0, before.1 + 1) || place == (before.0 + 1, 1);
        let Some(&id) = self.definitions.get(entry.name.text()).filter(|_| follows) else {
            let message = "this entry does not follow the one before";
            return Err(Fault::refuse(
                statement.span(),
                message,
                "give the whole listing, in its order",
            ));
        };
        self.spend(text.text().len(), statement)?;
        let starts_row = form == Form::Entries && place.1 == 1 && self.context.is_lattice;
        self.values[id].text.mark(if starts_row { ";\n" } else { ",\n" });
        self.values[id].text.append(&text);
        Ok(())
    }
}
