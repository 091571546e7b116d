//! The header lines: `variables:`, `nonzero:`, `constants:`, `sequences:`, `shift:` and `unity:`.

use binomia_algebra::compact::{Collected, PushAll};

use super::fault::{Fault, Limit, Parsed, excerpt};
use super::lexer::Lexer;
use super::names::{NameId, Role, nearest};
use super::token::{Gap, Kind, Span};
use super::tree::NodeId;
use crate::{Unity, limits};

const HEADERS: [&str; 6] = ["variables", "nonzero", "constants", "sequences", "shift", "unity"];

#[derive(Debug, Default)]
pub(super) struct Headers {
    /// `None` if there is no such line, and the variables are to be found in the equations.
    pub(super) variables: Option<Vec<NameId>>,
    pub(super) nonzero: Vec<(NameId, Span)>,
    pub(super) constants: Vec<NameId>,
    pub(super) sequences: Vec<NameId>,
    pub(super) shift: Option<NameId>,
    /// The `q*t` of `shift: t -> q*t`.
    pub(super) shift_image: Option<NodeId>,
    pub(super) unity: Option<Unity>,
    /// The first header of any kind.
    pub(super) any: Option<Span>,
    /// The last header that declares a name.
    pub(super) last: Option<Span>,
    /// By name, whether this reading has met its declaration.
    seen: Vec<bool>,
}

impl Headers {
    /// Reads the value of the header whose word and colon are at `span`. Says whether it has stopped
    /// at an arrow, so that the image of the shift variable comes next.
    pub(super) fn read(&mut self, span: Span, text: &str, lexer: &mut Lexer) -> Parsed<bool> {
        self.any.get_or_insert(span);
        let word =
            text[span.range()].trim_end_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
        let role = match word.as_str() {
            "variables" | "variable" | "vars" | "unknowns" => Some(Role::Variable),
            "constants" | "constant" | "parameters" | "parameter" => Some(Role::Constant),
            "sequences" | "sequence" => Some(Role::Sequence),
            "shift" => Some(Role::Shift),
            "nonzero" => None,
            "unity" => return self.read_unity(span, lexer.header_value(), text).map(|()| false),
            "equations" | "equation" | "system" | "recurrence" => return Ok(false),
            _ => return Err(unknown_header(span, &word)),
        };
        let value = lexer.header_value();
        let before_arrow =
            role.filter(|&role| role == Role::Shift).and_then(|_| lexer.before_arrow(value));
        let mut list = lexer.for_declarations(before_arrow.unwrap_or(value));
        let mut names = read_names(&mut list, text)?;
        lexer.names = list.names;
        if role != Some(Role::Shift) {
            names.retain(|&(name, _)| lexer.names.role(name) != Some(Role::Value));
        }
        let Some(role) = role else {
            self.nonzero.push_all(names);
            return if self.nonzero.len() > limits::VARIABLES {
                Err(Fault::exceed(span, Limit::Variables))
            } else {
                Ok(false)
            };
        };
        self.last = Some(span);
        if role == Role::Variable {
            self.variables.get_or_insert_default();
        }
        self.seen.resize(lexer.names.len(), false);
        names.into_iter().try_for_each(|(name, span)| self.declare(name, span, role, lexer))?;
        Ok(before_arrow.is_some())
    }

    fn declare(&mut self, name: NameId, span: Span, role: Role, lexer: &mut Lexer) -> Parsed<()> {
        let is_taken = |&role: &Role| self.seen[name.index()] || role == Role::Value;
        if let Some(earlier) = lexer.names.role(name).filter(is_taken) {
            let message = format!("`{}` is already {}", lexer.names.text(name), earlier.noun());
            return Err(Fault::refuse(span, message, "declare each name once"));
        }
        self.seen[name.index()] = true;
        lexer.names.declare(name, role);
        let list = match role {
            Role::Variable => self.variables.get_or_insert_default(),
            Role::Constant => &mut self.constants,
            Role::Sequence => &mut self.sequences,
            Role::Value => return Ok(()),
            Role::Shift if self.shift.replace(name).is_none() => return Ok(()),
            Role::Shift => {
                return Err(Fault::refuse(
                    span,
                    "a second shift variable",
                    "there is one shift, so name one",
                ));
            }
        };
        list.push(name);
        if list.len() > limits::VARIABLES {
            Err(Fault::exceed(span, Limit::Variables))
        } else {
            Ok(())
        }
    }

    fn read_unity(&mut self, header: Span, value: Span, text: &str) -> Parsed<()> {
        let written = text[value.range()].trim_end();
        let span = Span::new(
            value.start as usize + written.len() - written.trim_start().len(),
            value.start as usize + written.len(),
        );
        if written.len() > 1000 {
            return Err(Fault::refuse(
                span,
                "the value of `unity` is too long",
                "keep it within 1000 characters",
            ));
        }
        let plain: String = written
            .chars()
            .map(super::characters::fold)
            .map(crate::diagnostic::printable)
            .collected();
        let unity = plain.parse::<Unity>().map_err(|error| {
            Fault::refuse(
                span,
                error.to_string(),
                "`unity: k mod N` says that σ takes each N-th root of unity to its k-th power",
            )
        })?;
        match self.unity.replace(unity) {
            Some(_) => Err(Fault::refuse(header, "a second `unity` header", "keep one")),
            None => Ok(()),
        }
    }
}

/// Names parted by commas or spaces, perhaps in brackets.
fn read_names(list: &mut Lexer, text: &str) -> Parsed<Vec<(NameId, Span)>> {
    let mut names = Vec::new();
    let mut after_name = false;
    loop {
        let token = list.next()?;
        let is_attached = after_name && token.gap == Gap::None;
        match token.kind {
            Kind::End => return Ok(names),
            Kind::Name(_) if names.len() == limits::VARIABLES => {
                return Err(Fault::exceed(token.span, Limit::Variables));
            }
            Kind::Name(name) if !is_attached => names.push((name, token.span)),
            Kind::Open(_) if !is_attached => {}
            Kind::Comma | Kind::Break | Kind::Close(_) => {}
            _ => {
                let message =
                    format!("unexpected `{}` in a list of names", excerpt(text, token.span));
                return Err(Fault::refuse(
                    token.span,
                    message,
                    "list bare names, as in `variables: y, z`, and end the line",
                ));
            }
        }
        after_name = matches!(token.kind, Kind::Name(_));
    }
}

fn unknown_header(span: Span, word: &str) -> Fault {
    let help = match nearest(word, HEADERS) {
        Some(header) => format!("did you mean `{header}:`?"),
        None => format!("the headers are {}; a comment starts with `#`", HEADERS.join(", ")),
    };
    Fault::refuse(span, format!("`{word}` is not a header"), help)
}
