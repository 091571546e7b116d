//! The variables that a ring lists: names, ranges of them, and indexed families.

use binomia_algebra::compact::{Collected, PushAll};
use foldhash::HashMap;

use super::run::Run;
use super::tokens::Kind;
use crate::limits;
use crate::syntax::fault::{Fault, Limit, Parsed};
use crate::syntax::token::Span;

/// The integers that have a name, from the script or from `--set`.
pub(super) type Integers<'a> = HashMap<&'a str, i64>;

/// A stem and its indices.
type Subscripted<'a> = (&'a str, Vec<i64>);

#[derive(Clone, Debug)]
pub(super) struct Variable {
    pub(super) stem: String,
    pub(super) indices: Vec<i64>,
    pub(super) span: Span,
}

impl Variable {
    fn plain(stem: impl Into<String>, span: Span) -> Self {
        Self { stem: stem.into(), indices: Vec::new(), span }
    }

    /// `p(0)(1)`, `p[0,1]` and `p_(0,1)` are all `p_0_1`.
    pub(super) fn name(&self) -> String {
        indexed_name(&self.stem, &self.indices)
    }
}

pub(super) fn indexed_name(stem: &str, indices: &[i64]) -> String {
    indices.iter().fold(stem.to_owned(), |name, index| format!("{name}_{index}"))
}

/// A sum of numbers and named integers.
pub(super) fn integer(run: Run, integers: &Integers) -> Option<i64> {
    let (mut total, mut sign, mut awaits_term) = (0i64, 1, true);
    for i in 0..run.len() {
        match run.at(i) {
            "+" | "-" if !awaits_term || i == 0 => {
                (sign, awaits_term) = (if run.at(i) == "-" { -1 } else { 1 }, true);
            }
            term if awaits_term => {
                let value = term
                    .parse::<i32>()
                    .ok()
                    .map(i64::from)
                    .or_else(|| integers.get(term).copied())?;
                (total, awaits_term) = (total.checked_add(sign * value)?, false);
            }
            _ => return None,
        }
    }
    (!awaits_term).then_some(total)
}

/// The variables of one item of a ring's list. Brackets inside it make no further groups.
pub(super) fn expand(item: Run, integers: &Integers) -> Parsed<Vec<Variable>> {
    let span = item.span();
    let unknown =
        || item.refusal("is not understood as variables", "list the variables one by one");
    let range = |run: Run, sign| {
        let ends: Option<Vec<i64>> =
            run.split(&[sign]).into_iter().map(|end| integer(end, integers)).collected();
        match ends.as_deref() {
            Some(&[only]) => Ok((only, only)),
            Some(&[low, high]) => Ok((low, high)),
            _ => Err(unknown()),
        }
    };
    if let Some(parts) = item.matches("$ => $") {
        let bounds = parts[1].inside().unwrap_or(parts[1]).split(&[","]);
        let ranges: Vec<_> =
            bounds.into_iter().map(|bound| range(bound, ":")).collected::<Parsed<_>>()?;
        let stem = parts[0].text().trim_matches([':', '"']);
        let Some(stem) = stem.strip_suffix('#') else { return family(stem, &ranges, span) };
        return Ok(family(stem, &ranges, span)?.into_iter().map(glued).collected());
    }
    if let Some(ends) = item.matches("$ .. $") {
        let ends = subscripted(ends[0], integers).zip(subscripted(ends[1], integers));
        return between(ends.ok_or_else(unknown)?, span).unwrap_or_else(|| Err(unknown()));
    }
    if item.len() == 1 && item.kind(0) == Some(Kind::Quoted) {
        let names =
            item.text()[1..item.text().len() - 1].split([',', ' ']).filter(|name| !name.is_empty());
        return flattened(
            names.map(|name| numbered(name, span).unwrap_or_else(|| Err(unknown()))),
            span,
        );
    }
    if let Some(parts) = item.matches(": $w") {
        return Ok(vec![Variable::plain(parts[0].text(), span)]);
    }
    if let Some((stem, indices)) = subscripted(item, integers) {
        return Ok(vec![Variable { stem: stem.to_owned(), indices, span }]);
    }
    // Singular's `x(1..2)(1..3)`, and Maple's `x[1]`.
    let groups: Option<Vec<Run>> = item.outer().skip(1).map(|i| item.item(i).inside()).collected();
    let groups = groups.filter(|_| item.is_name(0)).ok_or_else(unknown)?;
    let bounds = groups.into_iter().flat_map(|group| group.split(&[","]));
    family(item.at(0), &bounds.map(|bound| range(bound, "..")).collected::<Parsed<Vec<_>>>()?, span)
}

