//! Tokens to a tree: statements, lists and relations. What the names mean is decided later.

mod expression;

use super::fault::{Fault, Limit, Note, Parsed, excerpt};
use super::header::Headers;
use super::lexer::Lexer;
use super::names::Names;
use super::token::{Bracket, Gap, Kind, Span, Token};
use super::tree::{NodeId, Shape, Tree};
use crate::lattice::Control;
use crate::limits;

/// Half of the memory for parsed input, as the array doubles.
const MAX_NODES: usize = (1 << 24) - 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    Equations,
    Lattice,
}

/// A top-level item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Statement {
    pub(super) node: NodeId,
    /// Whether a comma joins it to the item before, on the same line.
    pub(super) after_comma: bool,
}

#[derive(Debug)]
pub(super) struct Document<'a> {
    pub(super) tree: Tree<'a>,
    pub(super) statements: Vec<Statement>,
    pub(super) names: Names,
    pub(super) headers: Headers,
    pub(super) notes: Vec<Note>,
}

/// Parses a whole input, in which `names` may be declared already.
pub(super) fn parse<'a>(
    text: &'a str,
    names: Names,
    subject: Subject,
    control: &Control,
) -> Parsed<Document<'a>> {
    if text.len() > limits::INPUT_BYTES {
        return Err(Fault::exceed_unplaced(Limit::InputBytes));
    }
    let document = Parser::new(text, names, subject, control)?.document()?;
    // A declaration changes how words are read, so one that comes late means reading again.
    match document.statements.first() {
        Some(first)
            if document
                .headers
                .last
                .is_some_and(|last| last.start > document.tree.get(first.node).span().start) =>
        {
            let Document { names, tree, statements, .. } = document;
            drop((tree, statements));
            Parser::new(text, names, subject, control)?.document()
        }
        _ => Ok(document),
    }
}

struct Parser<'a, 'c> {
    lexer: Lexer<'a>,
    tree: Tree<'a>,
    subject: Subject,
    control: &'c Control,
    token: Token,
    previous: Token,
    tokens_read: usize,
    depth: usize,
    /// Where the last gap wider than a space ended.
    last_wide_gap: u32,
    notes: Vec<Note>,
}

impl<'a, 'c> Parser<'a, 'c> {
    fn new(text: &'a str, names: Names, subject: Subject, control: &'c Control) -> Parsed<Self> {
        let mut lexer = Lexer::new(text, names);
        let token = lexer.next()?;
        let previous = Token { kind: Kind::Break, span: Span::default(), gap: Gap::Line };
        let tree = Tree::new(text);
        Ok(Parser {
            lexer,
            tree,
            subject,
            control,
            token,
            previous,
            tokens_read: 0,
            depth: 0,
            last_wide_gap: 0,
            notes: Vec::new(),
        })
    }

    fn advance(&mut self) -> Parsed<Token> {
        self.tokens_read += 1;
        if self.tokens_read % 128 == 0 {
            self.control.check()?;
            if self.tree.len() > MAX_NODES {
                return Err(Fault::exceed(self.token.span, Limit::ParsedBytes));
            }
            // A name stands for a variable or a symbol, and may have been seen with a subscript.
            if self.lexer.names.len() > 8 * limits::VARIABLES {
                return Err(Fault::exceed(self.token.span, Limit::Variables));
            }
        }
        if self.token.gap > Gap::Space {
            self.last_wide_gap = self.token.span.start;
        }
        self.previous = std::mem::replace(&mut self.token, self.lexer.next()?);
        Ok(self.previous)
    }

    /// The kind of the next token, unless it is on a new line, where a new equation starts.
    fn following(&self) -> Kind {
        if self.token.gap == Gap::Line { Kind::Break } else { self.token.kind }
    }

    fn quote(&self, span: Span) -> String {
        excerpt(self.tree.text, span)
    }

    fn span(&self, node: NodeId) -> Span {
        self.tree.get(node).span()
    }

    /// A node from `start` to the last token read.
    fn close(&mut self, shape: Shape, start: Span, first: NodeId) -> NodeId {
        self.tree.node(shape, start.to(self.previous.span), Some(first))
    }

