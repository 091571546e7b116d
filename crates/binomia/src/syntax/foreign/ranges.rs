//! The ways in which papers give the range of the index. Each becomes `n >= 0` or the like, or
//! vanishes if it does not say where the range starts.

use binomia_algebra::compact::PushAll;

use super::Context;
use super::rewrite::Rewrite;
use super::run::Run;
use super::tokens::{Kind, tokenize};
use crate::syntax::characters::{is_letter, subscript};
use crate::syntax::fault::Parsed;
use crate::syntax::token::Span;

/// Every range that the grammar does not read by itself has one of these.
const HINTS: [&str; 15] = [
    "..", "…", "⋯", "dots", "\\in", "∈", " in ", "forall", "∀", "for all", "for e", "\\ge", ">",
    "≥", "⩾",
];

/// Tokens that only choose a font or a space, or delimit.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "\\,", "\\;", "\\:", "\\!", "\\ ", "\\", "~", "$", "{", "}", "\\left", "\\right",
    "\\mathbb", "\\mathbf", "\\Bbb", "\\mathrm", "\\text", "\\textrm", "\\mbox", "\\hbox",
];

const LEADS: [&[&str]; 7] = [
    &["for", "all"],
    &["for", "every"],
    &["for", "each"],
    &["for", "any"],
    &["\\forall"],
    &["∀"],
    &["for"],
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Start {
    Unknown,
    At(i64),
}

/// Sets, as they are written once layout and spaces are gone. Longer spellings come first.
#[rustfmt::skip]
const SETS: &[(&str, Start)] = &[
    ("N_0", Start::At(0)), ("N^0", Start::At(0)), ("N\\cup0", Start::At(0)), ("N∪0", Start::At(0)),
    ("Z_>=0", Start::At(0)), ("Z^>=0", Start::At(0)), ("N_>=0", Start::At(0)),
    ("N^*", Start::At(1)), ("N*", Start::At(1)), ("N^+", Start::At(1)), ("N_+", Start::At(1)),
    ("Z_>0", Start::At(1)), ("N_>0", Start::At(1)), ("Z_>=1", Start::At(1)), ("Z^+", Start::At(1)),
    // Authors differ on whether these have 0.
    ("Z_+", Start::Unknown), ("N", Start::Unknown), ("Z", Start::Unknown),
];

/// A range is written with fewer tokens than this.
const LENGTH: usize = 48;

pub(super) fn shorten(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    let is_plain = |b: u8| b.is_ascii() && !b".\\>fi".contains(&b);
    if text.bytes().all(is_plain) || !HINTS.iter().any(|hint| text.contains(hint)) {
        return Ok(None);
    }
    let Ok(tokens) = tokenize(text, context.program) else { return Ok(None) };
    let run = Run { source: text, tokens: &tokens };
    let indices = indices(text);
    let (mut rewrite, mut copied, mut i) = (Rewrite::default(), 0, 0);
    while i < run.len() {
        if i % 1024 == 0 {
            context.control.check()?;
        }
        let found = may_start(run, i).then(|| range(run.from(i).to(LENGTH))).flatten();
        let Some((length, index, start)) = found.filter(|found| indices.contains(&found.1)) else {
            i += 1;
            continue;
        };
        let written = run.from(i).to(length);
        rewrite.copy(text, Span { start: copied, end: written.span().start });
        let dollar = if written.text().matches('$').count() % 2 == 1 { "$" } else { "" };
        let bound = match start {
            Start::At(start) => format!(", {dollar}{index} >= {start}"),
            Start::Unknown => format!(", {dollar}"),
        };
        rewrite.put(&bound, written.span());
        rewrite.mark(if written.text().ends_with(':') { "," } else { "" });
        (copied, i) = (written.span().end, i + length);
    }
    rewrite.copy(text, Span::new(copied as usize, text.len()));
    Ok((copied > 0).then_some(rewrite))
}

/// The letters that stand in a subscript or in the brackets of a name.
fn indices(text: &str) -> Vec<char> {
    let (mut found, mut before, mut is_open) = (Vec::new(), ' ', false);
    for c in text.chars() {
        let letter = subscript(c).or(Some(c).filter(|_| is_open)).filter(char::is_ascii_alphabetic);
        found.push_all(letter.filter(|letter| !found.contains(letter)));
        is_open = match c {
            '_' => true,
            '(' | '[' => before.is_alphanumeric() || before == '}',
            _ => is_open && (c.is_ascii_digit() || " {+,".contains(c)),
        };
        before = c;
    }
    found
}

/// Whether a new clause starts at `i`.
fn may_start(run: Run, i: usize) -> bool {
    let separators = [",", ";", "&", "$", "\\quad", "\\qquad", "\\\\", "with", "where", "and"];
    let is_spaced = !run.is_attached(i) || run.at(i - 1).starts_with('\\');
    run.tokens[i].starts_line
        || separators.contains(&run.at(i - 1))
        || matches!(
            run.at(i),
            "for" | "\\forall" | "∀" | "\\text" | "\\textrm" | "\\mbox" | "\\hbox"
        )
        || (run.at(i) == "(" && is_spaced)
}

/// The number of tokens of the range that `run` starts with, its index, and where it starts.
fn range(run: Run) -> Option<(usize, char, Start)> {
    (!matches!(run.at(0), "$" | "{" | "}" | "\\")).then_some(())?;
    let line = run.to((1..run.len()).find(|&i| run.tokens[i].starts_line).unwrap_or(run.len()));
    let mut atoms = Atoms { run: line, next: 0 };
    let in_brackets = atoms.eat(&["("]);
    let lead = LEADS.iter().find(|lead| atoms.eat(lead));
    let mut letters = atoms.take()?.chars();
    let index = letters.next().filter(|&c| is_letter(c) && letters.next().is_none())?;
    let start = if atoms.eat(&["="]) {
        atoms.counting()?
    } else if ["\\in", "∈", "in"].iter().any(|sign| atoms.eat(&[sign])) {
        atoms.set()?
    } else if let Some(start) = atoms.bound() {
        // The grammar reads the others.
        (in_brackets || lead.is_some_and(|lead| *lead != ["for"])).then_some(Start::At(start))?
    } else {
        lead.filter(|lead| **lead != ["for"]).map(|_| Start::Unknown)?
    };
    (!in_brackets || atoms.eat(&[")"])).then_some(())?;
    let mut length = atoms.next;
    let count = |length, brace| (0..length).filter(|&i| line.at(i) == brace).count();
    while count(length, "{") > count(length, "}") {
        LAYOUT.contains(&line.at(length)).then_some(())?;
        length += 1;
    }
    let goes_on = atoms.take().is_some_and(|next| {
        let is_word = next.starts_with(is_letter) && !matches!(next, "and" | "with" | "where");
        is_word || next.starts_with(|c: char| c.is_ascii_digit() || "+-*/^_=(<".contains(c))
    });
    let is_prefix = lead.is_some() && line.at(length) == ":";
    (!goes_on && count(length, "{") == count(length, "}")).then_some((
        length + usize::from(is_prefix),
        index,
        start,
    ))
}

/// The tokens that are not layout.
#[derive(Clone, Copy)]
struct Atoms<'a> {
    run: Run<'a>,
    next: usize,
}

