//! Sums, products, powers and atoms, and the refusal of those that can be read in two ways.

use super::{Parser, Subject};
use crate::syntax::fault::{Fault, Note, Parsed};
use crate::syntax::token::{Bracket, Gap, Kind};
use crate::syntax::tree::{Expr, Link, NodeId, Shape};

impl Parser<'_, '_> {
    pub(super) fn sum(&mut self) -> Parsed<NodeId> {
        let start = self.token.span;
        let negated = self.sign()?;
        let first = self.product()?;
        let mut last = first;
        self.tree.set_link(first, if negated { Link::Minus } else { Link::Plain });
        while matches!(self.following(), Kind::Plus | Kind::Minus) {
            let negated = self.sign()? != self.sign()?;
            let term = self.product()?;
            self.tree.set_link(term, if negated { Link::Minus } else { Link::Plain });
            last = self.tree.append(last, term);
        }
        Ok(if last == first && !negated { first } else { self.close(Shape::Sum, start, first) })
    }

    /// Reads a sign if there is one, and says whether it is a minus.
    fn sign(&mut self) -> Parsed<bool> {
        match self.token.kind {
            Kind::Plus | Kind::Minus => Ok(self.advance()?.kind == Kind::Minus),
            _ => Ok(false),
        }
    }

    /// A factor or an exponent, with an optional sign.
    fn with_sign(&mut self, operand: fn(&mut Self) -> Parsed<NodeId>) -> Parsed<NodeId> {
        let start = self.token.span;
        let negated = self.sign()?;
        let node = operand(self)?;
        if !negated {
            return Ok(node);
        }
        self.tree.set_link(node, Link::Minus);
        Ok(self.close(Shape::Sum, start, node))
    }

    pub(super) fn signed(&mut self) -> Parsed<NodeId> {
        self.with_sign(Self::power)
    }

    fn product(&mut self) -> Parsed<NodeId> {
        let first = self.power()?;
        let (mut before, mut last) = (first, first);
        loop {
            let link = match self.following() {
                Kind::Times => Link::Plain,
                Kind::Slash => Link::Over,
                kind if !kind.starts_operand() || self.token.gap == Gap::Column => break,
                Kind::Open(_) if self.is_list(last) => break,
                _ => self.implicit_link(before, last)?,
            };
            if matches!(link, Link::Plain | Link::Over) {
                self.advance()?;
            }
            let factor = self.signed()?;
            self.tree.set_link(factor, link);
            if link != Link::Plain {
                self.check_factor(last, factor)?;
            }
            before = last;
            last = self.tree.append(last, factor);
        }
        Ok(if last == first { first } else { self.close(Shape::Product, self.span(first), first) })
    }

    /// The link to a factor that follows `last` with no operator, if there is only one reading.
    fn implicit_link(&self, before: NodeId, last: NodeId) -> Parsed<Link> {
        let (before, last, token) = (self.tree.get(before), self.tree.get(last), self.token);
        let is_number = |factor: Expr| factor.shape() == Shape::Number;
        if token.gap == Gap::Wrap {
            let help = "end the line above with `,` to part the two, or with `*` to multiply them";
            return Err(Fault::refuse(
                token.span,
                "this may go on from the line above, or start anew",
                help,
            ));
        }
        if token.kind == Kind::Number {
            let help = match self.subject {
                Subject::Equations => "multiply with `*`, and write a number without spaces",
                Subject::Lattice => "part the entries with commas, and multiply with `*`",
            };
            let message = format!("an operator is missing before `{}`", self.quote(token.span));
            return Err(Fault::refuse(token.span, message, help));
        }
        if last.link() == Link::Over
            && !(token.gap == Gap::Space && is_number(before) && is_number(last))
        {
            let message = "it is not clear whether this factor is in the denominator";
            return Err(Fault::refuse(token.span, message, "write `a/(b*c)` or `a/b*c`"));
        }
        Ok(if token.gap == Gap::None { Link::Adjacent } else { Link::Spaced })
    }

    /// Looks for a pair of factors that was more likely meant as something else.
    fn check_factor(&mut self, last: NodeId, factor: NodeId) -> Parsed<()> {
        let (last, factor) = (self.tree.get(last), self.tree.get(factor));
        let is_number_in = |expr: Expr, bracket| {
            expr.shape() == Shape::Group(bracket) && expr.first().shape() == Shape::Number
        };
        let base = if factor.shape() == Shape::Power { factor.first() } else { factor };
        if factor.link() == Link::Over {
            let is_one = |exponent: Expr| exponent.text() == "1";
            if last.shape() == Shape::Power
                && last.second().is_some_and(is_one)
                && factor.is_integer()
            {
                let span = last.span().to(factor.span());
                Note::add(
                    &mut self.notes,
                    span,
                    "this is a first power, then a division",
                    "for a root, write `2^(1/2)`",
                );
            }
        } else if base.shape() == Shape::Group(Bracket::Square)
            && base.first().ungrouped().is_integer()
        {
            return Err(Fault::refuse(
                base.span(),
                "only a name can be shifted by `[…]`",
                "write `y[1]^2` or `sigma(y*z)`",
            ));
        } else if factor.link() == Link::Spaced && self.subject == Subject::Equations {
            let number =
                [last, factor].into_iter().find(|&expr| is_number_in(expr, Bracket::Round));
            if let Some(number) = number {
                let message =
                    format!("`{}` may be a factor or the number of the equation", number.quote());
                return Err(Fault::refuse(
                    number.span(),
                    message,
                    "leave it out, or multiply with `*`",
                ));
            }
        }
        Ok(())
    }

