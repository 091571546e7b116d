//! Rows whose entries are parted by spaces, as programs print a matrix.

use binomia_algebra::compact::Collected;

use super::rewrite::{Rewrite, lines, span_in};
use super::{Context, Layout, Program, sized};
use crate::syntax::characters::{fold, is_blank};
use crate::syntax::fault::{Fault, Parsed, excerpt};
use crate::syntax::token::Span;

const COMMAS: &str = "part the entries with commas, or leave out the spaces";

/// A line without commas.
pub(super) struct Row<'a> {
    line: &'a str,
    /// The line without its brackets.
    content: &'a str,
    pub(super) frame: Option<char>,
}

impl<'a> Row<'a> {
    fn new(line: &'a str) -> Option<Self> {
        let line = line.split('#').next().unwrap_or(line).trim_matches(is_blank);
        // Macaulay2 puts `image` and degrees before its bars.
        let barred = line.split_once('|').and_then(|(before, rest)| {
            let degree = before.trim_start_matches("image").trim();
            let is_degree = degree.is_empty() || (degree.starts_with('{') && degree.ends_with('}'));
            rest.strip_suffix('|').filter(|_| is_degree)
        });
        let bracketed = || {
            let inner = line.strip_prefix("[[").or(line.strip_prefix('['))?;
            inner.strip_suffix("]]").or(inner.strip_suffix(']'))
        };
        let (content, frame) = match barred {
            Some(content) => (content, Some('|')),
            None => bracketed().map_or((line, None), |content| (content, Some('['))),
        };
        let is_entry = |c: char| c.is_alphanumeric() || is_blank(c) || "+-*^/().".contains(fold(c));
        (!content.trim().is_empty() && content.chars().all(is_entry)).then_some(Row {
            line,
            content,
            frame,
        })
    }

    pub(super) fn is_integral(&self) -> bool {
        self.pieces().all(|piece| {
            let digits = piece.strip_prefix(['-', '−']).unwrap_or(piece);
            digits == "0"
                || (digits.starts_with(|c| c != '0') && digits.bytes().all(|b| b.is_ascii_digit()))
        })
    }

    pub(super) fn pieces(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.content.split(is_blank).filter(|piece| !piece.is_empty())
    }

    fn width(&self, text: &str, is_wide: bool) -> usize {
        self.entries(text, is_wide).map_or(0, |entries| entries.len())
    }

    /// The entries. Spaces beside an operator part nothing; if `is_wide`, nor does a single space.
    fn entries(&self, text: &str, is_wide: bool) -> Parsed<Vec<Span>> {
        let (mut entries, mut depth) = (Vec::<Span>::new(), 0isize);
        let mut pieces = self.pieces().peekable();
        while let Some(piece) = pieces.next() {
            let span = span_in(text, piece);
            let is_run = |from: u32, to: u32| {
                text[from as usize..to as usize].chars().nth(1).is_some()
                    || text[from as usize..to as usize].contains('\t')
            };
            let joins = entries.last().filter(|_| depth <= 0).map(|last| {
                let is_operator = |c: char| "+-*^/".contains(fold(c));
                let follows_run = is_run(last.end, span.start);
                let is_minus = piece.chars().map(fold).eq(['-']);
                let is_sign = is_minus
                    && follows_run
                    && pieces
                        .peek()
                        .is_some_and(|next| !is_run(span.end, span_in(text, next).start));
                let starts_operand = !piece.starts_with(is_operator)
                    || (piece.starts_with(|c| fold(c) == '-') && !is_minus);
                match () {
                    _ if text[..last.end as usize].ends_with(is_operator) => Ok(true),
                    _ if is_sign && !is_wide => {
                        Err(ambiguous(text, span_in(text, self.content.trim())))
                    }
                    _ => Ok(!is_sign && (!starts_operand || (is_wide && !follows_run))),
                }
            });
            match entries.last_mut().filter(|_| depth > 0 || matches!(joins, Some(Ok(true)))) {
                Some(last) => last.end = span.end,
                None => {
                    joins.transpose()?;
                    entries.push(span);
                }
            }
            depth += piece.matches('(').count() as isize - piece.matches(')').count() as isize;
        }
        Ok(entries)
    }
}

fn ambiguous(text: &str, span: Span) -> Fault {
    Fault::refuse(span, format!("`{}` may be one entry or several", excerpt(text, span)), COMMAS)
}

