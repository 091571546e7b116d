//! Where the statements of a script end, and whether a text is a script at all.

use binomia_algebra::compact::Collected;
use foldhash::HashSet;

use super::run::Run;
use super::table::{self, Action, Builder, STATEMENTS, TELLING};
use super::tokens::{Kind, SINGULAR_TYPES, Token};
use super::{Program, listing};

/// The words that start our own headers.
#[rustfmt::skip]
pub(super) const HEADERS: [&str; 15] = [
    "variables", "variable", "unknowns", "vars", "constants", "constant", "parameters", "parameter",
    "sequences", "sequence", "shift", "nonzero", "unity", "equations", "recurrence",
];

/// A quick test that plain input fails.
pub(super) fn may_be_script(text: &str) -> bool {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '\\');
    let is_long = |word: &&str| matches!(word.as_bytes(), [b'A'..=b'z', b'A'..=b'z', ..]);
    listing::may_start(text)
        || words.filter(is_long).any(|word| word != "variables" && table::is_keyword(word))
}

pub(super) fn is_header(statement: Run) -> bool {
    statement.at(1) == ":"
        && HEADERS.iter().any(|header| header.eq_ignore_ascii_case(statement.at(0)))
        // Maxima's `vars: [x, y]` is a definition.
        && !(matches!(statement.at(0), "vars" | "equations" | "recurrence") && statement.len() > 2 && statement.kind(2) == Some(Kind::Open))
}

/// Marks the words that headers declare, and returns them.
pub(super) fn hide_declared<'a>(source: &'a str, tokens: &mut [Token]) -> HashSet<&'a str> {
    let mut declared = HashSet::default();
    for header in
        split(Run { source, tokens }).into_iter().filter(|&statement| is_header(statement))
    {
        if !["nonzero", "unity", "equations", "recurrence"].contains(&&*header.at(0).to_lowercase())
        {
            declared.extend(
                header.words().skip(1).map(|(i, _)| &source[header.tokens[i].span.range()]),
            );
        }
    }
    for token in tokens.iter_mut().filter(|token| declared.contains(&source[token.span.range()])) {
        token.kind = Kind::Declared;
    }
    declared
}

/// A statement ends at `;`, at Maple's `:` or Maxima's `$`, or with a line that is complete.
pub(super) fn split(all: Run) -> Vec<Run> {
    let (mut statements, mut start) = (Vec::new(), 0);
    let mut is_definition = false;
    let is_latex = (0..all.len()).any(|i| {
        all.at(i) == "$" && (all.tokens[i].starts_line || all.at(i + 1).starts_with('\\'))
    });
    for i in all.outer() {
        let so_far = all.to(i).from(start);
        if all.tokens[i].starts_line
            && !so_far.is_empty()
            && !goes_on(so_far, all.at(i), is_definition)
        {
            statements.push(so_far);
            (start, is_definition) = (i, false);
        }
        let so_far = all.to(i).from(start);
        let is_last = all.tokens.get(i + 1).is_none_or(|next| next.starts_line);
        let ends = match all.at(i) {
            ";" => true,
            "$" => !is_latex,
            ":" => {
                !is_header(all.to(i + 1).from(start))
                    && (is_last || is_definition || matches!(so_far.at(0), "with" | "restart"))
            }
            _ => false,
        };
        is_definition |= all.at(i) == ":=";
        if ends {
            statements.push(so_far);
            (start, is_definition) = (i + 1, false);
        }
    }
    statements.push(all.from(start));
    statements.retain(|statement| !statement.is_empty());
    statements
}

fn goes_on(so_far: Run, next: &str, is_definition: bool) -> bool {
    let is_typed = SINGULAR_TYPES.contains(&so_far.at(0)) && so_far.is_name(1);
    let is_import = so_far.at(0) == "from";
    let operators = [",", "+", "-", "*", "/", "^", "**", "=", "==", ":=", "&&"];
    (operators.contains(&so_far.at(so_far.len() - 1)) && !is_import)
        || ((is_typed || is_definition) && operators.contains(&next))
}

/// The row of the table that a statement matches, and the parts of the match.
pub(super) fn classify(statement: Run) -> Option<(Action, Option<Program>, Vec<Run>)> {
    STATEMENTS.iter().find_map(|&(pattern, action, program)| {
        let parts = statement.matches(pattern)?;
        // `var(n+1)` is a term of a sequence.
        let is_term = action == Action::Symbols && parts[0].kind(0) != Some(Kind::Quoted);
        (!is_term).then_some((action, program, parts))
    })
}