    fn document(mut self) -> Parsed<Document<'a>> {
        let mut headers = Headers::default();
        let mut statements: Vec<Statement> = Vec::new();
        loop {
            match self.token.kind {
                Kind::End => break,
                Kind::Header => {
                    headers.read(self.token.span, self.tree.text, &mut self.lexer)?;
                    self.advance()?;
                }
                kind if kind.is_separator() => drop(self.advance()?),
                _ if self.at_integer_row() => {
                    statements
                        .push(Statement { node: self.bare_integer_row()?, after_comma: false });
                }
                _ => {
                    let after_comma =
                        self.previous.kind == Kind::Comma && self.token.gap <= Gap::Space;
                    let node = self.item_after(statements.last().map(|last| last.node))?;
                    statements.push(Statement { node, after_comma });
                }
            }
        }
        self.check_ambiguous_tokens()?;
        Ok(Document {
            tree: self.tree,
            statements,
            names: self.lexer.names,
            headers,
            notes: self.notes,
        })
    }

    fn check_ambiguous_tokens(&self) -> Parsed<()> {
        if let Some(span) = self.lexer.ampersand.filter(|_| self.subject == Subject::Lattice) {
            let message = "a LaTeX matrix does not say whether its rows or its columns generate";
            return Err(Fault::refuse(
                span,
                message,
                "write one generator a line, as `[x^2+1, 2]`",
            ));
        }
        let Some(span) = self.lexer.scientific else { return Ok(()) };
        let names = &self.lexer.names;
        let is_like_exponent = |name: &&str| {
            name.trim_end_matches(|c: char| c.is_ascii_digit()).eq_ignore_ascii_case("e")
        };
        match names.ids().map(|id| names.text(id)).find(is_like_exponent) {
            Some(name) => Err(Fault::refuse(
                span,
                format!("`{}` is ambiguous, since `{name}` is a name here", self.quote(span)),
                "write a product as `2*e3`, and a power of ten as `2*10^3`",
            )),
            None => Ok(()),
        }
    }

    /// One item of a list or of the input, which a separator or the like must follow.
    fn item_after(&mut self, before: Option<NodeId>) -> Parsed<NodeId> {
        let (separator, start) = (self.previous, self.token);
        if start.kind == Kind::Plus
            && before.is_some()
            && separator.kind != Kind::Comma
            && self.subject == Subject::Equations
        {
            return Err(self.unexpected());
        }
        let item = self.item()?;
        if let Some(before) = before.filter(|_| self.subject == Subject::Equations) {
            self.check_cut(before, separator, start, item)?;
        }
        let ends = self.token.kind.is_separator()
            || matches!(self.token.kind, Kind::End | Kind::Close(_) | Kind::Header)
            || self.token.gap >= Gap::Column
            || (matches!(self.token.kind, Kind::Open(_)) && self.is_list(item));
        if ends { Ok(item) } else { Err(self.unexpected()) }
    }

    /// Looks for one equation that a decimal comma or a line end has cut in two.
    fn check_cut(
        &mut self,
        before: NodeId,
        separator: Token,
        start: Token,
        item: NodeId,
    ) -> Parsed<()> {
        let (left, right) = (self.tree.get(before), self.tree.get(item));
        let is_equation = |side: super::tree::Expr| side.shape() == Shape::Equation;
        let touches = left.span().end == separator.span.start && start.gap == Gap::None;
        if separator.kind == Kind::Comma && start.kind == Kind::Number && touches {
            let stem = left.text().trim_end_matches(|c: char| c.is_ascii_digit());
            let before_digits = stem.trim_end().chars().next_back();
            if stem.len() < left.text().len()
                && before_digits.is_none_or(|c| "+-−=*/".contains(c))
                && !stem.ends_with("**")
            {
                let span =
                    Span::new(left.span().start as usize + stem.len(), start.span.end as usize);
                let help =
                    "write decimals with a point; between equations, put a space after the comma";
                if is_equation(left) != is_equation(right) || stem.is_empty() {
                    return Err(Fault::refuse(
                        span,
                        format!("the comma in `{}` is ambiguous", self.quote(span)),
                        help,
                    ));
                } else if !is_equation(left) {
                    Note::add(&mut self.notes, span, "this comma parts two equations", help);
                }
            }
        }
        let is_one_term = right.shape() == Shape::Sum && right.second().is_none();
        let is_continued = is_one_term
            || (is_equation(right) && !is_equation(left) && right.first().second().is_none());
        if start.kind == Kind::Minus
            && !matches!(separator.kind, Kind::Comma | Kind::Semicolon)
            && is_continued
        {
            let help = "to continue the line above, put the `-` at its end";
            Note::add(
                &mut self.notes,
                right.span(),
                "this line is read as an equation of its own",
                help,
            );
        }
        Ok(())
    }

    fn is_list(&self, node: NodeId) -> bool {
        match self.tree.get(node).shape() {
            Shape::List(_) => true,
            Shape::Group(bracket) => self.subject == Subject::Lattice && bracket != Bracket::Round,
            _ => false,
        }
    }

    fn item(&mut self) -> Parsed<NodeId> {
        let declared = self.skip_type_word()?;
        let left = self.sum()?;
        let is_name = self.tree.get(left).shape() == Shape::Name;
        let (operator, start) = (self.following(), self.span(left));
        let shape = match operator {
            Kind::Assign | Kind::Equals if is_name && (declared || operator == Kind::Assign) => {
                self.advance()?;
                let right = self.nested(Self::item)?;
                self.tree.append(left, right);
                return Ok(self.close(Shape::Labelled, start, left));
            }
            Kind::Equals | Kind::DoubleEquals | Kind::Assign => return self.equation(left),
            Kind::NotEquals => Shape::Unequal,
            Kind::Above => Shape::Bound,
            _ => return Ok(left),
        };
        self.advance()?;
        let right = self.sum()?;
        self.tree.append(left, right);
        Ok(self.close(shape, start, left))
    }

    /// Steps over the first word of Singular's `ideal I = …`.
    fn skip_type_word(&mut self) -> Parsed<bool> {
        let Kind::Name(id) = self.token.kind else { return Ok(false) };
        let is_type = matches!(self.lexer.names.text(id), "ideal" | "poly" | "module" | "vector")
            && self.lexer.names.role(id).is_none()
            && self.tree.text[self.token.span.end as usize..]
                .trim_start_matches(' ')
                .starts_with(char::is_alphabetic);
        if is_type {
            self.advance()?;
        }
        Ok(is_type)
    }

    fn equation(&mut self, left: NodeId) -> Parsed<NodeId> {
        let (start, first_sign) = (self.span(left), self.advance()?);
        let may_be_label =
            first_sign.kind == Kind::Equals && self.tree.get(left).shape() == Shape::Name;
        let right = self.sum()?;
        let mut last = self.tree.append(left, right);
        while matches!(self.following(), Kind::Equals | Kind::DoubleEquals) {
            if self.last_wide_gap > first_sign.span.start {
                let help = "part equations with a comma, or keep a chain `a = b = c` on one line";
                return Err(Fault::refuse(self.token.span, "a second `=` in one equation", help));
            }
            // `eq = a == b` gives a name to an equation.
            if self.advance()?.kind == Kind::DoubleEquals && may_be_label && last == right {
                let (other, inner_start) = (self.sum()?, self.span(right));
                self.tree.append(right, other);
                let inner = self.close(Shape::Equation, inner_start, right);
                self.tree.append(left, inner);
                return Ok(self.close(Shape::Labelled, start, left));
            }
            let side = self.sum()?;
            last = self.tree.append(last, side);
        }
        let names_a_collection = may_be_label
            && last == right
            && super::builtin::is_collection(self.tree.get(right), &self.lexer.names);
        Ok(self.close(
            if names_a_collection { Shape::Labelled } else { Shape::Equation },
            start,
            left,
        ))
    }

    /// The items in the brackets that open at the next token, and whether they make a list.
    fn items(&mut self, bracket: Bracket) -> Parsed<(Option<NodeId>, bool)> {
        let open = self.advance()?;
        let (mut first, mut last, mut is_list) = (None, None, false);
        if self.at_integer_row() {
            (first, is_list) = (Some(self.integer_row()?), true);
        }
        loop {
            match self.token.kind {
                Kind::Close(closing) if closing.is_none_or(|closing| closing == bracket) => break,
                Kind::Close(_) | Kind::End | Kind::Header => {
                    return Err(self.unclosed(open, bracket));
                }
                Kind::Semicolon if self.subject == Subject::Lattice => {
                    let message = "a matrix does not say whether its rows or its columns generate";
                    return Err(Fault::refuse(
                        self.token.span,
                        message,
                        "write one generator a line, as `[x^2+1, 2]`",
                    ));
                }
                kind if kind.is_separator() => {
                    is_list = true;
                    self.advance()?;
                }
                _ => {
                    let item = self
                        .item_after(last)
                        .map_err(|fault| self.blame_bracket(fault, open, bracket))?;
                    is_list |= last.is_some();
                    last = Some(last.map_or(item, |last| self.tree.append(last, item)));
                    first = first.or(last);
                }
            }
        }
        self.advance()?;
        Ok((first, is_list || first.is_none()))
    }

    /// A forgotten closing bracket joins the next line on, and is the real cause of what follows.
    #[cold]
    fn blame_bracket(&self, fault: Fault, open: Token, bracket: Bracket) -> Fault {
        let (opening, closing) = bracket.pair();
        let rest = &self.tree.text[open.span.start as usize..];
        let is_at_wrap = self.token.gap == Gap::Wrap && fault.is_refusal_at(self.token.span);
        if is_at_wrap && rest.matches(opening).count() > rest.matches(closing).count() {
            return self.unclosed(open, bracket);
        }
        fault
    }

    #[cold]
    fn unclosed(&self, open: Token, bracket: Bracket) -> Fault {
        let (opening, closing) = bracket.pair();
        match self.token.kind {
            Kind::Close(Some(other)) if other != bracket => Fault::refuse(
                self.token.span,
                format!("`{}` does not close the `{opening}` before it", other.pair().1),
                format!("close it with `{closing}`"),
            ),
            _ => Fault::refuse(
                open.span,
                format!("this `{opening}` is never closed"),
                format!("add the `{closing}`"),
            ),
        }
    }

    /// Whether a row such as `1 -2 3` starts here: several integers with nothing between them.
    fn at_integer_row(&self) -> bool {
        if self.subject != Subject::Lattice
            || !matches!(self.token.kind, Kind::Number | Kind::Minus)
        {
            return false;
        }
        let starts_row =
            self.token.gap == Gap::Line || self.previous.kind == Kind::Open(Bracket::Square);
        let rest = &self.tree.text[self.token.span.start as usize..];
        if !starts_row {
            return false;
        }
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || " \t-".contains(c));
        let mut entries = rest[..rest.len() - after.len()].split_ascii_whitespace();
        let is_integer = |entry: &str| {
            let digits = entry.strip_prefix('-').unwrap_or(entry);
            digits == "0" || (digits.starts_with(|c| c != '0') && !digits.contains('-'))
        };
        after.chars().next().is_none_or(|c| "]#\r\n".contains(c))
            && entries.clone().nth(1).is_some()
            && entries.all(is_integer)
    }

    fn integer_row(&mut self) -> Parsed<NodeId> {
        let first = self.signed()?;
        let mut last = first;
        while self.token.gap == Gap::Space && matches!(self.token.kind, Kind::Number | Kind::Minus)
        {
            let entry = self.signed()?;
            last = self.tree.append(last, entry);
        }
        Ok(first)
    }

    fn bare_integer_row(&mut self) -> Parsed<NodeId> {
        let start = self.token.span;
        let first = self.integer_row()?;
        Ok(self.close(Shape::List(Bracket::Square), start, first))
    }

    /// Runs `part` one level deeper. Every recursion of the grammar passes through here.
    fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(Fault::exceed(self.token.span, Limit::Nesting));
        }
        self.depth += 1;
        let result = part(self);
        self.depth -= 1;
        result
    }

    #[cold]
    fn unexpected(&self) -> Fault {
        let (found, before) = (self.quote(self.token.span), self.quote(self.previous.span));
        let awaits_term = !self.previous.kind.is_separator()
            && !matches!(
                self.previous.kind,
                Kind::Number | Kind::Name(_) | Kind::Close(_) | Kind::Header
            );
        let (span, message, help) = match self.token.kind {
            Kind::Close(_) if !awaits_term => (
                self.token.span,
                format!("`{found}` closes nothing"),
                "remove it, or add the opening bracket",
            ),
            Kind::End
            | Kind::Close(_)
            | Kind::Comma
            | Kind::Semicolon
            | Kind::Break
            | Kind::Header => (
                self.previous.span,
                format!("nothing follows `{before}`"),
                "add a number, a name or a bracket after it",
            ),
            _ if self.token.gap == Gap::Line || self.previous.kind == Kind::Break => (
                self.token.span,
                format!("an equation cannot start with `{found}`"),
                "to continue the line above, put the operator at its end",
            ),
            Kind::Underscore => (
                self.token.span,
                "a subscript belongs to a name".to_owned(),
                "write `y_1`, `y_n` or `y_{n+1}`, before any exponent",
            ),
            _ if awaits_term => (
                self.token.span,
                format!("`{found}` cannot follow `{before}`"),
                "put a number, a name or a bracket between them",
            ),
            _ => (
                self.token.span,
                format!("unexpected `{found}`"),
                "part equations with a comma, a semicolon or a new line",
            ),
        };
        Fault::refuse(span, message, help)
    }
}