impl<'a> Atoms<'a> {
    fn take(&mut self) -> Option<&'a str> {
        let i = (self.next..self.run.len()).find(|&i| !LAYOUT.contains(&self.run.at(i)))?;
        self.next = i + 1;
        Some(match self.run.at(i) {
            "\\ge" | "\\geq" | "\\geqslant" | "≥" | "⩾" => ">=",
            "\\gt" => ">",
            ".." | "…" | "⋯" | "\\dots" | "\\ldots" | "\\cdots" | "\\dotsc" => "...",
            "\\ast" => "*",
            other => other,
        })
    }

    /// Tries `part`, and goes back if it fails.
    fn attempt<T>(&mut self, part: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        part(&mut ahead).inspect(|_| *self = ahead)
    }

    fn eat(&mut self, wanted: &[&str]) -> bool {
        self.attempt(|atoms| wanted.iter().all(|&word| atoms.take() == Some(word)).then_some(()))
            .is_some()
    }

    fn integer(&mut self) -> Option<i64> {
        let sign = if self.eat(&["-"]) { -1 } else { 1 };
        let number: i32 = self.take()?.parse().ok()?;
        (self.run.kind(self.next - 1) == Some(Kind::Number)).then_some(sign * i64::from(number))
    }

    fn bound(&mut self) -> Option<i64> {
        self.attempt(|atoms| {
            let is_strict = atoms.eat(&[">"]);
            (is_strict || atoms.eat(&[">="])).then_some(())?;
            Some(atoms.integer()? + i64::from(is_strict))
        })
    }

    /// `0, 1, 2, …`, in steps of one and without a last number.
    fn counting(&mut self) -> Option<Start> {
        let first = self.integer()?;
        for expected in first + 1.. {
            let has_comma = self.eat(&[","]);
            if self.eat(&["..."]) {
                break;
            }
            (has_comma && self.integer()? == expected).then_some(())?;
        }
        let mut ahead = *self;
        let is_bounded = ahead.eat(&[","])
            && ahead.take().is_some_and(|last| last.chars().all(char::is_alphanumeric))
            && !matches!(ahead.take(), Some("(" | "[" | "="));
        (!is_bounded).then_some(Start::At(first))
    }

    fn set(&mut self) -> Option<Start> {
        let spelled = |atoms: &mut Self, name: &str| {
            let mut text = String::new();
            while text.len() < name.len() {
                let atom = atoms.take()?.replace('ℕ', "N").replace('ℤ', "Z").replace('₀', "_0");
                text +=
                    if matches!(&*atom, "\\N" | "\\Z" | "NN" | "ZZ") { &atom[1..] } else { &atom };
            }
            (text == name).then_some(())
        };
        let named =
            SETS.iter().find(|(name, _)| self.attempt(|atoms| spelled(atoms, name)).is_some());
        named.map(|&(_, start)| start).or_else(|| self.counting())
    }
}
