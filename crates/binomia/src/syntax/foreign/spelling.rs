//! Names as other programs write them: members of a family, and Singular's short monomials.

use binomia_algebra::compact::{Collected, PushAll};
use foldhash::{HashMap, HashSet};

use super::Program;
use super::rewrite::Rewrite;
use super::run::Run;
use super::tokens::{Kind, tokenize};
use super::variables::{Integers, indexed_name, integer};
use crate::System;
use crate::syntax::characters::is_line_end;
use crate::syntax::fault::Parsed;
use crate::syntax::token::Span;

#[derive(Default)]
pub(super) struct Spelling {
    /// What a name with these indices, or with none, stands for.
    pub(super) aliases: HashMap<(String, Vec<i64>), String>,
    /// Stems whose every index makes a name, where no ring lists them.
    pub(super) families: HashSet<String>,
    /// The names of the ring.
    pub(super) declared: HashSet<String>,
    /// Whether `x2y` is `x^2*y`.
    pub(super) is_short: bool,
    pub(super) program: Option<Program>,
}

/// The integers in the brackets after the word at `i`, and the position after them.
pub(super) fn indices(run: Run, i: usize, integers: &Integers) -> (Vec<i64>, usize) {
    let (mut found, mut next) = (Vec::new(), i + 1);
    while let Some(inside) = run.item(next).inside().filter(|_| run.is_attached(next)) {
        let more: Option<Vec<i64>> =
            inside.split(&[","]).into_iter().map(|index| integer(index, integers)).collected();
        let Some(more) = more.filter(|more| !more.is_empty()) else { break };
        found.push_all(more);
        next += inside.len() + 2;
    }
    (found, next)
}

/// The letters of a short monomial, each with the digits of its exponent.
fn letters(word: &str) -> Option<Vec<(&str, &str)>> {
    let mut found = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let after = rest.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
        let next = after.trim_start_matches(|c: char| c.is_ascii_digit());
        found.push((&rest[..1], &after[..after.len() - next.len()]));
        rest = next;
    }
    Some(found)
}

/// The first word that is a short monomial, if Singular could have printed all of them so. It
/// prints no exponent below 2, no letter twice in a monomial, and no `^` or `*` beside one.
pub(super) fn first_short_monomial<'a>(values: &[Run<'a>]) -> Option<Run<'a>> {
    let mut first = None;
    for (run, (i, word)) in values.iter().flat_map(|&run| run.words().map(move |word| (run, word)))
    {
        let letters = letters(word).filter(|letters| letters.len() <= 52)?;
        let is_printed = |(k, &(letter, exponent)): (usize, &(&str, &str))| {
            exponent != "1"
                && !exponent.starts_with('0')
                && letters[..k].iter().all(|other| other.0 != letter)
        };
        let is_beside_operator = matches!(run.at(i + 1), "*" | "^" | "**" | "(" | "[")
            || (i > 1 && run.at(i - 1) == "*" && run.at(i - 2) != ")");
        if word.len() > 1 {
            (letters.iter().enumerate().all(is_printed) && !is_beside_operator).then_some(())?;
            first.get_or_insert(run.item(i));
        }
    }
    first
}

impl Spelling {
    /// Finds the stems that only ever have integers in their brackets.
    pub(super) fn find_families(&mut self, all: Run) {
        let mut others = HashSet::default();
        let bracket = if self.program == Some(Program::Singular) { "(" } else { "[" };
        for (i, word) in all.words().filter(|&(i, _)| all.at(i + 2) != "IndexedBase") {
            // Longer words are functions, as in `sqrt(2)` and `Sqrt[2]`.
            let is_short = word.trim_end_matches(|c: char| c.is_ascii_digit()).len() <= 2
                || (bracket == "[" && !word.starts_with(char::is_uppercase));
            let is_member =
                all.at(i + 1) == bracket && !indices(all, i, &Integers::default()).0.is_empty();
            if is_member && is_short && all.kind(i) == Some(Kind::Word) {
                self.families.insert(word.to_owned());
            } else {
                others.insert(word);
            }
        }
        self.families.retain(|stem| !others.contains(stem.as_str()));
    }

    /// Writes `run` in the grammar's spelling. `substitute` may write a word's value in its place.
    pub(super) fn write(
        &self,
        run: Run,
        integers: &Integers,
        out: &mut Rewrite,
        mut substitute: impl FnMut(usize, &mut Rewrite) -> Parsed<bool>,
    ) -> Parsed<()> {
        let has_hash =
            self.program == Some(Program::Maxima) || run.words().any(|(_, word)| word == "Root");
        let mut i = 0;
        while i < run.len() {
            let span = run.tokens[i].span;
            if i > 0 {
                self.write_gap(run, i, out);
            }
            let mut next = i + 1;
            match run.at(i) {
                "//" if self.program == Some(Program::Oscar) => out.put("/", span),
                // The grammar would take the rest of the line for a comment.
                sign @ ("//" | "#") if sign == "//" || !has_hash => {
                    return Err(run.item(i).refusal(
                        "is an operator that is not understood",
                        "leave it out, with what follows",
                    ));
                }
                _ if !run.is_name(i) => out.copy(run.source, span),
                word => {
                    if let Some((name, end)) = self.alias(run, i, integers) {
                        out.put(&name, run.to(end).from(i).span());
                        next = end;
                    } else if !substitute(i, out)? && !self.write_short(run, i, out)? {
                        out.put(word, span);
                    }
                }
            }
            i = next;
        }
        Ok(())
    }

