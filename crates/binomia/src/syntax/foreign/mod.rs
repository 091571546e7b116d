//! What surrounds equations in other programs.
//!
//! Each stage rewrites text to text, and leaves alone what it does not know. The grammar then
//! reads headers and equations as anyone might have typed them, and its spans are led back through
//! the stages to what the user wrote.
//!
//! | stage | takes off |
//! |---|---|
//! | `session` | code fences, prompts, and the labels and captions of output |
//! | `picture` | exponents, subscripts and fractions that are drawn over several lines |
//! | `ranges` | `n = 0, 1, …` and its like |
//! | `script` | rings, definitions, package lines and calls, by the `table` |
//! | `matrix` | the forms of a matrix or a module |
//! | `rows` | the spaces that part entries, and size lines |

mod calls;
mod declarations;
mod grid;
mod listing;
mod matrix;
mod module;
mod picture;
mod program;
mod ranges;
mod rewrite;
mod ring;
mod rows;
mod run;
mod script;
mod session;
mod sized;
mod spelling;
mod statements;
mod table;
mod tokens;
mod values;
mod variables;

use binomia_algebra::compact::{Collected, PushAll};
pub(super) use matrix::Layout;
pub use program::Program;
use rewrite::Rewrite;

use super::fault::{Fault, Limit, Note, Parsed};
use super::reading::Reading;
use super::token::Span;
use crate::{Control, Error, Result, System, Warning, limits};

/// A new text, or `None` if there is nothing to change.
type Stage = fn(&str, &mut Context) -> Parsed<Option<Rewrite>>;

/// What the stages know, and tell each other.
struct Context<'a> {
    reading: &'a Reading,
    control: &'a Control,
    is_lattice: bool,
    program: Option<Program>,
    /// Whether entries were drawn with two or more spaces between them, so that one is a product.
    has_wide_gutters: bool,
    /// Whether an earlier stage has found a matrix or a module.
    is_laid_out: bool,
    /// This and the notes are in the text that the current stage reads.
    layout: Layout,
    notes: Vec<Note>,
}

impl Context<'_> {
    fn warn(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        Note::add(&mut self.notes, span, message, help);
    }
}

/// Whether one quick pass shows that no stage would act: after our own headers, each line starts
/// with a letter, and has only operators, numbers, names of one letter and some digits, and the
/// commonest commands of LaTeX.
fn is_plain(text: &str) -> bool {
    const COMMANDS: [&[u8]; 6] = [b"frac", b"cdot", b"sqrt", b"sigma", b"left", b"right"];
    let is_header = |line: &&str| {
        line.split_once(": ").is_some_and(|(word, _)| statements::HEADERS.contains(&word))
            && !line.contains([';', '\r', '['])
    };
    let body = &text[text.split_inclusive('\n').take_while(is_header).map(str::len).sum()..];
    let (mut rest, mut before, mut has_operator) = (body.as_bytes(), b'\n', false);
    while let [byte, after @ ..] = rest {
        rest = after;
        before = match (before, *byte) {
            (_, b'\n' | b'\r') => b'\n',
            // `o1` may be a label.
            (b'a', b'a'..=b'z' | b'A'..=b'Z') | (b'\n', b'o') => return false,
            (_, b'a'..=b'z' | b'A'..=b'Z') => b'a',
            (b'\n', _) => return false,
            (_, b'=' | b'*' | b'^') => {
                has_operator = true;
                b' '
            }
            (
                _,
                b'0'..=b'9' | b'('..=b'-' | b'/' | b'[' | b']' | b'{' | b'}' | b'_' | b';' | b' ',
            ) => b' ',
            (_, b'\\') => match COMMANDS.iter().find_map(|command| rest.strip_prefix(*command)) {
                Some(after) => {
                    rest = after;
                    b'a'
                }
                None => return false,
            },
            _ => return false,
        };
    }
    has_operator && !listing::may_start(body)
}