    fn power(&mut self) -> Parsed<NodeId> {
        let base = self.indexed()?;
        if self.following() != Kind::Caret {
            return Ok(base);
        }
        self.advance()?;
        let exponent = self.with_sign(Self::atom)?;
        if self.following() == Kind::Caret {
            let span = self.span(base).to(self.token.span);
            return Err(Fault::refuse(
                span,
                "a power of a power is ambiguous",
                "write `a^(b^c)` or `(a^b)^c`",
            ));
        }
        self.tree.append(base, exponent);
        Ok(self.close(Shape::Power, self.span(base), base))
    }

    /// An atom, with its index or arguments if it is a name.
    fn indexed(&mut self) -> Parsed<NodeId> {
        let head = self.atom()?;
        if !matches!(self.previous.kind, Kind::Name(_))
            || self.tree.get(head).shape() != Shape::Name
        {
            return Ok(head);
        }
        let rest = &self.tree.text[self.token.span.start as usize..];
        let (shape, bracket) = match (self.token.kind, self.token.gap) {
            (Kind::Open(Bracket::Round), Gap::None) => (Bracket::Round, Bracket::Round),
            (Kind::Open(bracket @ (Bracket::Round | Bracket::Curly)), Gap::None | Gap::Space)
                if self.takes_arguments(head) =>
            {
                (Bracket::Round, bracket)
            }
            (Kind::Open(Bracket::Square), Gap::None | Gap::Space) => {
                (Bracket::Square, Bracket::Square)
            }
            // SymPy's LaTeX.
            (Kind::Open(Bracket::Curly), Gap::None) if rest.starts_with("{\\left(") => {
                (Bracket::Round, Bracket::Curly)
            }
            (Kind::Underscore, Gap::None) => {
                let underscore = self.advance()?;
                match self.token.kind {
                    Kind::Open(bracket) => (Bracket::Curly, bracket),
                    _ => {
                        return Err(Fault::refuse(
                            underscore.span,
                            "this subscript is not understood",
                            "write `y_1`, `y_n` or `y_{n+1}`",
                        ));
                    }
                }
            }
            _ => return Ok(head),
        };
        let (arguments, _) = self.nested(|parser| parser.items(bracket))?;
        let Some(arguments) = arguments else {
            return Err(Fault::refuse(
                self.span(head).to(self.previous.span),
                "the brackets are empty",
                "put something in them, or leave them out",
            ));
        };
        self.tree.append(head, arguments);
        Ok(self.close(Shape::Apply(shape), self.span(head), head))
    }

    fn takes_arguments(&self, head: NodeId) -> bool {
        let name = self.tree.get(head).name();
        name.is_some_and(|name| crate::syntax::builtin::builtin(name, &self.lexer.names).is_some())
    }

    fn atom(&mut self) -> Parsed<NodeId> {
        let token = self.token;
        match token.kind {
            Kind::Number => {
                self.advance()?;
                Ok(self.tree.node(Shape::Number, token.span, None))
            }
            Kind::Name(name) => {
                self.advance()?;
                Ok(self.tree.name(name, token.span))
            }
            Kind::Open(bracket) => {
                let (first, is_list) = self.nested(|parser| parser.items(bracket))?;
                let shape = if is_list { Shape::List(bracket) } else { Shape::Group(bracket) };
                Ok(self.tree.node(shape, token.span.to(self.previous.span), first))
            }
            Kind::Fraction => self.nested(Self::fraction),
            Kind::Root => self.nested(Self::root),
            Kind::Sigma => self.nested(Self::shift),
            _ => Err(self.unexpected()),
        }
    }

    fn fraction(&mut self) -> Parsed<NodeId> {
        let start = self.advance()?.span;
        let (numerator, denominator) = (self.atom()?, self.atom()?);
        self.tree.set_link(denominator, Link::Over);
        self.tree.append(numerator, denominator);
        Ok(self.close(Shape::Product, start, numerator))
    }

    fn root(&mut self) -> Parsed<NodeId> {
        let start = self.advance()?.span;
        let has_degree = self.token.kind == Kind::Open(Bracket::Square);
        let degree = if has_degree { Some(self.atom()?) } else { None };
        let radicand = self.indexed()?;
        if let Some(degree) = degree {
            self.tree.append(radicand, degree);
        }
        Ok(self.close(Shape::Root, start, radicand))
    }

    fn shift(&mut self) -> Parsed<NodeId> {
        let sigma = self.advance()?.span;
        let mut times = None;
        if self.following() == Kind::Caret {
            self.advance()?;
            times = Some(self.with_sign(Self::atom)?);
        }
        // Spelled out and without brackets, it is more likely a parameter.
        let is_symbol = &self.tree.text[sigma.range()] != "sigma";
        let has_argument = match self.following() {
            Kind::Open(_) => true,
            Kind::Name(_) | Kind::Sigma => is_symbol,
            _ => false,
        };
        if !has_argument {
            let help = "write `sigma(y)`; to use sigma as a name, declare it";
            return Err(Fault::refuse(sigma, "the shift operator lacks its argument", help));
        }
        let operand = self.indexed()?;
        if let Some(times) = times {
            self.tree.append(operand, times);
        }
        Ok(self.close(Shape::Shift, sigma, operand))
    }
}