/// The two sides of `names = value`, in any program's spelling, and the sign between them.
pub(super) fn assignment<'a>(statement: Run<'a>) -> Option<(Run<'a>, &'a str, Run<'a>)> {
    let at = statement.find(&["=", ":=", ":"])?;
    let (target, value) = (statement.to(at), statement.from(at + 1));
    let is_names = (0..at)
        .all(|i| target.is_name(i) && !target.is_name(i + 1) || ",.<>()[]".contains(target.at(i)));
    let is_term = target.words().any(|(i, _)| target.kind(i + 1) == Some(Kind::Open));
    (at > 0 && is_names && !is_term && !value.is_empty()).then_some((
        target,
        statement.at(at),
        value,
    ))
}

/// Whether the grammar alone would refuse these statements, or misread them.
pub(super) fn is_script(all: Run, statements: &[Run]) -> bool {
    let is_keyword = |i: usize| all.kind(i) == Some(Kind::Word);
    let is_called = |i: usize| all.kind(i + 1) == Some(Kind::Open) || all.is_name(i + 1);
    let is_telling = |&(i, word): &(usize, &str)| {
        let after = all.at(i + 1 + all.item(i + 1).len());
        let is_term =
            all.kind(i + 1) == Some(Kind::Open) && matches!(after, "=" | "==" | "*" | "^" | "-");
        is_keyword(i) && is_called(i) && !is_term && table::role_in(TELLING, word).is_some()
    };
    let ideals: Vec<usize> = all
        .words()
        .filter(|&(i, word)| matches!(word, "ideal" | "Ideal") && is_keyword(i) && is_called(i))
        .map(|(i, _)| i)
        .collected();
    let defined: HashSet<&str> =
        statements.iter().filter_map(|&s| assignment(s)).map(|parts| parts.0.text()).collected();
    let needs_script = |&i: &usize| {
        let arguments = all.item(i + 1).inside().map_or(Vec::new(), |inside| inside.split(&[","]));
        let has_ring = matches!(arguments[..], [ring, list] if ring.len() == 1 && ring.is_name(0) && list.at(0) == "[");
        let uses_definition = all.item(i + 1).words().any(|(_, word)| defined.contains(word));
        has_ring || uses_definition || all.is_name(i + 1) || (i > 0 && all.at(i - 1) == ".")
    };
    ideals.len() > 1
        || ideals.iter().any(needs_script)
        || all.words().any(|word| is_telling(&word))
        || statements.iter().any(|&statement| {
            classify(statement).is_some_and(|(action, ..)| table::shows_script(action))
        })
        || has_ring(statements)
}

pub(super) fn has_ring(statements: &[Run]) -> bool {
    statements.iter().any(|&statement| {
        classify(statement)
            .is_some_and(|(action, ..)| matches!(action, Action::Ring | Action::PrintedIdeal))
            || shows_ring(assignment(statement).map_or(statement, |(_, _, value)| value))
    })
}

/// The program that a script shows itself to be for.
pub(super) fn program(all: Run, statements: &[Run]) -> Option<Program> {
    let is_julia = |(i, word): (usize, &str)| match word {
        "ideal" => all.item(i + 1).matches("( $w , [ $ ] )").is_some(),
        _ => word.ends_with("polynomial_ring"),
    };
    let has_pair = |&statement: &Run| {
        assignment(statement).is_some_and(|(target, _, value)| {
            target.at(1) == "," && value.at(0) != "ring" && shows_ring(value)
        })
    };
    let is_oscar = all.words().any(is_julia) || statements.iter().any(has_pair);
    statements
        .iter()
        .find_map(|&statement| classify(statement)?.1)
        .or(is_oscar.then_some(Program::Oscar))
}

/// Names such as `RR` and `frac` may be variables too.
fn shows_ring(value: Run) -> bool {
    let value = value.from((0..value.len()).take_while(|&i| value.at(i) == "(").count());
    let Some(builder) = table::builder(value.at(0)).filter(|_| value.kind(0) == Some(Kind::Word))
    else {
        return false;
    };
    let inside = value.item(1).inside();
    match builder {
        Builder::Field | Builder::Integers => {
            let is_index = |inside: Run| {
                inside.kind(0) == Some(Kind::Number)
                    || inside.find(&["+", "-"]).is_some()
                    || (inside.len() == 1 && !matches!(value.at(0), "QQ" | "ZZ"))
            };
            (value.at(1) == "[" && !inside.is_some_and(is_index))
                || value.matches("ZZ / $n $?").is_some()
        }
        Builder::Fractions | Builder::Quotient if value.at(0).len() <= "quotient".len() => {
            value.words().skip(1).any(|(_, word)| table::builder(word).is_some())
        }
        Builder::Finite
        | Builder::Quotient
        | Builder::Fractions
        | Builder::Polynomials
        | Builder::Laurent
        | Builder::Functions => {
            value.at(1) == "(" && inside.is_none_or(|inside| inside.matches("$w +|- $n").is_none())
        }
    }
}
