//! Spaces, line ends and comments.

use binomia_algebra::compact::Collected;

use super::Lexer;
use crate::syntax::characters::{is_blank, is_letter, is_line_end};
use crate::syntax::fault::{Fault, Note, Parsed};
use crate::syntax::foreign::Program;
use crate::syntax::token::{Gap, Kind, Span};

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
                let is_unequal = self.program == Some(Program::Maxima) && self.is_after_operand();
                if self.in_pure_function || is_unequal {
                    break;
                }
                self.skip_comment()?;
            } else if c == '`' && self.eat("```") {
                // A fence may name its language; anything else on its line is read.
                let line = self.rest().split(is_line_end).next().unwrap_or_default();
                let is_language = line.trim_end().chars().all(char::is_alphanumeric);
                self.position += if is_language { line.len() } else { 0 };
            } else if self.at_foreign_comment() {
                self.skip_foreign_comment();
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
        let comment = self.skip_while(|c| !is_line_end(c))[1..].trim();
        if self.is_after_operand() && may_be_unequal(&self.text[..start], comment) {
            self.doubt_comment(start, "#", "for Maxima's \"is not equal to\", write `!=`");
        }
        Ok(())
    }

    fn skip_foreign_comment(&mut self) {
        let start = self.position;
        let comment = self.skip_while(|c| !is_line_end(c));
        if !self.is_after_operand() || has_word(comment) {
            return;
        }
        let is_name = |word: &str| {
            word.chars().count() == 1 && word.starts_with(is_letter)
                || self.names.find(word).is_some()
        };
        if comment.starts_with("--") && comment.split(|c: char| !c.is_alphanumeric()).any(is_name) {
            self.doubt_comment(start, "--", "to subtract a negative, write `a - (-b)`");
        } else if comment.starts_with('%') && self.previous == Kind::Number && self.gap == Gap::None
        {
            self.doubt_comment(start, "%", "for a percentage, write `/100`");
        }
    }

    fn is_after_operand(&self) -> bool {
        self.gap <= Gap::Space && self.previous.ends_operand()
    }

    /// The warning starts in the equation, so that it shows how that was read.
    fn doubt_comment(&mut self, start: usize, mark: &str, help: &str) {
        let last = self.text[..start].trim_end().char_indices().next_back();
        let span = Span::new(last.map_or(start, |(at, _)| at), self.position);
        Note::add(&mut self.notes, span, format!("`{mark}` starts a comment here"), help);
    }

    /// `%`, `//` and `--` are operators elsewhere, so after an operand words must follow them.
    fn at_foreign_comment(&self) -> bool {
        let rest = self.rest();
        let Some(after) = ["%", "//", "--"].iter().find_map(|mark| rest.strip_prefix(mark)) else {
            return false;
        };
        if rest.starts_with('%') && self.is_percent_a_value() {
            return false;
        }
        let spaced = after.chars().next().is_none_or(|c| c.is_whitespace() || c == '-');
        let start: Vec<char> = after
            .trim_start_matches(is_blank)
            .chars()
            .take(12)
            .take_while(|&c| !is_line_end(c))
            .collected();
        let is_prose = start.first().is_some_and(|&c| is_letter(c))
            && (rest.starts_with('-')
                || start.windows(3).any(|three| three.iter().all(|&c| is_letter(c))));
        let starts = self.gap >= Gap::Wrap || self.previous.is_separator();
        (starts && (spaced || !rest.starts_with('-')))
            || after.chars().next().is_none_or(is_line_end)
            || (spaced && self.gap == Gap::Space && is_prose)
    }

    /// Whether a `%` is a constant or an earlier result, as `%i`, `%1`, `%o3`, `%r1*y` and `%^2` are.
    fn is_percent_a_value(&self) -> bool {
        use Program::{Gp, Maple, Mathematica, Maxima};
        let rest = self.rest();
        let word = rest[1..].split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
        let after = rest[1 + word.len()..].trim_start_matches(is_blank);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_numbered = stem != word && matches!(stem, "" | "o" | "i" | "r" | "k" | "z");
        let is_symbol =
            is_numbered || maxima_constant(rest).is_some() || matches!(word, "c" | "gamma");
        let is_operand = match after.as_bytes() {
            [b'*' | b'/' | b'^' | b'+' | b'[' | b'=', next, ..] => !b"*=-+/".contains(next),
            _ => false,
        };
        let first_word = after.split(|c| !is_letter(c)).next().unwrap_or_default();
        matches!(self.program, Some(Gp | Maple | Mathematica | Maxima))
            || (is_symbol && !has_word(first_word))
            || (word.is_empty()
                && is_operand
                && !has_word(after.split(is_line_end).next().unwrap_or_default()))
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

/// The constant of Maxima that `text` starts with, if it does.
pub(super) fn maxima_constant(text: &str) -> Option<&'static str> {
    let ends = |rest: &str| !rest.starts_with(char::is_alphanumeric);
    ["%i", "%pi", "%e", "%phi"].into_iter().find(|name| text.strip_prefix(name).is_some_and(ends))
}

/// Three letters in a row are taken for a word.
fn has_word(text: &str) -> bool {
    text.split(|c| !is_letter(c)).any(|letters| letters.chars().nth(2).is_some())
}

/// Whether `before # comment` is like `y*z # 0` or `y # z`, and not like a remark or a label.
fn may_be_unequal(before: &str, comment: &str) -> bool {
    let statement = before.rsplit(|c| is_line_end(c) || c == ',' || c == ';').next();
    let statement = statement.unwrap_or_default().trim();
    let right = comment.split([',', ';', '$']).next().unwrap_or_default().trim_end();
    let is_one_name = statement.split(['(', '[']).next().is_some_and(crate::names::is_valid_name)
        && !statement.contains(['*', '^']);
    let is_formula = !right.is_empty() && !has_word(right) && !right.contains('#');
    !statement.contains('=') && (right == "0" || (is_one_name && is_formula))
}