pub(super) fn part(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    let is_content =
        |line: &&str| !line.split('#').next().unwrap_or(line).trim_matches(is_blank).is_empty();
    let all: Vec<&str> = lines(text).filter(is_content).collected();
    let rows: Vec<Option<Row>> = all.iter().map(|line| Row::new(line)).collected();
    if let Some(rewrite) = sized::read(text, &all, &rows, context)? {
        return Ok(Some(rewrite));
    }
    check_commas(text, &all, context);
    let program = context.program;
    let is_told = context.reading.orientation.is_some() || context.is_laid_out;
    let is_padded = |row: &Row| {
        row.frame == Some('[') && row.content.starts_with(' ') && row.content.ends_with(' ')
    };
    let has_spaced_products =
        matches!(program, Some(Program::Maxima | Program::Maple | Program::Mathematica));
    let (mut rewrite, mut copied, mut layout) = (Rewrite::default(), 0, None);
    for (i, row) in rows.iter().flatten().enumerate() {
        context.control.check()?;
        let (span, is_integral) = (span_in(text, row.line), row.is_integral());
        let is_wide = !is_integral
            && (context.has_wide_gutters
                || has_spaced_products
                || (is_padded(row) && row.content.trim().contains("  ")));
        let entries = row.entries(text, is_wide)?;
        if entries.len() == 1 && row.frame != Some('|') {
            continue;
        }
        // Single spaces in a bare line are products, as Mathematica prints them.
        if !is_integral && row.frame.is_none() && !is_told && row.entries(text, true)?.len() == 1 {
            if i == 0
                && rows
                    .get(1)
                    .and_then(Option::as_ref)
                    .is_some_and(|next| next.width(text, false) == entries.len())
            {
                let message = format!("`{}` is read as one entry", excerpt(text, span));
                let help = "if spaces part the entries of a matrix, give `--rows` or `--columns`";
                context.warn(span, message, help);
            }
            continue;
        }
        if i == 0 && !is_wide && program.is_none() && row.frame != Some('|') {
            check_products(text, row, &entries, &rows)?;
        }
        if row.frame == Some('|') {
            context.program.get_or_insert(Program::Macaulay2);
        }
        if row.line.starts_with("image") {
            layout = Some(Layout::Columns(span));
        } else if !is_integral
            || row.frame == Some('|')
            || program.is_some()
            || context.has_wide_gutters
        {
            layout.get_or_insert(Layout::Matrix(span));
        }

        rewrite.copy(text, Span { start: copied, end: span.start });
        write_row(text, &entries, &mut rewrite);
        copied = span.end;
    }
    rewrite.copy(text, Span::new(copied as usize, text.len()));
    let is_printed_by_gp = program.is_none()
        && copied > 0
        && ["]\n\n[", "]\r\n\r\n["].iter().any(|gap| text.contains(gap));
    if is_printed_by_gp && layout.is_none() && !is_told {
        context.warn(
            span_in(text, all[0].trim()),
            "each row is read as a generator",
            "gp's own functions take the columns; for those, give `--columns`",
        );
    }
    // A program prints a matrix of one column in the same way.
    let is_column = all.len() > 1
        && (context.has_wide_gutters
            || matches!(program, Some(Program::Gp | Program::Sage | Program::Oscar)));
    if is_column && rows.iter().all(|row| row.as_ref().is_some_and(|row| row.frame.is_some())) {
        layout.get_or_insert(Layout::Matrix(span_in(text, all[0].trim())));
    }
    if let Some(layout) = layout {
        context.layout = layout;
    }
    Ok((copied > 0).then_some(rewrite))
}

pub(super) fn write_row(text: &str, entries: &[Span], out: &mut Rewrite) {
    let start = entries.first().map_or(0, |first| first.start);
    out.put("[", Span { start, end: start });
    for (i, &entry) in entries.iter().enumerate() {
        if i > 0 {
            out.put(",", Span { start: entries[i - 1].end, end: entry.start });
        }
        out.copy(text, entry);
    }
    out.mark("]");
}

/// `[2 x   3]` has three entries as gp prints them, and two as a person might type them.
fn check_products(text: &str, row: &Row, entries: &[Span], rows: &[Option<Row>]) -> Parsed<()> {
    let is_product = |pair: &[Span]| {
        pair[1].start - pair[0].end > 1
            || !text[pair[1].range()].starts_with(|c: char| c.is_ascii_digit() || c == '-')
    };
    let wide = row.width(text, true);
    let is_aligned =
        rows.len() > 1 && rows.iter().flatten().all(|other| other.line.len() == row.line.len());
    if wide > 1
        && wide < entries.len()
        && entries.windows(2).all(is_product)
        && !is_aligned
        && rows.iter().flatten().all(|row| row.width(text, true) == wide)
    {
        return Err(ambiguous(text, span_in(text, row.content.trim())));
    }
    Ok(())
}

/// Singular prints a matrix with a comma after each entry but the last.
fn check_commas(text: &str, all: &[&str], context: &mut Context) {
    let Some((last, others)) = all.split_last() else { return };
    let is_bare = all.iter().all(|line| !line.contains(['[', '{', '(']));
    let has_commas =
        others.iter().all(|line| line.trim_end().ends_with(',')) && !last.trim_end().ends_with(',');
    if !is_bare || !has_commas || context.is_laid_out {
        return;
    }
    let span = span_in(text, all[0].trim());
    if context.program == Some(Program::Singular) && all[0].contains(',') {
        context.layout = Layout::Matrix(span);
    } else if last.contains(',') && !others.is_empty() && context.reading.orientation.is_none() {
        let help =
            "Singular prints the generators of a module as columns; for those, give `--columns`";
        context.warn(span, "each line is read as a generator", help);
    }
}

/// Singular and Macaulay2 print `x^2` as `x2`.
pub(super) fn raise(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    if !matches!(context.program, Some(Program::Singular | Program::Macaulay2)) {
        return Ok(None);
    }
    let (mut rewrite, mut copied, bytes) = (Rewrite::default(), 0, text.as_bytes());
    for at in 1..bytes.len() {
        let is_letter =
            bytes[at - 1].is_ascii_alphabetic() && (at < 2 || !bytes[at - 2].is_ascii_alphabetic());
        if is_letter && bytes[at].is_ascii_digit() {
            rewrite.copy(text, Span::new(copied, at));
            rewrite.mark("^");
            copied = at;
        }
    }
    rewrite.copy(text, Span::new(copied, text.len()));
    Ok(Some(rewrite))
}