/// A text as the grammar is to read it, with the way back to what the user wrote.
pub(super) struct Source<'a> {
    original: &'a str,
    reading: &'a Reading,
    program: Option<Program>,
    layout: Layout,
    rewrites: Vec<Rewrite>,
    /// In the original.
    notes: Vec<Note>,
}

impl<'a> Source<'a> {
    pub(super) fn of_equations(
        text: &'a str,
        reading: &'a Reading,
        control: &Control,
    ) -> Result<Self> {
        let stages = [session::strip, picture::flatten, ranges::shorten, script::run];
        let is_plain = reading.program.is_none() && is_plain(text);
        Self::new(text, reading, false, if is_plain { &[] } else { &stages }, control)
    }

    pub(super) fn of_polynomial(
        text: &'a str,
        reading: &'a Reading,
        system: &System,
        control: &Control,
    ) -> Result<Self> {
        let mut source =
            Self::new(text, reading, false, &[session::strip, picture::flatten], control)?;
        let rewrite = spelling::in_names_of(system, source.text(), source.program);
        source.rewrites.push_all(rewrite.map_err(|fault| source.locate(fault))?);
        Ok(source)
    }

    pub(super) fn of_lattice(
        text: &'a str,
        reading: &'a Reading,
        control: &Control,
    ) -> Result<Self> {
        let stages = [
            session::strip,
            picture::flatten,
            script::run,
            matrix::unwrap,
            rows::part,
            rows::raise,
        ];
        Self::new(text, reading, true, &stages, control)
    }

    fn new(
        original: &'a str,
        reading: &'a Reading,
        is_lattice: bool,
        stages: &[Stage],
        control: &Control,
    ) -> Result<Self> {
        if original.len() > limits::INPUT_BYTES {
            return Err(Fault::exceed_unplaced(Limit::InputBytes).locate(""));
        }
        let (program, layout) = (reading.program, Layout::Listed);
        let mut source =
            Self { original, reading, program, layout, rewrites: Vec::new(), notes: Vec::new() };
        let mut context = Context {
            reading,
            control,
            is_lattice,
            program,
            has_wide_gutters: false,
            is_laid_out: false,
            layout,
            notes: Vec::new(),
        };
        for stage in stages {
            control.check()?;
            context.layout = Layout::Listed;
            let rewrite =
                stage(source.text(), &mut context).map_err(|fault| source.locate(fault))?;
            for note in context.notes.drain(..) {
                source.notes.push(note.moved(|span| source.origin(span)));
            }
            if context.layout != Layout::Listed {
                source.layout = context.layout.moved(|span| source.origin(span));
                context.is_laid_out = true;
            }
            source.rewrites.push_all(rewrite);
        }
        Ok(Self { program: context.program, ..source })
    }

    /// The text for the grammar. Every span is a range of this.
    pub(super) fn text(&self) -> &str {
        self.rewrites.last().map_or(self.original, Rewrite::text)
    }

    /// The program that was named, or that the text showed itself to be from.
    pub(super) fn program(&self) -> Option<Program> {
        self.program
    }

    /// Names and the numbers to put for them, not yet checked.
    pub(super) fn values(&self) -> &[(String, String)] {
        &self.reading.values
    }

    /// What the lists of a lattice's text stand for. Its span is in the user's text.
    pub(super) fn layout(&self) -> Layout {
        self.layout
    }

    pub(super) fn locate(&self, fault: Fault) -> Error {
        fault.moved(|span| self.origin(span)).locate(self.original)
    }

    pub(super) fn warnings(&self, notes: Vec<Note>) -> Vec<Warning> {
        let moved = notes.into_iter().map(|note| note.moved(|span| self.origin(span)));
        Note::into_warnings(moved.chain(self.notes.iter().cloned()).collected(), self.original)
    }

    fn origin(&self, span: Span) -> Span {
        let span = self.rewrites.iter().rev().fold(span, |span, rewrite| rewrite.origin(span));
        let boundary = |at: u32| {
            (0..=at as usize).rev().find(|&at| self.original.is_char_boundary(at)).unwrap_or(0)
        };
        Span::new(boundary(span.start), boundary(span.end))
    }
}
