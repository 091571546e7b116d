//! Runs of tokens, and patterns over them.

use binomia_algebra::compact::{Collected, PushAll};

use super::tokens::{Kind, Token};
use crate::syntax::fault::{Fault, Parsed, excerpt};
use crate::syntax::token::Span;

/// Some consecutive tokens of a text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run<'a> {
    pub(super) source: &'a str,
    pub(super) tokens: &'a [Token],
}

impl<'a> Run<'a> {
    pub(super) fn len(self) -> usize {
        self.tokens.len()
    }

    pub(super) fn is_empty(self) -> bool {
        self.tokens.is_empty()
    }

    pub(super) fn to(self, end: usize) -> Self {
        Self { tokens: &self.tokens[..end.min(self.len())], ..self }
    }

    pub(super) fn from(self, start: usize) -> Self {
        Self { tokens: &self.tokens[start.min(self.len())..], ..self }
    }

    /// The text of a token, which is empty past the end.
    pub(super) fn at(self, i: usize) -> &'a str {
        self.tokens.get(i).map_or("", |token| &self.source[token.span.range()])
    }

    pub(super) fn kind(self, i: usize) -> Option<Kind> {
        self.tokens.get(i).map(|token| token.kind)
    }

    pub(super) fn is_name(self, i: usize) -> bool {
        matches!(self.kind(i), Some(Kind::Word | Kind::Declared))
    }

    /// Whether a token touches the one before it.
    pub(super) fn is_attached(self, i: usize) -> bool {
        i > 0 && i < self.len() && self.tokens[i - 1].span.end == self.tokens[i].span.start
    }

    pub(super) fn span(self) -> Span {
        let ends = self.tokens.first().zip(self.tokens.last());
        ends.map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
    }

    pub(super) fn text(self) -> &'a str {
        &self.source[self.span().range()]
    }

    /// The token at `i`, with all up to its closing bracket.
    pub(super) fn item(self, i: usize) -> Self {
        self.from(i).to(self.tokens.get(i).map_or(0, |token| token.extent as usize))
    }

    /// What is in the brackets, if the run is one pair of them.
    pub(super) fn inside(self) -> Option<Self> {
        (self.len() > 1 && self.tokens[0].extent as usize == self.len())
            .then(|| self.to(self.len() - 1).from(1))
    }

    /// The positions that are outside all brackets.
    pub(super) fn outer(self) -> impl Iterator<Item = usize> + Clone + use<'a> {
        let next = move |&i: &usize| Some(i + self.tokens.get(i)?.extent as usize);
        std::iter::successors(Some(0), next).take_while(move |&i| i < self.len())
    }

    pub(super) fn find(self, signs: &[&str]) -> Option<usize> {
        self.outer().find(|&i| signs.contains(&self.at(i)))
    }

    /// The parts between these signs, outside all brackets. An empty last part is left out.
    pub(super) fn split(self, signs: &[&str]) -> Vec<Self> {
        let (mut parts, mut start) = (Vec::new(), 0);
        for i in self.outer().filter(|&i| signs.contains(&self.at(i))) {
            parts.push(self.to(i).from(start));
            start = i + 1;
        }
        parts.push_all(Some(self.from(start)).filter(|last| !last.is_empty()));
        parts
    }

    pub(super) fn words(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (0..self.len()).filter(move |&i| self.is_name(i)).map(move |i| (i, self.at(i)))
    }

    /// The parts that the wildcards of `pattern` stand for, if the whole run matches it.
    ///
    /// Spaces part the elements. `a|b` is either token, `$w` a word, `$n` a number, `$` some tokens
    /// with balanced brackets, as few as will do, and `$?` those or none.
    pub(super) fn matches(self, pattern: &str) -> Option<Vec<Self>> {
        let mut parts = Vec::new();
        self.match_rest(pattern, &mut parts).then(|| parts.into_iter().rev().collected())
    }

    fn match_rest(self, pattern: &str, parts: &mut Vec<Self>) -> bool {
        let (element, rest) = pattern.split_once(' ').unwrap_or((pattern, ""));
        let mut take = |length| {
            let found = self.from(length).match_rest(rest, parts);
            if found && element.starts_with('$') {
                parts.push(self.to(length));
            }
            found
        };
        match element {
            "" => self.is_empty(),
            "$w" => self.is_name(0) && take(1),
            "$n" => self.kind(0) == Some(Kind::Number) && take(1),
            "$" | "$?" if rest.is_empty() => {
                (element == "$?" || !self.is_empty()) && take(self.len())
            }
            "$" | "$?" => {
                let last = self.outer().find(|&i| self.kind(i) == Some(Kind::Close));
                let ends = self.outer().take_while(|&i| last.is_none_or(|last| i <= last));
                ends.skip(usize::from(element == "$")).any(take)
            }
            _ => {
                let token = self.at(0);
                self.kind(0).is_some_and(|kind| kind != Kind::Declared)
                    && (element == token || element.split('|').any(|word| word == token))
                    && take(1)
            }
        }
    }

    pub(super) fn quote(self) -> String {
        excerpt(self.source, self.span())
    }

    /// An error whose message starts with this text.
    pub(super) fn refusal(self, predicate: &str, help: impl Into<String>) -> Fault {
        Fault::refuse(self.span(), format!("`{}` {predicate}", self.quote()), help)
    }

    pub(super) fn require_balance(self) -> Parsed<()> {
        let is_stray = |&i: &usize| match self.tokens[i].kind {
            Kind::Open => self.tokens[i].extent == 1,
            kind => kind == Kind::Close,
        };
        self.outer().find(is_stray).map_or(Ok(()), |i| {
            Err(self.item(i).refusal("has no partner", "check the brackets of this statement"))
        })
    }
}