pub(super) fn flattened(
    groups: impl Iterator<Item = Parsed<Vec<Variable>>>,
    span: Span,
) -> Parsed<Vec<Variable>> {
    let mut all = Vec::new();
    for group in groups {
        all.push_all(group?);
        if all.len() > limits::VARIABLES {
            return Err(Fault::exceed(span, Limit::Variables));
        }
    }
    Ok(all)
}

/// Every choice of indices from the ranges, with the last one running fastest.
pub(super) fn family(stem: &str, ranges: &[(i64, i64)], span: Span) -> Parsed<Vec<Variable>> {
    if stem.len() + 2 * ranges.len() > 4 * limits::NAME_LENGTH {
        return Err(Fault::exceed(span, Limit::NameLength));
    }
    let mut variables = vec![Variable::plain(stem, span)];
    for &(first, last) in ranges {
        if first.min(last) < 0 {
            return Err(Fault::refuse(
                span,
                "a variable has a negative index",
                "number the variables from 0 or 1",
            ));
        }
        if (first.abs_diff(last) + 1).saturating_mul(variables.len() as u64)
            > limits::VARIABLES as u64
        {
            return Err(Fault::exceed(span, Limit::Variables));
        }
        let indices = (0..=(last - first).abs()).map(|step| first + step * (last - first).signum());
        let extended = |variable: &Variable, index| {
            let mut variable = variable.clone();
            variable.indices.push(index);
            variable
        };
        variables =
            variables.iter().flat_map(|v| indices.clone().map(move |i| extended(v, i))).collected();
    }
    Ok(variables)
}

/// `x1` in place of `x_1`.
pub(super) fn glued(variable: Variable) -> Variable {
    let digits: String = variable.indices.iter().map(i64::to_string).collected();
    Variable::plain(variable.stem + &digits, variable.span)
}

/// A name, or Macaulay2's `x_1`, `x_n` or `x_(0,1)`.
fn subscripted<'a>(run: Run<'a>, integers: &Integers) -> Option<Subscripted<'a>> {
    let word = Some(run.at(0)).filter(|_| run.is_name(0))?;
    if run.len() > 1 {
        let indices = run.from(1).inside()?.split(&[","]).into_iter();
        let indices = indices.map(|index| integer(index, integers).filter(|&index| index >= 0));
        return Some((word.strip_suffix('_')?, indices.collected::<Option<_>>()?));
    }
    let split = word.rsplit_once('_').and_then(|(stem, index)| {
        let number = index.parse::<u32>().ok().filter(|number| number.to_string() == index);
        Some((stem, vec![number.map(i64::from).or_else(|| integers.get(index).copied())?]))
    });
    Some(split.unwrap_or((word, Vec::new())))
}

/// Macaulay2's `a..d`, `x_1..x_4`, `p_(0,0)..p_(1,1)` and `x1..x4`.
fn between(ends: (Subscripted, Subscripted), span: Span) -> Option<Parsed<Vec<Variable>>> {
    let ((first, low), (last, high)) = ends;
    if first == last
        && low.len() == high.len()
        && low.iter().zip(&high).all(|(low, high)| low <= high)
    {
        return Some(family(first, &low.into_iter().zip(high).collected::<Vec<_>>(), span));
    }
    (low.is_empty() && high.is_empty()).then_some(())?;
    if let ([first], [last]) = (first.as_bytes(), last.as_bytes()) {
        (first < last && first.is_ascii_lowercase() == last.is_ascii_lowercase()).then_some(())?;
        return Some(Ok((*first..=*last)
            .map(|letter| Variable::plain(char::from(letter), span))
            .collected()));
    }
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let [low, high] = [first, last].map(|name| name.strip_prefix(stem)?.parse::<u32>().ok());
    let variables = family(stem, &[(low?.into(), high?.into())], span);
    Some(variables.map(|variables| variables.into_iter().map(glued).collected()))
}

/// A name in quotation marks, or SymPy's `x1:4`, `x:3` and `a:d`.
fn numbered(name: &str, span: Span) -> Option<Parsed<Vec<Variable>>> {
    let Some((first, end)) = name.split_once(':') else {
        return Some(Ok(vec![Variable::plain(name, span)]));
    };
    let Ok(end) = end.parse::<u32>() else {
        return between(((first, Vec::new()), (end, Vec::new())), span);
    };
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let low = if stem == first { 0 } else { first[stem.len()..].parse().ok()? };
    let variables = family(
        stem,
        &[(i64::from(low), i64::from(end.checked_sub(1).filter(|&high| high >= low)?))],
        span,
    );
    Some(variables.map(|variables| variables.into_iter().map(glued).collected()))
}
