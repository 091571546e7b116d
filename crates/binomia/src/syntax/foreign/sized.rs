//! The files of 4ti2.

use binomia_algebra::compact::Collected;

use super::rewrite::{Rewrite, span_in};
use super::rows::{Row, write_row};
use super::{Context, Layout, Program};
use crate::Orientation;
use crate::syntax::fault::{Fault, Parsed, excerpt};
use crate::syntax::token::Span;

/// A matrix of integers after its numbers of rows and columns.
pub(super) fn read(
    text: &str,
    all: &[&str],
    rows: &[Option<Row>],
    context: &mut Context,
) -> Parsed<Option<Rewrite>> {
    let is_required = context.program == Some(Program::FourTiTwo);
    let numbers = |row: &Option<Row<'_>>| {
        row.as_ref().is_some_and(|row| row.frame.is_none() && row.is_integral())
    };
    let first = all.first().map_or(Span::default(), |line| span_in(text, line.trim()));
    let size = rows.first().and_then(Option::as_ref).and_then(|row| {
        let size: Vec<usize> =
            row.pieces().take(3).map(|piece| piece.parse().ok()).collected::<Option<_>>()?;
        <[usize; 2]>::try_from(size).ok()
    });
    let body = || rows.iter().skip(1).flatten();
    let fits = |&[height, width]: &[usize; 2]| {
        rows.iter().all(numbers)
            && width > 0
            && height.checked_mul(width) == Some(body().map(|row| row.pieces().count()).sum())
    };
    let Some([height, width]) = size.filter(fits) else {
        let help =
            "a file of 4ti2 has the numbers of rows and columns, and then that many integers";
        return if is_required {
            Err(Fault::refuse(first, "this is not the size of the matrix that follows", help))
        } else {
            Ok(None)
        };
    };
    let default = context.reading.sized_file.or(is_required.then_some(Orientation::Rows));
    if default.is_none() {
        let help = "if it is the size of a matrix from 4ti2, give `--from 4ti2`";
        match (height > 0 && body().all(|row| row.pieces().count() == width), width) {
            (false, _) => return Ok(None),
            (true, 2) => {
                context.warn(
                    first,
                    format!("`{}` is read as entries, and not as a size", excerpt(text, first)),
                    help,
                );
                return Ok(None);
            }
            (true, _) if context.reading.orientation.is_none() => {
                return Err(Fault::refuse(first, "this line is not as long as the others", help));
            }
            (true, _) => {}
        }
    }
    context.layout = Layout::Sized { width, default: default.unwrap_or(Orientation::Rows) };
    let mut rewrite = Rewrite::default();
    let entries: Vec<Span> =
        body().flat_map(Row::pieces).map(|piece| span_in(text, piece)).collected();
    for row in entries.chunks(width) {
        write_row(text, row, &mut rewrite);
        rewrite.mark("\n");
    }
    Ok(Some(rewrite))
}
