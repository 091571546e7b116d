//! Formulas that are drawn over several lines, with raised exponents, lowered indices and bars.
//!
//! The lines of a picture interlock: of two neighbours, one is blank in each column, except at a
//! bar. Lines that were typed one under the other hardly ever do. A picture is read only if every
//! character in it finds its place.

use binomia_algebra::compact::Collected;

use super::grid::{Grid, is_bar, is_digits};
use super::rewrite::{Rewrite, lines, span_in};
use super::{Context, Program};
use crate::syntax::characters::is_blank;
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::token::Span;

/// Macaulay2 wraps a picture with a rule of dashes across the page, which is wider than this.
const RULE: usize = 40;

const HELP: &str = "write exponents with `^`, or have the program print on one line: \
    `toString` in Macaulay2, `print` in SymPy, `display2d: false` in Maxima, `lprint` in Maple";

/// A line, without the sides of a tall bracket.
#[derive(Clone, Copy)]
struct Row<'a> {
    whole: &'a str,
    content: &'a str,
    is_framed: bool,
}

impl<'a> Row<'a> {
    fn new(whole: &'a str, neighbours: [&str; 2]) -> Self {
        let frame = |line: &'a str| {
            let inner = line.trim().strip_prefix(['[', '⎡', '⎢', '⎣'])?;
            inner.strip_suffix([']', '⎤', '⎥', '⎦'])
        };
        let width = whole.trim_end().len();
        let is_like =
            |line: &&str| line.trim_end().len() == width && line.trim_start().starts_with('[');
        let inner = frame(whole)
            .filter(|_| !whole.trim_start().starts_with('[') || neighbours.iter().any(is_like));
        Row { whole, content: inner.unwrap_or(whole), is_framed: inner.is_some() }
    }

    fn is_empty(self) -> bool {
        self.content.trim_start().is_empty()
    }

    fn is_rule(self) -> bool {
        let line = self.whole.trim();
        line.len() >= RULE && line.bytes().all(|b| b == b'-')
    }

    fn interlocks(self, below: Row) -> bool {
        let fits = |(a, b)| is_blank(a) || is_blank(b) || is_bar(a) || is_bar(b);
        self.is_framed == below.is_framed
            && self.content.chars().zip(below.content.chars()).all(fits)
            && [self, below].iter().all(|row| !row.is_empty() && !row.is_rule())
    }
}

pub(super) fn flatten(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    if context.program == Some(Program::FourTiTwo) || !may_be_drawn(text) {
        return Ok(None);
    }
    let all: Vec<&str> = lines(text).collected();
    let line = |i: usize| all.get(i).copied().unwrap_or("");
    let rows: Vec<Row> = (0..all.len())
        .map(|i| Row::new(all[i], [line(i.wrapping_sub(1)), line(i + 1)]))
        .collected();
    let is_announced = context.program.is_some() || text.contains("ideal");
    let (mut rewrite, mut is_changed, mut is_wrapped) = (Rewrite::default(), false, false);
    for block in rows.chunk_by(|above, below| above.interlocks(*below)) {
        context.control.check()?;
        let (first, span) = (block[0], span_in(text, block[0].whole.trim()));
        let grid = Grid::new(text, block.iter().map(|row| row.content));
        let evidence = grid.evidence(context.program == Some(Program::Macaulay2));
        if let Some(span) = evidence.filter(|_| !is_announced && !first.is_framed) {
            let help = format!("{HELP}; or name the program, as in `--from sympy`");
            return Err(Fault::refuse(
                span,
                "this looks like a raised exponent, an index or a fraction",
                help,
            ));
        }
        if first.is_rule() && context.program == Some(Program::Macaulay2) {
            (is_changed, is_wrapped) = (true, true);
            continue;
        }
        rewrite.put(
            if std::mem::take(&mut is_wrapped) { " " } else { "\n" },
            Span { end: span.start, ..span },
        );
        let is_tall = first.is_framed && (first.is_empty() || !first.whole.is_ascii());
        if evidence.is_none() && !is_tall {
            rewrite.copy(
                text,
                span_in(text, first.whole).to(span_in(text, block[block.len() - 1].whole)),
            );
            continue;
        }
        (is_changed, context.has_wide_gutters) = (true, true);
        if !first.is_empty() {
            rewrite.put(if first.is_framed { "[" } else { "" }, span);
            grid.write(&mut rewrite).ok_or_else(|| {
                let message =
                    "these lines draw exponents, indices or fractions that cannot be placed";
                Fault::refuse(evidence.unwrap_or(span), message, HELP)
            })?;
            rewrite.mark(if first.is_framed { "]" } else { "" });
        }
    }
    refuse_displaced(text, &rows)?;
    Ok(is_changed.then_some(rewrite))
}

/// Each picture has a line that starts with a space, in its frame if it has one, or has a hole.
fn may_be_drawn(text: &str) -> bool {
    let is_indented = |line: &str| {
        line.trim_start_matches(['[', '\u{feff}']).starts_with(|c| is_blank(c) || c == '⎡')
    };
    let is_number = |line: &str| line.starts_with(|c: char| c.is_ascii_digit()) && is_digits(line);
    lines(text).nth(1).is_some()
        && lines(text).any(|line| is_indented(line) || is_number(line) || line.starts_with("--"))
}

/// Pasting often trims the first line, which leaves its exponents over the wrong columns.
fn refuse_displaced(text: &str, rows: &[Row]) -> Parsed<()> {
    let has_hole = |line: &str| {
        line.match_indices(' ').any(|(at, _)| {
            line[..at].trim_end_matches(char::is_numeric).ends_with(char::is_alphabetic)
                && ["  +", "  - ", "  =", " ,", " )", " *", " ⋅"].iter().any(|hole| {
                    line[at..]
                        .strip_prefix(hole)
                        .is_some_and(|rest| *hole != " *" || !rest.starts_with(' '))
                })
        })
    };
    let is_displaced = |pair: &&[Row]| {
        is_digits(pair[0].whole)
            && has_hole(pair[1].whole)
            && !(pair[0].interlocks(pair[1])
                && Grid::new(text, pair.iter().map(|row| row.content)).evidence(true).is_some())
    };
    rows.windows(2).find(is_displaced).map_or(Ok(()), |pair| {
        let message = "this looks like a line of raised exponents that has slipped";
        Err(Fault::refuse(span_in(text, pair[0].whole.trim()), message, HELP))
    })
}
