//! The forms of a matrix, each to lines such as `[x+1, 2]`.

use binomia_algebra::compact::Collected;

use super::rewrite::Rewrite;
use super::run::Run;
use super::statements::{self, assignment};
use super::table::{self, Builder};
use super::tokens::{Kind, tokenize};
use super::variables::{Integers, integer};
use super::{Context, module, ring};
use crate::syntax::fault::Parsed;
use crate::syntax::token::Span;
use crate::{Orientation, limits};

/// What the lists in the text of a lattice stand for. A span is the place that shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::syntax) enum Layout {
    /// Generators, unless the reader is told that the columns generate.
    Listed,
    /// The rows of a matrix. The reader must be told what generates.
    Matrix(Span),
    /// Generators, since the text says so.
    Generators(Span),
    /// The rows of a matrix whose columns generate, since the text says so.
    Columns(Span),
    /// The rows of one of 4ti2's files, of which there may be none.
    Sized { width: usize, default: Orientation },
}

impl Layout {
    pub(super) fn moved(self, to: impl Fn(Span) -> Span) -> Self {
        match self {
            Self::Listed | Self::Sized { .. } => self,
            Self::Matrix(span) => Self::Matrix(to(span)),
            Self::Generators(span) => Self::Generators(to(span)),
            Self::Columns(span) => Self::Columns(to(span)),
        }
    }
}

#[derive(Clone, Copy)]
enum Wrapper {
    /// Its arguments are a ring and a size, if any, and then rows or entries.
    Matrix,
    /// Rows that `;` parts.
    Rows,
    /// Its items generate an ideal of `Z[x]`, or a module.
    Generators,
    Transpose,
    /// The module that the columns generate.
    Image,
}

#[rustfmt::skip]
const WRAPPERS: &[(&str, Wrapper)] = &[
    ("$ ~|'", Wrapper::Transpose),
    ("$ . T", Wrapper::Transpose),
    ("$ . transpose ( )", Wrapper::Transpose),
    ("transpose|Transpose|mattranspose $", Wrapper::Transpose),
    ("image $", Wrapper::Image),
    ("module ( $ )", Wrapper::Generators),
    ("ideal|Ideal ( $ )", Wrapper::Generators),
    ("\\langle|⟨ $ \\rangle|⟩", Wrapper::Generators),
    ("\\left \\langle $ \\right \\rangle", Wrapper::Generators),
    ("matrix|Matrix|Mat|ImmutableMatrix|ImmutableDenseMatrix|MutableDenseMatrix|array|map ( $ )", Wrapper::Matrix),
    ("matrix $", Wrapper::Matrix),
    ("MatrixForm|TableForm [ $ ]", Wrapper::Matrix),
    ("[ $ ]", Wrapper::Rows),
    ("ZZ [ $ ]", Wrapper::Rows),
];

/// Commands that only wrap the rows of a matrix in LaTeX.
#[rustfmt::skip]
const LATEX_LAYOUT: &[&str] = &[
    "$", "\\left", "\\right", "\\!", "\\,", "\\", "\\ifx", "\\endpmatrix", "\\undefined", "\\else", "\\fi",
    "\\displaystyle", "(", ")", "[", "]", "{", "}", ".", ",", "=",
];

pub(super) fn unwrap(text: &str, context: &mut Context) -> Parsed<Option<Rewrite>> {
    let has_word =
        || text.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    if !text.contains([';', '&', '⟨']) && !has_word() {
        return Ok(None);
    }
    let Ok(tokens) = tokenize(text, context.program) else { return Ok(None) };
    let all = Run { source: text, tokens: &tokens };
    let mut matrix = Matrix { rows: Vec::new(), is_transposed: false, layout: Layout::Listed };
    if let Some(start) = (0..all.len()).find(|&i| starts_latex_matrix(all.from(i))) {
        matrix.read_latex(all, start)?;
    } else if let [statement] = statements::split(all)[..] {
        let value = assignment(statement)
            .filter(|parts| parts.0.len() == 1)
            .map_or(statement, |parts| parts.2);
        let value = without_dollars(value);
        if let Some(generators) = matrix.read(value, 0)? {
            context.layout = Layout::Generators(value.item(0).span());
            return module::write(&generators).map(Some);
        }
    }
    if all.find(&["gen"]).is_some() {
        context.layout = Layout::Generators(all.item(0).span());
        let items: Vec<Run> =
            statements::split(all).into_iter().flat_map(|line| line.split(&[","])).collected();
        return module::write(&items).map(Some);
    }
    if matrix.layout == Layout::Listed {
        return Ok(None);
    }
    context.layout = matrix.layout;
    Ok(Some(matrix.write()))
}

