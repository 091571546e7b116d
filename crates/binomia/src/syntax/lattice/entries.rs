//! Lists of entries to vectors.

use binomia_algebra::compact::PushAll;
use binomia_lattice::{Term, Vector};

use crate::names::is_greek_word;
use crate::syntax::budget::{Budget, words};
use crate::syntax::builtin::{Builtin, called};
use crate::syntax::fault::{Fault, Limit, Parsed};
use crate::syntax::foreign::Source;
use crate::syntax::grammar::{self, Subject};
use crate::syntax::names::{NameId, Names, Role};
use crate::syntax::token::{Bracket, Span};
use crate::syntax::tree::{Expr, Shape};
use crate::syntax::univariate::{Place, Reader};
use crate::syntax::{plain, values};
use crate::{Control, Error, Warning, limits};

const ONE_A_LINE: &str = "write one generator a line, as `[x^2+1, 2]`";

pub(super) fn collect(
    source: &Source,
    rows: Option<usize>,
    warnings: &mut Vec<Warning>,
    control: &Control,
) -> Parsed<(usize, Vec<Vector>)> {
    let text = source.text();
    if rows.is_none()
        && source.values().is_empty()
        && let Some(found) = plain::generators(text, control)?
    {
        warnings.push_all(source.warnings(Vec::new()));
        return Ok(found);
    }
    let mut names = Names::with_values(source.values(), control)?;
    // Here σ is a letter like any other.
    if text.contains('σ') || text.contains("sigma") {
        let sigma = names.intern("sigma");
        names.declare(sigma, Role::Variable);
    }
    let document = grammar::parse(text, names, Subject::Lattice, control)?;
    warnings.push_all(source.warnings(document.notes));
    warnings.push_all(values::unused(&document.names));
    if let Some(header) = document.headers.any {
        return Err(Fault::refuse(header, "a lattice has no headers", ONE_A_LINE));
    }
    let budget =
        Budget::new(text, document.tree.bytes() + size_of_val(&document.statements[..]), control);
    let mut generators =
        Collector { names: &document.names, budget, rows, letter: None, vectors: Vec::new() };
    let lines = document.statements.chunk_by(|_, next| next.after_comma);
    let mut previous = None;
    for line in lines {
        let items = line.iter().map(|statement| document.tree.get(statement.node));
        let span = items.clone().map(Expr::span).reduce(Span::to).unwrap_or_default();
        if line.len() == 1 && !items.clone().any(|item| generators.is_list(item)) {
            check_semicolon(text, previous, span)?;
        }
        generators.list(items, span, Bracket::Square)?;
        previous = Some(span);
    }
    match generators.rows {
        Some(rows) if !generators.vectors.is_empty() => Ok((rows, generators.vectors)),
        _ => Err(Error::invalid_with_help("the input has no generators", ONE_A_LINE).into()),
    }
}

/// Spreadsheets part entries with semicolons, but `-e '2; x'` parts generators with them.
fn check_semicolon(text: &str, previous: Option<Span>, span: Span) -> Parsed<()> {
    let Some(previous) = previous else { return Ok(()) };
    let between = Span { start: previous.end, end: span.start };
    let gap = &text[between.range()];
    let after = text[span.end as usize..].trim_start_matches([' ', ';']);
    if gap.trim_matches(' ') == ";"
        && after.starts_with(['\r', '\n'])
        && !after.trim_start().is_empty()
    {
        return Err(Fault::refuse(
            between,
            "this semicolon may part entries or generators",
            "part entries with commas, and write one generator a line",
        ));
    }
    Ok(())
}

struct Collector<'a> {
    names: &'a Names,
    budget: Budget<'a>,
    rows: Option<usize>,
    /// What stands for the shift: the first letter in an entry.
    letter: Option<NameId>,
    vectors: Vec<Vector>,
}

