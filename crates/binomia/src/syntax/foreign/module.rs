//! The generators of a module or of an ideal in one letter.

use binomia_algebra::compact::{Arrange, Collected};

use super::matrix::write_entry;
use super::rewrite::Rewrite;
use super::run::Run;
use crate::limits;
use crate::syntax::fault::{Fault, Limit, Parsed};

/// Singular leaves out the zeros at the end of a vector, and may write one as `x*gen(2)+gen(1)`.
pub(super) fn write(items: &[Run]) -> Parsed<Rewrite> {
    let vectors: Vec<Vec<(usize, Run)>> =
        items.iter().map(|&item| terms_of(item)).collected::<Parsed<_>>()?;
    let length = vectors.iter().flatten().map(|(row, _)| row + 1).max().unwrap_or(1);
    if length.saturating_mul(vectors.len()) > limits::INPUT_BYTES {
        return Err(Fault::exceed_unplaced(Limit::ParsedBytes));
    }
    let mut out = Rewrite::default();
    for (mut terms, item) in vectors.into_iter().zip(items) {
        terms.arrange_by_key(|&(row, _)| row);
        let (mut terms, has_gen) = (terms.into_iter().peekable(), item.find(&["gen"]).is_some());
        out.put("[", item.to(1).span());
        for row in 0..length {
            let mut is_empty = true;
            while let Some((_, term)) = terms.next_if(|&(other, _)| other == row) {
                out.mark(if is_empty || matches!(term.at(0), "+" | "-") { "" } else { "+" });
                write_entry(term, &mut out);
                // What stood before `gen(i)` is nothing, a sign, or ends in `*`.
                let lacks_factor =
                    matches!(term.at(term.len().wrapping_sub(1)), "" | "+" | "-" | "*");
                out.mark(if has_gen && lacks_factor { "1" } else { "" });
                is_empty = false;
            }
            out.mark(if is_empty { "0," } else { "," });
        }
        out.mark("]\n");
    }
    Ok(out)
}

fn terms_of(item: Run) -> Parsed<Vec<(usize, Run)>> {
    let entries = item.inside().map(|inside| inside.split(&[","]));
    if let Some(entries) = entries.filter(|entries| item.at(0) != "(" || entries.len() > 1) {
        return Ok(entries.into_iter().enumerate().collected());
    }
    let (mut terms, mut start) = (Vec::new(), 0);
    for i in item.outer().filter(|&i| item.at(i) == "gen") {
        let coefficient = item.to(i).from(start);
        let row = item
            .from(i)
            .to(4)
            .matches("gen ( $n )")
            .and_then(|parts| parts[0].text().parse::<usize>().ok());
        let is_term = coefficient.from(1).find(&["+", "-"]).is_none()
            && matches!(item.at(i + 4), "" | "+" | "-");
        match row.filter(|row| (1..=limits::VARIABLES).contains(row) && is_term) {
            Some(row) => terms.push((row - 1, coefficient)),
            None => {
                return Err(item.refusal("is not understood as a vector", "write it as `[x+1, 2]`"));
            }
        }
        start = i + 4;
    }
    match start {
        0 => Ok(vec![(0, item)]),
        _ if start == item.len() => Ok(terms),
        _ => Err(item.refusal("is not understood as a vector", "write it as `[x+1, 2]`")),
    }
}
