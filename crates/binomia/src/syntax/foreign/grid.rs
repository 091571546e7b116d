//! One drawn formula, read column by column.

use std::ops::Range;

use binomia_algebra::compact::Collected;

use super::rewrite::{Rewrite, span_in};
use crate::syntax::characters::is_blank;
use crate::syntax::token::Span;

/// Scripts and fractions of a binomial nest less deep than this.
const DEPTH: usize = 8;
/// A picture of that depth has fewer lines.
const HEIGHT: usize = 32;

pub(super) fn is_bar(c: char) -> bool {
    matches!(c, '-' | '─')
}

fn ends_operand(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, ')' | ']')
}

pub(super) fn is_digits(line: &str) -> bool {
    !line.trim().is_empty() && line.chars().all(|c| is_blank(c) || c.is_ascii_digit())
}

/// The characters of some lines, with their places in the text.
pub(super) struct Grid {
    cells: Vec<Vec<(char, u32)>>,
    width: usize,
}

impl Grid {
    pub(super) fn new<'a>(text: &str, lines: impl Iterator<Item = &'a str>) -> Self {
        let cells_of = |line: &str| {
            let line = line.trim_start_matches('\u{feff}');
            let start = span_in(text, line).start;
            let cell = |(at, c)| (if is_blank(c) { ' ' } else { c }, start + at as u32);
            line.char_indices().map(cell).collected()
        };
        let cells: Vec<Vec<_>> = lines.map(cells_of).collected();
        Self { width: cells.iter().map(Vec::len).max().unwrap_or(0), cells }
    }

    fn at(&self, row: usize, column: usize) -> char {
        self.cells.get(row).and_then(|cells| cells.get(column)).map_or(' ', |cell| cell.0)
    }

    fn span(&self, row: usize, column: usize) -> Span {
        let (c, start) = self.cells[row][column];
        Span { start, end: start + c.len_utf8() as u32 }
    }

    fn is_used(&self, rows: Range<usize>, columns: Range<usize>) -> bool {
        rows.into_iter().any(|row| columns.clone().any(|column| self.at(row, column) != ' '))
    }

    /// A character that only a picture would have where it is.
    pub(super) fn evidence(&self, has_short_bars: bool) -> Option<Span> {
        let has = |wanted: fn(char) -> bool| -> Vec<bool> {
            self.cells.iter().map(|row| row.iter().any(|cell| wanted(cell.0))).collected()
        };
        let has_letters = has(char::is_alphabetic);
        let has_others = has(|c| !c.is_ascii_digit() && !" /".contains(c));
        let ends: Vec<usize> = self
            .cells
            .iter()
            .map(|row| row.iter().rposition(|cell| cell.0 != ' ').unwrap_or(0))
            .collected();
        let is_script = |row: usize, base: usize, column: usize| {
            let left = self.at(base, column.wrapping_sub(1));
            ends_operand(left)
                && self.at(base, column) == ' '
                && self.at(row, column).is_alphanumeric()
                && has_letters[base]
                && (column < ends[base] || !has_others[row])
        };
        // A lone `-` that touches what follows is more likely a sign.
        let is_over_bar = |row: usize, column: usize| {
            let next = self.at(row + 1, column + 1);
            is_bar(self.at(row + 1, column))
                && self.at(row, column) != ' '
                && self.is_used(row + 2..row + 3, column.saturating_sub(1)..column + 2)
                && (has_short_bars || !next.is_alphanumeric() || column > 0)
        };
        let mut cells =
            (0..self.cells.len()).flat_map(|row| (0..self.cells[row].len()).map(move |c| (row, c)));
        let found = cells.find(|&(row, column)| {
            (row + 1 < self.cells.len() && is_script(row, row + 1, column))
                || (row > 0 && is_script(row, row - 1, column))
                || is_over_bar(row, column)
        });
        found.map(|(row, column)| self.span(row, column))
    }

    /// Writes the picture on one line, unless one of its characters has no place.
    pub(super) fn write(&self, out: &mut Rewrite) -> Option<()> {
        self.read(0..self.cells.len(), 0..self.width, 0, out)
    }

    /// Writes the formula in a rectangle on one line. Its base line is the one that starts first.
    fn read(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
        depth: usize,
        out: &mut Rewrite,
    ) -> Option<()> {
        (depth <= DEPTH && rows.len() <= HEIGHT).then_some(())?;
        let is_used = |&column: &usize| self.is_used(rows.clone(), column..column + 1);
        let (mut column, end) = (columns.clone().find(is_used)?, columns.rev().find(is_used)? + 1);
        let starting = rows.clone().filter(|&row| self.at(row, column) != ' ');
        let base = starting.clone().find(|&row| is_bar(self.at(row, column))).or(starting.min())?;
        let (above, below) = (rows.start..base, base + 1..rows.end);
        // The exponents that wait for a closing bracket, each with the depth of that bracket.
        let (mut waiting, mut brackets) = (Vec::<(usize, Rewrite)>::new(), 0);
        while column < end {
            let c = self.at(base, column);
            let alike = (column..end).take_while(|&next| self.at(base, next) == c);
            let run = column..column + if c == ' ' || is_bar(c) { alike.count() } else { 1 };
            let [over, under] =
                [&above, &below].map(|part| self.is_used(part.clone(), run.clone()));
            let mut is_operand_closed = false;
            match c {
                _ if !over && !under => {
                    run.clone().try_for_each(|column| {
                        self.cells[base].get(column)?;
                        out.put(c.encode_utf8(&mut [0; 4]), self.span(base, column));
                        Some(())
                    })?;
                    brackets =
                        (brackets + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                    if let Some((_, exponent)) =
                        waiting.pop_if(|(depth, _)| c == ')' && *depth == brackets)
                    {
                        out.append(&exponent);
                    }
                }
                ' ' => {
                    let before = self.at(base, column.checked_sub(1)?);
                    ends_operand(before).then_some(())?;
                    let (mut exponent, mut width) = (Rewrite::default(), 0);
                    if under {
                        width = self.script(below.clone(), run.clone(), ["_{", "}"], depth, out)?;
                    }
                    if over {
                        let raised = self.script(
                            above.clone(),
                            run.clone(),
                            ["^(", ")"],
                            depth,
                            &mut exponent,
                        )?;
                        width = width.max(raised);
                    }
                    let spaces = run.len() - width;
                    // The square of `a(n)` is drawn with its exponent on the `a`.
                    if spaces == 0 && self.at(base, run.end) == '(' && !matches!(before, ')' | ']')
                    {
                        waiting.push((brackets, exponent));
                    } else {
                        out.append(&exponent);
                        is_operand_closed = spaces <= 1;
                        if !is_operand_closed || !self.starts_operand(base, run.end, end) {
                            out.mark(&" ".repeat(spaces));
                        }
                    }
                }
                _ if is_bar(c) && over && under => {
                    out.put("((", self.span(base, column));
                    self.read(above.clone(), run.clone(), depth + 1, out)?;
                    out.put(")/(", self.span(base, column));
                    self.read(below.clone(), run.clone(), depth + 1, out)?;
                    out.put("))", self.span(base, column));
                    is_operand_closed = true;
                }
                _ => return None,
            }
            column = run.end;
            if is_operand_closed && self.starts_operand(base, column, end) {
                out.mark("*");
            }
        }
        waiting.is_empty().then_some(())
    }

    fn starts_operand(&self, row: usize, column: usize, end: usize) -> bool {
        let c = self.at(row, column);
        column < end && (c.is_alphanumeric() || matches!(c, '(' | '%'))
    }

    /// Writes an exponent or an index, which must start at once, and returns its width.
    fn script(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
        [open, close]: [&str; 2],
        depth: usize,
        out: &mut Rewrite,
    ) -> Option<usize> {
        let is_used = |column: usize| self.is_used(rows.clone(), column..column + 1);
        is_used(columns.start).then_some(())?;
        let mut script = Rewrite::default();
        self.read(rows.clone(), columns.clone(), depth + 1, &mut script)?;
        let is_bare = open == "^(" && is_digits(script.text()) && !script.text().contains(' ');
        out.mark(if is_bare { "^" } else { open });
        out.append(&script);
        out.mark(if is_bare { "" } else { close });
        Some(columns.clone().rfind(|&column| is_used(column))? + 1 - columns.start)
    }
}
