//! Spaces, line ends and comments.

use super::Lexer;
use crate::syntax::characters::{is_blank, is_letter, is_line_end};
use crate::syntax::fault::{Fault, Parsed};
use crate::syntax::token::Gap;

impl Lexer<'_> {
    pub(super) fn skip_blanks(&mut self) -> Parsed<()> {
        let start = self.position;
        while let Some(c) = self.peek() {
            if c.is_ascii_alphanumeric() {
                break;
            } else if is_line_end(c) {
                self.position += c.len_utf8();
                self.widen(if self.depth > 0 || self.in_dollars { Gap::Wrap } else { Gap::Line });
            } else if is_blank(c) || c == '~' {
                self.position += c.len_utf8();
                self.widen(Gap::Space);
            } else if c == '#' {
                self.skip_comment()?;
            } else if self.at_foreign_comment()
                || (self.gap == Gap::Line && self.rest().starts_with("```"))
            {
                self.skip_while(|c| !is_line_end(c));
            } else if !self.skip_block_comment()? {
                break;
            }
        }
        if self.gap == Gap::Wrap && self.is_between_equations(start) {
            self.gap = Gap::Column;
        }
        Ok(())
    }

    /// Whether the line that ended at `end` and the line that starts here each have their own `=`.
    fn is_between_equations(&self, end: usize) -> bool {
        let is_mark = |c| is_line_end(c) || matches!(c, '=' | ',' | ';');
        let starts_line = self.text[end..self.position].contains(is_line_end);
        starts_line
            && self.text[..end].matches(is_mark).next_back() == Some("=")
            && self.rest().matches(is_mark).next() == Some("=")
    }

    /// A spreadsheet's `#N/A` would take the rest of its row with it.
    fn skip_comment(&mut self) -> Parsed<()> {
        let start = self.position;
        if ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"]
            .iter()
            .any(|error| self.eat(error))
        {
            return Err(Fault::refuse(
                self.since(start),
                "this is a spreadsheet's error",
                "put a value in its place",
            ));
        }
        self.skip_while(|c| !is_line_end(c));
        Ok(())
    }

    /// `%`, `//` and `--` are operators elsewhere, so after an operand words must follow them.
    fn at_foreign_comment(&self) -> bool {
        let rest = self.rest();
        let Some(after) = ["%", "//", "--"].iter().find_map(|mark| rest.strip_prefix(mark)) else {
            return false;
        };
        let spaced = after.chars().next().is_none_or(|c| c.is_whitespace() || c == '-');
        let start: Vec<char> = after
            .trim_start_matches(is_blank)
            .chars()
            .take(12)
            .take_while(|&c| !is_line_end(c))
            .collect();
        let is_prose = start.first().is_some_and(|&c| is_letter(c))
            && (rest.starts_with('-')
                || start.windows(3).any(|three| three.iter().all(|&c| is_letter(c))));
        let starts = self.gap >= Gap::Wrap || self.previous.is_separator();
        (starts && (spaced || !rest.starts_with('-')))
            || after.chars().next().is_none_or(is_line_end)
            || (spaced && self.gap == Gap::Space && is_prose)
    }

    fn skip_block_comment(&mut self) -> Parsed<bool> {
        let start = self.position;
        let close = match self.rest().as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'(', b'*', ..] => "*)",
            _ => return Ok(false),
        };
        self.position += 2;
        let Some(length) = self.rest().find(close) else {
            let help = format!("end it with `{close}`");
            return Err(Fault::refuse(self.since(start), "this comment never ends", help));
        };
        let spans_lines = self.rest()[..length].contains(is_line_end);
        self.widen(if spans_lines { Gap::Wrap } else { Gap::Space });
        self.position += length + 2;
        Ok(true)
    }

    pub(super) fn at_line_end(&self) -> bool {
        let next = self.rest().trim_start_matches(is_blank).chars().next();
        next.is_none_or(|c| is_line_end(c) || matches!(c, '#' | '%' | '$' | '\\' | '}'))
    }

    /// Whether the rest of the line is like the OEIS's ` - _A. Name_, Nov 24 2012`.
    pub(super) fn at_signature(&self) -> bool {
        let Some(rest) = self.rest().strip_prefix(" - ") else { return false };
        let line = rest.split(is_line_end).next().unwrap_or_default().trim_end();
        let year = line.rsplit(' ').next().unwrap_or_default();
        line.starts_with(|c: char| c == '_' || c.is_uppercase())
            && !line.contains('=')
            && year.len() == 4
            && year.bytes().all(|b| b.is_ascii_digit())
    }
}