fn without_dollars(run: Run) -> Run {
    let start = (0..run.len()).take_while(|&i| run.at(i) == "$").count();
    let end =
        (start..run.len()).rfind(|&i| !matches!(run.at(i), "$" | ".")).map_or(start, |i| i + 1);
    run.to(end).from(start)
}

fn starts_latex_matrix(run: Run) -> bool {
    let is_environment =
        run.at(0) == "\\begin" && (run.at(2).ends_with("matrix") || run.at(2) == "array");
    is_environment || matches!(run.at(0), "\\pmatrix" | "\\matrix")
}

struct Matrix<'a> {
    rows: Vec<Vec<Run<'a>>>,
    is_transposed: bool,
    layout: Layout,
}

impl<'a> Matrix<'a> {
    /// Takes the rows of a matrix, or returns the items of a list of generators.
    fn read(&mut self, run: Run<'a>, depth: usize) -> Parsed<Option<Vec<Run<'a>>>> {
        let found = WRAPPERS
            .iter()
            .find_map(|&(pattern, wrapper)| Some((wrapper, run.matches(pattern)?[0])));
        let Some((wrapper, inner)) = found.filter(|_| depth <= limits::NESTING) else {
            return Ok(None);
        };
        let (head, unbracketed) =
            (run.item(0).span(), inner.inside().filter(|_| inner.at(0) == "(").unwrap_or(inner));
        match wrapper {
            Wrapper::Generators => {
                let items = inner.split(&[","]);
                let is_one_list = inner.find(&["\\rangle", "⟩"]).is_none();
                return Ok(Some(items).filter(|_| is_one_list && depth == 0));
            }
            Wrapper::Transpose => {
                self.is_transposed ^= true;
                self.read(unbracketed, depth + 1)?;
            }
            Wrapper::Image => {
                self.read(unbracketed, depth + 1)?;
                if depth == 0 && self.layout != Layout::Listed {
                    self.layout = Layout::Columns(head);
                }
            }
            Wrapper::Rows if inner.find(&[";"]).is_none() => {}
            Wrapper::Rows => {
                (self.rows, self.layout) = (rows_of(inner), Layout::Matrix(run.span()))
            }
            Wrapper::Matrix => {
                (self.rows, self.layout) = (arguments_of(run, inner)?, Layout::Matrix(head))
            }
        }
        Ok(None)
    }

    fn read_latex(&mut self, all: Run<'a>, start: usize) -> Parsed<()> {
        // Maxima opens in both ways at once.
        let start = (start..all.len().min(start + 4))
            .rfind(|&i| starts_latex_matrix(all.from(i)))
            .unwrap_or(start);
        let mut first = start + 2;
        let mut end = start + all.item(start + 1).len();
        let mut after = end;
        if all.at(start) == "\\begin" {
            first = start
                + 4
                + if all.at(start + 2) == "array" { all.item(start + 4).len() } else { 0 };
            first += usize::from(all.at(first) == "\\fi");
            let last = (first..all.len()).find(|&i| all.at(i) == "\\end").unwrap_or(all.len());
            end = (first..last).find(|&i| all.at(i) == "\\ifx").unwrap_or(last);
            after = last + 4;
        }
        let label = |i: usize| all.at(i + 1) == "=" && all.is_name(i) && i < start;
        let is_layout = |&i: &usize| {
            LATEX_LAYOUT.contains(&all.at(i)) || all.at(i) == "\\pmatrix" && i < start || label(i)
        };
        if let Some(stray) = (0..start).chain(after..all.len()).find(|i| !is_layout(i)) {
            return Err(all
                .from(stray)
                .to(1)
                .refusal("is not part of the matrix", "give one matrix alone"));
        }
        let rows = all.to(end).from(first).split(&["\\\\", "\\cr"]);
        self.rows = rows.into_iter().map(|row| row.split(&["&"])).collected();
        self.layout = Layout::Matrix(all.to(first).from(start).span());
        Ok(())
    }

    fn write(mut self) -> Rewrite {
        let width = self.rows.first().map_or(0, Vec::len);
        if self.is_transposed && self.rows.iter().all(|row| row.len() == width) {
            self.rows =
                (0..width).map(|i| self.rows.iter().map(|row| row[i]).collected()).collected();
        }
        let mut out = Rewrite::default();
        for row in &self.rows {
            out.put("[", row.first().map(|entry| entry.to(1).span()).unwrap_or_default());
            for (i, &entry) in row.iter().enumerate() {
                out.mark(if i > 0 { ", " } else { "" });
                write_entry(entry, &mut out);
            }
            // A comma shows that spaces part nothing.
            out.mark(if row.len() == 1 { ",]\n" } else { "]\n" });
        }
        out
    }
}

pub(super) fn write_entry(entry: Run, out: &mut Rewrite) {
    // gp's `\*` is a product.
    for i in (0..entry.len()).filter(|&i| (entry.at(i), entry.at(i + 1)) != ("\\", "*")) {
        out.mark(if i == 0 || entry.is_attached(i) { "" } else { " " });
        out.copy(entry.source, entry.tokens[i].span);
    }
}

/// Rows of gp, with commas, or of Julia, with spaces.
fn rows_of(inner: Run) -> Vec<Vec<Run>> {
    let has_commas = inner.find(&[","]).is_some();
    let mut rows = Vec::new();
    for part in inner.split(&[";"]) {
        if has_commas {
            rows.push(part.split(&[","]));
            continue;
        }
        let (mut row, mut start) = (Vec::new(), 0);
        for i in part.outer().skip(1) {
            let is_sign = matches!(part.at(i), "+" | "-") && part.is_attached(i + 1);
            let starts = part.kind(i) != Some(Kind::Sign) || is_sign;
            if starts && !part.is_attached(i) && part.kind(i - 1) != Some(Kind::Sign) {
                row.push(part.to(i).from(start));
                start = i;
                if part.tokens[i].starts_line {
                    rows.push(std::mem::take(&mut row));
                }
            }
        }
        row.push(part.from(start));
        rows.push(row);
    }
    rows
}

fn arguments_of<'a>(call: Run<'a>, inner: Run<'a>) -> Parsed<Vec<Vec<Run<'a>>>> {
    let unknown = || {
        call.refusal(
            "is not understood as a matrix",
            "give a list of its rows, as `Matrix([[x, 1], [2, 0]])`",
        )
    };
    let list = |run: Run<'a>| {
        run.inside().filter(|inside| run.at(0) != "(" || inside.find(&[","]).is_some())
    };
    let arguments = inner.split(&[","]);
    if call.at(0) == "Mat" && arguments.len() == 1 {
        return Ok(rows_of_gp(inner, list(inner)));
    }
    let first =
        arguments.iter().position(|&argument| list(argument).is_some()).ok_or_else(unknown)?;
    let (before, lists) = arguments.split_at(first);
    if before
        .iter()
        .any(|ring| ring.words().any(|(_, word)| table::builder(word) == Some(Builder::Finite)))
    {
        return Err(ring::positive_characteristic(before[0].span()));
    }
    let size: Vec<i64> =
        before.iter().filter_map(|&number| integer(number, &Integers::default())).collected();
    let lists: Vec<Run> =
        lists.iter().map(|&run| list(run)).collected::<Option<_>>().ok_or_else(unknown)?;
    let items = lists[0].split(&[","]);
    let nested: Option<Vec<Run>> = items.iter().map(|&item| list(item)).collected();
    let rows: Vec<Vec<Run>> = match (nested, &size[..]) {
        // Maxima gives each row as an argument.
        _ if lists.len() > 1 => lists.iter().map(|row| row.split(&[","])).collected(),
        (Some(rows), _) => rows.iter().map(|row| row.split(&[","])).collected(),
        (None, &[rows, ..]) if rows > 0 => {
            items.chunks(items.len().div_ceil(rows as usize).max(1)).map(<[_]>::to_vec).collected()
        }
        // SymPy makes a column of a flat list, and the others a row.
        (None, _)
            if call.at(0) != "matrix" && before.is_empty() && lists[0].find(&[";"]).is_none() =>
        {
            let help = "write it as a list of rows, as `[[x], [2]]` or `[[x, 2]]`";
            return Err(call.refusal("is a row in some programs and a column in others", help));
        }
        (None, _) if before.is_empty() && lists[0].find(&[";"]).is_none() => vec![items],
        (None, _) => rows_of(lists[0]),
    };
    let has_size = |(wanted, found): (&i64, usize)| *wanted == found as i64;
    let found = [rows.len(), rows.last().map_or(0, Vec::len)];
    match size.iter().zip(found).all(has_size) {
        true => Ok(rows),
        false => Err(call
            .refusal("does not have the size that it states", "write every entry out, zeros too")),
    }
}

/// gp prints a matrix of one row as `Mat([a, b])`, and of one entry as `Mat(a)`.
fn rows_of_gp<'a>(argument: Run<'a>, list: Option<Run<'a>>) -> Vec<Vec<Run<'a>>> {
    let rows = list.unwrap_or(argument).split(&[";"]);
    rows.into_iter().map(|row| row.split(&[","])).collected()
}