    /// Comments go, and so does a line end beside an operator.
    fn write_gap(&self, run: Run, i: usize, out: &mut Rewrite) {
        let gap = Span { start: run.tokens[i - 1].span.end, end: run.tokens[i].span.start };
        let text = &run.source[gap.range()];
        let is_operator = |i| matches!(run.at(i), "+" | "-" | "*" | "/" | "^" | "=" | "==");
        match run.tokens[i].starts_line {
            true if is_operator(i - 1) || (is_operator(i) && run.at(i - 1) != ",") => {
                out.put(" ", gap)
            }
            true => out.put("\n", gap),
            false if text.trim().is_empty() && !text.contains(is_line_end) => out.put(text, gap),
            false => out.put(if text.starts_with(char::is_alphabetic) { "" } else { " " }, gap),
        }
    }

    fn alias(&self, run: Run, i: usize, integers: &Integers) -> Option<(String, usize)> {
        if self.aliases.is_empty() && self.families.is_empty() {
            return None;
        }
        let word = run.at(i);
        let (found, end) = indices(run, i, integers);
        if self.families.contains(word) && found.iter().all(|&index| index >= 0) {
            return Some((indexed_name(word, &found), end));
        }
        let find = |stem: &str, indices| self.aliases.get(&(stem.to_owned(), indices)).cloned();
        let by_integer = || {
            let (stem, index) = word.rsplit_once('_')?;
            find(stem, vec![*integers.get(index)?])
        };
        let indexed = find(word.strip_suffix('_').unwrap_or(word), found).map(|name| (name, end));
        indexed.or_else(|| Some((find(word, Vec::new()).or_else(by_integer)?, i + 1)))
    }

    fn write_short(&self, run: Run, i: usize, out: &mut Rewrite) -> Parsed<bool> {
        let (word, span) = (run.at(i), run.tokens[i].span);
        let has_number = run.is_attached(i) && run.kind(i - 1) == Some(Kind::Number);
        if !self.is_short || run.kind(i) == Some(Kind::Declared) {
            return Ok(false);
        }
        let is_known =
            |letter: &(&str, &str)| self.declared.is_empty() || self.declared.contains(letter.0);
        let letters = letters(word)
            .filter(|letters| !self.declared.contains(word) && letters.iter().all(is_known));
        let is_compound = has_number || (letters.is_some() && word.len() > 1);
        let monomial = run.to(i + 1).from(i - usize::from(has_number));
        let is_divisor = i > 0 && !has_number && run.at(i - 1) == "/";
        if is_compound && (matches!(run.at(i + 1), "^" | "**") || is_divisor) {
            let help = "write `*` between the factors, and brackets where they are meant";
            return Err(
                monomial.refusal("is one factor to Singular, which is easily overlooked", help)
            );
        }
        out.mark(if has_number { "*" } else { "" });
        let Some(letters) = letters.filter(|_| word.len() > 1) else { return Ok(false) };
        let power = |(letter, exponent): &(&str, &str)| match *exponent {
            "" => (*letter).to_owned(),
            _ => format!("{letter}^{exponent}"),
        };
        out.put(&letters.iter().map(power).collected::<Vec<_>>().join("*"), span);
        Ok(true)
    }
}

/// A polynomial that a program printed, in the names that its ring gave to `system`.
pub(super) fn in_names_of(
    system: &System,
    text: &str,
    program: Option<Program>,
) -> Parsed<Option<Rewrite>> {
    let names = || system.variables().iter().chain(system.field().constants());
    if program.is_none() && names().all(|name| !name.contains('_')) {
        return Ok(None);
    }
    let is_short = program == Some(Program::Singular);
    let mut spelling = Spelling {
        program,
        is_short,
        declared: names().cloned().collected(),
        ..Spelling::default()
    };
    for name in names() {
        let mut parts = name.split('_');
        let stem = parts.next().filter(|stem| !spelling.declared.contains(*stem));
        let indices: Option<Vec<i64>> = parts.map(|index| index.parse().ok()).collected();
        spelling.aliases.extend(
            stem.zip(indices).map(|(stem, indices)| ((stem.to_owned(), indices), name.clone())),
        );
    }
    let tokens = tokenize(text, program)?;
    let run = Run { source: text, tokens: &tokens };
    if program.is_none()
        && run.words().all(|(i, _)| spelling.alias(run, i, &Integers::default()).is_none())
    {
        return Ok(None);
    }
    let mut rewrite = Rewrite::default();
    spelling.write(run, &Integers::default(), &mut rewrite, |_, _| Ok(false))?;
    Ok(Some(rewrite))
}