impl Collector<'_> {
    fn is_list(&self, expr: Expr) -> bool {
        match expr.shape() {
            Shape::Group(Bracket::Round) => self.is_list(expr.first()),
            Shape::List(_) | Shape::Group(_) | Shape::Labelled => true,
            _ => called(expr, self.names) == Some(Builtin::Collection),
        }
    }

    /// Items that are either all lists, or all the entries of one generator.
    fn list<'e>(
        &mut self,
        items: impl Iterator<Item = Expr<'e>> + Clone,
        span: Span,
        bracket: Bracket,
    ) -> Parsed<()> {
        if !items.clone().any(|item| self.is_list(item)) {
            return self.generator(items, span, bracket);
        }
        items.into_iter().try_for_each(|item| self.inner_list(item))
    }

    fn inner_list(&mut self, item: Expr) -> Parsed<()> {
        match item.shape() {
            _ if !self.is_list(item) => Err(Fault::refuse(
                item.span(),
                format!("`{}` is an entry among generators", item.quote()),
                ONE_A_LINE,
            )),
            Shape::List(bracket) | Shape::Group(bracket) => {
                self.list(item.children(), item.span(), bracket)
            }
            Shape::Labelled => item.children().skip(1).try_for_each(|value| self.inner_list(value)),
            // The arguments of `ideal(2, x)` are generators, even without brackets.
            _ => item.children().skip(1).try_for_each(|value| {
                self.list(std::iter::once(value), value.span(), Bracket::Round)
            }),
        }
    }

    fn generator<'e>(
        &mut self,
        entries: impl Iterator<Item = Expr<'e>> + Clone,
        span: Span,
        bracket: Bracket,
    ) -> Parsed<()> {
        let length = entries.clone().count();
        if length > limits::VARIABLES {
            return Err(Fault::exceed(span, Limit::Variables));
        }
        if length == 0 {
            return Err(Fault::refuse(
                span,
                "this list is empty",
                "for the zero lattice, give the zero vector, such as `[0, 0]`",
            ));
        }
        let mut terms = Vec::new();
        for (row, entry) in entries.enumerate() {
            if length == 1 && bracket == Bracket::Square {
                check_spaces(entry)?;
            }
            self.entry(entry, row, &mut terms)?;
        }
        let rows = *self.rows.get_or_insert(length);
        if length != rows {
            let message = format!("this vector has length {length}, but should have length {rows}");
            return Err(Fault::refuse(
                span,
                message,
                "give every vector the same length, with its zeros written out",
            ));
        }
        terms.shrink_to_fit();
        self.budget.push(&mut self.vectors, Vector::from_terms(terms))
    }

    fn entry(&mut self, entry: Expr, row: usize, terms: &mut Vec<Term>) -> Parsed<()> {
        if matches!(entry.text().as_bytes(), [b'0', b'0'..=b'9', ..]) {
            let message = format!("`{}` looks like the end of a number", entry.quote());
            return Err(Fault::refuse(
                entry.span(),
                message,
                "write numbers without commas and leading zeros",
            ));
        }
        self.budget.start_item(entry.span());
        let is_letter = |&name: &NameId| match self.names.text(name) {
            "I" | "π" | "pi" => false,
            word => word.chars().count() == 1 || is_greek_word(word),
        };
        self.letter = self.letter.or_else(|| entry.first_name()?.name().filter(is_letter));
        let is_short = |name: &Expr| matches!(name.text().as_bytes(), [_, rest @ ..] if !rest.is_empty() && rest.iter().all(u8::is_ascii_digit));
        if let Some(name) = entry.first_name().filter(is_short) {
            let help =
                "write `x^2`; or, if `x2` means that, give `--from singular` or `--from macaulay2`";
            return Err(Fault::refuse(
                name.span(),
                format!("`{}` cannot be in a lattice", name.quote()),
                help,
            ));
        }
        let mut reader = Reader {
            unknown: self.letter,
            place: Place::Entry,
            names: self.names,
            budget: &mut self.budget,
        };
        let polynomial = reader.read(entry)?;
        self.budget.span = entry.span();
        if !polynomial.is_integral() {
            let message = format!("`{}` has a coefficient that is not an integer", entry.quote());
            return Err(Fault::refuse(
                entry.span(),
                message,
                "lattices are over Z[x]; scaling a generator changes the lattice",
            ));
        }
        for (degree, coefficient) in polynomial.into_terms() {
            if degree > limits::ORDER as i64 {
                return Err(self.budget.exceed(Limit::Order));
            }
            self.budget.keep(2 * size_of::<Term>() + 8 * words(coefficient.numerator()))?;
            terms.push(Term::new(row, degree as usize, coefficient.into_parts().0));
        }
        Ok(())
    }
}

/// `[2 x]` and `[x -1]` are how Sage prints two entries.
fn check_spaces(entry: Expr) -> Parsed<()> {
    let is_whole = |piece: &str| {
        !piece.starts_with(['+', '*', '/', '^', '\\']) && piece.ends_with(char::is_alphanumeric)
    };
    let mut pieces = entry.text().split_whitespace();
    if pieces.clone().nth(1).is_some() && (entry.text().contains('\t') || pieces.all(is_whole)) {
        let message = format!("`{}` may be one entry or several", entry.quote());
        return Err(Fault::refuse(
            entry.span(),
            message,
            "part entries with commas, or leave out the spaces; for a matrix, give `--rows` or `--columns`",
        ));
    }
    Ok(())
}
